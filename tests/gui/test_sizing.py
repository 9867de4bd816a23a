"""From only loads to a shaft, as a user goes."""

import FreeCAD as App

from freecad_bearings import document as bearings
from freecad_bearings.gui.assets import ADDON
from freecad_bearings.gui.widgets.form import Form
from freecad_bearings.gui.widgets.sizing_view import NOW, SIZED
from tests.gui.user import answering, can_run, double_click, marks, ok, on_the_keyboard, press, run, texts_in
from tests.keyboard import type_in


def line_with_loads():
    def dialog_filled(dialog):
        type_in(dialog.findChild(Form).fields["length_mm"], "320")
        ok(dialog)

    with answering(dialog_filled):
        run("NewLine")
    for command, x in (("AddGear", "110"), ("AddPulley", "220")):
        type_in(run(command).body.fields["x_mm"], x)
        press("OK")
    return bearings.analyses(App.ActiveDocument)[0]


def type_diameter(panel, purpose, text):
    row = next(i for i, step in enumerate(panel.view.steps) if step.purpose == purpose)
    on_the_keyboard()  # FreeCAD 1.1 gives the 3D view the focus when its window gets it
    panel.view.table.setCurrentCell(row, SIZED)
    panel.view.table.setFocus()
    on_the_keyboard(*text, "Return")
    return next(step.diameter_mm for step in panel.view.steps if step.purpose == purpose)


def test_a_support_on_a_line_has_a_place_and_no_seat():
    support = bearings.bearings_of(line_with_loads())[0]
    form = double_click(support).body
    assert not form.fields["seat"].isVisible()
    type_in(form.fields["x_mm"], "60")
    press("OK")
    assert support.Position.Value == 60


def test_loads_on_a_line_become_a_shaft_in_one_undo_step():
    analysis = line_with_loads()
    document = analysis.Document
    assert {"A", "B", "Gear", "Pulley"} <= {mark.caption.partition(":")[0] for mark in marks(analysis)}
    assert bearings.values_of(analysis)["peak_factor"] == 2
    undos = document.UndoCount
    panel = run("Size")
    assert panel.view.table.isColumnHidden(NOW) and document.Shaft.SectionCount == 1
    assert type_diameter(panel, "seat of Gear", "48") == 48
    assert type_diameter(panel, "seat of A", "5") > 5 and "No shaft will do" in panel.message.text()
    press("OK")
    assert analysis.Passed and document.UndoCount == undos + 1 and can_run("Drawing")
    assert 48 in [row["diameter_mm"] for row in bearings.sections_of(document.Shaft)]
    assert len(document.Fittings.Shape.Solids) >= 3
    document.undo()
    assert document.Shaft.SectionCount == 1 and document.getObject("Fittings") is None


def test_an_existing_shaft_shows_its_changes_and_cancel_keeps_it():
    analysis = bearings.import_design(App.newDocument(), ADDON / "examples" / "gearbox.json")
    analysis.Document.clearUndos()
    before = bearings.sections_of(analysis.Document.Shaft)
    panel = run("Size")
    assert not panel.view.table.isColumnHidden(NOW) and "→" in panel.summary.text()
    assert bearings.sections_of(analysis.Document.Shaft) == before
    press("Cancel")
    assert bearings.sections_of(analysis.Document.Shaft) == before and not analysis.Document.UndoCount


def test_what_stands_in_the_way_is_said():
    analysis = line_with_loads()
    bearings.set_values(bearings.bearings_of(analysis)[0], {"x_mm": 0})
    said = []
    with answering(lambda box: (said.append(texts_in(box)), box.reject())):
        assert run("Size") is None
    assert "has no room at x = 0" in said[0]
