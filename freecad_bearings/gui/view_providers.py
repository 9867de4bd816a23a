"""How our objects look and answer in the tree. Saved files name this module and class, so neither may change."""

import FreeCADGui as Gui
from PySide import QtGui

from freecad_bearings.document.properties import kinds
from freecad_bearings.document.properties.kinds import Object, kind_of
from freecad_bearings.gui import requirements
from freecad_bearings.gui.assets import icon_path, tr


def attach(item: Object) -> None:
    view = item.ViewObject
    if not isinstance(view.Proxy, ViewProvider):
        view.Proxy = ViewProvider()
    view.Proxy.attach(view)  # FreeCAD does so only for the first proxy, and a file written headless has had one
    view.signalChangeIcon()
    if kind_of(item) == kinds.ANALYSIS and requirements.can_calculate():
        from freecad_bearings.gui import live

        live.monitor().schedule()


def icon_name(item: Object) -> str:
    kind = kind_of(item)
    if kind == kinds.LOAD:
        return str(getattr(item, "Kind", "force"))
    if kind == kinds.ANALYSIS:
        return "analysis" + _mark(
            item, bool(getattr(item, "Notes", ())) and all(map(_is_settled, kinds.bearings_of(item)))
        )
    if kind == kinds.BEARING:
        return "bearing" + _mark(item, _is_rated(item))
    return {kinds.SHAFT: "shaft", kinds.FITTINGS: "shaft", kinds.MACHINE: "machine"}.get(str(kind), "bearing")


def _is_rated(bearing: Object) -> bool:
    return bool(getattr(bearing, "ShaftClass", ""))


def _is_settled(bearing: Object) -> bool:
    return _is_rated(bearing) or not getattr(bearing, "Active", True)


def _mark(item: Object, is_judged: bool) -> str:
    return "" if not is_judged else "-passed" if item.Passed else "-failed"


class ViewProvider:
    """For every kind of object. It stores nothing."""

    view: Object = None

    def attach(self, view: Object) -> None:
        self.view = view

    def getIcon(self) -> str:
        return icon_path(icon_name(self.view.Object) if self.view else "bearing")

    def updateData(self, _item: Object, name: str) -> None:
        if self.view and name in ("Passed", "Status", "Kind", "ShaftClass", "Notes"):
            self.view.signalChangeIcon()

    def isShow(self) -> bool:
        """Without this the tree greys out loads, which have no shape of their own."""
        return bool(self.view is None or self.view.Visibility)

    def doubleClicked(self, view: Object) -> bool:
        self._edit(view)
        return True

    def setupContextMenu(self, view: Object, menu: QtGui.QMenu) -> None:
        action = menu.addAction(QtGui.QIcon(self.getIcon()), tr("Edit"))
        action.triggered.connect(lambda *_: self._edit(view))

    def setEdit(self, view: Object, mode: int = 0) -> bool | None:
        if mode:
            return None  # FreeCAD's own modes, such as Transform
        self._edit(view)
        return False  # the panel looks after itself, and FreeCAD's edit mode would close its undo step

    def onDelete(self, view: Object, _elements: object) -> bool:
        """An analysis takes its bearings and loads with it, and a bearing its label."""
        from freecad_bearings.document.commands.editing import remove_belongings

        remove_belongings(view.Object)
        return True

    def _edit(self, view: Object) -> None:
        if not Gui.Control.activeDialog() and requirements.can_calculate():
            from freecad_bearings.gui.panels.editing import edit
            from freecad_bearings.gui.refusals import explained

            with explained():
                edit(view.Object)

    # FreeCAD 0.20 calls the first pair, later versions the second.
    def __getstate__(self) -> None:
        return None

    def __setstate__(self, _state: object) -> None:
        return None

    dumps, loads = __getstate__, __setstate__
