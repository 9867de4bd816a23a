"""Commands that change a machine: its input, its driven shaft, and which wheels are joined."""

import math
from collections.abc import Mapping
from typing import Any

from freecad_bearings.core.errors import InputError
from freecad_bearings.core.machine.contact import why_not_joined
from freecad_bearings.core.machine.flow import check_input, dead_ends
from freecad_bearings.core.machine.result import MachineResult
from freecad_bearings.core.machine.wheels import STRANDED, Wheel
from freecad_bearings.core.result.result import Finding
from freecad_bearings.core.wording import say
from freecad_bearings.document.commands.choosing import Progress, select_bearings
from freecad_bearings.document.commands.editing import add_member, owning_analysis
from freecad_bearings.document.commands.found_parts import for_another_mate, free_name
from freecad_bearings.document.properties import kinds
from freecad_bearings.document.properties.fields import Values, set_input
from freecad_bearings.document.properties.inputs import values_of, write_values
from freecad_bearings.document.properties.kinds import Object, analysis_of, assign, name_of, require
from freecad_bearings.document.properties.machine import NO_SHARE, analyses_in, machine_of, mate_of, wheels_in
from freecad_bearings.document.properties.part_links import confirm, guess, guessed
from freecad_bearings.document.properties.schema import DRIVES, DUTY_COLUMNS
from freecad_bearings.document.properties.transactions import undo_step
from freecad_bearings.document.reading.machine.results import MachineStudy, machine_study
from freecad_bearings.document.reading.machine.wheels import as_mates, wheel_of
from freecad_bearings.document.reading.measured_shaft import shaft_of
from freecad_bearings.document.reading.parts.following import is_replaced
from freecad_bearings.document.reading.parts.free_ends import free_ends
from freecad_bearings.document.reading.parts.guesses import is_driven_from_start, is_guessed, sense_of
from freecad_bearings.document.reading.updating import updated_study, updated_train

SENSES = ("clockwise", "anticlockwise")
POWER_IN, POWER_OUT = "Input coupling", "Output coupling"
_PROPERTIES = {"speed_rpm": "Speed_rpm", "power_kW": "Power_kW", "efficiency": "Efficiency", "factor": "ShockFactor"}


def machine_values(machine: Object) -> Values:
    """What `set_machine` takes."""
    require(machine, kinds.MACHINE)
    values = values_of(analysis_of(machine.Inlet)) if machine.Inlet and analysis_of(machine.Inlet) else {}
    values |= {key: getattr(machine, name) for key, name in _PROPERTIES.items()} | {"speed_rpm": abs(machine.Speed_rpm)}
    return values | {"turns": None if is_guessed(machine, "sense") else sense_of(machine)}


def set_machine(machine: Object, values: Mapping[str, Any], recompute: bool = True) -> None:
    """Sets `speed_rpm`, `power_kW`, `efficiency`, the shock `factor`, and `turns`: clockwise, anticlockwise or None.

    The sense is seen from the driven end. Other keys, such as `required_life_h` and `duty`, go to the driven shaft's
    analysis, and the other shafts follow it.
    """
    require(machine, kinds.MACHINE)
    if not isinstance(values, Mapping):
        raise InputError("The values must be a dict.")
    own = {key: values[key] for key in _PROPERTIES if key in values}
    rest = {key: value for key, value in values.items() if key not in (*_PROPERTIES, "turns")}
    _check(own, values.get("turns"))
    leader = analysis_of(machine.Inlet) if machine.Inlet else None
    if rest and leader is None:
        raise InputError(f"No shaft of {machine.Label} is driven. Say which one is.")
    with undo_step(machine.Document, f"Edit {machine.Label}", recompute):
        if rest:
            write_values(leader, rest)
            if "duty" in rest and machine.Speed_rpm < 0:
                _reverse_duty(leader)
        for key, value in own.items():
            set_input(machine, _PROPERTIES[key], math.copysign(value, machine.Speed_rpm if key == "speed_rpm" else 1))
        if own.get("speed_rpm", 0) < 0 and not values.get("turns"):  # about −x, as in a design
            _turn(machine, SENSES[is_driven_from_start(machine)])
        elif values.get("turns"):
            _turn(machine, values["turns"])
        elif "turns" in values:
            guess(machine, "sense")
            machine.touch()


