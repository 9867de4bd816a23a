"""Whether something holds a bearing's inner ring against its thrust, and is strong enough."""

from freecad_bearings.core.analysis.lives import Rated
from freecad_bearings.core.checks.remark import Remark, Remarks
from freecad_bearings.core.design.shaft import Notch, Shaft
from freecad_bearings.core.fatigue.metal import metal_of
from freecad_bearings.core.shaft.retainers import nut_for, ring_for
from freecad_bearings.core.wording import apart, say

_HOLDERS = {"ring_groove": "ring", "groove": "ring", "thread": "nut"}
_LEAST_THRUST = 1.0  # N
_LEAST_REACH = 5.0  # mm of washers and reliefs between a ring and what holds it


def retention_remarks(rated: Rated) -> Remarks:
    shaft, mount, held_by = rated.design.shaft, rated.mount, rated.mount.support.held_by
    if shaft is None or mount.way is None or rated.kind.set_screws:
        return
    if not (rated.design.from_model or held_by in ("ring", "nut")):
        return
    for side, thrust in _thrusts(rated).items():
        if thrust < _LEAST_THRUST or _has_shoulder(shaft, rated, side):
            continue
        holder = held_by or _drawn_holder(shaft, rated, side)
        if holder:
            yield from _overload(shaft, rated, holder, thrust)
        elif shaft.origin == "assembly" or any(notch.kind in ("ring_groove", "thread") for notch in shaft.notches):
            text = "nothing on the {} side holds the inner ring of the {} against its thrust of {:N}."
            fact = say(text, "+x" if side > 0 else "−x", rated.bearing.designation, thrust)
            yield Remark("warning", "not_retained", fact, "Add a ring groove or a lock nut, or say what it is held by.")


def _thrusts(rated: Rated) -> dict[int, float]:
    """By the side of the ring on which the shaft must push it."""
    thrusts = [rated.operation.peak_factor * load.thrust for load in rated.carried]
    if rated.operation.torque == "reversing" and rated.mount.way == 0:
        thrusts += [-thrust for thrust in thrusts]
    return {-1: max(thrusts), 1: -min(thrusts)}


def _face_and_reach(rated: Rated, side: int) -> tuple[float, float]:
    face = rated.mount.x + rated.bearing.extent(rated.mount.facing)[side > 0]
    return face, max(_LEAST_REACH, rated.bearing.width / 2)


def _has_shoulder(shaft: Shaft, rated: Rated, side: int) -> bool:
    face, reach = _face_and_reach(rated, side)
    low, high = sorted((rated.mount.x, face + side * reach))
    start = 0.0
    for section in shaft.sections:
        end = start + section.length
        if start < high and end > low and max(section.diameter, section.end_diameter) > rated.bearing.bore + 0.5:
            return True
        start = end
    return False


def _drawn_holder(shaft: Shaft, rated: Rated, side: int) -> str | None:
    face, reach = _face_and_reach(rated, side)

    def is_beside(notch: Notch) -> bool:
        half = (notch.length or notch.width or 0.0) / 2
        return side * (notch.x - rated.mount.x) > 0 and side * (notch.x - face) - half <= reach

    kinds = {_HOLDERS[notch.kind] for notch in shaft.notches if notch.kind in _HOLDERS and is_beside(notch)}
    return min(kinds, default=None)  # a groove before a thread is its relief


def _overload(shaft: Shaft, rated: Rated, holder: str, thrust: float) -> Remarks:
    bearing = rated.bearing
    if holder == "ring" and (ring := ring_for(bearing.bore)):
        strength = metal_of(shaft.material, shaft.blank).yield_strength
        name, capacity = "a retaining ring", ring.capacity(strength, bearing.chamfer)
        way_out = "Take a lock nut, or put a support washer before the ring."
    elif holder == "nut" and (nut := nut_for(bearing.bore)):
        name, capacity, way_out = f"a lock nut {nut.designation}", nut.capacity, "Take a stronger nut, or an end plate."
    else:
        return
    if thrust > capacity:
        text = "the thrust is {}, and {} before the {} safely holds {}."
        actual, allowed = apart(thrust, capacity, "N")
        fact = say(text, actual, name, bearing.designation, allowed)
        yield Remark("warning", "retainer_overloaded", fact, way_out, capacity / thrust)
