"""The form of a machine: its input, and under that the list of what was found."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from PySide import QtCore, QtGui

from freecad_bearings.core.design import keys
from freecad_bearings.core.design.keys.key import choice, key, number
from freecad_bearings.gui.assets import tr
from freecad_bearings.gui.widgets.basics import AMBER, column, icon, label, tip
from freecad_bearings.gui.widgets.fields import ChoiceField, NumberField
from freecad_bearings.gui.widgets.form import Form
from freecad_bearings.gui.widgets.operation_form import GRADES
from freecad_bearings.gui.widgets.units import Units

GUESS = "guess"
_KEYS = (
    key("drive", "", "text", ""),
    number("speed_rpm", "", "", 1e-3, 1e6, required=True),
    number("power_kW", "", "", 1e-6, 1e6, required=True),
    choice("turns", "", "", ("clockwise", "anticlockwise")),
    number("efficiency", "", "", 0.1, 1, required=True),
    number("factor", "", "", 1, 100, required=True),
    *(own for own in keys.OPERATION.keys if own.name == "required_life_h"),
)
_SHARE = number("share_percent", "", "", 0, 100)


class Option(NamedTuple):
    text: str
    take: Callable[[], object]


class Share(NamedTuple):
    percent: float | None
    take: Callable[[float | None], object]


class Row(NamedTuple):
    text: str
    picture: str  # "shaft" makes it a heading
    now: str = ""
    options: Sequence[Option] = ()
    is_guess: bool = False
    share: Share | None = None


def as_guess(text: str) -> str:
    return tr("{text} (guess)").format(text=text)


def mark_guess(field: QtGui.QComboBox, is_guess: bool) -> None:
    """Its first entry is the guess. Choosing any other confirms that one."""
    if is_guess:
        field.setItemIcon(0, icon("mark-warning"))
        field.setItemData(0, QtGui.QColor(AMBER), QtCore.Qt.ForegroundRole)


class FoundList(QtGui.QWidget):
    """`chosen` carries the function that makes the change, and whether the list must be built anew."""

    chosen = QtCore.Signal(object, bool)

    def __init__(self, units: Units) -> None:
        super().__init__()
        self._units, self._column, self._body = units, column(self), QtGui.QWidget()
        self.rows: list[tuple[Row, QtGui.QWidget | None]] = []

    def show_rows(self, rows: Iterable[Row]) -> None:
        self._body.hide()
        self._body.deleteLater()
        self._body, self.rows = QtGui.QWidget(), []
        grid = QtGui.QGridLayout(self._body)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(3)
        grid.setColumnStretch(1, 4)
        grid.setColumnStretch(2, 5)
        for line, row in enumerate(rows):
            if row.picture == "shaft":
                heading = label(row.text, wrap=True, bold=True)
                heading.setContentsMargins(0, 6, 0, 0)
                grid.addWidget(heading, line, 0, 1, 3)
                self.rows.append((row, None))
                continue
            picture, field = label(), self._field(row)
            if row.picture:
                picture.setPixmap(icon(row.picture).pixmap(16, 16))
            for place, widget in enumerate((picture, label(row.text, wrap=True), field)):
                grid.addWidget(widget, line, place)
            field.setAccessibleName(row.text)
            self.rows.append((row, field))
        self._column.addWidget(self._body)

    def problem(self) -> str:
        faults = (f"{row.text}: {field.problem}" for row, field in self.rows if field and getattr(field, "problem", ""))
        return next(faults, "")

    def _field(self, row: Row) -> QtGui.QWidget:
        if share := row.share:
            typed = NumberField(_SHARE, "percent", self._units)
            typed.set_value(share.percent)
            typed.setPlaceholderText(tr("The rest"))
            typed.edited.connect(lambda: self.chosen.emit(lambda: typed.problem or share.take(typed.value), False))
            return typed
        if len(row.options) < 2 and not row.is_guess and all(option.text == row.now for option in row.options):
            return label(row.now, wrap=True)
        texts = [option.text for option in row.options]
        first = [(None, as_guess(row.now) if row.is_guess else row.now)] if row.is_guess or row.now not in texts else []
        field = ChoiceField([*first, *((option, option.text) for option in row.options)])
        field.setCurrentIndex(0 if first else texts.index(row.now))
        field.setToolTip(tip(field.currentText()))
        mark_guess(field, row.is_guess)
        field.edited.connect(lambda: field.value and self.chosen.emit(field.value.take, True))
        return field


class MachineForm(Form):
    def __init__(self, units: Units) -> None:
        super().__init__(_KEYS, units)
        self.add("drive", tr("Driven shaft"), ChoiceField(), tr("Or click it in the 3D view"))
        self.number("speed_rpm", tr("Speed"), tr("Of the driven shaft"))
        self.number("power_kW", tr("Power"), tr("What enters the driven shaft"))
        ways = [("clockwise", tr("Clockwise")), ("anticlockwise", tr("Anticlockwise"))]
        hint = tr("Seen from the driven end. While it is not known, both ways are tried")
        mark_guess(self.choice("turns", tr("Turns"), hint, tr("Not known"), ways), True)
        self.number("required_life_h", hint=tr("Every bearing must reach it"), empty=tr("None"))
        grades = ChoiceField([(None, tr("No grade given")), *GRADES])
        self.mode("oil", tr("Lubricant"), grades, self._grade, self._choose_grade)
        self.fold(tr("More"))
        self.number("efficiency", tr("Efficiency"), tr("Of each mesh, belt or chain, such as 0.98"))
        self.number("factor", tr("Shock factor"), tr("On the torque, all along its way"))
        text = tr("The duty cycle and the temperature of all shafts are in the driven shaft's operating conditions.")
        self.add_row("hint", "", label(text, wrap=True))
        self.found = FoundList(units)
        self.layout().addWidget(self.found)

    def _grade(self) -> str | None:
        lubricant = self.values.get("lubricant")
        return lubricant if isinstance(lubricant, str) else None

    def _choose_grade(self, grade: str | None) -> None:
        self.change({"lubricant": grade, "viscosity_mm2_s": None})

    def offer_shafts(self, names: Sequence[str], guessed: str | None) -> None:
        first = [(GUESS, as_guess(guessed))] if guessed else []
        self.fields["drive"].set_choices([*first, *((f"={name}", name) for name in names)])
        mark_guess(self.fields["drive"], bool(guessed))

    def start_typing(self) -> None:
        field = self.fields["power_kW" if self.fields["speed_rpm"].value else "speed_rpm"]
        field.setFocus()
        field.selectAll()

    def problem(self) -> str:
        return super().problem() or self.found.problem()