def _check(own: Mapping[str, Any], turns: Any) -> None:
    for key, value in own.items():
        if isinstance(value, bool) or not isinstance(value, int | float):
            raise InputError(f"{key} must be a number.")
    check_input(*(own.get(key, 1.0) for key in ("speed_rpm", "power_kW", "efficiency")))
    if not 1 <= own.get("factor", 1) <= 100:
        raise InputError(say("The shock factor is {:.4}. It must lie between 1 and 100.", own["factor"]))
    if turns not in (None, *SENSES):
        raise InputError(f"turns must be {' or '.join(SENSES)}.")


def _turn(machine: Object, sense: str) -> None:
    if sense != sense_of(machine):
        set_input(machine, "Speed_rpm", -machine.Speed_rpm)
        if leader := analysis_of(machine.Inlet) if machine.Inlet else None:
            _reverse_duty(leader)
    confirm(machine, ["sense"])


def _reverse_duty(analysis: Object) -> None:
    """A step runs forwards if its speed has the machine's sign."""
    column = DUTY_COLUMNS["speed_rpm"]
    set_input(analysis, column, [-speed + 0.0 for speed in getattr(analysis, column)])


def drive_shaft(machine: Object, at: Object, recompute: bool = True) -> None:
    """Lets the power enter at that load of the machine; or, given an analysis, at its pulley, sprocket or free end."""
    require(machine, kinds.MACHINE)
    require(at, kinds.ANALYSIS, kinds.LOAD)
    if machine_of(at) != machine:
        raise InputError(f"{at.Label} is no part of {machine.Label}.")
    if kinds.kind_of(at) == kinds.LOAD and mate_of(at):
        raise InputError(f"{name_of(at)} is joined to {name_of(mate_of(at))}, so the power cannot enter there.")
    analysis: Object = analysis_of(at)
    before = machine.Inlet
    with undo_step(machine.Document, "Drive shaft", recompute):
        confirm(machine, ["drive"])
        if at == analysis and before and analysis_of(before) == analysis and not mate_of(before):
            return
        confirm(machine, ["inlet"])
        guess(machine, "sense")
        machine.Inlet = at if at != analysis else _likeliest_inlet(machine, analysis)
        assign(machine, "Wheels", list(dict.fromkeys([*machine.Wheels, machine.Inlet])))
        speeds = (speed for speed in getattr(analysis, DUTY_COLUMNS["speed_rpm"]) if speed)
        if analysis.Leader and analysis.Speed_rpm * machine.Speed_rpm < 0 and any(speeds):
            _reverse_duty(analysis)
        arrange_ends(machine)


def _likeliest_inlet(machine: Object, analysis: Object) -> Object:
    """A pulley before a sprocket, and the larger first, as a drive slows down on its way in."""
    free = [load for load in wheels_in(machine) if analysis_of(load) == analysis and not mate_of(load)]
    stranded = [load for load in free if load.Kind in STRANDED]
    if len(stranded) > 1:
        guess(machine, "inlet")
    if stranded:
        return max(stranded, key=lambda load: (load.Kind == "pulley", values_of(load)[load.Kind].get("diameter_mm", 0)))
    gears, couplings = [load for load in free if load.Kind == "gear"], [load for load in free if load.Kind == "moment"]
    shaft = shaft_of(analysis)
    if gears and shaft and not couplings and not free_ends(analysis, shaft)[0].merit:
        guess(machine, "inlet")
        return gears[0]
    return couplings[0] if couplings else _add_coupling(machine, analysis)


