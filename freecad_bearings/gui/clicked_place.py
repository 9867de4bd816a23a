"""Where on the shaft a click means."""

import FreeCADGui as Gui

from freecad_bearings import document as bearings
from freecad_bearings.document.commands.picking import Place, analyses_picked
from freecad_bearings.document.properties.kinds import Object
from freecad_bearings.document.reading import seats
from freecad_bearings.document.reading.placements import global_shape
from freecad_bearings.gui import context, preferences

_LONG = 5.0  # diameters


def clicked_place(analysis: Object, is_bearing: bool = False) -> Place | None:
    """The face, edge or vertex; but on a face too long for one hub, the round x under the pointer.

    A bearing goes there only on a plain rod, since elsewhere it belongs against a shoulder.
    """
    element, shaft = context.picked_element(), bearings.shaft_of(analysis)
    if not (element and shaft and analysis in analyses_picked(*element)) or (is_bearing and len(shaft.seats) > 1):
        return element
    points = [
        seats.in_shaft(shaft, point)
        for entry in Gui.Selection.getSelectionEx("", 0)
        for path, point in zip(entry.SubElementNames, entry.PickedPoints, strict=False)
        if (entry.Object, path) == element and point.Length  # a selection from a macro has no point
    ]
    span = seats.span_around_axis(shaft, global_shape(*element)) if points else None
    if span is None or span[1] - span[0] < _LONG * seats.seat_under(shaft, sum(span) / 2).diameter_mm:
        return element
    stride = preferences.units().usual(1, 1 / 8, "mm")
    return float(min(max(stride * round(points[0].x / stride), span[0], stride), span[1]))
