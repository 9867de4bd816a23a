"""The heat balance of a bearing, after DIN 732 with the cooling of ISO 15312, and what heat does to its rating."""

import math
from collections.abc import Callable

from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.catalogue.types import TYPES
from freecad_bearings.core.interpolation import interpolate
from freecad_bearings.core.rating.friction import friction

HOTTEST_C = 300.0
_PLAIN_FRICTION = 0.0025  # μ at the bore, for the types that SKF's model lacks


def temperature_factor(temperature_C: float | None) -> float:
    """On C, after FYH. Its table ends at 250 °C; the last value is carried on along the same slope."""
    return interpolate(temperature_C or 0.0, (150, 175, 200, 250, 300), (1.0, 0.95, 0.9, 0.75, 0.6))


def seat_area(bearing: Bearing) -> float:
    if TYPES[bearing.type].is_thrust:
        return math.pi / 2 * (bearing.outside**2 - bearing.bore**2)
    return math.pi * bearing.width * (bearing.outside + bearing.bore)


def cooling_W_K(bearing: Bearing) -> float:
    """Through the seats, in an ordinary housing in still air. Real housings span a factor of five."""
    area = seat_area(bearing)
    if TYPES[bearing.type].is_thrust:
        return 0.020 * min(1.0, (area / 50_000) ** -0.16) * area / 50
    return 0.016 * min(1.0, (area / 50_000) ** -0.34) * area / 50


def power_loss_W(
    bearing: Bearing, radial: float, axial: float, speed_rpm: float, viscosity: float, lubrication: str
) -> float:
    if found := friction(bearing, radial, axial, speed_rpm, viscosity, lubrication):
        return found.power_W
    return _PLAIN_FRICTION * math.hypot(radial, axial) * bearing.bore / 2 * abs(speed_rpm) * math.pi / 30_000


def balanced_temperature(bearing: Bearing, loss_at: Callable[[float], float], ambient_C: float) -> float:
    """Where the seats carry off what friction makes. `loss_at` gives that, in W, for a temperature."""
    cooling = cooling_W_K(bearing)
    cold, hot = ambient_C, max(HOTTEST_C, ambient_C)
    while hot - cold > 0.25:
        middle = (cold + hot) / 2
        cold, hot = (middle, hot) if loss_at(middle) > cooling * (middle - ambient_C) else (cold, middle)
    return hot
