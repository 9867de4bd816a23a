"""The results window. It stands beside the 3D view, so that inputs and results are in sight together."""

from collections.abc import Callable
from functools import partial

import FreeCAD as App
import FreeCADGui as Gui
from PySide import QtCore, QtGui

from freecad_bearings import document as bearings
from freecad_bearings.document.properties.kinds import Object, name_of
from freecad_bearings.gui import context, preferences
from freecad_bearings.gui.assets import tr
from freecad_bearings.gui.command_names import run_command
from freecad_bearings.gui.machine_results import MachineResults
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
        self.select = button(tr("Select bearings"), partial(run_command, "Select"), "select")
        self.resize_seat = button(tr("Resize seat"), self._resize_seat, "resize")
        self._misfit: str | None = None  # the name of a bearing that does not match its seat
        self._buttons = row(self.recompute, self.select, self.resize_seat)
        self.view.column.insertWidget(1, self._buttons)
        self.machine = MachineResults(redraw)
        self.view.column.insertWidget(0, self.machine.view)
        titles = {
            "show_loads": tr("Loads"),
            "show_reactions": tr("Reactions"),
            "show_bending": tr("Bent axis"),
            "show_notches": tr("Notches"),
        }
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
        self._offer(analysis, outcome)
        self.machine.refresh(analysis, outcome, units)

    def _offer(self, analysis: Object, outcome: Outcome) -> None:
        """The next step, as a button."""
        result = None if Gui.Control.activeDialog() else outcome.result
        misfits = (
            finding.support for finding in (result.findings if result else ()) if finding.code == "seat_mismatch"
        )
        self._misfit = next(misfits, None)
        offers = {
            self.recompute: outcome.is_stale,
            self.select: result is not None and any(not (s.bearing and s.passed) for s in result.supports),
            self.resize_seat: bool(self._misfit and bearings.parametric_shaft_of(analysis)),
        }
        for offer, is_shown in offers.items():
            offer.setVisible(is_shown)
        self._buttons.setVisible(any(offers.values()))

    def _resize_seat(self) -> None:
        misfits = [item for item in bearings.bearings_of(context.current_analysis()) if name_of(item) == self._misfit]
        Gui.Selection.clearSelection()
        for item in misfits:
            Gui.Selection.addSelection(item)
        run_command("ResizeSeat")

    def hold(self, problem: str) -> None:
        self._shown = ()
        self.machine.view.hide()
        self.view.show_reason(problem, "error", greyed=True)


def _switch(name: str, title: str, redraw: Callable[[], None]) -> CheckField:
    field = CheckField(title)
    field.set_value(preferences.read(name))
    field.setToolTip(tip(tr("Show this in the 3D view")))
    field.edited.connect(lambda: preferences.write(name, field.value))
    field.edited.connect(redraw)
    return field
