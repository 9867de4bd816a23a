"""Grip and stress of an elastic cylindrical press fit, after DIN 7190-1."""

import math
import re
from bisect import bisect_left
from typing import NamedTuple

from freecad_bearings.core.design.model import Load
from freecad_bearings.core.design.shaft import Material
from freecad_bearings.core.errors import InputError
from freecad_bearings.core.rating.fits import deviations
from freecad_bearings.core.result.fatigue import PressFitRating, Site
from freecad_bearings.core.result.support import Range

USUAL_FITS = ("H7/p6", "H7/r6", "H7/s6", "H7/t6", "H7/u6")  # the lightest first
USUAL_OUTSIDE = 1.6  # of the shaft's diameter
STEADY_SAFETY, REVERSING_SAFETY = 1.5, 2.2
HUB_ROUGHNESS = 6.3  # Rz in µm
_SMOOTHING = 0.4  # of both roughnesses
_ROOM_C, _JOINING_PLAY = 20.0, 0.001


class HubMaterial(NamedTuple):
    youngs_modulus: float
    poisson_ratio: float
    yield_strength: float  # of a plain grade; of grey iron, the stress that stretches it by 0.1 %
    friction: float  # on steel, pressed on with oil
    expansion: float  # in 1/K
    density: float  # in kg/m³


HUB_MATERIALS = {
    "steel": HubMaterial(210_000, 0.3, 295, 0.08, 11e-6, 7850),
    "cast_iron": HubMaterial(110_000, 0.25, 130, 0.06, 10e-6, 7200),
    "aluminium": HubMaterial(70_000, 0.33, 160, 0.05, 23e-6, 2700),
}
BRITTLE_SHARE = 0.6  # of that stress may stretch a grey iron hub: about its tensile strength over 2.5

# ISO 286-1: the lower deviations in µm of the tight shaft classes, up to each size in mm. 0 is no such size.
_SIZES = (6, 10, 14, 18, 24, 30, 40, 50, 65, 80, 100, 120, 140, 160, 180, 200, 225, 250)
_LOWER_DEVIATIONS = {
    "p": (12, 15, 18, 18, 22, 22, 26, 26, 32, 32, 37, 37, 43, 43, 43, 50, 50, 50),
    "r": (15, 19, 23, 23, 28, 28, 34, 34, 41, 43, 51, 54, 63, 65, 68, 77, 80, 84),
    "s": (19, 23, 28, 28, 35, 35, 43, 43, 53, 59, 71, 79, 92, 100, 108, 122, 130, 140),
    "t": (0, 0, 0, 0, 0, 41, 48, 54, 66, 75, 91, 104, 122, 134, 146, 166, 180, 196),
    "u": (23, 28, 33, 33, 41, 48, 60, 70, 87, 102, 124, 144, 170, 190, 210, 236, 258, 284),
    "x": (28, 34, 40, 45, 54, 64, 80, 97, 122, 146, 178, 210, 248, 280, 310, 350, 385, 425),
}


class Joint(NamedTuple):
    """All that a fit's rating depends on, but for its class."""

    load: Load
    site: Site
    length: float
    shaft: Material
    shaft_strength: float
    torque: float
    thrust: float
    reverses: bool
    speed_rpm: float = 0.0  # the highest
    temperature_C: float = _ROOM_C  # likewise


def interference(fit: str, diameter: float) -> Range | None:
    """The least and the greatest, in µm. None for a fit that the tables lack."""
    named = re.fullmatch(r"([A-Z]{1,2}\d)[/\s-]*([a-z]{1,2})(\d)", fit.strip())
    if named is None:
        return None
    hole, shaft = deviations(named[1], diameter), deviations(named[2] + named[3], diameter)
    grade = deviations(f"h{named[3]}", diameter)
    if not shaft and grade and named[2] in _LOWER_DEVIATIONS and diameter <= _SIZES[-1]:
        lower = _LOWER_DEVIATIONS[named[2]][bisect_left(_SIZES, diameter)]
        shaft = (lower, lower - grade[0]) if lower else None
    return (shaft[0] - hole[1], shaft[1] - hole[0]) if hole and shaft else None


