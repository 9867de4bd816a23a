"""Which bearing of the catalogue a drawn one is: by its name, checked against its size, or by its size alone."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.catalogue.catalogue import Catalogue
from freecad_bearings.core.catalogue.types import TYPES

_NEAR = 0.25  # mm; models for printing are drawn with about this much play
_LONGEST_NAME = 24
_COUNTER = re.compile(r"(?<=\w{3})0\d\d$")  # as FreeCAD adds it to the label of a copy


class Size(NamedTuple):
    bore: float
    outside: float
    width: float

    def __str__(self) -> str:
        return " × ".join(f"{round(value, 2):g}" for value in self) + " mm"

    def miss(self, bearing: Bearing) -> float:
        return max(abs(self.bore - bearing.bore), abs(self.outside - bearing.outside), abs(self.width - bearing.width))

    def suits(self, bearing: Bearing) -> bool:
        """Well enough to believe a name. Seals and a tapered bearing's cage may change the width."""
        diameters = max(abs(self.bore - bearing.bore), abs(self.outside - (bearing.flange_outside or bearing.outside)))
        return min(diameters, self._replace(width=bearing.width).miss(bearing)) <= _NEAR and (
            abs(self.width - bearing.width) <= _NEAR + 0.08 * bearing.width
        )


class Inside(NamedTuple):
    """What the drawing shows of the type."""

    rolling: str | None = None  # ball or roller
    rows: int | None = None
    is_tapered: bool | None = None

    def misfits(self, bearing: Bearing) -> int:
        kind = TYPES[bearing.type]
        own = (kind.rolling, kind.rows, kind.ring_tolerances == "tapered")
        return sum(seen is not None and seen != value for seen, value in zip(self, own, strict=True))


def named(labels: Iterable[str], catalogue: Catalogue) -> list[tuple[str, Bearing]]:
    """Each label with the bearings whose designations stand in it."""
    return [(label, bearing) for label in dict.fromkeys(labels) for bearing in _in_label(label, catalogue)]


def with_bore(bore: float, catalogue: Catalogue, unusual: bool = False) -> tuple[Bearing, ...]:
    """With `unusual`, inserts, housed units and needle bearings too."""
    return _with_bore(round(bore, 2), catalogue, unusual)


@lru_cache(256)
def _with_bore(bore: float, catalogue: Catalogue, unusual: bool) -> tuple[Bearing, ...]:
    bores = [size for size in catalogue.bores if abs(size - bore) <= _NEAR]
    found = (bearing for size in bores for bearing in catalogue.with_bore(size, on_request=unusual))
    return tuple({bearing.designation: bearing for bearing in found}.values())


def of_size(size: Size, inside: Inside, catalogue: Catalogue, unusual: bool) -> list[Bearing]:
    """The likeliest first: that which looks as drawn, then the commonest, then the weakest."""
    types = list(TYPES)
    found = [b for b in with_bore(size.bore, catalogue, unusual) if not b.unit and size.miss(b) <= _NEAR]
    return sorted(
        found,
        key=lambda b: (
            inside.misfits(b),
            round(size.miss(b), 1),
            TYPES[b.type].stock_rank(b),
            types.index(b.type),
            b.C,
        ),
    )


@lru_cache(4096)
def _in_label(label: str, catalogue: Catalogue) -> tuple[Bearing, ...]:
    """The longest designation from each place where a word or a number starts."""
    found: list[Bearing] = []
    for text in dict.fromkeys((label, _COUNTER.sub("", label))):
        text, reached = text.replace("_", " ")[:200], 0
        for start in (match.start() for match in re.finditer(r"\d+|[A-Z]+(?![a-z])|[A-Z]?[a-z]+", text)):
            if start < reached or not re.match(r"[A-Za-z]{0,6}[ -]?\d", text[start:]):
                continue
            for end in range(min(len(text), start + _LONGEST_NAME), start + 1, -1):
                name, edge = text[start:end], text[end - 1 : end + 1]
                splits = len(edge) == 2 and (edge.isdigit() or edge.isalpha())
                if name[-1].isalnum() and not splits and _is_designation(name, catalogue):
                    found.append(catalogue.find(name))
                    reached = end
                    break
    return tuple(found)


def _is_designation(name: str, catalogue: Catalogue) -> bool:
    """Short words such as "at" or the "A" of a place can be spelt from makers' suffixes that change nothing."""
    row, word = catalogue.row(name), re.split(r"[ \-.,/]", name)[-1]
    is_prose = word.isalpha() and (len(word) < 3 or not word.isupper())
    return row is not None and not (is_prose and row[1].unread.split()[-1:] == [word.upper()])
