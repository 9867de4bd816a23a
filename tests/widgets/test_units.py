import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from freecad_bearings.core import InputError
from freecad_bearings.gui.widgets.units import IMPERIAL, Units, dimension_of

ENGLISH, GERMAN, AMERICAN = Units(), Units(point=","), Units(IMPERIAL)


@pytest.mark.parametrize("units", [ENGLISH, GERMAN])
@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1,5", 1.5),
        ("1.5", 1.5),
        (",5", 0.5),
        ("0,125", 0.125),
        ("1234,567", 1234.567),
        ("−2,25", -2.25),
        ("20 000", 20_000),
        ("1,234.5", 1234.5),
        ("1.234,5", 1234.5),
        ("1,000,000", 1e6),
        ("2e3", 2000),
        ("1,5 kN", 1500),
        ("2KN", 2000),
        ("100 lbf", 444.82216152605),
    ],
)
def test_numbers_as_people_type_them(units, text, value):
    assert units.parse(text, "N") == value


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("2*1500", 3000),
        ("100 + 20*3", 160),
        ("-(10+5)/3", -5),
        ("12/3/4", 1),
        ("1 500/2", 750),
        ("2*1,5 kN", 3000),
        ("2 kN*3 - 500", 5500),
        ("(1+2) kN", 3000),
        ("1/2 kN", 500),
        ("3*2^2", 12),
        ("100*pi", 314.15926535898),
        ("100-20/2", 90),
    ],
)
def test_arithmetic(text, value):
    assert ENGLISH.parse(text, "N") == value


def test_what_could_be_thousands_is_read_only_in_the_users_own_notation():
    assert ENGLISH.parse("1.500") == GERMAN.parse("1,500") == 1.5
    for units, text in ((ENGLISH, "1,500"), (GERMAN, "1.500")):
        with pytest.raises(InputError, match="could mean"):
            units.parse(text)


@pytest.mark.parametrize(
    "text",
    [
        "",
        "-",
        "abc",
        "1,5,0",
        "1 5",
        "1..5",
        "nan",
        "inf",
        "1e999",
        "1/0",
        "5 mm",
        "5 mN",
        "2*",
        "(1",
        "2 N*3 N",
        "6/2.5 N",
        "9^999",
        "1-1/4",
        "2**3",
        "(" * 500,
    ],
)
def test_anything_else_is_refused(text):
    with pytest.raises(InputError):
        ENGLISH.parse(text, "N")


@pytest.mark.parametrize(
    ("text", "dimension", "value"),
    [
        ("3", "mm", 76.2),
        ('1 1/4"', "mm", 31.75),
        ("25 mm", "mm", 25),
        ("212", "C", 100),
        ("60 C", "C", 60),
        ("-40 F", "C", -40),
        ("32", "C", 0),
        ("1 + 5 mm", "mm", 30.4),
        ("2*3 N*m", "Nm", 6),
        ("20 mm2/s", "mm2_s", 20),
        ("1", "g_mm", 720.0779),
        ("9", "K", 5),
        ("1", "kW", 0.7457),
        ("1", "MPa", 6.894757),
        ("1 lbf ft", "Nm", 1.355818),
        ("50 Nm", "Nm", 50),
        ("1450 1/min", "rpm", 1450),
    ],
)
def test_the_users_units_and_typed_ones(text, dimension, value):
    assert AMERICAN.parse(text, dimension) == pytest.approx(value, rel=1e-6)


@settings(derandomize=True, database=None, deadline=None)
@given(st.floats(-1e9, 1e9), st.sampled_from([ENGLISH, GERMAN, AMERICAN]), st.sampled_from(["mm", "N", "Nm", ""]))
def test_what_is_shown_reads_back(value, units, dimension):
    assert units.parse(units.number(value, dimension), dimension) == pytest.approx(value, rel=1e-6, abs=1e-9)
    assert units.parse(units.text(value, dimension), dimension) == pytest.approx(value, rel=1e-2, abs=1e-9)


def test_figures():
    shown = [GERMAN.text(value, "h") for value in (0.1 + 0.2, 1234.5, 63_449, float("inf"), None)]
    assert [text.replace("\u00a0", " ") for text in shown] == ["0,3 h", "1230 h", "63 400 h", "∞ h", "–"]


def test_a_key_names_its_dimension():
    paths = ("force_N.2", "moment_Nm.0", "gear.module_mm", "viscosity_mm2_s", "material.density_kg_m3", "factor")
    assert list(map(dimension_of, paths)) == ["N", "Nm", "mm", "mm2_s", "kg_m3", ""]
