"""Loading, and the commands as FreeCAD lists them."""

import FreeCAD as App
import FreeCADGui as Gui
from PySide import QtGui

from freecad_bearings.gui import live
from freecad_bearings.gui.command_names import PREFIX
from tests.gui.other_freecad import in_another_freecad
from tests.gui.user import can_run, double_click, press, wait


def command_names():
    return [name.removeprefix(PREFIX) for name in Gui.listCommands() if name.startswith(PREFIX)]


def test_each_command_has_its_own_icon_a_tip_and_a_menu_entry():
    menu = next(menu for menu in Gui.getMainWindow().findChildren(QtGui.QMenu) if menu.title() == "&Bearings")
    entries = [action for action in menu.actions() if not action.isSeparator()]
    assert sorted(action.objectName().removeprefix(PREFIX) for action in entries) == sorted(command_names())
    pictures = [action.icon().pixmap(24, 24).toImage() for action in entries]
    assert len({bytes(picture.constBits()) for picture in pictures}) == len(entries)
    assert all(len(Gui.Command.get(action.objectName()).getInfo()["toolTip"]) > 20 for action in entries)


def test_on_a_laptop_the_whole_toolbar_is_in_sight(analysis):
    bar = Gui.getMainWindow().findChild(QtGui.QToolBar, "Bearings")
    wait(0.3)
    shown = {
        action.objectName().removeprefix(PREFIX): bar.widgetForAction(action).isVisible() for action in bar.actions()
    }
    assert {"Machine", "NewLine", "Size", "Analyse", "Select", "Report", "Drawing"} <= set(shown)
    assert [name for name, is_shown in shown.items() if not is_shown] == []


def test_commands_are_enabled_only_when_they_can_work():
    starting = {"Example", "NewShaft", "NewLine", "Insert", "Import", "KnownLoads"}
    assert set(filter(can_run, command_names())) == starting
    App.newDocument().addObject("Part::Cylinder")
    assert set(filter(can_run, command_names())) == starting | {"Analyse", "Machine"}


def test_in_other_workbenches_the_results_come_with_a_panel(analysis):
    dock = live.monitor().dock
    assert dock.isVisible()
    Gui.activateWorkbench("PartWorkbench")
    wait()
    assert not dock.isVisible()
    double_click(analysis)
    assert dock.isVisible()
    press("Cancel")
    assert not dock.isVisible()


def test_it_loads_without_numpy_and_matplotlib_and_says_what_to_install(tmp_path):
    script = """
        heavy = [name for name in sys.modules if name in ("numpy", "matplotlib", "freecad_bearings.core")]
        sys.modules["numpy"] = sys.modules["matplotlib"] = None
        Gui.activateWorkbench("FreeCADBearingsWorkbench")
        (box,) = Gui.getMainWindow().findChildren(QtGui.QMessageBox)
        answer = [heavy, type(Gui.activeWorkbench()).__name__, box.text()]
        box.close()
        QtCore.QTimer.singleShot(300, lambda: answer.append(QtGui.QApplication.activeModalWidget().close()))
        Gui.runCommand("FreeCADBearings_NewShaft")
    """
    heavy, workbench, text, was_told_again = in_another_freecad(script, tmp_path)
    assert (heavy, workbench, was_told_again) == ([], "FreeCADBearingsWorkbench", True)
    assert "pip install numpy matplotlib" in text and "python3-numpy python3-matplotlib" in text


def test_no_panel_lies_over_the_3d_view_and_other_workbenches_get_their_layout_back(analysis):
    overlay, window = App.ParamGet("User parameter:BaseApp/MainWindow/DockWindows/OverlayRight"), Gui.getMainWindow()
    Gui.activateWorkbench("PartWorkbench")
    wait(0.3)
    assert overlay.GetString("Widgets") == ("Tasks," if App.Version()[:2] >= ["1", "1"] else "")
    Gui.activateWorkbench("FreeCADBearingsWorkbench")
    wait(0.4)
    form = double_click(analysis).form
    assert form.isVisible() and form.mapTo(window, form.rect().topRight()).x() < window.centralWidget().x()
