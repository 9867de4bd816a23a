"""The catalogue method: induced thrust, X and Y, P, L10, the required rating and static safety."""

from freecad_bearings.core.rating.oscillation import LEAST_AMPLITUDE_DEG, critical_amplitude
from freecad_bearings.core.result.support import SupportResult
from freecad_bearings.report.blocks import Blocks, Paragraph
from freecad_bearings.report.formula import formula, stated
from freecad_bearings.report.sections.case import Case
from freecad_bearings.report.text import amount, number, rich
from freecad_bearings.report.units import measured

_ISO_281, _ISO_76 = "ISO 281", "ISO 76"


def equivalent_load(case: Case) -> Blocks:
    step = case.step
    origin = "the reactions" if case.result.shaft else "as given"
    origin += "" if case.steady else f", step {case.rating.worst_step + 1}"
    yield from _radial_load(case, origin)
    yield from _axial_load(case, origin)
    yield from _factors(case)
    radial = "V·F_r" if case.rating.rotation_factor != 1 else "F_r"
    source = _ISO_281 + ("; V: rotation factor" if case.rating.rotation_factor != 1 else "")
    yield case.line("Equivalent load", f"P = X·{radial} + Y·F_a", step.equivalent_load_N, "N", source)


def _radial_load(case: Case, origin: str) -> Blocks:
    step = case.step
    if not step.turning_N:
        yield stated("Radial load", "F_r", step.radial_N, "N", origin)
        return
    yield stated("Standing load", "F_s", step.standing_N, "N", origin)
    yield stated("Turning load", "F_u", step.turning_N, "N", "from the unbalance")
    values = measured("N", {"F_s": step.standing_N, "F_u": step.turning_N})
    equation = "F_r = F_u + F_s^2/(F_s + F_u)"
    yield formula("Mean radial load", equation, values, step.radial_N, "N", "SKF; over one turn")


def _opposite(case: Case) -> SupportResult | None:
    """The other bearing of a pair, where the makers' rule shared the thrust between just these two."""
    result, own = case.result, case.support
    if result.shaft and any(support.contact for support in result.supports):
        return None
    takers = ("+x", "-x", "locating") if result.shaft else ("+x", "-x")
    pair = [support for support in result.supports if support.axial in takers]
    if sorted(support.axial for support in pair) != ["+x", "-x"] or own.axial not in takers:
        return None
    other = pair[pair[0] is own]
    return other if other.rating else None


def _in_tandem(case: Case) -> bool:
    return sum(support.axial == case.support.axial for support in case.result.supports) > 1


def _axial_load(case: Case, origin: str) -> Blocks:
    rating, step, other = case.rating, case.step, _opposite(case)
    induced = (rating.induction or 0.0) * step.radial_N
    if rating.induction:
        equation, factor = (
            ("S = 0.5·F_r/Y", {"Y": case.bearing.Y2}) if case.kind.rolling == "roller" else ("S = R·F_r", {})
        )
        yield case.line("Induced thrust", equation, induced, "N", "SKF", {"R": rating.induction, **factor})
    if not (other and other.rating and (rating.induction or other.rating.induction)):
        if rating.induction and case.result.shaft and case.support.contact:
            origin += ", which include what the elements induce"
        elif case.support.axial in ("+x", "-x") and _in_tandem(case):
            origin += "; bearings in tandem share the thrust and the preload equally"
        yield stated("Axial load", "F_a", step.axial_N, "N", origin)
        return
    index = rating.worst_step
    opposed = (other.rating.induction or 0.0) * other.rating.steps[index].radial_N
    external = rating.external_thrust_N[index] - other.rating.external_thrust_N[index]
    yield stated("Opposite bearing", "S_opp", opposed, "N", f"induced thrust of {other.name}")
    yield stated("External thrust", "K_a", external, "N", "positive towards this bearing")
    preload = min(rating.external_thrust_N[index], other.rating.external_thrust_N[index])  # what both carry
    if preload:
        given = any(support.axial_preload for support in case.result.design.supports)
        yield stated("Preload", "F_0", preload, "N", "as given" if given else "from the negative clearance")
    values = measured("N", {"S": induced, "S_opp": opposed, "K_a": external, "F_0": preload})
    equation = "F_a = max(S; F_0; max(S_opp; F_0) + K_a)" if preload else "F_a = max(S; S_opp + K_a)"
    yield formula("Axial load", equation, values, step.axial_N, "N", "SKF, opposed pair")


