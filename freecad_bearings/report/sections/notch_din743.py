"""One notch after DIN 743, line by line."""

import math

from freecad_bearings.report.blocks import Blocks
from freecad_bearings.report.formula import operand
from freecad_bearings.report.sections.notch_values import AXIAL, TORSION, Kind, NotchCase, size_term, tested_effect
from freecad_bearings.report.units import Measured, measured

_PART_1, _PART_2 = "DIN 743-1", "DIN 743-2"
_HOLE_FORMS = ("3 − {x}", "3 + 1.4·{x} − 2.8·√({x})", "2.023 − 1.125·√({x})")
_HOLE_GRADIENTS = ("4.6/d_h", "4.6/d_h + 2/d", "2.3/d_h + 2/d")


def by_din_743(case: NotchCase) -> Blocks:
    if case.tiring:
        yield from _notch_effect(case)
        yield from _surface(case)
    for kind in case.acting:
        i, shear = kind.place, "/√(3)" * (kind is TORSION)
        case.values |= {"K_2F": case.details["K_2F"][i], "γ_F": case.details["γ_F"][i]}
        equation = f"{kind.stress}FK = K_2F·γ_F·σ_S{shear}"
        yield case.line(f"Yield limit, {kind.name}", equation, case.terms["yield_limit"][i], "MPa", _PART_1)
    if case.tiring:
        yield from _mean_stress(case)
        for kind in case.tiring:
            yield from _bearable_amplitude(case, kind)
        safety = case.terms["fatigue_safety"]
        equation = f"S_D = {_together(case.tiring, '{0}a/{0}ADK')}" if safety > 1e-6 else "S_D"
        yield case.line("Safety against fatigue", equation, safety, source=_PART_1)
    equation = f"S_F = {_together(case.acting, '{0},max/{0}FK')}"
    yield case.line("Safety against yield", equation, case.terms["peak_safety"], source=_PART_1)


def _together(kinds: list[Kind], share: str) -> str:
    normal = " + ".join(share.format(kind.stress) for kind in kinds if kind is not TORSION)
    shear = share.format(TORSION.stress) if TORSION in kinds else ""
    return f"1/√(({normal})^2 + ({shear})^2)" if normal and shear else f"1/({normal or shear})"


def _notch_effect(case: NotchCase) -> Blocks:
    factors = case.factors
    if factors.tested:
        yield from tested_effect(case, case.tiring, "β_")
        return
    yield size_term(case)
    if not (factors.form and factors.gradient and factors.sensitivity):
        case.values |= {f"β_{kind.letter}": 1.0 for kind in case.tiring}
        return
    is_steel = case.proof.metal.family == "steel"
    if "t" in case.details:
        has_own = case.site.kind in ("flat", "thread")
        yield case.line("Depth of the notch", "t" if has_own else "t = (D − d)/2", case.details["t"], "mm")
        case.values["D"] = Measured(case.site.diameter + 2 * case.details["t"], "mm")
        if is_steel and case.tiring != [TORSION]:
            equation = "φ = 1/(4·√(t/r) + 2)" if case.details["φ"] else "φ"
            yield case.line("Steepening", equation, case.details["φ"], source=f"{_PART_2}; 0 up to d/D = 0.67")
    if is_steel:
        yield case.line(
            "Exponent of support", "k = 0.33 + σ_S/712", 0.33 + case.proof.metal.yield_strength / 712, own_units=True
        )
    for kind in case.tiring:
        i, k = kind.place, kind.letter
        form, gradient = _form_and_gradient(case, kind)
        yield case.line(f"Concentration, {kind.name}", f"α_{k} = {form}", factors.form[i], source=_PART_2)
        if is_steel:
            yield case.line("Stress gradient", f"G′_{k} = {gradient}", factors.gradient[i], "mm⁻¹", own_units=True)
            support = f"1 + √(G′_{k})/10^k"
            support = f"min({support}; α_{k})" if factors.sensitivity[i] == factors.form[i] else support
            yield case.line("Support number", f"n_{k} = {support}", factors.sensitivity[i], own_units=True)
        yield case.line(f"Notch effect, {kind.name}", f"β_{k} = α_{k}" + f"/n_{k}" * is_steel, factors.effect[i])


