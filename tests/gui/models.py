"""Models as a user would bring them."""

import ObjectsFem
import Part
from FreeCAD import Vector

STEPS = ((50, 24), (15, 28), (20, 30), (45, 38), (40, 42), (45, 38), (20, 30))  # length and diameter


def stepped_shaft(axis=(1, 0, 0)):
    """A keyed end, two 30 mm seats at x = 65 to 85 and 215 to 235, and a hub's seat at 130 to 170."""
    parts, start = [], 0
    for length, diameter in STEPS:
        parts.append(Part.makeCylinder(diameter / 2, length, Vector(start, 0, 0), Vector(1, 0, 0)))
        start += length
    solid = parts[0].fuse(parts[1:]).removeSplitter().cut(Part.makeBox(36, 8, 6, Vector(7, -4, 8))).Solids[0]
    turn = Vector(1, 0, 0).cross(Vector(*axis))
    return solid.rotated(Vector(), turn, 90) if turn.Length else solid


def face_at(shaft, x):
    """The name of the outside cylinder there."""
    for number, face in enumerate(shaft.Shape.Faces, 1):
        if isinstance(face.Surface, Part.Cylinder) and face.BoundBox.XMin < x < face.BoundBox.XMax:
            return f"Face{number}"
    raise AssertionError(f"no cylinder at x = {x}")


def with_fem_constraints(document):
    """3000 N along −z, halfway between the seats."""
    shaft = document.addObject("Part::Feature", "Shaft")
    shaft.Shape = stepped_shaft()
    for name, x in (("A", 75), ("B", 225)):
        support = ObjectsFem.makeConstraintBearing(document, name)
        support.References, support.AxialFree = [(shaft, face_at(shaft, x))], name == "A"
    down = document.addObject("Part::Feature", "Down")
    down.Shape, down.Visibility = Part.makeLine(Vector(), Vector(0, 0, -1)), False
    force = ObjectsFem.makeConstraintForce(document, "Push")
    force.References, force.Direction = [(shaft, face_at(shaft, 150))], (down, ["Edge1"])
    force.Force = 3000 if isinstance(force.Force, float) else "3000 N"
    document.recompute()
    return shaft
