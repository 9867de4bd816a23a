import subprocess
from pathlib import Path

import pytest

from freecad_bearings.cli.freecad_finder import find_freecad
from freecad_bearings.cli.register import register
from freecad_bearings.core.errors import InputError
from freecad_bearings.core.resources import ADDON, PACKAGE
from tests.cli.installed_copy import PROBE, install, run_python, use_profile

NO_LINKS = """
import pathlib
def refuse(*arguments, **options): raise OSError(1, "A required privilege is not held")
pathlib.Path.symlink_to = refuse
"""


def in_plain_freecad(folder, code):
    script, answer = folder / "script.py", folder / "answer"
    script.write_text(f"import FreeCAD as App\n{code}\nopen({str(answer)!r}, 'w').write(str(answer))", encoding="utf-8")
    subprocess.run([find_freecad(), script], cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, timeout=120)
    return answer.read_text()


@pytest.mark.parametrize("prelude", ["", NO_LINKS], ids=["linked", "copied"])
def test_freecad_restores_saved_objects_from_a_registered_installation(prelude, tmp_path, monkeypatch):
    package, mod = install(tmp_path), use_profile(monkeypatch, tmp_path / "profile")
    run_python(package, f"{prelude}\nfrom freecad_bearings.cli.register import register; register()")
    assert (mod / "FreeCADBearings/freecad_bearings").is_symlink() == (not prelude)

    path = str(tmp_path / "saved.FCStd")
    save = f"import {PROBE} as probe; probe.save({path!r}); answer = probe.whereabouts()['data']"
    assert in_plain_freecad(tmp_path, save) == "True"
    assert in_plain_freecad(tmp_path, f"answer = type(App.openDocument({path!r}).Probe.Proxy).__name__") == "Proxy"


def test_registering_again_replaces_the_earlier_one_and_leaves_the_package_alone(tmp_path):
    first = register(tmp_path / "Mod")
    (first / "stale.py").touch()
    assert register(tmp_path / "Mod") == first
    assert list((tmp_path / "Mod").iterdir()) == [first] and not (first / "stale.py").exists()
    assert (first / "freecad_bearings").resolve() == PACKAGE and (PACKAGE / "__init__.py").exists()


def test_a_checkout_that_is_in_the_mod_folder_already_stays_as_it_is(tmp_path):
    (tmp_path / "Mine").symlink_to(ADDON)
    assert register(tmp_path) == tmp_path / "Mine"
    assert len(list(tmp_path.iterdir())) == 1


@pytest.mark.parametrize("existing", ["FreeCADBearings/notes", "from-the-addon-manager/freecad_bearings"])
def test_another_copy_is_never_overwritten_or_doubled(existing, tmp_path):
    (tmp_path / existing).mkdir(parents=True)
    with pytest.raises(InputError, match=Path(existing).parent.name):
        register(tmp_path)
    assert (tmp_path / existing).is_dir() and len(list(tmp_path.iterdir())) == 1


def test_a_mod_folder_that_cannot_be_made_is_named(tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(InputError, match="cannot be registered in"):
        register(tmp_path / "file" / "Mod")
