"""The parts of the arrangement drawing: a bearing in section, arrows and labels. Lengths are mm on the paper."""

import math
from collections.abc import Sequence
from typing import Any

from matplotlib.patches import Circle, Polygon

from freecad_bearings.core.catalogue.types import TYPES
from freecad_bearings.core.result.support import SupportResult
from freecad_bearings.report.figures.canvas import BLUE, INK, MUTED, PALE_BLUE

Point = tuple[float, float]
LABEL_PT = 7.0
LINE_MM = 3.1
_HEAD_MM = 2.0


def shape(sheet: Any, points: Sequence[Point], fill: str, edge: str = INK, width: float = 0.5) -> None:
    sheet.add_artist(Polygon(points, facecolor=fill, edgecolor=edge, linewidth=width, clip_on=False))


def line(sheet: Any, points: Sequence[Point], colour: str = MUTED, width: float = 0.35, dashes: Any = "-") -> None:
    style = {"edgecolor": colour, "linewidth": width, "linestyle": dashes}
    sheet.add_artist(Polygon(points, closed=False, fill=False, clip_on=False, **style))


def box(x: float, y: float, width: float, height: float, angle: float = 0.0) -> list[Point]:
    """The corners of a rectangle about its middle."""
    cos, sin = math.cos(angle), math.sin(angle)
    corners = [(a * width / 2, b * height / 2) for a, b in ((-1, -1), (1, -1), (1, 1), (-1, 1))]
    return [(x + a * cos - b * sin, y + a * sin + b * cos) for a, b in corners]


def arrow(sheet: Any, path: Sequence[Point], colour: str, width: float = 1.1) -> None:
    (x0, y0), (x, y) = path[-2:]
    length = math.hypot(x - x0, y - y0)
    dx, dy = _HEAD_MM * (x - x0) / length, _HEAD_MM * (y - y0) / length
    line(sheet, [*path[:-1], (x - dx / 2, y - dy / 2)], colour, width)
    shape(sheet, [(x, y), (x - dx - dy / 3, y - dy + dx / 3), (x - dx + dy / 3, y - dy - dx / 3)], colour, colour, 0.2)


def label(sheet: Any, x: float, top: float, lines: Sequence[str], colour: str) -> None:
    for index, text in enumerate(lines):
        weight, y = "bold" if index == 0 else "normal", top - (index + 0.8) * LINE_MM
        sheet.text(x, y, text, ha="center", va="baseline", size=LABEL_PT, weight=weight, color=colour)


def bearing_section(sheet: Any, support: SupportResult, x: float, axis: float, scale: float) -> None:
    """Rings and elements at their true size; the line through an element is its line of contact."""
    bearing, geometry = support.data, support.geometry
    assert bearing and geometry
    is_thrust = TYPES[bearing.type].is_thrust
    width, depth = scale * bearing.width, scale * (bearing.outside - bearing.bore) / 2
    diameter = scale * geometry.element_diameter
    for side in (1, -1):
        middle, pitch = (axis + side * scale * size / 2 for size in (bearing.mean_diameter, geometry.pitch_diameter))
        shape(sheet, box(x, middle, width, depth), PALE_BLUE, BLUE)
        rows = [0] if geometry.rows == 1 else [-1, 1]
        if not is_thrust:
            shape(sheet, box(x, pitch, width, 0.6 * diameter), "white", BLUE, 0.3)
        for row in rows:
            centre = x + row * scale * geometry.row_spacing / 2
            if is_thrust:
                shape(sheet, box(centre, middle, 0.6 * diameter, depth), "white", BLUE, 0.3)
            # The contact line of a bearing that takes +x thrust meets the axis on its −x side.
            way = support.facing or (row if TYPES[bearing.type].self_aligning else -row)
            lean = -side * way * geometry.contact_angle
            _element(sheet, (centre, pitch), diameter, scale * (geometry.roller_length or 0), lean)


def _element(sheet: Any, centre: Point, diameter: float, length: float, lean: float) -> None:
    if length:
        shape(sheet, box(*centre, length, diameter, lean), "white", BLUE)
    else:
        sheet.add_artist(Circle(centre, diameter / 2, facecolor="white", edgecolor=BLUE, linewidth=0.5))
    dx, dy = -math.sin(lean) * diameter / 2, math.cos(lean) * diameter / 2
    line(sheet, [(centre[0] - dx, centre[1] - dy), (centre[0] + dx, centre[1] + dy)], BLUE, 0.3)
