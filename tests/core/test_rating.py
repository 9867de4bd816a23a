"""The catalogue method. The makers' worked examples are in tests/validation."""

import math

import pytest

from freecad_bearings.core.design.model import Lubricant
from freecad_bearings.core.rating import life
from freecad_bearings.core.rating.lubrication import viscosity_at
from tests.core.designs import alone, analysed, codes, gear_shaft, message, sections

RIGID = {"supports": "rigid"}


def rated(*arguments, **more):
    return analysed(alone(*arguments, **more)).supports[0]


@pytest.mark.parametrize(
    ("name", "radial", "axial", "dynamic", "static"),
    [
        ("6305", 2000, 300, 2000, 2000),
        ("6305", 500, 0.689 * 11600 / 12, 0.56 * 500 + 1.71 * 666.03, 0.6 * 500 + 0.5 * 666.03),
        ("7206 B", 1000, 2000, 0.35 * 1000 + 0.57 * 2000, 0.5 * 1000 + 0.26 * 2000),
        ("3206", 3000, 1000, 3000 + 0.78 * 1000, 3000 + 0.66 * 1000),
        ("3206", 1000, 1000, 0.63 * 1000 + 1.24 * 1000, 1660),
        ("1206", 1500, 450, 0.65 * 1500 + 3.9 * 450, 1500 + 2.5 * 450),
        ("NJ 206", 5000, 2000, 0.92 * 5000 + 0.6 * 2000, 5000),
        ("30206", 5000, 4000, 0.4 * 5000 + 1.6 * 4000, 0.5 * 5000 + 0.9 * 4000),
        ("22206", 9000, 1500, 9000 + 2.2 * 1500, 9000 + 2.2 * 1500),
        ("52207", 0, 3000, 3000, 3000),
        ("81206", 0, 9000, 9000, 9000),
    ],
)
def test_equivalent_loads(name, radial, axial, dynamic, static):
    support = rated(name, radial, axial)
    assert (support.equivalent_load_N, support.rating.static_load_N) == pytest.approx((dynamic, static), rel=1e-4)


def test_a_15_degree_bearing_takes_its_own_table():
    bearing = {"designation": "7206 B", "contact_angle_deg": 15, "f0": 15.6}
    assert rated(bearing, 1000, 1070).equivalent_load_N == pytest.approx(0.44 * 1000 + 1.23 * 1070)


def test_the_table_column_goes_by_the_operating_clearance():
    assert rated("6305 C3", 500, 666).rating.steps[0].factors.X == 0.56
    assert rated("6305", 500, 666, {"operating_clearance_um": 25}).rating.steps[0].factors.X == 0.46


def test_reliability_factors_are_the_printed_ones():
    percents = (90, 95, 96, 97, 98, 99)
    assert [life.a1_1977(p) for p in percents] == pytest.approx([1, 0.62, 0.53, 0.44, 0.33, 0.21])
    assert [life.a1_2007(p) for p in (*percents, 99.9, 99.95)] == pytest.approx(
        [1, 0.64, 0.55, 0.47, 0.37, 0.25, 0.093, 0.077]
    )


def test_a_higher_reliability_counts_even_with_no_lubricant():
    design = alone("6204", 1000, required_life_h=30_000)
    assert analysed(design).passed
    design["operation"]["reliability_percent"] = 99
    assert "life_too_short" in codes(analysed(design))


@pytest.mark.parametrize("method", ["Lna", "Lnm"])
def test_one_in_a_hundred_fails_before_the_life_at_99_percent(method):
    more = {"options": {"life_method": method}, "viscosity_mm2_s": 15, "reliability_percent": 99, "population": 1000}
    hours = getattr(rated("6204", 1500, **more).life_h, method)
    assert rated("6204", 1500, **more, required_life_h=hours).expected_failures == pytest.approx(10, rel=0.02)


def test_two_equal_ball_bearings_together_last_2_to_the_minus_0_9():
    design = alone("6204", 1000, options={"life_method": "L10"})
    design["supports"] *= 2
    result = analysed(design)
    assert result.system_life_h == pytest.approx(result.supports[0].life_h.L10 * 2**-0.9)


