"""Jobs, names and units as people state them."""

import math

import pytest

from freecad_bearings.core import InputError, read_catalogue
from freecad_bearings.core.units import read_quantity
from tests.core.designs import alone, analysed, codes, rod, selected

find = read_catalogue().find
LBF = 4.4482216


def on_pillow_blocks(load, speed_rpm=600):
    design = rod(400, 25, [{"x_mm": 200, **load}, {"x_mm": 0, "balances_torque": True}], (50, 350), "UCP205")
    return design | {"operation": {"speed_rpm": speed_rpm}}


def message(result, code):
    return next(finding.message for finding in result.findings if finding.code == code)


@pytest.mark.parametrize(
    ("drive", "factor", "classes"),
    [
        ("pulley", 1.2, ["h8", "h8"]),
        ("pulley", 2.5, ["h8", "h8"]),
        ("sprocket", 1.5, ["h8", "h8"]),
        ("sprocket", 2, ["k6", "h6"]),  # the shaft must slide in the second
    ],
)
def test_only_real_shocks_take_a_pillow_block_off_a_drawn_shaft(drive, factor, classes):
    result = analysed(on_pillow_blocks({"torque_Nm": 10, drive: {"diameter_mm": 200}, "factor": factor}))
    assert [own.fit.shaft for own in result.supports] == classes


@pytest.mark.parametrize(("load", "fit", "warns"), [(3500, "h9", True), (3500, "h6", False), (500, "h9", False)])
def test_a_heavily_loaded_insert_on_a_loose_shaft(load, fit, warns):
    result = analysed(alone("UCP205", load, support={"fit": {"shaft": fit}}, speed_rpm=50))
    assert ("ring_may_creep" in codes(result)) == warns


def test_a_tilted_pillow_block_is_told_why_its_seat_does_not_help():
    result = analysed(on_pillow_blocks({"force_N": [0, 0, 3000]}))
    assert "swivels only as it is mounted" in message(result, "tilt_too_large")


@pytest.mark.parametrize(
    ("mass_kg", "required_h", "levels"), [(40, 100_000, ["warning"]), (40, 1000, ["warning"]), (5, 1000, [])]
)
def test_weight_is_no_finding_where_it_leaves_an_endless_life(mass_kg, required_h, levels):
    design = rod(300, 40, [{"x_mm": 150, "mass_kg": mass_kg, "force_N": [0, 30 * mass_kg, 0]}], (20, 280), "6008")
    design["operation"] |= {"speed_rpm": 1000, "required_life_h": required_h}
    assert [finding.level for finding in analysed(design).findings if finding.code == "weight_left_out"] == levels


def test_the_deflection_includes_the_whirl():
    """A disc on a light shaft runs out by e·r²/(1 − r²), where r is the speed over the critical one."""
    design = rod(600, 20, [{"x_mm": 300, "mass_kg": 20, "unbalance_g_mm": 2000}], (0, 600), "1204", supports="rigid")
    design["shaft"]["material"] = {"density_kg_m3": 1}
    critical = 30 / math.pi * math.sqrt(48 * 210_000 * math.pi / 64 * 20**4 / 600**3 * 1000 / 20)
    design["operation"]["speed_rpm"] = 0.7 * critical
    assert analysed(design).shaft.max_deflection_mm == pytest.approx(0.1 * 0.49 / 0.51, rel=0.02)


@pytest.mark.parametrize(("power", "warns"), [("1 hp", False), ("-1 hp", True)])
def test_a_worm_that_is_driven_by_its_wheel(power, warns):
    worm = {"kind": "worm", "pitch_diameter_mm": 50, "lead_angle_deg": 10}
    loads = [{"x_mm": 100, "balances_torque": True, "gear": worm}, {"x_mm": 0, "power_kW": power}]
    assert any("Driven by its wheel" in finding.message for finding in analysed(rod(loads=loads)).findings) == warns


@pytest.mark.parametrize(("speed_rpm", "warns"), [(1500, False), (8000, True)])
def test_a_bearing_may_run_hot_though_no_lubricant_is_named(speed_rpm, warns):
    assert ("runs_hot" in codes(analysed(alone("22210", 8000, speed_rpm=speed_rpm)))) == warns


