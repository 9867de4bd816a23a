"""FreeCAD 1.1 lays its task view over the 3D view, where on a laptop a panel and the results would hide half the shaft.

So while the workbench is active in a narrow window, the task view is a tab beside the tree, as in earlier versions.
FreeCAD has no function for that, but follows its settings.
"""

import FreeCAD as App
import FreeCADGui as Gui
from PySide import QtCore, QtGui

_OVERLAY = "User parameter:BaseApp/MainWindow/DockWindows/OverlayRight"
_OURS, _MOVED = "User parameter:BaseApp/MainWindow/FreeCADBearings", "TaskViewMoved"
_ONLY_TASKS = "Tasks,"
_ROOMY = 220  # letters across the window
_LOOK_MS, _LOOKS = 50, 60


def move_beside_the_tree() -> None:
    window = Gui.getMainWindow()
    tree = window.findChild(QtGui.QDockWidget, "Model")
    is_narrow = window.width() < _ROOMY * window.fontMetrics().horizontalAdvance("0")
    is_docked = tree is not None and tree.parent() == window and not tree.isFloating() and not tree.isHidden()
    if is_narrow and is_docked and App.ParamGet(_OVERLAY).GetString("Widgets") == _ONLY_TASKS:
        App.ParamGet(_OURS).SetBool(_MOVED, True)
        App.ParamGet(_OVERLAY).SetString("Widgets", "")
        _tab_once_docked(_LOOKS)


def put_back() -> None:
    """Also when FreeCAD starts, in case it was closed in the workbench."""
    if not App.ParamGet(_OURS).GetBool(_MOVED):
        return
    App.ParamGet(_OURS).SetBool(_MOVED, False)
    window = Gui.getMainWindow()
    tasks = window.findChild(QtGui.QDockWidget, "Tasks")
    if tasks is not None and tasks.parent() == window:
        window.addDockWidget(QtCore.Qt.RightDockWidgetArea, tasks)
    if not App.ParamGet(_OVERLAY).GetString("Widgets"):
        App.ParamGet(_OVERLAY).SetString("Widgets", _ONLY_TASKS)


def _tab_once_docked(looks: int) -> None:
    if not (looks and App.ParamGet(_OURS).GetBool(_MOVED)):
        return
    window = Gui.getMainWindow()
    tree, tasks = (window.findChild(QtGui.QDockWidget, name) for name in ("Model", "Tasks"))
    if tasks is None or tasks.parent() != window:
        QtCore.QTimer.singleShot(_LOOK_MS, lambda: _tab_once_docked(looks - 1))
        return
    window.tabifyDockWidget(tree, tasks)
    tasks.show()
    (tasks if Gui.Control.activeDialog() else tree).raise_()
