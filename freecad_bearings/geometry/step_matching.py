"""Where a point of the shaft has gone after the shaft was edited.

Names of faces do not survive edits, so the old and the new row of steps are aligned like two spellings of a word.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np

_SAME = 1e-3  # mm
# A changed length or diameter costs 1. Changing both is still likelier than removing the step and adding another.
_GAP = 1.3
_TIE = 0.25

Hold = Literal["shoulder", "seat", "load"]


class Step(NamedTuple):
    """In the solid's own coordinates along the axis, which stay put when the shaft grows at its start."""

    start: float
    end: float
    diameter: float
    end_diameter: float

    @property
    def length(self) -> float:
        return self.end - self.start

    def holds(self, x: float) -> bool:
        return self.start - _SAME <= x <= self.end + _SAME


def step_at(steps: Sequence[Step], x: float) -> int | None:
    """Exactly on a shoulder, the smaller step."""
    around = [index for index, step in enumerate(steps) if step.holds(x)]
    return min(around, key=lambda index: steps[index].diameter, default=None)


def is_mirrored(old: Sequence[Step], new: Sequence[Step]) -> bool:
    sizes = [(step.length, step.diameter, step.end_diameter) for step in old]
    turned = [(step.length, step.end_diameter, step.diameter) for step in reversed(new)]
    return len(old) == len(new) and bool(np.allclose(sizes, turned, atol=_SAME))


class Change:
    """From one row of steps to another."""

    def __init__(self, old: Sequence[Step], new: Sequence[Step]) -> None:
        self.old, self.new = old, new
        a, b = np.array(old).T[:, :, None], np.array(new).T[:, None, :]
        resized = (abs(a[2] - b[2]) > _SAME) | (abs(a[3] - b[3]) > _SAME)
        cost = resized + (abs(a[1] - a[0] - b[1] + b[0]) > _SAME).astype(float)
        if _profile(old) == _profile(new):  # probably the same steps, however many sizes have changed
            np.fill_diagonal(cost, np.minimum(cost.diagonal(), 1.0))
        before, after = _least_costs(cost), _least_costs(cost[::-1, ::-1])[::-1, ::-1]
        # How much dearer than the best alignment is the best one that pairs old step i with new step j.
        self._excess = before[:-1, :-1] + cost + after[1:, 1:] - before[-1, -1]
        self._only_divided = _same(old[0].start, new[0].start) and _same(old[-1].end, new[-1].end)
        self._only_divided &= len(old) != len(new)

    def follow(self, x: float, hold: Hold) -> float | None:
        """None where the step is gone, or could be one of several."""
        index = step_at(self.old, x)
        if index is None:
            return None
        was, match = self.old[index], self._counterpart(index, x)
        if match is None:
            stays = hold == "load" and self._only_divided and self._is_undisturbed(was)
            return x if stays else None
        now, side = self.new[match], _shoulder_side(self.old, index, x)
        if hold == "shoulder" and side and self._has_swallowed_shoulder(index, match, side):
            return None
        if _same(was.length, now.length):
            return now.start + x - was.start
        proportional = now.start + (x - was.start) * now.length / was.length
        if self._only_divided and self._is_undisturbed(was):
            # The step was split or joined where it stood.
            if hold == "load" or (now.holds(x) and step_at(self.new, x) == match):
                return x
            return proportional if hold == "shoulder" else None
        lead = (was.end - x) - (x - was.start)
        end = -1 if lead > _SAME else 1 if lead < -_SAME else side if hold == "seat" else 0
        moved = {-1: now.start + x - was.start, 1: now.end - was.end + x, 0: proportional}[end]
        return moved if hold != "shoulder" and now.holds(moved) else proportional

    def _counterpart(self, index: int, x: float) -> int | None:
        matches = [int(j) for j in np.flatnonzero(self._excess[index] < _TIE)]
        rivals = any(np.count_nonzero(self._excess[:, j] < _TIE) > 1 for j in matches)
        if len(matches) > 1 or rivals:
            matches = [j for j in matches if self.new[j].holds(x) and _stands_still(self.old[index], self.new[j])]
        return matches[0] if len(matches) == 1 else None

    def _is_undisturbed(self, step: Step) -> bool:
        ends = [self.new[0].start, *(other.end for other in self.new)]
        return any(_same(end, step.start) or _same(end, step.end) for end in ends) or any(
            other.holds(step.start) and other.holds(step.end) for other in self.new
        )

    def _has_swallowed_shoulder(self, index: int, match: int, side: int) -> bool:
        """The bearing would slide on along what was its shoulder."""
        now = self.new[match]
        if 0 <= match + side < len(self.new) and _same(self.new[match + side].diameter, now.diameter):
            return True
        shoulder_is_gone = self._excess[index + side].min() > _TIE
        return bool(shoulder_is_gone and now.length >= self.old[index].length + self.old[index + side].length - _SAME)


def _same(a: float, b: float) -> bool:
    return abs(a - b) <= _SAME


def _profile(steps: Sequence[Step]) -> list[float]:
    """Where the shaft steps up, and where down."""
    return [float(np.sign(after.diameter - before.end_diameter)) for before, after in pairwise(steps)]


def _stands_still(was: Step, now: Step) -> bool:
    return _same(was.diameter, now.diameter) and (_same(was.start, now.start) or _same(was.end, now.end))


def _shoulder_side(steps: Sequence[Step], index: int, x: float) -> int:
    step = steps[index]
    sides = []
    if index > 0 and steps[index - 1].end_diameter > step.diameter + _SAME:
        sides.append((x - step.start, -1))
    if index + 1 < len(steps) and steps[index + 1].diameter > step.end_diameter + _SAME:
        sides.append((step.end - x, 1))
    return min(sides, default=(0.0, 0))[1]


def _least_costs(cost: np.ndarray) -> np.ndarray:
    """At [i, j], of turning the first i old steps into the first j new ones."""
    gaps = _GAP * np.arange(cost.shape[1] + 1)
    least = np.empty((cost.shape[0] + 1, cost.shape[1] + 1))
    least[0] = gaps
    for i, pairing in enumerate(cost):
        row = least[i] + _GAP
        row[1:] = np.minimum(row[1:], least[i, :-1] + pairing)
        least[i + 1] = np.minimum.accumulate(row - gaps) + gaps
    return least
