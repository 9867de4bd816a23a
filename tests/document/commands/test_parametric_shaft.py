"""The parametric shaft, and resizing its seats."""

import math

import Part
import pytest

from freecad_bearings import document as bearings
from freecad_bearings.core import InputError, read_catalogue
from freecad_bearings.core.resources import table
from freecad_bearings.geometry.recognition import recognise_shaft
from freecad_bearings.geometry.solids.shaft import shaft_solid
from tests.document import designs

SEAT, COLLAR = {"length_mm": 40.0, "diameter_mm": 25.0}, {"length_mm": 20.0, "diameter_mm": 35.0}
PLAIN = math.pi / 4 * (40 * 25**2 + 20 * 35**2)
# The centroid of what a fillet of radius 1 fills lies this far from each wall.
FILLET_CENTROID = (10 - 3 * math.pi) / (12 - 3 * math.pi)


@pytest.mark.parametrize(
    ("detail", "change"),
    [
        ({"chamfer_mm": 1.5}, -(1.5**2) / 2 * math.tau * 12),
        ({"fillet_mm": 1.0}, (1 - math.pi / 4) * math.tau * (12.5 + FILLET_CENTROID)),
        ({"groove_mm": 15.0}, -math.pi / 4 * (25**2 - 23.9**2) * 1.3),
        ({"bore_mm": 10.0}, -math.pi * 25 * 40),
        ({"end_diameter_mm": 35.0}, math.pi * 40 / 12 * (25**2 + 25 * 35 + 35**2) - math.pi / 4 * 40 * 25**2),
    ],
)
def test_volumes_by_closed_form(detail, change):
    assert shaft_solid([SEAT | detail, COLLAR]).Volume == pytest.approx(PLAIN + change, abs=1e-3)


def test_the_keyway_and_groove_are_the_standards():
    solid = shaft_solid([SEAT | {"keyway_mm": 28.0, "groove_mm": 2.0}, COLLAR])
    flats = [face.BoundBox for face in solid.Faces if isinstance(face.Surface, Part.Plane)]
    floor = next(box for box in flats if box.ZLength < 1e-6)
    assert (floor.XMin, floor.XMax, floor.YLength, floor.ZMin) == pytest.approx((6, 34, 8, 12.5 - 4), abs=0.02)
    assert sorted(box.XMin for box in flats if box.XLength < 1e-6) == pytest.approx([0, 36.7, 38, 40, 60])


def test_every_size_of_the_tables_gives_a_valid_solid():
    for row in table("ring_grooves_din471"):
        d = float(row["shaft_mm"])
        keyway = {"keyway_mm": d} if 6 < d <= 200 else {}
        solid = shaft_solid([{"length_mm": 4 * d, "diameter_mm": d, "groove_mm": d / 2, **keyway}])
        assert solid.isValid() and 0.9 < solid.Volume / (math.pi * d**3) < 1


def test_the_table_and_the_solid_give_the_same_sections(document):
    shaft = bearings.new_shaft(document)
    assert recognise_shaft(shaft.Shape).sections == bearings.shaft_of(bearings.analyse_shaft(shaft)).sections


@pytest.mark.parametrize(
    ("detail", "message"),
    [
        ({"fillet_mm": 6}, "Section 1: the fillet takes 6 mm, but the step is only 5 mm high"),
        ({"keyway_mm": 45}, "shorter than 40 mm"),
        ({"keyway_mm": 20, "bore_mm": 18}, "through to the bore"),
        ({"keyway_mm": 20, "end_diameter_mm": 28}, "needs a cylinder"),
        ({"groove_mm": 39.5}, "does not fit"),
        ({"groove_mm": 15, "diameter_mm": 26.9}, "nearest is Ø26"),
        ({"bore_mm": 25}, "less than the diameter"),
        ({"diameter_mm": 50, "bore_mm": 40}, "do not join"),
        ({"chamfer": 1}, "Did you mean chamfer_mm"),
    ],
)
def test_what_cannot_be_made_is_refused(document, detail, message):
    with pytest.raises(InputError, match=message):
        bearings.new_shaft(document, [SEAT | detail, COLLAR])
    assert document.Objects == []


def test_the_count_adds_and_removes_sections(document, tmp_path):
    bearings.new_shaft(document, [SEAT, COLLAR])
    shaft = designs.reopened(document, tmp_path / "shaft.FCStd").Shaft
    shaft.SectionCount = 3
    assert bearings.sections_of(shaft) == [SEAT, COLLAR, COLLAR]
    shaft.SectionCount = 1
    shaft.Document.recompute()
    assert shaft.Shape.BoundBox.XLength == pytest.approx(40) and not hasattr(shaft, "Length2")


