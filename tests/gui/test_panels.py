"""What every task panel promises."""

import FreeCAD as App
import FreeCADGui as Gui
import pytest
from PySide import QtCore, QtGui

from freecad_bearings import document as bearings
from freecad_bearings.gui import live
from freecad_bearings.gui.panels.panel import Panel
from tests.gui.user import (
    answering,
    can_run,
    click,
    click_in_view,
    double_click,
    marks,
    on_the_keyboard,
    press,
    results,
    run,
    taking,
    wait,
)
from tests.keyboard import choose, type_in, type_in_cell

ADDING = ["NewShaft", "AddBearing", "AddForce", "AddGear", "AddPulley", "AddTorque", "AddMass", "Insert", "KnownLoads"]


def state(analysis):
    return bearings.design_of(analysis), [item.Name for item in analysis.Document.Objects]


@pytest.mark.parametrize("command", ADDING)
def test_cancel_leaves_nothing_and_ok_is_one_undo_step(analysis, command):
    document, before = analysis.Document, state(analysis)
    assert run(command) and not can_run(command)
    press("Cancel")
    assert state(analysis) == before and document.UndoCount == 0
    run(command)
    press("OK")
    assert state(analysis) != before and document.UndoCount == 1
    assert not any("Invalid" in item.State or "Touched" in item.State for item in document.Objects)
    document.undo()
    assert state(analysis) == before


@pytest.mark.parametrize(
    ("name", "path", "text"),
    [("ShaftAnalysis", "speed_rpm", "300"), ("Load", "force_N.1", "2500"), ("Bearing", "bearing", "6304-2RS")],
)
def test_results_follow_the_typing_and_cancel_restores(analysis, name, path, text):
    document, before, life = analysis.Document, state(analysis), analysis.Document.Bearing.Life_h
    shown = results().cards.shown[0].life.text()
    type_in(double_click(document.getObject(name)).body.fields[path], text)
    assert results().cards.shown[0].life.text() != shown  # before any event is handled
    wait(0.7)
    assert document.Bearing.Life_h != life
    press("Cancel")
    assert state(analysis) == before and document.Bearing.Life_h == life and document.UndoCount == 0
    assert results().cards.shown[0].life.text() == shown


def test_a_bad_number_greys_the_results_and_holds_ok_back(analysis):
    panel = double_click(analysis.Document.Load)
    type_in(panel.body.fields["x_mm"], "900")
    assert "345.5" in panel.message.text() and not results().body.isEnabled()
    assert not any(":" in mark.caption for mark in marks(analysis))
    press("OK")
    assert Panel.shown is panel
    type_in(panel.body.fields["x_mm"], "100,5")
    press("OK")
    assert Panel.shown is None and analysis.Document.Load.Position.Value == 100.5 and results().body.isEnabled()


def test_inches_and_pounds_with_untouched_values_and_expressions_kept(analysis):
    document, load = analysis.Document, analysis.Document.Load
    document.addObject("Spreadsheet::Sheet", "Sheet").set("A1", "=777 N")
    load.setExpression("ForceX", "Sheet.A1")
    load.ForceY = "812.3456789123 N"
    document.recompute()
    stored = load.ForceY.Value
    App.Units.setSchema(3)
    fields = double_click(load).body.fields
    assert (fields["x_mm"].text(), fields["x_mm"].symbol) == ("7.362205", "in")
    assert not fields["force_N.0"].isEnabled() and "Sheet.A1" in fields["force_N.0"].toolTip()
    type_in(fields["force_N.2"], "-100")
    assert "lbf" in results().cards.shown[0].loads.text()
    press("OK")
    assert load.ForceZ.getValueAs("N").Value == pytest.approx(-444.82216)
    assert (load.ForceY.Value, load.Position.Value, load.ExpressionEngine) == (stored, 187, [("ForceX", "Sheet.A1")])


