"""Grooves and undercuts, enlarged. Those that look alike are drawn once."""

import math
from collections.abc import Iterator

import Part
from FreeCAD import Vector

from freecad_bearings.core.catalogue.tolerances import deviations
from freecad_bearings.core.shaft.retainers import Ring, ring_for
from freecad_bearings.core.sizing.standards import UNDERCUTS
from freecad_bearings.document.showing.drawing.contour import Stretch
from freecad_bearings.document.showing.drawing.corners import size_of
from freecad_bearings.document.showing.drawing.figure import (
    SMALL,
    Box,
    Dimension,
    Figure,
    Limits,
    Point,
    Stroke,
    width_of,
)
from freecad_bearings.document.showing.drawing.numbers import Numbers, scale_text
from freecad_bearings.document.showing.drawing.side_view import polygon
from freecad_bearings.document.showing.drawing.subject import Groove, Subject
from freecad_bearings.document.showing.drawing.symbols import add_note, hatching

_MARGIN = 7.0  # on paper, round the groove
_ROOT_GRADES = ((10, 10), (22, 11), (100, 12), (math.inf, 13))  # DIN 471, by the greatest shaft diameter


def likeness(groove: Groove) -> tuple[object, ...]:
    """A mirror image is alike, and so is an undercut on another diameter."""
    shape = sorted(
        (item.form, round(item.end - item.start, 2), round(item.high - item.low, 2)) for item in groove.stretches
    )
    return groove.notch.kind, groove.notch.kind == "undercut" or round(groove.floor, 2), *shape


def ring_in(groove: Groove) -> Ring | None:
    """Where it has the sizes of DIN 471."""
    ring = ring_for(2 * groove.rim) if groove.notch.kind == "ring_groove" else None
    sizes = (2 * groove.floor, groove.notch.width or 0.0)
    return ring if ring and math.dist(sizes, (ring.groove_diameter, ring.groove_width)) < 0.07 else None


def detail_figure(subject: Subject, groove: Groove, letter: str, scale: float) -> Figure:
    """The rim lies 1 mm over the figure's own axis, so that leaders go upwards."""
    margin, numbers, figure = _MARGIN / scale, subject.numbers, Figure("Detail", scale)
    window = Box(groove.start - margin, groove.floor - margin, groove.end + margin, groove.rim + margin)
    shift = Vector(-groove.start, 1 / scale - groove.floor)

    def paper(point: Point) -> Point:
        return (point[0] + shift.x) * scale, (point[1] + shift.y) * scale

    face = Part.Face(Part.Wire(list(_outline(subject, window)))).common(
        Part.Face(Part.Wire(polygon([*window.corners, window.corners[0]])))
    )
    for edge in face.Edges:
        box = edge.BoundBox
        points = [paper((point.x, point.y)) for point in edge.discretize(Deflection=0.02 / scale)]
        if window.grown(-1e-4).overlaps(Box.around([(box.Center.x, box.Center.y)])):
            figure.edges.append(edge.translated(shift))
            figure.keep_clear(points)
        else:
            figure.strokes.append(_torn(points[0], points[-1]))
    loops = [[paper((p.x, p.y)) for p in wire.discretize(Deflection=0.02 / scale)] for wire in face.Wires]
    figure.strokes += hatching(loops)
    figure.bodies.append(Box.around(point for loop in loops for point in loop))

    ring = ring_in(groove)
    first, second = (paper((x, min(subject.top(x), window.top))) for x in (groove.start, groove.end))
    width = numbers.length(groove.end - groove.start) + " H13" * bool(ring)
    is_inside = max(width_of(width) + 2, 10) < second[0] - first[0]
    x = (first[0] + second[0]) / 2 if is_inside else second[0] + 5 + width_of(width) / 2
    level = figure.bodies[0].top + 8
    figure.add_dimension(Dimension("Groove width", first, second, (x, level), False, width))
    for x, y in (first, second):
        figure.keep_clear([(x, y), (x, level + 2)])
    figure.keep_clear([(first[0] - 7, level), (second[0] + 7, level)])
    figure.labels.append(Box(first[0] + 1, level - 5, second[0] - 1, level))
    figure.labels.append(Box(first[0] - 30, level, second[0] + 30, level + 6))
    for words, targets in _sizes(groove, numbers).items():
        add_note(figure, [paper(point) for point in targets], [words], size=SMALL)
    root = numbers.diameter(2 * groove.floor)
    if ring:
        grade = next(grade for up_to, grade in _ROOT_GRADES if 2 * groove.rim <= up_to + 0.1)
        root += f" h{grade}"
        figure.limits.append(Limits(width, 0, _tolerance(13, groove.end - groove.start)))
        figure.limits.append(Limits(root, -_tolerance(grade, 2 * groove.floor), 0))
    remarks = [f"Groove, root {root}", *["for a ring after DIN 471"] * bool(ring)]
    if groove.notch.kind == "undercut":
        sizes = (groove.notch.radius or 0.0, groove.notch.depth or 0.0, groove.end - groove.start)
        usual = [f"DIN 509-E{cut.radius:g}×{cut.depth:g}" for cut in UNDERCUTS if math.dist(cut, sizes) < 0.05]
        remarks = [f"Undercut, {numbers.length(sizes[1])} deep", *usual]
    figure.add_caption(f"{letter} ({scale_text(scale)})", remarks)
    return figure


def _tolerance(grade: int, size: float) -> float:
    """In µm. For these sizes, from IT11 on, ISO 286 has ten times the tolerance of five grades down."""
    if grade == 10:
        return 40 if size <= 3 else 48 if size <= 6 else 58
    finer = deviations(f"h{grade - 5}", size)
    assert finer
    return 10 * (finer[1] - finer[0])


def _outline(subject: Subject, window: Box) -> Iterator[Part.Edge]:
    """Closed along the axis."""
    near = [item for item in subject.outside if item.end > window.left and item.start < window.right]
    origin = last = (near[0].start, min(window.bottom, 0.0) - 1)
    for item in near:
        points = item.points if math.dist(last, item.points[0]) > 1e-3 else (last, *item.points[1:])
        yield from polygon([last, points[0]])
        if item.radius:
            yield Part.Arc(*(Vector(*points[n]) for n in (0, len(points) // 2, -1))).toShape()
        else:
            yield from polygon(points)
        last = points[-1]
    yield from polygon([last, (last[0], origin[1]), origin])


def _torn(start: Point, end: Point) -> Stroke:
    first, run = complex(*start), complex(*end) - complex(*start)
    waves = max(round(abs(run) / 4), 1)
    shares = (n / (6 * waves) for n in range(6 * waves + 1))
    points = [first + run * share + 0.3j * run / abs(run) * math.sin(math.pi * waves * share) for share in shares]
    return Stroke([(point.real, point.imag) for point in points])


def _sizes(groove: Groove, numbers: Numbers) -> dict[str, list[Point]]:
    """Of its radii and slopes, each with the places that have it."""
    sizes: dict[str, dict[bool, Point]] = {}  # once for each flank
    for item in groove.stretches:
        if words := _words(item, numbers):
            sizes.setdefault(words, {})[item.rise > 0 and groove.notch.kind != "groove"] = item.middle
    return {"2× " * (len(points) > 1) + words: [*points.values()] for words, points in sizes.items()}


def _words(item: Stretch, numbers: Numbers) -> str:
    return f"{item.angle_deg:g}°" if item.form == "cone" else size_of(item, numbers)
