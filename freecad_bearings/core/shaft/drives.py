"""The forces with which teeth, belts and chains pass on a torque."""

import math
from collections.abc import Callable
from typing import NamedTuple

from freecad_bearings.core.design.model import Gear, Pulley, Sprocket, Vector


class DriveForce(NamedTuple):
    force: Vector = (0.0, 0.0, 0.0)
    offset: tuple[float, float] = (0.0, 0.0)
    figures: tuple[tuple[str, float], ...] = ()  # fields of AppliedLoad


def _involute(gear: Gear, tangential: float) -> tuple[float, float]:
    """A cylindrical gear is a bevel gear whose cone has no angle."""
    across = abs(tangential) * math.tan(gear.pressure_angle) / math.cos(gear.helix_angle)
    along = -tangential * math.tan(gear.helix_angle)
    cos, sin = math.cos(gear.cone_angle), math.sin(gear.cone_angle)
    return along * cos - across * sin, across * cos + along * sin


def _worm_drive(gear: Gear, tangential: float) -> tuple[float, float]:
    """The worm's tangential force is the wheel's thrust, and the other way round."""
    lead, normal = abs(gear.lead_angle), math.cos(gear.pressure_angle)
    on_worm = normal * math.sin(lead) + gear.friction * math.cos(lead)
    on_wheel = max(normal * math.cos(lead) - gear.friction * math.sin(lead), 1e-3)
    own, other = (on_worm, on_wheel) if gear.kind == "worm" else (on_wheel, on_worm)
    thrust = -tangential * math.copysign(other / own, gear.lead_angle)
    return thrust, abs(tangential) * math.sin(gear.pressure_angle) / own


# From the tangential force to the thrust along +x and the force towards the axis
_TEETH: dict[str, Callable[[Gear, float], tuple[float, float]]] = {
    "cylindrical": _involute,
    "bevel": _involute,
    "worm": _worm_drive,
    "worm_wheel": _worm_drive,
}


def tooth_forces(gear: Gear, torque: float) -> DriveForce:
    radius, cos, sin = gear.pitch_diameter / 2, math.cos(gear.mesh_angle), math.sin(gear.mesh_angle)
    tangential = torque / radius
    thrust, separating = _TEETH[gear.kind](gear, tangential)
    outward = separating if gear.is_internal else -separating
    force = (thrust, outward * cos - tangential * sin, outward * sin + tangential * cos)
    figures = (("tangential_N", abs(tangential)), ("separating_N", separating), ("thrust_N", abs(thrust)))
    return DriveForce(force, (radius * cos, radius * sin), figures)


def needed_pull(pulley: Pulley, torque: float) -> float:
    """Of both strands together, for the belt not to slip."""
    return 2 * abs(torque) / pulley.diameter * (pulley.tension_ratio + 1) / (pulley.tension_ratio - 1)


def belt_forces(pulley: Pulley, torque: float, greatest_torque: float) -> DriveForce:
    """The belt is tensioned once. The torque only shifts that pull from one strand to the other."""
    tangential = 2 * abs(torque) / pulley.diameter
    belt = _strands(max(pulley.pull or needed_pull(pulley, greatest_torque), tangential), tangential, pulley.direction)
    return belt._replace(figures=(*belt.figures, ("tensioned_for_Nm", greatest_torque / 1000)))


def chain_forces(sprocket: Sprocket, torque: float) -> DriveForce:
    tangential = 2 * abs(torque) / sprocket.diameter
    return _strands(tangential, tangential, sprocket.direction)


def _strands(pull: float, tangential: float, direction: float) -> DriveForce:
    figures = (("tight_side_N", (pull + tangential) / 2), ("slack_side_N", (pull - tangential) / 2))
    return DriveForce((0.0, pull * math.cos(direction), pull * math.sin(direction)), figures=figures)
