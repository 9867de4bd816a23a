"""The shaft's own figures, once the reactions are known."""

import math

import numpy as np

from freecad_bearings.core.analysis.bending import BentShaft, twice
from freecad_bearings.core.analysis.critical_speeds import critical_speeds
from freecad_bearings.core.design.model import Gear
from freecad_bearings.core.result.fatigue import Proof
from freecad_bearings.core.result.shaft import Diagrams, GearPosition, Reaction, ShaftResult
from freecad_bearings.core.shaft.beam import Field, running_sum
from freecad_bearings.core.shaft.loads import weight_per_kg
from freecad_bearings.core.system.state import Carried
from freecad_bearings.core.system.unbalance import unbalance_forces

GEAR_SLOPE_LIMIT = 0.0005  # rad, for teeth with no crowning
GEAR_DEFLECTION_LIMIT = 0.125  # mm, where the module is not known


def reaction(carried: Carried) -> Reaction:
    force = (0.0 - carried.thrust, 0.0 - carried.force.real, 0.0 - carried.force.imag)
    return Reaction(force, (carried.couple.imag / 1000 + 0.0, 0.0 - carried.couple.real / 1000))


def shaft_result(bent: BentShaft, proof: Proof, with_pins: bool = False) -> ShaftResult:
    """In the duty step that stresses the shaft most. The gears' figures and the greatest torque cover all steps."""
    system, solved, shaft, beam = bent.system, bent.solved, bent.shaft, bent.shaft.beam
    design = system.design
    row, stress, peak = bent.most_stressed
    index = bent.steps[row]
    deflections, slopes = bent.line
    deflection, torque = deflections[row], bent.torque[row]

    shear = bent.bending.shear[row].repeat(2)
    curves = [bent.x, shear.real, shear.imag, *_planes(bent.moment[row] / 1000), torque.repeat(2) / 1000]
    curves += [bent.axial[row], *_planes(twice(deflection)), *_planes(1000 * twice(slopes[row])), stress]
    swept = np.abs(deflection) + bent.whirl[0][row]
    furthest, mass = int(swept.argmax()), float(shaft.own_mass_kg.sum())
    gx, gy, gz = (mass * part + 0.0 for part in weight_per_kg(design))
    critical = critical_speeds(system, solved)
    return ShaftResult(
        length_mm=beam.length,
        mass_kg=mass,
        weight_N=(gx, gy, gz),
        centre_of_mass_mm=float(beam.volume @ beam.x / beam.volume.sum()),
        load_factor=design.operation.duty[index].load_factor,
        loads=system.cases[system.case_of[index]].loads,
        unbalanced_torque_Nm=max((case.unbalanced_torque for case in system.cases), key=abs) / 1000,
        max_deflection_mm=float(swept[furthest]),
        max_deflection_x_mm=float(beam.x[furthest]),
        max_moment_Nm=float((np.abs(bent.moment[row]) + bent.turning_moment[row]).max()) / 1000,
        max_torque_Nm=float(np.abs(bent.worst_torque).max()) / 1000,
        max_stress_MPa=peak.von_mises_MPa,
        peak_stress=peak,
        yield_strength_MPa=bent.yield_strength,
        yield_safety=bent.yield_safety,
        fatigue_safety=proof.fatigue_safety,
        peak_safety=proof.peak_safety,
        notches=proof.notches,
        connections=proof.connections,
        proof=proof,
        twist_deg=math.degrees(np.ptp(running_sum(torque * beam.twist))),
        gears=gear_positions(bent),
        critical_speeds_rpm=critical.lowest,
        stiffer_critical_speeds_rpm=critical.highest,
        modes=critical.modes,
        diagrams=Diagrams(*map(tuple, np.array(curves).tolist())),
        duty_step=index,
        reactions=tuple(map(reaction, solved.steps[index].supports)),
        unbalance_N=tuple(map(abs, unbalance_forces(design, design.operation.duty[index]))),
        pinned_reactions=tuple(map(reaction, solved.pinned[index].supports)) if with_pins and solved.elastic else (),
    )


def _planes(values: Field) -> tuple[Field, Field, Field]:
    return values.real, values.imag, np.abs(values)


def gear_positions(bent: BentShaft) -> tuple[GearPosition, ...]:
    deflections, slopes = (np.abs(standing) + turning for standing, turning in zip(bent.line, bent.whirl, strict=True))
    return tuple(
        _gear(load.name, load.x, load.gear, deflections[:, node], slopes[:, node])
        for load, node in zip(bent.system.design.loads, bent.shaft.load_nodes, strict=True)
        if load.gear
    )


def _gear(name: str, x: float, gear: Gear, deflections: Field, slopes: Field) -> GearPosition:
    limit = 0.01 * gear.module if gear.module else GEAR_DEFLECTION_LIMIT
    deflection, slope = float(np.abs(deflections).max()), float(np.abs(slopes).max())
    return GearPosition(name, x, deflection, limit, 1000 * slope, 1000 * GEAR_SLOPE_LIMIT)
