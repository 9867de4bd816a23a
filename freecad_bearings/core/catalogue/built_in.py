"""The rows of the built-in bearings, and housed units made from their inserts' rows."""

import csv
from collections import ChainMap
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from typing import Any, cast

from freecad_bearings.core.catalogue.bearing import HousedUnit
from freecad_bearings.core.catalogue.row import BUILT_IN, TEXT_COLUMNS, UNIT, Values
from freecad_bearings.core.catalogue.types import type_named
from freecad_bearings.core.resources import RESOURCES, Row


class _Line(Mapping[str, Any]):
    """Converts a cell when it is asked for, since one run needs few of the rows."""

    __slots__ = ("_cells", "_columns")

    def __init__(self, columns: dict[str, int], cells: list[str]) -> None:
        self._columns, self._cells = columns, cells

    def __getitem__(self, name: str) -> Any:
        if not (text := self._cells[self._columns[name]]):
            raise KeyError(name)
        return text if name in TEXT_COLUMNS else float(text)

    def __iter__(self) -> Iterator[str]:
        return (name for name, text in zip(self._columns, self._cells, strict=True) if text)

    def __len__(self) -> int:
        return sum(map(bool, self._cells))


@cache
def standard_rows() -> tuple[Values, ...]:
    with open(RESOURCES / "bearing_ratings.csv", encoding="utf-8", newline="") as file:
        lines = csv.reader(file)
        columns = {name: index for index, name in enumerate([*next(lines), BUILT_IN])}
        return tuple(_Line(columns, [*cells, "1"]) for cells in lines)


@cache
def _housings() -> dict[str, list[Row]]:
    """By the insert that they hold."""
    housings: dict[str, list[Row]] = {}
    with open(RESOURCES / "housed_units.csv", encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file):
            housings.setdefault(row["insert"].replace(" ", ""), []).append(row)
    return housings


def unit_rows(rows: Iterable[Values]) -> Iterator[Values]:
    """An inch insert such as UC 205-16 goes into the housings of the metric one, to make a UCP 205-16."""
    for insert in rows:
        metric, dash, inch = insert["designation"].partition("-")
        housings = _housings().get(metric.replace(" ", "").upper())
        if housings and (inch.isdigit() or not dash) and type_named(insert["type"], "type").set_screws:
            yield from (_unit_row(insert, housing, dash + inch) for housing in housings)


def _unit_row(insert: Values, housing: Row, inch_code: str) -> Values:
    unit = HousedUnit(
        form=cast(Any, housing["kind"]),
        material=housing["housing"].replace("_", " "),
        insert=insert["designation"],
        dimensions_as=housing["dimensions_as"],
        centre_height=float(housing["centre_height_mm"]),
        bolts=int(housing["bolts"]),
        bolt=housing["bolt"],
        bolt_spacing=float(housing["bolt_spacing_mm"]),
        bolt_hole=float(housing["bolt_hole_mm"]),
        slot_length=float(housing["slot_length_mm"] or 0) or None,
        length=float(housing["length_mm"]),
        width=float(housing["width_mm"]),
        height=float(housing["height_mm"]),
        base=float(housing["base_mm"]),
    )
    # A housing weighs about twice as much as its insert.
    mass = float(housing["mass_kg"] or 3 * insert.get("mass_kg", 0))
    name = housing["designation"]
    own = {"designation": name + inch_code, "series": name.partition(" ")[0], "mass_kg": mass, "aliases": ""}
    return ChainMap(own | {UNIT: unit}, cast(Any, insert))
