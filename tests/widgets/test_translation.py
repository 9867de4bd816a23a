import ast
import runpy
import subprocess
import sys
from pathlib import Path

from PySide import QtCore

from freecad_bearings.gui.assets import ADDON, TRANSLATIONS
from freecad_bearings.gui.widgets.operation_form import OperationForm
from freecad_bearings.gui.widgets.units import Units

TEMPLATE = TRANSLATIONS / "FreeCADBearings.ts"
SHOWS_TEXT = {"label", "button", "say", "fold", "Fold", "setText", "setWindowTitle", "setPlaceholderText", "InputError"}


def test_the_template_is_up_to_date():
    template = runpy.run_path(str(ADDON / "scripts" / "translation-template"))["template"]()
    assert TEMPLATE.read_text(encoding="utf-8") == template, "run scripts/translation-template"


def test_no_text_reaches_the_screen_untranslated():
    for path in (ADDON / "freecad_bearings" / "gui").rglob("*.py"):
        for call in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(call, ast.Call) and ast.unparse(call.func).split(".")[-1] in SHOWS_TEXT and call.args:
                first = call.args[0]
                assert not (isinstance(first, ast.Constant) and first.value), f"{path.name}:{call.lineno}"


def test_a_translation_made_from_the_template_is_used(application, tmp_path):
    text = TEMPLATE.read_text(encoding="utf-8")
    for source, german in (("Speed", "Drehzahl"), ("Electric motor", "Elektromotor")):
        blank = f'<source>{source}</source><translation type="unfinished"/>'
        text = text.replace(blank, f"<source>{source}</source><translation>{german}</translation>")
    (tmp_path / "de.ts").write_text(text, encoding="utf-8")
    subprocess.run([Path(sys.executable).with_name("pyside6-lrelease"), tmp_path / "de.ts"], check=True)
    translator = QtCore.QTranslator()
    assert translator.load(str(tmp_path / "de.qm")) and application.installTranslator(translator)
    fields = OperationForm(Units()).fields
    application.removeTranslator(translator)
    assert fields["speed_rpm"].accessibleName() == "Drehzahl" and fields["life"].itemText(4).startswith("Elektromotor")
