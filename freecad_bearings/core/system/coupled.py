"""The shaft and its bearings, solved together.

The unknowns are the shaft's rigid motion, its deformation (scaled so that its energy is half the sum of
their squares), and the axial position of each outer ring that can slide.
"""

import cmath
from collections.abc import Callable, Sequence

import numpy as np

from freecad_bearings.core.contact.kinematics import Response
from freecad_bearings.core.contact.newton import Problem, solve
from freecad_bearings.core.contact.single import CAPACITY_SHARE, LEAST_FORCE, Inside, solve_single, turn
from freecad_bearings.core.shaft.beam import Array
from freecad_bearings.core.shaft.condensed import CondensedShaft
from freecad_bearings.core.system.state import Carried, Equilibrium, Mount
from freecad_bearings.core.system.system import model_of
from freecad_bearings.core.system.thrust import partner_of, preloads

PIN_STIFFNESS = 1e7  # N/mm: of a housing's shoulder, and of a support that has no contact model
_NOISE = 1e-6  # forces below this share of the loads are the solver's tolerance


def pin_tangent(mount: Mount) -> Array:
    """A pin at the pressure centre."""
    radial = np.zeros((2, 5))
    if mount.centre is not None:
        radial[0, [1, 3]] = radial[1, [2, 4]] = 1, mount.centre
    return PIN_STIFFNESS * (radial.T @ radial + np.diag([1.0, 0, 0, 0, 0]))


def _linear(tangent: Array) -> Callable[[Array], Response]:
    return lambda motion: (tangent @ motion, tangent)


def _shoulder(motion: Array) -> Response:
    """The housing's shoulder behind a ring that is free to slide the other way."""
    force, tangent = np.zeros(5), np.zeros((5, 5))
    if motion[0] >= 0:
        force[0], tangent[0, 0] = PIN_STIFFNESS * motion[0], PIN_STIFFNESS
    return force, tangent


