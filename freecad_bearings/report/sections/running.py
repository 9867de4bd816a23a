"""The heat balance and the grease. Both are rough, and say so."""

import math

from freecad_bearings.core.rating.heat import HOTTEST_C
from freecad_bearings.core.result.running import Grease
from freecad_bearings.core.system.temperature import USUAL_OIL
from freecad_bearings.report.blocks import Blocks, Paragraph
from freecad_bearings.report.formula import formula, stated
from freecad_bearings.report.sections.case import Case
from freecad_bearings.report.text import amount, number, rich
from freecad_bearings.report.units import measured

# For each term of a grease life: its label and symbol
_TERMS = {
    "for_speed": ("For the speed", "f_n"),
    "for_heat": ("For the temperature", "f_t"),
    "for_load": ("For the load", "f_P"),
    "for_mounting": ("For the mounting", "f_m"),
}
_BY_FYH = {
    "for_speed": "10^[−4.4·max(A; 125\u00a0000)/1\u00a0000\u00a0000]",
    "for_heat": "10^[−(0.021 − 0.018·min(max(A; 125\u00a0000); 300\u00a0000)/1\u00a0000\u00a0000)·max(t; 50)]",
    "for_load": "10^[−2.5·max(1/u − 0.05; 0)]",
}


def heat_balance(case: Case) -> Blocks:
    """Left out where only a viscosity is given, since no life then depends on the temperature."""
    heat, fit = case.support.heat, case.support.fit
    if heat is None or fit is None:
        return
    if heat.given_C is None and not (case.operation.lubricant or case.support.grease or fit.housing_growth_um):
        return
    step = "" if case.steady else f" It is for duty step {heat.step + 1}, where friction matters most."
    use = "No temperature is given, so this one is used."
    if heat.given_C is not None:
        use = f"It only checks the {amount(heat.given_C, '°C')} that are given."
    yield Paragraph(
        "A rough estimate, from the bearing's own friction in an ordinary housing in still air: real housings cool "
        f"from half to three times as well. {use}{step}"
    )
    values = measured("mm²", {"A": heat.seat_area_mm2}) | measured("W", {"P_loss": heat.loss_W})
    values |= measured("W/K", {"k": heat.cooling_W_K}) | measured("°C", {"t_0": heat.ambient_C})
    area, flow, power = ("π·(D^2 − d^2)/2", 0.02, 0.16) if case.kind.is_thrust else ("π·B·(D + d)", 0.016, 0.34)
    yield case.line("Area of the seats", f"A = {area}", heat.seat_area_mm2, "mm²", "ISO 15312")
    equation = f"k = {flow}·min((A/50\u00a0000)^−{power}; 1)·A/50"
    yield formula("Cooling", equation, values, heat.cooling_W_K, "W/K", "ISO 15312", own_units=True)
    if heat.balance_C >= HOTTEST_C:
        yield stated("Temperature", "t", heat.balance_C, "°C", "or more: there is no balance below it")
        return
    known = case.operation.lubricant or case.operation.duty[heat.step].viscosity
    source = "at the temperature below, by iteration" + f"; in ISO VG {USUAL_OIL.grade}, assumed" * (not known)
    yield stated("Friction", "P_loss", heat.loss_W, "W", source)
    yield formula("Temperature", "t = t_0 + P_loss/k", values, heat.balance_C, "°C", rich("DIN 732; t_0: ambient"))


def grease(case: Case) -> Blocks:
    found = case.support.grease
    if found is None:
        return
    step = "" if case.steady else f" The terms are those of duty step {found.step + 1}, which ages it most."
    yield Paragraph(f"Good to a factor of two, for a standard grease in clean and quiet running.{step}")
    running = case.rating.steps[found.step]
    values = measured("N", {"P": running.equivalent_load_N}) | {"n": abs(running.speed_rpm)}
    diameter = "D" if case.operation.rotating_ring == "outer" else "d_m"
    limit = found.speed_factor_limit
    advised = f"grease is advised up to {number(float(f'{limit:.3g}'))}" if limit else ""
    yield case.line("Speed factor", f"A = n·{diameter}", found.speed_factor, "mm/min", advised, values, own_units=True)
    if running.equivalent_load_N > 1e-6:
        yield case.line("Load ratio", "u = C/P", found.load_ratio, "", "", values)
    if found.terms:
        yield from _grease_life(case, found)
    if found.life_h is None:
        yield Paragraph("Below C/P = 4 the maker gives no interval: ask for one.")
    if found.quantity_g:
        source = "SKF; fed from the side"
        yield case.line("Grease each time", "G = 0.005·D·B", found.quantity_g, "g", source, own_units=True)


def _grease_life(case: Case, found: Grease) -> Blocks:
    by_fyh = found.closed and case.kind.set_screws
    most = 1 if case.kind.is_thrust and not found.closed else 2
    by_skf = {"for_speed": "10^[−b·A/400\u00a0000]", "for_heat": f"min(2^[(70 − t)/15]; {most})"}
    equations, maker = (_BY_FYH, "FYH") if by_fyh else (by_skf, "SKF")
    remarks = {"for_speed": "; b: factor for the type" * (not by_fyh), "for_mounting": "; upright or large"}
    values = measured("°C", {"t": found.temperature_C})
    values |= {"A": found.speed_factor, "b": found.bearing_factor, "u": found.load_ratio}
    product = {"L_0": found.terms["base_h"]}
    yield stated("Basic value", "L_0", product["L_0"], "h", maker + ", by the load ratio" * (not found.closed))
    for term, (label, symbol) in _TERMS.items():
        if (factor := found.terms[term]) != 1:
            product[symbol] = factor
            equation = f"{symbol} = {equations[term]}" if term in equations else symbol
            yield formula(label, equation, values, factor, "", maker + remarks.get(term, ""), own_units=True)
    label = "Life of the grease" if found.closed else "Relubrication interval"
    source = f"{maker}; by then {10 if found.closed else 1} % would fail"
    if case.steady:
        equation = f"L_g = min({'·'.join(product)}; {number(found.longest_h)})"
        yield formula(label, equation, product, found.life_h, "h", source)
        return
    yield formula("In that step alone", f"L_g = {'·'.join(product)}", product, math.prod(product.values()), "h", source)
    if found.life_h is not None:
        source = f"over the steps that really run; at most {amount(found.longest_h, 'h')}"
        yield formula(label, "L_g = 1/Σ(U/L_g)", "", found.life_h, "h", source)
