"""What a user does by mistake gets a sentence, and what they could miss is shown to them."""

import FreeCAD as App
import FreeCADGui as Gui
import Part
import pytest
from PySide import QtGui

from freecad_bearings import document as bearings
from freecad_bearings.gui.scene.camera import camera_of, view_of
from tests.gui import models
from tests.gui.test_files import CATALOGUE
from tests.gui.user import answering, can_run, double_click, ok, press, report_view, results, run, taking, wait
from tests.keyboard import type_in, type_in_cell


def pick(item, element=""):
    Gui.Selection.clearSelection()
    Gui.Selection.addSelection(item, element)


def refusal(command):
    said, count = [], len(App.ActiveDocument.Objects)
    with answering(lambda box: (said.append(box.text()), box.reject())):
        assert run(command) is None
    assert len(App.ActiveDocument.Objects) == count
    return said[0]


def share_of_view(document, start, end):
    """How much of the 3D view's width or height the line takes; 0 where it reaches outside."""
    camera = camera_of(view_of(document))
    ends = [camera.on_screen(App.Vector(*point)) for point in (start, end)]
    if not all(0 < place < size for point in ends for place, size in zip(point, camera.size, strict=True)):
        return 0
    return max(abs(a - b) / size for a, b, size in zip(*ends, camera.size, strict=True))


def test_a_bearing_goes_neither_on_a_taken_seat_nor_on_a_housing(analysis):
    document = analysis.Document
    second = bearings.new_shaft(document)
    second.Placement.Base = App.Vector(0, 200, 0)
    other = bearings.analyse_shaft(second, speed_rpm=100)
    housing = document.addObject("Part::Feature", "Housing")
    housing.Shape = Part.makeCylinder(40, 30, App.Vector(100, 0, 0), App.Vector(1, 0, 0))
    document.recompute()
    pick(document.Shaft, models.face_at(document.Shaft, 7))
    assert "A is there already" in refusal("AddBearing")
    pick(housing, "Face1")
    assert "no seat" in refusal("AddBearing")
    pick(second, models.face_at(second, 140))
    assert bearings.analysis_of(run("AddBearing").item) == other


def test_without_its_shaft_an_analysis_says_so(analysis):
    analysis.Document.removeObject("Shaft")
    analysis.Document.recompute()
    wait()
    assert "shaft" in results().verdict.text() and not can_run("AddBearing") and not can_run("Report")
    assert "Traceback" not in report_view().toPlainText()
    report_view().clear()


def test_a_duplicated_load_counts_or_is_warned_of(analysis):
    analysis.Document.copyObject(analysis.Document.Load)
    analysis.Document.recompute()
    wait()
    warned = any("does not count" in message.text() for message in results().problems.shown)
    assert warned or len(bearings.design_of(analysis)["loads"]) == 2


def test_a_new_own_catalogue_is_offered_to_the_open_analysis(analysis, tmp_path):
    (tmp_path / "own.csv").write_text(CATALOGUE)

    def name_it(dialog):
        type_in(dialog.findChild(QtGui.QLineEdit, "catalogue"), str(tmp_path / "own.csv"))
        ok(dialog)

    with answering(name_it, taking("Use it there too", analysis.Label)):
        Gui.showPreferences("Bearings", 0)
        wait(0.3)
    assert bearings.catalogue_of(analysis).row("OWN-30")
    analysis.Document.undo()
    assert not bearings.catalogue_of(analysis).row("OWN-30")


@pytest.mark.parametrize(("axis", "look"), [((0, 0, 1), "viewTop"), ((0, 1, 0), "viewFront")])
def test_a_shaft_that_is_seen_end_on_is_shown_from_the_side(axis, look):
    document = App.newDocument()
    document.addObject("Part::Feature", "Shaft").Shape = models.stepped_shaft(axis)
    document.recompute()
    getattr(view_of(document), look)()
    wait()
    run("Analyse")
    assert share_of_view(document, (0, 0, 0), [235 * part for part in axis]) > 0.3


def test_the_view_follows_the_table_only_when_the_shaft_leaves_it(analysis):
    document = analysis.Document
    table = double_click(document.Shaft).body.table
    before = camera_of(view_of(document))
    type_in_cell(table, 1, "diameter_mm", "33")
    wait(0.7)
    assert camera_of(view_of(document)).height == before.height
    type_in_cell(table, 1, "length_mm", "2000")
    press("OK")
    assert share_of_view(document, (0, 0, 0), (2031, 0, 0)) > 0.3
