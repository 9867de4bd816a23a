"""Where FreeCAD's program without a GUI is."""

import os
import re
import shutil
import sys
from pathlib import Path

from freecad_bearings.core.errors import InputError

VARIABLE = "FREECAD_BEARINGS_FREECAD"
FLATPAK = "org.freecad.FreeCAD"
_NAMES = ("freecadcmd", "FreeCADCmd", "freecadcmd-daily", "freecad.cmd")
_PROGRAM = "[Ff]ree[Cc][Aa][Dd][Cc]md"
# A folder, in which ~ and $NAME are expanded, and a pattern below it.
_USUAL_PLACES = {
    "linux": (
        ("/usr", f"bin/{_PROGRAM}"),
        ("/usr", f"local/bin/{_PROGRAM}"),
        ("/usr", f"lib*/freecad*/bin/{_PROGRAM}"),
        ("/opt", f"[Ff]ree*/**/bin/{_PROGRAM}"),
        ("/snap", "bin/freecad.cmd"),
        ("~", "Applications/FreeCAD*.AppImage"),
        ("~", ".local/bin/FreeCAD*.AppImage"),
        ("/opt", "FreeCAD*.AppImage"),
        ("~", f".local/share/flatpak/exports/bin/{FLATPAK}"),
        ("/var/lib/flatpak", f"exports/bin/{FLATPAK}"),
    ),
    "darwin": tuple(
        (folder, f"Applications/FreeCAD*.app/Contents/{inside}/{_PROGRAM}")
        for folder in ("/", "~")
        for inside in ("Resources/bin", "MacOS")
    ),
    "win32": (
        ("$PROGRAMFILES", f"FreeCAD*/bin/{_PROGRAM}.exe"),
        ("$LOCALAPPDATA", f"Programs/FreeCAD*/bin/{_PROGRAM}.exe"),
        ("~", f"scoop/apps/freecad/current/bin/{_PROGRAM}.exe"),
    ),
}


def find_freecad() -> Path:
    """The one that the environment names, or else the one on PATH, or else the newest in a usual place."""
    if named := os.environ.get(VARIABLE, "").strip().strip('"'):
        found = shutil.which(os.path.expanduser(named))
        if not found:
            raise InputError(f"{VARIABLE} names {named}, which is no program. It must name FreeCAD's freecadcmd.")
        return Path(found).absolute()
    for name in _NAMES:
        if found := shutil.which(name):
            return Path(found).absolute()
    for folder, pattern in _USUAL_PLACES.get(sys.platform, _USUAL_PLACES["linux"]):
        matches = Path(os.path.expandvars(os.path.expanduser(folder))).glob(pattern)
        if programs := [path for path in matches if path.is_file() and os.access(path, os.X_OK)]:
            return max(programs, key=lambda path: [int(number) for number in re.findall(r"\d+", str(path))])
    raise InputError(
        "This needs FreeCAD, which was not found. Install FreeCAD 0.20 or later, "
        f"or set {VARIABLE} to the path of its freecadcmd."
    )
