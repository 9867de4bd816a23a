"""What a machine guesses of the power's way, and what it will not pass without."""

import numpy as np
import pytest
from FreeCAD import Vector

from freecad_bearings import document as bearings
from tests.document.machine.gearboxes import (
    belt_drive,
    codes,
    force_on,
    gear,
    labelled,
    load_named,
    one_stage,
    pulley,
    shaft_with,
)
from tests.geometry.drawn_parts import ASKEW, add, ring


def speeds(machine):
    return {shaft.label: round(abs(shaft.speed_rpm)) for shaft in bearings.calculate_machine(machine).shafts}


def test_two_pulleys_in_one_plane_share_a_belt_unless_it_brings_the_power(document):
    belt_drive(document)
    machine = bearings.read_machine(document, speed_rpm=1200, power_kW=2)
    assert speeds(machine) == {"First": 1200, "Counter": 600}
    assert "taken to share a belt" in bearings.calculate_machine(machine).assumptions[0]
    pull = force_on(load_named(document, "Small pulley"))
    assert pull / np.linalg.norm(pull) == pytest.approx(tuple(ASKEW.Rotation.multVec(Vector(0, 0.8, 0.6))), abs=1e-5)
    bearings.read_machine(document, "Counter")
    assert [port.name for port in bearings.calculate_machine(machine).ports] == ["Large pulley", "Last pulley"]
    bearings.read_machine(document, "First")
    assert speeds(machine) == {"First": 1200, "Counter": 600}
    bearings.part_wheels(load_named(document, "Small pulley"))
    assert speeds(bearings.read_machine(document)) == {"First": 1200}


def test_a_pulley_drawn_later_takes_over_from_the_guessed_end(document):
    machine = one_stage(document)
    add(document, {"Pulley": pulley(200, 10)}, place=ASKEW)
    bearings.read_machine(document)
    assert [port.name for port in bearings.calculate_machine(machine).ports] == ["Pulley", "Output coupling"]


def test_a_machine_does_not_pass_while_a_gear_gets_no_power(document):
    shaft_with(document, "Input", {"Pinion": gear(16)})
    shaft_with(document, "Output", {"Wheel": gear(32)}, y=200)
    machine = bearings.read_machine(document, "Input", speed_rpm=1200, power_kW=1)
    assert not bearings.calculate_machine(machine).passed
    bearings.set_wheel(load_named(document, "Wheel"), idle=True)
    result = bearings.calculate_machine(machine)
    assert result.passed and "shaft_not_reached" in codes(result)


def test_a_gear_train_beside_the_driven_shaft_does_not_pass_unrated(document):
    shaft_with(document, "Motor shaft", {}, y=-300)
    machine = one_stage(document)
    bearings.read_machine(document, "Motor shaft")
    assert not bearings.calculate_machine(machine).passed
    bearings.set_wheel(load_named(document, "Pinion"), idle=True)
    assert bearings.calculate_machine(machine).passed


def test_a_hidden_shaft_still_runs(document):
    shaft_with(document, "Input", {"Pinion": gear(16)})
    shaft_with(document, "Output", {"Wheel": gear(32)}, y=96)
    labelled(document, "Output").Visibility = False
    assert speeds(bearings.read_machine(document, "Input", speed_rpm=1200, power_kW=1)) == {
        "Input": 1200,
        "Output": 600,
    }


def test_discs_that_are_not_known_for_gears_are_not_passed_over(document):
    shaft_with(document, "Input", {"First": ring(36, 64, 130, 160)})
    shaft_with(document, "Output", {"Second": ring(36, 128, 130, 160)}, y=96)
    machine = bearings.read_machine(document, "Input", speed_rpm=1200, power_kW=1)
    assert {"shaft_not_reached", "guess_matters"} <= codes(bearings.calculate_machine(machine))
