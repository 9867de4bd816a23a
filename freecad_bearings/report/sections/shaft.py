"""The shaft's own checks: diagrams, stress, twist, gears and critical speeds."""

from freecad_bearings.core import Result
from freecad_bearings.core.result.shaft import ShaftResult
from freecad_bearings.report.blocks import Blocks, Paragraph, Table, section, shortened
from freecad_bearings.report.figures import diagrams
from freecad_bearings.report.formula import formula, stated
from freecad_bearings.report.text import Text, amount, number, rich, styled
from freecad_bearings.report.units import measured, symbol


def shaft_checks(result: Result) -> Blocks:
    assert result.shaft
    if len(result.design.operation.duty) > 1:
        yield Paragraph(f"Forces, deflection and stress are those of duty step {result.shaft.duty_step + 1}.")
    yield from section("Shear force, bending moment and torque", [diagrams.forces(result)])
    yield from section("Deflection, slope and twist", _deformation(result, result.shaft))
    yield from section("Nominal stress", [*_stress(result.shaft, result), diagrams.stress(result)])
    yield from section("Critical speeds", _critical_speeds(result, result.shaft))


def _against(value: float, limit: float) -> Text:
    return number(value, 3) if value <= limit else styled(rich("{} (too much)", number(value, 3)), "warning", True)


def _deformation(result: Result, shaft: ShaftResult) -> Blocks:
    yield diagrams.bending(result)
    beam = "Timoshenko beam" if result.design.options.shear else "Euler–Bernoulli beam"
    where = f"{beam}, at x = {amount(shaft.max_deflection_x_mm, 'mm')}"
    yield stated("Greatest deflection", "w_max", amount(shaft.max_deflection_mm, "mm"), source=where)
    if shaft.max_torque_Nm > 1e-9:
        twist = amount(shaft.twist_deg, "°")
        yield formula("Twist", "φ = ∫ T/(G·I_p) dx", "", twist, source="between the sections turned furthest apart")
    rows = [
        (
            gear.name,
            number(gear.x_mm, 6),
            _against(gear.deflection_mm, gear.deflection_limit_mm),
            number(gear.deflection_limit_mm, 3),
            _against(gear.slope_mrad, gear.slope_limit_mrad),
            number(gear.slope_limit_mrad, 3),
        )
        for gear in shaft.gears
    ]
    if rows:
        head = ("Gear", "x, mm", "Deflection, mm", "Usual limit, mm", "Slope, mrad", "Usual limit, mrad")
        yield Table("lrrrrr", head, shortened(rows, 100, "gears"))


def _stress(shaft: ShaftResult, result: Result) -> Blocks:
    peak = shaft.peak_stress
    bore = f" and the bore {amount(peak.bore_mm, 'mm', 5)}" if peak.bore_mm else ""
    yield Paragraph(
        rich(
            "The stress below is nominal; notches and fatigue follow in the next chapter. "
            "It is greatest at x = {}, where the diameter is {}{}. Moments are in {}.",
            amount(peak.x_mm, "mm", 5),
            amount(peak.diameter_mm, "mm", 5),
            bore,
            symbol("N·mm"),
        )
    )
    values = measured("N·mm", {"M": 1000 * peak.moment_Nm, "T": 1000 * peak.torque_Nm})
    values |= measured("N", {"N": abs(peak.axial_N)}) | measured("mm", {"d": peak.diameter_mm, "d_i": peak.bore_mm})
    values |= measured("MPa", {"σ_b": peak.bending_MPa, "σ_a": peak.axial_MPa, "τ": peak.torsion_MPa})
    values |= measured("MPa", {"σ_v": peak.von_mises_MPa, "R_e": shaft.yield_strength_MPa})
    cube, square = ("(d^4 − d_i^4)/d", "(d^2 − d_i^2)") if peak.bore_mm else ("d^3", "d^2")
    yield formula("Bending", f"σ_b = 32·M/(«|1000·»π·{cube})", values, peak.bending_MPa, "MPa", "beam theory")
    yield formula(
        "Tension or compression", f"σ_a = 4·N/(«|1000·»π·{square})", values, peak.axial_MPa, "MPa", "beam theory"
    )
    yield formula("Torsion", f"τ = 16·T/(«|1000·»π·{cube})", values, peak.torsion_MPa, "MPa", "beam theory")
    equation = "σ_v = √((σ_b + σ_a)^2 + 3·τ^2)"
    yield formula("Equivalent stress", equation, values, peak.von_mises_MPa, "MPa", "von Mises")
    if shaft.yield_strength_MPa is None:
        yield Paragraph("No yield strength is given, so this stress is not held against one.")
        return
    assert result.design.shaft
    material = result.design.shaft.material
    source = "yield strength as given" if material.yield_strength else f"yield strength of {material.name}"
    yield formula("Safety against yield", "S = R_e/σ_v", values, shaft.yield_safety, source=source)


def _critical_speeds(result: Result, shaft: ShaftResult) -> Blocks:
    if not shaft.critical_speeds_rpm:
        return
    top = result.design.operation.top_speed_rpm
    yield Paragraph(
        "Bending critical speeds, from the mass of the shaft and its point masses by the Rayleigh–Ritz method. "
        f"The highest running speed is {amount(top, 'r/min', 5)}; a running speed within 20 % of a critical one "
        "is a warning."
    )
    columns = {"n_crit, r/min": shaft.critical_speeds_rpm}
    lowest, highest = shaft.critical_speeds_rpm, shaft.stiffer_critical_speeds_rpm
    if highest[0] > 1.01 * lowest[0]:
        columns = {"Softer plane n_crit, r/min": lowest, "Stiffer plane, r/min": highest}
    rows = [
        (order, *(number(float(f"{speed:.4g}")) for speed in speeds), number(top / speeds[0], 2))
        for order, *speeds in zip(("First", "Second", "Third"), *columns.values(), strict=False)
    ]
    yield Table("lr" + "r" * len(columns), ("Mode", *map(rich, columns), rich("n_max/n_crit")), rows)
    yield diagrams.modes(result)