def test_a_section_keeps_its_expression(analysis):
    shaft = analysis.Document.Shaft
    shaft.setExpression("Length2", "Diameter2 * 10")
    table = double_click(shaft).body.table
    assert not table.item(1, 0).flags() & QtCore.Qt.ItemIsEditable
    type_in_cell(table, 1, "diameter_mm", "33")
    assert table.item(1, 0).text() == "330"
    type_in_cell(table, 2, "chamfer_mm", "1")
    press("OK")
    assert (shaft.Length2.Value, shaft.Chamfer3.Value, len(shaft.ExpressionEngine)) == (330, 1, 1)


def test_the_keyboard_alone_will_do(analysis):
    table = double_click(analysis.Document.Shaft).body.table
    table.setCurrentCell(0, 0)
    table.setFocus()
    on_the_keyboard("1", "6", "Return", "3", "0", "0", "Tab", "3", "3", "Return", "9", "Escape")
    assert [(row["length_mm"], row["diameter_mm"]) for row in table.value] == [(16, 20), (300, 33), (17, 25)]
    press("OK")
    for last_key, speed in (("Escape", 1450), ("Return", 65)):
        run("Operation")
        on_the_keyboard("6", "5", last_key)
        assert Panel.shown is None and analysis.Speed_rpm == speed


def test_what_is_typed_after_add_row_goes_into_the_new_row(analysis):
    panel = double_click(analysis.Document.Shaft)
    click(panel.body.table.add_button)
    on_the_keyboard("1", "2", "Return")
    assert Panel.shown is panel and panel.body.table.value[-1] == {"length_mm": 12, "diameter_mm": 25}


def test_a_shaft_that_cannot_be_built_is_refused(analysis):
    panel = double_click(analysis.Document.Shaft)
    type_in_cell(panel.body.table, 0, "keyway_mm", "80")
    press("OK")
    assert Panel.shown is panel and "keyway" in panel.message.text()
    type_in_cell(panel.body.table, 0, "keyway_mm", "")
    press("OK")
    assert Panel.shown is None and analysis.Passed


def test_duty_cycle_lubricant_and_weight(analysis):
    form = run("Operation").body
    choose(form.fields["oil"], "ISO VG 46")
    choose(form.fields["life"], "pump")
    choose(form.fields["self_weight"], True)
    table = form.fields["duty"]
    next(button for button in form.findChildren(QtGui.QToolButton) if "Duty" in button.text()).click()
    table.add_button.click()
    table.add_button.click()
    type_in_cell(table, 1, "load_factor", "1,5")
    press("OK")
    values = bearings.values_of(analysis)
    assert values["duty"] == [{"time_share": 1}, {"time_share": 1, "load_factor": 1.5}]
    assert (values["lubricant"], values["application"], values["self_weight"]) == ("ISO VG 46", "pump", True)
    assert not {"viscosity_mm2_s", "required_life_h"} & values.keys()


def test_a_click_or_the_list_moves_a_bearing_to_another_seat(analysis):
    panel = run("AddBearing")
    choose(panel.body.fields["seat"], 0)
    assert panel.body.fields["seat"].value == 1 and "A is there already" in panel.message.text()
    click_in_view((120, 0, 0))
    assert panel.body.fields["seat"].value == 1 and panel.item.Position.Value == pytest.approx(14 + 314.5 / 2)


def test_candidates_are_previewed_and_a_rejected_one_says_why(analysis):
    first = analysis.Document.Bearing
    chosen, size = first.Designation, first.Shape.BoundBox.YLength
    panel = run("Select")
    entries = panel.list.model.entries
    line = next(index for index, entry in enumerate(entries) if not entry.passed and entry.outside_mm < 40)
    panel.list.table.selectRow(line)
    assert first.PartNumber == entries[line].designation and first.Shape.BoundBox.YLength < size
    assert entries[line].reason in panel.list.about.text() and results().cards.shown[0].heading.level == "error"
    assert first.ViewObject.Proxy.getIcon().endswith("bearing-failed.svg")
    panel.tabs.setCurrentIndex(1)
    assert {entry.bore_mm for entry in panel.list.model.entries} == {25}
    press("Cancel")
    assert (first.PartNumber, first.Selected) == (chosen, True)
    assert first.ViewObject.Proxy.getIcon().endswith("bearing-passed.svg")


