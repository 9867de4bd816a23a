"""Which bearings come into question for a support, and in what order they are preferred."""

from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.catalogue.catalogue import lookup_key, same_size
from freecad_bearings.core.catalogue.types import FIRST_CHOICE, TYPES
from freecad_bearings.core.checks.mounting import too_wide
from freecad_bearings.core.checks.remark import Remark
from freecad_bearings.core.design.supports import takes_radial_load
from freecad_bearings.core.errors import InputError
from freecad_bearings.core.system.system import System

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
        if not same_size(max(bores), min(bores)):
            raise InputError(
                f"options.same_bearing needs equal seats, but they have {min(bores):g} and {max(bores):g} mm."
            )
        return [Group(tuple(open_ones), same=True)]
    pair = tuple(i for i in open_ones if supports[i].sense and takes_radial_load(supports[i]))
    if sorted(supports[i].sense for i in pair) != [-1, 1]:
        pair = ()
    return [Group(pair)] * bool(pair) + [Group((i,)) for i in open_ones if i not in pair]


def seat_diameter(system: System, index: int) -> float:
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
    return [
        bearing
        for bearing in design.catalogue.with_bore(diameter)
        if (thrust if TYPES[bearing.type].is_thrust else radial)
        and (not support.types or bearing.type in support.types)
        and (not series or lookup_key(bearing.series) in series)
    ]


def options_for(system: System, group: Group, diameters: Sequence[float]) -> list[Option]:
    """The most preferred first."""
    lists = [considered(system, i, diameter) for i, diameter in zip(group.members, diameters, strict=True)]
    if group.same:
        named = [support.bearing for support in system.design.supports if support.bearing]
        shared = named[:1] or set(lists[0]).intersection(*lists[1:])
        options = [(bearing,) * len(lists) for bearing in shared]
    elif len(lists) == 1:
        options = [(bearing,) for bearing in lists[0]]
    else:
        options = _pairs(*lists)
    return sorted(options, key=lambda option: _preference(system, group, option))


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


def _preference(system: System, group: Group, option: Option) -> tuple[int, float, int, list[str]]:
    """Deep groove first, then the lightest; last, those that would need another bearing's help."""
    tier = max(_tier(system, index, bearing) for index, bearing in zip(group.members, option, strict=True))
    flanges = sum(TYPES[bearing.type].thrust_directions(bearing) for bearing in option)
    return tier, round(sum(bearing.mass_kg for bearing in option), 9), flanges, [b.designation for b in option]


def _tier(system: System, index: int, bearing: Bearing) -> int:
    support, kind = system.design.supports[index], TYPES[bearing.type]
    if system.design.shaft:
        needs_help = support.axial == "locating" and kind.thrust_directions(bearing) < 2
    else:
        induced = kind.induction(bearing) * support.radial_load if kind.induction else 0.0
        needs_help = not support.sense and induced > support.axial_load
    return 2 if needs_help else int(bearing.type != FIRST_CHOICE)


def unsuitable(system: System, index: int, bearing: Bearing, any_width: bool = False) -> Remark | None:
    """Why the bearing cannot go there, whatever its ratings."""
    support, seat, kind = system.design.supports[index], system.seats[index], TYPES[bearing.type]
    directions = kind.thrust_directions(bearing)
    if support.sense and not directions:
        return Remark("error", "axial_load_too_high", f"the {bearing.designation} takes no thrust.")
    if kind.induction and support.axial == "floating":
        return Remark("error", "bearing_unopposed", f"the {bearing.designation} cannot float.")
    # A user who names types or series may have something else to hold the shaft, so there they only rank last.
    if seat and support.axial == "locating" and directions < 2 and not (support.types or support.series):
        holds = "one way only" if directions else "neither way"
        return Remark("error", "not_located", f"the {bearing.designation} holds the shaft {holds}.")
    return too_wide(bearing, seat) if seat and not any_width else None
