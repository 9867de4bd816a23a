"""A table of numbers with a row for each item of a list: a shaft's sections, or the steps of a duty cycle."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from PySide import QtCore, QtGui

from freecad_bearings.core.design.keys import Key
from freecad_bearings.gui.assets import tr
from freecad_bearings.gui.widgets.basics import BLUE, RED, button, row, tip
from freecad_bearings.gui.widgets.fields import NumberField
from freecad_bearings.gui.widgets.form import driven_tip
from freecad_bearings.gui.widgets.units import Units, dimension_of

Qt = QtCore.Qt
Row = dict[str, float]
Cell = tuple[int, str]  # the row and the key


class Column(NamedTuple):
    key: Key
    title: str
    hint: str


class NumberTable(QtGui.QTableWidget):
    """A field like those of fields.py, whose value is the list of rows. `buttons` add and remove them."""

    edited = QtCore.Signal()

    def __init__(
        self, columns: Sequence[Column], units: Units, new_row: Callable[[Row | None], Row], least: int
    ) -> None:
        """`new_row` makes a row from the one before it."""
        super().__init__(0, len(columns))
        self.columns, self.units, self._new_row, self._least = columns, units, new_row, least
        self.rows: list[Row] = []
        self.expressions: Mapping[Cell, str] = {}
        self._faults: dict[Cell, tuple[str, str]] = {}  # what was typed, and what is wrong with it
        for index, column in enumerate(columns):
            heading = QtGui.QTableWidgetItem(f"{column.title}\n{units.symbol(dimension_of(column.key.name))}")
            heading.setToolTip(tip(column.hint))
            self.setHorizontalHeaderItem(index, heading)
        self.setStyleSheet("QHeaderView::section { padding: 1px 2px }")
        self.horizontalHeader().setSectionResizeMode(QtGui.QHeaderView.ResizeToContents)
        self.horizontalHeader().setDefaultSectionSize(40)
        self.horizontalHeader().setMinimumSectionSize(self.fontMetrics().horizontalAdvance("000.00"))
        self.horizontalHeader().setStretchLastSection(True)
        self.horizontalHeader().setHighlightSections(False)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        self.setHorizontalScrollMode(QtGui.QAbstractItemView.ScrollPerPixel)
        self.setSelectionMode(QtGui.QAbstractItemView.SingleSelection)
        self.setItemDelegate(_Typing(self))
        self.add_button = button(tr("Add row"), self._add_row)
        self.remove_button = button(tr("Remove row"), self._remove_row)
        for one in (self.add_button, self.remove_button):
            one.setFocusPolicy(Qt.TabFocus)
        self.buttons = row(self.add_button, self.remove_button)
        self.currentCellChanged.connect(lambda *_: self._enable_buttons())

    @property
    def value(self) -> list[Any]:
        return self.rows

    @property
    def problem(self) -> str:
        titles = {column.key.name: column.title for column in self.columns}
        wording = tr("Row {row}, {column}: {problem}")
        faults = sorted(self._faults.items())
        return next((wording.format(row=i + 1, column=titles[key], problem=fault[1]) for (i, key), fault in faults), "")

    def set_value(self, rows: Sequence[Mapping[str, Any]] | None) -> None:
        self._set_rows(rows or ())

    def _set_rows(self, rows: Sequence[Mapping[str, float]]) -> None:
        self.rows, self._faults = [dict(one) for one in rows], {}
        self.setRowCount(len(self.rows))
        for index in range(len(self.rows)):
            for place in range(len(self.columns)):
                self._show(index, place)
        self._fit_height()
        self._enable_buttons()

    def show_driven(self, rows: Sequence[Mapping[str, float]]) -> None:
        names = [column.key.name for column in self.columns]
        for index, name in self.expressions:
            self.rows[index][name] = rows[index].get(name, 0.0)
            self._show(index, names.index(name))

    def take(self, index: int, place: int, field: NumberField) -> None:
        cell = (index, self.columns[place].key.name)
        self._faults.pop(cell, None)
        if field.problem:
            self._faults[cell] = (field.text(), field.problem)
        elif field.value is None:
            self.rows[index].pop(cell[1], None)
        else:
            self.rows[index][cell[1]] = field.value
        self._show(index, place)
        self.edited.emit()

    def event(self, event: QtCore.QEvent) -> bool:
        """FreeCAD has shortcuts on the digits, which would turn the 3D view in place of starting a number."""
        if event.type() == QtCore.QEvent.ShortcutOverride and event.text() and event.text() in "0123456789+-.,(=\x7f":
            event.accept()
            return True
        return bool(super().event(event))

    def showEvent(self, event: QtGui.QShowEvent) -> None:
        super().showEvent(event)
        self._fit_height()  # only now is the theme's frame known

    def keyPressEvent(self, event: QtGui.QKeyEvent) -> None:
        """Enter moves down, as in a spreadsheet; it must not reach the panel's OK."""
        if event.key() in (Qt.Key_Return, Qt.Key_Enter):
            self.setCurrentCell(min(self.currentRow() + 1, self.rowCount() - 1), self.currentColumn())
        elif event.key() in (Qt.Key_Delete, Qt.Key_Backspace) and self.currentItem():
            self.editItem(self.currentItem())
            for field in self.findChildren(NumberField):
                field.del_()
        else:
            super().keyPressEvent(event)

    def _show(self, index: int, place: int) -> None:
        name = self.columns[place].key.name
        value, fault, driven = (
            self.rows[index].get(name),
            self._faults.get((index, name)),
            self.expressions.get((index, name)),
        )
        if self.item(index, place) is None:
            self.setItem(index, place, QtGui.QTableWidgetItem())
        item = self.item(index, place)
        item.setText(fault[0] if fault else "" if value is None else self.units.number(value, dimension_of(name)))
        item.setData(Qt.ForegroundRole, QtGui.QBrush(QtGui.QColor(RED if fault else BLUE)) if fault or driven else None)
        item.setToolTip(driven_tip(driven) if driven else "")
        flags = Qt.ItemIsEnabled | Qt.ItemIsSelectable
        item.setFlags(flags if driven else flags | Qt.ItemIsEditable)

    def _fit_height(self) -> None:
        lines, margins = min(max(len(self.rows), 3), 9), self.contentsMargins()
        bars = self.horizontalHeader().sizeHint().height() + self.horizontalScrollBar().sizeHint().height()
        frame = margins.top() + margins.bottom() + 6
        self.setFixedHeight(lines * self.verticalHeader().defaultSectionSize() + bars + frame)

    def _current(self) -> int:
        return self.currentRow() if self.currentRow() >= 0 else len(self.rows) - 1

    def _enable_buttons(self) -> None:
        """An expression belongs to a row's number, so rows that have one must keep their place."""
        last_driven = max((index for index, _ in self.expressions), default=-1)
        self.add_button.setEnabled(self._current() >= last_driven)
        self.remove_button.setEnabled(self._current() > last_driven and len(self.rows) > self._least)

    def _add_row(self) -> None:
        index = self._current() + 1
        self._replace(
            [*self.rows[:index], self._new_row(self.rows[index - 1] if index else None), *self.rows[index:]], index
        )

    def _remove_row(self) -> None:
        index = self._current()
        self._replace([*self.rows[:index], *self.rows[index + 1 :]], min(index, len(self.rows) - 2))

    def _replace(self, rows: list[Row], current: int) -> None:
        self.setCurrentCell(-1, -1)  # closes the editor
        self._set_rows(rows)
        self.setCurrentCell(current, 0)
        self.setFocus()  # or what is typed next would go to FreeCAD's shortcuts
        self.edited.emit()


