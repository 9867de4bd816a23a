"""Keys that were given but have no effect on this design. None is passed over in silence."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from freecad_bearings.core.design.model import Design

_NEED_A_SHAFT = {
    "options": ("shear", "shoulder_relief", "gravity", "fatigue_method", "overload_case"),
    "operation": ("torque", "required_fatigue_safety"),
}


class Unused(NamedTuple):
    reason: str
    misleads: bool = False  # the user would think that it counts towards the verdict


def unused_keys(data: Mapping[str, Any], design: Design) -> Iterator[Unused]:
    """`data` is the checked design as it was typed, without defaults."""
    given = {part: _given(data.get(part)) for part in _NEED_A_SHAFT}
    if design.shaft is None:
        yield from _with_no_shaft(data, given, design)
    elif "gravity" in given["options"] and design.options.self_weight is False:
        yield Unused("the direction of gravity, since weight is left out")
    if design.shaft and design.shaft.fixed_diameters and not design.shaft.is_blank:
        yield Unused("the fixed diameters, which only guide sizing")
    if "overload_case" in given["options"] and design.shaft and design.options.fatigue_method != "DIN 743":
        yield Unused("the overload case, which belongs to DIN 743")
    if "application" in given["operation"] and not design.operation.application:
        yield Unused("the application, since a life is given")
    if "population" in given["operation"] and not design.operation.required_life_h:
        yield Unused("the number of bearings in service, since no life is required")
    if design.options.same_bearing and all(support.bearing for support in design.supports):
        yield Unused("the wish for one designation, since every bearing is named")
    yield from _of_supports(design)
    yield from _of_loads(data, design)


def _given(values: Mapping[str, Any] | None) -> dict[str, Any]:
    return {name: value for name, value in (values or {}).items() if value is not None}


def _with_no_shaft(data: Mapping[str, Any], given: Mapping[str, Mapping[str, Any]], design: Design) -> Iterator[Unused]:
    if given["options"].get("self_weight"):
        yield Unused("with no shaft there is no weight to add. Include it in each support's loads.", misleads=True)
    if any(step.axial_load for step in design.operation.duty) and all(s.axial == "floating" for s in design.supports):
        yield Unused("every support floats, so none takes the duty steps' thrust. Let one locate.", misleads=True)
    placed = any(_given(item).keys() & {"x_mm", "against_shoulder", "held_by"} for item in data["supports"])
    if placed or any(name in given[part] for part, names in _NEED_A_SHAFT.items() for name in names):
        yield Unused("positions and the settings for a shaft, since there is none")


def _of_supports(design: Design) -> Iterator[Unused]:
    for support in design.supports:
        if support.bearing and (support.types or support.series):
            yield Unused(f"the types and series at {support.name}, which only guide selection")
        if support.operating_clearance is not None and support.clearance:
            yield Unused(f"the clearance class at {support.name}, since the operating clearance is given")


def _of_loads(data: Mapping[str, Any], design: Design) -> Iterator[Unused]:
    stepped = {name for step in design.operation.duty for name, factor in step.factors if factor != 1}
    for typed, load in zip(data.get("loads") or (), design.loads, strict=True):
        if typed.get("unbalance_angle_deg") and not load.unbalance_g_mm:
            yield Unused(f"the angle of the unbalance at {load.name}, since it has none")
        hub, pressed = load.hub, load.connection == "press_fit" or load.hub.fit
        if (hub.outside or hub.friction) and not pressed:
            yield Unused(f"the hub's outside diameter and friction at {load.name}, since it names no press fit")
        if (hub.keys or hub.key_yield_strength) and (pressed or load.connection in ("spline", "integral")):
            yield Unused(f"the keys at {load.name}, since it is not keyed")
        if load.balances_torque and load.name in stepped and not (any(load.force) or any(load.moment)):
            reason = f"{load.name} takes whatever torque is left, so a duty step's factor on it changes nothing."
            yield Unused(f"{reason} Put the factor on the load that gives the torque.", misleads=True)
