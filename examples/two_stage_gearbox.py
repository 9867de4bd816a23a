"""Draws a two-stage gearbox for 4 kW at 1450 rpm on "Input shaft", in ISO VG 320, and saves it as STEP.

    freecadcmd examples/two_stage_gearbox.py

writes two_stage_gearbox.step into the current folder. It needs only FreeCAD. A helical stage of 19:68 teeth and a
spur stage of 23:70 bring the speed down to 133 rpm. The shafts run along x, and the housing has its top off.
"""

import math
import sys
from itertools import pairwise
from pathlib import Path

import FreeCAD as App
import Import
import Part
from FreeCAD import Vector

X, Z = Vector(1, 0, 0), Vector(0, 0, 1)
HELIX_DEG = 15
BEARINGS = {"6205": (25, 52, 15), "6207": (35, 72, 17), "6209": (45, 85, 19)}
LEFT, RIGHT = 19, 131  # the bearings' inner faces
FIRST_STAGE = (19 + 68) * 2.5 / math.cos(math.radians(HELIX_DEG)) / 2
AXES = {"Input": 0, "Intermediate": FIRST_STAGE, "Output": FIRST_STAGE + (23 + 70) * 3 / 2}


def rod(diameter, start, end):
    return Part.makeCylinder(diameter / 2, end - start, Vector(start, 0, 0), X)


def ring(bore, outside, start, end):
    return rod(outside, start, end).cut(rod(bore, start, end)).Solids[0]


def shaft(start, *steps):
    """Each step is its end and its diameter. Shoulders get a fillet, and the ends a chamfer."""
    starts = [start, *(end for end, _ in steps)]
    first, *rest = (rod(diameter, x, end) for x, (end, diameter) in zip(starts, steps, strict=False))
    solid = first.fuse(rest).removeSplitter()

    def circles(places):
        edges = [edge for edge in solid.Edges if edge.isClosed()]
        return [e for e in edges if (round(e.Curve.Center.x), round(2 * e.Curve.Radius)) in places]

    solid = solid.makeFillet(0.8, circles([(a[0], min(a[1], b[1])) for a, b in pairwise(steps)]))
    return solid.makeChamfer(1, circles([(start, steps[0][1]), steps[-1]])).Solids[0]


def keyway(start, end, diameter, width, depth):
    floor, half = diameter / 2 - depth, width / 2
    ends = [Part.makeCylinder(half, 20, Vector(x, 0, floor)) for x in (start + half, end - half)]
    return Part.makeBox(end - start - width, width, 20, Vector(start + half, -half, floor)).fuse(ends).removeSplitter()


def toothed(teeth, module, helix_deg, start, end, gap_at_deg=0):
    """Involute teeth of 20°, with the normal module. A right-hand helix is positive."""
    helix = math.radians(helix_deg)
    pitch, pressure = teeth * module / math.cos(helix) / 2, math.atan(math.tan(math.radians(20)) / math.cos(helix))
    radii, step = [pitch + module * height for height in (-1.25, -0.5, 0.25, 1)], math.tau / teeth

    def half_tooth(radius):
        angle = math.acos(min(1, pitch * math.cos(pressure) / radius))
        return 0.49 * math.pi / teeth + math.tan(pressure) - pressure - math.tan(angle) + angle

    def tooth(x):
        def at(radius, angle):
            angle += math.radians(gap_at_deg) + (x - (start + end) / 2) * math.tan(helix) / pitch
            return Vector(x, radius * math.cos(angle), radius * math.sin(angle))

        middle = step / 2
        rising, falling = Part.BSplineCurve(), Part.BSplineCurve()
        rising.interpolate([at(radius, middle - half_tooth(radius)) for radius in radii])
        falling.interpolate([at(radius, middle + half_tooth(radius)) for radius in radii[::-1]])
        tip = Part.Arc(rising.EndPoint, at(radii[-1], middle), falling.StartPoint)
        root = Part.Arc(falling.EndPoint, at(radii[0], step), at(radii[0], middle + step - half_tooth(radii[0])))
        return Part.Wire([curve.toShape() for curve in (rising, tip, falling, root)])

    def all_round(shapes):
        return [shape.rotated(Vector(), X, 360 * number / teeth) for number in range(teeth) for shape in shapes]

    ends = [Part.Face(Part.Wire(all_round(tooth(x).Edges))) for x in (start, end)]
    if not helix:
        return ends[0].extrude(X * (end - start))
    # One tooth at a time: a loft of whole outlines may join each tooth to its neighbour.
    flanks = Part.makeLoft([tooth(start + (end - start) * number / 3) for number in range(4)]).Faces
    shell = Part.makeCompound(ends + all_round(flanks))
    shell.sewShape()
    solid = Part.Solid(shell.Shells[0])
    return solid if solid.Volume > 0 else solid.reversed()


