"""Annotations with each bearing's designation and fits. They are FreeCAD's own, and so show without the addon."""

from collections.abc import Sequence
from typing import NamedTuple

import FreeCAD as App

from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.catalogue.catalogue import same_size
from freecad_bearings.core.catalogue.types import TYPES
from freecad_bearings.core.design.model import Housing
from freecad_bearings.core.rating.fits import callout
from freecad_bearings.core.result.support import SupportResult
from freecad_bearings.core.units import System
from freecad_bearings.core.wording import in_units, say
from freecad_bearings.document.properties.kinds import (
    INTERNAL,
    LABEL,
    MARKER,
    Object,
    assign,
    bearings_of,
    declare,
    untouched,
)
from freecad_bearings.document.reading.placements import container_placement

BACKGROUND, TEXT, FONT_SIZE = (1.0, 0.86, 0.5), (0.1, 0.1, 0.1), 11.0
# A label keeps its size on the screen. These are about its width and height, over the size of what is in view.
WIDTH, HEIGHT = 0.45, 0.15


class Tag(NamedTuple):
    label: Object
    lines: list[str]
    x: float
    radius: float  # where its leader ends


def add_label(analysis: Object, bearing: Object) -> None:
    """A copy of a bearing may still have its original's label."""
    if bearing.Annotation and next(b for b in bearings_of(analysis) if b.Annotation == bearing.Annotation) == bearing:
        return
    label = analysis.Document.addObject("App::AnnotationLabel", "BearingFits")
    declare(label, "String", MARKER, "Internal", "What this is to FreeCAD Bearings", LABEL, INTERNAL)
    declare(label, "Vector", "AutomaticPosition", "Internal", "Where it was put, unless it was dragged", flags=INTERNAL)
    label.LabelText = []
    if label.ViewObject:
        view = label.ViewObject
        view.BackgroundColor, view.TextColor, view.FontSize = BACKGROUND, TEXT, FONT_SIZE * _screen_scale()
    analysis.addObject(label)
    bearing.Annotation = label


def _screen_scale() -> float:
    """FreeCAD draws a label in the screen's own pixels, however small they are."""
    from PySide import QtGui

    return float(QtGui.QApplication.instance().devicePixelRatio())


def fit_lines(support: SupportResult, housing: Housing, system: System) -> list[str]:
    """A housed unit brings its own housing, and so has no fit there."""
    bearing, fit, seat = support.data, support.fit, support.seat
    if bearing is None or fit is None:
        return []
    lines = [callout(bearing.bore, fit.shaft, fit.shaft_um, system)]
    lines += [callout(bearing.outside, fit.housing, fit.housing_um, system)] if fit.housing else []
    if seat and not same_size(seat.diameter_mm, bearing.bore):
        lines.append(in_units(say("does not fit its {:Ø} seat", seat.diameter_mm), system))
    if (
        housing.bore
        and fit.housing
        and not (same_size(housing.bore, bearing.outside) or _clears(bearing, housing.bore))
    ):
        lines.append(in_units(say("does not fit its {:Ø} housing", housing.bore), system))
    return lines


def _clears(bearing: Bearing, bore: float) -> bool:
    return TYPES[bearing.type].is_thrust and bore > bearing.outside


def is_upright(placement: App.Placement) -> bool:
    return bool(abs(placement.Rotation.multVec(App.Vector(1, 0, 0)).z) >= 0.9)


def upward(placement: App.Placement) -> App.Vector:
    """Across the shaft, as nearly up as can be; for an upright shaft, to the right."""
    axis = placement.Rotation.multVec(App.Vector(1, 0, 0))
    wish = App.Vector(1, 0, 0) if is_upright(placement) else App.Vector(0, 0, 1)
    return (wish - axis * wish.dot(axis)).normalize()


def lay_out(tags: Sequence[Tag], placement: App.Placement, length: float, radius: float) -> None:
    """Above the shaft; where two would meet, below it, and then further out."""
    radius = max([radius, *(tag.radius for tag in tags)])
    size, up = max(length, 4.5 * radius), upward(placement)
    # A window is wider than it is high, so an upright shaft is drawn smaller.
    along, across = (1.5 * HEIGHT, 1.5 * WIDTH) if is_upright(placement) else (WIDTH, HEIGHT)
    placed: list[tuple[float, int]] = []
    for tag in sorted(tags, key=lambda tag: -tag.x):
        taken = {lane for x, lane in placed if x - tag.x < along * size}
        lane = min(set(range(len(tags))) - taken)
        placed.append((tag.x, lane))
        level, is_below = divmod(lane, 2)
        # The text stands on its point, so below the shaft it needs its own height as well.
        out = radius + size * (0.04 + across * (level + is_below))
        way = -up if is_below else up
        _place(tag, placement.multVec(App.Vector(tag.x, 0, 0)) + way * tag.radius, way * (out - tag.radius))


def set_text(label: Object | None, lines: list[str]) -> None:
    if label is not None:
        with untouched(label):
            was_empty = not label.LabelText
            if assign(label, "LabelText", lines) and was_empty:
                label.Visibility = True  # the GUI hides a label with no text, and never shows it again


def _place(tag: Tag, base: App.Vector, offset: App.Vector) -> None:
    label, inward = tag.label, container_placement(tag.label).inverse()
    set_text(label, tag.lines)
    with untouched(label):
        assign(label, "BasePosition", inward.multVec(base))
        if label.TextPosition.isEqual(label.AutomaticPosition, 1e-6):
            assign(label, "AutomaticPosition", inward.Rotation.multVec(offset))
            assign(label, "TextPosition", label.AutomaticPosition)
