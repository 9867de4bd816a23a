"""Figures that a user gives must reach the calculation, or be refused."""

import math

import pytest

from freecad_bearings.core import InputError
from tests.core.designs import alone, analysed, codes, rod

OWN = {"bore_mm": 30, "outside_mm": 62, "width_mm": 16, "C_N": 22000, "C0_N": 15000}
SINGLE = OWN | {"type": "angular_contact_ball"}
DOUBLE = OWN | {"type": "angular_contact_ball_double_row", "width_mm": 23.8}


@pytest.mark.parametrize(
    ("bearing", "angle", "X", "Y"),  # as NSK prints them
    [
        (SINGLE | {"e": 0.68}, 25, 0.41, 0.87),
        (SINGLE | {"Y2": 0.76}, 30, 0.39, 0.76),
        (DOUBLE | {"Y2": 1.41}, 25, 0.67, 1.41),
        (DOUBLE | {"e": 1.14}, 40, 0.57, 0.93),
        ({"designation": "7206 B", "e": 0.68}, 25, 0.41, 0.87),
    ],
)
def test_an_angular_contact_bearing_takes_its_angle_from_its_factors(bearing, angle, X, Y):
    result = analysed(alone(bearing, 1000, 3000))
    assert result.supports[0].equivalent_load_N == pytest.approx(X * 1000 + Y * 3000)
    assert any(f"contact angle {angle}°" in line for line in result.assumptions)


@pytest.mark.parametrize("factor", [{"e": 0.46}, {"Y2": 1.23}])
def test_the_factors_of_a_spindle_bearing_mean_15_degrees(factor):
    bearing = analysed(alone(SINGLE | factor, 1000, 3000)).supports[0].data
    assert bearing.contact_angle == pytest.approx(math.radians(15))


@pytest.mark.parametrize(("angle", "Y"), [(10, 0.4 / math.tan(math.radians(10))), (14.04, 1.6)])
def test_a_tapered_row_keeps_its_factors_only_at_its_own_angle(angle, Y):
    support = analysed(alone({"designation": "30206", "contact_angle_deg": angle}, 3000, 6000)).supports[0]
    assert support.equivalent_load_N == pytest.approx(0.4 * 3000 + Y * 6000)


def pair(first, second, **operation):
    supports = [{"axial": "+x", **first}, {"axial": "-x", **second}]
    return {
        "supports": [{"bearing": "30206", "radial_N": 2000, **support} for support in supports],
        "operation": {"speed_rpm": 1000, **operation},
    }


def test_axial_loads_on_a_pair_do_not_cancel():
    induced = 0.5 * 2000 / 1.6
    thrusts = [support.axial_N for support in analysed(pair({"axial_N": 5000}, {"axial_N": 0})).supports]
    assert thrusts == pytest.approx([5000 + induced, induced])
    with pytest.raises(InputError, match=r"supports\[1\].axial_N is also given"):
        analysed(pair({"axial_N": 5000}, {"axial_N": 4000}))
    with pytest.raises(InputError, match=r"duty\[0\].axial_N does not say which"):
        analysed(pair({}, {}, duty=[{"time_share": 1, "axial_N": 5000}]))


def test_the_assumptions_say_how_a_pair_is_preloaded():
    assert any("spring" in line for line in analysed(pair({"axial_preload_N": 3000}, {})).assumptions)
    design = rod(200, 30, [{"x_mm": 100, "force_N": [0, 100, 0]}], (20, 180), "30206")
    design["supports"][0] |= {"axial": "+x", "operating_clearance_um": -30}
    design["supports"][1] |= {"axial": "-x"}
    result = analysed(design)
    assert result.supports[1].axial_N > 1000
    assert not any("no preload" in line for line in result.assumptions)


def test_a_bearing_with_no_flanges_is_not_taken_to_hold_the_shaft_one_way():
    design = rod(200, 30, [{"x_mm": 100, "force_N": [-500, 2000, 0]}], (20, 180), "6206")
    design["supports"][0]["axial"], design["supports"][1]["axial"] = "+x", "-x"
    assert "not_located" not in codes(analysed(design))
    design["supports"][0]["bearing"] = "NU 206"
    assert "not_located" in codes(analysed(design), "warning")
