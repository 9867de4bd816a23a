"""Advice on how a bearing runs: its load, contacts and speed. None of it rejects a bearing."""

import math

from freecad_bearings.core.analysis.lives import Rated
from freecad_bearings.core.analysis.running import least_load
from freecad_bearings.core.checks.remark import Pull, Remark, Remarks
from freecad_bearings.core.checks.requirements import STRONGER, too_fast_for_grease
from freecad_bearings.core.design.model import STATIC_SPEED_RPM
from freecad_bearings.core.rating.oscillation import LEAST_AMPLITUDE_DEG, brinelling_amplitude
from freecad_bearings.core.wording import say

# MPa at C0 after ISO 76, by the rolling element and whether the bearing aligns itself
_STATIC_PRESSURE = {("ball", False): 4200, ("ball", True): 4600, ("roller", False): 4000, ("roller", True): 4000}


def running_advice(rated: Rated) -> Remarks:
    for check in (_loads, _own_tilt_limit, _with_no_shaft, _contacts, _speeds, _oscillation, _other_lives):
        yield from check(rated)


def _loads(rated: Rated) -> Remarks:
    bearing, kind, duty = rated.bearing, rated.kind, rated.operation.duty
    turning = [i for i in rated.lasting if abs(duty[i].speed_rpm) > STATIC_SPEED_RPM and not duty[i].amplitude_deg]
    loads = rated.loads_with_clearance(rated.clearance.operating_um) if kind.clearance_table else None
    light = [(loads[i] if loads else rated.steps[i].equivalent_load_N, least_load(rated, i)) for i in turning]
    if too_light := [(load, least) for load, least in light if load < least]:
        fact = say("the load is {:N}, and below {:N} the {}s may skid.", *min(too_light), kind.rolling)
        cure = say("Take a ball bearing")
        if takes_a_spring(rated):
            cure = say("Preload it with a spring of about {:N.2}", _spring_N(rated, max(least for _, least in light)))
        pull = Pull("size", -1, cure + ".")
        yield Remark("warning", "load_too_light", fact, cure + ", or take a smaller bearing.", pull=pull)
    steps = [rated.steps[i] for i in (rated.lasting if rated.required_life else turning)]
    if (load := max((step.equivalent_load_N for step in steps), default=0.0)) > min(bearing.C / 2, bearing.C0):
        fact = say("P = {:N} is above C/2 or C0, where the life formulas no longer hold.", load)
        stronger = STRONGER._replace(otherwise="Ask its maker.")
        yield Remark("warning", "outside_range", fact, "Take a stronger bearing, or ask its maker.", pull=stronger)
    if beyond := [step.factors for step in steps if step.factors.beyond_table]:
        fact = say("{} = {:.3} is beyond the table of X and Y.", beyond[0].table_argument, beyond[0].table_value)
        yield Remark("warning", "outside_range", fact, "Its last row is used.")
    if kind.self_aligning and any(step.axial_N > (step.factors.e or 0) * step.radial_N for step in steps):
        fact = say("the thrust is so large that one row of the {} carries nearly all the load.", bearing.designation)
        yield Remark("note", "one_row_loaded", fact, "This type suits a little thrust only.")


def takes_a_spring(rated: Rated) -> bool:
    """Whether an axial spring would load all its elements."""
    return rated.kind.rolling == "ball" or rated.kind.is_thrust or bool(rated.kind.induction)


def _spring_N(rated: Rated, least: float) -> float:
    """An inclined row counts little more than half its thrust as P. Makers give motors 5 to 10 N per mm of bore."""
    return max(2 * least, 5 * rated.bearing.bore)


def _own_tilt_limit(rated: Rated) -> Remarks:
    """Elastic supports show what such a tilt costs."""
    usual = 1000 * rated.kind.tilt_allowed(rated.bearing, rated.clearance.clearance_class, rated.clearance.operating_um)
    tilt = max(step.tilt_mrad for step in rated.steps)
    if not rated.peaks and usual < tilt <= 1000 * rated.tilt_limit and rated.mount.support.tilt_limit:
        text = "the tilt is {:mrad}, and makers allow {:mrad}. The catalogue method leaves out what that costs in life."
        yield Remark("warning", "outside_range", say(text, tilt, usual), "Calculate with elastic supports.")


