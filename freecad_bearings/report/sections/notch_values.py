"""One notch's numbers by their symbols, and the lines that both methods of proof share."""

from typing import Any, NamedTuple

from freecad_bearings.core.result.fatigue import Proof, Working
from freecad_bearings.report.blocks import Blocks, Formula, Table
from freecad_bearings.report.formula import formula
from freecad_bearings.report.text import Text, number_in, rich
from freecad_bearings.report.units import Measured, measured, symbol


class Kind(NamedTuple):
    """A kind of load."""

    place: int
    letter: str
    name: str
    stress: str
    load: str
    section: str


KINDS = (
    Kind(0, "z", "axial", "σ_z", "N", "A"),
    Kind(1, "b", "bending", "σ_b", "M", "W_b"),
    Kind(2, "t", "torsion", "τ_t", "T", "W_t"),
)
AXIAL, BENDING, TORSION = KINDS


class NotchCase:
    """Each line that is written adds its result to the symbols of the lines after it."""

    def __init__(self, proof: Proof, working: Working) -> None:
        self.proof, self.working, self.site, self.factors = proof, working, working.site, working.factors
        self.terms, self.details = working.terms, working.details
        self.tiring = [kind for kind in KINDS if working.amplitude[kind.place]]
        self.acting = [
            kind for kind in KINDS if working.peak[kind.place] or working.mean[kind.place] or kind in self.tiring
        ]
        site, metal = working.site, proof.metal
        sizes = {"d": site.diameter, "d_i": site.bore, "D": site.outer, "r": site.radius, "d_h": site.hole}
        self.values: dict[str, Any] = measured("mm", sizes | {"t": site.depth, "m": site.width})
        self.values |= measured("µm", {"R_z": max(site.roughness, 1.0)}) | {"K_V": site.strengthening}
        self.values |= measured("MPa", {"σ_B": metal.tensile, "σ_S": metal.yield_strength})
        for kind in KINDS:
            stresses = {"a": working.amplitude, "m": working.mean, ",max": working.peak}
            self.values |= measured("MPa", {kind.stress + end: stress[kind.place] for end, stress in stresses.items()})

    def line(
        self, label: Text, equation: str, result: float, unit: str = "", source: Text = "", own_units: bool = False
    ) -> Formula:
        written = formula(label, equation, self.values if " = " in equation else "", result, unit, source, own_units)
        self.values[equation.partition(" = ")[0]] = Measured(result, unit) if unit else result
        return written


def nominal_stresses(case: NotchCase) -> Blocks:
    site, working = case.site, case.working
    square, cube = ("(d^2 − d_i^2)", "(d^4 − d_i^4)/d") if site.bore else ("d^2", "d^3")
    slot, lost = "", ""
    if site.hole:
        slot, lost = (" − d_h·(d − d_i)", " − d_h·(d^3 − d_i^3)/(6·d)") if site.bore else (" − d_h·d", " − d_h·d^2/6")
    sections = (
        ("Area", f"A = π/4·{square}{slot}", "mm²"),
        ("Modulus in bending", f"W_b = π/32·{cube}{lost}", "mm³"),
        ("Modulus in torsion", f"W_t = π/16·{cube}{lost}", "mm³"),
    )
    rows: list[tuple[Text, ...]] = []
    for kind in case.acting:
        label, equation, unit = sections[kind.place]
        yield case.line(label, equation, working.section[kind.place], unit)
        scale, unit = (1, "N") if kind is AXIAL else (1000, "N·m")
        loads = (working.mean_load, working.load_amplitude, working.peak_load)
        stresses = (working.mean, working.amplitude, working.peak)
        rows.append(
            (
                rich(f"{kind.name.capitalize()}: {kind.load}, {symbol(unit)}"),
                *(number_in(load[kind.place] / scale, unit, 5) for load in loads),
            )
        )
        rows.append(
            (
                rich(f"{kind.stress} = {kind.load}/{kind.section}, {symbol('MPa')}"),
                *(number_in(stress[kind.place], "MPa", 5) for stress in stresses),
            )
        )
    yield Table("lrrr", ("Load and nominal stress", "Mean", "Amplitude", "Peak"), rows)


def tested_effect(case: NotchCase, kinds: list[Kind], name: str) -> Blocks:
    """The notch effect from tests, carried over from the specimens' diameter."""
    site, factors, details = case.site, case.factors, case.details
    assert factors.tested and factors.tested_diameter
    strength = "σ_B" if details["σ_K"] == case.proof.metal.tensile else f"{details['σ_K']:g}"
    case.values["ρ"] = details["ρ"]
    narrow = "·1.08·(m/t)^−0.2" if site.kind == "ring_groove" and (site.width or 0) < 1.4 * (site.depth or 0) else ""
    keyway, pressed, teeth = f"3·({strength}/1000)^0.38", f"2.7·({strength}/1000)^0.43", f"exp(4.2·10^−7·{strength}^2)"
    equations = {
        "keyway": (keyway, keyway, f"0.56·{keyway} + 0.1"),
        "press_fit": (pressed, pressed, f"0.65·{pressed}"),
        "spline": (f"1 + 0.65·({teeth} − 1)",) * 2 + (teeth,),
        "ring_groove": (
            f"0.9·(1.27 + 1.17·√(t/(r + 2.9·ρ))){narrow}",
            f"0.9·(1.14 + 1.08·√(t/(r + 2.9·ρ))){narrow}",
            f"(1.48 + 0.45·√(t/(r + ρ))){narrow}",
        ),
    }[site.kind]
    if site.kind == "ring_groove":
        yield case.line("Structural radius", "ρ", details["ρ"], "mm", "DIN 743-2, from the yield strength")
    yield size_term(case)
    yield case.line(
        "The same, of the specimens", f"g_K = 0.2·lg({factors.tested_diameter:g}/7.5)/lg(20)", details["g_K"]
    )
    for kind in kinds:
        tested, i = f"β_0{kind.letter}", kind.place
        found = equations[i] if factors.tested[i] > 1 else f"max({equations[i]}; 1)"
        label = f"Tested effect, {kind.name}"
        yield case.line(label, f"{tested} = {found}", factors.tested[i], source="DIN 743-2", own_units=True)
        scaled = f"{tested}·(1 − g_K·lg({tested}))/(1 − g·lg({tested}))"
        if site.kind == "ring_groove":
            scaled = f"min({scaled}; {2.5 if kind is TORSION else 4})"
        elif site.kind == "keyway" and site.number > 1:
            scaled = f"1.15·{scaled}"
        yield case.line(f"Notch effect, {kind.name}", f"{name}{kind.letter} = {scaled}", factors.effect[i])


def size_term(case: NotchCase) -> Formula:
    held = min(max(case.site.diameter, 7.5), 150)
    diameter = "d" if held == case.site.diameter else f"{held:g}"
    equation = f"g = 0.2·lg({diameter}/7.5)/lg(20)"
    return case.line("Term for the size", equation, case.details["g"], source="DIN 743-2", own_units=True)
