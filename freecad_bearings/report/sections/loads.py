"""From power, gears, belts and offsets to forces and moments on the axis."""

import math

from freecad_bearings.core import Result
from freecad_bearings.core.design.model import Gear, Load, Pulley
from freecad_bearings.core.result.shaft import AppliedLoad
from freecad_bearings.report.blocks import Blocks, Paragraph, Table, section
from freecad_bearings.report.formula import formula, operand, stated, sum_of
from freecad_bearings.report.naming import sentence
from freecad_bearings.report.text import Text, amount, number, rich

_MOST_WORKED = 12  # loads whose forces are derived line by line
_NOISE = 1e-9


def loads(result: Result) -> Blocks:
    assert result.shaft
    applied = result.shaft.loads
    pairs = zip(result.design.loads, applied, strict=True)
    derived = [(load.name, lines) for load, acting in pairs if (lines := list(_derivation(load, acting, result)))]
    for name, lines in derived[:_MOST_WORKED]:
        yield from section(sentence(name) if name.lower().startswith("load") else f"Load: {name}", lines)
    if len(derived) > _MOST_WORKED:
        yield Paragraph(f"{len(derived) - _MOST_WORKED} more loads follow in the same way.")
    yield from section("Loads on the axis", _table(result))


def _degrees(angle: float) -> str:
    return amount(math.degrees(angle), "°", 5)


def _derivation(load: Load, acting: AppliedLoad, result: Result) -> Blocks:
    yield from _offset_force(load, acting)
    # A typed force or moment may add a torque of its own, which neither teeth nor belt pass on.
    torque = load.torque / 1000
    if load.power_kW:
        values = {"P": load.power_kW, "n": result.design.operation.speed_rpm}
        yield formula("Torque", "T = 30\u00a0000·P/(π·n)", values, torque, "N·m", "P in kW")
    if load.balances_torque:
        assert result.shaft
        others = [other.nominal_torque_Nm for other in result.shaft.loads if other is not acting]
        terms, torque = sum_of([operand(other) for other in others if other]), acting.nominal_torque_Nm
        yield formula("Torque", "T = −ΣT_other", terms and f"−({terms})", torque, "N·m", "balance about x")
    own_torque = load.moment[0] or (any(load.offset) and any(load.force[1:]))
    known = None if load.balances_torque and own_torque else abs(torque)
    if load.gear:
        yield from _gear(load.gear, acting, known)
    if load.pulley:
        yield from _belt(load.pulley, acting, known)
    if (load.gear or load.pulley) and not any((*load.force, *load.moment)):
        yield from _components(load, acting)


def _offset_force(load: Load, acting: AppliedLoad) -> Blocks:
    if not (any(load.offset) and any(load.force)) or load.gear or load.pulley:
        return
    (_, fy, fz), (y, z) = load.force, load.offset
    yield Paragraph(
        f"The force ({', '.join(number(part, 6) for part in load.force)}) N acts off the axis, "
        f"at y = {amount(y, 'mm', 6)} and z = {amount(z, 'mm', 6)}."
    )
    if any(load.moment) or load.torque or load.balances_torque:
        return
    if acting.nominal_torque_Nm:
        values = {"F_y": fy, "F_z": fz, "y": y, "z": z}
        yield formula("Torque", "T = (y·F_z − z·F_y)/1000", values, acting.nominal_torque_Nm, "N·m", "statics")
    yield from _moments_of_thrust(acting)


def _moments_of_thrust(acting: AppliedLoad) -> Blocks:
    values = dict(zip(("F_x", "y", "z"), (acting.force_N[0], *acting.offset_mm), strict=True))
    source = "statics" if acting.factor == 1 else "with the shock factor"
    equations = {"y": "M_y = z·F_x/1000", "z": "M_z = −y·F_x/1000"}
    for (axis, equation), moment in zip(equations.items(), acting.moment_Nm[1:], strict=True):
        if abs(moment) > _NOISE:
            yield formula(f"Moment about {axis}", equation, values, moment, "N·m", source)


