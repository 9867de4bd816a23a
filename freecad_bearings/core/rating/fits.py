"""The fits of both rings: the recommended classes, moved as far as the bearing and its seats need."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.catalogue.tolerances import deviations, ring_tolerance, tolerance_standard
from freecad_bearings.core.catalogue.types import TYPES
from freecad_bearings.core.design.model import Support
from freecad_bearings.core.rating.seat_classes import INSERT_SPEED_SHARES, RULES, Advice, LoadCase
from freecad_bearings.core.result.fit import Fit, Range
from freecad_bearings.core.units import METRIC, System, converted
from freecad_bearings.core.wording import Quantity, joined, say

__all__ = ["LoadCase", "callout", "choose_fit", "deviation_text", "deviations", "interference_against_creep"]


class HousingMaterial(NamedTuple):
    expansion: float  # beyond that of bearing steel, in µm per mm and K
    stiffness: float  # Young's modulus over steel's


# Iron counts as steel, as in the makers' tables. Plastic is an unfilled polyamide or acetal.
SOFT_HOUSINGS = {"aluminium": HousingMaterial(0.011, 0.34), "plastic": HousingMaterial(0.085, 0.014)}
_MEASURED_AT_C = 20.0

# From loose to tight
_SHAFT_CLASSES = ("f6", "g6", "h6", "js5", "j5", "j6", "k5", "k6", "m5", "m6", "n5", "n6", "p6", "r6", "r7")
_HOUSING_CLASSES = ("F7", "G7", "H7", "H6", "J7", "K7", "K6", "M7", "M6", "N7", "P7", "R6")
_MOST_INTERFERENCE_UM_MM = 1.0  # of the bore, on average: beyond it the ring's hoop stress is too high


def deviation_text(micrometres: float, system: System = METRIC) -> str:
    """In the system's length. The js classes have half micrometres."""
    if "mm" in system:
        return f"{converted(micrometres / 1000, 'mm', system):+.5f}" if micrometres else "0"
    return f"{micrometres / 1000:+.{3 if micrometres == round(micrometres) else 4}f}" if micrometres else "0"


def callout(size: float, name: str | None, deviations_um: Range | None, system: System = METRIC) -> str:
    """As on a drawing: Ø25 k5 (+0.011/+0.002). Empty for a housed unit's housing, which has no class."""
    if name is None:
        return ""
    fit = f"{Quantity(size, 'Ø', 6).text(system)} {name}"
    if deviations_um is None:
        return fit
    lower, upper = (deviation_text(deviation, system) for deviation in deviations_um)
    return f"{fit} ({upper}/{lower})".replace("-", "−")


def _interference(male: Range | None, female: Range | None) -> Range | None:
    """The probable limits: the two tolerances add as squares."""
    if male is None or female is None:
        return None
    mean, spread = (sum(male) - sum(female)) / 2, math.hypot(male[1] - male[0], female[1] - female[0]) / 2
    return mean - spread, mean + spread


def _middles(classes: Sequence[str], size: float) -> dict[str, float]:
    return {name: sum(zone) / 2 for name in classes if (zone := deviations(name, size))}


def _grade_width(grade: int, size: float) -> float | None:
    """The standard tolerance IT of a grade."""
    zone = deviations(f"h{grade}", size) or deviations(f"H{grade}", size)
    return zone[1] - zone[0] if zone else None


def within_rollers_class(bearing: Bearing) -> str:
    """Of the circle within the rollers, which is the bore where there is no inner ring."""
    return "F8" if TYPES[bearing.type].pressed_to_size else "F6"


def _ring_tolerances(bearing: Bearing) -> tuple[Range, Range]:
    standard = tolerance_standard(bearing, TYPES[bearing.type].ring_tolerances)
    within_rollers = bearing.shaft_is_raceway and deviations(within_rollers_class(bearing), bearing.bore)
    bore = within_rollers or ring_tolerance(standard, "bore", bearing.bore)
    return bore, ring_tolerance(standard, "outside", bearing.outside)


def _oversize(bearing: Bearing, ring: str, size: float) -> float:
    """By how much an inch tapered ring is larger, on average, than the metric one that the classes are meant for."""
    usual = TYPES[bearing.type].ring_tolerances
    if tolerance_standard(bearing, usual) != "inch_tapered":
        return 0.0
    return (sum(ring_tolerance("inch_tapered", ring, size)) - sum(ring_tolerance(usual, ring, size))) / 2


def hollow_factor(bearing: Bearing, hollow: float) -> float:
    """The interference that a hollow shaft needs for a solid one's grip, after Lamé; makers count from di/d = 0.5."""
    if hollow <= 0.5:
        return 1.0
    ring, hollow = bearing.bore / (bearing.bore + 0.3 * (bearing.outside - bearing.bore)), min(hollow, 0.99)
    return (1 - (ring * hollow) ** 2) / (1 - hollow**2)