def test_a_iso_is_capped_and_ep_additives_help_only_in_a_clean_thin_film():
    assert rated("6204", 150, viscosity_mm2_s=200).a_iso == 50
    plain, helped, dirty = (
        rated("6204", 1000, viscosity_mm2_s=6, ep_additives=ep, contamination=ec)
        for ep, ec in ((False, 0.6), (True, 0.6), (True, 0.1))
    )
    assert plain.a_iso < 1 and helped.a_iso == 3 and not dirty.rating.steps[0].ep_credit


def test_below_kappa_0_1_there_is_no_modified_life_and_no_pass():
    result = analysed(alone("6204", 500, viscosity_mm2_s=2, required_life_h=100))
    assert (result.supports[0].life_h.Lnm, result.supports[0].life_h.Lnmr) == (None, None)
    assert {"life_unknown", "lubrication_poor"} <= codes(result) and not result.passed


def test_viscosity_passes_through_the_data_sheets_points():
    oil = Lubricant(68, 8.7)
    assert [viscosity_at(oil, t) for t in (40, 70, 100)] == pytest.approx([68, 20.12, 8.7], rel=1e-3)


def test_the_advised_grade_is_the_thinnest_that_gives_the_ratio():
    rating = rated("6204", 1000, lubricant="ISO VG 10", temperature_C=70).rating
    assert (rating.grade_for_kappa_1, rating.grade_for_kappa_2) == (100, 220)
    kappas = [rated("6204", 1000, lubricant=f"vg{grade}", temperature_C=70).kappa for grade in (68, 100, 150, 220)]
    assert kappas[0] < 1 < kappas[1] < kappas[2] < 2 < kappas[3]


@pytest.mark.parametrize(
    ("name", "level", "factor", "lubrication"),
    [
        ("6205", None, 0.5, "oil"),
        ("6205-2Z", None, 0.6, "grease"),
        ("6205-2RS", None, 0.8, "grease"),
        ("6205", "Slight contamination", 0.4, "oil"),
        ("6224", "normal", 0.7, "oil"),
    ],
)
def test_contamination_by_level_and_by_closure(name, level, factor, lubrication):
    rating = rated(name, 1000, contamination=level).rating
    assert (rating.contamination_factor, rating.lubrication) == (factor, lubrication)


def test_contact_seals_add_friction():
    shielded, sealed, one = (rated(f"6205-{suffix}", 1000, viscosity_mm2_s=30) for suffix in ("2Z", "2RS", "RS"))
    assert sealed.friction_Nmm - shielded.friction_Nmm == pytest.approx(0.023 * 32**2.25 + 2, rel=0.1)
    assert one.friction.seal_Nmm == sealed.friction.seal_Nmm / 2
    assert sealed.power_loss_W == pytest.approx(sealed.friction_Nmm * 1e-3 * 1000 * math.tau / 60)


@pytest.mark.parametrize(
    ("design", "code", "level"),
    [
        (alone("NU 206", 5000, 500), "axial_load_too_high", "error"),
        (alone("NJ 206", 1000, 600), "axial_load_too_high", "error"),
        (alone("6006", 0, 2200), "axial_load_too_high", "error"),
        (alone("51206", 100, 3000), "radial_load_too_high", "error"),
        (alone("6205", 9000, speed_rpm=0), "static_safety_low", "error"),
        (alone("6309", 2000, speed_rpm=-12000), "speed_too_high", "error"),
        (alone("52207", 0, 3000, speed_rpm=4000), "speed_too_high", "warning"),
        (alone("6205-2RS", 500, speed_rpm=12000), "speed_too_high", "error"),
        (alone("6205", 500, 0, {"tilt_mrad": 2.7}), "tilt_too_large", "error"),
        (alone("1205", 500, 0, {"moment_Nm": 5}), "moment_too_high", "error"),
        (alone("6204", 1000, application="pump", speed_rpm=1500), "life_too_short", "error"),
        (alone("6205", 0, required_life_h=1e4), "load_too_light", "warning"),
        (alone("6205", 7600), "outside_range", "warning"),
        (alone("1206", 500, 0, {"clearance": "C5"}), "outside_range", "warning"),
        (alone("30206", 5000), "bearing_unopposed", "warning"),
        (alone("6205", 2000, 0, {"fit": {"shaft": "h6"}}), "ring_may_creep", "warning"),
        (alone("6205", 2000, 0, {"fit": {"housing": "H7"}}, rotating_ring="outer"), "ring_may_creep", "warning"),
        (alone("6205 C2", 2000), "unintended_preload", "warning"),
        (alone("6205", 2000, temperature_C=140), "surroundings", "warning"),
        (alone("6205", 2000, surroundings=["corrosion"]), "surroundings", "note"),
        (alone("6205", 2000, duty=[{"time_share": 0.3}, {"time_share": 0.3}]), "check_input", "warning"),
    ],
)
def test_findings(design, code, level):
    assert code in codes(analysed(design), level)