def _form_and_gradient(case: NotchCase, kind: Kind) -> tuple[str, str]:
    site = case.site
    if site.hole:
        ratio = "d_h/d" if site.hole <= 0.3 * site.diameter else "0.3"
        return _HOLE_FORMS[kind.place].format(x=ratio), _HOLE_GRADIENTS[kind.place]
    a, b, c, z = case.details["constants"][kind.place]
    last = f" + {c:g}·(r/t)^{z}·d/D".replace(" 1·", " ") if c else ""
    eased = f"sin(2·{operand(math.degrees(site.flank_angle))}°)" if site.flank_angle else "1"
    form = f"1 + {eased}/√({a:g}·r/t + {2 * b:g}·r/d·(1 + 2·r/d)^2{last})"
    steepness = 2.0 if site.kind in ("groove", "thread") else 2.3
    return form, f"{steepness / 2:g}/r" if kind is TORSION else f"{steepness:g}·(1 + φ)/r"


def _surface(case: NotchCase) -> Blocks:
    normal, _, shear = case.factors.surface
    if case.factors.tested:
        source = (
            "over that of the specimens, Rz 20" if case.site.kind == "ring_groove" else "it is in the tested effect"
        )
        for kind in case.tiring if normal != 1 else ():
            symbol, factor = ("K_Fτ", shear) if kind is TORSION else ("K_Fσ", normal)
            if symbol not in case.values:
                yield case.line(f"Roughness, {kind.name}", symbol, factor, source=source)
        case.values |= {"K_Fσ": normal, "K_Fτ": shear}
        return
    equation = "K_Fσ = 1 − 0.22·lg(R_z)·(lg(σ_B/20) − 1)" if normal < 1 else "K_Fσ"
    yield case.line("Roughness", equation, normal, source=_PART_2, own_units=True)
    if TORSION in case.tiring:
        yield case.line("Roughness, torsion", "K_Fτ = 0.575·K_Fσ + 0.425", shear)


def _mean_stress(case: NotchCase) -> Blocks:
    mean, _, shear = case.terms["equivalent_mean"]
    case.values |= measured("MPa", {"σ_mv": mean, "τ_mv": shear})
    if not any(case.working.mean):
        return
    normal = " + ".join(
        f"{kind.stress}m" for kind in case.acting if kind is not TORSION and case.working.mean[kind.place]
    )
    pressed, twisted = sum(case.working.mean[:2]) < 0, "3·τ_tm^2" * bool(case.working.mean[2])
    squared = f"({normal})^2" if "+" in normal else f"{normal}^2" * bool(normal)
    if not pressed:
        equation = f"√({' + '.join(part for part in (squared, twisted) if part)})"
    else:
        equation = f"−√({squared}{' − ' * bool(twisted)}{twisted})" if mean < 0 else f"√({twisted} − {squared})"
    yield case.line("Equivalent mean stress", f"σ_mv = {equation}", mean, "MPa", _PART_1)
    if TORSION in case.tiring:
        yield case.line("The same in shear", "τ_mv = " + ("σ_mv/√(3)" if mean > 0 else "0"), shear, "MPa")


def _bearable_amplitude(case: NotchCase, kind: Kind) -> Blocks:
    i, k, s, terms = kind.place, kind.letter, kind.stress, case.terms
    surface, mean = ("K_Fτ", "τ_mv") if kind is TORSION else ("K_Fσ", "σ_mv")
    total = f"β_{k}" + "/(1 − g)" * (kind is not AXIAL) + f" + 1/{surface} − 1" * (case.factors.surface[i] != 1)
    total = f"({total})/K_V" if case.site.strengthening != 1 else total
    yield case.line(f"Total effect, {kind.name}", f"K_{k} = {total}", terms["total"][i], source=_PART_1)
    ratio = operand(terms["plain_strength"][i] / case.proof.metal.tensile)
    yield case.line("Fatigue strength", f"{s}WK = {ratio}·σ_B/K_{k}", terms["endurance"][i], "MPa", _PART_1)
    bearable = f"min({s}WK; {s}FK)"
    if case.values[mean]:
        yield case.line("Mean stress sensitivity", f"ψ_{k} = {s}WK/(2·σ_B − {s}WK)", terms["mean_sensitivity"][i])
        sign = "+" if case.values[mean] > 0 else "−"
        by_yield = f"{s}FK/(1 {sign} {mean}/{s}a)"
        bearable = f"min({s}WK/(1 + ψ_{k}·{mean}/{s}a); {by_yield})"
        if case.proof.overload_case == 1:
            bearable = f"max(min({s}WK − ψ_{k}·{mean}; {s}FK {'−' if sign == '+' else '+'} {mean}); 0)"
        elif terms["mean_sensitivity"][i] * case.values[mean] <= -case.working.amplitude[i]:
            bearable = by_yield
    source = f"{_PART_1}, case {case.proof.overload_case}"
    yield case.line("Bearable amplitude", f"{s}ADK = {bearable}", terms["bearable"][i], "MPa", source)