def rate_given_fit(joint: Joint, fit: str) -> PressFitRating:
    hole, slash, shaft = fit.partition("/")
    fit = f"{hole.strip().upper()}/{shaft.strip().lower()}" if slash else fit
    limits = interference(fit, joint.site.diameter)
    if limits is None:
        raise InputError(
            f'loads: the hub.fit of {joint.load.name} is "{fit[:40]}", unknown at Ø{joint.site.diameter:g}. '
            f"Write it like H7/s6, with H6 to H8 and a shaft class from k to x, for up to Ø{_SIZES[-1]}."
        )
    return rate_fit(joint, fit, limits)


def usual_fits(joint: Joint) -> list[PressFitRating]:
    tabled = ((fit, interference(fit, joint.site.diameter)) for fit in USUAL_FITS)
    return [rate_fit(joint, fit, limits) for fit, limits in tabled if limits]


def rate_fit(joint: Joint, fit: str, limits: Range) -> PressFitRating:
    hub, diameter = joint.load.hub, joint.site.diameter
    material = HUB_MATERIALS[hub.material or "steel"]
    outside, friction = hub.outside or USUAL_OUTSIDE * diameter, hub.friction or material.friction
    if outside <= 1.001 * diameter:
        raise InputError(
            f"loads: the hub.outside_mm of {joint.load.name} is {outside:g}; it must be more than the shaft's "
            f"diameter there, {diameter:g} mm."
        )
    of_hub, of_shaft = (diameter / outside) ** 2, (joint.site.bore / diameter) ** 2  # Q²
    hoop, squeeze = (1 + of_hub) / (1 - of_hub), (1 + of_shaft) / (1 - of_shaft)
    compliance = diameter * (
        (hoop + material.poisson_ratio) / material.youngs_modulus
        + (squeeze - joint.shaft.poisson_ratio) / joint.shaft.youngs_modulus
    )
    smoothing = _SMOOTHING * (HUB_ROUGHNESS + joint.site.roughness)
    least, greatest = (max(limit - smoothing, 0.0) / 1000 / compliance for limit in limits)
    strength = hub.yield_strength or material.yield_strength
    hub_stress = greatest * math.sqrt(3) / (1 - of_hub)
    if hub.material == "cast_iron":
        hub_stress, strength = hoop * greatest, BRITTLE_SHARE * strength
    shaft_stress = greatest * (2 / (1 - of_shaft) if of_shaft else 1)
    return PressFitRating(
        fit=fit,
        length_mm=joint.length,
        bore_mm=joint.site.bore,
        outside_mm=outside,
        interference_um=limits,
        smoothing_um=smoothing,
        elasticity=(
            material.youngs_modulus,
            material.poisson_ratio,
            joint.shaft.youngs_modulus,
            joint.shaft.poisson_ratio,
        ),
        is_brittle=hub.material == "cast_iron",
        compliance_mm_per_MPa=compliance,
        pressure_MPa=(least, greatest),
        friction=friction,
        grip_N=friction * least * math.pi * diameter * joint.length,
        thrust_N=joint.thrust,
        slip_force_N=math.hypot(2 * joint.torque / diameter, joint.thrust),
        required_safety=REVERSING_SAFETY if joint.reverses else STEADY_SAFETY,
        hub_stress_MPa=hub_stress,
        hub_strength_MPa=strength,
        hub_safety=strength / hub_stress if greatest else math.inf,
        shaft_stress_MPa=shaft_stress,
        shaft_safety=joint.shaft_strength / shaft_stress if greatest else math.inf,
        joining_C=_ROOM_C + (max(limits[1], 0) / 1000 / diameter + _JOINING_PLAY) / material.expansion,
        loosening_um=1000 * _loosening(joint, material, outside),
    )


def _loosening(joint: Joint, hub: HubMaterial, outside: float) -> float:
    """By how many mm the hub's bore outgrows a steel shaft: by warmth, and as a spinning disc."""
    diameter, ratio = joint.site.diameter, hub.poisson_ratio
    warmth = max(hub.expansion - HUB_MATERIALS["steel"].expansion, 0.0) * max(joint.temperature_C - _ROOM_C, 0.0)
    spin = 1e-12 * hub.density * (joint.speed_rpm * math.pi / 30) ** 2
    hoop = spin * ((3 + ratio) * outside**2 + (1 - ratio) * diameter**2) / 16
    return diameter * (warmth + hoop / hub.youngs_modulus)
