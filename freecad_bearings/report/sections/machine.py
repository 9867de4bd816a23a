"""The first pages of a machine's report: the verdict on all shafts, and how the power flows through them."""

from freecad_bearings.core.machine.result import MachineResult, ShaftOfMachine, StageResult
from freecad_bearings.report.blocks import Blocks, Bullets, Contents, Paragraph, Table, Verdict, section
from freecad_bearings.report.formula import formula
from freecad_bearings.report.sections.summary import findings_table
from freecad_bearings.report.text import NOTHING, Text, Tone, amount, bold, mark, number, rich, stacked, unbroken
from freecad_bearings.report.units import measured


def machine_summary(machine: MachineResult) -> Blocks:
    yield _verdict(machine)
    head = (
        "Shaft",
        "Speed, r/min",
        "Power, kW",
        "Torque, N·m",
        "Bearings",
        "Shortest life, h",
        "Fatigue safety",
        "Verdict",
    )
    yield Table("lrrrlrrr", head, list(map(_shaft_row, machine.shafts)))
    yield from findings_table(machine.main_findings)
    yield from section("Contents", [Contents()])


def flow_of_power(machine: MachineResult) -> Blocks:
    if not machine.ports:
        return
    ports = [
        (port.name, port.shaft, "enters" if port.power_kW > 0 else "leaves", number(abs(port.power_kW)))
        for port in machine.ports
    ]
    yield Table("lllr", ("At", "Shaft", "The power", "Power, kW"), ports)
    if machine.stages:
        head = ("Driving", "Driven", "Teeth", "Ratio", "Power, kW", "Efficiency", "Mesh or pull at")
        yield Table("llrrrrr", head, list(map(_stage_row, machine.stages)))
        yield Paragraph(
            "Each angle is in its own shaft's directions, from +y towards +z. In the shafts' chapters a speed is "
            "negative where that shaft turns left-handed about its +x."
        )
    yield from _speeds_and_powers(machine)
    if machine.assumptions:
        yield Bullets(machine.assumptions)


def _verdict(machine: MachineResult) -> Verdict:
    facts: list[Text] = []
    if machine.ports:
        first = machine.shafts[0]
        given = amount(first.power_kW, "kW"), amount(abs(first.speed_rpm), "r/min")
        facts.append(rich("{} is driven with {} at {}.", first.label, *given))
    if weakest := machine.weakest:
        facts.append(rich("{} on {}, {}.", bold("Weakest part:"), weakest.shaft, weakest.text))
    if not any(s.rating and s.rating.required_life_h for shaft in machine.shafts for s in shaft.result.supports):
        facts.append("Life is not judged.")
    if machine.not_checked:
        facts.append(rich("{} {}.", bold("Not checked:"), "; ".join(machine.not_checked)))
    warned = any(finding.level == "warning" for finding in machine.findings)
    tone: Tone = "bad" if not machine.passed else "warning" if warned else "good"
    return Verdict(machine.headline.removesuffix("."), rich(" ".join(["{}"] * len(facts)), *facts), tone)


def _shaft_row(shaft: ShaftOfMachine) -> tuple[Text, ...]:
    bearings = dict.fromkeys(unbroken(support.order_as or "none") for support in shaft.result.supports)
    return (
        bold(shaft.label),
        *(number(abs(shaft.speed_rpm)), number(shaft.power_kW), number(shaft.torque_Nm)),
        ", ".join(bearings),
        *(number(shaft.shortest_life_h), number(shaft.fatigue_safety, 3)),
        mark(shaft.result.passed),
    )


def _stage_row(stage: StageResult) -> tuple[Text, ...]:
    return (
        stacked(stage.driving, stage.driving_shaft),
        stacked(stage.driven, stage.driven_shaft),
        unbroken(" : ".join(map(str, stage.teeth))) if all(stage.teeth) else NOTHING,
        *(number(stage.ratio), number(stage.power_kW), number(stage.efficiency, 3)),
        unbroken("; ".join(amount(angle, "°") for angle in stage.angles_deg)),
    )


def _speeds_and_powers(machine: MachineResult) -> Blocks:
    shafts = {shaft.label: shaft for shaft in machine.shafts}
    for stage in machine.stages:
        driven = shafts[stage.driven_shaft]
        values = {"n_1": abs(shafts[stage.driving_shaft].speed_rpm), "i": stage.ratio, "η": stage.efficiency}
        given = values | measured("kW", {"P_1": stage.power_kW})
        yield formula(rich("{}: speed", driven.label), "n_2 = n_1/i", given, abs(driven.speed_rpm), "r/min")
        if stage.efficiency != 1:
            yield formula(rich("{}: power", driven.label), "P_2 = η·P_1", given, driven.power_kW, "kW")
