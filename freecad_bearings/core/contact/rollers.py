"""Roller bearings after ISO/TS 16281: each roller is cut into slices."""

import math
from abc import abstractmethod

import numpy as np

from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.contact.hertz import line_pressure
from freecad_bearings.core.contact.kinematics import SAMPLE_ANGLES, SAMPLES, Centres, Line, Response, Row
from freecad_bearings.core.contact.model import ContactModel, Fatigue, Peak, pressure_centre, ring_means
from freecad_bearings.core.shaft.beam import Array

SLICES = 35  # the edge factor makes the life depend on this; docs/theory.md says how it was chosen
_SLICE_LOAD = 0.323  # a slice's load for aISO is this times Z·cos α·ns·q, where the rating has 0.378
_PLACES = (2 * np.arange(SLICES) + 1 - SLICES) / SLICES  # of the slices' middles, over half the length
_EDGE_FACTOR = np.array([1 - 0.01 / math.log(1.985 * abs(p) * SLICES / (2 * SLICES - 2)) if p else 1 for p in _PLACES])


def _logarithmic(places: Array, drop: float) -> Array:
    return -drop * np.log(1 - places**2)


class Rollers(ContactModel):
    def __init__(self, bearing: Bearing, clearance: float, facing: int) -> None:
        super().__init__(bearing, clearance, facing)
        assert self.geometry.roller_length
        self.length = self.geometry.roller_length
        self.slices = _PLACES * self.length / 2
        self.slice_stiffness = 35_948 * self.length ** (8 / 9) / SLICES
        self.crown = 2 * self._profile()  # at both raceways

    @abstractmethod
    def _profile(self) -> Array:
        """How far each slice stands back from one raceway."""

    @abstractmethod
    def _squeeze(self, motion: Array, angles: Array | None = None) -> tuple[Array, Array]:
        """Of each element's slices, before the crown; and each element's contact angle."""

    def _law(self, squeeze: Array) -> Response:
        squeeze = squeeze - self.crown
        root, touching = np.zeros(squeeze.shape), squeeze > 0
        root[touching] = self.weight * self.slice_stiffness * squeeze[touching] ** (1 / 9)
        return root * squeeze, 10 / 9 * root

    def _slice_loads(self, squeeze: Array) -> Array:
        return (np.abs(self._law(squeeze)[0]) / self.weight).reshape(self.geometry.rows, -1, SLICES)

    def squeeze_under(self, load: float) -> float:
        return 1.15 * (load / (SLICES * self.slice_stiffness)) ** 0.9

    def elements(self, motion: Array, angles: Array) -> tuple[Array, Array]:
        squeeze, contact_angles = self._squeeze(motion, angles)
        return self._slice_loads(squeeze).sum(axis=2), contact_angles.reshape(self.geometry.rows, -1)

    def peak(self, motion: Array) -> Peak:
        slices = self._slice_loads(self._squeeze(motion)[0]).reshape(-1, SLICES)
        loads = slices.sum(axis=1)
        index = int(loads.argmax())
        per_mm = np.append(slices[index], slices.max()) * SLICES / self.length
        *along, greatest = line_pressure(per_mm, self.geometry.element_diameter, self.geometry.gamma).tolist()
        return Peak(
            SAMPLE_ANGLES[index % SAMPLES], float(loads[index]), greatest, tuple(self.slices.tolist()), tuple(along)
        )

    def fatigue(self, motion: Array, inner_rotates: bool) -> Fatigue:
        geometry = self.geometry
        ratio = ((1 - geometry.gamma) / (1 + geometry.gamma)) ** (143 / 108)
        if self.kind.is_thrust:
            ratings, per_load = self.ring_ratings((0.73, 0.73), ratio, 4.5), (1.0, 1.0)
        else:
            rows, spread = geometry.rows ** (7 / 9), geometry.rows * math.cos(geometry.contact_angle)
            ratings = self.ring_ratings((0.83 * 0.378 * rows, 0.83 * 0.364 * rows), 1.038 * ratio, 4.5)
            per_load = 1 / (_SLICE_LOAD * spread), 1 / (_SLICE_LOAD * 0.364 / 0.378 * spread)
        qci, qce = (rating * SLICES ** (-7 / 9) for rating in ratings)
        loads = self._slice_loads(self._squeeze(motion)[0]) * _EDGE_FACTOR
        fourths = np.square(loads * loads)
        qei, qee = ring_means((fourths, 4), (fourths * np.sqrt(loads), 4.5), inner_rotates)
        damage = (qei / qci) ** 4.5 + (qee / qce) ** 4.5
        # A slice's damage under 1 N on a bearing with no tilt, no clearance and evenly loaded rollers
        unit = ((per_load[0] / qci) ** 4.5 + (per_load[1] / qce) ** 4.5) / (geometry.elements * SLICES) ** 4.5
        terms = [(qci, qce, float(qei[i, k]), float(qee[i, k])) for i, k in enumerate(damage.argmax(axis=1))]
        return Fatigue(damage.ravel().tolist(), ((damage.ravel() / unit) ** (1 / 4.5)).tolist(), 9 / 8, terms)


