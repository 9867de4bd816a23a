"""A set of bearings, looked up by designation as people type it, or by bore."""

import math
import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cache, cached_property
from typing import NamedTuple

from freecad_bearings.core.catalogue import names
from freecad_bearings.core.catalogue.bearing import Bearing, Closure, Suffix
from freecad_bearings.core.catalogue.built_in import standard_rows, unit_rows
from freecad_bearings.core.catalogue.credit import credit_for
from freecad_bearings.core.catalogue.kind import ON_REQUEST
from freecad_bearings.core.catalogue.names import lookup_key
from freecad_bearings.core.catalogue.row import Values, bearing_from_row, series_of
from freecad_bearings.core.catalogue.suffix import parse_suffix
from freecad_bearings.core.catalogue.types import TYPES
from freecad_bearings.core.catalogue.variants import varied
from freecad_bearings.core.errors import InputError, nearest
from freecad_bearings.core.files import PathLike

__all__ = ["CREDIT", "Catalogue", "credit_for", "lookup_key", "read_catalogue", "same_size"]

CREDIT = (
    'Ratings are those that SKF published in "Rolling bearings" (publication 17000, 2018). SKF has no part in this '
    "project. Confirm a rating with your supplier: other makers' C differ by 10 % and more."
)
_LOOKALIKES = str.maketrans("OIL", "011")


def same_size(seat: float, bore: float) -> bool:
    """A seat drawn anywhere in the usual tolerance zones, such as 19.99 mm, takes the nominal bore."""
    return abs(seat - bore) <= 0.035 + 0.0006 * bore


class _Found(NamedTuple):
    key: str  # of the row
    name: str  # the basic designation: 688 for a 688-2RS, though the row is 688 ZZ
    suffix: Suffix
    renamed: bool = False


