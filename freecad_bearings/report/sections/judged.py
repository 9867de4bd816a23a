"""The judged lives that are none of the five, the rating that the requirement takes, and the life as a distance."""

import math

from freecad_bearings.report.blocks import Blocks
from freecad_bearings.report.formula import formula, stated
from freecad_bearings.report.naming import life_basis, life_markup, life_symbol
from freecad_bearings.report.sections.case import Case
from freecad_bearings.report.text import amount, rich
from freecad_bearings.report.units import measured


def judged_lives(case: Case) -> Blocks:
    rating, support = case.rating, case.support
    if rating.preloaded_load_N is not None:
        source = "the load that does the same damage, after ISO/TS 16281"
        yield stated("P with the radial preload", "P_pre", rating.preloaded_load_N, "N", source)
    for name, hours in rating.judged_lives_h.items():
        basis = life_markup(life_basis(name))
        if name.endswith("preload"):
            yield stated("With preload", life_markup(name.partition(" ")[0]), hours, "h", rich("as above, with P_pre"))
        elif name.startswith("a1"):
            values = {"a_1": rating.a1_2007, basis: rating.judged_at_90_h[name]}
            source = f"ISO 281:2007, for {amount(case.operation.reliability_percent, '%')}"
            yield formula("At the reliability asked for", f"L_n = a_1·{basis}", values, hours, "h", source)
    if support.required_C_N and rating.catalogue_life and not case.is_sized_by_L10:
        origin = rich("L is {}, the catalogue method's shortest", life_symbol(rating.catalogue_life))
        equation, life = "C_req = C·(L_req/L)^[1/p]", {"L": rating.catalogue_life_h}
        yield case.line("Required rating", equation, support.required_C_N, "N", origin, life)
    yield from _as_asked_for(case)


def _as_asked_for(case: Case) -> Blocks:
    operation, name, hours = case.operation, case.rating.governing_life, case.rating.governing_life_h
    if not (operation.required_revolutions and name and hours) or math.isinf(hours):
        return
    millions, source = operation.revolutions_in(hours) / 1e6, rich("L is {}, the shortest", life_symbol(name))
    values = measured("mm", {"d_w": operation.wheel_diameter})
    values |= {"L": hours, "n_m": operation.mean_speed_rpm, "N": millions}
    yield formula("Life in revolutions", "N = 60·n_m·L/10^6", values, millions, "million rev.", source)
    if operation.required_km:
        yield formula("As a distance", "s = π·d_w·N«|·10^6/63\u00a0360»", values, operation.km_in(hours), "km")
