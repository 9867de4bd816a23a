"""Turns loads, gears and belts into forces and moments at points of the axis."""

import math
from typing import NamedTuple

from freecad_bearings.core.design.model import Design, Gear, Load, Pulley, Vector
from freecad_bearings.core.result.shaft import AppliedLoad

GRAVITY = 9.80665  # m/s²


class Loading(NamedTuple):
    loads: tuple[AppliedLoad, ...]
    unbalanced_torque: float  # N·mm, nominal; 0 where the torques cancel


def resolve_loads(design: Design) -> Loading:
    """Torques are balanced before shock factors. The greatest factor among them then applies to all,
    since a shock at one end of a drive passes through the whole of it."""
    torques = [load.torque + _own_torque(load) for load in design.loads]
    left_over = sum(torques)
    drives = [-left_over if load.balances_torque else load.torque for load in design.loads]
    totals = [drive + _own_torque(load) for load, drive in zip(design.loads, drives, strict=True)]
    shock = max((load.factor for load, total in zip(design.loads, totals, strict=True) if total), default=1.0)
    applied = tuple(
        _apply(load, drive, shock, bool(design.options.self_weight))
        for load, drive in zip(design.loads, drives, strict=True)
    )
    # Torques typed to three figures rarely cancel exactly.
    balanced = abs(sum(totals)) <= 0.002 * max(map(abs, totals), default=0.0) + 1e-3
    return Loading(applied, 0.0 if balanced else sum(totals))


def _moment_of(force: Vector, offset: tuple[float, float]) -> Vector:
    (fx, fy, fz), (y, z) = force, offset
    return y * fz - z * fy, z * fx, -y * fx


def _own_torque(load: Load) -> float:
    return _moment_of(load.force, load.offset)[0] + load.moment[0]


class _Drive(NamedTuple):
    force: Vector = (0.0, 0.0, 0.0)
    offset: tuple[float, float] = (0.0, 0.0)
    figures: tuple[tuple[str, float], ...] = ()


def _tooth_forces(gear: Gear, torque: float) -> _Drive:
    radius, cos, sin = gear.pitch_diameter / 2, math.cos(gear.mesh_angle), math.sin(gear.mesh_angle)
    tangential = torque / radius
    separating = abs(tangential) * math.tan(gear.pressure_angle) / math.cos(gear.helix_angle)
    thrust = -tangential * math.tan(gear.helix_angle)
    force = (thrust, -separating * cos - tangential * sin, -separating * sin + tangential * cos)
    figures = (("tangential_N", abs(tangential)), ("separating_N", separating), ("thrust_N", abs(thrust)))
    return _Drive(force, (radius * cos, radius * sin), figures)


def _belt_forces(pulley: Pulley, torque: float) -> _Drive:
    slack = abs(torque) / (pulley.diameter / 2) / (pulley.tension_ratio - 1)
    tight = slack * pulley.tension_ratio
    force = (0.0, (tight + slack) * math.cos(pulley.direction), (tight + slack) * math.sin(pulley.direction))
    return _Drive(force, figures=(("tight_side_N", tight), ("slack_side_N", slack)))


def _kind(load: Load) -> str:
    kinds = {
        "gear": load.gear,
        "pulley": load.pulley,
        "force": any(load.force),
        "moment": any(load.moment[1:]),
        "torque": load.torque or load.balances_torque or load.moment[0],
        "mass": load.mass_kg,
    }
    return next((kind for kind, present in kinds.items() if present), "force")


def _apply(load: Load, torque: float, torque_shock: float, self_weight: bool) -> AppliedLoad:
    drive = _Drive(offset=load.offset)
    if load.gear:
        drive = _tooth_forces(load.gear, torque)
    elif load.pulley:
        drive = _belt_forces(load.pulley, torque)
    moments = zip(load.moment, _moment_of(load.force, load.offset), _moment_of(drive.force, drive.offset), strict=True)
    _, about_y, about_z = (load.factor * sum(parts) / 1000 + 0.0 for parts in moments)
    fx, fy, fz = (load.factor * (own + driven) + 0.0 for own, driven in zip(load.force, drive.force, strict=True))
    nominal = (torque + _own_torque(load)) / 1000
    return AppliedLoad(
        load.name,
        _kind(load),
        load.x,
        (fx, fy, fz),
        drive.offset,
        (torque_shock * nominal, about_y, about_z),
        nominal,
        load.factor,
        GRAVITY * load.mass_kg * self_weight,
        **dict(drive.figures),
    )
