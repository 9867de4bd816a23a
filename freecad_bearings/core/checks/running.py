"""Advice on how a bearing runs: lubrication, load, speed and surroundings. None of it rejects a bearing."""

import math

from freecad_bearings.core.analysis.lives import Rated
from freecad_bearings.core.checks.remark import Remark, Remarks, figure
from freecad_bearings.core.design.model import Design
from freecad_bearings.core.rating.friction import VISCOSITY_RANGE
from freecad_bearings.core.rating.life import KAPPA_RANGE, STATIC_SPEED_RPM

_CLOSED_SPEED_SHARE = {"sealed": 0.5, "shielded": 0.8}  # of the open bearing's limit: our rule of thumb
# MPa at C0 after ISO 76, by the rolling element and whether the bearing aligns itself
_STATIC_PRESSURE = {("ball", False): 4200, ("ball", True): 4600, ("roller", False): 4000, ("roller", True): 4000}
_HOT_C, _HOT_FOR_SEALS_C, _HOT_FOR_EP_C = 120, 100, 80


def running_advice(rated: Rated) -> Remarks:
    for check in (_lubrication, _loads, _contacts, _speeds, _heat):
        yield from check(rated)


def _lubrication(rated: Rated) -> Remarks:
    films = [film for i in rated.running if (film := rated.films[i]).kappa]
    if not films:
        return
    kappas, viscosities = [film.kappa or 0.0 for film in films], [film.viscosity or 0.0 for film in films]
    thinnest = films[kappas.index(min(kappas))]
    if min(kappas) < 1:
        grades = [(kappa, grade) for kappa in (1, 2) if (grade := rated.grade_for(kappa))]
        oils = ", ".join(f"ISO VG {grade} gives κ = {kappa}" for kappa, grade in grades)
        fact = f"κ is {figure(min(kappas), 2)}, so the film does not separate the surfaces."
        if min(kappas) < KAPPA_RANGE[0]:
            fact += " Below 0.1, Lnm and Lnmr do not apply."
        way_out = (
            f"κ = 1 takes {figure(thinnest.reference or 0)} mm²/s at the operating temperature{oils and ': '}{oils}."
        )
        yield Remark(
            "warning", "lubrication_poor", fact, way_out + " EP additives help." * (not rated.operation.ep_additives)
        )
    if max(kappas) > KAPPA_RANGE[1]:
        fact = f"κ is {figure(max(kappas), 2)}; the life counts it as 4."
        yield Remark("note", "outside_range", fact, "A thinner lubricant would run cooler.")
    if rated.kind.friction and not VISCOSITY_RANGE[0] <= min(viscosities) <= max(viscosities) <= VISCOSITY_RANGE[1]:
        yield Remark(
            "warning", "outside_range", "the friction model holds for 2 to 500 mm²/s only, so its figure is rough."
        )
    if rated.operation.ep_additives and min(kappas) < 1 and rated.contamination < 0.2:
        yield Remark("note", "outside_range", "EP additives do not count towards aISO where eC is below 0.2.")


def _loads(rated: Rated) -> Remarks:
    bearing, kind = rated.bearing, rated.kind
    steps = [step for i in rated.running if abs((step := rated.steps[i]).speed_rpm) > STATIC_SPEED_RPM]
    loads, least = [step.equivalent_load_N for step in steps], kind.minimum_load(bearing)
    if loads and min(loads) < least:
        fact = f"the load is {figure(min(loads))} N, and below {figure(least)} N the {kind.rolling}s may skid."
        yield Remark("warning", "load_too_light", fact, "Take a smaller bearing, or preload it.")
    if loads and max(loads) > min(bearing.C / 2, bearing.C0):
        fact = f"P = {figure(max(loads))} N is above C/2 or C0, where the life formulas no longer hold."
        yield Remark("warning", "outside_range", fact, "Take a stronger bearing, or ask its maker.")
    if beyond := [step.factors for step in rated.steps if step.factors.beyond_table]:
        fact = f"{beyond[0].table_argument} = {figure(beyond[0].table_value or 0)} is beyond the table of X and Y."
        yield Remark("warning", "outside_range", fact, "Its last row is used.")
    if kind.self_aligning and any(step.axial_N > (step.factors.e or 0) * step.radial_N for step in steps):
        fact = f"the thrust is so large that one row of the {bearing.designation} carries nearly all the load."
        yield Remark("note", "one_row_loaded", fact, "This type suits a little thrust only.")
    if kind.induction and not rated.mount.seat:
        needed = max(rated.mount.induction * step.radial_N - step.axial_N for step in rated.steps)
        if needed > 1e-6:
            fact = f"the {bearing.designation} needs {figure(needed)} N more thrust to carry its radial load."
            yield Remark("warning", "bearing_unopposed", fact, "An opposed bearing is assumed to supply it.")
    if rated.mount.support.moment and not rated.peaks:
        yield Remark("warning", "outside_range", "the catalogue method takes no account of the given moment.")


