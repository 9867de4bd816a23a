"""FEM directions and locations that are given by datums."""

import FreeCAD as App
import pytest
from FreeCAD import Vector

from freecad_bearings import document as bearings
from tests.document import designs
from tests.document.designs import ASKEW, RIGID

VERSION = tuple(map(int, App.Version()[:2]))
needs_1_1 = pytest.mark.skipif(VERSION < (1, 1), reason="needs FreeCAD 1.1")
X, Y, Z = Vector(1, 0, 0), Vector(0, 1, 0), Vector(0, 0, 1)
TURNED = App.Placement(Vector(5, 6, 7), App.Rotation(10, 50, -30))


def assert_forces_along(document, datums, directions):
    shaft = designs.solid_shaft(document)
    for x in (10, 190):
        designs.fem_bearing(shaft, x, f"At {x}", floats=x == 10)
    for datum in datums:
        element = {"PartDesign::Line": "Edge1", "PartDesign::Plane": "Face1"}.get(datum.TypeId, "")
        designs.fem_force(shaft, designs.face_at(shaft, 100), 100, None).Direction = (datum, [element])
    loads = bearings.calculate(bearings.analyse_shaft(shaft, **RIGID)).shaft.loads
    assert [load.force_N for load in loads] == [pytest.approx(list(way * 100), abs=1e-5) for way in directions]


@pytest.mark.parametrize(
    "holder", ["App::Part", "PartDesign::Body", pytest.param("Part::LocalCoordinateSystem", marks=needs_1_1)]
)
def test_axes_and_planes_of_a_coordinate_system_in_a_part(document, holder):
    part, system = document.addObject("App::Part", "Outer"), document.addObject(holder, "System")
    part.addObject(system)
    part.Placement, system.Placement = ASKEW, TURNED
    turn = ASKEW.multiply(TURNED).Rotation
    datums = getattr(system, "Origin", system).OriginFeatures[:6]
    assert_forces_along(document, datums, [turn.multVec(way) for way in (X, Y, Z, Z, -Y, X)])


@needs_1_1
def test_datum_lines_and_planes_run_along_their_own_z(document):
    part = document.addObject("App::Part", "Holder")
    attached, line, plane = (part.newObject(f"Part::Datum{kind}", "Datum") for kind in ("Line", "Line", "Plane"))
    attached.AttachmentSupport, attached.MapMode = [(part.Origin.OriginFeatures[2], "")], "TwoPointLine"
    line.Placement = plane.Placement = TURNED
    document.recompute()
    assert_forces_along(document, [attached, line, plane], [Z, *[TURNED.Rotation.multVec(Z)] * 2])


@pytest.mark.skipif(VERSION < (1, 0), reason="FEM takes them from FreeCAD 1.0 on")
def test_datums_of_a_body(document):
    body = document.addObject("PartDesign::Body", "Body")
    datums = [body.newObject(f"PartDesign::{kind}", "Datum") for kind in ("Line", "Plane")]
    body.Placement, datums[0].Placement, datums[1].Placement = ASKEW, TURNED, TURNED
    document.recompute()
    assert_forces_along(document, datums, [ASKEW.multiply(TURNED).Rotation.multVec(Z)] * 2)
