import json
import os
import sys
import time
from pathlib import Path

import pytest

from freecad_bearings.cli import freecad_finder, freecad_process
from freecad_bearings.cli.freecad_finder import VARIABLE, find_freecad
from freecad_bearings.cli.freecad_process import TIMEOUT_VARIABLE, run_in_freecad
from freecad_bearings.core.errors import InputError
from tests.cli.installed_copy import PROBE, install, program, run_python, use_profile


@pytest.fixture(scope="module")
def package(tmp_path_factory):
    return install(tmp_path_factory.mktemp("installed"))


@pytest.fixture(autouse=True)
def mod_folder(package, tmp_path, monkeypatch):
    monkeypatch.setattr(freecad_process, "PACKAGE", package)
    return use_profile(monkeypatch, tmp_path / "profile")


def test_arguments_and_result_travel_unchanged(capfd):
    arguments = {"function": "wałek 轴", "numbers": [1, 2.5, None], "nested": {"a": True}}
    assert run_in_freecad(f"{PROBE}:echo", **arguments) == arguments
    assert capfd.readouterr() == ("", "")


def test_a_function_in_a_script_can_be_called():
    assert run_in_freecad(f"{Path(__file__).with_name('freecad_probe.py')}:echo", speed=1450) == {"speed": 1450}


def test_an_input_error_is_raised_again():
    with pytest.raises(InputError, match=r"^Wałek is too short\.$"):
        run_in_freecad(f"{PROBE}:refuse")


def test_another_error_is_one_line_with_the_traceback_as_its_cause():
    with pytest.raises(InputError, match=r"^FreeCAD could not finish: KeyError: 'seat'$") as caught:
        run_in_freecad(f"{PROBE}:fail")
    assert "probe.py" in str(caught.value.__cause__)


def test_a_crash_is_named():
    with pytest.raises(InputError, match="FreeCAD crashed"):
        run_in_freecad(f"{PROBE}:crash")


def test_a_hang_is_stopped(monkeypatch):
    monkeypatch.setenv(TIMEOUT_VARIABLE, "2")
    with pytest.raises(InputError, match="no answer within 2 s"):
        run_in_freecad(f"{PROBE}:hang")


def test_stopping_a_wrapper_stops_what_it_started(tmp_path, monkeypatch):
    late = tmp_path / "late"
    monkeypatch.setenv(VARIABLE, str(program(tmp_path / "wrapper", f"(sleep 1; touch '{late}') & wait")))
    monkeypatch.setenv(TIMEOUT_VARIABLE, "0.2")
    with pytest.raises(InputError, match="no answer"):
        run_in_freecad(f"{PROBE}:echo")
    time.sleep(1.5)
    assert not late.exists()


def test_a_freecad_that_does_not_start_is_quoted(tmp_path, monkeypatch):
    monkeypatch.setenv(VARIABLE, str(program(tmp_path / "broken", "echo libQt5Core is missing >&2; exit 127")))
    with pytest.raises(InputError, match=r"stopped while starting \(exit status 127\).*libQt5Core is missing"):
        run_in_freecad(f"{PROBE}:echo")


def test_a_timeout_that_is_no_number_is_refused(monkeypatch):
    monkeypatch.setenv(TIMEOUT_VARIABLE, "soon")
    with pytest.raises(InputError, match=TIMEOUT_VARIABLE):
        run_in_freecad(f"{PROBE}:echo")


def test_our_python_does_not_leak_into_freecad(package, tmp_path, monkeypatch):
    venv = program(tmp_path / "venv/bin/python3").parent.parent
    (venv / "pyvenv.cfg").write_text("home = /nowhere\ninclude-system-site-packages = false\n")
    monkeypatch.setenv("PATH", f"{venv / 'bin'}{os.pathsep}{os.environ['PATH']}")
    for name, value in (("PYTHONPATH", package.parent), ("PYTHONHOME", venv), ("VIRTUAL_ENV", venv)):
        monkeypatch.setenv(name, str(value))
    found = run_in_freecad(f"{PROBE}:whereabouts")
    assert Path(found["package"]).parent == package and found["data"]
    assert not [folder for folder in found["path"] if folder.startswith((str(package.parent), str(venv)))]


