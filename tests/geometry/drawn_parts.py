"""Ways to draw what sits on a shaft along x, and to read it back."""

import math

import FreeCAD as App
import Import
import Part
from FreeCAD import Vector

from examples.two_stage_gearbox import ball_bearing, ring, toothed
from freecad_bearings.geometry.recognition import read_assembly, read_assembly_file
from tests.geometry.drawn_shafts import X, around, prism, rod, stepped, thread_groove, union

__all__ = ["ball_bearing", "ring", "toothed"]
ASKEW = App.Placement(Vector(10, 200, -30), App.Rotation(25, 60, -10))


def shaft():
    """Seats of Ø30 from 0 to 40 and from 160 to 200, and Ø36 between them."""
    return stepped((40, 30), (120, 36), (40, 30))


def supported():
    return {"Shaft": shaft(), "Left": ball_bearing(30, 62, 24, 40), "Right": ball_bearing(30, 62, 160, 176)}


def bored(solid, diameter):
    return solid.cut(rod(diameter, -500, 500)).Solids[0]


def revolved(points):
    """From the closed outline as (x, diameter)."""
    corners = [Vector(x, diameter / 2) for x, diameter in points]
    return Part.Face(Part.makePolygon([*corners, corners[0]])).revolve(Vector(), X, 360)


def wall(start, end, bore):
    return Part.makeBox(end - start, 300, 200, Vector(start, -100, -120)).cut(rod(bore, start, end)).Solids[0]


def sprocket(teeth, pitch, roller, start, end):
    diameter = pitch / math.sin(math.pi / teeth)
    return rod(diameter + 0.4 * pitch, start, end).cut(around(rod(roller, start, end, diameter / 2), teeth)).Solids[0]


def screw(diameter, length, pitch=None):
    """With a hexagon head, and with its thread where there is a pitch."""
    shank = union(rod(diameter, 0, length), prism(-0.7 * diameter, 0, [1.85 * diameter], 6))
    if pitch:
        turns = int(0.6 * length / pitch)
        shank = shank.cut(thread_groove(diameter, diameter - 1.23 * pitch, pitch, length - (turns - 1) * pitch, turns))
    return shank.Solids[0]


def add(document, shapes, container=None, place=None):
    """Each shape as an object with its label."""
    items = []
    for label, shape in shapes.items():
        item = document.addObject("Part::Feature", "Solid")
        item.Shape, item.Label = shape, label
        item.Placement = (place or App.Placement()).multiply(item.Placement)
        if container:
            container.addObject(item)
        items.append(item)
    return items


def part(document, label, shapes, container=None):
    group = document.addObject("App::Part", "Part")
    group.Label = label
    add(document, shapes, group)
    if container:
        container.addObject(group)
    return group


def read(document, shapes):
    """Away from the origin, and along no axis."""
    add(document, shapes, place=ASKEW)
    return read_assembly(document)


def through_step(document, folder):
    document.recompute()
    # By their parents: an origin's planes are roots too on some versions.
    roots = [item for item in document.Objects if not item.InList]
    Import.export(roots, str(folder / "machine.step"))
    return read_assembly_file(folder / "machine.step")


def of_kind(found, kind):
    return [part for part in found.parts if part.kind == kind]
