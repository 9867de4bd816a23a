"""The inside of a bearing, estimated from its catalogue data wherever the user gives none.

Makers fill a nearly constant share of the pitch circle with elements. With that share, ISO 76's formula
for C0 gives the elements' size. C is not used, since makers raise it above the ISO formula.
"""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.catalogue.row import static_factor
from freecad_bearings.core.catalogue.types import TYPES, BearingType
from freecad_bearings.core.contact.geometry import InternalGeometry
from freecad_bearings.core.errors import InputError
from freecad_bearings.core.interpolation import interpolate

_TIGHTEST_FILL = 0.93  # leaves room for a cage


class _Frame(NamedTuple):
    """What is known before the elements are sized."""

    bearing: Bearing
    kind: BearingType
    rows: int
    angle: float

    @property
    def span(self) -> float:
        return self.bearing.outside - self.bearing.bore

    def limited(self, diameter: float, room: float) -> float:
        least, most = self.kind.proportions.diameter
        given = self.bearing.geometry.element_diameter
        return given or min(max(diameter, least * self.span), most * self.span, room)

    def usual_count(self, pitch: float, diameter: float) -> int:
        usual = round(self.kind.proportions.fill * math.pi * pitch / diameter)
        return self.bearing.geometry.elements or max(3, min(usual, int(_TIGHTEST_FILL * _room(pitch, diameter))))


class _Elements(NamedTuple):
    number: int
    diameter: float
    pitch: float
    length: float | None = None
    row_spacing: float = 0.0


def _room(pitch: float, diameter: float) -> float:
    """How many elements would stand on the pitch circle if they touched."""
    return math.pi / math.asin(min(1.0, diameter / pitch))


def _size_balls(frame: _Frame, factor: Callable[[float], float], room: float) -> _Elements:
    """From C0 = f0·i·Z·Dw²·cos α, with Z·Dw = fill·π·Dpw."""
    bearing, cos = frame.bearing, math.cos(frame.angle)
    pitch, diameter = bearing.pitch_diameter, 0.29 * frame.span
    for _ in range(2):
        z_dw2 = bearing.C0 / (factor(diameter * cos / pitch) * frame.rows * cos)
        diameter = frame.limited(z_dw2 / (frame.kind.proportions.fill * math.pi * pitch), room)
    count = frame.usual_count(pitch, diameter)
    room = min(room, pitch * math.sin(math.pi * _TIGHTEST_FILL / count))
    return _Elements(count, frame.limited(math.sqrt(z_dw2 / count), room), pitch)


def _balls(frame: _Frame) -> _Elements:
    bearing = frame.bearing
    balls = _size_balls(frame, static_factor, (0.72 if frame.rows == 1 else 0.43) * bearing.width)
    if frame.rows == 1:
        return balls
    # The catalogue's a is the distance between the two pressure centres.
    spacing = bearing.load_centre - balls.pitch * math.tan(frame.angle) if bearing.load_centre else bearing.width / 2
    return balls._replace(row_spacing=min(max(spacing, 1.04 * balls.diameter), bearing.width - 1.2 * balls.diameter))


def _insert_balls(frame: _Frame) -> _Elements:
    """The outer ring is a deep groove bearing's. The smallest bores of a size have a thick inner ring."""
    bearing = frame.bearing
    bore, width = max(bearing.bore, 0.36 * bearing.outside), bearing.outer_width or bearing.width / 2
    return _balls(frame._replace(bearing=replace(bearing, bore=bore, width=width)))


def _aligning_balls(frame: _Frame) -> _Elements:
    def factor(gamma: float) -> float:
        # Scaled so that a 1205 gets its published balls.
        return interpolate(gamma, (0.05, 0.3), (2.5, 4.0))

    balls = _size_balls(frame, factor, 0.47 * frame.bearing.width)
    return balls._replace(row_spacing=balls.pitch * math.tan(frame.angle))


def _rollers(frame: _Frame) -> _Elements:
    """The length follows from C0 = 44·(1 − γ)·i·Z·Lwe·Dwe·cos α."""
    bearing, cos, sin = frame.bearing, math.cos(frame.angle), math.sin(frame.angle)
    raceway, row_width = bearing.inner_raceway, bearing.width / frame.rows
    if bearing.outer_raceway and not raceway:  # where that of an NU of the same size lies
        raceway = bearing.mean_diameter - (bearing.outer_raceway - bearing.mean_diameter) / 1.2
    # A known raceway tells the light series, with smaller rollers, from the others.
    diameter = frame.limited(1.1 * (bearing.mean_diameter - raceway) if raceway else frame.span, 0.9 * row_width)
    pitch = bearing.geometry.pitch_diameter or (raceway + diameter if raceway else 1.01 * bearing.mean_diameter)
    if not bearing.geometry.element_diameter and pitch + diameter > bearing.outside - 0.1 * frame.span:
        pitch = bearing.pitch_diameter
    count = frame.usual_count(pitch, diameter)
    length = bearing.C0 / (44 * (1 - diameter * cos / pitch) * frame.rows * count * diameter * cos)
    spacing = pitch * sin / cos if frame.rows > 1 else 0.0
    slot = min(row_width, spacing or row_width)
    room = min(0.85 * row_width, (0.94 * slot - diameter * sin) / cos, bearing.outer_width or math.inf)
    return _Elements(count, diameter, pitch, max(min(length, room), 0.3 * row_width), spacing)


