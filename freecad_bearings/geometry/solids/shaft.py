"""One solid from a table of sections: a revolved outline along x, less its keyways."""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate, pairwise
from typing import NamedTuple

import Part
from FreeCAD import Vector

from freecad_bearings.core.design.model import Section
from freecad_bearings.core.errors import InputError
from freecad_bearings.core.resources import row_for_size, table
from freecad_bearings.geometry.recognition.shaft import Notch

Row = dict[str, float]

_CLOSE = 1e-6


class _Point(NamedTuple):
    x: float
    radius: float
    via: tuple[float, float] | None = None  # the middle of the arc that leads here


class _Corner(NamedTuple):
    """How a section meets what is beside it."""

    chamfer: float = 0.0
    fillet: float = 0.0

    @property
    def size(self) -> float:
        return self.chamfer + self.fillet


def section_of(row: Row) -> Section:
    diameter = row["diameter_mm"]
    return Section(row["length_mm"], diameter, row.get("end_diameter_mm", diameter), row.get("bore_mm", 0.0))


def shaft_solid(rows: Sequence[Row]) -> Part.Shape:
    """Raises InputError where a chamfer, fillet, keyway or groove has no room."""
    return _built(tuple(tuple(row.items()) for row in rows)).copy()


@lru_cache(maxsize=4)  # a table is first tried out, and then recomputed
def _built(cells: tuple[tuple[tuple[str, float], ...], ...]) -> Part.Shape:
    rows = [dict(row) for row in cells]
    starts = [0.0, *accumulate(row["length_mm"] for row in rows)]
    outside: list[_Point] = []
    inside: list[_Point] = []
    keyways = []
    for index, row in enumerate(rows):
        try:
            _check_joint(rows, index)
            corners = (_corner(rows, index, -1), _corner(rows, index, 1))
            outside += _outline(rows, index, starts[index], corners)
            if "keyway_mm" in row:
                keyways.append(_keyway(row, starts[index], max(corner.size for corner in corners)))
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


def shaft_notches(rows: Sequence[Row]) -> tuple[Notch, ...]:
    """The shoulders, ring grooves and keyways of the solid that the table gives, along the shaft."""
    notches = []
    for index, (row, start) in enumerate(
        zip(rows, accumulate((r["length_mm"] for r in rows), initial=0.0), strict=False)
    ):
        end, diameter = start + row["length_mm"], row["diameter_mm"]
        for side, x in ((-1, start), (1, end)):
            if 0 <= index + side < len(rows) and _has_shoulder(rows, index, side):
                notches.append(Notch("shoulder", round(x, 6), radius=row.get("fillet_mm")))
        if "groove_mm" in row:
            top, root, _, far = _groove(rows, index, start, (start, end))
            sizes = ((top.x + far.x) / 2, far.x - top.x, top.radius - root.radius)
            x, width, depth = (round(size, 6) for size in sizes)
            notches.append(Notch("ring_groove", x, width=width, depth=depth))
        if "keyway_mm" in row:
            notches.append(Notch("keyway", round((start + end) / 2, 6), row["keyway_mm"], *_keyway_size(diameter)))
    return tuple(sorted(notches, key=lambda notch: notch.x))


def _has_shoulder(rows: Sequence[Row], index: int, side: int) -> bool:
    return _radius_beside(rows, index, side) > _radius(rows[index], side) + _CLOSE


def _check_joint(rows: Sequence[Row], index: int) -> None:
    for side in (-1, 1):
        if 0 <= index + side < len(rows) and rows[index].get("bore_mm", 0.0) / 2 >= _radius_beside(rows, index, side):
            raise InputError(f"its bore is wider than section {index + side + 1}, so the two do not join.")


def _radius(row: Row, side: int) -> float:
    section = section_of(row)
    return (section.diameter if side < 0 else section.end_diameter) / 2


def _radius_beside(rows: Sequence[Row], index: int, side: int) -> float:
    """Past the shaft's end, that of the bore."""
    if 0 <= index + side < len(rows):
        return _radius(rows[index + side], -side)
    return rows[index].get("bore_mm", 0.0) / 2


def _corner(rows: Sequence[Row], index: int, side: int) -> _Corner:
    row = rows[index]
    height = abs(_radius_beside(rows, index, side) - _radius(row, side))
    if height < _CLOSE:
        return _Corner()
    if _has_shoulder(rows, index, side):
        corner, needed = _Corner(fillet=row.get("fillet_mm", 0.0)), rows[index + side].get("chamfer_mm", 0.0)
    else:
        corner, needed = _Corner(chamfer=row.get("chamfer_mm", 0.0)), 0.0
    if corner.size and corner.size + needed > height + _CLOSE:
        what = "chamfer" if corner.chamfer else "fillet, with the shoulder's chamfer," if needed else "fillet"
        raise InputError(f"the {what} takes {corner.size + needed:g} mm, but the step is only {height:g} mm high.")
    return corner


