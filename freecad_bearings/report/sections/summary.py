"""The first page: the verdict, the drawing, the bearings and what needs attention."""

from collections.abc import Sequence

from freecad_bearings.core import Result
from freecad_bearings.core.design.model import Operation
from freecad_bearings.core.result.fatigue import Proof
from freecad_bearings.core.result.result import Finding
from freecad_bearings.core.result.support import Range, SupportResult
from freecad_bearings.report.blocks import Blocks, Table, Verdict, section, shortened
from freecad_bearings.report.figures.arrangement import arrangement
from freecad_bearings.report.naming import deviations, fit_name, life_symbol, type_label
from freecad_bearings.report.noise import ENDLESS_SAFETY
from freecad_bearings.report.text import (
    NOTHING,
    Text,
    Tone,
    amount,
    bold,
    mark,
    number,
    number_in,
    rich,
    stacked,
    styled,
    unbroken,
)
from freecad_bearings.report.units import symbol, system

_TONES: dict[str, Tone] = {"error": "bad", "warning": "warning", "note": "muted"}


def summary(result: Result) -> Blocks:
    yield _verdict(result)
    yield from arrangement(result)
    if result.supports:
        units = {"Support": "", "Bearing": "", "d × D × B": "mm", "L_10h": "h", "Shortest": "life, h", "s_0": ""}
        fit = f"fit, {symbol('µm')}" if system() else "fit"  # there is no room for it beside the deviations
        units |= {"Tilt": "mrad", "Shaft": fit, "Housing": fit, "Verdict": ""}
        head = [stacked(rich(name), symbol(unit)) if unit else rich(name) for name, unit in units.items()]
        yield Table("llrrrrrrrr", head, [_row(support) for support in result.supports])
    yield from findings_table(result.findings)


def findings_table(findings: Sequence[Finding]) -> Blocks:
    rows = [(styled(found.level, _TONES[found.level], True), found.message) for found in findings]
    if rows:
        yield from section("Findings", [Table("ll", (), shortened(rows, 100, "findings"))])


def _verdict(result: Result) -> Verdict:
    if not result.supports:
        return Verdict("No result", "The solver found no equilibrium, so this report has no numbers.", "bad")
    operation, shaft = result.design.operation, result.shaft
    facts = []
    if any(support.rating and support.rating.required_life_h for support in result.supports):
        reliability = amount(operation.reliability_percent, "%")
        facts.append(f"Required life {_required_life(operation)} at {reliability} reliability.")
    else:
        facts.append("Life is not judged.")
    if shaft:
        safety = f", safety against yield {number(shaft.yield_safety, 3)}" if shaft.yield_safety else ""
        deflection, stress = amount(shaft.max_deflection_mm, "mm", 3), amount(shaft.max_stress_MPa, "MPa", 3)
        facts.append(f"Shaft: deflection {deflection}, nominal stress {stress}{safety}.")
        facts += _at_the_notches(shaft.proof)
    text = rich("{}", " ".join(facts))
    if result.not_checked:
        text = rich("{} {} {}.", text, bold("Not checked:"), "; ".join(result.not_checked))
    warned = any(finding.level == "warning" for finding in result.findings)
    tone: Tone = "bad" if not result.passed else "warning" if warned else "good"
    return Verdict(result.headline.removesuffix("."), text, tone)


def _required_life(operation: Operation) -> str:
    hours = amount(operation.required_life_h, "h")
    if operation.required_km:
        return f"{amount(operation.required_km, 'km')} ({hours})"
    return (
        f"{number(operation.required_revolutions)} revolutions ({hours})" if operation.required_revolutions else hours
    )


def _at_the_notches(proof: Proof) -> list[str]:
    safeties = {"against fatigue": proof.fatigue_safety, "under the peak load": proof.peak_safety}
    found = " and ".join(f"{number(value, 3)} {what}" for what, value in safeties.items() if value < ENDLESS_SAFETY)
    steel = f", if it is of {proof.metal.name}" * (proof.metal.guessed == "steel")
    return [f"With its notches, a safety of {found}{steel}."] if found else []


def _row(support: SupportResult) -> tuple[Text, ...]:
    data, fit, rating = support.data, support.fit, support.rating
    if not (data and fit and rating):
        return (bold(support.name), "none", *[NOTHING] * 7, mark(support.passed))
    governing: Text = NOTHING
    if rating.governing_life:
        governing = stacked(number(rating.governing_life_h), life_symbol(rating.governing_life))
    return (
        bold(support.name),
        stacked(bold(unbroken(support.order_as or data.designation)), type_label(data.type)),
        unbroken(
            " × ".join(number_in(size, "mm", 4 if system() else 6) for size in (data.bore, data.outside, data.width))
        ),
        number(support.life_h.L10),
        governing,
        number(support.static_safety, 3),
        stacked(number(round(support.max_tilt_mrad, 3), 3), unbroken(f"of {number(rating.tilt_limit_mrad, 3)}")),
        _fit(data.bore, fit.shaft, fit.shaft_um),
        _fit(data.outside, fit.housing, fit.housing_um),
        mark(support.passed),
    )


def _fit(size: float, grade: str | None, zone: Range | None) -> Text:
    if grade is None:
        return NOTHING
    return stacked(fit_name(size, grade), unbroken(deviations(zone) + " µm" * bool(zone and not system())))
