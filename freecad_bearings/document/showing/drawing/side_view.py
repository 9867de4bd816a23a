"""The shaft seen from the side, with its long plain stretches broken out where the sheet is too short."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import Part
from FreeCAD import Vector

from freecad_bearings.document.showing.drawing.contour import NEAR
from freecad_bearings.document.showing.drawing.figure import CHAIN, DASHED, FINE, Box, Figure, Point, Stroke
from freecad_bearings.document.showing.drawing.subject import Subject, is_left_out
from freecad_bearings.document.showing.drawing.threads import run_outs

_GAP = 2.5  # on paper
_LEAST_KEPT = 44.0  # of a broken stretch, on paper
_SLENDER = 4.0  # diameters; a shorter stretch is not broken


@dataclass(frozen=True)
class Ruler:
    """From x along the shaft to the paper."""

    scale: float
    breaks: tuple[tuple[float, float], ...] = ()  # the stretches that are left out

    def __call__(self, x: float) -> float:
        hidden = sum(min(max((x - a) / (b - a), 0), 1) * (b - a - _GAP / self.scale) for a, b in self.breaks)
        return (x - hidden) * self.scale

    def point(self, x: float, y: float) -> Point:
        return self(x), y * self.scale

    def shows(self, x: float) -> bool:
        return not any(start <= x <= end for start, end in self.breaks)

    def shown(self, start: float, end: float) -> list[tuple[float, float]]:
        ends = [start, *(x for a, b in self.breaks if start < a and b < end for x in (a, b)), end]
        return list(zip(ends[::2], ends[1::2], strict=True))

    def places(self, start: float, end: float) -> list[float]:
        """Along a stretch, from the middle of what is shown of it outwards."""
        shares = (0.5, 0.6, 0.4, 0.7, 0.3, 0.8, 0.2, 0.88, 0.12, 0.95, 0.05)
        return [a + share * (b - a) for share in shares for a, b in self.shown(start, end)]


def ruler_for(subject: Subject, scale: float, room: float) -> Ruler | None:
    """None where even a broken view is longer than `room`."""
    if subject.length * scale <= room:
        return Ruler(scale)
    stretches = list(_plain_stretches(subject))
    for kept in range(int(room), int(_LEAST_KEPT) - 1, -2):
        half = kept / 2 / scale
        ruler = Ruler(scale, tuple((a + half, b - half) for a, b in stretches if (b - a) * scale > kept + 10))
        if ruler(subject.length) <= room:
            return ruler
    return None


def _plain_stretches(subject: Subject) -> Iterator[tuple[float, float]]:
    boxes = [edge.BoundBox for edge in shaft_edges(subject) if not _runs_along(edge)]
    busy = [(box.XMin, box.XMax) for box in boxes] + [item.span for item in subject.mounted]
    busy += [notch.span for notch in subject.shaft.notches] + [(item.start, item.end) for item in subject.threads]
    busy += [(x, x) for item in subject.bore for x in (item.start, item.end)]
    reached = 0.0
    for start, end in sorted(busy):
        if start - reached > _SLENDER * 2 * subject.top(reached + 2 * NEAR, start - 2 * NEAR) > 0:
            yield reached, start
        reached = max(reached, end)


def _runs_along(edge: Part.Edge) -> bool:
    return bool(edge.BoundBox.YLength < NEAR / 2 < edge.BoundBox.XLength)


@lru_cache(maxsize=1)
def shaft_edges(subject: Subject) -> list[Part.Edge]:
    """The sharp edges and outlines. Teeth and threads are plain cylinders, as ISO 2203 and ISO 6410 have them."""
    import TechDraw

    plain = [profile for profile in subject.shaft.profiles if profile.kind in ("teeth", "thread")]
    faces = [
        face
        for face in subject.solid.Faces
        if not any(
            p.start - NEAR < face.CenterOfMass.x < p.end + NEAR and _is_tooth(face, p.tip_diameter) for p in plain
        )
    ]
    shape = Part.makeCompound(faces) if plain else subject.solid
    sharp, _smooth, _seams, outlines = TechDraw.projectEx(shape, Vector(0, 0, 1))[:4]
    edges = [edge for group in (sharp, outlines) if not group.isNull() for edge in group.Edges if edge.Length > 1e-3]
    edges = [edge for edge in edges if not _is_seam(subject, edge)]
    for profile in plain:
        radius, vague = profile.tip_diameter / 2, run_outs(subject.shaft, profile)
        start, end = profile.start, profile.end
        # The last turn of a thread reaches into the plain step.
        if start in vague:
            start = max(start - radius / 2, *(seat.start for seat in subject.shaft.seats if seat.start < start))
        if end in vague:
            end = min(end + radius / 2, *(seat.end for seat in subject.shaft.seats if seat.end > end))
        inside = Box(start + NEAR, -radius - NEAR, end - NEAR, radius + NEAR)
        edges = [edge for edge in edges if not _lies_in(edge, inside)]
        edges += [line for y in (-radius, radius) for line in polygon([(start, y), (end, y)])]
        edges += [
            line
            for x in (profile.start, profile.end)
            if x not in vague
            for line in polygon([(x, -radius), (x, radius)])
        ]
    return edges


def _is_seam(subject: Subject, edge: Part.Edge) -> bool:
    """Some programs draw a cylinder in two halves."""
    box, shaft = edge.BoundBox, subject.shaft
    cuts = [notch.span for notch in shaft.notches] + [
        (item.start, item.end) for item in shaft.simplified if is_left_out(item)
    ]
    cuts += [(item.start, item.end) for item in shaft.profiles]
    is_inside = _runs_along(edge) and abs(box.Center.y) < subject.top(box.Center.x) - 2 * NEAR
    return is_inside and not any(start - NEAR < box.XMin and box.XMax < end + NEAR for start, end in cuts)


def _lies_in(edge: Part.Edge, box: Box) -> bool:
    """By its middle; but an outline that comes in from outside does not."""
    own = edge.BoundBox
    comes_in = _runs_along(edge) and not box.left - 2 * NEAR < own.XMin < own.XMax < box.right + 2 * NEAR
    return not comes_in and box.overlaps(Box.around([(own.Center.x, own.Center.y)]))


def _is_tooth(face: Part.Face, tip_diameter: float) -> bool:
    return all(math.hypot(vertex.Y, vertex.Z) < tip_diameter / 2 + 0.1 for vertex in face.Vertexes)


def polygon(points: Sequence[Point]) -> list[Part.Edge]:
    return [Part.makeLine(Vector(*a), Vector(*b)) for a, b in pairwise(points) if math.dist(a, b) > 1e-4]


def moved(edges: Sequence[Part.Edge], ruler: Ruler) -> list[Part.Edge]:
    """To where the ruler has them."""
    result = []
    for edge in edges:
        box = edge.BoundBox
        shown = ruler.shown(box.XMin, box.XMax)
        if len(shown) == 1:
            shift = ruler(box.Center.x) / ruler.scale - box.Center.x
            result.append(edge.translated(Vector(shift, 0)) if abs(shift) > 1e-6 else edge)
        else:
            result += [
                line for ends in shown for line in polygon([(ruler(x) / ruler.scale, box.Center.y) for x in ends])
            ]
    return result


def side_view(role: str, subject: Subject, ruler: Ruler) -> Figure:
    figure, scale = Figure(role, ruler.scale, moved(shaft_edges(subject), ruler)), ruler.scale
    spans = [(item.start, item.end, item.high) for item in subject.outside]
    spans += [(item.start, item.end, item.tip_diameter / 2) for item in subject.shaft.profiles]
    figure.bodies += [Box(ruler(start), -top * scale, ruler(end), top * scale) for start, end, top in spans]
    figure.strokes.append(Stroke([(-3, 0), (ruler(subject.length) + 3, 0)], FINE, CHAIN))
    for x in (x for ends in ruler.breaks for x in ends):
        top = subject.top(x) * scale
        wave = [(ruler(x) + 0.9 * math.sin(math.pi * n / 8), top * n / 8) for n in range(-8, 9)]
        figure.strokes.append(Stroke(wave))
        figure.keep_clear([wave[0], wave[-1]])
    for thread in subject.threads:
        ends = (thread.start, thread.end)
        root = min(thread.root / 2, thread.diameter / 2 - 0.8 / scale)
        figure.strokes += [Stroke([ruler.point(x, side * root) for x in ends]) for side in (1, -1)]
        figure.edges += moved(
            [line for x in ends if _is_inside_a_step(subject, x) for line in _across(subject, x)], ruler
        )
    figure.strokes += _hidden_bore(subject, ruler)
    return figure


def _is_inside_a_step(subject: Subject, x: float) -> bool:
    """An end of a thread there has no edge of its own."""
    radii = [subject.top(x + side) for side in (-0.1, 0.1)]
    return max(radii) - min(radii) < NEAR


def _across(subject: Subject, x: float) -> list[Part.Edge]:
    return polygon([(x, -subject.top(x)), (x, subject.top(x))])


def _hidden_bore(subject: Subject, ruler: Ruler) -> Iterator[Stroke]:
    walls: dict[float, float] = {}
    for item in subject.bore:
        for side in (1, -1):
            yield Stroke([ruler.point(x, side * radius) for x, radius in item.points], FINE, DASHED)
        for x, radius in (item.points[0], item.points[-1]):
            walls[round(x, 2)] = max(walls.get(round(x, 2), 0.0), radius)
    for x, radius in walls.items():
        if NEAR < x < subject.length - NEAR and radius > NEAR:
            yield Stroke([ruler.point(x, -radius), ruler.point(x, radius)], FINE, DASHED)
