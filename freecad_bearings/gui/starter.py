"""A first bearing for each open seat, so that lives can be seen while the loads are still being typed."""

from collections.abc import Iterable

from freecad_bearings import document as bearings
from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.catalogue.types import FIRST_CHOICE, TYPES
from freecad_bearings.core.errors import InputError
from freecad_bearings.document.commands.choosing import set_selected
from freecad_bearings.document.properties.kinds import Object
from freecad_bearings.document.reading.measured_shaft import is_line
from freecad_bearings.document.reading.seats import seat_under

_MINIATURE = 10.0  # mm of bore, below which series 60 is the usual one, and not 62


def put_on_trial(analysis: Object, members: Iterable[Object]) -> None:
    """Each counts as selection's own choice, which the next selection replaces. A named bearing stays."""
    shaft, catalogue = bearings.shaft_of(analysis), bearings.catalogue_of(analysis)
    open_seats = [item for item in members if not item.UseOwnData and (item.Selected or not item.Designation)]
    open_seats = [item for item in open_seats if not item.Parts]  # what is drawn is not replaced unasked
    if shaft is None or is_line(analysis):
        return
    for item in open_seats:
        seat = seat_under(shaft, item.Position.Value)
        is_limited = item.AllowedTypes or item.AllowedSeries or item.Axial in ("+x", "-x")
        bore = bearings.values_of(item).get("housing", {}).get("bore_mm")
        usual = [bearing for bearing in catalogue.with_bore(seat.diameter_mm) if bearing.type == FIRST_CHOICE]
        fitting = [
            bearing
            for bearing in usual or ([] if bore else catalogue.inch_pillow_blocks(seat.diameter_mm))
            if bearing.width <= seat.end_mm - seat.start_mm
            and not is_limited
            and (not bore or abs(bearing.outside - bore) < 0.01)
        ]
        best = max(fitting, key=_merit, default=None)
        set_selected(item, best.designation if best else None)
    try:
        bearings.calculate(analysis)
    except bearings.Unfinished:
        pass
    except InputError:  # such as two that overlap; a mere proposal must not put the analysis in error
        for item in open_seats:
            set_selected(item, None)


def _merit(bearing: Bearing) -> tuple[bool, int, float]:
    usual = "60" if bearing.bore < _MINIATURE else "62"
    return bearing.series == usual, -TYPES[bearing.type].stock_rank(bearing), bearing.C
