"""Ordinary designs that must not pass, or must say why they might not."""

import math

import pytest

from tests.core.designs import BY_HAND, alone, analysed, codes, gear_shaft, message, rod, sections, selected

STEEL = {"material": "42CrMo4+QT"}


def support(design):
    return analysed(design).supports[0]


def rotor(mass_kg, **options):
    design = rod(300, 40, [{"x_mm": 150, "mass_kg": mass_kg, "force_N": [0, 400, 0]}], (20, 280), "6008", **options)
    design["shaft"] |= STEEL
    design["operation"]["required_life_h"] = 20_000
    return design


def test_the_course_example_has_no_finding():
    result = selected(gear_shaft(None, None))
    assert [(s.order_as, s.fit.shaft) for s in result.supports] == [("6204", "k5"), ("6305", "k5")]
    assert not result.findings and result.verdict == "All requirements are met. Not checked: lubrication; the housings."


def test_a_refined_life_rescues_a_design_only_on_request():
    design = alone("NU 206", 4000, support={"axial": "floating"}, required_life_h=20_000, reliability_percent=99)
    own = support(design)
    assert 0.25 * own.life_h.L10 < 20_000 < 0.25 * own.life_h.L10r and not own.passed
    on_request = analysed(design | {"options": {"life_method": "L10r"}})
    assert on_request.passed and "life_waived" in codes(on_request, "warning")


def test_the_required_rating_includes_the_reliability_and_the_system_life_does_not():
    result = analysed(alone("6206", 1000, options=BY_HAND, required_life_h=10_000, reliability_percent=99))
    assert result.supports[0].required_C_N == pytest.approx(1000 * (600 / 0.25) ** (1 / 3))
    assert result.system_life_h == pytest.approx(result.supports[0].life_h.L10)


def test_a_step_that_hardly_runs_does_not_void_the_life():
    duty = [{"time_share": 0.999}, {"time_share": 0.001, "speed_rpm": 2}]
    result = analysed(alone("6206", 1000, required_life_h=10_000, viscosity_mm2_s=25, duty=duty))
    assert result.passed and not result.findings


@pytest.mark.parametrize(("mass_kg", "level"), [(0.1, None), (40, None), (200, "warning"), (600, "error")])
def test_weight_that_is_not_stated_is_a_finding_where_it_matters(mass_kg, level):
    found = [finding.level for finding in analysed(rotor(mass_kg)).findings if finding.code == "weight_left_out"]
    assert found == [level] * bool(level)
    assert "weight_left_out" not in codes(analysed(rotor(mass_kg, self_weight=False)))


def test_an_upright_shaft_hangs_on_its_locating_bearing():
    result = analysed(rotor(100, self_weight=True, gravity="-x"))
    weight = 9.80665 * (100 + 7.85e-6 * math.pi * 20**2 * 300)
    assert [s.axial_N for s in result.supports] == pytest.approx([weight, 0])


def test_selection_takes_bearings_that_would_hold_the_weight():
    design = rotor(600)
    for own in design["supports"]:
        del own["bearing"]
    for own, chosen in zip(design["supports"], selected(design).supports, strict=True):
        own["bearing"] = chosen.order_as
    assert analysed(design | {"options": {"self_weight": True}}).passed


def test_a_bearing_that_cannot_be_mounted_fails_only_a_real_part():
    design = gear_shaft() | {"shaft": sections((5, 28), (14, 20), (309.5, 32), (17, 25))}
    design["supports"][0]["x_mm"] = 12
    typed = analysed(design)
    assert typed.passed and "cannot_be_mounted" in codes(typed, "warning") and "with 1 warning" in typed.verdict
    design["shaft"]["origin"] = "model"
    assert "cannot_be_mounted" in codes(analysed(design), "error")


def pair(way, **first):
    ways = ("+x", "-x") if way == "back to back" else ("-x", "+x")
    return {
        "shaft": sections((70, 40), (40, 52), (130, 40)) | STEEL,
        "supports": [
            {"x_mm": 60, "axial": ways[0], "bearing": "30208", **first},
            {"x_mm": 120, "axial": ways[1], "bearing": "30208"},
        ],
        "loads": [{"x_mm": 220, "force_N": [0, 0, -2500]}],
        "operation": {"speed_rpm": 300},
    }


