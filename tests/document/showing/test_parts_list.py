import csv

import pytest

from freecad_bearings import document as bearings
from freecad_bearings.core import InputError
from freecad_bearings.document.showing.drawing.parts import Item, write_csv
from tests.document import designs


def rows_in(path, separator=","):
    with open(path, encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file, delimiter=separator))


@pytest.mark.parametrize("separator", [",", ";"])
def test_the_file_has_the_parts_and_needs_no_page(document, tmp_path, separator):
    analysis = designs.analysed(designs.table_shaft(document))
    bearings.set_values(analysis, {"name": 'Welle "Ä", 2; neu'})
    count = len(document.Objects)
    bearings.export_parts_list(analysis, tmp_path / "parts.csv", separator)
    assert (tmp_path / "parts.csv").read_bytes().startswith(b"\xef\xbb\xbfItem")
    assert rows_in(tmp_path / "parts.csv", separator)[1:] == [
        ["1", "1", "Shaft", 'Welle "Ä", 2; neu', "Ø40 × 200"],
        ["2", "2", "Deep groove ball bearing", "6205", "at A, B"],
    ]
    assert len(document.Objects) == count
    with pytest.raises(InputError, match="cannot be written"):
        bearings.export_parts_list(analysis, tmp_path / "missing" / "parts.csv")
    with pytest.raises(InputError, match="separator"):
        bearings.export_parts_list(analysis, tmp_path / "parts.csv", "")


@pytest.mark.parametrize(
    ("typed", "written"),
    [
        ("=1+1", "'=1+1"),
        ("\t @SUM(A1)", "'@SUM(A1)"),
        ("-x side", "'-x side"),
        ("+49", "'+49"),
        ("a;=1+1", "a;'=1+1"),
        ("a\r\n=1", "a =1"),
        ("02474", "'02474"),
        ("3/4", "'3/4"),
        ("1E5", "'1E5"),
        ("6205", "6205"),
        ("6205-2RS", "6205-2RS"),
    ],
)
def test_what_a_spreadsheet_would_run_or_change_stays_text(tmp_path, typed, written):
    write_csv([Item("Shaft", typed)], tmp_path / "parts.csv", ",")
    assert rows_in(tmp_path / "parts.csv")[1][3] == written
