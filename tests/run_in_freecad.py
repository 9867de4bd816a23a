"""The script that scripts/pytest-in-freecad hands to FreeCAD."""

import os
import sys
from pathlib import Path

import FreeCAD as App
import pytest


def run_tests():
    profile = Path(os.environ["FREECAD_USER_HOME"])
    arguments = (profile / "arguments").read_text(encoding="utf-8").split("\0")[:-1]
    sys.stdout = sys.__stdout__
    if App.GuiUp:
        # Uncaptured, errors in slots and proxies reach the report view, where the tests look for them.
        arguments.insert(0, "--capture=no")
    status = pytest.main(["-p", "no:cacheprovider", *arguments])
    sys.stdout.flush()
    (profile / "status").write_text(str(int(status)))
    os._exit(status)  # a regular exit would ask about unsaved documents


if App.GuiUp:
    from PySide import QtCore

    QtCore.QTimer.singleShot(0, run_tests)
else:
    run_tests()
