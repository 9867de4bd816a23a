import math

import Part
import pytest
from FreeCAD import Vector

from freecad_bearings.core.catalogue.catalogue import read_catalogue
from freecad_bearings.geometry.solids.bearings import bearing_shape
from freecad_bearings.geometry.solids.bearings.housings import housing

CATALOGUE = read_catalogue()
UNITS = [bearing for bearing in CATALOGUE.bearings if bearing.unit and "-" not in bearing.designation]


def mounting_face(solid, normal):
    def height(face):
        return face.CenterOfMass.dot(normal)

    return max((face for face in solid.Faces if isinstance(face.Surface, Part.Plane)), key=height)


def holes(face):
    """The box round each hole in the face, but the one for the shaft."""
    boxes = [wire.BoundBox for wire in face.Wires if not wire.isSame(face.OuterWire)]
    return [box for box in boxes if math.hypot(box.Center.y, box.Center.z) > 1]


@pytest.mark.parametrize("series", sorted({bearing.series for bearing in UNITS}))
def test_every_housing_is_valid_and_has_its_bolt_holes_and_centre_height(series):
    for bearing in (bearing for bearing in UNITS if bearing.series == series):
        unit, solid, name = bearing.unit, housing(bearing), bearing.designation
        assert solid.isValid(), name
        assert solid.distToShape(Part.Vertex(Vector()))[0] == pytest.approx(bearing.outside / 2, rel=0.15), name
        assert not solid.isInside(Vector(), 1e-6, True), name
        normal = Vector(0, 1, 0) if unit.form == "pillow_block" else Vector(-1, 0, 0)
        face = mounting_face(solid, normal)
        assert face.CenterOfMass.dot(normal) == pytest.approx(unit.centre_height), name
        boxes = holes(face)
        assert [abs(box.Center.z) for box in boxes] == pytest.approx([unit.bolt_spacing / 2] * unit.bolts), name
        assert [box.ZLength for box in boxes] == pytest.approx([unit.slot_length or unit.bolt_hole] * unit.bolts), name
        assert [max(box.XLength, box.YLength) for box in boxes] == pytest.approx([unit.bolt_hole] * unit.bolts), name
        assert face.BoundBox.ZLength == pytest.approx(unit.length), name
        # A casting is hollowed out underneath, so ours may be heavier; but it is of the catalogue's order.
        density = 7.2e-6 if unit.material == "cast iron" else 6.6e-6
        assert 0.4 < solid.Volume * density / bearing.mass_kg < 1.6, name


@pytest.mark.parametrize(("mounting", "way"), [({}, (0, 0, -1)), ({"mounting_deg": 0}, (0, 1, 0))])
@pytest.mark.parametrize("facing", [1, -1])
@pytest.mark.parametrize("envelope", [False, True])
def test_a_pillow_block_stands_where_its_mounting_is(mounting, way, facing, envelope):
    """Koyo's UCP 205 has a centre height of 36.5 mm, and its inner ring ends 19.8 mm from the balls."""
    shape = bearing_shape(CATALOGUE.find("UCP 205-16"), facing, envelope, **mounting)
    assert mounting_face(shape.Solids[-1], Vector(*way)).CenterOfMass.distanceToPoint(Vector(*way) * 36.5) < 1e-6
    assert max(facing * vertex.X for vertex in shape.Vertexes) == pytest.approx(19.8)
    assert min(math.hypot(vertex.Y, vertex.Z) for vertex in shape.Vertexes) == pytest.approx(12.7)
    assert shape.isValid() and (len(shape.Solids) == 1) == envelope


@pytest.mark.parametrize("facing", [1, -1])
def test_a_flange_faces_away_from_the_set_screws(facing):
    solid = bearing_shape(CATALOGUE.find("UCFL 205"), facing).Solids[-1]
    face = mounting_face(solid, Vector(-facing, 0, 0))
    assert face.CenterOfMass.x == pytest.approx(-16 * facing)
    assert sorted(box.Center.y for box in holes(face)) == pytest.approx([-49.5, 49.5])


@pytest.mark.parametrize("name", ["KP 08", "UCP 201", "UCF 208", "KFL 002"])
def test_the_insert_sits_in_its_housing_and_cuts_nothing(name):
    bearing = CATALOGUE.find(name)
    *inside, casting = bearing_shape(bearing).Solids
    assert all(casting.common(solid).Volume < 1e-9 for solid in inside[:5])
    assert casting.distToShape(inside[1])[0] < 2e-4 * bearing.outside
