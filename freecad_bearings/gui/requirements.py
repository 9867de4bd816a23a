"""The Python packages that not every FreeCAD comes with."""

from functools import cache
from importlib.util import find_spec

import FreeCAD as App

from freecad_bearings.gui import dialogs
from freecad_bearings.gui.assets import tr


def can_calculate() -> bool:
    return find_spec("numpy") is not None


def advice() -> str:
    """What is missing and how to get it; empty where nothing is."""
    missing = [name for name in ("numpy", "matplotlib") if find_spec(name) is None]
    if not missing:
        return ""
    loss = (
        tr("Reports need the Python package {names}.")
        if can_calculate()
        else tr("The Bearings workbench needs {names} for Python.")
    )
    way_out = tr(
        "On Debian or Ubuntu run “sudo apt install {debian}”. Elsewhere run “python -m pip install {pip}” "
        "with FreeCAD's own Python. Then start FreeCAD again."
    )
    debian = " ".join(f"python3-{name}" for name in missing)
    return f"{loss} {way_out}".format(names=", ".join(missing), debian=debian, pip=" ".join(missing))


@cache
def warn() -> None:
    """Once, and without holding FreeCAD up."""
    if text := advice():
        App.Console.PrintWarning(text + "\n")
        dialogs.message_box(text).show()
