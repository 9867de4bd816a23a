"""Lubrication, the lives of ISO 281:1977 and ISO 281:2007, and the sum over a duty cycle."""

import math

from freecad_bearings.core.rating.life import KAPPA_RANGE
from freecad_bearings.report.blocks import Blocks, Paragraph, Table, shortened
from freecad_bearings.report.formula import formula, operand, put, stated, sum_of
from freecad_bearings.report.naming import life_markup, life_symbol
from freecad_bearings.report.sections.case import Case
from freecad_bearings.report.text import amount, number, rich
from freecad_bearings.report.units import Measured, measured

_MOST_STEPS = 20
_A_ISO_LIMIT = 50
# For each range of κ: where it ends, the exponent of κ, and its factor for balls and for rollers
_FILM_TERMS = (
    (0.4, "0.054381", "2.2649", "1.3993"),
    (1, "0.19087", "1.9987", "1.2348"),
    (math.inf, "0.071739", "1.9987", "1.2348"),
)


def lubrication(case: Case) -> Blocks:
    step, rating = case.step, case.rating
    if step.reference_viscosity_mm2_s is None:
        return
    if case.bearing.pitch_diameter == case.bearing.mean_diameter:
        yield case.line("Pitch diameter", "D_pw = (d + D)/2", case.bearing.pitch_diameter, "mm", "the mean diameter")
    slow = abs(step.speed_rpm) < 1000
    equation = "ν_1 = 45\u00a0000·n^−0.83·D_pw^−0.5" if slow else "ν_1 = 4500·n^−0.5·D_pw^−0.5"
    source = f"ISO 281:2007, n {'<' if slow else '≥'} 1000"
    yield case.line("Reference viscosity", equation, step.reference_viscosity_mm2_s, "mm²/s", source, own_units=True)
    if step.kappa is None:
        yield Paragraph(
            "No viscosity is given, so the lubrication is not checked and the lives that need it are left out."
        )
        return
    duty = case.operation.duty[rating.worst_step]
    estimated = " by the heat balance" * (duty.temperature_C is None)
    source = "as given" if duty.viscosity else f"ASTM D341, at {amount(step.temperature_C, '°C', 3)}{estimated}"
    yield stated("Viscosity", "ν", step.viscosity_mm2_s, "mm²/s", source)
    source = "ISO 281:2007" + ("; no more than 4 counts" if step.kappa > KAPPA_RANGE[1] else "")
    yield case.line("Viscosity ratio", "κ = ν/ν_1", step.kappa, "", source)
    grades = (rating.grade_for_kappa_1, rating.grade_for_kappa_2)
    advice = [f"κ = {kappa} takes ISO VG {grade}" for kappa, grade in enumerate(grades, 1) if grade]
    if advice:
        when = "at the operating temperature" if case.steady else "and in every duty step"
        yield Paragraph(f"With a mineral oil {when}, {', and '.join(advice)}.")


def adjusted_lives(case: Case) -> Blocks:
    step, rating, operation = case.step, case.rating, case.operation
    reliability = f"table, for {amount(operation.reliability_percent, '%')}"
    if step.life_h.Lna is not None:
        yield stated("Reliability factor", "a_1", rating.a1_1977, source=f"ISO 281:1977 {reliability}")
        chart = f"a chart value, at κ = {number(step.kappa, 3)}" + (", with EP additives" * operation.ep_additives)
        yield stated("Material and lubrication", "a_23", step.a23, source="as given" if operation.a23 else chart)
        equation = "L_na = a_1·a_23·L_10h"
        yield case.line("Adjusted life", equation, step.life_h.Lna, "h", "ISO 281:1977", {"a_1": rating.a1_1977})
    if step.life_h.Lnm is not None:
        yield stated("Reliability factor", "a_1", rating.a1_2007, source=f"ISO 281:2007 {reliability}")
        yield stated("Contamination factor", "e_C", rating.contamination_factor, source=rating.contamination_basis)
        assert step.fatigue_ratio is not None and step.a_iso
        yield from life_modification(case, "x = e_C·C_u/P", step.fatigue_ratio, "a_ISO", step.a_iso)
        equation = "L_nm = a_1·a_ISO·L_10h"
        yield case.line("Modified life", equation, step.life_h.Lnm, "h", "ISO 281:2007", {"a_1": rating.a1_2007})
    elif step.kappa is not None:
        yield Paragraph(rich("ISO 281:2007 does not hold below κ = 0.1, so there is no a_ISO and no L_nm."))


