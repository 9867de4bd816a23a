"""The drawing of an analysis, kept up to date."""

import hashlib

import FreeCAD as App
import Part

from freecad_bearings.core.errors import InputError
from freecad_bearings.core.files import PathLike
from freecad_bearings.core.result.fit import Fit
from freecad_bearings.core.result.result import Result
from freecad_bearings.core.units import US
from freecad_bearings.document.properties.kinds import INTERNAL, Object, assign, declare, untouched
from freecad_bearings.document.properties.section_table import sections_of
from freecad_bearings.document.properties.transactions import undo_step
from freecad_bearings.document.reading.measured_shaft import is_table, shaft_link
from freecad_bearings.document.reading.placements import leaf_of
from freecad_bearings.document.reading.units import unit_system
from freecad_bearings.document.reading.updating import updated_study
from freecad_bearings.document.showing.drawing_style import IS_BEFORE_1, ROLE, put, style_page
from freecad_bearings.geometry.recognition import RecognisedShaft
from freecad_bearings.geometry.solids.shaft import shaft_solid

_STAMP = "OutOfDate"
_drawing: set[str] = set()  # FreeCAD 1.0 handles events while it projects a view, and they may recompute


def page_of(analysis: Object) -> Object | None:
    """A copy of an analysis still links to the original's page."""
    page = analysis.Drawing
    return page if page is not None and getattr(page, "AnalysisName", None) == analysis.Name else None


def page_opened(analysis: Object) -> None:
    if (page := page_of(analysis)) is not None:
        style_page(page)


def page_replayed(analysis: Object) -> None:
    """After undo or redo, TechDraw still shows what it projected last, and has restored dimensions in the corner."""
    if (page := page_of(analysis)) is None:
        return
    from freecad_bearings.document.showing.drawing.sheet import finish_projecting

    ours = [view for view in page.Views if hasattr(view, ROLE)]
    stale = [view for view in ours if any("Touched" in source.State for source in getattr(view, "Source", ()))]
    if not stale:
        return
    with untouched(page):
        finish_projecting()  # a view that is busy ignores a recompute
        for view in stale:
            view.Source[0].recompute()
            view.Source[0].purgeTouched()
            view.recompute()
        finish_projecting()
        for view in ours if App.GuiUp else ():
            with untouched(view):
                if getattr(view, ROLE) == "Dimension":
                    page.removeView(view)
                    page.addView(view)
                elif IS_BEFORE_1 and view.LockPosition:
                    put(view, view.X.Value, view.Y.Value, locked=True)


def draw_page(analysis: Object) -> None:
    _draw(analysis, *_subject(analysis))


def write_parts_list(analysis: Object, path: PathLike, separator: str) -> None:
    from freecad_bearings.document.showing.drawing.parts import parts_of, write_csv
    from freecad_bearings.document.showing.drawing.subject import Subject

    with untouched(analysis):
        shaft, result = _subject(analysis)
    write_csv(
        parts_of(Subject(_solid_to_draw(analysis, shaft), shaft.placement, result, unit_system())), path, separator
    )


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


def follow_units_on_page(analysis: Object) -> None:
    """Redraws it once FreeCAD's unit system is no longer the one that it is in. An older page waits for a recompute."""
    page, is_settled = page_of(analysis), analysis.Proxy is not None and not {"Touched", "Invalid"} & {*analysis.State}
    if is_settled and getattr(page, "InUsUnits", None) == (unit_system() is not US):
        update_page(analysis)


def _subject(analysis: Object) -> tuple[RecognisedShaft, Result]:
    study = updated_study(analysis)
    if study.shaft is None:
        raise InputError(f"{analysis.Label} has no shaft to draw.")
    return study.shaft, study.result()


def _solid_to_draw(analysis: Object, shaft: RecognisedShaft) -> Part.Shape:
    """A parametric shaft's threads are known from its table, and a drawing shows them as cylinders."""
    link = shaft_link(analysis)
    rows = sections_of(leaf_of(*link)) if link and is_table(*link) else []
    if not any("thread_mm" in row for row in rows):
        return shaft.solid
    solid = shaft_solid(rows, plain_threads=True)
    solid.Placement = shaft.placement.multiply(solid.Placement)
    return solid


def _drawn_of(fit: Fit | None) -> object:
    """Without the reasons, whose figures change with every load."""
    return fit and (fit.shaft, fit.housing, fit.housing_grips)


def _key(shaft: RecognisedShaft, result: Result) -> str:
    inward = shaft.placement.inverse()
    corners = [[round(part, 4) + 0.0 for part in inward.multVec(vertex.Point)] for vertex in shaft.solid.Vertexes]
    supports = [(s.name, s.axial, s.order_as, s.data, round(s.x_mm or 0.0, 4), s.facing) for s in result.supports]
    shown: list[object] = [
        sorted(corners),
        supports,
        [_drawn_of(s.fit) for s in result.supports],
        unit_system(),
        result.passed,
    ]
    shown += [result.design.name, result.design.shaft, [(load.hub.fit, load.length) for load in result.design.loads]]
    shown += [load.gear and (load.gear.module, load.gear.helix_angle) for load in result.design.loads]
    if result.shaft:
        shown += [notch.site for notch in result.shaft.notches if notch.kind != "plain"]
        shown += [(c.load, c.kind, c.x_mm, c.press_fit and c.press_fit.fit) for c in result.shaft.connections]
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
        solid = _solid_to_draw(analysis, shaft)
        page = make_drawing(document, solid, shaft.placement, result, page, unit_system(), shaft.label)
    finally:
        _drawing.discard(analysis.FullName)
    with untouched(analysis), untouched(page):
        declare(page, "String", "AnalysisName", "Internal", "The analysis that it shows", analysis.Name, INTERNAL)
        declare(page, "Bool", "InUsUnits", "Internal", "Its figures are in inches", flags=INTERNAL)
        assign(page, "InUsUnits", unit_system() is US)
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
