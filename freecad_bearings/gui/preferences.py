"""The user's settings: the workbench's own, and FreeCAD's units."""

import os
from typing import Any

import FreeCAD as App
from PySide import QtCore

from freecad_bearings.gui.widgets.units import IMPERIAL, Units, usual_speed

# An empty text stands for none.
DEFAULTS: dict[str, Any] = {
    "catalogue": "",
    "speed_rpm": 1450.0,
    "required_life_h": 20_000.0,
    "reliability_percent": 90.0,
    "lubricant": "ISO VG 68",
    "temperature_C": 60.0,
    "material": "",
    "author": "",
    "logo": "",
    "open_report": True,
    "show_loads": True,
    "show_reactions": True,
    "show_bending": True,
    "show_notches": True,
}
_GROUP = "User parameter:BaseApp/Preferences/Mod/FreeCADBearings"
_KINDS = {str: "String", float: "Float", bool: "Bool"}
# By the number of FreeCAD's unit system. In the others, a shaft's sizes are in millimetres.
_SYSTEMS = {
    2: IMPERIAL,
    3: IMPERIAL,
    4: {"mm": "cm"},
    5: IMPERIAL,
    7: IMPERIAL | {"Nm": "lbf·ft"},
    9: {"mm": "m"},
}


def read(name: str) -> Any:
    default = usual_speed(units()) if name == "speed_rpm" else DEFAULTS[name]
    value = getattr(App.ParamGet(_GROUP), f"Get{_KINDS[type(default)]}")(name, default)
    return None if value == "" else value


def write(name: str, value: Any) -> None:
    kind = type(DEFAULTS[name])
    getattr(App.ParamGet(_GROUP), f"Set{_KINDS[kind]}")(name, kind(value or kind()))


def catalogue() -> str | None:
    return os.path.abspath(read("catalogue")) if read("catalogue") else None


def new_operation() -> dict[str, Any]:
    """The operating conditions that a new analysis starts with."""
    names = ("speed_rpm", "required_life_h", "reliability_percent", "lubricant", "temperature_C", "material")
    return {name: read(name) for name in names if read(name) is not None}


def units() -> Units:
    point = QtCore.QLocale().decimalPoint()
    return Units(_SYSTEMS.get(App.Units.getSchema(), {}), "," if point == "," else ".")
