"""A bearing's half section: faces in the plane of x and the radius, with x = 0 in the middle of its width,
or at an insert's balls.

A bearing that takes thrust one way only is drawn to take the shaft's thrust towards +x.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import Part
from FreeCAD import Vector

from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.catalogue.types import TYPES
from freecad_bearings.core.contact.geometry import InternalGeometry

Point = tuple[float, float]  # x and radius


class Misfit(Exception):
    """The elements are too large for the rings."""


def require(condition: bool) -> None:
    if not condition:
        raise Misfit


def ring_half_width(bearing: Bearing) -> float:
    """Of the rings round the elements. An insert's inner ring stands out beyond that."""
    if not TYPES[bearing.type].set_screws:
        return bearing.width / 2
    start, end = bearing.extent()
    return min((bearing.outer_width or bearing.width / 2) / 2, -start, end, 0.25 * bearing.outside)


@dataclass(frozen=True)
class Space:
    """What a builder works with."""

    bearing: Bearing
    geometry: InternalGeometry

    @property
    def bore(self) -> float:
        return self.bearing.bore / 2

    @property
    def outside(self) -> float:
        return self.bearing.outside / 2

    @property
    def side(self) -> float:
        return ring_half_width(self.bearing)

    @property
    def pitch(self) -> float:
        return self.geometry.pitch_diameter / 2

    @property
    def size(self) -> float:
        return self.geometry.element_diameter

    @property
    def length(self) -> float:
        return self.geometry.roller_length or self.size

    @property
    def play(self) -> float:
        """Between an element and its raceway: too little to see, enough for other programs' collision checks."""
        return 0.002 * self.size

    @property
    def usable_side(self) -> float:
        """How far from the middle an element may reach, leaving room for a seal."""
        if TYPES[self.bearing.type].lacks_washers:
            return self.side + 1e-9
        return self.side * (0.995 if self.bearing.suffix.closure == "open" else 0.94)

    def row_positions(self, reach: float) -> list[float]:
        """The rows' middles, for elements that reach this far along x either way."""
        rows, room = self.geometry.rows, 2 * (self.usable_side - reach)
        require(room >= (rows - 1) * 2.01 * reach)
        spacing = min(max(self.geometry.row_spacing, 2.01 * reach), room / max(rows - 1, 1))
        return [(row - (rows - 1) / 2) * spacing for row in range(rows)]

    def ring(self, seat: float, contour: Sequence[Point], *hollows: Part.Face) -> Part.Face:
        """A ring between the radius of its seat and a contour from one side to the other, with chamfers at the seat."""
        (start, first), (end, last) = contour[0], contour[-1]
        sense = 1 if abs(seat - self.bore) < abs(seat - self.outside) else -1
        require(all(sense * (radius - seat) > 0 for _, radius in contour))
        height = self.outside - self.bore
        usual = min(self.bearing.chamfer or 0.07 * height, 0.2 * height)
        chamfers = [min(usual, 0.2 * (end - start), 0.6 * abs(radius - seat)) for radius in (first, last)]
        corners = [
            (end, seat + sense * chamfers[1]),
            (end - chamfers[1], seat),
            (start + chamfers[0], seat),
            (start, seat + sense * chamfers[0]),
        ]
        flange, thickness = self.bearing.flange_outside, self.bearing.flange_width or 0.2 * self.bearing.width
        if flange and sense < 0 and (start, end) == (-self.side, self.side):
            corners[2:] = [(start + thickness, seat), (start + thickness, flange / 2), (start, flange / 2)]
        face = polygon([*contour, *corners])
        require(face.isValid())
        pieces = face.cut(list(hollows)).Faces if hollows else [face]
        require(len(pieces) == 1 and len(pieces[0].Wires) == 1)
        # The seat is still whole.
        require(all(pieces[0].isInside(Vector(*corner), 1e-6, True) for corner in corners))
        return pieces[0]

    def plain_ring(self, seat: float, radius: float, *hollows: Part.Face) -> Part.Face:
        return self.ring(seat, [(-self.side, radius), (self.side, radius)], *hollows)


