"""The checks on the shaft itself."""

from freecad_bearings.core.checks.fatigue import fatigue_remarks
from freecad_bearings.core.checks.remark import Remark, Remarks
from freecad_bearings.core.design.model import Design
from freecad_bearings.core.result.fatigue import Proof
from freecad_bearings.core.result.shaft import PeakStress, ShaftResult
from freecad_bearings.core.wording import apart, say

CRITICAL_BAND = 0.2
_SMALL_SLOPE_MRAD = 100


def strength_remarks(design: Design, proof: Proof, peak: PeakStress, yield_safety: float | None) -> Remarks:
    remarks = list(fatigue_remarks(design, proof))
    yield from remarks
    if yield_safety is not None and yield_safety < 1 and all(r.code != "shaft_overstressed" for r in remarks):
        text = "the shaft's nominal stress is {:MPa} at x = {:mm.4}: a safety of {} against yield."
        fact = say(text, peak.von_mises_MPa, peak.x_mm, apart(yield_safety, 1)[0])
        yield Remark("error", "shaft_overstressed", fact, "Thicken the shaft there, or take a stronger steel.")


def shaft_remarks(design: Design, shaft: ShaftResult) -> Remarks:
    if shaft.unbalanced_torque_Nm:
        fact = say("a torque of {:Nm} has nothing to take it.", abs(shaft.unbalanced_torque_Nm))
        way_out = "The reactions hold if a coupling takes it. Add that as a load that balances the torque."
        yield Remark("warning", "torque_unbalanced", fact, way_out)
    yield from _speeds(design, shaft)
    places = [(gear.x_mm, gear.deflection_limit_mm) for gear in shaft.gears]  # an idler has a load for each mesh
    for gear in (gear for n, gear in enumerate(shaft.gears) if places.index(places[n]) == n):
        for what, dimension, value, limit, way_out in (
            ("slope", "mrad", gear.slope_mrad, gear.slope_limit_mrad, "Stiffen the shaft, or crown the teeth."),
            ("deflection", "mm", gear.deflection_mm, gear.deflection_limit_mm, "Stiffen the shaft or its bearings."),
        ):
            if value > limit:
                actual, usual = apart(value, limit, dimension)
                fact = say("at {} the shaft's {} is {}; gears usually allow {}.", gear.name, what, actual, usual)
                yield Remark("warning", "gear_misaligned", fact, way_out)
    if max(shaft.diagrams.slope_mrad) > _SMALL_SLOPE_MRAD:
        fact = say("the shaft bends too far for beam theory, so its figures are rough.")
        yield Remark("warning", "outside_range", fact, "Check the loads' units.")


def _speeds(design: Design, shaft: ShaftResult) -> Remarks:
    operation = design.operation
    speeds = {abs(operation.duty[i].speed_rpm) for i in operation.lasting_steps} | {operation.top_speed_rpm}
    orders = zip(
        ("first", "second", "third"), shaft.critical_speeds_rpm, shaft.stiffer_critical_speeds_rpm, strict=False
    )
    for order, lowest, highest in orders:
        gap, speed, critical = min(
            (abs(s - c) - CRITICAL_BAND * s, s, c) for s in speeds for c in [min(max(s, lowest), highest)]
        )
        if gap <= 0:
            span = say("{:rpm}", critical)
            if lowest < speed and highest > 1.05 * lowest:
                span = say("{:.3} to {:rpm} by the bearings' load and plane", lowest, highest)
            fact = say("{:rpm.5} is within 20 % of the {} critical speed, {}.", speed, order, span)
            yield Remark("warning", "near_critical_speed", fact, "Change the speed, the span or the shaft's diameter.")
    if shaft.critical_speeds_rpm and max(speeds) > shaft.critical_speeds_rpm[0] / (1 - CRITICAL_BAND):
        fact = say("the shaft passes its first critical speed, {:rpm}, as it runs up.", shaft.critical_speeds_rpm[0])
        yield Remark("note", "above_critical_speed", fact, "Pass it quickly, with a well balanced rotor.")
    if shaft.critical_speeds_rpm[2:] and max(speeds) > shaft.stiffer_critical_speeds_rpm[2]:
        fact = say("the shaft runs above its third critical speed, and higher ones are not computed.")
        yield Remark("warning", "near_critical_speed", fact, "Stiffen it, or add a bearing.")
