"""What someone who knows bearings, but not this program, needs in order to follow the report."""

import re

import pytest
from pytest import approx

from freecad_bearings.report.figures import diagrams
from freecad_bearings.report.figures.canvas import figure_of
from freecad_bearings.report.noise import without_noise
from tests.core.designs import analysed, gear_shaft, rod, selected
from tests.report.cases import example, running
from tests.report.reading import KEY, lines_of, worked

EXAMPLES = ["gear-shaft", "gearbox", "pump", "tapered-pair", "vertical-shaft"]


def text_of(design):
    return "\n".join(lines_of(analysed(design)))


@pytest.mark.parametrize(
    ("speeds", "sense"),
    [([900], "clockwise,"), ([-900], "anticlockwise,"), ([900, 0, -900], "clockwise at a positive speed and anti")],
)
def test_the_sense_of_rotation_is_stated(speeds, sense):
    # Right-handed about +x is clockwise to someone who looks along +x.
    text = text_of(running(gear_shaft(), duty=[{"time_share": 1, "speed_rpm": speed} for speed in speeds]))
    assert re.search(f"Sense of rotation . {sense}.*seen from the end at x = 0", text)
    assert f"Seen from the left, it turns {sense.strip(',')}" in text


def test_a_shaft_at_rest_has_no_sense_of_rotation():
    assert "clockwise" not in text_of(running(gear_shaft(), speed_rpm=0))


def test_the_load_level_of_a_fit_follows_from_the_printed_load_and_rating():
    result = analysed(gear_shaft())
    for name, rating in (("A", 13500), ("B", 23400)):
        printed = worked(result, f"Bearing {name}")
        assert printed["u"] == approx(printed["P"] / rating, rel=1e-4)
    assert not [line for line in lines_of(result) if re.search(r"P/C = 0\.\d+\.", line)]


def test_a_fit_that_was_chosen_for_another_load_level_says_so():
    def at(factor):
        return text_of(running(gear_shaft(), duty=[{"time_share": 1, "load_factor": factor}]))

    assert "so it was chosen first" not in at(0.5)
    # At A, pins give 0.966 · 706.2/13 500 = 0.0505, and the elastic bearing takes 1.5 % less.
    assert re.search("light load, up to 0.05\nThe fit is that for a normal load", at(0.966))


def test_the_two_weibull_slopes_are_explained():
    assert re.search("slope here is e = 10/9.*The slope 1.5 .* early failures", text_of(gear_shaft()))


def test_defaults_are_named_in_words_with_their_units():
    lines = list(lines_of(analysed(example("gearbox"))))
    assert {"pinion | Pressure angle | 20°", "Shaft | Density | 7850 kg/m³", "Options | Shoulder relief | yes"} <= set(
        lines
    )


@pytest.mark.parametrize("name", EXAMPLES)
def test_no_key_of_the_design_file_is_printed(name):
    assert [line for line in lines_of(selected(example(name))) if KEY.search(line)] == []


def thrust_alone():
    return {**example("tapered-pair"), "loads": [{"x_mm": 50, "force_N": [30_000, 0, 0]}]}


def over_a_bearing():
    return rod(300, 20, [{"x_mm": 10, "force_N": [0, 1500, 2000]}], (10, 290))


def pulled_along_z():
    pulley = {"x_mm": 120, "torque_Nm": 900, "pulley": {"diameter_mm": 200, "direction_deg": 90}}
    return rod(300, 60, [pulley, {"x_mm": 300, "balances_torque": True}], (20, 250), "NU 212")


@pytest.mark.parametrize("supports", ["elastic", "rigid"])
@pytest.mark.parametrize("design", [*map(example, EXAMPLES), thrust_alone(), over_a_bearing(), pulled_along_z()])
def test_no_rounding_noise_is_printed(design, supports):
    result = selected({**design, "options": {"supports": supports}})
    truly_small = ("Rolling term", "Sliding term", "Starvation", "Boundary", "Sliding coefficient", "Load level")
    assert [line for line in lines_of(result) if "·10⁻" in line and not line.startswith(truly_small)] == []
    for picture in (diagrams.forces, diagrams.bending):
        curves = [line for axes in figure_of(picture(without_noise(result))).axes for line in axes.get_lines()]
        assert not [curve for curve in curves if 0 < max(map(abs, curve.get_ydata())) < 1e-6]
