"""What every contact model offers, and the fatigue sums that they share."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import NamedTuple

from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.catalogue.types import TYPES
from freecad_bearings.core.contact.estimate import internal_geometry
from freecad_bearings.core.contact.kinematics import SAMPLES, Response
from freecad_bearings.core.shaft.beam import Array


class Fatigue(NamedTuple):
    """L10r = (Σ damage)^(−1/slope), over parts that each have their own equivalent load for aISO."""

    damage: list[float]
    loads: list[float]
    slope: float
    terms: list[tuple[float, float, float, float]]  # Qci, Qce, Qei and Qee of each row

    def life(self, factor: Callable[[float], float] | None = None) -> float:
        """In millions of revolutions; with aISO as `factor`, Lnmr before a1."""
        total = sum(self.damage)
        if factor and total:
            parts = zip(self.damage, self.loads, strict=True)
            total = sum(damage * factor(load) ** -self.slope for damage, load in parts if damage)
        return total ** (-1 / self.slope) if total > 1e-40 else math.inf


class Peak(NamedTuple):
    """The most loaded contact."""

    angle: float  # where the element stands
    load: float
    pressure: float
    slice_positions: tuple[float, ...] = ()
    slice_pressures: tuple[float, ...] = ()
    overrun: float = -math.inf  # the angle by which a contact ellipse passes the groove's edge


class ContactModel(ABC):
    """A bearing as a nonlinear spring with five motions. `facing` turns a one-way bearing round."""

    axial_play = 0.0

    def __init__(self, bearing: Bearing, clearance: float, facing: int) -> None:
        self.bearing, self.clearance, self.facing = bearing, clearance, facing or 1
        self.kind, self.geometry = TYPES[bearing.type], internal_geometry(bearing)
        self.weight = self.geometry.elements / SAMPLES
        self.one_way = self.geometry.rows == 1 and self.geometry.contact_angle > 0

    @abstractmethod
    def respond(self, motion: Array) -> Response:
        """The force with which the inner ring must be pushed, and its tangent."""

    @abstractmethod
    def squeeze_under(self, load: float) -> float:
        """Of one element, roughly."""

    @abstractmethod
    def elements(self, motion: Array, angles: Array) -> tuple[Array, Array]:
        """The loads and contact angles of elements at `angles`, row by row."""

    @abstractmethod
    def peak(self, motion: Array) -> Peak: ...

    @abstractmethod
    def fatigue(self, motion: Array, inner_rotates: bool) -> Fatigue: ...

    def rough_motion(self, radial: float, axial: float) -> tuple[float, float]:
        """Radial and axial, to start a solver from."""
        count, angle = self.geometry.elements, self.geometry.contact_angle
        if self.kind.is_thrust:
            return 0.0, math.copysign(self.squeeze_under(abs(axial) / count), axial)
        radial_motion = self.squeeze_under(4.2 * radial / (count * self.geometry.rows * math.cos(angle)))
        sin = max(math.sin(angle), 0.2)
        share = abs(axial) / (abs(axial) + radial * sin + 1e-30)
        axial_motion = share * self.axial_play + share**2 * self.squeeze_under(abs(axial) / (count * sin)) / sin
        return (1 - share**2 / 2) * (radial_motion + max(self.clearance, 0) / 2), math.copysign(axial_motion, axial)

    def ring_ratings(self, leading: tuple[float, float], ratio: float, power: float) -> tuple[float, float]:
        """Qci and Qce: the ratings of the two rings' contacts, which together give back the catalogue's C."""
        angle = self.geometry.contact_angle
        per_element = self.bearing.C / (self.geometry.elements * (1 if self.kind.is_thrust else math.cos(angle)))
        return (
            per_element / leading[0] * (1 + ratio**power) ** (1 / power),
            per_element / leading[1] * (1 + ratio**-power) ** (1 / power),
        )


def ring_means(turning: tuple[Array, float], standing: tuple[Array, float], inner_rotates: bool) -> list[Array]:
    """Qei and Qee: power means over axis 1. Each ring brings the loads raised to its power, and that power."""
    rings = (turning, standing) if inner_rotates else (standing, turning)
    return [(raised.sum(axis=1) / SAMPLES) ** (1 / power) for raised, power in rings]


def pressure_centre(bearing: Bearing) -> float:
    """From the middle of a bearing that takes thrust towards +x."""
    return bearing.width / 2 - bearing.load_centre if TYPES[bearing.type].induction and bearing.load_centre else 0.0