def test_an_installed_copy_runs_itself(package):
    code = "from freecad_bearings.cli.freecad_process import *\n"
    found = json.loads(run_python(package, code + f"print(json.dumps(run_in_freecad('{PROBE}:whereabouts')))"))
    assert Path(found["package"]).parent == package


def test_another_copy_in_the_mod_folder_is_ignored_and_other_addons_load(package, mod_folder):
    (mod_folder / "Old/freecad_bearings").mkdir(parents=True)
    (mod_folder / "Old/freecad_bearings/__init__.py").touch()
    (mod_folder / "Old/Init.py").write_text("import freecad_bearings")
    found = run_in_freecad(f"{PROBE}:whereabouts")
    assert Path(found["package"]).parent == package
    assert str(mod_folder / "Old") in found["path"]


def test_proxies_restore_from_a_path_with_spaces_and_accents_in_any_locale(tmp_path, monkeypatch):
    folder = tmp_path / "mój wałek"
    folder.mkdir()
    monkeypatch.setenv("LC_ALL", "C")
    monkeypatch.setattr("tempfile.tempdir", str(folder))
    run_in_freecad(f"{PROBE}:save", path=str(folder / "pièce 1.FCStd"))
    assert run_in_freecad(f"{PROBE}:restored_proxy", path=str(folder / "pièce 1.FCStd")) == "Proxy"
    assert [path.name for path in folder.iterdir()] == ["pièce 1.FCStd"]


def test_freecad_is_given_no_argument_that_a_code_page_could_spoil(tmp_path, monkeypatch):
    (tmp_path / "Łukasz 王").mkdir()
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path / "Łukasz 王"))
    body = f"exec '{find_freecad()}' \"$(printf %s \"$1\" | LC_ALL=C tr -c ' -~' '?')\""
    monkeypatch.setenv(VARIABLE, str(program(tmp_path / "ansi", body)))
    assert run_in_freecad(f"{PROBE}:echo", name="轴") == {"name": "轴"}


@pytest.fixture
def nothing_on_path(tmp_path, monkeypatch):
    monkeypatch.delenv(VARIABLE, raising=False)
    monkeypatch.setenv("PATH", str(tmp_path / "empty"))


def test_a_named_freecad_that_is_missing_is_not_replaced_by_another(tmp_path, monkeypatch):
    monkeypatch.setenv(VARIABLE, str(tmp_path / "gone"))
    with pytest.raises(InputError, match=f"{VARIABLE} names .*gone"):
        find_freecad()


def test_a_missing_freecad_says_what_to_do(nothing_on_path, monkeypatch):
    monkeypatch.setattr(freecad_finder, "_USUAL_PLACES", {"linux": ()})
    with pytest.raises(InputError, match=f"Install FreeCAD.*{VARIABLE}"):
        find_freecad()


@pytest.mark.parametrize(
    ("platform", "place"),
    [
        ("win32", "Program Files/FreeCAD {}/bin/FreeCADCmd.exe"),
        ("darwin", "profile/Applications/FreeCAD {}.app/Contents/Resources/bin/freecadcmd"),
    ],
)
def test_the_newest_in_a_usual_place_is_found(platform, place, nothing_on_path, tmp_path, monkeypatch):
    programs = [program(tmp_path / place.format(version)) for version in ("0.21", "1.10", "1.2")]
    monkeypatch.setenv("PROGRAMFILES", str(tmp_path / "Program Files"))
    monkeypatch.setattr(freecad_finder.shutil, "which", lambda name: None)
    monkeypatch.setattr(sys, "platform", platform)
    assert find_freecad() == programs[1]
