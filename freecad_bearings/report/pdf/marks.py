"""What can be put on a page, in mm from the upper left corner of the piece that holds it, and how it is painted."""

import io
import warnings
from collections.abc import Sequence
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from matplotlib.artist import Artist
from matplotlib.colors import to_rgba
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.transforms import Affine2D
from PIL import Image

from freecad_bearings.report.blocks import Picture
from freecad_bearings.report.figures.canvas import MM_PER_POINT
from freecad_bearings.report.fonts import font_file
from freecad_bearings.report.pdf import lettering

PAGE_MM = (210.0, 297.0)


class Letters(NamedTuple):
    x: float
    y: float  # of the baseline
    text: str
    size: float  # in points
    bold: bool
    colour: str
    foreign: bool = False  # in a script that needs `lettering`


class Fill(NamedTuple):
    x: float
    y: float
    width: float
    height: float
    colour: str


class Bitmap(NamedTuple):
    x: float
    y: float
    width: float
    height: float
    png: bytes


class Drawing(NamedTuple):
    x: float
    y: float
    picture: Picture


Mark = Letters | Fill | Bitmap | Drawing


def moved(marks: Sequence[Mark], right: float, down: float) -> list[Mark]:
    return [mark._replace(x=mark.x + right, y=mark.y + down) for mark in marks]


@cache
def _font(size: float, bold: bool) -> FontProperties:
    return FontProperties(fname=font_file(bold), size=size)


class Painter(Artist):
    """One artist for all of a page's text: thousands of matplotlib's Text objects would take many seconds."""

    def __init__(self, marks: Sequence[Mark]) -> None:
        super().__init__()
        self.marks = marks

    def draw(self, renderer: Any) -> None:
        for mark in self.marks:
            context = renderer.new_gc()
            x, y = mark.x / MM_PER_POINT, (PAGE_MM[1] - mark.y) / MM_PER_POINT
            if isinstance(mark, Letters):
                _write(renderer, context, x, y, mark)
            elif isinstance(mark, Fill):
                context.set_linewidth(0)
                place = Affine2D().scale(mark.width / MM_PER_POINT, -mark.height / MM_PER_POINT).translate(x, y)
                renderer.draw_path(context, Path.unit_rectangle(), place, to_rgba(mark.colour))
            elif isinstance(mark, Bitmap):
                pixels = np.asarray(Image.open(io.BytesIO(mark.png)))
                _paste(renderer, context, pixels, x, y, mark.width / MM_PER_POINT, mark.height / MM_PER_POINT)
            context.restore()


def _paste(renderer: Any, context: Any, pixels: Any, left: float, top: float, width: float, height: float) -> None:
    renderer.draw_image(context, left, top - height, pixels[::-1], Affine2D().scale(width, height))


def _write(renderer: Any, context: Any, x: float, y: float, letters: Letters) -> None:
    context.set_foreground(letters.colour)
    drawn = lettering.lettering(letters.text) if letters.foreign else None
    if drawn is None:
        renderer.draw_text(context, x, y, letters.text, _font(letters.size, letters.bold), 0)
        return
    pixels = np.empty((*drawn.ink.shape, 4), np.uint8)
    pixels[...], pixels[..., 3] = 255 * np.array(to_rgba(letters.colour)), drawn.ink
    height, width = (letters.size * count / lettering.PIXELS_PER_EM for count in drawn.ink.shape)
    corner = x - lettering.SIDE * letters.size, y + lettering.ASCENT * letters.size
    _paste(renderer, context, pixels, *corner, width, height)
    # The same text, unseen, lets the name be searched for and copied.
    context.set_alpha(0)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # of the glyphs that the font lacks
        renderer.draw_text(
            context, x, y, "".join(c for c in letters.text if c <= "\uffff"), _font(letters.size, False), 0
        )
