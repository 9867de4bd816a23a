"""A whole machine in the workbench."""

import FreeCAD as App
import FreeCADGui as Gui
import ImportGui
import pytest

from examples import two_stage_gearbox
from freecad_bearings import document as bearings
from freecad_bearings.gui import context, dialogs, live
from tests.document.machine import gearboxes
from tests.document.machine.gearboxes import belt_drive, gear, labelled, shaft_with
from tests.geometry.drawn_parts import add
from tests.gui.user import (
    answering,
    click,
    click_in_view,
    double_click,
    file_named,
    marks,
    press,
    report_view,
    results,
    run,
    wait,
)
from tests.keyboard import choose, type_in

PLAIN = App.Placement()


def open_gearbox(folder):
    """With the importer's own settings. FreeCAD 0.20 makes one object of it all, and drops the names."""
    two_stage_gearbox.save(folder / "gearbox.step")
    document = App.newDocument("Gearbox")
    ImportGui.insert(str(folder / "gearbox.step"), document.Name)
    document.recompute()
    wait()
    report_view().clear()
    view = Gui.getDocument(document.Name).ActiveView
    view.viewIsometric()
    view.fitAll()
    wait(0.3)
    return document


def field_of(panel, text, number=0):
    return [field for row, field in panel.body.found.rows if row.text.startswith(text)][number]


def pick(field, text):
    choose(field, field.values[field.findText(text)])
    wait()


def machine_view():
    wait()
    return live.monitor().dock.machine.view


def shafts_listed():
    table = machine_view().table
    return [[table.topLevelItem(i).text(column) for column in (0, 1)] for i in range(table.topLevelItemCount())]


def test_from_the_step_file_to_a_report_in_eight_clicks(tmp_path):
    document = open_gearbox(tmp_path)
    count = len(document.Objects)
    click_in_view((-50, -11, 0))  # 1
    panel = run("Machine")  # 2
    assert "guess" not in panel.body.fields["drive"].currentText()
    assert panel.body.fields["power_kW"] is panel.form.focusWidget()
    type_in(panel.body.fields["speed_rpm"], "1450")  # 3
    type_in(panel.body.fields["power_kW"], "4")
    choose(panel.body.fields["oil"], "ISO VG 320")  # 4 and 5
    captions = {mark.caption for analysis in bearings.analyses(document) for mark in marks(analysis)}
    assert {"z = 19", "z = 70", "Power in?", "Power out?"} <= captions
    assert {"B: 6205, locates?", "B: 6205?, locates?"} & captions
    press("OK")  # 6
    names, speeds = zip(*shafts_listed(), strict=True)
    assert speeds == ("1450", "405.1", "133.1")
    assert machine_view().verdict.text().startswith("The machine: All requirements are met.")
    with answering(file_named(tmp_path / "gearbox.html")):  # 8
        click(machine_view().report)  # 7
    page = (tmp_path / "gearbox.html").read_text(encoding="utf-8")
    assert all(words in page for words in ("Flow of power", "19 : 68", f"{names[2]} · Bearing F: 6209"))

    click(machine_view().lead)
    assert context.current_analysis().Label == f"Analysis of {names[0]}"
    assert "6205 (A)" in [item.Label for item in Gui.Selection.getSelection()]
    document.undo()
    assert len(document.Objects) == count


@pytest.fixture
def document():
    made = App.newDocument()
    shaft_with(made, "Input", {"Pinion": gear(16)}, place=PLAIN)
    shaft_with(made, "Left", {"Left wheel": gear(32)}, y=-96, place=PLAIN)
    made.recompute()
    return made


def test_guesses_are_marked_until_they_are_confirmed_or_corrected(document):
    panel = run("Machine")
    assert panel.body.fields["drive"].currentText() == "Input (guess)"
    press("OK")
    assert "power" in panel.message.text()
    type_in(panel.body.fields["power_kW"], "5")
    assert field_of(panel, "Axially").currentText() == "B locates (guess)"
    pick(field_of(panel, "Axially"), "A locates")
    pick(panel.body.fields["drive"], "Left")
    assert (field_of(panel, "Axially").currentText(), panel.body.fields["drive"].currentText()) == ("A locates", "Left")
    press("OK")
    assert [name for name, _ in shafts_listed()] == ["Left", "Input"]
    assert [item.Axial for item in bearings.bearings_of(labelled(document, "Analysis of Input"))] == [
        "locating",
        "floating",
    ]
    type_in(double_click(document.Machine).body.fields["power_kW"], "50")
    assert "NOT" in machine_view().verdict.text()
    press("Cancel")
    assert document.Machine.Power_kW == 5
    fields = double_click(labelled(document, "Pinion (load)")).body.fields
    assert not any(fields[path].isEnabled() for path in ("x_mm", "power_kW", "gear.mesh_angle_deg"))


def test_a_branch_is_asked_about_in_the_panel(document):
    shaft_with(document, "Right", {"Right wheel": gear(32)}, y=96, place=PLAIN)
    panel = run("Machine")
    type_in(panel.body.fields["power_kW"], "5")
    assert "branches" in results().verdict.text()
    type_in(field_of(panel, "Its share"), "20")
    press("OK")
    powers = [shaft.power_kW for shaft in bearings.calculate_machine(document.Machine).shafts]
    assert sorted(powers) == pytest.approx([1, 4, 5])


def test_a_belt_and_its_pull_are_guesses_to_confirm():
    document = App.newDocument()
    belt_drive(document, PLAIN)
    panel = run("Machine")
    type_in(panel.body.fields["power_kW"], "2")
    assert field_of(panel, "Small pulley").currentText() == "With Large pulley (guess)"
    pick(field_of(panel, "Small pulley"), "With Large pulley")
    assert field_of(panel, "Large pulley").currentText() == "With Small pulley"
    assert field_of(panel, "It is pulled").currentText() == "+Y (guess)"
    pick(field_of(panel, "It is pulled"), "−Z")
    assert field_of(panel, "It is pulled").currentText() == "−Z"
    press("OK")
    x, y, z = gearboxes.force_on(gearboxes.load_named(document, "Last pulley"))
    assert (x, y) == pytest.approx((0, 0), abs=1e-6) and z < -100


def test_reading_can_be_cancelled(document, monkeypatch):
    monkeypatch.setattr(dialogs, "PATIENCE_MS", 0)
    count = len(document.Objects)
    with answering(lambda dialog: dialog.cancel(), progress=True):
        assert run("Machine") is None
    assert len(document.Objects) == count


def test_add_gear_on_a_gear_measures_it():
    document = App.newDocument()
    Gui.Selection.addSelection(gearboxes.housed_shaft(document))
    (wheel,) = add(document, {"Wheel": gear(32)}, place=gearboxes.ASKEW)
    run("Analyse")
    press("OK")
    Gui.Selection.addSelection(wheel, "Face1")
    assert run("AddGear").body.fields["gear.pitch_diameter_mm"].value == 128
    press("OK")
    assert bearings.loads_of(bearings.analyses(document)[0])[0].Parts == [wheel]