class _Typing(QtGui.QStyledItemDelegate):
    """Passes every keystroke on at once, where Qt would wait until the cell is left."""

    def createEditor(self, parent: QtGui.QWidget, _option: Any, index: QtCore.QModelIndex) -> NumberField:
        table, line, place = self.parent(), index.row(), index.column()
        key = table.columns[place].key
        field = NumberField(key, dimension_of(key.name), table.units, show_unit=False)
        field.setParent(parent)
        field.setMinimumWidth(0)
        field.set_value(table.rows[line].get(key.name))
        field.setText(table.item(line, place).text())
        field.edited.connect(lambda: table.take(line, place, field))
        return field

    def eventFilter(self, editor: NumberField, event: QtCore.QEvent) -> bool:
        key = event.key() if event.type() == QtCore.QEvent.KeyPress else None
        if key == Qt.Key_Escape:
            editor.take_back()
        if key in (Qt.Key_Return, Qt.Key_Enter):
            # Qt would queue the closing, and crash if moving down had deleted the editor by then.
            self.parent().closeEditor(editor, QtGui.QAbstractItemDelegate.NoHint)
            self.parent().keyPressEvent(event)
            return True
        return bool(super().eventFilter(editor, event))

    def setEditorData(self, _editor: QtGui.QWidget, _index: QtCore.QModelIndex) -> None:
        """The editor has its text from the start."""

    def setModelData(self, _editor: QtGui.QWidget, _model: Any, _index: QtCore.QModelIndex) -> None:
        """The table has every keystroke already."""
