"""The shaft's fatigue: a table of all notches, the safety along the shaft, and the worst notches in full."""

import math

from freecad_bearings.core import Result
from freecad_bearings.core.result.fatigue import Metal, NotchResult, Proof, Site, Working
from freecad_bearings.report.blocks import Blocks, Paragraph, Table, section, shortened
from freecad_bearings.report.figures.safety import safety_along
from freecad_bearings.report.formula import formula, stated
from freecad_bearings.report.noise import ENDLESS_SAFETY
from freecad_bearings.report.sections.connections import connections
from freecad_bearings.report.sections.notch_din743 import by_din_743
from freecad_bearings.report.sections.notch_us import by_us_criterion
from freecad_bearings.report.sections.notch_values import NotchCase, nominal_stresses
from freecad_bearings.report.text import NOTHING, Text, amount, mark, number, number_in, rich, stacked, styled, unbroken
from freecad_bearings.report.units import length_in_words, measured

_WORKED_OUT = 3
_MOST_ROWS = 60
_GUESSES = {"steel": "no material is named", "tensile": "a low guess", "yield": "a low guess"}


def fatigue_chapter(result: Result) -> Blocks:
    assert result.shaft
    proof = result.shaft.proof
    worst = [notch for notch in proof.worst_first[:_WORKED_OUT] if proof.margin(notch) < ENDLESS_SAFETY]
    if not worst:
        yield Paragraph("The shaft carries no load, so neither fatigue nor yield sets a limit.")
        return
    numbers = {notch: index for index, notch in enumerate(proof.notches, 1)}
    yield from section("All notches", [_method(proof), _table(proof), safety_along(proof)])
    yield from section("Strength of the material", _strengths(proof.metal))
    for notch in worst:
        title = f"Notch {numbers[notch]}: {notch.label} at x = {amount(notch.x_mm, 'mm', 5)}"
        yield from section(title, _worked_out(result, proof, notch, proof.working(notch)))
    yield from connections(proof)


def _method(proof: Proof) -> Paragraph:
    how = f"after DIN 743, overload case {proof.overload_case}"
    if proof.method != "DIN 743":
        how = f"by the {proof.method} criterion, after Shigley"
    return Paragraph(
        rich(
            "Each notch and the most stressed plain section are proved {}, in every duty step. The safety against "
            "fatigue, S_D, must reach {}, and that against yield under the peak load, S_F, {}. A notch that has a "
            "length is proved at its worst point. Sizes are in {}; d is the diameter that carries the stress.",
            how,
            number(proof.required_fatigue_safety),
            number(proof.required_peak_safety),
            length_in_words(),
        )
    )


def _sizes(site: Site) -> str:
    sizes = {
        "D": site.outer if site.kind in ("shoulder", "undercut") else None,
        "r": site.radius,
        "depth": site.depth,
        "width": site.width,
        "hole": site.hole,
        "length": round(site.end - site.start, 6) or None,
    }
    known = [unbroken(f"{name} {number_in(size, 'mm')}") for name, size in sizes.items() if size is not None]
    return ", ".join(known) or NOTHING


def _safety(safety: float, required: float) -> Text:
    text = number(safety, 3) if safety < 1000 or math.isinf(safety) else unbroken("> 1000")
    return text if safety >= required else styled(text, "bad", bold=True)


def _table(proof: Proof) -> Table:
    listed = set(proof.worst_first[:_MOST_ROWS])
    ordered = sorted(enumerate(proof.notches, 1), key=lambda entry: entry[1] not in listed)
    rows = []
    for index, notch in ordered:
        site = notch.site
        assumed = "assumed" if "notch" in site.assumed else f"{' and '.join(site.assumed)} assumed"
        rows.append(
            (
                str(index),
                stacked(site.label, assumed) if site.assumed else site.label,
                number_in(site.x, "mm", 5),
                number_in(site.diameter, "mm"),
                _sizes(site),
                _safety(notch.fatigue_safety, proof.required_fatigue_safety),
                _safety(notch.peak_safety, proof.required_peak_safety),
                mark(proof.margin(notch) >= 1),
            )
        )
    head = ("No.", "Notch", "x", "d", "Sizes", rich("S_D"), rich("S_F"), "Verdict")
    return Table("rlrrlrrr", head, shortened(rows, _MOST_ROWS, "notches, all safer than these"))


def _strengths(metal: Metal) -> Blocks:
    for label, name, table_symbol, size, strength, what in (
        ("Tensile strength", "σ_B", "R_m", metal.tensile_size_factor, metal.tensile, "tensile"),
        ("Yield strength", "σ_S", "R_e", metal.yield_size_factor, metal.yield_strength, "yield"),
    ):
        guess = _GUESSES[metal.guessed] if metal.guessed in ("steel", what) and metal.guessed else None
        source = "; ".join(part for part in (metal.name, guess) if part) or "as given"
        if size == 1:
            yield stated(label, name, strength, "MPa", source)
            continue
        effect = metal.size_effects[what == "yield"]
        values = measured("mm", {"d_eff": min(metal.blank, effect.end)}) | {"K_1": size}
        values |= measured("MPa", {table_symbol: strength / size})
        equation = f"K_1 = 1 − {effect.slope:g}·lg(d_eff/{effect.start:g})"
        basis = "DIN 743-2, on the blank's diameter"
        yield formula(f"Size factor, {what}", equation, values, size, source=basis, own_units=True)
        yield formula(label, f"{name} = K_1·{table_symbol}", values, strength, "MPa", source)


def _worked_out(result: Result, proof: Proof, notch: NotchResult, working: Working) -> Blocks:
    site, case = notch.site, NotchCase(proof, working)
    facts = [f"d = {amount(site.diameter, 'mm', 5)}", f"Rz = {amount(site.roughness, 'µm')}"]
    facts[1:1] = [f"bore {amount(site.bore, 'mm', 5)}"] * bool(site.bore) + [_sizes(site)] * (_sizes(site) != NOTHING)
    text = "; ".join(facts) + "."
    if not case.tiring:
        text += " No stress alternates here, so only yield is proved."
    elif len(result.design.operation.duty) > 1 or site.end > site.start:
        step = f" in duty step {notch.duty_step + 1}" * (len(result.design.operation.duty) > 1)
        text += f" Fatigue is nearest{step} at x = {amount(notch.worst_x_mm, 'mm', 5)}."
    yield Paragraph(text + " Indices z, b and t are axial load, bending and torsion; a is amplitude and m mean.")
    yield from nominal_stresses(case)
    yield from by_din_743(case) if proof.method == "DIN 743" else by_us_criterion(case)
