"""Other measures of life, oscillation, grease and heat."""

import math

import pytest

from tests.core.designs import BY_HAND, alone, analysed, codes


def support(*arguments, **operation):
    return analysed(alone(*arguments, **operation)).supports[0]


def test_a_life_in_revolutions_or_kilometres():
    distance = {"required_km": 60e6 * math.pi * 400e-6, "wheel_diameter_mm": 400}
    for life in ({"required_revolutions": 60e6}, distance):
        assert support("6206", 2000, **life).rating.required_life_h == pytest.approx(1000)


def swinging(amplitude_deg):
    oscillation = {"amplitude_deg": amplitude_deg, "cycles_per_min": 100}
    return analysed(alone("6206", 3000, options=BY_HAND, speed_rpm=None, oscillation=oscillation))


def test_a_wide_swing_counts_as_the_turns_that_it_covers_and_a_narrow_one_wears_dents():
    wide = swinging(90)
    assert pytest.approx(support("6206", 3000, speed_rpm=100).life_h.L10) == wide.supports[0].life_h.L10
    assert "false_brinelling" not in codes(wide) and "false_brinelling" in codes(swinging(3), "warning")


def test_grease_ages_twice_as_fast_for_every_15_kelvin():
    def interval(temperature):
        return support("6310", 1000, speed_rpm=3000, lubrication="grease", temperature_C=temperature)

    assert interval(85).relubrication_h == pytest.approx(interval(70).relubrication_h / 2)
    assert interval(70).grease.quantity_g == pytest.approx(0.005 * 110 * 27)


def test_grease_that_ends_before_the_required_life_is_a_warning():
    def sealed(temperature):
        return analysed(alone("6206-2Z", 300, speed_rpm=3000, required_life_h=30_000, temperature_C=temperature))

    assert "grease_life_short" in codes(sealed(100), "warning") and "grease_life_short" not in codes(sealed(50))


def test_an_estimated_temperature_carries_off_the_friction():
    own = support("22212", 15_000, speed_rpm=1500, lubricant="ISO VG 68")
    assert own.power_loss_W == pytest.approx(own.heat.cooling_W_K * (own.temperature_C - 20), rel=0.02)
    stated = alone("22212", 15_000, speed_rpm=1500, lubricant="ISO VG 68", temperature_C=30)
    assert "runs_hot" in codes(analysed(stated), "warning")


@pytest.mark.parametrize(("temperature", "factor"), [(120, 1), (200, 0.9), (250, 0.75)])
def test_heat_lowers_the_rating(temperature, factor):
    cool, hot = (support("6206", 2000, temperature_C=heat).life_h.L10 for heat in (70, temperature))
    assert hot == pytest.approx(factor**3 * cool)
