"""Finds the least of a convex energy: nonlinear springs, a linear structure and constant loads."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from freecad_bearings.core.contact.kinematics import Response
from freecad_bearings.core.shaft.beam import Array

TOLERANCE = 1e-7  # on forces, against the loads
_LEAST_ERROR = 1e-8  # N: rounding in a preloaded bearing allows no better
_ROUGHLY = 1e-2  # on the way to the real stiffness


class NoEquilibrium(ArithmeticError):
    """The solver did not converge, so there are no numbers to give."""


class Problem(NamedTuple):
    """Minimise ½·Σ elastic·q² − load·q + the springs' energy, each at its five motions `start + mapping·q`."""

    springs: Sequence[Callable[[Array], Response]]
    start: Array  # springs × 5
    mapping: Array  # springs × 5 × unknowns
    elastic: Array
    load: Array
    force_scale: float
    capacity: float  # a force that squeezes the springs by some micrometres
    lever: float  # a length that makes slopes comparable with displacements


class Solution(NamedTuple):
    unknowns: Array
    motions: Array
    forces: Array
    tangents: Array


def solve(problem: Problem, guess: Array, tolerance: float = TOLERANCE) -> Solution:
    """A tiny load in a wide clearance makes a narrow, curved valley, along which Newton's method would creep.
    So such springs are first made softer, and then stiffened in stages."""
    usual = min(1.0, problem.force_scale / problem.capacity)
    for softness, growth, patience in ((usual, 30.0, 40), (usual * 1e-3, 5.0, 300)):
        try:
            with np.errstate(all="ignore"):
                start = guess
                while softness < 1:
                    start = _Newton(problem, softness).run(start, _ROUGHLY, patience).unknowns
                    softness *= growth
                return _Newton(problem, 1.0).run(start, tolerance, patience)
        except (NoEquilibrium, np.linalg.LinAlgError):
            continue
    raise NoEquilibrium


class _Newton:
    def __init__(self, problem: Problem, softness: float) -> None:
        self.problem, self.softness = problem, softness
        self.flat = problem.mapping.reshape(-1, problem.load.size)
        lengths = np.array([1, 1, 1, problem.lever, problem.lever])
        self.travel = (problem.mapping * lengths[:, None]).reshape(self.flat.shape)
        # A bearing in its clearance has no stiffness. This trace of one keeps the steps finite; it acts on
        # the steps alone, so it does not change the solution.
        self.floor = np.diag(problem.elastic) + problem.force_scale * 1e-5 * self.travel.T @ self.travel

    def at(self, unknowns: Array, motions: Array) -> tuple[Solution, Array]:
        """The state, and the energy's gradient."""
        forces, tangents = np.empty(motions.shape), np.empty((len(motions), 5, 5))
        for i, spring in enumerate(self.problem.springs):
            forces[i], tangents[i] = spring(motions[i])
        gradient = self.problem.elastic * unknowns - self.problem.load + self.softness * (forces.ravel() @ self.flat)
        return Solution(unknowns, motions, forces, tangents), gradient

    def run(self, unknowns: Array, tolerance: float, patience: int) -> Solution:
        problem = self.problem
        state, gradient = self.at(unknowns, problem.start + problem.mapping @ unknowns)
        for _ in range(patience):
            hessian = self.floor + self.softness * (
                self.flat.T @ (state.tangents @ problem.mapping).reshape(self.flat.shape)
            )
            hessian.flat[:: len(hessian) + 1] *= 1 + 1e-14  # with no load, rounding would swallow the trace
            step = np.linalg.solve(hessian, -gradient)
            # The energy still to be gained, against that of the loads in the stiffest spring
            force = max(problem.force_scale, self.softness * float(np.abs(state.forces[:, :3]).max()))
            stiffness = max(self.softness * float(state.tangents[:, :3, :3].max()), force)
            if abs(gradient @ step) <= max(tolerance * force, _LEAST_ERROR) ** 2 / stiffness:
                return state
            state, gradient = self.search(state, gradient, step)
        raise NoEquilibrium

    def search(self, state: Solution, gradient: Array, step: Array) -> tuple[Solution, Array]:
        """Goes along `step` until the energy has nearly stopped falling. Its slope only rises, which brackets that."""
        change, descent = self.problem.mapping @ step, -float(gradient @ step)
        reach = 0.1 + self.problem.lever / 100 + float(np.abs(state.motions[:, :3]).max())
        length = min(1.0, reach / (float(np.abs(self.travel @ step).max()) + 1e-300))
        low, low_slope, high, high_slope = 0.0, -descent, np.inf, np.inf
        for _ in range(60):
            # Adding to the motions, not recomputing them, keeps the shaft's large deflections from rounding them.
            trial, trial_gradient = self.at(state.unknowns + length * step, state.motions + length * change)
            slope = float(trial_gradient @ step)
            if -0.6 * descent <= slope <= 0.3 * descent:
                break
            if slope < 0:
                low, low_slope = length, slope
            else:
                high, high_slope = length, slope
            share = low_slope / (low_slope - high_slope)
            length = 4 * length if high == np.inf else low + (high - low) * (min(0.8, share) if share > 0.2 else 0.2)
        if not np.abs(trial.motions).max() < 1e6:
            raise NoEquilibrium
        return trial, trial_gradient
