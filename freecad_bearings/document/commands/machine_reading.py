"""The command that reads a whole machine from the model."""

import re
from collections.abc import Sequence
from itertools import combinations, permutations
from typing import Any

import FreeCAD as App

from freecad_bearings import core
from freecad_bearings.core.errors import InputError, nearest
from freecad_bearings.core.files import PathLike
from freecad_bearings.core.machine.contact import are_in_mesh, could_share_a_strand
from freecad_bearings.core.machine.flow import reached_from
from freecad_bearings.core.machine.wheels import STRANDED
from freecad_bearings.document.commands import found_parts
from freecad_bearings.document.commands.analysing import analysis_on, propose_bearings, recompute_model, take_over
from freecad_bearings.document.commands.choosing import Progress
from freecad_bearings.document.commands.editing import include_weight
from freecad_bearings.document.commands.machine_editing import (
    arrange_ends,
    drive_shaft,
    join_wheels,
    set_machine,
    take_into,
)
from freecad_bearings.document.objects import create
from freecad_bearings.document.properties import kinds
from freecad_bearings.document.properties.kinds import Object, analyses, analysis_of, assign, bearings_of
from freecad_bearings.document.properties.machine import ANALYSIS_OF, analyses_in, machines, mate_of, shaft_names
from freecad_bearings.document.properties.part_links import PARTS, confirm, guess, part_state, read_links
from freecad_bearings.document.properties.schema import DRIVES
from freecad_bearings.document.properties.transactions import undo_step
from freecad_bearings.document.reading.machine.wheels import as_mates
from freecad_bearings.document.reading.measured_shaft import shaft_of
from freecad_bearings.document.reading.parts.guesses import is_guessed
from freecad_bearings.document.reading.parts.measuring import found_shaft, is_picked, link_of, read_document
from freecad_bearings.document.reading.placements import global_shape
from freecad_bearings.document.reading.seats import in_shaft
from freecad_bearings.document.reading.updating import updated_train
from freecad_bearings.geometry.recognition import AssembledShaft, Assembly
from freecad_bearings.geometry.recognition.files import why_no_shaft
from freecad_bearings.geometry.recognition.parts.model import Gear, Wheel
from freecad_bearings.geometry.recognition.recognise import solids_of

_DRIVEN_WORDS = re.compile(r"input|motor|eingang|antrieb|entr[ée]e|entrada|ingresso|high.?speed", re.IGNORECASE)
_MOST_NAMED = 20
_MOST_WITH_HUBS = 3


def read_machine(
    document: App.Document,
    drive: str | Object | tuple[Object, str] | None = None,
    progress: Progress | None = None,
    catalogue: PathLike | None = None,
    **values: Any,
) -> Object:
    """The document's machine, with an analysis for each shaft. Reading again adds what has been drawn since.

    `drive` is the driven shaft: its label, or it or a part on it as an object or as (root, subname). Without it, a
    new machine gets the likeliest. `values` are as for `set_machine`, such as `speed_rpm=1450, power_kW=4`.
    `progress(fraction)` may raise to cancel, and then nothing has changed.
    """
    with undo_step(document, "Read machine"):
        recompute_model(document)
        assembly = read_document(document, core.read_catalogue(catalogue), progress)
        if not assembly.shafts:
            raise InputError(f"{document.Label} holds no shaft. {why_no_shaft(assembly)}")
        machine = next(iter(machines(document)), None)
        present = analysis_of(machine.Inlet) if machine and machine.Inlet else None
        named = None if drive is None else _named(assembly, drive, machine)
        kept = found_shaft(present, assembly) if present else None
        driven = named or kept or _likeliest_driven(assembly)
        if machine is None:
            machine = create(document, kinds.MACHINE, "Machine")
            guess(machine, "sense")
        assign(machine, "Skipped", list(map(str, assembly.skipped)))
        known = list(machine.Wheels)
        taken = {found.label: _take_shaft(machine, found, assembly, catalogue) for found in _shafts(assembly, driven)}
        _join_meshes(machine, assembly, taken)
        if taken[driven.label] != present or named:
            drive_anew(machine, taken[driven.label])
        new = [load for load in machine.Wheels if load not in known]
        _enter_at_new_wheel(machine, new)
        _join_strands(machine, new)
        if present is None:
            include_weight(taken[driven.label])
        if not (named or kept) and len(taken) > 1:
            guess(machine, "drive")
        arrange_ends(machine)
        set_machine(machine, values)
    return machine


