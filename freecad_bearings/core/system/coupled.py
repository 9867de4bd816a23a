"""The shaft and its bearings, solved together."""

import cmath
from collections.abc import Callable, Sequence

import numpy as np

from freecad_bearings.core.contact.kinematics import Response
from freecad_bearings.core.contact.newton import Problem, solve
from freecad_bearings.core.contact.single import CAPACITY_SHARE, LEAST_FORCE, Inside, solve_single, turn
from freecad_bearings.core.shaft.beam import Array
from freecad_bearings.core.shaft.condensed import CondensedShaft
from freecad_bearings.core.system.layout import Layout
from freecad_bearings.core.system.preload import given_preloads, partner_of
from freecad_bearings.core.system.springs import PIN_STIFFNESS, pin_tangent
from freecad_bearings.core.system.state import Carried, Equilibrium, Mount
from freecad_bearings.core.system.system import model_of

_NOISE = 1e-6  # forces below this share of the loads are the solver's tolerance
_AXIAL, _Y, _Z = 0, slice(1, None, 2), slice(2, None, 2)  # among five motions; a plane has a deflection and a slope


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
        self.shaft, self.mounts = shaft, mounts
        self.models = [model_of(mount) for mount in mounts]
        pairs = list(zip(mounts, self.models, strict=True))
        self.stopped = [
            i for i, (m, model) in enumerate(pairs) if m.way and m.support.sense and not (model and model.one_way)
        ]
        self.sliding = self.stopped + [i for i, mount in enumerate(mounts) if mount.way is None]
        self.springs = [model.respond if model else _linear(pin_tangent(mount)) for mount, model in pairs]
        self.springs += [_shoulder] * len(self.stopped)

        self.unknowns = unknowns = Layout(supports=len(mounts), sliding_rings=len(self.sliding))
        self.mapping = self._mapping()
        self.elastic = np.zeros(unknowns.size)
        for deformation in (unknowns.bending_y, unknowns.bending_z, unknowns.stretch):
            self.elastic[deformation] = 1
        self.elastic[unknowns.shift] = all(mount.way is None for mount in mounts)  # else nothing would fix its place
        self.adjustment = [self._adjustment(i, preload) for i, preload in enumerate(given_preloads(mounts))]

    def _mapping(self) -> Array:
        """From the unknowns to each spring's five motions: the bearings', then the shoulders' behind stopped rings."""
        unknowns, shaft, count = self.unknowns, self.shaft, len(self.mounts)
        mapping = np.zeros((len(self.springs), 5, unknowns.size))
        bearings, shoulders = mapping[:count], mapping[count:]
        for plane, bending, rigid in (
            (_Y, unknowns.bending_y, unknowns.rigid_y),
            (_Z, unknowns.bending_z, unknowns.rigid_z),
        ):
            bearings[:, plane, bending] = shaft.bending_root.reshape(count, 2, -1)
            bearings[:, plane, rigid] = shaft.rigid_motion.reshape(count, 2, 2)
        bearings[:, _AXIAL, unknowns.stretch] = shaft.stretch[0]
        bearings[:, _AXIAL, unknowns.shift] = 1
        for ring, (index, own) in enumerate(zip(self.sliding, np.eye(unknowns.size)[unknowns.rings], strict=True)):
            if index in self.stopped:
                shoulders[ring, _AXIAL] = self.mounts[index].support.sense * (bearings[index, _AXIAL] - own)
            bearings[index, _AXIAL] = own
        return mapping

    def _start(self, case: int) -> Array:
        """Each spring's motion where all unknowns are zero."""
        count, free = len(self.mounts), self.shaft.cases[case].free
        start = np.zeros((len(self.springs), 5))
        bearings, shoulders = start[:count], start[count:]
        bearings[:, _Y], bearings[:, _Z] = free.real.reshape(count, 2), free.imag.reshape(count, 2)
        senses = np.array([mount.support.sense for mount in self.mounts])
        bearings[:, _AXIAL] = self.shaft.stretch[1][case] + senses * self.adjustment
        shoulders[:, _AXIAL] = (senses * bearings[:, _AXIAL])[self.stopped]
        bearings[self.sliding, _AXIAL] = 0
        return start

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

    def solve(self, case: int, thrust: float, rough: Equilibrium) -> Equilibrium:
        """`rough` is the same load case on pins."""
        unknowns, start, resultant = self.unknowns, self._start(case), self.shaft.cases[case].resultant
        load = np.zeros(unknowns.size)
        load[unknowns.rigid_y], load[unknowns.rigid_z], load[unknowns.shift] = resultant.real, resultant.imag, thrust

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
        solution = solve(problem, self._guess(case, rough, start, max(1.0, problem.capacity / scale)))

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
        deflection, slope = (solution.unknowns[unknowns.rigid_y] + 1j * solution.unknowns[unknowns.rigid_z]).tolist()
        return Equilibrium(tuple(carried), (deflection, slope))

    def _guess(self, case: int, rough: Equilibrium, start: Array, boost: float) -> Array:
        """The shaft on linear springs that yield as the bearings roughly would under `boost` times their loads."""
        compliance, shifts = [], []
        typical = max(abs(carried.force) for carried in rough.supports) + LEAST_FORCE
        for model, carried in zip(self.models, rough.supports, strict=True):
            radial = max(abs(carried.force), 0.05 * typical)
            across, along = model.rough_motion(boost * radial, boost * carried.thrust) if model else (0.0, 0.0)
            compliance.append(across / radial + 1 / PIN_STIFFNESS)
            shifts.append(along)
        pinned = self.shaft.pinned(self.shaft.cases[case], [mount.pin for mount in self.mounts], compliance)
        unknowns, bending = self.unknowns, pinned.reactions @ self.shaft.bending_root
        guess = np.zeros(unknowns.size)
        guess[unknowns.bending_y], guess[unknowns.bending_z] = bending.real, bending.imag
        guess[unknowns.rigid_y], guess[unknowns.rigid_z] = pinned.rigid.real, pinned.rigid.imag

        thrusts = np.array([carried.thrust for carried in rough.supports])
        guess[unknowns.stretch] = -thrusts @ self.shaft.stretch[0]
        held = [i for i, mount in enumerate(self.mounts) if mount.way is not None and i not in self.stopped]
        if held and not any(self.adjustment):
            main = max(held, key=lambda i: abs(thrusts[i]))
            paired = sum(bool(self.mounts[i].facing) for i in held) > 1
            reached = start[main, _AXIAL] + self.mapping[main, _AXIAL] @ guess
            guess[unknowns.shift] = (0.0 if paired else shifts[main]) - reached
        return guess
