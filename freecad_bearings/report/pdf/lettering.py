"""Names in the scripts that the report's own font lacks, or that matplotlib cannot shape.

They are drawn with the system's fonts, by Qt inside FreeCAD and otherwise by Pillow, which comes with matplotlib.
"""

import sys
import unicodedata
from functools import cache, lru_cache
from typing import Any, NamedTuple

import numpy as np
from matplotlib.font_manager import findSystemFonts
from matplotlib.ft2font import FT2Font
from PIL import Image, ImageDraw, ImageFont, features

from freecad_bearings.report.fonts import FONT, font_file, needs_shaping

PIXELS_PER_EM = 96  # above 800 dpi in body text
ASCENT, DESCENT, SIDE = 1.3, 0.6, 0.3  # the room round the letters, in em


class Lettering(NamedTuple):
    ink: Any  # rows of pixels, from 0 to 255
    advance: float  # in em


@lru_cache(maxsize=512)
def lettering(text: str) -> Lettering | None:
    """None where this computer cannot write the text properly."""
    return _by_qt(text) or _by_pillow(text)


def _size(advance_px: float) -> tuple[int, int]:
    return round(advance_px + 2 * SIDE * PIXELS_PER_EM), round((ASCENT + DESCENT) * PIXELS_PER_EM)


def _visible(text: str) -> set[int]:
    """Joiners and variation selectors need no glyph."""
    return {ord(c) for c in text if unicodedata.category(c) not in ("Cf", "Zs") and not "\ufe00" <= c <= "\ufe0f"}


def _by_qt(text: str) -> Lettering | None:
    """Only where Qt is running already: without an application its fonts crash the process."""
    gui = sys.modules.get("PySide6.QtGui") or sys.modules.get("PySide2.QtGui")
    if gui is None or not isinstance(gui.QGuiApplication.instance(), gui.QGuiApplication):
        return None
    font = gui.QFont(FONT)
    font.setPixelSize(PIXELS_PER_EM)
    metrics = gui.QFontMetrics(font)
    if not all(map(metrics.inFontUcs4, _visible(text))):
        return None
    advance = metrics.horizontalAdvance(text)
    image = gui.QImage(*_size(advance), gui.QImage.Format.Format_ARGB32_Premultiplied)
    image.fill(0)
    painter = gui.QPainter(image)
    painter.setFont(font)
    painter.drawText(round(SIDE * PIXELS_PER_EM), round(ASCENT * PIXELS_PER_EM), text)
    painter.end()
    pixels = np.frombuffer(bytes(image.constBits()), np.uint32).reshape(image.height(), image.width())
    return Lettering((pixels >> 24).astype(np.uint8), advance / PIXELS_PER_EM)


@cache
def _font_files() -> list[str]:
    """Plain sans-serif faces first. matplotlib's own list would miss fonts that were installed after it was made."""

    def oddity(path: str) -> tuple[bool, bool, str]:
        name = path.lower()
        return any(style in name for style in ("bold", "italic", "oblique", "light", "mono")), "sans" not in name, name

    # A last-resort font has a box for every letter.
    return [font_file(False), *sorted((f for f in findSystemFonts() if "lastresort" not in f.lower()), key=oddity)]


@lru_cache(maxsize=512)
def _font_with(letters: frozenset[int]) -> Any:
    for path in _font_files():
        try:
            if all(map(FT2Font(path).get_char_index, letters)):
                return ImageFont.truetype(path, PIXELS_PER_EM)
        except (OSError, RuntimeError):  # a damaged font, or one of fixed sizes
            continue
    return None


def _by_pillow(text: str) -> Lettering | None:
    if any(map(needs_shaping, text)) and not features.check("raqm"):
        return None
    font = _font_with(frozenset(_visible(text)))
    if font is None:
        return None
    advance = font.getlength(text)
    image = Image.new("L", _size(advance))
    ImageDraw.Draw(image).text((SIDE * PIXELS_PER_EM, ASCENT * PIXELS_PER_EM), text, 255, font, anchor="ls")
    return Lettering(np.asarray(image), advance / PIXELS_PER_EM)
