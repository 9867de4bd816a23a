"""The makers' rules that the types name: thrust, tilt, grease, and what is stocked. After SKF, unless it says so."""

import math
import re
from collections.abc import Callable, Mapping

from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.catalogue.kind import IN_STOCK, LESS_USUAL, RARE, GreaseFactors
from freecad_bearings.core.catalogue.tolerances import class_limits
from freecad_bearings.core.interpolation import interpolate

ARC_MINUTE = math.radians(1 / 60)

_LIGHT_SERIES = ("60", "160", "161", "617", "618", "619", "630", "67", "68", "69", "R", "16 inch")
# A study of conveyor idlers allows a 6205 C4 a quarter of a degree, where CN has 0.15°. C2 and C3 are our steps.
_TILT_SHARE_OF_CLASS = {"C2": 0.7, "MC1": 0.7, "MC2": 0.7, "C3": 4 / 3, "MC5": 4 / 3, "C4": 5 / 3, "C5": 5 / 3}


def deep_groove_thrust(bearing: Bearing, radial: float) -> float:
    return (0.25 if bearing.bore <= 12 or bearing.series in _LIGHT_SERIES else 0.5) * bearing.C0


def flange_directions(bearing: Bearing) -> int:
    return {"NJ": 1, "NF": 1, "NUP": 2}.get(bearing.flanges or "", 0)


def flange_thrust(bearing: Bearing, radial: float) -> float:
    """Against tipping the rollers, and against breaking a flange."""
    in_series_2 = bearing.series.rpartition(" ")[2] == "2"
    return min(0.5 * radial, 4.5 * bearing.outside**1.5 if in_series_2 else 2.3 * bearing.outside**1.7)


def flange_thrust_by_heat(bearing: Bearing, radial: float, speed_rpm: float, lubrication: str) -> float:
    k1, k2 = (1.5, 0.15) if lubrication == "oil" else (1.0, 0.1)
    return max(0.0, k1 * bearing.C0 * 1e4 / (speed_rpm * (bearing.bore + bearing.outside)) - k2 * radial)


def aligning_tilt(degrees_by_series: Mapping[str, float], sealed: float, bearing: Bearing) -> float:
    return math.radians(degrees_by_series.get(bearing.series, 1.5) if bearing.suffix.closure == "open" else sealed)


def tilt_share_by_clearance(bearing: Bearing, clearance_class: str | None, operating_um: float) -> float:
    """A greater class allows more as far as its clearance is left in operation, and a real preload allows less.

    The usual fits leave a CN bearing between −0.6 and 0.2 times the clearance that it was bought with.
    """
    least, most = class_limits("deep_groove", "CN", bearing.bore)[0]
    by_clearance = interpolate(2 * operating_um / (least + most), (-2.0, -0.6, 0.2, 1.5), (0.5, 1.0, 1.0, 5 / 3))
    if clearance_class is None:  # only the operating clearance is known
        return min(by_clearance, max(1.0, operating_um / most))
    return min(by_clearance, _TILT_SHARE_OF_CLASS.get(clearance_class, 1.0))


def _factors(bf: float, light: float, normal: float, heavy: float) -> GreaseFactors:
    return GreaseFactors(bf, (1000 * light, 1000 * normal, 1000 * heavy))


def grease(bf: float, light: float, normal: float, heavy: float) -> Callable[[Bearing, float, float], GreaseFactors]:
    """For a type with one row in the table; the limits of n·dm are in thousands."""
    factors = _factors(bf, light, normal, heavy)
    return lambda bearing, axial, radial: factors


def cylindrical_grease(bearing: Bearing, axial: float, radial: float) -> GreaseFactors:
    if not flange_directions(bearing):
        return _factors(1.5, 450, 300, 150)
    return _factors(4, 200, 120, 60) if axial > 0.02 * radial else _factors(2, 300, 200, 100)


def spherical_grease(bearing: Bearing, axial: float, radial: float) -> GreaseFactors:
    if axial > (bearing.e or 0.0) * radial:
        return _factors(6, 150, 50, 30)
    if bearing.series in ("213", "222", "239"):
        return _factors(2, 350, 200, 100)
    return _factors(2, 150, 80, 50) if bearing.series == "241" else _factors(2, 250, 150, 80)


def needle_friction(f0_per_width: float, bearing: Bearing) -> tuple[float, float]:
    """SKF's model has no needles. Schaeffler's f0 and f1 say how much more they have than a cylindrical bearing."""
    return f0_per_width * bearing.width / (33 + bearing.bore) / 2, 0.0005 / 0.0003


def ranked(series_by_rank: Mapping[int, str]) -> Callable[[Bearing], int]:
    """A series that is not named counts as stocked."""
    ranks = {series: rank for rank, names in series_by_rank.items() for series in names.split(", ")}
    return lambda bearing: ranks.get(bearing.series, IN_STOCK)


_deep_groove_series_rank = ranked(
    {LESS_USUAL: "160, 161, 64, 622, 623, 630, 68, 69, MR, RLS, 16 inch", RARE: "617, 618, 619, 628, 638, 67"}
)


def deep_groove_rank(bearing: Bearing) -> int:
    if bearing.flange_outside:
        return RARE
    thin_inch = bearing.series == "R" and re.match(r"R(\d{3}|\d-[456])", bearing.basic_designation)
    return LESS_USUAL if thin_inch else _deep_groove_series_rank(bearing)


def deep_groove_sold_closed(bearing: Bearing) -> bool:
    """The small 618 have no room for shields: closed, they are the 628 and 638."""
    return bearing.bore <= 160 and not (bearing.series == "618" and bearing.is_miniature)