def keyed(wheel, bore, width, depth):
    slot = Part.makeBox(400, width, bore / 2 + depth, Vector(-100, -width / 2, 0))
    return wheel.cut(rod(bore, -100, 300).fuse(slot).removeSplitter()).Solids[0]


def ball_bearing(bore, outside, start, end):
    pitch, ball, middle = (bore + outside) / 4, 0.15 * (outside - bore), Vector((start + end) / 2, 0, 0)
    track = Part.makeTorus(pitch, ball, middle, X)
    rings = [ring(bore, 2 * pitch - 1.2 * ball, start, end), ring(2 * pitch + 1.2 * ball, outside, start, end)]
    balls = [Part.makeSphere(ball, middle + Z * pitch).rotated(Vector(), X, 40 * number) for number in range(9)]
    return Part.makeCompound([one.cut(track).Solids[0] for one in rings] + balls)


def bearing_pair(designation):
    bore, outside, width = BEARINGS[designation]
    spans = {"left": (LEFT - width, LEFT), "right": (RIGHT, RIGHT + width)}
    return {f"Bearing {designation} {side}": ball_bearing(bore, outside, *span) for side, span in spans.items()}


def input_parts():
    blank = shaft(-70, (-20, 22), (LEFT, 25), (RIGHT, 31), (146, 25)).cut(keyway(-65, -25, 22, 6, 3.5))
    return {"Input shaft": blank.fuse(toothed(19, 2.5, HELIX_DEG, 29, 63)).Solids[0], **bearing_pair("6205")}


def intermediate_parts():
    blank = shaft(2, (LEFT, 35), (66, 42), (74, 50), (RIGHT, 42), (148, 35))
    wheel = toothed(68, 2.5, -HELIX_DEG, 31, 61, 180 + 180 / 68).fuse(rod(68, 26, 66))
    return {
        "Intermediate shaft": blank.cut([keyway(28, 64, 42, 12, 5), keyway(78, 123, 42, 12, 5)]).Solids[0],
        "Helical wheel": keyed(wheel.removeSplitter(), 42, 12, 3.3),
        "Spur pinion": keyed(toothed(23, 3, 0, 74, 126), 42, 12, 3.3),
        **bearing_pair("6207"),
    }


def output_parts():
    blank = shaft(0, (LEFT, 45), (66, 52), (74, 60), (RIGHT, 52), (170, 45), (250, 42))
    wheel = toothed(70, 3, 0, 76, 124, 180 + 180 / 70).cut([ring(84, 180, 76, 92), ring(84, 180, 108, 124)])
    return {
        "Output shaft": blank.cut([keyway(76, 126, 52, 16, 6), keyway(175, 245, 42, 12, 5)]).Solids[0],
        "Spur wheel": keyed(wheel.fuse(rod(84, 74, 126)).removeSplitter(), 52, 16, 4.3),
        **bearing_pair("6209"),
    }


def housing():
    length = AXES["Output"] + 175
    trough = Part.makeBox(156, length, 130, Vector(-3, -50, -130))
    feet = Part.makeBox(216, length, 14, Vector(-33, -50, -130))
    hollow = [Part.makeBox(RIGHT - LEFT - 2, length - 20, 120, Vector(LEFT + 1, -40, -120))]
    sizes = zip(AXES.values(), BEARINGS.values(), strict=True)
    hollow += [rod(outside, -10, 160).translated(Vector(0, y, 0)) for y, (_, outside, _) in sizes]
    hollow += [Part.makeCylinder(7, 14, Vector(x, y, -130)) for x in (-18, 168) for y in (-25, length - 75)]
    return trough.fuse(feet).cut(hollow).removeSplitter().Solids[0]


def draw(document):
    def add(label, shape, y=0):
        item = document.addObject("Part::Feature", "Part")
        item.Shape, item.Label = shape, label
        item.Placement = App.Placement(Vector(0, y, 0), App.Rotation()).multiply(item.Placement)

    for y, parts in zip(AXES.values(), (input_parts(), intermediate_parts(), output_parts()), strict=True):
        for label, shape in parts.items():
            add(label, shape, y)
    add("Housing", housing())
    document.recompute()
    return document


def save(path):
    document = draw(App.newDocument("Gearbox"))
    Import.export(document.Objects, str(path))
    App.closeDocument(document.Name)


# freecadcmd runs a script under its file's name, as an import does.
if __name__ == "__main__" or any(Path(argument).name == "two_stage_gearbox.py" for argument in sys.argv):
    save(Path("two_stage_gearbox.step").resolve())