class Catalogue:
    """Later rows take precedence over earlier ones of the same designation."""

    def __init__(self, rows: Iterable[Values], cautions: tuple[str, ...] = ()) -> None:
        self._rows = {lookup_key(row["designation"]): row for row in rows}
        for unit in list(unit_rows(self._rows.values())):
            self._rows.setdefault(lookup_key(unit["designation"]), unit)
        self._listed_bearings: dict[str, Bearing] = {}
        self._bearings: dict[_Found, Bearing] = {}
        self.cautions = cautions

    @property
    def bearings(self) -> tuple[Bearing, ...]:
        return tuple(map(self._plain, self._rows))

    @property
    def bores(self) -> list[float]:
        return sorted(self._by_bore)

    @cached_property
    def series(self) -> set[str]:
        return {row.get("series") or series_of(row["designation"]) for row in self._rows.values()} - {""}

    def with_bore(self, diameter: float, on_request: bool = False) -> list[Bearing]:
        """Inserts, housed units and bearings that run on the shaft itself are among them only `on_request`."""
        bores = [bore for bore in self._by_bore if same_size(diameter, bore)]
        bearings = (self._plain(key) for bore in bores for key in self._by_bore[bore])
        return [bearing for bearing in bearings if on_request or TYPES[bearing.type].stock_rank(bearing) < ON_REQUEST]

    def inch_pillow_blocks(self, diameter: float) -> list[Bearing]:
        """Inch shafting is made for these, and in sizes such as 1 7/16 in for little else."""
        return [b for b in self.with_bore(diameter, on_request=True) if b.series == "UCP" and b.bore % 1]

    def find(self, designation: str, where: str = "bearing") -> Bearing:
        found = self._split(designation)
        if found is None:
            raise InputError(f"{where}: {self.why_unknown(designation)}")
        bearing = self._bearing(found)
        return replace(bearing, typed_as=" ".join(designation.split())) if found.renamed else bearing

    def closed(self, bearing: Bearing, closure: Closure) -> Bearing | None:
        """The same bearing with two seals or two shields; None where it is not sold so."""
        if (bearing.suffix.closure, bearing.suffix.closed_sides) == (closure, 2):
            return bearing
        name = names.without_closure(bearing.basic_designation)
        letters = bearing.suffix.unread, "2RS" if closure == "sealed" else "2Z", bearing.suffix.clearance or ""
        found = self._split(f"{name} {'-'.join(filter(None, letters))}")
        if found is None:
            return None
        closed = self._bearing(found)
        opened_up = self._listed(found.key).suffix.closure == "sealed" and closure != "sealed"
        return closed if TYPES[closed.type].sold_closed(closed) and not opened_up else None

    def row(self, designation: str) -> tuple[Values, Suffix] | None:
        """The figures of a known bearing, for the user to override."""
        found = self._split(designation)
        return (self._values(found), found.suffix) if found else None

    def why_unknown(self, designation: str) -> str:
        text = names.without_prefix(names.plain(designation)[:60])[0]
        typed = lookup_key(re.sub(r"(?<=\d)[OIL]+(?=\d)", lambda slip: slip[0].translate(_LOOKALIKES), text))
        similar = self._similar(typed)
        hint = f"Did you mean {' or '.join(map(self._described, similar))}? Otherwise give" if similar else "Give"
        if (code := names.angle_code(typed)) and code[1] and (angles := self._other_angles(*code)):
            hint = f"It has this size only with another contact angle ({angles}), which is another bearing. Give"
        if (related := names.relative(text)) and (found := self._split(related[0])):
            hint = related[1].format(found.name)
        return (
            f'"{designation[:60]}" is not in the catalogue, or has a suffix that is not known. '
            f"{hint} its type, dimensions and ratings, or add it to a catalogue of your own."
        )

    def _similar(self, typed: str) -> list[str]:
        keys = sorted((key for key in self._rows if typed.startswith(key)), key=len)[-1:]
        keys += [key for key in self._rows if key.startswith(typed)][:3] if len(typed) > 3 else []
        keys += nearest(typed, [key for key in self._rows if key[:1] == typed[:1]][:5000], 3)
        if (code := names.angle_code(typed)) and code[1]:
            keys = [key for key in keys if (names.angle_code(key) or ("", ""))[1] == code[1]]
        return list(dict.fromkeys(keys))[:3]

    def _described(self, key: str) -> str:
        row = self._rows[key]
        angle = names.angle_code(key) and row.get("contact_angle_deg")
        return f"{row['designation']} ({angle:g}°)" if angle else str(row["designation"])

    def _other_angles(self, number: str, letters: str) -> str:
        keys = [key for code in ("", "A", "AC", "B", "C") if (key := number + code) in self._rows]
        angles = sorted(round(math.degrees(self._listed(key).contact_angle)) for key in keys)
        return "" if number + letters in keys else ", ".join(f"{angle}°" for angle in angles)

    def _split(self, designation: str) -> _Found | None:
        if (key := lookup_key(designation)) in self._rows:
            return self._as_listed(key)
        text, prefix = names.without_prefix(names.plain(designation)[:120])
        found = self._reading(text)
        if found is None and (ours := names.synonym(text)) and (found := self._reading(ours)):
            return found._replace(renamed=True)
        if found and prefix and prefix != self._listed(found.key).maker:
            return found._replace(renamed=True)
        return found

    def _reading(self, text: str) -> _Found | None:
        """With the longest name that leaves a known suffix. But 6252RS is the common 625-2RS, not a 6252 RS."""
        readings = self._readings(text)
        found = next(readings, None)
        return next(readings, found) if re.match(r"\d+2(RS|Z)", text) else found

    def _readings(self, text: str) -> Iterator[_Found]:
        for cut in range(len(text), 0, -1):
            head, tail = text[:cut], text[cut:]
            joins_numbers = re.search(r"\d[ \-._]+2$", head) and tail[:1].isalpha()  # 6204-2|Z is no 62042
            splits_number = head[-1].isdigit() and tail[:1].isdigit() and not re.match("2[A-Z]", tail)
            if head[-1].isalnum() and not joins_numbers and not splits_number and (found := self._named(head, tail)):
                yield found

    def _named(self, head: str, tail: str) -> _Found | None:
        typed = lookup_key(head)
        key = typed if typed in self._rows else self._closed_rows.get(typed) or self._aliases.get(typed)
        if key is None:
            return None
        listed = self._listed(key)
        only_closed = typed not in self._rows and typed in self._closed_rows
        if names.changes_the_inside(head, tail, listed.series == "inch"):
            return None
        suffix = parse_suffix(tail, Suffix() if only_closed else listed.suffix, listed.is_miniature)
        if suffix is None or (only_closed and suffix.closure == "open"):
            return None
        name = names.without_closure(listed.basic_designation) if only_closed else listed.basic_designation
        row_key = self._closed_rows.get(lookup_key(name), key) if suffix.closure != "open" else key
        return _Found(row_key, name, suffix, renamed=typed != lookup_key(name))

    @cached_property
    def _closed_rows(self) -> dict[str, str]:
        """The rows such as 688 ZZ, by the open bearing's key. They serve for any seals and shields."""
        keys = (key for key in self._rows if key.endswith(("ZZ", "2Z", "2RS")))
        stems = {lookup_key(names.without_closure(self._rows[key]["designation"])): key for key in keys}
        return {stem: key for stem, key in stems.items() if stem != key}

    @cached_property
    def _aliases(self) -> dict[str, str]:
        keys: dict[str, set[str]] = {}
        for key, row in self._rows.items():
            for name in names.other_names(row):
                keys.setdefault(lookup_key(name), set()).add(key)
        return {alias: rows.pop() for alias, rows in keys.items() if len(rows) == 1}

    @cached_property
    def _by_bore(self) -> dict[float, list[str]]:
        keys: dict[float, list[str]] = {}
        for key, row in self._rows.items():
            keys.setdefault(row["bore_mm"], []).append(key)
        return keys

    def _as_listed(self, key: str) -> _Found:
        listed = self._listed(key)
        return _Found(key, listed.basic_designation, listed.suffix)

    def _plain(self, key: str) -> Bearing:
        return self._bearing(self._as_listed(key))

    def _listed(self, key: str) -> Bearing:
        """Just as its row has it. Built when first asked for, since one run needs few of them."""
        if key not in self._listed_bearings:
            self._listed_bearings[key] = bearing_from_row(self._rows[key], lambda name: f"{key}: {name}")
        return self._listed_bearings[key]

    def _values(self, found: _Found) -> Values:
        row, listed = self._rows[found.key], self._listed(found.key)
        values = varied(row, listed, found.suffix, lambda name: self._rows.get(lookup_key(name)))
        if found.name == listed.basic_designation:
            return values
        return {**values, "designation": found.name, "closure": listed.suffix.closure}

    def _bearing(self, found: _Found) -> Bearing:
        if found not in self._bearings:
            values, bearing = self._values(found), self._listed(found.key)
            if values is not self._rows[found.key]:
                bearing = bearing_from_row(values, lambda name: f"{found.name}: {name}")
            self._bearings[found] = bearing if bearing.suffix == found.suffix else replace(bearing, suffix=found.suffix)
        return self._bearings[found]


@cache
def _standard() -> Catalogue:
    return Catalogue(standard_rows())


def read_catalogue(path: PathLike | None = None) -> Catalogue:
    """The built-in bearings, and over them those of the CSV file at `path`."""
    if path is None:
        return _standard()
    from freecad_bearings.core.catalogue.spreadsheet import read_rows

    rows, cautions = read_rows(path, lookup_key)
    # The user's 688 stands for a 688 ZZ too, so ours must not come before it.
    own = {lookup_key(row["designation"]) for row in rows}
    ours = (row for row in standard_rows() if not _is_closed_form(row["designation"], own))
    return Catalogue([*ours, *rows], cautions)


def _is_closed_form(designation: str, keys: set[str]) -> bool:
    stem = names.without_closure(designation)
    return stem != designation and lookup_key(stem) in keys
