"""Safety against fatigue and against yield, after DIN 743. Along the first axis: axial load, bending, torsion."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from freecad_bearings.core.fatigue.concentration import concentration, form_constants, steepening, step_height
from freecad_bearings.core.fatigue.cycles import Cycle
from freecad_bearings.core.fatigue.metal import endurance_ratio
from freecad_bearings.core.result.fatigue import Kinds, Metal, NotchFactors, Site
from freecad_bearings.core.shaft.beam import Array, Field

_FATIGUE_STRENGTHS = np.array([0.8, 1.0, 0.6])[:, None, None]  # of that in bending: 0.4, 0.5 and 0.3 of Rm
_SHEAR = np.array([1.0, 1.0, 1 / math.sqrt(3)])[:, None, None]
_HAS_GRADIENT = np.array([0.0, 1.0, 1.0])[:, None, None]
_SOLID, _HOLLOW = (1.0, 1.2, 1.2), (1.0, 1.1, 1.0)  # K2F
_ALL_ROUND = ("shoulder", "undercut", "groove", "ring_groove", "thread")
_RING_GROOVE_LIMITS = (4.0, 4.0, 2.5)
_TWO_KEYS = 1.15


class Tested(NamedTuple):
    effect: Kinds  # β0
    diameter: float  # of the specimens


class Terms(NamedTuple):
    size: Array  # K2
    total: Array  # K
    plain_strength: Array  # σzW, σbW and τW, with K1
    endurance: Array  # WK
    mean_sensitivity: Array  # ψ
    yield_limit: Array  # FK
    equivalent_mean: Array  # σmv, σmv and τmv
    bearable: Array  # ADK
    fatigue_safety: Array
    peak_safety: Array


def size_term(diameter: float) -> float:
    """g(d), from which K2 and K3 follow."""
    return 0.2 * math.log10(min(max(diameter, 7.5), 150) / 7.5) / math.log10(20)


def roughness_factor(roughness: float, tensile: float) -> Kinds:
    """KF"""
    normal = min(1.0, 1 - 0.22 * math.log10(max(roughness, 1.0)) * (math.log10(tensile / 20) - 1))
    return normal, normal, 0.575 * normal + 0.425


def support_number(gradient: float, yield_strength: float) -> float:
    return 1 + math.sqrt(gradient) * 10 ** -(0.33 + yield_strength / 712)


def structural_radius(yield_strength: float) -> float:
    """ρ in mm."""
    return 10 ** -(0.514 + 0.00152 * yield_strength)


def _keyway(site: Site, metal: Metal) -> Tested:
    bending = max(3.0 * (metal.tensile / 1000) ** 0.38, 1.0)
    return Tested((bending, bending, max(0.56 * bending + 0.1, 1.0)), 40)


def _press_fit(site: Site, metal: Metal) -> Tested:
    bending = max(2.7 * (metal.tensile / 1000) ** 0.43, 1.0)
    return Tested((bending, bending, max(0.65 * bending, 1.0)), 40)


def _spline(site: Site, metal: Metal) -> Tested:
    """A serration's values, which are the greatest of the three forms."""
    torsion = math.exp(4.2e-7 * min(metal.tensile, 2000) ** 2)
    bending = 1 + 0.65 * (torsion - 1)
    return Tested((bending, bending, torsion), 29)


def _ring_groove(site: Site, metal: Metal) -> Tested:
    assert site.depth and site.width
    radius, rho = site.radius or 0.0, structural_radius(metal.yield_strength)
    sharpness = math.sqrt(site.depth / (radius + 2.9 * rho))
    narrow = 1.08 * (site.width / site.depth) ** -0.2 if site.width < 1.4 * site.depth else 1.0
    axial, bending = 0.9 * (1.27 + 1.17 * sharpness), 0.9 * (1.14 + 1.08 * sharpness)
    torsion = 1.48 + 0.45 * math.sqrt(site.depth / (radius + rho))
    return Tested((narrow * axial, narrow * bending, narrow * torsion), 30)


_TESTED = {"keyway": _keyway, "press_fit": _press_fit, "spline": _spline, "ring_groove": _ring_groove}


def _as_tested(metal: Metal) -> Metal:
    """Soft steel forgives a notch. Other metals are given the notch effect of a hard steel."""
    if metal.family == "steel":
        return metal
    return metal._replace(tensile=max(metal.tensile, 1000.0), yield_strength=max(metal.yield_strength, 800.0))


def tested_details(site: Site, metal: Metal, factors: NotchFactors) -> dict[str, Any]:
    assert factors.tested_diameter
    metal = _as_tested(metal)
    sizes = {"g": size_term(site.diameter), "g_K": size_term(factors.tested_diameter)}
    return sizes | {"ρ": structural_radius(metal.yield_strength), "σ_K": metal.tensile}


