"""The results window. It stands beside the 3D view, so that inputs and results are in sight together."""

from collections.abc import Callable
from functools import partial

import FreeCAD as App
import FreeCADGui as Gui
from PySide import QtCore, QtGui

from freecad_bearings.document.kinds import Object
from freecad_bearings.gui import context, preferences
from freecad_bearings.gui.assets import tr
from freecad_bearings.gui.commands import PREFIX
from freecad_bearings.gui.outcome import Outcome
from freecad_bearings.gui.widgets.basics import button, column, row, tip
from freecad_bearings.gui.widgets.fields import CheckField
from freecad_bearings.gui.widgets.results import ResultsView
from freecad_bearings.gui.widgets.units import Units

_WIDTH = 38  # in letters


class ResultsDock(QtGui.QDockWidget):
    def __init__(self, redraw: Callable[[], None]) -> None:
        super().__init__(Gui.getMainWindow())
        self.setObjectName("FreeCADBearingsResults")
        self.view, self._shown = ResultsView(), tuple[object, ...]()
        self.recompute = button(tr("Recompute"), lambda: App.ActiveDocument.recompute())
        self.offers = {
            "Select": button(tr("Select bearings"), partial(_run, "Select"), "select"),
            "ResizeSeat": button(tr("Resize seat"), partial(_run, "ResizeSeat"), "resize"),
        }
        self._buttons = row(self.recompute, *self.offers.values())
        self.view.column.insertWidget(1, self._buttons)
        titles = {"show_loads": tr("Loads"), "show_reactions": tr("Reactions"), "show_bending": tr("Bent axis")}
        self.switches = {name: _switch(name, title, redraw) for name, title in titles.items()}
        scroll, body, switches = QtGui.QScrollArea(), QtGui.QWidget(), row(*self.switches.values())
        switches.layout().setContentsMargins(6, 0, 6, 4)
        scroll.setWidget(self.view)
        scroll.setWidgetResizable(True)
        scroll.setFrameShape(QtGui.QFrame.NoFrame)
        column(body, scroll, switches)
        self.setWidget(body)
        self.setWindowTitle(tr("Bearing results"))
        Gui.getMainWindow().addDockWidget(QtCore.Qt.RightDockWidgetArea, self)
        self._is_sized = False
        self.hide()

    def set_shown(self, shown: bool) -> None:
        self.setVisible(shown)
        if shown:
            self.raise_()
        if shown and not self._is_sized:
            self._is_sized = True
            width = _WIDTH * self.fontMetrics().horizontalAdvance("0") + 24
            Gui.getMainWindow().resizeDocks([self], [width], QtCore.Qt.Horizontal)

    def show_outcome(self, analysis: Object, outcome: Outcome | None, units: Units) -> None:
        if outcome is None:
            outcome = Outcome(reason=tr("This document has no analysis."), level="note")
        self.setWindowTitle(analysis.Label.replace("[*]", "[*][*]") if analysis else tr("Bearing results"))
        result = outcome.result
        if result is None:
            self.view.show_reason(outcome.reason, outcome.level)
        elif not self._shown or self._shown[0] is not result or self._shown[1:] != (units, outcome.notes):
            self.view.show_result(result, units, outcome.notes)
        self._shown = (result, units, outcome.notes)
        is_free = not Gui.Control.activeDialog()
        wants_bearing = is_free and result is not None and not all(s.bearing and s.passed for s in result.supports)
        self.recompute.setVisible(outcome.is_stale)
        self.offers["Select"].setVisible(wants_bearing)
        self.offers["ResizeSeat"].setVisible(wants_bearing and context.bearing_to_resize() is not None)
        self._buttons.setVisible(outcome.is_stale or wants_bearing)

    def hold(self, problem: str) -> None:
        self._shown = ()
        self.view.show_reason(problem, "error", greyed=True)


def _run(command: str) -> None:
    if PREFIX + command not in Gui.listCommands():
        Gui.activateWorkbench("FreeCADBearingsWorkbench")
    Gui.runCommand(PREFIX + command)


def _switch(name: str, title: str, redraw: Callable[[], None]) -> CheckField:
    field = CheckField(title)
    field.set_value(preferences.read(name))
    field.setToolTip(tip(tr("Show this in the 3D view")))
    field.edited.connect(lambda: preferences.write(name, field.value))
    field.edited.connect(redraw)
    return field
