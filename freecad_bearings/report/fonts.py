"""What the report's own font, which comes with matplotlib, can write, and how wide."""

import unicodedata
from functools import cache
from typing import Any

from matplotlib.font_manager import FontProperties, findfont
from matplotlib.ft2font import FT2Font

FONT = "DejaVu Sans"
_EM = 100  # pixels, for measuring


@cache
def font_file(bold: bool) -> str:
    return str(findfont(FontProperties(family=[FONT], style="normal", weight="bold" if bold else "normal")))


@cache
def _face(bold: bool) -> Any:
    face = FT2Font(font_file(bold))
    face.set_size(_EM, 72)
    return face


def _glyph_of(letter: str, bold: bool) -> int:
    """0 where the font has none."""
    return int(_face(bold).get_char_index(ord(letter)))


def needs_shaping(letter: str) -> bool:
    """Whether the script runs from right to left, or joins or reorders its letters, as Arabic and Devanagari do."""
    blocks = (("\u0590", "\u109f"), ("\u1700", "\u1c4f"), ("\ua800", "\uabff"))
    return any(first <= letter <= last for first, last in blocks) or unicodedata.bidirectional(letter) in ("R", "AL")


@cache
def is_native(letter: str) -> bool:
    """Whether the font prints it properly as it stands. The PDF's codes for letters have 16 bits."""
    if letter > "\uffff" or needs_shaping(letter):
        return False
    return all(_glyph_of(letter, bold) for bold in (False, True))


@cache
def _advance(letter: str, bold: bool) -> float:
    return _face(bold).load_char(ord(letter)).linearHoriAdvance / 65536 / _EM


def native_width(text: str, bold: bool = False) -> float:
    """In em."""
    return sum(_advance(letter, bold) for letter in text)
