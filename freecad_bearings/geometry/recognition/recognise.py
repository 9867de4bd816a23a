"""One solid in, one shaft out, or the reason why it is none."""

import math
from dataclasses import replace
from itertools import pairwise
from typing import TypeVar

import FreeCAD as App
import Part

from freecad_bearings.core.design.model import Section
from freecad_bearings.core.errors import InputError
from freecad_bearings.geometry.recognition.axis import SampledFace, likely_frames, sample
from freecad_bearings.geometry.recognition.beam_steps import simplify_outside
from freecad_bearings.geometry.recognition.bores import simplify_bore
from freecad_bearings.geometry.recognition.notches import read_notches
from freecad_bearings.geometry.recognition.outline import Piece, ignored_features, slice_solid
from freecad_bearings.geometry.recognition.profiles import read_profiles
from freecad_bearings.geometry.recognition.shaft import Profile, RecognisedShaft, Seat, Simplification, mm
from freecad_bearings.geometry.recognition.surfaces import Band, sort_faces

_Stretch = TypeVar("_Stretch", Piece, Profile)
_DECIMALS = 4
_TOUCH = 0.02  # mm
_SHORTEST_SECTION = 0.05  # mm
_NO_SEAT = "it has no outside cylinder that a bearing could sit on"


def recognise_shaft(solid: Part.Shape, label: str = "") -> RecognisedShaft:
    """Measures the shaft. x is the positive sense of the solid's nearest own axis, and moves with its Placement."""
    try:
        return _recognise(_only_solid(solid), label)
    except InputError as error:
        raise InputError(f"{label or 'The solid'} is not a shaft: {error}.") from None
    except Part.OCCError as error:
        raise InputError(f"{label or 'The solid'} cannot be measured, as its geometry is damaged: {error}") from None


def recognise_pieces(solids: list[Part.Shape], label: str = "") -> RecognisedShaft:
    """Of a shaft that is drawn as solids that touch. Its x follows the first of them."""
    back = solids[0].Placement.inverse().toMatrix()
    first, *rest = (solid.transformed(back) for solid in solids)
    whole = _only_solid(first.fuse(rest, _TOUCH))
    whole.Placement = solids[0].Placement
    shaft = recognise_shaft(whole, label)
    note = Simplification(f"The {len(solids)} touching solids at {{}} are taken as one shaft.", 0.0, shaft.length)
    return replace(shaft, simplified=(note, *shaft.simplified))


def solids_of(shape: Part.Shape) -> list[Part.Shape]:
    """Where there is no solid, closed shells count, or loose faces that close: some programs export only those."""
    if shape.isNull():
        return []
    return shape.Solids or _filled(shape) or _filled(_sewn(shape))


def _filled(shape: Part.Shape) -> list[Part.Shape]:
    return [Part.Solid(shell) for shell in shape.Shells if shell.isClosed()]


def _sewn(shape: Part.Shape) -> Part.Shape:
    if len(shape.Faces) < 2:
        return shape
    sewn = shape.copy()
    try:
        sewn.sewShape()
    except Part.OCCError:
        return shape
    return sewn


def _only_solid(shape: Part.Shape) -> Part.Shape:
    solids = solids_of(shape)
    if not solids:
        raise InputError("it holds no solid")
    if len(solids) > 1:
        raise InputError(f"it is {len(solids)} separate solids. Choose one, or join them with a union")
    return solids[0]


def _recognise(solid: Part.Shape, label: str) -> RecognisedShaft:
    local = solid.copy()  # meshing a copy leaves the user's shape alone
    local.Placement = App.Placement()
    if local.Volume < 0:
        local.reverse()
    faces = [sample(face) for face in local.Faces]
    refusals = []
    for frame in likely_frames(faces):
        try:
            shaft = _measure(local, faces, frame, label, solid)
        except InputError as refusal:
            refusals.append(refusal)
        else:
            return replace(shaft, placement=solid.Placement.multiply(shaft.placement))
    if refusals:
        raise refusals[0]
    faceted = len(faces) > 50 and all(face.is_plane for face in faces)
    raise InputError("it has flat faces only, like a converted mesh. Use the original solid" if faceted else _NO_SEAT)


def _measure(
    local: Part.Shape, faces: list[SampledFace], frame: App.Placement, label: str, solid: Part.Shape
) -> RecognisedShaft:
    surfaces = sort_faces(faces, frame, lambda bands: _check_bounds(local, frame, bands))
    slices = slice_solid(surfaces)
    if not slices:
        raise InputError(_NO_SEAT)
    steps, step_notes = simplify_outside([item.outside for item in slices], surfaces.walls)
    bores, bore_notes = simplify_bore([item.bore for item in slices], steps)
    profiles, profile_notes = read_profiles(steps, surfaces)
    notes = [*step_notes, *profile_notes, *bore_notes, *ignored_features(slices)]

    zero = steps[0].start
    notches = read_notches(surfaces, slices, steps, profiles)
    profiles = [_from(zero, profile) for profile in profiles]
    steps, bores = ([_from(zero, piece) for piece in pieces] for pieces in (steps, bores))
    notes = [replace(note, start=note.start - zero, end=note.end - zero) for note in notes]
    seats = [_seat(step) for step in steps if step.form == "cylinder"]
    if not seats and (bar := _polygon_bar(steps, profiles)):
        steps = [replace(step, form="cylinder") if step is bar else step for step in steps]
        seats, profiles = [_seat(bar)], [profile for profile in profiles if profile.start != bar.start]
        notes = [
            note
            for note in notes
            if (round(note.start, 3), round(note.end, 3)) != (round(bar.start, 3), round(bar.end, 3))
        ]
        sentence = f"The polygon at {{}} counts as its inscribed circle, Ø{mm(2 * bar.low)} mm."
        notes.append(Simplification(sentence, bar.start, bar.end))
    _check_proportions(seats, steps, bores)
    notes += [
        Simplification(f"Ø{mm(seat.diameter)} mm at {{}} is taken as Ø{mm(seat.nominal)} mm.", seat.start, seat.end)
        for seat in seats
        if mm(seat.nominal) != mm(seat.diameter)
    ]
    placement = frame.multiply(App.Placement(App.Vector(zero, 0, 0), App.Rotation()))
    sections = _sections(steps, bores)
    return RecognisedShaft(
        label, placement, steps[-1].end, sections, tuple(seats), tuple(notes), solid, tuple(profiles), notches
    )


