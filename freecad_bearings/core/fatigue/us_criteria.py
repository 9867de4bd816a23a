"""The distortion-energy criteria of Goodman, Gerber, ASME and Soderberg, with the factors of Shigley's 11th edition."""

import math
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from freecad_bearings.core.fatigue.concentration import concentration, on_slope, shoulder, step_height
from freecad_bearings.core.fatigue.cycles import Cycle
from freecad_bearings.core.fatigue.din743 import tested_details, tested_factors
from freecad_bearings.core.fatigue.metal import endurance_ratio
from freecad_bearings.core.interpolation import interpolate
from freecad_bearings.core.result.fatigue import Kinds, Metal, NotchFactors, Site
from freecad_bearings.core.shaft.beam import Array, Field

GROUND_UP_TO = 3.2  # Rz in µm
GROUND, MACHINED = (1.38, -0.067), (3.04, -0.217)  # ka = a·Sut^b
AXIAL_LOAD_FACTOR = 0.85
_GREATEST_LIMIT = 700.0  # MPa
_KPSI, _INCH = 6.894757, 25.4
_KEYSEAT, _RING_GROOVE = (2.14, 2.14, 3.0), (5.0, 5.0, 3.0)
KEYSEAT_RADIUS = 0.02  # of the diameter

# Peterson's shoulder, as Pilkey fits it: a, b and c of C1 to C4.
_Fit = tuple[tuple[float, float, float], ...]
_LOW_BENDING = ((0.947, 1.206, -0.131), (0.022, -3.405, 0.915), (0.869, 1.777, -0.555), (-0.810, 0.422, -0.260))
_HIGH_BENDING = ((1.232, 0.832, -0.008), (-3.813, 0.968, -0.260), (7.423, -4.868, 0.869), (-3.839, 3.070, -0.600))
_TORSION = ((0.905, 0.783, -0.075), (-0.437, -1.969, 0.553), (1.557, 1.073, -0.578), (-1.061, 0.171, 0.086))

# 1/n from σ′a/Se, σ′m/Sut and σ′m/Sy
CRITERIA: dict[str, Callable[[Array, Array, Array], Array]] = {
    "Goodman": lambda amplitude, of_tensile, _: amplitude + of_tensile,
    "Gerber": lambda amplitude, of_tensile, _: amplitude / 2 + np.hypot(amplitude / 2, of_tensile),
    "ASME elliptic": lambda amplitude, _, of_yield: np.hypot(amplitude, of_yield),
    "Soderberg": lambda amplitude, _, of_yield: amplitude + of_yield,
}


class Terms(NamedTuple):
    size: Array  # kb
    temperature: Array  # kd
    reliability: Array  # ke
    plain_strength: Array  # S′e
    endurance: Array  # Se
    equivalent_amplitude: Array  # σ′a
    equivalent_mean: Array
    equivalent_peak: Array
    fatigue_safety: Array
    peak_safety: Array


def surface_factor(roughness: float, tensile: float) -> float:
    a, b = GROUND if roughness <= GROUND_UP_TO else MACHINED
    return min(1.0, a * tensile**b)


def size_factor(diameter: Array) -> Array:
    return np.where(diameter <= 51, np.minimum((diameter / 7.62) ** -0.107, 1), 1.51 * diameter**-0.157)


def temperature_factor(temperature_C: float) -> float:
    return interpolate(temperature_C, (250, 300, 400, 500), (1, 0.975, 0.9, 0.77))


def reliability_factor(percent: float) -> float:
    from statistics import NormalDist  # slow to load, and DIN 743 does without

    return 1 - 0.08 * NormalDist().inv_cdf(percent / 100)


def neuber_constants(tensile: float) -> Kinds:
    """√a in √in."""
    s = min(max(tensile / _KPSI, 50), 250)
    normal = 0.246 - 3.08e-3 * s + 1.51e-5 * s**2 - 2.67e-8 * s**3
    shear = max(0.190 - 2.51e-3 * s + 1.35e-5 * s**2 - 2.67e-8 * s**3, 0.0)
    return normal, normal, shear


def notch_sensitivity(radius: float, tensile: float) -> Kinds:
    """q"""
    axial, bending, torsion = (1 / (1 + root / math.sqrt(radius / _INCH)) for root in neuber_constants(tensile))
    return axial, bending, torsion


def _fitted(fit: _Fit, sharpness: float, step: float) -> float:
    return sum((a + b * math.sqrt(sharpness) + c * sharpness) * step**power for power, (a, b, c) in enumerate(fit))


