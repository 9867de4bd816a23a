"""The shaft's own figures, once the reactions are known."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from freecad_bearings.core.design.model import Gear
from freecad_bearings.core.result.shaft import Diagrams, GearPosition, Modes, Reaction, ShaftResult
from freecad_bearings.core.shaft.beam import Array, Field, running_sum
from freecad_bearings.core.shaft.loads import GRAVITY
from freecad_bearings.core.shaft.strength import von_mises, yield_strength
from freecad_bearings.core.shaft.vibration import critical_speeds
from freecad_bearings.core.system.coupled import PIN_STIFFNESS, pin_tangent
from freecad_bearings.core.system.state import Carried, Equilibrium, Mount, Solved
from freecad_bearings.core.system.system import System

GEAR_SLOPE_LIMIT = 0.0005  # rad, for teeth with no crowning
GEAR_DEFLECTION_LIMIT = 0.125  # mm, where the module is not known
_LOADED = 1e-3  # N


def _at_ends(start: Field, end: Field) -> Field:
    """One value at each end of every interval."""
    return np.array([start, end]).ravel(order="F")


def _stations(values: Field) -> Field:
    return _at_ends(values[:-1], values[1:])


def reaction(carried: Carried) -> Reaction:
    force = (0.0 - carried.thrust, 0.0 - carried.force.real, 0.0 - carried.force.imag)
    return Reaction(force, (carried.couple.imag / 1000 + 0.0, 0.0 - carried.couple.real / 1000))


def shaft_result(system: System, solved: Solved, with_pins: bool = False) -> ShaftResult:
    """In the duty step that stresses the shaft most: the heaviest, or the lightest where loads relieve the weight."""
    factors = [step.load_factor for step in system.design.operation.duty]
    ends = {
        factors.index(max(factors)),
        factors.index(min(factors) if system.design.options.self_weight else max(factors)),
    }
    results = {i: _in_step(system, solved, i) for i in ends}
    shown = max(results, key=lambda i: results[i].max_stress_MPa)
    assert solved.shaft
    masses = [load.mass_kg for load in system.design.loads]
    longest = max(range(len(factors)), key=lambda i: system.design.operation.duty[i].time_share)
    speeds, modes = critical_speeds(solved.shaft, masses, _stiffness(system, solved, longest))
    pins: tuple[Reaction, ...] = ()
    if with_pins and solved.elastic:
        by_hand = system.by_hand(solved.mounts, system.design.operation.duty[shown], solved.shaft)
        pins = tuple(map(reaction, by_hand.supports))
    return replace(results[shown], critical_speeds_rpm=speeds, modes=modes, pinned_reactions=pins)


def _in_step(system: System, solved: Solved, index: int) -> ShaftResult:
    factor, step = system.design.operation.duty[index].load_factor, solved.steps[index]
    design, shaft, loads = system.design, solved.shaft, system.loading.loads
    assert shaft and design.shaft
    beam = shaft.beam
    force, couple = factor * shaft.force[0] + shaft.force[1], factor * shaft.couple[0]
    thrust, applied_torque = factor * shaft.thrust, np.zeros(beam.x.size)
    for node, carried in zip(shaft.nodes, step.supports, strict=True):
        force[node] -= carried.force
        couple[node] -= carried.couple
        thrust[node] -= carried.thrust
    np.add.at(applied_torque, shaft.load_nodes, [1000 * factor * load.moment_Nm[0] for load in loads])

    bending = beam.bend(force, couple)
    turn = step.anchor[1] - bending.slope[shaft.anchor]
    slope = bending.slope + turn
    deflection = bending.deflection - bending.deflection[shaft.anchor] + step.anchor[0] + turn * shaft.lever
    torque = np.cumsum(applied_torque[:-1])
    # Torque that nothing takes may leave at either end, so the stress assumes the worse.
    worst_torque = np.maximum(np.abs(torque), np.abs(applied_torque.sum() - torque))
    axial = np.repeat(-np.cumsum(thrust[:-1]), 2)
    x, moment = _stations(beam.x), _at_ends(bending.start_moment, bending.end_moment)
    diameter = _at_ends(beam.start_diameter, beam.end_diameter)
    stress, peak = von_mises(x, diameter, np.repeat(beam.bore, 2), np.abs(moment), np.repeat(worst_torque, 2), axial)

    shear = np.repeat(bending.shear, 2)
    curves = [x, shear.real, shear.imag, *_planes(moment / 1000), np.repeat(torque, 2) / 1000, axial]
    curves += [*_planes(_stations(deflection)), *_planes(1000 * _stations(slope)), stress]
    furthest, mass = int(np.abs(deflection).argmax()), float(shaft.own_mass_kg.sum())
    strength = yield_strength(design.shaft.material, float(diameter.max()))
    gears = (
        _gear(load.name, load.x, load.gear, deflection[node], slope[node])
        for load, node in zip(design.loads, shaft.load_nodes, strict=True)
        if load.gear
    )
    return ShaftResult(
        length_mm=beam.length,
        mass_kg=mass,
        weight_N=GRAVITY * mass * bool(design.options.self_weight),
        centre_of_mass_mm=float(beam.volume @ beam.x / beam.volume.sum()),
        load_factor=factor,
        loads=loads,
        unbalanced_torque_Nm=system.loading.unbalanced_torque / 1000,
        max_deflection_mm=float(abs(deflection[furthest])),
        max_deflection_x_mm=float(beam.x[furthest]),
        max_moment_Nm=float(np.abs(moment).max()) / 1000,
        max_torque_Nm=float(worst_torque.max()) / 1000,
        max_stress_MPa=peak.von_mises_MPa,
        peak_stress=peak,
        yield_strength_MPa=strength,
        yield_safety=strength and (strength / peak.von_mises_MPa if peak.von_mises_MPa > 1e-9 else math.inf),
        twist_deg=math.degrees(np.ptp(running_sum(torque * beam.twist))),
        gears=tuple(gears),
        critical_speeds_rpm=(),
        modes=Modes((), ()),
        diagrams=Diagrams(*map(tuple, np.array(curves).tolist())),
        duty_step=index,
        reactions=tuple(map(reaction, step.supports)),
    )


def _planes(values: Field) -> tuple[Field, Field, Field]:
    return values.real, values.imag, np.abs(values)


def _gear(name: str, x: float, gear: Gear, deflection: complex, slope: complex) -> GearPosition:
    limit = 0.01 * gear.module if gear.module else GEAR_DEFLECTION_LIMIT
    return GearPosition(name, x, float(abs(deflection)), limit, 1000 * float(abs(slope)), 1000 * GEAR_SLOPE_LIMIT)


def rests_on_its_bearings(step: Equilibrium) -> bool:
    return sum(abs(carried.force) > _LOADED for carried in step.supports) >= 2


def _stiffness(system: System, solved: Solved, index: int) -> Sequence[Array]:
    """A bearing with no load has no stiffness, so an unloaded shaft is taken as lying under its own weight."""
    step = solved.steps[index]
    if solved.elastic and not system.design.options.self_weight and not rests_on_its_bearings(step):
        design = system.design
        operation = replace(design.operation, duty=(design.operation.duty[index],))
        weighed = replace(design, options=replace(design.options, self_weight=True), operation=operation)
        step = type(system)(weighed).solve([mount.bearing for mount in solved.mounts]).steps[0]
    held = sum(mount.way is not None for mount in solved.mounts)
    return [_in_one_plane(*pair, held) for pair in zip(solved.mounts, step.supports, strict=True)]


def _in_one_plane(mount: Mount, carried: Carried, axial_supports: int) -> Array:
    """For deflection and slope: the mean of the two planes."""
    tangent = 1e4 * pin_tangent(mount)
    if carried.inside:
        # A trace of a pin keeps a shaft that floats in its clearance solvable.
        tangent = carried.inside.tangent + pin_tangent(mount) / PIN_STIFFNESS
        if mount.way is None or axial_supports == 1:  # nothing else holds the ring axially
            tangent = tangent - np.outer(tangent[0], tangent[0]) / tangent[0, 0]
    return (tangent[1::2, 1::2] + tangent[2::2, 2::2]) / 2