def _factors(case: Case) -> Blocks:
    step, factors = case.step, case.step.factors
    source = factors.source
    if factors.e is not None and step.axial_N > 1e-9:
        if factors.table_argument:
            argument = factors.table_argument.replace("f0", "f_0").replace("Fa", "F_a").replace("C0", "C_0")
            beyond = "beyond the table, whose last row is used" if factors.beyond_table else "enters the table"
            yield case.line("Relative thrust", f"q = {argument}", factors.table_value, "", beyond)
        yield stated("Limit", "e", factors.e, source=source)
        turned = case.rating.rotation_factor * step.radial_N
        source = "thrust alone"
        if turned > 1e-9:
            ratio = "F_a/(V·F_r)" if case.rating.rotation_factor != 1 else "F_a/F_r"
            source = "as the ratio is above e" if step.axial_N > factors.e * turned else "as the ratio is not above e"
            yield case.line("Load ratio", f"r = {ratio}", step.axial_N / turned, "", "")
    elif factors.e is not None:
        source = "no thrust"
    yield stated("Load factors", "X; Y", f"{number(factors.X, 5)}; {number(factors.Y, 5)}", source=source)


def basic_life(case: Case) -> Blocks:
    step, support = case.step, case.support
    if case.steady and case.is_sized_by_L10 and support.required_C_N is not None:
        equation = "C_req = P·(60·n·L_req/10^6)^[1/p]"
        source = f"{_ISO_281}; it has C = {amount(case.bearing.C, 'N', 5)}"
        yield case.line("Required rating", equation, support.required_C_N, "N", source)
    if step.equivalent_load_N < 1e-9:
        yield Paragraph("The bearing carries no load, so fatigue sets no limit to its life.")
        return
    source = f"{_ISO_281}; p for {case.kind.rolling}s"
    if case.hot:
        heat = f"FYH's table, at {amount(step.temperature_C, '°C', 3)}"
        yield stated("Temperature factor", "f_T", step.temperature_factor, source=heat)
    yield case.line("In revolutions", f"L_10 = ({case.hot}C/P)^[p]", step.L10_million_rev, "million rev.", source)
    if step.life_h.L10 is None:
        yield Paragraph("The bearing stands still, so it has no life in hours and is judged by its static safety.")
    else:
        yield from _oscillation(case)
        equation = f"L_10h = {case.swinging}10^6·L_10/(60·n)"
        yield case.line("In hours", equation, step.life_h.L10, "h", f"{_ISO_281}; 90 % reliability")


def _oscillation(case: Case) -> Blocks:
    amplitude, geometry = case.operation.duty[case.rating.worst_step].amplitude_deg, case.support.geometry
    if not (amplitude and geometry):
        return
    speed, critical = abs(case.step.speed_rpm), critical_amplitude(case.bearing)
    values = {"φ": amplitude, "f": 90 * speed / amplitude, "Z": geometry.elements, "γ": geometry.gamma, "φ_c": critical}
    source = "f: cycles a minute; φ: amplitude in degrees"
    yield formula("Equivalent speed", "n = f·φ/90", values, speed, "r/min", source)
    source = f"Z: {case.kind.rolling}s; γ: their diameter·cos α over the pitch circle's"
    yield formula("Critical amplitude", "φ_c = 360/(Z·(1 − γ))", values, critical, "°", source)
    power = "0.1" if case.kind.rolling == "ball" else "1/9"
    equation = f"f_osc = min(φ/φ_c; 1)^[{power}]"
    if amplitude < LEAST_AMPLITUDE_DEG:
        equation = f"f_osc = φ/{LEAST_AMPLITUDE_DEG:g}·min({LEAST_AMPLITUDE_DEG:g}/φ_c; 1)^[{power}]"
    yield formula("Oscillation factor", equation, values, case.step.oscillation_factor, "", "Menck and Stammler; rough")


def static_safety(case: Case) -> Blocks:
    heaviest, peak = max(case.rating.steps, key=lambda step: step.static_load_N), case.operation.peak_factor
    values = measured("N", {"F_r": heaviest.radial_N, "F_a": heaviest.axial_N, "P_0": heaviest.static_load_N})
    values |= measured("N", {"F_s": heaviest.standing_N, "F_u": heaviest.turning_N})
    values |= {"X_0": heaviest.factors.X0, "Y_0": heaviest.factors.Y0, "K_p": peak}
    radial = "(F_s + F_u)" if heaviest.turning_N else "F_r"
    equation = "P_0 = Y_0·F_a" if case.kind.is_thrust else f"P_0 = max(X_0·{radial} + Y_0·F_a; {radial.strip('()')})"
    source = _ISO_76 + ("" if case.steady else f"; heaviest step, {case.rating.steps.index(heaviest) + 1}")
    yield formula("Static load", equation, values, heaviest.static_load_N, "N", source)
    source = f"{_ISO_76}; {number(case.rating.required_static_safety)} is required"
    equation = "s_0 = C_0/P_0"
    if peak != 1:
        equation, source = "s_0 = C_0/(K_p·P_0)", f"{source}; K_p: peak factor"
    yield case.line("Static safety", equation, case.support.static_safety, "", rich(source), values)