def arrange_ends(machine: Object) -> None:
    """Gives a coupling to each shaft that the power could not leave otherwise, and takes the needless ones away."""
    leader = analysis_of(machine.Inlet) if machine.Inlet else None
    for analysis in sorted(analyses_in(machine), key=lambda item: item != leader):
        assign(analysis, "Leader", None if analysis == leader else leader)
    train = updated_train(machine)
    if machine.Inlet not in train.wheels:
        return
    ends = dead_ends(list(train.wheels.values()), train.joints, train.wheels[machine.Inlet])
    couplings = [load for load in wheels_in(machine) if load.Kind not in DRIVES and load != machine.Inlet]
    for load in couplings:
        if train.names[analysis_of(load)] not in ends and load.LoadName in (POWER_IN, POWER_OUT):
            machine.Document.removeObject(load.Name)
    for analysis, name in train.names.items():
        own = [load for load in wheels_in(machine) if analysis_of(load) == analysis and load.Kind not in DRIVES]
        if name in ends and not [load for load in own if load != machine.Inlet]:
            own.append(_add_coupling(machine, analysis, is_outlet=True))
        for load in (load for load in own if load.LoadName in (POWER_IN, POWER_OUT)):
            assign(load, "LoadName", POWER_IN if load == machine.Inlet else POWER_OUT)


def _add_coupling(machine: Object, analysis: Object, is_outlet: bool = False) -> Object:
    shaft = shaft_of(analysis)
    assert shaft
    used = [load.Position.Value for load in wheels_in(machine) if analysis_of(load) == analysis]
    # Where nothing speaks for an end, the farthest puts the torque through the most of the shaft.
    ends = sorted(free_ends(analysis, shaft), key=lambda end: (-end.merit, -sum(abs(end.x - x) for x in used)))
    end = next((end for end in ends if all(abs(end.x - x) > 1 for x in used)), ends[-1])
    name = POWER_OUT if any(load.LoadName == POWER_IN for load in kinds.loads_of(analysis)) else POWER_IN
    load = add_member(analysis, kinds.LOAD, {"name": free_name(analysis, name), "x_mm": end.x, "power_kW": 0})
    load.Kind = "moment"
    # Between the bearings a rotor may bring pure torque, but what takes it off there pulls at the shaft as well.
    guess(load, "x_mm", True if end.merit and (end.is_free or not is_outlet) else "nowhere")
    machine.Wheels = [*machine.Wheels, load]
    return load


def take_into(machine: Object, analysis: Object) -> None:
    assign(analysis, "Machine", machine)
    assign(machine, "Shafts", list(dict.fromkeys([*machine.Shafts, analysis.Shaft[0]])))


def join_wheels(first: Object, second: Object, recompute: bool = True) -> None:
    """Makes two gears of a machine mesh, or lays a belt or chain over two pulleys or sprockets, however they are drawn.

    The two are loads, measured or typed. A gear that is joined to a worm becomes its wheel. If only one is on a
    shaft of the machine, the other's shaft joins it.
    """
    for load in (first, second):
        require(load, kinds.LOAD)
    machine = machine_of(first) or machine_of(second)
    if machine is None:
        raise InputError(f"Neither {name_of(first)} nor {name_of(second)} is on a shaft of a machine.")
    if mate_of(first) == second:
        if is_guessed(first, "mate"):
            set_wheel(first, first.Idle, recompute=recompute)
        return
    wheels = map(_as_it_stands, (first, second))
    if reason := why_not_joined(*as_mates(*wheels)):
        raise InputError(reason)
    for load in (first, second):
        if mate_of(load) and not load.Parts:
            raise InputError(f"{name_of(load)} is joined already. Add a second load in its place for another mate.")
    with undo_step(machine.Document, "Join wheels", recompute):
        for load in (first, second):
            take_into(machine, analysis_of(load))
            assign(load, "Idle", False)
        first, second = (for_another_mate(load) if mate_of(load) else load for load in (first, second))
        machine.Wheels = list(dict.fromkeys([*machine.Wheels, first, second]))
        second.Mate, second.JoinedByHand = first, True
        if machine.Inlet in (first, second):
            was_guessed = guessed(machine)
            drive_shaft(machine, analysis_of(machine.Inlet))
            if "drive" in was_guessed:
                guess(machine, "drive")
        arrange_ends(machine)


