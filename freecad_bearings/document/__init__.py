"""Shafts, bearings and loads in a FreeCAD document. None of it needs the GUI.

    from freecad_bearings import document as bearings

    analysis = bearings.analyse_shaft(bearings.new_shaft(App.ActiveDocument), speed_rpm=1450, required_life_h=20000)
    bearings.add_load(analysis, 140, force_N=[0, 0, -3000])
    result = bearings.select_bearings(analysis)

A function that changes the document is one undo step, or joins the transaction that is open, and ends with a
recompute. What cannot be done raises InputError and changes nothing. Each function's docstring says more.

FreeCAD imports this package when it starts, so the names are loaded only when they are first used.
"""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from freecad_bearings.document.commands.analysing import analyse_shaft, likely_seats, main_job
    from freecad_bearings.document.commands.choosing import apply_candidate, select_bearings
    from freecad_bearings.document.commands.design_files import export_design, import_design
    from freecad_bearings.document.commands.drawing import add_drawing, export_parts_list
    from freecad_bearings.document.commands.editing import (
        add_bearing,
        add_load,
        insert_bearing,
        place,
        remove,
        set_values,
    )
    from freecad_bearings.document.commands.found_parts import add_wheel
    from freecad_bearings.document.commands.machine_editing import (
        drive_shaft,
        join_wheels,
        part_wheels,
        select_in_machine,
        set_machine,
        set_wheel,
    )
    from freecad_bearings.document.commands.machine_reading import read_machine
    from freecad_bearings.document.commands.notches import notches_of, reset_notch, set_notch
    from freecad_bearings.document.commands.parametric_shaft import (
        new_shaft,
        parametric_shaft_of,
        set_sections,
    )
    from freecad_bearings.document.commands.repairing import repair
    from freecad_bearings.document.commands.resizing import resize_seat, seat_changes
    from freecad_bearings.document.commands.sizing import new_line, size_shaft
    from freecad_bearings.document.properties.inputs import values_of
    from freecad_bearings.document.properties.kinds import (
        analyses,
        analysis_of,
        bearings_of,
        kind_of,
        loads_of,
        needs_repair,
    )
    from freecad_bearings.document.properties.section_table import sections_of
    from freecad_bearings.document.reading.catalogue import catalogue_of
    from freecad_bearings.document.reading.design import Unfinished
    from freecad_bearings.document.reading.machine.results import calculate_machine
    from freecad_bearings.document.reading.measured_shaft import shaft_of
    from freecad_bearings.document.reading.updating import calculate, design_of, notes_of

__all__ = [
    "Unfinished",
    "add_bearing",
    "add_drawing",
    "add_load",
    "add_wheel",
    "analyse_shaft",
    "analyses",
    "analysis_of",
    "apply_candidate",
    "bearings_of",
    "calculate",
    "calculate_machine",
    "catalogue_of",
    "design_of",
    "drive_shaft",
    "export_design",
    "export_parts_list",
    "import_design",
    "insert_bearing",
    "join_wheels",
    "kind_of",
    "likely_seats",
    "loads_of",
    "main_job",
    "needs_repair",
    "new_line",
    "new_shaft",
    "notches_of",
    "notes_of",
    "parametric_shaft_of",
    "part_wheels",
    "place",
    "read_machine",
    "remove",
    "repair",
    "reset_notch",
    "resize_seat",
    "seat_changes",
    "sections_of",
    "select_bearings",
    "select_in_machine",
    "set_machine",
    "set_notch",
    "set_sections",
    "set_values",
    "set_wheel",
    "shaft_of",
    "size_shaft",
    "values_of",
]

# The light ones first. Each comes after those that it imports.
_MODULES = (
    "properties.kinds",
    "properties.inputs",
    "properties.section_table",
    "reading.measured_shaft",
    "reading.catalogue",
    "reading.design",
    "reading.updating",
    "commands.editing",
    "commands.choosing",
    "commands.analysing",
    "commands.parametric_shaft",
    "commands.resizing",
    "commands.notches",
    "commands.design_files",
    "commands.sizing",
    "commands.drawing",
    "commands.repairing",
    "reading.machine.results",
    "commands.found_parts",
    "commands.machine_editing",
    "commands.machine_reading",
)


def __getattr__(name: str) -> Any:
    for path in _MODULES if name in __all__ else ():
        module = importlib.import_module(f"{__name__}.{path}")
        if hasattr(module, name):
            globals()[name] = getattr(module, name)
            return globals()[name]
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
