"""Inputs that once had no effect on the verdict, advice that must work, and choices that a designer would make."""

import math
import re

import pytest

from tests.core.designs import alone, analysed, codes, message, rod, selected

RIGID = {"supports": "rigid"}
MODES = pytest.mark.parametrize("options", [{}, RIGID])


def geared(first="6306", helix_deg=8, options=None, **operation):
    gear = {"pitch_diameter_mm": 80, "helix_angle_deg": helix_deg, "mesh_angle_deg": 0}
    loads = [{"name": "gear", "x_mm": 100, "power_kW": 8, "gear": gear}, {"x_mm": 200, "balances_torque": True}]
    design = rod(200, 30, loads, (30, 170), "6306", self_weight=False, **(options or {}))
    design["shaft"]["material"] = "42CrMo4+QT"
    design["supports"][0]["bearing"] = first
    design["operation"] |= {"required_life_h": 10_000, **operation}
    return design


@MODES
def test_one_flange_cannot_hold_a_thrust_that_changes_direction(options):
    assert analysed(geared("NJ 306", options=options)).passed
    result = analysed(geared("NJ 306", 8, options, duty=[{"time_share": 0.6}, {"time_share": 0.4, "speed_rpm": -1000}]))
    thrust = 8000 / (1000 * math.pi / 30) / 0.04 * math.tan(math.radians(8))
    assert "not_located" in codes(result, "error") and f"{thrust:.0f} N" in message(result, "not_located")


@MODES
def test_a_reversing_torque_reverses_the_thrust_of_the_teeth(options):
    design = geared(options=options, torque="reversing")
    assert analysed(design).passed
    design["supports"][0]["axial"] = "-x"
    assert "not_located" in codes(analysed(design), "error")


def test_a_reversing_torque_is_doubted_where_the_teeth_relieve_another_load():
    design = geared(helix_deg=0, torque="reversing", required_life_h=200_000)
    design["loads"].append({"x_mm": 100, "force_N": [0, 0, -3500]})
    assert "direction_assumed" in codes(analysed(design), "warning")
    design["operation"]["duty"] = [{"time_share": 0.5}, {"time_share": 0.5, "loads": {"gear": -1}}]
    followed = analysed(design)
    assert "life_too_short" in codes(followed) and "direction_assumed" not in codes(followed)


def test_rigid_supports_do_not_waive_a_moment_or_hide_a_tilt():
    result = analysed(alone("6206", 2000, support={"moment_Nm": 200}, options=RIGID, required_life_h=10_000))
    assert "life_too_short" in codes(result, "error") and not result.supports[0].passed
    assert analysed(alone("6206", 2000, support={"moment_Nm": 0.1}, options=RIGID, required_life_h=10_000)).passed
    tilted = alone("NU 206", 3000, support={"tilt_mrad": 10, "tilt_limit_mrad": 20}, options=RIGID)
    assert "outside_range" in codes(analysed(tilted), "warning")


def test_a_bearing_in_an_oven_is_as_hot_as_the_oven():
    cool, hot = (analysed(alone("6206", 2200, ambient_C=heat)).supports[0].life_h.L10 for heat in (20, 250))
    assert hot == pytest.approx(0.75**3 * cool, rel=0.08)


def test_a_sealed_bearing_takes_no_credit_for_the_oil_round_it():
    running = {"speed_rpm": 100, "required_life_h": 10_000, "lubricant": "ISO VG 680", "temperature_C": 60}
    assert "its own grease" in message(analysed(alone("6206-2RS", 4500, **running)), "lubrication_assumed")
    assert not analysed(alone("6206-2RS", 4500, lubrication="grease", **running)).findings


@pytest.mark.parametrize(("span", "doubted"), [(140, True), (600, False)])
def test_three_housings_out_of_line_matter_on_a_stiff_shaft(span, doubted):
    # A middle support that is 0.05 mm off takes 6·E·I·δ/span³ more: 900 N at 140 mm, and 12 N at 600.
    loads = [{"x_mm": 20 + span, "force_N": [0, 2000, 0]}]
    design = rod(2 * span + 40, 30, loads, (20, 20 + span, 20 + 2 * span), "6206", self_weight=False, **RIGID)
    design["operation"]["required_life_h"] = 12_000
    result = analysed(design)
    assert result.passed and ("alignment_assumed" in codes(result)) == doubted


def test_a_floating_bearing_that_is_given_two_tight_fits_cannot_float():
    design = geared()
    design["supports"][1] |= {"fit": {"housing": "N7"}, "clearance": "C3"}
    assert "located_twice" in codes(analysed(design))


@pytest.mark.parametrize(("thrust", "slips"), [(300, False), (3000, True)])
def test_a_fit_alone_holds_little_thrust(thrust, slips):
    design = rod(200, 30, [{"x_mm": 100, "force_N": [thrust, 1000, 0]}], (30, 170), "6306")
    design["supports"][0]["held_by"] = "fit"
    assert ("not_retained" in codes(analysed(design))) == slips


