"""The lines of the two views, in shaft coordinates: x along the axis and y up."""

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np
import Part
from FreeCAD import Vector

from freecad_bearings.core.design.model import Section
from freecad_bearings.core.result.support import SupportResult
from freecad_bearings.document.showing.drawing.svg import CHAIN, DASHED, ThinLine
from freecad_bearings.geometry.solids.bearings.assembly import section_faces

_HATCH_PITCH = 2.0  # mm on paper, along x


def shaft_edges(solid: Part.Shape) -> list[Part.Edge]:
    """The sharp edges and outlines, seen from the side that has the largest keyway or flat."""
    import TechDraw

    flats = [face for face in solid.Faces if isinstance(face.Surface, Part.Plane) and abs(face.Surface.Axis.x) < 1e-6]
    if flats:
        normal = max(flats, key=lambda face: face.Area).normalAt(0, 0)
        solid = solid.rotated(Vector(), Vector(1, 0, 0), math.degrees(math.atan2(normal.y, normal.z)))
    sharp, _smooth, _seams, outlines = TechDraw.projectEx(solid, Vector(0, 0, 1))[:4]
    return [edge for group in (sharp, outlines) if not group.isNull() for edge in group.Edges]


def axis_lines(sections: tuple[Section, ...], scale: float) -> list[ThinLine]:
    """The centre line, and the bore as hidden lines."""
    lines, x, before = [], 0.0, 0.0
    for section in sections:
        radius = section.bore / 2
        if radius != before and x:
            lines.append(ThinLine(Vector(x, -max(radius, before)), Vector(x, max(radius, before)), DASHED))
        if radius:
            lines += [ThinLine(Vector(x, y), Vector(x + section.length, y), DASHED) for y in (-radius, radius)]
        x, before = x + section.length, radius
    return [*lines, ThinLine(Vector(-4 / scale, 0), Vector(x + 4 / scale, 0), CHAIN)]


def bearing_figure(support: SupportResult, scale: float) -> tuple[list[Part.Edge], list[ThinLine]]:
    """The bearing in section on both sides of the axis: its edges, and the hatching of its rings."""
    assert support.data
    rings, others = section_faces(support.data)
    if support.facing < 0:
        rings, others = ([face.mirror(Vector(), Vector(1, 0, 0)) for face in faces] for faces in (rings, others))
    closing = _closing_edges(rings, support.data.width / 2)
    shift = Vector(support.x_mm, 0)
    edges, lines = [], []
    for turn in (0, 180):
        placed = [face.rotated(Vector(), Vector(1, 0, 0), turn).translated(shift) for face in rings + others + closing]
        edges += [edge for face in placed for edge in face.Edges]
        lines += [line for face in placed[: len(rings)] for line in _hatching(face, _HATCH_PITCH / scale)]
    return edges, lines


def _closing_edges(rings: list[Part.Face], side: float) -> list[Part.Edge]:
    """Where both rings reach a side of the bearing, their far halves close the gap between them."""
    edges = []
    for x in (-side, side):
        heights = [[vertex.Y for vertex in ring.Vertexes if abs(vertex.X - x) < 1e-6] for ring in rings]
        for below, above in pairwise(filter(None, heights)):
            edges.append(Part.makeLine(Vector(x, max(below)), Vector(x, min(above))))
    return edges


def _hatching(face: Part.Face, pitch: float) -> Iterator[ThinLine]:
    """At 45°: along each line x − y is constant."""
    points = np.array([(p.x - p.y, p.y) for p in face.OuterWire.discretize(Deflection=pitch / 100)])
    tails, heads = points, np.roll(points, 1, axis=0)
    for level in np.arange(math.ceil(points[:, 0].min() / pitch) * pitch, points[:, 0].max(), pitch):
        cut = (tails[:, 0] < level) != (heads[:, 0] < level)
        a, b = tails[cut], heads[cut]
        heights = np.sort(a[:, 1] + (b[:, 1] - a[:, 1]) * (level - a[:, 0]) / (b[:, 0] - a[:, 0]))
        for low, high in heights.reshape(-1, 2):
            if high - low > pitch / 10:
                yield ThinLine(Vector(level + low, low), Vector(level + high, high))
