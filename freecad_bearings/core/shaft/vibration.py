"""Bending vibration by the Rayleigh–Ritz method, with static deflection lines as trial shapes."""

import math
from collections.abc import Sequence

import numpy as np

from freecad_bearings.core.result.shaft import Modes
from freecad_bearings.core.shaft.beam import Array, Field
from freecad_bearings.core.shaft.condensed import CondensedShaft

ORDERS = 3
DAMPING_RATIO = 0.025  # usual for a rotor on rolling bearings; it limits the magnification to 20
_SPREAD, _HEAVIEST = 14, 8  # trial loads: evenly along the shaft, and at the greatest masses


class Rotor:
    """The shaft with its masses. `stiffness` is each support's 2 × 2 matrix for deflection and slope, in one plane."""

    def __init__(self, shaft: CondensedShaft, point_masses_kg: Sequence[float], excited: Sequence[int] = ()) -> None:
        self.shaft, beam = shaft, shaft.beam
        self.mass = (shaft.own_mass_kg + np.array(point_masses_kg) @ shaft.shares) / 1000  # in t, for N and mm
        places = np.sort(shaft.places)
        spread = np.concatenate([np.linspace(0, beam.length, _SPREAD), (places[:-1] + places[1:]) / 2])
        self._trial = np.array([*beam.station(spread), *np.argsort(self.mass)[-_HEAVIEST:], *excited])
        force = np.zeros((self._trial.size, beam.x.size))
        force[np.arange(self._trial.size), self._trial] = 1
        self._free, slope = shaft.shape(force)
        self._at_supports = shaft.at_supports(self._free, slope).T

    def critical_speeds(self, stiffness: Sequence[Array]) -> tuple[tuple[float, ...], Array]:
        """In r/min, and the shape of each."""
        basis = self._basis(stiffness)
        inverse_squares, vectors = np.linalg.eigh((basis * self.mass) @ basis.T)
        least = 1e-12 * inverse_squares[-1]
        found = [i for i in np.argsort(-inverse_squares)[:ORDERS] if inverse_squares[i] > least > 0]
        return tuple(30 / math.pi / math.sqrt(inverse_squares[i]) for i in found), vectors[:, found].T @ basis

    def modes(self, shapes: Array) -> Modes:
        scaled = shapes / shapes[np.arange(len(shapes)), np.abs(shapes).argmax(axis=1), None]
        return Modes(tuple(self.shaft.beam.x.tolist()), tuple(map(tuple, scaled.tolist())))

    def whirling(self, force: Field, speed_rpm: float, stiffness: Sequence[Array]) -> Field:
        """Forces that turn with the shaft, and with them those of the masses that they throw out."""
        basis, inertia = self._basis(stiffness), self.mass * (speed_rpm * math.pi / 30) ** 2
        dynamic = (1 + 2j * DAMPING_RATIO) * np.eye(len(basis)) - (basis * inertia) @ basis.T
        return force + inertia * (np.linalg.solve(dynamic, basis @ force) @ basis)

    def _basis(self, stiffness: Sequence[Array]) -> Array:
        shaft, trial, size = self.shaft, self._trial, 2 * len(stiffness)
        # The supports push back with −stiffness·motion.
        springs = np.zeros((size, size))
        for i, block in enumerate(stiffness):
            springs[2 * i : 2 * i + 2, 2 * i : 2 * i + 2] = block
        matrix = np.zeros((size + 2, size + 2))
        matrix[:size, :size] = np.eye(size) + springs @ shaft.flexibility
        matrix[:size, size:], matrix[size:, :size] = springs @ shaft.rigid_motion, shaft.rigid_motion.T
        loads = np.vstack([springs @ self._at_supports, np.ones(trial.size), shaft.lever[trial]])
        solution = np.linalg.solve(matrix, -loads).T
        reactions, shift, turn = solution[:, :size], solution[:, size, None], solution[:, -1:]
        shapes = self._free + reactions @ shaft.unit_shapes + shift + turn * shaft.lever

        # Scaled to unit strain energy; trial loads that repeat one another, or stand on a rigid support, drop out.
        flexibility = shapes[:, trial]
        energy, mixes = np.linalg.eigh((flexibility + flexibility.T) / 2)
        useful = energy > 1e-10 * energy[-1]
        return (mixes[:, useful] / np.sqrt(energy[useful])).T @ shapes