def test_resizing_fits_seat_shoulder_fillet_and_groove(document):
    seat = {"length_mm": 20, "diameter_mm": 25, "fillet_mm": 2, "groove_mm": 15}
    shaft = bearings.new_shaft(document, [seat, *bearings.sections_of(designs.table_shaft(document))[1:]])
    analysis = designs.analysed(shaft)
    left = bearings.bearings_of(analysis)[0]
    bearings.resize_seat(left, "6306")
    wanted = read_catalogue().find("6306")
    first, shoulder = bearings.sections_of(shaft)[:2]
    assert first == {"length_mm": 24, "diameter_mm": 30, "fillet_mm": wanted.fillet_max, "groove_mm": 19}
    assert 0 <= shoulder["diameter_mm"] - wanted.shaft_shoulder_min < 1
    assert (left.Centre.Value, bearings.loads_of(analysis)[0].Position.Value) == (14.5, 104)
    assert sum(solid.common(shaft.Shape).Volume for solid in left.Shape.Solids) < 0.01


def test_resizing_takes_what_selection_suggests(document):
    shaft = designs.table_shaft(document)
    analysis = bearings.analyse_shaft(shaft, speed_rpm=1500, required_life_h=30_000)
    bearings.add_load(analysis, 60, force_N=[0, 0, 3000])
    for item in bearings.bearings_of(analysis):
        item.AllowedTypes = ["deep_groove_ball"]
    assert not bearings.select_bearings(analysis).passed
    left = bearings.bearings_of(analysis)[0]
    bearings.resize_seat(left)
    assert bearings.sections_of(shaft)[0] != {"length_mm": 20, "diameter_mm": 25} and left.Passed


def test_resizing_reaches_through_a_body_that_cuts_the_shaft_further(document):
    shaft = designs.table_shaft(document)
    body = document.addObject("PartDesign::Body", "Body")
    body.BaseFeature = shaft
    hole = body.newObject("PartDesign::SubtractiveCylinder", "Hole")
    hole.Radius, hole.Height, hole.Placement.Base = 2, 60, (50, 0, -30)
    body.Placement = designs.ASKEW
    analysis = designs.analysed(body)
    bearings.resize_seat(bearings.bearings_of(analysis)[1], "6206")
    assert [seat.diameter for seat in bearings.shaft_of(analysis).seats][-1] == 30
    assert body.Shape.Volume < shaft.Shape.Volume and "Invalid" not in analysis.State


def test_where_it_cannot_resize_it_says_what_to_draw(document):
    drawn = bearings.bearings_of(designs.analysed(designs.solid_shaft(document)))[0]
    with pytest.raises(InputError, match="make it Ø30 and 16 mm long"):
        bearings.resize_seat(drawn, "6206")
    shaft = designs.table_shaft(document)
    shaft.setExpression("Diameter1", "Diameter5")
    with pytest.raises(InputError, match="An expression drives Diameter1"):
        bearings.resize_seat(bearings.bearings_of(designs.analysed(shaft))[0], "6206")


def test_resizing_says_what_it_will_change_and_spares_a_long_step(document):
    shaft = bearings.new_shaft(document)
    analysis = bearings.analyse_shaft(shaft, speed_rpm=100)
    gear = bearings.add_load(analysis, 150, torque_Nm=0, gear={"pitch_diameter_mm": 90})
    left, right = bearings.bearings_of(analysis)
    before = bearings.sections_of(shaft)
    assert bearings.seat_changes(right, "6206").changes == []
    assert bearings.seat_changes(right, "6308").changes == [
        "Section 4: the diameter goes from 30 mm to 40 mm.",
        "Section 4: the length goes from 22 mm to 23 mm.",
        "Section 3: the 6 mm beside the seat become a collar of Ø50. The rest keeps its Ø38.",
    ]
    assert bearings.sections_of(shaft) == before
    bearings.resize_seat(right, "6308")
    sizes = [(row["length_mm"], row["diameter_mm"]) for row in bearings.sections_of(shaft)]
    assert sizes == [(50, 24), (30, 30), (114, 38), (6, 50), (23, 40)]
    assert (gear.Position.Value, right.Centre.Value) == (150, 211.5)
    # A second collar would shut the gear in.
    assert bearings.seat_changes(left, "6307").changes[-1].startswith("Section 3: the diameter goes from 38 mm")


def test_resizing_adds_no_section_where_expressions_name_them(document):
    shaft = bearings.new_shaft(document)
    document.addObject("Part::Box", "Box").setExpression("Length", "Shaft.Length4")
    bearings.resize_seat(bearings.bearings_of(bearings.analyse_shaft(shaft))[1], "6308")
    assert shaft.SectionCount == 4
