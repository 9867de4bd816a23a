"""Grows a thin shaft until it meets everything, then takes off what it can spare.

What stops a diameter from being one size smaller is the requirement that decided it.
"""

import math
from collections.abc import Callable, Collection, Iterator
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.rating.clearance import clearance_classes
from freecad_bearings.core.selection.search import wants_more_clearance, with_class
from freecad_bearings.core.selection.trials import Verdict
from freecad_bearings.core.sizing.details import shaft_of
from freecad_bearings.core.sizing.job import Job, Obstacle
from freecad_bearings.core.sizing.layout import Layout, Wish, lay_out, peaks_of
from freecad_bearings.core.sizing.standards import HUB_SIZES, STEP_SIZES, below
from freecad_bearings.core.sizing.stiffness import Outlook
from freecad_bearings.core.sizing.stock import Stock
from freecad_bearings.core.sizing.trial import BEARING, REFINED, STIFFNESS, STRENGTH, Aims, Shortfall, Trial
from freecad_bearings.core.wording import say

_MOST_ROUNDS = 60
_MOST_ALIKE = 8  # bearings that fail in one way, where a larger one is no cure
_CURED_BY_SIZE = ("life_too_short", "static_safety_low", "axial_load_too_high", "retainer_overloaded")
_WORTHWHILE = 0.15  # the least share by which a figure must fall for each share of mass that is added
_SURE = 0.9  # of the rating that one bearing needed: one below it is not tried
_RECENT = 6  # shortfalls, among which the cause of an obstacle is sought
_BIT = 0.01  # mm
_WAYS_OUT = {
    STRENGTH: "Free that diameter, or take a stronger steel.",
    BEARING: "Free that bearing and its seat, or ask for less.",
    STIFFNESS: "Free the diameters, or bring the bearings nearer to the loads.",
    REFINED: "Free that bearing and its seat, or ask for less.",
}


class Found(NamedTuple):
    wish: Wish
    trial: Trial

    @property
    def layout(self) -> Layout:
        return self.trial.layout


class Smaller(NamedTuple):
    """Why a diameter is not the next size down."""

    diameter: float
    code: str
    fact: str


