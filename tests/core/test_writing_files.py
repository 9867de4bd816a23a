"""Writing beside the user's files. The tests may run as root, whom Linux refuses nothing, so refusals are staged."""

import os
import stat
import sys
from pathlib import Path

import pytest

from freecad_bearings.core import InputError
from freecad_bearings.core.files import place_to_show, require_writable, written_whole


def refuse(monkeypatch, name, under, times=10**6):
    """Makes os.<name> fail below a folder, as Windows does. Returns the list of refused calls."""
    real, refused = getattr(os, name), []

    def guarded(path, *more, **options):
        if Path(path).is_relative_to(under) and len(refused) < times:
            refused.append(path)
            raise PermissionError(13, "Access is denied")
        return real(path, *more, **options)

    monkeypatch.setattr(os, name, guarded)
    if name == "mkdir":  # Python 3.10's pathlib keeps a reference of its own
        monkeypatch.setattr(Path, "mkdir", lambda path, exist_ok=False: (exist_ok and path.is_dir()) or guarded(path))
    return refused


def write(path, text):
    with written_whole(path) as draft:
        draft.write_text(text)


def test_a_folder_that_cannot_be_written_is_tried_once_and_before_the_work(tmp_path, monkeypatch):
    refused = refuse(monkeypatch, "mkdir", tmp_path)
    with pytest.raises(InputError, match=r"r\.pdf cannot be written: you may not write in its folder"):
        write(tmp_path / "r.pdf", None)
    assert len(refused) == 1


def test_the_draft_has_ordinary_permissions_and_a_name_that_a_snap_may_use(tmp_path):
    before = os.umask(0o002)
    try:
        with written_whole(tmp_path / "r.pdf") as draft:
            draft.write_text("new")
            assert stat.S_IMODE(draft.parent.stat().st_mode) == 0o775 and not draft.parent.name.startswith(".")
    finally:
        os.umask(before)
    assert [(path.name, stat.S_IMODE(path.stat().st_mode)) for path in tmp_path.iterdir()] == [("r.pdf", 0o664)]


def test_a_file_that_a_viewer_holds_is_named_and_kept(tmp_path, monkeypatch):
    write(tmp_path / "r.pdf", "earlier")
    refuse(monkeypatch, "replace", tmp_path)
    with pytest.raises(InputError, match=r"r\.pdf cannot be written: it is open in another program.*Close it"):
        write(tmp_path / "r.pdf", "new")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["earlier"]


def test_on_windows_a_held_file_is_named_before_the_work(tmp_path, monkeypatch):
    def held(*_):
        raise PermissionError(13, "The file is being used by another process")

    write(tmp_path / "r.pdf", "earlier")
    with monkeypatch.context() as windows, pytest.raises(InputError, match="open in another program"):
        windows.setattr(sys, "platform", "win32")
        require_writable(tmp_path / "r.pdf")
        windows.setattr(Path, "open", held)
        require_writable(tmp_path / "r.pdf")


def test_a_file_that_is_held_for_a_moment_is_written(tmp_path, monkeypatch):
    refuse(monkeypatch, "replace", tmp_path, times=2)
    write(tmp_path / "r.pdf", "new")
    assert (tmp_path / "r.pdf").read_text() == "new"


def test_a_report_goes_beside_its_document_or_else_into_plain_sight(tmp_path, monkeypatch):
    home, project = tmp_path / "home", tmp_path / "project"
    home.mkdir()
    project.mkdir()
    monkeypatch.setenv("HOME", str(home))
    assert place_to_show("r.html", project) == project / "r.html"
    assert list(home.iterdir()) == list(project.iterdir()) == []

    refuse(monkeypatch, "mkdir", project)
    assert place_to_show("r.html", project) == home / "Bearings reports/r.html"
    write(home / "Bearings reports/r.html", "of another document")
    assert place_to_show("r.html", None) == home / "Bearings reports/r-2.html"

    monkeypatch.setenv("SNAP_REAL_HOME", str(home))
    monkeypatch.setenv("HOME", str(home / "snap/freecad/1"))
    assert place_to_show("s.html", None) == home / "Bearings reports/s.html"
