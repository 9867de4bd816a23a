"""Invariants of the coupled solution, over generated designs of every type."""

import json

import numpy as np
import pytest

from freecad_bearings.core.catalogue.types import TYPES
from freecad_bearings.core.contact import newton
from tests.core.designs import alone, analysed, codes, gear_shaft, generated, mirrored, rod, sections, turned


def imbalance(design, result):
    """Force and moment about the origin, over the size of what acts; from the design's own numbers."""
    forces = [load["force_N"] for load in design["loads"]] + [s.reaction_N for s in result.supports]
    points = [[load["x_mm"], *load.get("offset_mm", (0, 0))] for load in design["loads"]]
    points += [[s.x_mm, 0, 0] for s in result.supports]
    moment = np.cross(points, forces).sum(axis=0)[1:] + 1000 * np.sum(
        [s.reaction_moment_Nm for s in result.supports], 0
    )
    size = np.abs(forces).sum() + 0.1
    return max(np.abs(np.sum(forces, axis=0)).max() / size, np.abs(moment).max() / (size * result.shaft.length_mm))


@pytest.mark.parametrize("first", range(0, 1000, 250))
def test_a_thousand_designs_converge_to_equilibrium(first):
    types = set()
    for seed in range(first, first + 250):
        design = generated(seed)
        result = analysed(design)
        assert "not_converged" not in codes(result), seed
        assert imbalance(design, result) < 2e-5, seed
        assert all(s.life_h.L10r or s.type == "wound_roller" for s in result.supports), seed
        json.dumps(result.to_dict(), allow_nan=False)
        types |= {support.type for support in result.supports}
    assert types == set(TYPES)


@pytest.mark.parametrize("change", [mirrored, lambda design: turned(design, 1.234)], ids=["mirrored", "turned"])
def test_lives_do_not_depend_on_the_frame(change):
    for seed in range(2000, 2120):
        design = generated(seed)
        before, after = analysed(design).supports, analysed(change(design)).supports
        greatest = max(support.equivalent_load_N for support in before)
        for one, other in zip(before, after, strict=True):
            if one.equivalent_load_N > 1e-3 * greatest:
                assert vars(other.life_h) == pytest.approx(vars(one.life_h), rel=2e-3), seed


def test_a_bearing_with_a_wide_clearance_lifts_off():
    design = rod(200, 40, [{"x_mm": 60, "force_N": [0, -500, 0]}], (10, 100, 190), "NU 208")
    design["supports"][1]["operating_clearance_um"] = 300
    left, middle, right = analysed(design).to_dict()["supports"]
    assert (middle["radial_N"], middle["life_h"]["L10r"]) == (0, None)
    assert left["radial_N"] + right["radial_N"] == pytest.approx(500)


def pair(bearing, width, preload=None, force=(0, 0, 0), **options):
    return {
        "shaft": sections((width, 30), (150, 40), (width, 30)),
        "supports": [
            {"x_mm": width / 2, "axial": "+x", "bearing": bearing, "axial_preload_N": preload},
            {"x_mm": 150 + 1.5 * width, "axial": "-x", "bearing": bearing},
        ],
        "loads": [{"x_mm": 75 + width, "force_N": list(force)}],
        "operation": {"speed_rpm": 1000},
        "options": options,
    }


@pytest.mark.parametrize("bearing", ["7206 B", "30206", "6206", "NJ 206"])
def test_an_unloaded_pair_carries_its_preload(bearing):
    assert [s.reaction_N[0] for s in analysed(pair(bearing, 16, 700)).supports] == pytest.approx([-700, 700], rel=1e-4)


def test_a_preloaded_ball_pair_lifts_off_near_2_83_times_the_preload():
    """Q ∝ δ^1.5, so one bearing is free when the other's deflection has doubled. The shaft's stretch lowers that."""
    design = pair("7206 B", 16, 200)
    design["shaft"]["material"] = {"youngs_modulus_MPa": 1e9}
    for thrust, lifted in ((2.7 * 200, False), (2.95 * 200, True)):
        design["loads"][0]["force_N"][0] = thrust
        assert (analysed(design).supports[1].axial_N == 0) == lifted


def test_a_one_way_support_takes_no_thrust_the_other_way():
    first, second = analysed(pair("6206", 16, force=(900, 0, 0))).supports
    assert (first.axial_N, second.axial_N) == (pytest.approx(900), 0)


@pytest.mark.parametrize(("axials", "spread"), [(("+x", "-x"), 2 * 19.3), (("-x", "+x"), -2 * 19.3)])
def test_back_to_back_spreads_the_pressure_centres_and_face_to_face_narrows_them(axials, spread):
    design = pair("7206 B", 16, supports="rigid")
    design["loads"] = [{"x_mm": 90, "moment_Nm": [0, 0, 100]}]
    for support, axial in zip(design["supports"], axials, strict=True):
        support["axial"] = axial
    assert analysed(design).supports[0].radial_N == pytest.approx(100_000 / (166 + spread))


def test_a_tapered_bearing_with_nothing_against_it_is_an_error():
    result = analysed(gear_shaft(second="30205") | {"loads": [{"x_mm": 187, "force_N": [10, 3000, 0]}]})
    assert "bearing_unopposed" in codes(result, "error")
    assert result.supports[1].life_h.L10r is None


def test_enough_thrust_holds_a_single_tapered_bearing():
    result = analysed(gear_shaft(second="30205") | {"loads": [{"x_mm": 187, "force_N": [-900, 500, 0]}]})
    assert "bearing_unopposed" not in codes(result)
    assert (result.supports[1].facing, result.supports[1].reaction_N[0]) == (-1, pytest.approx(900))


def test_loads_that_a_bearing_cannot_carry_give_no_numbers():
    """A thrust bearing under a moment and no thrust simply tips over."""
    result = analysed(alone("51206", 0, 0, {"moment_Nm": 50}))
    assert (result.passed, result.supports, codes(result)) == (False, (), {"not_converged"})


def test_a_solver_that_gives_up_gives_no_numbers(monkeypatch):
    monkeypatch.setattr(newton._Newton, "search", lambda self, state, gradient, step: (state, gradient))
    assert analysed(gear_shaft()).to_dict()["supports"] == []


def test_each_duty_step_is_solved_on_its_own():
    def life(duty):
        design = gear_shaft()
        design["operation"] |= {"duty": duty, "viscosity_mm2_s": 25}
        return analysed(design).supports[1].life_h.Lnmr

    steps = [{"time_share": 0.25, "load_factor": 2, "speed_rpm": 500}, {"time_share": 0.75, "load_factor": 0.8}]
    assert 1 / life(steps) == pytest.approx(sum(step["time_share"] / life([step]) for step in steps))


def test_a_bearing_with_no_flanges_floats_even_if_marked_as_locating():
    design = gear_shaft("NU 204")
    design["supports"][0]["axial"] = "locating"
    assert [support.axial_N for support in analysed(design).supports] == pytest.approx([0, 400])


@pytest.mark.parametrize("axial", ["floating", "locating", "+x"])
@pytest.mark.parametrize("bearing", [None, "6204", "NJ 204"])
@pytest.mark.parametrize("force", [0, 100])
def test_a_design_that_is_only_begun_is_solved(axial, bearing, force):
    design = rod(loads=[{"x_mm": 200, "force_N": [0, force, 0]}], bearing=bearing)
    design["supports"][0]["axial"] = axial
    assert sum(support.reaction_N[1] for support in analysed(design).supports) == pytest.approx(-force, abs=1e-4)
    assert len(analysed(design).supports) == 2
