"""A machine as the command line asks for it, with everything named by its label."""

from collections.abc import Sequence
from typing import NamedTuple

import FreeCAD as App

from freecad_bearings.core.errors import InputError
from freecad_bearings.document.commands import machine_editing as editing
from freecad_bearings.document.commands.analysing import recompute_model, take_over
from freecad_bearings.document.commands.machine_reading import one_of, read_machine
from freecad_bearings.document.properties.inputs import write_values
from freecad_bearings.document.properties.kinds import Object, analyses, analysis_of, assign, name_of
from freecad_bearings.document.properties.machine import analyses_in, machine_of, machines, shaft_names, wheels_in
from freecad_bearings.document.properties.transactions import undo_step
from freecad_bearings.document.reading.design import Unfinished
from freecad_bearings.document.reading.machine.results import MachineStudy, document_study
from freecad_bearings.document.reading.parts.guesses import is_guessed
from freecad_bearings.document.reading.updating import updated_flow

_ANSWERS = "Answer with --share NAME=PERCENT, --idle NAME or --join NAME NAME."


class Request(NamedTuple):
    speed: float | None = None
    life: float | None = None
    catalogue: str | None = None
    power: float | None = None
    drive: str | None = None
    efficiency: float | None = None
    turns: str | None = None
    join: Sequence[Sequence[str]] = ()
    idle: Sequence[str] = ()
    share: Sequence[tuple[str, float]] = ()

    @property
    def needs_machine(self) -> bool:
        return any(value not in (None, (), []) for value in self[3:])


def is_for_several_shafts(document: App.Document, request: Request) -> bool:
    return request.needs_machine or bool(machines(document)) or len(analyses(document)) > 1


def requested_study(document: App.Document, request: Request) -> MachineStudy:
    """Changes the document to what was asked for."""
    with undo_step(document, "Read machine", recompute=False):
        recompute_model(document)
        machine = next(iter(machines(document)), None)
        if machine or request.needs_machine or not analyses(document):
            _set_up(document, machine, request)
        for analysis in analyses(document):
            take_over(analysis)
            given = {"required_life_h": request.life, "speed_rpm": None if machine_of(analysis) else request.speed}
            write_values(analysis, {key: value for key, value in given.items() if value is not None})
            if request.catalogue:
                assign(analysis, "Catalogue", request.catalogue)
    return document_study(document)


def _set_up(document: App.Document, machine: Object | None, request: Request) -> None:
    flags = {"--speed RPM": request.speed, "--power KW": request.power}
    if machine is None and (missing := [flag for flag, value in flags.items() if value is None]):
        raise InputError(
            f"{document.Label} has no supports or loads of its own. To read it as a machine, add "
            f"{' and '.join(missing)} "
            'for the shaft that --drive LABEL names. For one shaft, name it as "model" in a design file.'
        )
    if machine is None or request.drive is not None:
        is_new = machine is None
        machine = read_machine(document, request.drive, catalogue=request.catalogue)
        if is_new and is_guessed(machine, "drive"):
            labels = ", ".join(f'"{name}"' for name in shaft_names(analyses_in(machine)).values())
            raise InputError(f"Which shaft is driven? Add --drive with one of {labels}.")
    for first, second in request.join:
        editing.join_wheels(_wheel(machine, first), _wheel(machine, second))
    for name in request.idle:
        editing.set_wheel(_wheel(machine, name), idle=True)
    for name, percent in request.share:
        editing.set_wheel(_wheel(machine, name), share_percent=percent)
    given = {
        "speed_rpm": request.speed,
        "power_kW": request.power,
        "efficiency": request.efficiency,
        "turns": request.turns,
    }
    editing.set_machine(machine, {key: value for key, value in given.items() if value is not None})
    if question := updated_flow(machine).question:
        raise Unfinished(question + f" {_ANSWERS}" * question.endswith("?"))


def _wheel(machine: Object, given: str) -> Object:
    """By its name, as "Pinion" or "Pinion on Input shaft". A shaft's label stands for its coupling or only wheel."""
    shafts, loads = (
        shaft_names(analyses_in(machine)),
        [load for load in wheels_in(machine) if load != machine.Inlet or load.Parts],
    )
    known: dict[str, list[Object]] = {}
    for load in loads:
        known.setdefault(name_of(load), []).append(load)
        known.setdefault(f"{name_of(load)} on {shafts[analysis_of(load)]}", []).append(load)
    for analysis, label in shafts.items():
        own = [load for load in loads if analysis_of(load) == analysis]
        known.setdefault(label, [load for load in own if load.Kind == "moment"] or own)
    single = {name: found[0] for name, found in known.items() if len(found) == 1}
    return single[one_of(given, sorted(single, key=lambda name: " on " not in name), "wheel")]
