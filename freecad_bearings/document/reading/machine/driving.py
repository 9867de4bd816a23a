"""Gives an analysis of a machine its speed, its duty cycle, and the power and the mesh angle of each wheel."""

import json
import math
from collections.abc import Mapping
from typing import NamedTuple

from freecad_bearings.core.design import keys
from freecad_bearings.core.errors import InputError
from freecad_bearings.core.machine.flow import Flow, Undetermined, follow_power
from freecad_bearings.core.machine.result import degrees_of
from freecad_bearings.core.machine.wheels import Wheel
from freecad_bearings.core.result.result import Finding
from freecad_bearings.core.wording import say
from freecad_bearings.document.properties.duty import FACTORS
from freecad_bearings.document.properties.fields import Values, check_expression_units, check_format, set_input
from freecad_bearings.document.properties.inputs import values_of
from freecad_bearings.document.properties.kinds import Object, analysis_of, assign, untouched
from freecad_bearings.document.properties.part_links import guessed
from freecad_bearings.document.properties.schema import DUTY_COLUMNS
from freecad_bearings.document.reading.machine.wheels import Train, train_of
from freecad_bearings.document.reading.parts.following import write_changes
from freecad_bearings.geometry.recognition import RecognisedShaft

_OWN = ("speed_rpm", "oscillation", "duty", "rotating_ring", "gravity")
SHARED = tuple(key.name for part in (keys.OPERATION, keys.OPTIONS) for key in part.keys if key.name not in _OWN)
_ANGLES = {"gear": "mesh_angle_deg", "pulley": "direction_deg", "sprocket": "direction_deg"}


class Driven(NamedTuple):
    train: Train
    flow: Flow | None
    question: str = ""  # why there is no flow


def flow_of(machine: Object, shafts: Mapping[Object, RecognisedShaft]) -> Driven:
    check_format(machine)
    check_expression_units(machine)
    train = train_of(machine, shafts)
    if machine.Inlet not in train.wheels:
        return Driven(train, None, f"No shaft of {machine.Label} is driven. Say which one is.")
    if not (machine.Speed_rpm and machine.Power_kW):
        return Driven(train, None, f"{machine.Label} needs the speed and the power of its driven shaft.")
    for load, wheel in train.wheels.items():
        if math.isnan(wheel.diameter):
            raise InputError(f"{wheel.name} needs its diameter.")
        if any(factor != 1 and not math.isnan(factor) for factor in getattr(load, FACTORS)):
            raise InputError(
                f"{wheel.name} has factors of its own in the duty cycle, but a machine's wheels all carry one flow of "
                "power. Use the steps' load factors."
            )
    given = (machine.Speed_rpm, machine.Power_kW, machine.Efficiency)
    try:
        return Driven(
            train, follow_power(list(train.wheels.values()), train.joints, train.wheels[machine.Inlet], *given)
        )
    except Undetermined as question:
        return Driven(train, None, question.args[0])


def why_undriven(analysis: Object, driven: Driven) -> str:
    name = driven.train.names[analysis]
    if driven.flow is None or name in driven.flow.speeds_rpm:
        return driven.question
    if gear := loose_gear(name, driven.train):
        is_joined = any(gear in joint[:2] for joint in driven.train.joints)
        way = "Drive a shaft of its own gear train" if is_joined else f"Join {gear.name} to its mate"
        return f"No power reaches {name}, so it is not rated. {way}, or let {gear.name} run idle."
    return f"No power reaches {name}, so it is not rated. Join one of its wheels to its mate, or delete its analysis."


def loose_gear(shaft: str, train: Train) -> Wheel | None:
    """On a shaft that no power reaches, it is the sign of a mesh or a coupling that was missed."""
    is_cut = any(wheel.is_idle for wheel in train.wheels.values())  # then whole stages may stand still on purpose
    joined = {wheel for joint in train.joints for wheel in joint[:2] if is_cut}
    own = (wheel for wheel in train.wheels.values() if wheel.shaft == shaft)
    return next((wheel for wheel in own if wheel.is_gear and not wheel.is_idle and wheel not in joined), None)


def drive(analysis: Object, machine: Object, train: Train, flow: Flow) -> list[Finding]:
    """Writes only to this analysis and its own loads."""
    name, leader = train.names[analysis], analysis_of(machine.Inlet)
    ratio = flow.speeds_rpm[name] / machine.Speed_rpm
    findings = flow.findings(name)
    with untouched(analysis):
        _inherit(analysis, leader, ratio)
        write_changes(analysis, {"speed_rpm": _tidy(flow.speeds_rpm[name])})
    for load, wheel in train.wheels.items():
        if wheel.shaft == name:
            with untouched(load):
                write_changes(load, _wheel_values(load, wheel, flow, machine.ShockFactor))
            if guessed(load).get("x_mm") == "nowhere" and flow.powers_kW[wheel]:
                text = say(
                    "No free end or wheel shows where the power {}, so it is taken to do so at x = {:mm.4}. "
                    "Move {} to where it acts, and add the forces that come with it.",
                    *("enters" if wheel is flow.inlet else "leaves", wheel.x, wheel.name),
                )
                # With a part left out as well, the power most likely goes that way, and its forces are missing.
                findings.append(Finding("error" if analysis.LeftOut else "warning", "guess_matters", text))
    return findings


def _inherit(analysis: Object, leader: Object, ratio: float) -> None:
    """A condition follows the driven shaft's until the user gives this shaft another."""
    theirs = {key: value for key, value in values_of(leader).items() if key in SHARED}
    if analysis != leader:
        for key, factor in (("required_revolutions", abs(ratio)), ("wheel_diameter_mm", 1 / abs(ratio))):
            if key in theirs:  # the same hours
                theirs[key] = _tidy(theirs[key] * factor)
        last, own = json.loads(analysis.Inherited or "{}"), values_of(analysis)
        write_changes(analysis, {key: theirs.get(key) for key in SHARED if own.get(key) == last.get(key)})
        for key, column in DUTY_COLUMNS.items():
            scale = ratio if key == "speed_rpm" else 1.0
            set_input(analysis, column, [_tidy(scale * value) for value in getattr(leader, column)])
    assign(analysis, "Inherited", json.dumps(theirs, sort_keys=True))


def _wheel_values(load: Object, wheel: Wheel, flow: Flow, shock: float) -> Values:
    values: Values = {"power_kW": _tidy(flow.powers_kW[wheel]), "factor": None if shock == 1 else shock}
    if wheel in flow.angles:
        own = values_of(load)[load.Kind] | {_ANGLES[load.Kind]: degrees_of(flow.angles[wheel])}
        if wheel.kind == "worm_wheel":
            own.pop("helix_angle_deg", None)
            own |= {"kind": wheel.kind, "friction": wheel.friction}
            own |= {
                f"{name}_deg": _tidy(math.degrees(getattr(wheel, name))) for name in ("lead_angle", "pressure_angle")
            }
        values[load.Kind] = own
    return values


def _tidy(value: float) -> float:
    return float(f"{value:.10g}") + 0.0
