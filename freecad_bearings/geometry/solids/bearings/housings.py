"""The housing of a unit, about its insert's balls at the origin.

A pillow block's foot is towards +y. A flange's face is towards −x. The bolts lie along z. The mounting face, the
bolt holes and the outer dimensions are the catalogue's; the casting's form between them is ours.
"""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import Part
from FreeCAD import Vector

from freecad_bearings.core.catalogue.bearing import Bearing, HousedUnit
from freecad_bearings.geometry.solids.bearings.section import ring_half_width

_ORIGIN, _X = Vector(), Vector(1, 0, 0)
_SEAT_PLAY = 1.0002  # too little to see, enough for other programs' collision checks


class _Circle(NamedTuple):
    u: float
    v: float
    radius: float


def housing(bearing: Bearing) -> Part.Shape:
    """With the spherical seat for its insert."""
    assert bearing.unit
    seat, side = _SEAT_PLAY * bearing.outside / 2, ring_half_width(bearing)
    reach, opening = bearing.unit.length, math.sqrt(seat**2 - side**2)
    sphere = Part.Arc(Vector(-side, opening), Vector(0, seat), Vector(side, opening)).toShape()
    corners = (side, opening), (reach, opening), (reach, 0), (-reach, 0), (-reach, opening), (-side, opening)
    hollow = Part.Face(Part.Wire([sphere, *Part.makePolygon([Vector(*corner) for corner in corners]).Edges]))
    return _body(bearing).cut(hollow.revolve(_ORIGIN, _X, 360)).Solids[0]


def unit_envelope(bearing: Bearing) -> Part.Shape:
    """Housing and insert as one solid."""
    assert bearing.unit
    collar = Part.makeCylinder(
        (0.7 * bearing.bore + 0.3 * bearing.outside) / 2, bearing.width, _X * bearing.extent()[0], _X
    )
    bore = Part.makeCylinder(bearing.bore / 2, 2 * bearing.unit.length, _X * -bearing.unit.length, _X)
    return _body(bearing).fuse(collar).cut(bore).removeSplitter().Solids[0]


def _body(bearing: Bearing) -> Part.Shape:
    assert bearing.unit
    return _FORMS[bearing.unit.form](bearing, bearing.unit).removeSplitter()


def _pillow_block(bearing: Bearing, unit: HousedUnit) -> Part.Shape:
    top, radius = unit.centre_height - unit.base, unit.height - unit.centre_height
    width = min(unit.width, max(0.65 * unit.width, 2.6 * ring_half_width(bearing)))
    spread = max(radius, min(1.12 * radius, unit.bolt_spacing / 2 - 1.1 * unit.bolt_hole))

    def at(y: float, z: float) -> Vector:
        return Vector(-width / 2, y, z)

    arch = Part.Arc(at(0, radius), at(-radius, 0), at(0, -radius)).toShape()
    legs = Part.makePolygon([at(0, -radius), at(top, -spread), at(top, spread), at(0, radius)])
    upright = Part.Face(Part.Wire([arch, *legs.Edges])).extrude(_X * width)
    # Under the upright the base may be higher than the seat's lowest point, which is cut from both.
    base = Part.makeBox(unit.width, unit.base, unit.length, Vector(-unit.width / 2, top, -unit.length / 2))
    travel = ((unit.slot_length or unit.bolt_hole) - unit.bolt_hole) / 2
    holes = []
    for z in (-unit.bolt_spacing / 2, unit.bolt_spacing / 2):
        ends = [_Circle(0, z + shift, unit.bolt_hole / 2) for shift in sorted({-travel, travel})]
        holes.append(Part.Face(_hull(ends, lambda x, z: Vector(x, top, z))).extrude(Vector(0, unit.base, 0)))
    return base.cut(holes).fuse(upright)


def _oval_flange(bearing: Bearing, unit: HousedUnit) -> Part.Shape:
    bolts = [(0.0, side * unit.bolt_spacing / 2) for side in (1, -1)]
    middle, ears = _Circle(0, 0, unit.width / 2), [_Circle(*at, (unit.length - unit.bolt_spacing) / 2) for at in bolts]
    return _flange(unit, [middle, ears[0], middle, ears[1]], bolts, 0.97 * unit.width / 2)


def _square_flange(bearing: Bearing, unit: HousedUnit) -> Part.Shape:
    bolts = [(y * unit.bolt_spacing / 2, z * unit.bolt_spacing / 2) for y, z in ((1, 1), (-1, 1), (-1, -1), (1, -1))]
    corners = [_Circle(*at, (unit.length - unit.bolt_spacing) / 2) for at in bolts]
    boss = min(0.65 * bearing.outside, unit.bolt_spacing / math.sqrt(2) - 0.8 * unit.bolt_hole)
    return _flange(unit, corners, bolts, boss)


def _flange(unit: HousedUnit, outline: list[_Circle], bolts: list[tuple[float, float]], boss: float) -> Part.Shape:
    face = -unit.centre_height
    plate = Part.Face(_hull(outline, lambda y, z: Vector(face, y, z))).extrude(_X * unit.base)
    holes = [Part.makeCylinder(unit.bolt_hole / 2, unit.height, Vector(face, *at), _X) for at in bolts]
    return plate.fuse(Part.makeCylinder(boss, unit.height, _X * face, _X)).cut(holes)


def _hull(circles: Sequence[_Circle], place: Callable[[float, float], Vector]) -> Part.Wire:
    """The outline of a belt round circles that are listed anticlockwise."""

    def on(circle: _Circle, angle: float) -> Vector:
        return place(circle.u + circle.radius * math.cos(angle), circle.v + circle.radius * math.sin(angle))

    if len(circles) == 1:
        return Part.Wire(Part.Circle(*(on(circles[0], angle) for angle in (0, 2, 4))).toShape())
    following = [*circles[1:], circles[0]]
    # The direction from a circle's centre to where the belt leaves it
    leaving = [
        math.atan2(b.v - a.v, b.u - a.u) - math.acos((a.radius - b.radius) / math.hypot(b.u - a.u, b.v - a.v))
        for a, b in zip(circles, following, strict=True)
    ]
    edges = []
    for index, (circle, after) in enumerate(zip(circles, following, strict=True)):
        start, end = leaving[index - 1], leaving[index]
        middle = start + (end - start) % math.tau / 2
        edges.append(Part.Arc(on(circle, start), on(circle, middle), on(circle, end)).toShape())
        edges.append(Part.makeLine(on(circle, end), on(after, end)))
    return Part.Wire(edges)


_FORMS = {"pillow_block": _pillow_block, "flange_oval": _oval_flange, "flange_square": _square_flange}
