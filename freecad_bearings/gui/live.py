"""Keeps the results window and the 3D view in step with the active document, however that is changed."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache

import FreeCAD as App
import FreeCADGui as Gui
from PySide import QtCore, QtGui

from freecad_bearings.document.properties.kinds import Object, analyses
from freecad_bearings.document.reading.units import unit_system
from freecad_bearings.document.showing.drawing_updates import follow_units_on_page
from freecad_bearings.document.showing.publishing import follow_units
from freecad_bearings.gui import context, preferences
from freecad_bearings.gui.dock import ResultsDock
from freecad_bearings.gui.outcome import Outcome, outcome_of
from freecad_bearings.gui.scene.overlay import Overlays

_GATHER_MS = 30  # changes come in bursts
_CRASHES_ON_UNDO = tuple(map(int, App.Version()[:2])) >= (1, 1)


class Monitor:
    def __init__(self) -> None:
        self.dock, self.overlays = ResultsDock(self.schedule), Overlays()
        self.typing_problem = ""  # while a panel has a field that cannot be used
        self._pauses = 0
        self._is_dock_wanted = _is_our_workbench()
        self._had_analysis, self._unit_system = False, unit_system()
        self._timer = QtCore.QTimer()
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._when_idle)
        self._unit_settings = App.ParamGet("User parameter:BaseApp/Preferences/Units")
        self._unit_settings.Attach(self)
        App.addDocumentObserver(self)
        Gui.Selection.addObserver(self)

    def schedule(self, *_: object) -> None:
        if not self._timer.isActive():
            self._timer.start(_GATHER_MS)

    # What FreeCAD calls: on changes in documents, in the selection and in the units.
    slotChangedObject = slotRecomputedDocument = slotChangedDocument = schedule
    slotActivateDocument = slotDeletedDocument = slotUndoDocument = slotRedoDocument = schedule
    addSelection = onChange = schedule

    def slotDeletedObject(self, item: Object) -> None:
        if _CRASHES_ON_UNDO and item.TypeId.startswith("TechDraw::") and item.Document.Transacting:
            _unselect_on_pages()
        self.schedule()

    @contextmanager
    def paused(self) -> Iterator[None]:
        """For work that lets Qt handle events while the document is half changed."""
        self._pauses += 1
        try:
            yield
        finally:
            self._pauses -= 1
            self.schedule()

    def want_dock(self, is_wanted: bool) -> None:
        self._is_dock_wanted = is_wanted
        self._place_dock()

    def close_dock_elsewhere(self) -> None:
        """In other workbenches it is there only while one of our panels is."""
        if not _is_our_workbench():
            self.want_dock(False)

    def refresh(self) -> None:
        if self._unit_system is not unit_system():
            self._unit_system = unit_system()
            for analysis in analyses(App.ActiveDocument) if App.ActiveDocument else ():
                follow_units(analysis)
                follow_units_on_page(analysis)
        self.overlays.show(self.refresh_dock(), preferences.units())
        self._timer.stop()

    def refresh_dock(self) -> dict[Object, Outcome]:
        """The figures come first; the 3D view follows a moment later."""
        document, current = App.ActiveDocument, context.current_analysis()
        outcomes = {analysis: outcome_of(analysis) for analysis in (analyses(document) if document else ())}
        if self.typing_problem and current in outcomes:
            outcomes[current] = outcomes[current]._replace(result=None)
            self.dock.hold(self.typing_problem)
        else:
            self.dock.show_outcome(current, outcomes.get(current), preferences.units())
        if bool(outcomes) != self._had_analysis:
            self._had_analysis = bool(outcomes)
            self._place_dock()
        self.schedule()
        return outcomes

    def _when_idle(self) -> None:
        if self._pauses:
            return
        document = App.ActiveDocument
        if document and (document.Recomputing or document.Restoring or document.Transacting):
            self.schedule()
        else:
            self.refresh()

    def _place_dock(self) -> None:
        self.dock.set_shown(self._is_dock_wanted and context.current_analysis() is not None)


@cache
def monitor() -> Monitor:
    return Monitor()


def _unselect_on_pages() -> None:
    """Silently: FreeCAD 1.1 crashes if the selection on a page changes while an undo takes that page away."""
    for view in Gui.getMainWindow().findChildren(QtGui.QGraphicsView):
        with suppress(RuntimeError):  # PySide may hand out the wrapper of a scene that is gone
            if view.inherits("TechDrawGui::QGVPage") and (scene := view.scene()) is not None:
                was_blocked = scene.blockSignals(True)
                scene.clearSelection()
                scene.blockSignals(was_blocked)


def _is_our_workbench() -> bool:
    try:
        return type(Gui.activeWorkbench()).__name__ == "FreeCADBearingsWorkbench"
    except AssertionError:  # FreeCAD is still starting
        return False
