"""The tolerance classes that makers recommend for a solid steel shaft and a massive iron or steel housing."""

from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import NamedTuple

from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.catalogue.types import TYPES
from freecad_bearings.core.design.model import Load, Support
from freecad_bearings.core.resources import row_for_size, table

_SLIGHT, _LIGHT, _NORMAL = 0.02, 0.05, 0.1  # the upper ends of these load levels, as P/C
# From these shares of turning load on, the resultant swings by ±15°, and goes all the way round.
_SWINGING, _CIRCLING = 0.2, 0.5
# Makers' load factors for ordinary running end here. A V-belt's is greater, for its tension.
_ORDINARY_FACTOR, _ORDINARY_BELT_FACTOR = 1.5, 2.5
HEAVY_FOR_SET_SCREWS = 0.12  # P/C
# After FYH: an insert's shaft class, the d·n up to which it serves, and the share of the limiting speed that it leaves
_INSERT_SHAFTS = (("h8", 60_000, 0.5), ("h7", 100_000, 0.8), ("h6", 120_000, 1.0))
INSERT_SPEED_SHARES = {name: share for name, _, share in _INSERT_SHAFTS} | dict.fromkeys(("h9", "g5", "g6", "f6"), 0.2)


class LoadCase(NamedTuple):
    ratio: float  # P/C
    inner_rotates: bool  # relative to the standing load
    thrust_only: bool
    shocks: bool
    hollow: float = 0.0  # di/d of the seat
    turning_share: float = 0.0  # of the radial load, the part that turns with the rotating ring
    creep_um: float = 0.0  # the interference that the inner ring needs on a solid shaft
    temperature_C: float | None = None
    speed_rpm: float = 0.0  # the highest


class Advice(NamedTuple):
    name: str | None  # None: there is no such seat to make
    reason: str
    grips: bool = False  # it must keep its ring from creeping
    fixed: bool = False  # the maker's class, whatever the tolerances and materials
    lighter: str | None = None
    by_load: bool = False  # it goes by P/C


Rule = Callable[[Bearing, Support, LoadCase], Advice]


def has_shocks(loads: Iterable[Load]) -> bool:
    return any(load.factor > (_ORDINARY_BELT_FACTOR if load.pulley else _ORDINARY_FACTOR) for load in loads)


@lru_cache(maxsize=1024)
def _tabled_class(rolling: str, level: str, bore: float) -> str | None:
    rows = (row for row in table("shaft_fits") if (row["element"], row["load_level"]) == (rolling, level))
    row = row_for_size(rows, bore, "d_")
    return row["class"].partition("+")[0] if row else None


def _shaft(bearing: Bearing, support: Support, case: LoadCase) -> Advice:
    if bearing.shaft_is_raceway:
        return Advice("h5" if bearing.bore <= 80 else "g5", "the shaft is the raceway", fixed=True)
    if case.thrust_only:
        return Advice("js5" if bearing.is_miniature else "j6", "axial load only")
    if not case.inner_rotates and case.turning_share < _SWINGING:
        grade = 5 if bearing.is_miniature else 6
        if support.axial == "locating":
            return Advice(f"h{grade}", "the load stands still on the inner ring")
        return Advice(f"g{grade}", "the load stands still on the inner ring, which must slide")
    how = "turns round" if case.inner_rotates else "has no fixed direction on"
    reason = f"the load {how} the inner ring"
    rolling = TYPES[bearing.type].rolling
    light = _tabled_class(rolling, "P/C<=0.05", bearing.bore) if case.ratio <= _LIGHT else None
    if rolling == "ball":
        # The normal-load class even under a light load, since a loose rotating ring creeps
        normal = _tabled_class("ball", "P/C>0.05", bearing.bore)
        return Advice(normal, reason, grips=True, lighter=light if light != normal else None, by_load=True)
    heavy = _tabled_class("roller", "P/C>0.1", bearing.bore) if case.ratio > _NORMAL else None
    name = light or heavy or _tabled_class("roller", "0.05<P/C<=0.1", bearing.bore)
    return Advice(name, reason, grips=True, by_load=True)


def _housing(bearing: Bearing, support: Support, case: LoadCase) -> Advice:
    floats = support.axial == "floating"
    # A fan's free bearing must slide, and so slight an unbalance does not wear its housing.
    circles = case.turning_share >= _CIRCLING and not (floats and case.ratio <= _SLIGHT)
    if not case.thrust_only and (not case.inner_rotates or circles):
        name = "M7" if case.ratio <= _LIGHT else "P7" if case.shocks and case.ratio > _NORMAL else "N7"
        name = "M6" if bearing.is_miniature else name
        return Advice(name, "the load turns round the outer ring", grips=True, by_load=True)
    if not case.thrust_only and case.turning_share >= _SWINGING:
        may_slide = case.ratio <= (_NORMAL if floats else _LIGHT)
        name = "M7" if case.shocks and case.ratio > _SLIGHT else "J7" if may_slide else "K7"
        name = "K6" if bearing.is_miniature else name
        return Advice(name, "the load has no fixed direction on the outer ring", by_load=True)
    if bearing.is_miniature:
        return Advice("H6", "the load stands still on the outer ring, and a miniature bearing has little clearance")
    if floats:
        return Advice("G7", "the load stands still on the outer ring, and the bearing floats")
    return Advice("J7", "the load stands still on the outer ring, and the bearing locates the shaft")


def _insert_shaft(bearing: Bearing, support: Support, case: LoadCase) -> Advice:
    speed, limit = abs(case.speed_rpm), bearing.limit_speed_rpm or float("inf")
    fast_enough = (name for name, dn, share in _INSERT_SHAFTS if bearing.bore * speed <= dn and speed <= share * limit)
    by_speed = next(fast_enough, "j6")
    if not (case.shocks or case.ratio > HEAVY_FOR_SET_SCREWS):
        return Advice(by_speed, "set screws hold the inner ring, and the class goes by speed", fixed=True)
    cause = "shocks" if case.shocks else f"a load above {HEAVY_FOR_SET_SCREWS}·C"
    if support.axial == "floating" and by_speed != "j6":
        return Advice("h6", f"under {cause}, the tightest class in which the shaft can still slide", fixed=True)
    return Advice("k6", f"set screws alone do not hold the inner ring under {cause}", fixed=True)


def _insert_housing(bearing: Bearing, support: Support, case: LoadCase) -> Advice:
    if bearing.unit:
        return Advice(None, "the unit brings its own housing", fixed=True)
    return Advice("J7", "a spherical seat, in which the insert can be swivelled", fixed=True)


def _cup_housing(bearing: Bearing, support: Support, case: LoadCase) -> Advice:
    name = "N6" if support.housing.material in ("steel", "cast_iron") else "R6"
    return Advice(name, "a drawn cup takes its size and roundness from the housing", grips=True, fixed=True)


def _always(name: str, reason: str) -> Rule:
    return lambda bearing, support, case: Advice(name, reason, fixed=True)


RULES: dict[str, tuple[Rule, Rule]] = {
    "rings": (_shaft, _housing),
    "washers": (
        _always("h6", "a thrust bearing's shaft washer needs only centring"),
        _always("H8", "a thrust bearing's housing washer must not take radial load"),
    ),
    "thrust_cage": (_always("h8", "the shaft guides the cage"), _always("F8", "the housing must clear the cage")),
    "insert": (_insert_shaft, _insert_housing),
    "drawn_cup": (_shaft, _cup_housing),
}
