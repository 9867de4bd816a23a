"""The drawing of an analysis, kept up to date."""

import hashlib

import FreeCAD as App

from freecad_bearings.core.errors import InputError
from freecad_bearings.core.result.result import Result
from freecad_bearings.document.properties.kinds import INTERNAL, Object, assign, declare, untouched
from freecad_bearings.document.properties.transactions import undo_step
from freecad_bearings.document.reading.updating import updated_study
from freecad_bearings.geometry.recognition import RecognisedShaft

_STAMP = "OutOfDate"
_drawing: set[str] = set()  # FreeCAD 1.0 handles events while it projects a view, and they may recompute


def page_of(analysis: Object) -> Object | None:
    """A copy of an analysis still links to the original's page."""
    page = analysis.Drawing
    return page if page is not None and getattr(page, "AnalysisName", None) == analysis.Name else None


def draw_page(analysis: Object) -> None:
    _draw(analysis, *_subject(analysis))


def update_page(analysis: Object) -> None:
    """Redraws the page if what it shows has changed. Where that cannot be done, the page says so."""
    page, document = page_of(analysis), analysis.Document
    if page is None or analysis.FullName in _drawing:
        return
    try:
        with untouched(analysis):
            subject = _subject(analysis)
        if _key(*subject) == analysis.DrawingKey:
            return
        # FreeCAD still holds the objects that it has just recomputed. Only undo keeps a deleted one alive.
        if not document.UndoMode and (App.GuiUp or any("Invalid" in item.State for item in document.Objects)):
            _stamp(analysis, page)
            return
        with undo_step(document, "Update drawing", recompute=False):
            _draw(analysis, *subject)
    except InputError:
        _stamp(analysis, page)


def _subject(analysis: Object) -> tuple[RecognisedShaft, Result]:
    study = updated_study(analysis)
    if study.shaft is None:
        raise InputError(f"{analysis.Label} has no shaft to draw.")
    return study.shaft, study.result()


def _key(shaft: RecognisedShaft, result: Result) -> str:
    inward = shaft.placement.inverse()
    corners = [[round(part, 4) + 0.0 for part in inward.multVec(vertex.Point)] for vertex in shaft.solid.Vertexes]
    supports = [(s.name, s.axial, s.data, s.fit, round(s.x_mm or 0.0, 4), s.facing) for s in result.supports]
    shown = (sorted(corners), supports, result.design.name, result.design.shaft, bool(result.shaft), result.passed)
    return hashlib.sha256(repr(shown).encode()).hexdigest()[:16]


def _draw(analysis: Object, shaft: RecognisedShaft, result: Result) -> None:
    from freecad_bearings.document.showing.drawing import make_drawing  # TechDraw is slow to load

    document, page = analysis.Document, page_of(analysis)
    if page is not None and _key(shaft, result) == analysis.DrawingKey:
        return
    for stamp in _stamps(page) if page else ():
        document.removeObject(stamp.Name)
    _drawing.add(analysis.FullName)
    try:
        page = make_drawing(document, shaft.solid, shaft.placement, result, page)
    finally:
        _drawing.discard(analysis.FullName)
    with untouched(analysis), untouched(page):
        declare(page, "String", "AnalysisName", "Internal", "The analysis that it shows", analysis.Name, INTERNAL)
        assign(analysis, "Drawing", page)
        assign(analysis, "DrawingKey", _key(shaft, result))


def _stamps(page: Object) -> list[Object]:
    return [view for view in page.Views if view.Name.startswith(_STAMP)]


def _stamp(analysis: Object, page: Object) -> None:
    with untouched(analysis), untouched(page):
        assign(analysis, "DrawingKey", "")
        if not _stamps(page):
            stamp = analysis.Document.addObject("TechDraw::DrawViewAnnotation", _STAMP)
            page.addView(stamp)
            stamp.Label, stamp.Text = "Out of date", ["OUT OF DATE", "Mend the analysis, then draw it again"]
            stamp.TextSize, stamp.TextColor = 16, (0.8, 0.0, 0.0)
            stamp.X, stamp.Y = page.Template.Width.Value / 2, page.Template.Height.Value / 2
            stamp.purgeTouched()
