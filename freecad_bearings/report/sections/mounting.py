"""Fits, and the clearance that they and the temperatures leave."""

import math
import re

from freecad_bearings.core.rating.clearance import EXPANSION_UM_MM_K
from freecad_bearings.core.rating.fits import callout
from freecad_bearings.core.result.support import Clearance, Fit, Range
from freecad_bearings.report.blocks import Blocks, Formula, Paragraph, Table
from freecad_bearings.report.figures.fits import tolerance_zones
from freecad_bearings.report.formula import formula, stated
from freecad_bearings.report.naming import deviations, fit_name
from freecad_bearings.report.sections.case import Case
from freecad_bearings.report.text import NOTHING, Text, amount, bold, number, rich

# A fit's reason quotes the load level of the first estimate, which a checker could not get from the printed P.
_FIRST_RATIO = re.compile(r"; P/C = (\d+\.\d+)")
_LOAD_LEVELS = ((0.05, "light load, up to 0.05"), (0.1, "normal load, 0.05 to 0.1"), (math.inf, "heavy load, over 0.1"))


def _between(limits: Range, digits: int = 3) -> str:
    return f"{number(round(limits[0], 2), digits)} to {amount(round(limits[1], 2), 'µm', digits)}"


def fits(case: Case) -> Blocks:
    fit, bearing = case.support.fit, case.bearing
    if fit is None:
        return
    shaft_reason, housing_reason = (_FIRST_RATIO.sub("", reason) for reason in (fit.shaft_reason, fit.housing_reason))
    text = f"Shaft {callout(bearing.bore, fit.shaft, fit.shaft_um)}: {shaft_reason}."
    if fit.lighter_shaft:
        text += f" At this light load the maker's table would also allow {fit.lighter_shaft}, but a loose ring creeps."
    yield Paragraph(f"{text} Housing {callout(bearing.outside, fit.housing, fit.housing_um)}: {housing_reason}.")
    if first := _FIRST_RATIO.search(fit.shaft_reason + fit.housing_reason):
        yield from _load_level(case, float(first[1]))
    head = ("Seat", "Fit", "Deviations, µm", "Limits of size, mm", "Ring, µm", "Run-out, µm", "Ra, µm")
    shaft = _seat("Shaft", bearing.bore, fit.shaft, fit.shaft_um, fit.bore_um)
    housing = _seat("Housing", bearing.outside, fit.housing, fit.housing_um, fit.outside_um)
    rows = [
        (*shaft, number(fit.shaft_runout_um), number(fit.shaft_roughness_um)),
        (*housing, number(fit.housing_runout_um), number(fit.housing_roughness_um)),
    ]
    yield Table("llrrrrr", head, rows)
    yield Paragraph(
        rich(
            "The seats' deviations are after ISO 286 and the rings' after ISO 492, class Normal. {}Below, m is the "
            "middle of a tolerance zone and T its width; a negative interference is play.",
            _shoulders(case, fit),
        )
    )
    if fit.shaft_um and fit.shaft_interference_um:
        yield _interference("Shaft", "U_i", ("shaft", fit.shaft_um), ("bore", fit.bore_um), fit.shaft_interference_um)
    if fit.housing_um and fit.housing_interference_um:
        zones = ("ring", fit.outside_um), ("housing", fit.housing_um)
        yield _interference("Housing", "U_e", *zones, fit.housing_interference_um)
    if fit.shaft_um or fit.housing_um:
        yield tolerance_zones(fit, bearing)


def _load_level(case: Case, first_ratio: float) -> Blocks:
    load = max(step.equivalent_load_N for step in case.rating.steps)
    ratio = load / case.bearing.C
    source = _level(ratio) + ("" if case.steady else "; P of the heaviest step")
    yield case.line("Load level", "u = P/C", ratio, "", source, {"P": load})
    if abs(ratio - first_ratio) > 0.0005 and _level(ratio) != _level(first_ratio):
        yield Paragraph(
            f"The fit is that for a {_level(first_ratio).partition(',')[0]}. It sets the clearance, on which P "
            "depends, so it was chosen first: with pinned supports and X and Y for normal clearance, which give a "
            f"load level of {first_ratio:.3f}."
        )