class Search:
    def __init__(self, job: Job, stock: Stock, aims: Aims, tick: Callable[[], None]) -> None:
        self.job, self.stock, self.aims, self.tick = job, stock, aims, tick
        self.met: set[str] = set()  # the codes of the shortfalls on the way
        self._trials: dict[object, Trial] = {}

    def grown(self, wish: Wish | None = None) -> Found:
        """Raises Obstacle."""
        by_hand = wish is None
        wish = wish or Wish((0.0,) * len(self.job.slots))
        history: list[Shortfall] = []
        for _ in range(_MOST_ROUNDS):
            try:
                trial = self.tried(wish, by_hand)
            except Obstacle as obstacle:
                if (mended := self._with_two_keys(wish, history, obstacle)) is None:
                    raise _after(history, obstacle) from None
                wish = mended
                continue
            if not trial.shortfalls and not by_hand:
                return Found(wish._replace(peak=trial.layout.peak), trial)
            if not trial.shortfalls:
                by_hand = False
                continue
            history += reversed(trial.shortfalls)
            self.met |= {shortfall.code for shortfall in trial.shortfalls}
            try:
                wish = self._mended(wish, trial, history)
            except Obstacle:
                if not by_hand:
                    raise
                by_hand = False  # pins are not the last word
        raise Obstacle(history[-1].fact, _WAYS_OUT[history[-1].kind])

    def trimmed(self, found: Found) -> Found:
        """One size at a time, and the slots in turn, so that none takes all that there is to spare."""
        found = self._pinned(found)
        stopped: set[int] = set()
        while True:
            before = found
            for slot in self._outside_in(found.layout):
                if slot not in stopped:
                    outcome = self.thinner(found, slot)
                    if isinstance(outcome, Found):
                        found = self._pinned(outcome)
                    elif outcome:
                        stopped.add(slot)
            if found is before:
                return self._on_lighter_bearings(found)

    def with_best_peak(self, found: Found) -> Found:
        """The peak was chosen while the shaft was still growing."""
        rivals = []
        for peak in peaks_of(self.job)[0]:
            with suppress(Obstacle):
                if peak != found.wish.peak:
                    rivals.append((lay_out(self.job, self.stock, self._needed(found)._replace(peak=peak)).cost, peak))
        if rivals and min(rivals)[0] < 0.97 * found.layout.cost:
            with suppress(Obstacle):
                rival = self.trimmed(self.grown(self._needed(found)._replace(peak=min(rivals)[1])))
                return min(found, rival, key=lambda one: one.layout.cost)
        return found

    def thinner(self, found: Found, slot: int) -> Found | Smaller | None:
        """With that slot one size smaller; or why not; or None where its neighbours do not let it be."""
        wish = self._lowered(found, slot)
        if wish is None:
            return None
        size, last = wish.floors[slot], None
        while True:
            try:
                layout = lay_out(self.job, self.stock, wish)
                if layout.diameters.get(slot, 0.0) >= found.layout.diameters[slot]:
                    return last
                trial = self.tried(wish)
            except Obstacle as obstacle:
                return last or Smaller(size, "mounting", obstacle.fact)
            size = layout.diameters.get(slot, size)
            if not trial.shortfalls:
                if layout.cost < found.layout.cost:
                    return Found(wish, trial)
                return last or Smaller(size, "mass", "its bearing or its holder would make the whole heavier.")
            worst = trial.shortfalls[0]
            last = Smaller(size, worst.code, worst.fact)
            if any(shortfall.rated is None or shortfall.slot != slot for shortfall in trial.shortfalls):
                other = next(s for s in trial.shortfalls if s.rated is None or s.slot != slot)
                last = Smaller(size, other.code, other.fact)
                if (eased := self._eased(found, wish, trial, slot)) is None:
                    return last
                wish = eased
                continue
            if worst.kind == STIFFNESS:
                return last
            wish = self._barring(wish, worst, but_the_strongest=True)

    def _eased(self, found: Found, wish: Wish, trial: Trial, slot: int) -> Wish | None:
        """A smaller bearing is narrower, which lengthens the step beside it. That may grow, if the whole gains."""
        beside = [s for s in trial.shortfalls if s.kind == STRENGTH and s.slot in (slot - 1, slot + 1)]
        if not (beside and slot % 2 and found.layout.part_at(slot).bearing):
            return None
        weak, diameters = beside[0].slot, trial.layout.diameters
        if weak is None or weak in self.job.fixed or weak not in diameters:
            return None
        eased = wish.with_floor(weak, diameters[weak] + _BIT)
        with suppress(Obstacle):
            layout = lay_out(self.job, self.stock, eased)
            return eased if layout.cost < found.layout.cost and layout.steps != trial.layout.steps else None
        return None

    def tried(self, wish: Wish, by_hand: bool = False, undercut: Collection[int] = ()) -> Trial:
        """In the clearance classes that the fits call for."""
        layout = lay_out(self.job, self.stock, wish)
        key = layout.steps, wish.two_keys, by_hand, frozenset(undercut)
        if key not in self._trials:
            self._trials[key] = self._in_best_classes(layout, wish, by_hand, undercut)
        return self._trials[key]

    def _in_best_classes(self, layout: Layout, wish: Wish, by_hand: bool, undercut: Collection[int]) -> Trial:
        shaft = shaft_of(self.job, layout, wish.two_keys, undercut)
        parts = [layout.part_at(place.slot) for place in self.job.bearings]
        ranks = [0] * len(parts)
        while True:
            self.tick()
            supports = []
            for support, part, rank in zip(self.job.design.supports, parts, ranks, strict=True):
                assert part.bearing
                bearing = with_class(part.bearing, clearance_classes(part.bearing)[rank]) if rank else part.bearing
                supports.append(replace(support, bearing=bearing, held_by=part.held_by, bore=None))
            trial = Trial(
                replace(self.job.design, shaft=shaft, supports=tuple(supports)),
                layout,
                self.aims,
                by_hand,
                self.job.fixed,
            )
            tight = (
                [] if by_hand else [i for i in self._too_tight(trial) if self._has_class(i, parts[i].bearing, ranks)]
            )
            if not tight:
                return trial
            for i in range(len(ranks)) if self.job.design.options.same_bearing else tight:
                ranks[i] += 1

    def _too_tight(self, trial: Trial) -> Iterator[int]:
        """More clearance is no cure here for tilt: the shaft is stiffened instead."""
        judgement = trial.judgement
        for index, (rated, errors) in enumerate(zip(judgement.rated, judgement.errors, strict=True)):
            is_hopeless = rated and any(e.code == "tilt_too_large" or e.margin < 0.8 for e in errors)
            if not is_hopeless and wants_more_clearance(Verdict((errors,), (rated,), True)):
                yield index

    def _has_class(self, index: int, bearing: Bearing | None, ranks: list[int]) -> bool:
        support = self.job.design.supports[index]
        is_free = not (self.stock.named(support) or support.clearance) and support.operating_clearance is None
        return bool(is_free and bearing and ranks[index] + 1 < len(clearance_classes(bearing)))

    def _mended(self, wish: Wish, trial: Trial, history: list[Shortfall]) -> Wish:
        layout, before = trial.layout, wish
        if trial.shortfalls[0].kind == STIFFNESS:
            return self._stiffened(wish, trial)
        for shortfall in trial.shortfalls:
            slot = shortfall.slot
            assert slot is not None
            if shortfall.rated:
                alike = [s for s in history if (s.code, s.slot) == (shortfall.code, slot)]
                if shortfall.code not in _CURED_BY_SIZE and alike[_MOST_ALIKE:]:
                    raise Obstacle(alike[0].fact, "Larger bearings do no better. Change the type or the conditions.")
                support = self.job.places[slot // 2].support
                if support and not self.stock.named(support):
                    wish = self._barring(wish, shortfall)
            elif slot not in self.job.fixed:
                diameter = layout.diameters.get(slot) or max(s.diameter for s in layout.steps if s.slot == slot)
                # A little short of what the margin calls for, since the shaft's size and notches change with it
                wanted = max(diameter + _BIT, 0.95 * diameter * max(shortfall.margin, 0.02) ** (-1 / 3))
                wish = wish.with_floor(slot, max(wish.floors[slot], wanted))
            elif shortfall.code.startswith("key"):
                wish = wish._replace(two_keys=wish.two_keys | {slot})
        if wish == before and trial.shortfalls[0].kind == REFINED:
            return self._thickened(wish, trial, history)
        if wish == before:
            raise Obstacle(trial.shortfalls[0].fact, _WAYS_OUT[trial.shortfalls[0].kind])
        return wish

    def _thickened(self, wish: Wish, trial: Trial, history: list[Shortfall]) -> Wish:
        """Less tilt lengthens the life of a bearing that is given."""
        worst = trial.shortfalls[0]
        earlier = [s for s in history[:-1] if (s.kind, s.slot) == (REFINED, worst.slot)]
        if earlier and worst.margin < 1.003 * earlier[-1].margin:
            raise Obstacle(worst.fact, _WAYS_OUT[REFINED])
        first, last = (extreme(place.slot for place in self.job.bearings) for extreme in (min, max))
        for slot, diameter in trial.layout.diameters.items():
            if first < slot < last and slot not in self.job.fixed:
                wish = wish.with_floor(slot, diameter + _BIT)
        return wish

    def _barring(self, wish: Wish, shortfall: Shortfall, but_the_strongest: bool = False) -> Wish:
        """Without the bearing that fell short, and those of its type that are far weaker than it would have to be."""
        rated = shortfall.rated
        assert rated and shortfall.slot is not None
        place, failed = self.job.places[shortfall.slot // 2], rated.bearing
        assert place.support
        least_C = _SURE * (rated.required_C or 0.0) * (shortfall.kind == BEARING and shortfall.code == "life_too_short")
        least_C0 = _SURE * rated.required_static_safety * rated.static_load
        names = {failed.designation.removesuffix(f" {failed.suffix.clearance}"), failed.designation}
        for bearing in self.stock.upwards(place.support, failed.bore, self.job.fixed.get(place.slot)):
            if bearing.type != failed.type:
                continue
            if least_C > bearing.C or least_C0 > bearing.C0:
                names.add(bearing.designation)
            elif bearing.bore > failed.bore and 2 * least_C < bearing.C:
                break
        strongest = max(self.stock.upwards(place.support, failed.bore, failed.bore), key=lambda bearing: bearing.C)
        if but_the_strongest and strongest.C > failed.C:  # its figures are the ones that explain the seat
            names.discard(strongest.designation)
        sharing = self.job.bearings if self.job.design.options.same_bearing else [place]
        return wish._replace(barred=wish.barred | {(one.name, name) for one in sharing for name in names})

    def _stiffened(self, wish: Wish, trial: Trial) -> Wish:
        """Adds metal where the forecast says that it does most, until that foresees enough."""
        layout, before = trial.layout, wish
        outlook = Outlook(layout, [shortfall.forecast() for shortfall in trial.shortfalls if shortfall.forecast])
        wish, excess = wish._replace(peak=layout.peak), outlook.excess(layout)
        while excess > 0:
            moves = []
            for slot, diameter in layout.diameters.items():
                if slot in self.job.fixed:
                    continue
                moved = wish.with_floor(slot, diameter * (1 + min(excess, 2.0) / 10) + _BIT)
                with suppress(Obstacle):
                    other = lay_out(self.job, self.stock, moved)
                    left = outlook.excess(other)
                    # The last step may overshoot, and is not to be blamed for that.
                    gain = (excess - left) / max(math.log(other.cost / layout.cost), 1e-4)
                    if gain > _WORTHWHILE or not left:
                        moves.append((gain, left, moved, other))
            if not moves:
                break
            _, excess, wish, layout = max(moves, key=lambda move: move[0])
        if wish.floors == before.floors:
            raise self._too_soft(wish, trial)
        return wish._replace(peak=before.peak if trial.by_hand else wish.peak)

    def _too_soft(self, wish: Wish, trial: Trial) -> Obstacle:
        worst = trial.shortfalls[0]
        assert worst.forecast
        if worst.forecast().of_the_bearings > 0.7:
            return Obstacle(worst.fact + " Most of that is the bearings' own give.", "Take stiffer bearings.")
        for slot, diameter in trial.layout.diameters.items():
            try:
                lay_out(self.job, self.stock, wish.with_floor(slot, diameter + _BIT))
            except Obstacle as obstacle:
                return _after([worst], obstacle)
        return Obstacle(worst.fact, _WAYS_OUT[STIFFNESS])

    def _with_two_keys(self, wish: Wish, history: list[Shortfall], obstacle: Obstacle) -> Wish | None:
        """Where a hub has grown for its key's sake, and can grow no more."""
        slots = {s.slot for s in history if s.code.startswith("key") and s.slot is not None} - wish.two_keys
        if not slots or obstacle.is_rim:
            return None
        return Wish((0.0,) * len(wish.floors), two_keys=wish.two_keys | slots)

    def _pinned(self, found: Found) -> Found:
        """With every floor at its diameter, so that lowering one leaves the others as they are."""
        diameters = found.layout.diameters
        root = diameters[found.layout.peak] if found.layout.peak % 2 else None  # only a shoulder may pass a worm's
        top = below(STEP_SIZES, root + _BIT) if root else math.inf
        wish = found.wish._replace(floors=tuple(min(diameters.get(slot, 0.0), top) for slot in self.job.slots))
        with suppress(Obstacle):
            if lay_out(self.job, self.stock, wish).steps == found.layout.steps:
                return Found(wish, found.trial)
        return found

    def _needed(self, found: Found) -> Wish:
        """With floors only where a requirement holds a diameter up, and not a neighbour's shoulder."""
        wish = found.wish
        for slot in found.layout.diameters:
            if (lowered := self._lowered(found, slot)) is None:
                continue
            with suppress(Obstacle):
                if lay_out(self.job, self.stock, lowered).steps == found.layout.steps:
                    wish = wish.with_floor(slot, 0.0)
        return wish

    def _lowered(self, found: Found, slot: int) -> Wish | None:
        diameter, wish = found.layout.diameters.get(slot), found.wish._replace(ringed=frozenset())
        if diameter is None or slot in self.job.fixed:
            return None
        support = self.job.places[slot // 2].support if slot % 2 else None
        if support is None:
            size = below(HUB_SIZES if slot % 2 else STEP_SIZES, diameter)
            return wish.with_floor(slot, size) if size else None
        size = self.stock.bore_below(support, diameter)
        sharing = self.job.bearings if self.job.design.options.same_bearing else [self.job.places[slot // 2]]
        again = {(p.name, b.designation) for p in sharing for b in self.stock.upwards(support, size, size)}
        for place in sharing:
            wish = wish.with_floor(place.slot, size)
        return wish._replace(barred=wish.barred - again) if size else None

    def _on_lighter_bearings(self, found: Found) -> Found:
        """Some were barred for the tilt that they had on a thinner shaft."""
        for place in self.job.bearings:
            assert place.support
            bore = found.layout.diameters[place.slot]
            for bearing in self.stock.upwards(place.support, bore, bore):
                own = found.layout.part_at(place.slot).bearing
                rated = found.trial.judgement.rated[self.job.bearings.index(place)]
                if bearing is own:
                    break
                if rated and bearing.type == rated.bearing.type and (rated.required_C or 0.0) > bearing.C:
                    continue
                wish = found.wish._replace(barred=found.wish.barred - {(place.name, bearing.designation)})
                with suppress(Obstacle):
                    if not (trial := self.tried(wish)).shortfalls and trial.layout.cost < found.layout.cost:
                        return self.trimmed(Found(wish, trial))
        return found

    def _outside_in(self, layout: Layout) -> list[int]:
        return sorted(layout.diameters, key=lambda slot: -abs(slot - layout.peak))


def _after(history: list[Shortfall], obstacle: Obstacle) -> Obstacle:
    """With the shortfall that drove the search into it."""
    slot = obstacle.place.slot if obstacle.place else None
    last = [s for s in history[-_RECENT:] if s.slot in (slot, None) and s.code != "proportion"]
    if not last:
        return obstacle
    fact = say("{} But {}", last[-1].fact, obstacle.fact)
    return Obstacle(fact, obstacle.way_out, obstacle.place, obstacle.is_rim)
