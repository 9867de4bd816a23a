"""A snap and a Flatpak, played by scripts that start the real FreeCAD with some things out of its sight."""

import os
from pathlib import Path

import pytest

from freecad_bearings.cli import sandbox
from freecad_bearings.cli.freecad_finder import FLATPAK, VARIABLE, find_freecad
from freecad_bearings.cli.freecad_process import run_in_freecad
from freecad_bearings.cli.register import register
from freecad_bearings.core.errors import InputError
from tests.cli.installed_copy import PROBE, install, program, use_profile


@pytest.fixture
def home(tmp_path, monkeypatch):
    package = install(tmp_path)
    monkeypatch.setattr(sandbox, "PACKAGE", package)
    monkeypatch.setattr(sandbox, "ADDON", package / "addon")
    return use_profile(monkeypatch, tmp_path / "home").parent


def as_snap(monkeypatch, folder, hidden):
    body = f"mv '{hidden}' '{folder / 'hidden'}'\nexec '{find_freecad()}' \"$@\""
    monkeypatch.setenv(VARIABLE, str(program(folder / "bin/freecad.cmd", body)))


def test_a_snap_runs_a_package_that_it_cannot_see(home, tmp_path, monkeypatch):
    as_snap(monkeypatch, tmp_path, hidden=sandbox.PACKAGE)
    found = run_in_freecad(f"{PROBE}:whereabouts")
    assert Path(found["package"]).is_relative_to(home / "snap/freecad/common") and found["data"]
    assert list((home / "snap/freecad/common").iterdir()) == []


@pytest.mark.parametrize(("function", "name"), [("restored_proxy", "there.FCStd"), ("save", "new.FCStd")])
def test_a_folder_that_a_snap_cannot_see_is_named(function, name, home, tmp_path, monkeypatch):
    (home / ".models").mkdir()
    (home / ".models/there.FCStd").touch()
    as_snap(monkeypatch, tmp_path, hidden=home / ".models")
    with pytest.raises(InputError, match=r"FreeCAD cannot see .*\.models.* It is a snap: use a folder in your home"):
        run_in_freecad(f"{PROBE}:{function}", path=str(home / ".models" / name))


def test_a_flatpak_gets_its_job_in_its_own_folder_and_is_shown_files_in_tmp(home, tmp_path, monkeypatch):
    body = f"echo \"$@\" > '{tmp_path / 'called'}'\nfor last; do :; done\nexec '{find_freecad()}' \"$last\""
    program(tmp_path / "bin/flatpak", body)
    monkeypatch.setenv("PATH", f"{tmp_path / 'bin'}{os.pathsep}{os.environ['PATH']}")
    monkeypatch.setenv(VARIABLE, str(program(tmp_path / FLATPAK)))
    assert run_in_freecad(f"{PROBE}:echo", output="/tmp/not yet.FCStd") == {"output": "/tmp/not yet.FCStd"}
    expected = f"run --filesystem=/tmp --command=FreeCADCmd {FLATPAK} {home}/.var/app/{FLATPAK}/"
    assert (tmp_path / "called").read_text().startswith(expected)


@pytest.mark.parametrize("mod", ["snap/freecad/common/Mod", f".var/app/{FLATPAK}/data/FreeCAD/Mod"])
def test_a_sandbox_gets_a_copy_of_the_workbench_and_no_link(mod, home):
    folder = register(home / mod)
    assert not any(path.is_symlink() for path in folder.iterdir())
    assert (folder / "freecad_bearings/__init__.py").is_file() and (folder / "resources/tables").is_dir()
