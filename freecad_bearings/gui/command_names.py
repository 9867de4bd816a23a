"""What FreeCAD calls our commands, and running one by its name."""

import FreeCADGui as Gui

PREFIX = "FreeCADBearings_"


def run_command(command: str) -> None:
    if PREFIX + command not in Gui.listCommands():
        Gui.activateWorkbench("FreeCADBearingsWorkbench")
    Gui.runCommand(PREFIX + command)
