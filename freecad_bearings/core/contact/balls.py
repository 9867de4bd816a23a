"""Ball bearings after ISO/TS 16281."""

import math

import numpy as np

from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.contact.hertz import ball_stiffness, point_contact
from freecad_bearings.core.contact.kinematics import SAMPLE_ANGLES, SAMPLES, Centres, Response, Row
from freecad_bearings.core.contact.model import ContactModel, Fatigue, Peak, pressure_centre, ring_means
from freecad_bearings.core.shaft.beam import Array


class Balls(ContactModel):
    """Between two grooves: deep groove, angular contact and thrust ball bearings."""

    def __init__(self, bearing: Bearing, clearance: float, facing: int) -> None:
        super().__init__(bearing, clearance, facing)
        geometry = self.geometry
        assert geometry.inner_conformity
        # Without a conformity of its own, the outer raceway is a sphere about the bearing's middle.
        self.conformity = geometry.inner_conformity, geometry.outer_conformity or (1 + 1 / geometry.gamma) / 2
        self.inner = point_contact(geometry.element_diameter, self.conformity[0], geometry.gamma)
        self.outer = point_contact(geometry.element_diameter, self.conformity[1], -geometry.gamma)
        self.stiffness = ball_stiffness(self.inner, self.outer)
        self.rows = self._rows()
        self.centres = self._centres(SAMPLE_ANGLES)
        self.axial_play = self.centres.axial_play

    def _rows(self) -> list[Row]:
        """The inner groove's centre is the one lever for both tilt and moment."""
        geometry, angle = self.geometry, self.geometry.contact_angle
        beyond_ball = (self.conformity[0] - 0.5) * geometry.element_diameter
        radius = geometry.pitch_diameter / 2 + beyond_ball * math.cos(angle)
        if geometry.rows == 2:  # back to back
            return [Row(s, s * (beyond_ball * math.sin(angle) - geometry.row_spacing / 2), radius) for s in (1, -1)]
        offset = pressure_centre(self.bearing) + radius * math.tan(angle) if self.kind.induction else 0.0
        return [Row(self.facing, self.facing * offset, radius)]

    def _centres(self, angles: Array) -> Centres:
        distance = (sum(self.conformity) - 1) * self.geometry.element_diameter
        return Centres(self.rows, angles, distance, self.geometry.contact_angle, self.clearance)

    def _law(self, squeeze: Array) -> Response:
        root = self.weight * self.stiffness * np.sqrt(squeeze)
        return root * squeeze, 1.5 * root

    def _loads(self, centres: Centres, motion: Array) -> tuple[Array, Array]:
        squeeze, radial, axial = centres.squeeze(motion)
        shape = len(self.rows), -1
        return (self.stiffness * squeeze * np.sqrt(squeeze)).reshape(shape), np.arctan2(axial, radial).reshape(shape)

    def respond(self, motion: Array) -> Response:
        return self.centres.respond(motion, self._law)

    def squeeze_under(self, load: float) -> float:
        return (load / self.stiffness) ** (2 / 3)

    def elements(self, motion: Array, angles: Array) -> tuple[Array, Array]:
        return self._loads(self._centres(angles), motion)

    def peak(self, motion: Array) -> Peak:
        loads, angles = (values.ravel() for values in self._loads(self.centres, motion))
        index = int(loads.argmax())
        load, depth = float(loads[index]), self.kind.proportions.shoulder
        peak = Peak(SAMPLE_ANGLES[index % SAMPLES], load, max(self.inner.pressure(load), self.outer.pressure(load)))
        if not depth or not load:
            return peak
        groove = self.conformity[0] * self.geometry.element_diameter
        reach = np.abs(angles) + np.arcsin(np.minimum(self.inner.half_length(loads) / groove, 1))
        return peak._replace(overrun=float(reach[loads > 0].max()) - math.acos(1 - depth / self.conformity[0]))

    def fatigue(self, motion: Array, inner_rotates: bool) -> Fatigue:
        (inner, outer), gamma = self.conformity, self.geometry.gamma
        ratio = ((1 - gamma) / (1 + gamma)) ** 1.72 * (inner / outer * (2 * outer - 1) / (2 * inner - 1)) ** 0.41
        if self.kind.is_thrust:
            ratings = self.ring_ratings((1.0, 1.0), ratio, 10 / 3)
        else:
            rows = self.geometry.rows**0.7
            ratings = self.ring_ratings((0.407 * rows, 0.389 * rows), 1.044 * ratio, 10 / 3)
        loads = self._loads(self.centres, motion)[0]
        cubes = loads * loads * loads
        means = ring_means((cubes, 3), (cubes * np.cbrt(loads), 10 / 3), inner_rotates)
        terms = [(*ratings, float(qei), float(qee)) for qei, qee in zip(*means, strict=True)]
        damage = sum((qei / qci) ** (10 / 3) + (qee / qce) ** (10 / 3) for qci, qce, qei, qee in terms)
        return Fatigue([damage], [self.bearing.C * damage**0.3], 10 / 9, terms)


class AligningBalls(Balls):
    """In a spherical outer raceway, about whose centre the inner ring turns freely."""

    def _rows(self) -> list[Row]:
        return [Row(1, 0.0, 0.0), Row(-1, 0.0, 0.0)]
