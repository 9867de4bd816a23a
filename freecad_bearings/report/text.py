"""Text with subscripts, exponents and bold. A plain `str` is always literal, so users' names are never markup."""

import math
import re
from collections.abc import Iterable
from typing import Literal, NamedTuple

from freecad_bearings.core.wording import figure, in_units
from freecad_bearings.report import units

Tone = Literal["", "muted", "good", "bad", "warning"]
NO_BREAK = "\u00a0"
NOTHING = "–"
_MARKUP = re.compile(r"\{\}|_([\w,]*\w)|\^\[([^\]]*)\]|\^(−?\d+(?:\.\d+)?|\w)")
# Control characters, halves of surrogate pairs, and the marks that would turn the text around them
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")
_WITHIN_AN_AMOUNT = re.compile(r"(?<=\d) (?=%|(?:\d{3}|N|h|mm|µm|mrad|MPa|r/min|lbf|ksi|thou)\b)")


class Figure(str):
    """A printed number that keeps its value, so that a table's column can be converted as a whole."""

    value: float
    digits: int

    def __new__(cls, text: str, value: float, digits: int) -> "Figure":
        self = super().__new__(cls, text)
        self.value, self.digits = value, digits
        return self


class Span(NamedTuple):
    text: str
    level: int = 0  # −1 for a subscript, +1 for an exponent
    bold: bool = False
    tone: Tone = ""


LINE_BREAK = (Span("\n"),)  # users' text has none: see `spans`
Rich = tuple[Span, ...]
Text = str | Rich


def spans(text: Text) -> Rich:
    if not isinstance(text, str):
        return text
    if isinstance(text, Figure):
        return (Span(text),)
    return (Span(_WITHIN_AN_AMOUNT.sub(NO_BREAK, _UNPRINTABLE.sub(" ", in_units(text, units.system())))),)


def rich(template: str, *values: Text) -> Rich:
    """Our own wording: `F_r` has a subscript, `x^2` and `x^[1/3]` an exponent, and each `{}` takes a value as it is."""
    parts: list[Span] = []
    remaining, position = iter(values), 0
    for mark in _MARKUP.finditer(template):
        parts.append(Span(template[position : mark.start()]))
        if mark[0] == "{}":
            parts += spans(next(remaining))
        else:
            parts.append(Span(mark[1], -1) if mark[1] else Span(mark[2] or mark[3], 1))
        position = mark.end()
    return tuple(part for part in (*parts, Span(template[position:])) if part.text)


def styled(text: Text, tone: Tone = "", bold: bool = False) -> Rich:
    return tuple(span._replace(bold=bold or span.bold, tone=tone or span.tone) for span in spans(text))


def bold(text: Text) -> Rich:
    return styled(text, bold=True)


def joined(separator: str, texts: Iterable[Text]) -> Rich:
    return tuple(span for text in texts for span in (Span(separator), *spans(text)))[1:]


def stacked(first: Text, second: Text) -> Rich:
    """For a table's cell: a remark in grey below the main thing."""
    return (*spans(first), *LINE_BREAK, *styled(second, "muted"))


def unbroken(text: str) -> str:
    return text.replace(" ", NO_BREAK)


def plain(text: Text) -> str:
    return "".join(span.text for span in spans(text))


def number(value: float | None, digits: int = 4, noise: float = 1e-9) -> str:
    """To so many significant digits, but whole units are kept below a million: 706.2, 100 444."""
    if value is None:
        return NOTHING
    if abs(value) <= noise:  # what the solver leaves of a zero, and −0
        return Figure("0", 0.0, digits)
    if not math.isfinite(value):
        return "∞"
    whole_digits = math.floor(math.log10(abs(value))) + 1
    mantissa, _, exponent = figure(value, max(digits, whole_digits) if whole_digits <= 6 else digits).partition("e")
    power = "·10" + str(int(exponent)).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")) if exponent else ""
    return Figure(unbroken(mantissa) + power, value, digits)


def number_in(value: float | None, unit: str, digits: int = 4) -> str:
    """A metric figure in the report's units, with no symbol. What was round is so no longer, so its digits are cut."""
    if value is None or not units.changes(unit):
        return number(value, digits)
    return number(units.shown(value * (abs(value) > 1e-9), unit), min(digits, 5), 1e-13)


def amount(value: float | None, unit: str, digits: int = 4) -> str:
    if value is None or not unit:
        return number(value, digits)
    return number_in(value, unit, digits) + ("" if unit == "°" else NO_BREAK) + units.symbol(unit)


def signed(value: float, unit: str = "") -> str:
    """A deviation. In thou it has two decimals, as many as the limits of size."""
    text = number(round(units.shown(value, unit), 2)) if units.changes(unit) else number(value)
    return text if text[0] == "−" or text == "0" else f"+{text}"


def mark(passed: bool) -> Rich:
    return styled(unbroken("✓ met" if passed else "✗ not met"), "good" if passed else "bad", bold=True)
