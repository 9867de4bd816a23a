"""One solid from a table of sections: a revolved outline along x, less its keyways."""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import Part
from FreeCAD import Vector

from freecad_bearings.core.errors import InputError
from freecad_bearings.core.shaft.retainers import Thread
from freecad_bearings.geometry.solids import section_rows
from freecad_bearings.geometry.solids.section_rows import (
    CLOSE,
    Row,
    has_relief,
    has_shoulder,
    radius_at,
    radius_beside,
    section_of,
    shaft_notches,
)

__all__ = ["Row", "section_of", "shaft_notches", "shaft_solid", "slot"]

_MOST_TURNS = 200  # of one thread
_RUN_OUT = math.radians(15)  # of an undercut
_FLANK = math.tan(math.radians(30))  # of a thread


class _Point(NamedTuple):
    x: float
    radius: float
    via: tuple[float, float] | None = None  # the middle of the arc that leads here


class _Corner(NamedTuple):
    """How a section meets what is beside it."""

    chamfer: float = 0.0
    fillet: float = 0.0
    hollow: "_Hollow | None" = None

    @property
    def size(self) -> float:
        return self.chamfer + self.fillet + (self.hollow.width if self.hollow else 0.0)


class _Hollow(NamedTuple):
    """An undercut, or a thread's relief."""

    radius: float
    depth: float
    width: float
    ramp: float  # the length over which it runs out


def shaft_solid(rows: Sequence[Row], plain_threads: bool = False) -> Part.Shape:
    """Raises InputError where a chamfer, fillet, keyway, groove or thread has no room."""
    return _built(tuple(tuple(row.items()) for row in rows), plain_threads).copy()


@lru_cache(maxsize=4)  # a table is first tried out, and then recomputed
def _built(cells: tuple[tuple[tuple[str, float], ...], ...], plain_threads: bool) -> Part.Shape:
    rows = [dict(row) for row in cells]
    starts = section_rows.starts_of(rows)
    outside: list[_Point] = []
    inside: list[_Point] = []
    keyways = []
    for index, row in enumerate(rows):
        try:
            _check_joint(rows, index)
            corners = (_corner(rows, index, -1), _corner(rows, index, 1))
            outside += _outline(rows, index, starts[index], corners, plain_threads)
            keyways += _keyways(rows, index, starts[index], corners)
        except InputError as error:
            raise InputError(f"Section {index + 1}: {error}") from None
        inside += [_Point(x, row.get("bore_mm", 0.0) / 2) for x in starts[index : index + 2]]
    face = Part.Face(_wire([*outside, *inside[::-1], outside[0]]))
    solid = face.revolve(Vector(), Vector(1, 0, 0), 360)
    if keyways:
        solid = solid.cut(keyways)
    if len(solid.Solids) != 1 or not solid.isValid():
        raise InputError("The sections do not join into one solid. Check the chamfers against the bores.")
    return solid.Solids[0]


def _check_joint(rows: Sequence[Row], index: int) -> None:
    for side in (-1, 1):
        if 0 <= index + side < len(rows) and rows[index].get("bore_mm", 0.0) / 2 >= radius_beside(rows, index, side):
            raise InputError(f"its bore is wider than section {index + side + 1}, so the two do not join.")


def _corner(rows: Sequence[Row], index: int, side: int) -> _Corner:
    row = rows[index]
    height = abs(radius_beside(rows, index, side) - radius_at(row, side))
    if has_relief(rows, index, side):
        thread = Thread(row["thread_mm"])
        return _Corner(
            hollow=_Hollow(thread.relief_radius, thread.relief_depth, thread.relief_width, thread.relief_depth)
        )
    if height < CLOSE:
        return _Corner()
    if "undercut_mm" in row and has_shoulder(rows, index, side):
        radius, depth, width = section_rows.undercut_of(row)
        if radius - depth + rows[index + side].get("chamfer_mm", 0.0) > height + CLOSE:
            raise InputError(f"the undercut takes more of the shoulder than its height, {height:g} mm.")
        return _Corner(hollow=_Hollow(radius, depth, width, depth / math.tan(_RUN_OUT)))
    if has_shoulder(rows, index, side):
        corner, needed = _Corner(fillet=row.get("fillet_mm", 0.0)), rows[index + side].get("chamfer_mm", 0.0)
    else:
        corner, needed = _Corner(chamfer=row.get("chamfer_mm", 0.0)), 0.0
    if corner.size and corner.size + needed > height + CLOSE:
        what = "chamfer" if corner.chamfer else "fillet, with the shoulder's chamfer," if needed else "fillet"
        raise InputError(f"the {what} takes {corner.size + needed:g} mm, but the step is only {height:g} mm high.")
    return corner


