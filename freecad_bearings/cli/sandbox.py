"""A FreeCAD that is a snap or a Flatpak, and so sees only some of the computer's folders."""

import os
import pkgutil
import shutil
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from freecad_bearings.cli.freecad_finder import FLATPAK
from freecad_bearings.core.errors import InputError
from freecad_bearings.core.resources import ADDON, PACKAGE

_READ_BY_US = ("resources", "examples")


class Sandbox(NamedTuple):
    own_folder: str  # below the home; it can always read and write there
    advice: str


_SNAP = Sandbox(
    "snap/freecad/common", "It is a snap: use a folder in your home, other than those whose names begin with a dot."
)
_FLATPAK = Sandbox(f".var/app/{FLATPAK}", "It is a Flatpak: use a folder in your home.")


def sandbox_of(program: Path) -> Sandbox | None:
    if program.name == FLATPAK:
        return _FLATPAK
    is_snap = sys.platform == "linux" and (program.name == "freecad.cmd" or program.is_relative_to("/snap"))
    return _SNAP if is_snap else None


def is_in_a_sandbox(folder: Path) -> bool:
    return any(folder.is_relative_to(Path.home() / top) for top in ("snap", ".var/app"))


def copy_package(folder: Path) -> Path:
    """With its data. pip installs into ~/.local, which a snap cannot see, or /usr, which neither can."""
    copy = shutil.copytree(PACKAGE, folder / PACKAGE.name, ignore=shutil.ignore_patterns("__pycache__", "addon"))
    for name in _READ_BY_US:
        shutil.copytree(ADDON / name, folder / name)
    return copy


def paths_in(arguments: Mapping[str, Any]) -> list[str]:
    """The files that a job reads, and the folders of those that it is to make."""
    paths = []
    for value in arguments.values():
        if isinstance(value, Mapping) and "path" in value:
            value = value["path"]
        if isinstance(value, str) and os.path.isabs(value):
            paths.append(value if os.path.exists(value) else os.path.dirname(value))
    return paths


def call_if_in_sight(paths: list[str], advice: str, function: str, arguments: dict[str, Any]) -> Any:
    """Runs inside FreeCAD, which would call a hidden file missing, and save into a /tmp of its own."""
    for path in paths:
        try:
            os.close(os.open(path, os.O_RDONLY))
        except OSError:
            raise InputError(f"FreeCAD cannot see {path}. {advice}") from None
    return pkgutil.resolve_name(function)(**arguments)
