"""The radial clearance in operation: as bought, less what the fits and the temperatures take."""

import math

from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.catalogue.tolerances import MINIATURE_CLASSES, class_limits, standard_class
from freecad_bearings.core.catalogue.types import TYPES
from freecad_bearings.core.design.model import Support
from freecad_bearings.core.rating.fits import SOFT_HOUSINGS, within_rollers_class
from freecad_bearings.core.result.fit import Clearance, Fit, Range
from freecad_bearings.core.wording import say

EXPANSION_UM_MM_K = 0.012
_POISSON_RATIO = 0.3


def clearance_classes(bearing: Bearing) -> tuple[str, ...]:
    """Those that can be bought: the standard one, and then the greater ones. Empty where there are no classes."""
    kind = TYPES[bearing.type]
    if kind.clearance_table is None or bearing.shaft_is_raceway:
        return ()
    standard = standard_class(bearing)
    greater = MINIATURE_CLASSES[3:] if standard == "MC3" else kind.classes[1:]
    return standard, *(name for name in greater if class_limits(kind.clearance_table, name, bearing.bore)[1])


def _loss(interference: Range | None, factor: float, loosening: float = 0.0) -> tuple[float, float]:
    """The mean loss and half its range. Only interference counts."""
    if interference is None:
        return 0.0, 0.0
    least, most = (factor * max(limit - loosening, 0.0) for limit in interference)
    return factor * max(sum(interference) / 2 - loosening, 0.0), (most - least) / 2


def _outer_factor(ratio: float, material: str) -> float:
    """λo after Lamé, for a ring of that raceway over outside diameter. In massive steel it is the ratio itself."""
    if material not in SOFT_HOUSINGS:
        return ratio
    ring = (1 + ratio**2) / (1 - ratio**2) - _POISSON_RATIO
    return 2 * ratio / (1 - ratio**2) / (ring + (1 + _POISSON_RATIO) / SOFT_HOUSINGS[material].stiffness)


def _as_bought(bearing: Bearing, support: Support, fit: Fit, table: str) -> tuple[str, Range, bool]:
    """The class, its limits, and whether the table has them. On a bare shaft they are those of the two tolerances."""
    if bearing.shaft_is_raceway and fit.shaft_um:
        limits = fit.bore_um[0] - fit.shaft_um[1], fit.bore_um[1] - fit.shaft_um[0]
        return f"{within_rollers_class(bearing)}/{fit.shaft}", limits, True
    name = support.clearance or bearing.suffix.clearance or standard_class(bearing)
    return name, *class_limits(table, name, bearing.bore)


def operating_clearance(bearing: Bearing, support: Support, fit: Fit, shaft_bore: float, warming_K: float) -> Clearance:
    kind = TYPES[bearing.type]
    if support.operating_clearance is not None and not kind.is_thrust:
        given = round(1000 * support.operating_clearance, 9)
        return Clearance("given", given, (given, given))
    if kind.clearance_table is None:
        return Clearance("adjusted", 0.0, (0.0, 0.0))
    name, initial, listed = _as_bought(bearing, support, fit, kind.clearance_table)

    d, D = bearing.bore, bearing.outside
    if kind.rolling == "ball":
        inner_raceway, outer_raceway = 1.05 * (4 * d + D) / 5, (4 * D + d) / 5
    else:
        inner_raceway, outer_raceway = bearing.inner_raceway or (3 * d + D) / 4, (3 * D + d) / 4
    k, hollow = d / inner_raceway, min(shaft_bore / d, 0.99)
    inner_factor = 0.0 if bearing.shaft_is_raceway else k * (1 - hollow**2) / (1 - (k * hollow) ** 2)
    # A drawn cup's tolerance is that after pressing it in.
    outer_factor = 0.0 if kind.pressed_to_size else _outer_factor(outer_raceway / D, support.housing.material)
    shaft_loss, shaft_spread = _loss(fit.shaft_interference_um, inner_factor)
    housing_loss, housing_spread = _loss(fit.housing_interference_um, outer_factor, fit.housing_growth_um)
    thermal_loss = EXPANSION_UM_MM_K * warming_K * bearing.mean_diameter

    mean = sum(initial) / 2 - shaft_loss - housing_loss - thermal_loss
    spread = math.hypot((initial[1] - initial[0]) / 2, shaft_spread, housing_spread)
    lacking = "The table has no {} clearance for this bearing; its nearest entry, {:um} to {:um}, is used."
    return Clearance(
        "computed",
        mean,
        (mean - spread, mean + spread),
        name,
        initial,
        inner_factor,
        outer_factor,
        shaft_loss,
        housing_loss,
        thermal_loss,
        None if listed else say(lacking, name, *initial),
    )


def factor_column(bearing: Bearing, operating_um: float) -> str:
    """The column of a deep groove bearing's X and Y goes by the clearance in operation, not by the class bought."""
    return next(
        (name for name in ("CN", "C3") if operating_um <= class_limits("deep_groove", name, bearing.bore)[0][1]), "C4"
    )
