"""The button that does it all."""

import FreeCAD as App
import pytest
from PySide import QtGui

from freecad_bearings import document as bearings
from freecad_bearings.gui import dialogs
from tests.gui import models
from tests.gui.user import answering, ok, results, run, taking, texts_in
from tests.keyboard import type_in


@pytest.fixture
def model(tmp_path):
    document = App.newDocument()
    models.with_fem_constraints(document)
    document.saveAs(str(tmp_path / "drive.FCStd"))
    return document


def running(**texts):
    def answer(dialog):
        assert {field.objectName() for field in dialog.findChildren(QtGui.QLineEdit) if field.isVisible()} == set(texts)
        for name, text in texts.items():
            type_in(dialog.findChild(QtGui.QLineEdit, name), text)
        ok(dialog)

    return answer


def test_it_asks_selects_mounts_and_reports_in_one_undo_step(model, tmp_path):
    before = [item.Name for item in model.Objects]
    with answering(running(speed_rpm="1000", required_life_h="30000")):
        run("Design")
    (analysis,) = bearings.analyses(model)
    supports = bearings.bearings_of(analysis)
    assert (analysis.Speed_rpm, analysis.RequiredLife_h, analysis.Passed) == (1000, 30000, True)
    assert [item.RadialLoad.getValueAs("N").Value for item in supports] == pytest.approx([1500, 1500], rel=0.01)
    assert all(item.Shape.isValid() and item.Visibility and item.Annotation.Visibility for item in supports)
    assert supports[0].Designation in (tmp_path / "drive-bearings-report.html").read_text(encoding="utf-8")
    assert results().isVisible() and results().verdict.level == "passed"
    assert model.UndoNames == ["Design bearings"]

    count = len(model.Objects)
    with answering():
        run("Design")
    assert len(model.Objects) == count
    while model.UndoCount:
        model.undo()
    assert [item.Name for item in model.Objects] == before and model.A.Visibility


def test_it_asks_only_for_what_is_missing(analysis):
    bearings.set_values(analysis, {"required_life_h": None})
    with answering(running(required_life_h="8000")):
        run("Design")
    assert (analysis.Speed_rpm, analysis.RequiredLife_h) == (1450, 8000)


def test_cancelling_the_question_leaves_nothing(model):
    before = [item.Name for item in model.Objects]
    with answering(lambda dialog: dialog.reject()):
        run("Design")
    assert [item.Name for item in model.Objects] == before and model.UndoCount == 0 and model.A.Visibility


def test_a_model_that_cannot_be_used_gets_a_message(model):
    model.removeObject("Push")
    said = []
    with answering(lambda box: (said.append(texts_in(box)), box.reject())):
        run("Design")
    assert "has no loads" in said[0] and not bearings.analyses(model)


def test_where_no_bearing_fits_it_offers_another_seat(analysis):
    first = bearings.bearings_of(analysis)[0]
    bearings.set_values(first, {"series": ["62"]})
    bearings.set_values(analysis, {"required_life_h": 120_000})
    bearings.set_values(bearings.bearings_of(analysis)[1], {"bearing": None, "axial": "locating"})
    bearings.set_values(bearings.loads_of(analysis)[0], {"force_N": [0, 800, -1200]})

    def take_the_offer(box):
        assert "would take a 6205" in box.text()
        next(button for button in box.buttons() if button.text() == "Resize the seat of A").click()

    with answering(take_the_offer):
        run("Design")
    assert analysis.Document.Shaft.Diameter1.Value == 25 and first.Designation == "6205" and analysis.Passed


@pytest.mark.parametrize("command", ["Design", "Select"])
def test_long_work_shows_progress_and_can_be_cancelled(analysis, monkeypatch, command):
    bearings.set_values(analysis, {"required_life_h": 100})
    analysis.Document.clearUndos()
    before = [item.Designation for item in bearings.bearings_of(analysis)]
    monkeypatch.setattr(dialogs, "PATIENCE_MS", 0)
    with answering(lambda dialog: dialog.findChild(QtGui.QPushButton).click(), progress=True):
        assert run(command) is None
    assert [item.Designation for item in bearings.bearings_of(analysis)] == before
    assert analysis.Document.UndoCount == 0


def test_a_shaft_without_loads_gets_no_report_unasked(tmp_path):
    document = App.newDocument()
    rows = [{"length_mm": length, "diameter_mm": size} for length, size in ((25, 30), (120, 38), (25, 30))]
    bearings.set_values(bearings.analyse_shaft(bearings.new_shaft(document, rows)), {"speed_rpm": 900})
    document.saveAs(str(tmp_path / "bare.FCStd"))
    steps = document.UndoNames

    def close(box):
        assert "No load acts" in box.text()
        box.reject()

    for command in ("Design", "Report"):
        with answering(close):
            run(command)
    assert document.UndoNames == steps and not list(tmp_path.glob("*.html"))
    with answering(taking("Go on without loads"), running(required_life_h="10000")):
        run("Design")
    assert (tmp_path / "bare-bearings-report.html").exists()
