"""DIN 743 and the US criteria: the published intermediate values, and how loads become cycles."""

import math

import pytest
from pytest import approx

from freecad_bearings.core.design.steels import STEELS
from freecad_bearings.core.fatigue import concentration, metal, us_criteria
from tests.core.designs import analysed, gear_shaft, generated, mirrored
from tests.core.fatigue.shafts import STEPPED, bent, notch, notches_of, proved
from tests.validation.fatigue import RING_GROOVE, SHIGLEY_SHOULDER, SHOULDER, keyway

KEYWAY = [notch("keyway", length=60)]


def working(design, kind):
    proof = proved(design)
    return proof.working(min((found for found in proof.notches if found.kind == kind), key=proof.margin))


def steps(*factors, **more):
    return [{"time_share": 1, "load_factor": factor, **more} for factor in factors]


def test_the_standards_shoulder():
    found = working(SHOULDER, "shoulder")
    assert (*found.mean[1:], *found.amplitude[1:]) == approx((500, 100, 50, 30))
    assert (found.factors.form[1], found.factors.effect[1]) == approx((1.557, 1.497), rel=2e-3)
    assert (*found.terms["total"][1:], *found.terms["bearable"][1:]) == approx((1.8, 1.472, 156.6, 142.8), rel=2e-3)


def test_the_standards_keyway():
    found = working(keyway(), "keyway")
    figures = [found.terms[name][1] for name in ("total", "endurance", "bearable", "yield_limit")]
    assert (found.factors.effect[1], *figures) == approx((2.972, 3.404, 140.7, 123.9, 898.6), rel=2e-3)
    assert proved(keyway(overload_case=2)).fatigue_safety == approx(1.23, abs=0.005)


def test_the_standards_ring_groove():
    found = working(RING_GROOVE, "ring_groove")
    figures = (found.factors.effect[1], found.factors.surface[1], found.terms["bearable"][1])
    assert (*figures, found.terms["yield_limit"][1]) == approx((2.823, 0.989, 67.6, 396.7), rel=2e-3)


@pytest.mark.parametrize(
    ("criterion", "safety"), [("Goodman", 1.62), ("Gerber", 1.87), ("ASME elliptic", 1.88), ("Soderberg", 1.56)]
)
def test_shigleys_example_with_the_books_own_chart_readings(monkeypatch, criterion, safety):
    monkeypatch.setattr(us_criteria, "MACHINED", (4.51, -0.265))  # the 10th edition's
    monkeypatch.setattr(us_criteria, "shoulder_form", lambda *_: (1.68, 1.68, 1.42))
    proof = proved({**SHIGLEY_SHOULDER, "options": {**SHIGLEY_SHOULDER["options"], "fatigue_method": criterion}})
    assert (proof.fatigue_safety, proof.peak_safety) == approx((safety, 4.5), rel=0.006)


def test_petersons_shoulder_agrees_with_the_standards_inside_and_beyond_its_fits():
    for height, radius in ((2, 0.05), (2, 0.4), (4, 1), (5, 2.5), (2, 4), (1, 12)):
        ours = concentration.shoulder(40, height, radius).form
        assert us_criteria.shoulder_form(40, height, radius) == approx(ours, rel=0.2)


def test_a_small_cross_hole_triples_the_stress():
    assert concentration.cross_hole(100, 1e-4).form == approx((3, 3, 2.023), rel=0.002)


def test_every_steel_keeps_to_the_bounds_that_guesses_rest_on():
    for steel in (steel for steel in STEELS.values() if steel.family == "steel"):
        assert steel.tensile >= steel.yield_strength + metal.LEAST_TENSILE_OVER_YIELD
        assert metal.LEAST_YIELD_RATIO <= steel.yield_strength / steel.tensile <= metal.GREATEST_YIELD_RATIO


def test_the_size_factor_applies_to_a_group_and_never_to_a_strength_that_holds_as_typed():
    strengths = {"tensile_strength_MPa": 1100, "yield_strength_MPa": 900}
    size = math.log10(50 / 16)
    for material in ("42CrMo4+QT", {**strengths, "group": "tempered"}):
        assert proved(bent(material=material)).metal[3:5] == approx((1100 * (1 - 0.26 * size), 900 * (1 - 0.34 * size)))
    assert proved(bent(material=strengths)).metal[3:5] == (1100, 900)
    assert proved(bent(material="C45+N")).metal[3:5] == (580, 305)
    assert analysed(bent()).shaft.yield_strength_MPa == 650


