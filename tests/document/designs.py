"""Small designs in documents, and ways to look at what became of them."""

import math
from itertools import pairwise

import FreeCAD as App
import ObjectsFem
import Part
import pytest
from FreeCAD import Vector

from freecad_bearings import document as bearings
from tests.geometry.drawn_shafts import stepped

STEPS = ((20, 25), (60, 32), (40, 40), (60, 32), (20, 25))
ASKEW = App.Placement(Vector(120, -40, 300), App.Rotation(35, -20, 70))
# The reactions are then those of plain statics.
RIGID = {"speed_rpm": 1000, "supports": "rigid"}


def solid_shaft(document, steps=STEPS, name="Shaft"):
    shaft = document.addObject("Part::Feature", name)
    shaft.Shape = stepped(*steps)
    return shaft


def table_shaft(document, steps=STEPS):
    return bearings.new_shaft(document, [{"length_mm": length, "diameter_mm": d} for length, d in steps])


def body_shaft(document, steps=STEPS):
    body = document.addObject("PartDesign::Body", "Body")
    sketch = body.newObject("Sketcher::SketchObject", "Sketch")
    draw_outline(sketch, steps)
    revolution = body.newObject("PartDesign::Revolution", "Revolution")
    revolution.Profile, revolution.ReferenceAxis = sketch, (sketch, ["H_Axis"])
    document.recompute()
    return body


def draw_outline(sketch, steps):
    points, x = [Vector()], 0
    for length, diameter in steps:
        points += [Vector(x, diameter / 2), Vector(x + length, diameter / 2)]
        x += length
    points += [Vector(x, 0), Vector()]
    lines = sketch.Geometry
    if len(lines) != len(points) - 1:
        lines = [Part.LineSegment(Vector(-9, -9), Vector(-8, -9)) for _ in points[1:]]
    # Lines that are dragged keep their names, which FreeCAD 1.1 follows.
    for line, (start, end) in zip(lines, pairwise(points), strict=True):
        line.StartPoint = Vector(-7, -7)
        line.EndPoint, line.StartPoint = end, start
    sketch.Geometry = lines


def add_chamfer(body, x, diameter):
    tip = body.Tip
    chamfer = body.newObject("PartDesign::Chamfer", "Chamfer")
    chamfer.Base, chamfer.Size = (tip, [circle_at(tip, x, diameter)]), 1.0
    return chamfer


def face_at(item, x):
    """The name of the cylinder around x, in the object's own coordinates."""
    shape = item.Shape.copy()
    shape.Placement = App.Placement()
    return next(
        f"Face{number}"
        for number, face in enumerate(shape.Faces, 1)
        if isinstance(face.Surface, Part.Cylinder) and face.BoundBox.XMin < x < face.BoundBox.XMax
    )


def circle_at(item, x, diameter):
    return next(
        f"Edge{number}"
        for number, edge in enumerate(item.Shape.Edges, 1)
        if isinstance(edge.Curve, Part.Circle)
        and abs(edge.Curve.Center.x - x) + abs(2 * edge.Curve.Radius - diameter) < 1e-6
    )


def analysed(root, subname=""):
    """Two 6205, which are 15 mm wide, on the end seats, and 1000 N in the middle."""
    analysis = bearings.analyse_shaft(root, subname, propose=False, **RIGID)
    seats = bearings.shaft_of(analysis).seats
    bearings.add_bearing(analysis, seats[0], bearing="6205")
    bearings.add_bearing(analysis, seats[-1], bearing="6205")
    bearings.add_load(analysis, seats[len(seats) // 2], force_N=[0, 0, -1000])
    return analysis


def fem_bearing(shaft, x, label, floats=False):
    constraint = ObjectsFem.makeConstraintBearing(shaft.Document)
    constraint.References, constraint.AxialFree, constraint.Label = [(shaft, face_at(shaft, x))], floats, label
    return constraint


def direction_line(document, direction):
    line = document.addObject("Part::Feature", "Direction")
    line.Shape = Part.makeLine(Vector(), Vector(*direction))
    return line


def fem_force(item, element, newtons, direction=(0, 0, -1)):
    constraint = ObjectsFem.makeConstraintForce(item.Document)
    constraint.References = [(item, element)]
    if direction:
        constraint.Direction = (direction_line(item.Document, direction), ["Edge1"])
    set_force(constraint, newtons)
    return constraint


def set_force(constraint, newtons):
    constraint.Force = float(newtons) if isinstance(constraint.Force, float) else f"{newtons} N"


def constrained(shaft):
    """The supports and the load of `analysed`, as FEM constraints."""
    supports = fem_bearing(shaft, 10, "Left", floats=True), fem_bearing(shaft, 190, "Right")
    force = fem_force(shaft, face_at(shaft, 100), 1000)
    shaft.Document.recompute()
    return *supports, force


def radial_loads(analysis):
    return [item.RadialLoad.getValueAs("N").Value for item in bearings.bearings_of(analysis)]


def centres(analysis):
    """Of the solids, in global coordinates."""
    return [list(item.getGlobalPlacement().Base) for item in bearings.bearings_of(analysis)]


def assert_statics(analysis, left, right, load, frame=None, newtons=1000):
    """The bearings are at `left` and `right`, and share the force at `load` by the lever rule."""
    assert "Invalid" not in analysis.State, analysis.Status
    share = (load - left) / (right - left)
    assert radial_loads(analysis) == pytest.approx([newtons * (1 - share), newtons * share], abs=1e-3)
    for item, centre, x in zip(bearings.bearings_of(analysis), centres(analysis), (left, right), strict=True):
        assert centre == pytest.approx(list((frame or App.Placement()).multVec(Vector(x, 0, 0))), abs=1e-5)
        assert item.Annotation.BasePosition.distanceToPoint(item.Placement.Base) == pytest.approx(26, abs=6)
    assert_settled(analysis.Document)


def assert_settled(document):
    unsettled = {
        item.Label: item.getStatusString() for item in document.Objects if {"Touched", "Invalid"} & {*item.State}
    }
    assert not unsettled, unsettled


def assert_no_figures(analysis):
    assert math.isnan(analysis.MaxDeflection.Value) and not analysis.Passed and analysis.Findings == []
    for item in bearings.bearings_of(analysis):
        assert math.isnan(item.RadialLoad.Value) and math.isnan(item.LifeL10_h) and not item.Passed
        assert "Ø" not in str(item.Annotation.LabelText)


def reopened(document, path):
    document.saveAs(str(path))
    App.closeDocument(document.Name)
    again = App.openDocument(str(path))
    again.UndoMode = 1
    return again