def _outline(
    rows: Sequence[Row], index: int, start: float, corners: tuple[_Corner, _Corner], plain_thread: bool
) -> list[_Point]:
    row, (first, last) = rows[index], corners
    length, end = row["length_mm"], start + row["length_mm"]
    if first.size + last.size >= length:
        raise InputError(f"its chamfers and fillets take all of its {length:g} mm.")
    slope = (radius_at(row, 1) - radius_at(row, -1)) / length
    before = _corner_points(start, radius_at(row, -1), 1, slope, first)
    after = _reversed(_corner_points(end, radius_at(row, 1), -1, -slope, last))
    room = before[-1].x, after[0].x
    if "thread_mm" in row and row.keys() & {"groove_mm", "keyway_mm", "second_keyway_mm"}:
        raise InputError("a thread needs a section of its own, with no keyway and no ring groove.")
    cuts = _groove(rows, index, start, room) if "groove_mm" in row else _turns(rows, index, start, room)
    outline = [*before, *([] if plain_thread and "thread_mm" in row else cuts), *after]
    if min(point.radius for point in outline[1:-1]) <= row.get("bore_mm", 0.0) / 2:
        raise InputError(
            f"the {'ring groove' if 'groove_mm' in row else 'undercut or thread'} would cut through to the bore."
        )
    return outline


def _reversed(points: Sequence[_Point]) -> list[_Point]:
    vias = [*(point.via for point in points[1:]), None]
    return [point._replace(via=via) for point, via in zip(points, vias, strict=True)][::-1]


def _corner_points(x: float, radius: float, inward: int, slope: float, corner: _Corner) -> list[_Point]:
    """From the end face to the section's surface."""
    if hollow := corner.hollow:
        floor, bend = radius - hollow.depth, hollow.radius * (1 - math.sqrt(0.5))
        return [
            _Point(x, floor + hollow.radius),
            _Point(x + inward * hollow.radius, floor, (x + inward * bend, floor + bend)),
            _Point(x + inward * (hollow.width - hollow.ramp), floor),
            _Point(x + inward * hollow.width, radius),
        ]
    if not corner.fillet:
        size = corner.chamfer
        return [_Point(x, radius - size), _Point(x + inward * size, radius + slope * size)]
    # The arc touches the shoulder and the surface, which may be a cone.
    size, tilt = corner.fillet, math.atan(slope)
    centre = radius + slope * size + size / math.cos(tilt)
    face, middle, surface = (
        (x + inward * size * (1 - math.cos(turn)), centre - size * math.sin(turn))
        for turn in (0.0, (math.pi / 2 + tilt) / 2, math.pi / 2 + tilt)
    )
    return [_Point(*face), _Point(*surface, middle)]


def _groove(rows: Sequence[Row], index: int, start: float, room: tuple[float, float]) -> list[_Point]:
    row, groove = rows[index], section_rows.ring_groove(rows, index, start)
    (left, right), top = groove.span, row["diameter_mm"] / 2
    if left <= room[0] or right >= room[1]:
        text = "a groove {:g} mm wide does not fit at {:g} mm. Lengthen the section."
        raise InputError(text.format(groove.width, row["groove_mm"]))
    root = top - (groove.depth or 0.0)
    return [_Point(left, top), _Point(left, root), _Point(right, root), _Point(right, top)]


