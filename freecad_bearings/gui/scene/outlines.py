"""Lines that stand for what sits on the shaft, in the shaft's coordinates."""

import math

from FreeCAD import Vector

from freecad_bearings.core.design.model import Gear, Load

Line = list[Vector]
_X = Vector(1, 0, 0)


def radial(degrees: float) -> Vector:
    """From +y towards +z."""
    return Vector(0, math.cos(math.radians(degrees)), math.sin(math.radians(degrees)))


def arc(centre: Vector, radius: float, degrees: float = 360, start: float = 90, steps: int = 48) -> Line:
    return [centre + radial(start + degrees * step / steps) * radius for step in range(steps + 1)]


def dashed_circle(centre: Vector, radius: float) -> list[Line]:
    return [arc(centre, radius, 18, start, 3) for start in range(0, 360, 30)]


def wheel_radius(load: Load) -> float:
    """0 for a load that has no wheel."""
    wheel = load.pulley or load.sprocket
    return (load.gear.pitch_diameter if load.gear else wheel.diameter if wheel else 0.0) / 2


def wheel_lines(load: Load) -> list[Line]:
    """A pitch circle, a bevel gear's cone, a worm's thread or a sprocket's teeth."""
    centre, radius = _X * load.x, wheel_radius(load)
    if load.sprocket:
        return [[centre + radial(7.5 * step) * radius * (1.05 if step % 2 else 0.95) for step in range(49)]]
    if load.gear and load.gear.kind == "worm":
        return [_thread(load.gear, centre, load.length or 2.5 * radius)]
    if load.gear and load.gear.kind == "bevel":
        return _cone(load.gear, centre)
    return [arc(centre, radius)] if radius else []


def _thread(gear: Gear, centre: Vector, length: float) -> Line:
    """Of the worm's own hand."""
    radius = gear.pitch_diameter / 2
    turns = min(max(length / (2 * math.pi * radius * math.tan(abs(gear.lead_angle))), 2), 6)
    turn, shares = math.copysign(360 * turns, gear.lead_angle), [step / 144 - 0.5 for step in range(145)]
    start = math.degrees(gear.mesh_angle)
    return [centre + _X * (share * length) + radial(start + share * turn) * radius for share in shares]


def _cone(gear: Gear, centre: Vector) -> list[Line]:
    """A band of the pitch cone, about as wide as teeth are."""
    radius, sin, cos = gear.pitch_diameter / 2, math.sin(gear.cone_angle), math.cos(gear.cone_angle)
    half = min(0.17 * radius / abs(sin), 0.5 * radius)
    along, inward = _X * math.copysign(half * cos, sin), half * abs(sin)
    toe, heel = arc(centre + along, radius - inward), arc(centre - along, radius + inward)
    return [toe, heel, *([toe[index], heel[index]] for index in range(0, 48, 6))]
