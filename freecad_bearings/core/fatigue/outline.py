"""The steps and valleys in a shaft's outline, however finely its sections are drawn."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from freecad_bearings.core.design.model import Section

SAME = 0.02  # mm between diameters that are one, such as two fits of one size
_GENTLE = math.radians(5)  # a corner that turns by less is no notch
_LAND = 1.0  # mm: two steps with no more between them are one
_BLEND = 3.0  # mm: a cone no longer than this is a fillet or a chamfer of the step beside it
_EDGE = 1e-6


class Flank(NamedTuple):
    """A rise from a hollow corner."""

    side: int  # it rises towards +x (1) or −x (−1)
    foot: float
    face: float  # where it is steepest
    top: float
    diameter: float  # at the foot
    outer: float  # at the top
    angle: float  # the steepest, from the axis

    def distance(self, x: float) -> float:
        return max(min(self.foot, self.face) - x, x - max(self.foot, self.face), 0.0)


class _Piece(NamedTuple):
    start: float
    end: float
    first: float
    last: float
    angle: float


class Outline:
    def __init__(self, sections: Sequence[Section]) -> None:
        self.sections = sections
        self.edges = [0.0, *accumulate(section.length for section in sections)]
        self.length = self.edges[-1]
        pieces = list(self._pieces())
        mirrored = [_Piece(-p.end, -p.start, p.last, p.first, -p.angle) for p in reversed(pieces)]
        self.flanks = sorted([*_rises(pieces, 1), *_rises(mirrored, -1)], key=lambda flank: (flank.foot, flank.side))

    def _pieces(self) -> Iterator[_Piece]:
        before = self.sections[0].diameter
        for start, section in zip(self.edges, self.sections, strict=False):
            first, last = section.diameter, section.end_diameter
            if abs(first - before) > SAME:
                yield _Piece(start, start, before, first, math.copysign(math.pi / 2, first - before))
            yield _Piece(start, start + section.length, first, last, math.atan2(last - first, 2 * section.length))
            before = last

    def _between(self, start: float, end: float) -> range:
        """The sections that a stretch lies in. A point on an edge lies in both."""
        margin = _EDGE if end - start > 2 * _EDGE else -_EDGE
        count = len(self.sections)
        first = bisect_right(self.edges, start + margin, 1, count) - 1
        return range(first, max(bisect_left(self.edges, end - margin, 1, count), first + 1))

    def thinnest(self, start: float, end: float) -> tuple[float, float]:
        """The least diameter between two places, and the greatest bore that it could have."""
        least, bores = math.inf, [0.0]
        for i in self._between(start, end):
            section = self.sections[i]
            bores.append(section.bore)
            for x in (start, end):
                along = min(max((x - self.edges[i]) / section.length, 0.0), 1.0)
                least = min(least, section.diameter + along * (section.end_diameter - section.diameter))
        return least, max(bore for bore in bores if bore < least)

    def step_at(self, x: float, on_larger: bool = False) -> tuple[float, float]:
        """From where to where the surface under `x` runs on with no step. On a step, the smaller side counts."""
        choose = max if on_larger else min
        first = last = choose(self._between(x, x), key=lambda i: self.sections[i].diameter)
        while first > 0 and _continues(*self.sections[first - 1 : first + 1]):
            first -= 1
        while last + 1 < len(self.sections) and _continues(*self.sections[last : last + 2]):
            last += 1
        return self.edges[first], self.edges[last + 1]


def _continues(before: Section, after: Section) -> bool:
    diameters = (before.diameter, before.end_diameter, after.diameter, after.end_diameter)
    return max(diameters) - min(diameters) <= SAME


def _rises(pieces: Sequence[_Piece], side: int) -> Iterator[Flank]:
    taken = 0  # pieces before this one belong to a flank already
    for i, piece in enumerate(pieces):
        if i == 0 or i < taken or piece.angle < _GENTLE or piece.angle - pieces[i - 1].angle < _GENTLE:
            continue
        run = _run(pieces, i)
        # After a long cone a further corner is a notch of its own.
        own = next((n + 1 for n, part in enumerate(run) if part.end - part.start > _BLEND), len(run))
        steepest, taken = max(run[:own], key=lambda part: part.angle), i + own
        if run[-1].last - piece.first > SAME:
            places = (side * piece.start, side * steepest.start, side * run[-1].end)
            yield Flank(side, *places, piece.first, run[-1].last, steepest.angle)


def _run(pieces: Sequence[_Piece], first: int) -> Sequence[_Piece]:
    """The pieces that go on rising."""
    last = first
    for i in range(first + 1, len(pieces)):
        if pieces[i].angle >= _GENTLE:
            last = i
        elif pieces[i].angle <= -_GENTLE or pieces[i].end - pieces[last].end > _LAND:
            break
    return pieces[first : last + 1]
