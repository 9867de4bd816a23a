"""How many bearings fail by when, and the life of all of them together."""

import math

from freecad_bearings.core import Result
from freecad_bearings.report.blocks import Blocks, Paragraph, Table
from freecad_bearings.report.figures.lives import failure_curve
from freecad_bearings.report.formula import formula, operand, sum_of
from freecad_bearings.report.naming import life_markup, life_symbol
from freecad_bearings.report.sections.case import Case
from freecad_bearings.report.text import amount, number, rich


def reliability(case: Case) -> Blocks:
    rating, operation, curves = case.rating, case.operation, case.support.curves
    name, at_90 = rating.governing_life, rating.governing_life_90_h
    if name is None or at_90 is None or math.isinf(at_90):
        return
    population = operation.population
    share = f"{number(population / 10)} of {number(population)} bearings" if population else "one bearing in ten"
    yield Paragraph(
        rich(
            "The governing life is {}, and {} can be expected to fail before its value at 90 % reliability, L_90. "
            "Failures before L_90 follow a Weibull distribution of slope 1.5, on which ISO 281 bases a_1.",
            life_symbol(name),
            share,
        )
    )
    symbol = life_markup(name)
    edition_2007 = name not in ("L10", "L10r", "Lna")
    values = {"a_1": rating.a1_2007 if edition_2007 else rating.a1_1977, "L_90": at_90, "N": population}
    if name.startswith("a1"):
        yield case.line("Life at this reliability", "L_n = a_1·L_90", rating.governing_life_h, "h", "ISO 281", values)
    else:
        equation = f"L_90 = {symbol}" + "/a_1" * (name not in ("L10", "L10r"))
        yield formula("Life at 90 %", equation, {**values, symbol: rating.governing_life_h}, at_90, "h", "ISO 281")
    if case.support.expected_failures is not None:
        ratio = "(max(L_req/L_90 − 0.05; 0)/0.95)" if edition_2007 else "(L_req/L_90)"
        equation = f"N_f = N·(1 − exp(ln(0.9)·{ratio}^1.5))"
        source = f"Weibull, as in ISO 281:{2007 if edition_2007 else 1977}"
        label = "Failures before the required life"
        yield case.line(label, equation, case.support.expected_failures, "bearings", source, values)
    if curves and curves.failure_time_h:
        yield failure_curve(curves, at_90, operation.required_life_h)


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
            support.bearing or "",
            life_symbol(rating.governing_life or ""),
            number(rating.governing_life_90_h),
            number(support.power_loss_W, 3),
        )
        for support, rating in ratings
    ]
    yield Table("lllrr", ("Support", "Bearing", "Governing life", rich("L_90, h"), "Mean power loss, W"), rows)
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
