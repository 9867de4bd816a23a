"""The written calculation: the course examples, and that every line's numbers give its result."""

import random

import pytest
from pytest import approx

from freecad_bearings.core.catalogue.types import TYPES
from freecad_bearings.report.blocks import Table
from freecad_bearings.report.compose import compose
from freecad_bearings.report.formula import formula
from freecad_bearings.report.text import number, plain
from tests.core.designs import BY_HAND, alone, gear_shaft, generated, rod, sections, selected
from tests.report.cases import AWKWARD, example, running, with_curves
from tests.report.reading import formulas, marks_against, worked


def shows(printed, **expected):
    assert {name: printed.get(name) for name in expected} == approx(expected, rel=2e-4)


def test_course_example_1_from_reactions_to_friction():
    design = running(gear_shaft(**BY_HAND, load_factors="nearest_row"), viscosity_mm2_s=25)
    result = with_curves(design)
    shows(worked(result, "Loads"), T=-84, RAy=-448.485, RBz=654.545, FrA=706.158, FrB=742.962, RBx=-400)
    shows(worked(result, "Bearing A"), P=706.158, Creq=11527)
    bearing = worked(result, "Bearing B")
    shows(bearing, P=1136.059, Creq=18545, L10h=100444, ν1=17.918)
    assert bearing["M"] == approx(43.6, rel=0.02)
    lines = [" = ".join(map(plain, line.sides)) for line in formulas(result, "Bearing B")]
    assert "P = X·Fr + Y·Fa = 0.56 · 742.96 + 1.8 · 400 = 1136.1\u00a0N" in lines


def test_course_example_1_with_hot_oil_at_99_percent():
    design = alone("6305", 742.962, 400, options={"load_factors": "nearest_row"}, speed_rpm=1450, a23=0.8)
    shows(worked(with_curves(running(design, reliability_percent=99))), Lna=16875)
    design["options"]["life_method"] = "Lna"
    shows(worked(with_curves(running(design, population=200, required_life_h=80355.5))), Lna=80356, Nf=20)


def test_course_example_1_says_what_a_rejected_bearing_needs():
    design = alone(None, 742.962, 400, {"bore_mm": 20}, {"load_factors": "nearest_row"}, speed_rpm=1450)
    tables = [
        block for block in compose(selected(running(design, required_life_h=50000))).blocks if isinstance(block, Table)
    ]
    row = next(row for table in tables for row in table.rows if plain(row[0]) == "6304")
    assert row[2:5] == ("1136", "18\u00a0545", "16\u00a0800")


def test_the_hand_calculation_stands_beside_the_elastic_one():
    shows(worked(with_curves(gear_shaft()), "Loads"), FrA=706.158, FrB=742.962)


@pytest.mark.parametrize(
    ("force", "basic", "adjusted", "a_iso", "modified"),
    [(1710.718, 36368, 65463, 16.502, 600147), (3421.437, 4546, 8183, 4.465, 20297)],
)
def test_course_example_2_by_three_editions(force, basic, adjusted, a_iso, modified):
    design = rod(328, 25, [{"x_mm": 164, "force_N": [0, -force, 0]}], (7, 321), {"designation": "6204", "C_N": 12700})
    design = running({**design, "options": BY_HAND}, speed_rpm=1500, viscosity_mm2_s=45, contamination=0.6)
    shows(worked(with_curves(design)), ν1=20.074, κ=2.242, L10h=basic, Lna=adjusted, aISO=a_iso, Lnm=modified)


def test_course_example_3_one_bearing_for_both_seats():
    design = {
        "shaft": sections((25, 45), (65, 55), (25, 45)),
        "supports": [
            {"name": "1", "x_mm": 12.5, "axial": "floating"},
            {"name": "2", "x_mm": 102.5, "axial": "locating"},
        ],
        "loads": [{"x_mm": 52.5, "force_N": [2000, -9000, 0]}],
        "operation": {"speed_rpm": 800, "required_life_h": 10000},
        "options": BY_HAND,
    }
    result = selected(design)
    shows(worked(result, "Loads"), Fr1=5000, Fr2=4000)
    shows(worked(result, "Bearing 1: 6309"), Creq=39149)
    second = worked(result, "Bearing 2: 6309")
    assert (second["P"], second["Creq"]) == approx((5540, 43377), rel=0.005)


def test_the_checker_notices_a_wrong_line():
    line = formula("", "P = X·F_r", {"X": 0.56, "F_r": 1000.0}, 560.2)
    assert len(list(marks_against([line]))) == 1


@pytest.mark.parametrize("name", AWKWARD)
def test_every_line_adds_up_in_awkward_cases(name):
    assert list(marks_against(formulas(AWKWARD[name]()))) == []


@pytest.mark.parametrize("name", ["gearbox", "pump", "tapered-pair", "vertical-shaft"])
@pytest.mark.parametrize("supports", ["elastic", "rigid"])
def test_every_line_adds_up_in_the_examples(name, supports):
    lines = formulas(with_curves(example(name, supports=supports)))
    assert sum(bool(line.numbers) for line in lines) > 50
    assert list(marks_against(lines)) == []


def varied(seed):
    chance, design = random.Random(seed), generated(seed)
    design["options"] = {"supports": chance.choice(("elastic", "rigid")), "self_weight": chance.random() < 0.3}
    steps = [
        {"time_share": 0.25, "load_factor": k, "speed_rpm": chance.choice((0, 90, -700, 2500))}
        for k in (1, 0.2, 0, 1.3)
    ]
    return running(
        design,
        speed_rpm=chance.choice((40, 400, 1000, -3000)),
        viscosity_mm2_s=chance.choice((4, 9, 20, 150)),
        ep_additives=chance.random() < 0.4,
        reliability_percent=chance.choice((90, 97.5, 99)),
        rotation_factor=chance.choice((1, 1.2)),
        required_life_h=10000,
        population=50,
        **chance.choice(({}, {}, {"duty": steps})),
    )


def test_every_line_adds_up_and_every_balance_closes_for_all_types():
    seen = set()
    for seed in range(120):
        result = with_curves(varied(seed))
        lines = formulas(result)
        assert list(marks_against([*lines, *(formulas(result, units="us") if seed % 4 == 0 else ())])) == [], seed
        assert {plain(line.result)[0] for line in lines if line.source == "check"} <= {"0"}, seed
        seen |= {support.type for support in result.supports}
    assert seen >= set(TYPES) - {"wound_roller"}


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (706.158, "706.2"),
        (100444.4, "100 444"),
        (-0.0, "0"),
        (-0.25, "−0.25"),
        (3.9e-7, "3.9·10⁻⁷"),
        (2.5e15, "2.5·10¹⁵"),
    ],
)
def test_numbers_are_written_as_engineers_write_them(value, text):
    assert number(value).replace("\u00a0", " ") == text
