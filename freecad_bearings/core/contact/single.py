"""One bearing on its own, under known forces and a known tilt or moment."""

import math
from typing import NamedTuple

import numpy as np

from freecad_bearings.core.contact.model import ContactModel
from freecad_bearings.core.contact.newton import Problem, solve
from freecad_bearings.core.shaft.beam import Array

CAPACITY_SHARE = 0.002  # of C0: below this load the solver softens the contacts first
LEAST_FORCE = 1e-6  # N


class Inside(NamedTuple):
    """A solved bearing, in its own frame: turned about x by `phase`, so that y lies along the load."""

    model: ContactModel
    motion: Array
    force: Array
    tangent: Array
    phase: float = 0.0


def turn(phase: float) -> Array:
    """From the shaft's frame to one turned about x by `phase`."""
    cos, sin = math.cos(phase), math.sin(phase)
    return np.array(
        [[1, 0, 0, 0, 0], [0, cos, sin, 0, 0], [0, -sin, cos, 0, 0], [0, 0, 0, cos, sin], [0, 0, 0, -sin, cos]]
    )


def least_thrust(model: ContactModel, radial: float) -> float:
    """A single inclined row cannot carry a radial load without thrust; an opposed bearing must supply this much."""
    if not model.kind.induction:
        return 0.0
    return radial * max(model.kind.induction(model.bearing), 1.04 * math.tan(model.geometry.contact_angle))


def solve_single(model: ContactModel, force: Array, slope: Array | None = None) -> Inside:
    """`force` has five parts. With `slope` the ring is held at that tilt; without, it takes the moments."""
    force = force.copy()
    radial = math.hypot(force[1], force[2])
    if model.one_way:
        force[0] = model.facing * max(model.facing * force[0], least_thrust(model, radial))
    free = [0] if model.kind.is_thrust else [0, 1, 2]
    if slope is None and not model.kind.self_aligning:
        free += [3, 4]
    start, lever = np.zeros(5), model.geometry.pitch_diameter / 2
    if slope is not None:
        start[3:] = slope
    scale = float(np.abs(force / [1, 1, 1, lever, lever])[free].sum()) + LEAST_FORCE
    capacity = CAPACITY_SHARE * model.bearing.C0
    boost = max(1.0, capacity / scale)
    across, along = model.rough_motion(boost * radial, boost * force[0])
    guess = np.array([along, *(force[1:3] * across / (radial or 1)), 0, 0])
    problem = Problem(
        [model.respond],
        start[None],
        np.eye(5)[None, :, free],
        np.zeros(len(free)),
        force[free],
        scale,
        capacity,
        lever,
    )
    solution = solve(problem, guess[free])
    return Inside(model, solution.motions[0], solution.forces[0], solution.tangents[0])