def _with_no_shaft(rated: Rated) -> Remarks:
    mount, name = rated.mount, rated.bearing.designation
    if mount.seat:
        return
    if mount.induction and (needed := max(mount.induction * s.radial_N - s.axial_N for s in rated.steps)) > 1e-6:
        fact = say("the {} needs {:N} more thrust to carry its radial load.", name, needed)
        yield Remark("warning", "bearing_unopposed", fact, "An opposed bearing is assumed to supply it.")
    if mount.support.moment and not rated.peaks:
        way_out = "Calculate with elastic supports."
        yield Remark("warning", "outside_range", "the catalogue method takes no account of the given moment.", way_out)
    opposed = any(other.sense * mount.support.sense < 0 for other in rated.design.supports)
    if mount.induction and not opposed and (mount.support.operating_clearance or 0.0) < 0:
        fact = say("the {} has no clearance of its own, so alone it has no preload either.", name)
        yield Remark(
            "warning", "check_input", fact, "Give both bearings of the pair, or add the preload to its thrust."
        )


def _contacts(rated: Rated) -> Remarks:
    if not rated.peaks:
        return
    overrun, pressure = max(peak.overrun for peak in rated.peaks), max(peak.pressure for peak in rated.peaks)
    if overrun > 0:
        text = "the contact ellipse would pass the raceway's edge, whose height is estimated, by {:deg.2}."
        way_out = "The life is then shorter than computed. Lessen the thrust or the tilt, or ask the maker."
        yield Remark("warning", "ellipse_truncated", say(text, math.degrees(overrun)), way_out)
    if pressure > (limit := _STATIC_PRESSURE[rated.kind.rolling, rated.kind.self_aligning]):
        fact = say("the contact pressure is {:MPa}; from about {:MPa} the raceways are dented.", pressure, limit)
        yield Remark("warning", "pressure_high", fact, "Lessen the load, tilt or preload.")
    # The edge factor is stated for tilts up to 4′.
    tilt = max(step.tilt_mrad for step in rated.steps)
    if rated.kind.rolling == "roller" and not rated.kind.self_aligning and tilt > 1000 * math.radians(4 / 60):
        yield Remark("warning", "outside_range", "beyond a tilt of 4′ the rollers' edge stress, and so L10r, is rough.")


def _speeds(rated: Rated) -> Remarks:
    advised = rated.kind.advised_speed_m_s
    fastest = max((abs(rated.steps[i].speed_rpm) for i in rated.lasting), default=0.0)
    if advised and (speed := math.pi * rated.bearing.pitch_diameter * fastest / 60_000) > advised:
        fact = say("the pitch circle runs at {:m_s}; a {} runs well up to {:m_s}.", speed, rated.kind.label, advised)
        yield Remark("warning", "speed_too_high", fact, "Consider angular contact ball bearings.")
    yield from (remark for remark in too_fast_for_grease(rated) if remark.level == "warning")


def _oscillation(rated: Rated) -> Remarks:
    amplitudes = [rated.operation.duty[i].amplitude_deg for i in rated.lasting]
    if not amplitudes or None in amplitudes:  # a step that turns spreads the lubricant again
        return
    amplitude, least = min(filter(None, amplitudes)), brinelling_amplitude(rated.bearing)
    if amplitude < least:
        text = "below ±{:deg.2} the {}s rub the lubricant out of their tracks and wear dents; the swing is ±{:deg}."
        fact = say(text, least, rated.kind.rolling, amplitude)
        if amplitude < LEAST_AMPLITUDE_DEG:
            fact += say(" The life means little then, and is that for ±{:deg}.", LEAST_AMPLITUDE_DEG)
        way_out = "Give it a full turn now and then, use a grease against fretting, and size it by its static safety."
        yield Remark("warning", "false_brinelling", fact, way_out)


def _other_lives(rated: Rated) -> Remarks:
    """Where one life was asked for, and it passes."""
    method, required, governing = rated.design.options.life_method, rated.required_life, rated.governing
    if not (method and required and governing and governing.hours >= required):
        return
    least = min(rated.judged_by(None), key=lambda life: life.hours)
    if least.hours < required:
        fact = say(
            "only {} is judged, as asked. {} is {:h}, short of the {:h.6} required.",
            method,
            least.name,
            least.hours,
            required,
        )
        yield Remark("warning", "life_waived", fact, "Have all lives judged, unless you know why that one is too low.")
