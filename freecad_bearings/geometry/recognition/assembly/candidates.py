"""Which of a model's solids are worth measuring as shafts, judged without meshing any."""

from collections import Counter
from dataclasses import dataclass

from freecad_bearings.core.catalogue.catalogue import Catalogue
from freecad_bearings.geometry.recognition import words
from freecad_bearings.geometry.recognition.assembly.pieces import chains_of
from freecad_bearings.geometry.recognition.axial_view import AxialView, Axis, Crowd
from freecad_bearings.geometry.recognition.blank import Blank
from freecad_bearings.geometry.recognition.parts.bearings import BearingFinder
from freecad_bearings.geometry.recognition.parts.gears import is_worm
from freecad_bearings.geometry.recognition.parts.teeth import teeth_of
from freecad_bearings.geometry.recognition.parts.wheels import is_wheel
from freecad_bearings.geometry.recognition.survey import UNREADABLE, Item

_MANY = 5  # so many alike are rollers, pins or screws
_PLAY = 0.6  # mm by which a bore's radius may miss the shaft's


@dataclass(frozen=True, eq=False)
class Candidate:
    pieces: list[Item]  # the longest first
    label: str
    is_named: bool  # it is called a shaft, or its part is
    is_doubtful: bool  # it is more likely a screw, a pin, a motor or a threaded sleeve, or it is hidden
    is_roller: bool  # one of many plain pins, and a shaft only if it carries something


def candidates(blanks: dict[Item, Blank]) -> list[Candidate]:
    """Solid ones first, so that a shaft is read before the sleeves and housings round it; then the larger first."""
    copies = Counter(_size(blank) for blank in blanks.values())

    def is_roller(blank: Blank) -> bool:
        return len(blank.steps) == 1 and blank.length <= 8 * blank.diameter and copies[_size(blank)] >= _MANY

    def is_possible(blank: Blank) -> bool:
        is_stubby_roller = is_roller(blank) and blank.length < 2 * blank.diameter
        return not (blank.is_short or blank.is_mostly_unturned or is_stubby_roller)

    def rank(chain: list[Item]) -> tuple[bool, bool, float]:
        main, length = blanks[chain[0]], sum(blanks[piece].length for piece in chain)
        size = length * main.diameter**0.5 * min(length / main.diameter, 5)
        return not chain[0].source.visible, main.is_bored, -round(size, 3)

    chains = sorted((c for c in chains_of(blanks) if len(c) > 1 or is_possible(blanks[c[0]])), key=rank)
    # A part that is called a shaft lends its name to one solid only, and to none if one is called so itself.
    lent = {c[0].source.parent for c in chains if any(words.names_a_shaft(piece.source.label) for piece in c)}
    found = []
    for chain in chains:
        source, blank = chain[0].source, blanks[chain[0]]
        label = next((piece.source.label for piece in chain if words.names_a_shaft(piece.source.label)), None)
        is_other = any(words.names_no_shaft(name) for name in source.names[:2]) and not label
        if label is None and not words.names_no_shaft(source.label) and source.parent not in lent:
            label = next((name for name in source.containers[:2] if words.names_a_shaft(name)), None)
            if label:
                lent.add(source.parent)
                label = label if words.is_automatic(source.label) else source.label
        is_threaded_sleeve = (blank.is_bored or blank.length < 2 * blank.thinnest) and chain[0].survey.is_free_form
        looks_other = len(chain) == 1 and (blank.has_head or is_threaded_sleeve or copies[_size(blank)] >= _MANY)
        looks_other = looks_other or not source.visible
        rolls = len(chain) == 1 and is_roller(blank)
        is_named = bool(label) and not rolls
        found.append(
            Candidate(chain, label or source.label, is_named, not is_named and (is_other or looks_other), rolls)
        )
    return found


def carries_parts(
    candidate: Candidate, blanks: dict[Item, Blank], crowd: Crowd, catalogue: Catalogue, wheels: bool
) -> bool:
    """Whether a bearing sits on it, or, with `wheels`, a gear, a sprocket, a pulley or a large hub."""
    for piece in candidate.pieces:
        blank = blanks[piece]
        own = blank.placed(piece)
        axis = Axis(own.at(blank.start), own.direction)
        views = crowd.around(axis, blank.length, candidate.pieces)
        finder = BearingFinder(crowd, axis, views, catalogue)
        for view in views:
            try:
                fits = any(abs(view.inner - radius) < _PLAY for _, _, radius in blank.steps)
                if not fits or view.outer < 1.2 * view.inner:
                    continue
                is_hub = view.is_round and view.outer > 4 * view.inner and not blank.has_head
                if finder.bearing_on(view) or (wheels and (is_hub or is_wheel(view))):
                    return True
            except UNREADABLE:
                return True  # reading its parts will name that solid
    return False


def is_threaded(candidate: Candidate, blanks: dict[Item, Blank]) -> bool:
    """Over much of its length, as a stud is. Such a solid is slow to measure."""
    piece = candidate.pieces[0]
    if len(candidate.pieces) > 1 or not piece.survey.is_free_form:
        return False
    try:
        rows = teeth_of(AxialView(piece, blanks[piece].placed(piece)))
    except UNREADABLE:
        return False  # measuring it will name it
    return sum(row.end - row.start for row in rows if row.is_thread and not is_worm(row)) > 0.4 * blanks[piece].length


def _size(blank: Blank) -> tuple[float, float]:
    return round(blank.length, 2), round(blank.diameter, 2)