def test_selection_offers_to_resize_the_seat(analysis):
    first = analysis.Document.Bearing
    bearings.set_values(first, {"series": ["60"]})
    panel = run("Select")
    assert "would take" in panel.advice.text() and panel.resize.isVisible()
    assert "Section 1: the diameter goes from 20 mm" in panel.changes.text()
    panel.resize.click()
    assert not panel.resize.isVisible()
    press("OK")
    assert analysis.Document.Shaft.Diameter1.Value > 20 and first.Passed and first.Selected


def test_the_command_fits_a_seat_to_the_bearing_that_was_named(analysis):
    assert not can_run("ResizeSeat")
    bearings.set_values(analysis.Document.Bearing, {"bearing": "6205"})
    wait()
    assert live.monitor().dock.resize_seat.isVisible()
    with answering(lambda box: box.reject()):
        live.monitor().dock.resize_seat.click()
    assert analysis.Document.Shaft.Diameter1.Value == 20
    with answering(taking("Resize the seat of A", "Section 1: the diameter goes from 20 mm to 25 mm.")):
        live.monitor().dock.resize_seat.click()
    assert analysis.Document.Shaft.Diameter1.Value == 25 and analysis.Document.UndoNames[0] == "Resize seat"


def test_a_bearing_on_trial_follows_its_seat_until_the_user_names_one():
    run("NewShaft")
    press("OK")
    analysis = run("Analyse").item
    press("OK")
    first = bearings.bearings_of(analysis)[0]
    assert (first.Designation, first.Selected) == ("6206", True)
    fields = double_click(first).body.fields
    choose(fields["seat"], 0)
    assert fields["bearing"].text() == first.PartNumber == ""  # no bearing has a 24 mm bore
    choose(fields["seat"], 1)
    type_in(fields["bearing"], "6206")
    press("OK")
    assert (first.Designation, first.Selected) == ("6206", False)


def test_a_catalogue_bearing_goes_on_the_selected_cylinder(analysis):
    Gui.Selection.clearSelection()
    bearings.set_sections(
        analysis.Document.Shaft, [{"length_mm": n, "diameter_mm": d} for n, d in ((14, 20), (314.5, 35), (17, 25))]
    )
    click_in_view((120, 0, 0))
    panel = run("Insert")
    type_in(panel.body.list.search, "6207")
    panel.body.list.table.selectRow(0)
    press("OK")
    assert panel.item.PartNumber == "6207" and panel.item.Shape.BoundBox.Center.x == pytest.approx(14 + 314.5 / 2)


@pytest.mark.parametrize("interruption", ["undo", "close", "macro"])
def test_a_panel_lets_go_when_it_is_interrupted(analysis, interruption):
    type_in(run("AddForce").body.fields["force_N.1"], "5")
    if interruption == "undo":
        Gui.runCommand("Std_Undo")
    elif interruption == "macro":
        Gui.Control.closeDialog()
    else:
        App.closeDocument(analysis.Document.Name)
    wait(0.7)
    assert Panel.shown is None and not Gui.Control.activeDialog() and not App.getActiveTransaction()


def test_panels_need_no_scrolling_on_a_laptop(analysis):
    window = Gui.getMainWindow()
    for command in (*ADDING, "Operation", "Notches", "Select"):
        form = run(command).form
        wait(0.1)
        corner = form.mapTo(window, form.rect().bottomRight())
        assert corner.y() < window.height() == 728 and form.visibleRegion().boundingRect().width() == form.width()
        assert window.width() == 1366 and window.centralWidget().width() > 550
        press("Cancel")
    assert not live.monitor().dock.findChild(QtGui.QScrollArea).horizontalScrollBar().isVisible()


def test_the_selection_panel_closes_when_one_of_its_bearings_is_deleted(analysis):
    run("Select")
    analysis.Document.removeObject("Bearing")
    wait()
    assert Panel.shown is None and not Gui.Control.activeDialog()
