"""The factors X, Y and e of ISO 281 and X0 and Y0 of ISO 76, as the makers print them."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.interpolation import interpolate
from freecad_bearings.core.resources import column

NEAREST_ROW = "nearest_row"


@dataclass(frozen=True)
class LoadFactors:
    """P = X·V·Fr + Y·Fa and P0 = X0·Fr + Y0·Fa, the latter never below Fr for a radial bearing."""

    X: float
    Y: float
    e: float | None
    X0: float
    Y0: float
    source: str
    table_argument: str | None = None  # what the table was entered with, such as "f0·Fa/C0"
    table_value: float | None = None
    beyond_table: bool = False


class Loading(NamedTuple):
    radial: float  # V·Fr
    axial: float
    table: str = "CN"  # for deep groove bearings: the column CN, C3 or C4, or NEAREST_ROW

    def exceeds(self, e: float) -> bool:
        return self.axial > e * self.radial


def deep_groove(bearing: Bearing, load: Loading) -> LoadFactors:
    if load.table == NEAREST_ROW:
        name, argument, value = "xye_deep_groove_by_C0", "Fa/C0", load.axial / bearing.C0
        rows = column(name, "Fa_C0")
        row = min(range(len(rows)), key=lambda i: abs(rows[i] - value))
        e, x, y = column(name, "e")[row], 0.56, column(name, "Y")[row]
        source = f"the older table by Fa/C0, nearest row {rows[row]:g}"
    else:
        assert bearing.f0 is not None
        name, argument, value = "xye_deep_groove", "f0·Fa/C0", bearing.f0 * load.axial / bearing.C0
        rows = column(name, "f0Fa_C0")
        e, x, y = (interpolate(value, rows, column(name, f"{load.table}_{factor}")) for factor in "eXY")
        source = f"the table for {load.table} operating clearance, interpolated"
    x, y = (x, y) if load.exceeds(e) else (1.0, 0.0)
    return LoadFactors(x, y, e, 0.6, 0.5, source, argument, value, value > rows[-1])


def angular_factor(bearing: Bearing, heading: str, relative_thrust: float = 0.0) -> float:
    """One factor of an angular contact ball bearing. Below 20° it depends on i·f0·Fa/C0 as well."""
    angle = math.degrees(bearing.contact_angle)
    value = interpolate(angle, column("xye_angular", "angle_deg"), column("xye_angular", heading))
    if angle >= 20:
        return value
    name = "xye_angular_15deg"
    at_15 = 0.46
    if heading != "single_Y0":
        at_15 = interpolate(relative_thrust, column(name, "i_f0Fa_C0"), column(name, heading))
    return interpolate(angle, (15, 20), (at_15, value))


def angle_with_factor(heading: str, value: float) -> float:
    """In degrees: the contact angle at which an angular contact ball bearing has that e or Y."""
    factors, angles = column("xye_angular", heading), column("xye_angular", "angle_deg")
    sign = 1 if factors[-1] > factors[0] else -1
    if sign * value < sign * factors[0]:
        return 15.0
    return interpolate(sign * value, [sign * factor for factor in factors], angles)


def angular(bearing: Bearing, load: Loading) -> LoadFactors:
    thrust = (bearing.f0 or 0.0) * load.axial / bearing.C0
    e, x, y, y0 = (angular_factor(bearing, name, thrust) for name in ("e", "single_X", "single_Y", "single_Y0"))
    x, y = (x, y) if load.exceeds(e) else (1.0, 0.0)
    return LoadFactors(x, y, e, 0.5, y0, f"one row at {math.degrees(bearing.contact_angle):.3g}°")


def angular_double_row(bearing: Bearing, load: Loading) -> LoadFactors:
    thrust = 2 * (bearing.f0 or 0.0) * load.axial / bearing.C0
    headings = ("e", "pair_Y1", "pair_X2", "pair_Y2", "single_Y0")
    e, y1, x2, y2, y0 = (angular_factor(bearing, name, thrust) for name in headings)
    x, y = (x2, y2) if load.exceeds(e) else (1.0, y1)
    return LoadFactors(x, y, e, 1.0, 2 * y0, f"two rows at {math.degrees(bearing.contact_angle):.3g}°")


def listed(x_above_e: float, x0: float, bearing: Bearing, load: Loading) -> LoadFactors:
    """For the types whose e, Y0, Y1 and Y2 stand in the catalogue."""
    assert bearing.e and bearing.Y2 and bearing.Y0
    x, y = (x_above_e, bearing.Y2) if load.exceeds(bearing.e) else (1.0, bearing.Y1 or 0.0)
    return LoadFactors(x, y, bearing.e, x0, bearing.Y0, "the bearing's catalogue factors")


def is_wide_cylindrical(bearing: Bearing) -> bool:
    return bearing.series.split(" ")[-1] in ("12", "20", "22", "23", "28", "29", "30", "39")


def cylindrical(bearing: Bearing, load: Loading) -> LoadFactors:
    e, y = (0.3, 0.4) if is_wide_cylindrical(bearing) else (0.2, 0.6)
    x, y = (0.92, y) if load.exceeds(e) else (1.0, 0.0)
    return LoadFactors(x, y, e if load.axial else None, 1.0, 0.0, "SKF's factors for cylindrical rollers")


def radial_only(bearing: Bearing, load: Loading) -> LoadFactors:
    return LoadFactors(1.0, 0.0, None, 1.0, 0.0, "radial load only")


def axial_only(bearing: Bearing, load: Loading) -> LoadFactors:
    return LoadFactors(0.0, 1.0, None, 0.0, 1.0, "axial load only")


def angular_induction(bearing: Bearing) -> float:
    """R in S = R·Fr, the thrust that a radial load induces; SKF prints 0.5/Y to two places."""
    return round(0.5 / angular_factor(bearing, "single_Y"), 2)


def tapered_induction(bearing: Bearing) -> float:
    assert bearing.Y2
    return 0.5 / bearing.Y2
