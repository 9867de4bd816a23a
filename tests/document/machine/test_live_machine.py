"""A machine in a document follows its model."""

import math

import FreeCAD as App
import numpy as np
import Part
import pytest
from FreeCAD import Vector

from freecad_bearings import document as bearings
from freecad_bearings.core import InputError
from tests.document.machine.gearboxes import (
    analysis_named,
    codes,
    force_on,
    gear,
    labelled,
    load_named,
    move,
    one_stage,
    pulley,
    shaft_with,
    tooth_force,
)
from tests.geometry.drawn_parts import ASKEW, add, bored, ring, toothed
from tests.geometry.drawn_shafts import prism, stepped, thread_groove


def radial_loads(document):
    return [
        item.RadialLoad.Value / 1000
        for analysis in bearings.analyses(document)
        for item in bearings.bearings_of(analysis)
    ]


def in_one_step(document, change):
    document.openTransaction("Edit")
    change()
    document.recompute()
    document.commitTransaction()
    assert not [item.Label for item in document.Objects if {"Touched", "Invalid"} & set(item.State)]


def test_the_mesh_forces_cancel_in_the_document_and_reading_is_one_undo_step(document):
    machine = one_stage(document)
    on_pinion, on_wheel = (force_on(load_named(document, name)) for name in ("Pinion", "Wheel"))
    assert on_pinion == pytest.approx(-on_wheel, abs=1e-3)
    assert np.linalg.norm(on_pinion) == pytest.approx(tooth_force(5, 1200, 16))
    assert on_wheel @ ASKEW.Rotation.multVec(Vector(0, 1, 0)) > 0
    result = bearings.calculate_machine(machine)
    assert [(s.label, abs(s.speed_rpm), s.power_kW) for s in result.shafts] == [("Input", 1200, 5), ("Output", 600, 5)]
    assert "torque_unbalanced" not in codes(result)
    count = len(document.Objects)
    assert (bearings.read_machine(document), len(document.Objects)) == (machine, count)
    while document.UndoNames:
        document.undo()
    assert len(document.Objects) == 8


def test_power_gears_and_teeth_reach_every_shaft_in_one_undo_step(document):
    machine = one_stage(document, self_weight=False, supports="rigid")
    pinion, wheel, output = (
        labelled(document, "Pinion"),
        labelled(document, "Wheel"),
        analysis_named(document, "Output"),
    )
    force, before = tooth_force(5, 1200, 16), radial_loads(document)

    def shares(x):  # the bearings are at 92 and 228
        return [(228 - x) / 136, (x - 92) / 136] * 2

    def other_teeth():
        for item, teeth in ((pinion, 18), (wheel, 30)):
            place = item.Placement
            item.Shape, item.Placement = gear(teeth), place

    assert before == pytest.approx([force * share for share in shares(145)])
    for change, expected, speed in (
        (lambda: setattr(machine, "Power_kW", 10), [2 * load for load in before], 600),
        (lambda: [move(item, x=40) for item in (pinion, wheel)], [force * share for share in shares(185)], 600),
        (other_teeth, [tooth_force(5, 1200, 18) * share for share in shares(145)], 720),
    ):
        in_one_step(document, change)
        assert (radial_loads(document), abs(output.Speed_rpm)) == (pytest.approx(expected), speed)
        document.undo()
        assert (radial_loads(document), abs(output.Speed_rpm)) == (pytest.approx(before), 600)


def test_a_shaft_that_moves_turns_the_mesh_and_a_gear_out_of_mesh_is_an_error(document):
    machine = one_stage(document)
    parts = [item for item in document.Objects if item.Name.startswith("Solid")][4:]
    in_one_step(document, lambda: [move(item, y=-96, z=96) for item in parts])
    on_wheel = force_on(load_named(document, "Wheel"))
    assert on_wheel == pytest.approx(-force_on(load_named(document, "Pinion")), abs=1e-3)
    separating = tooth_force(5, 1200, 16) * math.sin(math.radians(20))
    assert on_wheel @ ASKEW.Rotation.multVec(Vector(0, 0, 1)) == pytest.approx(separating)
    in_one_step(document, lambda: move(labelled(document, "Wheel"), x=40))
    assert not analysis_named(document, "Input").Passed
    assert "mesh_doubtful" in codes(bearings.calculate_machine(machine))


def test_a_gear_that_is_gone_takes_every_figure_away_until_it_is_back(document):
    one_stage(document)
    before = radial_loads(document)
    document.openTransaction("Delete")
    document.removeObject(labelled(document, "Wheel").Name)
    document.recompute()
    document.commitTransaction()
    assert all(map(math.isnan, radial_loads(document)))
    assert all("Wheel: the part" in analysis.Status for analysis in bearings.analyses(document))
    document.undo()
    document.recompute()
    assert radial_loads(document) == pytest.approx(before)