class StraightRollers(Rollers):
    """Between straight raceways. As it stands, a thrust roller bearing."""

    def __init__(self, bearing: Bearing, clearance: float, facing: int) -> None:
        super().__init__(bearing, clearance, facing)
        self.line = self._line(SAMPLE_ANGLES)

    def _rows(self) -> list[Row]:
        return [Row(self.facing, 0.0, self.geometry.pitch_diameter / 2)]

    def _line(self, angles: Array) -> Line:
        return Line(self._rows(), angles, self.geometry.contact_angle, self.clearance, self.slices)

    def _profile(self) -> Array:
        diameter = self.geometry.element_diameter
        straight = self.length / 2 - 1.25 * diameter
        if straight <= 0:
            return _logarithmic(_PLACES, 0.00035 * diameter)
        return _logarithmic(np.maximum(np.abs(self.slices) - straight, 0) / (1.25 * diameter), 0.0005 * diameter)

    def _squeeze(self, motion: Array, angles: Array | None = None) -> tuple[Array, Array]:
        squeeze = (self.line if angles is None else self._line(angles)).squeeze(motion)
        return squeeze, np.full(len(squeeze), self.geometry.contact_angle)

    def respond(self, motion: Array) -> Response:
        return self.line.respond(motion, self._law)


class CylindricalRollers(StraightRollers):
    """Thrust goes through the flanges, taken as a spring that neither loads the raceways nor tilts the rollers."""

    @property
    def flange_stiffness(self) -> float:
        return 2000 * self.geometry.elements * self.geometry.element_diameter

    def _rows(self) -> list[Row]:
        places = (0,) if self.geometry.rows == 1 else (-0.5, 0.5)
        return [Row(1, place * self.geometry.row_spacing, 0.0) for place in places]

    def respond(self, motion: Array) -> Response:
        force, tangent = super().respond(motion)
        force[0], tangent[0, 0] = self.flange_stiffness * motion[0], self.flange_stiffness
        return force, tangent

    def rough_motion(self, radial: float, axial: float) -> tuple[float, float]:
        return super().rough_motion(radial, 0.0)[0], axial / self.flange_stiffness


class TaperedRollers(StraightRollers):
    """The normal at the roller's middle passes through the pressure centre. The rib's small force is left out."""

    def _rows(self) -> list[Row]:
        return [Row(self.facing, self.facing * pressure_centre(self.bearing), 0.0)]

    def _profile(self) -> Array:
        return _logarithmic(_PLACES, 0.00045 * self.geometry.element_diameter)


class SphericalRollers(Rollers):
    """Barrels that align themselves in a spherical outer raceway, so no moment passes."""

    OSCULATION = 0.97  # the barrel's radius over the raceways'

    def __init__(self, bearing: Bearing, clearance: float, facing: int) -> None:
        super().__init__(bearing, clearance, facing)
        self.centres = self._centres(SAMPLE_ANGLES)
        self.axial_play = self.centres.axial_play

    @property
    def sphere_radius(self) -> float:
        return self.geometry.element_diameter * (1 + 1 / self.geometry.gamma) / 2

    def _centres(self, angles: Array) -> Centres:
        # The inner raceway's centre of curvature lies a sphere's radius beyond the contact.
        distance = 2 * self.sphere_radius - self.geometry.element_diameter
        return Centres([Row(1, 0, 0), Row(-1, 0, 0)], angles, distance, self.geometry.contact_angle, self.clearance)

    def _profile(self) -> Array:
        return self.slices**2 / (2 * self.sphere_radius) * (1 / self.OSCULATION - 1)

    def _squeeze(self, motion: Array, angles: Array | None = None) -> tuple[Array, Array]:
        squeeze, radial, axial = (self.centres if angles is None else self._centres(angles)).squeeze(motion)
        return squeeze[:, None], np.arctan2(axial, radial)

    def _whole_roller(self, squeeze: Array) -> Response:
        load, rate = self._law(squeeze[:, None])
        return load.sum(axis=1), rate.sum(axis=1)

    def respond(self, motion: Array) -> Response:
        return self.centres.respond(motion, self._whole_roller)
