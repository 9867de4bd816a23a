"""The shaft that an analysis looks at, measured from the solid or read from a parametric shaft's table."""

from collections import deque
from dataclasses import replace
from itertools import accumulate

import FreeCAD as App
import Part

from freecad_bearings.core.errors import InputError
from freecad_bearings.document.properties.kinds import ANALYSIS, SHAFT, Object, kind_of, require
from freecad_bearings.document.properties.part_links import PIECES, read_links
from freecad_bearings.document.properties.section_table import checked_rows, sections_of
from freecad_bearings.document.reading.placements import (
    global_placement,
    global_shape,
    leaf_of,
    owner_of,
    solid_holding,
)
from freecad_bearings.geometry.recognition import RecognisedShaft, Seat, find_shafts, recognise_shaft
from freecad_bearings.geometry.recognition.ranking import likelihood, shafts_among
from freecad_bearings.geometry.recognition.recognise import recognise_pieces, solids_of
from freecad_bearings.geometry.recognition.shaft import Simplification
from freecad_bearings.geometry.solids.shaft import section_of, shaft_notches

_LEFT_OUT = {
    "chamfer_mm": "Chamfers of the sections at {} are left out of the beam.",
    "fillet_mm": "Fillets of the sections at {} are left out of the beam.",
    "keyway_mm": "The keyway in the section at {} is left out of the beam.",
    "groove_mm": "The ring groove in the section at {} is left out of the beam.",
    "undercut_mm": "Undercuts of the sections at {} are left out of the beam.",
    "thread_mm": "The thread on the section at {} is left out of the beam.",
}

# Each with its placement in the solid's own coordinates, so that moving the solid needs no new measuring.
_measured: deque[RecognisedShaft] = deque(maxlen=16)
_pieced: deque[tuple[list[Part.Shape], list[object], RecognisedShaft]] = deque(maxlen=16)


def shaft_link(analysis: Object) -> tuple[Object, str] | None:
    require(analysis, ANALYSIS)
    if analysis.Shaft is None:
        return None
    root, subnames = analysis.Shaft
    return owner_of(root, subnames[0] if subnames else "")


def shaft_of(analysis: Object) -> RecognisedShaft | None:
    """The analysis's shaft as it is now, with its placement and solid in global coordinates.

    None for a design with no shaft. An unchanged solid is not measured again.
    """
    link = shaft_link(analysis)
    if link is None:
        if analysis.SolidCount:
            raise InputError(f"{analysis.Label} has lost its shaft. Undo, or set its Shaft property to another solid.")
        return None
    leaf = leaf_of(*link)
    if is_table(*link):
        return _from_table(leaf, *link)
    solids = solids_of(global_shape(*link))
    if not solids:
        raise InputError(f"{leaf.Label} holds no solid.")
    if len(solids) > 1 and analysis.SolidCount not in (0, len(solids)):
        raise InputError(f"{leaf.Label} now has {len(solids)} solids. Click the shaft among them and analyse it again.")
    solid, pieces = solids[min(analysis.SolidIndex, len(solids) - 1)], read_links(analysis, PIECES)
    others = [other for piece in pieces for other in solids_of(global_shape(*piece[:2]))[piece.solid :][:1]]
    shaft = _measure_pieces([solid, *others], leaf.Label) if others else _measure(solid, leaf.Label)
    return shaft.reversed() if analysis.FromOtherEnd else shaft


def is_table(root: Object, path: str) -> bool:
    """A parametric shaft is read from its table, unless a link scales or mirrors it."""
    leaf = leaf_of(root, path)
    if kind_of(leaf) != SHAFT:
        return False
    return bool(leaf == root or leaf.Shape.isNull() or global_shape(root, path).Solids[0].isPartner(leaf.Shape))


def is_line(analysis: Object) -> bool:
    """Whether its shaft has only a length, and waits to be sized."""
    link = shaft_link(analysis)
    leaf = leaf_of(*link) if link else None
    return bool(leaf and kind_of(leaf) == SHAFT and getattr(leaf, "Unsized", False) and leaf.SectionCount == 1)


def picked_shaft(root: Object, subname: str = "") -> tuple[Object, str, int, int]:
    """The root and path that lead to the shaft, which of the solids there it is, and how many there are."""
    owner, path = owner_of(root, subname)
    leaf = leaf_of(owner, path)
    if not leaf.isDerivedFrom("Part::Feature"):
        return _likeliest_inside(owner, path)
    solids = solids_of(global_shape(owner, path))
    if not solids:
        raise InputError(f"{leaf.Label} is not a shaft: it holds no solid.")
    index = 0
    if len(solids) > 1 and Part.splitSubname(subname)[2]:
        index = solid_holding(solids, global_shape(root, subname))
    elif len(solids) > 1 and (shafts := shafts_among(solids, [leaf.Label] * len(solids))):
        index = max(shafts, key=lambda i: likelihood(shafts[i]))
    if kind_of(leaf) != SHAFT:
        _measure(solids[index], leaf.Label)
    return owner, path, index, len(solids)


def _likeliest_inside(container: Object, path: str) -> tuple[Object, str, int, int]:
    for found in (one for every in (False, True) for one in find_shafts(container.Document, every)):
        owner, inner = owner_of(found.root, found.subname)
        if (owner == container and inner.startswith(path)) or container in found.root.getSubObjectList(found.subname):
            return owner, inner, found.solid_index, len(solids_of(global_shape(owner, inner)))
    raise InputError(f"{container.Label} is not a shaft and holds none.")


def _measure(solid: Part.Shape, label: str) -> RecognisedShaft:
    local = next((shaft for shaft in _measured if shaft.solid.isPartner(solid)), None)
    if local is None:
        shaft = recognise_shaft(solid, label)
        local = replace(shaft, placement=solid.Placement.inverse().multiply(shaft.placement), solid=solid)
        _measured.append(local)
    return replace(local, label=label, placement=solid.Placement.multiply(local.placement), solid=solid)


def _measure_pieces(solids: list[Part.Shape], label: str) -> RecognisedShaft:
    places = [solid.Placement.toMatrix().A for solid in solids]
    for earlier, where, shaft in _pieced:
        if where == places and all(map(Part.Shape.isPartner, earlier, solids)):
            return replace(shaft, label=label)
    _pieced.append((solids, places, recognise_pieces(solids, label)))
    return _pieced[-1][2]


def _from_table(shaft: Object, root: Object, path: str) -> RecognisedShaft:
    rows = checked_rows(sections_of(shaft), shaft.Label)
    sections = tuple(map(section_of, rows))
    ends = [0.0, *accumulate(section.length for section in sections)]
    seats = tuple(
        Seat(ends[i], ends[i + 1], section.diameter)
        for i, section in enumerate(sections)
        if section.diameter == section.end_diameter
    )
    left_out = tuple(
        Simplification(sentence, ends[i], ends[i + 1])
        for i, row in enumerate(rows)
        for key, sentence in _LEFT_OUT.items()
        if key in row
    )
    solid = Part.Shape() if shaft.Shape.isNull() else global_shape(root, path)
    placement, notches = global_placement(root, path), shaft_notches(rows)
    return RecognisedShaft(shaft.Label, placement, ends[-1], sections, seats, left_out, solid, notches=notches)


def local_frame(shaft: RecognisedShaft) -> App.Placement:
    """Shaft coordinates in those of the solid itself."""
    return App.Placement() if shaft.solid.isNull() else shaft.solid.Placement.inverse().multiply(shaft.placement)
