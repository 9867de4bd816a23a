"""A sized shaft beside the one that it would replace. A diameter that is typed is fixed."""

from collections.abc import Sequence
from itertools import accumulate

from PySide import QtCore, QtGui

from freecad_bearings.core.design.keys.shaft import SECTION
from freecad_bearings.core.design.model import Section
from freecad_bearings.core.errors import InputError
from freecad_bearings.core.result.sizing import SizedStep
from freecad_bearings.gui.assets import tr
from freecad_bearings.gui.widgets.basics import BLUE, column, label, tip
from freecad_bearings.gui.widgets.fields import read_number
from freecad_bearings.gui.widgets.sketch import ShaftSketch
from freecad_bearings.gui.widgets.units import Units

Qt = QtCore.Qt
_DIAMETER = next(key for key in SECTION.keys if key.name == "diameter_mm")._replace(required=False, low=1)
PURPOSE, LENGTH, NOW, SIZED = range(4)


class SizingView(QtGui.QWidget):
    fixed = QtCore.Signal(float, object)  # at x; None frees it
    refused = QtCore.Signal(str)

    def __init__(self, units: Units) -> None:
        super().__init__()
        self.units, self.steps, self._sections = units, list[SizedStep](), list[Section]()
        self.before, self.after, self.reason = ShaftSketch(), ShaftSketch(), label(wrap=True)
        self.table = _Table(0, 4)
        symbol = units.symbol("mm")
        self.table.setHorizontalHeaderLabels(
            [tr("Step"), *(f"{title}\n{symbol}" for title in (tr("Length"), tr("Ø now"), tr("Ø")))]
        )
        self.table.verticalHeader().hide()
        self.table.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 4)
        self.table.horizontalHeader().setSectionResizeMode(QtGui.QHeaderView.ResizeToContents)
        self.table.horizontalHeader().setSectionResizeMode(PURPOSE, QtGui.QHeaderView.Stretch)
        self.table.horizontalHeader().setHighlightSections(False)
        self.table.setWordWrap(False)
        self.table.setSelectionMode(QtGui.QAbstractItemView.SingleSelection)
        self.table.setSelectionBehavior(QtGui.QAbstractItemView.SelectRows)
        hint = label(tr("Type a diameter to fix it; clear it to free it."), wrap=True)
        column(self, self.before, self.after, hint, self.table, self.reason)
        self.table.currentCellChanged.connect(lambda *_: self._show_current())
        self.table.itemChanged.connect(self._typed)
        self.after.picked.connect(lambda index: self.table.setCurrentCell(index, SIZED))

    def show_steps(self, steps: Sequence[SizedStep], old: Sequence[Section], fixed_at: Sequence[float]) -> None:
        """`old` is empty where there is no shaft yet."""
        current, self.steps = max(self.table.currentRow(), 0), []
        self._sections = [Section(s.end_mm - s.start_mm, s.diameter_mm, s.diameter_mm) for s in steps]
        old = [] if _sizes(old) == _sizes(self._sections) else old
        self.before.beside, self.after.beside = self._sections, old
        self.before.show_sections(old, -1)
        self.before.setVisible(bool(old))
        self.table.setColumnHidden(NOW, not old)
        self.table.setRowCount(len(steps))
        for index, step in enumerate(steps):
            sizes = (
                step.end_mm - step.start_mm,
                _diameter_at(old, (step.start_mm + step.end_mm) / 2),
                step.diameter_mm,
            )
            for place, text in enumerate((step.purpose, *(self.units.number(size, "mm", 5) for size in sizes))):
                item = QtGui.QTableWidgetItem(text)
                item.setToolTip(tip(self.units.words(step.reason)))
                if place != SIZED or step.fixed_at_mm is None:
                    item.setFlags(item.flags() & ~Qt.ItemIsEditable)
                elif any(step.start_mm <= x <= step.end_mm for x in fixed_at):
                    item.setForeground(QtGui.QBrush(QtGui.QColor(BLUE)))
                self.table.setItem(index, place, item)
        rows = min(len(steps), 12) * self.table.verticalHeader().defaultSectionSize()
        self.table.setFixedHeight(rows + self.table.horizontalHeader().sizeHint().height() + 6)
        self.steps = list(steps)
        self.table.setCurrentCell(min(current, len(steps) - 1), SIZED)
        self._show_current()

    def _show_current(self) -> None:
        index = self.table.currentRow()
        if 0 <= index < len(self.steps):
            self.after.show_sections(self._sections, index)
            self.reason.setText(self.units.words(self.steps[index].reason))

    def _typed(self, item: QtGui.QTableWidgetItem) -> None:
        if item.row() < len(self.steps) and (x := self.steps[item.row()].fixed_at_mm) is not None:
            try:
                self.fixed.emit(x, read_number(item.text(), _DIAMETER, "mm", self.units))
            except InputError as error:
                self.refused.emit(str(error))


class _Table(QtGui.QTableWidget):
    def event(self, event: QtCore.QEvent) -> bool:
        """FreeCAD has shortcuts on the digits and on Delete."""
        if event.type() == QtCore.QEvent.ShortcutOverride and event.text() and event.text() in "0123456789.,\x7f":
            event.accept()
            return True
        return bool(super().event(event))

    def keyPressEvent(self, event: QtGui.QKeyEvent) -> None:
        """Enter must not reach the panel's OK."""
        item = self.item(self.currentRow(), SIZED)
        if event.key() in (Qt.Key_Delete, Qt.Key_Backspace) and item and item.flags() & Qt.ItemIsEditable:
            item.setText("")
        elif event.key() not in (Qt.Key_Return, Qt.Key_Enter):
            if event.text()[:1].isdigit():
                self.setCurrentCell(self.currentRow(), SIZED)
            super().keyPressEvent(event)


def _sizes(sections: Sequence[Section]) -> list[tuple[float, float]]:
    return [(round(section.length, 4), section.diameter) for section in sections]


def _diameter_at(sections: Sequence[Section], x: float) -> float:
    ends = accumulate(section.length for section in sections)
    return next((section.diameter for section, end in zip(sections, ends, strict=True) if x <= end), 0.0)
