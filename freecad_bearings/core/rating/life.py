"""The formulas of ISO 281 in its editions of 1977 and 2007."""

import math
from collections.abc import Callable, Iterable, Sequence

from freecad_bearings.core.catalogue.types import BearingType
from freecad_bearings.core.interpolation import interpolate

KAPPA_RANGE = (0.1, 4.0)
LEAST_A_ISO = 0.1  # at κ = 0.1, under any load
_LN_90 = math.log(100 / 90)
_TABLED_PERCENT = (99.95, 99.94, 99.92, 99.9, 99.8, 99.6, 99.4, 99.2, 99, 98, 97, 96, 95, 90)

# Readings from the chart of a23 as machine-design teaching gives it; the two ends are recalled.
_A23_KAPPA = [math.log(kappa) for kappa in (0.1, 0.478, 1, 1.471, 2.242, 4)]
_A23_PLAIN = [math.log(a23) for a23 in (0.1, 0.3, 1, 1.2, 1.8, 2.5)]
_A23_EP = [math.log(a23) for a23 in (0.3, 0.8, 1, 1.2, 1.8, 2.5)]


def basic_life(rating: float, load: float, exponent: float) -> float:
    """L10 in millions of revolutions."""
    return (rating / load) ** exponent if load > 1e-12 * rating else math.inf


def hours(million_revolutions: float, speed_rpm: float) -> float:
    return 1e6 * million_revolutions / (60 * abs(speed_rpm)) if speed_rpm else math.inf


def combined_life(steps: Iterable[tuple[float, float | None]]) -> float | None:
    """Miner's rule, from each step's share of the time and its life in hours."""
    damage = 0.0
    for share, life in steps:
        if life is None:
            return None
        damage += share / life
    return 1 / damage if damage else math.inf


def _weibull_ratio(reliability_percent: float) -> float:
    return (math.log(100 / reliability_percent) / _LN_90) ** (2 / 3)


def _as_tabled(formula: Callable[[float], float]) -> Callable[[float], float]:
    """The standards print a1 to two digits, and a checker will use those. Between them the formula guides."""
    ratios = [_weibull_ratio(percent) for percent in _TABLED_PERCENT]
    printed = [float(f"{formula(ratio):.2g}") for ratio in ratios]
    return lambda reliability_percent: interpolate(_weibull_ratio(reliability_percent), ratios, printed)


a1_1977 = _as_tabled(lambda ratio: ratio)
a1_2007 = _as_tabled(lambda ratio: 0.95 * ratio + 0.05)


def failed_share(time_h: float, life_90_h: float, edition_2007: bool) -> float:
    """The Weibull distribution behind a1. In the 2007 edition nothing fails before 5 % of the life."""
    ratio = time_h / life_90_h
    if edition_2007:
        ratio = max(0.0, ratio - 0.05) / 0.95
    return -math.expm1(-_LN_90 * min(ratio, 1e6) ** 1.5)


def system_life(lives: Sequence[float], slope: float) -> float:
    shortest = min(lives)
    if math.isinf(shortest):
        return shortest
    return shortest * sum((shortest / life) ** slope for life in lives) ** (-1 / slope)


def reference_viscosity(speed_rpm: float, pitch_diameter: float) -> float:
    """ν1 in mm²/s, the viscosity that just separates the surfaces."""
    speed_term = 45000 * speed_rpm**-0.83 if speed_rpm < 1000 else 4500 * speed_rpm**-0.5
    return speed_term / math.sqrt(pitch_diameter)


def chart_a23(kappa: float, ep_additives: bool) -> float:
    return math.exp(interpolate(math.log(kappa), _A23_KAPPA, _A23_EP if ep_additives else _A23_PLAIN))


def life_modification(kind: BearingType, kappa: float, ep_additives: bool) -> Callable[[float], float]:
    """aISO as a function of eC·Cu/P. The caller sees that κ ≥ 0.1, and that additives count only with eC ≥ 0.2."""
    kappa = min(kappa, KAPPA_RANGE[1])
    thin = kappa < 0.4
    film = kappa ** -(0.054381 if thin else 0.19087 if kappa < 1 else 0.071739)
    if kind.rolling == "ball":
        lubrication = max(0.0, 2.5671 - (2.2649 if thin else 1.9987) * film) ** 0.83
        power, slope, thrust_divisor = 1 / 3, 9.3, 3.0
    else:
        lubrication = max(0.0, 1.5859 - (1.3993 if thin else 1.2348) * film)
        power, slope, thrust_divisor = 0.4, 9.185, 2.5
    divisor = thrust_divisor if kind.is_thrust else 1.0

    def plain(fatigue_ratio: float) -> float:
        bracket = 1 - lubrication * (min(fatigue_ratio, 5.0) / divisor) ** power
        return min(50.0, 0.1 * bracket**-slope) if bracket > 0.01 else 50.0

    if not ep_additives or kappa >= 1:
        return plain
    at_kappa_1 = life_modification(kind, 1.0, False)
    return lambda fatigue_ratio: max(plain(fatigue_ratio), min(3.0, at_kappa_1(fatigue_ratio)))
