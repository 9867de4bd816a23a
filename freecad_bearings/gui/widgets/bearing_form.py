"""The form of a support: its seat, its bearing and how that is mounted."""

import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from PySide import QtCore, QtGui

from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.catalogue.catalogue import Catalogue
from freecad_bearings.core.catalogue.row import REQUIRED_COLUMNS
from freecad_bearings.core.catalogue.types import FIRST_CHOICE, TYPES
from freecad_bearings.core.design import keys
from freecad_bearings.gui.assets import tr
from freecad_bearings.gui.widgets.basics import label, words
from freecad_bearings.gui.widgets.fields import ChoiceField, SeveralField, TextField
from freecad_bearings.gui.widgets.form import Form, Values
from freecad_bearings.gui.widgets.units import Units

# Housed units are selected only on request, by their series.
HOUSED = {"pillow": ["UCP", "KP", "UP"], "square": ["UCF"], "oval": ["UCFL", "KFL", "UFL"]}
_KNOWN_LOADS = ("radial_N", "axial_N", "tilt_mrad", "moment_Nm", "bore_mm")
# How a housed unit stands. These are no keys of the design file, since they change only its solid.
_STANCE = (
    keys.Key("mounting_deg", "number", "", 0, low=-360, high=360),
    keys.Key("facing", "choice", "", "automatic"),
)


class SeatChoice(NamedTuple):
    start: float
    end: float
    diameter: float
    is_likely: bool


def type_choices() -> list[tuple[str, str]]:
    return [(name, words(kind.label)) for name, kind in TYPES.items()]


def housed_choices() -> list[tuple[str, str]]:
    return [
        ("pillow", tr("Pillow block")),
        ("square", tr("Four-bolt flange unit")),
        ("oval", tr("Two-bolt flange unit")),
    ]


def housed_kind(series: Sequence[str] | None) -> str | None:
    return next((kind for kind, own in HOUSED.items() if series and {*map(str.upper, series)} <= {*own}), None)


def size_text(bore: float, outside: float, width: float, units: Units) -> str:
    return " × ".join(units.number(size, "mm", 4) for size in (bore, outside, width))


def described(bearing: Bearing, units: Units) -> str:
    size = f"{size_text(bearing.bore, bearing.outside, bearing.width, units)} {units.symbol('mm')}"
    return f"{words(TYPES[bearing.type].label)}, {size}, C\u00a0=\u00a0{units.text(bearing.C, 'N')}"


class OwnFiguresForm(Form):
    """What a bearing that the catalogue lacks cannot be rated without. The rest is in the property editor."""

    def __init__(self, units: Units) -> None:
        super().__init__(keys.BEARING.keys, units)
        self.choice("type", tr("Type"), none=tr("The catalogue's"), choices=type_choices())
        titles = (tr("Bore d"), tr("Outside D"), tr("Width B"), tr("Rating C"), tr("Static rating C0"))
        for path, title in zip(REQUIRED_COLUMNS[1:], titles, strict=True):
            self.number(path, title, low=1e-6)
        self.number("contact_angle_deg", tr("Contact angle"), empty=tr("A usual one"), high=90)

    def arrange(self) -> None:
        kind = TYPES.get(self.values.get("type") or "")
        self.show_rows(bool((kind and kind.induction) or self.values.get("contact_angle_deg")), "contact_angle_deg")

    def given(self) -> Values:
        return {name: value for name, value in self.values.items() if value is not None}

    def is_complete(self) -> bool:
        return self.given().keys() >= {*REQUIRED_COLUMNS}


