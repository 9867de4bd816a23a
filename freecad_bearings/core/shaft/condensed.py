"""The shaft reduced to its supports: how each one's force and couple move all of them."""

from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from freecad_bearings.core.design.model import Options, Shaft
from freecad_bearings.core.errors import InputError
from freecad_bearings.core.result.shaft import AppliedLoad
from freecad_bearings.core.shaft.beam import Array, Beam, Field
from freecad_bearings.core.shaft.loads import GRAVITY


class Pinned(NamedTuple):
    """`reactions` and `motions` hold a force and a couple, or a deflection and a slope, for each support."""

    reactions: Field
    motions: Field
    rigid: Field


class CondensedShaft:
    """motions = free + flexibility·reactions + rigid_motion·a, and rigid_motionᵀ·reactions + resultant = 0.

    `a` is the deflection and slope at the last support, against which all else is measured. `free` and
    `resultant` have two rows: for the loads, which a duty step scales, and for the weight, which it does not.
    """

    def __init__(self, shaft: Shaft, options: Options, loads: Sequence[AppliedLoad], places: Sequence[float]) -> None:
        self.beam = beam = Beam(shaft, options, [*places, *(load.x_mm for load in loads)])
        self.nodes = nodes = beam.station(places)
        self.places: list[float] = beam.x[nodes].tolist()
        self.anchor = int(nodes.max())
        self.lever = beam.x - beam.x[self.anchor]
        self.load_nodes = at = beam.station(load.x_mm for load in loads)
        self.own_mass_kg = beam.volume * shaft.material.density_kg_m3 * 1e-9

        self.force = np.zeros((2, beam.x.size), complex)
        self.couple = np.zeros((2, beam.x.size), complex)
        self.thrust = np.zeros(beam.x.size)
        for node, load in zip(at, loads, strict=True):
            self.force[0, node] += complex(*load.force_N[1:])
            self.force[1, node] -= 1j * load.weight_N
            self.couple[0, node] += 1000 * complex(load.moment_Nm[2], -load.moment_Nm[1])
            self.thrust[node] += load.force_N[0]
        if options.self_weight:
            self.force[1] -= 1j * GRAVITY * self.own_mass_kg

        self.free = self.at_supports(*self.shape(self.force, self.couple))
        self.resultant = np.array([self.force.sum(axis=1), self.force @ self.lever + self.couple.sum(axis=1)]).T
        self.rigid_motion = np.zeros((2 * nodes.size, 2))
        self.rigid_motion[::2, 0] = self.rigid_motion[1::2, 1] = 1
        self.rigid_motion[::2, 1] = self.lever[nodes]
        units = np.zeros((2, 2 * nodes.size, beam.x.size))
        units[0, 2 * np.arange(nodes.size), nodes] = units[1, 2 * np.arange(nodes.size) + 1, nodes] = 1
        self.unit_shapes, unit_slopes = self.shape(*units)
        self.flexibility = self.at_supports(self.unit_shapes, unit_slopes)

    def shape(self, force: Field, couple: Field | None = None) -> tuple[Field, Field]:
        """Deflection and slope at every station, against the last support."""
        bending = self.beam.bend(force, couple)
        at_anchor, turn = bending.deflection[..., self.anchor, None], bending.slope[..., self.anchor, None]
        return bending.deflection - at_anchor - turn * self.lever, bending.slope - turn

    def at_supports(self, deflection: Field, slope: Field) -> Field:
        motions = np.empty((len(slope), 2 * self.nodes.size), slope.dtype)
        motions[:, ::2], motions[:, 1::2] = deflection[:, self.nodes], slope[:, self.nodes]
        return motions

    def pinned(self, factor: float, places: Sequence[float | None], compliance: Sequence[float] = ()) -> Pinned:
        """On pins at `places`, each rigidly joined to its support; None is no pin. A pin may yield, in mm/N."""
        held = [(i, x) for i, x in enumerate(places) if x is not None]
        if any(right - left < 0.05 for left, right in pairwise(sorted(x for _, x in held))):
            raise InputError(
                "supports: two bearings' pressure centres coincide, so they cannot share the load. Move one."
            )
        count = len(held)
        pins = np.zeros((count, 2 * len(places)))
        for row, (i, x) in enumerate(held):
            pins[row, 2 * i : 2 * i + 2] = 1, x - self.places[i]
        rigid = pins @ self.rigid_motion
        matrix = np.zeros((count + 2, count + 2))
        matrix[:count, :count] = pins @ self.flexibility @ pins.T
        if compliance:
            matrix[range(count), range(count)] += [compliance[i] for i, _ in held]
        matrix[:count, count:], matrix[count:, :count] = rigid, rigid.T
        free, resultant = self.loaded(factor)
        solution = np.linalg.solve(matrix, -np.concatenate([pins @ free, resultant]))
        reactions, anchor = solution[:count] @ pins, solution[count:]
        return Pinned(reactions, free + self.flexibility @ reactions + self.rigid_motion @ anchor, anchor)

    def loaded(self, factor: float) -> tuple[Field, Field]:
        return factor * self.free[0] + self.free[1], factor * self.resultant[0] + self.resultant[1]

    @cached_property
    def bending_root(self) -> Array:
        """L with L·Lᵀ = flexibility. Supports that share a place only add columns of zeros."""
        scale = np.array([1.0, self.beam.length] * self.nodes.size)
        return _root(self.flexibility * scale * scale[:, None]) / scale[:, None]

    @cached_property
    def stretch(self) -> tuple[Array, Array]:
        """Along the axis: the root of the flexibility, and the free motion under the loads."""
        to_anchor = np.maximum(self.beam.stretch[self.anchor] - self.beam.stretch, 0)
        influence = np.minimum(to_anchor[self.nodes, None], to_anchor)
        return _root(influence[:, self.nodes]), influence @ self.thrust

    def thrust_shares(self, factor: float, holders: Sequence[int]) -> list[float]:
        """How rigid supports divide the thrust: each load goes to its two neighbours, by the shaft's stiffness."""
        order = sorted(holders, key=lambda i: self.nodes[i])
        stretch = self.beam.stretch
        at = stretch[self.nodes[order]]
        shares = {i: np.interp(stretch, at, np.equal(order, i)) @ self.thrust for i in order}
        return [factor * float(shares[i]) for i in holders]


def _root(matrix: Field) -> Array:
    values, vectors = np.linalg.eigh((matrix + matrix.T) / 2)
    return vectors * np.sqrt(np.maximum(values, 0))
