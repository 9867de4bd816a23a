import json
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from freecad_bearings.core import InputError, analyze, read_catalogue, read_design
from freecad_bearings.core.catalogue.catalogue import credit_for
from freecad_bearings.core.catalogue.suffix import order_as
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
        ("6805", "61805", "open", None),
        ("68052RS", "61805-2RS", "sealed", None),
        ("688ZZ", "688 ZZ", "shielded", None),
        ("688-2Z MC4", "688-2Z MC4", "shielded", "MC4"),
        ("NU206MC3", "NU 206 M C3", "open", "C3"),
        ("6252RS", "625-2RS", "sealed", None),
        ("6252-RS", "6252-RS", "sealed", None),
        ("603-2Z", "603-2Z", "shielded", None),
        ("R1-4", "R1-4", "open", None),
        ("R14", "R14", "open", None),
        ("LM11949/10", "LM 11949/LM 11910", "open", None),
        ("25580/20", "25580/25520", "open", None),
        ("HR30210J", "30210 J", "open", None),
        ("4T-30306D", "31306", "open", None),
        ("7310B.TVP.UA", "7310 B TVP UA", "open", None),
        ("7006A5", "7006 AC", "open", None),
        ("7006 ACD", "7006 AC D", "open", None),
        ("B7006-E-T-P4S", "7006 AC T P4S", "open", None),
        ("ucp205-16", "UCP 205-16", "sealed", None),
        ("KFL08", "UFL 08", "sealed", None),
    ],
)
def test_designations_as_people_type_them(typed, designation, closure, clearance):
    bearing = read_catalogue().find(typed)
    assert (bearing.designation, bearing.suffix.closure, bearing.suffix.clearance) == (designation, closure, clearance)
    assert read_catalogue().find(bearing.designation) == bearing


@pytest.mark.parametrize(
    ("typed", "meant"),
    [("62O4", "6204"), ("7206", "7206 B"), ("62200", "6220"), ("NU 2O6", "NU 206")],
)
def test_near_misses_get_suggestions_and_are_never_guessed(typed, meant):
    with pytest.raises(InputError, match=f"Did you mean.* {meant}"):
        read_catalogue().find(typed)


@pytest.mark.parametrize("typed", ["7206 A", "7306 C", "706 AC", "706 ACB", "7206 E", "32210 B", "30306 C", "32206 D"])
def test_another_contact_angle_is_neither_accepted_nor_suggested(typed):
    with pytest.raises(InputError, match="only with another contact angle") as error:
        read_catalogue().find(typed)
    assert "Did you mean" not in str(error.value)


@pytest.mark.parametrize("typed", ["S6205", "7006 CE", "7206 B DB", "3305 D", "3780/3720 X", "62205", "UCP 205-17"])
def test_other_steels_insides_sets_and_bores_are_refused(typed):
    with pytest.raises(InputError, match="not in the catalogue"):
        read_catalogue().find(typed)


def test_the_credit_says_whose_ratings_are_used():
    text = " ".join(credit_for(map(read_catalogue().find, ["HR30210J", "SKF 6205", "UCP206", "688"])))
    assert "HR30210J is rated as SKF 30210" in text and "6205 is rated" not in text
    assert all(f"{maker} published" in text for maker in ("SKF", "FYH", "Koyo", "NSK"))


@pytest.mark.parametrize(
    ("typed", "clearance", "ordered"),
    [
        ("6205", "CN", "6205"),
        ("6205-2RS", "C3", "6205-2RS C3"),
        ("6205/C3", "C3", "6205 C3"),
        ("6205 C3", None, "6205 C3"),
        ("6205 C3", "C4", "6205 C4"),
        ("6205 CN", "CN", "6205"),
        ("688ZZ", "MC3", "688 ZZ"),
        ("HK 2016", "F8/h5", "HK 2016"),
    ],
)
def test_the_order_names_the_class_once(typed, clearance, ordered):
    assert order_as(read_catalogue().find(typed), clearance) == ordered


def test_a_users_catalogue_may_use_every_column(tmp_path):
    own = read(
        tmp_path,
        "designation,type,bore_mm,outside_mm,width_mm,C_N,C0_N,limit_speed_rpm,closure,aliases,flange_outside_mm,"
        "outer_width_mm,load_centre_mm\n"
        "Idler 8,deep groove ball,8,22,7,3000,1300,9000,Seals,I-8; Roller 8,25,,\n"
        "UC 205,insert ball,25,52,34,12000,7000,5000,seals,,,17,14.3\n"
        "BK 2016,needle drawn cup,20,26,16,12000,20000,,,,,,\n"
        "6205 C3,deep groove ball,25,52,15,14000,7800,,,,,,\n",
    )
    idler, unit = own.find("roller8"), own.find("UCP205")
    assert (idler.designation, idler.suffix.closure, idler.limit_speed_rpm) == ("Idler 8", "sealed", 9000)
    assert (idler.flange_outside, unit.C, unit.extent(-1)) == (25, 12000, pytest.approx((-19.7, 14.3)))
    assert own.find("BK2016").shaft_is_raceway and order_as(own.find("6205 C3"), "C3") == "6205 C3"
    with pytest.raises(InputError, match="line 2, column closure"):
        read(tmp_path, CLEAN.replace("f0", "closure"))


def test_a_users_row_serves_for_its_closed_forms_and_is_credited_to_no_publication(tmp_path):
    row = "688,deep_groove_ball,8,16,5,700,300,NSK 688"
    own = read(tmp_path, f"designation,type,bore_mm,outside_mm,width_mm,C_N,C0_N,rated_as\n{row}")
    assert (own.find("688ZZ").C, own.find("688-2RS").C, credit_for([own.find("688")])) == (700, 700, ())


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
