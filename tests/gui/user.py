"""Does in the real GUI what a user does: clicks, types and answers dialogs. The tests and the screenshots share it."""

import subprocess
import time
from contextlib import contextmanager

import FreeCAD as App
import FreeCADGui as Gui
from PySide import QtCore, QtGui

from freecad_bearings.gui import live, preferences
from freecad_bearings.gui.command_names import PREFIX
from freecad_bearings.gui.panels.panel import Panel
from freecad_bearings.gui.scene.camera import camera_of, view_of

Qt = QtCore.Qt


def sit_down():
    """A laptop's screen, with the workbench up."""
    window = Gui.getMainWindow()
    window.showNormal()
    window.setGeometry(0, 0, 1366, 728)  # less a task bar
    App.ParamGet("User parameter:BaseApp/Preferences/View").SetBool("UseAutoRotation", False)
    App.ParamGet("User parameter:BaseApp/Preferences/View").SetBool("UseNavigationAnimations", False)
    preferences.write("open_report", False)
    Gui.activateWorkbench("FreeCADBearingsWorkbench")
    for dock in window.findChildren(QtGui.QDockWidget):
        if dock.objectName() in ("Python console", "Report view", "Combo View", "Model"):
            dock.setVisible(dock.objectName() in ("Combo View", "Model"))
    for bar in window.findChildren(QtGui.QToolBar):
        if bar.objectName() in ("Macro", "Structure", "Help", "View"):
            bar.hide()
        window.removeToolBarBreak(bar)
    wait()


def use_units(system):
    """From FreeCAD 1.0 on, a new document takes the preferences' system."""
    App.ParamGet("User parameter:BaseApp/Preferences/Units").SetInt("UserSchema", system)
    App.Units.setSchema(system)


def wait(seconds=0.08):
    end = time.monotonic() + seconds
    while True:
        QtGui.QApplication.processEvents()
        QtCore.QCoreApplication.sendPostedEvents(None, QtCore.QEvent.DeferredDelete)
        if time.monotonic() > end:
            break
        time.sleep(0.005)
    QtGui.QApplication.processEvents()


def can_run(name):
    return Gui.Command.get(PREFIX + name).isActive()


def run(name):
    """Returns the panel that the command opens, if it opens one."""
    assert can_run(name), f"{name} is greyed out"
    Gui.runCommand(PREFIX + name)
    wait()
    return Panel.shown


def double_click(item):
    """In the tree."""
    trees = [tree for tree in Gui.getMainWindow().findChildren(QtGui.QTreeWidget) if tree.isVisible()]
    wait(0.25)  # the tree catches up by a timer
    for tree in trees:
        for entry in tree.findItems(item.Label, Qt.MatchExactly | Qt.MatchRecursive):
            tree.scrollToItem(entry)
            box = tree.visualItemRect(entry)
            for kind in ("MouseButtonPress", "MouseButtonRelease", "MouseButtonDblClick", "MouseButtonRelease"):
                _mouse(tree.viewport(), kind, QtCore.QPointF(box.left() + 50, box.center().y()))
            wait()
            return Panel.shown
    raise AssertionError(f"{item.Label} is not in the tree")


def click_in_view(point):
    """On whatever the 3D view shows at that point of the model."""
    view, places = view_of(App.ActiveDocument), []
    while len(places) < 3 or len(set(places[-3:])) > 1:  # the view may still be turning, or taking its size
        wait(0.1)
        places.append(tuple(camera_of(view).on_screen(App.Vector(*point))))
        assert len(places) < 200, "the view does not come to rest"
    x, y = places[-1]
    window = Gui.getMainWindow().findChild(QtGui.QMdiArea).currentSubWindow()
    viewport = window.findChild(QtGui.QGraphicsView).viewport()
    x, y = x / viewport.devicePixelRatioF(), y / viewport.devicePixelRatioF()
    for kind in ("MouseMove", "MouseButtonPress", "MouseButtonRelease"):
        _mouse(viewport, kind, QtCore.QPointF(x, viewport.height() - y))
    wait(0.45)  # or the next click would count as a double one


def click(widget):
    for kind in ("MouseButtonPress", "MouseButtonRelease"):
        _mouse(widget, kind, QtCore.QPointF(widget.rect().center()))
    wait()


def unfold(form):
    for heading in form.findChildren(QtGui.QToolButton):
        if heading.text().startswith("▸"):
            heading.click()
    return form


def _mouse(widget, kind, place):
    button = Qt.NoButton if kind == "MouseMove" else Qt.LeftButton
    held = Qt.NoButton if kind == "MouseButtonRelease" else button
    on_screen = QtCore.QPointF(widget.mapToGlobal(place.toPoint()))
    event = QtGui.QMouseEvent(getattr(QtCore.QEvent, kind), place, on_screen, button, held, Qt.NoModifier)
    QtGui.QApplication.sendEvent(widget, event)


def on_the_keyboard(*keys):
    """Through the X server, and so past FreeCAD's shortcuts."""
    subprocess.run(["xdotool", "windowfocus", str(int(Gui.getMainWindow().winId()))], check=True)
    for key in keys:
        wait(0.1)
        subprocess.run(["xdotool", "key", key], check=True)
    wait(0.3)


def press(text):
    """OK or Cancel of the task panel."""
    wait(0)
    boxes = [box for box in Gui.getMainWindow().findChildren(QtGui.QDialogButtonBox) if box.isVisible()]
    boxes[0].button(getattr(QtGui.QDialogButtonBox, {"OK": "Ok"}.get(text, text))).click()
    wait()


@contextmanager
def answering(*answers, progress=False):
    """Each answer is called with the next modal dialog to come up, and must close it. `progress` answers those bars."""
    left, faults, timer = list(answers), [], QtCore.QTimer()

    def look():
        dialog = QtGui.QApplication.activeModalWidget()
        if dialog is None or isinstance(dialog, QtGui.QProgressDialog) != progress:
            return
        try:
            assert left, f"an unexpected dialog: {texts_in(dialog)}"
            left.pop(0)(dialog)
        except Exception as fault:
            faults.append(fault)
            dialog.reject()

    timer.timeout.connect(look)
    timer.start(0 if progress else 60)
    try:
        yield
    finally:
        timer.stop()
    if faults:
        raise faults[0]
    assert not left, "a dialog did not come up"


def ok(dialog):
    dialog.findChild(QtGui.QDialogButtonBox).button(QtGui.QDialogButtonBox.Ok).click()


def taking(action, after_reading=""):
    """The offer of a message box."""

    def answer(box):
        assert after_reading in box.text()
        next(button for button in box.buttons() if button.text() == action).click()

    return answer


def file_named(path):
    def answer(dialog):
        dialog.findChild(QtGui.QLineEdit, "fileNameEdit").setText(str(path))
        dialog.accept()

    return answer


def example_named(name):
    def answer(dialog):
        choices = dialog.findChild(QtGui.QListWidget)
        choices.setCurrentItem(choices.findItems(name, Qt.MatchStartsWith)[0])
        ok(dialog)

    return answer


def texts_in(widget):
    return " | ".join(label.text() for label in widget.findChildren(QtGui.QLabel) if label.isVisible() and label.text())


def results():
    return live.monitor().dock.view


def marks(analysis):
    wait()
    return live.monitor().overlays.marks.get(analysis.Name, [])


def report_view():
    return Gui.getMainWindow().findChild(QtGui.QTextEdit, "Report view")
