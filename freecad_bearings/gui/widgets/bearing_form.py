"""The form of a support: its seat, its bearing and how that is mounted."""

import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from PySide import QtCore, QtGui

from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.catalogue.catalogue import Catalogue
from freecad_bearings.core.catalogue.types import TYPES
from freecad_bearings.core.design import keys
from freecad_bearings.gui.assets import tr
from freecad_bearings.gui.widgets.basics import label, words
from freecad_bearings.gui.widgets.fields import ChoiceField, SeveralField, TextField
from freecad_bearings.gui.widgets.form import Form
from freecad_bearings.gui.widgets.units import Units


class SeatChoice(NamedTuple):
    start: float
    end: float
    diameter: float
    is_likely: bool


def type_choices() -> list[tuple[str, str]]:
    return [(name, words(kind.label)) for name, kind in TYPES.items()]


def size_text(bore: float, outside: float, width: float, units: Units) -> str:
    return " × ".join(units.number(size, "mm", 4) for size in (bore, outside, width))


def described(bearing: Bearing, units: Units) -> str:
    size = f"{size_text(bearing.bore, bearing.outside, bearing.width, units)} {units.symbol('mm')}"
    return f"{words(TYPES[bearing.type].label)}, {size}, C\u00a0=\u00a0{units.text(bearing.C, 'N')}"


class BearingForm(Form):
    """With no `seats` the design has no shaft, and the form asks for the loads."""

    seat_chosen = QtCore.Signal(int)
    is_replaceable = False  # the bearing shown is not the user's own choice

    def __init__(self, units: Units, catalogue: Catalogue, seats: Sequence[SeatChoice], length: float | None) -> None:
        super().__init__(keys.SUPPORT.keys, units)
        self._catalogue, self._seats, self._has_shaft = catalogue, seats, length is not None
        self.add("name", tr("Name"), TextField())
        if length is None:
            self._add_known_loads()
        else:
            self._add_place(length)
        ways = [
            ("locating", tr("Locating: takes both ways")),
            ("floating", tr("Floating: takes none")),
            ("+x", tr("Takes it towards +x")),
            ("-x", tr("Takes it towards −x")),
        ]
        hint = tr(
            "One bearing locates the shaft and the others float; or two take one direction each, as a tapered pair does"
        )
        self.choice("axial", tr("Thrust"), hint, tr("Automatic"), ways)
        self._add_designation()
        self.fold(tr("Limit the selection"))
        self.add("types", tr("Types"), SeveralField(type_choices(), tr("Any")))
        series = TextField(
            lambda text: [part.strip() for part in re.split("[,;]", text) if part.strip()] or None, ", ".join
        )
        self.add("series", tr("Series"), series).setPlaceholderText(tr("Any, or such as 62, 63"))
        self._add_mounting()

    def load(self, values: Mapping[str, Any], expressions: Mapping[str, str] | None = None) -> None:
        self._has_own_data = isinstance(values.get("bearing"), Mapping)
        shown = values["bearing"].get("designation") if self._has_own_data else values.get("bearing")
        super().load({**values, "bearing": shown}, expressions)

    def arrange(self) -> None:
        designation, about = self.values.get("bearing"), ""
        if self._has_own_data:
            self.fields["bearing"].setEnabled(False)
            about = tr("This bearing has figures of its own. They are under “Own data” in the property editor.")
        elif designation and self._catalogue.row(designation):
            about = described(self._catalogue.find(designation), self.units)
            about += ". " + tr("Selection may replace it, unless you type it in.") if self.is_replaceable else ""
        self._about.setText(about)
        self.show_rows(bool(about), "about")
        self.show_rows(
            self.values.get("axial") in ("+x", "-x") or bool(self.values.get("axial_preload_N")), "axial_preload_N"
        )
        if self._has_shaft:
            seat = self._seat()
            self.fields["seat"].set_value(seat)
            self.fields["seat"].setEnabled("x_mm" not in self.expressions)
            self.show_rows(not self.values.get("against_shoulder"), "x_mm")
            fitting = self._catalogue.with_bore(self._seats[seat].diameter) if seat is not None else ()
            if (names := [bearing.designation for bearing in fitting]) != self._fitting.stringList():
                self._fitting.setStringList(names)

    def _add_place(self, length: float) -> None:
        choices = [(index, self._seat_text(seat)) for index, seat in enumerate(self._seats)]
        self.mode("seat", tr("Seat"), ChoiceField(choices), self._seat, self.seat_chosen.emit)
        self.add_row("hint", "", label(tr("Or click a face in the 3D view. ★ marks the likeliest seats."), wrap=True))
        self.check(
            "against_shoulder",
            tr("Against the shoulder"),
            tr("Whatever its width, the bearing is pushed against the seat's shoulder"),
        )
        self.number("x_mm", tr("Middle at x"), tr("From the shaft's first end"), low=0, high=length + 1e-6, default=0)

    def _add_known_loads(self) -> None:
        self.number("radial_N", tr("Radial load"), default=0)
        self.number("axial_N", tr("Axial load"), default=0)
        self.number("tilt_mrad", tr("Tilt"), default=0)
        self.number("bore_mm", tr("Bore"), tr("For selection"))

    def _add_designation(self) -> None:
        field = TextField(self._known_designation)
        field.setPlaceholderText(tr("Left to selection"))
        self._fitting = QtCore.QStringListModel(self)
        completer = QtGui.QCompleter(self._fitting, field)
        completer.setCaseSensitivity(QtCore.Qt.CaseInsensitive)
        field.setCompleter(completer)
        completer.activated[str].connect(field.take)
        self.add("bearing", tr("Bearing"), field, tr("A designation such as 6205-2RS C3 or NU 206"))
        self._about = label(wrap=True)
        self.add_row("about", "", self._about)
        self.number("axial_preload_N", tr("Preload"), tr("On one bearing of a pair"), default=0)

    def _add_mounting(self) -> None:
        self.fold(tr("Fits and clearance"))
        for path, title in (("fit.shaft", tr("Shaft fit")), ("fit.housing", tr("Housing fit"))):
            field = self.add(
                path, title, TextField(), tr("An ISO 286 class, such as k5 for a shaft or J7 for a housing")
            )
            field.setPlaceholderText(tr("As recommended"))
        self.choice("clearance", tr("Clearance class"), none=tr("The suffix's, or CN"))
        self.number(
            "operating_clearance_um", tr("Operating clearance"), tr("Diametral; negative is preload"), tr("Computed")
        )

    def _known_designation(self, text: str) -> str | None:
        return self._catalogue.find(text.strip(), tr("Unknown")).designation if text.strip() else None

    def _seat(self) -> int | None:
        x = self.values.get("x_mm") or 0.0
        return next((index for index, seat in enumerate(self._seats) if seat.start <= x <= seat.end), None)

    def _seat_text(self, seat: SeatChoice) -> str:
        diameter, start = (self.units.number(size, "mm", 4) for size in (seat.diameter, seat.start))
        text = tr("Ø{diameter}, {start} to {end}").format(
            diameter=diameter, start=start, end=self.units.text(seat.end, "mm", 4)
        )
        return f"★ {text}" if seat.is_likely else text
