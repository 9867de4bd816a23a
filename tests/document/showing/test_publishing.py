"""What the tree, the labels and the solids say of a result."""

import FreeCAD as App
import pytest
from FreeCAD import Vector

from freecad_bearings import document as bearings
from tests.document import designs
from tests.document.designs import analysed
from tests.geometry.drawn_shafts import key, stepped

ROD = [(400, 25)]


@pytest.fixture
def us_units():
    usual = App.Units.getSchema()
    yield lambda: App.Units.setSchema(3)
    App.Units.setSchema(usual)


def findings(analysis):
    return [(finding.level, finding.code) for finding in bearings.calculate(analysis).findings]


def on_units(document, designation):
    analysis = bearings.analyse_shaft(designs.table_shaft(document, ROD), propose=False, **designs.RIGID)
    for x in (50, 350):
        bearings.add_bearing(analysis, x, bearing=designation)
    return analysis


def test_the_seals_and_class_that_selection_chose_are_named_and_kept(document):
    shaft = designs.table_shaft(document)
    analysis = bearings.analyse_shaft(
        shaft, speed_rpm=1450, required_life_h=20_000, surroundings=["dirt"], ring_temperature_difference_K=25
    )
    bearings.add_load(analysis, 100, force_N=[0, 0, -2000])
    result = bearings.select_bearings(analysis)
    for item, support in zip(bearings.bearings_of(analysis), result.supports, strict=True):
        assert "RS" in support.order_as and support.order_as[-2:] in ("C3", "C4")
        assert item.Label == f"{support.order_as} ({support.name})" and item.PartNumber == support.order_as
        assert item.Annotation.LabelText[0] == f"{support.name}: {support.order_as}"
    assert bearings.calculate(analysis).verdict == result.verdict


def test_the_status_counts_warnings_and_names_what_was_not_checked(document):
    analysis = analysed(designs.table_shaft(document))
    document.copyObject(bearings.loads_of(analysis)[0])
    document.recompute()
    count = sum(line.startswith("warning") for line in analysis.Findings)
    assert count and f"with {count} warning" in analysis.Status
    assert "Not checked: the bearings' life" in analysis.Status


def test_a_bearing_that_cannot_be_slid_on_is_an_error(document):
    analysis = analysed(designs.table_shaft(document, [(20, 25), (60, 32), (20, 25), (60, 32), (20, 25)]))
    assert analysis.Passed
    trapped = bearings.add_bearing(analysis, 90, bearing="6205")
    assert ("error", "cannot_be_mounted") in findings(analysis)
    assert not analysis.Passed and not trapped.Passed


def test_bearings_are_proposed_beside_keyways_and_warned_of_on_them(document):
    solid = document.addObject("Part::Feature", "Shaft")
    cuts = [key(*span, 8, 11) for span in ((55, 95), (305, 345))]
    solid.Shape = stepped((100, 30), (200, 40), (100, 30)).cut(cuts).Solids[0]
    analysis = bearings.analyse_shaft(solid, speed_rpm=1000)
    left, right = bearings.bearings_of(analysis)
    for item in (left, right):
        bearings.apply_candidate(item, "6206")
    assert left.Shape.BoundBox.XMax <= 55 and right.Shape.BoundBox.XMin >= 345
    assert ("warning", "bearing_on_notch") not in findings(analysis)
    bearings.place(left, 80)
    assert ("warning", "bearing_on_notch") in findings(analysis)


def test_a_collar_is_not_proposed_as_a_seat(document):
    analysis = bearings.analyse_shaft(designs.solid_shaft(document, [(65, 30), (9, 34), (12, 120)]))
    first, second = (item.Position.Value for item in bearings.bearings_of(analysis))
    assert 8 <= first < second - 16 and second <= 65 - 8


def test_a_pillow_block_stands_on_its_foot_however_the_shaft_is_rolled(document):
    analysis = on_units(document, "UCP205")
    unit = bearings.bearings_of(analysis)[0]
    for roll in (0, 70):
        analysis.Shaft[0].Placement = App.Placement(Vector(), App.Rotation(Vector(1, 0, 0), roll))
        document.recompute()
        box = unit.Shape.optimalBoundingBox()
        assert (box.ZMin, box.YLength) == pytest.approx((-36.5, 140), abs=0.1)  # centre height and length
    unit.MountingAngle = 180
    document.recompute()
    assert unit.Shape.optimalBoundingBox().ZMax == pytest.approx(36.5, abs=0.1)
    heading, fit = unit.Annotation.LabelText
    assert "UCP" in heading and fit.startswith("Ø25 h") and unit.HousingClass == ""


def test_flanges_face_the_machine_between_them_until_one_is_turned_round(document):
    def flange_side(unit):
        plate = max(unit.Shape.Faces, key=lambda face: face.Area)
        return 1 if plate.CenterOfMass.x > unit.Centre.Value else -1

    units = bearings.bearings_of(on_units(document, "UCF205"))
    assert list(map(flange_side, units)) == [1, -1]
    units[0].Facing = "+x"
    document.recompute()
    assert list(map(flange_side, units)) == [-1, -1]


def test_labels_and_findings_follow_the_unit_system(document, us_units):
    analysis = analysed(designs.table_shaft(document))
    first = bearings.bearings_of(analysis)[0]
    bearings.apply_candidate(first, "6204")
    assert "25 mm" in first.Status and first.Annotation.LabelText[1].startswith("Ø20 ")
    us_units()
    document.recompute()
    assert first.Annotation.LabelText[1].startswith("Ø0.7874 in ") and first.Description.endswith(" in")
    assert [line for line in (first.Status, *analysis.Findings) if " mm" in line or "Ø25" in line] == []
    assert any("0.98425 in" in line for line in analysis.Findings)
    designs.assert_settled(document)


def test_a_new_shaft_is_round_in_inches_and_takes_stock_bearings(document, us_units):
    us_units()
    shaft = bearings.new_shaft(document)
    sixteenths = [row[key] / 25.4 * 16 for row in bearings.sections_of(shaft) for key in ("length_mm", "diameter_mm")]
    assert sixteenths == pytest.approx(list(map(round, sixteenths)))
    analysis = bearings.analyse_shaft(shaft, speed_rpm=1750, required_life_h=20_000)
    bearings.add_load(analysis, 127, force_N=[0, 0, "-200 lbf"])
    assert bearings.select_bearings(analysis).passed, analysis.Status
