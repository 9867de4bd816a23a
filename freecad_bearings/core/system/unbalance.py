"""The loads that turn with the shaft, magnified by the rotor's own vibration."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from freecad_bearings.core.design.model import Design, DutyStep
from freecad_bearings.core.shaft.beam import Field
from freecad_bearings.core.shaft.condensed import CondensedShaft
from freecad_bearings.core.shaft.loads import mass_factor
from freecad_bearings.core.shaft.vibration import Rotor
from freecad_bearings.core.system.springs import plane_springs
from freecad_bearings.core.system.state import Carried, Mount


class Whirl(NamedTuple):
    radial: list[float]  # on each support
    tilt: list[float]
    force: Field  # at each station, the reactions included
    couple: Field


def unbalance_forces(design: Design, step: DutyStep) -> list[complex]:
    """U·ω² of each load."""
    per_g_mm = 1e-6 * (step.speed_rpm * math.pi / 30) ** 2
    return [load.unbalance_g_mm * per_g_mm * mass_factor(load, step.factors) for load in design.loads]


def whirl(
    design: Design, step: DutyStep, shaft: CondensedShaft, mounts: Sequence[Mount], carried: Sequence[Carried]
) -> Whirl | None:
    """With the stiffness that the bearings have in `carried`, in the plane where that gives the greater loads."""
    forces = unbalance_forces(design, step)
    if not any(forces):
        return None
    excited = [int(node) for node, force in zip(shaft.load_nodes, forces, strict=True) if force]
    rotor = Rotor(shaft, [load.mass_kg for load in design.loads], excited)
    outward = np.array(forces) @ shaft.shares
    planes = (rotor.whirling(outward, step.speed_rpm, springs) for springs in plane_springs(mounts, carried))
    return max((_on_pins(shaft, mounts, force) for force in planes), key=lambda found: sum(found.radial))


def _on_pins(shaft: CondensedShaft, mounts: Sequence[Mount], force: Field) -> Whirl:
    couple = np.zeros(force.size, complex)
    pinned = shaft.pinned(shaft.loaded_by(force[None], couple[None])[0], [mount.pin for mount in mounts])
    np.add.at(force, shaft.nodes, pinned.reactions[::2])
    np.add.at(couple, shaft.nodes, pinned.reactions[1::2])
    radial = np.abs(pinned.reactions[::2])
    return Whirl(
        (radial * (radial > 1e-9 * radial.max())).tolist(), np.abs(pinned.motions[1::2]).tolist(), force, couple
    )
