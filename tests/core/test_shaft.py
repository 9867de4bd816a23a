"""The beam against closed forms."""

import math

import numpy as np
import pytest

from tests.core.designs import BY_HAND, analysed, codes, gear_shaft, message, rod, sections

E, G, D, L = 210_000, 210_000 / 2.6, 20, 400
AREA, INERTIA = math.pi * D**2 / 4, math.pi * D**4 / 64
EI, WEIGHT = E * INERTIA, 7.85e-6 * 9.80665 * AREA
MIDDLE = {"x_mm": L / 2, "force_N": [0, -600, 800]}


def test_a_central_load():
    result = analysed(rod(loads=[MIDDLE], **BY_HAND))
    assert result.supports[0].reaction_N == pytest.approx((0, 300, -400))
    assert result.supports[0].tilt_mrad == pytest.approx(1e6 * L**2 / (16 * EI))
    assert result.shaft.max_deflection_mm == pytest.approx(1000 * L**3 / (48 * EI))
    assert result.shaft.max_stress_MPa == pytest.approx(1000 * L / 4 * D / 2 / INERTIA)


@pytest.mark.parametrize(("bore", "cowper"), [(0, 0.8864), (10, 0.6202)])
def test_shear_adds_to_the_sag_but_not_to_the_tilt(bore, cowper):
    stiff, soft = (rod(loads=[MIDDLE], supports="rigid", shear=shear) for shear in (False, True))
    stiff["shaft"]["sections"][0]["bore_mm"] = soft["shaft"]["sections"][0]["bore_mm"] = bore
    stiff, soft = analysed(stiff), analysed(soft)
    extra = 1000 * L / (4 * cowper * G * math.pi * (D**2 - bore**2) / 4)
    assert soft.shaft.max_deflection_mm - stiff.shaft.max_deflection_mm == pytest.approx(extra, rel=1e-3)
    assert soft.supports[0].tilt_mrad == pytest.approx(stiff.supports[0].tilt_mrad)


def test_a_conical_overhang():
    """A cone from d at the tip to 4d adds F·l³/(3·EI·4³) to what the span's turning gives."""
    design = rod(loads=[{"x_mm": 0, "force_N": [0, 100, 0]}], places=(100, 300), **BY_HAND)
    design["shaft"] = sections((100, D), (200, 4 * D))
    design["shaft"]["sections"][0]["end_diameter_mm"] = 4 * D
    expected = 100 * 100**3 / (3 * EI * 4**3) + 100 * 100**2 * 200 / (3 * EI * 4**4)
    assert analysed(design).shaft.max_deflection_mm == pytest.approx(expected, rel=1e-6)


def test_two_spans_under_their_own_weight():
    result = analysed(rod(places=(0, L / 2, L), **BY_HAND, self_weight=True))
    assert [s.reaction_N[2] for s in result.supports] == pytest.approx(np.array([3, 10, 3]) / 16 * WEIGHT * L, rel=1e-3)


def test_a_mass_weighs_only_with_self_weight_and_is_not_scaled_by_the_duty():
    design = rod(loads=[{"x_mm": 100, "mass_kg": 10}], **BY_HAND)
    assert analysed(design).supports[0].radial_N == 0
    design["options"]["self_weight"], design["operation"]["duty"] = True, [{"time_share": 1, "load_factor": 3}]
    assert analysed(design).supports[0].radial_N == pytest.approx(0.75 * 98.0665 + WEIGHT * L / 2)


def test_moments_follow_the_right_hand_rule():
    first, second = analysed(rod(loads=[{"x_mm": 90, "moment_Nm": [0, 40, 80]}], **BY_HAND)).supports
    assert first.reaction_N == pytest.approx((0, 200, -100))
    assert second.reaction_N == pytest.approx((0, -200, 100))


def test_two_locating_supports_share_thrust_by_the_shafts_stiffness():
    design = rod(loads=[{"x_mm": 100, "force_N": [1000, 0, 0]}], **BY_HAND)
    design["supports"][1]["axial"] = "locating"
    result = analysed(design)
    assert [support.axial_N for support in result.supports] == pytest.approx([750, 250])
    assert "located_twice" in codes(result)


