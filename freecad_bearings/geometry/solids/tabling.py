"""From a design's sections and notches to the table that draws them."""

from collections.abc import Sequence
from contextlib import suppress

from freecad_bearings.core.design.shaft import Notch, Shaft
from freecad_bearings.core.errors import InputError
from freecad_bearings.core.shaft.retainers import Thread
from freecad_bearings.geometry.solids.section_rows import (
    CLOSE,
    Row,
    has_shoulder,
    is_measured_from_end,
    shaft_notches,
    starts_of,
)
from freecad_bearings.geometry.solids.shaft import shaft_solid

_SIZES = ("x", "length", "width", "depth", "radius")


def table_of(shaft: Shaft, chamfers: Sequence[float] = ()) -> list[Row]:
    """With as much of each notch as a table can say."""
    rows: list[Row] = [section.to_dict() for section in shaft.sections]
    starts = starts_of(rows)
    for index, row in enumerate(rows):
        start, end = starts[index : index + 2]
        there = [notch for notch in shaft.notches if start - CLOSE <= notch.x <= end + CLOSE]
        is_threaded = any(notch.kind == "thread" for notch in there)
        for notch in there:
            if notch.kind == "thread" or not is_threaded:  # a thread brings its relief and its slot
                row |= {key: round(size, 6) for key, size in _cells(rows, index, notch, start, end).items() if size}
        if chamfers and chamfers[index]:
            row["chamfer_mm"] = chamfers[index]
    return rows


def exact_table_of(shaft: Shaft) -> list[Row] | None:
    """Only if it draws every notch just as it is given, as with a design that was sized."""
    rows = table_of(shaft)
    with suppress(InputError):
        drawn = {(notch.kind, *(_rounded(getattr(notch, size)) for size in _SIZES)) for notch in shaft_notches(rows)}
        if all((notch.kind, *(_rounded(getattr(notch, size)) for size in _SIZES)) in drawn for notch in shaft.notches):
            shaft_solid(rows)
            return rows
    return None


def _rounded(size: float | None) -> float | None:
    return size and round(size, 4)


def _cells(rows: Sequence[Row], index: int, notch: Notch, start: float, end: float) -> dict[str, float | None]:
    along = end - notch.x if is_measured_from_end(rows, index) else notch.x - start
    if notch.kind == "shoulder":
        return {"fillet_mm": notch.radius} if has_shoulder(rows, index, 1 if notch.x > start + CLOSE else -1) else {}
    if notch.kind == "undercut":
        return {"undercut_mm": notch.radius}
    if notch.kind == "ring_groove":
        return {"groove_mm": along - (notch.width or 0.0) / 2}
    if notch.kind == "thread":
        return {"thread_mm": round((notch.depth or 0.0) / Thread(1.0).depth * 20) / 20}
    if notch.kind == "keyway" and notch.length:
        is_centred = abs(2 * notch.x - start - end) < CLOSE
        return {
            "keyway_mm": notch.length,
            "keyway_from_mm": None if is_centred else along - notch.length / 2,
            "second_keyway_mm": notch.length if notch.count > 1 else None,
        }
    return {}