def _from(zero: float, piece: _Stretch) -> _Stretch:
    start, end = (round(float(x - zero), _DECIMALS) for x in (piece.start, piece.end))
    return replace(piece, start=start, end=end)


def _diameter(radius: float) -> float:
    return round(2 * float(radius), _DECIMALS)


def _seat(step: Piece) -> Seat:
    return Seat(step.start, step.end, _diameter(step.low))


def _polygon_bar(steps: list[Piece], profiles: list[Profile]) -> Piece | None:
    """Hexagon stock has no round seat: its bearings have a bore to match."""
    step = max(steps, key=lambda step: step.length)
    is_polygon = any(profile.kind == "flats" and profile.start == step.start for profile in profiles)
    return step if is_polygon and step.length > 6 * step.low else None


def _check_bounds(local: Part.Shape, frame: App.Placement, bands: list[Band]) -> None:
    """Refuses what `_check_proportions` would, where the turned faces and the corners show it already."""
    outside = [band for band in bands if band.outward]
    cylinders = [band for band in outside if abs(band.start_radius - band.end_radius) < _TOUCH]
    # A seat goes most of the way round, and a polygon has several lands. A casing's rounded corner does neither.
    places = ([b.share for b in outside if b.start <= (c.start + c.end) / 2 <= b.end] for c in cylinders)
    if not any(sum(shares) > 0.5 or len(shares) > 2 for shares in places):
        raise InputError(_NO_SEAT)
    back = frame.inverse()
    corners = [back.multVec(vertex.Point) for vertex in local.Vertexes]
    ends = [*(corner.x for corner in corners), *(x for band in bands for x in (band.start, band.end))]
    start, length = min(ends), max(ends) - min(ends)
    reach = max((math.hypot(corner.y, corner.z) for corner in corners), default=0.0)
    thinnest = 2 * min(band.start_radius for band in cylinders)
    turned = sum(band.end - band.start for band in outside)
    if length < thinnest - _TOUCH:
        on_axis = (frame.multVec(App.Vector(start + share * length, 0, 0)) for share in (0.03, 0.5, 0.97))
        is_ring = not any(local.isInside(point, _TOUCH, True) for point in on_axis)
        if is_ring or length < 0.5 * thinnest:
            raise InputError(f"it is a {'ring' if is_ring else 'disc'}, {mm(length)} mm long and Ø{mm(thinnest)} mm")
    if turned < 0.1 * length and length < 3 * max(thinnest, reach):
        raise InputError(f"only {mm(round(turned, 1))} mm of its {mm(length)} mm are round")


def _check_proportions(seats: list[Seat], steps: list[Piece], bores: list[Piece]) -> None:
    if not seats:
        raise InputError(_NO_SEAT)
    length, thinnest = steps[-1].end, min(seat.diameter for seat in seats)
    is_ring = all(bore.low > 0 for bore in bores)
    if length < thinnest * (1.0 if is_ring else 0.5):
        raise InputError(f"it is a {'ring' if is_ring else 'disc'}, {mm(length)} mm long and Ø{mm(thinnest)} mm")
    turned = sum(step.length for step in steps if step.form != "root")
    is_pinion_shaft = not is_ring and len(seats) > 1 and steps[0].form != "root" and steps[-1].form != "root"
    if turned < (0.1 if is_pinion_shaft else 0.25) * length and length < 6 * max(step.high for step in steps):
        raise InputError(f"only {mm(round(turned, 1))} mm of its {mm(length)} mm are round")


def _sections(steps: list[Piece], bores: list[Piece]) -> tuple[Section, ...]:
    sections = []
    for step in steps:
        inside = [b.start for b in bores if step.start + _SHORTEST_SECTION < b.start < step.end - _SHORTEST_SECTION]
        for start, end in pairwise([step.start, *inside, step.end]):
            if step.form == "cylinder":
                first = last = _seat(step).nominal
            else:
                # A point carries nothing, and a beam needs some section.
                first, last = (_diameter(max(step.radius_at(x), 0.1 * step.high)) for x in (start, end))
            bore = next(bore for bore in bores if bore.end >= (start + end) / 2)
            hole = min(_diameter(bore.low), round(0.99 * min(first, last), _DECIMALS))
            sections.append(Section(round(end - start, _DECIMALS), first, last, hole))
    return tuple(sections)
