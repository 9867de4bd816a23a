"""Where two joined wheels touch, and how the one turns the other."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from freecad_bearings.core.errors import InputError
from freecad_bearings.core.machine.wheels import STRANDED, Wheel
from freecad_bearings.core.wording import say

_MATES = {"worm": "worm_wheel", "worm_wheel": "worm", **{kind: kind for kind in ("cylindrical", "bevel", *STRANDED)}}
_PARALLEL = 0.9995  # the cosine of 1.8°
_ACROSS = 0.2  # the cosine between a worm and its wheel, at most
_SAME_PITCH = 0.03
_SAME_HELIX = math.radians(1.5)
_DEPTHS = (1.4, 2.6)  # in modules, by which the tips may reach past each other; 2 is usual, however they are shifted


class Contact(NamedTuple):
    angles: tuple[float, float]  # of the mesh or the pull, on the driving and on the driven shaft
    speed_ratio: float  # driven over driving, each about its own +x
    own_efficiency: float | None  # of a worm drive, whose tooth forces depend on it


class Misfit(NamedTuple):
    fact: str
    is_fatal: bool  # as drawn, the two cannot run together


def why_not_joined(first: Wheel, second: Wheel) -> str | None:
    both = f"{first.name} and {second.name}"
    cosine = abs(first.axis @ second.axis)
    if first.shaft == second.shaft:
        return f"{both} are on one shaft."
    if _MATES.get(first.kind) != second.kind or (first.is_internal and second.is_internal):
        return f"{both} cannot run together: join like gears, a worm and its wheel, two pulleys or two sprockets."
    if first.kind in ("cylindrical", *STRANDED) and cosine < _PARALLEL:
        return f"The shafts of {both} are not parallel. For gears, make them bevel gears, or a worm and its wheel."
    if first.kind == "bevel" and cosine > _PARALLEL:
        return f"{both} are bevel gears, but their shafts are parallel."
    if first.kind.startswith("worm") and cosine > _ACROSS:
        return f"{both} are a worm and its wheel, but their shafts are not at right angles."
    if not (_towards(first, second).any() and _towards(second, first).any()):
        return f"The middle of one of {both} lies on the other's axis, so they cannot touch."
    return None


def contact_of(driving: Wheel, driven: Wheel) -> Contact:
    if reason := why_not_joined(driving, driven):
        raise InputError(reason)
    if driving.kind == "worm_wheel":
        raise InputError(f"{driving.name} would drive the worm {driven.name}. Only a worm that drives is calculated.")
    out, back = _radials(driving, driven)
    angles = driving.frame.angle_of(out), driven.frame.angle_of(back)
    ratio = driving.teeth / driven.teeth if driving.teeth and driven.teeth else driving.diameter / driven.diameter
    driven_moves = np.cross(driven.axis, back)
    if driving.kind in STRANDED:
        return Contact(angles, math.copysign(ratio, driving.axis @ driven.axis), None)
    if driving.kind != "worm":
        return Contact(angles, math.copysign(ratio, np.cross(driving.axis, out) @ driven_moves), None)
    lead, normal, friction = abs(driving.lead_angle), math.cos(driving.pressure_angle), driving.friction
    if not lead:
        raise InputError(f"{driving.name} needs its lead angle.")
    if not (driving.teeth and driven.teeth):
        ratio *= math.tan(lead)
    efficiency = (normal - friction * math.tan(lead)) / (normal + friction / math.tan(lead))
    # A right-hand worm that turns about its +x screws the wheel's teeth towards −x.
    return Contact(angles, math.copysign(ratio, -driving.lead_angle * (driving.axis @ driven_moves)), efficiency)


def are_in_mesh(first: Wheel, second: Wheel) -> bool:
    """As they are drawn."""
    is_possible = first.is_gear and why_not_joined(first, second) is None
    return is_possible and not any(misfit.is_fatal for misfit in misfits(first, second))


def could_share_a_strand(first: Wheel, second: Wheel) -> bool:
    """Whether two pulleys, or two sprockets of one pitch, stand clear of each other in one plane."""
    if first.kind not in STRANDED or why_not_joined(first, second) or any(misfits(first, second)):
        return False
    pitches = [wheel.diameter * math.sin(math.pi / wheel.teeth) for wheel in (first, second) if wheel.teeth]
    if len(pitches) == 2 and abs(pitches[0] / pitches[1] - 1) > 2 * _SAME_PITCH:
        return False
    return bool(np.linalg.norm(first.centre - second.centre) > (first.diameter + second.diameter) / 2)


def misfits(first: Wheel, second: Wheel) -> Iterator[Misfit]:
    """What speaks against the two running together as they are drawn."""
    both = f"{first.name} and {second.name}"
    out, back = _radials(first, second)
    gap = _pitch_point(second, back) - _pitch_point(first, out)
    module = max(first.module or 0.0, second.module or 0.0) or min(first.diameter, second.diameter) / 15
    if first.kind in ("cylindrical", *STRANDED) and first.width and second.width:
        narrower = min(first.width, second.width)
        shared = ((first.width + second.width) / 2 - abs(gap @ first.axis)) / narrower
        if shared <= 0:
            yield Misfit(say("{} miss one another by {:mm} along their shafts.", both, -shared * narrower), True)
        elif shared < 0.7:
            yield Misfit(say("{} share only {:percent.2} of the narrower one's width.", both, 100 * shared), False)
    if not first.is_gear:
        return
    miss = float(abs(gap @ out) if first.kind == "cylindrical" else np.linalg.norm(gap))
    # Shifted profiles move the axes by up to a module. A bevel gear's mean circle is only roughly known.
    play = 1.2 * module + (0.0 if first.kind == "cylindrical" else 0.25 * max(first.width, second.width))
    if miss > play:
        yield Misfit(say("the pitch circles of {} miss one another by {:mm}.", both, miss), miss > 1.6 * play)
    if first.kind != "cylindrical":
        return
    if miss <= play and all(not w.is_internal and w.outside > w.diameter + module / 10 for w in (first, second)):
        depth = (first.outside - first.diameter + second.outside - second.diameter) / 2 - float(gap @ out)
        if first.module and not _DEPTHS[0] < depth / module < _DEPTHS[1]:
            text = "the teeth of {} reach {:mm} into one another, and should reach {:mm}."
            yield Misfit(say(text, both, depth, 2 * module), False)
    pitches = [wheel.diameter / wheel.teeth for wheel in (first, second) if wheel.teeth]
    if len(pitches) == 2 and abs(pitches[0] / pitches[1] - 1) > _SAME_PITCH:
        yield Misfit(say("{} have {:mm} and {:mm} of pitch diameter for each tooth.", both, *pitches), False)
    hand = 1 if first.is_internal or second.is_internal else -1
    if abs(first.helix_angle - hand * second.helix_angle) > _SAME_HELIX:
        angles = math.degrees(first.helix_angle), math.degrees(second.helix_angle)
        yield Misfit(say("the helix angles of {}, {:deg} and {:deg}, do not match.", both, *angles), False)


def _towards(wheel: Wheel, other: Wheel) -> np.ndarray:
    """Across the wheel's axis, of length 1; or nothing."""
    between = other.centre - wheel.centre
    across = between - (between @ wheel.axis) * wheel.axis
    length = float(np.linalg.norm(across))
    return across / length if length > 1e-6 else np.zeros(3)


def _pitch_point(wheel: Wheel, radial: np.ndarray) -> np.ndarray:
    return wheel.centre + radial * wheel.diameter / 2


def _radials(first: Wheel, second: Wheel) -> tuple[np.ndarray, np.ndarray]:
    """From each axis towards the mesh or the pull."""
    out, back = _towards(first, second), _towards(second, first)
    if first.kind.startswith("worm"):
        normal = np.cross(first.axis, second.axis)
        normal *= math.copysign(1 / float(np.linalg.norm(normal)), normal @ out)
        return normal, -normal
    return -out if second.is_internal else out, -back if first.is_internal else back
