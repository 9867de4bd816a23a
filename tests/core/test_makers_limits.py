"""Thrust, tilt, seals, grease and stock, against the figures that makers print."""

import math

import pytest

from freecad_bearings.core import read_catalogue
from freecad_bearings.core.catalogue.credit import rating_doubt
from freecad_bearings.core.catalogue.types import TYPES
from freecad_bearings.core.units import US
from freecad_bearings.core.wording import in_units
from tests.core.designs import alone, analysed

CATALOGUE = read_catalogue()


def ask(name, question, *arguments):
    bearing = CATALOGUE.find(name)
    return getattr(TYPES[bearing.type], question)(bearing, *arguments)


@pytest.mark.parametrize(
    ("name", "radial", "speed", "lubrication", "allowed"),
    [
        ("NUP 210", 12000, 0, "grease", 3840),  # against damage
        ("NUP 210", 12000, -1450, "grease", 2220),  # against heat
        ("NUP 210", 12000, 1450, "oil", 3340),
        ("NUP 210", 2000, 100, "oil", 1000),
        ("NJ 310", 40000, 0, "oil", 6790),
        ("NJ 210", 12000, 8000, "grease", 0),
        ("NU 210", 12000, 0, "oil", 0),
        ("HK 2016", 1000, 0, "oil", 0),
        ("6205", 0, 1000, "oil", 7800 / 2),
        ("688", 0, 1000, "oil", 710 / 4),
        ("UCP 205", 0, 1000, "grease", 7850 / 4),
        ("30205", 0, 1000, "oil", None),
    ],
)
def test_thrust(name, radial, speed, lubrication, allowed):
    assert ask(name, "thrust_allowed", radial, speed, lubrication) == pytest.approx(allowed, rel=0.01)


def test_a_deep_groove_bearings_tilt_goes_by_its_clearance():
    def allowed(name, clearance_class):
        clearance = analysed(alone(name, 1000, 0, {"clearance": clearance_class})).supports[0].clearance
        return 1000 * ask(name, "tilt_allowed", clearance_class, clearance.operating_um)

    normal = 1000 * math.radians(0.15)
    assert [allowed(name, "CN") for name in ("608", "6205", "6310", "6222")] == pytest.approx([normal] * 4)
    assert allowed("6205", "C2") < normal < allowed("6205", "C3") < allowed("6205", "C4") == pytest.approx(4.36, 0.01)
    assert ask("6205", "tilt_allowed", "C4", -20) < ask("6205", "tilt_allowed", None, 12.5) == math.radians(0.15)


@pytest.mark.parametrize(
    ("name", "speed", "width", "rating"),
    [
        ("6205-2RSH", 8500, 15, 14800),
        ("6205-2Z", 14000, 15, 14800),
        ("2205-2RS", 3600, 18, 14300),
        ("22210-2RS", 1900, 28, 107000),
    ],
)
def test_a_closed_bearing_has_skfs_figures_and_says_that_they_are_estimated(name, speed, width, rating):
    bearing = CATALOGUE.find(name)
    assert (bearing.limit_speed_rpm, bearing.width, bearing.C) == (speed, width, rating)
    assert "limiting speed" in bearing.estimates[0]


def test_a_closed_row_is_taken_as_it_stands():
    assert (CATALOGUE.find("62205-2RS1").limit_speed_rpm, CATALOGUE.find("62205-2RS1").estimates) == (8500, ())
    assert (CATALOGUE.find("688").width, CATALOGUE.find("688-2RS").width) == (4, 5)
    assert CATALOGUE.find("HK 2016 RS").C == CATALOGUE.find("HK 2016-2RS").C < CATALOGUE.find("HK 2016").C
    assert "1.102 in" in in_units(CATALOGUE.find("22210-2RS").estimates[1], US)


