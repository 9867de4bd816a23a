"""Imports point downwards only, and never in a circle. Those inside functions count too."""

import ast
import subprocess
import sys
from functools import cache
from graphlib import CycleError, TopologicalSorter
from xml.etree import ElementTree

import pytest

from freecad_bearings import __version__
from freecad_bearings.core.resources import ADDON, PACKAGE

FREECAD = {"FreeCAD", "Part", "TechDraw", "Import", "ObjectsFem", "Materials", "PySide"}
FREECAD_GUI = {"FreeCADGui", "TechDrawGui", "pivy", *FREECAD}
ALLOWED = {
    "core": {"numpy"},
    "report": {"core", "numpy", "matplotlib", "PIL", "fontTools"},  # matplotlib brings the last two
    "geometry": {"core", "numpy", "FreeCAD", "Part", "Import"},
    "document": {"geometry", "core", "numpy", *FREECAD},
    "gui": {"document", "geometry", "report", "core", "numpy", "matplotlib", *FREECAD_GUI},
    "cli": {"document", "report", "core", "FreeCAD"},
}
# From the bottom up. The last is the public face, document/__init__.py.
DOCUMENT = ("properties", "reading", "showing", "objects", "auto_repair", "commands", "cli_jobs", "")


def module_name(path):
    return ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts).removesuffix(".__init__")


MODULES = {module_name(path): path for path in PACKAGE.rglob("*.py")}


@cache
def imported(module):
    """The modules that it imports, ours and others."""
    names = set()
    for node in ast.walk(ast.parse(MODULES[module].read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            names |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{module} has a relative import"
            dotted = (f"{node.module}.{alias.name}" for alias in node.names)
            names |= {name if name in MODULES else node.module for name in dotted}
    return names


def imports_within(package):
    modules = [module for module in MODULES if is_in(module, package)]
    assert modules
    return [(module, name) for module in modules for name in imported(module)]


def is_in(module, package):
    return f"{module}.".startswith(f"freecad_bearings.{package}.")


def test_every_package_has_its_layer():
    assert {path.parent.name for path in PACKAGE.glob("*/__init__.py")} == set(ALLOWED)


@pytest.mark.parametrize("layer", ALLOWED)
def test_a_layer_imports_only_what_lies_below_it(layer):
    allowed = {layer, "freecad_bearings", *ALLOWED[layer], *sys.stdlib_module_names}
    assert [
        (module, name)
        for module, name in imports_within(layer)
        if name.removeprefix("freecad_bearings.").split(".")[0] not in allowed
    ] == []


def test_a_part_of_document_imports_only_the_parts_below_it():
    def height(module):
        part = "".join(module.split(".")[2:3])
        assert part in DOCUMENT, f"{module} belongs in one of document's folders"
        return DOCUMENT.index(part)

    heights = {module: height(module) for module in MODULES if is_in(module, "document")}
    assert [
        (module, name) for module, name in imports_within("document") if heights.get(name, 0) > heights[module]
    ] == []


def test_no_modules_import_one_another_in_a_circle():
    graph = {module: imported(module) & MODULES.keys() for module in MODULES}
    # The commands load their actions by name.
    graph["freecad_bearings.gui.commands"] |= {module for module in MODULES if is_in(module, "gui.actions")}
    try:
        TopologicalSorter(graph).prepare()
    except CycleError as error:
        pytest.fail(" imports ".join(reversed(error.args[1])))


def test_a_run_on_a_design_file_loads_nothing_heavy():
    run = "from freecad_bearings.cli.main import main; import sys; main(['select', 'examples/gear-shaft.json']); "
    check = "sys.exit(bool({'scipy', 'matplotlib', 'FreeCAD', 'PySide'} & set(sys.modules)))"
    assert subprocess.run([sys.executable, "-c", run + check], cwd=ADDON, capture_output=True).returncode == 0


def test_the_addon_and_the_package_have_one_version():
    assert ElementTree.parse(ADDON / "package.xml").findtext("{*}version") == __version__
