"""Pillow blocks and flange units, known by their names or by their bolts."""

import math

import numpy as np

from freecad_bearings.core.catalogue.bearing import Bearing, HousedUnit
from freecad_bearings.core.catalogue.catalogue import Catalogue
from freecad_bearings.geometry.recognition.axial_view import AxialView
from freecad_bearings.geometry.recognition.parts.designations import with_bore


def could_be(casting: AxialView, bearing: Bearing) -> bool:
    """Whether a solid is about as large as this unit, so that its name may be believed."""
    return bearing.unit is not None and 0.7 < casting.outer / _reach(bearing.unit) < 1.3


def units_like(casting: AxialView, bore: float, catalogue: Catalogue) -> list[Bearing]:
    """The units with this bore whose bolts and corners lie as the solid's do, the nearest first."""
    if casting.is_round or len(casting.off_axis_holes()[0]) < 2 or casting.outer > 10 * bore + 20:
        return []
    misses = [
        (_bolts_miss(casting, bearing.unit) + abs(casting.outer / _reach(bearing.unit) - 1) / 3, bearing)
        for bearing in with_bore(bore, catalogue, unusual=True)
        if bearing.unit
    ]
    return [bearing for miss, bearing in sorted(misses, key=lambda entry: round(entry[0], 2)) if miss < 0.07]


def balls_at(casting: AxialView, unit: HousedUnit) -> float:
    """x, for a unit whose insert is not drawn apart."""
    feet = casting.x[casting.radii > 0.75 * casting.outer]
    start, end = (float(feet.min()), float(feet.max())) if feet.size else (casting.start, casting.end)
    if unit.form == "pillow_block":
        return (start + end) / 2
    return start + unit.centre_height if start - casting.start <= casting.end - end else end - unit.centre_height


def _reach(unit: HousedUnit) -> float:
    """From the axis to the farthest corner. Those of a square flange are rounded."""
    half = unit.length / 2
    return {"pillow_block": math.hypot(half, unit.centre_height), "flange_square": 1.33 * half}.get(unit.form, half)


def _bolts_miss(casting: AxialView, unit: HousedUnit) -> float:
    """As a share of the distance between opposite bolts."""
    _, across, radii, cosines = casting.off_axis_holes()
    upright = cosines < 0.05 if unit.form == "pillow_block" else cosines > 0.99
    holes = across[upright & (np.abs(2 * radii / unit.bolt_hole - 1) < 0.4)]
    if len(holes) < unit.bolts:
        return math.inf
    spans = holes[:, None] - holes
    line = spans.ravel()[np.abs(spans).argmax()]
    if abs(line) < unit.bolt_hole:
        return math.inf
    places = (holes - holes.mean()) * abs(line) / line
    ends = np.abs(places.real) > 0.3 * abs(line)
    if (unit.bolts == 4) == bool(ends.all()):
        return math.inf
    # A slot has a half cylinder at each end, and the bolt between them.
    drawn = 2 * np.abs(places.real[ends]).mean()
    return float(abs(drawn / (unit.bolt_spacing * (math.sqrt(2) if unit.bolts == 4 else 1)) - 1))