def test_torsion_twist_and_combined_stress():
    loads = [MIDDLE, {"x_mm": 50, "torque_Nm": 60}, {"x_mm": 350, "balances_torque": True}]
    design = rod(loads=loads, **BY_HAND)
    design["shaft"]["material"] = "C45+N"
    shaft = analysed(design).shaft
    stress = math.hypot(100_000, math.sqrt(0.75) * 60_000) * D / 2 / INERTIA
    assert shaft.twist_deg == pytest.approx(math.degrees(60_000 * 300 / (G * 2 * INERTIA)))
    assert (shaft.max_stress_MPa, shaft.yield_safety) == pytest.approx((stress, 305 / stress))
    design["shaft"]["material"] = {"yield_strength_MPa": 100}
    assert "shaft_overstressed" in codes(analysed(design), "error")


def test_a_belt_drives_a_helical_gear():
    pulley = {"x_mm": 0, "power_kW": math.pi, "pulley": {"diameter_mm": 200, "tension_ratio": 3, "direction_deg": 90}}
    gear = {
        "x_mm": 200,
        "balances_torque": True,
        "factor": 1.5,
        "gear": {"pitch_diameter_mm": 60, "helix_angle_deg": 15},
    }
    result = analysed(rod(loads=[pulley, gear], **BY_HAND))
    belt, teeth = result.shaft.loads
    helix = math.radians(15)
    assert belt.force_N == pytest.approx((0, 0, 1.5 * 600), abs=1e-9)
    assert teeth.force_N == pytest.approx(
        1500 * np.array([math.tan(helix), -math.tan(math.radians(20)) / math.cos(helix), -1])
    )
    assert result.shaft.max_torque_Nm == pytest.approx(45)
    assert "torque_unbalanced" not in codes(result)
    assert "deflection" in message(result, "gear_misaligned")


def test_torque_that_nothing_takes_is_a_warning():
    design = gear_shaft()
    del design["loads"][1]
    result = analysed(design)
    assert result.passed and "84 N·m" in message(result, "torque_unbalanced")


def test_the_critical_speeds_and_modes_of_a_rod():
    result = analysed(rod(1000, **BY_HAND) | {"operation": {"speed_rpm": -2400}})
    first = 30 * math.pi / 1000**2 * math.sqrt(EI / (7.85e-9 * AREA))
    assert result.shaft.critical_speeds_rpm == pytest.approx([first, 4 * first, 9 * first], rel=1e-3)
    modes = result.shaft.modes
    assert modes.shapes[0] == pytest.approx(np.sin(math.pi * np.array(modes.x_mm) / 1000), abs=1e-3)
    assert "near_critical_speed" in codes(result, "warning")


def test_a_heavy_rotor_on_a_stiff_shaft_bounces_on_its_bearings():
    design = rod(100, 30, [{"x_mm": 50, "mass_kg": 200}], bearing="22206", self_weight=True)
    design["shaft"]["material"] = {"youngs_modulus_MPa": 1e9, "density_kg_m3": 0}
    result = analysed(design)
    planes = sorted(sum(s.contact.stiffness[i][i] for s in result.supports) for i in (1, 2))
    speeds = *result.shaft.critical_speeds_rpm, *result.shaft.stiffer_critical_speeds_rpm
    assert speeds == pytest.approx([30 / math.pi * math.sqrt(stiffness / 0.2) for stiffness in planes], rel=1e-3)


def test_an_unloaded_shaft_lies_on_its_bearings_for_the_critical_speed():
    design = rod(1000)
    for support in design["supports"]:
        support["operating_clearance_um"] = 20
    on_pins = 2437
    assert 0.95 * on_pins < analysed(design).shaft.critical_speeds_rpm[0] < on_pins


def test_cutting_a_section_into_pieces_changes_nothing():
    whole, cut = gear_shaft(), gear_shaft()
    cut["shaft"] = sections((14, 20), *[(0.5, 32)] * 629, (17, 25))
    whole, cut = analysed(whole), analysed(cut)
    assert cut.supports[1].tilt_mrad == pytest.approx(whole.supports[1].tilt_mrad, rel=1e-5)
    assert cut.shaft.critical_speeds_rpm == pytest.approx(whole.shaft.critical_speeds_rpm, rel=5e-3)