def test_up_to_10_rpm_only_a_usual_life_gives_way_to_the_static_rating():
    assert analysed(alone("6305", 11_000, speed_rpm=10, application="pump")).passed
    assert not analysed(alone("6305", 11_000, speed_rpm=11, application="pump")).passed
    assert not analysed(alone("6305", 11_000, speed_rpm=10, required_life_h=40_000)).passed


def test_standing_still_for_half_the_time_doubles_the_life():
    duty = [{"time_share": 50}, {"time_share": 50, "speed_rpm": 0, "load_factor": 3}]
    steady, resting = rated("6205", 1000, viscosity_mm2_s=20), rated("6205", 1000, viscosity_mm2_s=20, duty=duty)
    assert vars(resting.life_h) == pytest.approx({name: 2 * hours for name, hours in vars(steady.life_h).items()})
    assert (resting.equivalent_load_N, resting.static_safety) == pytest.approx((1000, steady.static_safety / 3))


@pytest.mark.parametrize(
    ("design", "shaft", "housing"),
    [
        (alone("6204", 300, 0, {"axial": "floating"}), "k5", "G7"),
        (alone("6203", 2000), "j5", "J7"),
        (alone("NU 210", 3000), "k6", "J7"),
        (alone("NU 210", 15000), "m5", "J7"),
        (alone("22214", 40000), "n6", "J7"),
        (alone("6309", 5000, rotating_ring="outer"), "h6", "N7"),
        (alone("6309", 1000, 0, {"axial": "floating"}, rotating_ring="outer"), "g6", "M7"),
        (alone("6309", 0, 2000), "j6", "J7"),
        (alone("51206", 0, 2000), "h6", "H8"),
    ],
)
def test_fits(design, shaft, housing):
    fit = analysed(design).supports[0].fit
    assert (fit.shaft, fit.housing) == (shaft, housing)


def test_the_fits_of_the_course_example():
    first, second = (support.fit for support in analysed(gear_shaft()).supports)
    assert (first.shaft_um, first.housing_um, second.housing_um) == ((2, 11), (9, 34), (-12, 18))
    assert rated("6204", 300).fit.lighter_shaft == "j6"


@pytest.mark.parametrize(
    ("steps", "code", "words"),
    [
        (((14, 22), (314.5, 32), (17, 25)), "seat_mismatch", "bore of 20 mm"),
        (((12, 20), (316.5, 32), (17, 25)), "seat_mismatch", "width of 14 mm"),
        (((14, 20), (314.5, 28), (17, 25)), "shoulder_too_low", "Ø32"),
        (((14, 20), (314.5, 45), (17, 25)), "shoulder_too_high", "outer ring"),
        (((14, 20), (314.5, 32), (17, 25), (10, 28)), "cannot_be_mounted", "Ø28"),
    ],
)
def test_seats_and_shoulders(steps, code, words):
    assert words in message(analysed(gear_shaft(**RIGID) | {"shaft": sections(*steps)}), code)


def test_a_seat_drawn_to_its_tolerance_with_an_undercut_takes_the_bearing_against_its_shoulder():
    design = gear_shaft() | {"shaft": sections((28, 19.99), (2, 19.4), (298.5, 32), (17, 25))}
    design["supports"][0]["against_shoulder"] = True
    result = analysed(design)
    assert result.supports[0].x_mm == 23 and not codes(result, "warning")