def drive_anew(machine: Object, analysis: Object) -> None:
    """As `drive_shaft`. Which belts lead the power on depends on where it enters, so they are guessed again."""
    is_another = not machine.Inlet or analysis_of(machine.Inlet) != analysis
    with undo_step(machine.Document, "Drive shaft", recompute=False):
        for load in machine.Wheels if is_another else ():
            if is_guessed(load, "mate"):
                load.Mate = None
                confirm(load, ["mate"])
        drive_shaft(machine, analysis, recompute=False)
        _join_strands(machine, machine.Wheels if is_another else [])


def _named(assembly: Assembly, drive: Any, machine: Object | None) -> AssembledShaft | None:
    """None where the object holds several shafts, and so does not say which is meant."""
    if isinstance(drive, str):
        by_label = {found.label: found for found in assembly.shafts}
        for analysis, name in shaft_names(analyses_in(machine) if machine else []).items():
            by_label |= {name: found} if (found := found_shaft(analysis, assembly)) else {}
        return by_label[one_of(drive, list(by_label), "shaft")]
    root, subname = drive if isinstance(drive, tuple) else (drive, "")
    kinds.require(root)
    picked = is_picked(root, subname)
    carrying = [(found, found.sources) for found in assembly.shafts]
    carrying += [(found, part.sources) for found in assembly.shafts for part in found.parts if part.kind != "housing"]
    meant = {found.label: found for found, sources in carrying if any(picked(link_of(one)) for one in sources)}
    if not meant:
        raise InputError("That is no shaft, nor a part on one. Click the shaft that is driven.")
    return next(iter(meant.values())) if len(meant) == 1 else None


def one_of(given: str, labels: Sequence[str], what: str) -> str:
    """The label that was meant, whatever its case and spacing."""
    alike = [label for label in labels if label.casefold().split() == given.casefold().split()]
    if given in labels or len(alike) == 1:
        return given if given in labels else alike[0]
    hint = f' Did you mean "{close[0]}"?' if (close := nearest(given, labels)) else ""
    known = ", ".join(f'"{label}"' for label in labels[:_MOST_NAMED]) or "none"
    raise InputError(f'There is no {what} "{given[:80]}".{hint} There are: {known}.')


def _wheels(found: AssembledShaft) -> list[Wheel]:
    return [part for part in found.parts if isinstance(part, Wheel) and part.kind != "hub"]


def _likeliest_driven(assembly: Assembly) -> AssembledShaft:
    """Most machines bring the speed down, so it is the shaft with the smallest gear, or else wheel, and no other."""

    def unlikeliness(found: AssembledShaft) -> tuple[float, ...]:
        sizes = [wheel.outside for wheel in _wheels(found) if isinstance(wheel, Gear)]
        is_named = _DRIVEN_WORDS.search(found.label) and _is_held(found)
        wheels = [wheel.outside for wheel in _wheels(found)]
        alone_and_small = (len(sizes) != 1, min(sizes, default=0.0), len(wheels) != 1, min(wheels, default=0.0))
        return not (sizes or _is_held(found)), not is_named, *alone_and_small

    return min([s for s in assembly.shafts if s.sources[0].visible] or assembly.shafts, key=unlikeliness)


def _is_held(found: AssembledShaft) -> bool:
    return any(part.kind in ("bearing", "housing") for part in found.parts)


def _shafts(assembly: Assembly, driven: AssembledShaft) -> list[AssembledShaft]:
    """The driven one first, then those that its meshes lead to, and then any other that might be joined by hand."""
    every = {found.label: found for found in assembly.shafts}
    shown = {label: found for label, found in every.items() if found.sources[0].visible or found is driven}
    sides = [(mesh.first, mesh.second)[::way] for mesh in assembly.meshes for way in (1, -1)]
    mated = [own.gear for own, other in sides if other.shaft.label in shown]
    # A shaft that was hidden to look inside still runs, unless one in sight has taken its place.
    hidden = {other.shaft.label for own, other in sides if not any(own.gear is gear for gear in mated)}
    pairs = [(mesh.first.shaft.label, mesh.second.shaft.label) for mesh in assembly.meshes]
    labels = [driven.label]
    for own in labels:
        waiting = (shown.keys() | hidden) - set(labels)
        labels += dict.fromkeys(other for pair in pairs if own in pair for other in pair if other in waiting)
    for label, found in shown.items():
        is_geared = any(isinstance(wheel, Gear) for wheel in _wheels(found))
        if label not in labels and (is_geared or (_wheels(found) and _is_held(found))):
            labels.append(label)
    # A hub may be a wheel that was not known for one. A conveyor's many rollers are not wanted, though.
    with_hubs = [label for label, found in shown.items() if {"hub", "bearing"} <= {part.kind for part in found.parts}]
    labels += [label for label in with_hubs if label not in labels][:_MOST_WITH_HUBS]
    return [every[label] for label in labels]


