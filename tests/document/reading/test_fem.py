"""FEM constraints and materials, taken over and followed."""

import math

import FreeCAD as App
import ObjectsFem
import Part
import pytest
from FreeCAD import Vector

from freecad_bearings import document as bearings
from freecad_bearings.core import InputError
from scripts.demo_model import add_gear_shaft
from tests.document import designs
from tests.document.designs import ASKEW, RIGID, STEPS, assert_statics, constrained, face_at
from tests.geometry.drawn_shafts import rod, stepped

IS_1_0 = int(App.Version()[0]) >= 1


def taken_over(shaft, subname=""):
    analysis = bearings.analyse_shaft(shaft, subname, **RIGID)
    for item in bearings.bearings_of(analysis):
        bearings.apply_candidate(item, "6205")
    return analysis


def applied(analysis, index=-1):
    return bearings.calculate(analysis).shaft.loads[index]


def warnings(analysis):
    return [line for line in analysis.Findings if "FEM" in line]


def test_the_main_job_gives_the_course_example(document):
    add_gear_shaft(document)
    result = bearings.main_job(document, 1450, 50_000)
    analysis = bearings.analyses(document)[0]
    assert [(support.name, support.axial) for support in result.supports] == [("A", "floating"), ("B", "locating")]
    assert [item.Annotation.LabelText for item in bearings.bearings_of(analysis)] == [
        ["A: 6204", "Ø20 k5 (+0.011/+0.002)", "Ø47 G7 (+0.034/+0.009)"],
        ["B: 6305", "Ø25 k5 (+0.011/+0.002)", "Ø62 J7 (+0.018/−0.012)"],
    ]
    assert "torque_unbalanced" in [finding.code for finding in result.findings]
    bearings.set_values(analysis, {"supports": "rigid"})
    assert designs.radial_loads(analysis) == pytest.approx([706.158, 742.962], abs=1e-3)


def test_the_main_job_is_one_undo_step_and_does_not_duplicate(document):
    add_gear_shaft(document)
    before = [(item.Name, item.Visibility) for item in document.Objects]
    with pytest.raises(bearings.Unfinished, match="speed"):
        bearings.main_job(document)
    assert [(item.Name, item.Visibility) for item in document.Objects] == before
    bearings.main_job(document, 1450, 50_000)
    after = [item.Name for item in document.Objects]
    document.undo()
    assert [(item.Name, item.Visibility) for item in document.Objects] == before
    document.redo()
    result = bearings.main_job(document, required_life_h=5000)
    assert sorted(item.Name for item in document.Objects) == sorted(after)
    assert result.supports[1].data.mass_kg < 0.2  # lighter than the 6305


def test_changes_in_fem_are_followed(document):
    shaft = designs.solid_shaft(document)
    left, _, force = constrained(shaft)
    analysis = taken_over(shaft)
    assert_statics(analysis, 12.5, 187.5, 100)
    designs.set_force(force, 2500)
    force.References, left.Label = [(shaft, face_at(shaft, 50))], "Drive end"
    document.recompute()
    assert_statics(analysis, 12.5, 187.5, 50, newtons=2500)
    assert bearings.calculate(analysis).supports[0].name == "Drive end"


def test_the_direction_is_measured_and_not_read(document):
    shaft = designs.solid_shaft(document)
    force = constrained(shaft)[2]
    analysis = taken_over(shaft)
    force.Direction[0].Placement.Rotation = App.Rotation(Vector(1, 0, 0), 90)
    document.recompute()
    assert applied(analysis).force_N == pytest.approx((0, 1000, 0))
    force.Reversed = True
    document.recompute()
    assert applied(analysis).force_N == pytest.approx((0, -1000, 0))


@pytest.mark.parametrize("reverse", [False, True])
@pytest.mark.parametrize("kind", ["Edge", "Face", "none", "origin"])
def test_directions_agree_with_a_fresh_fem_constraint(document, kind, reverse):
    body = designs.body_shaft(document)
    constrained(body)
    box = document.addObject("Part::Box", "Box")
    box.Placement = ASKEW
    document.recompute()
    ends = [f"Face{n}" for n, face in enumerate(body.Shape.Faces, 1) if isinstance(face.Surface, Part.Plane)]
    forces = [designs.fem_force(body, end, 100, None) for end in ends]
    for number, force in enumerate(forces):
        if kind != "none":
            origin = body.Origin.OriginFeatures[number]
            force.Direction = (origin, [""]) if kind == "origin" else (box, [f"{kind}{number + 1}"])
        document.recompute()
        force.Reversed = reverse
    document.recompute()
    loads = bearings.calculate(taken_over(body)).shaft.loads[1:]
    for load, force in zip(loads, forces, strict=True):
        assert load.force_N == pytest.approx(list(force.DirectionVector * 100), abs=1e-5)


