"""A set of bearings, looked up by designation as people type it, or by bore."""

import csv
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import replace
from functools import cache, cached_property

from freecad_bearings.core.catalogue.bearing import Bearing, Suffix
from freecad_bearings.core.catalogue.row import TEXT_COLUMNS, Values, bearing_from_row
from freecad_bearings.core.catalogue.suffix import parse_suffix
from freecad_bearings.core.errors import InputError, nearest
from freecad_bearings.core.files import PathLike
from freecad_bearings.core.resources import RESOURCES

CREDIT = (
    'Ratings are those that SKF published in "Rolling bearings" (publication 17000, 2018). SKF has no part in this '
    "project. Confirm a rating with your supplier: other makers' C differ by 10 % and more."
)


def same_size(seat: float, bore: float) -> bool:
    """A seat drawn anywhere in the usual tolerance zones, such as 19.99 mm, takes the nominal bore."""
    return abs(seat - bore) <= 0.035 + 0.0006 * bore


def lookup_key(designation: str) -> str:
    return re.sub(r"[ \-._]", "", _plain(designation))


def _plain(text: str) -> str:
    """Upper case, with the dashes and spaces of word processors made ordinary."""
    return " ".join(re.sub("[‐-―−]", "-", unicodedata.normalize("NFKC", text)).upper().split())


class Catalogue:
    """Later rows take precedence over earlier ones of the same designation."""

    def __init__(self, rows: Iterable[Values], cautions: tuple[str, ...] = ()) -> None:
        self._rows = {lookup_key(row["designation"]): row for row in rows}
        self._built: dict[str, Bearing] = {}
        self.cautions = cautions

    @property
    def bearings(self) -> tuple[Bearing, ...]:
        return tuple(map(self._bearing, self._rows))

    @property
    def bores(self) -> list[float]:
        return sorted(self._by_bore)

    @cached_property
    def series(self) -> set[str]:
        return {row.get("series") or self._bearing(key).series for key, row in self._rows.items()} - {""}

    def with_bore(self, diameter: float) -> list[Bearing]:
        bores = [bore for bore in self._by_bore if same_size(diameter, bore)]
        return [self._bearing(key) for bore in bores for key in self._by_bore[bore]]

    def find(self, designation: str, where: str = "bearing") -> Bearing:
        found = self._split(designation)
        if found is None:
            raise InputError(f"{where}: {self.why_unknown(designation)}")
        bearing = self._bearing(found[0])
        return replace(bearing, suffix=found[1]) if found[1].text else bearing

    def row(self, designation: str) -> tuple[Values, Suffix] | None:
        """The figures of a known bearing, for the user to override."""
        found = self._split(designation)
        return (self._rows[found[0]], found[1]) if found else None

    def why_unknown(self, designation: str) -> str:
        text = _plain(designation)[:60]
        typed = lookup_key(text.translate(str.maketrans("OIL", "011")) if text[:1].isdigit() else text)
        keys = sorted((key for key in self._rows if typed.startswith(key)), key=len)[-1:]
        keys += [key for key in self._rows if key.startswith(typed)][:2] if len(typed) > 3 else []
        keys += nearest(typed, [key for key in self._rows if key[:1] == typed[:1]][:5000], 3)
        names = [self._rows[key]["designation"] for key in dict.fromkeys(keys)][:3]
        hint = f"Did you mean {' or '.join(names)}? Otherwise give" if names else "Give"
        return (
            f'"{designation[:60]}" is not in the catalogue, or has a suffix that is not known. '
            f"{hint} its type, dimensions and ratings, or add it to a catalogue of your own."
        )

    def _split(self, designation: str) -> tuple[str, Suffix] | None:
        """The row's key and the suffix typed after it."""
        if (key := lookup_key(designation)) in self._rows:
            return key, self._bearing(key).suffix
        text = re.sub("^(SKF|FAG|INA|NSK|NTN|KOYO|TIMKEN) ?", "", _plain(designation))[:120]
        for cut in range(len(text), 0, -1):
            head, tail = text[:cut], text[cut:]
            key = lookup_key(head)
            joins_numbers = re.search(r"\d[ \-._]+\d$", head) and tail[:1].isalpha()  # 6204-2|Z is no 62042
            splits_number = head[-1].isdigit() and tail[:1].isdigit() and not re.match("2[A-Z]", tail)
            if key in self._rows and not joins_numbers and not splits_number:
                suffix = parse_suffix(tail, self._bearing(key).suffix)
                if suffix is not None:
                    return key, suffix
        return None

    @cached_property
    def _by_bore(self) -> dict[float, list[str]]:
        keys: dict[float, list[str]] = {}
        for key, row in self._rows.items():
            keys.setdefault(row["bore_mm"], []).append(key)
        return keys

    def _bearing(self, key: str) -> Bearing:
        # Built when first asked for, since one run needs few of them.
        if key not in self._built:
            self._built[key] = bearing_from_row(self._rows[key], lambda name: f"{key}: {name}")
        return self._built[key]


@cache
def _standard_rows() -> tuple[Values, ...]:
    with open(RESOURCES / "bearing_ratings.csv", encoding="utf-8", newline="") as file:
        return tuple(
            {name: text if name in TEXT_COLUMNS else float(text) for name, text in row.items() if text}
            for row in csv.DictReader(file)
        )


@cache
def _standard() -> Catalogue:
    return Catalogue(_standard_rows())


def read_catalogue(path: PathLike | None = None) -> Catalogue:
    """The built-in bearings, and over them those of the CSV file at `path`."""
    if path is None:
        return _standard()
    from freecad_bearings.core.catalogue.spreadsheet import read_rows

    rows, cautions = read_rows(path, lookup_key)
    return Catalogue([*_standard_rows(), *rows], cautions)
