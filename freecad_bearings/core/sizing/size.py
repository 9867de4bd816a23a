"""Finds the lightest sound shaft, and its bearings, for a design's supports and loads."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from freecad_bearings.core.analysis.analyze import analyze
from freecad_bearings.core.analysis.judgement import Judgement
from freecad_bearings.core.catalogue.types import FIRST_CHOICE
from freecad_bearings.core.checks.remark import Remark, findings_of
from freecad_bearings.core.design.model import Design, Load, Support
from freecad_bearings.core.design.supports import takes_radial_load
from freecad_bearings.core.errors import InputError
from freecad_bearings.core.result.result import Result
from freecad_bearings.core.selection.search import Progress
from freecad_bearings.core.selection.trials import Verdict
from freecad_bearings.core.sizing import stock
from freecad_bearings.core.sizing.account import assumptions_of, sizing_of, things_to_do
from freecad_bearings.core.sizing.finishing import with_rings, with_second_keys
from freecad_bearings.core.sizing.job import Job, Obstacle, root_diameter
from freecad_bearings.core.sizing.search import Found, Search, Smaller
from freecad_bearings.core.sizing.seating import Seated
from freecad_bearings.core.sizing.stock import Family, Stock
from freecad_bearings.core.sizing.trial import Aims, Trial
from freecad_bearings.core.system.on_shaft import OnShaft
from freecad_bearings.core.wording import say

_OTHER_TYPES = 4.0  # on a bearing's mass: about what it costs more than a deep groove one
_DEARER = 0.85  # of the price: such bearings must bring the whole down to this
_OBJECTED = 2.0  # on the mass, for each warning that another type of bearing might avoid
_NEARLY = 0.9  # of a gear's widest bore: the next size would pass it
_OF_BEARINGS = ("life_too_short", "static_safety_low", "axial_load_too_high")

Outcome = tuple[Search, Found]


def size(design: Design, curves: bool = False, progress: Progress | None = None) -> Result:
    """Of a shaft's sections only the length and a through bore are kept. Named bearings stay.

    Where nothing will do, the result has the finding `cannot_be_sized`, and no supports and no shaft.
    `progress` is called with the share done, from 0 to 1, and may raise to cancel.
    """
    if design.shaft is None:
        raise InputError("shaft is missing. To size one, give its length_mm and the x_mm of each support and load.")
    sizer = _Sizer(progress)
    prepared = _prepared(design)
    try:
        result = sizer.result(prepared, any(load.mass_kg for load in design.loads), curves)
        if not result.passed:  # the shaft's own weight matters after all
            result = sizer.result(prepared, True, curves)
        if not result.passed:
            raise Obstacle("the lightest still has an error. " + result.findings[0].message, "")
    except Obstacle as obstacle:
        remark = Remark("error", "cannot_be_sized", say("no shaft will do: {}", obstacle.fact), obstacle.way_out)
        result = Result(design, (), None, (remark.finding(),), ())
    sizer.progress(1.0)
    return result


def _prepared(design: Design) -> Design:
    """With each bearing's middle at its x, and one that locates the shaft if the design leaves that open."""
    assert design.shaft
    design = replace(design, shaft=replace(design.shaft, origin="typed"))
    design = _with_teeth(design, [load for load in design.loads if load.gear and load.gear.kind == "worm"])
    if not any(support.axial_stated or not takes_radial_load(support) for support in design.supports):
        first = _located_by(design, design.supports[0])
        solved = OnShaft(first).estimate([None] * len(design.supports))
        loads = [max(step.radial for step in solved.carried(i)) for i in range(len(design.supports))]
        design = _located_by(design, design.supports[loads.index(min(loads))])
    system = OnShaft(design)
    places = (system.place(i, support.bearing).x for i, support in enumerate(design.supports))
    supports = (replace(s, x=x, against_shoulder=False) for s, x in zip(design.supports, places, strict=True))
    return replace(design, supports=tuple(supports))


def _with_teeth(design: Design, gears: Sequence[Load]) -> Design:
    """Cut on the shaft, unless the design says how they are joined to it."""
    cut = [load for load in gears if not (load.connection or load.hub.fit)]
    loads = (replace(load, connection="integral") if load in cut else load for load in design.loads)
    return replace(design, loads=tuple(loads))


def _located_by(design: Design, chosen: Support) -> Design:
    supports = tuple(replace(s, axial="locating") if s is chosen else s for s in design.supports)
    default = f"supports[{design.supports.index(chosen)}].axial = "
    defaults = tuple(f'{default}"locating"' if line.startswith(default) else line for line in design.defaults)
    return replace(design, supports=supports, defaults=defaults)