class Coupling:
    def __init__(self, shaft: CondensedShaft, mounts: Sequence[Mount]) -> None:
        self.shaft, self.mounts, count = shaft, mounts, len(mounts)
        self.models = [model_of(mount) for mount in mounts]
        pairs = list(zip(mounts, self.models, strict=True))
        self.stopped = [
            i for i, (m, model) in enumerate(pairs) if m.way and m.support.sense and not (model and model.one_way)
        ]
        self.sliding = self.stopped + [i for i, mount in enumerate(mounts) if mount.way is None]
        self.springs = [model.respond if model else _linear(pin_tangent(mount)) for mount, model in pairs]
        self.springs += [_shoulder] * len(self.stopped)

        plane = np.concatenate([shaft.bending_root, shaft.rigid_motion], axis=1)
        width = plane.shape[1]
        self.y, self.z, self.along = slice(0, width), slice(width, 2 * width), slice(2 * width, 2 * width + count + 1)
        size = self.along.stop + len(self.sliding)
        self.mapping = np.zeros((len(self.springs), 5, size))
        self.mapping[:count, 1::2, self.y] = self.mapping[:count, 2::2, self.z] = plane.reshape(count, 2, width)
        self.mapping[:count, 0, self.along] = np.concatenate([shaft.stretch[0], np.ones((count, 1))], axis=1)
        for k, i in enumerate(self.sliding):
            own = np.eye(size)[self.along.stop + k]
            if i in self.stopped:
                self.mapping[count + k, 0] = mounts[i].support.sense * (self.mapping[i, 0] - own)
            self.mapping[i, 0] = own
        self.elastic = np.zeros(size)
        self.elastic[: width - 2] = self.elastic[width : 2 * width - 2] = self.elastic[
            2 * width : 2 * width + count
        ] = 1
        self.elastic[self.along][-1] = all(mount.way is None for mount in mounts)  # else nothing would fix its place
        self.adjustment = [self._adjustment(i, preload) for i, preload in enumerate(preloads(mounts))]

    def _adjustment(self, index: int, preload: float) -> float:
        """How far one of a pair is pushed in at assembly: to take up its play, or to give the preload."""
        model, mount, partner = self.models[index], self.mounts[index], partner_of(self.mounts, index)
        if partner is None:
            return 0.0
        if not preload:
            return model.axial_play if model and not model.one_way else 0.0
        ends = self.shaft.beam.stretch[self.shaft.nodes[[index, partner]]]
        compliance = abs(ends[1] - ends[0]) / 2 + ((index in self.stopped) + (model is None)) / PIN_STIFFNESS
        pushed = np.array([mount.support.sense * preload, 0, 0, 0, 0])
        return float(preload * compliance + (abs(solve_single(model, pushed, np.zeros(2)).motion[0]) if model else 0))

    def solve(self, factor: float, thrust: float, rough: Equilibrium) -> Equilibrium:
        """`rough` is the same step on pins."""
        count, shaft = len(self.mounts), self.shaft
        free, resultant = shaft.loaded(factor)
        start = np.zeros((len(self.springs), 5))
        start[:count, 1::2], start[:count, 2::2] = free.real.reshape(count, 2), free.imag.reshape(count, 2)
        start[:count, 0] = factor * shaft.stretch[1] + np.multiply(
            [m.support.sense for m in self.mounts], self.adjustment
        )
        for k, i in enumerate(self.stopped):
            start[count + k, 0] = self.mounts[i].support.sense * start[i, 0]
        start[self.sliding, 0] = 0
        load = np.zeros(self.elastic.size)
        load[self.y][-2:], load[self.z][-2:], load[self.along][-1] = resultant.real, resultant.imag, factor * thrust

        # Each bearing's elements are sampled from the line of its load, so turning the loads changes nothing.
        strongest = max((carried.force for carried in rough.supports), key=abs)
        phases = [cmath.phase(carried.force or strongest or carried.slope) for carried in rough.supports]
        turns = np.array([turn(phase) for phase in phases + [0.0] * len(self.stopped)])
        models = [model for model in self.models if model]
        scale = sum(abs(carried.force) + abs(carried.thrust) for carried in rough.supports) + LEAST_FORCE
        problem = Problem(
            self.springs,
            (turns @ start[:, :, None])[:, :, 0],
            turns @ self.mapping,
            self.elastic,
            load,
            scale,
            CAPACITY_SHARE * max((model.bearing.C0 for model in models), default=1.0),
            max((model.geometry.pitch_diameter / 2 for model in models), default=10.0),
        )
        solution = solve(problem, self._guess(factor, rough, start, max(1.0, problem.capacity / scale)))

        noise = _NOISE * max(scale, float(np.abs(solution.forces[:, :3]).max()), 0.1)
        carried = []
        for i, (mount, model) in enumerate(zip(self.mounts, self.models, strict=True)):
            motion, force, back = solution.motions[i], solution.forces[i], cmath.exp(1j * phases[i])
            force = force * (np.abs(force) > noise)
            axial = float(force[0]) if mount.way is not None else 0.0
            radial, couple, slope = (back * complex(*pair) for pair in (force[1:3], force[3:], motion[3:]))
            inside = Inside(model, motion, force, solution.tangents[i], phases[i], noise) if model else None
            external = min(abs(axial), rough.supports[i].external_thrust)
            carried.append(Carried(axial, radial, couple, slope, external, inside))
        deflection, slope = (solution.unknowns[self.y] + 1j * solution.unknowns[self.z])[-2:].tolist()
        return Equilibrium(tuple(carried), (deflection, slope))

    def _guess(self, factor: float, rough: Equilibrium, start: Array, boost: float) -> Array:
        """The shaft on linear springs that yield as the bearings roughly would under `boost` times their loads."""
        compliance, shifts = [], []
        typical = max(abs(carried.force) for carried in rough.supports) + LEAST_FORCE
        for model, carried in zip(self.models, rough.supports, strict=True):
            radial = max(abs(carried.force), 0.05 * typical)
            across, along = model.rough_motion(boost * radial, boost * carried.thrust) if model else (0.0, 0.0)
            compliance.append(across / radial + 1 / PIN_STIFFNESS)
            shifts.append(along)
        pinned = self.shaft.pinned(factor, [mount.pin for mount in self.mounts], compliance)
        guess = np.zeros(self.elastic.size)
        plane = np.concatenate([pinned.reactions @ self.shaft.bending_root, pinned.rigid])
        guess[self.y], guess[self.z] = plane.real, plane.imag

        thrusts = np.array([carried.thrust for carried in rough.supports])
        guess[self.along][:-1] = -thrusts @ self.shaft.stretch[0]
        held = [i for i, mount in enumerate(self.mounts) if mount.way is not None and i not in self.stopped]
        if held and not any(self.adjustment):
            main = max(held, key=lambda i: abs(thrusts[i]))
            paired = sum(bool(self.mounts[i].facing) for i in held) > 1
            guess[self.along][-1] = (0.0 if paired else shifts[main]) - start[main, 0] - self.mapping[main, 0] @ guess
        return guess
