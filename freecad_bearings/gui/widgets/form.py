"""A form that edits keys of the design file."""

import copy
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from PySide import QtCore, QtGui

from freecad_bearings.core.design.keys import Key
from freecad_bearings.gui.assets import tr
from freecad_bearings.gui.widgets.basics import Fold, column, label, row, tip, words
from freecad_bearings.gui.widgets.fields import CheckField, ChoiceField, Choices, NumberField, TextField
from freecad_bearings.gui.widgets.units import Units, dimension_of

Values = dict[str, Any]
Field = Any  # one of those in fields.py, or a NumberTable
_TITLE_WIDTH = 14  # in letters


class Reason(str):
    """Why a field cannot be edited, in the place of an expression."""


def driven_tip(expression: str) -> str:
    if isinstance(expression, Reason):
        return tip(expression)
    return tip(
        tr("The expression {expression} drives this. Change it in the property editor.").format(expression=expression)
    )


def value_at(values: Any, path: str) -> Any:
    for step in path.split("."):
        if step.isdigit():
            values = values[int(step)] if values and isinstance(values, list | tuple) else None
        else:
            values = values.get(step) if isinstance(values, Mapping) else None
    return values


class Form(QtGui.QWidget):
    """A field is known by its path, such as "gear.module_mm" or "force_N.2".

    `edited` carries only the top-level keys that the user has changed, so all else stays exactly as it is stored.
    """

    edited = QtCore.Signal(object)

    def __init__(self, keys: Sequence[Key], units: Units) -> None:
        super().__init__()
        self.units, self.values, self.fields = units, Values(), dict[str, Field]()
        self.expressions: Mapping[str, str] = {}
        self._keys = Key("", "object", "", keys=tuple(keys))
        self._rows: dict[str, tuple[QtGui.QLabel, QtGui.QWidget]] = {}
        self._tips: dict[str, str] = {}
        self._modes: dict[str, Callable[[], Any]] = {}
        self._locks: dict[str, Sequence[str]] = {}
        self._left_out: set[str] = set()
        self._set_aside = Values()
        self.signs: dict[str, int] = {}  # of the numbers whose sign is chosen in words
        self._column = column(self)
        self._column.addWidget(self._new_grid())

    # Building

    def fold(self, title: str) -> Fold:
        """The rows that follow go under this heading."""
        fold = Fold(title, self._new_grid())
        self._column.addWidget(fold)
        return fold

    def add(self, path: str, title: str, field: Field, hint: str = "", beside: QtGui.QWidget | None = None) -> Field:
        self.fields[path], self._tips[path] = field, hint
        field.setObjectName(path)
        field.setAccessibleName(title)
        field.edited.connect(lambda: self._take(path))
        is_wide = isinstance(field, (CheckField, QtGui.QTableView))
        self.add_row(path, "" if is_wide else title, row(field, beside) if beside else field)
        return field

    def add_row(self, name: str, title: str, widget: QtGui.QWidget) -> None:
        line, heading = self._grid.rowCount(), label(title, wrap=True)
        if title:
            heading.setFixedWidth(_TITLE_WIDTH * self.fontMetrics().horizontalAdvance("n"))
            self._grid.addWidget(heading, line, 0)
        self._grid.addWidget(widget, line, 1 if title else 0, 1, 1 if title else 2)
        self._rows[name] = (heading, widget)

    def number(self, path: str, title: str = "", hint: str = "", empty: str = "", **limits: Any) -> NumberField:
        """`empty` says what an empty field means. `limits` take the place of the key's own."""
        field = NumberField(self.key(path)._replace(**limits), dimension_of(path), self.units)
        if empty:
            field.setPlaceholderText(empty)
        return self.add(path, title or self.title(path), field, hint)

    def text(self, path: str, title: str = "", hint: str = "", empty: str = "") -> TextField:
        field = TextField()
        field.setPlaceholderText(empty)
        return self.add(path, title or self.title(path), field, hint)

    def add_rest(self, *but: str) -> None:
        """A plain field for each key that has none yet, so that a new key of the table needs no word here."""
        makers: dict[str, Callable[..., Field]] = {
            "number": self.number,
            "integer": self.number,
            "text": self.text,
            "boolean": self.check,
            "choice": lambda path, hint: self.choice(path, "", hint, "" if self.key(path).default else tr("Automatic")),
        }
        for path, key in _leaves(self._keys):
            is_placed = any(f"{path}.".startswith(f"{taken}.") for taken in (*self.fields, *but))
            if key.kind in makers and not is_placed:
                makers[key.kind](path, hint=key.description)

    def vector(self, path: str, titles: Sequence[str], hint: str = "") -> None:
        for index, title in enumerate(titles):
            self.number(f"{path}.{index}", title, hint, default=0)

    def choice(self, path: str, title: str = "", hint: str = "", none: str = "", choices: Choices = ()) -> ChoiceField:
        listed = list(choices) or [(name, words(name)) for name in self.key(path).choices]
        return self.add(path, title or self.title(path), ChoiceField([(None, none), *listed] if none else listed), hint)

    def check(self, path: str, title: str = "", hint: str = "") -> CheckField:
        title = title or self.title(path)
        return self.add(path, title, CheckField(title), hint)

    def mode(
        self,
        name: str,
        title: str,
        field: ChoiceField,
        now: Callable[[], Any],
        chosen: Callable[[Any], None],
        paths: Sequence[str] = (),
    ) -> None:
        """A choice that is no key of its own, but says which keys are in use. An expression on `paths` locks it."""
        self.fields[name], self._modes[name], self._tips[name], self._locks[name] = field, now, "", paths
        field.setAccessibleName(title)
        field.edited.connect(lambda: chosen(field.value) if field.value != now() else None)
        self.add_row(name, title, field)

    def sign(self, name: str, title: str, path: str, choices: Choices) -> None:
        """Words for the signs 1 and -1 of a number, whose own field then shows only its size."""
        self.signs[path] = 1
        field = ChoiceField(choices)
        self.mode(name, title, field, lambda: self.signs[path], lambda sign: self.set_sign(path, sign), [path])

    def title(self, path: str) -> str:
        return tr(self.key(path).label)

    def key(self, path: str) -> Key:
        key = self._keys
        for step in path.split("."):
            key = key.keys[0] if step.isdigit() else next(child for child in key.keys if child.name == step)
        return key

    # Showing and editing

    def load(self, values: Mapping[str, Any], expressions: Mapping[str, str] | None = None) -> None:
        """`expressions` are by path. Their fields show the value, and cannot be edited."""
        self.values, self.expressions = copy.deepcopy(dict(values)), expressions or {}
        for path, field in sorted(self.fields.items(), key=lambda item: item[0] in self._modes):
            self._show(path)
            driven = next(filter(None, map(self.expressions.get, (path, *self._locks.get(path, ())))), None)
            field.setEnabled(driven is None)
            field.setToolTip(driven_tip(driven) if driven else tip(self._tips[path]))
        self.arrange()

    def unfold_used(self, *folds: Fold) -> None:
        """What counts must not be out of sight."""
        for fold in folds:
            inside = (path for path, field in self.fields.items() if fold.isAncestorOf(field))
            if any(value_at(self.values, path) for path in inside):
                fold.set_open(True)

    def show_driven(self, values: Mapping[str, Any]) -> None:
        """Takes over what the expressions give now. An old value, written back, would replace its expression."""
        for path in self.expressions.keys() & self.fields.keys():
            self._store(path, value_at(values, path))
            self._show(path)
        self._show_modes()

    def start_typing(self) -> None:
        """Puts the cursor in the first figure that is worth changing."""
        numbers = (field for path, field in self.fields.items() if isinstance(field, NumberField) and path != "x_mm")
        if field := next((field for field in numbers if field.isVisible() and field.isEnabled() and field.value), None):
            field.setFocus()
            field.selectAll()

    def arrange(self) -> None:
        """Shows the rows that the present values call for."""

    def show_rows(self, shown: bool, *names: str) -> None:
        for name in names:
            heading, widget = self._rows[name]
            self._left_out = self._left_out - {name} if shown else self._left_out | {name}
            widget.setVisible(shown)
            if heading.text():
                heading.setVisible(shown)

    def change(self, changes: Mapping[str, Any]) -> None:
        """Sets top-level keys as if the user had; None takes one away."""
        self.values = {name: value for name, value in (self.values | dict(changes)).items() if value is not None}
        for path in self.fields:
            if path.split(".")[0] in changes:
                self._show(path)
        self._announce(dict(changes))

    def switch(self, usual: Mapping[str, Any], *wanted: str | None, **more: Any) -> None:
        """Of the top-level keys in `usual`, only `wanted` stay. One that comes back has the value that it had."""
        self._set_aside |= {name: self.values[name] for name in usual if self.values.get(name) is not None}
        self.change({name: self._set_aside.get(name, usual[name]) if name in wanted else None for name in usual} | more)

    def set_sign(self, path: str, sign: int) -> None:
        self.signs[path] = sign
        if size := value_at(self.values, path):
            name = self._store(path, sign * abs(size))
            self._show(path)
            self._announce({name: self.values[name]})
        self._show_modes()

    def problem(self) -> str:
        """What is wrong with the first field that cannot be read."""
        faulty = (field for path, field in self.fields.items() if field.problem and path not in self._left_out)
        return next((f"{field.accessibleName()}: {field.problem}" for field in faulty), "")

    def _new_grid(self) -> QtGui.QWidget:
        body = QtGui.QWidget()
        self._grid = QtGui.QGridLayout(body)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setSpacing(4)
        self._grid.setColumnStretch(1, 1)
        return body

    def _show(self, path: str) -> None:
        field = self.fields[path]
        value = self._modes[path]() if path in self._modes else value_at(self.values, path)
        if value is None and path not in self._modes and isinstance(field, (ChoiceField, CheckField)):
            value = self.key(path).default
        is_other_form = isinstance(field, NumberField) and not isinstance(value, int | float)
        if path in self.signs and value:
            self.signs[path], value = -1 if value < 0 else 1, abs(value)
        field.set_value(None if is_other_form else value)

    def _show_modes(self) -> None:
        for name in self._modes:
            self._show(name)

    def _take(self, path: str) -> None:
        field = self.fields[path]
        if field.problem:
            self.edited.emit({})
            return
        value = field.value
        if path in self.signs and value:
            self.signs[path] = -1 if value < 0 else self.signs[path]  # a minus that is typed still counts
            value = self.signs[path] * abs(value)
        name = self._store(path, value)
        self._announce({name: self.values[name]})

    def _store(self, path: str, value: Any) -> str:
        """Returns the top-level key."""
        name, _, part = path.partition(".")
        if part.isdigit():
            known = self.values.get(name)
            vector = list(known) if isinstance(known, list | tuple) else [0.0] * int(self.key(name).high)
            vector[int(part)] = value or 0.0
            value = vector
        elif part:
            others = self.values.get(name)
            parts = {**(others if isinstance(others, Mapping) else {}), part: value}
            value = {key: given for key, given in parts.items() if given is not None} or None
        self.values[name] = value
        return name

    def _announce(self, changes: Values) -> None:
        self._show_modes()
        self.arrange()
        self.edited.emit(changes)


def _leaves(parent: Key, prefix: str = "") -> Iterator[tuple[str, Key]]:
    for key in parent.keys:
        if "object" in key.kind:
            yield from _leaves(key, f"{prefix}{key.name}.")
        else:
            yield prefix + key.name, key
