"""Where a model may mean something other than what is read, the result says so."""

import FreeCAD as App
import ObjectsFem
import pytest
from FreeCAD import Vector

from freecad_bearings import document as bearings
from freecad_bearings.core import InputError
from tests.document import designs
from tests.document.designs import STEPS, assert_statics, constrained, face_at
from tests.document.reading.test_fem import taken_over
from tests.geometry.drawn_shafts import prism, rod, stepped, union


def misfits(analysis):
    findings = bearings.calculate(analysis).findings
    return [f.message for f in findings if (f.level, f.code) == ("error", "cannot_be_mounted") and "tips" in f.message]


def doubts(analysis):
    return [finding.message for finding in bearings.calculate(analysis).findings if finding.code == "model_differs"]


def wheel_with_force(document, bore):
    wheel = document.addObject("Part::Feature", "Wheel")
    wheel.Shape = rod(120, 85, 115).cut(rod(bore, 85, 115))
    return wheel, designs.fem_force(wheel, face_at(wheel, 100), 300)


def test_a_force_on_faces_far_apart_follows_their_centre(document):
    body = designs.body_shaft(document)
    constrained(body)[2].References = [(body, (face_at(body, 50), face_at(body, 150)))]
    analysis = taken_over(body)
    assert_statics(analysis, 12.5, 187.5, 100)
    designs.draw_outline(document.Sketch, (STEPS[0], (160, 32), *STEPS[2:]))
    document.recompute()
    assert_statics(analysis, 12.5, 287.5, (100 * 160 + 250 * 60) / 220)
    assert ["far apart" in text for text in doubts(analysis)] == [True]


def test_a_force_on_neighbouring_faces_is_in_no_doubt(document):
    shaft = designs.solid_shaft(document)
    constrained(shaft)[2].References = [(shaft, (face_at(shaft, 50), face_at(shaft, 100)))]
    shaft.Placement = designs.ASKEW
    assert not doubts(taken_over(shaft))


def test_one_bearing_on_two_seats_is_refused(document):
    shaft = designs.solid_shaft(document)
    constrained(shaft)[0].References = [(shaft, (face_at(shaft, 10), face_at(shaft, 190)))]
    with pytest.raises(InputError, match=r"Left.*different seats"):
        taken_over(shaft)


def test_a_wheel_on_a_hub_is_warned_of_until_a_load_follows_it(document):
    shaft = designs.solid_shaft(document)
    constrained(shaft)
    force = wheel_with_force(document, bore=60)[1]
    analysis = taken_over(shaft)
    assert [force.Label in text and "Source" in text for text in doubts(analysis)] == [True]
    bearings.add_load(analysis, 30).Source = force
    document.recompute()
    assert_statics(analysis, 12.5, 187.5, 100, newtons=1300)
    assert not doubts(analysis)


def test_the_loads_of_another_shaft_are_in_no_doubt(document):
    shaft, other = designs.solid_shaft(document), designs.solid_shaft(document)
    constrained(shaft)
    constrained(other)
    other.Placement.Base = Vector(0, 100, 0)
    assert not doubts(taken_over(shaft))


def test_a_wheel_that_the_shaft_has_left_behind(document):
    shaft = designs.solid_shaft(document)
    constrained(shaft)
    wheel = wheel_with_force(document, bore=40)[0]
    analysis = taken_over(shaft)
    shaft.Placement.Base = Vector(0, 300, 0)
    document.recompute()
    assert ["no longer sits" in text for text in doubts(analysis)] == [True]
    wheel.Placement = shaft.Placement
    document.recompute()
    assert not doubts(analysis)


def test_the_load_of_a_deleted_constraint_is_warned_of_until_it_is_renamed(document):
    shaft = designs.solid_shaft(document)
    force = constrained(shaft)[2]
    analysis = taken_over(shaft)
    document.removeObject(force.Name)
    document.recompute()
    assert "no longer follows" in str(analysis.Findings)
    bearings.loads_of(analysis)[0].Label = "Belt"
    document.recompute()
    assert not doubts(analysis)
    assert_statics(analysis, 12.5, 187.5, 100)


def test_a_self_weight_in_fem_asks_for_the_analysiss_own(document):
    shaft = designs.solid_shaft(document)
    constrained(shaft)
    ObjectsFem.makeConstraintSelfWeight(document)
    analysis = taken_over(shaft)
    assert ["own SelfWeight" in text for text in doubts(analysis)] == [True]
    bearings.set_values(analysis, {"self_weight": True})
    assert not doubts(analysis)
    shaft.Placement.Rotation = App.Rotation(Vector(0, 1, 0), 90)
    document.recompute()
    assert not doubts(analysis) and bearings.design_of(analysis)["options"]["gravity"] == "+x"


@pytest.mark.parametrize("kind", ["Part::Cut", "Part::Fuse", "PartDesign::Body"])
def test_a_shaft_that_was_worked_further(document, kind):
    shaft = designs.table_shaft(document)
    analysis = designs.analysed(shaft)
    tool, worked = document.addObject("Part::Feature", "Tool"), document.addObject(kind, "Worked")
    tool.Shape = rod(10, 0, 200)
    if kind == "PartDesign::Body":
        worked.BaseFeature = shaft
    else:
        worked.Base, worked.Tool = (shaft, tool) if kind == "Part::Cut" else (tool, shaft)
    document.recompute()
    assert str(analysis.Findings).count("Analyse Worked") == 1
    assert bearings.analyse_shaft(worked) == analysis and not doubts(analysis)
    assert_statics(analysis, 12.5, 187.5, 100)


def test_asking_for_another_load_case_does_not_return_the_first(document):
    shaft = designs.solid_shaft(document)
    running, starting = (ObjectsFem.makeAnalysis(document, name) for name in ("Running", "Starting"))
    running.addObjects(constrained(shaft))
    starting.addObjects(constrained(shaft))
    analysis = bearings.analyse_shaft(shaft, fem=running, **designs.RIGID)
    assert "only Running is read" in str(analysis.Notes)
    with pytest.raises(InputError, match=r"follows the FEM analysis Running.*Starting"):
        bearings.analyse_shaft(shaft, fem=starting)
    assert bearings.analyse_shaft(shaft, fem=running) == analysis


def splined_shaft(document, tip):
    """A spline with a root of Ø21 leads to a Ø25 seat, which a collar shuts off on its other side."""
    shaft = document.addObject("Part::Feature", "Shaft")
    plain = stepped((30, 20), (20, 25), (100, 32), (20, 25))
    shaft.Shape = union(plain, prism(0, 30, [21, 21, tip, tip], 10))
    return shaft


@pytest.mark.parametrize("from_other_end", [False, True])
def test_a_bearing_must_pass_the_tips_of_teeth(document, from_other_end):
    for tip, expected in ((24, []), (25, []), (27, [True])):
        analysis = designs.analysed(splined_shaft(document, tip))
        analysis.FromOtherEnd = from_other_end
        document.recompute()
        assert ["cannot be slid" in text and "(27 mm over the tips" in text for text in misfits(analysis)] == expected


def test_a_bearing_on_teeth(document):
    analysis = designs.analysed(splined_shaft(document, 24))
    bearings.add_bearing(analysis, 15.0, bearing="6004")
    assert ["sits on the teeth, thread or profile from x = 0 mm to 30 mm" in text for text in misfits(analysis)] == [
        True
    ]
