"""Small machines in documents. Each shaft has a stub, and then seats of Ø30 from 60 to 100 and from 220 to 240."""

import math
from functools import cache

import FreeCAD as App
import numpy as np
from FreeCAD import Vector

from freecad_bearings import document as bearings
from freecad_bearings.document.properties.kinds import name_of
from tests.geometry.drawn_parts import ASKEW, add, ball_bearing, bored, ring, toothed, wall
from tests.geometry.drawn_shafts import stepped

MODULE = 4


@cache
def gear(teeth, start=130, helix=0):
    return bored(toothed(teeth, MODULE, helix, start, start + 30), 36)


@cache
def _bearing(start):
    return ball_bearing(30, 62, start, start + 16)


@cache
def _shaft():
    return stepped((60, 28), (40, 30), (120, 36), (20, 30))


def shaft_with(document, name, wheels, y=0.0, z=0.0, place=ASKEW, turn=None):
    shapes = {name: _shaft(), f"6206 left of {name}": _bearing(84), f"6206 right of {name}": _bearing(220), **wheels}
    return add(document, shapes, place=place.multiply(turn or App.Placement(Vector(0, y, z), App.Rotation())))


def one_stage(document, **values):
    """16 teeth drive 32, 96 mm away."""
    shaft_with(document, "Input", {"Pinion": gear(16)})
    shaft_with(document, "Output", {"Wheel": gear(32)}, y=96)
    document.recompute()
    return bearings.read_machine(document, "Input", **({"speed_rpm": 1200, "power_kW": 5} | values))


def pulley(diameter, start):
    return bored(ring(10, diameter, start, start + 30), 28 if start < 60 else 36)


def belt_drive(document, place=ASKEW):
    """Ø80 drives Ø160, on a countershaft 500 mm away."""
    wheels = {"Large pulley": pulley(160, 130), "Last pulley": pulley(100, 10)}
    shaft_with(document, "Counter", wheels, y=400, z=300, place=place)
    shaft_with(document, "First", {"Small pulley": pulley(80, 130)}, place=place)
    document.recompute()


def housed_shaft(document, left=None, bore=62):
    shapes = {"Shaft": _shaft(), "6206 left": left or _bearing(84), "Ring": ring(30, 62, 220, 236)}
    if left is False:
        shapes = {"Shaft": _shaft()}
    items = add(document, shapes | {"Wall": wall(82, 100, bore), "Cover": wall(220, 238, bore)}, place=ASKEW)
    document.recompute()
    return items[0]


def labelled(document, label):
    (item,) = document.getObjectsByLabel(label)
    return item


def analysis_named(document, shaft):
    return labelled(document, f"Analysis of {shaft}")


def load_named(document, name):
    loads = (load for analysis in bearings.analyses(document) for load in bearings.loads_of(analysis))
    return next(load for load in loads if name_of(load) == name)


def force_on(load):
    """In the document's own directions."""
    analysis = bearings.analysis_of(load)
    acting = next(one for one in bearings.calculate(analysis).shaft.loads if one.name == name_of(load))
    return np.array(bearings.shaft_of(analysis).placement.Rotation.multVec(Vector(*acting.force_N)))


def tooth_force(power_kW, speed_rpm, teeth):
    return power_kW * 1e6 / (speed_rpm * math.pi / 30) / (MODULE * teeth / 2) / math.cos(math.radians(20))


def move(item, x=0.0, y=0.0, z=0.0):
    """In the directions in which the machine was drawn."""
    item.Placement = App.Placement(
        item.Placement.Base + ASKEW.Rotation.multVec(Vector(x, y, z)), item.Placement.Rotation
    )


def codes(result):
    return {finding.code for finding in result.findings}
