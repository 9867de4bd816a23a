import math
import random
from dataclasses import replace
from itertools import combinations

import Part
import pytest
from FreeCAD import Vector

from freecad_bearings.core.catalogue.bearing import Bearing, GivenGeometry, Suffix
from freecad_bearings.core.catalogue.catalogue import read_catalogue
from freecad_bearings.core.catalogue.types import TYPES
from freecad_bearings.core.contact.estimate import internal_geometry
from freecad_bearings.core.errors import InputError
from freecad_bearings.geometry.recognition import find_shafts_in_file
from freecad_bearings.geometry.solids.bearings import bearing_shape

CATALOGUE = read_catalogue()
WOUND = Bearing("Wound 50", "wound_roller", 50, 90, 44, 30000, 30000, 3000, 1.0)
NAMES = "6205,6205-2RS,6305-2Z,7205 B,3205-2RS,1205,NU 205,NJ 205,NUP 205,30205,31305,22310,51105,52205,81105"
NAMES += ",F688 ZZ,UC 205,NA 4905,NK 20/16,HK 2016-2RS,AXK 2035"
SAMPLES = [*map(CATALOGUE.find, NAMES.split(",")), WOUND]
each_sample = pytest.mark.parametrize("bearing", SAMPLES, ids=lambda bearing: bearing.designation)


def is_ring(solid):
    return math.hypot(solid.BoundBox.Center.y, solid.BoundBox.Center.z) < 0.2 * solid.BoundBox.YLength


def parts(shape):
    solids = shape.Solids
    return [s for s in solids if is_ring(s)], [s for s in solids if not is_ring(s)]


def radii(solid):
    return [math.hypot(vertex.Y, vertex.Z) for vertex in solid.Vertexes]


def has_material(shape, x, radius):
    return any(ring.isInside(Vector(x, radius, 0), 1e-6, False) for ring in parts(shape)[0])


def check_dimensions(bearing, shape):
    rings, elements = parts(shape)
    kind = TYPES[bearing.type]
    corners = [vertex.X for ring in rings for vertex in ring.Vertexes]
    bore, outside = 2 * min(min(radii(r)) for r in rings), 2 * max(max(radii(r)) for r in rings)
    if bearing.shaft_is_raceway and elements:  # the needles stand on it, with their play
        bore = 2 * elements[0].BoundBox.YMin
        assert 0 < bore - bearing.bore < 0.005 * elements[0].BoundBox.YLength, bearing
        bore = bearing.bore
    if kind.set_screws and elements:  # a sphere's corners lie on it
        outside = 2 * max(vertex.Point.Length for vertex in rings[1].Vertexes)
    if kind.lacks_washers and elements and not bearing.geometry.element_diameter and bearing.rated_as:
        corners = [elements[0].BoundBox.XMin, elements[0].BoundBox.XMax]
    elif kind.lacks_washers:
        assert max(corners) <= bearing.width / 2
        corners = bearing.extent()
    measured = bore, outside, min(corners), max(corners)
    expected = (bearing.bore, bearing.flange_outside or bearing.outside, *bearing.extent())
    assert measured == pytest.approx(expected, abs=1e-6), bearing
    # The other elements are placed copies.
    assert all(solid.isValid() and solid.Volume > 0 for solid in rings + elements[:1] + elements[-1:]), bearing


def check_nothing_collides(bearing, shape):
    rings, elements = parts(shape)
    count = internal_geometry(bearing).elements
    for one, other in combinations(rings + elements[::count] + elements[1:2], 2):
        assert one.common(other).Volume < 1e-7 * min(one.Volume, other.Volume), bearing


def test_the_samples_cover_every_type():
    assert {bearing.type for bearing in SAMPLES} == set(TYPES)


@pytest.mark.parametrize("kind", sorted({bearing.type for bearing in CATALOGUE.bearings}))
def test_every_catalogue_row_is_valid_and_has_its_dimensions_and_elements(kind):
    for bearing in (bearing for bearing in CATALOGUE.bearings if bearing.type == kind and not bearing.unit):
        shape, geometry = bearing_shape(bearing), internal_geometry(bearing)
        check_dimensions(bearing, shape)
        assert len(parts(shape)[1]) == geometry.elements * geometry.rows, bearing


@each_sample
def test_elements_run_on_both_raceways_and_cut_nothing(bearing):
    shape = bearing_shape(bearing)
    check_nothing_collides(bearing, shape)
    rings, elements = parts(shape)
    gaps = sorted(elements[0].distToShape(ring)[0] for ring in rings)
    raceways = gaps[: 1 if TYPES[bearing.type].bare_raceway(bearing) else 2]
    assert 0 < raceways[0] <= raceways[-1] < 0.01 * internal_geometry(bearing).element_diameter


def test_balls_are_those_of_the_calculation():
    bearing = replace(CATALOGUE.find("6205"), geometry=GivenGeometry(9, None, 7.94, 39.04))
    balls = parts(bearing_shape(bearing))[1]
    assert [ball.Volume for ball in balls] == pytest.approx([math.pi / 6 * 7.94**3] * 9)
    assert [ball.CenterOfMass.Length for ball in balls] == pytest.approx([39.04 / 2] * 9)


