"""Measures text and breaks it into lines. Lengths are in mm, and sizes of type in points."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from itertools import groupby
from typing import NamedTuple

from freecad_bearings.report.figures.canvas import GREEN, INK, MM_PER_POINT, MUTED, ORANGE, RED
from freecad_bearings.report.fonts import is_native, native_width
from freecad_bearings.report.pdf.lettering import lettering
from freecad_bearings.report.pdf.marks import Letters, Mark
from freecad_bearings.report.text import NO_BREAK, Span, Text, spans

COLOURS = {"muted": MUTED, "good": GREEN, "bad": RED, "warning": ORANGE}
SPELLED_OUT = re.compile(r"<U\+[0-9A-F]{4,}>")
_SMALL = 0.72  # the size of subscripts and exponents
_RAISE = {-1: -0.2, 0: 0.0, 1: 0.38}  # in em
# Over the kinds of `_kind`: a right-to-left phrase with its numbers, a word of another script, one of ours, spaces
_RUNS = re.compile(r"r(?:[r0. ]{0,200}r)?(?: ?0+)?|f{1,200}|[n0.]+| +")


class Style(NamedTuple):
    size: float = 8.2
    colour: str = INK
    bold: bool = False

    @property
    def leading(self) -> float:
        return 1.42 * self.size * MM_PER_POINT


class _Bit(NamedTuple):
    span: Span
    width: float  # in em of the full size
    foreign: bool = False


Line = list[_Bit]


def _bit(span: Span, text: str) -> _Bit:
    return _Bit(span._replace(text=text), native_width(text, span.bold) * (_SMALL if span.level else 1))


def _foreign(span: Span, text: str) -> Iterator[_Bit]:
    """What cannot be printed is spelled out by its code points, and the last page says so."""
    if drawn := lettering(text):
        yield _Bit(span._replace(text=text), drawn.advance, True)
        return
    scripts = ["".join(run) for _, run in groupby(text, lambda letter: unicodedata.name(letter, "?").split()[0])]
    if len(scripts) > 1 and _kind(text[0]) == "f" and all(map(lettering, scripts)):  # no one font has them all
        yield from (bit for run in scripts for bit in _foreign(span, run))
    else:
        yield from (_bit(span, letter if is_native(letter) else f"<U+{ord(letter):04X}>") for letter in text)


@cache
def _kind(letter: str) -> str:
    direction = unicodedata.bidirectional(letter)
    if direction in ("R", "AL", "AN") or (direction == "NSM" and "\u0590" <= letter <= "\u08ff"):
        return "r"
    if not is_native(letter):
        return "f"
    return " " if letter == " " else "0" if letter.isdigit() else "n" if letter.isalpha() else "."


def _bits(span: Span) -> Iterator[_Bit]:
    """Words and spaces. Words that run from right to left stay together, or they would be set in the wrong order."""
    text = unicodedata.normalize("NFC", span.text)
    for run in _RUNS.finditer("".join(map(_kind, text))):
        part = text[run.start() : run.end()]
        yield from _foreign(span, part) if run[0][0] in "rf" else [_bit(span, part)]


@lru_cache(maxsize=4096)
def _lines(text: Text, bold: bool) -> list[list[Line]]:
    """For each line that the text itself asks for, its words and the spaces between them in turn."""
    lines: list[Line] = [[]]
    for span in spans(text):
        if span.text == "\n":
            lines.append([])
        else:
            lines[-1] += _bits(span._replace(bold=span.bold or bold))
    return [[list(word) for _, word in groupby(line, _is_space)] for line in lines]


def _is_space(bit: _Bit) -> bool:
    return not bit.span.text.strip(" ")


def _em(bits: Sequence[_Bit]) -> float:
    return sum(bit.width for bit in bits)


def extent(text: Text, style: Style) -> tuple[float, float]:
    """The width of the longest word, and that of the whole text on one line."""
    em, lines = style.size * MM_PER_POINT, _lines(text, style.bold)
    widths = [[em * _em(word) for word in line] for line in lines]
    return max(max(line, default=0.0) for line in widths), max(map(sum, widths))


def _cut(word: Line, room: float) -> Iterator[Line]:
    """A word that is longer than a whole line comes apart, letter by letter."""
    if _em(word) <= room:
        yield word
        return
    for bit in word:
        if not bit.foreign:
            yield from ([_bit(bit.span, letter)] for letter in bit.span.text)
        elif bit.width <= room or len(bit.span.text) < 2:
            yield [bit]
        else:
            middle = len(bit.span.text) // 2
            for half in (bit.span.text[:middle], bit.span.text[middle:]):
                yield from _cut(list(_foreign(bit.span, half)), room)


def wrap(text: Text, style: Style, width: float) -> list[Line]:
    room = width / (style.size * MM_PER_POINT) + 1e-6
    return [line for words in _lines(text, style.bold) for line in _filled(words, room)]


def _filled(words: Sequence[Line], room: float) -> list[Line]:
    lines: list[Line] = [[]]
    space: Line = []
    for whole in words:
        if _is_space(whole[0]):
            space = whole
            continue
        for word in _cut(whole, room):
            if lines[-1] and _em(lines[-1]) + _em(space) + _em(word) > room:
                lines.append([])
            lines[-1] += [*space, *word] if lines[-1] else word
            space = []
    return lines


def set_line(line: Line, style: Style, x: float, top: float, right: bool = False) -> list[Mark]:
    """With `right`, the line ends at x."""
    em = style.size * MM_PER_POINT
    x -= _em(line) * em * right
    marks: list[Mark] = []
    for (_, level, bold, tone, foreign), group in groupby(line, _look):
        bits = list(group)
        text = "".join(bit.span.text for bit in bits)
        size, y = style.size * (_SMALL if level else 1), top + (1.05 - _RAISE[level]) * em
        colour = COLOURS.get(tone, style.colour)
        marks.append(Letters(x, y, text if foreign else text.replace(NO_BREAK, " "), size, bold, colour, foreign))
        x += _em(bits) * em
    return marks


def _look(bit: _Bit) -> tuple[int, int, bool, str, bool]:
    """Bits that look alike are written in one go; each foreign one was drawn by itself."""
    return id(bit) * bit.foreign, bit.span.level, bit.span.bold, bit.span.tone, bit.foreign


def set_text(
    text: Text, style: Style, x: float, top: float, width: float, right: bool = False
) -> tuple[list[Mark], float]:
    """The marks of a text in a column that starts at x, and their height."""
    lines = wrap(text, style, width)
    marks = [set_line(line, style, x + width * right, top + i * style.leading, right) for i, line in enumerate(lines)]
    return [mark for line in marks for mark in line], len(lines) * style.leading
