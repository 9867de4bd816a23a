"""The radial clearance in operation: as bought, less what the fits and the temperatures take."""

import math
from functools import lru_cache

from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.catalogue.types import TYPES
from freecad_bearings.core.design.model import Support
from freecad_bearings.core.resources import distance_to_range, table
from freecad_bearings.core.result.support import Clearance, Fit, Range

EXPANSION_UM_MM_K = 0.012


@lru_cache(maxsize=1024)
def class_limits(name: str, wanted: str, bore: float) -> tuple[Range, bool]:
    """ISO 5753-1 in µm, and whether the table has that class and size. If not, the nearest entry serves."""
    row = min(table(f"clearance_{name}"), key=lambda row: distance_to_range(row, bore, "d_"))
    listed = next(name for name in (wanted, "C4", "C3") if row.get(f"{name}_min_um"))
    limits = float(row[f"{listed}_min_um"]), float(row[f"{listed}_max_um"])
    return limits, listed == wanted and not distance_to_range(row, bore, "d_")


def _loss(interference: Range | None, factor: float) -> tuple[float, float]:
    """The mean loss and half its range. Only interference counts."""
    if interference is None:
        return 0.0, 0.0
    least, most = (factor * max(limit, 0.0) for limit in interference)
    return factor * max(sum(interference) / 2, 0.0), (most - least) / 2


def operating_clearance(bearing: Bearing, support: Support, fit: Fit, shaft_bore: float, warming_K: float) -> Clearance:
    kind = TYPES[bearing.type]
    if support.operating_clearance is not None and not kind.is_thrust:
        given = round(1000 * support.operating_clearance, 9)
        return Clearance("given", given, (given, given))
    if kind.clearance_table is None:
        return Clearance("adjusted", 0.0, (0.0, 0.0))
    name = support.clearance or bearing.suffix.clearance or "CN"
    initial, listed = class_limits(kind.clearance_table, name, bearing.bore)

    d, D = bearing.bore, bearing.outside
    if kind.rolling == "ball":
        inner_raceway, outer_raceway = 1.05 * (4 * d + D) / 5, (4 * D + d) / 5
    else:
        inner_raceway, outer_raceway = bearing.inner_raceway or (3 * d + D) / 4, (3 * D + d) / 4
    k, hollow = d / inner_raceway, min(shaft_bore / d, 0.99)
    inner_factor, outer_factor = k * (1 - hollow**2) / (1 - (k * hollow) ** 2), outer_raceway / D
    shaft_loss, shaft_spread = _loss(fit.shaft_interference_um, inner_factor)
    housing_loss, housing_spread = _loss(fit.housing_interference_um, outer_factor)
    thermal_loss = EXPANSION_UM_MM_K * warming_K * bearing.mean_diameter

    mean = sum(initial) / 2 - shaft_loss - housing_loss - thermal_loss
    spread = math.hypot((initial[1] - initial[0]) / 2, shaft_spread, housing_spread)
    note = (
        f"The table has no {name} clearance for this bearing; its nearest entry, "
        f"{initial[0]:g} to {initial[1]:g} µm, is used."
    )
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
        None if listed else note,
    )


def factor_column(bearing: Bearing, operating_um: float) -> str:
    """The column of a deep groove bearing's X and Y goes by the clearance in operation, not by the class bought."""
    return next(
        (name for name in ("CN", "C3") if operating_um <= class_limits("deep_groove", name, bearing.bore)[0][1]), "C4"
    )
