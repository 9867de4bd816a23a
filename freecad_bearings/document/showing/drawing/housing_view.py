"""The shaft in its bearings, with what the housing needs at each, and the numbers of the parts."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import Part
from FreeCAD import Vector

from freecad_bearings.core.catalogue.types import TYPES
from freecad_bearings.document.showing.drawing import symbols
from freecad_bearings.document.showing.drawing.figure import FINE, SMALL, Box, Figure, Point, Stroke
from freecad_bearings.document.showing.drawing.lengths import Length, add_lengths, reserve_extensions
from freecad_bearings.document.showing.drawing.numbers import Numbers, scale_text
from freecad_bearings.document.showing.drawing.parts import Item
from freecad_bearings.document.showing.drawing.side_view import Ruler, moved, polygon, side_view
from freecad_bearings.document.showing.drawing.subject import AXIS, Mounted, Subject
from freecad_bearings.geometry.solids.bearings.assembly import section_faces

_WALL = 3.5  # of the housing, on paper
_LONGEST_NAME = 28


def housing_figure(subject: Subject, items: Sequence[Item], ruler: Ruler, page_scale: float) -> Figure:
    figure = side_view("Assembly", subject, ruler)
    lengths = list(_lengths(subject, ruler))
    reserve_extensions(figure, lengths)
    for item in subject.mounted:
        _add_bearing(figure, item, ruler)
        _add_housing(figure, item, subject, ruler)
    for box in (box for item in items for box in item.rings):
        for side in (1, -1):
            corners = [(x, side * y) for x, y in box.corners]
            figure.edges += moved(polygon([*corners, corners[0]]), ruler)
            figure.strokes += symbols.hatching([[ruler.point(*corner) for corner in corners]], -1)
            figure.bodies.append(Box.around(ruler.point(*corner) for corner in corners))
    for item in subject.mounted:
        top = item.bearing.outside / 2 * ruler.scale + _WALL
        targets = [(ruler(x), side * top) for x in ruler.places(*item.span)[:5:2] for side in (1, -1)]
        outwards = (item is subject.mounted[-1]) - (item is subject.mounted[0] and len(subject.mounted) > 2)
        symbols.add_note(figure, targets, _needs(item, subject.numbers), outwards, SMALL)
    for number, part in enumerate(items, 1):
        for places in part.places:
            symbols.add_balloon(figure, [ruler.point(*point) for point in places if ruler.shows(point[0])], number)
    add_lengths(figure, lengths)
    figure.add_caption("What the housing needs" + f" ({scale_text(ruler.scale)})" * (ruler.scale != page_scale))
    return figure


def _lengths(subject: Subject, ruler: Ruler) -> Iterator[Length]:
    """From face to face of the outer rings; a housed unit is placed by its balls."""
    stations = {
        round(x, 4): -item.bearing.outside / 2
        for item in subject.mounted
        for x in ((item.x,) if item.bearing.balls_from_face else item.span)
    }
    for (start, first), (end, second) in pairwise(sorted(stations.items())):
        yield Length(ruler.point(start, first), ruler.point(end, second), subject.numbers.length(end - start), True)


def _held_sides(item: Mounted) -> tuple[int, ...]:
    """Where the outer ring needs a shoulder, a cover or a ring."""
    if item.bearing.unit:
        return ()
    if item.support.axial == "floating":
        floats_inside = not TYPES[item.bearing.type].thrust_directions(item.bearing)
        return (-1, 1) if floats_inside and not TYPES[item.bearing.type].pressed_to_size else ()
    return {"+x": (1,), "-x": (-1,)}.get(item.support.axial, (-1, 1))


def _needs(item: Mounted, numbers: Numbers) -> list[str]:
    bearing, fit, name = item.bearing, item.fit, item.support.name
    lines = [f"{name if len(name) <= _LONGEST_NAME else name[: _LONGEST_NAME - 1] + '…'}: {item.order_as}"]
    if unit := bearing.unit:
        pattern = "in a square of" if unit.bolts == 4 else "at"
        height = "Axis {} over the foot" if unit.form == "pillow_block" else "Balls {} from the mounting face"
        lines += [f"{unit.bolts} bolts {unit.bolt} {pattern} {numbers.length(unit.bolt_spacing)}"]
        return [*lines, height.format(numbers.length(unit.centre_height))]
    deviations = " ({1}/{0})".format(*map(numbers.deviation, fit.housing_um)) if fit.housing_um else ""
    lines.append(f"Bore {numbers.diameter(bearing.outside, True)} {fit.housing}{deviations}")
    finish = [f"Total run-out {numbers.form(fit.housing_runout_um)}"] if fit.housing_runout_um else []
    finish += [numbers.roughness("Ra", fit.housing_roughness_um)] if fit.housing_roughness_um else []
    sides = _held_sides(item)
    limits = [f"Shoulder {numbers.diameter(bearing.housing_shoulder_max)} max"] if bearing.housing_shoulder_max else []
    limits += [f"R{numbers.length(bearing.fillet_max)} max"] if bearing.fillet_max else []
    ring = "washer" if TYPES[bearing.type].is_thrust else "ring"
    held = {(-1, 1): "held on both sides", (1,): "held on the right", (-1,): "held on the left"}
    loose = "pressed in" if fit.housing_grips else "free to slide"
    lines += [", ".join(finish), ", ".join(limits) if sides else "", f"Outer {ring} {held.get(sides, loose)}"]
    return list(filter(None, lines))


def _add_bearing(figure: Figure, item: Mounted, ruler: Ruler) -> None:
    """In section, on both sides of the axis."""
    rings, others = section_faces(item.bearing)
    if item.support.facing < 0:
        rings, others = ([face.mirror(Vector(), AXIS) for face in faces] for faces in (rings, others))
    closing, shift = _closing_edges(rings, item.bearing.width / 2), Vector(ruler(item.x) / ruler.scale, 0)
    for turn in (0, 180):
        placed = [shape.rotated(Vector(), AXIS, turn).translated(shift) for shape in rings + others + closing]
        figure.edges += [edge for shape in placed for edge in shape.Edges]
        for face in placed[: len(rings)]:
            points = face.OuterWire.discretize(Deflection=0.02 / ruler.scale)
            figure.strokes += symbols.hatching([[(p.x * ruler.scale, p.y * ruler.scale) for p in points]])


def _closing_edges(rings: list[Part.Face], side: float) -> list[Part.Edge]:
    """Where both rings reach a side of the bearing, their far halves close the gap between them."""
    edges = []
    for x in (-side, side):
        heights = [[vertex.Y for vertex in ring.Vertexes if abs(vertex.X - x) < 1e-6] for ring in rings]
        for below, above in pairwise(filter(None, heights)):
            edges += polygon([(x, max(below)), (x, min(above))])
    return edges


def _add_housing(figure: Figure, item: Mounted, subject: Subject, ruler: Ruler) -> None:
    """In thin lines, as a neighbouring part is drawn."""
    bearing, scale = item.bearing, ruler.scale
    bore = bearing.outside / 2 * scale
    shoulder = (bearing.housing_shoulder_max or bearing.outside - (bearing.outside - bearing.bore) / 5) / 2 * scale
    halves: list[list[Point]] = []
    for side, x in zip((-1, 1), item.span, strict=True):
        low = shoulder if side in _held_sides(item) else bore
        others = (other for other in subject.mounted if side * (other.x - item.x) > 0)
        room = [side * (ruler(other.span[side < 0]) - ruler(x)) / 2 for other in others]
        room += [
            tenth / 10 - 0.5 for tenth in range(2, 40, 4) if subject.top(x + side * tenth / 10 / scale) * scale > low
        ]
        far = ruler(x) + side * max(min([_WALL, *room]), 0.0)
        halves.append([(ruler(x), bore), (ruler(x), low), (far, low), (far, bore + _WALL)])
    outline = [*halves[0], *halves[1][::-1], halves[0][0]]
    for side in (1, -1):
        points = [(x, side * y) for x, y in outline]
        figure.strokes += [Stroke(points, FINE), *symbols.hatching([points], -1)]
    box = Box.around(outline)
    figure.bodies.append(box._replace(bottom=-box.top))
