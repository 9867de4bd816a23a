"""From what was picked to a place on the shaft, and the seats that bearings are likely to have."""

from collections.abc import Sequence
from itertools import combinations

import FreeCAD as App
import Part

from freecad_bearings.core import read_catalogue
from freecad_bearings.core.checks.under_ring import CUTS
from freecad_bearings.core.design.model import Material, Shaft
from freecad_bearings.core.errors import InputError
from freecad_bearings.core.result.support import Seat as CoreSeat
from freecad_bearings.core.shaft.seats import bearing_position, seat_at
from freecad_bearings.core.wording import in_units, say
from freecad_bearings.document.properties.fields import Values
from freecad_bearings.document.reading.units import unit_system
from freecad_bearings.geometry.recognition import RecognisedShaft, Seat

_ON_AXIS = 0.02  # mm
_BESIDE_SHOULDER = 5.0  # mm that a fillet or an undercut may take
_COLLAR = 0.3  # a step that is shorter than this, over its diameter
_ANY_MATERIAL = Material(None, 1.0, 0.0, 0.0, None)


def seat_under(shaft: RecognisedShaft, x: float) -> CoreSeat:
    """The seat and shoulder as the calculation sees them."""
    return seat_at(Shaft(shaft.sections, _ANY_MATERIAL), x)


def in_shaft(shaft: RecognisedShaft, point: App.Vector) -> App.Vector:
    return App.Vector(*(round(part, 7) + 0.0 for part in shaft.placement.inverse().multVec(point)))


def centre_of(elements: Sequence[Part.Shape]) -> App.Vector:
    """By area, or where there are no faces by length."""
    faces, edges = ([part for item in elements for part in getattr(item, name)] for name in ("Faces", "Edges"))
    weighted = (
        [(face.Area, face.CenterOfMass) for face in faces]
        or [(edge.Length, edge.CenterOfMass) for edge in edges]
        or [(1.0, vertex.Point) for item in elements for vertex in item.Vertexes]
    )
    return sum((point * weight for weight, point in weighted), App.Vector()) / sum(weight for weight, _ in weighted)


def span_around_axis(shaft: RecognisedShaft, element: Part.Shape) -> tuple[float, float] | None:
    """From x to x, for a cylinder or cone about the shaft's axis."""
    surface = element.Surface if element.ShapeType == "Face" else None
    if not isinstance(surface, Part.Cylinder | Part.Cone):
        return None
    xs = [in_shaft(shaft, point).x for edge in element.Edges for point in edge.discretize(5)]
    along = shaft.placement.Rotation.multVec(App.Vector(1, 0, 0))
    middle = shaft.placement.multVec(App.Vector((min(xs) + max(xs)) / 2, 0, 0))
    if surface.Axis.cross(along).Length > 1e-3 or middle.distanceToLine(surface.Center, surface.Axis) > _ON_AXIS:
        return None
    return min(xs), max(xs)


def place_beside(shaft: RecognisedShaft, x: float) -> Values:
    """For an edge or a shoulder's face: on the smaller seat beside it."""
    beside = [seat for seat in shaft.seats if seat.start - 1e-3 <= x <= seat.end + 1e-3]
    if not beside:
        raise InputError(f"That is no seat of {shaft.label}. Pick a cylindrical face of the shaft.")
    seat = min(beside, key=lambda seat: seat.diameter)
    return place_on_span(shaft, seat.start, seat.end)


def place_on_span(shaft: RecognisedShaft, start: float, end: float) -> Values:
    """A face that is only part of its seat, away from the shoulder, marks the bearing's own place."""
    x = on_shaft(shaft, (start + end) / 2)
    seat = seat_under(shaft, x)
    gap = {-1: start - seat.start_mm, 1: seat.end_mm - end}.get(seat.shoulder_side)
    return {"x_mm": x, "against_shoulder": True if gap is not None and gap <= _BESIDE_SHOULDER else None}