class BearingForm(Form):
    """With no `length` the design has no shaft, and the form asks for the loads."""

    seat_chosen = QtCore.Signal(int)
    is_replaceable = False  # the bearing shown is not the user's own choice

    def __init__(self, units: Units, catalogue: Catalogue, seats: Sequence[SeatChoice], length: float | None) -> None:
        super().__init__((*keys.SUPPORT.keys, *_STANCE), units)
        self._catalogue, self._seats, self._has_shaft = catalogue, seats, length is not None
        self._has_own_figures = False
        self.text("name")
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
        hint = tr("One bearing locates the shaft and the others float. Select bearings arranges a pair in one step.")
        self.choice("axial", tr("Thrust"), hint, tr("Automatic"), ways)
        self._add_designation()
        limits = self.fold(tr("Limit the selection"))
        units_or_not = ChoiceField([(None, tr("A bare bearing")), *housed_choices()])
        self.mode("housed", tr("Comes as"), units_or_not, self._housed, self._choose_housed)
        self.add("types", tr("Types"), SeveralField(type_choices(), tr("Any")))
        series = TextField(
            lambda text: [part.strip() for part in re.split("[,;]", text) if part.strip()] or None, ", ".join
        )
        self.add("series", tr("Series"), series).setPlaceholderText(tr("Any, or such as 62, 63"))
        housing = self.fold(tr("Housing"))
        self.number("housing.bore_mm", tr("Bore"), tr("The bearing must fit it"), tr("Made to suit"))
        self.number("housing.max_bore_mm", tr("Largest bore"), tr("The bearing may be no larger"), tr("Any"))
        hint = tr("Aluminium and plastic change the fit and the clearance with temperature")
        self.choice("housing.material", tr("Material"), hint, tr("Not known: steel"))
        self._add_mounting()
        self.add_rest("bearing", *(_KNOWN_LOADS if self._has_shaft else ("x_mm", "against_shoulder", "held_by")))
        self._folds = (limits, housing)

    def load(self, values: Mapping[str, Any], expressions: Mapping[str, str] | None = None) -> None:
        bearing = values.get("bearing")
        self._has_own_figures = isinstance(bearing, Mapping)
        own = dict(bearing) if isinstance(bearing, Mapping) else {}
        driven = {path.removeprefix("bearing."): text for path, text in (expressions or {}).items() if "." in path}
        self.own.load(own, driven)
        super().load({**values, "bearing": own.get("designation") if own else bearing}, expressions)
        self.unfold_used(*self._folds)

    def problem(self) -> str:
        problem = super().problem() or (self.own.problem() if self._has_own_figures else "")
        if problem or not self._lacks_figures():
            return problem
        return self._catalogue.why_unknown(self.values.get("bearing") or "")

    def arrange(self) -> None:
        designation, about, known = self.values.get("bearing"), "", None
        if self._has_own_figures:
            about = tr("Its own figures. Further ones are under “Own data” in the property editor.")
        elif designation and self._catalogue.row(designation):
            known = self._catalogue.find(designation)
            about = described(known, self.units)
            about += ". " + tr("Selection may replace it, unless you type it in.") if self.is_replaceable else ""
        self._about.setText(about)
        self.show_rows(bool(about), "about")
        if self._has_shaft and not self._seats:  # a line that waits to be sized
            self.show_rows(False, "seat", "hint", "against_shoulder")
        self.show_rows(self._has_own_figures, "own")
        self.show_rows(bool(self._has_shaft and known and known.unit), "mounting_deg")
        self.show_rows(bool(self._has_shaft and known and TYPES[known.type].set_screws), "facing")
        self.show_rows(
            self.values.get("axial") in ("+x", "-x") or bool(self.values.get("axial_preload_N")), "axial_preload_N"
        )
        if self._has_shaft:
            self.show_rows(not self.values.get("against_shoulder"), "x_mm")
            fitting = self._catalogue.with_bore(bore, on_request=True) if (bore := self._bore()) else ()
            if (names := [bearing.designation for bearing in fitting]) != self._fitting.stringList():
                self._fitting.setStringList(names)

    def _take(self, path: str) -> None:
        if path != "bearing":
            super()._take(path)
            return
        name = self.values["bearing"] = self.fields["bearing"].value
        self._has_own_figures = bool(name) and not self._catalogue.row(name)
        if self._has_own_figures and not self.own.values:
            self.own.load({"type": FIRST_CHOICE, "bore_mm": self._bore()})
        self._announce_bearing()

    def _announce_bearing(self) -> None:
        name = self.values.get("bearing")
        if not self._has_own_figures:
            self._announce({"bearing": name})
        elif self._lacks_figures() or self.own.problem():
            self._announce({})
        else:
            self._announce({"bearing": self.own.given() | {"designation": name}})

    def _lacks_figures(self) -> bool:
        name = self.values.get("bearing")
        return self._has_own_figures and not self.own.is_complete() and not (name and self._catalogue.row(name))

    def _bore(self) -> float | None:
        seat = self._seat()
        return self.values.get("bore_mm") if seat is None else self._seats[seat].diameter

    def _housed(self) -> str | None:
        return housed_kind(self.values.get("series"))

    def _choose_housed(self, kind: str | None) -> None:
        self.change({"series": HOUSED.get(kind or ""), "types": None})

    def _add_place(self, length: float) -> None:
        choices = [(index, self._seat_text(seat)) for index, seat in enumerate(self._seats)]
        self.mode("seat", tr("Seat"), ChoiceField(choices), self._seat, self.seat_chosen.emit, ["x_mm"])
        self.add_row("hint", "", label(tr("Or click a face in the 3D view. ★ marks the likeliest seats."), wrap=True))
        self.check(
            "against_shoulder",
            tr("Against the shoulder"),
            tr("Whatever its width, the bearing is pushed against the seat's shoulder"),
        )
        self.number("x_mm", tr("Middle at x"), tr("From the shaft's first end"), low=0, high=length + 1e-6, default=0)

    def _add_known_loads(self) -> None:
        for path in ("radial_N", "axial_N"):
            self.number(path, default=0)
        self.number("bore_mm", hint=tr("For selection"), empty=tr("The smallest that will do"))

    def _add_designation(self) -> None:
        field = TextField(self._tidy_designation)
        field.setPlaceholderText(tr("Left to selection"))
        self._fitting = QtCore.QStringListModel(self)
        _complete_from(self._fitting, field)
        self.add("bearing", tr("Bearing"), field, tr("Such as 6205-2RS C3, NU 206 or UCP205-16, or one of your own"))
        self._about = label(wrap=True)
        self.add_row("about", "", self._about)
        hint = tr("Turns the unit about the shaft, to face its mounting. At 0 it stands upright.")
        self.number("mounting_deg", tr("Turned by"), hint)
        sides = [("automatic", tr("The usual side")), ("+x", tr("Towards +x")), ("-x", tr("Towards −x"))]
        self.choice("facing", tr("Set screws"), choices=sides)
        self.own = OwnFiguresForm(self.units)
        self.own.edited.connect(lambda _: self._announce_bearing())
        self.add_row("own", "", self.own)
        self.number("axial_preload_N", tr("Preload"), tr("On one bearing of a pair"), default=0)

    def _add_mounting(self) -> None:
        self.fold(tr("Fits and mounting"))
        for path, title in (("fit.shaft", tr("Shaft fit")), ("fit.housing", tr("Housing fit"))):
            self.text(path, title, tr("An ISO 286 class, such as k5 or J7"), tr("As recommended"))
        self.choice("clearance", tr("Clearance class"), none=tr("Automatic"))
        self.number(
            "operating_clearance_um", tr("Operating clearance"), tr("Diametral; negative is preload"), tr("Computed")
        )
        self.number("tilt_limit_mrad", empty=tr("The type's"))
        if self._has_shaft:
            self.choice("held_by", tr("Held by"), tr("What holds the inner ring against its thrust"), tr("As drawn"))
        else:
            self.number("tilt_mrad", hint=tr("In the plane of the radial load"), default=0)
            self.number("moment_Nm", hint=tr("In place of the tilt"))

    def _tidy_designation(self, text: str) -> str | None:
        name = text.strip()
        return self._catalogue.find(name).designation if name and self._catalogue.row(name) else name or None

    def _seat(self) -> int | None:
        x = self.values.get("x_mm") or 0.0
        return next((index for index, seat in enumerate(self._seats) if seat.start <= x <= seat.end), None)

    def _seat_text(self, seat: SeatChoice) -> str:
        diameter, start = (self.units.number(size, "mm", 4) for size in (seat.diameter, seat.start))
        text = tr("Ø{diameter}, {start} to {end}").format(
            diameter=diameter, start=start, end=self.units.text(seat.end, "mm", 4)
        )
        return f"★ {text}" if seat.is_likely else text


def _complete_from(names: QtCore.QStringListModel, field: TextField) -> None:
    completer = QtGui.QCompleter(names, field)
    completer.setCaseSensitivity(QtCore.Qt.CaseInsensitive)
    field.setCompleter(completer)
    completer.activated[str].connect(field.take)

    def close_when_whole() -> None:
        """An open list would swallow the click on OK."""
        if field.text().upper() in map(str.upper, names.stringList()):
            completer.popup().hide()

    once_open = QtCore.QTimer(field)
    once_open.setSingleShot(True)
    once_open.timeout.connect(close_when_whole)
    field.textEdited.connect(lambda _: once_open.start(0))
