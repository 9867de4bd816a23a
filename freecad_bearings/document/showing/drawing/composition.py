"""The page: the shaft with its bearings above, the bare shaft with its dimensions below, then the table."""

import datetime
import textwrap
from typing import Any

import FreeCAD as App
import Part
from FreeCAD import Vector

from freecad_bearings.core.errors import InputError
from freecad_bearings.core.resources import RESOURCES
from freecad_bearings.core.result.result import Result
from freecad_bearings.core.result.support import SupportResult
from freecad_bearings.document.showing.drawing import table
from freecad_bearings.document.showing.drawing.dimensions import ROOM_ABOVE, ROOM_BELOW, add_dimensions
from freecad_bearings.document.showing.drawing.figures import axis_lines, bearing_figure, shaft_edges
from freecad_bearings.document.showing.drawing.sheet import FONT, TEXT_HEIGHT, Sheet, View
from freecad_bearings.document.showing.drawing.svg import ThinLine
from freecad_bearings.geometry.recognition import recognise_shaft
from freecad_bearings.geometry.recognition.recognise import solids_of

_TEMPLATE = RESOURCES / "drawing" / "A3_landscape.svg"
_LEFT, _RIGHT, _BOTTOM, _TOP = 20.0, 410.0, 10.0, 287.0  # its frame
_SIDE_MARGIN = 18.0
_ROOM_FOR_LABELS = 15.0
_SCALES = (20, 10, 5, 2, 1, *(1 / n for n in (2, 2.5, 4, 5, 10, 20, 50, 100, 200)))


def make_drawing(
    document: App.Document, shaft_solid: Part.Shape, placement: App.Placement, result: Result, page: Any = None
) -> Any:
    """`placement` leads from shaft coordinates to the solid's. An earlier `page` is brought up to date."""
    if result.shaft is None:
        raise InputError("There is nothing to draw: the analysis has no result for a shaft.")
    shaft_solid = solids_of(shaft_solid)[0]
    solid = shaft_solid.copy()
    solid.Placement = App.Placement()
    # Into the geometry, so that the solid's own axes are the shaft's.
    solid.transformShape(placement.inverse().multiply(shaft_solid.Placement).toMatrix(), True)
    shaft = recognise_shaft(solid)
    outline = shaft_edges(solid)
    supports = [support for support in result.supports if support.data and support.x_mm is not None]

    box = Part.makeCompound(outline).optimalBoundingBox(False)
    bare = 2 * max(box.YMax, -box.YMin)
    mounted = max([bare, *(support.data.outside for support in supports if support.data)])
    floor = _BOTTOM + table.table_height(result)
    room = _TOP - floor - ROOM_BELOW - ROOM_ABOVE - _ROOM_FOR_LABELS
    largest = min((_RIGHT - _LEFT - 2 * _SIDE_MARGIN) / shaft.length, room / (bare + mounted))
    scale = next((scale for scale in _SCALES if scale <= largest), _SCALES[-1])
    gap = max(room - scale * (bare + mounted), 0) / 3
    left = (_LEFT + _RIGHT - scale * shaft.length) / 2

    sheet = Sheet(page or _new_page(document))
    if not sheet.page.KeepUpdated:
        sheet.page.KeepUpdated = True
    lines = axis_lines(shaft.sections, scale)
    origin = Vector(left, floor + gap + ROOM_BELOW + scale * bare / 2)
    _draw_view(sheet, "Shaft", "Shaft", outline, lines, scale, origin)
    add_dimensions(sheet, shaft, supports, scale, origin)
    for support in supports:
        edges, hatching = bearing_figure(support, scale)
        outline, lines = outline + edges, lines + hatching
    top = _TOP - gap - _ROOM_FOR_LABELS
    _draw_view(sheet, "Assembly", "Shaft with bearings", outline, lines, scale, Vector(left, top - scale * mounted / 2))
    _add_labels(sheet, supports, scale, left, top)
    middle = Vector(_LEFT + table.WIDTH / 2, (_BOTTOM + floor) / 2)
    sheet.show("BearingTable", "Bearings and fits", table.table_svg(result), middle)
    _fill_title_block(sheet.page.Template, result, scale)
    for item in (*sheet.page.Views, sheet.page.Template, sheet.page):
        if not item.isDerivedFrom("TechDraw::DrawViewPart"):
            item.recompute()
        item.purgeTouched()
    return sheet.page


def _new_page(document: App.Document) -> Any:
    page = document.addObject("TechDraw::DrawPage", "ShaftDrawing")
    page.Label = "Shaft drawing"
    page.Template = document.addObject("TechDraw::DrawSVGTemplate", "ShaftDrawingFrame")
    page.Template.Template = str(_TEMPLATE)
    return page


def _draw_view(
    sheet: Sheet, role: str, label: str, edges: list[Part.Edge], lines: list[ThinLine], scale: float, origin: Vector
) -> None:
    View(sheet, f"{role}View", label, edges, scale, origin).project([])
    sheet.show_thin_lines(f"{role}Lines", lines, scale, origin)


def _add_labels(sheet: Sheet, supports: list[SupportResult], scale: float, left: float, top: float) -> None:
    """Over each bearing; one row higher where its neighbour's is in the way."""
    sheet.remove("BearingLabel")
    row_ends = [0.0, 0.0]
    for support in sorted(supports, key=lambda support: support.x_mm or 0.0):
        text = f"{support.name[:24]}: {support.bearing}"
        half = 0.34 * TEXT_HEIGHT * len(text)
        x = min(max(left + scale * (support.x_mm or 0.0), _LEFT + half + 2), _RIGHT - half - 2)
        row = 0 if x - half > row_ends[0] else row_ends.index(min(row_ends))
        row_ends[row] = x + half
        label = sheet.add("DrawViewAnnotation", "BearingLabel", f"Label {support.name}")
        label.Text, label.Font, label.TextSize = [text], FONT, TEXT_HEIGHT
        label.X, label.Y = x, top + 5 + 6.5 * row


def _fill_title_block(template: Any, result: Result, scale: float) -> None:
    """The fields that the design knows; the others stay the user's."""
    assert result.shaft and result.design.shaft
    title = textwrap.wrap(result.design.name or "", 30, max_lines=2, placeholder="…")
    fields = {
        **dict(zip(("Title", "Subtitle"), [*title, " "] if title else [], strict=False)),
        "Material": result.design.shaft.material.name,
        "Mass": f"{float(f'{result.shaft.mass_kg:.3g}'):g} kg",
        "Date": datetime.date.today().isoformat(),
        "Scale": f"{scale:g}:1" if scale >= 1 else f"1:{1 / scale:g}",
    }
    known = {name: text for name, text in fields.items() if text}
    template.EditableTexts = {**template.EditableTexts, **known}
