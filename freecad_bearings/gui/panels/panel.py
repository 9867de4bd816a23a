"""What all task panels share: OK keeps and Cancel restores, as one undo step."""

from typing import Any

import FreeCAD as App
import FreeCADGui as Gui
from PySide import QtCore, QtGui

from freecad_bearings.core.errors import InputError
from freecad_bearings.document.properties.kinds import Object
from freecad_bearings.gui import context, live, undo_steps
from freecad_bearings.gui.outcome import is_stale
from freecad_bearings.gui.plain_words import message_of
from freecad_bearings.gui.widgets.basics import Message, column, icon

_WIDTH = 46  # in letters
_SETTLE_MS = 500  # after the last keystroke, until solids and labels follow


class Panel:
    """It is opened within `undo_steps.one_step(..., stays_open=True)`, and closes that step."""

    shown: "Panel | None" = None
    shows_axes = False  # the shaft's own, in the 3D view

    def __init__(self, item: Object, analysis: Object, title: str, picture: str, body: QtGui.QWidget) -> None:
        self.item, self.analysis, self.document, self.body = item, analysis, item.Document, body
        self.form, self.message = QtGui.QWidget(), Message()
        self.form.setWindowTitle(title)
        self.form.setWindowIcon(icon(picture))
        column(self.form, body, self.message, margin=2)
        self._settling = QtCore.QTimer()
        self._settling.setSingleShot(True)
        self._settling.timeout.connect(self.settle)
        self._watcher = _Watcher(self)
        self.form.destroyed.connect(lambda *_: self._closed_from_outside())

    def show(self) -> None:
        self._step = (App.getActiveTransaction() or (self.form.windowTitle(),))[0]
        Gui.Selection.clearSelection()
        Gui.Control.showDialog(self)
        _make_room(self.form)
        Panel.shown = self
        App.addDocumentObserver(self._watcher)
        Gui.Selection.addObserver(self._watcher)
        if self.analysis:
            context.use(self.analysis)
            live.monitor().want_dock(True)
        live.monitor().overlays.shows_axes = self.shows_axes
        live.monitor().refresh()

    def objects(self) -> list[Object]:
        """Those without which it cannot stay open."""
        return [self.item, self.analysis]

    def problem(self) -> str:
        """What keeps OK from closing the panel."""
        return ""

    def picked(self, element: context.Pick) -> None:
        """A face, edge or vertex has been clicked."""

    def before_change(self) -> None:
        if not App.getActiveTransaction():  # another command has closed our step
            App.setActiveTransaction(self._step, True)

    def after_change(self, at_once: bool = False) -> None:
        """The results at once, and the solids once typing pauses."""
        self._settling.stop()
        if not self.problem() and self.analysis and is_stale(self.analysis):
            self.settle()
        # With a fault, a recompute would only repeat it in the report view, as a traceback.
        if self.show_results():
            if at_once:
                self.settle()
            else:
                self._settling.start(_SETTLE_MS)

    def show_results(self) -> bool:
        """False where there is a fault in their place."""
        live.monitor().typing_problem = problem = self.problem()
        outcome = live.monitor().refresh_dock().get(self.analysis)
        self.message.say(problem or (outcome.reason if outcome and outcome.level == "error" else ""))
        return not self.message.text()

    def settle(self) -> None:
        self._settling.stop()
        self.before_change()
        self.document.recompute()

    def close(self) -> None:
        self._let_go()
        Gui.Control.closeDialog()

    def _closed_from_outside(self) -> None:
        """By a macro, say. What was typed is kept."""
        if Panel.shown is self:
            self._let_go()
            if not Gui.Control.activeDialog():
                App.closeActiveTransaction()

    def _let_go(self) -> None:
        self._settling.stop()
        App.removeDocumentObserver(self._watcher)
        Gui.Selection.removeObserver(self._watcher)
        Panel.shown, live.monitor().typing_problem = None, ""
        live.monitor().overlays.shows_axes = live.monitor().overlays.shows_found = False
        live.monitor().close_dock_elsewhere()
        live.monitor().schedule()

    # What FreeCAD calls

    def getStandardButtons(self) -> Any:
        return QtGui.QDialogButtonBox.Ok | QtGui.QDialogButtonBox.Cancel

    def accept(self) -> bool:
        if not self.problem():
            self.settle()
        if problem := self.problem():
            self.message.say(problem)
            return False
        App.closeActiveTransaction()
        self.close()
        return True

    def reject(self) -> bool:
        self.close()
        undo_steps.take_back(self.document)
        return True


def _make_room(form: QtGui.QWidget) -> None:
    """FreeCAD's task view starts too narrow for a table. It is only ever widened."""
    window, wanted = Gui.getMainWindow(), _WIDTH * form.fontMetrics().horizontalAdvance("0")
    for dock in window.findChildren(QtGui.QDockWidget):
        if dock.isAncestorOf(form) and dock.width() < wanted:
            window.resizeDocks([dock], [wanted], QtCore.Qt.Horizontal)


class _Watcher:
    """Passes clicks on, and closes the panel when its object may be gone."""

    def __init__(self, panel: Panel) -> None:
        self._panel = panel

    def addSelection(self, document_name: str, *_: object) -> None:
        if document_name == self._panel.document.Name:
            QtCore.QTimer.singleShot(0, self._pass_pick)  # FreeCAD is still busy with the selection

    def slotDeletedObject(self, item: Object) -> None:
        if item in self._panel.objects():
            self._abandon()

    def slotDeletedDocument(self, document: App.Document) -> None:
        if document == self._panel.document:
            self._abandon()

    slotUndoDocument = slotRedoDocument = slotDeletedDocument

    def _pass_pick(self) -> None:
        if Panel.shown is self._panel and (element := context.picked_element()):
            try:
                self._panel.picked(element)
            except InputError as error:
                self._panel.message.say(message_of(error), "warning")

    def _abandon(self) -> None:
        if Panel.shown is self._panel:
            Panel.shown = None
            QtCore.QTimer.singleShot(0, self._close)

    def _close(self) -> None:
        App.closeActiveTransaction()
        self._panel.close()