def _on_this_shaft(advice: Advice, bearing: Bearing, case: LoadCase, bore: Range) -> Advice:
    """The loosest class that grips as the tabled one does on a solid shaft, and that is enough against creep."""
    oversize, factor = _oversize(bearing, "bore", bearing.bore), hollow_factor(bearing, case.hollow)
    means = {name: middle - sum(bore) / 2 for name, middle in _middles(_SHAFT_CLASSES, bearing.bore).items()}
    if advice.fixed or advice.name not in means:
        return advice
    tabled = means[advice.name] + oversize
    causes = ["an inch bearing's bore is oversize"] * bool(oversize)
    if not advice.grips:
        name = min(means, key=lambda name: abs(means[name] - tabled)) if oversize else advice.name
        return _moved(advice, name, causes)
    if factor > 1:
        causes.append(say("the hollow shaft needs {:.2} times the interference", factor))
    if case.creep_um >= tabled:
        causes.append(say("it needs {:um.2} against creep", factor * case.creep_um))
    most = factor * max(tabled, _MOST_INTERFERENCE_UM_MM * bearing.bore)
    allowed = [name for name in means if means[advice.name] < means[name] <= 1.15 * most]
    enough = (
        name
        for name in (advice.name, *allowed)
        if means[name] >= 0.95 * factor * tabled and means[name] > factor * case.creep_um
    )
    return _moved(advice, next(enough, allowed[-1] if allowed else advice.name), causes)


def _in_this_housing(advice: Advice, bearing: Bearing, support: Support, growth: float) -> Advice:
    """The class that comes nearest, in operation, to what the tabled one is in steel."""
    oversize, material = _oversize(bearing, "outside", bearing.outside), support.housing.material
    soft = material in SOFT_HOUSINGS
    if advice.name == "J7" and not deviations("J7", bearing.outside):  # ISO 286 has it up to 500 mm only
        return advice._replace(name="JS7")
    if advice.fixed or advice.name is None or not (oversize or soft):
        return advice
    grades = ("6",) if bearing.is_miniature else ("7", "R6")
    holes = _middles([name for name in _HOUSING_CLASSES if name.endswith(grades)], bearing.outside)
    if advice.name not in holes:
        return advice
    wanted = holes[advice.name] + oversize - max(growth, 0.0)
    if advice.grips and soft:  # a soft housing grips less, so it takes at least the next class
        wanted = min(wanted, max((hole for hole in holes.values() if hole < holes[advice.name]), default=wanted))
    elif not advice.grips:  # cold, a ring that slides must still slide, and one that need not must not be pinched
        slides = advice.name[0] in "GH" and support.axial == "floating"
        wanted = max(wanted, holes[("H" if slides else "M") + grades[0]] + oversize)
    causes = ["an inch bearing's outside is oversize"] * bool(oversize)
    if soft:
        widening = say(", and in operation {:um.2} wider", growth) if growth > 0 else ""
        causes.append(say("the {} housing is softer than steel{}", material, widening))
    return _moved(advice, min(holes, key=lambda name: abs(holes[name] - wanted)), causes)


def _moved(advice: Advice, name: str, causes: Sequence[str]) -> Advice:
    if name == advice.name:
        return advice._replace(lighter=None) if causes else advice
    reason = say("{}; in place of {}, since {}", advice.reason, advice.name, joined(" and ", causes))
    return advice._replace(name=name, reason=reason, lighter=None)


def _or_given(advice: Advice, given: str | None) -> Advice:
    if not given or advice.name is None:
        return advice
    return advice._replace(name=given, reason=f"as given; {advice.name} is recommended", lighter=None, by_load=False)


def growth_at(bearing: Bearing, support: Support, temperature_C: float | None) -> float:
    """By how many µm the housing outgrows the ring."""
    material = SOFT_HOUSINGS.get(support.housing.material)
    if material is None or bearing.unit or temperature_C is None:
        return 0.0
    return material.expansion * bearing.outside * (temperature_C - _MEASURED_AT_C)


def choose_fit(bearing: Bearing, support: Support, case: LoadCase) -> Fit:
    """The user's classes where there are any, and otherwise the recommended ones."""
    kind, growth = TYPES[bearing.type], growth_at(bearing, support, case.temperature_C)
    bore, outside = _ring_tolerances(bearing)
    shaft, housing = (rule(bearing, support, case) for rule in RULES[kind.seats])
    shaft = _or_given(_on_this_shaft(shaft, bearing, case, bore), support.shaft_fit)
    housing = _or_given(_in_this_housing(housing, bearing, support, growth), support.housing_fit)
    assert shaft.name
    seat = deviations(shaft.name, bearing.bore)
    hole = deviations(housing.name, bearing.outside) if housing.name else None
    shaft_grade = _grade_width(5, bearing.bore)
    housing_grade = _grade_width(6, bearing.outside) if housing.name else None
    return Fit(
        shaft.name,
        housing.name,
        seat,
        hole,
        bore,
        outside,
        _interference(seat, bore),
        _interference(outside, hole),
        shaft.reason,
        housing.reason,
        shaft.lighter,
        shaft_runout_um=shaft_grade and shaft_grade / 2,
        shoulder_runout_um=shaft_grade,
        housing_runout_um=housing_grade and housing_grade / 2,
        shaft_roughness_um=0.2 if bearing.shaft_is_raceway else 0.8 if bearing.bore <= 80 else 1.6,
        housing_roughness_um=3.2 if housing.name else None,
        shaft_needs_um=hollow_factor(bearing, case.hollow) * case.creep_um if shaft.grips else None,
        housing_grips=housing.grips,
        housing_growth_um=growth,
        speed_share=INSERT_SPEED_SHARES.get(shaft.name, 1.0) if kind.set_screws else 1.0,
        load_ratio=case.ratio if shaft.by_load or housing.by_load else None,
    )


def interference_against_creep(bearing: Bearing, radial: float, warming_K: float) -> float:
    """In µm, after NTN: the load and the ring's warmth both loosen an inner ring."""
    per_width = radial / bearing.width
    by_load = 0.08 * math.sqrt(bearing.bore * per_width) if radial <= 0.3 * bearing.C0 else 0.02 * per_width
    return by_load + 0.0015 * bearing.bore * max(warming_K, 0.0)
