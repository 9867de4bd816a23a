"""The keys and press fits of the hubs."""

from freecad_bearings.core.result.fatigue import Connection, KeyRating, PressFitRating, Proof
from freecad_bearings.report.blocks import Blocks, Paragraph, Table, section, shortened
from freecad_bearings.report.formula import formula
from freecad_bearings.report.text import NOTHING, Text, amount, mark, number, number_in, stacked
from freecad_bearings.report.units import measured, symbol

_WORKED_OUT = 4
_KEY, _FIT = "DIN 6892, method C", "DIN 7190-1"


def connections(proof: Proof) -> Blocks:
    if not proof.connections:
        return
    head = ("Hub", "Connection", "x, mm", "d, mm", "Torque, N·m", "Pressure, MPa", "Safety", "Verdict")
    yield from section("Hubs", [Table("llrrrrrr", head, shortened(list(map(_row, proof.connections)), 40, "hubs"))])
    rated = [connection for connection in proof.connections if connection.safety is not None and connection.torque_Nm]
    worst = sorted(rated, key=lambda connection: connection.safety or 0)[:_WORKED_OUT]
    for connection in (connection for connection in rated if connection in worst):
        if connection.key:
            yield from section(f"The key of {connection.load}", _key(connection, connection.key))
        elif connection.press_fit:
            yield from section(f"The press fit of {connection.load}", _press_fit(connection, connection.press_fit))


def _row(connection: Connection) -> tuple[Text, ...]:
    kind, fit = connection.kind.replace("_", " "), connection.press_fit
    verdict: Text = "not rated"
    if connection.safety is not None:
        verdict = mark(fit.holds if fit else connection.safety >= 1)
        if fit and min(fit.hub_safety, fit.shaft_safety) < 1:
            verdict = stacked(verdict, "too tight")
        elif fit and fit.loosens and not fit.holds:
            verdict = stacked(verdict, "loosens in service")
    name = f"{kind} {fit.fit}" if fit else kind
    remark = "assumed" if connection.assumed else "class assumed" if fit and not fit.given else ""
    return (
        connection.load,
        stacked(name, remark) if remark else name,
        *(number(size, 5) for size in (connection.x_mm, connection.diameter_mm)),
        number(connection.torque_Nm),
        number(connection.pressure_MPa, 3),
        number(connection.safety, 3),
        NOTHING if connection.kind == "integral" else verdict,
    )


def _key(connection: Connection, key: KeyRating) -> Blocks:
    size = " × ".join(number_in(size, "mm") for size in (key.width_mm, key.height_mm, key.length_mm))
    keys = "Two keys" if key.count > 1 else "One key"
    yield Paragraph(
        f"{keys} of {size} {symbol('mm')} with round ends{', its length assumed' * key.length_assumed}. T is the "
        f"greatest torque, with shock and peak factors, in {symbol('N·mm')}. Only the straight length within the hub "
        "bears, and no more than 1.3·d."
    )
    pressure = connection.pressure_MPa or 0.0
    values = measured("mm", {"d": connection.diameter_mm, "h_tr": key.flank_mm, "l_tr": key.bearing_length_mm})
    values |= measured("MPa", {"R_e": key.yield_strength_MPa, "p_all": key.allowed_MPa, "p": pressure})
    values |= measured("N·mm", {"T": 1000 * connection.torque_Nm})
    equation = f"p = 2·T/(«|1000·»{'1.5·' * (key.count > 1)}d·h_tr·l_tr)"
    yield formula("Flank pressure", equation, values, pressure, "MPa", _KEY)
    yield formula(
        "Allowed pressure", "p_all = 0.9·R_e", values, key.allowed_MPa, "MPa", f"the {key.weakest} is the weakest"
    )
    needed = f"the shortest key that would do is {amount(key.needed_length_mm, 'mm')}"
    yield formula(
        "Safety",
        "S = p_all/p",
        values,
        connection.safety,
        source=needed if key.needed_length_mm else "no length would do",
    )


def _press_fit(connection: Connection, fit: PressFitRating) -> Blocks:
    least, greatest = fit.interference_um
    yield Paragraph(
        f"{fit.fit} gives {number_in(least, 'µm')} to {amount(greatest, 'µm')} of interference, of which smoothing "
        f"takes {amount(fit.smoothing_um, 'µm')}. The hub is {amount(fit.length_mm, 'mm')} long and "
        f"{amount(fit.outside_mm, 'mm')} across, and slides on at {amount(round(fit.joining_C), '°C')}."
    )
    values = measured("mm", {"d": connection.diameter_mm, "D": fit.outside_mm, "d_i": fit.bore_mm, "l": fit.length_mm})
    values |= measured("mm", {"U_min": least / 1000, "U_max": greatest / 1000, "G": fit.smoothing_um / 1000})
    hub_modulus, hub_ratio, shaft_modulus, shaft_ratio = fit.elasticity
    values |= measured("MPa", {"E_A": hub_modulus, "E_I": shaft_modulus}) | {"ν_A": hub_ratio, "ν_I": shaft_ratio}
    values |= measured("MPa", {"p_min": fit.pressure_MPa[0], "p_max": fit.pressure_MPa[1]})
    values |= measured("MPa", {"σ_A": fit.hub_stress_MPa, "σ_all": fit.hub_strength_MPa})
    values |= measured("N", {"F_R": fit.grip_N, "F": fit.slip_force_N, "F_x": fit.thrust_N}) | {"µ": fit.friction}
    values |= measured("N·mm", {"T": 1000 * connection.torque_Nm})
    values |= measured("µm/MPa", {"c": 1000 * fit.compliance_mm_per_MPa})
    hoop, shaft = "(D^2 + d^2)/(D^2 − d^2)", "(d^2 + d_i^2)/(d^2 − d_i^2)" if fit.bore_mm else "1"
    equation = f"c = 1000·d·(({hoop} + ν_A)/E_A + ({shaft} − ν_I)/E_I)"
    yield formula("Compliance", equation, values, values["c"], "µm/MPa", f"{_FIT}; A is the hub, I the shaft")
    for label, end in (("Least pressure", "min"), ("Greatest pressure", "max")):
        equation = f"p_{end} = 1000·(U_{end} − G)/c" if values[f"p_{end}"] else f"p_{end} = 0"
        yield formula(label, equation, values, values[f"p_{end}"], "MPa", _FIT)
    yield formula("Grip", "F_R = «|1000·»µ·p_min·π·d·l", values, fit.grip_N, "N")
    yield formula("Force in the joint", "F = √((2·T/d)^2 + F_x^2)", values, fit.slip_force_N, "N")
    needed = f"{number(fit.required_safety)} is required"
    yield formula("Safety against slipping", "S = F_R/F", values, fit.slip_safety, source=needed)
    if fit.loosens:
        values |= {"S": fit.slip_safety} | measured("mm", {"ΔU": fit.loosening_um / 1000})
        equation = "S′ = S·(1 − ΔU/(U_min − G))" if fit.running_safety else "S′ = 0"
        source = f"the hub grows by {amount(fit.loosening_um, 'µm')} more than the shaft"
        yield formula("The same, warm and at speed", equation, values, fit.running_safety, source=source)
    equation = f"σ_A = p_max·{hoop}" if fit.is_brittle else "σ_A = √(3)·p_max/(1 − (d/D)^2)"
    yield formula("Stress in the hub", equation, values, fit.hub_stress_MPa, "MPa", _FIT)
    yield formula("Safety of the hub", "S_A = σ_all/σ_A", values, fit.hub_safety, source="1 is required")
