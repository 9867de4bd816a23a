"""Commands for the parametric shaft."""

import math
from collections.abc import Mapping, Sequence
from itertools import accumulate
from typing import Any

import FreeCAD as App

from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.catalogue.catalogue import same_size
from freecad_bearings.core.errors import InputError
from freecad_bearings.core.result.support import Seat
from freecad_bearings.document.commands.choosing import apply_candidate, select_bearings
from freecad_bearings.document.commands.editing import owning_analysis
from freecad_bearings.document.objects import create
from freecad_bearings.document.properties import section_table
from freecad_bearings.document.properties.kinds import SHAFT, Object, assign, expressions_of, kind_of, name_of
from freecad_bearings.document.properties.transactions import undo_step
from freecad_bearings.document.reading.catalogue import catalogue_of
from freecad_bearings.document.reading.design import Study
from freecad_bearings.document.reading.measured_shaft import shaft_link
from freecad_bearings.document.reading.placements import global_placement, leaf_of, made_from
from freecad_bearings.document.reading.seats import seat_under
from freecad_bearings.document.reading.updating import updated_study
from freecad_bearings.geometry.recognition import RecognisedShaft
from freecad_bearings.geometry.solids.shaft import Row, shaft_solid

_STARTER = (
    {"length_mm": 50, "diameter_mm": 24, "chamfer_mm": 1, "keyway_mm": 40},
    {"length_mm": 30, "diameter_mm": 30, "chamfer_mm": 0.5, "fillet_mm": 0.6},
    {"length_mm": 120, "diameter_mm": 38, "chamfer_mm": 0.5},
    {"length_mm": 22, "diameter_mm": 30, "chamfer_mm": 1, "fillet_mm": 0.6},
)


def new_shaft(
    document: App.Document, sections: Sequence[Mapping[str, Any]] | None = None, label: str = "Shaft"
) -> Object:
    """A parametric shaft along x; by default a small one with two seats and a keyed end.

    A section has `length_mm` and `diameter_mm`, and may have `end_diameter_mm`, `bore_mm`, `chamfer_mm` (its outer
    corners), `fillet_mm` (towards its shoulders), `keyway_mm` (the length of a standard keyway in its middle) and
    `groove_mm` (from its shoulder to a standard retaining-ring groove: the bearing's width).
    """
    rows = _buildable(_STARTER if sections is None else sections)
    with undo_step(document, "New shaft"):
        shaft = create(document, SHAFT, "Shaft")
        shaft.Label = label
        section_table.write_rows(shaft, rows)
        shaft.recompute()
    return shaft


def set_sections(shaft: Object, sections: Sequence[Mapping[str, Any]], recompute: bool = True) -> None:
    """Replaces the table of a parametric shaft. A cell that keeps its value keeps its expression."""
    rows = _buildable(sections)
    with undo_step(shaft.Document, "Edit shaft", recompute):
        section_table.write_rows(shaft, rows)


def parametric_shaft_of(analysis: Object) -> Object | None:
    """The parametric shaft that the analysis's solid is, or is cut from. Only then can a seat be resized."""
    link = shaft_link(analysis)
    leaf = leaf_of(*link) if link else None
    found = [item for item in (leaf, *made_from(leaf)) if kind_of(item) == SHAFT] if leaf else []
    return found[0] if len(found) == 1 else None


def resize_seat(bearing: Object, designation: str | None = None) -> None:
    """Fits the seat, its shoulder, fillet and ring groove to a bearing, and puts that bearing on it.

    By default that is the bearing's own designation where it does not fit, or else the one that selection suggests.
    A seat that is too short grows, and the shaft with it. A shoulder is only ever raised.
    """
    analysis = owning_analysis(bearing)
    study = updated_study(analysis)
    if study.shaft is None:
        raise InputError(f"{analysis.Label} has no shaft, and so no seat to resize.")
    x = bearing.Position.Value
    seat = seat_under(study.shaft, x)
    wanted = catalogue_of(analysis).find(designation) if designation else _bearing_to_fit(study, bearing, seat)
    shaft = parametric_shaft_of(analysis)
    old = section_table.sections_of(shaft) if shaft else []
    run = _sections_of_seat(analysis, study.shaft, shaft, seat, x) if shaft else []
    if shaft is None or not run:
        raise InputError(
            f"The seat of {name_of(bearing)} is not a section of a parametric shaft. In the model, make it "
            f"Ø{wanted.bore:g} mm and {wanted.width:g} mm long or more, with a shoulder of Ø{_shoulder(wanted):g} mm."
        )
    rows = _buildable(_resized(old, run, seat.shoulder_side, wanted))
    for index, (before, after) in enumerate(zip(old, rows, strict=True)):
        for key in after:
            if before.get(key) != after[key] and section_table.cell(key, index) in expressions_of(shaft):
                raise InputError(
                    f"An expression drives {section_table.cell(key, index)}. Make it give {after[key]:g} mm."
                )
    gap = {-1: x - seat.start_mm, 1: seat.end_mm - x}.get(seat.shoulder_side, math.inf)
    with undo_step(analysis.Document, "Resize seat"):
        section_table.write_rows(shaft, rows)
        if gap <= max(wanted.width, seat.end_mm - seat.start_mm if len(run) == 1 else 0) / 2 + 1e-6:
            assign(bearing, "AgainstShoulder", True)
        if designation or wanted.designation != bearing.PartNumber:
            apply_candidate(bearing, wanted.designation)


