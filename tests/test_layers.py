"""Imports point downwards only."""

import ast
import subprocess
import sys
from xml.etree import ElementTree

import pytest

from freecad_bearings import __version__
from freecad_bearings.core.resources import ADDON, PACKAGE

FREECAD = {"FreeCAD", "Part", "TechDraw", "Import", "ObjectsFem", "Materials", "PySide"}
ALLOWED = {
    "core": {"numpy"},
    "report": {"core", "numpy", "matplotlib", "PIL", "fontTools"},  # matplotlib brings the last two
    "geometry": {"core", "numpy", *FREECAD},
    "document": {"geometry", "core", "numpy", *FREECAD},
    "gui": {
        "document",
        "geometry",
        "report",
        "core",
        "numpy",
        "matplotlib",
        "FreeCADGui",
        "TechDrawGui",
        "pivy",
        *FREECAD,
    },
    "cli": {"document", "report", "core", "FreeCAD"},
}


def imported(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{path} has a relative import"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


@pytest.mark.parametrize("layer", ALLOWED)
def test_a_layer_imports_only_what_lies_below_it(layer):
    paths = list((PACKAGE / layer).rglob("*.py"))
    found = {
        (name.removeprefix("freecad_bearings.").split(".")[0], path.name) for path in paths for name in imported(path)
    }
    allowed = {layer, "__version__", *ALLOWED[layer], *sys.stdlib_module_names}
    assert paths and {entry for entry in found if entry[0] not in allowed} == set()


def test_a_run_on_a_design_file_loads_nothing_heavy():
    run = "from freecad_bearings.cli.main import main; import sys; main(['select', 'examples/gear-shaft.json']); "
    check = "sys.exit(bool({'scipy', 'matplotlib', 'FreeCAD', 'PySide'} & set(sys.modules)))"
    assert subprocess.run([sys.executable, "-c", run + check], cwd=ADDON, capture_output=True).returncode == 0


def test_the_addon_and_the_package_have_one_version():
    assert ElementTree.parse(ADDON / "package.xml").findtext("{*}version") == __version__
