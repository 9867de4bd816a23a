"""Commands for the parametric shaft."""

from collections.abc import Mapping, Sequence
from typing import Any

import FreeCAD as App

from freecad_bearings.core.errors import InputError
from freecad_bearings.core.units import US
from freecad_bearings.document.objects import create
from freecad_bearings.document.properties import section_table
from freecad_bearings.document.properties.kinds import FITTINGS, SHAFT, Object, kind_of, require
from freecad_bearings.document.properties.transactions import undo_step
from freecad_bearings.document.reading.measured_shaft import shaft_link
from freecad_bearings.document.reading.placements import leaf_of, made_from
from freecad_bearings.document.reading.units import unit_system
from freecad_bearings.document.showing.fittings import fittings_on
from freecad_bearings.geometry.solids.shaft import Row, shaft_solid

_STARTER = (
    {"length_mm": 50, "diameter_mm": 24, "chamfer_mm": 1, "keyway_mm": 40},
    {"length_mm": 30, "diameter_mm": 30, "chamfer_mm": 0.5, "fillet_mm": 0.6},
    {"length_mm": 120, "diameter_mm": 38, "chamfer_mm": 0.5},
    {"length_mm": 22, "diameter_mm": 30, "chamfer_mm": 1, "fillet_mm": 0.6},
)
_INCH_STARTER = tuple(
    {key: round(25.4 * inches, 6) for key, inches in row.items()}
    for row in (
        {"length_mm": 2, "diameter_mm": 7 / 8, "chamfer_mm": 0.04, "keyway_mm": 1.5},
        {"length_mm": 1.25, "diameter_mm": 1, "chamfer_mm": 0.02, "fillet_mm": 0.02},
        {"length_mm": 5, "diameter_mm": 1.25, "chamfer_mm": 0.02},
        {"length_mm": 1, "diameter_mm": 1, "chamfer_mm": 0.04, "fillet_mm": 0.02},
    )
)


def new_shaft(
    document: App.Document, sections: Sequence[Mapping[str, Any]] | None = None, label: str = "Shaft"
) -> Object:
    """A parametric shaft along x; by default a small one with two seats and a keyed end, in inches under US units.

    A section has `length_mm` and `diameter_mm`, and may have `end_diameter_mm`, `bore_mm`, `chamfer_mm` (its outer
    corners), `fillet_mm` (towards its shoulders), `keyway_mm` (the length of a standard keyway in its middle) and
    `groove_mm` (from its shoulder to a standard retaining-ring groove: the bearing's width); also `undercut_mm` (its
    radius), `thread_mm` (the pitch), `keyway_from_mm` (from the shoulder) and `second_keyway_mm`.
    """
    starter = _INCH_STARTER if unit_system() is US else _STARTER
    rows = buildable(starter if sections is None else sections)
    with undo_step(document, "New shaft"):
        shaft = create(document, SHAFT, "Shaft")
        shaft.Label = str(label)
        section_table.write_rows(shaft, rows)
        shaft.recompute()
    return shaft


def new_unsized_shaft(document: App.Document, length: float) -> Object:
    """Just thick enough to be seen and clicked."""
    shaft = new_shaft(document, [{"length_mm": length, "diameter_mm": round(length / 70, 2)}])
    shaft.Unsized = True
    return shaft


def add_fittings(shaft: Object) -> None:
    """The solids of its keys, rings and nuts, unless it has them."""
    if not fittings_on(shaft):
        item = create(shaft.Document, FITTINGS, "Fittings")
        item.Shaft, item.Label = shaft, "Keys, rings and nuts"
        if container := shaft.getParentGeoFeatureGroup():
            container.addObject(item)


def set_sections(shaft: Object, sections: Sequence[Mapping[str, Any]], recompute: bool = True) -> None:
    """Replaces the table of a parametric shaft. A cell that keeps its value keeps its expression."""
    require(shaft, SHAFT)
    rows = buildable(sections)
    with undo_step(shaft.Document, "Edit shaft", recompute):
        section_table.write_rows(shaft, rows)


def parametric_shaft_of(analysis: Object) -> Object | None:
    """The parametric shaft that the analysis's solid is, or is cut from. Only then can a seat be resized."""
    link = shaft_link(analysis)
    leaf = leaf_of(*link) if link else None
    found = [item for item in (leaf, *made_from(leaf)) if kind_of(item) == SHAFT] if leaf else []
    return found[0] if len(found) == 1 else None


def buildable(sections: Sequence[Mapping[str, Any]]) -> list[Row]:
    if not isinstance(sections, Sequence) or not all(isinstance(row, Mapping) for row in sections):
        raise InputError("sections must be a list of dicts, each with length_mm and diameter_mm.")
    rows = section_table.checked_rows([{key: value or None for key, value in row.items()} for row in sections])
    shaft_solid(rows)
    return rows