def _turns(rows: Sequence[Row], index: int, start: float, room: tuple[float, float]) -> list[_Point]:
    """A thread is drawn as rings of its profile. A helix would take a hundred times as long."""
    if "thread_mm" not in rows[index]:
        return []
    list(section_rows.thread_notches(rows, index, start))  # refuses a cone
    thread, top = Thread(rows[index]["thread_mm"]), rows[index]["diameter_mm"] / 2
    pitch, root, flank = thread.pitch, top - thread.depth, thread.depth * _FLANK
    count = int((room[1] - room[0]) / pitch - 1 / 8)
    if not 1 <= count <= _MOST_TURNS:
        raise InputError(f"a thread with a pitch of {pitch:g} mm must have from 1 to {_MOST_TURNS} turns.")
    first = (room[0] + room[1] - (count - 1 / 8) * pitch) / 2
    profile = ((0.0, top), (flank, root), (7 / 8 * pitch - flank, root), (7 / 8 * pitch, top))
    return [_Point(first + turn * pitch + along, radius) for turn in range(count) for along, radius in profile]


def _keyways(rows: Sequence[Row], index: int, start: float, corners: tuple[_Corner, _Corner]) -> list[Part.Shape]:
    """The first is on the +z side, away from the seam."""
    row, cuts = rows[index], []
    diameter, end = row["diameter_mm"], start + row["length_mm"]
    if nut := section_rows.nut_of(row):
        # The tab slides in from outside, so its slot is open there.
        width, depth = nut.tab_slot
        before, after = (width, nut.slot_run_out)[:: section_rows.inwards(rows, index)]
        cuts.append(((start - before, end + after), width, depth))
    for keyway in section_rows.keyways(rows, index, start):
        assert keyway.length and keyway.width and keyway.depth
        longest = 2 * min(keyway.x - start - corners[0].size, end - corners[1].size - keyway.x)
        if not keyway.width < keyway.length < longest:
            text = "the keyway must be longer than its width, {:g} mm, and shorter than {:g} mm."
            raise InputError(text.format(keyway.width, longest))
        cuts.append((keyway.span, keyway.width, keyway.depth))
    if any(diameter / 2 - depth <= row.get("bore_mm", 0.0) / 2 for _, _, depth in cuts):
        raise InputError("the keyway would cut through to the bore.")
    tools = [slot(*span, width, diameter / 2 - depth, diameter) for span, width, depth in cuts]
    for tool in tools[1:]:
        tool.rotate(Vector(), Vector(1, 0, 0), 180)
    return tools


def slot(start: float, end: float, width: float, floor: float, height: float) -> Part.Shape:
    """Round-ended, along x, and from z = `floor` up."""
    radius = width / 2
    left, right = start + radius, end - radius
    outline = _wire(
        [
            _Point(left, -radius),
            _Point(right, -radius),
            _Point(right, radius, (end, 0.0)),
            _Point(left, radius),
            _Point(left, -radius, (start, 0.0)),
        ]
    )
    outline.translate(Vector(0, 0, floor))
    return Part.Face(outline).extrude(Vector(0, 0, height))


def _wire(points: Sequence[_Point]) -> Part.Wire:
    """In the x–y plane. Lines that run on along the axis are joined, so that a plain bore is one face."""
    kept = [points[0]]
    for point in points[1:]:
        if math.dist(point[:2], kept[-1][:2]) < CLOSE:
            continue
        straight = len(kept) > 1 and not (point.via or kept[-1].via)
        if straight and point.radius == kept[-1].radius == kept[-2].radius and point.x < kept[-1].x < kept[-2].x:
            kept.pop()
        kept.append(point)
    edges = []
    for first, last in pairwise(kept):
        ends = Vector(*first[:2], 0), Vector(*last[:2], 0)
        curve = Part.Arc(ends[0], Vector(*last.via, 0), ends[1]) if last.via else Part.LineSegment(*ends)
        edges.append(curve.toShape())
    return Part.Wire(edges)