@pytest.mark.parametrize("supports", ["rigid", "elastic"])
@pytest.mark.parametrize("preload", [{"axial_preload_N": 15_000}, {"operating_clearance_um": -60}])
def test_preload_counts_however_it_was_given(supports, preload):
    options = {"options": {"supports": supports}}
    free, tight = (support(pair("back to back", **first) | options) for first in ({}, preload))
    assert tight.life_h.L10 < 0.5 * free.life_h.L10


def test_a_face_to_face_pair_is_told_to_turn_round_and_not_to_thicken_its_shaft():
    design = pair("face to face")
    design["shaft"]["material"] = {"youngs_modulus_MPa": 1e8}
    design["loads"][0]["force_N"] = [0, 0, -5000]
    advice = message(analysed(design), "tilt_too_large")
    assert "back to back" in advice and "a thicker one would not cure it" in advice


def test_a_direction_that_was_not_given_is_a_warning_where_it_decides():
    gear = {"x_mm": 200, "torque_Nm": 40, "gear": {"pitch_diameter_mm": 80}}
    other = {"x_mm": 230, "balances_torque": True, "gear": {"pitch_diameter_mm": 80}}
    design = rod(400, 30, [gear, other], (20, 380), "6006", self_weight=False)
    design["operation"]["required_life_h"] = 100_000
    assert "direction_assumed" in codes(analysed(design), "warning")
    gear["gear"]["mesh_angle_deg"] = other["gear"]["mesh_angle_deg"] = 0
    assert "direction_assumed" not in codes(analysed(design))


def test_what_is_ordered_is_what_was_calculated():
    def chosen(**operation):
        operation = {"speed_rpm": 1450, "required_life_h": 20_000, **operation}
        return selected({"supports": [{"bore_mm": 50, "radial_N": 2500}], "operation": operation}).supports[0]

    assert chosen().order_as == "6210"
    assert "2RS" in chosen(surroundings=["dirt"]).order_as
    warm = chosen(ring_temperature_difference_K=25)
    assert warm.bearing == "6210" and warm.order_as == f"6210 {warm.clearance.clearance_class}" != "6210 CN"


def test_past_the_end_of_the_catalogue_it_says_so():
    design = {"supports": [{"radial_N": 5e7}], "operation": {"speed_rpm": 100, "required_life_h": 20_000}}
    assert "catalogue" in message(selected(design), "no_bearing_fits")


@pytest.mark.parametrize(("connection", "doubted"), [({}, True), ({"connection": "integral"}, False)])
def test_a_coupling_with_no_connection_is_doubted_where_a_keyway_would_break_the_shaft(connection, doubted):
    # τ = 16·T/(π·d³) = 106 MPa, reversing, which the bearings' seats just endure
    loads = [{"x_mm": 20, "torque_Nm": 166, **connection}, {"x_mm": 380, "torque_Nm": -166, **connection}]
    design = rod(loads=loads, places=(100, 300), self_weight=False)
    design["shaft"]["material"] = "C45+QT"
    design["operation"]["torque"] = "reversing"
    result = analysed(design)
    assert "shaft_fatigue_low" not in codes(result)
    assert ("fatigue_uncertain" in codes(result)) == doubted


def bent_rod(stress_MPa, **shaft):
    """Ø20 between supports 100 mm apart: M = F·l/4, and W = 785 mm³."""
    design = rod(100, loads=[{"x_mm": 50, "force_N": [0, 0, -stress_MPa * 785.4 / 25]}], bearing="6404")
    design["shaft"] |= shaft
    return analysed(design)


@pytest.mark.parametrize(("stress_MPa", "level"), [(280, "warning"), (600, "error")])
def test_with_no_steel_named_a_shaft_fails_only_if_no_steel_would_save_it(stress_MPa, level):
    assert "shaft_steel_unknown" in codes(bent_rod(stress_MPa), level)


@pytest.mark.parametrize("holes", [1, 2])
def test_holes_that_cross_are_doubted(holes):
    result = bent_rod(70, material="C45+QT", notches=[{"kind": "cross_hole", "x_mm": 50, "hole_mm": 3}] * holes)
    assert ("fatigue_uncertain" in codes(result)) == (holes > 1)


def test_a_shaft_whose_loads_were_forgotten_is_told_so():
    assert "No load acts" in message(analysed(rod()), "check_input")
    assert "check_input" not in codes(analysed(rod(self_weight=True)))
