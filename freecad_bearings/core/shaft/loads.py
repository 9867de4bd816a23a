"""The loads that stand in space, as forces and moments at points of the axis, in each duty step."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from freecad_bearings.core.design.model import Design, DutyStep, Load, Shaft, Vector
from freecad_bearings.core.result.shaft import AppliedLoad
from freecad_bearings.core.shaft.drives import DriveForce, belt_forces, chain_forces, tooth_forces

GRAVITY = 9.80665  # m/s²


class LoadCase(NamedTuple):
    """What acts in one duty step, or in several that differ only in speed or lubrication."""

    loads: tuple[AppliedLoad, ...]
    unbalanced_torque: float  # N·mm, before shock factors; 0 where the torques cancel
    thrust: float  # of all loads and weights, along +x


class _Setting(NamedTuple):
    """All of a duty step that the loads depend on."""

    load_factor: float
    factors: tuple[tuple[str, float], ...]
    backwards: bool


def load_cases(design: Design) -> tuple[list[LoadCase], list[int]]:
    """The distinct cases, and which of them each duty step has."""
    settings = [_setting(design, step) for step in design.operation.duty]
    index = {setting: i for i, setting in enumerate(dict.fromkeys(settings))}
    torques = [_drive_torques(design.loads, setting) for setting in index]
    greatest = [max(map(abs, column)) for column in zip(*torques, strict=True)]
    cases = [_case(design, setting, drives, greatest) for setting, drives in zip(index, torques, strict=True)]
    return cases, [index[setting] for setting in settings]


def weight_per_kg(design: Design) -> Vector:
    x, y, z = (GRAVITY * part if design.options.self_weight else 0.0 for part in design.options.gravity)
    return x, y, z


def shaft_mass_kg(shaft: Shaft) -> float:
    volume = sum(
        s.length * math.pi / 4 * ((s.diameter**2 + s.diameter * s.end_diameter + s.end_diameter**2) / 3 - s.bore**2)
        for s in shaft.sections
    )
    return volume * shaft.material.density_kg_m3 * 1e-9


def kind_of(load: Load) -> str:
    kinds = {
        "gear": load.gear,
        "pulley": load.pulley,
        "sprocket": load.sprocket,
        "force": any(load.force),
        "moment": any(load.moment[1:]),
        "torque": load.torque or load.balances_torque or load.moment[0],
        "mass": load.mass_kg or load.unbalance_g_mm,
    }
    return next((kind for kind, present in kinds.items() if present), "force")


def mass_factor(load: Load, factors: tuple[tuple[str, float], ...]) -> float:
    """A step's factor can take a mere mass away, but a gear that idles still has its weight."""
    return load.factor * (abs(dict(factors).get(load.name, 1.0)) if kind_of(load) == "mass" else 1.0)


def _setting(design: Design, step: DutyStep) -> _Setting:
    backwards = step.speed_rpm * design.operation.speed_rpm < 0 and any(load.power_kW for load in design.loads)
    return _Setting(step.load_factor, step.factors, backwards)


def _step_factors(loads: Sequence[Load], setting: _Setting) -> list[float]:
    named = dict(setting.factors)
    return [setting.load_factor * named.get(load.name, 1.0) for load in loads]


def _moment_of(force: Vector, offset: tuple[float, float]) -> Vector:
    (fx, fy, fz), (y, z) = force, offset
    return y * fz - z * fy, z * fx, -y * fx


def _own_torque(load: Load) -> float:
    return _moment_of(load.force, load.offset)[0] + load.moment[0]


def _drive_torques(loads: Sequence[Load], setting: _Setting) -> list[float]:
    """What each load's teeth, belt or coupling pass on, before shock factors."""
    factors = _step_factors(loads, setting)
    given = [
        factor * load.torque * (-1 if setting.backwards and load.power_kW else 1)
        for load, factor in zip(loads, factors, strict=True)
    ]
    left_over = sum(given) + sum(factor * _own_torque(load) for load, factor in zip(loads, factors, strict=True))
    return [-left_over if load.balances_torque else torque for load, torque in zip(loads, given, strict=True)]


