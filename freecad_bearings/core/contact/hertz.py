"""Hertz's solution for a ball on a raceway, and for a roller's slice."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from freecad_bearings.core.shaft.beam import Array

PLANE_MODULUS = 207_000 / (1 - 0.3**2)  # E/(1 − ν²) of bearing steel


class PointContact(NamedTuple):
    curvature: float  # Σρ
    ratio: float  # χ, of the ellipse's axes
    first_kind: float  # the complete elliptic integrals K and E
    second_kind: float

    @property
    def softness(self) -> float:
        return self.first_kind * (self.curvature / (self.ratio**2 * self.second_kind)) ** (1 / 3)

    def half_length(self, load: Array) -> Array:
        return np.cbrt(6 * self.ratio**2 * self.second_kind * load / (math.pi * PLANE_MODULUS * self.curvature))

    def pressure(self, load: float) -> float:
        return 1.5 * load * self.ratio / (math.pi * float(self.half_length(np.array(load))) ** 2) if load else 0.0


def elliptic_integrals(ratio: float) -> tuple[float, float]:
    """K and E for m = 1 − 1/χ², by the arithmetic–geometric mean. Importing scipy would take longer than a run."""
    a, b = 1.0, 1 / ratio
    weight, deficit = 0.5, (1 - b * b) / 2
    while a - b > 1e-12:
        a, b, gap = (a + b) / 2, math.sqrt(a * b), (a - b) / 2
        weight *= 2
        deficit += weight * gap * gap
    first = math.pi / (2 * a)
    return first, first * (1 - deficit)


@lru_cache(maxsize=512)
def point_contact(ball_diameter: float, conformity: float, gamma: float) -> PointContact:
    """`gamma` is positive for the inner raceway and negative for the outer."""
    rolling, across = 2 / (1 - gamma), 2 - 1 / conformity
    spread = max(rolling / across, across / rolling)
    ratio = spread ** (2 / math.pi)
    for _ in range(100):
        first, second = elliptic_integrals(ratio)
        ratio, before = math.sqrt(((first - second) * spread + first) / second), ratio
        if abs(ratio - before) < 1e-8:
            break
    return PointContact((rolling + across) / ball_diameter, ratio, first, second)


def ball_stiffness(inner: PointContact, outer: PointContact) -> float:
    """cP in Q = cP·δ^1.5, for both contacts together."""
    return math.pi / math.sqrt(4.5) * PLANE_MODULUS * (inner.softness + outer.softness) ** -1.5


def line_pressure(load_per_mm: Array, roller_diameter: float, gamma: float) -> Array:
    """On the inner raceway, where it is greater."""
    return np.sqrt(load_per_mm * PLANE_MODULUS / (math.pi * roller_diameter * (1 - gamma)))
