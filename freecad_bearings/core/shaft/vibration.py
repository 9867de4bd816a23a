"""Bending critical speeds by the Rayleigh–Ritz method, with static deflection lines as trial shapes."""

import math
from collections.abc import Sequence

import numpy as np

from freecad_bearings.core.result.shaft import Modes
from freecad_bearings.core.shaft.beam import Array
from freecad_bearings.core.shaft.condensed import CondensedShaft

ORDERS = 3
_SPREAD, _HEAVIEST = 14, 8  # trial loads: evenly along the shaft, and at the greatest masses


def critical_speeds(
    shaft: CondensedShaft, point_masses_kg: Sequence[float], stiffness: Sequence[Array]
) -> tuple[tuple[float, ...], Modes]:
    """In r/min. `stiffness` is each support's 2 × 2 matrix for deflection and slope."""
    beam = shaft.beam
    mass = shaft.own_mass_kg / 1000  # in t, which goes with N and mm
    np.add.at(mass, shaft.load_nodes, np.array(point_masses_kg) / 1000)
    places = np.sort(shaft.places)
    spread = np.concatenate([np.linspace(0, beam.length, _SPREAD), (places[:-1] + places[1:]) / 2])
    trial = np.concatenate([beam.station(spread), np.argsort(mass)[-_HEAVIEST:]])
    force = np.zeros((trial.size, beam.x.size))
    force[np.arange(trial.size), trial] = 1
    free, slope = shaft.shape(force)

    # The supports push back with −stiffness·motion.
    size = 2 * len(stiffness)
    springs = np.zeros((size, size))
    for i, block in enumerate(stiffness):
        springs[2 * i : 2 * i + 2, 2 * i : 2 * i + 2] = block
    matrix = np.zeros((size + 2, size + 2))
    matrix[:size, :size] = np.eye(size) + springs @ shaft.flexibility
    matrix[:size, size:], matrix[size:, :size] = springs @ shaft.rigid_motion, shaft.rigid_motion.T
    loads = np.vstack([springs @ shaft.at_supports(free, slope).T, np.ones(trial.size), shaft.lever[trial]])
    solution = np.linalg.solve(matrix, -loads).T
    shapes = free + solution[:, :size] @ shaft.unit_shapes + solution[:, size, None] + solution[:, -1:] * shaft.lever

    # Scaled to unit strain energy; trial loads that repeat one another, or stand on a rigid support, drop out.
    flexibility = shapes[:, trial]
    energy, mixes = np.linalg.eigh((flexibility + flexibility.T) / 2)
    useful = energy > 1e-10 * energy[-1]
    basis = (mixes[:, useful] / np.sqrt(energy[useful])).T @ shapes
    inverse_squares, vectors = np.linalg.eigh((basis * mass) @ basis.T)
    found = [i for i in np.argsort(-inverse_squares)[:ORDERS] if inverse_squares[i] > 1e-12 * inverse_squares[-1] > 0]
    modes = vectors[:, found].T @ basis
    modes /= modes[np.arange(len(found)), np.abs(modes).argmax(axis=1), None]
    speeds = tuple(30 / math.pi / math.sqrt(inverse_squares[i]) for i in found)
    return speeds, Modes(tuple(beam.x.tolist()), tuple(map(tuple, modes.tolist())))
