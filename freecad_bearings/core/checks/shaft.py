"""The checks on the shaft itself, and on the design as a whole."""

from itertools import combinations

from freecad_bearings.core.checks.remark import Remark, Remarks, apart, figure
from freecad_bearings.core.design.model import Design
from freecad_bearings.core.rating.life import STATIC_SPEED_RPM
from freecad_bearings.core.result.shaft import ShaftResult
from freecad_bearings.core.system.state import Solved

_CRITICAL_BAND = 0.2
_USUAL_YIELD_SAFETY = 1.5
_SMALL_SLOPE_MRAD = 100


def shaft_remarks(design: Design, shaft: ShaftResult) -> Remarks:
    if shaft.unbalanced_torque_Nm:
        fact = f"a torque of {figure(abs(shaft.unbalanced_torque_Nm))} N·m has nothing to take it."
        way_out = "The reactions hold if a coupling takes it. Add that as a load that balances the torque."
        yield Remark("warning", "torque_unbalanced", fact, way_out)
    yield from _stress(shaft)
    yield from _speeds(design, shaft)
    for gear in shaft.gears:
        for what, unit, value, limit in (
            ("slope", "mrad", gear.slope_mrad, gear.slope_limit_mrad),
            ("deflection", "mm", gear.deflection_mm, gear.deflection_limit_mm),
        ):
            if value > limit:
                actual, usual = apart(value, limit)
                fact = f"at {gear.name} the shaft's {what} is {actual} {unit}; gears usually allow {usual}."
                yield Remark("warning", "gear_misaligned", fact, "Stiffen the shaft, or crown the teeth.")
    if max(shaft.diagrams.slope_mrad) > _SMALL_SLOPE_MRAD:
        fact = "the shaft bends too far for beam theory, so its figures are rough."
        yield Remark("warning", "outside_range", fact, "Check the loads' units.")


def _stress(shaft: ShaftResult) -> Remarks:
    fact = (
        f"the shaft's nominal stress is {figure(shaft.max_stress_MPa)} MPa at x = "
        f"{figure(shaft.peak_stress.x_mm, 4)} mm"
    )
    if shaft.yield_safety is None:
        if shaft.max_stress_MPa > 235 / _USUAL_YIELD_SAFETY:
            fact += ", much for a plain steel, and no yield strength is given."
            yield Remark("warning", "shaft_stress_high", fact, "Name the shaft's material.")
        return
    fact += f": a safety of {apart(shaft.yield_safety, 1)[0]} against yield."
    way_out = "Thicken the shaft there, or take a stronger steel."
    if shaft.yield_safety < 1:
        yield Remark("error", "shaft_overstressed", fact, way_out)
    elif shaft.yield_safety < _USUAL_YIELD_SAFETY:
        yield Remark("warning", "shaft_stress_high", f"{fact} Notches and fatigue need more.", way_out)


def _speeds(design: Design, shaft: ShaftResult) -> Remarks:
    speeds = {abs(step.speed_rpm) for step in design.operation.duty}
    for order, critical in zip(("first", "second", "third"), shaft.critical_speeds_rpm, strict=False):
        speed = min(speeds, key=lambda speed: abs(speed - critical))
        if abs(speed - critical) <= _CRITICAL_BAND * speed:
            fact = f"{figure(speed, 5)} r/min is within 20 % of the {order} critical speed, {figure(critical)} r/min."
            yield Remark("warning", "near_critical_speed", fact, "Change the speed, or stiffen the shaft.")
    if shaft.critical_speeds_rpm and max(speeds) > shaft.critical_speeds_rpm[0] / (1 - _CRITICAL_BAND):
        fact = (
            f"the shaft passes its first critical speed, {figure(shaft.critical_speeds_rpm[0])} r/min, as it runs up."
        )
        yield Remark("note", "above_critical_speed", fact, "Higher ones than the third are not computed.")


def design_remarks(design: Design, solved: Solved) -> Remarks:
    operation, method = design.operation, design.options.life_method
    for caution in design.cautions:
        yield Remark("warning", "check_input", f"check the input: {caution}")
    if operation.top_speed_rpm <= STATIC_SPEED_RPM:
        yield Remark(
            "note", "static_criterion", "up to 10 r/min a bearing is judged by its static rating, not its life."
        )
    elif operation.required_life_h is None:
        yield Remark("note", "no_required_life", "no life is required, so the lives are shown but not judged.")
    elif method in ("L10", "L10r") and operation.reliability_percent > 90:
        fact = f"only {method} is judged, which is at 90 % reliability and not {operation.reliability_percent:g} %."
        yield Remark("warning", "check_input", fact, "Leave life_method out.")
    if design.shaft is None:
        return
    if all(mount.way is None for mount in solved.mounts):
        yield Remark("warning", "not_located", "every support floats, so nothing holds the shaft axially.")
    locating = [mount.support.name for mount in solved.mounts if mount.way == 0]
    if len(locating) > 1:
        fact = (
            f"the shaft is located by {' and '.join(locating)}. Its growth with heat, not modelled here, "
            "would load them."
        )
        yield Remark("warning", "located_twice", fact, "Let all but one float.")
    for first, second in combinations(solved.mounts, 2):
        if first.bearing and second.bearing:
            overlap = (first.bearing.width + second.bearing.width) / 2 - abs(first.x - second.x)
            if overlap > 0.05:
                fact = f"the bearings {first.support.name} and {second.support.name} overlap by {figure(overlap)} mm."
                yield Remark("warning", "seat_mismatch", fact, "Move them apart.")
