"""The chapter on fatigue: every line's numbers give its result, for each kind of notch and each method."""

import pytest
from pytest import approx

from freecad_bearings.report.text import plain
from tests.core.designs import analysed, rod
from tests.core.fatigue.shafts import STEPPED, bent, notch, with_hub
from tests.report.reading import formulas, lines_of, marks_against, printed_results, worked
from tests.validation.fatigue import RING_GROOVE, SHOULDER, keyway

CHAPTER = "Fatigue"
CONE = {
    "sections": [{"length_mm": 300, "diameter_mm": 42}, {"length_mm": 12, "diameter_mm": 42, "end_diameter_mm": 50}]
}
CONE["sections"].append({"length_mm": 288, "diameter_mm": 50})
TUBE = {"sections": [{"length_mm": 600, "diameter_mm": 50, "bore_mm": 20}]}
SHAFTS = {
    "shoulder and undercut": (((300, 42), (50, 70), (250, 50)), [notch("undercut", 351, radius=0.8, depth=0.3)]),
    "cone": (CONE, [notch("groove", 350, radius=2, depth=2, strengthening_factor=1.3)]),
    "tested": (STEPPED, [notch("keyway", 250, length=40, count=2), notch("ring_groove", 280, width=1, depth=1)]),
    "hollow": (
        TUBE,
        [notch("cross_hole", hole=6), notch("spline", 350, length=30), notch("press_fit", 250, length=30)],
    ),
    "estimated": (
        STEPPED,
        [notch("thread", 250, length=30), notch("flat", 210, length=20), notch("cross_hole", 280, hole=15)],
    ),
}
RUNNING = [
    ({}, {}, 0),
    ({}, {"torque": "pulsating"}, 9000),
    ({"overload_case": 1}, {"torque": "reversing"}, -90_000),
    ({}, {"speed_rpm": 0, "duty": [{"time_share": 1}, {"time_share": 1, "load_factor": 0.4}]}, -400_000),
    ({"fatigue_method": "Goodman"}, {"torque": "pulsating"}, -9000),
    ({"fatigue_method": "Gerber"}, {}, 0),
    ({"fatigue_method": "ASME elliptic"}, {"speed_rpm": 0}, 0),
    ({"fatigue_method": "Soderberg"}, {}, 0),
]


@pytest.mark.parametrize("shaft", SHAFTS)
@pytest.mark.parametrize("material", ["C45+QT", "6061-T6"])
def test_every_line_can_be_followed(shaft, material):
    for options, operation, thrust in RUNNING:
        design = bent(SHAFTS[shaft][0], 400, 300, SHAFTS[shaft][1], material, options)
        design["operation"] |= operation
        design["loads"].append({"x_mm": 550, "force_N": [thrust, 0, 0]})
        result = analysed(design)
        for units in ("metric", "us"):
            lines = formulas(result, CHAPTER, units)
            assert sum(bool(line.numbers) for line in lines) > 10
            assert not list(marks_against(lines))


@pytest.mark.parametrize(
    "hub",
    [
        {"connection": "key"},
        {"hub": {"keys": 2}},
        {"hub": {"fit": "H7/u6"}, "force_N": [3000, 0, 0]},
        {"hub": {"fit": "H7/k6", "material": "cast_iron"}},
    ],
)
def test_keys_and_press_fits_can_be_followed(hub):
    result = analysed(with_hub(bent(TUBE), **hub))
    assert not list(marks_against([*formulas(result, CHAPTER), *formulas(result, CHAPTER, "us")]))
    assert worked(result, CHAPTER)["S"] == approx(result.shaft.connections[0].safety, rel=1e-4)


def test_the_standards_examples_are_printed_as_published():
    for design, safeties in ((SHOULDER, (2.62, 1.40)), (keyway(), (1.27, 2.57)), (RING_GROOVE, (1.19, 1.66))):
        lines = formulas(analysed(design), CHAPTER)
        fatigue, peak = ([printed_results(line)[0] for line in lines if plain(line.name) == n] for n in ("SD", "SF"))
        assert approx(safeties, abs=0.006) in list(zip(fatigue, peak, strict=True))


def test_the_table_has_every_notch_and_says_what_is_assumed():
    rows = [line for line in lines_of(analysed(bent(STEPPED, 2000))) if line.startswith(("1 | ", "2 | "))]
    assert any("shoulder\nradius assumed | 300 | 42 | D 50, r 0.4" in row and "not met" in row for row in rows)
    assert any("plain section" in row for row in rows)


def test_an_unloaded_shaft_has_nothing_to_prove():
    assert not formulas(analysed(rod()), CHAPTER)
