"""Each folder of tests runs where its code runs.

    .venv/bin/python -m pytest                     all that needs only Python
    scripts/pytest-in-freecad tests/document       inside FreeCAD, headless; tests/geometry likewise
    scripts/pytest-in-freecad tests/gui            inside FreeCAD's GUI, on a virtual screen
    scripts/with-freecad 1.1 scripts/pytest-in-freecad tests/document      the same in FreeCAD 1.1, or 1.0

Files, `-k` and pytest's other options work as usual. `scripts/test` runs everything.
"""

import sys
from pathlib import Path

import pytest

TESTS = Path(__file__).resolve().parent
App = sys.modules.get("FreeCAD")
CAN_RUN = {"geometry": App is not None, "document": App is not None, "gui": App is not None and bool(App.GuiUp)}
LEFT_OUT = [TESTS / folder for folder, can_run in CAN_RUN.items() if not can_run]


def pytest_configure(config):
    for argument in config.args:
        path = Path(argument.split("::")[0]).resolve()
        if any(path.is_relative_to(folder) for folder in LEFT_OUT):
            raise pytest.UsageError(f"These tests need FreeCAD. Run: scripts/pytest-in-freecad {argument}")


def pytest_ignore_collect(collection_path):
    return any(collection_path.resolve().is_relative_to(folder) for folder in LEFT_OUT) or None


def pytest_terminal_summary(terminalreporter):
    if App is None:
        terminalreporter.write_line(
            "Not run: tests/geometry, tests/document and tests/gui, which need FreeCAD. scripts/test runs them too.",
            yellow=True,
        )


@pytest.fixture
def document():
    """A new FreeCAD document with undo switched on. Every document that the test opens is closed after it."""
    before = set(App.listDocuments())
    new = App.newDocument()
    new.UndoMode = 1
    yield new
    for name in set(App.listDocuments()) - before:
        App.closeDocument(name)
