"""The panels of an analysis, a bearing, a load and a parametric shaft."""

from collections.abc import Mapping
from typing import Any

import FreeCADGui as Gui
from PySide import QtCore

from freecad_bearings import document as bearings
from freecad_bearings.core.errors import InputError
from freecad_bearings.document.commands.editing import Place, include_weight, owning_analysis
from freecad_bearings.document.properties import kinds, section_table
from freecad_bearings.document.properties.duty import load_names
from freecad_bearings.document.properties.kinds import Object, expressions_of
from freecad_bearings.document.properties.schema import DUTY_COLUMNS, FIELDS
from freecad_bearings.document.reading.measured_shaft import is_line
from freecad_bearings.geometry.solids.shaft import shaft_solid
from freecad_bearings.gui import context, preferences
from freecad_bearings.gui.assets import tr
from freecad_bearings.gui.clicked_place import clicked_place
from freecad_bearings.gui.found import followed_fields
from freecad_bearings.gui.framing import show_shaft
from freecad_bearings.gui.panels.panel import Panel
from freecad_bearings.gui.plain_words import message_of
from freecad_bearings.gui.starter import put_on_trial
from freecad_bearings.gui.widgets.bearing_form import BearingForm, SeatChoice
from freecad_bearings.gui.widgets.form import Form, Reason, Values
from freecad_bearings.gui.widgets.load_form import LoadForm
from freecad_bearings.gui.widgets.operation_form import OperationForm
from freecad_bearings.gui.widgets.shaft_form import ShaftForm

_STANCE = {"mounting_deg": "MountingAngle", "facing": "Facing"}


class FormPanel(Panel):
    """Each keystroke goes into the object's properties, so that the results can follow."""

    def __init__(self, item: Object, analysis: Object, title: str, picture: str, body: Form) -> None:
        super().__init__(item, analysis, title, picture, body)
        self._unwritten, self._refusal = Values(), ""
        self.reload()
        body.edited.connect(self._take)

    def show(self) -> None:
        super().show()
        QtCore.QTimer.singleShot(0, self.body.start_typing)  # once FreeCAD has put the panel up

    def reload(self) -> None:
        driven = expressions_of(self.item)
        self._unwritten, self._refusal = {}, ""
        locked = {path: driven[name] for name, path in self.paths().items() if name in driven}
        self.body.load(self.read(), locked | {path: Reason(why) for path, why in followed_fields(self.item).items()})

    def read(self) -> Values:
        return bearings.values_of(self.item)

    def write(self, changes: Mapping[str, Any]) -> None:
        bearings.set_values(self.item, changes, recompute=False)

    def paths(self) -> dict[str, str]:
        """The form's field for each property."""
        paths = dict.fromkeys(DUTY_COLUMNS.values(), "duty")
        for field in FIELDS[str(bearings.kind_of(self.item))]:
            paths |= {name: f"{field.key}.{i}" if field.axes else field.key for i, name in enumerate(field.names)}
        return paths | {"Designation": "bearing"}

    def problem(self) -> str:
        return str(self.body.problem() or self._refusal)

    def settle(self) -> None:
        super().settle()
        if self.body.expressions:
            self.body.show_driven(self.read())

    def _take(self, changes: Mapping[str, Any]) -> None:
        self._unwritten |= changes
        self.before_change()
        try:
            self.write(self._unwritten)
            self._unwritten, self._refusal = {}, ""
        except InputError as error:
            self._refusal = message_of(error)
        self.after_change()


class OperationPanel(FormPanel):
    def __init__(self, analysis: Object) -> None:
        form = OperationForm(preferences.units(), analysis.Shaft is not None, list(load_names(analysis).values()))
        super().__init__(analysis, analysis, tr("Operating conditions"), "operation", form)


class MemberPanel(FormPanel):
    """A click in the 3D view moves the bearing or load there."""

    shows_axes = True

    def picked(self, element: context.Pick) -> None:
        place = clicked_place(self.analysis, bearings.kind_of(self.item) == kinds.BEARING)
        Gui.Selection.clearSelection()
        if "Position" in expressions_of(self.item):
            raise InputError(tr("An expression drives the position. Change it in the property editor."))
        self.move_to(place or element)
        self.body.start_typing()

    def move_to(self, place: Place) -> None:
        self.before_change()
        bearings.place(self.item, place, recompute=False)
        self.suit_place()
        self.reload()
        self.after_change(at_once=True)

    def suit_place(self) -> None:
        raise NotImplementedError


