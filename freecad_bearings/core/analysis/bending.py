"""The shaft under its loads and reactions, in every duty step at once."""

import math
from functools import cached_property

import numpy as np

from freecad_bearings.core.design.model import DutyStep
from freecad_bearings.core.result.shaft import PeakStress
from freecad_bearings.core.shaft.beam import Array, Field
from freecad_bearings.core.shaft.forces import SectionForces
from freecad_bearings.core.shaft.strength import von_mises, yield_strength
from freecad_bearings.core.system.state import Solved
from freecad_bearings.core.system.system import System


def at_ends(start: Field, end: Field) -> Field:
    """Along the last axis, one value at each end of every interval."""
    return np.stack([start, end], axis=-1).reshape(*start.shape[:-1], -1)


def twice(values: Field) -> Field:
    """From one value at each station to one at each end of every interval."""
    return at_ends(values[..., :-1], values[..., 1:])


class BentShaft:
    """Each array has a row for each distinct equilibrium; `steps` has the first duty step of each."""

    def __init__(self, system: System, solved: Solved) -> None:
        assert solved.shaft
        self.system, self.solved, self.shaft = system, solved, solved.shaft
        shaft, beam = self.shaft, self.shaft.beam
        rows: dict[int, int] = {}
        self.row_of = [rows.setdefault(id(step), len(rows)) for step in solved.steps]
        self.steps = [self.row_of.index(row) for row in range(len(rows))]
        self.states = [solved.steps[i] for i in self.steps]
        cases = [system.case_of[i] for i in self.steps]

        force, couple, thrust = shaft.force[cases], shaft.couple[cases], shaft.thrust[cases]
        for index, node in enumerate(shaft.nodes):
            carried = [state.supports[index] for state in self.states]
            force[:, node] -= [load.force for load in carried]
            couple[:, node] -= [load.couple for load in carried]
            thrust[:, node] -= [load.thrust for load in carried]
        self.bending = beam.bend(force, couple)
        self.load_torques = [tuple(1000 * load.moment_Nm[0] for load in system.cases[case].loads) for case in cases]
        applied = np.zeros(force.shape)
        np.add.at(applied.T, shaft.load_nodes, np.reshape(self.load_torques, (len(cases), -1)).T)
        self.torque = applied[:, :-1].cumsum(axis=1)
        # Torque that nothing takes may leave at either end, so the stress assumes the worse.
        other_way = self.torque - applied.sum(axis=1, keepdims=True)
        self.worst_torque = np.where(np.abs(other_way) > np.abs(self.torque), other_way, self.torque).repeat(2, axis=1)
        self.axial = (-thrust[:, :-1].cumsum(axis=1)).repeat(2, axis=1)

        self.x, self.bore = twice(beam.x), beam.bore.repeat(2)
        self.diameter = at_ends(beam.start_diameter, beam.end_diameter)
        self.moment = at_ends(self.bending.start_moment, self.bending.end_moment)
        self.turning_moment = np.zeros(self.moment.shape)
        self.whirl = np.zeros(force.shape), np.zeros(force.shape)  # the deflection and the slope that turn
        for row, state in enumerate(self.states):
            if state.turning:
                whirl = beam.bend(*state.turning)
                self.turning_moment[row] = np.abs(at_ends(whirl.start_moment, whirl.end_moment))
                self.whirl[0][row], self.whirl[1][row] = self._from_the_supports(whirl.deflection, whirl.slope)

    def _from_the_supports(self, deflection: Field, slope: Field) -> tuple[Array, Array]:
        """The size of a line that is measured from the chord through the radial supports."""
        x = self.shaft.beam.x
        nodes = [
            node for node, mount in zip(self.shaft.nodes, self.solved.mounts, strict=True) if mount.pin is not None
        ]
        (shift, turn), *_ = np.linalg.lstsq(np.vander(x[nodes], 2, increasing=True), deflection[nodes], rcond=None)
        return np.abs(deflection - shift - turn * x), np.abs(slope - turn)

    @cached_property
    def section_forces(self) -> list[SectionForces]:
        """For each duty step."""
        return list(map(self._section_forces, self.row_of, self.system.design.operation.duty))

    @cached_property
    def most_stressed(self) -> tuple[int, Array, PeakStress]:
        """The row with the greatest nominal stress, that stress along the shaft, and its peak."""
        moments, torques = np.abs(self.moment) + self.turning_moment, np.abs(self.worst_torque)
        rows = (
            (row, *von_mises(self.x, self.diameter, self.bore, moments[row], torques[row], self.axial[row]))
            for row in range(len(self.steps))
        )
        return max(rows, key=lambda found: found[2].von_mises_MPa)

    @cached_property
    def yield_strength(self) -> float | None:
        shaft = self.system.design.shaft
        assert shaft
        return yield_strength(shaft.material, shaft.blank)

    @property
    def yield_safety(self) -> float | None:
        """Of the nominal stress."""
        stress = self.most_stressed[2].von_mises_MPa
        return self.yield_strength and (self.yield_strength / stress if stress > 1e-9 else math.inf)

    @cached_property
    def line(self) -> tuple[Field, Field]:
        """The deflection and the slope at each station."""
        bending, anchor = self.bending, [self.shaft.anchor]
        shift, slope = np.array([state.anchor for state in self.states]).T[:, :, None]
        turn = slope - bending.slope[:, anchor]
        deflection = bending.deflection - bending.deflection[:, anchor] + shift + turn * self.shaft.lever
        return deflection, bending.slope + turn

    def _section_forces(self, row: int, step: DutyStep) -> SectionForces:
        return SectionForces(
            x=self.x,
            diameter=self.diameter,
            bore=self.bore,
            moment=self.moment[row],
            turning_moment=self.turning_moment[row],
            torque=self.worst_torque[row],
            axial=self.axial[row],
            load_torques=self.load_torques[row],
            shaft_turns=bool(step.speed_rpm) and self.system.design.operation.rotating_ring == "inner",
            time_share=step.time_share,
        )
