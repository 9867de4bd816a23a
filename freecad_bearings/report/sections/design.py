"""The input: how the machine runs, the shaft's sections and the supports."""

from collections.abc import Iterator
from itertools import accumulate

from freecad_bearings.core import Design, Result
from freecad_bearings.core.design.model import Operation, Shaft
from freecad_bearings.report.blocks import Blocks, Paragraph, Table, section, shortened
from freecad_bearings.report.naming import AXIAL_ROLES, sense_of_rotation
from freecad_bearings.report.text import NOTHING, Text, amount, number, rich

_MOST_ROWS = 40


def design_data(result: Result) -> Blocks:
    design = result.design
    yield Paragraph(
        "Formulas take N, mm, MPa, r/min and mm²/s. Every figure is carried at full precision and rounded only "
        "for print, so a check by hand may differ in the last digits."
    )
    yield from section("Operation and method", [Table("ll", (), [*_operation(design), *_method(design)])])
    if len(design.operation.duty) > 1:
        yield from section("Duty cycle", _duty(design.operation))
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
    yield (
        "Speed" if steady else "Nominal speed",
        f"{speed}; the {operation.rotating_ring} ring turns relative to the load",
    )
    if design.shaft and (sense := sense_of_rotation(operation)):
        yield "Sense of rotation", f"{sense}, seen from the end at x = 0"
    if steady and first.load_factor != 1:
        yield "Load factor", number(first.load_factor)
    application = f" ({operation.application.replace('_', ' ')})" if operation.application else ""
    life = amount(operation.required_life_h, "h", 5) + application if operation.required_life_h else "none"
    yield "Required life", life
    population = f"; {number(operation.population)} bearings in service" if operation.population else ""
    yield "Reliability", amount(operation.reliability_percent, "%") + population
    parts = [operation.lubrication]
    if oil := operation.lubricant:
        parts += [f"ISO VG {oil.grade}"] if oil.grade else []
        parts += [f"{amount(oil.viscosity_40, 'mm²/s')} at 40 °C and {amount(oil.viscosity_100, 'mm²/s')} at 100 °C"]
    if steady and first.viscosity:
        parts.append(f"{amount(first.viscosity, 'mm²/s')} in operation")
    if operation.ep_additives:
        parts.append("with EP additives")
    yield "Lubricant", ", ".join(parts)
    heat = f"{amount(first.temperature_C, '°C')}; " if steady and first.temperature_C is not None else ""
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


def _duty(operation: Operation) -> Blocks:
    columns: dict[str, list[float | None]] = {
        "Share of time, %": [100 * step.time_share for step in operation.duty],
        "Speed, r/min": [step.speed_rpm for step in operation.duty],
        "Load factor": [step.load_factor for step in operation.duty],
        "Radial load, N": [step.radial_load for step in operation.duty],
        "Axial load, N": [step.axial_load for step in operation.duty],
        "Temperature, °C": [step.temperature_C for step in operation.duty],
        "Viscosity, mm²/s": [step.viscosity for step in operation.duty],
    }
    given = {name: values for name, values in columns.items() if any(value is not None for value in values)}
    rows = [(str(i + 1), *(number(values[i], 5) for values in given.values())) for i in range(len(operation.duty))]
    yield Table("l" + "r" * len(given), ("Step", *given), shortened(rows, _MOST_ROWS, "steps"))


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
            " to ".join(dict.fromkeys((number(part.diameter, 6), number(part.end_diameter, 6)))),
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
        cells = (str(index), support.name, bearing, AXIAL_ROLES[support.axial] + preload)
        rows.append((*cells, *(number(figure, 6) for figure in figures)))
    last = ("Middle at x, mm", "Pressure centre, mm") if design.shaft else ("Radial load, N", "Axial load, N")
    yield Table("llllrr", ("No.", "Support", "Bearing", "Axially", *last), rows)