class LoadPanel(MemberPanel):
    def __init__(self, load: Object) -> None:
        analysis = owning_analysis(load)
        titles = {
            "force": tr("Force"),
            "moment": tr("Torque or moment"),
            "mass": tr("Mass"),
            "gear": tr("Gear"),
            "pulley": tr("Pulley or sprocket"),
            "sprocket": tr("Pulley or sprocket"),
        }
        form = LoadForm(preferences.units(), load.Kind, _length(analysis), turning_of(analysis))
        super().__init__(load, analysis, titles[load.Kind], load.Kind, form)

    def write(self, changes: Mapping[str, Any]) -> None:
        is_first_mass = changes.get("mass_kg") and not self.item.Mass_kg
        super().write(changes)
        if is_first_mass:
            include_weight(self.analysis, recompute=False)

    def suit_place(self) -> None:
        if self.item.Kind != "force":
            self.write({"offset_mm": None})


class BearingPanel(MemberPanel):
    def __init__(self, bearing: Object) -> None:
        analysis = owning_analysis(bearing)
        ranked = [] if is_line(analysis) else bearings.likely_seats(analysis)
        seats = sorted(ranked, key=lambda seat: seat.start)
        choices = [SeatChoice(seat.start, seat.end, seat.nominal, seat in ranked[:2]) for seat in seats]
        form = BearingForm(preferences.units(), bearings.catalogue_of(analysis), choices, _length(analysis))
        super().__init__(bearing, analysis, tr("Bearing"), "bearing", form)
        form.seat_chosen.connect(lambda index: self._choose_seat(seats[index]))

    def _choose_seat(self, seat: Place) -> None:
        try:
            self.move_to(seat)
        except InputError as error:
            self.reload()
            self.message.say(message_of(error), "warning")

    def suit_place(self) -> None:
        put_on_trial(self.analysis, [self.item])

    def reload(self) -> None:
        self.body.is_replaceable = self.item.Selected
        super().reload()

    def read(self) -> Values:
        return super().read() | {"mounting_deg": self.item.MountingAngle.Value or None, "facing": self.item.Facing}

    def paths(self) -> dict[str, str]:
        return super().paths() | {name: key for key, name in _STANCE.items()}

    def write(self, changes: Mapping[str, Any]) -> None:
        super().write({key: value for key, value in changes.items() if key not in _STANCE})
        for key in changes.keys() & _STANCE.keys():
            kinds.assign(self.item, _STANCE[key], changes[key] or 0.0)
        if "bearing" in changes:  # also where the same one was typed again
            kinds.assign(self.item, "Selected", False)
            self.body.is_replaceable = False
            self.body.arrange()


class ShaftPanel(FormPanel):
    _size = (0.0, 0.0)

    def __init__(self, shaft: Object) -> None:
        users = [item for item in shaft.InListRecursive if bearings.kind_of(item) == kinds.ANALYSIS]
        super().__init__(shaft, next(iter(users), None), tr("Shaft"), "shaft", ShaftForm(preferences.units()))

    def read(self) -> Values:
        return {"sections": bearings.sections_of(self.item)}

    def write(self, changes: Mapping[str, Any]) -> None:
        if changes:
            rows = [{key: size for key, size in row.items() if size} for row in changes["sections"]]
            section_table.write_rows(self.item, section_table.checked_rows(rows))

    def settle(self) -> None:
        """Only building the solid shows whether its details have room, and that is too slow for every keystroke."""
        try:
            shaft_solid(section_table.checked_rows(bearings.sections_of(self.item)))
        except InputError as error:
            self._refusal = message_of(error)
            self.show_results()
        else:
            super().settle()
            self._keep_in_view()

    def _keep_in_view(self) -> None:
        rows = bearings.sections_of(self.item)
        size = (sum(row["length_mm"] for row in rows), max(row["diameter_mm"] for row in rows))
        if size != self._size:
            self._size = size
            show_shaft(self.document, self.item.getGlobalPlacement(), *size)

    def paths(self) -> dict[str, str]:
        cells = ((key, index) for index in range(self.item.SectionCount) for key in section_table.COLUMNS)
        return {section_table.cell(key, index): f"sections.{index}.{key}" for key, index in cells}


def turning_of(analysis: Object) -> int:
    """The sign of its speed; 0 where it stands or oscillates."""
    speed = bearings.values_of(analysis).get("speed_rpm", 0)
    return int(speed > 0) - int(speed < 0)


def _length(analysis: Object) -> float | None:
    shaft = bearings.shaft_of(analysis)
    return shaft.length if shaft else None
