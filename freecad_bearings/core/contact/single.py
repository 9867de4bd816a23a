"""One bearing on its own, under known forces and a known tilt or moment."""

import math
from typing import NamedTuple

import numpy as np

from freecad_bearings.core.contact.model import ContactModel
from freecad_bearings.core.contact.newton import TOLERANCE, Problem, solve
from freecad_bearings.core.shaft.beam import Array

CAPACITY_SHARE = 0.002  # of C0: below this load the solver softens the contacts first
LEAST_FORCE = 1e-6  # N
_COMPARISON_TOLERANCE = 1e-4


class Inside(NamedTuple):
    """A solved bearing, in its own frame: turned about x by `phase`, so that y lies along the load."""

    model: ContactModel
    motion: Array
    force: Array
    tangent: Array
    phase: float = 0.0
    noise: float = LEAST_FORCE  # smaller forces are the solver's tolerance


def turn(phase: float) -> Array:
    """From the shaft's frame to one turned about x by `phase`."""
    cos, sin = math.cos(phase), math.sin(phase)
    return np.array(
        [[1, 0, 0, 0, 0], [0, cos, sin, 0, 0], [0, -sin, cos, 0, 0], [0, 0, 0, cos, sin], [0, 0, 0, -sin, cos]]
    )


def _least_thrust(model: ContactModel, radial: float) -> float:
    """A single inclined row cannot carry a radial load without thrust; an opposed bearing must supply this much."""
    if not model.kind.induction:
        return 0.0
    return radial * max(model.kind.induction(model.bearing), 1.04 * math.tan(model.geometry.contact_angle))


def solve_single(model: ContactModel, force: Array, slope: Array | None = None, near: Inside | None = None) -> Inside:
    """`force` has five parts. With `slope` the ring is held at that tilt; without, it takes the moments.

    `near` is a solution at another tilt to start from, for a comparison that needs fewer digits.
    """
    force = force.copy()
    radial = math.hypot(force[1], force[2])
    if model.one_way and near is None:
        force[0] = model.facing * max(model.facing * force[0], _least_thrust(model, radial))
    free = [0] if model.kind.is_thrust else [0, 1, 2]
    if slope is None and not model.kind.self_aligning:
        free += [3, 4]
    start, lever = np.zeros(5), model.geometry.pitch_diameter / 2
    if slope is not None:
        start[3:] = slope
    scale = float(np.abs(force / [1, 1, 1, lever, lever])[free].sum()) + LEAST_FORCE
    capacity = CAPACITY_SHARE * model.bearing.C0
    if near and scale > capacity:
        # The ring moves so as to keep the forces, as far as the tangent tells.
        tangent = near.tangent[:3, :3] + scale * np.eye(3)
        guess = near.motion[:3] + np.linalg.solve(tangent, near.tangent[:3, 3:] @ (near.motion - start)[3:])
    else:
        boost = max(1.0, capacity / scale)
        across, along = model.rough_motion(boost * radial, boost * force[0])
        guess = np.array([along, *(force[1:3] * across / (radial or 1)), 0, 0])
    mapping = np.eye(5)[None, :, free]
    problem = Problem([model.respond], start[None], mapping, np.zeros(len(free)), force[free], scale, capacity, lever)
    solution = solve(problem, guess[free], _COMPARISON_TOLERANCE if near else TOLERANCE)
    return Inside(model, solution.motions[0], solution.forces[0], solution.tangents[0])
