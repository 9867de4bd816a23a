"""Which of a model's solids are shafts, and which is the likeliest."""

from collections import Counter
from dataclasses import replace

import Part

from freecad_bearings.core.errors import InputError
from freecad_bearings.geometry.recognition import words
from freecad_bearings.geometry.recognition.recognise import recognise_shaft
from freecad_bearings.geometry.recognition.shaft import RecognisedShaft

_FEWEST_ROLLERS = 5


def shafts_among(solids: list[Part.Shape], labels: list[str]) -> dict[int, RecognisedShaft]:
    """The shafts by the index of their solid. The rollers of a bearing are none."""
    shafts: dict[int, RecognisedShaft] = {}
    # Copies of one part share their geometry, and are measured once.
    measured: list[tuple[Part.Shape, RecognisedShaft | None]] = []
    for index, (solid, label) in enumerate(zip(solids, labels, strict=True)):
        twin = next((entry for entry in measured if entry[0].isPartner(solid)), None)
        if twin is None:
            twin = (solid, _shaft_or_none(solid))
            measured.append(twin)
        original, shaft = twin
        if shaft:
            placement = solid.Placement.multiply(original.Placement.inverse()).multiply(shaft.placement)
            shafts[index] = replace(shaft, label=label, placement=placement, solid=solid)
    copies = Counter(_size(shaft) for shaft in shafts.values())
    return {
        index: shaft
        for index, shaft in shafts.items()
        if copies[_size(shaft)] < _FEWEST_ROLLERS or len(shaft.seats) > 1 or shaft.length > 8 * shaft.seats[0].diameter
    }


def likelihood(shaft: RecognisedShaft, is_named: bool = False) -> float:
    """Greater for what is long, slender, stepped, solid and named like a shaft."""
    diameter = sum(section.length * section.diameter for section in shaft.sections) / shaft.length
    hollow = sum(section.length * (section.bore / section.diameter) ** 2 for section in shaft.sections) / shaft.length
    score = shaft.length * diameter**0.5 * min(shaft.length / diameter, 5) * (1 - 0.9 * hollow)
    score *= 1 + 0.5 * min(len(shaft.seats) - 1, 3)
    if is_named or words.names_a_shaft(shaft.label):
        return score * 10
    return score / 10 if words.names_no_shaft(shaft.label) else score


def distinctly_labelled(shafts: list[RecognisedShaft]) -> list[RecognisedShaft]:
    """A design file names its shaft by label, so the second "Rod" becomes "Rod (2)"."""
    seen: Counter[str] = Counter()
    result = []
    for shaft in shafts:
        seen[shaft.label] += 1
        result.append(replace(shaft, label=f"{shaft.label} ({seen[shaft.label]})") if seen[shaft.label] > 1 else shaft)
    return result


def _shaft_or_none(solid: Part.Shape) -> RecognisedShaft | None:
    try:
        return recognise_shaft(solid)
    except InputError:
        return None


def _size(shaft: RecognisedShaft) -> tuple[float, float]:
    return round(shaft.length, 2), round(shaft.seats[0].diameter, 2)
