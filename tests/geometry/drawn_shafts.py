"""Ways to draw a shaft along x, as people do."""

import math

import Part
from FreeCAD import Vector

X, Y, Z = Vector(1, 0, 0), Vector(0, 1, 0), Vector(0, 0, 1)


def rod(diameter, start, end, offset=0):
    return Part.makeCylinder(diameter / 2, end - start, Vector(start, offset, 0), X)


def union(*solids):
    return solids[0].fuse(solids[1:]).removeSplitter().Solids[0] if solids[1:] else solids[0]


def stepped(*sections):
    """From (length, diameter) pairs."""
    points, x = [], 0
    for length, diameter in sections:
        points += [(x, diameter), (x + length, diameter)]
        x += length
    return turned(points)


def turned(points):
    """From the outline as (x, diameter), closed along the axis."""
    outline = [(points[0][0], 0), *points, (points[-1][0], 0), (points[0][0], 0)]
    corners = [Vector(x, diameter / 2) for x, diameter in outline]
    corners = [corner for corner, last in zip(corners, [None, *corners], strict=False) if corner != last]
    return Part.Face(Part.makePolygon(corners)).revolve(Vector(), X, 360)


def circles(solid, *places):
    """The circular edges at these (x, diameter)."""
    return [
        edge
        for edge in solid.Edges
        if isinstance(edge.Curve, Part.Circle)
        and any(abs(edge.Curve.Center.x - x) + abs(2 * edge.Curve.Radius - d) < 1e-6 for x, d in places)
    ]


def key(start, end, width, floor):
    """What a round-ended keyway towards +y removes."""
    ends = [Part.makeCylinder(width / 2, 50, Vector(x, floor, 0), Y) for x in (start + width / 2, end - width / 2)]
    return union(Part.makeBox(end - start - width, 50, width, Vector(start + width / 2, floor, -width / 2)), *ends)


def slab(start, end, floor):
    """What a flat towards +y removes."""
    return Part.makeBox(end - start, 200, 400, Vector(start, floor, -200))


def around(solid, count):
    return [solid.rotated(Vector(), X, 360 * number / count) for number in range(count)]


def prism(start, end, diameters, count):
    """A gear or a polygon: the diameters of its corners, repeated `count` times around."""
    corners = diameters * count
    angles = [math.tau * number / len(corners) for number in range(len(corners))]
    points = [Vector(start, d / 2 * math.cos(a), d / 2 * math.sin(a)) for d, a in zip(corners, angles, strict=True)]
    return Part.Face(Part.makePolygon([*points, points[0]])).extrude(X * (end - start))


def thread_groove(diameter, root, pitch, start, turns):
    """What a helical thread removes."""
    half = 0.42 * pitch
    corners = [(diameter / 2 + 0.05, -half), (root / 2, -pitch / 8), (root / 2, pitch / 8), (diameter / 2 + 0.05, half)]
    profile = Part.makePolygon([Vector(radius, 0, z) for radius, z in [*corners, corners[0]]])
    groove = Part.Wire(Part.makeLongHelix(pitch, turns * pitch, diameter / 2, 0)).makePipeShell([profile], True, True)
    return groove.rotated(Vector(), Y, 90).translated(X * start)