def test_in_a_turned_part_with_the_direction_outside(document):
    shaft = designs.solid_shaft(document)
    part = document.addObject("App::Part", "Gearbox")
    part.addObject(shaft)
    part.Placement = App.Placement(Vector(5, 6, 7), App.Rotation(Vector(1, 0, 0), 90))
    constrained(shaft)
    analysis = taken_over(part, "Shaft.")
    assert_statics(analysis, 12.5, 187.5, 100, part.Placement)
    assert applied(analysis).force_N == pytest.approx((0, -1000, 0))


def test_constraints_on_the_original_hold_for_a_link(document):
    shaft = designs.solid_shaft(document)
    link = document.addObject("App::Link", "Link")
    link.LinkedObject, link.Placement, shaft.Visibility = shaft, ASKEW, False
    constrained(shaft)
    analysis = taken_over(link)
    assert applied(analysis).force_N == pytest.approx((0, 0, -1000))
    assert designs.centres(analysis)[0] == pytest.approx(list(ASKEW.multVec(Vector(12.5, 0, 0))))


def test_the_direction_of_a_datum_line(document):
    body = designs.body_shaft(document)
    force = constrained(body)[2]
    line = body.newObject("PartDesign::Line", "DatumLine")
    line.Placement.Rotation = App.Rotation(Vector(1, 0, 0), -90)
    force.Direction = (line, [""] if IS_1_0 else ["Edge1"])
    assert applied(taken_over(body)).force_N == pytest.approx((0, 1000, 0))


def test_a_force_on_a_part_that_sits_on_the_shaft(document):
    shaft = designs.solid_shaft(document)
    constrained(shaft)
    wheel, other = (document.addObject("Part::Feature", name) for name in ("Wheel", "Elsewhere"))
    wheel.Shape, other.Shape = rod(100, 40, 60).cut(rod(32, 40, 60)), rod(10, 0, 50, offset=200)
    designs.fem_force(wheel, face_at(wheel, 50), 300)
    designs.fem_force(other, face_at(other, 25), 7000)
    analysis = taken_over(shaft)
    assert sum(designs.radial_loads(analysis)) == pytest.approx(1300)
    wheel.Placement.Base = Vector(100, 0, 0)
    document.recompute()
    assert applied(analysis).x_mm == pytest.approx(150) and "Left out" in str(analysis.Notes)
    wheel.Placement.Base = Vector(155, 0, 0)  # its middle now overhangs the shaft's end
    document.recompute()
    assert designs.radial_loads(analysis) == pytest.approx([500 - 30, 500 + 330])


@pytest.mark.parametrize("edit", ["chamfer", "step", "length"])
def test_no_jump_when_faces_are_renumbered(document, edit):
    body = designs.body_shaft(document)
    constrained(body)
    analysis = taken_over(body)
    if edit == "chamfer":
        designs.add_chamfer(body, 80, 40)
    else:
        first = ((30, 20), STEPS[0], STEPS[1]) if edit == "step" else (STEPS[0], (90, 32))
        designs.draw_outline(document.Sketch, (*first, *STEPS[2:]))
    document.recompute()
    places = {"chamfer": [12.5, 187.5, 100], "step": [42.5, 217.5, 130], "length": [12.5, 217.5, 130]}[edit]
    result = bearings.calculate(analysis)
    assert [item.x_mm for item in (*result.supports, *result.shaft.loads)] == pytest.approx(places, abs=0.5)
    assert result.shaft.loads[0].force_N == pytest.approx((0, 0, -1000))
    assert designs.radial_loads(analysis) == pytest.approx([support.radial_N for support in result.supports])
    assert edit == "chamfer" or bool(warnings(analysis)) == (edit == "step")