class _Sizer:
    def __init__(self, progress: Progress | None) -> None:
        self.progress, self.done = progress or (lambda _: None), 0.0
        self.met: set[str] = set()  # the codes of what has been in the way

    def tick(self) -> None:
        self.done += (1 - self.done) * 0.015
        self.progress(self.done)

    def result(self, design: Design, also_weighed: bool, curves: bool) -> Result:
        search, found = self._with_least_given_up(design, also_weighed)
        found = with_rings(search, found)
        sizing = sizing_of(search, found)
        result = analyze(_with_undercuts(search, found).design, curves)
        own = findings_of(things_to_do(search.job, found))
        return replace(result, sizing=sizing).with_more(own, assumptions_of(found))

    def _with_least_given_up(self, design: Design, also_weighed: bool) -> Outcome:
        obstacles = []
        for below_critical, whole_gear_limit in ((True, True), (False, True), (True, False), (False, False)):
            given_up = {"near_critical_speed": not below_critical, "gear_misaligned": not whole_gear_limit}
            if any(is_given_up and code not in self.met for code, is_given_up in given_up.items()):
                continue
            try:
                return self._with_teeth_if_need_be(design, Aims(below_critical, whole_gear_limit, also_weighed))
            except Obstacle as obstacle:
                obstacles.append(obstacle)
        raise obstacles[-1]

    def _with_teeth_if_need_be(self, design: Design, aims: Aims) -> Outcome:
        """A pinion that is too small for a bore is cut on the shaft; so is one whose rim makes the rest heavy."""
        try:
            keyed = self._on_best_bearings(Job(design), aims)
        except Obstacle as obstacle:
            pinion = obstacle.place.gear if obstacle.is_rim and obstacle.place else None
            if pinion is None or pinion.connection or pinion.hub.fit:
                raise
            return self._on_best_bearings(Job(_with_teeth(design, [pinion])), aims)
        for part in keyed[1].layout.parts:
            pinion = part.place.gear
            if not pinion or pinion.connection or pinion.hub.fit or part.place.slot in keyed[0].job.fixed:
                continue
            if part.diameter > _NEARLY * part.place.widest_bore:
                with suppress(Obstacle):
                    cut = self._on_best_bearings(Job(_with_teeth(design, [pinion])), aims)
                    if _price(cut[1]) < _DEARER * (_price(keyed[1]) + _mass_under_teeth(pinion, part)):
                        return cut
        return keyed

    def _on_best_bearings(self, job: Job, aims: Aims) -> Outcome:
        best: Outcome | None = None
        obstacles = []
        for family in _families(job):
            if best and not _could_gain(*best, family):
                continue
            search = Search(job, Stock(job.design, family), aims, self.tick)
            try:
                found = search.grown()
            except Obstacle as obstacle:
                obstacles += [obstacle] * (family is not stock.FOR_THRUST)
                self.met |= search.met
                continue
            # Trimming seldom takes off more than a fifth.
            if best is None or 0.8 * _price(found) < _DEARER * _price(best[1]):
                found = search.with_best_peak(search.trimmed(found))
                if best is None or _price(found) < _DEARER * _price(best[1]):
                    best = search, found
        if best is None:
            raise next((obstacle for obstacle in obstacles if obstacle.is_rim), obstacles[len(obstacles) // 2])
        return best[0], with_second_keys(*best)


def _mass_under_teeth(gear: Load, part: Seated) -> float:
    """Of a bored gear. Cut on the shaft, that steel counts as the shaft's."""
    return 7.85e-6 * math.pi / 4 * (root_diameter(gear) ** 2 - part.diameter**2) * (part.end - part.start)


def _needs_adjusting(job: Job) -> bool:
    """An opposed pair that sets a bevel's or a worm's mesh, or is clamped back to back, is no job for deep grooves."""
    design = job.design
    pair = [support for support in design.supports if support.sense]
    is_open = bool(pair) and not any(support.bearing or support.series or support.types for support in pair)
    return is_open and (job.is_back_to_back or any(o.gear and o.gear.kind != "cylindrical" for o in design.loads))


def _families(job: Job) -> Iterator[Family]:
    supports = job.design.supports
    if _needs_adjusting(job):
        yield from (stock.STRONGER, stock.STIFFER, stock.ANY)
        return
    yield stock.DEEP_GROOVE
    if not all(support.bearing or support.series or support.types for support in supports):
        if any(support.axial == "floating" for support in supports):
            yield stock.FLOATING_ROLLERS
        yield from (stock.STRONGER, stock.STIFFER)
        if any(max(place.thrust) for place in job.bearings):
            yield stock.FOR_THRUST
    if not all(support.bearing or support.series for support in supports):
        yield stock.ANY


def _objections(judgement: Judgement) -> int:
    return len(Verdict((), tuple(judgement.rated), True).objections)


def _price(found: Found) -> float:
    bearings = [part.bearing for part in found.layout.parts if part.bearing]
    bought = sum(bearing.mass_kg * (1 if bearing.type == FIRST_CHOICE else _OTHER_TYPES) for bearing in bearings)
    return float((found.layout.cost + bought) * _OBJECTED ** _objections(found.trial.judgement))


def _could_gain(search: Search, found: Found, family: Family) -> bool:
    """Only where the bearings are what makes the shaft heavy."""
    if family is stock.ANY:
        return False
    if _objections(found.trial.judgement):
        return True
    if family is stock.FOR_THRUST:
        return False
    is_soft = found.trial.bearings_share_at_gears > 0.7
    if family is stock.STIFFER or (is_soft and any(support.sense for support in search.job.design.supports)):
        return is_soft
    floats = family is stock.FLOATING_ROLLERS
    places = [place for place in search.job.bearings if place.support and (place.support.axial == "floating") == floats]
    seats = (search.thinner(found, place.slot) for place in places)
    return any(isinstance(outcome, Smaller) and outcome.code in _OF_BEARINGS for outcome in seats)


def _with_undercuts(search: Search, found: Found) -> Trial:
    """They let the grinding wheel run out of a seat, but are weaker than fillets."""
    trial, slots = found.trial, [place.slot for place in search.job.bearings]
    with suppress(Obstacle):
        while slots:
            cut = search.tried(found.wish, undercut=slots)
            weak = {shortfall.slot for shortfall in cut.shortfalls}
            if not weak:
                return cut
            slots = [slot for slot in slots if slot not in weak] if weak & set(slots) else []
    return trial
