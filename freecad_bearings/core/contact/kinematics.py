"""How far each element is squeezed when the inner ring moves, and the forces that follow.

The ring's five motions are x, y, z, dy/dx and dz/dx at the bearing's middle. Elements are sampled at
many angles and weighted, which averages over the cage's position. Each model's energy is convex.
"""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from freecad_bearings.core.shaft.beam import Array

SAMPLES = 60
SAMPLE_ANGLES = np.linspace(0, 2 * math.pi, SAMPLES, endpoint=False)
_ALONG = np.eye(5)[0]

Response = tuple[Array, Array]  # five forces, and their tangent


class Row(NamedTuple):
    sense: int  # the way along x of the thrust that the row takes
    offset: float  # along x, of the point that moves with the inner ring
    radius: float  # of that point; both are 0 where tilting moves nothing


def _motions(rows: Sequence[Row], angles: Array) -> tuple[Array, Array, Array]:
    """Per element and motion: its point's movement outwards and in the row's sense, and the ring's tilt there."""
    shift, tilt = np.zeros((2, len(angles), 5))
    shift[:, 1] = tilt[:, 3] = np.cos(angles)
    shift[:, 2] = tilt[:, 4] = np.sin(angles)
    outwards = np.concatenate([shift + row.offset * tilt for row in rows])
    axial = np.concatenate([row.sense * (_ALONG - row.radius * tilt) for row in rows])
    return outwards, axial, np.concatenate([tilt] * len(rows))


class Centres:
    """The squeeze is how far two centres of curvature have moved apart, so the contact angle is free."""

    def __init__(self, rows: Sequence[Row], angles: Array, distance: float, angle: float, clearance: float) -> None:
        self.outwards, self.axial, _ = _motions(rows, angles)
        if angle == math.pi / 2:  # a thrust bearing's housing washer is left free radially
            self.outwards[:] = clearance = 0.0
        self.distance = distance
        self.start = distance * math.cos(angle) - clearance / 2, distance * math.sin(angle)
        self.least_axial = 0.0 if angle else -math.inf  # only a deep groove has a flank on both sides

    def squeeze(self, motion: Array) -> tuple[Array, Array, Array]:
        """And the radial and axial distances between the centres."""
        radial = np.maximum(self.outwards @ motion + self.start[0], 1e-30)
        axial = np.maximum(self.axial @ motion + self.start[1], self.least_axial)
        return np.maximum(np.hypot(radial, axial) - self.distance, 0), radial, axial

    def respond(self, motion: Array, law: Callable[[Array], Response]) -> Response:
        squeeze, radial, axial = self.squeeze(motion)
        load, rate = law(squeeze)
        span = squeeze + self.distance
        cos, sin = radial / span, axial / span
        normal = self.outwards.T * cos + self.axial.T * sin
        across = self.axial.T * (cos * (axial > self.least_axial)) - self.outwards.T * (sin * (radial > 1e-30))
        return normal @ load, (normal * rate) @ normal.T + (across * (load / span)) @ across.T

    @property
    def axial_play(self) -> float:
        """From the middle to first contact."""
        radial, axial = self.start
        return max(0.0, math.sqrt(max(0.0, self.distance**2 - max(radial, 0.0) ** 2)) - axial)


class Line:
    """The squeeze is measured along a fixed normal, and varies linearly along the roller's `slices`."""

    def __init__(self, rows: Sequence[Row], angles: Array, angle: float, clearance: float, slices: Array) -> None:
        outwards, axial, self.tilt = _motions(rows, angles)
        cos = 0.0 if angle == math.pi / 2 else math.cos(angle)
        self.normal = outwards * cos + axial * math.sin(angle)
        self.gap = clearance / 2 * cos
        self.slices, self.powers = slices, np.array([np.ones(slices.size), slices, slices * slices]).T

    def squeeze(self, motion: Array) -> Array:
        return (self.normal @ motion - self.gap)[:, None] + (self.tilt @ motion)[:, None] * self.slices

    def respond(self, motion: Array, law: Callable[[Array], Response]) -> Response:
        load, rate = law(self.squeeze(motion))
        (force, moment, _), (direct, mixed, turning) = (load @ self.powers).T, (rate @ self.powers).T
        normal, tilt = self.normal.T, self.tilt.T
        tangent = (normal * direct + tilt * mixed) @ self.normal + (normal * mixed + tilt * turning) @ self.tilt
        return normal @ force + tilt @ moment, tangent
