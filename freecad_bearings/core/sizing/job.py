"""What is to be sized: the places along the shaft that get a seat, and the diameters that the user has fixed.

The diameters to be found are numbered as slots: 0 is before the first place, 1 is its seat, 2 lies between it and the
second, and so on.
"""

from bisect import bisect
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from freecad_bearings.core.design.model import Design, Load, Support
from freecad_bearings.core.errors import InputError
from freecad_bearings.core.fatigue.metal import metal_of
from freecad_bearings.core.fatigue.parallel_keys import standard_key
from freecad_bearings.core.shaft.loads import load_cases
from freecad_bearings.core.sizing.standards import HUB_SIZES, STEP_SIZES, at_least
from freecad_bearings.core.wording import say

_HUB_LENGTH = 1.5  # of the diameter, where a hub's length is not given
_SHARE = 0.4  # of the way to its neighbour, the most that such a hub takes
_SLENDEREST = 60  # a free length over its diameter; a thinner shaft chatters in the lathe
_LEAST_KEYED = 8.0  # mm
_THICK_BLANK = 300.0  # mm, for the yield strength of a shaft whose size is not known yet


class Obstacle(Exception):
    """What stands in the way."""

    def __init__(self, fact: str, way_out: str, place: "Place | None" = None, is_rim: bool = False) -> None:
        super().__init__(fact)
        self.fact, self.way_out, self.place, self.is_rim = fact, way_out, place, is_rim


@dataclass(frozen=True, eq=False)
class Place:
    """A bearing, or a hub with the loads that act on it."""

    name: str
    x: float
    slot: int = 0
    support: Support | None = None
    loads: tuple[Load, ...] = ()
    joint: str | None = None  # a hub's connection
    reach: tuple[float, float] = (0.0, 0.0)  # of a hub, before and after x; the most, if it stretches
    stretches: bool = False
    thrust: tuple[float, float] = (0.0, 0.0)  # the greatest that pushes the part towards −x, and towards +x

    def hub_extent(self, diameter: float) -> tuple[float, float]:
        before, after = self.reach
        if self.stretches:
            length = 2 * round(_HUB_LENGTH * diameter / 2)
            before = min(before, max(length / 2, length - after))
            after = min(after, length - before)
        return self.x - before, self.x + after

    @property
    def gear(self) -> Load | None:
        return next((load for load in self.loads if load.gear), None)

    @property
    def widest_bore(self) -> float:
        """That leaves a wheel its rim, over the keyway."""
        bores = [0.75 * drive.diameter for load in self.loads if (drive := load.pulley or load.sprocket)]
        bores += [(root_diameter(load) - 4 * _module(load)) / 1.15 for load in self.loads if load.gear]
        return min(bores, default=float("inf"))


def _module(load: Load) -> float:
    assert load.gear
    return load.gear.module or load.gear.pitch_diameter / (10 if load.gear.kind == "worm" else 20)


def root_diameter(load: Load) -> float:
    assert load.gear
    return round(load.gear.pitch_diameter - 2.5 * _module(load), 2)


def tip_diameter(load: Load) -> float:
    assert load.gear
    return round(load.gear.pitch_diameter + 2 * _module(load), 2)