def life_modification(case: Case, ratio_equation: str, fatigue_ratio: float, name: str, a_iso: float) -> Blocks:
    step, kind = case.step, case.kind
    assert step.kappa
    label = "Life modification factor"
    if step.kappa < KAPPA_RANGE[0]:
        yield stated(label, name, a_iso, source="the least of ISO 281:2007: no film builds at a crawl")
        return
    source = "ISO 281:2007" + ("; no more than 5 counts" if fatigue_ratio > 5 else "")
    yield case.line("Fatigue load ratio", ratio_equation, fatigue_ratio, "", source)
    if a_iso >= _A_ISO_LIMIT - 1e-9:
        yield stated(label, name, a_iso, source="the upper limit of ISO 281:2007")
        return
    kappa = 1.0 if step.ep_credit else min(step.kappa, KAPPA_RANGE[1])
    _, power, for_balls, for_rollers = next(terms for terms in _FILM_TERMS if kappa < terms[0])
    if kind.rolling == "ball":
        ratio = "(x/3)" if kind.is_thrust else "x"
        symbols = f"0.1·(1 − (2.5671 − {for_balls}/κ^{power})^0.83·{ratio}^[1/3])^−9.3"
    else:
        ratio = "(x/2.5)" if kind.is_thrust else "x"
        symbols = f"0.1·(1 − (1.5859 − {for_rollers}/κ^{power})·{ratio}^0.4)^−9.185"
    source = f"ISO 281:2007, {'thrust' if kind.is_thrust else 'radial'} {kind.rolling} bearings"
    if step.ep_credit:
        source = "ISO 281:2007: with EP additives, as at κ = 1 but at most 3"
    if step.ep_credit and a_iso >= 3:
        yield stated(label, name, a_iso, source=source)
    else:
        yield formula(label, f"{name} = {symbols}", {"κ": kappa, "x": min(fatigue_ratio, 5)}, a_iso, "", source)


def duty_cycle(case: Case) -> Blocks:
    if case.steady:
        return
    support, steps = case.support, case.rating.steps
    names = [name for name in vars(support.life_h) if any(getattr(step.life_h, name) for step in steps)]
    yield from _steps(case, names)
    running = [step for step in steps if step.speed_rpm and step.time_share]
    if not running:
        return
    each = [{"U": s.time_share, "n": abs(s.speed_rpm), "P": Measured(s.equivalent_load_N, "N")} for s in running]
    mean_speed, values = case.rating.mean_speed_rpm, case.values
    numbers = sum_of([put("U·n", step) for step in each])
    yield formula("Mean speed", "n_m = ΣU·n", numbers, mean_speed, "r/min", "U: share of the time")
    numbers = sum_of([put("U·n·P^[p]", {**values, **step}) for step in each])
    numbers = numbers and f"(({numbers})/{operand(mean_speed)})^[{values['1/p']}]"
    yield formula("Mean load", "P_m = (ΣU·n·P^[p]/n_m)^[1/p]", numbers, support.equivalent_load_N, "N", "ISO 281")
    if support.required_C_N is not None and case.is_sized_by_L10:
        equation = "C_req = P_m·(60·n_m·L_req/10^6)^[1/p]"
        means = measured("N", {"P_m": support.equivalent_load_N}) | {"n_m": mean_speed}
        source = f"ISO 281; it has C = {amount(case.bearing.C, 'N', 5)}"
        yield case.line("Required rating", equation, support.required_C_N, "N", source, means)
    for name in names:
        if (hours := getattr(support.life_h, name)) is not None:
            lives = [{"U": step.time_share, "L": getattr(step.life_h, name)} for step in running]
            numbers = sum_of([put("U/L", life) for life in lives if math.isfinite(life["L"])])
            symbol = life_markup(name)
            numbers = numbers and f"1/({numbers})"
            yield formula("Whole cycle", f"{symbol} = 1/Σ(U/{symbol})", numbers, hours, "h", "Palmgren–Miner")


def _steps(case: Case, names: list[str]) -> Blocks:
    steps, worst = list(enumerate(case.rating.steps)), case.rating.worst_step
    text = "Each step is rated like the one above. Its lives, in hours, are those of running in that step alone."
    if len(steps) > _MOST_STEPS + 1:
        text += " The step that does most damage stands first, then the others by their equivalent load."
        steps.sort(key=lambda entry: (entry[0] != worst, -entry[1].equivalent_load_N))
    yield Paragraph(text)
    head = [rich(name) for name in ("Step", "U", "n, r/min", "F_r, N", "F_a, N", "P, N", "κ")]
    rows = [
        (
            str(index + 1),
            *map(number, (step.time_share, step.speed_rpm, step.radial_N, step.axial_N, step.equivalent_load_N)),
            number(step.kappa, 3),
            *(number(getattr(step.life_h, name)) for name in names),
        )
        for index, step in steps
    ]
    head += map(life_symbol, names)
    factors = {"f_T": "temperature_factor", "f_osc": "oscillation_factor"}
    for symbol, field in factors.items():
        if any(getattr(step, field) != 1 for _, step in steps):
            head.append(rich(symbol))
            rows = [(*row, number(getattr(step, field), 3)) for row, (_, step) in zip(rows, steps, strict=True)]
    yield Table("l" + "r" * (len(head) - 1), head, shortened(rows, _MOST_STEPS, "steps, which all count in the sums"))
