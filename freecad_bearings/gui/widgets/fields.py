"""Input fields. Each has `value`, `problem` and `set_value`, and emits `edited` only for what the user does."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from PySide import QtCore, QtGui

from freecad_bearings.core.design.keys import Key
from freecad_bearings.core.errors import InputError
from freecad_bearings.gui.assets import tr
from freecad_bearings.gui.widgets.basics import RED, ink
from freecad_bearings.gui.widgets.units import Units

Choices = Iterable[tuple[Any, str]]  # each value with its text
_FAULTY = f"QLineEdit {{ border: 2px solid {RED} }}"


def read_number(text: str, key: Key, dimension: str, units: Units) -> float | int | None:
    """None for an empty field. Raises InputError for what the key does not allow."""
    if not text.strip():
        if key.required:
            raise InputError(tr("A value is needed."))
        return None
    value = units.parse(text, dimension)
    if value < key.low:
        least = units.text(key.low, dimension, 4)
        raise InputError(
            tr("It must be more than 0.")
            if 0 < key.low <= 1e-3
            else tr("It must be {least} or more.").format(least=least)
        )
    if value > key.high:
        raise InputError(tr("It must be {most} or less.").format(most=units.text(key.high, dimension, 7)))
    if key.kind == "integer" and value != int(value):
        raise InputError(tr("It must be a whole number."))
    return int(value) if key.kind == "integer" else value


class TextField(QtGui.QLineEdit):
    """`read` turns the text into the value, or raises InputError; `write` does the reverse."""

    edited = QtCore.Signal()

    def __init__(self, read: Callable[[str], Any] | None = None, write: Callable[[Any], str] = str) -> None:
        super().__init__()
        self._read, self._write = read or (lambda text: text.strip() or None), write
        self.setMinimumWidth(56)
        self.set_value(None)
        self.textEdited.connect(self.take)

    def set_value(self, value: Any) -> None:
        self.value = self._stored = value
        self._shown = "" if value is None else self._write(value)
        self.setText(self._shown)
        self.setCursorPosition(0)
        self._mark("")

    def take(self, text: str) -> None:
        try:
            # What is shown may be rounded. While it stands, the value is the stored one.
            self.value = self._stored if text == self._shown else self._read(text)
            self._mark("")
        except InputError as error:
            self._mark(str(error))
        self.edited.emit()

    def take_back(self) -> None:
        self.setText(self._shown)
        self.take(self._shown)

    def _mark(self, problem: str) -> None:
        self.problem = problem
        if bool(problem) != bool(self.styleSheet()):
            self.setStyleSheet(_FAULTY if problem else "")


class NumberField(TextField):
    """It shows the user's unit, and takes any other that is typed after the number."""

    def __init__(self, key: Key, dimension: str, units: Units, show_unit: bool = True) -> None:
        super().__init__(
            lambda text: read_number(text, key, dimension, units), lambda value: units.number(value, dimension)
        )
        self.symbol = units.symbol(dimension) if show_unit else ""
        self.setTextMargins(0, 0, self.fontMetrics().horizontalAdvance(self.symbol), 0)
        if isinstance(key.default, int | float):
            self.setPlaceholderText(units.number(key.default, dimension, 4))

    def paintEvent(self, event: QtGui.QPaintEvent) -> None:
        super().paintEvent(event)
        if not any(letter.isalpha() for letter in self.text()):
            painter = QtGui.QPainter(self)
            painter.setPen(QtGui.QColor("gray") if self.hasFocus() else ink(self, 0.6))  # themes recolour the focus
            painter.drawText(
                self.rect().adjusted(0, 0, -5, 0), QtCore.Qt.AlignRight | QtCore.Qt.AlignVCenter, self.symbol
            )
            painter.end()


class ChoiceField(QtGui.QComboBox):
    edited = QtCore.Signal()
    problem = ""

    def __init__(self, choices: Choices = ()) -> None:
        super().__init__()
        self.setSizeAdjustPolicy(QtGui.QComboBox.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(6)
        self.setFocusPolicy(QtCore.Qt.StrongFocus)
        self.set_choices(choices)
        self.activated.connect(lambda *_: self.edited.emit())

    def set_choices(self, choices: Choices) -> None:
        self.clear()
        self.values = []
        for value, text in choices:
            self.values.append(value)
            self.addItem(text)
        self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + 24)

    @property
    def value(self) -> Any:
        return self.values[self.currentIndex()] if self.currentIndex() >= 0 else None

    def set_value(self, value: Any) -> None:
        self.setCurrentIndex(self.values.index(value) if value in self.values else -1)

    def wheelEvent(self, event: QtGui.QWheelEvent) -> None:
        """Scrolling the panel must not change what passes under the pointer."""
        if self.hasFocus():
            super().wheelEvent(event)
        else:
            event.ignore()


class CheckField(QtGui.QCheckBox):
    edited = QtCore.Signal()
    problem = ""

    def __init__(self, text: str) -> None:
        super().__init__(text)
        self.clicked.connect(lambda *_: self.edited.emit())

    @property
    def value(self) -> bool:
        return bool(self.isChecked())

    def set_value(self, value: bool | None) -> None:
        self.setChecked(bool(value))


class SeveralField(QtGui.QPushButton):
    """Any number of the choices, ticked in a menu."""

    edited = QtCore.Signal()
    problem = ""

    def __init__(self, choices: Choices, none: str) -> None:
        super().__init__()
        self._none, self._menu = none, QtGui.QMenu(self)
        self.ticks = {value: self._menu.addAction(text) for value, text in choices}
        for action in self.ticks.values():
            action.setCheckable(True)
        self.setAutoDefault(False)
        self.setMenu(self._menu)
        self.setStyleSheet("QPushButton { text-align: left; padding: 4px 6px }")
        self.setSizePolicy(QtGui.QSizePolicy.Ignored, QtGui.QSizePolicy.Fixed)
        self._menu.triggered.connect(self._ticked)

    @property
    def value(self) -> list[str] | None:
        return [value for value, action in self.ticks.items() if action.isChecked()] or None

    def set_value(self, values: Sequence[str] | None) -> None:
        for value, action in self.ticks.items():
            action.setChecked(value in (values or ()))
        self.setText(", ".join(action.text() for action in self.ticks.values() if action.isChecked()) or self._none)

    def _ticked(self, _action: object) -> None:
        self.set_value(self.value)
        self.edited.emit()
