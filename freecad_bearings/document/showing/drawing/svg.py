"""SVG in millimetres, for the parts of the page that TechDraw shows as symbols."""

import math
from collections.abc import Iterable
from typing import NamedTuple
from xml.sax.saxutils import escape

from FreeCAD import Vector

SOLID, DASHED, CHAIN = "none", "3 1.2", "12 1.5 0.6 1.5"
_PIXEL = 25.4 / 96


class ThinLine(NamedTuple):
    start: Vector
    end: Vector
    dashes: str = SOLID


def picture(parts: Iterable[str], centre: tuple[float, float], width: float, height: float) -> str:
    """TechDraw sizes a symbol by its whole pixels, and misreads a size in mm."""
    columns, rows = (math.ceil((size + 1) / _PIXEL) for size in (width, height))
    box = (centre[0] - columns * _PIXEL / 2, centre[1] - rows * _PIXEL / 2, columns * _PIXEL, rows * _PIXEL)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" version="1.1" width="{columns}" height="{rows}" '
        f'viewBox="{" ".join(f"{value:.3f}" for value in box)}" font-family="sans-serif">{"".join(parts)}</svg>'
    )


def line(x1: float, y1: float, x2: float, y2: float, dashes: str = SOLID, width: float = 0.25) -> str:
    style = f'fill="none" stroke="#000" stroke-width="{width}" stroke-dasharray="{dashes}"'
    return f'<path d="M{x1:.2f} {y1:.2f}L{x2:.2f} {y2:.2f}" {style}/>'


def text(x: float, y: float, words: str, size: float) -> str:
    """Set large and scaled down, since Qt spaces small type badly."""
    words = "".join(letter for letter in words if letter.isprintable())
    return f'<text transform="translate({x:g} {y:g}) scale({size / 40:.4f})" font-size="40">{escape(words)}</text>'
