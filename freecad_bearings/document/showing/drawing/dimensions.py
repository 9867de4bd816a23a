"""The shaft's diameters and lengths: which there are, where their text goes, and their TechDraw objects."""

import math
from dataclasses import dataclass
from itertools import accumulate, pairwise

import Part
from FreeCAD import Vector

from freecad_bearings.core.catalogue.catalogue import same_size
from freecad_bearings.core.rating.fits import deviation_text
from freecad_bearings.core.result.support import Range, SupportResult
from freecad_bearings.document.showing.drawing.sheet import FONT, TEXT_HEIGHT, Sheet, View
from freecad_bearings.geometry.recognition import RecognisedShaft
from freecad_bearings.geometry.recognition.shaft import mm

ROOM_ABOVE, ROOM_BELOW = 38.0, 33.0  # on paper, beyond the shaft's outline
_ROW = 8.5
_LETTER = 2.7  # the width of one on paper
_TOLERANCE_WIDTH = 14.0


@dataclass(frozen=True)
class Dimension:
    label: str
    first: Vector
    second: Vector
    text_at: Vector
    is_diameter: bool
    text: str
    deviations_um: Range | None = None


def add_dimensions(
    sheet: Sheet, shaft: RecognisedShaft, supports: list[SupportResult], scale: float, origin: Vector
) -> None:
    """They measure between specks in a view of their own, since each FreeCAD numbers an outline's vertices its way."""
    sheet.remove("Dimension")
    dimensions = _diameters(shaft, supports, scale) + _lengths(shaft, supports, scale)
    ends = [(round(p.x, 4), round(p.y, 4)) for dimension in dimensions for p in (dimension.first, dimension.second)]
    points = {end: Vector(*end) for end in ends}
    specks = [Part.makeLine(point, point + Vector(0.02, 0) / scale) for point in points.values()]
    view = View(sheet, "DimensionView", "Dimensions", specks, scale, origin)
    vertices = dict(zip(points, view.project(points.values()), strict=True))
    for number, dimension in enumerate(dimensions):
        _add(sheet, view, dimension, [vertices[end] for end in ends[2 * number : 2 * number + 2]])


def _add(sheet: Sheet, view: View, dimension: Dimension, vertices: list[str]) -> None:
    item = sheet.add("DrawViewDimension", "Dimension", dimension.label)
    item.Type = "DistanceY" if dimension.is_diameter else "DistanceX"
    item.References2D = [(view.object, vertex) for vertex in vertices]
    # TechDraw would write the figures in the user's units, rounded; the classes need millimetres.
    item.Arbitrary, item.FormatSpec = True, dimension.text
    if dimension.deviations_um:
        lower, upper = dimension.deviations_um
        item.EqualTolerance, item.ArbitraryTolerances = False, True
        item.FormatSpecUnderTolerance, item.FormatSpecOverTolerance = deviation_text(lower), deviation_text(upper)
        item.UnderTolerance, item.OverTolerance = lower / 1000, upper / 1000
    item.X, item.Y = tuple(view.on_paper(dimension.text_at))[:2]
    if item.ViewObject:
        item.ViewObject.Font, item.ViewObject.Fontsize, item.ViewObject.LineWidth = FONT, TEXT_HEIGHT, 0.25