@dataclass(frozen=True)
class Ball:
    x: float
    radius: float  # of the pitch circle
    diameter: float

    def section(self) -> Part.Face:
        return disc((self.x, self.radius), self.diameter / 2, (1, 0))

    def solid(self) -> Part.Shape:
        return Part.makeSphere(self.diameter / 2, Vector(self.x, self.radius), Vector(0, 0, 1))

    def circles(self) -> list[Point]:
        """Along the element's axis, the distance from the bearing's axis and the element's radius there."""
        return [(self.radius, self.diameter / 2)]

    def outline(self) -> list[Point]:
        return [(self.x + s * self.diameter / 2, self.radius + s * self.diameter / 2) for s in (-1, 1)]


@dataclass(frozen=True)
class Roller:
    x: float
    radius: float
    diameter: float  # in its middle
    length: float
    tilt: float = 0.0  # of its axis, from +x away from the bearing's axis
    taper: float = 0.0  # its radius grows by this much per unit of length
    crown: float = math.inf  # the radius of a barrel's profile
    bore: float = 0.0

    def point(self, along: float, across: float) -> Point:
        cos, sin = math.cos(self.tilt), math.sin(self.tilt)
        return self.x + along * cos - across * sin, self.radius + along * sin + across * cos

    def radius_at(self, along: float) -> float:
        drop = 0.0 if math.isinf(self.crown) else self.crown - math.sqrt(max(self.crown**2 - along**2, 0.0))
        return self.diameter / 2 + self.taper * along - drop

    def flank(self, side: int) -> list[Point]:
        """Both ends and the middle of the outer (+1) or inner (−1) flank."""
        return [self.point(along, side * self.radius_at(along)) for along in self._stations()]

    def outline(self) -> list[Point]:
        # Out of the plane of the section, the rim of a steep roller lies further out.
        rims = [self.point(along, 0) for along in self._stations()]
        rims = [(x, math.hypot(*circle)) for (x, _), circle in zip(rims, self.circles(), strict=True)]
        return self.flank(1) + self.flank(-1) + rims

    def circles(self) -> list[Point]:
        return [(self.point(along, 0)[1], self.radius_at(along)) for along in self._stations()]

    def section(self) -> Part.Face:
        return self._face(self.flank(-1))

    def solid(self) -> Part.Shape:
        half = self._face([self.point(along, self.bore / 2) for along in self._stations()], straight_back=True)
        axis = Vector(math.cos(self.tilt), math.sin(self.tilt))
        return half.revolve(Vector(self.x, self.radius), axis, 360)

    def _stations(self) -> tuple[float, float, float]:
        return -self.length / 2, 0.0, self.length / 2

    def _face(self, back: list[Point], straight_back: bool = False) -> Part.Face:
        front = self.flank(1)
        require(min(radius for _, radius in self.circles()) > 0.1 * self.diameter + self.bore / 2)
        crowned = not math.isinf(self.crown)
        edges = [
            _edge(front, crowned),
            _edge([front[-1], back[-1]], False),
            _edge(back[::-1], crowned and not straight_back),
            _edge([back[0], front[0]], False),
        ]
        return Part.Face(Part.Wire(edges))


@dataclass(frozen=True)
class HalfSection:
    rings: list[Part.Face]  # the shaft's first
    elements: Sequence[Ball | Roller]  # one of each row
    finish: Callable[[list[Part.Shape]], list[Part.Shape]] = list  # what a section cannot show, on the rings' solids


def polygon(points: Sequence[Point]) -> Part.Face:
    return Part.Face(Part.makePolygon([Vector(*point) for point in [*points, points[0]]]))


def rectangle(start: float, end: float, inner: float, outer: float) -> Part.Face:
    return polygon([(start, inner), (end, inner), (end, outer), (start, outer)])


def disc(centre: Point, radius: float, seam: Point) -> Part.Face:
    """`seam` points to where the circle begins: away from the ring, so that its groove is one face."""
    circle = Part.makeCircle(radius, Vector(*centre))
    circle.rotate(Vector(*centre), Vector(0, 0, 1), math.degrees(math.atan2(seam[1], seam[0])))
    return Part.Face(Part.Wire(circle))


def _edge(points: list[Point], curved: bool) -> Part.Edge:
    vectors = [Vector(*point) for point in points]
    return (Part.Arc(*vectors) if curved else Part.LineSegment(vectors[0], vectors[-1])).toShape()
