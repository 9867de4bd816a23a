"""One notch by a US criterion, line by line."""

from freecad_bearings.report.blocks import Blocks
from freecad_bearings.report.formula import operand
from freecad_bearings.report.sections.notch_values import AXIAL, KINDS, TORSION, NotchCase, tested_effect
from freecad_bearings.report.units import measured

_BOOK = "Shigley, 11th edition"
_CRITERIA = {
    "Goodman": "1/(σ′_a/S_e + σ′_m/σ_B)",
    "Gerber": "1/(σ′_a/(2·S_e) + √((σ′_a/(2·S_e))^2 + (σ′_m/σ_B)^2))",
    "ASME elliptic": "1/√((σ′_a/S_e)^2 + (σ′_m/σ_S)^2)",
    "Soderberg": "1/(σ′_a/S_e + σ′_m/σ_S)",
}
_FORM_SOURCES = {"keyway": "end-milled keyseat", "ring_groove": "Shigley's first guess", "shoulder": "Peterson's chart"}


def by_us_criterion(case: NotchCase) -> Blocks:
    terms = case.terms
    yield from _notch_effect(case)
    if case.tiring:
        yield from _endurance_limit(case)
        yield from _von_mises(case, "Equivalent amplitude", "a", case.working.amplitude, terms["equivalent_amplitude"])
        yield from _von_mises(case, "Equivalent mean", "m", case.working.mean, terms["equivalent_mean"])
        equation = f"S_D = {_CRITERIA[case.proof.method]}"
        yield case.line("Safety against fatigue", equation, terms["fatigue_safety"], source=case.proof.method)
    yield from _von_mises(case, "Equivalent peak", ",max", case.working.peak, terms["equivalent_peak"])
    yield case.line("Safety against yield", "S_F = σ_S/σ′_max", terms["peak_safety"], source="first cycle")


def _notch_effect(case: NotchCase) -> Blocks:
    factors, radius = case.factors, case.details.get("r")
    case.values |= {f"K_f{kind.letter}": 1.0 for kind in KINDS} | measured("mm", {"r": radius})
    if factors.tested:
        yield from tested_effect(case, case.acting, "K_f")
    if not (factors.form and factors.sensitivity):
        return
    for kind in case.acting:
        i, k = kind.place, kind.letter
        source = _FORM_SOURCES.get(case.site.kind.replace("undercut", "shoulder"), "DIN 743-2")
        source = "DIN 743-2" if kind is AXIAL and source == _FORM_SOURCES["shoulder"] else source
        yield case.line(f"Concentration, {kind.name}", f"K_t{k}", factors.form[i], source=source)
        equation = f"q_{k} = 1/(1 + {operand(case.details['√a'][i])}/√(r«/25.4|»))" if radius else f"q_{k}"
        yield case.line("Notch sensitivity", equation, factors.sensitivity[i], source="Neuber" * bool(radius))
        yield case.line(f"Notch effect, {kind.name}", f"K_f{k} = 1 + q_{k}·(K_t{k} − 1)", factors.effect[i])


def _endurance_limit(case: NotchCase) -> Blocks:
    terms, (a, b), surface = case.terms, case.details["finish"], case.factors.surface[0]
    finish = "ground" if a < 2 else "machined"
    equation = f"k_a = {a:g}·σ_B^−{-b:g}" if surface < 1 else "k_a"
    yield case.line("Surface factor", equation, surface, source=f"{_BOOK}; {finish}", own_units=True)
    size = "k_b = (d/«7.62|0.3»)^−0.107" if case.site.diameter <= 51 else "k_b = «1.51|0.90869»·d^−0.157"
    size = "k_b" if terms["size"] == 1 else size
    yield case.line("Size factor", size, terms["size"], source=_BOOK)
    product = "k_a·k_b·k_e·S′_e" + "·K_V" * (case.site.strengthening != 1)
    if terms["temperature"] != 1:
        product = product.replace("k_e", "k_d·k_e")
        yield case.line("Temperature factor", "k_d", terms["temperature"], source=_BOOK)
    yield case.line("Reliability factor", "k_e", terms["reliability"], source="at the design's reliability")
    equation = f"S′_e = min({operand(case.details['ratio'])}·σ_B; «700|101.53»)"
    yield case.line("Limit of a specimen", equation, terms["plain_strength"], "MPa")
    yield case.line("Endurance limit", f"S_e = {product}", terms["endurance"], "MPa", _BOOK)


def _von_mises(case: NotchCase, label: str, suffix: str, stresses: tuple[float, ...], result: float) -> Blocks:
    parts = {kind: f"K_f{kind.letter}·{kind.stress}{suffix}" for kind in KINDS if stresses[kind.place]}
    if AXIAL in parts:
        parts[AXIAL] += "/0.85" if suffix == "a" else "·(−1)" * (stresses[0] < 0)
    normal = " + ".join(part for kind, part in parts.items() if kind is not TORSION)
    equation = normal or "0"
    if TORSION in parts:
        equation = f"√({f'({normal})^2 + ' * bool(normal)}3·({parts[TORSION]})^2)"
    yield case.line(label, f"σ′_{suffix.lstrip(',')} = {equation}", result, "MPa", "von Mises")
