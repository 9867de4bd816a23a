"""What all task panels share: OK keeps and Cancel restores, as one undo step."""

from typing import Any

import FreeCAD as App
import FreeCADGui as Gui
from PySide import QtCore, QtGui

from freecad_bearings.core.errors import InputError
from freecad_bearings.document.kinds import Object
from freecad_bearings.gui import context, live, steps
from freecad_bearings.gui.outcome import is_stale
from freecad_bearings.gui.widgets.basics import Message, column, icon

_WIDTH = 46  # in letters
_SETTLE_MS = 500  # after the last keystroke, until solids and labels follow


class Panel:
    """It is opened within `steps.one_step(..., stays_open=True)`, and closes that step."""

    shown: "Panel | None" = None

    def __init__(self, item: Object, analysis: Object | None, title: str, picture: str, body: QtGui.QWidget) -> None:
        self.item, self.analysis, self.document, self.body = item, analysis, item.Document, body
        self.form, self.message = QtGui.QWidget(), Message()
        self.form.setWindowTitle(title)
        self.form.setWindowIcon(icon(picture))
        column(self.form, body, self.message)
        self._settling = QtCore.QTimer()
        self._settling.setSingleShot(True)
        self._settling.timeout.connect(self.settle)
        self._watcher = _Watcher(self)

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
        live.monitor().refresh()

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
        monitor, problem = live.monitor(), self.problem()
        monitor.typing_problem = problem
        if not problem and self.analysis and is_stale(self.analysis):
            self.settle()
        outcome = monitor.refresh().get(self.analysis)
        fault = outcome.reason if outcome and outcome.level == "error" else ""
        self.message.say(problem or fault)
        # A recompute would only put the same fault into the report view, as a traceback.
        if problem or fault:
            self._settling.stop()
        elif at_once:
            self.settle()
        else:
            self._settling.start(_SETTLE_MS)

    def settle(self) -> None:
        self._settling.stop()
        self.before_change()
        self.document.recompute()

    def close(self) -> None:
        self._settling.stop()
        App.removeDocumentObserver(self._watcher)
        Gui.Selection.removeObserver(self._watcher)
        Panel.shown, live.monitor().typing_problem = None, ""
        Gui.Control.closeDialog()
        live.monitor().close_dock_elsewhere()
        live.monitor().schedule()

    # What FreeCAD calls

    def getStandardButtons(self) -> Any:
        return QtGui.QDialogButtonBox.Ok | QtGui.QDialogButtonBox.Cancel

    def accept(self) -> bool:
        if problem := self.problem():
            self.message.say(problem)
            return False
        self.settle()
        App.closeActiveTransaction()
        self.close()
        return True

    def reject(self) -> bool:
        self.close()
        steps.take_back(self.document)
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
        if item in (self._panel.item, self._panel.analysis):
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
                self._panel.message.say(str(error), "warning")

    def _abandon(self) -> None:
        if Panel.shown is self._panel:
            Panel.shown = None
            QtCore.QTimer.singleShot(0, self._close)

    def _close(self) -> None:
        App.closeActiveTransaction()
        self._panel.close()
