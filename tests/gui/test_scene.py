"""The 3D view and the results window show what is true now, or nothing."""

import json
from itertools import combinations

import FreeCAD as App
import FreeCADGui as Gui
import pytest
from PySide import QtGui

from freecad_bearings import document as bearings
from freecad_bearings.gui import live
from freecad_bearings.gui.assets import ADDON
from freecad_bearings.gui.scene import marks as colours
from freecad_bearings.gui.scene.camera import view_of
from tests.gui import models
from tests.gui.user import answering, example_named, marks, press, results, run, wait

EXAMPLES = [json.loads(path.read_text(encoding="utf-8"))["name"] for path in sorted(ADDON.glob("examples/*.json"))]


def pixels_of(colour):
    """How many the screen really shows."""
    wait(0.3)
    window = Gui.getMainWindow()
    box = window.centralWidget().geometry()
    screen = QtGui.QApplication.primaryScreen().grabWindow(window.winId(), *box.getRect()).toImage()
    wanted = QtGui.QColor(colour).rgb().to_bytes(4, "little")
    image = screen.convertToFormat(QtGui.QImage.Format_RGB32)
    return bytes(image.constBits()).count(wanted[:3])


def test_arrows_follow_a_turned_shaft_and_point_as_the_forces_do(analysis):
    turn = App.Placement(App.Vector(10, 20, 30), App.Rotation(App.Vector(1, 2, 3), 70))
    analysis.Document.Shaft.Placement = turn
    analysis.Document.recompute()
    wait()
    tail, tip = next(mark.points for mark in marks(analysis) if mark.caption.startswith("gear: 1500"))
    assert (tip - turn.multVec(App.Vector(187, 70, 0))).Length < 1e-6
    assert (tip - tail).getAngle(turn.Rotation.multVec(App.Vector(400, 800, -1200))) < 1e-6
    tail, tip = next(mark.points for mark in marks(analysis) if mark.caption.startswith("A: "))
    assert turn.Rotation.inverted().multVec(tip - tail).z > 0
    bent = next(mark.points for mark in marks(analysis) if "drawn ×" in mark.caption)
    assert min(turn.inverse().multVec(point).z for point in bent) < -5


def test_stale_results_are_hidden_until_a_recompute():
    document = App.newDocument()
    models.with_fem_constraints(document)
    bearings.main_job(document, 1000, 10_000)
    view_of(document).fitAll()
    assert min(map(pixels_of, (colours.LOAD, colours.REACTION, colours.BENDING))) > 100
    document.Push.Reversed = True
    assert max(map(pixels_of, (colours.LOAD, colours.REACTION, colours.BENDING))) == 0
    assert not results().body.isVisible() and "has changed" in results().verdict.text()
    live.monitor().dock.recompute.click()
    assert pixels_of(colours.LOAD) > 100 and results().body.isVisible()


def test_an_analysis_in_error_shows_why_and_no_figures(analysis):
    analysis.Document.Bearing.Designation = "6O04x"
    wait()
    assert "not in the catalogue" in results().verdict.text() and not results().body.isVisible()
    assert marks(analysis) == []


def test_marks_can_be_switched_off(analysis):
    switch = live.monitor().dock.switches["show_reactions"]
    switch.click()
    analysis.Document.Load.Visibility = False
    wait()
    arrows = [mark for mark in marks(analysis) if mark.head and ":" in mark.caption]
    assert [mark.caption.split(":")[0] for mark in arrows] == ["coupling"]
    switch.click()
    analysis.ViewObject.hide()
    assert pixels_of(colours.REACTION) == 0


@pytest.mark.parametrize("name", EXAMPLES)
def test_each_example_passes_and_no_label_covers_another(name):
    with answering(example_named(name)):
        run("Example")
    (analysis,) = bearings.analyses(App.ActiveDocument)
    assert analysis.Passed and analysis.ViewObject.Proxy.getIcon().endswith("analysis-passed.svg")
    view, overlays = view_of(analysis.Document), live.monitor().overlays
    count = sum(bool(mark.caption) for mark in marks(analysis)) + len(bearings.bearings_of(analysis))
    for change in (lambda: None, view.viewRight, view.viewIsometric, lambda: view.setCameraType("Perspective")):
        change()
        wait(0.3)
        assert len(overlays.boxes) == count
        assert not any(one.meets(other) for one, other in combinations(overlays.boxes, 2))


def test_with_two_shafts_the_selection_says_which(analysis):
    other = bearings.import_design(analysis.Document, ADDON / "examples" / "pump.json")
    for item, owner in ((bearings.loads_of(other)[0], other), (analysis.Shaft[0], analysis)):
        Gui.Selection.clearSelection()
        Gui.Selection.addSelection(item)
        wait()
        assert live.monitor().dock.windowTitle() == owner.Label
        assert run("Operation").item == owner
        press("Cancel")


def test_a_design_with_no_shaft():
    design = {"supports": [{"bearing": "6205", "radial_N": 1480}], "operation": {"speed_rpm": 1000}}
    analysis = bearings.import_design(App.newDocument(), design)
    wait()
    assert "L10 16\u00a0700" in results().cards.shown[0].toolTip()  # (C / P)³ = 1000 million turns
    for item in (analysis, *bearings.bearings_of(analysis)):
        item.ViewObject.doubleClicked()
        press("OK")
    assert bearings.design_of(analysis)["supports"][0]["radial_N"] == 1480
