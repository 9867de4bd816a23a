"""Presses every command of the workbench in random order, with random things selected, and undoes it all.

RANDOM_SEEDS=40 in the environment tries more seeds than the usual two.
"""

import os
import random
from contextlib import contextmanager

import FreeCAD as App
import FreeCADGui as Gui
import Part
import pytest
from PySide import QtCore, QtGui

from freecad_bearings import document as bearings
from freecad_bearings.gui import reporting
from freecad_bearings.gui.command_names import PREFIX
from freecad_bearings.gui.panels.panel import Panel
from tests.gui import models
from tests.gui.user import report_view, results, unfold, wait
from tests.keyboard import type_in

TEXTS = ["", "0", "1", "-7", "25", "0,5", "1e9", "2*40", "6205", "<b>", "k5"]
NOT_COMPARED = ("Shape", "Proxy", "_GroupTouched", "_Part_ShapeCache")


def state(document):
    """Every property of every object, and where each solid is."""
    found = {}
    for item in document.Objects:
        for name in set(item.PropertiesList) - {*NOT_COMPARED}:
            value = getattr(item, name)
            if isinstance(value, str | bool | float | int | list | App.Units.Quantity):
                found[item.Name, name] = repr(
                    [getattr(part, "Name", part) for part in value] if type(value) is list else value
                )
        if item.isDerivedFrom("Part::Feature") and not item.Shape.isNull():
            found[item.Name, "middle"] = [round(part) for part in item.Shape.BoundBox.Center]
    return {key: value for key, value in found.items() if " at 0x" not in str(value)}


def select_something(document, dice):
    Gui.Selection.clearSelection()
    for item in dice.sample(document.Objects, min(dice.choice([0, 1, 1, 1, 2]), len(document.Objects))):
        kind = dice.choice(["", "Face", "Face", "Edge", "Vertex"]) if item.isDerivedFrom("Part::Feature") else ""
        count = 0 if not kind or item.Shape.isNull() else item.Shape.countElement(kind)
        Gui.Selection.addSelection(item, f"{kind}{dice.randint(1, count)}" if count else "")


def fiddle(form, dice):
    """With whatever fields, choices, tables and buttons it has."""
    for _ in range(dice.randint(0, 4)):
        kinds = (QtGui.QLineEdit, QtGui.QComboBox, QtGui.QPushButton, QtGui.QCheckBox, QtGui.QTableView)
        widgets = [
            w for kind in kinds for w in unfold(form).findChildren(kind) if w.isVisibleTo(form) and w.isEnabled()
        ]
        widget = dice.choice(widgets) if widgets else None
        if isinstance(widget, QtGui.QLineEdit):
            type_in(widget, dice.choice(TEXTS))
        elif isinstance(widget, QtGui.QComboBox) and widget.count():
            widget.setCurrentIndex(dice.randrange(widget.count()))
            widget.activated[int].emit(widget.currentIndex())
        elif isinstance(widget, QtGui.QTableView) and widget.model().rowCount():
            widget.setCurrentIndex(widget.model().index(dice.randrange(widget.model().rowCount()), 0))
        elif isinstance(widget, QtGui.QCheckBox) or (isinstance(widget, QtGui.QPushButton) and not widget.menu()):
            widget.click()
        if not Gui.Control.activeDialog():
            return


@contextmanager
def answering_at_random(dice):
    def answer():
        dialog = QtGui.QApplication.activeModalWidget()
        if isinstance(dialog, QtGui.QMessageBox):
            dice.choice(dialog.buttons()).click()
        elif dialog is not None and not isinstance(dialog, QtGui.QProgressDialog):
            dialog.done(not isinstance(dialog, QtGui.QFileDialog) and dice.random() < 0.7)

    timer = QtCore.QTimer()
    timer.timeout.connect(answer)
    timer.start(30)
    try:
        yield
    finally:
        timer.stop()


def finish_panel(document, dice):
    if Panel.shown:
        fiddle(Panel.shown.form, dice)
    if dice.random() < 0.4:
        select_something(document, dice)
        wait(0.01)
    for name in (*dice.choice([["Ok"], ["Ok"], []]), "Cancel", "Close"):
        boxes = [box for box in Gui.getMainWindow().findChildren(QtGui.QDialogButtonBox) if box.isVisible()]
        if Gui.Control.activeDialog() and boxes and (button := boxes[0].button(getattr(QtGui.QDialogButtonBox, name))):
            button.click()
            wait(0.01)
    assert not Gui.Control.activeDialog()


@pytest.mark.parametrize("seed", range(int(os.environ.get("RANDOM_SEEDS", "2"))))
def test_no_traceback_and_undo_brings_the_document_back(analysis, seed, monkeypatch):
    monkeypatch.setattr(reporting.report, "write_report", lambda result, path, *_, **__: path.touch())  # it is slow
    document, dice = analysis.Document, random.Random(seed)
    second = document.addObject("Part::Feature", "Second")
    second.Shape, second.Placement.Base = models.stepped_shaft(), App.Vector(0, 150, 0)
    document.addObject("Part::Feature", "Housing").Shape = Part.makeBox(30, 90, 90, App.Vector(-8, -45, -45))
    if seed % 2:
        bearings.analyse_shaft(second, speed_rpm=500)
    document.recompute()
    document.clearUndos()
    before, pressed = state(document), []
    commands = [
        *sorted(name for name in Gui.listCommands() if name.startswith(PREFIX)),
        "Std_Delete",
        "Std_Undo",
        "edit",
    ]
    dice.shuffle(commands)
    commands.remove(f"{PREFIX}Drawing")
    commands.insert(-3, f"{PREFIX}Drawing")  # late, since a page that follows every change is slow
    for name in commands:
        if document.UndoCount >= 19:  # FreeCAD keeps 20 steps
            document.undo()
        select_something(document, dice)
        pressed.append((name, [(one.ObjectName, one.SubElementNames) for one in Gui.Selection.getSelectionEx()]))
        with answering_at_random(dice):
            if name == "edit" and (
                ours := [item for item in document.Objects if bearings.analysis_of(item) and hasattr(item, "Status")]
            ):
                dice.choice(ours).ViewObject.doubleClicked()
            elif name != "edit" and Gui.Command.get(name).isActive():
                Gui.runCommand(name)
            wait(0.01)
            finish_panel(document, dice)
        for other in App.listDocuments().keys() - {document.Name}:
            App.closeDocument(other)
        Gui.ActiveDocument = Gui.getDocument(document.Name)
        App.setActiveDocument(document.Name)
        wait(0.05)
        assert "Traceback" not in report_view().toPlainText(), (pressed, report_view().toPlainText())
        assert "The calculation failed" not in results().verdict.text(), pressed
    wait(0.5)
    while document.UndoCount:
        document.undo()
    document.recompute()
    wait()
    assert state(document) == before, pressed
    assert "Traceback" not in report_view().toPlainText(), pressed
    report_view().clear()  # of the sentences on objects in error
