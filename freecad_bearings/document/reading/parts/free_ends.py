"""Where a coupling is likely to sit, on a shaft that has no pulley or sprocket for the power to pass."""

from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from freecad_bearings.core.errors import InputError
from freecad_bearings.document.properties.kinds import Object, bearings_of, loads_of
from freecad_bearings.document.properties.part_links import part_state
from freecad_bearings.document.properties.schema import DRIVES
from freecad_bearings.document.reading.catalogue import catalogue_of
from freecad_bearings.geometry.recognition import RecognisedShaft

_DRIVING = ("keyway", "spline", "flat", "cross_hole")
_SHORTEST_STUB, _USUAL_STUB = 0.7, 2.0  # of the diameter


class End(NamedTuple):
    x: float
    merit: float  # 0 where nothing speaks for it
    is_free: bool = True  # False between the bearings


def free_ends(analysis: Object, shaft: RecognisedShaft) -> list[End]:
    """The likeliest first: a keyed end, a long one, a hub or a keyway between the bearings, and then any end."""
    wheels = [_span(load) for load in loads_of(analysis) if load.Kind in DRIVES]
    taken = wheels + list(_bearing_spans(analysis)) or [(shaft.length / 2, shaft.length / 2)]
    first, last = min(start for start, _ in taken), max(end for _, end in taken)
    places = [notch.x for notch in shaft.notches if notch.kind in _DRIVING]
    places += [load.Position.Value for load in loads_of(analysis) if part_state(load).get("kind") == "hub"]
    places = [x for x in places if not any(start <= x <= end for start, end in taken)]
    ends = []
    for tip, inner, section in ((0.0, first, shaft.sections[0]), (shaft.length, last, shaft.sections[-1])):
        inward, stub = (1, inner) if tip == 0 else (-1, tip - inner)
        size = min(stub / section.diameter, _USUAL_STUB)
        signs = [x for x in places if inward * (inner - x) > 0]
        middle = tip + inward * max(size, 0.0) * section.diameter / 2
        ends.append(End(signs[0], 3 + size) if signs else End(middle, 1 + size if size >= _SHORTEST_STUB else 0.0))
    ends += [End(x, 1.0, False) for x in places if first < x < last][:1]
    return sorted((end._replace(x=round(end.x, 3)) for end in ends), key=lambda end: -end.merit)


def _span(load: Object) -> tuple[float, float]:
    half = max(part_state(load).get("width", 0.0), load.Length.Value) / 2
    return load.Position.Value - half, load.Position.Value + half


def _bearing_spans(analysis: Object) -> Iterator[tuple[float, float]]:
    for bearing in bearings_of(analysis):
        half = 0.0
        with suppress(InputError):
            half = catalogue_of(analysis).find(bearing.Designation).width / 2 if bearing.Designation else 0.0
        yield bearing.Position.Value - half, bearing.Position.Value + half