@pytest.mark.parametrize(
    ("design", "inner", "outer"),
    [("NU", [], [-1, 1]), ("N", [-1, 1], []), ("NJ", [-1], [-1, 1]), ("NF", [-1, 1], [1]), ("NUP", [-1, 1], [-1, 1])],
)
def test_flanges_follow_the_design(design, inner, outer):
    bearing = replace(CATALOGUE.find("NU 205"), flanges=design)
    shape, raceway = bearing_shape(bearing), bearing.inner_raceway / 2
    top = raceway + internal_geometry(bearing).element_diameter
    assert [side for side in (-1, 1) if has_material(shape, 7 * side, raceway + 0.5)] == inner
    assert [side for side in (-1, 1) if has_material(shape, 7 * side, top - 0.5)] == outer


@pytest.mark.parametrize("facing", [1, -1])
@pytest.mark.parametrize("name", ["7205 B", "30205", "51105", "81105"])
def test_the_outer_ring_is_thick_on_the_side_that_the_shaft_pushes_towards(name, facing):
    shape = bearing_shape(CATALOGUE.find(name), facing)
    inner, outer = sorted(parts(shape)[0], key=lambda ring: min(radii(ring)))
    assert facing * outer.CenterOfMass.x > 0 > facing * inner.CenterOfMass.x
    assert shape.Placement.isIdentity()


def test_a_tapered_bearing_has_the_catalogue_widths_of_cone_and_cup():
    cone, cup = parts(bearing_shape(CATALOGUE.find("30205")))[0]
    assert (cone.BoundBox.XLength, cup.BoundBox.XLength) == pytest.approx((15, 13))


@pytest.mark.parametrize(
    ("name", "count", "touches"),
    [("6205", 0, None), ("6205-RS", 1, True), ("6205-2RS", 2, True), ("6205-2Z", 2, False)],
)
def test_seals_touch_the_inner_ring_and_shields_do_not(name, count, touches):
    inner, outer, *closures = parts(bearing_shape(CATALOGUE.find(name)))[0]
    assert [closure.distToShape(inner)[0] < 1e-6 for closure in closures] == [touches] * count
    assert all(closure.distToShape(outer)[0] < 1e-6 for closure in closures)


def test_an_envelope_is_one_plain_ring():
    shape = bearing_shape(CATALOGUE.find("22310"), envelope=True)
    assert (len(shape.Solids), len(shape.Faces)) == (1, 4)
    assert shape.Volume == pytest.approx(math.pi / 4 * (110**2 - 50**2) * 40)


def test_moving_a_shape_does_not_move_the_next_one():
    bearing = CATALOGUE.find("6205")
    bearing_shape(bearing).translate(Vector(100, 0, 0))
    check_dimensions(bearing, bearing_shape(bearing))


@pytest.mark.parametrize("kind", TYPES)
def test_odd_dimensions_and_given_geometry_give_valid_solids(kind):
    chance = random.Random(kind)
    for _ in range(4):
        bore = chance.choice([1, 6.35, 25, 400])
        span = bore * chance.choice([0.15, 0.5, 1.2, 3])
        width = span * chance.choice([0.15, 0.5, 1, 2.5])
        low, high = TYPES[kind].angle_range_deg or (TYPES[kind].usual_angle_deg,) * 2
        rating = 30 * span * (2 * bore + span) / 4
        bearing = Bearing(
            "odd", kind, bore, bore + span, width, rating, rating, rating / 20, 1.0,
            chamfer=chance.choice([None, min(width, span) / 2]),
            contact_angle=math.radians(chance.uniform(low, high)),
            suffix=chance.choice([Suffix(), Suffix("-2RS", "sealed", 2), Suffix("-Z", "shielded", 1)]),
            geometry=chance.choice([GivenGeometry(), GivenGeometry(elements=7, element_diameter=0.49 * span)]),
        )  # fmt: skip
        shape = bearing_shape(bearing)
        check_dimensions(bearing, shape)
        check_nothing_collides(bearing, shape)
        # No cone fits a section that is far wider than high; that one is a plain ring.
        assert parts(shape)[1] or (kind == "tapered_roller" and width >= span), bearing


@each_sample
def test_step_keeps_every_solid_and_none_is_taken_for_a_shaft(bearing, tmp_path):
    shape, path = bearing_shape(bearing, facing=-1), tmp_path / "bearing.step"
    shape.exportStep(str(path))
    back = Part.read(str(path))
    assert back.isValid() and len(back.Solids) == len(shape.Solids)
    assert back.Volume == pytest.approx(shape.Volume, rel=1e-4)
    if TYPES[bearing.type].set_screws:
        return  # on its own, that long inner ring is a short hollow shaft
    with pytest.raises(InputError, match="holds no shaft"):
        find_shafts_in_file(path)
