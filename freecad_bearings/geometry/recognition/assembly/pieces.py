"""Shafts that are drawn as several solids, end to end."""

import numpy as np

from freecad_bearings.geometry.recognition import words
from freecad_bearings.geometry.recognition.axial_view import Axis
from freecad_bearings.geometry.recognition.blank import Blank
from freecad_bearings.geometry.recognition.parts.model import BearingPart
from freecad_bearings.geometry.recognition.survey import Item

_TOUCH = 0.02  # mm


def chains_of(blanks: dict[Item, Blank]) -> list[list[Item]]:
    """Each solid is in one chain, most of them alone. The longest of a chain comes first."""
    items = [item for item, blank in blanks.items() if blank.is_turned]
    axes = [blanks[item].placed(item) for item in items]
    ends = np.array([[a.at(blanks[i].start), a.at(blanks[i].end)] for i, a in zip(items, axes, strict=True)])
    chains = {item: [item] for item in blanks}
    for index, (item, axis) in enumerate(zip(items, axes, strict=True)):
        blank = blanks[item]
        x, across = axis.polar(ends[:index])
        meets = (x.min(axis=1) < blank.end + _TOUCH) & (x.max(axis=1) > blank.start - _TOUCH)
        for number in np.flatnonzero(meets & (np.abs(across).max(axis=1) < _TOUCH)):
            other = items[number]
            if chains[other] is not chains[item] and _continues(item, other, blanks, axis, x[number]):
                joined = chains[other] + chains[item]
                chains.update(dict.fromkeys(joined, joined))
    distinct = {id(chain): chain for chain in chains.values()}.values()
    return [sorted(chain, key=lambda item: -round(blanks[item].length, 3)) for chain in distinct]


def _continues(item: Item, other: Item, blanks: dict[Item, Blank], axis: Axis, ends: np.ndarray) -> bool:
    first, second = blanks[item], blanks[other]
    if (
        min(first.end, ends.max()) - max(first.start, ends.min()) > _TOUCH
        or item.source.visible != other.source.visible
    ):
        return False
    if first.is_bored != second.is_bored or (first.is_bored and (first.is_short or second.is_short)):
        return False
    if item.source.owner == other.source.owner:
        return True
    if first.has_head or second.has_head:
        return False
    levels = 1 if item.source.parent == other.source.parent else 2
    return not any(words.names_no_shaft(name) for one in (item, other) for name in one.source.names[:levels])


def separate_shafts(chain: list[Item], axis: Axis, bearings: list[BearingPart]) -> list[list[Item]] | None:
    """The two sides of a joint, if each stands on bearings of its own, as two shafts in a coupling do."""

    def stands(own: list[BearingPart]) -> bool:
        return len(own) > 1 and own[-1].x - own[0].x > 2 * own[0].bore

    ends = {item: float(axis.polar(item.survey.corners @ item.rotation.T + item.position)[0].max()) for item in chain}
    for joint in sorted(ends.values())[:-1]:
        if stands([b for b in bearings if b.x < joint]) and stands([b for b in bearings if b.x > joint]):
            return [[item for item in chain if (ends[item] > joint) == side] for side in (False, True)]
    return None
