"""Sentences that keep their figures as quantities, so that they can be shown in any system of units.

    say("the {} takes {:N}, on a seat of {:Ø} that is {:mm.4} long.", "6205", 1234.5, 25, 15)

A field's format is a dimension of units.py, and after a point the significant digits (3 if left out). `{:Ø}` is a
diameter, and `{:.2}` a plain number. An f-string would lose the quantities: put sentences together with `say`, `+`
and `joined`.
"""

import math
import re
from collections.abc import Iterable
from functools import cache, lru_cache
from string import Formatter
from typing import NamedTuple

from freecad_bearings.core.units import METRIC, System, converted, symbol_in

DIAMETER = "Ø"
_NUMBER = re.compile(r"(\d+(?:\.\d+)?)")
_LENGTHS = re.compile(r"(?<![\d.])(\d+(?:\.\d+)?(?:(?:, | to )\d+(?:\.\d+)?)*) mm\b(?![²³/])")


@lru_cache(maxsize=4096, typed=True)
def figure(value: float, digits: int = 3) -> str:
    """To a few significant digits, with long numbers grouped: 37 200, 0.48."""
    if not math.isfinite(value):
        return "∞"
    rounded = float(f"{value:.{digits}g}") + 0.0
    text = f"{rounded:,.0f}".replace(",", " ") if 1e4 <= abs(rounded) < 1e12 else f"{rounded:g}"
    return text.replace("-", "−", text.startswith("-"))


class Quantity(NamedTuple):
    value: float
    dimension: str = ""
    digits: int = 3
    bare: bool = False  # its unit stands after a later figure

    def text(self, system: System = METRIC) -> str:
        dimension = "mm" if self.dimension == DIAMETER else self.dimension
        digits = self.digits
        if dimension in system:  # a round metric figure is not round in inches, and a length needs its thousandths
            digits = min(max(digits, 4 if dimension == "mm" else 0), 5 if dimension == "mm" else 4)
        number, symbol = figure(converted(self.value, dimension, system), digits), symbol_in(system, dimension)
        if self.bare:
            return number
        if self.dimension == DIAMETER:
            return f"Ø{number} {symbol}" if dimension in system else f"Ø{number}"
        return number + symbol if symbol in ("", "°") else f"{number} {symbol}"


Part = str | Quantity


class Wording(str):
    """The text in metric units, which remembers its parts."""

    parts: tuple[Part, ...]

    def __new__(cls, parts: Iterable[Part] = (), system: System = METRIC) -> "Wording":
        flat = tuple(inner for part in parts for inner in (part.parts if isinstance(part, Wording) else (part,)))
        self = super().__new__(cls, "".join([part if isinstance(part, str) else part.text(system) for part in flat]))
        self.parts = flat
        return self

    def __add__(self, other: str) -> "Wording":
        return Wording((self, other))

    def __radd__(self, other: str) -> "Wording":
        return Wording((other, self))


@cache
def _fields(template: str) -> list[tuple[str, str | None, tuple[str, int] | None]]:
    fields = []
    for literal, name, spec, _ in Formatter().parse(template):
        dimension, _, digits = (spec or "").partition(".")
        usual = 5 if dimension == DIAMETER else 3
        fields.append((literal, name, (dimension, int(digits or usual)) if spec else None))
    return fields


def say(template: str, *values: object, **named: object) -> Wording:
    parts: list[Part] = []
    positional = iter(values)
    for literal, name, form in _fields(template):
        parts.append(literal)
        if name is None:
            continue
        value = named[name] if name else next(positional)
        if form and isinstance(value, (int, float)):
            parts.append(Quantity(float(value), *form))
        else:
            parts.append(value if isinstance(value, (str, Quantity)) else str(value))
    return Wording(parts)


def with_lengths(text: str) -> Wording:
    """For a sentence that comes as plain text: "x = 5, 20 to 34.5 mm" becomes quantities."""
    parts: list[Part] = []
    for index, piece in enumerate(_LENGTHS.split(text)):
        bits = _NUMBER.split(piece) if index % 2 else [piece]
        last = len(bits) - 2
        parts += [Quantity(float(bit), "mm", 7, bare=i != last) if i % 2 else bit for i, bit in enumerate(bits)]
    return Wording(parts)


def joined(separator: str, texts: Iterable[Part]) -> Wording:
    """Leaves out those that are empty."""
    return Wording([part for text in texts if text for part in (separator, text)][1:])


def capitalised(text: str) -> Wording:
    """With its first letter in upper case, unless that is a Greek symbol."""
    first, *rest = [part for part in Wording((text,)).parts if part] or [""]
    if isinstance(first, str) and first[:1].isascii():
        first = first[:1].upper() + first[1:]
    return Wording((first, *rest))


def in_units(text: str, system: System) -> str:
    return Wording(text.parts, system) if isinstance(text, Wording) else text


def apart(value: float, limit: float, dimension: str = "") -> tuple[Quantity, Quantity]:
    """A figure and its limit, with enough digits to tell them apart."""
    digits = next((digits for digits in range(3, 8) if figure(value, digits) != figure(limit, digits)), 8)
    return Quantity(value, dimension, digits), Quantity(limit, dimension, max(digits, 6 * (limit == round(limit))))
