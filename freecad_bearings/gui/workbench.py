"""The workbench. This loads with FreeCAD, so it imports neither the core nor numpy."""

import sys

import FreeCADGui as Gui

from freecad_bearings.document.showing.view_hook import set_view_hook
from freecad_bearings.gui import commands, requirements, task_view, view_providers
from freecad_bearings.gui.assets import ADDON, TRANSLATIONS, icon_path, tr
from freecad_bearings.gui.preferences_page import BearingsPreferencesPage


class FreeCADBearingsWorkbench(Gui.Workbench):
    MenuText = "Bearings"
    Icon = icon_path("workbench")

    def __init__(self) -> None:
        self.ToolTip = tr("Design a shaft and its rolling bearings")

    def GetClassName(self) -> str:
        return "Gui::PythonWorkbench"

    def Initialize(self) -> None:
        groups = commands.register()
        self.appendToolbar(tr("Bearings"), commands.names(groups, toolbar_only=True))
        self.appendMenu(tr("&Bearings"), commands.names(groups, toolbar_only=False))
        if requirements.can_calculate():
            Gui.addPreferencePage(BearingsPreferencesPage, "Bearings")

    def Activated(self) -> None:
        requirements.warn()
        task_view.move_beside_the_tree()
        _show_results(True)

    def Deactivated(self) -> None:
        _show_results(False)
        task_view.put_back()


def _show_results(shown: bool) -> None:
    # Until a document has an analysis, that module is not loaded and there is nothing to show.
    if live := sys.modules.get("freecad_bearings.gui.live"):
        live.monitor().want_dock(shown)


def register() -> None:
    Gui.addLanguagePath(str(TRANSLATIONS))
    Gui.updateLocale()
    Gui.addIconPath(str(ADDON / "icons"))  # where FreeCAD looks for preferences-bearings.svg
    Gui.addWorkbench(FreeCADBearingsWorkbench())
    set_view_hook(view_providers.attach)
    task_view.put_back()
