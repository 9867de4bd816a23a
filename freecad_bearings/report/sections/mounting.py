"""Fits, and the clearance that they and the temperatures leave."""

import math

from freecad_bearings.core.catalogue.tolerances import tolerance_standard
from freecad_bearings.core.rating.clearance import EXPANSION_UM_MM_K
from freecad_bearings.core.rating.fits import callout
from freecad_bearings.core.result.support import Clearance, Fit, Range
from freecad_bearings.report.blocks import Blocks, Formula, Paragraph, Table
from freecad_bearings.report.figures.fits import tolerance_zones
from freecad_bearings.report.formula import formula, stated
from freecad_bearings.report.naming import deviations, fit_name
from freecad_bearings.report.sections.case import Case
from freecad_bearings.report.text import NOTHING, Text, amount, bold, number, number_in, rich
from freecad_bearings.report.units import measured, shown, symbol, system

_RA_GRADES_UIN = (2, 4, 8, 16, 32, 63, 125, 250)
_LOAD_LEVELS = ((0.05, "light load, up to 0.05"), (0.1, "normal load, 0.05 to 0.1"), (math.inf, "heavy load, over 0.1"))


def _between(limits: Range, digits: int = 3) -> str:
    return f"{number_in(round(limits[0], 2), 'µm', digits)} to {amount(round(limits[1], 2), 'µm', digits)}"


