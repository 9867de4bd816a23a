"""Viscosity at temperature, and the contamination factor."""

import math
from bisect import bisect_left

from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.catalogue.types import TYPES
from freecad_bearings.core.design.model import DutyStep, Lubricant, Operation
from freecad_bearings.core.design.tables import CONTAMINATION_LEVELS, VISCOSITY_GRADES

_KELVIN = 273.15
_OILS = [Lubricant.of_grade(grade) for grade in VISCOSITY_GRADES]


def _walther(viscosity: float) -> float:
    return math.log10(math.log10(viscosity + 0.7 + math.exp(-1.47 - 1.84 * viscosity - 0.51 * viscosity**2)))


def viscosity_at(lubricant: Lubricant, temperature_C: float) -> float:
    """After ASTM D341: the doubly logarithmic viscosity is linear in the logarithm of temperature."""
    cold, hot = _walther(lubricant.viscosity_40), _walther(lubricant.viscosity_100)
    share = math.log((temperature_C + _KELVIN) / (40 + _KELVIN)) / math.log((100 + _KELVIN) / (40 + _KELVIN))
    y = 10 ** min(10 ** (cold + share * (hot - cold)), 9.0) - 0.7
    return y - math.exp(-0.7487 - 3.295 * y + 0.6119 * y**2 - 0.3193 * y**3)


def step_viscosity(operation: Operation, step: DutyStep, temperature_C: float | None) -> float | None:
    if step.viscosity is None and operation.lubricant and temperature_C is not None:
        return viscosity_at(operation.lubricant, temperature_C)
    return step.viscosity


def grade_for(viscosity: float, temperature_C: float) -> int | None:
    """The thinnest mineral oil that is that viscous at the temperature."""
    index = bisect_left(_OILS, viscosity, key=lambda oil: viscosity_at(oil, temperature_C))
    return _OILS[index].grade if index < len(_OILS) else None


def contamination(operation: Operation, bearing: Bearing) -> tuple[float, str]:
    """eC, and where it comes from."""
    level = operation.contamination
    if isinstance(level, str):
        factor = CONTAMINATION_LEVELS[level][bearing.pitch_diameter >= 100]
        return factor, f"the middle of the range for {level.replace('_', ' ')}"
    if level is not None:
        return level, "as given"
    if bearing.suffix.closed_sides == 2 and TYPES[bearing.type].sold_closed(bearing):
        closure = bearing.suffix.closure
        return {"sealed": 0.8, "shielded": 0.6}[closure], f"the default for a {closure} bearing"
    return 0.5, "the default"


def lubrication_of(operation: Operation, bearing: Bearing) -> str:
    return operation.lubrication if bearing.suffix.closure == "open" else "grease"
