"""The form of the preferences, and the one that asks for speed and life."""

import csv
from collections.abc import Callable
from pathlib import Path

from PySide import QtCore, QtGui

from freecad_bearings.core import read_catalogue
from freecad_bearings.core.catalogue.row import NUMBER_COLUMNS, REQUIRED_COLUMNS
from freecad_bearings.core.design import keys
from freecad_bearings.core.errors import InputError
from freecad_bearings.core.files import written_whole
from freecad_bearings.gui.assets import tr
from freecad_bearings.gui.widgets.basics import Message, button, label
from freecad_bearings.gui.widgets.fields import TextField
from freecad_bearings.gui.widgets.form import Form
from freecad_bearings.gui.widgets.operation_form import GRADES, steel_names
from freecad_bearings.gui.widgets.units import Units


def write_template(path: str) -> None:
    """The example is a built-in row as it stands, so that it does no harm where it is left in."""
    example, _ = read_catalogue().row("6205") or ({}, None)
    headings = list(dict.fromkeys(("designation", *REQUIRED_COLUMNS, "series", "rated_as", *NUMBER_COLUMNS)))
    with written_whole(path) as draft, draft.open("w", encoding="utf-8-sig", newline="") as file:
        csv.writer(file).writerows([headings, [example.get(heading, "") for heading in headings]])


class RunningForm(Form):
    """What the main job cannot do without."""

    def __init__(self, units: Units) -> None:
        super().__init__(keys.OPERATION.keys, units)
        self.number("speed_rpm", tr("Speed"), required=True)
        self.number("required_life_h", tr("Required life"), required=True)


class PreferencesForm(Form):
    def __init__(self, units: Units) -> None:
        super().__init__([*keys.OPERATION.keys, keys.MATERIAL, keys.Key("open_report", "boolean", "")], units)
        self.setWindowTitle(tr("General"))
        self.layout().setContentsMargins(9, 9, 9, 9)
        self.fold(tr("New analyses start with")).set_open(True)
        self._add_file("catalogue", tr("Own catalogue"), tr("Catalogues (*.csv)"), read_catalogue)
        about = tr("A CSV file of your own bearings. They take precedence over the built-in ones.")
        self.template = button(tr("Start one from a template…"), self._start_catalogue)
        self.add_row("about", "", label(about, wrap=True))
        self.add_row("template", "", self.template)
        self.number("speed_rpm", tr("Speed"), required=True)
        self.number("required_life_h", tr("Required life"), required=True)
        self.number("reliability_percent", tr("Reliability"), required=True)
        self.choice("lubricant", tr("Lubricant"), none=tr("Not known"), choices=GRADES)
        self.number("temperature_C", tr("Temperature"), required=True)
        self.choice("material", tr("Shaft steel"), none=tr("Not known"), choices=steel_names(units))
        self.fold(tr("Report")).set_open(True)
        self.add("author", tr("Author"), TextField())
        self._add_file("logo", tr("Logo"), tr("Pictures (*.png *.jpg *.jpeg)"), lambda path: None)
        self.check("open_report", tr("Open the report when it is written"))
        self.message = Message()
        self.layout().addWidget(self.message)
        self.layout().addStretch()
        self.edited.connect(lambda _: self.message.say(self.problem()))

    def _start_catalogue(self) -> None:
        start = str(Path.home() / "my-bearings.csv")
        if name := QtGui.QFileDialog.getSaveFileName(self, tr("Own catalogue"), start, tr("Catalogues (*.csv)"))[0]:
            try:
                write_template(name)
            except InputError as error:
                self.message.say(str(error))
                return
            self.change({"catalogue": QtCore.QDir.toNativeSeparators(name)})
            self.message.say(tr("Open it in a spreadsheet, and add a row for each bearing below the example."), "note")

    def _add_file(self, path: str, title: str, pattern: str, check: Callable[[str], object]) -> None:
        def read(text: str) -> str | None:
            if name := text.strip():
                if not Path(name).is_file():
                    raise InputError(tr("There is no such file."))
                check(name)
            return name or None

        def browse() -> None:
            if name := QtGui.QFileDialog.getOpenFileName(self, title, field.text(), pattern)[0]:
                field.setText(QtCore.QDir.toNativeSeparators(name))
                field.take(field.text())

        field = TextField(read)
        self.add(path, title, field, beside=button(tr("Choose…"), browse))
