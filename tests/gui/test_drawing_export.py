"""Where the ink really is on the exported page."""

from pathlib import Path

import FreeCAD as App
import FreeCADGui as Gui
import numpy as np
import pytest
from PySide import QtCore, QtGui, QtSvg

from freecad_bearings import document as bearings
from freecad_bearings.core.units import METRIC
from freecad_bearings.document.showing.drawing import make_drawing
from freecad_bearings.document.showing.drawing.figure import SOLID, Box
from freecad_bearings.document.showing.drawing.layout import box_of, frame_of, lay_out
from freecad_bearings.document.showing.drawing.subject import Subject
from tests.document import designs
from tests.document.showing.drawing_cases import detailed, detailed_result
from tests.gui.user import answering, file_named, report_view, run, wait

SAMPLE = Path(__file__).with_name("drawn-format-1.FCStd")  # written by FreeCAD 1.0; never write it again
PIXELS = 5  # to the mm


class Ink:
    def __init__(self, page, paint):
        self.width, self.height = page.Template.Width.Value, page.Template.Height.Value
        image = QtGui.QImage(round(PIXELS * self.width), round(PIXELS * self.height), QtGui.QImage.Format_RGB32)
        image.fill(QtGui.QColor("white"))
        painter = QtGui.QPainter(image)
        painter.setRenderHint(QtGui.QPainter.Antialiasing)
        paint(painter, QtCore.QRectF(image.rect()))
        painter.end()
        colours = np.frombuffer(image.constBits(), np.uint8).reshape(image.height(), image.width(), 4)
        self.dark = colours[::-1, :, :3].max(axis=2) < 200

    @classmethod
    def exported(cls, page, folder):
        import TechDrawGui

        page.ViewObject.doubleClicked()
        wait(1.0)
        TechDrawGui.exportPageAsSvg(page, str(folder / "page.svg"))
        return cls(page, QtSvg.QSvgRenderer(str(folder / "page.svg")).render)

    def within(self, box, origin=(0, 0)):
        left, bottom, right, top = (max(round(PIXELS * (at + by)), 0) for at, by in zip(box, origin * 2, strict=True))
        return self.dark[bottom : top + 1, left : right + 1]

    def at(self, point, origin=(0, 0), reach=0.4):
        return self.within(Box.around([point]).grown(reach), origin).any()


def assert_printed_as_laid_out(ink, layout):
    for figure, origin in layout.figures:
        solid = [stroke for stroke in figure.strokes if stroke.dashes == SOLID]
        assert [stroke for stroke in solid if not ink.at(np.mean(stroke.points[:2], axis=0), origin)] == []
        middles = [edge.valueAt((edge.FirstParameter + edge.LastParameter) / 2) * figure.scale for edge in figure.edges]
        assert [middle for middle in middles if not ink.at((middle.x, middle.y), origin)] == []
        assert [text.words for text in figure.texts if ink.within(text.box, origin).mean() < 0.03] == []
        for item in figure.dimensions:
            assert ink.within(item.box.grown(-0.8), origin).mean() > 0.1, item
            assert ink.at(item.at, origin, 0.6), item
    frame = frame_of(layout.sheet)
    for box in (*map(box_of, layout.figures), Box(frame.right - 180, frame.bottom, frame.right, frame.bottom + 30)):
        ink.within(box.grown(8))[:] = False  # arrows may reach that far
    assert not ink.within(frame.grown(-1)).any()


def layout_of(analysis):
    shaft = bearings.shaft_of(analysis)
    return lay_out(Subject(shaft.solid, shaft.placement, bearings.calculate(analysis), METRIC))


@pytest.fixture
def drawn(document):
    analysis = designs.analysed(designs.table_shaft(document))
    run("Drawing")
    return analysis


def test_hatching_tables_and_dimensions_are_printed_where_they_belong(document, tmp_path):
    solid = detailed()
    result = detailed_result(solid)
    ink = Ink.exported(make_drawing(document, solid, App.Placement(), result), tmp_path)
    assert_printed_as_laid_out(ink, lay_out(Subject(solid, App.Placement(), result, METRIC)))


def test_the_page_comes_to_the_front_each_time_and_the_workbench_stays(drawn):
    area = Gui.getMainWindow().findChild(QtGui.QMdiArea)
    wait(0.3)
    page_window = area.activeSubWindow()
    assert "drawing" in page_window.windowTitle()
    area.activateNextSubWindow()
    assert area.activeSubWindow() != page_window
    run("Drawing")
    assert area.activeSubWindow() == page_window
    assert Gui.activeWorkbench().name() == "FreeCADBearingsWorkbench"


def test_the_title_is_the_name_of_the_part(document):
    shaft = designs.table_shaft(document)
    shaft.Label = "Countershaft"
    page = bearings.add_drawing(designs.analysed(shaft))
    assert page.Template.EditableTexts["Title"] == "Countershaft"


def test_dimensions_stay_on_the_shaft_when_a_bearing_changes_under_the_open_page(drawn, tmp_path):
    wait(0.5)
    bearings.apply_candidate(bearings.bearings_of(drawn)[1], "6305")
    assert_printed_as_laid_out(Ink.exported(drawn.Drawing, tmp_path), layout_of(drawn))
    for replay in (drawn.Document.undo, drawn.Document.redo):
        replay()
        assert_printed_as_laid_out(Ink.exported(drawn.Drawing, tmp_path), layout_of(drawn))
    assert bearings.bearings_of(drawn)[1].Designation == "6305"


def test_the_page_has_no_frames_or_captions_also_when_the_file_is_opened_again(drawn, tmp_path):
    layout = layout_of(drawn)
    assert not drawn.Drawing.ViewObject.ShowFrames
    page = designs.reopened(drawn.Document, tmp_path / "drawn.FCStd").ShaftDrawing
    assert not page.ViewObject.ShowFrames and not any(view.Caption for view in page.Views)
    assert_printed_as_laid_out(Ink.exported(page, tmp_path), layout)


def test_a_page_of_format_1_is_printed_whole_and_then_drawn_anew(tmp_path):
    document = App.openDocument(str(SAMPLE))
    report_view().clear()  # FreeCAD 1.1 remarks on any file of 1.0
    (analysis,) = bearings.analyses(document)
    ink = Ink.exported(analysis.Drawing, tmp_path)
    # Its table spans the frame with a line 63 mm up, and its centre lines overhang the 200 mm shaft.
    assert all(ink.at((x, 63)) for x in range(25, 410, 20))
    assert ink.within(Box(111.5, 100, 113.5, 260)).any(axis=1).sum() in range(2, 9)
    assert not analysis.Drawing.ViewObject.ShowFrames

    bearings.apply_candidate(bearings.bearings_of(analysis)[1], "6305")
    assert_printed_as_laid_out(Ink.exported(analysis.Drawing, tmp_path), layout_of(analysis))


def test_the_page_and_the_parts_list_follow_the_unit_system(drawn, tmp_path):
    App.Units.setSchema(3)  # decimal inches
    if hasattr(drawn.Document, "UnitSystem"):
        drawn.Document.UnitSystem = 3
    drawn.Document.recompute()
    assert "7.874" in [getattr(view, "FormatSpec", None) for view in drawn.Drawing.Views]
    with answering(file_named(tmp_path / "parts")):
        run("PartsList")
    assert "Ø1.575 × 7.874 in" in (tmp_path / "parts.csv").read_text(encoding="utf-8-sig")
