"""Drives, spread loads, duty steps and unbalance, against statics and closed forms."""

import math

import numpy as np
import pytest

from tests.core.designs import BY_HAND, analysed, codes, rod

COUPLING = {"name": "coupling", "x_mm": 0, "balances_torque": True}
EI = 210_000 * math.pi * 20**4 / 64


def driven(load, other=COUPLING, **operation):
    design = rod(loads=[{"name": "wheel", "x_mm": 200, "torque_Nm": 50, **load}, other], **BY_HAND)
    design["operation"] |= operation
    return analysed(design)


def force(load, **more):
    return driven(load, **more).shaft.loads[0].force_N


def steps(result, index=0):
    return result.supports[index].rating.steps


def test_a_straight_bevel_gear_is_pushed_away_from_its_apex():
    separating, cone = 1000 * math.tan(math.radians(20)), math.radians(30)
    gear = {"kind": "bevel", "pitch_diameter_mm": 100, "cone_angle_deg": 30}
    for apex, way in (("+x", -1), ("-x", 1)):
        expected = way * separating * math.sin(cone), -separating * math.cos(cone), 1000
        assert force({"gear": gear | {"apex": apex}}) == pytest.approx(expected)


def test_a_worm_and_its_wheel_press_on_each_other_alike():
    gear = {"pitch_diameter_mm": 100, "lead_angle_deg": 10, "friction": 0.05}
    thrust, apart, tangential = np.abs(force({"gear": gear | {"kind": "worm"}}))
    friction_angle = math.atan(0.05 / math.cos(math.radians(20)))
    assert thrust == pytest.approx(tangential / math.tan(math.radians(10) + friction_angle))
    wheel = force({"gear": gear | {"kind": "worm_wheel"}, "torque_Nm": thrust * 0.05})
    assert np.abs(wheel) == pytest.approx([tangential, apart, thrust])


def test_a_chain_slackens_with_the_load_and_a_belt_does_not():
    duty = [{"time_share": 1}, {"time_share": 1, "load_factor": 0.2}]
    chain = driven({"sprocket": {"diameter_mm": 100}}, duty=duty)
    belt = driven({"pulley": {"diameter_mm": 100, "tension_ratio": 3}}, duty=duty)
    assert [step.radial_N for step in steps(chain)] == pytest.approx([500, 100])
    assert [step.radial_N for step in steps(belt)] == pytest.approx([1000, 1000])
    assert "belt_slips" in codes(driven({"pulley": {"diameter_mm": 100, "pull_N": 1500}}))


@pytest.mark.parametrize(("at_wheel", "at_motor"), [(1, 2), (2, 1), (2, 1.5), (2, 2)])
def test_along_one_path_the_greatest_shock_factor_counts(at_wheel, at_motor):
    result = driven({"gear": {"pitch_diameter_mm": 100}, "factor": at_wheel}, COUPLING | {"factor": at_motor})
    assert (result.shaft.loads[0].force_N[2], result.shaft.max_torque_Nm) == pytest.approx((2000, 100))


@pytest.mark.parametrize(("given", "reverses"), [({"power_kW": 5, "torque_Nm": None}, True), ({}, False)])
def test_running_backwards_reverses_power_but_not_a_torque(given, reverses):
    gear = {"gear": {"pitch_diameter_mm": 100, "helix_angle_deg": 20}, **given}
    forward, backward = (force(gear, duty=[{"time_share": 1, "speed_rpm": speed}]) for speed in (1000, -1000))
    assert backward[0] == pytest.approx(-forward[0] if reverses else forward[0])


def test_a_load_spread_over_the_span():
    shaft = analysed(rod(loads=[{"x_mm": 200, "length_mm": 400, "force_N": [0, 0, 800]}], **BY_HAND)).shaft
    assert shaft.max_deflection_mm == pytest.approx(5 * 800 * 400**3 / (384 * EI), rel=0.005)
    assert shaft.max_moment_Nm == pytest.approx(800 * 0.4 / 8, rel=0.01)


def test_a_load_that_acts_in_one_step_only():
    loads = [{"name": name, "x_mm": 200, "force_N": [0, 0, size]} for name, size in (("own", 400), ("brake", 1200))]
    design = rod(loads=loads, **BY_HAND)
    design["operation"]["duty"] = [{"time_share": 9, "loads": {"brake": 0}}, {"time_share": 1}]
    assert analysed(design).supports[0].equivalent_load_N == pytest.approx((0.9 * 200**3 + 0.1 * 800**3) ** (1 / 3))


@pytest.mark.parametrize("ratio", [0.1, 0.7, 2])
def test_unbalance_is_magnified_as_on_a_spring(ratio):
    omega = ratio * math.sqrt(48 * EI / 400**3 / 0.02)
    design = rod(loads=[{"x_mm": 200, "mass_kg": 20, "unbalance_g_mm": 500}], self_weight=False, **BY_HAND)
    design["shaft"]["material"] = {"density_kg_m3": 0}
    design["operation"]["speed_rpm"] = omega * 30 / math.pi
    expected = 500e-6 * omega**2 / abs(1 - ratio**2) / 2
    assert analysed(design).supports[0].turning_N == pytest.approx(expected, rel=0.01)


def test_a_balance_grade_gives_the_unbalance_and_a_turning_load_a_tight_housing():
    def fan(**load):
        return analysed(rod(200, loads=[{"x_mm": 100, "mass_kg": 5, **load}], self_weight=True)).supports[1]

    omega = 1000 * math.pi / 30
    assert fan(balance_grade=6.3).turning_N == pytest.approx(fan(unbalance_g_mm=6.3 * 5000 / omega).turning_N)
    assert not fan(balance_grade=6.3).fit.housing_grips and fan(unbalance_g_mm=1e5).fit.housing_grips
