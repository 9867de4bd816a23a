"""The result as the terminal shows it."""

import math
import re

import pytest
from pytest import approx

from freecad_bearings.cli.tables import result_text
from freecad_bearings.core.units import METRIC, US
from tests.core.designs import BY_HAND, alone, analysed, gear_shaft, rod
from tests.report.jobs import JOBS
from tests.report.reading import KEY, METRIC_FIGURE


def rows_of(design, system=METRIC):
    lines = result_text(analysed(design), [], system).partition("Assumptions")[0].splitlines()
    return {label: cells for label, *cells in (re.split(" {3,}", line) for line in lines)}


@pytest.mark.parametrize(
    ("job", "label", "cells"),
    [
        ("brake", "bearing", ["6208-2RS"] * 2),
        ("needles", "rated as", ["SKF HK 2016"]),
        ("chain", "radial force, N", ["3000"]),
        ("chain", "shock factor, included", ["1.5"]),
        ("fan", "weight, besides, N", ["266.9", "–"]),
        ("oven", "temperature factor on C", ["0.9"]),
        ("reliable", "shortest judged life, h", ["12 330 (a1·L10)"]),  # 0.25·(44 000/4000)^(10/3)·10⁶/60 000
        ("reliable", "required life at 99 %, h", ["10 000"]),
        ("greased", "with grease, g", ["10"]),  # 0.005·90·23
    ],
)
def test_a_row_has_its_figure(job, label, cells):
    assert rows_of(JOBS[job])[label] == cells


@pytest.mark.parametrize(
    ("job", "label"),
    [
        ("fan", "load from unbalance, N"),
        ("fan", "grease life (rough), h"),
        ("fan", "safety of the key of belt"),
        ("pivot", "oscillation factor (rough)"),
        ("greased", "relubricate every (rough), h"),
        ("aluminium", "temperature (rough), °C"),
    ],
)
def test_a_row_is_there_only_where_the_job_needs_it(job, label):
    assert label in rows_of(JOBS[job])
    assert label not in rows_of(gear_shaft())


def test_a_bearing_that_runs_hotter_than_given_says_so():
    assert "may warm to (rough), °C" in rows_of(alone("6208", 5000, speed_rpm=6000, temperature_C=30))
    assert "may warm to (rough), °C" not in rows_of(JOBS["oven"])


def test_a_life_is_given_as_it_was_asked_for():
    revolutions = (13_500 / 1350) ** 3
    rows = rows_of(alone("6204", 1350, options=BY_HAND, required_revolutions=5e8))
    assert rows["shortest life, million rev."] == [f"{revolutions:g}"]
    rows = rows_of(alone("6204", 1350, options=BY_HAND, required_km=1000, wheel_diameter_mm=100))
    assert float(rows["shortest life, km"][0].replace(" ", "")) == approx(revolutions * math.pi * 100, rel=1e-3)


def test_a_housed_unit_has_a_shaft_class_and_no_housing_fit():
    rows = rows_of(JOBS["fan"], US)
    assert rows["shaft fit"][0].startswith("Ø1 in ") and "housing fit" not in rows
    assert rows["position x, in"] == ["4", "18"]


def test_a_long_list_of_loads_is_cut():
    masses = [{"x_mm": 20 * place, "mass_kg": 1} for place in range(1, 11)]
    assert "… and 4 more loads" in rows_of(rod(loads=masses, self_weight=True))


def test_the_verdict_stands_last_and_names_what_was_not_checked():
    text = result_text(analysed(alone("HK 2016", 1500, required_life_h=1000)), [])
    assert re.search("\nNot checked: lubrication; the shaft.*\nAll requirements are met, with 1 warning.$", text)


def test_no_key_is_printed_and_nothing_stays_metric_in_us_units():
    for name, design in JOBS.items():
        result = analysed(design)
        assert "Defaults: " in result_text(result, []) and not KEY.search(result_text(result, [])), name
        assert not METRIC_FIGURE.search(" ".join(result_text(result, [], US).split())), name
