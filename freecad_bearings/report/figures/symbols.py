"""The parts of the arrangement drawing: a bearing in section, arrows and labels. Lengths are mm on the paper."""

import math
from collections.abc import Sequence
from typing import Any

from matplotlib.patches import Circle, Polygon

from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.catalogue.types import TYPES
from freecad_bearings.core.contact.geometry import InternalGeometry
from freecad_bearings.core.result.support import SupportResult
from freecad_bearings.report.figures.canvas import BLUE, INK, MUTED, PALE_BLUE

Point = tuple[float, float]
LABEL_PT = 7.0
LINE_MM = 3.1
_HEAD_MM = 2.0
_HOUSING = "#cfd5db"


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


def overall_size(bearing: Bearing) -> float:
    """Across the axis, with a unit's housing."""
    if unit := bearing.unit:
        return max(bearing.outside, 2 * unit.centre_height if unit.form == "pillow_block" else unit.width)
    return bearing.flange_outside or bearing.outside


def _housing(sheet: Any, bearing: Bearing, x: float, axis: float, scale: float) -> None:
    """A pillow block stands on its foot, and a flange lies on the side away from the set screws."""
    unit = bearing.unit
    assert unit
    if unit.form == "pillow_block":
        foot, thickness = -unit.centre_height, 1.3 * (bearing.outer_width or bearing.width / 2)
        body = (-thickness / 2, thickness / 2, foot, foot + unit.height)
        base = (-unit.width / 2, unit.width / 2, foot, foot + unit.base)
    else:
        face, boss = -unit.centre_height, min(0.62 * bearing.outside, unit.width / 2)
        body, base = (face, face + unit.height, -boss, boss), (face, face + unit.base, -unit.width / 2, unit.width / 2)
    for left, right, bottom, top in (base, body):
        for low, high in ((bottom, min(top, -bearing.outside / 2)), (max(bottom, bearing.outside / 2), top)):
            if low < high:
                corners = ((left, low), (right, low), (right, high), (left, high))
                shape(sheet, [(x + scale * a, axis + scale * b) for a, b in corners], _HOUSING, MUTED)


def _rings(bearing: Bearing, geometry: InternalGeometry) -> list[tuple[float, float, float, float]]:
    """Each from and to along the axis, and its inner and outer diameter."""
    kind, (start, end) = TYPES[bearing.type], bearing.extent()
    below, above = (geometry.pitch_diameter + side * 0.6 * geometry.element_diameter for side in (-1, 1))
    if kind.set_screws:
        half = (bearing.outer_width or bearing.width / 2) / 2
        return [(start, end, bearing.bore, below), (-half, half, above, bearing.outside)]
    if bearing.shaft_is_raceway:
        return [(start, end, above, bearing.outside)]
    if kind.is_thrust:
        gap = 0.3 * geometry.element_diameter
        washers = [(-gap, gap)] if kind.lacks_washers else [(start, -gap), (gap, end)]
        return [(*washer, bearing.bore, bearing.outside) for washer in washers]
    rings = [(start, end, bearing.bore, below), (start, end, above, bearing.outside)]
    if bearing.flange_outside and bearing.flange_width:
        rings.append((start, start + bearing.flange_width, bearing.outside, bearing.flange_outside))
    return rings


def bearing_section(sheet: Any, support: SupportResult, x: float, axis: float, scale: float) -> None:
    """Rings and elements at their true size; the line through an element is its line of contact."""
    bearing, geometry = support.data, support.geometry
    assert bearing and geometry
    if bearing.unit:
        _housing(sheet, bearing, x, axis, scale)
    diameter = scale * geometry.element_diameter
    for side in (1, -1):
        pitch = axis + side * scale * geometry.pitch_diameter / 2
        for start, end, inner, outer in _rings(bearing, geometry):
            corners = ((start, inner), (end, inner), (end, outer), (start, outer))
            shape(sheet, [(x + scale * a, axis + side * scale * b / 2) for a, b in corners], PALE_BLUE, BLUE)
        for row in [0] if geometry.rows == 1 else [-1, 1]:
            centre = x + row * scale * geometry.row_spacing / 2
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