def test_one_duty_cycle_and_one_life_serve_all_but_a_shaft_may_have_its_own(document):
    duty = [{"time_share": 3}, {"time_share": 1, "speed_rpm": -300, "load_factor": 2}]
    machine = one_stage(document, required_life_h=8000, duty=duty, efficiency=0.9, factor=1.5)
    output = analysis_named(document, "Output")
    design = bearings.calculate(output).design
    steps = [(step.speed_rpm / design.operation.speed_rpm, step.load_factor) for step in design.operation.duty]
    assert (steps, design.operation.required_life_h) == ([(1, 1), (-0.25, 2)], 8000)
    assert bearings.calculate(output).shaft.max_torque_Nm == pytest.approx(2 * 1.5 * 4500 / (600 * math.pi / 30))
    bearings.set_values(output, {"temperature_C": 50})
    bearings.set_machine(machine, {"required_life_h": 9000, "temperature_C": 80, "turns": "anticlockwise"})
    values = bearings.values_of(output)
    assert (values["required_life_h"], values["temperature_C"]) == (9000, 50)
    assert values["speed_rpm"] == -design.operation.speed_rpm == -4 * values["duty"][1]["speed_rpm"]


def test_it_lives_on_after_saving(document, tmp_path):
    one_stage(document)
    before = radial_loads(document)
    document.saveCopy(str(tmp_path / "box.FCStd"))
    opened = App.openDocument(str(tmp_path / "box.FCStd"))
    assert radial_loads(opened) == pytest.approx(before)
    labelled(opened, "Machine").Speed_rpm = 600
    for name in ("Pinion", "Wheel"):
        move(labelled(opened, name), x=10)
    opened.recompute()
    assert abs(analysis_named(opened, "Output").Speed_rpm) == 300
    assert load_named(opened, "Wheel").Position.Value == pytest.approx(155)
    assert sum(radial_loads(opened)) == pytest.approx(2 * sum(before), rel=0.03)


def test_an_idler_has_both_forces_and_another_shaft_can_be_driven(document):
    shaft_with(document, "Input", {"Pinion": gear(16)})
    shaft_with(document, "Middle", {"Idler": gear(18)}, y=68)
    shaft_with(document, "Output", {"Wheel": gear(32)}, y=68, z=100)
    machine = bearings.read_machine(document, speed_rpm=1200, power_kW=5)
    for first, second in (("Pinion", "Idler"), ("Idler (2)", "Wheel")):
        assert force_on(load_named(document, first)) == pytest.approx(-force_on(load_named(document, second)), abs=1e-3)
    result = bearings.calculate_machine(machine)
    assert result.assumptions[0] == "Input is taken to be the driven shaft."
    assert result.shafts[1].result.shaft.max_torque_Nm == pytest.approx(0, abs=1e-6)
    bearings.drive_shaft(machine, analysis_named(document, "Output"))
    result = bearings.calculate_machine(machine)
    assert [(s.label, round(abs(s.speed_rpm))) for s in result.shafts] == [
        ("Output", 1200),
        ("Middle", 2133),
        ("Input", 2400),
    ]
    assert [(port.name, port.shaft) for port in result.ports] == [
        ("Input coupling", "Output"),
        ("Output coupling", "Input"),
    ]


def test_a_branch_is_asked_about(document):
    shaft_with(document, "Input", {"Pinion": gear(16)})
    for name, y in (("Left", -96), ("Right", 96)):
        shaft_with(document, name, {f"{name} wheel": gear(32)}, y=y)
    machine = bearings.read_machine(document, "Input", speed_rpm=1200, power_kW=5)
    with pytest.raises(bearings.Unfinished, match="branches"):
        bearings.calculate_machine(machine)
    assert all("branches" in item.Status and not item.Passed for item in bearings.analyses(document))
    (coupling,) = [load for load in bearings.loads_of(analysis_named(document, "Left")) if load.Kind == "moment"]
    bearings.set_wheel(coupling, share_percent=20)
    powers = {shaft.label: shaft.power_kW for shaft in bearings.calculate_machine(machine).shafts}
    assert powers == pytest.approx({"Input": 5, "Left": 1, "Right": 4})


def test_power_enters_at_a_pulley_and_a_belt_is_joined_by_hand(document):
    shaft_with(document, "Input", {"Motor pulley": pulley(200, 10), "Small pulley": pulley(80, 130)})
    shaft_with(document, "Output", {"Large pulley": pulley(160, 130)}, y=400)
    shaft_with(document, "Third", {"Third pulley": pulley(160, 130)}, y=-400)  # so that the belt's way is open
    machine = bearings.read_machine(document, "Input", speed_rpm=1200, power_kW=2)
    result = bearings.calculate_machine(machine)
    assert [port.name for port in result.ports] == ["Motor pulley", "Small pulley"]
    assert "shaft_not_reached" in codes(result) and "no power reaches" in result.not_checked[0]
    small, large = load_named(document, "Small pulley"), load_named(document, "Large pulley")
    bearings.join_wheels(small, large)
    assert [abs(shaft.speed_rpm) for shaft in bearings.calculate_machine(machine).shafts] == [1200, 600]
    assert force_on(small) == pytest.approx(-force_on(large), abs=1e-3)
    with pytest.raises(InputError, match="on one shaft"):
        bearings.join_wheels(small, load_named(document, "Motor pulley"))


