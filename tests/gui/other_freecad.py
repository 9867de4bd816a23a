"""A second FreeCAD GUI, fresh from its start, on the same virtual screen."""

import json
import os
import shutil
import subprocess
import textwrap
from pathlib import Path

from freecad_bearings.gui.assets import ADDON

_FRAME = """
import json, os, sys, traceback
import FreeCAD as App, FreeCADGui as Gui
from PySide import QtCore, QtGui

def work():
    try:
{script}
    except BaseException:
        answer = traceback.format_exc()
    with open({answer!r}, "w") as file:
        json.dump(answer, file)
    os._exit(0)

QtCore.QTimer.singleShot(0, work)
"""


def in_another_freecad(script, folder, with_addon=True):
    """Returns what the script leaves in `answer`."""
    profile, answer = folder / "profile", folder / "answer.json"
    (profile / "Mod").mkdir(parents=True)
    if with_addon:
        (profile / "Mod" / "FreeCADBearings").symlink_to(ADDON)
    shutil.copy(Path(os.environ["FREECAD_USER_HOME"], "user.cfg"), profile)
    body = textwrap.indent(textwrap.dedent(script), " " * 8)
    (folder / "other.py").write_text(_FRAME.format(script=body, answer=str(answer)), encoding="utf-8")
    homes = ("HOME", "FREECAD_USER_HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_CACHE_HOME", "TMPDIR")
    environment = os.environ | dict.fromkeys(homes, str(profile))
    command = ["freecad", folder / "other.py", "-u", profile / "user.cfg"]
    subprocess.run(command, env=environment, cwd=folder, capture_output=True, timeout=120)
    return json.loads(answer.read_text())
