"""How long grease lasts. These are rough figures: good to a factor of two, in clean and quiet running."""

import math
from typing import NamedTuple

from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.catalogue.types import TYPES
from freecad_bearings.core.interpolation import interpolate

HOTTEST_C = 100.0  # for ordinary grease
LONGEST_INTERVAL_H, LONGEST_LIFE_H = 30_000.0, 100_000.0
_LOAD_RATIOS = [math.log(ratio) for ratio in (4, 8, 15)]  # C/P
_BASE_INTERVALS = [math.log(hours) for hours in (6400, 16_000, 32_000)]


class Greased(NamedTuple):
    """A bearing in one duty step."""

    bearing: Bearing
    radial: float
    axial: float
    load: float  # P
    speed_rpm: float
    temperature_C: float
    upright: bool = False
    outer_ring_turns: bool = False

    @property
    def speed_factor(self) -> float:
        """n·dm."""
        return abs(self.speed_rpm) * (self.bearing.outside if self.outer_ring_turns else self.bearing.mean_diameter)

    @property
    def bearing_factor(self) -> float:
        return TYPES[self.bearing.type].grease_factors(self.bearing, self.axial, self.radial).bf

    @property
    def load_ratio(self) -> float:
        return self.bearing.C / max(self.load, 1e-9)


class GreaseLife(NamedTuple):
    """The life is the product of these terms."""

    base_h: float
    for_speed: float = 1.0
    for_heat: float = 1.0
    for_load: float = 1.0
    for_mounting: float = 1.0

    @property
    def hours(self) -> float:
        return math.prod(self)


def speed_limit(case: Greased) -> float:
    """The n·dm above which oil is advised."""
    limits = TYPES[case.bearing.type].grease_factors(case.bearing, case.axial, case.radial)[1]
    return interpolate(math.log(case.load_ratio), _LOAD_RATIOS, limits[::-1])


def relubrication_interval(case: Greased) -> GreaseLife | None:
    """SKF's tf, by which 1 % of bearings would fail. There is none below C/P = 4."""
    if case.load_ratio < 4:
        return None
    kind = TYPES[case.bearing.type]
    return GreaseLife(
        math.exp(interpolate(math.log(case.load_ratio), _LOAD_RATIOS, _BASE_INTERVALS)),
        for_speed=10 ** -min(case.bearing_factor * case.speed_factor / 400_000, 9),
        for_heat=min(1 if kind.is_thrust else 2, _for_heat(case)),
        for_mounting=(0.5 if case.upright else 1) * (0.5 if case.bearing.bore > 300 else 1),
    )


def relubrication_quantity_g(bearing: Bearing) -> float:
    """Fed from the side."""
    return 0.005 * bearing.outside * bearing.width


def closed_life(case: Greased) -> GreaseLife:
    """L10 of the grease in a sealed or shielded bearing, for a standard grease."""
    return _CLOSED_LIVES.get(case.bearing.type, _after_skf)(case)


def _for_heat(case: Greased) -> float:
    return float(2 ** ((70 - case.temperature_C) / 15))


def _after_skf(case: Greased) -> GreaseLife:
    return GreaseLife(
        2.7 * 32_000,
        for_speed=10 ** -min(case.bearing_factor * case.speed_factor / 400_000, 9),
        for_heat=min(2, _for_heat(case)),
        for_load=interpolate(1 / case.load_ratio, (0.05, 0.1, 0.125, 0.25), (1, 0.7, 0.5, 0.2)),
        for_mounting=0.5 if case.upright else 1,
    )


def _after_fyh(case: Greased) -> GreaseLife:
    speed, heat = max(case.speed_factor, 125_000), max(case.temperature_C, 50)
    return GreaseLife(
        10**6.10,
        for_speed=10 ** -min(4.40e-6 * speed, 9),
        for_heat=10 ** (-(0.021 - 1.80e-8 * min(speed, 300_000)) * heat),
        for_load=10 ** -min(2.50 * max(1 / case.load_ratio - 0.05, 0), 9),
    )


_CLOSED_LIVES = {"insert_ball": _after_fyh}
