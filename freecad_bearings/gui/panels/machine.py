"""The panel of a machine. It lists what was found, for the user to confirm or correct."""

from collections.abc import Callable, Mapping
from typing import Any

import FreeCADGui as Gui
from PySide import QtCore

from freecad_bearings import document as bearings
from freecad_bearings.core.errors import InputError
from freecad_bearings.document.commands.machine_editing import machine_values
from freecad_bearings.document.commands.machine_reading import drive_anew
from freecad_bearings.document.properties.kinds import Object
from freecad_bearings.document.properties.machine import analyses_in, shaft_names
from freecad_bearings.document.reading.parts.guesses import is_guessed
from freecad_bearings.gui import context, dialogs, live, preferences
from freecad_bearings.gui.assets import tr
from freecad_bearings.gui.found import Found
from freecad_bearings.gui.panels.inputs import FormPanel
from freecad_bearings.gui.plain_words import message_of
from freecad_bearings.gui.widgets.form import Values
from freecad_bearings.gui.widgets.machine_form import GUESS, MachineForm

_PROPERTIES = {"Speed_rpm": "speed_rpm", "Power_kW": "power_kW", "Efficiency": "efficiency", "ShockFactor": "factor"}


class MachinePanel(FormPanel):
    def __init__(self, machine: Object) -> None:
        if not analyses_in(machine):
            raise InputError(tr("{name} has no shafts left. Read the machine again.").format(name=machine.Label))
        super().__init__(machine, _driven(machine), tr("Machine"), "machine", MachineForm(preferences.units()))
        self.body.found.chosen.connect(self._correct)

    def show(self) -> None:
        live.monitor().overlays.shows_found = True
        super().show()

    def reload(self) -> None:
        self.analysis = _driven(self.item)
        self._shafts = {f"={name}": item for item, name in shaft_names(analyses_in(self.item)).items()}
        self._driven = next(name for name, item in self._shafts.items() if item == self.analysis)
        guessed = self._driven[1:] if is_guessed(self.item, "drive") else None
        self.body.offer_shafts([name[1:] for name in self._shafts], guessed)
        super().reload()
        self.body.found.show_rows(list(Found(self.item, preferences.units()).rows()))

    def read(self) -> Values:
        values = machine_values(self.item)
        drive = GUESS if is_guessed(self.item, "drive") else self._driven if self.item.Inlet else None
        return values | {"drive": drive} | {key: values[key] or None for key in ("speed_rpm", "power_kW")}

    def paths(self) -> dict[str, str]:
        return _PROPERTIES

    def write(self, changes: Mapping[str, Any]) -> None:
        if values := {key: value for key, value in changes.items() if key != "drive"}:
            bearings.set_machine(self.item, values, recompute=False)
        if shaft := self._shafts.get(changes.get("drive", "")):
            drive_anew(self.item, shaft)
            QtCore.QTimer.singleShot(0, self._reload_if_shown)

    def picked(self, element: context.Pick) -> None:
        """Clicking a shaft, or a part on it, makes it the driven one."""
        Gui.Selection.clearSelection()
        self.before_change()
        with live.monitor().paused(), dialogs.busy():
            bearings.read_machine(self.document, element)
        self.reload()
        self.after_change()
        self.body.start_typing()

    def accept(self) -> bool:
        if not self.problem() and not (self.item.Speed_rpm and self.item.Power_kW):
            self.message.say(tr("Type the speed and the power of the driven shaft."))
            self.body.start_typing()
            return False
        return super().accept()

    def _correct(self, take: Callable[[], object], changes_list: bool) -> None:
        self.before_change()
        try:
            take()
        except InputError as error:
            self.message.say(message_of(error), "warning")
        else:
            self.after_change(at_once=changes_list)
        if changes_list:
            QtCore.QTimer.singleShot(0, self._reload_if_shown)  # the field that was used is still busy

    def _reload_if_shown(self) -> None:
        if self.shown is self:
            try:
                self.reload()
            except InputError as error:
                self.message.say(message_of(error))
            context.use(self.analysis)


def _driven(machine: Object) -> Object:
    return (bearings.analysis_of(machine.Inlet) if machine.Inlet else None) or analyses_in(machine)[0]
