"""The order in which an experienced designer would buy bearings that all meet the requirements."""

from collections.abc import Sequence
from typing import NamedTuple

from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.catalogue.types import FIRST_CHOICE, TYPES
from freecad_bearings.core.checks.seat import shoulder_remarks
from freecad_bearings.core.system.system import System


class Drawbacks(NamedTuple):
    """The weightiest first. Options are sorted by this."""

    needs_help: bool  # another bearing must hold the shaft, or supply its thrust
    rubs: bool
    open_in_dirt: bool
    rarity: int
    bare_raceway: bool
    other_type: bool  # than deep groove
    outside: float  # counts only where no bore is given
    mass_kg: float
    needless_flanges: int


# What the winner has over another option, by the first drawback in which they differ
_MERITS = (
    "needs no other bearing's help",
    "does not rub on the shoulder",
    "is sealed",
    "is more usually in stock",
    "needs no hardened shaft",
    "is a deep groove bearing",
    "is smaller",
    "is lighter",
    "is simpler",
)


def drawbacks(system: System, members: Sequence[int], option: Sequence[Bearing]) -> Drawbacks:
    each = [_of_one(system, index, bearing) for index, bearing in zip(members, option, strict=True)]
    if len(each) == 1:
        return each[0]
    worst = Drawbacks(*map(max, zip(*each, strict=True)))
    return worst._replace(mass_kg=round(sum(one.mass_kg for one in each), 9))


def merit(winner: Drawbacks, other: Drawbacks) -> str:
    """The words that follow the winner's name."""
    first = next((i for i, (own, rival) in enumerate(zip(winner, other, strict=True)) if own != rival), None)
    return _MERITS[first] if first is not None and winner < other else "runs with less to object to"


def _of_one(system: System, index: int, bearing: Bearing) -> Drawbacks:
    design, seat = system.design, system.seats[index]
    support, kind = design.supports[index], TYPES[bearing.type]
    directions = kind.thrust_directions(bearing)
    needs_help = support.axial == "locating" and directions < 2 and bool(seat or support.axial_stated)
    if not seat and kind.induction and not support.sense:
        needs_help = needs_help or kind.induction(bearing) * support.radial_load > support.axial_load
    shoulder = shoulder_remarks(system.place(index, bearing)) if seat else ()
    return Drawbacks(
        needs_help=needs_help,
        rubs=any(remark.code == "shoulder_too_high" for remark in shoulder),
        open_in_dirt="dirt" in design.operation.surroundings and bearing.suffix.closure != "sealed",
        rarity=0 if support.series else kind.stock_rank(bearing),
        bare_raceway=bool(kind.bare_raceway(bearing)),
        other_type=bearing.type != FIRST_CHOICE,
        outside=0.0 if seat or support.bore else bearing.outside,
        mass_kg=bearing.mass_kg,
        needless_flanges=directions,
    )
