"""Drives, preload, judged lives, heat and grease: a checker finds each, and arrives at its figure by hand."""

import math
import re

import pytest
from pytest import approx

from tests.core.designs import BY_HAND, alone, analysed, gear_shaft, selected
from tests.report.cases import running
from tests.report.jobs import JOBS, any_job
from tests.report.reading import KEY, formulas, lines_of, marks_against, worked

COS_20, SIN_20, TAN_20 = (function(math.radians(20)) for function in (math.cos, math.sin, math.tan))
COS_12, SIN_12 = math.cos(math.radians(12)), math.sin(math.radians(12))
FAN_SPEED = 1750 * math.pi / 30
FAN_UNBALANCE = 1000 * 6.3 * 27.2155 / FAN_SPEED


def text_of(design):
    return "\n".join(lines_of(analysed(design)))


@pytest.mark.parametrize("units", ["metric", "us"])
def test_every_line_adds_up_in_any_job(units):
    for name, design in (JOBS | {seed: any_job(seed) for seed in range(40)}).items():
        assert list(marks_against(formulas(analysed(design), units=units))) == [], name


@pytest.mark.parametrize(
    ("job", "chapter", "expected"),
    [
        ("bevel", "Loads", {"Ft": 3000, "Fr": 3000 * TAN_20 * 0.75**0.5, "Fa": 1500 * TAN_20}),
        ("worm", "Loads", {"Fa": 3000 * (COS_20 * COS_12 - 0.05 * SIN_12) / (COS_20 * SIN_12 + 0.05 * COS_12)}),
        ("chain", "Loads", {"Fw": 2000, "Fz": 3000}),
        ("fan", "Loads", {"U": FAN_UNBALANCE, "F": FAN_UNBALANCE * FAN_SPEED**2 / 1e6, "F1": 400.5, "F2": 133.5}),
        ("preloaded", "Bearing A", {"Fa": 2500}),
        ("wheel", "Design", {"Nreq": 5e10 / (600 * math.pi), "Lreq": 5e10 / (600 * math.pi) / 30_000}),
        ("reliable", "Bearing", {"Ln": 0.25 * 11 ** (10 / 3) / 0.06, "Creq": 4000 * (600 / 0.25) ** 0.3}),
        ("oven", "Bearing", {"L10": (0.9 * 32_500 / 2000) ** 3}),
        ("greased", "Bearing", {"G": 0.005 * 90 * 23, "ft": 0.5}),
        ("pivot", "Bearing", {"n": 30 * 4 * 10 / 360}),
    ],
)
def test_the_printed_figures_are_those_of_a_hand_calculation(job, chapter, expected):
    printed = worked(analysed(JOBS[job]), chapter)
    assert {name: printed.get(name) for name in expected} == approx(expected, rel=3e-4)


@pytest.mark.parametrize(
    ("job", "patterns"),
    [
        ("fan", ["pillow block of cast iron", "There is no housing fit", "Ratings: FYH", "grease, sealed in"]),
        ("fan", ["Gravity.*0, 0, −1", r"rotor \| 254 \| 27.216 \| 0 \| 0 \| −266.89", "spread evenly", "Turning load"]),
        ("chain", ["Shock factor", "along one path the greatest counts"]),
        ("brake", ["1 . brake: 1.5", "Bearing A: 6208-2RS", "Life of the grease", "Good to a factor of two"]),
        ("squeezed", ["Preload: F0 = .* from the negative clearance"]),
        ("tandem", ["preload 2000 N", "in tandem share"]),
        ("tight", ["P with the radial preload", "Life L10h with preload"]),
        ("wheel", [r"Required life 50 000 km \(884.2 h\)", "As a distance: .* km"]),
        ("reliable", [r"Life a1·L10h \| 12 334 h \| ≥ 10 000 h"]),
        ("pivot", ["±10°, 30 cycles a minute", "Oscillation factor: .*rough"]),
        ("needles", ["hardened and ground shaft", "Shaft Ø20 h5"]),
        ("greased", ["Relubrication interval", "A rough estimate", "ISO VG 100, assumed", "checks the 85 °C"]),
        ("oven", ["Temperature factor: fT = 0.9"]),
        ("overheated", ["t = 300 °C . or more"]),
        ("aluminium", ["housing of aluminium", "The housing grows by"]),
    ],
)
def test_the_report_says_what_the_job_needs(job, patterns):
    text = text_of(JOBS[job])
    assert [pattern for pattern in patterns if not re.search(pattern, text)] == []


def test_the_verdict_counts_the_warnings_and_names_what_was_not_checked():
    verdict = "\n".join(lines_of(analysed(alone("HK 2016", 1500, required_life_h=1000)))[:2])
    assert re.fullmatch("All requirements are met, with 1 warning\n.*Not checked: lubrication; the shaft.*", verdict)


def test_a_selected_bearing_is_named_as_it_is_ordered():
    result = selected(running(gear_shaft(None, None), surroundings=["dirt"], required_life_h=5000))
    for support in result.supports:
        assert "2RS" in support.order_as
        assert f"Bearing {support.name}: {support.order_as}" in lines_of(result)


def test_no_key_of_the_design_file_is_printed_in_any_job():
    assert [line for design in JOBS.values() for line in lines_of(analysed(design)) if KEY.search(line)] == []


def test_a_simple_job_is_told_nothing_of_what_it_lacks():
    lines = lines_of(analysed(alone("6204", 900, options=BY_HAND, required_life_h=20_000)))
    calculation = "\n".join(lines[: lines.index("Defaults and estimates")])
    assert not re.search("(?i)grease|heat|oscillat|unbalance|shock|gravity|Temperature factor|Against", calculation)
    assert len(lines) < 100
