"""The shaft reduced to its supports: how each one's force and couple move all of them."""

from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from freecad_bearings.core.design.model import Design, Load, Vector
from freecad_bearings.core.errors import InputError
from freecad_bearings.core.shaft.beam import Array, Beam, Field
from freecad_bearings.core.shaft.loads import LoadCase

_SPREAD_STATIONS = 9  # at least, along a load that is spread


class Loaded(NamedTuple):
    """The shaft under one set of loads, held at its last support."""

    free: Field  # the deflection and slope at each support
    resultant: Field  # the force and the couple about the last support


class Pinned(NamedTuple):
    """`reactions` and `motions` hold a force and a couple, or a deflection and a slope, for each support."""

    reactions: Field
    motions: Field
    rigid: Field


class CondensedShaft:
    """motions = free + flexibility·reactions + rigid_motion·a, and rigid_motionᵀ·reactions + resultant = 0.

    `a` is the deflection and slope at the last support, against which all else is measured. `force`, `couple` and
    `thrust` hold the loads and weights at the stations, with a row for each load case.
    """

    def __init__(
        self, design: Design, cases: Sequence[LoadCase], weight_per_kg: Vector, places: Sequence[float]
    ) -> None:
        assert design.shaft
        spans = [_span(load, design.shaft.length) for load in design.loads]
        self.beam = beam = Beam(design.shaft, design.options, [*places, *(x for span in spans for x in span)])
        self.nodes = nodes = beam.station(places)
        self.places: list[float] = beam.x[nodes].tolist()
        self.anchor = int(nodes.max())
        self.lever = beam.x - beam.x[self.anchor]
        self.load_nodes = beam.station(load.x for load in design.loads)
        self.own_mass_kg = beam.volume * design.shaft.material.density_kg_m3 * 1e-9
        self.shares = self._shares(spans)

        figures = [[(*load.force_N, *load.weight_N, *load.moment_Nm[1:]) for load in case.loads] for case in cases]
        fx, fy, fz, gx, gy, gz, my, mz = (
            np.reshape(figures, (len(cases), len(spans), 8)).transpose(2, 0, 1) @ self.shares
        )
        self.force = fy + gy + 1j * (fz + gz) + complex(*weight_per_kg[1:]) * self.own_mass_kg
        self.couple = 1000 * (mz - 1j * my)
        self.thrust = fx + gx + weight_per_kg[0] * self.own_mass_kg
        self.cases = self.loaded_by(self.force, self.couple)

        self.rigid_motion = np.zeros((2 * nodes.size, 2))
        self.rigid_motion[::2, 0] = self.rigid_motion[1::2, 1] = 1
        self.rigid_motion[::2, 1] = self.lever[nodes]
        units = np.zeros((2, 2 * nodes.size, beam.x.size))
        units[0, 2 * np.arange(nodes.size), nodes] = units[1, 2 * np.arange(nodes.size) + 1, nodes] = 1
        self.unit_shapes, unit_slopes = self.shape(*units)
        self.flexibility = self.at_supports(self.unit_shapes, unit_slopes)
        self._on_pins: dict[tuple[int, tuple[float | None, ...]], Pinned] = {}

    def _shares(self, spans: Sequence[Sequence[float]]) -> Array:
        """The part of each load that acts at each station."""
        shares = np.zeros((len(spans), self.beam.x.size))
        shares[np.arange(len(spans)), self.load_nodes] = 1
        for row, span in zip(shares, spans, strict=True):
            first, last = self.beam.station((span[0], span[-1])) if span[1:] else (0, 0)
            if last > first:
                lengths = self.beam.step[first:last]
                row[first : last + 1] = np.convolve(lengths / lengths.sum(), (0.5, 0.5))
        return shares

    def loaded_by(self, force: Field, couple: Field) -> list[Loaded]:
        """For each row of loads at the stations."""
        resultants = np.array([force.sum(axis=1), force @ self.lever + couple.sum(axis=1)]).T
        return list(map(Loaded, self.at_supports(*self.shape(force, couple)), resultants))

    def shape(self, force: Field, couple: Field | None = None) -> tuple[Field, Field]:
        """Deflection and slope at every station, against the last support."""
        bending = self.beam.bend(force, couple)
        at_anchor, turn = bending.deflection[..., self.anchor, None], bending.slope[..., self.anchor, None]
        return bending.deflection - at_anchor - turn * self.lever, bending.slope - turn

    def at_supports(self, deflection: Field, slope: Field) -> Field:
        motions = np.empty((len(slope), 2 * self.nodes.size), slope.dtype)
        motions[:, ::2], motions[:, 1::2] = deflection[:, self.nodes], slope[:, self.nodes]
        return motions

    def case_on_pins(self, case: int, places: tuple[float | None, ...]) -> Pinned:
        """Remembered, since most bearings that a selection tries have the same pins."""
        if (case, places) not in self._on_pins:
            self._on_pins[case, places] = self.pinned(self.cases[case], places)
        return self._on_pins[case, places]

    def pinned(self, loaded: Loaded, places: Sequence[float | None], compliance: Sequence[float] = ()) -> Pinned:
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
        free, resultant = loaded
        solution = np.linalg.solve(matrix, -np.concatenate([pins @ free, resultant]))
        reactions, anchor = solution[:count] @ pins, solution[count:]
        return Pinned(reactions, free + self.flexibility @ reactions + self.rigid_motion @ anchor, anchor)

    @cached_property
    def bending_root(self) -> Array:
        """L with L·Lᵀ = flexibility. Supports that share a place only add columns of zeros."""
        scale = np.array([1.0, self.beam.length] * self.nodes.size)
        return _root(self.flexibility * scale * scale[:, None]) / scale[:, None]

    @cached_property
    def stretch(self) -> tuple[Array, Array]:
        """Along the axis: the root of the flexibility, and the free motion under each load case."""
        to_anchor = np.maximum(self.beam.stretch[self.anchor] - self.beam.stretch, 0)
        influence = np.minimum(to_anchor[self.nodes, None], to_anchor)
        return _root(influence[:, self.nodes]), self.thrust @ influence.T

    def thrust_shares(self, case: int, holders: Sequence[int]) -> list[float]:
        """How rigid supports divide the thrust: each load goes to its two neighbours, by the shaft's stiffness."""
        order = sorted(holders, key=lambda i: self.nodes[i])
        stretch = self.beam.stretch
        at = stretch[self.nodes[order]]
        shares = {i: np.interp(stretch, at, np.equal(order, i)) @ self.thrust[case] for i in order}
        return [float(shares[i]) for i in holders]


def _span(load: Load, shaft_length: float) -> list[float]:
    """Where a load needs stations. One that would overhang the shaft's end is shortened, so that it keeps its place."""
    half = min((load.length or 0.0) / 2, load.x, shaft_length - load.x)
    return np.linspace(load.x - half, load.x + half, _SPREAD_STATIONS).tolist() if half > 0 else [load.x]


def _root(matrix: Field) -> Array:
    values, vectors = np.linalg.eigh((matrix + matrix.T) / 2)
    return vectors * np.sqrt(np.maximum(values, 0))
