"""How many bearings fail by when, and the life of all of them together."""

import math

from freecad_bearings.core import Result
from freecad_bearings.report.blocks import Blocks, Formula, Paragraph, Table
from freecad_bearings.report.figures.lives import failure_curve
from freecad_bearings.report.formula import formula, operand, stated, sum_of
from freecad_bearings.report.naming import life_basis, life_symbol
from freecad_bearings.report.sections.case import Case
from freecad_bearings.report.text import amount, number, rich


def reliability(case: Case) -> Blocks:
    rating, operation, curves = case.rating, case.operation, case.support.curves
    name, at_90 = rating.life_at_90, rating.governing_life_90_h
    if name is None or at_90 is None or math.isinf(at_90):
        return
    population = operation.population
    share = f"{number(population / 10)} of {number(population)} bearings" if population else "one bearing in ten"
    yield Paragraph(
        rich(
            "At 90 % reliability the shortest judged life is {}, and {} can be expected to fail before that, L_90. "
            "Failures before L_90 follow a Weibull distribution of slope 1.5, on which ISO 281 bases a_1.",
            life_symbol(name),
            share,
        )
    )
    basis = life_basis(name)
    if basis in ("L10", "L10r") or operation.reliability_percent == 90:
        yield stated("Life at 90 %", "L_90", at_90, "h", life_symbol(name.removeprefix("a1·")))
    else:
        values = {"a_1": rating.a1_1977 if basis == "Lna" else rating.a1_2007, "L": rating.judged_lives_h[name]}
        yield formula("Life at 90 %", "L_90 = L/a_1", values, at_90, "h", rich("ISO 281; L is {}", life_symbol(name)))
    if case.support.expected_failures is not None:
        yield _failures(case)
    if curves and curves.failure_time_h:
        yield failure_curve(curves, at_90, operation.required_life_h)


def _failures(case: Case) -> Formula:
    """In the 2007 edition nothing fails before 5 % of the life, so the shortest life need not give the most."""
    shortest: dict[str, float] = {}
    for name, hours in case.rating.judged_at_90_h.items():
        symbol = "L_90,m" if life_basis(name) in ("Lnm", "Lnmr") else "L_90"
        shortest[symbol] = min(hours, shortest.get(symbol, math.inf))
    ratios = ["L_req/L_90"] * ("L_90" in shortest) + ["(L_req/L_90,m − 0.05)/0.95; 0"] * ("L_90,m" in shortest)
    ratio = f"max({'; '.join(ratios)})" if "L_90,m" in shortest else f"({ratios[0]})"
    source = rich("Weibull, as in ISO 281" + "; L_90,m: a modified life" * ("L_90,m" in shortest))
    equation, values = f"N_f = N·(1 − exp(ln(0.9)·{ratio}^1.5))", {**shortest, "N": case.operation.population}
    failures = case.support.expected_failures
    return case.line("Failures before the required life", equation, failures, "bearings", source, values)


def system_life(result: Result) -> Blocks:
    ratings = [(support, support.rating) for support in result.supports if support.rating]
    if len(ratings) < 2 or result.system_life_h is None or result.system_exponent is None:
        return
    yield Paragraph(
        "The set fails when its first bearing does, so its life is shorter than that of any one of them. "
        "The required life applies to each bearing, not to the set."
    )
    rows = [
        (
            support.name,
            support.order_as or "",
            life_symbol((rating.life_at_90 or "").removeprefix("a1·")),
            number(rating.governing_life_90_h),
            number(support.power_loss_W, 3),
        )
        for support, rating in ratings
    ]
    yield Table("lllrr", ("Support", "Bearing", "Shortest judged life", rich("L_90, h"), "Mean power loss, W"), rows)
    top, bottom = (10, 9) if math.isclose(result.system_exponent, 10 / 9) else (9, 8)
    yield Paragraph(
        rich(
            "The Weibull slope here is e = {}, which Lundberg and Palmgren found for {} and on which the load ratings "
            "rest. It describes the scatter around L_90 and beyond. The slope 1.5 in the bearings' chapters is that "
            "of the early failures, and would give a longer system life.",
            f"{top}/{bottom}",
            "ball bearings" if top == 10 else "roller bearings",
        )
    )
    lives = [rating.governing_life_90_h for _, rating in ratings]
    terms = [f"{operand(life)}^[−{top}/{bottom}]" for life in lives if life and math.isfinite(life)]
    numbers = terms and sum_of(terms) and f"({sum_of(terms)})^[−{bottom}/{top}]"
    source = f"NTN; e = {top}/{bottom}, at {amount(90, '%')} reliability"
    yield formula("System life", "L_sys = (ΣL_90^[−e])^[−1/e]", numbers or "", result.system_life_h, "h", source)