@pytest.mark.parametrize(
    "design",
    [
        alone("6206", 4000, rotation_factor=0.5),
        alone("NU 206", 3000, support={"axial": "floating"}, duty=[{"time_share": 1, "axial_N": 5000}]),
        alone("7206 B", 1000, 1500, support={"axial": "+x", "operating_clearance_um": -30}),
        rod(loads=[{"x_mm": 100, "balances_torque": True, "gear": {"pitch_diameter_mm": 80}}]),
    ],
)
def test_input_that_lessens_or_loses_a_load_is_questioned(design):
    assert "check_input" in codes(analysed(design), "warning")


def test_grease_in_deep_cold_is_a_warning():
    assert "surroundings" in codes(analysed(alone("6206-2RS", 2000, ambient_C=-50)), "warning")


def test_a_trace_of_clearance_is_not_blamed_for_a_short_life():
    design = alone("6206", 2500, support={"operating_clearance_um": 0.7}, required_life_h=10_000, rotation_factor=0.9)
    assert "Take a stronger bearing" in message(analysed(design), "life_too_short")
    design["supports"][0]["operating_clearance_um"] = 60
    assert "Take less clearance" in message(analysed(design), "life_too_short")


@pytest.mark.parametrize("warming_K", [18, 25, 35])
def test_the_advised_clearance_class_ends_the_preload(warming_K):
    running = {"ring_temperature_difference_K": warming_K, "required_life_h": 10_000}
    advised = re.search(r"Take (C\d)", message(analysed(alone("6206", 1000, **running)), "unintended_preload"))[1]
    assert analysed(alone(f"6206 {advised}", 1000, **running)).supports[0].operating_clearance_um >= 0


@pytest.mark.parametrize("bearing", ["6206", "7206 B", "30206"])
def test_the_advised_spring_ends_the_skidding(bearing):
    design = rod(200, 30, [{"x_mm": 100, "force_N": [0, 20, 0]}], (30, 170), bearing, self_weight=False)
    design["supports"][0]["axial"], design["supports"][1]["axial"] = "+x", "-x"
    spring = re.search(r"spring of about (\d+) N", message(analysed(design), "load_too_light"))[1]
    design["supports"][0]["axial_preload_N"] = float(spring)
    assert "load_too_light" not in codes(analysed(design))


def test_the_advised_oil_gives_a_life():
    running = {"speed_rpm": 20, "temperature_C": 70, "required_life_h": 10_000}
    oil = re.search(r"ISO VG \d+", message(analysed(alone("6206", 1000, lubricant="VG 32", **running)), "life_unknown"))
    assert analysed(alone("6206", 1000, lubricant=oil[0], **running)).passed


@pytest.mark.parametrize(("load", "level"), [(1000, "note"), (2800, "warning")])
def test_a_thin_film_is_only_a_note_where_the_life_is_ample(load, level):
    design = alone("6206", load, speed_rpm=300, lubricant="ISO VG 100", temperature_C=60, required_life_h=10_000)
    assert "lubrication_poor" in codes(analysed(design), level)


def test_a_fan_floats_on_a_ball_bearing_and_not_on_rollers_that_skid():
    fan = {"x_mm": 10, "mass_kg": 2, "balance_grade": 6.3}
    design = rod(300, 30, [fan], (60, 260), None, self_weight=True)
    design["operation"] = {"speed_rpm": 2900, "required_life_h": 20_000}
    result = selected(design)
    assert result.supports[1].type == "deep_groove_ball" and "located_twice" not in codes(result)


@pytest.mark.parametrize("load", [100, 300, 2000, 30_000])
def test_with_no_bore_the_choice_is_metric_small_and_beyond_doubt(load):
    result = selected(alone(None, load, required_life_h=10_000))
    bearing = result.supports[0].data
    assert bearing.bore in (4, 5, 6, 7, 8, 9, 10, 12, 15, 17) or bearing.bore % 5 == 0
    assert bearing.outside <= 130 and not result.findings


def test_a_rating_with_a_zero_too_many_is_questioned():
    assert "check_input" in codes(analysed(alone({"designation": "6206", "C_N": 203_000}, 5000)))
    assert "check_input" not in codes(analysed(alone({"designation": "6206", "C_N": 23_400}, 5000)))


def test_a_warm_pair_needs_more_play_face_to_face_than_back_to_back():
    def play_um(first, second):
        design = rod(200, 30, [{"x_mm": 100, "force_N": [0, 3000, 0]}], (70, 130), "30206")
        design["supports"][0]["axial"], design["supports"][1]["axial"] = first, second
        design["operation"]["ring_temperature_difference_K"] = 30
        return float(re.search(r"about (\d+)", message(analysed(design), "cold_play"))[1])

    radially = 46 / math.tan(math.radians(14))  # dm·cot α, of both together
    assert play_um("-x", "+x") == pytest.approx(0.012 * 30 * (radially + 60), rel=0.03)
    assert play_um("+x", "-x") == pytest.approx(0.012 * 30 * (radially - 60), rel=0.03)