def _buildable(sections: Sequence[Mapping[str, Any]]) -> list[Row]:
    rows = section_table.checked_rows([{key: value or None for key, value in row.items()} for row in sections])
    shaft_solid(rows)
    return rows


def _bearing_to_fit(study: Study, bearing: Object, seat: Seat) -> Bearing:
    if bearing not in study.bearings:
        raise InputError(f"{name_of(bearing)} is left out of the analysis.")
    index = study.bearings.index(bearing)
    own = study.result().supports[index].data
    if own and (not same_size(seat.diameter_mm, own.bore) or own.width > seat.end_mm - seat.start_mm + 1e-6):
        return own
    suggested = select_bearings(study.analysis, apply=False, reconsider=[bearing]).supports[index].suggested_bearing
    if suggested:
        return catalogue_of(study.analysis).find(suggested)
    if own is None:
        raise InputError(f"{name_of(bearing)} has no bearing to fit its seat to. Name one, or select bearings.")
    return own


def _sections_of_seat(analysis: Object, model: RecognisedShaft, shaft: Object, seat: Seat, x: float) -> list[int]:
    """The rows of the table that make up the seat."""
    link = shaft_link(analysis)
    if link is None:
        return []
    frame = global_placement(*link) if leaf_of(*link) == shaft else global_placement(*link).multiply(shaft.Placement)
    point = frame.inverse().multiply(model.placement).multVec(App.Vector(x, 0, 0))
    rows = section_table.sections_of(shaft)
    ends = [0.0, *accumulate(row["length_mm"] for row in rows)]
    alike = [same_size(row["diameter_mm"], seat.diameter_mm) and "end_diameter_mm" not in row for row in rows]
    run = [i for i in range(len(rows)) if alike[i] and ends[i] <= point.x <= ends[i + 1]][:1]
    while run and run[0] > 0 and alike[run[0] - 1]:
        run.insert(0, run[0] - 1)
    while run and run[-1] + 1 < len(rows) and alike[run[-1] + 1]:
        run.append(run[-1] + 1)
    return run


def _shoulder(bearing: Bearing) -> float:
    return float(math.ceil(bearing.shaft_shoulder_min or bearing.bore + 0.2 * (bearing.outside - bearing.bore)))


def _resized(old: list[Row], run: list[int], side: int, bearing: Bearing) -> list[Row]:
    rows = [dict(row) for row in old]
    for index in run:
        rows[index]["diameter_mm"] = bearing.bore
    at_shoulder = run[0] if side < 0 else run[-1]
    seat = rows[at_shoulder]
    if "groove_mm" in seat:
        seat["length_mm"] += max(bearing.width - seat["groove_mm"], 0.0)
        seat["groove_mm"] = bearing.width
    seat["length_mm"] += max(bearing.width - sum(rows[index]["length_mm"] for index in run), 0.0)
    if bearing.fillet_max and "fillet_mm" in seat:
        seat["fillet_mm"] = min(seat["fillet_mm"], bearing.fillet_max)
    if side and 0 <= at_shoulder + side < len(rows):
        shoulder = rows[at_shoulder + side]
        key = "end_diameter_mm" if side < 0 and "end_diameter_mm" in shoulder else "diameter_mm"
        shoulder[key] = max(shoulder[key], _shoulder(bearing) + 2 * shoulder.get("chamfer_mm", 0.0))
    return rows
