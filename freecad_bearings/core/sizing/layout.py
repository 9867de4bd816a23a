"""From least diameters to a shaft that can be assembled.

The diameters rise from both ends to one peak. Every part slides on from the end on its side of the peak, up to a
shoulder. So each flank is laid out from its end inwards, and each step is as thin as those before it allow.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.shaft.retainers import NUT_OVERLAP, Nut
from freecad_bearings.core.sizing.job import Job, Obstacle, Place
from freecad_bearings.core.sizing.seating import BEFORE_A_THREAD, Seated, held, length_of
from freecad_bearings.core.sizing.standards import HUB_SIZES, STEP_SIZES, at_least, below
from freecad_bearings.core.sizing.stock import Stock
from freecad_bearings.core.wording import say

_SHORTEST_STEP = 6.0  # mm; a shorter free length goes to the seat after it
_SHORTEST_PEAK = 3.0
_LEAD_IN = 0.9  # mm by which the diameter before a seat is smaller
_BEARING_WEIGHT = 0.2  # with which a bearing's mass counts beside the shaft's
_MAKESHIFT = 1.3  # on the cost, for each part that has no proper holder
_CLOSE = 1e-6


class Wish(NamedTuple):
    """What the search varies."""

    floors: tuple[float, ...]  # the least diameter of each slot
    barred: frozenset[tuple[str, str]] = frozenset()  # supports, and the bearings that will not do there
    peak: int | None = None  # a slot; None leaves it to the layout
    two_keys: frozenset[int] = frozenset()
    ringed: frozenset[int] = frozenset()  # floating bearings that get a ring though its groove is under load

    def with_floor(self, slot: int, diameter: float) -> "Wish":
        return self._replace(floors=(*self.floors[:slot], diameter, *self.floors[slot + 1 :]))


class Step(NamedTuple):
    role: str  # seat, thread, free, abutment, collar or end
    slot: int  # the one whose floor moves it
    start: float
    end: float
    diameter: float
    part: Seated | None  # on it; or, for a shoulder, against it


class Layout(NamedTuple):
    steps: tuple[Step, ...]
    parts: tuple[Seated, ...]
    peak: int
    mass_kg: float

    @property
    def cost(self) -> float:
        bearings = sum(part.bearing.mass_kg for part in self.parts if part.bearing)
        return (self.mass_kg + _BEARING_WEIGHT * bearings) * _MAKESHIFT ** sum(p.is_makeshift for p in self.parts)

    @property
    def diameters(self) -> dict[int, float]:
        """Of the slots that have a step of their own."""
        return {step.slot: step.diameter for step in self.steps if step.role in ("seat", "free")}

    def part_at(self, slot: int) -> Seated:
        return self.parts[slot // 2]

    def step_at(self, x: float) -> Step:
        """At a shoulder, the thinner."""
        there = (step for step in self.steps if step.start - _CLOSE <= x <= step.end + _CLOSE)
        return min(there, key=lambda step: step.diameter)


def peaks_of(job: Job) -> tuple[list[int], list[int]]:
    """The slots where the peak may be: between the bearings, and failing that, outside."""
    cut = [place for place in job.places if place.joint == "integral"]
    if cut[1:]:
        fact = say("the teeth of both {} and {} are cut on the shaft.", cut[0].name, cut[1].name)
        raise Obstacle(fact, "Sizing allows one such gear. Key the larger.")
    if cut:
        return [cut[0].slot], []
    first, last = (extreme(place.slot for place in job.bearings) for extreme in (min, max))
    if job.is_back_to_back:  # as on a pinion's shaft: one bearing against the head, and a nut behind the other
        first, last = first - 2 * (first > 1), last + 2 * (last < job.slots[-2])
    free = job.slots[::2]
    return [slot for slot in free if first < slot < last], [slot for slot in free if not first < slot < last]


def lay_out(job: Job, stock: Stock, wish: Wish) -> Layout:
    """Raises Obstacle."""
    if wish.peak is not None:
        return _with_peak(job, stock, wish, wish.peak)
    obstacles = []
    for peaks in peaks_of(job):
        layouts = []
        for peak in peaks:
            try:
                layouts.append(_with_peak(job, stock, wish, peak))
            except Obstacle as obstacle:
                obstacles.append(obstacle)
        if layouts:
            return min(layouts, key=lambda layout: layout.cost)
    raise obstacles[0]


def _with_peak(job: Job, stock: Stock, wish: Wish, peak: int, shared: Bearing | None = None) -> Layout:
    left, right = _Flank(job, stock, wish, 1, shared), _Flank(job, stock, wish, -1, shared)
    for place in job.places:
        if place.slot <= peak:
            left.add(place)
    for place in reversed(job.places):
        if place.slot >= peak:
            right.add(place)
    if peak % 2:  # both flanks end with the gear
        teeth = left.steps.pop()._replace(end=right.steps.pop().end)
        steps, parts = [*left.steps, teeth, *right.steps[::-1]], [*left.parts, *right.parts[-2::-1]]
    else:
        _close_peak(job, wish, peak, left, right)
        steps, parts = [*left.steps, *right.steps[::-1]], [*left.parts, *right.parts[::-1]]
    bearings = [part.bearing for part in parts if part.bearing]
    if job.design.options.same_bearing and not shared and len(set(bearings)) > 1:
        return _with_peak(job, stock, wish, peak, max(bearings, key=lambda bearing: (bearing.bore, bearing.mass_kg)))
    volume = sum((step.end - step.start) * (step.diameter**2 - job.bore**2) for step in steps) * math.pi / 4
    return Layout(tuple(steps), tuple(parts), peak, volume * (job.shaft.material.density_kg_m3 or 7850) * 1e-9)


class _Flank:
    def __init__(self, job: Job, stock: Stock, wish: Wish, inwards: int, shared: Bearing | None) -> None:
        self.job, self.stock, self.wish, self.inwards, self.shared = job, stock, wish, inwards, shared
        self.edge = 0.0 if inwards > 0 else job.length  # as far as it is laid out
        self.steps: list[Step] = []
        self.parts: list[Seated] = []

    @property
    def last(self) -> Seated | None:
        return self.parts[-1] if self.parts else None

    def room_to(self, x: float) -> float:
        return round(self.inwards * (x - self.edge), 9)

    def run_to(self, x: float, role: str, slot: int, diameter: float, part: Seated | None) -> None:
        self.steps.append(Step(role, slot, min(self.edge, x), max(self.edge, x), diameter, part))
        self.edge = x

    def free_diameter(self, slot: int) -> float:
        """Of the free length after the last part."""
        last, fixed = self.last, self.job.fixed.get(slot)
        if fixed and last and fixed < last.least_shoulder - 0.05:
            text = "{} needs a shoulder of {:Ø}, and the diameter beside it is fixed at {:Ø}."
            raise Obstacle(say(text, last.place.name, last.least_shoulder, fixed), "Free that diameter, or raise it.")
        if fixed or not last:
            return fixed or 0.0
        least = last.abutment if last.has_shoulder else last.diameter
        floor = self.wish.floors[slot]
        return least if floor <= least else at_least(STEP_SIZES, floor)

    def abut(self, diameter: float, room: float) -> None:
        """Puts a low step before the last bearing if `diameter` would be too high a shoulder."""
        if (last := self.last) is None:
            return
        good, rubs = last.highest_shoulders
        if diameter <= good:
            return
        length = max(3.0, float(round(last.diameter / 10)))
        if room >= length + 2 or (diameter > rubs and room >= 1):
            length = length if room >= length + 2 else room
            self.run_to(self.edge + self.inwards * length, "abutment", last.place.slot, last.abutment, last)
        elif diameter > rubs:
            text = "the step of {:Ø} beside {} would rub on its outer ring, and there is no room for a lower one."
            raise Obstacle(say(text, diameter, last.place.name), "Move them apart.", last.place)

    def add(self, place: Place) -> None:
        slot = place.slot - self.inwards
        free = self.free_diameter(slot)
        part = self._seat(place, free)
        begins = part.outer_face - self.inwards * length_of(part.holder)
        room, last = self.room_to(begins), self.last
        if self._has_own_step(part):
            if last:
                self.abut(free, room)
            if self.room_to(begins) > 0:
                diameter = free or min(_widest_before(part), below(STEP_SIZES, part.diameter - _LEAD_IN))
                self.run_to(begins, *(("free", slot) if last or free else ("end", place.slot)), diameter, last or part)
        elif not self._shares_seat(part):
            self.abut(part.diameter, room)
        if isinstance(part.holder, Nut):
            self.run_to(part.outer_face + self.inwards * NUT_OVERLAP, "thread", place.slot, part.diameter, part)
        self.run_to(part.inner_face, "seat", place.slot, part.diameter, part)
        self.parts.append(part)

    def _shares_seat(self, part: Seated) -> bool:
        """As two bearings side by side do."""
        last = self.last
        if not (last and last.bearing and part.bearing and last.diameter == part.diameter):
            return False
        return self.room_to(part.outer_face) < max(_SHORTEST_STEP, part.bearing.width / 2)

    def _has_own_step(self, part: Seated) -> bool:
        """Whether the free length before it has."""
        room = self.room_to(part.outer_face) - length_of(part.holder)
        if self._shares_seat(part) or room < _SHORTEST_PEAK - 1:
            return False
        if part.place.slot - self.inwards in self.job.fixed:
            return True
        if self.last is None:
            return room >= max(_SHORTEST_STEP, part.diameter / 2) and _widest_before(part) > self.job.bore / 0.7
        return room >= (BEFORE_A_THREAD if isinstance(part.holder, Nut) else _SHORTEST_STEP)

    def _seat(self, place: Place, free: float) -> Seated:
        """The thinnest that will do, or one size more if that has room for a holder."""
        first = refused = None
        for bare in self._candidates(place):
            if first and bare.diameter > first.diameter * 1.2:
                break
            room = self.room_to(bare.outer_face)
            if room < 0 or not -_CLOSE <= bare.inner_face <= self.job.length + _CLOSE or bare.end - bare.start < 3:
                refused = refused or self._no_room(bare)
                if bare.bearing and bare.diameter < 2 * refused[0]:
                    continue
                break
            if self._shares_seat(bare):
                return bare._replace(held_by="spacer")
            part = held(self.job, bare, room, self.last is None, place.slot in self.wish.ringed)
            if self._has_own_step(part):
                before, widest = free, _widest_before(part)
            else:
                before, widest = self.last.least_shoulder if self.last else 0.0, part.diameter
            gear = place.gear.gear if place.gear and place.joint == "integral" else None
            if gear and gear.kind == "worm" and self.last:  # its thread may run out into a shoulder above its root
                widest = max(widest, min(self.last.abutment, gear.pitch_diameter))
            if before > widest + 0.05:
                if place.slot in self.job.fixed or self.shared:
                    refused = refused or self._too_thin(part, before)
            elif not (part.is_makeshift and part.bearing):
                return self._with_rim(part)
            else:
                first = first or part
        if first:
            return first
        if refused:
            raise refused[1]
        if place.support:
            least = max(self.wish.floors[place.slot], free)
            raise Obstacle(*self.stock.why_none(place.support, least, self.job.fixed.get(place.slot)), place)
        raise Obstacle(say("{} would need more than {:Ø}.", place.name, HUB_SIZES[-1]), "Check the loads.", place)

    def _candidates(self, place: Place) -> Iterator[Seated]:
        fixed, last = self.job.fixed.get(place.slot), self.last
        least = max(self.wish.floors[place.slot], self.job.least_at(place), last.diameter if last else 0.0)
        if place.support is None:
            for size in [fixed] if fixed else HUB_SIZES:
                if fixed or size >= least - _CLOSE:
                    yield Seated(place, self.inwards, float(size), *place.hub_extent(size))
            return
        for bearing in [self.shared] if self.shared else self.stock.upwards(place.support, least, fixed):
            if (place.name, bearing.designation) not in self.wish.barred:
                start, end = bearing.extent(place.support.sense or 1)
                yield Seated(place, self.inwards, bearing.bore, place.x + start, place.x + end, bearing)

    def _with_rim(self, part: Seated) -> Seated:
        place = part.place
        if part.diameter > place.widest_bore and place.joint != "integral" and place.slot not in self.job.fixed:
            fact = say("{} would need a bore of {:Ø}, which leaves it no rim.", place.name, part.diameter)
            raise Obstacle(fact, "Enlarge the wheel, or move it nearer to a bearing.", place, is_rim=True)
        return part

    def _no_room(self, part: Seated) -> tuple[float, Obstacle]:
        place, last = part.place, self.last
        what = say("the {} at {}", part.bearing.designation, place.name) if part.bearing else f"the hub of {place.name}"
        if last:
            fact = say("{} and {} are too close: {} has no room.", last.place.name, place.name, what)
            return part.diameter, Obstacle(fact, "Move them apart, or shorten the hub.", place)
        fact = say("{}, {:mm.4} wide, has no room at x = {:mm.5}.", what, part.end - part.start, place.x)
        return part.diameter, Obstacle(fact, "Its x is its middle: move it inwards, or lengthen the shaft.", place)

    def _too_thin(self, part: Seated, before: float) -> tuple[float, Obstacle]:
        place = part.place
        if place.joint == "integral":
            text = "the teeth of {} have a root of {:Ø}, and the shaft beside them needs {:Ø}."
            return part.diameter, Obstacle(say(text, place.name, part.diameter, before), "Enlarge the gear.", place)
        text = "{} has a bore of {:Ø}, and cannot pass the {:Ø} that the shaft needs before it."
        way_out = "Allow different bearings." if self.shared else "Free that diameter or bearing, or take a larger one."
        return part.diameter, Obstacle(say(text, place.name, part.diameter, before), way_out, place)


def _widest_before(part: Seated) -> float:
    """A lock washer's tab must pass it, and a hub slide freely. A bearing may share its size with a seal's land."""
    if isinstance(part.holder, Nut):
        return below(STEP_SIZES, part.holder.tab_to_bore_mm)
    if part.place.joint == "integral" or part.bearing:
        return part.diameter
    return below(STEP_SIZES, part.diameter - _LEAD_IN)


def _close_peak(job: Job, wish: Wish, slot: int, left: _Flank, right: _Flank) -> None:
    """Where one side needs the higher shoulder, and there is room, it gets a short collar."""
    room = left.room_to(right.edge)
    if room < _SHORTEST_PEAK:
        names = " and ".join(flank.last.place.name for flank in (left, right) if flank.last)
        raise Obstacle(say("there is no room for a shoulder beside {}.", names), "Move the parts apart.")
    flanks = [flank for flank in (left, right) if flank.last]
    flanks.sort(key=lambda flank: flank.last.least_shoulder if flank.last else 0.0)
    lower, higher = flanks[0], flanks[-1]
    assert higher.last
    body = lower.free_diameter(slot) if flanks[1:] else max(job.fixed.get(slot, 0.0), wish.floors[slot], job.least)
    collar = higher.last.abutment if higher.last.has_shoulder else higher.last.diameter
    length = max(5.0, float(round(collar / 6)))
    if collar > body and (room >= 3 * length + _SHORTEST_STEP or (slot in job.fixed and room >= length + 2)):
        higher.run_to(higher.edge + higher.inwards * length, "collar", slot, collar, higher.last)
        against = lower.last
    else:
        body = max(body, higher.free_diameter(slot))
        against = higher.last
        higher.abut(body, room - _SHORTEST_PEAK)
    if flanks[1:]:
        lower.abut(body, left.room_to(right.edge) - _SHORTEST_PEAK)
    left.run_to(right.edge, "free", slot, body, against)
