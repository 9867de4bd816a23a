"""Saving, opening, deleting, exchanging and preferences."""

import json
import subprocess
import sys

import FreeCAD as App
import FreeCADGui as Gui
import pytest
from PySide import QtGui

from freecad_bearings import document as bearings
from freecad_bearings.gui import preferences
from freecad_bearings.gui.assets import ADDON
from freecad_bearings.gui.reporting import write_report
from freecad_bearings.gui.view_providers import ViewProvider
from tests.gui.other_freecad import in_another_freecad
from tests.gui.user import answering, can_run, double_click, file_named, marks, ok, press, results, run, texts_in, wait
from tests.keyboard import type_in

CATALOGUE = "designation,type,bore_mm,outside_mm,width_mm,C_N,C0_N\nOWN-30,deep_groove_ball,30,62,16,20000,11000\n"


def assert_alive(document):
    wait(0.2)
    (analysis,) = bearings.analyses(document)
    ours = [analysis, *bearings.bearings_of(analysis), *bearings.loads_of(analysis), document.Shaft]
    assert all(isinstance(item.ViewObject.Proxy, ViewProvider) and item.ViewObject.isVisible() for item in ours)
    assert document.Bearing.ViewObject.Proxy.getIcon().endswith("bearing-passed.svg")
    assert results().verdict.level == "passed" and marks(analysis)
    assert not any("Touched" in item.State for item in document.Objects)
    assert double_click(document.Load).item == document.Load


def saved_and_closed(analysis, path):
    analysis.Document.saveAs(str(path))
    App.closeDocument(analysis.Document.Name)
    return str(path)


def test_saved_and_opened_again(analysis, tmp_path):
    assert_alive(App.openDocument(saved_and_closed(analysis, tmp_path / "saved.FCStd")))


def test_written_by_the_command_line(tmp_path):
    python, output = f"python{sys.version_info.major}.{sys.version_info.minor}", tmp_path / "headless.FCStd"
    command = [python, "-m", "freecad_bearings", "select", "examples/gear-shaft.json", "--json", "--output", output]
    subprocess.run(command, cwd=ADDON, check=True, capture_output=True, timeout=120)
    assert_alive(App.openDocument(str(output)))


def test_shown_without_the_addon_and_repaired_after_saving_there(analysis, tmp_path):
    path = saved_and_closed(analysis, tmp_path / "shared.FCStd")
    script = f"""
        document = App.openDocument({path!r})
        answer = [document.getObject(name).ViewObject.isVisible() for name in ("Shaft", "Bearing", "BearingFits")]
        answer.append(bool(document.Bearing.ViewObject.DisplayMode))
        document.save()
    """
    assert in_another_freecad(script, tmp_path, with_addon=False) == [True] * 4
    document = App.openDocument(path)
    wait()
    assert "without the addon" in results().verdict.text()
    run("Repair")
    assert not can_run("Repair")
    assert_alive(document)


def test_deleting_takes_the_dependants_along(analysis):
    document = analysis.Document
    for item, left in ((document.Bearing, 6), (analysis, 1)):
        Gui.Selection.clearSelection()
        Gui.Selection.addSelection(item)
        with answering():
            Gui.runCommand("Std_Delete")
        wait()
        assert len(document.Objects) == left
    document.undo()
    document.undo()
    document.recompute()
    assert_alive(document)


def test_export_and_import(analysis, tmp_path):
    design = bearings.design_of(analysis)
    with answering(file_named(tmp_path / "shaft")):
        run("Export")
    assert json.loads((tmp_path / "shaft.json").read_text(encoding="utf-8")) == design
    App.closeDocument(analysis.Document.Name)
    with answering(file_named(tmp_path / "shaft.json")):
        run("Import")
    assert bearings.design_of(bearings.analyses(App.ActiveDocument)[0]) == design


def test_a_cancelled_report_leaves_the_earlier_one(analysis, tmp_path):
    def cancel_at_the_end(share):
        if share == 1:
            raise KeyboardInterrupt

    (tmp_path / "report.html").write_text("earlier")
    with pytest.raises(KeyboardInterrupt):
        write_report(analysis, tmp_path / "report.html", cancel_at_the_end)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["earlier"]


def test_a_bad_file_gets_a_message_in_plain_text(analysis, tmp_path):
    (tmp_path / "bad.json").write_text('{"<b>speed</b>": 1}')
    count, said = len(analysis.Document.Objects), []

    def read(box):
        said.append((box.text(), box.textFormat()))
        box.reject()

    with answering(file_named(tmp_path / "bad.json"), read):
        run("Import")
    assert "<b>speed</b>" in said[0][0] and said[0][1] == QtGui.Qt.PlainText
    assert len(analysis.Document.Objects) == count


def test_preferences_are_kept_and_new_analyses_start_from_them(tmp_path):
    (tmp_path / "own.csv").write_text(CATALOGUE)

    def fill_in(dialog):
        for name, text in (("speed_rpm", "720"), ("author", "Zoë"), ("catalogue", str(tmp_path / "own.csv"))):
            type_in(dialog.findChild(QtGui.QLineEdit, name), text)
        ok(dialog)

    with answering(fill_in):
        Gui.showPreferences("Bearings", 0)
    assert preferences.read("author") == "Zoë"
    run("NewShaft")
    press("OK")
    assert run("Analyse").item.Speed_rpm == 720
    press("OK")
    assert "OWN-30" in [entry.designation for entry in run("Select").list.model.entries]


@pytest.mark.parametrize("shape", ["Part::Box", "Part::Cylinder"])
def test_what_to_analyse_is_never_guessed(shape):
    document, said = App.newDocument(), []
    for x in (0, 50):
        item = document.addObject(shape)
        item.Height, item.Placement.Base = 100, App.Vector(x, 0, 0)
    with answering(lambda box: (said.append(texts_in(box)), box.reject())):
        run("Analyse")
    assert "Click" in said[0] and not bearings.analyses(document)