def fits(case: Case) -> Blocks:
    fit, bearing = case.support.fit, case.bearing
    if fit is None:
        return
    yield Paragraph(_reasons(case, fit))
    if fit.load_ratio is not None:
        yield from _load_level(case, fit.load_ratio)
    small, length = symbol("µm"), symbol("mm")
    head = (
        "Seat",
        "Fit",
        f"Deviations, {small}",
        f"Limits of size, {length}",
        f"Ring, {small}",
        "Run-out, µm",
        "Ra, µin" if system() else "Ra, µm",
    )
    shaft = _seat("Shaft", bearing.bore, fit.shaft, fit.shaft_um, fit.bore_um)
    rows = [(*shaft, number(fit.shaft_runout_um, 3), _ra(fit.shaft_roughness_um))]
    if fit.housing:
        housing = _seat("Housing", bearing.outside, fit.housing, fit.housing_um, fit.outside_um)
        rows.append((*housing, number(fit.housing_runout_um, 3), _ra(fit.housing_roughness_um)))
    yield Table("llrrrrr", head, rows)
    rings = " and the rings' after ISO 492, class Normal"
    if bearing.shaft_is_raceway:
        rings = ". The shaft's ring is the circle within the rollers"
    elif tolerance_standard(bearing, case.kind.ring_tolerances) != "normal":
        rings = " and the rings' those that makers give for this kind of bearing"
    yield Paragraph(
        rich(
            "The seats' deviations are after ISO 286{}. {}Below, m is the middle of a tolerance zone and T its width; "
            "a negative interference is play.",
            rings,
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


def _ra(micrometres: float | None) -> str:
    if micrometres and system():
        return number(min(_RA_GRADES_UIN, key=lambda grade: abs(grade - 1000 * shown(micrometres, "µm"))))
    return number(micrometres, 2)


def _reasons(case: Case, fit: Fit) -> str:
    bearing = case.bearing
    text = f"Shaft {callout(bearing.bore, fit.shaft, fit.shaft_um, system())}: {fit.shaft_reason}."
    if fit.lighter_shaft:
        text += f" At this light load the maker's table would also allow {fit.lighter_shaft}, but a loose ring creeps."
    if fit.speed_share < 1:
        text += f" This class leaves {amount(100 * fit.speed_share, '%')} of the limiting speed."
    if fit.housing is None:
        return f"{text} There is no housing fit: {fit.housing_reason}."
    return f"{text} Housing {callout(bearing.outside, fit.housing, fit.housing_um, system())}: {fit.housing_reason}."


def _load_level(case: Case, first_ratio: float) -> Blocks:
    load = max(step.equivalent_load_N for step in case.rating.steps)
    ratio = load / case.bearing.C
    source = _level(ratio) + ("" if case.steady else "; P of the heaviest step")
    yield case.line("Load level", "u = P/C", ratio, "", source, measured("N", {"P": load}))
    if abs(ratio - first_ratio) > 0.0005 and _level(ratio) != _level(first_ratio):
        yield Paragraph(
            f"The fit is that for a {_level(first_ratio).partition(',')[0]}. It sets the clearance, on which P "
            "depends, so it was chosen first: with pinned supports and X and Y for normal clearance, which give a "
            f"load level of {first_ratio:.3f}."
        )


def _level(ratio: float) -> str:
    return next(name for most, name in _LOAD_LEVELS if ratio <= most)


def _seat(name: str, size: float, grade: str, zone: Range | None, ring: Range) -> tuple[Text, ...]:
    sizes = [shown(size + deviation / 1000, "mm") for deviation in zone or ()]
    limits = " to ".join(f"{one:.5f}" if system() else f"{one:.4f}".removesuffix("0") for one in sizes) or NOTHING
    return name, bold(fit_name(size, grade)), deviations(zone), limits, deviations(ring)


def _shoulders(case: Case, fit: Fit) -> str:
    limits = {
        "shaft shoulder at least Ø{}": (case.bearing.shaft_shoulder_min, "mm"),
        "housing shoulder at most Ø{}": (case.bearing.housing_shoulder_max, "mm"),
        "fillet radius at most {}": (case.bearing.fillet_max, "mm"),
        "shoulder run-out {}": (None if case.kind.set_screws else fit.shoulder_runout_um, "µm"),
    }
    known = [text.format(amount(value, unit)) for text, (value, unit) in limits.items() if value]
    return f"Abutment: {', '.join(known)}. " if known else ""


def _interference(seat: str, name: str, male: tuple[str, Range], female: tuple[str, Range], limits: Range) -> Formula:
    values: dict[str, float] = {}
    for part, (lower, upper) in (male, female):
        values |= {f"m_{part}": (lower + upper) / 2, f"T_{part}": upper - lower}
    equation = f"{name} = m_{male[0]} − m_{female[0]} ± √(T_{male[0]}^2 + T_{female[0]}^2)/2"
    return formula(f"{seat} interference", equation, measured("µm", values), _between(limits), source="probable limits")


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
    sizes = {"s_min": found.initial_um[0], "s_max": found.initial_um[1], "s_new": sum(found.initial_um) / 2}
    sizes |= {"Δs_i": found.shaft_loss_um, "Δs_e": found.housing_loss_um, "Δs_T": found.thermal_loss_um}
    for name, limits in (("U_i,m", fit.shaft_interference_um), ("U_e,m", fit.housing_interference_um)):
        sizes[name] = sum(limits or ()) / 2
    values = measured("µm", sizes | {"ΔD": fit.housing_growth_um})
    values |= measured("K", {"ΔT": case.operation.ring_temperature_difference_K})
    values |= {"λ_i": found.inner_factor, "λ_e": found.outer_factor}

    def line(label: str, equation: str, source: str) -> Formula:
        return case.line(label, equation, sizes[equation.partition(" ")[0]], "µm", source, values)

    table = (
        "the tolerances"
        if case.bearing.shaft_is_raceway
        else "class"
        if case.bearing.is_miniature
        else "ISO 5753-1, class"
    )
    yield line("Before mounting", "s_new = (s_min + s_max)/2", f"{table} {found.clearance_class}")
    if found.inner_factor:
        yield line("Loss by the shaft fit", "Δs_i = λ_i·max(U_i,m; 0)", "NTN; λ: the share that reaches the raceway")
    if has_housing := bool(fit.housing and found.outer_factor):
        if fit.housing_growth_um:
            source = f"warm, against the ring, from its size at {amount(20, '°C')}"
            yield stated("The housing grows by", "ΔD", fit.housing_growth_um, "µm", source)
        equation = f"Δs_e = λ_e·max(U_e,m{' − ΔD' * bool(fit.housing_growth_um)}; 0)"
        yield line("Loss by the housing fit", equation, "NTN; at the mean interference")
    yield line("Loss by warmth", f"Δs_T = «{EXPANSION_UM_MM_K}|{EXPANSION_UM_MM_K / 1.8:.5g}»·ΔT·d_m", "SKF")
    equation = f"s_op = s_new{' − Δs_i' * bool(found.inner_factor)}{' − Δs_e' * has_housing} − Δs_T"
    source = f"probably {_between(found.range_um, 2)}; negative is preload"
    yield formula("In operation", equation, values, found.operating_um, "µm", source)
    if found.note:
        yield Paragraph(found.note)
