"""Where the addon's data files are, and the standard tables among them."""

import csv
import math
from collections.abc import Iterable
from functools import cache
from pathlib import Path

PACKAGE = Path(__file__).resolve().parent.parent
# The folder with resources/, icons/, examples/ and package.xml: inside the package once installed by pip.
ADDON = PACKAGE / "addon" if (PACKAGE / "addon").is_dir() else PACKAGE.parent
RESOURCES = ADDON / "resources"

Row = dict[str, str]


@cache
def table(name: str) -> tuple[Row, ...]:
    with open(RESOURCES / "tables" / f"{name}.csv", encoding="utf-8", newline="") as file:
        return tuple(csv.DictReader(file))


def row_for_size(rows: Iterable[Row], size: float, prefix: str = "") -> Row | None:
    """The row whose range, "over a, up to and including b", holds `size`."""
    over, up_to = f"{prefix}over_mm", f"{prefix}incl_mm"
    return next((row for row in rows if float(row[over]) < size <= float(row[up_to])), None)


def distance_to_range(row: Row, size: float, prefix: str = "") -> float:
    over, up_to = float(row[f"{prefix}over_mm"]), float(row[f"{prefix}incl_mm"])
    return max(math.nextafter(over, math.inf) - size, size - up_to, 0.0)


@cache
def column(name: str, heading: str) -> tuple[float, ...]:
    return tuple(float(row[heading]) for row in table(name))