def _take_shaft(machine: Object, found: AssembledShaft, assembly: Assembly, catalogue: PathLike | None) -> Object:
    document = machine.Document
    analysis = next((item for item in analyses(document) if found_shaft(item, assembly) is found), None)
    if analysis is None:
        link = link_of(found.sources[0])
        analysis = analysis_on(*link, len(solids_of(global_shape(*link[:2]))))
        analysis.Label = ANALYSIS_OF + found.label
        found_parts.take_pieces(analysis, assembly)
    if catalogue:
        assign(analysis, "Catalogue", str(catalogue))
    is_new = analysis.Machine != machine
    take_over(analysis)
    names = [bearing.SupportName for other in analyses_in(machine) for bearing in bearings_of(other)]
    found_parts.take_bearings(analysis, assembly, taken_names=names)
    wheels = [load for entry, load in found_parts.take_wheels(analysis, assembly).items() if entry.part.kind != "hub"]
    if is_new:
        propose_bearings(analysis, names)
    take_into(machine, analysis)
    assign(machine, "Wheels", list(dict.fromkeys([*machine.Wheels, *wheels])))
    return analysis


def _join_meshes(machine: Object, assembly: Assembly, taken: dict[str, Object]) -> None:
    for mesh in assembly.meshes:
        sides = (mesh.first, mesh.second)
        if all(side.shaft.label in taken for side in sides):
            first, second = (_loads_of(taken[side.shaft.label], side.shaft, side.gear) for side in sides)
            if first and second and not any(mate_of(load) in second for load in first):
                pair = [_unjoined(machine, loads) for loads in (first, second)]
                pair[1].Mate = pair[0]
    # Bevel and worm pairs, where their pitch circles touch
    wheels = updated_train(machine).wheels
    for first, second in combinations([load for load in wheels if not mate_of(load)], 2):
        mates = as_mates(wheels[first], wheels[second])
        if mates[0].kind != "cylindrical" and not (mate_of(first) or mate_of(second)) and are_in_mesh(*mates):
            second.Mate = first


def _enter_at_new_wheel(machine: Object, new: list[Object]) -> None:
    """A pulley or sprocket that has been drawn on the driven shaft takes over from the end that was guessed."""
    own = [load for load in new if load.Kind in STRANDED and analysis_of(load) == analysis_of(machine.Inlet)]
    if len(own) == 1 and not mate_of(own[0]) and is_guessed(machine.Inlet, "x_mm"):
        drive_shaft(machine, own[0], recompute=False)
        guess(machine, "inlet")


def _join_strands(machine: Object, new: list[Object]) -> None:
    """Belts and chains are not seen. Two wheels that are alone in their plane are guessed to share one."""
    wheels = updated_train(machine).wheels
    free = [load for load in wheels if not (mate_of(load) or load.Idle)]
    pairs = [pair for pair in permutations(free, 2) if could_share_a_strand(*map(wheels.__getitem__, pair))]
    ends = [load for load, _ in pairs]
    pairs = [pair for pair in pairs if all(ends.count(load) == 1 for load in pair) and set(pair) & set(new)]
    if sum(load.Kind in DRIVES and analysis_of(load) == analysis_of(machine.Inlet) for load in wheels) > 1:
        pairs = [pair for pair in pairs if machine.Inlet not in pair]  # that belt brings the power
    while pairs:
        train = updated_train(machine)
        reached = reached_from(train.names[analysis_of(machine.Inlet)], train.joints)
        onward = [(a, b) for a, b in pairs if wheels[a].shaft in reached and wheels[b].shaft not in reached]
        if not onward:
            return
        join_wheels(*onward[0], recompute=False)
        for load in onward[0]:
            load.JoinedByHand = False
            guess(load, "mate")


def _loads_of(analysis: Object, found: AssembledShaft, gear: Gear) -> list[Object]:
    """One for each of the gear's mates."""
    shaft, links = shaft_of(analysis), set(map(link_of, gear.sources))
    assert shaft
    x = in_shaft(shaft, found.shaft.placement.multVec(App.Vector(gear.x, 0, 0))).x
    return [
        load
        for load in kinds.loads_of(analysis)
        if links & set(read_links(load, PARTS)) and abs(load.Position.Value + part_state(load)["beyond"] - x) < 0.5
    ]


def _unjoined(machine: Object, loads: list[Object]) -> Object:
    free = next((load for load in loads if not mate_of(load)), None) or found_parts.for_another_mate(loads[0])
    assign(machine, "Wheels", list(dict.fromkeys([*machine.Wheels, free])))
    return free