def test_a_given_speed_is_the_closed_bearings_and_other_overrides_keep_the_estimate():
    given = analysed(alone({"designation": "6205-2RS", "limit_speed_rpm": 12000}, 500)).supports[0].data
    other = analysed(alone({"designation": "688-2RS", "C_N": 1000}, 50)).supports[0].data
    assert (given.limit_speed_rpm, given.estimates) == (12000, ())
    assert (other.designation, other.width, other.limit_speed_rpm) == ("688-2RS", 5, 22000)


def test_speeds_in_oil_and_of_precision_grades():
    assert [CATALOGUE.find("688").speed_limit(kind) for kind in ("grease", "oil")] == [36000, 43000]
    assert CATALOGUE.find("7006 C").limit_speed_rpm == pytest.approx(
        2 / 3 * CATALOGUE.find("7006 C P4").limit_speed_rpm, 0.02
    )


@pytest.mark.parametrize("name", ["NU 206", "30206", "51206", "1206", "6240", "618/8", "HK 2030"])
def test_what_is_not_sold_sealed(name):
    assert CATALOGUE.closed(CATALOGUE.find(name), "sealed") is None and not ask(f"{name}-2RS", "sold_closed")


def test_closing_keeps_the_rest_of_the_suffix():
    assert CATALOGUE.closed(CATALOGUE.find("6205-2Z C3"), "sealed").designation == "6205-2RS C3"
    assert CATALOGUE.closed(CATALOGUE.find("22210"), "shielded") is None


@pytest.mark.parametrize(
    ("name", "axial", "bf", "limit"),
    [
        ("6205", 0, 1, 300),
        ("NU 205", 0, 1.5, 150),
        ("NJ 205", 0, 2, 100),
        ("NJ 205", 200, 4, 60),
        ("22210", 0, 2, 100),
        ("22310", 0, 2, 80),
        ("22310", 900, 6, 30),
        ("AXK 2035", 900, 10, 30),
    ],
)
def test_grease_factors(name, axial, bf, limit):
    factors = ask(name, "grease_factors", axial, 1000)
    assert (factors.bf, factors.limits[2]) == (bf, 1000 * limit)


@pytest.mark.parametrize(("bore", "usual"), [(8, "608"), (6.35, "R4"), (12.7, "R8"), (25.4, "R16"), (40, "6008")])
def test_the_lightest_stocked_ball_bearing_is_the_usual_one(bore, usual):
    balls = [bearing for bearing in CATALOGUE.with_bore(bore) if bearing.type == "deep_groove_ball"]
    assert min(balls, key=lambda b: (TYPES[b.type].stock_rank(b), b.mass_kg)).designation == usual


def test_units_and_bare_needles_come_only_on_request():
    asked_for = {bearing.designation for bearing in set(CATALOGUE.with_bore(20, True)) - set(CATALOGUE.with_bore(20))}
    assert {"UCP 204", "UC 204", "KP 004", "HK 2016", "NK 20/16", "AXK 2035"} <= asked_for
    assert [ask(name, "bare_raceway") for name in ("RNA 4904", "AXK 2035", "NA 4904")] == ["shaft", "faces", None]
    assert TYPES["needle_drawn_cup"].usual_static_safety == 3


def test_the_doubt_covers_another_makers_rating_of_the_same_size():
    nsk, skf = CATALOGUE.find("688"), CATALOGUE.find("618/8")
    assert nsk.C / rating_doubt(nsk).factor < skf.C and rating_doubt(skf) is None


def test_a_rollers_modified_reference_life_comes_near_romax():
    """Romax gives 715 h; a public program with ISO 16281's constant 679 h."""
    inside = {"elements": 13, "element_diameter_mm": 7.5, "pitch_diameter_mm": 39, "roller_length_mm": 7.74}
    support = {"tilt_mrad": 3.675, "operating_clearance_um": 32.8}
    operation = {"speed_rpm": 50, "viscosity_mm2_s": 157.507, "contamination": 0.36808}
    design = alone({"designation": "NU 205", "geometry": inside}, 15138.2, 0, support, **operation)
    assert analysed(design).supports[0].life_h.Lnmr == pytest.approx(679, rel=0.02)
