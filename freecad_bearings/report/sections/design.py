"""The input: how the machine runs, the shaft's sections and the supports."""

from collections.abc import Iterator
from itertools import accumulate

from freecad_bearings.core import Design, Result
from freecad_bearings.core.design.model import Operation, Shaft
from freecad_bearings.report.blocks import Blocks, Paragraph, Table, section, shortened
from freecad_bearings.report.formula import formula
from freecad_bearings.report.naming import AXIAL_ROLES, sense_of_rotation
from freecad_bearings.report.text import NOTHING, Text, amount, joined, number, rich
from freecad_bearings.report.units import measured, system

_MOST_ROWS = 40
_METRIC_UNITS = "Formulas take N, mm, MPa, r/min and mm²/s."
_US_UNITS = (
    "Formulas take lbf, in, ksi, r/min and mm²/s (cSt); a thou is 0.001 in. One that holds only in its standard's own "
    "units is worked in those and names them, with 1 in = 25.4 mm, 1 lbf = 4.44822 N and 1 ksi = 6.89476 MPa."
)


def design_data(result: Result) -> Blocks:
    design = result.design
    yield Paragraph(
        f"{_US_UNITS if system() else _METRIC_UNITS} Every figure is carried at full precision and rounded only "
        "for print, so a check by hand may differ in the last digits."
    )
    yield from section("Operation and method", [Table("ll", (), [*_operation(design), *_method(design)])])
    if len(design.operation.duty) > 1:
        yield from section("Duty cycle", _duty(design.operation))
    yield from section("Required life", _required_life(design.operation))
    if design.shaft:
        yield from section("Shaft", _shaft(design.shaft, result))
    yield from section("Supports", _supports(result))
    thrusts = [(load.name, number(load.force[0], 5), number(load.factor)) for load in design.loads]
    if thrusts and not design.shaft:
        head = ("Load", rich("F_x, N"), "Shock factor")
        yield from section("External thrust", [Table("lrr", head, shortened(thrusts, _MOST_ROWS, "loads"))])


def _operation(design: Design) -> Iterator[tuple[Text, Text]]:
    operation = design.operation
    first, steady = operation.duty[0], len(operation.duty) == 1
    speed = amount(first.speed_rpm if steady else operation.speed_rpm, "r/min", 5)
    if steady and first.amplitude_deg:
        swing = (
            f"±{amount(first.amplitude_deg, '°')}, {number(90 * first.speed_rpm / first.amplitude_deg)} cycles a minute"
        )
        yield "Oscillation", f"{swing}, which counts as the speed below"
    yield (
        "Speed" if steady else "Nominal speed",
        f"{speed}; the {operation.rotating_ring} ring turns relative to the load",
    )
    if design.shaft and (sense := sense_of_rotation(operation)):
        yield "Sense of rotation", f"{sense}, seen from the end at x = 0"
    if steady and first.load_factor != 1:
        yield "Load factor", number(first.load_factor)
    if steady and first.factors:
        yield "Factors on single loads", ", ".join(f"{name}: {number(factor)}" for name, factor in first.factors)
    if operation.peak_factor != 1:
        yield "Peak factor", number(operation.peak_factor)
    application = f" ({operation.application.replace('_', ' ')})" if operation.application else ""
    life = amount(operation.required_life_h, "h", 5) + application if operation.required_life_h else "none"
    yield "Required life", life
    population = f"; {number(operation.population)} bearings in service" if operation.population else ""
    yield "Reliability", amount(operation.reliability_percent, "%") + population
    closed = [support.bearing is not None and support.bearing.suffix.closure != "open" for support in design.supports]
    parts = ["grease, sealed in" if all(closed) else operation.lubrication]
    if any(closed) and not all(closed) and operation.lubrication != "grease":
        parts[0] += " (the closed bearings keep their grease)"
    if oil := operation.lubricant:
        parts += [f"ISO VG {oil.grade}"] if oil.grade else []
        points = ((oil.viscosity_40, 40), (oil.viscosity_100, 100))
        parts += [" and ".join(f"{amount(viscosity, 'mm²/s')} at {amount(heat, '°C')}" for viscosity, heat in points)]
    if steady and first.viscosity:
        parts.append(f"{amount(first.viscosity, 'mm²/s')} in operation")
    if operation.ep_additives:
        parts.append("with EP additives")
    yield "Lubricant", ", ".join(parts)
    heat = f"{amount(first.temperature_C, '°C')}; " if steady and first.temperature_C is not None else ""
    if operation.ambient_C != Operation.ambient_C:
        heat += f"ambient {amount(operation.ambient_C, '°C')}; "
    yield "Temperature", f"{heat}inner ring {amount(operation.ring_temperature_difference_K, 'K')} above the outer"
    if operation.surroundings:
        yield "Surroundings", ", ".join(operation.surroundings)


