"""Which bearings come into question for a support."""

from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.catalogue.catalogue import lookup_key, same_size
from freecad_bearings.core.catalogue.types import TYPES
from freecad_bearings.core.checks.remark import Remark
from freecad_bearings.core.checks.seat import housing_misfit, off_its_seat, too_wide
from freecad_bearings.core.design.supports import takes_radial_load
from freecad_bearings.core.errors import InputError
from freecad_bearings.core.selection.preference import drawbacks
from freecad_bearings.core.system.system import System
from freecad_bearings.core.wording import say

Option = tuple[Bearing, ...]  # one bearing for each support of a group

_MOST_PAIRS = 400  # of one type; beyond that, in a very large catalogue, only like is paired with like


class Group(NamedTuple):
    """Supports that are chosen together: one alone, an opposed pair, or all that must share a designation."""

    members: tuple[int, ...]
    same: bool = False


def groups_of(system: System) -> list[Group]:
    supports = system.design.supports
    open_ones = [i for i, support in enumerate(supports) if support.bearing is None]
    if system.design.options.same_bearing and open_ones:
        bores = [seat_diameter(system, i) for i in range(len(supports))]
        bores = list(filter(None, bores))
        if bores and not same_size(max(bores), min(bores)):
            raise InputError(
                f"options.same_bearing needs equal seats, but they have {min(bores):g} and {max(bores):g} mm."
            )
        return [Group(tuple(open_ones), same=True)]
    pair = tuple(i for i in open_ones if supports[i].sense and takes_radial_load(supports[i]))
    if sorted(supports[i].sense for i in pair) != [-1, 1]:
        pair = ()
    return [Group(pair)] * bool(pair) + [Group((i,)) for i in open_ones if i not in pair]


def seat_diameter(system: System, index: int) -> float:
    """0 where any bore will do."""
    support, seat = system.design.supports[index], system.seats[index]
    return seat.diameter_mm if seat else support.bore or (support.bearing.bore if support.bearing else 0.0)


def considered(system: System, index: int, diameter: float) -> list[Bearing]:
    """Those of that bore that the support's `types` and `series` allow, and that are radial or axial as it is."""
    design = system.design
    support = design.supports[index]
    radial_loads = [support.radial_load if s.radial_load is None else s.radial_load for s in design.operation.duty]
    radial = takes_radial_load(support)
    thrust = not radial or (design.shaft is None and support.axial != "floating" and not any(radial_loads))
    series = {lookup_key(name) for name in support.series}
    catalogue, on_request = design.catalogue, bool(series or support.types)
    of_the_bore = (
        b for bore in ([diameter] if diameter else catalogue.bores) for b in catalogue.with_bore(bore, on_request)
    )
    allowed = [
        bearing
        for bearing in of_the_bore
        if (thrust if TYPES[bearing.type].is_thrust else radial)
        and (not support.types or bearing.type in support.types)
        and (not series or lookup_key(bearing.series) in series)
    ]
    if radial and diameter and not (on_request or support.sense or support.housing.bore):
        allowed += catalogue.inch_pillow_blocks(diameter)
    if "dirt" in design.operation.surroundings:
        allowed += filter(None, [catalogue.closed(bearing, "sealed") for bearing in allowed])
    return list({bearing.designation: bearing for bearing in allowed}.values())


def options_for(system: System, group: Group, diameters: Sequence[float]) -> list[Option]:
    """The most preferred first."""
    if group.same:
        diameters = [max(diameters)] * len(diameters)
    lists = [considered(system, i, diameter) for i, diameter in zip(group.members, diameters, strict=True)]
    if group.same:
        named = [support.bearing for support in system.design.supports if support.bearing]
        shared = named[:1] or set(lists[0]).intersection(*lists[1:])
        options = [(bearing,) * len(lists) for bearing in shared]
    elif len(lists) == 1:
        options = [(bearing,) for bearing in lists[0]]
    else:
        options = _pairs(*lists)
    return sorted(
        options, key=lambda option: (drawbacks(system, group.members, option), [b.designation for b in option])
    )


def _pairs(first: list[Bearing], second: list[Bearing]) -> list[Option]:
    """Of one type where the two supports allow a common one."""
    common = {bearing.type for bearing in first} & {bearing.type for bearing in second}
    pairs: list[Option] = []
    for name in common or [None]:
        left, right = (
            sorted((b for b in side if name in (None, b.type)), key=lambda b: b.C) for side in (first, second)
        )
        if len(left) * len(right) <= _MOST_PAIRS:
            pairs += product(left, right)
        else:
            count = max(len(left), len(right))
            pairs += [(left[i * len(left) // count], right[i * len(right) // count]) for i in range(count)]
    return pairs


def unsuitable(system: System, index: int, bearing: Bearing, any_width: bool = False) -> Remark | None:
    """Why the bearing cannot go there, whatever its ratings."""
    design, seat, kind = system.design, system.seats[index], TYPES[bearing.type]
    support, directions, name = design.supports[index], kind.thrust_directions(bearing), bearing.designation
    if support.sense and not directions:
        return Remark("error", "axial_load_too_high", say("the {} takes no thrust.", name))
    if kind.induction and support.axial == "floating":
        return Remark("error", "bearing_unopposed", say("the {} cannot float.", name))
    locates = support.axial == "locating" and (seat or support.axial_stated)
    if locates and directions < 2 and _two_way_allowed(system, index, bearing.bore):
        holds = "one way only" if directions else "neither way"
        return Remark("error", "not_located", say("the {} holds the shaft {}.", name, holds))
    if misfit := housing_misfit(bearing, support):
        return misfit
    if not seat or any_width:
        return None
    if design.from_model:
        return next(off_its_seat(design, system.place(index, bearing)), None)
    return too_wide(bearing, seat)


def _two_way_allowed(system: System, index: int, bore: float) -> bool:
    """A user who allows only bearings that hold one way has something else to hold the shaft."""
    support = system.design.supports[index]
    if not (support.types or support.series):
        return True
    return any(TYPES[bearing.type].thrust_directions(bearing) == 2 for bearing in considered(system, index, bore))
