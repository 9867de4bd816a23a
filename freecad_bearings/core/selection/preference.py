"""The order in which an experienced designer would buy bearings that all meet the requirements."""

from collections.abc import Sequence
from typing import NamedTuple

from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.catalogue.kind import LESS_USUAL
from freecad_bearings.core.catalogue.types import FIRST_CHOICE, TYPES
from freecad_bearings.core.checks.seat import shoulder_remarks
from freecad_bearings.core.system.system import System

_SMALLER_BY = 2.0  # where any bore will do, another type must be so much smaller to be taken before a deep groove one


class Drawbacks(NamedTuple):
    """The weightiest first. Options are sorted by this."""

    needs_help: bool  # another bearing must hold the shaft, or supply its thrust
    rubs: bool
    open_in_dirt: bool
    rarity: int
    bare_raceway: bool
    outside: float  # counts only where no bore is given
    other_type: bool  # than deep groove
    mass_kg: float
    needless_flanges: int


# What the winner has over another option, by the first drawback in which they differ
_MERITS = (
    "needs no other bearing's help",
    "does not rub on the shoulder",
    "is sealed",
    "is more usually in stock",
    "needs no hardened shaft",
    "is smaller",
    "is a deep groove bearing",
    "is lighter",
    "is simpler",
)


def is_usual_bore(bore: float) -> bool:
    return bore.is_integer() and (bore < 20 or bore % 5 == 0)


def drawbacks(system: System, members: Sequence[int], option: Sequence[Bearing]) -> Drawbacks:
    each = [_of_one(system, index, bearing) for index, bearing in zip(members, option, strict=True)]
    if len(each) == 1:
        return each[0]
    worst = Drawbacks(*map(max, zip(*each, strict=True)))
    return worst._replace(mass_kg=round(sum(one.mass_kg for one in each), 9))


def merit(winner: Drawbacks, other: Drawbacks) -> str:
    """The words that follow the winner's name."""
    first = next((i for i, (own, rival) in enumerate(zip(winner, other, strict=True)) if own != rival), None)
    if first == Drawbacks._fields.index("outside") and other.other_type > winner.other_type:
        first += 1  # it may be the larger one
    return _MERITS[first] if first is not None and winner < other else "runs with less to object to"


def _of_one(system: System, index: int, bearing: Bearing) -> Drawbacks:
    design, seat = system.design, system.seats[index]
    support, kind = design.supports[index], TYPES[bearing.type]
    directions = kind.thrust_directions(bearing)
    needs_help = support.axial == "locating" and directions < 2 and bool(seat or support.axial_stated)
    if not seat and kind.induction and not support.sense:
        needs_help = needs_help or kind.induction(bearing) * support.radial_load > support.axial_load
    shoulder = shoulder_remarks(system.place(index, bearing)) if seat else ()
    any_bore, other_type = not (seat or support.bore), bearing.type != FIRST_CHOICE
    rarity = max(kind.stock_rank(bearing), LESS_USUAL * (any_bore and not is_usual_bore(bearing.bore)))
    return Drawbacks(
        needs_help=needs_help,
        rubs=any(remark.code == "shoulder_too_high" for remark in shoulder),
        open_in_dirt="dirt" in design.operation.surroundings and bearing.suffix.closure != "sealed",
        rarity=0 if support.series else rarity,
        bare_raceway=bool(kind.bare_raceway(bearing)),
        outside=any_bore * bearing.outside * (_SMALLER_BY if other_type else 1.0),
        other_type=other_type,
        mass_kg=bearing.mass_kg,
        needless_flanges=directions,
    )