def test_a_new_step_that_takes_a_seats_name_and_place_gets_no_bearing(document):
    shaft = designs.solid_shaft(document)
    constrained(shaft)
    analysis = taken_over(shaft)
    shaft.Shape = stepped((20, 20), *STEPS)
    for _ in range(2):
        analysis.touch()
        document.recompute()
        assert [support.x_mm for support in bearings.calculate(analysis).supports] == [32.5, 207.5]


def test_a_force_on_a_wheel_stays_with_the_wheel_when_the_shaft_grows(document):
    shaft = designs.table_shaft(document)
    constrained(shaft)
    wheel = document.addObject("Part::Feature", "Wheel")
    wheel.Shape = rod(100, 60, 80).cut(rod(32, 60, 80))
    designs.fem_force(wheel, face_at(wheel, 70), 300)
    analysis = taken_over(shaft)
    shaft.Length2 = 90
    document.recompute()
    assert [load.x_mm for load in bearings.calculate(analysis).shaft.loads] == pytest.approx([130, 70])


def test_a_lost_seat_is_mended_by_picking_a_face_in_fem(document):
    shaft = designs.solid_shaft(document)
    right = constrained(shaft)[1]
    analysis = taken_over(shaft)
    shaft.Shape = stepped(*STEPS[:3], (80, 32))
    document.recompute()
    assert "Right has lost its seat" in analysis.Status
    right.References = [(shaft, face_at(shaft, 190))]
    document.recompute()
    assert bearings.calculate(analysis).supports[1].x_mm == 127.5


def test_what_is_not_followed_is_said(document):
    shaft = designs.solid_shaft(document)
    force = constrained(shaft)[2]
    analysis = taken_over(shaft)
    bearings.set_values(bearings.loads_of(analysis)[0], {"force_N": [0, 0, -400]})
    assert_statics(analysis, 12.5, 187.5, 100, newtons=400)
    assert "differs from its FEM constraint in force_N" in str(analysis.Notes)
    document.removeObject(force.Name)
    designs.fem_force(shaft, face_at(shaft, 100), 600)
    ObjectsFem.makeConstraintFixed(document).References = [(shaft, face_at(shaft, 50))]
    document.recompute()
    assert "no longer follows" in str(analysis.Notes) and len(warnings(analysis)) == 2
    assert bearings.analyse_shaft(shaft) == analysis
    assert_statics(analysis, 12.5, 187.5, 100)
    assert len(warnings(analysis)) == 1


def test_a_suppressed_constraint_is_left_out(document):
    shaft = designs.solid_shaft(document)
    first = constrained(shaft)[2]
    second = designs.fem_force(shaft, face_at(shaft, 100), 600)
    if not IS_1_0:  # as in a file from a later version
        for force in (first, second):
            force.addProperty("App::PropertyBool", "Suppressed")
    second.Suppressed = True
    analysis = taken_over(shaft)
    assert_statics(analysis, 12.5, 187.5, 100)
    first.Suppressed = True
    document.recompute()
    assert_statics(analysis, 12.5, 187.5, 100, newtons=0)


def test_load_cases_are_not_added_up(document):
    shaft = designs.solid_shaft(document)
    cases = [ObjectsFem.makeAnalysis(document, name) for name in ("Start", "Running")]
    for case in cases:
        case.addObjects(list(constrained(shaft)))
    with pytest.raises(InputError, match="2 FEM analyses, Running and Start"):
        bearings.main_job(document, 1000)
    analysis = bearings.analyse_shaft(shaft, fem=cases[1], **RIGID)
    assert designs.radial_loads(analysis) == pytest.approx([500, 500]) and not warnings(analysis)


def test_location_and_distance(document):
    shaft = designs.solid_shaft(document)
    right = constrained(shaft)[1]
    end = max(range(len(shaft.Shape.Faces)), key=lambda index: shaft.Shape.Faces[index].CenterOfMass.x)
    right.Location, right.Dist = (shaft, [f"Face{end + 1}"]), 8.0
    assert_statics(taken_over(shaft), 12.5, 192, 100)


