"""The page: its sheet, the figures on it, and the title block."""

import datetime
from typing import Any

import FreeCAD as App
import Part

from freecad_bearings.core.design.steels import STEELS
from freecad_bearings.core.resources import RESOURCES
from freecad_bearings.core.result.result import Result
from freecad_bearings.core.units import METRIC, System
from freecad_bearings.document.showing.drawing.layout import SHEETS, Layout, lay_out
from freecad_bearings.document.showing.drawing.numbers import scale_text
from freecad_bearings.document.showing.drawing.parts import material_of
from freecad_bearings.document.showing.drawing.sheet import Sheet
from freecad_bearings.document.showing.drawing.subject import Subject
from freecad_bearings.document.showing.drawing.tables import shortened, wrapped
from freecad_bearings.document.showing.drawing_style import style

_LABELS = {
    "Shaft": "Shaft",
    "Section": "Sections",
    "Detail": "Details",
    "Assembly": "Shaft with bearings",
    "Parts": "Parts list",
    "Fits": "Fits",
    "Notes": "Notes",
}
_OF_EARLIER_PAGES = ("BearingLabel", "BearingTable", "DimensionView")


def make_drawing(
    document: App.Document,
    shaft_solid: Part.Shape,
    placement: App.Placement,
    result: Result,
    page: Any = None,
    units: System = METRIC,
    part: str = "",
) -> Any:
    """`placement` leads from shaft coordinates to the solid's. An earlier `page` is brought up to date.

    If the design has no name, a new page is called after the `part`, and that title is then the user's to change.
    """
    name = result.design.name or ("" if page else part)
    subject = Subject(shaft_solid, placement, result, units)
    layout = lay_out(subject)
    page = page or _new_page(document, layout.sheet)
    if not page.KeepUpdated:
        page.KeepUpdated = True
    _fill_title_block(page.Template, subject, layout, name)
    sheet = Sheet(page)
    sheet.remove("Dimension", *_OF_EARLIER_PAGES)
    for role, label in _LABELS.items():
        sheet.show(role, label, [placed for placed in layout.figures if placed[0].role == role])
    for item in (*page.Views, page.Template, page):
        if not item.isDerivedFrom("TechDraw::DrawViewPart"):
            item.recompute()
        item.purgeTouched()
    return page


def _load_sheet(template: Any, name: str) -> None:
    template.Template = str(RESOURCES / "drawing" / f"{name}_landscape.svg")
    template.recompute()


def _new_page(document: App.Document, sheet_name: str) -> Any:
    """Its window scrolls only as far as the size that the template has when it joins the page."""
    template = document.addObject("TechDraw::DrawSVGTemplate", "ShaftDrawingFrame")
    _load_sheet(template, sheet_name)
    page = document.addObject("TechDraw::DrawPage", "ShaftDrawing")
    page.Label, page.Template = "Shaft drawing", template
    style(page)
    return page


def _fill_title_block(template: Any, subject: Subject, layout: Layout, name: str) -> None:
    """The fields that the design knows; the others stay the user's, on another sheet too."""
    texts = dict(template.EditableTexts)
    if (template.Width.Value, template.Height.Value) != SHEETS[layout.sheet]:
        _load_sheet(template, layout.sheet)
    if name:
        title, *rest = wrapped(name, 76, 4.2)
        texts |= {"Title": title, "Subtitle": shortened(" ".join(rest), 76, 4.2) or " "}
    if material_of(subject) or texts.get("Material") in STEELS:
        texts["Material"] = shortened(material_of(subject).partition(", ")[0], 47, 3.5) or "-"
    texts |= {
        "Mass": subject.numbers.mass(subject.calculated.mass_kg),
        "Date": datetime.date.today().isoformat(),
        "Scale": scale_text(layout.scale),
        "Sheet": layout.sheet + texts.get("Sheet", "A3, 1 of 1").lstrip("A01234"),
    }
    template.EditableTexts = {**template.EditableTexts, **texts}
