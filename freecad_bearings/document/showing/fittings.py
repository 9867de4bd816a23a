"""The solids of a parametric shaft's keys, rings and nuts, which follow its table."""

import Part

from freecad_bearings.document.properties.kinds import FITTINGS, RESULT, SHAFT, Object, assign, declare, kind_of
from freecad_bearings.document.properties.section_table import checked_rows, sections_of
from freecad_bearings.document.reading.placements import container_placement, global_placement
from freecad_bearings.geometry.solids.fittings import fittings_of


def declare_fittings(item: Object) -> None:
    declare(
        item, "LinkGlobal", "Shaft", "Fittings", "The parametric shaft whose keyways, grooves and threads they fill"
    )
    declare(item, "StringList", "Parts", "Parts list", "One for each solid", flags=RESULT)
    item.setEditorMode("Placement", ["ReadOnly"])


def fittings_on(shaft: Object) -> list[Object]:
    return [item for item in dict.fromkeys(shaft.InList) if kind_of(item) == FITTINGS]


def rebuild_fittings(item: Object) -> None:
    shaft = item.Shaft if kind_of(item.Shaft) == SHAFT else None
    fittings = list(fittings_of(checked_rows(sections_of(shaft)))) if shaft else []
    place = container_placement(item).inverse().multiply(global_placement(shaft)) if shaft else item.Placement
    item.Placement = place
    item.Shape = Part.makeCompound([fitting.shape for fitting in fittings])
    assign(item, "Parts", [fitting.name for fitting in fittings])
