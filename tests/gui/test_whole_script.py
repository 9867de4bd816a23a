"""From a STEP file to chosen bearings, a report and a drawing, by clicking and typing as a newcomer would."""

import math

import FreeCAD as App
import FreeCADGui as Gui
import Part
import pytest

from freecad_bearings import document as bearings
from freecad_bearings.gui import preferences
from freecad_bearings.gui.scene.camera import look_from_the_side
from tests.gui import models
from tests.gui.user import answering, can_run, click_in_view, double_click, file_named, marks, press, results, run, wait
from tests.keyboard import choose, type_in, type_in_cell


def test_from_a_step_file_to_the_report(tmp_path):
    models.stepped_shaft().exportStep(str(tmp_path / "shaft.step"))
    Part.open(str(tmp_path / "shaft.step"))
    document = App.ActiveDocument
    look_from_the_side(document)
    assert not can_run("AddGear") and not can_run("Report")

    click_in_view((110, -19, 0))
    assert Gui.Selection.getSelection()
    fields = run("Analyse").body.fields
    (analysis,) = bearings.analyses(document)
    first, second = bearings.bearings_of(analysis)
    assert (first.Position.Value, second.Position.Value) == pytest.approx((75, 225))
    type_in(fields["speed_rpm"], "960")
    type_in(fields["required_life_h"], "80 000")
    choose(fields["material.name"], "C45+N")
    press("OK")
    assert "Now add the loads" in results().verdict.text()

    click_in_view((150, -21, 0))
    fields = run("AddGear").body.fields
    type_in(fields["torque_Nm"], "120")
    type_in(fields["gear.pitch_diameter_mm"], "80")
    assert fields["x_mm"].text() == "150"
    tooth_force = 2 * 120_000 / 80 / math.cos(math.radians(20))
    reactions = [float(card.loads.text().split()[1]) for card in results().cards.shown]
    assert reactions == pytest.approx([tooth_force / 2] * 2, rel=0.01)
    assert any("torque" in message.text() for message in results().problems.shown)
    press("OK")

    fields = run("AddTorque").body.fields
    click_in_view((25, -12, 0))
    assert (fields["x_mm"].text(), fields["drive"].value) == ("25", "balances_torque")
    assert not any("torque" in message.text() for message in results().problems.shown)
    press("OK")
    assert " h < 80 000" in results().cards.shown[0].life.text().replace("\u00a0", " ")  # of a bearing on trial

    panel = run("Select")
    assert {entry.passed for entry in panel.list.model.entries} == {True, False}
    press("OK")
    assert analysis.Passed and results().verdict.level == "passed"
    assert first.Shape.BoundBox.XMax == pytest.approx(85, abs=1e-3)
    assert second.Shape.BoundBox.XMin == pytest.approx(215, abs=1e-3)
    assert first.Annotation.Visibility and first.Annotation.LabelText[1].startswith("Ø30 ")
    assert {mark.caption.split(":")[0] for mark in marks(analysis)} >= {"A", "B", "Gear", "Coupling"}

    preferences.write("author", "Ada Bearing")
    for name in ("shaft.html", "shaft.pdf"):
        with answering(file_named(tmp_path / name)):
            run("Report")
    page = (tmp_path / "shaft.html").read_text(encoding="utf-8")
    rejected = next(entry.designation for entry in panel.list.model.entries if not entry.passed)
    assert first.Designation in page and "Ada Bearing" in page and rejected in page.replace("\u00a0", " ")
    assert (tmp_path / "shaft.pdf").read_bytes().startswith(b"%PDF")

    run("Drawing")
    wait(0.5)
    assert len(document.findObjects("TechDraw::DrawPage")) == 1
    assert document.UndoNames[::-1] == ["Analyse shaft", "Add gear", "Add torque", "Select bearings", "Drawing"]
    for _ in range(5):
        document.undo()
    assert [item.TypeId for item in document.Objects] == ["Part::Feature"]


def test_from_nothing_and_everything_follows_the_shaft():
    table = run("NewShaft").body.table
    document = App.ActiveDocument
    type_in_cell(table, 2, "length_mm", "200")
    press("OK")
    assert document.Shaft.Shape.BoundBox.XLength == pytest.approx(302)
    run("Analyse")
    press("OK")
    type_in(run("AddForce").body.fields["force_N.2"], "-2 kN")
    press("OK")
    run("Select")
    press("OK")
    (analysis,) = bearings.analyses(document)
    last = bearings.bearings_of(analysis)[1]
    place, tilt = last.Centre.Value, last.Tilt_mrad

    panel = double_click(document.Shaft)
    shown = results().cards.shown[1].tilt.text()
    type_in_cell(panel.body.table, 2, "length_mm", "300")
    assert results().cards.shown[1].tilt.text() != shown
    press("OK")
    assert last.Centre.Value == pytest.approx(place + 100) and last.Tilt_mrad > tilt
    assert last.Shape.BoundBox.XMin == pytest.approx(380, abs=1e-3)

    Gui.runCommand("Std_Undo")
    wait()
    assert (last.Centre.Value, last.Tilt_mrad) == pytest.approx((place, tilt))
    assert results().cards.shown[1].tilt.text() == shown and results().body.isVisible()