def _outline(rows: Sequence[Row], index: int, start: float, corners: tuple[_Corner, _Corner]) -> list[_Point]:
    row, (first, last) = rows[index], corners
    length, end = row["length_mm"], start + row["length_mm"]
    if first.size + last.size >= length:
        raise InputError(f"its chamfers and fillets take all of its {length:g} mm.")
    slope = (_radius(row, 1) - _radius(row, -1)) / length
    before, before_via = _corner_points(start, _radius(row, -1), 1, slope, first)
    after, after_via = _corner_points(end, _radius(row, 1), -1, -slope, last)
    groove = _groove(rows, index, start, (before[1].x, after[1].x)) if "groove_mm" in row else []
    return [before[0], before[1]._replace(via=before_via), *groove, after[1], after[0]._replace(via=after_via)]


def _corner_points(
    x: float, radius: float, inward: int, slope: float, corner: _Corner
) -> tuple[tuple[_Point, _Point], tuple[float, float] | None]:
    """The point on the end face, that on the section's surface, and the middle of an arc between them."""
    if not corner.fillet:
        size = corner.chamfer
        return (_Point(x, radius - size), _Point(x + inward * size, radius + slope * size)), None
    # The arc touches the shoulder and the surface, which may be a cone.
    size, tilt = corner.fillet, math.atan(slope)
    centre = radius + slope * size + size / math.cos(tilt)
    face, middle, surface = (
        (x + inward * size * (1 - math.cos(turn)), centre - size * math.sin(turn))
        for turn in (0.0, (math.pi / 2 + tilt) / 2, math.pi / 2 + tilt)
    )
    return (_Point(*face), _Point(*surface)), middle


def _groove(rows: Sequence[Row], index: int, start: float, room: tuple[float, float]) -> list[_Point]:
    row = rows[index]
    diameter = _cylinder_diameter(row, "a ring groove")
    sizes = {float(size["shaft_mm"]): size for size in table("ring_grooves_din471")}
    nearest = min(sizes, key=lambda size: abs(size - diameter))
    if abs(nearest - diameter) > 0.05:
        raise InputError(f"the table of retaining rings has none for Ø{diameter:g} mm. The nearest is Ø{nearest:g} mm.")
    width, root = float(sizes[nearest]["width_mm"]), float(sizes[nearest]["groove_diameter_mm"])
    from_end = _has_shoulder(rows, index, 1) and not _has_shoulder(rows, index, -1)
    left = start + (row["length_mm"] - row["groove_mm"] - width if from_end else row["groove_mm"])
    if left <= room[0] or left + width >= room[1]:
        raise InputError(f"a groove {width:g} mm wide does not fit at {row['groove_mm']:g} mm. Lengthen the section.")
    if root <= row.get("bore_mm", 0.0):
        raise InputError("the ring groove would cut through to the bore.")
    corners = ((left, diameter), (left, root), (left + width, root), (left + width, diameter))
    return [_Point(x, size / 2) for x, size in corners]


def _keyway(row: Row, start: float, margin: float) -> Part.Shape:
    """Round-ended, and on the +z side, away from the seam."""
    diameter, length = _cylinder_diameter(row, "a keyway"), row["keyway_mm"]
    width, depth = _keyway_size(diameter)
    floor = diameter / 2 - depth
    longest = row["length_mm"] - 2 * margin
    if not width < length < longest:
        raise InputError(f"the keyway must be longer than its width, {width:g} mm, and shorter than {longest:g} mm.")
    if floor <= row.get("bore_mm", 0.0) / 2:
        raise InputError("the keyway would cut through to the bore.")
    middle, half, radius = start + row["length_mm"] / 2, (length - width) / 2, width / 2
    left, right = middle - half, middle + half
    slot = _wire(
        [
            _Point(left, -radius),
            _Point(right, -radius),
            _Point(right, radius, (right + radius, 0.0)),
            _Point(left, radius),
            _Point(left, -radius, (left - radius, 0.0)),
        ]
    )
    slot.translate(Vector(0, 0, floor))
    return Part.Face(slot).extrude(Vector(0, 0, diameter))


def _keyway_size(diameter: float) -> tuple[float, float]:
    """Its width and depth."""
    size = row_for_size(table("keyways_din6885"), diameter)
    if size is None:
        raise InputError(f"the table of parallel keys has none for Ø{diameter:g} mm.")
    return float(size["width_mm"]), float(size["shaft_depth_mm"])


def _cylinder_diameter(row: Row, what: str) -> float:
    if _radius(row, -1) != _radius(row, 1):
        raise InputError(f"{what} needs a cylinder, and this is a cone.")
    return row["diameter_mm"]


def _wire(points: Sequence[_Point]) -> Part.Wire:
    """In the x–y plane. Lines that run on along the axis are joined, so that a plain bore is one face."""
    kept = [points[0]]
    for point in points[1:]:
        if math.dist(point[:2], kept[-1][:2]) < _CLOSE:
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
