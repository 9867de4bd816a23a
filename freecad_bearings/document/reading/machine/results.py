"""The results of a machine, or of all the analyses of a document, together."""

from dataclasses import replace
from typing import NamedTuple

import FreeCAD as App

from freecad_bearings.core.errors import InputError
from freecad_bearings.core.machine.flow import Flow
from freecad_bearings.core.machine.result import MachineResult, ShaftOfMachine, ports_of, stages_of
from freecad_bearings.core.result.result import Finding, Level
from freecad_bearings.core.wording import say
from freecad_bearings.document.properties.kinds import MACHINE, Object, analyses, require
from freecad_bearings.document.properties.machine import machine_of, machines, shaft_names
from freecad_bearings.document.reading.design import Study, Unfinished
from freecad_bearings.document.reading.machine.driving import Driven, loose_gear, why_undriven
from freecad_bearings.document.reading.parts.guesses import is_guessed
from freecad_bearings.document.reading.updating import updated_flow, updated_study


class ShaftStudy(NamedTuple):
    label: str
    study: Study
    power_kW: float | None


class MachineStudy(NamedTuple):
    whole: MachineResult  # as yet with no shafts
    shafts: list[ShaftStudy]

    def result(self, curves: bool = False) -> MachineResult:
        shafts = []
        for label, study, power in self.shafts:
            try:
                shafts.append(ShaftOfMachine(label, study.result(curves).with_more((), study.notes), power))
            except Unfinished:
                raise
            except InputError as error:
                raise InputError(say("{}: {}", label, error.args[0])) from None
        return replace(self.whole, shafts=tuple(shafts))


def machine_study(machine: Object) -> MachineStudy:
    """Raises Unfinished with the question, where the flow of power is not determined."""
    require(machine, MACHINE)
    driven = updated_flow(machine)
    flow, by_name = driven.flow, {name: analysis for analysis, name in driven.train.names.items()}
    if flow is None:
        raise Unfinished(driven.question)
    findings = [Finding("warning", "solid_skipped", text) for text in machine.Skipped]
    for name, analysis in by_name.items():
        if name not in flow.speeds_rpm:
            level: Level = "error" if loose_gear(name, driven.train) else "warning"
            findings.append(Finding(level, "shaft_not_reached", why_undriven(analysis, driven)))
    assumptions = (*_guessed_strands(driven), *_assumptions(machine, flow))
    whole = MachineResult(machine.Document.Label, (), stages_of(flow), ports_of(flow), tuple(findings), assumptions)
    studies = [(name, updated_study(by_name[name], driven), flow.power_into_kW(name)) for name in flow.speeds_rpm]
    return MachineStudy(whole, [ShaftStudy(*entry) for entry in studies])


def document_study(document: App.Document) -> MachineStudy:
    """Its machine, and the analyses that stand alone."""
    found = machines(document)
    if len(found) > 1:
        raise InputError(f"The document has {len(found)} machines, and one is calculated. Delete the copy.")
    study = machine_study(found[0]) if found else MachineStudy(MachineResult(document.Label, ()), [])
    names = shaft_names(analyses(document))
    alone = [ShaftStudy(name, updated_study(item), None) for item, name in names.items() if not machine_of(item)]
    return study._replace(shafts=[*study.shafts, *alone])


def calculate_machine(machine: Object, curves: bool = False) -> MachineResult:
    """As `calculate`, for all its shafts. It has `passed` and `to_dict()`, and `write_report` takes it."""
    return machine_study(machine).result(curves)


def _guessed_strands(driven: Driven) -> list[str]:
    guessed = {wheel for load, wheel in driven.train.wheels.items() if is_guessed(load, "mate")}
    return [
        f"{first.name} and {second.name} lie in one plane, and are taken to share a "
        f"{'belt' if first.kind == 'pulley' else 'chain'}."
        for first, second, _ in driven.train.joints
        if first in guessed
    ]


def _assumptions(machine: Object, flow: Flow) -> tuple[str, ...]:
    lines: list[str] = []
    if is_guessed(machine, "drive"):
        lines.append(f"{flow.inlet.shaft} is taken to be the driven shaft.")
    if is_guessed(machine, "inlet"):
        lines.append(f"Of the wheels on {flow.inlet.shaft}, the power is taken to enter at {flow.inlet.name}.")
    if any(stage.contact.own_efficiency is None for stage in flow.stages):
        lines.append(say("Each mesh, belt or chain passes on {:percent.4} of its power.", 100 * machine.Efficiency))
    lines += [
        say(
            "{} passes on {:percent.3} of its power, which follows from its lead angle and μ = {:.2}.",
            *(stage.driving.name, 100 * stage.efficiency, stage.driving.friction),
        )
        for stage in flow.stages
        if stage.contact.own_efficiency
    ]
    lines += ["The friction of bearings and seals is not taken from the power."] * bool(flow.stages)
    return tuple(lines)
