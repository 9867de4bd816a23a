"""Which of a model's solids are worth measuring as shafts, and their measuring."""

from collections import Counter
from dataclasses import replace

import numpy as np

from freecad_bearings.core.errors import InputError
from freecad_bearings.geometry.recognition import words
from freecad_bearings.geometry.recognition.assembly.pieces import chains_of
from freecad_bearings.geometry.recognition.blank import Blank
from freecad_bearings.geometry.recognition.recognise import recognise_pieces, recognise_shaft
from freecad_bearings.geometry.recognition.shaft import RecognisedShaft
from freecad_bearings.geometry.recognition.survey import Item

_FEWEST_ROLLERS = 5


def candidates(blanks: dict[Item, Blank]) -> list[list[Item]]:
    """Each as its pieces."""
    sizes = Counter(_size(blank) for blank in blanks.values())

    def is_possible(blank: Blank) -> bool:
        is_stubby = len(blank.steps) == 1 and blank.length <= 8 * blank.diameter
        is_roller = is_stubby and sizes[_size(blank)] >= _FEWEST_ROLLERS
        return not (blank.is_short or blank.is_mostly_unturned or is_roller)

    return [chain for chain in chains_of(blanks) if len(chain) > 1 or is_possible(blanks[chain[0]])]


def measured(pieces: list[Item]) -> RecognisedShaft | None:
    """In global coordinates. Copies are measured once."""
    main = pieces[0]
    back = main.source.solid.Placement.inverse()
    places = [back.multiply(piece.source.solid.Placement) for piece in pieces[1:]]
    others = tuple(
        (p.survey.signature, *np.round(at.toMatrix().A, 4)) for p, at in zip(pieces[1:], places, strict=True)
    )

    def measure() -> RecognisedShaft | None:
        solids = [piece.survey.solid.transformed(at.toMatrix()) for piece, at in zip(pieces[1:], places, strict=True)]
        try:
            return recognise_pieces([main.survey.solid, *solids]) if solids else recognise_shaft(main.survey.solid)
        except InputError:
            return None

    own = main.survey.remembered(("shaft", others), measure)
    if own is None:
        return None
    solid, placement = main.source.solid, main.source.solid.Placement
    if others:
        solid = own.solid.Solids[0]
        solid.Placement = placement
    return replace(own, label=label_of(pieces), placement=placement.multiply(own.placement), solid=solid)


def label_of(pieces: list[Item]) -> str:
    """A solid that is called after how it was made goes by its part's name, if that is a shaft's."""
    sources = [piece.source for piece in pieces]
    names = [source.label for source in sources]
    if not words.names_no_shaft(names[0]):
        names += [name for source in sources for name in source.containers[:2]]
    return next((name for name in names if words.names_a_shaft(name)), names[0])


def _size(blank: Blank) -> tuple[float, float]:
    return round(blank.length, 2), round(blank.diameter, 2)
