"""Half sections of radial ball bearings. Shoulders are set by their distance from the pitch circle, in balls."""

import math
from functools import partial

import Part
from FreeCAD import Vector

from freecad_bearings.geometry.solids.bearings.section import Ball, HalfSection, Point, Space, disc, rectangle, require

_PLAIN_SHOULDER = 0.3
_HIGH_SHOULDER = 0.14
_LOW_SHOULDER = 0.44


def deep_groove(space: Space) -> HalfSection:
    balls = _balls(space)
    return HalfSection([_grooved(space, balls, side, [_PLAIN_SHOULDER]) for side in (-1, 1)], balls)


def insert(space: Space) -> HalfSection:
    """The outer ring is a zone of a sphere, and the inner ring is long enough for set screws."""
    balls, (start, end) = _balls(space), space.bearing.extent()
    inside, outside = (space.pitch + side * _PLAIN_SHOULDER * space.size for side in (-1, 1))
    require(math.hypot(space.side, outside) < 0.99 * space.outside)

    def grooves(side: int) -> list[Part.Face]:
        return [disc((ball.x, ball.radius), space.size / 2 + space.play, (0, -side)) for ball in balls]

    inner = space.ring(space.bore, [(start, inside), (end, inside)], *grooves(-1))
    band = rectangle(-space.side, space.side, outside, 2 * space.outside)
    outer = band.common(disc((0, 0), space.outside, (0, -1))).cut(grooves(1)).Faces
    require(len(outer) == 1)
    return HalfSection([inner, *outer], balls, partial(_with_set_screws, space, inside))


def _with_set_screws(space: Space, collar: float, rings: list[Part.Shape]) -> list[Part.Shape]:
    """Shown by their sockets, 120° apart."""
    free = space.bearing.extent()[1] - space.side
    if free < 0.15 * space.bearing.width:
        return rings
    radius, bottom = min(0.22 * free, 0.25 * collar), (space.bore + collar) / 2
    socket = Part.makeCylinder(radius, collar, Vector(space.side + 0.55 * free, -bottom, 0), Vector(0, -1, 0))
    sockets = [socket.rotated(Vector(), Vector(1, 0, 0), angle) for angle in (-60, 60)]
    return [*rings[0].cut(sockets).Solids, *rings[1:]]


def angular_contact(space: Space) -> HalfSection:
    """The high shoulders lie on the line of the load. Two rows stand back to back."""
    balls = _balls(space)
    inner = [(_HIGH_SHOULDER, _LOW_SHOULDER)[gap % 2] for gap in range(len(balls) + 1)]
    outer = [_HIGH_SHOULDER + _LOW_SHOULDER - shoulder for shoulder in inner]
    return HalfSection([_grooved(space, balls, -1, inner), _grooved(space, balls, 1, outer)], balls)


def self_aligning(space: Space) -> HalfSection:
    balls = _balls(space)
    sphere = math.hypot(balls[0].x, space.pitch) + space.size / 2
    return HalfSection([_grooved(space, balls, -1, [_PLAIN_SHOULDER]), spherical_outer_ring(space, sphere)], balls)


def spherical_outer_ring(space: Space, sphere: float) -> Part.Face:
    require(sphere < space.outside - 0.04 * (space.outside - space.bore))
    return space.plain_ring(space.outside, space.pitch, disc((0, 0), sphere + space.play, (0, -1)))


def _balls(space: Space) -> list[Ball]:
    return [Ball(x, space.pitch, space.size) for x in space.row_positions(space.size / 2 + space.play)]


def _grooved(space: Space, balls: list[Ball], side: int, shoulders: list[float]) -> Part.Face:
    """The inner (−1) or outer (+1) ring, with one shoulder for its whole width or one beside each row."""
    radii = [space.pitch + side * shoulder * space.size for shoulder in shoulders]
    contour: list[Point] = [(-space.side, radii[0])]
    for ball, before, after in zip(balls, radii, radii[1:], strict=False):
        contour += [(ball.x, before), (ball.x, after)]
    grooves = [disc((ball.x, ball.radius), space.size / 2 + space.play, (0, -side)) for ball in balls]
    return space.ring(space.bore if side < 0 else space.outside, [*contour, (space.side, radii[-1])], *grooves)