def tested_factors(site: Site, metal: Metal) -> NotchFactors:
    """β from tests, carried over to the site's diameter. The specimens' surface is in it already."""
    metal = _as_tested(metal)
    tested, tested_diameter = _TESTED[site.kind](site, metal)
    there, here = size_term(tested_diameter), size_term(site.diameter)
    effect = [beta * (1 - there * math.log10(beta)) / (1 - here * math.log10(beta)) for beta in tested]
    surface = (1.0, 1.0, 1.0)
    if site.kind == "keyway" and site.number > 1:
        effect = [_TWO_KEYS * beta for beta in effect]
    elif site.kind == "ring_groove":
        effect = list(map(min, effect, _RING_GROOVE_LIMITS))
        own, specimens = roughness_factor(site.roughness, metal.tensile), roughness_factor(20, metal.tensile)
        surface = (own[0] / specimens[0], own[1] / specimens[1], own[2] / specimens[2])
    axial, bending, torsion = effect
    gain = _yield_gain(site, tested)
    return NotchFactors((axial, bending, torsion), surface, None, None, None, tested, tested_diameter, gain)


def _yield_gain(site: Site, form: Kinds) -> Kinds:
    """K2F·γF: a little yielding at the surface, and more in a notch that runs all round, does no harm."""
    axial, bending, torsion = _HOLLOW if site.bore else _SOLID
    if site.kind not in _ALL_ROUND:
        return axial, bending, torsion
    return axial * _notch_gain(form[0]), bending * _notch_gain(form[1]), torsion


def _notch_gain(form: float) -> float:
    return 1.0 if form <= 1.5 else 1.05 if form <= 2 else 1.1 if form <= 3 else 1.15


class Din743:
    def __init__(self, metal: Metal, overload_case: int) -> None:
        self.metal, self.overload_case = metal, overload_case

    def factors(self, site: Site) -> NotchFactors:
        if site.kind in _TESTED:
            return tested_factors(site, self.metal)
        surface, notch = roughness_factor(site.roughness, self.metal.tensile), concentration(site)
        if notch is None:
            return NotchFactors((1.0, 1.0, 1.0), surface, yield_gain=_HOLLOW if site.bore else _SOLID)
        form, gradient = notch
        support = (1.0, 1.0, 1.0)
        if self.metal.family == "steel":
            z, b, t = (support_number(slope, self.metal.yield_strength) for slope in gradient)
            support = (min(z, form[0]), min(b, form[1]), min(t, form[2]))
        effect = (form[0] / support[0], form[1] / support[1], form[2] / support[2])
        return NotchFactors(effect, surface, form, gradient, support, yield_gain=_yield_gain(site, form))

    def details(self, site: Site, factors: NotchFactors) -> dict[str, Any]:
        static = _HOLLOW if site.bore else _SOLID
        found: dict[str, Any] = {"g": size_term(site.diameter), "K_2F": static, "ratio": endurance_ratio(self.metal)}
        found["γ_F"] = tuple(gain / part for gain, part in zip(factors.yield_gain, static, strict=True))
        if factors.tested:
            return found | tested_details(site, self.metal, factors)
        if constants := form_constants(site):
            assert site.radius
            height = step_height(site)
            found |= {"constants": constants, "t": height, "φ": steepening(site.diameter, height, site.radius) - 1}
        return found

    def rate(
        self, sites: Sequence[Site], factors: Sequence[NotchFactors], owner: Field, diameter: Array, stress: Cycle
    ) -> Terms:
        """`owner` is the site of each point. `stress` is by kind of load, duty step and point."""
        metal = self.metal
        table = np.array(
            [(*f.effect, *f.surface, *f.yield_gain, s.strengthening) for s, f in zip(sites, factors, strict=True)]
        )
        by_point = table.T[:, None, owner]
        effect, surface, gain, strengthening = by_point[:3], by_point[3:6], by_point[6:9], by_point[9]
        size = 1 - _HAS_GRADIENT * (0.2 / math.log10(20) * np.log10(diameter.clip(7.5, 150) / 7.5))
        total = (effect / size + 1 / surface - 1) / strengthening
        plain = _FATIGUE_STRENGTHS * (endurance_ratio(metal) * metal.tensile)
        endurance = plain / total
        sensitivity = endurance / (2 * metal.tensile - endurance)
        limit = gain * (_SHEAR * metal.yield_strength)

        normal = stress.mean[0] + stress.mean[1]
        squared = normal * np.abs(normal) + 3 * stress.mean[2] ** 2
        equivalent = np.copysign(np.sqrt(np.abs(squared)), squared)
        mean = np.array([equivalent, equivalent, np.maximum(equivalent, 0) / math.sqrt(3)])
        amplitude = stress.amplitude
        # Each kind's share is its amplitude over ADK. A kind with no amplitude has none.
        if self.overload_case == 1:
            room = np.minimum(endurance - sensitivity * mean, limit - np.abs(mean))
            share = amplitude / np.maximum(room, 1e-12)
        else:
            share = np.maximum((amplitude + sensitivity * mean) / endurance, (amplitude + np.abs(mean)) / limit)
            share *= amplitude > 0
        peak = stress.peak / limit
        with np.errstate(divide="ignore", invalid="ignore"):
            bearable, fatigue_safety, peak_safety = amplitude / share, _safety(share), _safety(peak)
        return Terms(size, total, plain, endurance, sensitivity, limit, mean, bearable, fatigue_safety, peak_safety)


def _safety(share: Array) -> Array:
    return 1 / np.sqrt((share[0] + share[1]) ** 2 + share[2] ** 2)
