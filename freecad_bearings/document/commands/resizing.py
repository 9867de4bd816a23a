"""Fitting a seat of a parametric shaft to a bearing, with the least change."""

import math
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import accumulate
from typing import NamedTuple

import FreeCAD as App

from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.catalogue.catalogue import same_size
from freecad_bearings.core.catalogue.types import TYPES
from freecad_bearings.core.errors import InputError
from freecad_bearings.core.result.support import Seat
from freecad_bearings.core.shaft.retainers import NUT_OVERLAP, nut_for
from freecad_bearings.core.wording import in_units, say
from freecad_bearings.document.commands.choosing import apply_candidate, select_bearings
from freecad_bearings.document.commands.editing import owning_analysis
from freecad_bearings.document.commands.parametric_shaft import buildable, parametric_shaft_of
from freecad_bearings.document.properties import section_table
from freecad_bearings.document.properties.kinds import (
    BEARING,
    Object,
    assign,
    expressions_of,
    kind_of,
    loads_of,
    members_of,
    name_of,
    require,
)
from freecad_bearings.document.properties.transactions import undo_step
from freecad_bearings.document.reading.catalogue import bearing_named, catalogue_of
from freecad_bearings.document.reading.design import Study
from freecad_bearings.document.reading.measured_shaft import shaft_link
from freecad_bearings.document.reading.placements import global_placement, leaf_of
from freecad_bearings.document.reading.seats import seat_under
from freecad_bearings.document.reading.units import unit_system
from freecad_bearings.document.reading.updating import update_inputs, updated_study
from freecad_bearings.geometry.recognition import RecognisedShaft
from freecad_bearings.geometry.solids.shaft import Row

_CHANGES = {
    "diameter_mm": "diameter",
    "end_diameter_mm": "diameter at its end",
    "length_mm": "length",
    "fillet_mm": "fillet",
    "groove_mm": "distance to its ring groove",
}
_COLLAR_SHARE = 0.25  # a shoulder is cut off as a collar where that takes no more of its section than this


class SeatChanges(NamedTuple):
    designation: str
    changes: list[str]  # sentences; none where the seat fits as it is
    tables: list[list[Row]]  # the shaft after each stage, so that bearings and loads can follow their steps
    against_shoulder: bool


def seat_changes(bearing: Object, designation: str | None = None) -> SeatChanges:
    """What `resize_seat` would do: the bearing's `designation`, and the `changes` to the shaft in sentences."""
    require(bearing, BEARING)
    analysis = owning_analysis(bearing)
    study = updated_study(analysis)
    if study.shaft is None:
        raise InputError(f"{analysis.Label} has no shaft, and so no seat to resize.")
    x = bearing.Position.Value
    seat = seat_under(study.shaft, x)
    wanted = bearing_named(analysis, designation) if designation else _bearing_to_fit(study, bearing, seat)
    shaft = parametric_shaft_of(analysis)
    run = _sections_of_seat(analysis, study.shaft, shaft, seat, x) if shaft else []
    if shaft is None or not run:
        advice = say(
            "The seat of {} is not a section of a parametric shaft. In the model, make it {:Ø} and "
            "{:mm.4} long or more, with a shoulder of {:Ø}.",
            *(name_of(bearing), wanted.bore, wanted.width, _shoulder(wanted)),
        )
        raise InputError(in_units(advice, unit_system()))
    old, side = section_table.sections_of(shaft), seat.shoulder_side
    rows = _with_seat(old, run, side, wanted)
    index = (run[0] if side < 0 else run[-1]) + side
    changes, tables = list(_differences(old, rows)), [rows]
    if side and 0 <= index < len(rows) and not TYPES[wanted.type].set_screws:
        raised = _with_shoulder(rows, index, side, wanted)
        collar = _collar(analysis, shaft, raised, index, side) if raised != rows else None
        if collar and (staged := _with_collar(old, rows, index, side, collar)):
            tables = staged
            changes.append(_collar_sentence(old[index], index, collar))
        else:
            changes, tables = list(_differences(old, raised)), [raised]
    if len(tables) == 1:
        _refuse_driven_cells(shaft, old, _buildable_for(wanted, tables[0]))
    gap = {-1: x - seat.start_mm, 1: seat.end_mm - x}.get(side, math.inf)
    is_against = gap <= max(wanted.width, seat.end_mm - seat.start_mm if len(run) == 1 else 0) / 2 + 1e-6
    return SeatChanges(wanted.designation, [in_units(text, unit_system()) for text in changes], tables, is_against)


def resize_seat(bearing: Object, designation: str | None = None) -> None:
    """Fits the seat, its shoulder, fillet and ring groove to a bearing, and puts that bearing on it.

    By default that is the bearing's own designation where it does not fit, or else the one that selection suggests.
    A seat that is too short grows, and the shaft with it. A shoulder is only ever raised; on a long section, only a
    collar is. `seat_changes` tells beforehand.
    """
    plan = seat_changes(bearing, designation)
    analysis = owning_analysis(bearing)
    with undo_step(analysis.Document, "Resize seat"):
        for stage, rows in enumerate(plan.tables):
            if stage:
                update_inputs(analysis)
            section_table.write_rows(parametric_shaft_of(analysis), rows)
        if plan.against_shoulder:
            assign(bearing, "AgainstShoulder", True)
        if designation or not _is_mounted(analysis, bearing, plan.designation):
            apply_candidate(bearing, plan.designation)


def _is_mounted(analysis: Object, bearing: Object, designation: str) -> bool:
    named = bearing.Designation.strip()
    if bearing.UseOwnData or not named:
        return bool(designation == named or designation == bearing.PartNumber)
    return bearing_named(analysis, named).designation == designation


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


