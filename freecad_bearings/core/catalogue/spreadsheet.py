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
_WHOLE_COLUMNS = ("C_N", "C0_N", "Cu_N", "limit_speed_rpm")  # where 12,900 cannot mean 12.9
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d{1,3})?")
_GROUPED = re.compile(r"[1-9]\d{0,2}([.,])\d{3}(\1\d{3})*")
_SPACES = re.compile(r"[\s'’\u200b]")


def _heading_key(text: str) -> str:
    return re.sub(r"[\W_]", "", text.lower())


_COLUMNS = {_heading_key(name): name for name in (*TEXT_COLUMNS, *NUMBER_COLUMNS)}


def read_rows(path: PathLike, key_of: Callable[[str], str]) -> tuple[list[Values], tuple[str, ...]]:
    """The checked rows, and what the user should know about how they were read."""
    name = Path(path).name
    text, guessed = read_text(path, MAX_MB)
    if text.startswith("PK\x03\x04") or "\0" in text:
        raise InputError(f"{name} is not a CSV file. Save the sheet as CSV.")
    if max(text.count("\n"), text.count("\r")) > MAX_ROWS + _HEADER_WITHIN:
        raise InputError(f"{name} has more rows than the limit of {MAX_ROWS}.")
    lines, headings = _find_table(text, name)
    columns, cautions = _match_columns(headings, name)
    body = [(line, cells) for line, cells in lines if any(cells) and cells != headings]
    if not body or len(body) > MAX_ROWS:
        raise InputError(f"{name} has {len(body)} bearings; it must have from 1 to {MAX_ROWS}.")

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
    if guessed and not all(row["designation"].isascii() for _, row in rows.values()):
        cautions.append(
            f"{name} is not Unicode and was read as Windows-1252. If names look wrong, save it as CSV UTF-8."
        )
    return [row for _, row in rows.values()], tuple(cautions)


def _lines(text: str, separator: str, name: str) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(text, newline=None), delimiter=separator, skipinitialspace=True)
    try:
        for cells in reader:
            yield reader.line_num, [" ".join(cell.replace("\u200b", "").split()) for cell in cells]
    except csv.Error as error:
        raise InputError(f"{name}, line {reader.line_num} cannot be read as CSV: {error}.") from None


def _find_table(text: str, name: str) -> tuple[Iterator[tuple[int, list[str]]], list[str]]:
    """The lines below the headings, and the headings: the first line in which some separator finds known ones."""
    for separator in ",;\t|":
        lines = _lines(text, separator, name)
        for _, cells in islice(lines, _HEADER_WITHIN):
            if sum(_heading_key(cell) in _COLUMNS for cell in cells) >= 3:
                return lines, cells
    raise InputError(f"{name} has no line of headings. It needs designation, {', '.join(REQUIRED_COLUMNS)}.")


def _match_columns(headings: list[str], name: str) -> tuple[dict[str, int], list[str]]:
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
    return columns, [f"{name}: these columns are not known and were not read: {', '.join(others)}."] if others else []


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
        elif (number := _number(cell, marks, name in _WHOLE_COLUMNS)) is not None:
            row[name] = number
        else:
            raise InputError(f'{place(name)}: "{cell[:40]}" is not a number.')
    if "designation" not in row:
        raise InputError(f"{place('designation')} is empty.")
    return row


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