def shoulder_form(d: float, t: float, r: float) -> Kinds:
    """Kt. Beyond the range of a fit, Kt − 1 goes on as DIN 743's α − 1 does."""
    form = shoulder(d, t, r).form

    def within(kind: int, low: float, high: float) -> float:
        sharpness = min(max(t / r, low), high)
        fit = _TORSION if kind == 2 else _LOW_BENDING if sharpness <= 2 else _HIGH_BENDING
        at_end = max(_fitted(fit, sharpness, 2 * t / (d + 2 * t)), 1.0)
        return 1 + (at_end - 1) * (form[kind] - 1) / (shoulder(d, t, t / sharpness).form[kind] - 1)

    return form[0], within(1, 0.1, 20), within(2, 0.25, 4)


def _form_and_radius(site: Site) -> tuple[Kinds, float | None]:
    if site.kind == "keyway":
        return _KEYSEAT, KEYSEAT_RADIUS * site.diameter
    if site.kind == "ring_groove":
        return _RING_GROOVE, site.radius
    if site.kind in ("shoulder", "undercut", "flat"):
        assert site.radius
        return on_slope(shoulder_form(site.diameter, step_height(site), site.radius), site.flank_angle), site.radius
    notch = concentration(site)
    assert notch
    return notch.form, site.hole / 2 if site.hole else site.radius


class UsCriterion:
    def __init__(self, metal: Metal, name: str, reliability_percent: float, temperature_C: float) -> None:
        self.metal, self.name = metal, name
        self.reliability, self.temperature = reliability_factor(reliability_percent), temperature_factor(temperature_C)

    def factors(self, site: Site) -> NotchFactors:
        ka = surface_factor(site.roughness, self.metal.tensile)
        if site.kind == "plain":
            return NotchFactors((1.0, 1.0, 1.0), (ka, ka, ka))
        if site.kind in ("press_fit", "spline"):  # the book has no figures for these
            return tested_factors(site, self.metal)._replace(surface=(ka, ka, ka), yield_gain=(1.0, 1.0, 1.0))
        form, radius = _form_and_radius(site)
        q = (
            notch_sensitivity(radius, self.metal.tensile)
            if radius and self.metal.family == "steel"
            else (1.0, 1.0, 1.0)
        )
        axial, bending, torsion = (1 + share * (kt - 1) for share, kt in zip(q, form, strict=True))
        return NotchFactors((axial, bending, torsion), (ka, ka, ka), form, sensitivity=q)

    def details(self, site: Site, factors: NotchFactors) -> dict[str, Any]:
        finish = GROUND if site.roughness <= GROUND_UP_TO else MACHINED
        found: dict[str, Any] = {"finish": finish, "ratio": endurance_ratio(self.metal)}
        if factors.tested:
            return found | tested_details(site, self.metal, factors)
        if factors.form and self.metal.family == "steel":
            found |= {"r": _form_and_radius(site)[1], "√a": neuber_constants(self.metal.tensile)}
        return found

    def rate(
        self, sites: Sequence[Site], factors: Sequence[NotchFactors], owner: Field, diameter: Array, stress: Cycle
    ) -> Terms:
        """`owner` is the site of each point. `stress` is by kind of load, duty step and point."""
        metal = self.metal
        table = np.array([(*f.effect, f.surface[0] * s.strengthening) for s, f in zip(sites, factors, strict=True)])
        by_point = table.T[:, None, owner]
        effect, surface, size = by_point[:3], by_point[3], size_factor(diameter)
        plain = min(endurance_ratio(metal) * metal.tensile, _GREATEST_LIMIT)
        endurance = surface * size * (self.temperature * self.reliability * plain)
        amplitude = _von_mises(effect * stress.amplitude, AXIAL_LOAD_FACTOR)
        mean, peak = _von_mises(effect * np.abs(stress.mean)), _von_mises(effect * stress.peak)
        used = CRITERIA[self.name](amplitude / endurance, mean / metal.tensile, mean / metal.yield_strength)
        with np.errstate(divide="ignore"):
            fatigue_safety, peak_safety = 1 / (used * (amplitude > 0)), metal.yield_strength / peak
        constants = np.array(self.temperature), np.array(self.reliability), np.array(plain)
        return Terms(size, *constants, endurance, amplitude, mean, peak, fatigue_safety, peak_safety)


def _von_mises(stress: Array, axial_factor: float = 1.0) -> Array:
    return np.sqrt((stress[0] / axial_factor + stress[1]) ** 2 + 3 * stress[2] ** 2)