def _diameters(shaft: RecognisedShaft, supports: list[SupportResult], scale: float) -> list[Dimension]:
    """Each bearing's seat with its class, then the other steps where there is room for their text."""
    top = max(max(section.diameter, section.end_diameter) for section in shaft.sections) / 2
    planned: list[Dimension] = []

    def add(label: str, x: float, diameter: float, fit: str = "", deviations: Range | None = None) -> None:
        text = f"Ø{mm(diameter)} {fit}".strip()
        width = _LETTER * len(text) + _TOLERANCE_WIDTH * bool(deviations)
        inside = width + 12 < diameter * scale / 2
        height = diameter / 4 if inside else min(diameter / 2 + 8 / scale, top + 4 / scale) + width / 2 / scale
        ends = (Vector(x, -diameter / 2), Vector(x, diameter / 2))
        # TechDraw places the text's middle, and draws the line beside it.
        beside = (4.2 if deviations else 3.6) / scale
        planned.append(Dimension(label, *ends, Vector(x - beside, height), True, text, deviations))

    def has_room(x: float, gap: float) -> bool:
        return all(abs(x - other.first.x) * scale > gap for other in planned)

    for support in supports:
        if support.seat and support.data and support.fit and support.x_mm is not None:
            bore, fit = support.data.bore, support.fit
            twin = any(d.text.endswith(fit.shaft) and d.second.y == bore / 2 for d in planned)
            if same_size(support.seat.diameter_mm, bore) and (has_room(support.x_mm, 10) or not twin):
                add(f"Seat {support.name}", support.x_mm, bore, fit.shaft, fit.shaft_um)
    toleranced = [dimension.first.x for dimension in planned]
    for seat in sorted(shaft.seats, key=lambda seat: seat.end - seat.start):
        if not any(seat.start <= x <= seat.end for x in toleranced):
            places = (seat.start + share * (seat.end - seat.start) for share in (0.5, 0.75, 0.25, 0.9, 0.1))
            if (x := next((x for x in places if has_room(x, 9)), None)) is not None:
                add("Diameter", x, seat.diameter)
    return planned


def _lengths(shaft: RecognisedShaft, supports: list[SupportResult], scale: float) -> list[Dimension]:
    """The whole length, and a chain that leaves out one link, so that no length is given twice."""
    sections = shaft.sections
    bottom = -max(max(section.diameter, section.end_diameter) for section in sections) / 2
    corners = _corners(shaft)

    def expendability(link: tuple[Vector, Vector]) -> tuple[bool, bool, float]:
        """Seats and the spans between them locate the bearings, so a free end goes first."""
        start, end = link[0].x, link[1].x
        places = [support.x_mm or 0.0 for support in supports]
        return all(x < start for x in places) or all(x > end for x in places), start == 0 or end == shaft.length, end

    def length(first: Vector, second: Vector, x: float, row: int) -> Dimension:
        text_at = Vector(x, bottom - (11 + _ROW * row) / scale)
        return Dimension("Length", first, second, text_at, False, mm(round(second.x - first.x, 2)))

    links = list(pairwise(corners))
    links.remove(max(links, key=expendability))
    planned, rows, taken_to = [], 1 if links else 0, -math.inf
    for first, second in links:
        width = (_LETTER * len(mm(round(second.x - first.x, 2))) + 1) / scale
        if width < second.x - first.x:
            planned.append(length(first, second, (first.x + second.x) / 2, 0))
            continue
        # Too narrow for its text, which goes a row lower and beside it, towards the shaft's middle.
        beside = width / 2 + 6 / scale
        x = second.x + beside if second.x < shaft.length / 2 else first.x - beside
        if min(first.x, x - width / 2) > taken_to:
            planned.append(length(first, second, x, 1))
            rows, taken_to = 2, max(second.x, x + width / 2)
    return [*planned, length(corners[0], corners[-1], shaft.length / 2, rows)]


def _corners(shaft: RecognisedShaft) -> list[Vector]:
    """The ends and the steps, but not the vague place where a thread or a spline runs out."""
    sections = shaft.sections
    walls = [face.BoundBox.XMin for face in shaft.solid.Faces if face.BoundBox.XLength < 1e-3]
    corners = [Vector(0, -0.3 * sections[0].diameter)]
    for x, (before, after) in zip(accumulate(s.length for s in sections), pairwise(sections), strict=False):
        on_seats = sum(seat.start - 1e-3 < x < seat.end + 1e-3 for seat in shaft.seats)
        cones = sum(section.diameter != section.end_diameter for section in (before, after))
        at_wall = before.end_diameter != after.diameter and any(abs(wall - x) < 1e-2 for wall in walls)
        if at_wall or (on_seats and on_seats + cones > 1):
            corners.append(Vector(x, -min(before.end_diameter, after.diameter) / 2))
    return [*corners, Vector(shaft.length, -0.3 * sections[-1].end_diameter)]
