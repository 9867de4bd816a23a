"""Half sections of thrust bearings. The shaft washer has the exact bore, a housing washer the exact outside."""

import math

import Part

from freecad_bearings.geometry.solids.bearings.section import Ball, HalfSection, Roller, Space, disc, require

_GROOVE_DEPTH = 0.12  # of the ball's diameter


def thrust_ball(space: Space) -> HalfSection:
    ball = Ball(0.0, space.pitch, space.size)
    return _between_two_washers(space, ball, (0.5 - _GROOVE_DEPTH) * space.size, [ball])


def thrust_roller(space: Space) -> HalfSection:
    roller = Roller(0.0, space.pitch, space.size, space.length, tilt=math.pi / 2)
    return _between_two_washers(space, roller, space.size / 2 + space.play, [])


def thrust_ball_double(space: Space) -> HalfSection:
    proud = (0.5 - _GROOVE_DEPTH) * space.size
    middle = min(space.bearing.inner_width or 0.23 * space.bearing.width, 0.4 * space.bearing.width) / 2
    balls = [Ball(side * (middle + proud), space.pitch, space.size) for side in (-1, 1)]
    require(middle > 1.5 * _GROOVE_DEPTH * space.size and balls[1].x + space.size / 2 < 0.95 * space.side)
    face = middle + 2 * proud
    # The housing washers are those of the single bearing, and clear the shaft's shoulders.
    inside = max(2 * space.pitch - space.outside, space.bore) + _relief(space)
    rings = [
        _washer(space, -middle, middle, space.bore, space.outside - _relief(space), balls),
        _washer(space, -space.side, -face, space.outside, inside, balls[:1]),
        _washer(space, face, space.side, space.outside, inside, balls[1:]),
    ]
    return HalfSection(rings, balls)


def _between_two_washers(space: Space, element: Ball | Roller, face: float, balls: list[Ball]) -> HalfSection:
    require(space.size < 1.7 * space.side)
    shaft_washer = _washer(space, -space.side, -face, space.bore, space.outside - _relief(space), balls)
    housing_washer = _washer(space, face, space.side, space.outside, space.bore + _relief(space), balls)
    return HalfSection([shaft_washer, housing_washer], [element])


def _relief(space: Space) -> float:
    return 0.05 * (space.outside - space.bore)


def _washer(space: Space, start: float, end: float, seat: float, edge: float, balls: list[Ball]) -> Part.Face:
    grooves = [disc((ball.x, ball.radius), space.size / 2 + space.play, (ball.x - start, 0)) for ball in balls]
    return space.ring(seat, [(start, edge), (end, edge)], *grooves)