def _as_it_stands(load: Object) -> Wheel:
    analysis = owning_analysis(load)
    shaft = updated_study(analysis).shaft
    if shaft is None:
        raise InputError(f"{name_of(load)} is on no shaft.")
    return wheel_of(load, analysis.Name, shaft)


def part_wheels(load: Object, recompute: bool = True) -> None:
    """Takes a wheel out of mesh with its mate. Both run idle from then on."""
    require(load, kinds.LOAD)
    machine, mate = machine_of(load), mate_of(load)
    if machine is None or mate is None:
        raise InputError(f"{name_of(load)} is joined to nothing.")
    with undo_step(machine.Document, "Part wheels", recompute):
        for one in (load, mate):
            one.Mate, one.JoinedByHand, one.Idle = None, False, True
            confirm(one, ["mate"])
        arrange_ends(machine)


def set_wheel(load: Object, idle: bool = False, share_percent: float | None = None, recompute: bool = True) -> None:
    """Answers what a machine asks: lets a wheel run idle, or gives the share of the input power that leaves by it."""
    require(load, kinds.LOAD)
    machine = machine_of(load)
    if machine is None or load not in machine.Wheels:
        raise InputError(f"{name_of(load)} passes on no power in a machine.")
    if share_percent is not None and not (isinstance(share_percent, int | float) and 0 <= share_percent <= 100):
        raise InputError(f"The share of {name_of(load)} must lie between 0 and 100 %.")
    if share_percent is not None and (mate_of(load) or load == machine.Inlet):
        raise InputError(f"No power leaves the machine at {name_of(load)}. Give the shares where it does.")
    if idle and load == machine.Inlet:
        raise InputError(f"The power enters at {name_of(load)}, so it cannot run idle.")
    with undo_step(machine.Document, f"Edit {load.Label}", recompute):
        assign(load, "Idle", bool(idle))
        for one in filter(None, (load, mate_of(load))):
            confirm(one, ["mate"])
        set_input(load, "Share_percent", NO_SHARE if share_percent is None else float(share_percent))
        arrange_ends(machine)


def select_in_machine(machine: Object, progress: Progress | None = None) -> MachineResult:
    """As `select_bearings`, for every shaft. A drawn bearing is replaced only if it fails and another would pass."""
    require(machine, kinds.MACHINE)
    with undo_step(machine.Document, "Select bearings"):
        select_for(machine_study(machine), progress)
    return machine_study(machine).result()


def select_for(whole: MachineStudy, progress: Progress | None = None) -> dict[str, list[Finding]]:
    """Returns, by shaft, why a drawn bearing that fails has stayed."""
    advice = {}
    for number, (label, study, _) in enumerate(whole.shafts):

        def told(share: float, done: int = number) -> None:
            if progress:
                progress((done + share) / len(whole.shafts))

        supports = zip(study.bearings, study.result().supports, strict=False)
        failing = [item for item, rated in supports if item.Parts and rated.bearing and not rated.passed]
        failing = [item for item in failing if not is_replaced(item)]
        if failing:
            trial = select_bearings(study.analysis, told, apply=False, reconsider=failing)
            cured = [item for item, rated in zip(study.bearings, trial.supports, strict=False) if rated.passed]
            stays = {name_of(item) for item in failing if item not in cured}
            advice[label] = [f for f in trial.findings if f.code == "no_bearing_fits" and f.support in stays]
            failing = [item for item in failing if item in cured]
        select_bearings(study.analysis, told, reconsider=failing)
    return advice