def _level(ratio: float) -> str:
    return next(name for most, name in _LOAD_LEVELS if ratio <= most)


def _seat(name: str, size: float, grade: str, zone: Range | None, ring: Range) -> tuple[Text, ...]:
    limits = " to ".join(f"{size + deviation / 1000:.4f}".removesuffix("0") for deviation in zone) if zone else NOTHING
    return name, bold(fit_name(size, grade)), deviations(zone), limits, deviations(ring)


def _shoulders(case: Case, fit: Fit) -> str:
    limits = {
        "shaft shoulder at least Ø{} mm": case.bearing.shaft_shoulder_min,
        "housing shoulder at most Ø{} mm": case.bearing.housing_shoulder_max,
        "fillet radius at most {} mm": case.bearing.fillet_max,
        "shoulder run-out {} µm": fit.shoulder_runout_um,
    }
    known = [text.format(number(value)) for text, value in limits.items() if value]
    return f"Abutment: {', '.join(known)}. " if known else ""


def _interference(seat: str, name: str, male: tuple[str, Range], female: tuple[str, Range], limits: Range) -> Formula:
    values: dict[str, float] = {}
    for part, (lower, upper) in (male, female):
        values |= {f"m_{part}": (lower + upper) / 2, f"T_{part}": upper - lower}
    equation = f"{name} = m_{male[0]} − m_{female[0]} ± √(T_{male[0]}^2 + T_{female[0]}^2)/2"
    return formula(f"{seat} interference", equation, values, _between(limits), source="probable limits")


def clearance(case: Case) -> Blocks:
    found, fit = case.support.clearance, case.support.fit
    if found is None or fit is None or case.kind.is_thrust:
        return
    if found.basis == "given":
        yield stated("In operation", "s_op", found.operating_um, "µm", "as given; diametral")
    elif found.basis == "adjusted":
        yield Paragraph("This type has no clearance of its own: it is adjusted against the opposite bearing.")
    else:
        yield from _computed(case, found, fit)


def _computed(case: Case, found: Clearance, fit: Fit) -> Blocks:
    assert found.initial_um
    values = {"s_min": found.initial_um[0], "s_max": found.initial_um[1], "s_new": sum(found.initial_um) / 2}
    values |= {"λ_i": found.inner_factor, "λ_e": found.outer_factor, "ΔT": case.operation.ring_temperature_difference_K}
    values |= {"Δs_i": found.shaft_loss_um, "Δs_e": found.housing_loss_um, "Δs_T": found.thermal_loss_um}
    for name, limits in (("U_i,m", fit.shaft_interference_um), ("U_e,m", fit.housing_interference_um)):
        values[name] = sum(limits or ()) / 2
    share = "NTN; λ: the share that reaches the raceway"
    lines = (
        ("Before mounting", "s_new = (s_min + s_max)/2", f"ISO 5753-1, class {found.clearance_class}"),
        ("Loss by the shaft fit", "Δs_i = λ_i·max(U_i,m; 0)", share),
        ("Loss by the housing fit", "Δs_e = λ_e·max(U_e,m; 0)", "NTN; at the mean interference"),
        ("Loss by warmth", f"Δs_T = {EXPANSION_UM_MM_K}·ΔT·d_m", "SKF"),
    )
    for label, equation, source in lines:
        yield case.line(label, equation, values[equation.partition(" ")[0]], "µm", source, values)
    source = f"probably {_between(found.range_um, 2)}; negative is preload"
    yield formula("In operation", "s_op = s_new − Δs_i − Δs_e − Δs_T", values, found.operating_um, "µm", source)
    if found.note:
        yield Paragraph(found.note)
