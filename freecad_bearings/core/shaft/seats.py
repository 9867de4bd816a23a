"""The cylindrical step under a support, and its shoulder."""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import accumulate

from freecad_bearings.core.design.model import Section, Shaft
from freecad_bearings.core.result.support import Seat

_SAME = 0.004  # mm between diameters that count as one
_UNDERCUT = 4.0  # mm: a relief groove beside a shoulder is no wider
_SHOULDER_DEPTH = 3.0  # mm behind its face, over which a chamfered shoulder reaches its height


def seat_at(shaft: Shaft, x: float) -> Seat:
    """On a cone the seat has no length."""
    sections = shaft.sections
    edges = [0.0, *accumulate(section.length for section in sections)]
    index = min(max(bisect_left(edges, x) - 1, 0), len(sections) - 1)
    if (
        index + 1 < len(sections)
        and edges[index + 1] - x < 1e-6
        and sections[index + 1].diameter < sections[index].end_diameter
    ):
        index += 1  # exactly on a step, the smaller side is the seat
    own = sections[index]
    diameter = own.diameter + (own.end_diameter - own.diameter) * (x - edges[index]) / own.length
    if abs(own.end_diameter - own.diameter) > _SAME:
        return Seat(x, x, diameter, own.bore, 0, None, diameter)

    before = [_turned(section) for section in reversed(sections[:index])]
    after = sections[index + 1 :]
    (back, first), (on, last) = _reach(before, diameter), _reach(after, diameter)
    start, end = edges[index] - back, edges[index + 1] + on
    shoulders = [(round(x - start, 6), -first, -1), (round(end - x, 6), -last, 1)]
    _, height, side = min((shoulder for shoulder in shoulders if shoulder[1]), default=(0.0, 0.0, 0))
    passage = min(max([diameter, *(max(s.diameter, s.end_diameter) for s in way)]) for way in (before, after))
    return Seat(start, end, diameter, own.bore, side, -height or None, passage)


def _turned(section: Section) -> Section:
    if section.diameter == section.end_diameter:
        return section
    return Section(section.length, section.end_diameter, section.diameter, section.bore)


def _reach(way: Sequence[Section], diameter: float) -> tuple[float, float]:
    """How much further the seat runs along `way`, and the diameter of the shoulder there, or 0."""
    length = groove = 0.0
    for i, section in enumerate(way):
        largest = max(section.diameter, section.end_diameter)
        if largest > diameter + 0.1:
            return length + groove, _shoulder_height(way[i:], diameter)
        if max(abs(section.diameter - diameter), abs(section.end_diameter - diameter)) <= _SAME and not groove:
            length += section.length
        elif (groove := groove + section.length) > _UNDERCUT:
            break
    return length, 0.0


def _shoulder_height(way: Sequence[Section], diameter: float) -> float:
    height, depth = 0.0, 0.0
    for section in way:
        reached = min(1.0, (_SHOULDER_DEPTH - depth) / section.length)
        height = max(height, section.diameter, section.diameter + (section.end_diameter - section.diameter) * reached)
        depth += section.length
        if depth >= _SHOULDER_DEPTH or section.diameter == section.end_diameter:
            break
    return height if height > diameter + 0.1 else 0.0


def bearing_position(seat: Seat, x: float, width: float) -> float:
    """The middle of a bearing that is pushed against the seat's shoulder."""
    return {-1: seat.start_mm + width / 2, 1: seat.end_mm - width / 2}.get(seat.shoulder_side, x)