def _method(design: Design) -> Iterator[tuple[Text, Text]]:
    options = design.options
    elastic = "elastic, after ISO/TS 16281" + (", solved together with the shaft" if design.shaft else "")
    yield "Supports", elastic if options.supports == "elastic" else "rigid pins, as in a hand calculation"
    if design.shaft:
        effects = {
            "shear deformation": options.shear,
            "shoulder relief": options.shoulder_relief,
            "self-weight": options.self_weight,
        }
        yield "Beam model", ", ".join(f"{'with' if on else 'no'} {name}" for name, on in effects.items())


def _required_life(operation: Operation) -> Blocks:
    if not operation.required_revolutions:
        return
    values = measured("km", {"s_req": operation.required_km}) | measured("mm", {"d_w": operation.wheel_diameter})
    values |= {"N_req": operation.required_revolutions, "n_m": operation.mean_speed_rpm}
    if operation.required_km:
        equation = "N_req = «10^6|63\u00a0360»·s_req/(π·d_w)"
        source = f"{amount(operation.required_km, 'km', 6)} on a wheel of {amount(operation.wheel_diameter, 'mm', 6)}"
        yield formula("In revolutions", equation, values, operation.required_revolutions, "", source)
    yield formula("In hours", "L_req = N_req/(60·n_m)", values, operation.required_life_h, "h", "at the mean speed")


def _duty(operation: Operation) -> Blocks:
    columns: dict[str, list[float | None]] = {
        "Share of time, %": [100 * step.time_share for step in operation.duty],
        "Speed, r/min": [step.speed_rpm for step in operation.duty],
        "Amplitude, °": [step.amplitude_deg for step in operation.duty],
        "Load factor": [step.load_factor for step in operation.duty],
        "Radial load, N": [step.radial_load for step in operation.duty],
        "Axial load, N": [step.axial_load for step in operation.duty],
        "Temperature, °C": [step.temperature_C for step in operation.duty],
        "Viscosity, mm²/s": [step.viscosity for step in operation.duty],
    }
    given = {name: values for name, values in columns.items() if any(value is not None for value in values)}
    rows = [(str(i + 1), *(number(values[i], 5) for values in given.values())) for i in range(len(operation.duty))]
    yield Table("l" + "r" * len(given), ("Step", *given), shortened(rows, _MOST_ROWS, "steps"))
    single = [
        (str(index), ", ".join(f"{name}: {number(factor)}" for name, factor in step.factors))
        for index, step in enumerate(operation.duty, 1)
        if step.factors
    ]
    if single:
        head = ("Step", "Factors on single loads, on top of the load factor")
        yield Table("ll", head, shortened(single, _MOST_ROWS, "steps"))


def _shaft(shaft: Shaft, result: Result) -> Blocks:
    material = shaft.material
    name = f"{material.name}: " if material.name else ""
    mass = f" and has a mass of {amount(result.shaft.mass_kg, 'kg', 3)}" if result.shaft else ""
    yield Paragraph(
        f"The shaft is {amount(shaft.length, 'mm', 6)} long{mass}. {name}E = {amount(material.youngs_modulus, 'MPa')}, "
        f"Poisson's ratio {number(material.poisson_ratio)}, density {amount(material.density_kg_m3, 'kg/m³')}. "
        "x runs along the axis from its first end; x, y and z are right-handed."
    )
    starts = accumulate((part.length for part in shaft.sections), initial=0.0)
    rows = [
        (
            str(index),
            number(start, 6),
            number(part.length, 6),
            joined(" to ", dict.fromkeys((number(part.diameter, 6), number(part.end_diameter, 6)))),
            number(part.bore or None, 6),
        )
        for index, (start, part) in enumerate(zip(starts, shaft.sections, strict=False), 1)
    ]
    head = ("Section", "From x, mm", "Length, mm", "Diameter, mm", "Bore, mm")
    yield Table("lrrrr", head, shortened(rows, _MOST_ROWS, "sections"))


def _supports(result: Result) -> Blocks:
    design, solved = result.design, {support.name: support for support in result.supports}
    rows = []
    for index, support in enumerate(design.supports, 1):
        figures: tuple[float | None, ...] = (support.radial_load, support.axial_load)
        if design.shaft:
            placed = solved.get(support.name)
            figures = (placed.x_mm, placed.pressure_centre_mm) if placed else (support.x, None)
        preload = f", preload {amount(support.axial_preload, 'N')}" if support.axial_preload else ""
        bearing = support.bearing.designation if support.bearing else NOTHING
        if support.name in solved:
            bearing = solved[support.name].order_as or bearing
        if support.housing.material != "steel":
            bearing += f", in a housing of {support.housing.material.replace('_', ' ')}"
        cells = (str(index), support.name, bearing, AXIAL_ROLES[support.axial] + preload)
        rows.append((*cells, *(number(figure, 6) for figure in figures)))
    last = ("Middle at x, mm", "Pressure centre, mm") if design.shaft else ("Radial load, N", "Axial load, N")
    yield Table("llllrr", ("No.", "Support", "Bearing", "Axially", *last), rows)
