"""The catalogue method: induced thrust, X and Y, P, L10, the required rating and static safety."""

from freecad_bearings.core.result.support import SupportResult
from freecad_bearings.report.blocks import Blocks, Paragraph
from freecad_bearings.report.formula import formula, stated
from freecad_bearings.report.sections.case import Case
from freecad_bearings.report.text import amount, number, rich

_ISO_281, _ISO_76 = "ISO 281", "ISO 76"


def equivalent_load(case: Case) -> Blocks:
    step = case.step
    origin = "the reactions" if case.result.shaft else "as given"
    origin += "" if case.steady else f", step {case.rating.worst_step + 1}"
    yield stated("Radial load", "F_r", step.radial_N, "N", origin)
    yield from _axial_load(case, origin)
    yield from _factors(case)
    radial = "V·F_r" if case.rating.rotation_factor != 1 else "F_r"
    source = _ISO_281 + ("; V: rotation factor" if case.rating.rotation_factor != 1 else "")
    yield case.line("Equivalent load", f"P = X·{radial} + Y·F_a", step.equivalent_load_N, "N", source)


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
        yield stated("Axial load", "F_a", step.axial_N, "N", origin)
        return
    index = rating.worst_step
    opposed = (other.rating.induction or 0.0) * other.rating.steps[index].radial_N
    external = rating.external_thrust_N[index] - other.rating.external_thrust_N[index]
    yield stated("Opposite bearing", "S_opp", opposed, "N", f"induced thrust of {other.name}")
    yield stated("External thrust", "K_a", external, "N", "positive towards this bearing")
    preloads = {support.name: support.axial_preload for support in case.result.design.supports}
    preload = preloads[case.support.name] or preloads[other.name]
    values = {"S": induced, "S_opp": opposed, "K_a": external, "F_0": preload}
    values["F_0,opp"] = preloads[other.name] or preload
    equation = "F_a = max(S; F_0; max(S_opp; F_0,opp) + K_a)" if preload else "F_a = max(S; S_opp + K_a)"
    source = rich("SKF, opposed pair; F_0: preload") if preload else "SKF, opposed pair"
    yield formula("Axial load", equation, values, step.axial_N, "N", source)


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
    if case.steady and support.required_C_N is not None:
        equation = "C_req = P·(60·n·L_req/10^6)^[1/p]"
        source = f"{_ISO_281}; it has C = {amount(case.bearing.C, 'N', 5)}"
        yield case.line("Required rating", equation, support.required_C_N, "N", source)
    if step.equivalent_load_N < 1e-9:
        yield Paragraph("The bearing carries no load, so fatigue sets no limit to its life.")
        return
    source = f"{_ISO_281}; p for {case.kind.rolling}s"
    yield case.line("In revolutions", "L_10 = (C/P)^[p]", step.L10_million_rev, "million rev.", source)
    if step.life_h.L10 is None:
        yield Paragraph("The bearing stands still, so it has no life in hours and is judged by its static safety.")
    else:
        yield case.line("In hours", "L_10h = 10^6·L_10/(60·n)", step.life_h.L10, "h", f"{_ISO_281}; 90 % reliability")


def static_safety(case: Case) -> Blocks:
    heaviest = max(case.rating.steps, key=lambda step: step.static_load_N)
    factors = heaviest.factors
    values = {"X_0": factors.X0, "Y_0": factors.Y0, "F_r": heaviest.radial_N, "F_a": heaviest.axial_N}
    equation = "P_0 = Y_0·F_a" if case.kind.is_thrust else "P_0 = max(X_0·F_r + Y_0·F_a; F_r)"
    source = _ISO_76 + ("" if case.steady else f"; heaviest step, {case.rating.steps.index(heaviest) + 1}")
    yield formula("Static load", equation, values, heaviest.static_load_N, "N", source)
    source = f"{_ISO_76}; {number(case.rating.required_static_safety)} is required"
    yield case.line("Static safety", "s_0 = C_0/P_0", case.support.static_safety, "", source)
