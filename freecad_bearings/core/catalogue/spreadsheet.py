"""A user's catalogue as CSV, however a spreadsheet saved it."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Any

from freecad_bearings.core.catalogue.row import (
    NUMBER_COLUMNS,
    REQUIRED_COLUMNS,
    TEXT_COLUMNS,
    Values,
    bearing_from_row,
)
from freecad_bearings.core.errors import InputError, nearest
from freecad_bearings.core.files import PathLike, read_text

MAX_ROWS = 100_000
MAX_MB = 64
_HEADER_WITHIN = 50
_BLANKS = {"", "-", "–", "—", "n/a", "na", "#n/a", "null", "none"}
# Where 12,900 cannot mean 12.9
_WHOLE_COLUMNS = ("C_N", "C0_N", "Cu_N", "limit_speed_rpm", "oil_speed_rpm", "reference_speed_rpm")
_UNITS = {"mm": ("mm",), "N": ("n",), "kg": ("kg",), "rpm": ("rpm", "r/min", "1/min"), "deg": ("deg", "°")}
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d{1,3})?")
_GROUPED = re.compile(r"[1-9]\d{0,2}([.,])\d{3}(\1\d{3})*")
_SPACES = re.compile(r"[\s'’\u200b]")


def _heading_key(text: str) -> str:
    return re.sub(r"[\W_]", "", text.lower())


_COLUMNS = {_heading_key(name): name for name in (*TEXT_COLUMNS, *NUMBER_COLUMNS)}


def read_rows(path: PathLike, key_of: Callable[[str], str]) -> tuple[list[Values], tuple[str, ...]]:
    """The checked rows, and what the user should know about how they were read."""
    name = Path(path).name
    cautions: list[str] = []
    text = read_text(path, MAX_MB, cautions)
    if text.startswith("PK\x03\x04") or "\0" in text:
        raise InputError(f"{name} is not a CSV file. Save the sheet as CSV.")
    lines, heading_line, headings = _find_table(text, name)
    # Counted on the raw text, so that a file beyond the limit is refused at once
    filled = (line for line in islice(io.StringIO(text, newline=None), heading_line, None) if line.strip(' ,;\t|"\n'))
    if next(islice(filled, MAX_ROWS, None), None):
        raise InputError(f"{name} has more rows than the limit of {MAX_ROWS}.")
    columns = _match_columns(headings, name, cautions)
    body = [(line, cells) for line, cells in lines if cells != headings and not _has_no_figures(cells, columns)]
    if not body:
        raise InputError(f"{name} has headings, but no bearings below them.")

    marks = _decimal_marks(body, columns)
    rows: dict[str, tuple[int, Values]] = {}
    for line, cells in body:
        if any(cells[len(headings) :]):
            raise InputError(
                f"{name}, line {line} has more cells than there are headings. "
                "If numbers have decimal commas, separate the cells with semicolons."
            )
        place = partial("{}, line {}, column {}".format, name, line)
        row = _read_row(cells, columns, marks, place)
        bearing_from_row(row, place)
        first_line, first = rows.setdefault(key_of(row["designation"]), (line, row))
        if first != row:
            raise InputError(
                f'{place("designation")}: "{row["designation"]}" is on line {first_line} with other figures.'
            )
    return [row for _, row in rows.values()], tuple(cautions)


def _lines(text: str, separator: str, name: str) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(text, newline=None), delimiter=separator, skipinitialspace=True)
    try:
        for cells in reader:
            yield reader.line_num, [" ".join(cell.replace("\u200b", "").split()) for cell in cells]
    except csv.Error as error:
        raise InputError(f"{name}, line {reader.line_num} cannot be read as CSV: {error}.") from None


def _find_table(text: str, name: str) -> tuple[Iterator[tuple[int, list[str]]], int, list[str]]:
    """The lines below the headings, and the headings with their line: the first where a separator finds known ones."""
    for separator in ",;\t|":
        lines = _lines(text, separator, name)
        for line, cells in islice(lines, _HEADER_WITHIN):
            if sum(_heading_key(cell) in _COLUMNS for cell in cells) >= 3:
                return lines, line, cells
    raise InputError(f"{name} has no line of headings. It needs designation, {', '.join(REQUIRED_COLUMNS)}.")


def _match_columns(headings: list[str], name: str, cautions: list[str]) -> dict[str, int]:
    columns: dict[str, int] = {}
    others = []
    for index, heading in enumerate(headings):
        known = _COLUMNS.get(_heading_key(heading))
        if known in columns:
            raise InputError(f"{name} has two columns {known}.")
        if known:
            columns[known] = index
        elif heading:
            others.append(heading)
    for required in ("designation", *REQUIRED_COLUMNS):
        if required not in columns:
            guess = nearest(required, others)
            hint = f' If "{guess[0]}" is meant, rename it, and check its unit.' if guess else ""
            raise InputError(f"{name} has no column {required}.{hint}")
    if others:
        cautions.append(f"{name} has columns that are not known and were not read: {', '.join(others)}.")
    return columns


def _has_no_figures(cells: list[str], columns: dict[str, int]) -> bool:
    """An empty row, or one with just the columns' own units. One that says kN is not passed over."""
    filled = [(name, cells[i]) for name, i in columns.items() if i < len(cells) and cells[i].lower() not in _BLANKS]
    return all(cell.strip("[]()").lower() in _units_of(name) for name, cell in filled)


