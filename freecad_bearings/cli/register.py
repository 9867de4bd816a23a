"""Making this copy of the addon, however it was installed, a workbench of the user's FreeCAD."""

import shutil
from contextlib import suppress
from pathlib import Path

from freecad_bearings.cli.freecad_process import run_in_freecad
from freecad_bearings.cli.sandbox import copy_package, is_in_a_sandbox
from freecad_bearings.core.errors import InputError
from freecad_bearings.core.files import PathLike, draft_folder
from freecad_bearings.core.resources import ADDON, PACKAGE

_FOLDER = "FreeCADBearings"
_MARKER = "REGISTERED.txt"
_READ_BY_FREECAD = ("Init.py", "InitGui.py", "package.xml", "LICENSE", "icons")


def register(mod_folder: PathLike | None = None) -> Path:
    """Returns the addon's folder in FreeCAD's Mod folder, which FreeCAD is asked for unless it is given."""
    mod = Path(mod_folder or run_in_freecad(f"{__name__}:_user_mod_folder")).absolute()
    target = mod / _FOLDER
    try:
        mod.mkdir(parents=True, exist_ok=True)
        for other in mod.iterdir():
            if other.resolve() == ADDON:
                return other
            if (other == target or (other / PACKAGE.name).is_dir()) and not (other / _MARKER).exists():
                raise InputError(f"{other} holds another copy of the workbench. Remove it first, or keep using it.")
        with draft_folder(mod) as scratch:
            draft = Path(scratch, "new")
            _fill(draft)
            if target.exists():
                target.rename(Path(scratch, "old"))
            draft.rename(target)
    except OSError as error:
        raise InputError(f"The workbench cannot be registered in {mod}: {error.strerror or error}.") from None
    return target


def _user_mod_folder() -> str:
    import FreeCAD

    return str(Path(FreeCAD.getUserAppDataDir(), "Mod"))


def _fill(folder: Path) -> None:
    """FreeCAD restores saved objects only from modules below a Mod folder, so the package must appear there."""
    folder.mkdir()
    (folder / _MARKER).write_text(
        f"Made by `freecad-bearings register` from {PACKAGE}.\nDelete this folder to remove the workbench.\n",
        encoding="utf-8",
    )
    for name in _READ_BY_FREECAD:
        if (ADDON / name).is_dir():
            shutil.copytree(ADDON / name, folder / name)
        else:
            shutil.copyfile(ADDON / name, folder / name)
    if not is_in_a_sandbox(folder):  # from which a link could lead out of sight
        with suppress(OSError):  # Windows allows links only in its developer mode
            (folder / PACKAGE.name).symlink_to(PACKAGE, target_is_directory=True)
            return
    copy_package(folder)