def _components(load: Load, acting: AppliedLoad) -> Blocks:
    """The tooth forces or the belt's pull along the shaft's axes. Their signs go by the sense of the torque."""
    if load.gear:
        angle = load.gear.mesh_angle
        plus, minus = "+−" if acting.nominal_torque_Nm > 0 else "−+"
        thrust = "F_a" if acting.force_N[0] > 0 else "−F_a"
        parts = (thrust, f"−F_r·cos(θ) {minus} F_t·sin(θ)", f"−F_r·sin(θ) {plus} F_t·cos(θ)")
    else:
        assert load.pulley
        angle, parts = load.pulley.direction, ("0", "(F_1 + F_2)·cos(θ)", "(F_1 + F_2)·sin(θ)")
    values = {"F_t": acting.tangential_N, "F_r": acting.separating_N, "F_a": acting.thrust_N, "K": acting.factor}
    values |= {"F_1": acting.tight_side_N, "F_2": acting.slack_side_N}
    for axis, part, force in zip("xyz", parts, acting.force_N, strict=True):
        symbols, source = (part, "statics") if acting.factor == 1 else (f"K·({part})", "K: shock factor")
        if abs(force) > _NOISE:
            yield formula(
                f"Along {axis}", f"F_{axis} = {symbols}", {**values, "θ": _degrees(angle)}, force, "N", source
            )
    yield from _moments_of_thrust(acting)


def _gear(gear: Gear, acting: AppliedLoad, torque: float | None) -> Blocks:
    values = {"T": torque, "d": gear.pitch_diameter, "F_t": acting.tangential_N}
    angles = {**values, "α_n": _degrees(gear.pressure_angle), "β": _degrees(abs(gear.helix_angle))}
    yield formula("Tangential force", "F_t = 2000·T/d", values, acting.tangential_N, "N", "d: pitch diameter")
    separating = "F_r = F_t·tan(α_n)" + ("/cos(β)" if gear.helix_angle else "")
    yield formula("Separating force", separating, angles, acting.separating_N, "N", "involute teeth")
    if gear.helix_angle:
        hand = "right" if gear.helix_angle > 0 else "left"
        yield formula("Thrust", "F_a = F_t·tan(β)", angles, acting.thrust_N, "N", f"{hand}-hand helix")
    y, z = (amount(part, "mm", 5) for part in acting.offset_mm)
    yield stated("Mesh point", "θ", _degrees(gear.mesh_angle), source=f"from +y towards +z: y = {y}, z = {z}")


def _belt(pulley: Pulley, acting: AppliedLoad, torque: float | None) -> Blocks:
    values = {"T": torque, "d": pulley.diameter, "m": pulley.tension_ratio}
    values["F_2"] = acting.slack_side_N
    yield formula("Slack side", "F_2 = 2000·T/(d·(m − 1))", values, acting.slack_side_N, "N", "m: tension ratio")
    yield formula("Tight side", "F_1 = m·F_2", values, acting.tight_side_N, "N", "statics")
    yield stated("Direction of the pull", "θ", _degrees(pulley.direction), source="from +y towards +z")


def _table(result: Result) -> Blocks:
    assert result.shaft
    shaft = result.shaft
    if not shaft.loads and not any(shaft.weight_N):
        yield Paragraph("No load acts on the shaft.")
        return
    head: list[Text] = [
        "Load",
        "x, mm",
        *(rich(f"F_{axis}, N") for axis in "xyz"),
        "T, N·m",
        rich("M_y, N·m"),
        rich("M_z, N·m"),
    ]
    rows = [
        [load.name, number(load.x_mm, 6), *(number(value, 5) for value in (*load.force_N, *load.moment_Nm))]
        for load in shaft.loads
    ]
    extras = {
        "Shock factor": [load.factor if load.factor != 1 else None for load in shaft.loads],
        "Mass, kg": [load.mass_kg or None for load in result.design.loads],
        "Weight G, N": [math.hypot(*load.weight_N) or None for load in shaft.loads],
    }
    for title, values in extras.items():
        if any(values):
            head.append(title)
            for row, value in zip(rows, values, strict=True):
                row.append(number(value, 5))
    if rows:
        yield Table("l" + "r" * (len(head) - 1), head, rows)
    if any(extras["Shock factor"]):
        yield Paragraph(
            "The table includes the shock factors. A shock passes through the whole drive, so the greatest factor "
            "on a load with torque applies to every torque."
        )
    if any(shaft.weight_N):
        weight, x = amount(math.hypot(*shaft.weight_N), "N", 5), amount(shaft.centre_of_mass_mm, "mm", 5)
        yield Paragraph(f"Weights act along −z. The shaft's own is G = {weight}, with its centre at x = {x}.")
