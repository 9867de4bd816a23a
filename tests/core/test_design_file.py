import copy
import json
import math
from pathlib import Path

import jsonschema
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from freecad_bearings.core import InputError, analyze, read_design, select
from freecad_bearings.core.design import keys
from freecad_bearings.core.resources import ADDON, RESOURCES
from tests.core.designs import alone, analysed, gear_shaft, generated, sections

EXAMPLES = sorted((ADDON / "examples").glob("*.json"))
SCHEMA = jsonschema.Draft202012Validator(json.loads((RESOURCES / "design.schema.json").read_text(encoding="utf-8")))


def changed(design, path, value):
    design = place = copy.deepcopy(design)
    *steps, last = [int(step) if step.isdigit() else step for step in path.split(".")]
    for step in steps:
        place = place[step]
    place[last] = value
    return design


@pytest.mark.parametrize(
    ("path", "value", "words"),
    [
        ("operation.sped_rpm", 5, r"operation\.sped_rpm.*Did you mean speed_rpm"),
        ("format", 2, "format is newer"),
        ("shaft.sections.1.length_mm", -5, r"sections\[1\]\.length_mm is -5; it must be positive"),
        ("shaft.sections.1.bore_mm", 40, "bore_mm is 40.*32 mm"),
        ("shaft.model", "a.step", "sections and model"),
        ("supports.1.x_mm", 900, "x_mm is 900.*345.5"),
        ("supports.1.x_mm", 7, "A and B have the same x_mm"),
        ("supports.1.x_mm", "337,0", "without quotes"),
        ("supports.1.x_mm", True, "must be a number, not true"),
        ("supports.1.name", "A", "Each needs its own"),
        ("supports.1.axial", "floating", r'towards \+x with 400 N.*"locating"'),
        ("supports.1.axial", "-x", r"towards \+x"),
        ("supports.1.axial", "locatng", "Did you mean locating"),
        ("supports.1.bearing", "51205", "at least two"),
        ("supports.1.bearing", "63O5", "63O5.*Did you mean 6305"),
        ("supports.1.bearing", {"designation": "6305", "C_N": 23.4}, "C_N is 23.4.*not kN"),
        ("supports.1.bearing", {"type": "deep_groove_ball"}, r"bearing\.bore_mm is missing"),
        ("supports.1.fit", {"shaft": "k55"}, r"fit\.shaft.*k5"),
        ("supports.1.series", ["6x"], "catalogue lacks"),
        ("supports.1.types", ["tapered"], "Did you mean tapered_roller"),
        ("supports.1.radial_N", 5, "no shaft"),
        ("supports.1.axial_preload_N", 500, "needs a pair"),
        ("loads.0.force_N", [1, 2], "force_N must have 3 numbers"),
        ("loads.0.force_N", [1, 2, math.nan], r"force_N\[2\] must be a finite number"),
        ("loads.0.gear", {"pitch_diameter_mm": 50}, "gear needs a torque"),
        ("loads.0.balances_torque", True, "only one may have balances_torque"),
        ("loads.1.torque_Nm", 0, "torque_Nm and balances_torque"),
        ("operation.speed_rpm", None, "speed_rpm is missing"),
        ("operation.speed_rpm", math.inf, "finite"),
        ("operation.reliability_percent", 50, "at least 90"),
        ("operation.lubricant", "SAE 30", "ISO VG 68"),
        ("operation.duty", [{"time_share": 0}], "time_share above 0"),
        ("options.life_method", "Lnm", "viscosity_mm2_s"),
        ("shaft.sections", [{"length_mm": 1, "diameter_mm": 9}] * 2001, "2001 items; the limit is 2000"),
        ("supports", [{"x_mm": x} for x in range(21)], "the limit is 20"),
        ("loads", [{"x_mm": 1}] * 501, "the limit is 500"),
        ("operation.duty", [{"time_share": 1}] * 1001, "the limit is 1000"),
    ],
    ids=lambda value: str(value)[:24],
)
def test_bad_input_is_named(path, value, words):
    with pytest.raises(InputError, match=words):
        analysed(changed(gear_shaft(), path, value))


def test_a_design_at_every_limit_is_analysed():
    design = {
        "shaft": sections(*[(2, 40 + i % 100 * 0.02) for i in range(2000)]),
        "supports": [
            {"x_mm": 1 + 200 * i, "axial": "floating" if i else "locating", "bearing": "6208"} for i in range(20)
        ],
        "loads": [{"x_mm": 7.9 * i, "force_N": [1, 100, 0], "mass_kg": 0.1} for i in range(500)],
        "operation": {"speed_rpm": 500, "duty": [{"time_share": 1, "speed_rpm": 100 + i} for i in range(1000)]},
    }
    assert sum(support.reaction_N[1] for support in analysed(design).supports) == pytest.approx(-50_000)


def test_the_input_is_not_changed():
    design = gear_shaft()
    analysed(design)
    assert design == gear_shaft()