@pytest.mark.parametrize(("force", "kind"), [((300, 1000, -400), "gear"), ((0, 1000, 900), "force")])
def test_a_gear_acts_on_its_pitch_circle(document, force, kind):
    shaft = designs.solid_shaft(document)
    constrained(shaft)
    gear = ObjectsFem.makeConstraintGear(document)
    gear.References, gear.Diameter, gear.Force = [(shaft, face_at(shaft, 50))], 120.0, math.hypot(*force)
    with pytest.raises(InputError, match="no Direction"):
        taken_over(shaft)
    gear.Direction = (designs.direction_line(document, force), ["Edge1"])
    load = applied(taken_over(shaft))
    assert (load.kind, load.x_mm) == (kind, 50)
    assert (*load.force_N, *load.offset_mm, load.moment_Nm[0]) == pytest.approx((*force, 0, 60, -60), abs=1e-4)


@pytest.mark.parametrize("other", [200.0, 100.0])
def test_a_pulley_pulls_with_both_strands(document, other):
    shaft = designs.solid_shaft(document)
    constrained(shaft)
    pulley = ObjectsFem.makeConstraintPulley(document)
    pulley.References, pulley.IsDriven, pulley.Diameter = [(shaft, face_at(shaft, 50))], True, 50.0
    pulley.Force, pulley.TensionForce, pulley.CenterDistance, pulley.OtherDiameter = 40.0, 300.0, 500.0, other
    pulley.Diameter = 200.0  # this leaves FEM's own belt forces stale
    load = applied(taken_over(shaft))
    spread = math.asin((200 - other) / 1000)
    assert load.force_N == pytest.approx((0, -(700 + 300) * math.cos(spread), (700 - 300) * math.sin(spread)), abs=1e-4)
    assert load.moment_Nm[0] == pytest.approx(-40)


def test_the_material_is_followed(document):
    shaft = designs.solid_shaft(document)
    constrained(shaft)
    steel = taken_over(shaft).MaxDeflection.Value
    material = ObjectsFem.makeMaterialSolid(document)
    material.Material = {
        "Name": "Aluminium",
        "YoungsModulus": "70 GPa",
        "PoissonRatio": "0.3",
        "Density": "2700 kg/m^3",
    }
    analysis = bearings.analyse_shaft(shaft)
    assert analysis.MaxDeflection.Value == pytest.approx(3 * steel)
    assert analysis.Density_kg_m3 == pytest.approx(2700) and "Aluminium" in str(analysis.Notes)
    bearings.set_values(analysis, {"material": {**bearings.values_of(analysis)["material"], "name": "C45+N"}})
    material.Material = {**material.Material, "YoungsModulus": "105000 MPa"}
    document.recompute()
    assert analysis.MaxDeflection.Value == pytest.approx(2 * steel) and analysis.Steel == "C45+N"


if IS_1_0:

    def test_the_shapes_own_material(document):
        import Materials

        shaft = designs.solid_shaft(document)
        analysis = designs.analysed(shaft)
        assert "material" not in bearings.values_of(analysis)
        cards = Materials.MaterialManager().Materials.values()
        shaft.ShapeMaterial = next(card for card in cards if card.Name == "Aluminum-6061-T6")
        document.recompute()
        assert analysis.YoungsModulus.getValueAs("GPa").Value == pytest.approx(69, abs=1)


def test_a_force_on_a_feature_moves_with_the_wheels_body(document):
    shaft = designs.solid_shaft(document)
    constrained(shaft)[2].References = []
    wheel = document.addObject("PartDesign::Body", "Wheel")
    rim = wheel.newObject("PartDesign::Feature", "Rim")
    rim.Shape, wheel.Tip = rod(120, 85, 105).cut(rod(40, 85, 105)), rim
    designs.fem_force(rim, face_at(rim, 95), 1000)
    analysis = taken_over(shaft)
    assert_statics(analysis, 12.5, 187.5, 95)
    wheel.Placement.Base = Vector(15, 0, 0)
    document.recompute()
    assert_statics(analysis, 12.5, 187.5, 110)


def test_an_expression_outlasts_changes_in_fem_and_in_the_shaft(document):
    shaft = designs.table_shaft(document)
    force = constrained(shaft)[2]
    analysis = taken_over(shaft)
    (load,) = bearings.loads_of(analysis)
    load.setExpression("ForceZ", "-400 N")
    load.setExpression("Position", "110 mm")
    document.recompute()
    designs.set_force(force, 2000)
    shaft.Length2 = 70
    document.recompute()
    assert_statics(analysis, 12.5, 197.5, 110, newtons=400)
    assert len(load.ExpressionEngine) == 2 and "differs from its FEM constraint" in str(analysis.Notes)