def _shocks(loads: Sequence[Load], torques: Sequence[float]) -> list[float]:
    """The shock factor on each load's torque.

    Torque runs from each place where it enters to each where it leaves, in proportion. Along one such path the
    greater of the two ends' factors counts, so the torques still balance.
    """
    ends = [(torque, load.factor) for load, torque in zip(loads, torques, strict=True) if torque]
    ends.append((-sum(torques), 1.0))  # whatever takes the torque that is left

    def shock(torque: float, own: float) -> float:
        others = [(abs(other), factor) for other, factor in ends if other * torque < 0]
        if all(factor <= own for _, factor in others):
            return own
        return sum(size * max(own, factor) for size, factor in others) / sum(size for size, _ in others)

    return [shock(torque, load.factor) if torque else load.factor for load, torque in zip(loads, torques, strict=True)]


def _case(design: Design, setting: _Setting, drives: Sequence[float], greatest: Sequence[float]) -> LoadCase:
    loads, per_kg = design.loads, weight_per_kg(design)
    factors = _step_factors(loads, setting)
    totals = [drive + factor * _own_torque(load) for load, factor, drive in zip(loads, factors, drives, strict=True)]
    applied = []
    for load, factor, drive, most, shock in zip(loads, factors, drives, greatest, _shocks(loads, totals), strict=True):
        x, y, z = (part * load.mass_kg * mass_factor(load, setting.factors) + 0.0 for part in per_kg)
        applied.append(_applied(load, factor, drive, _drive_force(load, drive, most), shock, (x, y, z)))
    # Torques typed to three figures rarely cancel exactly.
    balanced = abs(sum(totals)) <= 0.002 * max(map(abs, totals), default=0.0) + 1e-3
    thrusts = [load.force_N[0] + load.weight_N[0] for load in applied]
    thrusts += [per_kg[0] * shaft_mass_kg(design.shaft)] if design.shaft and per_kg[0] else []
    thrust = sum(thrusts) if abs(sum(thrusts)) > 1e-9 * sum(map(abs, thrusts)) else 0.0
    return LoadCase(tuple(applied), 0.0 if balanced else sum(totals), thrust)


def _drive_force(load: Load, torque: float, greatest_torque: float) -> DriveForce:
    if load.gear:
        return tooth_forces(load.gear, torque)
    if load.pulley:
        return belt_forces(load.pulley, torque, greatest_torque)
    return chain_forces(load.sprocket, torque) if load.sprocket else DriveForce(offset=load.offset)


def _applied(load: Load, factor: float, torque: float, drive: DriveForce, shock: float, weight: Vector) -> AppliedLoad:
    typed, driven = _moment_of(load.force, load.offset), _moment_of(drive.force, drive.offset)
    force_shock = shock if typed[0] else load.factor  # a force off the axis carries torque, as teeth do
    fx, fy, fz = (
        factor * force_shock * own + shock * part + 0.0 for own, part in zip(load.force, drive.force, strict=True)
    )
    about_y, about_z = (
        (factor * (load.factor * load.moment[i] + force_shock * typed[i]) + shock * driven[i]) / 1000 + 0.0
        for i in (1, 2)
    )
    nominal = (torque + factor * _own_torque(load)) / 1000
    return AppliedLoad(
        name=load.name,
        kind=kind_of(load),
        x_mm=load.x,
        force_N=(fx, fy, fz),
        offset_mm=drive.offset,
        moment_Nm=(shock * nominal, about_y, about_z),
        nominal_torque_Nm=nominal,
        drive_torque_Nm=torque / 1000,
        step_factor=factor,
        factor=shock,
        weight_N=weight,
        **dict(drive.figures),
    )
