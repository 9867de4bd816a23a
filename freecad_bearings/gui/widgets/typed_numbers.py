"""Reads what is typed into a number's field: either decimal mark, fractions, units and arithmetic."""

import math
import re
from collections.abc import Callable
from typing import NamedTuple

from freecad_bearings.core.errors import InputError
from freecad_bearings.gui.assets import tr

# A fraction is one number where a whole number stands before it or a unit follows; otherwise it is a division.
_FRACTION = r"\d+ [1-9]\d?/\d+(?![\d.,])|\d+/\d+(?= ?[^-+*/^()\d\s.,eE])"
_NUMBER = re.compile(_FRACTION + r"|[\d.,](?:[\d.,]| (?=\d))*(?:[eE][-+]?\d+)?")
_PI = re.compile(r"pi\b|π")
_UNIT = re.compile(r"[^-+*/^()\d\s.,](?:[^-+*/^()\d]|[-*/](?=[^\W\d])(?!pi\b|π)|\^?[23](?!\d))*")
_LONGEST = 200


class _Term(NamedTuple):
    value: float
    has_unit: bool = False


def evaluate(text: str, point: str, convert: Callable[[float, str], float]) -> float:
    """In the field's own unit, into which `convert` turns a number with another's symbol. Raises InputError."""
    typed = " ".join(text.replace("−", "-").replace("×", "*").replace("1/min", "rpm").split()).removeprefix("=")
    dashed = re.search(r"\d+-(\d+)/(2|4|8|16|32|64)\b", typed)
    if dashed and float(dashed[1]) < float(dashed[2]):
        raise _either(dashed[0], dashed[0].replace("-", " "), dashed[0].replace("-", " - "))
    reader = _Reader(typed[:_LONGEST], point, convert)
    try:
        value = reader.sum().value
        if reader.rest or len(typed) > _LONGEST:
            raise ValueError
    except (ValueError, ZeroDivisionError) as error:
        if isinstance(error, InputError):
            raise
        raise InputError(tr("“{text}” is not a number.").format(text=text.strip())) from None
    except OverflowError:
        value = math.inf
    if not math.isfinite(value):
        raise InputError(tr("“{text}” is too large.").format(text=text.strip()))
    return value


class _Reader:
    """Each method takes its part off `rest`, or raises ValueError."""

    def __init__(self, text: str, point: str, convert: Callable[[float, str], float]) -> None:
        self.rest, self._point, self._convert = text.strip(), point, convert

    def sum(self) -> _Term:
        total = self._product()
        while operator := self._take("[-+]"):
            term = self._product()
            total = _Term(
                total.value + (term.value if operator == "+" else -term.value), total.has_unit or term.has_unit
            )
        return total

    def _product(self) -> _Term:
        product = self._quantity()
        while operator := self._take("[*/]"):
            factor = self._quantity()
            if factor.has_unit and (product.has_unit or operator == "/"):
                raise ValueError
            value = product.value * factor.value if operator == "*" else product.value / factor.value
            product = _Term(value, product.has_unit or factor.has_unit)
        return product

    def _quantity(self) -> _Term:
        sign = -1 if self._take("[-+]") == "-" else 1  # before the unit, since −40 °F is not −(40 °F)
        value, has_unit = self._operand()
        if not has_unit and self._take(r"\^"):
            value = math.pow(value, self._operand().value)
        if not has_unit and (symbol := self._take(_UNIT)):
            return _Term(self._convert(sign * value, symbol.strip()), True)
        return _Term(sign * value, has_unit)

    def _operand(self) -> _Term:
        if self._take(r"\("):
            inner = self.sum()
            if not self._take(r"\)"):
                raise ValueError
            return inner
        return _Term(math.pi if self._take(_PI) else _magnitude(self._take(_NUMBER), self._point))

    def _take(self, pattern: str | re.Pattern[str]) -> str:
        found = re.match(pattern, self.rest)
        self.rest = self.rest[found.end() :].lstrip() if found else self.rest
        return found[0] if found else ""


def _magnitude(text: str, point: str) -> float:
    """Comma and point are both decimal marks. Where one might also group thousands, nothing is guessed."""
    if fraction := re.fullmatch(r"(?:(\d+) )?(\d+)/(\d+)", text):
        return float(fraction[1] or 0) + float(fraction[2]) / float(fraction[3])
    if re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", text) and point not in text:
        raise _either(text, text[:-4] + point + text[-3:], text[:-4] + text[-3:])
    if plain := re.fullmatch(r"(\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d+)?", text):
        return float(plain[0].replace(",", "."))
    if grouped := re.fullmatch(r"([1-9]\d{0,2}([ .,])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d*))?", text):
        return float(f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}")
    raise ValueError


def _either(text: str, small: str, large: str) -> InputError:
    message = tr("“{text}” could mean {small} or {large}. Type one of these.")
    return InputError(message.format(text=text, small=small, large=large))