def test_the_worst_duty_step_counts():
    found = notches_of(bent(notches=KEYWAY, torque=500, duty=steps(0.5, 1.5, 1)))[0]
    alone = notches_of(bent(notches=KEYWAY, moment=1200, torque=750))[0]
    assert (found.duty_step, found.fatigue_safety) == (1, approx(alone.fatigue_safety))
    long = notches_of(bent(notches=KEYWAY, torque=500, duty=steps(*[0.5, 1] * 20, 1.5)))[0]
    assert (long.duty_step, long.fatigue_safety) == (40, approx(alone.fatigue_safety))


def test_a_step_that_takes_no_time_counts_against_yield_alone():
    plain, stalled = proved(bent()), proved(bent(duty=[*steps(1), {"time_share": 0, "load_factor": 2}]))
    assert (stalled.fatigue_safety, stalled.peak_safety) == approx((plain.fatigue_safety, plain.peak_safety / 2))


@pytest.mark.parametrize(("kind", "share"), [("steady", 0), ("pulsating", 0.5), ("reversing", 1)])
def test_the_torque_is_as_stated(kind, share):
    design = bent(notches=KEYWAY, torque=500)
    design["operation"]["torque"] = kind
    found = working(design, "keyway")
    assert (found.load_amplitude[2], found.mean_load[2]) == approx((5e5 * share, 5e5 * (1 - share)))


def test_a_torque_that_changes_sign_reverses():
    duty = [{"time_share": 1}, {"time_share": 1, "loads": {"in": -0.5}}]
    assert working(bent(notches=KEYWAY, torque=500, duty=duty), "keyway").load_amplitude[2] == approx(5e5)


@pytest.mark.parametrize("standing", [{"speed_rpm": 0}, {"rotating_ring": "outer"}])
def test_a_standing_axle_tires_only_as_its_load_changes(standing):
    assert proved(bent(notches=KEYWAY, **standing)).fatigue_safety == math.inf
    found = working(bent(notches=KEYWAY, duty=steps(1, 0.5), **standing), "keyway")
    assert (found.mean_load[1], found.load_amplitude[1]) == approx((6e5, 2e5))
    to_and_fro = [{"time_share": 1}, {"time_share": 1, "loads": {"left": -1, "right": -1}}]
    found = working(bent(notches=KEYWAY, duty=to_and_fro, **standing), "keyway")
    assert (found.mean_load[1], found.load_amplitude[1]) == approx((0, 8e5), abs=1)


def test_unbalance_bends_the_shaft_steadily():
    design = bent(moment=0, speed_rpm=600)
    design["loads"].append({"x_mm": 300, "unbalance_g_mm": 1e6})
    proof = proved(design)
    assert proof.fatigue_safety == math.inf
    assert proof.peak_safety < 100


def test_the_peak_factor_bears_on_yield_alone():
    plain, peaked = proved(bent(torque=500)), proved(bent(torque=500, peak_factor=2))
    assert (peaked.fatigue_safety, peaked.peak_safety) == approx((plain.fatigue_safety, plain.peak_safety / 2))


def test_the_curve_falls_to_each_notchs_safety_and_is_plain_beside_it():
    proof = proved(bent(STEPPED, notches=[notch("keyway", 350, length=40)]))
    curve = list(zip(proof.curve.x_mm, proof.curve.fatigue, strict=True))
    assert list(proof.curve.x_mm) == sorted(proof.curve.x_mm)
    for found in proof.notches:
        assert min(safety for x, safety in curve if x == found.worst_x_mm) <= found.fatigue_safety * (1 + 1e-6)
    assert min(proof.curve.fatigue) == approx(proof.fatigue_safety)
    plain = proved(bent()).fatigue_safety
    assert all(safety == approx(plain) for x, safety in curve if 301 < x < 329 or 371 < x < 399)


@pytest.mark.parametrize("seed", range(12))
def test_it_does_not_matter_from_which_end_a_shaft_is_measured(seed):
    design = {**generated(seed), "options": {"supports": "rigid"}}
    one, other = proved(design), proved(mirrored(design))
    assert (one.fatigue_safety, one.peak_safety) == approx((other.fatigue_safety, other.peak_safety), rel=1e-4)
    assert len(notches_of(design)) == len(notches_of(mirrored(design)))


def test_course_example_1_lasts_in_an_ordinary_steel():
    result = analysed(gear_shaft())
    assert result.shaft.proof.holds
    assert result.to_dict()["shaft"]["fatigue_safety"] == min(found.fatigue_safety for found in result.shaft.notches)