@pytest.mark.parametrize("kind", ["bevel", "worm"])
def test_typed_gears_are_joined_by_hand_across_shafts_at_right_angles(document, kind):
    """The first gear is at x = 150, and the second at 150 of a shaft along y."""
    shaft_with(document, "Input", {})
    origin = Vector(250, -110, 0) if kind == "bevel" else Vector(150, -150, 100)
    shaft_with(document, "Output", {}, turn=App.Placement(origin, App.Rotation(Vector(0, 0, 1), 90)))
    output = bearings.analyse_shaft(labelled(document, "Output"))
    machine = bearings.read_machine(document, "Input", speed_rpm=1000, power_kW=1)
    cone = math.degrees(math.atan(0.4))
    gears = {
        "bevel": [
            {"kind": kind, "pitch_diameter_mm": 80, "cone_angle_deg": cone, "apex": "+x"},
            {"kind": kind, "pitch_diameter_mm": 200, "cone_angle_deg": 90 - cone, "apex": "-x"},
        ],
        "worm": [{"kind": kind, "pitch_diameter_mm": 40, "lead_angle_deg": 10}, {"pitch_diameter_mm": 160}],
    }[kind]
    first = bearings.add_load(analysis_named(document, "Input"), 150, name="first", gear=gears[0], power_kW=0)
    second = bearings.add_load(output, 150, name="second", gear=gears[1], power_kW=0)
    bearings.join_wheels(first, second)
    assert force_on(first) == pytest.approx(-force_on(second), abs=1e-3)
    assert abs(output.Speed_rpm) == pytest.approx(400 if kind == "bevel" else 250 * math.tan(math.radians(10)))
    assert not {"mesh_doubtful", "torque_unbalanced"} & codes(bearings.calculate_machine(machine))


def test_what_cannot_be_done_is_refused_and_changes_nothing(document):
    shaft_with(document, "Input", {"Pinion": gear(16)})
    count = len(document.Objects)
    for values, words in (
        ({"drive": "Inpt"}, 'Did you mean "Input"'),
        ({"power_kW": -1}, "must be above 0"),
        ({"speed_rpm": "fast"}, "must be a number"),
        ({"efficiency": 98}, "such as 0.98"),
    ):
        with pytest.raises(InputError, match=words):
            bearings.read_machine(document, **values)
        assert len(document.Objects) == count


def mitre_gear(spiral_deg=0):
    """Its cone ends at x = 175."""
    outline = min(prism(0, 1, (84.7, 84.7, 94.2, 94.2), 30).Faces, key=lambda face: face.CenterOfMass.x).OuterWire
    sections = [outline.copy().scale(scale).translated(Vector(175 - 45 * scale, 0, 0)) for scale in (1, 0.7)]
    sections[1].rotate(Vector(), Vector(1, 0, 0), spiral_deg)
    return bored(Part.makeLoft(sections, True, True), 36)


@pytest.mark.parametrize("spiral_deg", [0, 3])  # a loft would undo a twist of a tooth or so
def test_a_spiral_bevel_gear_is_a_warning_until_its_angle_is_typed(document, spiral_deg):
    shaft_with(document, "Input", {"First": mitre_gear(spiral_deg)})
    machine = bearings.read_machine(document, "Input", speed_rpm=1000, power_kW=0.3)

    def is_warned():
        return any("straight teeth" in finding.message for finding in bearings.calculate_machine(machine).findings)

    assert is_warned() == bool(spiral_deg)
    load = load_named(document, "First")
    bearings.set_values(load, {"gear": bearings.values_of(load)["gear"] | {"helix_angle_deg": 35}})
    assert not is_warned()


@pytest.mark.parametrize("kind", ["bevel", "worm"])
def test_drawn_bevel_and_worm_pairs_are_joined_where_they_touch(document, kind):
    quarter = App.Rotation(Vector(0, 0, 1), 90)
    if kind == "bevel":
        shaft_with(document, "Input", {"First": mitre_gear()})
        shaft_with(document, "Output", {"Second": mitre_gear()}, turn=App.Placement(Vector(175, -175, 0), quarter))
    else:
        worm = stepped((40, 20), (30, 36), (40, 20)).cut(thread_groove(36, 27.2, math.tau, 36, 6))
        add(document, {"Input": worm, "6204 a": ring(20, 47, 26, 40), "6204 b": ring(20, 47, 70, 84)}, place=ASKEW)
        wheel = bored(toothed(40, 2, 0, 135, 155), 36)
        shaft_with(document, "Output", {"Second": wheel}, turn=App.Placement(Vector(55, -145, 56), quarter))
    machine = bearings.read_machine(document, "Input", speed_rpm=1000, power_kW=0.3)
    result = bearings.calculate_machine(machine)
    (stage,) = result.stages
    assert stage.ratio == pytest.approx(1 if kind == "bevel" else 40)
    assert not {"mesh_doubtful", "torque_unbalanced"} & codes(result)
    action, reaction = (force_on(load_named(document, name)) for name in (stage.driving, stage.driven))
    assert action == pytest.approx(-reaction, abs=0.02 * np.linalg.norm(action))
