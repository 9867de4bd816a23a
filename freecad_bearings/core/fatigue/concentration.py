"""Elastic stress concentration, and the stress gradient under a notch, after DIN 743-2."""

import math
from typing import NamedTuple

from freecad_bearings.core.result.fatigue import Kinds, Site

# A, B, C and z, for axial load, bending and torsion
SHOULDER = ((0.62, 3.5, 0.0, 1), (0.62, 5.8, 0.2, 3), (3.4, 19.0, 1.0, 2))
GROOVE = ((0.22, 1.37, 0.0, 1), (0.2, 2.75, 0.0, 1), (0.7, 10.3, 0.0, 1))
WIDEST_HOLE = 0.3  # of the diameter, for which the formulas hold


class Concentration(NamedTuple):
    form: Kinds  # α
    gradient: Kinds  # G′ in 1/mm


def _form(constants: tuple[float, float, float, int], d: float, t: float, r: float) -> float:
    a, b, c, z = constants
    return 1 + 1 / math.sqrt(a * r / t + 2 * b * r / d * (1 + 2 * r / d) ** 2 + c * (r / t) ** z * d / (d + 2 * t))


def steepening(d: float, t: float, r: float) -> float:
    """1 + φ"""
    return 1 + 1 / (4 * math.sqrt(t / r) + 2) if d / (d + 2 * t) > 0.67 else 1.0


def shoulder(d: float, t: float, r: float) -> Concentration:
    """`d` is the smaller diameter, `t` the height of the step and `r` the fillet's radius."""
    axial, bending, torsion = (_form(constants, d, t, r) for constants in SHOULDER)
    gradient = 2.3 * steepening(d, t, r) / r
    return Concentration((axial, bending, torsion), (gradient, gradient, 1.15 / r))


def round_groove(d: float, t: float, r: float) -> Concentration:
    axial, bending, torsion = (_form(constants, d, t, r) for constants in GROOVE)
    gradient = 2 * steepening(d, t, r) / r
    return Concentration((axial, bending, torsion), (gradient, gradient, 1 / r))


def cross_hole(d: float, hole: float) -> Concentration:
    """A hole wider than the formulas cover keeps the factors of the widest, which are greater."""
    x, r = min(hole / d, WIDEST_HOLE), hole / 2
    form = (3 - x, 3 + 1.4 * x - 2.8 * math.sqrt(x), 2.023 - 1.125 * math.sqrt(x))
    return Concentration(form, (2.3 / r, 2.3 / r + 2 / d, 1.15 / r + 2 / d))


def on_slope(form: Kinds, flank_angle: float | None) -> Kinds:
    """The foot of a cone is milder than a square step. The standard has no figure, so sin 2θ is our allowance."""
    if flank_angle is None or flank_angle >= math.pi / 4:
        return form
    axial, bending, torsion = (1 + (alpha - 1) * math.sin(2 * flank_angle) for alpha in form)
    return axial, bending, torsion


def concentration(site: Site) -> Concentration | None:
    """None for the notches whose effect is known from tests alone."""
    if site.kind == "cross_hole":
        assert site.hole
        return cross_hole(site.diameter, site.hole)
    shape = _SHAPES.get(site.kind)
    if shape is None:
        return None
    assert site.radius
    form, gradient = shape(site.diameter, step_height(site), site.radius)
    return Concentration(on_slope(form, site.flank_angle), gradient)


def form_constants(site: Site) -> tuple[tuple[float, float, float, int], ...]:
    """A, B, C and z of a notch that is a step or a round groove; otherwise none."""
    return {shoulder: SHOULDER, round_groove: GROOVE}[_SHAPES[site.kind]] if site.kind in _SHAPES else ()


def step_height(site: Site) -> float:
    height = site.depth if site.kind in ("flat", "thread") else (site.outer - site.diameter) / 2
    return max(height or 0.0, 1e-6)


# A thread counts as one groove of its own depth, and the end of a flat as a step.
_SHAPES = {"shoulder": shoulder, "undercut": shoulder, "flat": shoulder, "groove": round_groove, "thread": round_groove}
