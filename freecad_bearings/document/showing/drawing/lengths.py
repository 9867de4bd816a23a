"""Lengths in rows under a view: the short ones nearest, and no line through a text."""

import math
from collections.abc import Iterator, Sequence
from itertools import count, pairwise
from typing import NamedTuple

from freecad_bearings.document.showing.drawing.figure import Dimension, Figure, Point, width_of

_ROW = 7.0
_ARROWS = 9.9  # the room that a pair of them needs; with less they point inwards from outside
_HEAD, _TAIL = 2.0, 7.0  # of such an arrow: where a text may begin, and its end
_FAR = 500.0


class Length(NamedTuple):
    first: Point
    second: Point
    words: str
    in_chain: bool = False  # those share one row

    @property
    def span(self) -> tuple[float, float]:
        return self.first[0], self.second[0]


def reserve_extensions(figure: Figure, lengths: Sequence[Length]) -> None:
    """Before anything else goes under the view."""
    for x, y in {point for length in lengths for point in length[:2]}:
        figure.keep_clear([(x, y), (x, -_FAR)])


def add_lengths(figure: Figure, lengths: Sequence[Length]) -> None:
    """Under all that the figure holds."""
    top = figure.box.bottom - _ROW
    extensions = sorted({round(x, 2) for length in lengths for x in length.span})
    rows: list[tuple[int, Length, tuple[float, float]]] = []  # with the stretch of the row that each takes

    def in_row_of_chain(length: Length) -> bool:
        start, end = length.span
        return length.in_chain and end - start > _ARROWS and start < next(_text_places(length, extensions)) < end

    def order(length: Length) -> tuple[int, float]:
        spans_a_link = any(other.in_chain and _holds(length, other) for other in lengths)
        return 1 if in_row_of_chain(length) else 2 * spans_a_link, length.span[1] - length.span[0]

    chain_row = None
    for length in sorted(lengths, key=order):
        least = max((row + 1 for row, other, _ in rows if _holds(length, other)), default=0)
        places = list(_text_places(length, extensions))
        if in_row_of_chain(length):
            chain_row = max((row + 1 for row, *_ in rows), default=0) if chain_row is None else chain_row
            least = chain_row
        row, x, taken = next(
            (row, x, taken)
            for row in count(least)
            for x in places
            if (taken := _taken(length, x))
            and not any(
                row == other and taken[0] < end - 0.01 and start < taken[1] - 0.01 for other, _, (start, end) in rows
            )
        )
        rows.append((row, length, taken))
        at = (x, top - _ROW * row)
        figure.add_dimension(Dimension("Length", length.first, length.second, at, False, length.words))


def _holds(outer: Length, inner: Length) -> bool:
    return outer.span != inner.span and outer.span[0] < inner.span[0] + 0.01 and inner.span[1] < outer.span[1] + 0.01


def _taken(length: Length, x: float) -> tuple[float, float]:
    (start, end), half = length.span, width_of(length.words) / 2 + 1
    if start < x < end and end - start > _ARROWS:
        return start, end
    return min(start - _TAIL, x - half), max(end + _TAIL, x + half)


def _text_places(length: Length, extensions: Sequence[float]) -> Iterator[float]:
    """For its middle: between the ends if there is room, and otherwise to the left and the right, the nearer first."""
    (start, end), half = length.span, width_of(length.words) / 2 + 0.8
    middle, gaps = (start + end) / 2, list(pairwise([-math.inf, *extensions, math.inf]))

    def within(low: float, high: float) -> list[float]:
        room = ((max(a, low) + half, min(b, high) - half) for a, b in gaps)
        return sorted((min(max(middle, a), b) for a, b in room if a <= b), key=lambda x: abs(x - middle))[:1]

    beside = sorted(within(-math.inf, start - _HEAD) + within(end + _HEAD, math.inf), key=lambda x: abs(x - middle))
    next_to_it = [x for x in beside if abs(x - middle) < (end - start) / 2 + _HEAD + half + 3]
    inside = within(start, end)
    yield from (inside if end - start > _ARROWS else []) or next_to_it or inside or beside[:1]
