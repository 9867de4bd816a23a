"""The drawn parts of a single shaft."""

import FreeCAD as App
import Part
import pytest

from freecad_bearings import document as bearings
from freecad_bearings.core import InputError, read_catalogue
from freecad_bearings.document.commands.machine_editing import select_in_machine
from freecad_bearings.geometry.solids.bearings import bearing_shape
from tests.document.machine.gearboxes import codes, gear, housed_shaft, labelled, move, one_stage
from tests.geometry.drawn_parts import ASKEW, add, ring
from tests.geometry.drawn_shafts import rod


def loaded(shaft, force=1000, **values):
    analysis = bearings.analyse_shaft(shaft, speed_rpm=1000, required_life_h=10000, **values)
    bearings.add_load(analysis, 160, force_N=[0, 0, -force])
    return analysis


def test_drawn_bearings_are_the_supports_and_get_no_second_solid(document):
    analysis = loaded(housed_shaft(document))
    left, right = bearings.bearings_of(analysis)
    assert [(item.Designation, item.Centre.Value) for item in (left, right)] == [("6206", 92), ("6206", 228)]
    assert left.Shape.isNull() and right.Shape.isNull()
    assert left.Annotation.LabelText[2].startswith("Ø62 ") and left.Annotation.LabelText[2].endswith(" in Wall")
    assert {"B is taken to be a 6206, by its size alone.", "B is taken to locate the shaft."} <= set(analysis.Notes)
    bearings.select_bearings(analysis)
    assert (left.Designation, left.Shape.isNull()) == ("6206", True)
    with pytest.raises(InputError, match="A is there already"):
        bearings.add_bearing(analysis, bearings.likely_seats(analysis)[0])
    move(left.Parts[0], x=-2)
    document.recompute()
    assert left.Centre.Value == pytest.approx(90)


def test_a_guess_that_could_turn_the_verdict_is_a_finding_until_it_is_confirmed(document):
    analysis = loaded(housed_shaft(document), 4400)
    result = bearings.calculate(analysis)
    (finding,) = [finding for finding in result.findings if finding.code == "guess_matters"]
    assert result.passed and "B is taken to be a 6206, by its size alone. If it is a " in finding.message
    bearings.set_values(bearings.bearings_of(analysis)[1], {"bearing": "6206"})
    assert "guess_matters" not in codes(bearings.calculate(analysis))


def test_replacing_hides_the_drawn_bearing_and_never_deletes_it(document):
    analysis = loaded(housed_shaft(document))
    left, drawn = bearings.bearings_of(analysis)[0], labelled(document, "6206 left")
    bearings.apply_candidate(left, "NU 206")
    assert (drawn.Visibility, left.Shape.isNull()) == (False, False)
    assert "bearing_replaced" in codes(bearings.calculate(analysis))
    document.undo()
    assert (drawn.Visibility, left.Shape.isNull()) == (True, True)
    document.redo()
    assert not drawn.Visibility
    bearings.remove(analysis)
    assert drawn.Visibility and not drawn.Shape.isNull()


def test_the_housing_decides_selection_and_is_checked(document):
    analysis = loaded(housed_shaft(document, left=False), 100)
    assert [support.data.outside for support in bearings.select_bearings(analysis).supports] == [62, 62]
    bearings.apply_candidate(bearings.bearings_of(analysis)[0], "6006")
    assert "housing_mismatch" in codes(bearings.calculate(analysis))


def test_selection_replaces_only_a_drawn_bearing_that_fails(document):
    machine = one_stage(document, power_kW=15, required_life_h=10000)
    before = bearings.calculate_machine(machine)
    failing = [not support.passed for shaft in before.shafts for support in shaft.result.supports]
    after = [support for shaft in select_in_machine(machine).shafts for support in shaft.result.supports]
    assert 0 < sum(failing) < 4
    assert [support.bearing != "6206" for support in after] == failing
    assert all(support.passed for support in after)