@pytest.mark.parametrize(
    ("material", "warm", "ambient", "found"),
    [
        ("aluminium", 90, -30, {"clearance_small"}),
        ("aluminium", 90, 20, set()),
        ("steel", 90, -30, set()),
        ("plastic", 90, 20, {"surroundings"}),
        ("plastic", 40, 20, set()),
    ],
)
def test_a_soft_housing_when_cold_and_when_hot(material, warm, ambient, found):
    design = alone("6205", 500, support={"housing": {"material": material}}, temperature_C=warm, ambient_C=ambient)
    assert set(codes(analysed(design), "warning")) == found


@pytest.mark.parametrize(("name", "warns"), [("NU206W", True), ("NTN NU206", True), ("NU206EW", False)])
def test_a_cylindrical_bearing_without_an_e_may_be_the_weaker_design(name, warns):
    assert ("rating_uncertain" in codes(analysed(alone(name, 5000, speed_rpm=1000, required_life_h=10_000)))) == warns


@pytest.mark.parametrize(
    ("typed", "designation"),
    [
        ("608-2RS ABEC-7", "608-2RS ABEC7"),
        ("6205-2RS (SKF)", "6205-2RS"),
        ("6205-2Z/C3GJN", "6205-2Z GJN C3"),
        ("6205LLUC3/5K", "6205-LLU 5K C3"),
        ("3205A-2RS1TN9/MT33", "3205 A-2RS1 TN9 MT33"),
    ],
)
def test_a_name_keeps_its_letters_in_order(typed, designation):
    assert find(typed).designation == designation == find(designation).designation


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("S6205-2RS", "stainless 6205"),
        ("22210 EK", "tapered bore"),
        ("5205-2RS", "3205's size"),
        ("3205-B-TVH", "may not have its 30°"),
        ("UCT205", "its insert, UC 205"),
        ("7205BDB", "matched set"),
        ("6203-5/8-2RS", "inch bore"),
    ],
)
def test_a_relative_of_a_listed_bearing_is_refused_with_the_difference(typed, cause):
    with pytest.raises(InputError, match=cause):
        find(typed)


@pytest.mark.parametrize(
    ("dimension", "value", "texts"),
    [
        ("mm", 762, ("2 ft 6 in", "2'6\"", "2'-6\"", "2.5 ft.", "30''", "30 ins", "762 MM", "29 2⁄2 in")),
        ("N", 1200 * LBF, ("1,200 lbf", "1,200.0 lbs.", "1200#", "1200 pounds", "1.2 kips")),
        ("Nm", 135.582, ("100 ft-lbs", "1,200 in.-lb", "1200 lb.in", "19200 oz-in", "1.2 kip·in", "135.582 N.m")),
        ("rpm", 1750, ("1,750 RPM", "1750 rev/min", "1750 min-1", "183.26 rad/s")),
        ("h", 30_000, ("30 kh", "30,000 hrs")),
        ("C", 100, ("212 ºF", "212 degrees F")),
        ("kW", 3.7285, ("5 h.p.", "5.06935 PS")),
    ],
)
def test_units_as_they_are_written(dimension, value, texts):
    assert [read_quantity(text, dimension, "") for text in texts] == pytest.approx([value] * len(texts), rel=1e-5)


@pytest.mark.parametrize(
    ("text", "dimension"), [("1,250 in", "mm"), ("1,250 kN", "N"), ("1,25 lbf", "N"), ("5 lbm", "N"), ("1 Mm", "mm")]
)
def test_what_could_be_misread_is_refused(text, dimension):
    with pytest.raises(InputError):
        read_quantity(text, dimension, "")


def test_aluminum():
    design = alone("6205", 500, support={"housing": {"material": "Aluminum"}}, temperature_C=80)
    assert analysed(design).supports[0].fit.housing == "M7"


@pytest.mark.parametrize(
    ("size", "chosen"), [("1 7/16 in", "UCP 207-23"), ("1 3/16 in", "UCP 206-19"), ("1 in", "R16")]
)
def test_inch_shafting_is_no_dead_end(size, chosen):
    result = selected(rod(400, size, [{"x_mm": 200, "force_N": [0, 300, 0]}], (50, 350), None))
    assert result.passed and [own.bearing for own in result.supports] == [chosen] * 2
