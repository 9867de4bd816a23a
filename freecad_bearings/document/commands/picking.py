"""From what was picked to the place of a bearing or load, or to a sentence on why that is no place for it."""

import numbers
from contextlib import suppress
from typing import TypeAlias

import FreeCAD as App
import Part

from freecad_bearings.core.errors import InputError
from freecad_bearings.core.shaft.seats import bearing_position
from freecad_bearings.document.properties.fields import Values
from freecad_bearings.document.properties.kinds import BEARING, Object, analyses, bearings_of, is_object, name_of
from freecad_bearings.document.reading import seats
from freecad_bearings.document.reading.catalogue import catalogue_of
from freecad_bearings.document.reading.design import is_active
from freecad_bearings.document.reading.measured_shaft import shaft_link, shaft_of
from freecad_bearings.document.reading.placements import global_shape, owner_of
from freecad_bearings.geometry.recognition import RecognisedShaft, Seat

# x in mm, a seat of the shaft, or a face, edge or vertex as (root, subname) or as a shape in global coordinates.
Place: TypeAlias = float | Seat | tuple[Object, str] | Part.Shape

_TOUCHING = 0.1  # mm
_NARROWEST = 0.25  # a bearing's width over its bore, while none is chosen


def analyses_picked(root: Object, subname: str = "") -> list[Object]:
    """Those whose shaft is the object that was picked."""
    owner = owner_of(root, subname)
    return [analysis for analysis in analyses(root.Document) if shaft_link(analysis) == owner]


def place_values(analysis: Object, kind: str, at: Place | None) -> Values:
    if at is None:
        return {}
    shaft = shaft_of(analysis)
    if shaft is None:
        raise InputError(f"{analysis.Label} has no shaft to place it on.")
    centred = {"against_shoulder" if kind == BEARING else "offset_mm": None}
    if isinstance(at, numbers.Real) and not isinstance(at, bool):
        return {"x_mm": seats.on_shaft(shaft, float(at)), **centred}
    if isinstance(at, Seat):
        span: tuple[float, float] | None = (at.start, at.end)
    else:
        element = _element(analysis, at)
        span = seats.span_around_axis(shaft, element)
        if kind == BEARING and not (_lies_on(shaft, element) or (span and _is_bore(element))):
            raise InputError(f"That is no seat of {shaft.label}. Pick a cylindrical face of that shaft.")
    if span is None:
        centre = seats.in_shaft(shaft, seats.centre_of([element]))
        return seats.place_beside(shaft, centre.x) if kind == BEARING else seats.load_place(shaft, centre)
    on_span = seats.place_on_span(shaft, *span)
    return seats.place_clear_of_cuts(shaft, on_span) if kind == BEARING else {"x_mm": on_span["x_mm"], **centred}


def require_room(analysis: Object, place: Values, at: Place | None, bearing: Object | None = None) -> None:
    """A position that was typed may lie close beside another bearing, as in a pair."""
    shaft = shaft_of(analysis) if "x_mm" in place else None
    if shaft is None:
        return
    for other in filter(is_active, bearings_of(analysis)):
        seat = seats.seat_under(shaft, other.Position.Value)
        if other == bearing or not seat.start_mm <= place["x_mm"] <= seat.end_mm:
            continue
        width = _NARROWEST * seat.diameter_mm
        with suppress(InputError):
            width = catalogue_of(analysis).find(other.Designation).width
        theirs, ours = (
            bearing_position(seats.seat_under(shaft, x), x, width) if is_against else x
            for x, is_against in (
                (other.Position.Value, other.AgainstShoulder),
                (place["x_mm"], place.get("against_shoulder")),
            )
        )
        if abs(ours - theirs) < (1e-6 if isinstance(at, numbers.Real) else width - 1e-6):
            raise InputError(
                f"{name_of(other)} is there already. Pick another seat; for a pair, add the bearing elsewhere and "
                "type its position."
            )


def _element(analysis: Object, at: object) -> Part.Shape:
    if isinstance(at, tuple) and len(at) == 2 and is_object(at[0]) and isinstance(at[1], str):
        others = analyses_picked(*at)
        if others and analysis not in others:
            raise InputError(f"That is on the shaft of {others[0].Label}, and not on that of {analysis.Label}.")
        at = global_shape(*at)
    if not isinstance(at, Part.Shape) or at.isNull() or not at.Vertexes:
        raise InputError('The place must be x in mm, a seat, (object, "Face3"), or a face, edge or vertex.')
    return at


def _lies_on(shaft: RecognisedShaft, element: Part.Shape) -> bool:
    """A housing or a meshing wheel may touch the shaft, but reaches further out."""
    diameters = [max(section.diameter, section.end_diameter) for section in shaft.sections]
    reach = max([*diameters, *(profile.tip_diameter for profile in shaft.profiles)]) / 2 + _TOUCHING
    points = [point for edge in element.Edges if not edge.Degenerated for point in edge.discretize(5)]
    inside = (seats.in_shaft(shaft, point) for point in points or [element.Vertexes[0].Point])
    if any(App.Vector(0, point.y, point.z).Length > reach for point in inside):
        return False
    return bool(shaft.solid.isNull() or element.distToShape(shaft.solid)[0] < _TOUCHING)


def _is_bore(face: Part.Face) -> bool:
    u0, u1, v0, v1 = face.ParameterRange
    middle, surface = ((u0 + u1) / 2, (v0 + v1) / 2), face.Surface
    outward = face.valueAt(*middle) - surface.Center
    return bool(face.normalAt(*middle).dot(outward - surface.Axis * outward.dot(surface.Axis)) < 0)