def _buildable_for(bearing: Bearing, rows: list[Row]) -> list[Row]:
    try:
        return buildable(rows)
    except InputError as error:
        way_out = f"To have the steps beside it follow, name the {bearing.designation} and size the shaft."
        raise InputError(f"{error} {way_out}") from None


def _shoulder(bearing: Bearing) -> float:
    return float(math.ceil(bearing.shaft_shoulder_min or bearing.bore + 0.2 * (bearing.outside - bearing.bore)))


def _with_seat(old: list[Row], run: list[int], side: int, bearing: Bearing) -> list[Row]:
    rows = [dict(row) for row in old]
    for index in run:
        rows[index]["diameter_mm"] = bearing.bore
    seat = rows[run[0] if side < 0 else run[-1]]
    if "groove_mm" in seat:
        seat["length_mm"] += max(bearing.width - seat["groove_mm"], 0.0)
        seat["groove_mm"] = bearing.width
    if (nut := nut_for(bearing.bore)) and (
        threads := [rows[i] for i in run if "thread_mm" in rows[i] and rows[i] is not seat]
    ):
        seat["length_mm"] = bearing.width - NUT_OVERLAP
        length = max(threads[0]["length_mm"], math.ceil(nut.length) + NUT_OVERLAP)
        threads[0] |= {"thread_mm": nut.pitch_mm, "length_mm": length}
    seat["length_mm"] += max(bearing.width - sum(rows[index]["length_mm"] for index in run), 0.0)
    if bearing.fillet_max and "fillet_mm" in seat:
        seat["fillet_mm"] = min(seat["fillet_mm"], bearing.fillet_max)
    return rows


def _with_shoulder(rows: list[Row], index: int, side: int, bearing: Bearing) -> list[Row]:
    shoulder = dict(rows[index])
    key = "end_diameter_mm" if side < 0 and "end_diameter_mm" in shoulder else "diameter_mm"
    chamfers = 2 * shoulder.get("chamfer_mm", 0.0)
    if shoulder[key] - chamfers < (bearing.shaft_shoulder_min or _shoulder(bearing)):
        shoulder[key] = _shoulder(bearing) + chamfers
    return [*rows[:index], shoulder, *rows[index + 1 :]]


def _collar(analysis: Object, shaft: Object, raised: list[Row], index: int, side: int) -> Row | None:
    """None where the whole section is better raised."""
    row, own = raised[index], section_table.sections_of(shaft)
    length = float(max(3, math.ceil(0.12 * row["diameter_mm"])))
    if length > _COLLAR_SHARE * row["length_mm"] or row.keys() & {"end_diameter_mm", "groove_mm"}:
        return None
    start = sum(before["length_mm"] for before in own[:index])
    end = start + row["length_mm"]
    face = start if side > 0 else end
    if _is_built_on(shaft) or any(0 < side * (m.Position.Value - face) < 2 * length for m in members_of(analysis)):
        return None
    beyond = own[index + 1 :] if side > 0 else own[:index]
    has_hub = any(start < load.Position.Value < end for load in loads_of(analysis))
    if has_hub and any(other["diameter_mm"] > own[index]["diameter_mm"] for other in beyond):
        return None  # the hub would be shut in between two larger steps
    return {"length_mm": length} | {key: row[key] for key in ("diameter_mm", "bore_mm", "chamfer_mm") if key in row}


def _is_built_on(shaft: Object) -> bool:
    """A new section renumbers the faces and the cells that other objects and expressions name."""
    cells = re.compile(rf"\b({'|'.join(name for name, _ in section_table.COLUMNS.values())})\d+\b")
    users = [shaft, *shaft.InList]
    return any(cells.search(str(user.ExpressionEngine)) for user in users) or any(
        user.isDerivedFrom(type_id) and not kind_of(user)
        for user in users
        for type_id in ("Part::Feature", "Fem::Constraint", "Spreadsheet::Sheet")
    )


def _with_collar(old: list[Row], new: list[Row], index: int, side: int, collar: Row) -> list[list[Row]] | None:
    """The shaft with the collar alone, and with the new seat too. None where its details leave no room for one."""
    rest = old[index] | {"length_mm": old[index]["length_mm"] - collar["length_mm"]}
    fillet = {key: size for key, size in new[index - side].items() if key == "fillet_mm"}
    for behind in (fillet | rest, rest):
        pair = [collar, behind][::side]
        with suppress(InputError):
            return [[*old[:index], *pair, *old[index + 1 :]], buildable([*new[:index], *pair, *new[index + 1 :]])]
    return None


def _collar_sentence(row: Row, index: int, collar: Row) -> str:
    text = say(
        "Section {}: the {:mm.4} beside the seat become a collar of {:Ø}. The rest keeps its {:Ø}.",
        *(index + 1, collar["length_mm"], collar["diameter_mm"], row["diameter_mm"]),
    )
    return text + say(" Its keyway moves by {:mm}.", collar["length_mm"] / 2) if "keyway_mm" in row else text


def _differences(old: list[Row], new: list[Row]) -> Iterator[str]:
    for number, (before, after) in enumerate(zip(old, new, strict=True), 1):
        for key, words in _CHANGES.items():
            if before.get(key) != after.get(key):
                yield say("Section {}: the {} goes from {:mm.5} to {:mm.5}.", number, words, before[key], after[key])


def _refuse_driven_cells(shaft: Object, old: list[Row], new: list[Row]) -> None:
    for index, (before, after) in enumerate(zip(old, new, strict=True)):
        for key in after:
            if before.get(key) != after[key] and (name := section_table.cell(key, index)) in expressions_of(shaft):
                advice = say("An expression drives {}. Make it give {:mm.5}.", name, after[key])
                raise InputError(in_units(advice, unit_system()))