def test_a_picked_gear_is_measured_and_its_load_follows_it(document):
    shaft = housed_shaft(document)
    (wheel,) = add(document, {"Wheel": gear(32)}, place=ASKEW)
    analysis = bearings.analyse_shaft(shaft, speed_rpm=1000)
    assert bearings.add_wheel(analysis, shaft, "Face1") is None
    load = bearings.add_wheel(analysis, wheel, "Face1", torque_Nm=50)
    values = bearings.values_of(load)
    assert (values["x_mm"], values["gear"], load.Teeth) == (145, {"pitch_diameter_mm": 128, "module_mm": 4}, 32)
    assert values["mass_kg"] == pytest.approx(wheel.Shape.Volume * 7850e-9, rel=0.01)
    with pytest.raises(InputError, match="already"):
        bearings.add_wheel(analysis, wheel)
    bearings.set_values(load, {"gear": values["gear"] | {"pressure_angle_deg": 25}})
    move(wheel, x=30)
    place = wheel.Placement
    wheel.Shape, wheel.Placement = gear(30), place
    document.recompute()
    values = bearings.values_of(load)
    assert (values["x_mm"], values["gear"]["pitch_diameter_mm"], values["gear"]["pressure_angle_deg"]) == (175, 120, 25)


def test_a_shaft_in_pieces_is_analysed_whole(document):
    pieces = {"End": rod(25, 0, 60), "Middle": rod(35, 60, 260), "Other end": rod(25, 260, 320)}
    items = add(document, pieces | {"6205 a": ring(25, 52, 45, 60), "6205 b": ring(25, 52, 260, 275)}, place=ASKEW)
    analysis = bearings.analyse_shaft(items[0], speed_rpm=1000)
    assert bearings.shaft_of(analysis).length == pytest.approx(320)
    assert [item.Position.Value for item in bearings.bearings_of(analysis)] == pytest.approx([52.5, 267.5])
    assert bearings.analyse_shaft(items[1]) == analysis


def test_a_bearing_in_a_link_group_is_hidden_alone_and_one_in_a_compound_not_at_all(document):
    shaft = housed_shaft(document)
    items = document.Objects
    whole = document.addObject("Part::Feature", "Whole")
    whole.Shape = Part.makeCompound([item.Shape.translated(App.Vector(0, 0, 900)) for item in items])
    group = document.addObject("App::LinkGroup", "Group")
    group.setLink(items)
    document.recompute()
    for picked, words in (((group, f"{shaft.Name}."), "which is hidden"), ((whole, "Face1"), "cannot be hidden")):
        analysis = bearings.analyse_shaft(*picked, speed_rpm=1000)
        bearings.apply_candidate(bearings.bearings_of(analysis)[0], "NU 206")
        assert any(words in finding for finding in analysis.Findings)
    assert [group.isElementVisible(item.Name) for item in items] == [1, 0, 1, 1, 1]
    assert whole.Visibility and group.Visibility
    assert not [item.Label for item in document.Objects if "Touched" in item.State]


def test_a_bearing_that_is_drawn_later_takes_the_place_of_a_selected_one(document):
    shaft = housed_shaft(document, left=False)
    analysis = loaded(shaft, 100)
    bearings.select_bearings(analysis)
    add(document, {"NU 206 left": ring(30, 62, 84, 100)}, place=ASKEW)
    bearings.analyse_shaft(shaft)
    left, right = bearings.bearings_of(analysis)
    assert (left.Designation, left.Shape.isNull(), right.Shape.isNull()) == ("NU 206", True, False)


def test_tapered_rings_are_taken_face_to_face_and_pillow_blocks_as_they_stand(document):
    rings = {"30206 left": ring(30, 62, 20, 37.25), "30206 right": ring(30, 62, 260, 277.25)}
    unit = bearing_shape(read_catalogue().find("UCP 206"))
    units = {f"Bearing {x}: UCP206": unit.translated(App.Vector(x, 400, 0)) for x in (40, 260)}
    shafts = add(document, {"Shaft": rod(30, 0, 300), "Rod": rod(30, 0, 300).translated(App.Vector(0, 400, 0))})
    add(document, rings | units)
    tapered, housed = map(loaded, shafts)
    assert [item.Axial for item in bearings.bearings_of(tapered)] == ["-x", "+x"]
    assert "A and B are taken to be mounted face to face." in tapered.Notes
    assert [(item.Designation, item.Shape.isNull()) for item in bearings.bearings_of(housed)] == [("UCP 206", True)] * 2
    assert housed.Passed