def _units_of(column: str) -> tuple[str, ...]:
    return _UNITS.get(column.rpartition("_")[2], ())


def _decimal_marks(body: list[tuple[int, list[str]]], columns: dict[str, int]) -> set[str]:
    """The marks that this file uses for decimals, going by the cells that can be read in one way only."""
    indices = [index for name, index in columns.items() if name in NUMBER_COLUMNS]
    cells = {row[index] for _, row in body for index in indices if index < len(row)}
    return {found[1] for cell in cells if (found := re.search(r"([.,])\d+$", cell)) and not _GROUPED.fullmatch(cell)}


def _read_row(cells: list[str], columns: dict[str, int], marks: set[str], place: Callable[[str], str]) -> Values:
    row: dict[str, Any] = {}
    for name, index in columns.items():
        cell = cells[index] if index < len(cells) else ""
        if cell.lower() in _BLANKS:
            continue
        if name in TEXT_COLUMNS:
            row[name] = _text(cell)
        elif (number := _number(_without_unit(cell, name), marks, name in _WHOLE_COLUMNS)) is not None:
            row[name] = number
        else:
            raise InputError(f'{place(name)}: "{cell[:40]}" is not a number.')
    if "designation" not in row:
        raise InputError(f"{place('designation')} is empty.")
    return row


def _without_unit(cell: str, column: str) -> str:
    unit = next((unit for unit in _units_of(column) if cell.lower().endswith(unit)), "")
    return cell[: len(cell) - len(unit)].rstrip()


def _text(cell: str) -> str:
    """Undoes what spreadsheets do to text that looks like a number: '6204, ="6204" and 6204.0."""
    found = re.fullmatch(r"""'(\d.*)|="(.*)"|(\d+)[.,]0+""", cell)
    return next(filter(None, found.groups()), cell) if found else cell


def _number(cell: str, marks: set[str], whole: bool) -> float | None:
    if not _NUMBER.fullmatch(cell) or _GROUPED.fullmatch(cell):
        cell = _SPACES.sub("", cell).replace("−", "-")
        grouped = _GROUPED.fullmatch(cell)
        if grouped and (grouped[2] or (whole and grouped[1] not in marks)):
            cell = cell.replace(grouped[1], "")
        elif "," in cell and "." in cell:
            cell = cell.replace(min(",.", key=cell.index), "")
        cell = cell.replace(",", ".")
    return float(cell) if _NUMBER.fullmatch(cell) else None