def _needles(frame: _Frame) -> _Elements:
    """Their diameter is a share of the room outside the raceway, and their length follows from C0."""
    bearing, share = frame.bearing, frame.kind.proportions.diameter[0]
    raceway = bearing.inner_raceway or bearing.bore + 0.29 * frame.span
    diameter = bearing.geometry.element_diameter or share * (bearing.outside - raceway)
    pitch = bearing.geometry.pitch_diameter or raceway + diameter
    count = frame.usual_count(pitch, diameter)
    length = bearing.C0 / (44 * (1 - diameter / pitch) * frame.rows * count * diameter)
    row_width = bearing.width / frame.rows
    return _Elements(count, diameter, pitch, min(max(length, 0.3 * row_width), 0.8 * row_width))


def _wound_rollers(frame: _Frame) -> _Elements:
    pitch, diameter = frame.bearing.pitch_diameter, frame.limited(frame.span, math.inf)
    return _Elements(frame.usual_count(pitch, diameter), diameter, pitch, 0.8 * frame.bearing.width)


def _thrust_balls(frame: _Frame) -> _Elements:
    bearing = frame.bearing
    bore, height, spacing = bearing.bore, bearing.width, 0.0
    if frame.rows == 2:  # the middle washer reaches further in than the raceways do
        bore = min(bearing.shaft_shoulder_min or bore, bore + 0.4 * frame.span)
        height = (bearing.width + 0.4 * (bearing.inner_width or 0.23 * bearing.width)) / 2
        spacing = bearing.width - height
    pitch = bearing.geometry.pitch_diameter or (bore + bearing.outside) / 2
    diameter = frame.limited(0.37 * (bearing.outside - bore), 0.52 * height)
    return _Elements(frame.usual_count(pitch, diameter), diameter, pitch, None, spacing)


def _thrust_rollers(frame: _Frame) -> _Elements:
    bearing = frame.bearing
    pitch, diameter = bearing.pitch_diameter, frame.limited(0.46 * bearing.width, 0.46 * bearing.width)
    length = bearing.geometry.roller_length or 0.35 * frame.span
    return _Elements(frame.usual_count(pitch - length, diameter / 1.15), diameter, pitch, length)


def _thrust_needles(frame: _Frame) -> _Elements:
    """The cage stands alone, so the needles are as thick as the bearing."""
    bearing = frame.bearing
    pitch, diameter = bearing.pitch_diameter, bearing.geometry.element_diameter or bearing.width
    length = bearing.geometry.roller_length or 0.3 * frame.span
    return _Elements(frame.usual_count(pitch - length, diameter), diameter, pitch, length)


_RULES: dict[str, Callable[[_Frame], _Elements]] = {
    "balls": _balls,
    "insert_balls": _insert_balls,
    "needles": _needles,
    "thrust_needles": _thrust_needles,
    "aligning_balls": _aligning_balls,
    "rollers": _rollers,
    "wound_rollers": _wound_rollers,
    "thrust_balls": _thrust_balls,
    "thrust_rollers": _thrust_rollers,
}


@lru_cache(maxsize=1024)
def internal_geometry(bearing: Bearing) -> InternalGeometry:
    """What the user gave, completed by estimates."""
    kind, given = TYPES[bearing.type], bearing.geometry
    angle, rows = bearing.contact_angle, given.rows or kind.rows
    elements = _RULES[kind.proportions.rule](_Frame(bearing, kind, rows, angle))
    inner, outer = kind.proportions.conformity
    needed = {
        "elements": given.elements,
        "element_diameter_mm": given.element_diameter,
        "pitch_diameter_mm": given.pitch_diameter,
    }
    if elements.length:
        needed["roller_length_mm"] = given.roller_length
    return InternalGeometry(
        elements.number,
        rows,
        elements.diameter,
        elements.pitch,
        elements.length and (given.roller_length or elements.length),
        angle,
        inner and (given.inner_conformity or inner),
        outer and (given.outer_conformity or outer),
        elements.row_spacing or (rows - 1) * bearing.width / 2,
        tuple(key for key, value in needed.items() if value is None),
    )


def check_geometry(bearing: Bearing, where: str) -> None:
    """Refuses a given geometry that could not be built."""
    kind, geometry = TYPES[bearing.type], internal_geometry(bearing)
    diameter, pitch, length = geometry.element_diameter, geometry.pitch_diameter, geometry.roller_length
    radial, axial = (length or diameter, diameter) if kind.is_thrust else (diameter, length or diameter)
    if geometry.rows != kind.rows and kind.usual_angle_deg:
        raise InputError(f"{where}.rows must be {kind.rows} for {kind.label}s.")
    if pitch - radial < bearing.bore - 1e-9 or pitch + radial > bearing.outside:
        raise InputError(
            f"{where}: elements of {radial:g} mm (element_diameter_mm) on a circle of {pitch:g} mm (pitch_diameter_mm) "
            f"do not fit between the bore of {bearing.bore:g} mm and the outside of {bearing.outside:g} mm."
        )
    if axial > bearing.width:
        raise InputError(f"{where}: elements of {axial:g} mm do not fit in a width of {bearing.width:g} mm.")
    if geometry.elements > _room(pitch, diameter):
        raise InputError(
            f"{where}.elements: {geometry.elements} of {diameter:g} mm do not fit on a circle of {pitch:g} mm."
        )