def _contacts(rated: Rated) -> Remarks:
    if not rated.peaks:
        return
    overrun, pressure = max(peak.overrun for peak in rated.peaks), max(peak.pressure for peak in rated.peaks)
    if overrun > 0:
        fact = (
            "the contact ellipse would pass the raceway's edge, whose height is estimated, "
            f"by {math.degrees(overrun):.1f}°."
        )
        way_out = "The life is then shorter than computed. Lessen the thrust, tilt or clearance, or ask the maker."
        yield Remark("warning", "ellipse_truncated", fact, way_out)
    if pressure > (limit := _STATIC_PRESSURE[rated.kind.rolling, rated.kind.self_aligning]):
        fact = f"the contact pressure is {figure(pressure)} MPa; from about {limit} MPa the raceways are dented."
        yield Remark("warning", "pressure_high", fact, "Lessen the load, tilt or preload.")
    # The edge factor is stated for tilts up to 4′.
    tilt = max(step.tilt_mrad for step in rated.steps)
    if rated.kind.rolling == "roller" and not rated.kind.self_aligning and tilt > 1000 * math.radians(4 / 60):
        yield Remark("warning", "outside_range", "beyond a tilt of 4′ the rollers' edge stress, and so L10r, is rough.")


def _speeds(rated: Rated) -> Remarks:
    bearing, advised, speed = rated.bearing, rated.kind.advised_speed_m_s, rated.operation.top_speed_rpm
    if advised and rated.pitch_speed_m_s > advised:
        fact = (
            f"the pitch circle runs at {figure(rated.pitch_speed_m_s)} m/s; "
            f"a {rated.kind.label} runs well up to {advised:g}."
        )
        yield Remark("warning", "speed_too_high", fact, "Consider angular contact ball bearings.")
    limit, share = bearing.limit_speed_rpm, _CLOSED_SPEED_SHARE.get(bearing.suffix.closure)
    if limit and share and bearing.suffix.text and share * limit < speed <= limit:
        fact = f"a {bearing.suffix.closure} bearing allows only about {figure(share * limit, 2)} r/min."
        yield Remark("warning", "speed_too_high", fact, "Ask its maker, or take an open one.")


def _hottest(design: Design) -> float:
    return max((step.temperature_C for step in design.operation.duty if step.temperature_C is not None), default=20)


def _heat(rated: Rated) -> Remarks:
    hottest = _hottest(rated.design)
    if rated.bearing.suffix.closure != "open" and hottest > _HOT_FOR_SEALS_C:
        fact = f"at {hottest:g} °C ordinary seals and grease age quickly."
        yield Remark("warning", "surroundings", fact, "Ask for fluoro-rubber seals and a high-temperature grease.")
    if hottest > _HOT_FOR_EP_C and any(step.ep_credit for step in rated.steps):
        fact = f"aISO counts on EP additives, which SKF allows only below {_HOT_FOR_EP_C} °C."
        yield Remark("warning", "outside_range", fact, "Confirm it with the lubricant's maker.")


def surroundings_advice(design: Design) -> Remarks:
    operation, hottest = design.operation, _hottest(design)
    if hottest > _HOT_C:
        fact = f"at {hottest:g} °C ordinary rings may lose hardness and size, which the ratings here do not allow for."
        yield Remark(
            "warning", "surroundings", fact, "Order heat-stabilised rings, a metal cage and C3 or C4 clearance."
        )
    elif "heat" in operation.surroundings or hottest > _HOT_FOR_SEALS_C:
        way_out = "take C3 clearance, a metal cage and a lubricant for the temperature; above 120 °C, stabilised rings."
        yield Remark("note", "surroundings", "in heat,", way_out)
    level = operation.contamination
    dirty = level < 0.3 if isinstance(level, float) else str(level).startswith(("typical", "severe", "very"))
    if "dirt" in operation.surroundings or dirty:
        way_out = "take sealed bearings (2RS) or seal the housing: cleanliness lengthens the life more than size does."
        yield Remark("note", "surroundings", "in dirt,", way_out)
    if "dirt" in operation.surroundings and level is None:
        fact = "the surroundings are dirty, but eC has its default, which is for a clean lubricant."
        yield Remark("warning", "surroundings", fact, "Set the contamination.")
    if "corrosion" in operation.surroundings:
        way_out = "take contact seals and a rust-inhibiting grease, or stainless bearings, whose ratings are lower."
        yield Remark("note", "surroundings", "against corrosion,", way_out)
