"""From power, offsets, masses and unbalance to forces and moments on the axis."""

from freecad_bearings.core import Result
from freecad_bearings.core.design.model import Load
from freecad_bearings.core.result.shaft import AppliedLoad
from freecad_bearings.core.shaft.loads import GRAVITY, mass_factor
from freecad_bearings.report.blocks import Blocks, Paragraph, Table, section
from freecad_bearings.report.formula import formula, operand_in, stated, sum_of
from freecad_bearings.report.naming import sentence
from freecad_bearings.report.sections.drives import drive_forces
from freecad_bearings.report.text import Text, amount, number, number_in, rich
from freecad_bearings.report.units import measured, symbol, system

_MOST_WORKED = 12  # loads whose forces are derived line by line
_NOISE = 1e-9
_REMARKS = {
    "Step factor": "The table includes the step's factors.",
    "Shock factor": "The shock factors are included: each reaches all that carries its load's torque, and along one "
    "path the greatest counts, never their product.",
    "Length, mm": "A load with a length is spread evenly over it, about x.",
}


def loads(result: Result) -> Blocks:
    assert result.shaft
    if len(result.design.operation.duty) > 1:
        yield Paragraph(
            f"The loads are those of duty step {result.shaft.duty_step + 1}, which stresses the shaft most."
        )
    each = zip(result.design.loads, result.shaft.loads, result.shaft.unbalance_N, strict=True)
    derived = [(own[0].name, lines) for own in each if (lines := list(_derivation(*own, result)))]
    for name, lines in derived[:_MOST_WORKED]:
        yield from section(sentence(name) if name.lower().startswith("load") else f"Load: {name}", lines)
    if len(derived) > _MOST_WORKED:
        yield Paragraph(f"{len(derived) - _MOST_WORKED} more loads follow in the same way.")
    yield from section("Loads on the axis", _table(result))


def _derivation(load: Load, acting: AppliedLoad, unbalance: float, result: Result) -> Blocks:
    yield from _offset_force(load, acting)
    yield from _torque(load, acting, result)
    if acting.factor != load.factor:
        source = "it arrives with the torque; the greatest on a path counts"
        yield stated("Shock factor", "K", acting.factor, source=source)
    yield from drive_forces(load, acting)
    if not (any(load.moment) or (load.drive and any(load.force))):
        yield from _moments_of_thrust(acting)
    if unbalance:
        yield from _unbalance(load, unbalance, result)


def _torque(load: Load, acting: AppliedLoad, result: Result) -> Blocks:
    assert result.shaft
    values = measured("kW", {"P": load.power_kW}) | measured("N·m", {"T_0": load.torque / 1000})
    values |= {"n": result.design.operation.speed_rpm, "k": acting.step_factor}
    scaled = ["k·"] * (acting.step_factor != 1)
    sources = ["k: the step's factor"] * bool(scaled)
    if acting.drive_torque_Nm * acting.step_factor * load.torque < 0:
        scaled, sources = ["−", *scaled], [*sources, "it runs backwards"]
    if load.power_kW:
        equation = f"T = {''.join(scaled)}«30\u00a0000|198\u00a0000»·P/(π·n)"
        source = "; ".join([f"P in {symbol('kW')}", *sources])
        yield formula("Torque", equation, values, acting.drive_torque_Nm, "N·m", source)
    elif load.balances_torque:
        others = [other.nominal_torque_Nm for other in result.shaft.loads if other is not acting]
        terms = sum_of([operand_in(other, "N·m") for other in others if other])
        total = acting.nominal_torque_Nm
        yield formula("Torque", "T = −ΣT_other", terms and f"−({terms})", total, "N·m", "balance about x")
        if load.drive and abs(total - acting.drive_torque_Nm) > _NOISE:
            source = "less that of the load's own force and moment"
            yield stated("Passed on by the drive", "T", acting.drive_torque_Nm, "N·m", source)
    elif load.drive and scaled:
        yield formula("Torque", "T = k·T_0", values, acting.drive_torque_Nm, "N·m", sources[0])


