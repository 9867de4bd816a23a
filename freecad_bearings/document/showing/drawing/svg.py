"""SVG in millimetres, for the parts of the page that TechDraw shows as symbols."""

import math
from collections.abc import Iterable
from xml.sax.saxutils import escape

from freecad_bearings.document.showing.drawing.figure import Box, Figure, Point, Stroke, Text

# FreeCAD 1.1 sizes a picture by its viewBox, rounded to whole mm, provided that its width and height are given in mm.
# Earlier ones size it by the whole pixels that Qt makes of those. So we take sizes that are whole in both.
_PIXELS_IN_TECHDRAW, _PIXELS_IN_QT = 96 / 25.4, 90 / 25.4  # to the mm


def picture(figures: Iterable[tuple[Figure, Point]], box: Box) -> str:
    """The thin lines and the words of figures, each at its place. The picture's middle is that of `box`."""
    width, height = _whole(box.width + 2), _whole(box.height + 2)
    view = " ".join(f"{value:.3f}" for value in (box.centre[0] - width / 2, -box.centre[1] - height / 2, width, height))
    parts = [
        part
        for figure, origin in figures
        for part in (*(_path(item, origin) for item in figure.strokes), *(_text(item, origin) for item in figure.texts))
    ]
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" version="1.1" width="{_size(width)}" height="{_size(height)}" '
        f'viewBox="{view}" font-family="sans-serif">{"".join(parts)}</svg>'
    )


def _whole(least: float) -> int:
    sizes = range(math.ceil(least), math.ceil(least) + 10)
    return min(sizes, key=lambda size: abs(math.remainder(size * _PIXELS_IN_TECHDRAW, 1)))


def _size(mm: int) -> str:
    return f"{(round(mm * _PIXELS_IN_TECHDRAW) + 0.1) / _PIXELS_IN_QT:.3f}mm"


def _path(stroke: Stroke, origin: Point) -> str:
    points = "L".join(f"{origin[0] + x:.2f} {-origin[1] - y:.2f}" for x, y in stroke.points)
    fill, closed = ("#000", "Z") if stroke.filled else ("none", "")
    style = f'fill="{fill}" stroke="#000" stroke-width="{stroke.width}" stroke-dasharray="{stroke.dashes}"'
    return f'<path d="M{points}{closed}" {style}/>'


def _text(text: Text, origin: Point) -> str:
    """Set large and scaled down, since Qt spaces small type badly."""
    words = escape("".join(letter for letter in text.words if letter.isprintable()))
    place = f"translate({origin[0] + text.x:.2f} {-origin[1] - text.y:.2f}) scale({text.size / 40:.4f})"
    return f'<text transform="{place}" font-size="40">{words}</text>'
