import json
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from freecad_bearings.core import InputError, analyze, read_catalogue, read_design
from tests.core.designs import alone

SAMPLE = Path(__file__).with_name("catalogue-format-1.csv")
CLEAN = SAMPLE.read_text()
EUROPEAN = CLEAN.replace(",", ";").replace(".", ",")
NAMES = ("62/22", "6204", "NJ 2/22")


def read(folder, text, encoding="utf-8"):
    (folder / "own.csv").write_bytes(text.encode(encoding))
    return read_catalogue(folder / "own.csv")


@pytest.mark.parametrize(
    ("typed", "designation", "closure", "clearance"),
    [
        ("nu206", "NU 206", "open", None),
        ("NU-206 ECP/C3", "NU 206 ECP C3", "open", "C3"),
        ("6205-2RS C3", "6205-2RS C3", "sealed", "C3"),
        ("62052rs1", "6205-2RS1", "sealed", None),
        ("SKF 6205–2RSH/C4", "6205-2RSH C4", "sealed", "C4"),
        ("6204.2Z", "6204-2Z", "shielded", None),
        ("6204ZZ", "6204-ZZ", "shielded", None),
        ("7206b", "7206 B", "open", None),
    ],
)
def test_designations_as_people_type_them(typed, designation, closure, clearance):
    bearing = read_catalogue().find(typed)
    assert (bearing.designation, bearing.suffix.closure, bearing.suffix.clearance) == (designation, closure, clearance)
    assert read_catalogue().find(bearing.designation) == bearing


@pytest.mark.parametrize(
    ("typed", "meant"),
    [("62O4", "6204"), ("7206", "7206 B"), ("1206 K", "1206"), ("62200", "6220"), ("NU 2O6", "NU 206")],
)
def test_near_misses_get_suggestions_and_are_never_guessed(typed, meant):
    with pytest.raises(InputError, match=f"Did you mean.* {meant}"):
        read_catalogue().find(typed)


def test_the_users_rows_take_precedence_and_missing_figures_are_estimated():
    own = read_catalogue(SAMPLE)
    assert (own.find("6204").C, read_catalogue().find("6204").C, own.find("6205").C) == (12700, 13500, 14800)
    assert (own.find("62/22-2Z").Cu, own.find("nj2/22").flanges) == (pytest.approx(6800 / 22), "NJ")
    assert "Cu = 309 N" in " ".join(analyze(read_design(alone("62/22", 500), own)).assumptions)


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (EUROPEAN, "utf-8-sig"),
        (CLEAN.replace("rpm\n", "rpm\n,,,mm,mm,mm,[N],[N],-,kg,r/min\n").replace("12700", "12700 N"), "utf-8"),
        (CLEAN.replace(",", "\t").replace("\n", "\r\n"), "utf-16"),
        ("Lager, Größe 2026;;\n\n" + EUROPEAN.replace("\n", "\n;;;\n"), "cp1252"),
        ("sep=;\r" + EUROPEAN.replace("\n", "\r"), "utf-8"),
        (EUROPEAN.replace("12900", "12\u00a0900").replace("6800", "6 800").replace("14000", "14.000"), "utf-8"),
        (EUROPEAN.replace("12900", "12.900,00").replace("23000", "2,3E+04"), "utf-8"),
        (CLEAN.replace("12900", '"12,900"').replace(",,", ",-,"), "utf-8"),
        (
            CLEAN.upper().replace("DEEP_GROOVE_BALL", " Deep groove ball bearing ").replace("BORE_MM", "Bore (mm)"),
            "utf-8",
        ),
    ],
    ids=range(9),
)
def test_however_a_spreadsheet_saved_it(tmp_path, text, encoding):
    found, clean = read(tmp_path, text, encoding), read_catalogue(SAMPLE)
    assert [found.find(name) for name in NAMES] == [clean.find(name) for name in NAMES]


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("12700", "12.7", "line 3, column C_N is 12.7.*not kN"),
        ("6800", "six", 'line 2, column C0_N: "six" is not a number'),
        ("6800", "nan", "line 2, column C0_N"),
        ("26000", "", "line 4, column C_N is missing"),
        ("0.119", "119", "line 2, column mass_kg.*the unit is kg"),
        ("22,50,14,", "50,22,14,", "line 2, column outside_mm"),
        ("cylindrical_roller", "needle", "line 4, column type"),
        ("13.5", "13,5", "line 2 has more cells"),
        ("6204,", "62/22,", "line 3.*on line 2 with other figures"),
        ("C_N", "C_kN", 'no column C_N. If "C_kN"'),
        (CLEAN, "a,b\n1,2\n", "no line of headings"),
        (CLEAN, CLEAN + "6204,\n" * 99_998, "limit of 100000"),
    ],
    ids=range(12),
)
def test_a_bad_row_is_named_by_line_and_column(tmp_path, old, new, words):
    with pytest.raises(InputError, match=words):
        read(tmp_path, CLEAN.replace(old, new))


def test_a_column_that_is_not_read_is_reported(tmp_path):
    catalogue = read(tmp_path, CLEAN.replace("f0", "Cu_kN"))
    assert any("Cu_kN" in finding.message for finding in analyze(read_design(alone("6204", 500), catalogue)).findings)


@settings(max_examples=300, derandomize=True, deadline=None, database=None)
@given(
    st.sampled_from([CLEAN, EUROPEAN]),
    st.integers(0, len(CLEAN)),
    st.integers(0, 4),
    st.text('019,.;"-e \n\0é', max_size=4),
)
def test_a_mutated_catalogue_gives_a_result_or_a_clear_error(tmp_path_factory, text, at, cut, inserted):
    try:
        catalogue = read(tmp_path_factory.getbasetemp(), text[:at] + inserted + text[at + cut :])
    except InputError as error:
        assert "own.csv" in str(error)
    else:
        for bearing in catalogue.with_bore(22):
            json.dumps(analyze(read_design(alone(bearing.designation, 900), catalogue)).to_dict(), allow_nan=False)