def place_clear_of_cuts(shaft: RecognisedShaft, place: Values) -> Values:
    """Moves a bearing's place off a keyway or the like, if its seat has room beside that."""
    seat = seat_under(shaft, place["x_mm"])
    width = _usual_width(seat.diameter_mm)
    x = bearing_position(seat, place["x_mm"], width) if place.get("against_shoulder") else place["x_mm"]
    if not any(start < x + width / 2 and end > x - width / 2 for start, end in _cuts(shaft)):
        return place
    room = [span for span in _plain_spans(shaft, seat.start_mm, seat.end_mm) if span[1] - span[0] >= width]
    # Selection may take a wider bearing, which must clear the cut too.
    insets = [min((end - start) / 2, 0.75 * width) for start, end in room]
    places = [min(max(x, start + inset), end - inset) for (start, end), inset in zip(room, insets, strict=True)]
    if not places:
        return place
    return {"x_mm": round(min(places, key=lambda other: abs(other - x)), 3), "against_shoulder": None}


def _usual_width(bore: float) -> float:
    """About that of series 62."""
    return 0.25 * bore + 8.5 if bore > 12 else 0.8 * bore


def _cuts(shaft: RecognisedShaft) -> list[tuple[float, float]]:
    spans = [notch.span for notch in shaft.notches if notch.kind in CUTS]
    return sorted([*spans, *((profile.start, profile.end) for profile in shaft.profiles)])


def _plain_spans(shaft: RecognisedShaft, start: float, end: float) -> list[tuple[float, float]]:
    spans = []
    for cut_start, cut_end in _cuts(shaft):
        if cut_start < end and cut_end > start:
            spans.append((start, cut_start))
            start = cut_end
    return [(first, last) for first, last in (*spans, (start, end)) if last > first]


def load_place(shaft: RecognisedShaft, centre: App.Vector) -> Values:
    """`centre` is in the shaft's coordinates."""
    offset = [centre.y, centre.z] if abs(centre.y) + abs(centre.z) > 1e-4 else None
    return {"x_mm": on_shaft(shaft, centre.x), "offset_mm": offset}


def on_shaft(shaft: RecognisedShaft, x: float) -> float:
    if not -1e-3 <= x <= shaft.length + 1e-3:
        text = say("x = {:mm.6} is off {}, which runs from 0 to {:mm.6}.", x, shaft.label, shaft.length)
        raise InputError(in_units(text, unit_system()))
    return round(min(max(x, 0.0), shaft.length), 6)


def ranked_seats(shaft: RecognisedShaft) -> list[Seat]:
    """The likeliest pair first, then the other seats by their own merit."""
    merit = {seat: _merit(shaft, seat) for seat in shaft.seats}
    seats = sorted(merit, key=lambda seat: -merit[seat])

    def pair_merit(pair: tuple[Seat, Seat]) -> float:
        first, last = sorted(pair, key=lambda seat: seat.start)
        holds_hub = any(first.end <= s.start < last.start and s.diameter > first.diameter for s in shaft.seats)
        apart = (last.start - first.end) / shaft.length
        return merit[first] + merit[last] + 1.5 * (first.nominal == last.nominal) + 1.5 * holds_hub + apart

    best = max(combinations(seats[:12], 2), key=pair_merit, default=())
    return [*sorted(best, key=lambda seat: seat.start), *(seat for seat in seats if seat not in best)]


def proposed_places(shaft: RecognisedShaft) -> list[Seat | float]:
    """For the first two bearings. Both go on one step where all others are mere collars and flanges."""
    seats = ranked_seats(shaft)
    wide = [seat for seat in seats if seat.end - seat.start >= _COLLAR * seat.diameter or _takes_bearing(seat)]
    if len(wide) != 1 or (len(seats) > 1 and wide[0].end - wide[0].start < 3 * _usual_width(wide[0].diameter)):
        return [*seats[:2]]
    (step,) = wide
    inset = min(step.diameter, (step.end - step.start) / 4)
    places = (step.start + inset, step.end - inset)
    return [place_clear_of_cuts(shaft, {"x_mm": x})["x_mm"] for x in places]


def _takes_bearing(seat: Seat) -> bool:
    return any(bearing.width <= seat.end - seat.start + 1e-3 for bearing in read_catalogue().with_bore(seat.nominal))


def _merit(shaft: RecognisedShaft, seat: Seat) -> float:
    length = seat.end - seat.start
    mounting = seat_under(shaft, (seat.start + seat.end) / 2)
    keyed = any(seat.start <= (start + end) / 2 <= seat.end for start, end in _cuts(shaft))
    return (
        3.0 * _takes_bearing(seat)
        + 2.0 * bool(mounting.shoulder_side)
        + 1.0 * (0.2 <= length / seat.diameter <= 1.3)
        - 3.0 * keyed
        - 3.0 * (mounting.passage_mm > seat.diameter + 0.1)
    )
