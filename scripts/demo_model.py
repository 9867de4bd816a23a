"""The model that scripts/demo starts from: a gear shaft with FEM constraints, as drawn without this workbench.

As a script in FreeCAD, it saves the model in the file that the variable DEMO_MODEL names.
"""

import os

import FreeCAD as App
import ObjectsFem
from FreeCAD import Vector
from Part import makeLine

from freecad_bearings.document.properties.kinds import Object
from freecad_bearings.geometry.solids.shaft import shaft_solid

# The bearings' middles are 330 mm apart, and the teeth mesh 180 mm from the first at a radius of 70 mm.
_SECTIONS = ((14.0, 20.0), (163.0, 32.0), (20.0, 140.0), (131.5, 32.0), (17.0, 25.0))
_SEATS = (("A", 7.0, True), ("B", 337.0, False))
_MESH_POINT, _TOOTH_FORCE_N = (187, 70, 0), (400, 800, -1200)


def add_gear_shaft(document: App.Document) -> Object:
    shaft = document.addObject("Part::Feature", "Shaft")
    shaft.Shape = shaft_solid([{"length_mm": length, "diameter_mm": d, "chamfer_mm": 0.5} for length, d in _SECTIONS])
    shaft.Label = "Gear shaft"
    case = ObjectsFem.makeAnalysis(document, "FemAnalysis")
    case.Label = "FEM constraints"
    for name, x, floats in _SEATS:
        support = ObjectsFem.makeConstraintBearing(document)
        support.References = [(shaft, f"Face{_nearest(shaft.Shape.Faces, Vector(x, 0, 0))}")]
        support.Label, support.AxialFree = name, floats
        case.addObject(support)

    point, force = Vector(*_MESH_POINT), Vector(*_TOOTH_FORCE_N)
    line = document.addObject("Part::Feature", "ForceDirection")
    line.Shape, line.Visibility = makeLine(point, point + force * (30 / force.Length)), False
    load = ObjectsFem.makeConstraintForce(document)
    load.References = [(shaft, f"Edge{_nearest(shaft.Shape.Edges, point)}")]
    load.Label, load.Direction = "Tooth force", (line, ["Edge1"])
    load.Force = force.Length if isinstance(load.Force, float) else f"{force.Length} N"
    case.addObject(load)
    document.recompute()
    return shaft


def write_gear_shaft(path: str) -> None:
    document = App.newDocument("GearShaft")
    add_gear_shaft(document)
    document.saveAs(path)


def _nearest(elements: list[Object], point: Vector) -> int:
    return 1 + min(range(len(elements)), key=lambda index: (elements[index].CenterOfMass - point).Length)


if "DEMO_MODEL" in os.environ:  # FreeCAD does not call its script __main__
    write_gear_shaft(os.environ["DEMO_MODEL"])
