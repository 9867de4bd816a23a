"""Tolerance classes for the shaft and the housing, and the interference that they give."""

import math
from functools import lru_cache
from typing import NamedTuple

from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.catalogue.types import TYPES
from freecad_bearings.core.design.model import Support
from freecad_bearings.core.resources import distance_to_range, row_for_size, table
from freecad_bearings.core.result.support import Fit, Range

_LIGHT, _NORMAL = 0.05, 0.1  # the upper ends of these load levels, as P/C


class LoadCase(NamedTuple):
    ratio: float  # P/C
    inner_rotates: bool  # relative to the load
    thrust_only: bool
    shocks: bool


@lru_cache(maxsize=1024)
def deviations(name: str, size: float) -> Range | None:
    """ISO 286, in µm."""
    row = row_for_size((row for row in table("iso286_bearing_seats") if row["class"] == name), size)
    return (float(row["lower_um"]), float(row["upper_um"])) if row else None


def deviation_text(micrometres: float) -> str:
    """In mm. The js classes have half micrometres."""
    return f"{micrometres / 1000:+.{3 if micrometres == round(micrometres) else 4}f}" if micrometres else "0"


def callout(size: float, name: str, deviations_um: Range | None) -> str:
    """As on a drawing: Ø25 k5 (+0.011/+0.002)."""
    if deviations_um is None:
        return f"Ø{size:g} {name}"
    lower, upper = map(deviation_text, deviations_um)
    return f"Ø{size:g} {name} ({upper}/{lower})".replace("-", "−")


@lru_cache(maxsize=1024)
def ring_tolerance(tolerances: str, ring: str, size: float) -> Range:
    """ISO 492, class Normal, in µm."""
    if tolerances == "tapered":
        rows, prefix = tuple(row for row in table("iso492_normal_tapered_metric") if row["ring"] == ring), ""
    else:
        rows, prefix = table(f"iso492_normal_{ring}"), "d_" if ring == "bore" else "D_"
    row = min(rows, key=lambda row: distance_to_range(row, size, prefix))
    return float(row["lower_um"]), float(row["upper_um"])


@lru_cache(maxsize=1024)
def _tabled_class(rolling: str, level: str, bore: float) -> str | None:
    rows = (row for row in table("shaft_fits") if (row["element"], row["load_level"]) == (rolling, level))
    row = row_for_size(rows, bore, "d_")
    return row["class"].partition("+")[0] if row else None


def _shaft_class(bearing: Bearing, support: Support, case: LoadCase) -> tuple[str, str, str | None]:
    """The class, the reason, and a lighter class that would be allowed."""
    kind = TYPES[bearing.type]
    if kind.is_thrust:
        return "h6", "a thrust bearing's shaft washer needs only centring", None
    if case.thrust_only:
        return "j6", "axial load only", None
    if not case.inner_rotates:
        if support.axial == "locating":
            return "h6", "the load stands still on the inner ring", None
        return "g6", "the load stands still on the inner ring, which must slide", None
    reason = f"the load turns round the inner ring; P/C = {case.ratio:.3f}"
    light = _tabled_class(kind.rolling, "P/C<=0.05", bearing.bore) if case.ratio <= _LIGHT else None
    if kind.rolling == "ball":
        # The normal-load class even under a light load, since a loose rotating ring creeps
        normal = _tabled_class("ball", "P/C>0.05", bearing.bore)
        assert normal
        return normal, reason, light if light != normal else None
    heavy = _tabled_class("roller", "P/C>0.1", bearing.bore) if case.ratio > _NORMAL else None
    chosen = light or heavy or _tabled_class("roller", "0.05<P/C<=0.1", bearing.bore)
    assert chosen
    return chosen, reason, None


def _housing_class(bearing: Bearing, support: Support, case: LoadCase) -> tuple[str, str]:
    if TYPES[bearing.type].is_thrust:
        return "H8", "a thrust bearing's housing washer must not take radial load"
    if not case.inner_rotates and not case.thrust_only:
        name = "M7" if case.ratio <= _LIGHT else "P7" if case.shocks and case.ratio > _NORMAL else "N7"
        return name, f"the load turns round the outer ring; P/C = {case.ratio:.3f}"
    if support.axial == "floating":
        return "G7", "the load stands still on the outer ring, and the bearing floats"
    return "J7", "the load stands still on the outer ring, and the bearing locates the shaft"


def _interference(male: Range | None, female: Range | None) -> Range | None:
    """The probable limits: the two tolerances add as squares."""
    if male is None or female is None:
        return None
    mean, spread = (sum(male) - sum(female)) / 2, math.hypot(male[1] - male[0], female[1] - female[0]) / 2
    return mean - spread, mean + spread


def _grade_width(grade: int, size: float) -> float | None:
    """The standard tolerance IT of a grade."""
    zone = deviations(f"h{grade}", size)
    return -zone[0] if zone else None


def choose_fit(bearing: Bearing, support: Support, case: LoadCase) -> Fit:
    """The user's classes where there are any, and otherwise the recommended ones."""
    shaft, shaft_reason, lighter = _shaft_class(bearing, support, case)
    housing, housing_reason = _housing_class(bearing, support, case)
    if support.shaft_fit:
        shaft, shaft_reason, lighter = support.shaft_fit, f"as given; {shaft} is recommended", None
    if support.housing_fit:
        housing, housing_reason = support.housing_fit, f"as given; {housing} is recommended"
    tolerances = TYPES[bearing.type].ring_tolerances
    seat, bore = deviations(shaft, bearing.bore), ring_tolerance(tolerances, "bore", bearing.bore)
    hole, outside = deviations(housing, bearing.outside), ring_tolerance(tolerances, "outside", bearing.outside)
    shaft_grade, housing_grade = _grade_width(5, bearing.bore), _grade_width(6, bearing.outside)
    return Fit(
        shaft,
        housing,
        seat,
        hole,
        bore,
        outside,
        _interference(seat, bore),
        _interference(outside, hole),
        shaft_reason,
        housing_reason,
        lighter,
        shaft_runout_um=shaft_grade and shaft_grade / 2,
        shoulder_runout_um=shaft_grade,
        housing_runout_um=housing_grade and housing_grade / 2,
        shaft_roughness_um=0.8 if bearing.bore <= 80 else 1.6,
        housing_roughness_um=3.2,
    )


def interference_against_creep(bearing: Bearing, radial: float, warming_K: float) -> float:
    """In µm, after NTN: the load and the ring's warmth both loosen an inner ring."""
    per_width = radial / bearing.width
    by_load = 0.08 * math.sqrt(bearing.bore * per_width) if radial <= 0.3 * bearing.C0 else 0.02 * per_width
    return by_load + 0.0015 * bearing.bore * max(warming_K, 0.0)
