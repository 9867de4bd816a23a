"""Whose figures a result rests on, and how far other makers' differ."""

from collections.abc import Iterable
from typing import NamedTuple

from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.catalogue.types import TYPES

_PUBLICATIONS = {
    "SKF": '"Rolling bearings" (publication 17000, 2018)',
    "NSK": '"Rolling Bearings" (E1102e)',
    "NTN": '"Ball and Roller Bearings" (2203/E)',
    "FYH": '"Ball Bearing Units" (3300)',
    "Koyo": '"Ball & Roller Bearings" (203E-1)',
    "RBC": '"Specialty Ball Bearings" (2008)',
    **dict.fromkeys(("FBJ", "ZEN", "IBU"), "its general catalogue"),
}
_NSK_SPINDLES = '"Super Precision Bearings"'


class Doubt(NamedTuple):
    """Bearings of this name are also sold with a C that is lower by this factor."""

    factor: float
    reason: str


def credit_for(bearings: Iterable[Bearing]) -> tuple[str, ...]:
    """Sentences for the result: under which name each was found, and whose publications the figures are from."""
    bearings = tuple(bearings)
    rated = [bearing for bearing in bearings if bearing.built_in and bearing.maker in _PUBLICATIONS]
    sentences = [
        f"{bearing.typed_as} is rated as {bearing.rated_as or bearing.basic_designation}."
        for bearing in bearings
        if bearing.typed_as
    ]
    sentences += [_housing(bearing) for bearing in bearings if bearing.unit]
    if rated:
        sources = dict.fromkeys(f"{bearing.maker} published in {_publication(bearing)}" for bearing in rated)
        makers = {bearing.maker for bearing in rated}
        nobody = f"{makers.pop()} has no" if len(makers) == 1 else "None of them has any"
        sentences.append(
            f"Ratings are those that {' and that '.join(sources)}. {nobody} part in this project. "
            "Confirm a rating with your supplier: other makers' C differ by 10 % and more."
        )
    return tuple(dict.fromkeys(sentences))


def _publication(bearing: Bearing) -> str:
    return _NSK_SPINDLES if bearing.maker == "NSK" and TYPES[bearing.type].induction else _PUBLICATIONS[bearing.maker]


def _housing(bearing: Bearing) -> str:
    assert bearing.unit
    source = bearing.unit.dimensions_as.partition(" ")[0]
    publication = f"{source} published in {_PUBLICATIONS[source]}" if source in _PUBLICATIONS else f"{source} models"
    return (
        f"The {bearing.basic_designation} is rated by its insert, {bearing.rated_as or bearing.unit.insert}; the "
        f"strength of its {bearing.unit.material} housing is not checked. Its dimensions are those that {publication}."
    )


def is_reinforced(bearing: Bearing) -> bool:
    """Whether it has the ratings of a cylindrical bearing's E design, with more and larger rollers."""
    return bearing.built_in and bearing.type == "cylindrical_roller" and " EC" in bearing.rated_as


def rating_doubt(bearing: Bearing) -> Doubt | None:
    """For the built-in rows whose rating is known to be well above some other makers'."""
    if not bearing.built_in:
        return None
    if bearing.maker == "RBC":
        return Doubt(3.5, "other makers rate the 1600 series at as little as 30 % of RBC's figure")
    if bearing.maker == "NSK" and bearing.is_miniature:
        return Doubt(2.0, "other makers rate some miniature bearings at half of NSK's figure")
    letters = bearing.suffix.unread
    if is_reinforced(bearing) and "E" not in letters and (letters or bearing.typed_as):
        return Doubt(1.75, "without an E, other makers' names stand for an older design with up to 40 % less")
    return None