class Job:
    def __init__(self, design: Design) -> None:
        assert design.shaft
        self.design, self.shaft, self.length = design, design.shaft, design.shaft.length
        self.bore = min(section.bore for section in self.shaft.sections)
        self.yield_strength = metal_of(self.shaft.material, self.shaft.blank_diameter or _THICK_BLANK).yield_strength
        places = sorted([*_bearings(design), *_hubs(design)], key=lambda place: place.x)
        self.places = [replace(self._bounded(place, places), slot=2 * i + 1) for i, place in enumerate(places)]
        self.slots = range(2 * len(places) + 1)
        self.bearings = [next(p for p in self.places if p.support is support) for support in design.supports]
        self.fixed = self._fixed()
        supports = sorted(support.x for support in design.supports)
        span = max(end - start for start, end in pairwise([0.0, *supports, self.length]))
        self.least = at_least(STEP_SIZES, max(4.0, span / _SLENDEREST, self.bore / 0.7))
        keyed = (size for size in HUB_SIZES if size >= _LEAST_KEYED and self.has_wall(size, standard_key(size).depth))
        self._least_keyed = next(keyed, HUB_SIZES[-1])

    @property
    def is_back_to_back(self) -> bool:
        senses = [place.support.sense for place in self.places if place.support and place.support.sense]
        return senses[:1] == [1] and senses[-1] == -1

    def has_wall(self, diameter: float, depth: float) -> bool:
        """Whether a slot that deep leaves as much metal again, for which alone the notch factors hold."""
        return not self.bore or (diameter - self.bore) / 2 - depth >= max(depth, diameter / 8)

    def least_at(self, place: Place) -> float:
        return max(self.least, self._least_keyed) if place.joint == "key" else self.least

    def x_of(self, slot: int) -> float:
        """The middle of a place, or of the free length between two."""
        if slot % 2:
            return self.places[slot // 2].x
        before = self.places[slot // 2 - 1] if slot else None
        after = self.places[slot // 2] if slot < self.slots[-1] else None
        if before is None or after is None:
            return self.length if before else 0.0
        start, end = (p.x + (0 if p.stretches else way * p.reach[way > 0]) for p, way in ((before, 1), (after, -1)))
        return (start + end) / 2

    def _bounded(self, place: Place, places: Sequence[Place]) -> Place:
        if place.support:
            return place
        if not place.stretches:
            if place.reach[0] > place.x + 1e-6 or place.x + place.reach[1] > self.length + 1e-6:
                text = "the hub of {}, {:mm.5} long about x = {:mm.5}, reaches past the end of the shaft."
                raise Obstacle(say(text, place.name, sum(place.reach), place.x), "Its x is the middle of the hub.")
            return place
        rooms = [place.x, self.length - place.x]
        for other in places:
            if other is not place:
                after = other.x > place.x
                distance = abs(other.x - place.x) - other.reach[not after]
                rooms[after] = min(rooms[after], float(int(_SHARE * max(distance, 0.0))))
        return replace(place, reach=(rooms[0], rooms[1]))

    def _fixed(self) -> dict[int, float]:
        wanted = [(self._slot_at(x, diameter), diameter) for x, diameter in self.shaft.fixed_diameters]
        for place in self.places:
            if support := place.support:
                bores = (support.bore, support.bearing and support.bearing.bore)
                wanted += [(place.slot, bore) for bore in bores if bore]
            elif place.joint == "integral" and place.gear and all(slot != place.slot for slot, _ in wanted):
                wanted.append((place.slot, root_diameter(place.gear)))
        fixed: dict[int, float] = {}
        for slot, diameter in wanted:
            if abs(fixed.setdefault(slot, diameter) - diameter) > 0.05:
                text = "The diameter at x = {:g} mm is fixed twice, as {:g} and as {:g} mm. Keep one."
                raise InputError(text.format(self.x_of(slot), fixed[slot], diameter))
        return fixed

    def _slot_at(self, x: float, diameter: float) -> int:
        def miss(place: Place) -> float:
            if place.support or place.stretches:
                return abs(x - place.x) - diameter / 8
            return max(place.x - place.reach[0] - x, x - place.x - place.reach[1])

        nearest = min(self.places, key=miss)
        return nearest.slot if miss(nearest) <= 1e-6 else 2 * bisect([place.x for place in self.places], x)


def _bearings(design: Design) -> Iterator[Place]:
    thrusts = [-case.thrust for case in load_cases(design)[0]]
    for support in design.supports:
        pushed = _extremes(design, thrusts) if support.axial != "floating" else (0.0, 0.0)
        yield Place(support.name, support.x, support=support, thrust=pushed)


def _extremes(design: Design, thrusts: Sequence[float]) -> tuple[float, float]:
    back, on = (design.operation.peak_factor * max(0.0, *(way * t for t in thrusts)) for way in (-1, 1))
    return (max(back, on),) * 2 if design.operation.torque == "reversing" else (back, on)


def _hubs(design: Design) -> Iterator[Place]:
    """Loads whose hubs overlap share one."""
    cases = load_cases(design)[0]
    twisted = {i for case in cases for i, load in enumerate(case.loads) if abs(load.moment_Nm[0]) > 1e-9}
    joints = {i: _joint(design, load, i in twisted) for i, load in enumerate(design.loads)}
    seated = [
        i for i, load in enumerate(design.loads) if (load.gear if joints[i] == "integral" else joints[i] or load.length)
    ]
    groups: list[list[int]] = []
    end = -1.0
    for i in sorted(seated, key=lambda i: span_of(design.loads[i])):
        start, own_end = span_of(design.loads[i])
        if groups and start < end - 1e-6:
            groups[-1].append(i)
        else:
            groups.append([i])
        end = max(end, own_end)
    for group in groups:
        loads = tuple(design.loads[i] for i in group)
        start, end = min(span_of(load)[0] for load in loads), max(span_of(load)[1] for load in loads)
        stretches, half = not any(load.length for load in loads), (end - start) / 2
        main = max(group, key=lambda i: (joints[i] == "integral", joints[i] == "key", bool(joints[i])))
        thrusts = [sum(case.loads[i].force_N[0] + case.loads[i].weight_N[0] for i in group) for case in cases]
        yield Place(
            design.loads[main].name,
            (start + end) / 2,
            loads=loads,
            joint=joints[main],
            reach=(0.0, 0.0) if stretches else (half, half),
            stretches=stretches,
            thrust=_extremes(design, thrusts),
        )


def span_of(load: Load) -> tuple[float, float]:
    half = load.length / 2 if load.length else 1e-3
    return load.x - half, load.x + half


def _joint(design: Design, load: Load, has_torque: bool) -> str | None:
    if load.connection or load.hub.fit:
        return load.connection or "press_fit"
    turns_with_it = load.length and load.mass_kg and design.operation.rotating_ring == "inner"
    return "key" if has_torque or load.drive or load.hub.keys or turns_with_it else None
