"""A copy of the addon laid out as pip installs it, in a folder whose numpy FreeCAD must never see."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from freecad_bearings.core.resources import ADDON, PACKAGE

PROBE = "freecad_bearings.document.probe"


def install(folder):
    package = folder / "site páckages" / "freecad_bearings"
    shutil.copytree(PACKAGE, package, ignore=shutil.ignore_patterns("__pycache__"))
    shutil.copyfile(Path(__file__).with_name("freecad_probe.py"), package / "document" / "probe.py")
    for name in ("resources", "icons", "examples"):
        shutil.copytree(ADDON / name, package / "addon" / name)
    for name in ("Init.py", "InitGui.py", "package.xml", "LICENSE"):
        shutil.copyfile(ADDON / name, package / "addon" / name)
    (package.parent / "numpy.py").write_text("raise ImportError('built for another Python')")
    return package


def program(path, body="exit 0"):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"#!/bin/sh\n{body}\n")
    path.chmod(0o755)
    return path


def use_profile(monkeypatch, folder):
    """Gives FreeCAD an empty user profile, and returns its Mod folder."""
    folder.mkdir()
    for name in ("HOME", "FREECAD_USER_HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_CACHE_HOME"):
        monkeypatch.setenv(name, str(folder))
    return folder / "Mod"


def run_python(package, code):
    """What the code prints in a Python that has the copy, and after its own packages the rest of that folder."""
    start = f"import sys, numpy; sys.path.insert(0, {str(package.parent)!r})\n"
    done = subprocess.run([sys.executable, "-c", start + code], env=os.environ, capture_output=True, timeout=120)
    assert done.returncode == 0, done.stderr.decode()
    return done.stdout.decode().strip()
