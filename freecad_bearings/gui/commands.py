"""The commands, in the order of the menu. Their names are stored in users' toolbars and macros."""

import importlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import FreeCADGui as Gui

from freecad_bearings.gui import context, dialogs, requirements
from freecad_bearings.gui.assets import icon_path, tr
from freecad_bearings.gui.command_names import PREFIX


@dataclass
class Command:
    name: str
    icon: str
    text: str
    tip: str
    action: str  # a module of gui.actions, and its function
    can_work: Callable[[], object] = lambda: True
    in_toolbar: bool = True

    def GetResources(self) -> dict[str, str]:
        return {"Pixmap": icon_path(self.icon), "MenuText": self.text, "ToolTip": self.tip}

    def IsActive(self) -> bool:
        return not Gui.Control.activeDialog() and bool(self.can_work())

    def Activated(self) -> None:
        if not requirements.can_calculate():
            dialogs.tell(requirements.advice())
            return
        from freecad_bearings.gui.refusals import explained

        module, _, function = self.action.partition(".")
        with explained():
            getattr(importlib.import_module(f"freecad_bearings.gui.actions.{module}"), function)()


def _starting() -> list[Command]:
    return [
        Command(
            "Example",
            "example",
            tr("Open an example…"),
            tr("Open a finished design to look at and change"),
            "files.open_example",
        ),
        Command(
            "NewShaft",
            "new-shaft",
            tr("New shaft"),
            tr("Draw a stepped shaft from a table of sections"),
            "adding.new_shaft",
        ),
        Command(
            "NewLine",
            "new-line",
            tr("New shaft from loads"),
            tr("Start with only a line for the supports and loads, and have the shaft sized"),
            "sizing.new_line",
        ),
        Command(
            "Analyse",
            "analysis",
            tr("Analyse this shaft"),
            tr("Measure the selected shaft, propose its bearing seats and take over its FEM constraints"),
            "adding.analyse",
            context.has_shapes,
        ),
        Command(
            "Machine",
            "machine",
            tr("Read the machine"),
            tr("Find all shafts with their bearings and gears, and follow the power from the selected shaft"),
            "machine.read",
            context.has_shapes,
        ),
    ]


def _adding() -> list[Command]:
    rows = (
        (
            "AddBearing",
            "add-bearing",
            tr("Add bearing"),
            tr("Put a bearing on the selected face, or on a free seat"),
            "adding.add_bearing",
        ),
        ("AddForce", "force", tr("Add force"), tr("Put a force on the selected face or edge"), "adding.add_force"),
        (
            "AddGear",
            "gear",
            tr("Add gear"),
            tr("Put a spur, helical or bevel gear, a worm or its wheel on the selected face"),
            "adding.add_gear",
        ),
        (
            "AddPulley",
            "pulley",
            tr("Add pulley or sprocket"),
            tr("Put a belt pulley or a chain sprocket on the selected face"),
            "adding.add_pulley",
        ),
        (
            "AddTorque",
            "moment",
            tr("Add torque"),
            tr("Put a coupling's torque, or a moment, on the selected face"),
            "adding.add_torque",
        ),
        (
            "AddMass",
            "mass",
            tr("Add mass"),
            tr("Put a mass on the selected face, with its weight and unbalance"),
            "adding.add_mass",
        ),
    )
    return [Command(*row, context.has_shaft) for row in rows]


def _designing() -> list[Command]:
    return [
        Command(
            "Operation",
            "operation",
            tr("Operating conditions"),
            tr("Speed, required life, lubricant, shaft steel and duty cycle"),
            "designing.edit_operation",
            context.current_analysis,
        ),
        Command(
            "Notches",
            "notch",
            tr("Notches"),
            tr("List the shaft's notches with their safety against fatigue, and override or add one"),
            "designing.edit_notches",
            context.has_shaft,
        ),
        Command(
            "Size",
            "size",
            tr("Size shaft"),
            tr("Find the lightest sound steps, bearings, keys, rings and nuts for a parametric shaft"),
            "sizing.size",
            context.has_parametric_shaft,
        ),
        Command(
            "Select",
            "select",
            tr("Select bearings"),
            tr("Rank the catalogue's bearings for each seat, and choose among them"),
            "designing.select",
            context.is_calculated,
        ),
        Command(
            "ResizeSeat",
            "resize",
            tr("Resize seat"),
            tr("Fit a parametric shaft's seat and shoulder to the bearing that it needs"),
            "designing.resize_seat",
            context.bearing_to_resize,
            in_toolbar=False,
        ),
        Command(
            "Design",
            "design",
            tr("Design bearings in one go"),
            tr("Read the shaft and its loads or FEM constraints, select and mount the bearings, and write the report"),
            "designing.design",
            context.has_something_to_design,
        ),
    ]


def _presenting() -> list[Command]:
    return [
        Command(
            "Results",
            "results",
            tr("Show results"),
            tr("Show the window with lives, findings and diagrams"),
            "designing.show_results",
            context.current_analysis,
            in_toolbar=False,
        ),
        Command(
            "Report",
            "report",
            tr("Report…"),
            tr("Write the calculation as PDF or HTML"),
            "files.write_report",
            context.is_calculated,
        ),
        Command(
            "Drawing",
            "drawing",
            tr("Drawing"),
            tr("Make a TechDraw page: the shaft's shop drawing, what the housing needs, and the parts"),
            "designing.draw",
            lambda: context.is_calculated() and context.has_shaft(),
        ),
    ]


def _others() -> list[Command]:
    return [
        Command(
            "Insert",
            "catalogue",
            tr("Insert a catalogue bearing"),
            tr("Insert the solid of any bearing, on its own or on the selected cylinder"),
            "adding.insert_bearing",
            in_toolbar=False,
        ),
        Command(
            "KnownLoads",
            "known-loads",
            tr("Bearing on known loads"),
            tr("Rate or select a bearing from its radial and axial load, with no shaft"),
            "adding.rate_on_known_loads",
            in_toolbar=False,
        ),
        Command(
            "Import",
            "import",
            tr("Import design…"),
            tr("Build the shaft, bearings and loads of a JSON design file"),
            "files.import_design",
            in_toolbar=False,
        ),
        Command(
            "Export",
            "export",
            tr("Export design…"),
            tr("Write the analysis as a JSON design file"),
            "files.export_design",
            context.current_analysis,
            in_toolbar=False,
        ),
        Command(
            "PartsList",
            "parts-list",
            tr("Export parts list…"),
            tr("Write the shaft, its bearings, keys, rings and nuts as a CSV file"),
            "files.export_parts_list",
            lambda: context.is_calculated() and context.has_shaft(),
            in_toolbar=False,
        ),
        Command(
            "Repair",
            "repair",
            tr("Repair document"),
            tr("Bring back the objects of a file that was saved without this addon"),
            "designing.repair",
            context.is_damaged,
            in_toolbar=False,
        ),
    ]


def register() -> list[list[Command]]:
    groups = [_starting(), _adding(), _designing(), _presenting(), _others()]
    for group in groups:
        for command in group:
            Gui.addCommand(PREFIX + command.name, command)
    return groups


def names(groups: Sequence[Sequence[Command]], toolbar_only: bool) -> list[str]:
    listed = []
    for group in groups:
        if shown := [PREFIX + command.name for command in group if command.in_toolbar or not toolbar_only]:
            listed += ["Separator", *shown]
    return listed[1:]