def _offset_force(load: Load, acting: AppliedLoad) -> Blocks:
    if not (any(load.offset) and any(load.force)) or load.drive:
        return
    (_, fy, fz), (y, z) = load.force, load.offset
    yield Paragraph(
        f"The force ({', '.join(number_in(part, 'N', 6) for part in load.force)}) {symbol('N')} acts off the axis, "
        f"at y = {amount(y, 'mm', 6)} and z = {amount(z, 'mm', 6)}."
    )
    if acting.nominal_torque_Nm and not (any(load.moment) or load.torque or load.balances_torque):
        values = measured("N", {"F_y": fy, "F_z": fz}) | measured("mm", {"y": y, "z": z}) | {"k": acting.step_factor}
        scale, source = ("", "statics") if acting.step_factor == 1 else ("k·", "k: the step's factor")
        equation = f"T = {scale}(y·F_z − z·F_y)«/1000|»"
        yield formula("Torque", equation, values, acting.nominal_torque_Nm, "N·m", source)


def _moments_of_thrust(acting: AppliedLoad) -> Blocks:
    values = measured("N", {"F_x": acting.force_N[0]}) | measured("mm", dict(zip("yz", acting.offset_mm, strict=True)))
    source = "statics" if acting.factor == 1 else "with the shock factor"
    equations = {"y": "M_y = z·F_x«/1000|»", "z": "M_z = −y·F_x«/1000|»"}
    for (axis, equation), moment in zip(equations.items(), acting.moment_Nm[1:], strict=True):
        if abs(moment) > _NOISE:
            yield formula(f"Moment about {axis}", equation, values, moment, "N·m", source)


def _unbalance(load: Load, force: float, result: Result) -> Blocks:
    assert result.shaft
    operation, size = result.design.operation, abs(load.unbalance_g_mm)
    step = operation.duty[result.shaft.duty_step]
    factor = mass_factor(load, step.factors)
    values = measured("g·mm", {"U": size}) | measured("kg", {"m": load.mass_kg})
    values |= {"G": load.balance_grade, "n_max": operation.top_speed_rpm, "n": abs(step.speed_rpm), "K": factor}
    if load.balance_grade:
        source = "ISO 21940-11; G: the balance grade"
        yield formula("Unbalance", "U = 30\u00a0000·G·m/(π·n_max)", values, size, "g·mm", source, own_units=True)
    else:
        yield stated("Unbalance", "U", size, "g·mm", "as given")
    scale, source = ("", "before it is magnified") if factor == 1 else ("K·", "K: the load's factors")
    yield formula("Turning force", f"F = {scale}U·(π·n/30)^2/10^6", values, force, "N", source, own_units=True)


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
        "Step factor": [load.step_factor if load.step_factor != 1 else None for load in shaft.loads],
        "Shock factor": [load.factor if load.factor != 1 else None for load in shaft.loads],
        "Length, mm": [load.length for load in result.design.loads],
        "Mass, kg": [load.mass_kg or None for load in result.design.loads],
    }
    extras = {title: values for title, values in extras.items() if any(value is not None for value in values)}
    for index, row in enumerate(rows):
        row += [number(values[index], 5) for values in extras.values()]
    if rows:
        yield Table("l" + "r" * (len(head) + len(extras) - 1), [*head, *extras], rows)
    if remarks := [remark for title, remark in _REMARKS.items() if title in extras]:
        yield Paragraph(" ".join(remarks))
    if any(shaft.weight_N):
        yield from _weights(result)


def _weights(result: Result) -> Blocks:
    assert result.shaft
    shaft, direction = result.shaft, ", ".join(map(number, result.design.options.gravity))
    pull = "1 lbf on each lb" if system() else f"{GRAVITY} m/s²"
    yield Paragraph(
        f"Gravity, {pull}, acts along (x, y, z) = ({direction}). The weights below are added to the loads. They "
        "include a mass's own factors, but no shock that only arrives with the torque."
    )
    weights = [("the shaft", shaft.centre_of_mass_mm, shaft.mass_kg, shaft.weight_N)]
    pairs = zip(result.design.loads, shaft.loads, strict=True)
    weights += [(load.name, acting.x_mm, load.mass_kg, acting.weight_N) for load, acting in pairs if load.mass_kg]
    rows = [(name, *(number(value, 5) for value in (x, mass, *weight))) for name, x, mass, weight in weights]
    yield Table("lrrrrr", ("Weight of", "x, mm", "Mass, kg", *(rich(f"F_{axis}, N") for axis in "xyz")), rows)
