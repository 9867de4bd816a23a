"""From the forces in each duty step to the mean, amplitude and peak that a fibre of the shaft sees."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from freecad_bearings.core.design.model import Design
from freecad_bearings.core.shaft.beam import Array, Field
from freecad_bearings.core.shaft.forces import SectionForces

_NOISE = 1e-5  # of the greatest load. DIN 743's second overload case jumps at the least trace of an amplitude.
_AMPLITUDE_SHARE = {"steady": 0.0, "pulsating": 0.5, "reversing": 1.0}


class Cycle(NamedTuple):
    """Loads or stresses, by kind (axial, bending, torsion), duty step and place. Only an axial mean has a sign."""

    mean: Array
    amplitude: Array
    peak: Array


def load_cycle(design: Design, forces: Sequence[SectionForces], cycled: bool = False) -> Cycle:
    """At every station. With `cycled`, stops and changes of direction count as often as the shaft's turns do."""
    moment = np.array([step.moment for step in forces])
    along = np.array([(step.axial, step.turning_moment, step.torque) for step in forces]).swapaxes(0, 1)
    bending, lever = np.abs(moment), float(forces[0].diameter.max()) / 8
    noise = _NOISE * max(bending.max(), np.abs(along[1:]).max(), lever * np.abs(along[0]).max()) + 1e-9
    axial, turning, torque = along[0], along[1], along[2]
    # A step that takes no time is a load to be borne once.
    lasts = np.array([step.time_share > 0 for step in forces])
    turns = np.array([step.shaft_turns for step in forces])

    share = 1.0 if cycled and changes_direction(design) else _AMPLITUDE_SHARE[design.operation.torque]
    # Tooth forces come and go with the torque, and so does their thrust.
    thrust_share = share if any(load.gear for load in design.loads) else 0.0
    mean, amplitude = np.empty((2, 3, *bending.shape))
    amplitude[0] = np.abs(axial) * _share(axial[lasts], thrust_share, noise / lever)
    amplitude[2] = np.abs(torque) * _share(torque[lasts], share, noise)
    mean[0], mean[2] = axial - np.copysign(amplitude[0], axial), np.abs(torque) - amplitude[2]
    mean[1], amplitude[1] = turning, bending

    stands = ~turns & lasts
    if stands.any() and not (cycled and turns.any()):
        swing = _swing(moment[stands])
        if any(load.gear for load in design.loads):
            swing = np.maximum(swing, share * bending[stands])
        mean[1, stands], amplitude[1, stands] = bending[stands] - swing, swing + turning[stands]
        for kind, load in ((0, axial[stands]), (2, torque[stands])):
            amplitude[kind, stands] = swing = np.maximum(_swing(load), amplitude[kind, stands])
            mean[kind, stands] = (np.abs(load) - swing) * (np.sign(load) if kind == 0 else 1)

    amplitude *= (amplitude > np.array([noise / lever, noise, noise])[:, None, None]) & lasts[:, None]
    peak = design.operation.peak_factor * np.array([np.abs(axial), bending + turning, np.abs(torque)])
    return Cycle(mean, amplitude, peak * (peak > noise / np.array([lever, 1, 1])[:, None, None]))


def _share(load: Array, otherwise: float, noise: float) -> Array:
    """How much of a load is amplitude: all of it where it changes sign in the duty cycle."""
    return np.where((load.max(axis=0) > noise) & (load.min(axis=0) < -noise), 1.0, otherwise)


def _swing(load: Field) -> Array:
    """For each step, half the way to the furthest of the lighter steps. On a standing shaft that is the amplitude."""
    size = np.abs(load)
    return np.array([(np.abs(load - own) * (size <= np.abs(own))).max(axis=0) / 2 for own in load])


def changes_direction(design: Design) -> bool:
    speeds = [step.speed_rpm for step in design.operation.duty if step.time_share]
    return min(speeds) < 0 < max(speeds) or any(step.amplitude_deg for step in design.operation.duty)


def section_moduli(diameter: Array, bore: Array, hole: Array) -> Array:
    """A, Wb and Wt, less what a cross hole takes."""
    area, modulus = math.pi / 4 * (diameter**2 - bore**2), math.pi / 32 * (diameter**4 - bore**4) / diameter
    lost = hole * (diameter**3 - bore**3) / (6 * diameter)
    whole = np.array([area, modulus, 2 * modulus])
    return np.maximum(whole - np.array([hole * (diameter - bore), lost, lost]), 0.01 * whole)
