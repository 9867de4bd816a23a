"""The bearings that sizing may put at each support, bore by bore."""

from collections.abc import Iterator
from typing import NamedTuple

from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.catalogue.kind import IN_STOCK, ON_REQUEST, RARE
from freecad_bearings.core.catalogue.types import FIRST_CHOICE, TYPES
from freecad_bearings.core.checks.seat import housing_misfit
from freecad_bearings.core.design.model import Design, Support
from freecad_bearings.core.selection.options import considered
from freecad_bearings.core.system.on_shaft import OnShaft
from freecad_bearings.core.wording import say


class Family(NamedTuple):
    """The types that one search takes, where the user leaves them open."""

    types: tuple[str, ...]
    opposed: str  # for a pair, which must be of one type
    floating: tuple[str, ...] = ()  # further types for a floating support
    rarity: int = IN_STOCK


_ROLLERS = ("cylindrical_roller", "spherical_roller")
DEEP_GROOVE = Family((FIRST_CHOICE,), FIRST_CHOICE)
FLOATING_ROLLERS = Family((FIRST_CHOICE,), FIRST_CHOICE, ("cylindrical_roller",))
STRONGER = Family((FIRST_CHOICE, "angular_contact_ball_double_row", *_ROLLERS), "tapered_roller")
FOR_THRUST = Family((FIRST_CHOICE, "angular_contact_ball_double_row"), "angular_contact_ball")
STIFFER = Family(_ROLLERS, "angular_contact_ball")
ANY = Family((*STRONGER.types, "self_aligning_ball"), "tapered_roller", rarity=RARE)


class Stock:
    def __init__(self, design: Design, family: Family) -> None:
        self.design, self.family = design, family
        self._system = OnShaft(design)
        self._lists: dict[tuple[str, float], list[Bearing]] = {}
        self._usual = [bore for bore in design.catalogue.bores if bore.is_integer() and _is_usual(bore)]
        self._named = next((s.bearing for s in design.supports if s.bearing and design.options.same_bearing), None)

    def named(self, support: Support) -> Bearing | None:
        return support.bearing or self._named

    def upwards(self, support: Support, least: float, fixed: float | None) -> Iterator[Bearing]:
        """By bore, and for each the most preferred first."""
        if named := self.named(support):
            yield named
            return
        for bore in [fixed] if fixed else self._bores(support):
            if fixed or bore >= least - 1e-6:
                yield from self._with_bore(support, bore)

    def bore_below(self, support: Support, diameter: float) -> float:
        smaller = (bore for bore in reversed(self._bores(support)) if bore < diameter - 1e-6)
        return next((bore for bore in smaller if self._with_bore(support, bore)), 0.0)

    def why_none(self, support: Support, least: float, fixed: float | None) -> tuple[str, str]:
        """What is the matter where `upwards` gives nothing, and the way out."""
        bore = say("a bore of {:mm.5}", fixed) if fixed else say("a bore of {:mm.3} or more", least)
        bore = bore if fixed or least else say("any bore")
        index = self.design.supports.index(support)
        bores = [fixed] if fixed else [bore for bore in self._bores(support) if bore >= least - 1e-6]
        there = [b for size in bores for b in considered(self._system, index, size) if self._is_wanted(support, b)]
        housed = [bearing for bearing in there if not housing_misfit(bearing, support)]
        if len(housed) < len(there):
            those = say("with {} ", bore) if fixed or least else ""
            fact = say("no stock bearing {}that would do fits the housing of {}.", those, support.name)
            return fact, "Enlarge the housing, or name a series."
        if not all(map(self._is_fast_enough, housed)):
            text = "no other stock bearing with {} may run at {:rpm.5}."
            return say(text, bore, self.design.operation.top_speed_rpm), "Lower the speed, or name a faster series."
        fact = say("there is no {}stock bearing for {} with {}.", "other " * bool(there), support.name, bore)
        return fact, "Free that diameter." if fixed else "Ask for less, or name a bearing of your own."

    def _bores(self, support: Support) -> list[float]:
        has_usual = not support.series or any(self._with_bore(support, bore) for bore in self._usual)
        return self._usual if has_usual else self.design.catalogue.bores

    def _with_bore(self, support: Support, bore: float) -> list[Bearing]:
        if (support.name, bore) not in self._lists:
            sharing = self.design.supports if self.design.options.same_bearing else (support,)
            first, *others = (self._suitable(one, bore) for one in sharing)
            self._lists[support.name, bore] = [b for b in first if all(b in other for other in others)]
        return self._lists[support.name, bore]

    def _suitable(self, support: Support, bore: float) -> list[Bearing]:
        index = self.design.supports.index(support)
        found = [
            bearing
            for bearing in considered(self._system, index, bore)
            if self._is_wanted(support, bearing) and self._is_fast_enough(bearing)
            if not housing_misfit(bearing, support)
        ]
        if "dirt" in self.design.operation.surroundings:
            found = [bearing for bearing in found if bearing.suffix.closure == "sealed"] or found
        return sorted(found, key=lambda b: (_rank(b), b.type != FIRST_CHOICE, b.mass_kg, b.designation))

    def _is_wanted(self, support: Support, bearing: Bearing) -> bool:
        kind = TYPES[bearing.type]
        directions, family = kind.thrust_directions(bearing), self.family
        if (support.sense and not directions) or (kind.induction and support.axial == "floating"):
            return False
        if support.series:
            return True
        if support.axial == "locating" and directions < 2 and (not support.types or kind.has_flanges):
            return False
        if support.axial == "floating" and kind.has_flanges and directions:
            return False
        usual = family.types + family.floating * (support.axial == "floating")
        allowed = support.types or ((family.opposed,) if support.sense else usual)
        return bearing.type in allowed and (_rank(bearing) <= family.rarity or _rank(bearing) == ON_REQUEST)

    def _is_fast_enough(self, bearing: Bearing) -> bool:
        operation = self.design.operation
        return operation.top_speed_rpm <= (bearing.speed_limit(operation.lubrication) or float("inf"))


def _is_usual(bore: float) -> bool:
    return bore <= 10 or bore in (12, 15, 17) or bore % 5 == 0


def _rank(bearing: Bearing) -> int:
    return TYPES[bearing.type].stock_rank(bearing)