def test_names_may_be_typed_loosely():
    loose = changed(
        changed(gear_shaft(6204, " 6305 "), "supports.1.axial", "Locating"), "supports.0.fit", {"shaft": "K5"}
    )
    assert analysed(loose).supports[1] == analysed(gear_shaft()).supports[1]


def test_each_default_that_is_used_is_listed():
    listed = " ".join(analysed(gear_shaft(shear=False)).assumptions)
    assert "youngs_modulus_MPa = 210000" in listed and "options.shear" not in listed


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_any_usual_encoding_reads_the_same(tmp_path, encoding, line_end):
    design = gear_shaft() | {"name": "Käyttöakseli Ø32"}
    text = json.dumps(design, indent=1, ensure_ascii=False).replace("\n", line_end)
    (tmp_path / "wałek 1.json").write_bytes(text.encode(encoding))
    found = read_design(tmp_path / "wałek 1.json")
    assert found == read_design(design) and bool(found.cautions) == (encoding == "cp1252")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('{"format": 1,\n"loads": [1,\n]}', "line 2: remove the trailing comma"),
        ('{"a": {"b": 1},\r\n"c": {"b": "{",\r\n"b": 2}}', 'line 3: duplicate key "b"'),
        ('{\n"format": 1,5}', "line 2.*decimal point"),
        ("{\n// mine\n}", "line 2.*no comments"),
        ('{"format": 1', "ends too early"),
        ('{"format": NaN}', "format must be a finite number"),
        ("", "is empty"),
        ("[]", "one object"),
        ("[" * 100_000, "nested too deeply"),
        (" " * 6_000_000, "limit of 5 MB"),
    ],
    ids=range(10),
)
def test_a_broken_file_is_named_by_line(tmp_path, text, words):
    (tmp_path / "design.json").write_text(text, newline="")
    with pytest.raises(InputError, match=words):
        read_design(tmp_path / "design.json")


def test_the_sample_of_format_1_still_reads_whole():
    result = analyze(read_design(Path(__file__).with_name("design-format-1.json")))
    assert [support.bearing for support in result.supports] == ["7206 B", "own 30", "6206-2RS C3"]
    assert [load.kind for load in result.shaft.loads] == ["pulley", "gear", "force"]
    assert len(result.supports[0].rating.steps) == 2


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_the_examples_pass_with_no_warning(path):
    SCHEMA.validate(json.loads(path.read_text(encoding="utf-8")))
    if path.stem != "only-loads":  # it has no shaft yet; test_sizing.py finds one
        assert [finding.message for finding in select(read_design(path)).findings if finding.level != "note"] == []


def places_in(data, key, path=""):
    """Every key that the table allows in the objects that `data` has."""
    if isinstance(data, list):
        children = [(str(i), item, key.keys[0]) for i, item in enumerate(data)]
    else:
        children = [(child.name, data.get(child.name), child) for child in key.keys] if isinstance(data, dict) else []
    for name, item, child in children:
        yield path + name, child
        yield from places_in(item, child, f"{path}{name}.")


SEEDS = [
    json.loads(path.read_text(encoding="utf-8"))
    for path in [*EXAMPLES, Path(__file__).with_name("design-format-1.json")]
]
SEEDS += [
    generated(3),
    alone({"designation": "22206", "geometry": {}}, 900, 100, viscosity_mm2_s=9),
    alone("30206", 900, 900),
]
ODD = st.sampled_from(
    [None, True, "", "x", "6204", [], {}, [0, 0, 0], [[]], 0, -1, 0.5, 3, 1e-300, 1e300, 10**400, math.nan]
)


@st.composite
def mutated(draw):
    design = draw(st.sampled_from(SEEDS))
    path, key = draw(st.sampled_from(list(places_in(design, keys.DESIGN))))
    allowed = st.sampled_from([*key.choices, key.low, key.high]) | st.floats(max(key.low, -500), min(key.high, 500))
    return changed(design, path, draw(ODD | allowed))


@settings(max_examples=500, derandomize=True, deadline=None, database=None)
@given(mutated())
def test_a_mutated_design_gives_a_result_or_a_clear_error(design):
    try:
        result = select(read_design(design))
    except InputError as error:
        assert len(str(error)) > 15
    else:
        json.dumps(result.to_dict(), allow_nan=False)


@settings(max_examples=300, derandomize=True, deadline=None, database=None)
@given(mutated())
def test_the_schema_accepts_all_that_the_reader_does(design):
    try:
        read_design(design)
    except InputError:
        return
    SCHEMA.validate(design)


@pytest.mark.parametrize(
    ("path", "value"),
    [
        ("operation.sped_rpm", 5),
        ("loads.0.force_N", [1]),
        ("supports.0.axial", "up"),
        ("operation.a23", -1),
        ("operation", None),
    ],
)
def test_the_schema_refuses_what_the_reader_does(path, value):
    design = changed(gear_shaft(), path, value)
    assert not SCHEMA.is_valid(design)
    with pytest.raises(InputError):
        read_design(design)
