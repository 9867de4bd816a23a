"""The measuring of a candidate as a shaft."""

from dataclasses import replace

import numpy as np

from freecad_bearings.core.errors import InputError
from freecad_bearings.geometry.recognition.recognise import recognise_pieces, recognise_shaft
from freecad_bearings.geometry.recognition.shaft import RecognisedShaft
from freecad_bearings.geometry.recognition.survey import Item


def measured(pieces: list[Item], label: str) -> RecognisedShaft | None:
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
    return replace(own, label=label, placement=placement.multiply(own.placement), solid=solid)
