"""Bearings in a table that can be sorted and filtered: the candidates for a seat, or a whole catalogue."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from PySide import QtCore, QtGui

from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.catalogue.catalogue import lookup_key
from freecad_bearings.core.catalogue.types import TYPES
from freecad_bearings.core.result.support import Candidate
from freecad_bearings.gui.assets import tr
from freecad_bearings.gui.widgets.basics import Message, column, icon, ink, row, tip, words
from freecad_bearings.gui.widgets.bearing_card import life_text
from freecad_bearings.gui.widgets.bearing_form import type_choices
from freecad_bearings.gui.widgets.fields import CheckField, ChoiceField
from freecad_bearings.gui.widgets.units import Units

Qt = QtCore.Qt
_ROOT = QtCore.QModelIndex()
_LEFT, _RIGHT, _TOP, _MIDDLE = 0x1, 0x2, 0x20, 0x80
_CELL_MARGINS = 7


class Entry(NamedTuple):
    designation: str
    type: str
    bore_mm: float
    outside_mm: float
    width_mm: float
    mass_kg: float
    C_N: float
    life_h: float | None = None
    passed: bool | None = None  # None where the bearing was not judged
    reason: str = ""
    solved: bool = True

    @classmethod
    def of_bearing(cls, b: Bearing) -> "Entry":
        return cls(b.designation, b.type, b.bore, b.outside, b.width, b.mass_kg, b.C)

    @classmethod
    def of_candidate(cls, c: Candidate) -> "Entry":
        sizes = (c.bore_mm, c.outside_mm, c.width_mm, c.mass_kg, c.C_N)
        return cls(c.order_as, c.type, *sizes, c.life_h, c.passed, c.reason, c.solved)


class _Model(QtCore.QAbstractTableModel):
    def __init__(self, names: Sequence[str], units: Units) -> None:
        super().__init__()
        self.names, self.units, self.entries = names, units, list[Entry]()
        self._titles = {
            "designation": tr("Bearing"),
            "life_h": tr("Life"),
            "mass_kg": tr("Mass"),
            "bore_mm": "d",
            "outside_mm": "D",
            "width_mm": "B",
            "C_N": "C",
        }

    def rowCount(self, parent: QtCore.QModelIndex = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.entries)

    def columnCount(self, _parent: QtCore.QModelIndex = _ROOT) -> int:
        return len(self.names)

    def headerData(self, section: int, orientation: Any, role: int = Qt.DisplayRole) -> str | None:
        if role != Qt.DisplayRole or orientation != Qt.Horizontal:
            return None
        name = self.names[section]
        return f"{self._titles[name]}\n{self.units.symbol(name.partition('_')[2])}"

    def data(self, index: QtCore.QModelIndex, role: int = Qt.DisplayRole) -> Any:
        entry, name = self.entries[index.row()], self.names[index.column()]
        if role == Qt.DisplayRole:
            return self._text(entry, name)
        if role == Qt.TextAlignmentRole:  # as a number: PySide's versions do not agree on flags here
            return (_RIGHT if "_" in name else _LEFT) | (_TOP if entry.reason else _MIDDLE)
        if role == Qt.ToolTipRole:
            return tip(f"{entry.designation}: {self.units.words(entry.reason)}" if entry.reason else entry.designation)
        return None

    def _text(self, entry: Entry, name: str) -> str:
        value, dimension = getattr(entry, name), name.partition("_")[2]
        if name == "life_h":
            figure = life_text(value, self.units).removesuffix("h").rstrip()
            return f"≈ {figure}" if not entry.solved and figure[0].isdigit() else figure
        if dimension:
            return self.units.number(value, dimension, 4 if dimension == "mm" else 3)
        return str(value)


class _Table(QtGui.QTableView):
    """A candidate's verdict is a second line right across its row, since no column would have room for it."""

    def paintEvent(self, event: QtGui.QPaintEvent) -> None:
        super().paintEvent(event)
        model, view, line = self.model(), self.viewport(), self.fontMetrics().height()
        painter, chosen = QtGui.QPainter(view), {index.row() for index in self.selectionModel().selectedRows()}
        for index in range(max(self.rowAt(0), 0), len(model.entries)):
            entry, bottom = model.entries[index], self.rowViewportPosition(index) + self.rowHeight(index)
            if entry.passed is None or bottom - self.rowHeight(index) > view.height():
                break
            box = QtCore.QRect(line + 5, bottom - line - 3, view.width() - line - 7, line)
            icon("mark-passed" if entry.passed else "mark-error").paint(painter, 3, box.top() + 1, line - 2, line - 2)
            colour = self.palette().color(QtGui.QPalette.HighlightedText if index in chosen else QtGui.QPalette.Text)
            colour.setAlphaF(0.75)
            painter.setPen(colour)
            text = self.fontMetrics().elidedText(self.second_line(entry), Qt.ElideRight, box.width())
            painter.drawText(box, _LEFT | _MIDDLE, text)
            painter.setPen(ink(self, 0.2))
            painter.drawLine(0, bottom - 1, view.width(), bottom - 1)
        painter.end()

    def second_line(self, entry: Entry) -> str:
        """It starts with the designation where that is too long for its column."""
        reason = _brief(self.model().units.words(entry.reason))
        is_cut = self.fontMetrics().horizontalAdvance(entry.designation) > self.columnWidth(0) - _CELL_MARGINS
        return f"{entry.designation}: {reason}" if is_cut else reason


def _brief(reason: str) -> str:
    """The mark says that it passes, so the line is left for why another came first."""
    rest = reason.partition(", but ")[2] if reason.startswith(("Meets", "Passes")) else ""
    return rest[:1].upper() + rest[1:] or reason


class BearingList(QtGui.QWidget):
    """It starts in the order given. `chosen` carries the designation of a row that the user moves to."""

    chosen = QtCore.Signal(str)

    def __init__(self, units: Units, judged: bool) -> None:
        super().__init__()
        sizes = ("outside_mm", "width_mm")
        names = ("life_h", "C_N", "bore_mm", *sizes, "mass_kg") if judged else ("bore_mm", *sizes, "C_N", "mass_kg")
        self.model, self._is_judged = _Model(("designation", *names), units), judged
        self._entries: Sequence[Entry] = ()
        self.current: str | None = None
        self.search, self.about = QtGui.QLineEdit(), Message()
        self.search.setPlaceholderText(tr("Filter by designation"))
        self.kind = ChoiceField([(None, tr("All types")), *type_choices()])
        self.passing = CheckField(tr("Only passing"))
        self.table = self._new_table()
        column(self, row(self.search, self.passing if judged else self.kind), self.table, self.about)
        header = self.table.horizontalHeader()
        for signal in (self.search.textChanged, self.kind.edited, self.passing.edited, header.sortIndicatorChanged):
            signal.connect(lambda *_: self._refill())
        self._selection = self.table.selectionModel()
        self._selection.selectionChanged.connect(lambda *_: self._moved())

    def show_entries(self, entries: Sequence[Entry], current: str | None = None) -> None:
        self._entries, self.current = entries, current
        self._refill()
        has_one_bore = len({round(entry.bore_mm) for entry in entries}) == 1
        self.table.setColumnHidden(self.model.names.index("bore_mm"), self._is_judged and has_one_bore)
        for place in range(1, len(self.model.names)):  # the first takes what is left
            self.table.resizeColumnToContents(place)
        self._explain()

    def _new_table(self) -> QtGui.QTableView:
        table = _Table()
        table.setModel(self.model)
        table.setSelectionBehavior(QtGui.QAbstractItemView.SelectRows)
        table.setSelectionMode(QtGui.QAbstractItemView.SingleSelection)
        table.setHorizontalScrollMode(QtGui.QAbstractItemView.ScrollPerPixel)
        table.setStyleSheet("QHeaderView::section { padding: 1px 2px }")
        table.setWordWrap(False)
        table.setTabKeyNavigation(False)
        table.verticalHeader().hide()
        line = self.fontMetrics().height()
        table.verticalHeader().setDefaultSectionSize((1 + self._is_judged) * line + 6)
        table.setMinimumHeight((8 if self._is_judged else 16) * line)
        table.setShowGrid(not self._is_judged)
        table.setHorizontalScrollBarPolicy(Qt.ScrollBarAlwaysOff)
        header = table.horizontalHeader()
        header.setHighlightSections(False)
        header.setMinimumSectionSize(line)
        header.setSectionResizeMode(0, QtGui.QHeaderView.Stretch)
        header.setResizeContentsPrecision(100)
        header.setSortIndicator(-1, Qt.AscendingOrder)
        header.sectionClicked.connect(lambda _: header.setSortIndicatorShown(True))
        return table

    def _refill(self) -> None:
        wanted, kind, header = lookup_key(self.search.text()), self.kind.value, self.table.horizontalHeader()
        entries = [
            entry
            for entry in self._entries
            if kind in (None, entry.type) and (entry.passed or not self.passing.value)
            if not wanted or wanted in lookup_key(entry.designation)
        ]
        if 0 <= header.sortIndicatorSection() < len(self.model.names):
            name = self.model.names[header.sortIndicatorSection()]
            entries.sort(
                key=lambda entry: getattr(entry, name) or 0, reverse=header.sortIndicatorOrder() == Qt.DescendingOrder
            )
        self.model.beginResetModel()
        self.model.entries = entries
        self.model.endResetModel()
        if (
            line := next((i for i, entry in enumerate(entries) if entry.designation == self.current), None)
        ) is not None:
            self.table.selectRow(line)

    def _moved(self) -> None:
        for index in self._selection.selectedRows():
            if (designation := self.model.entries[index.row()].designation) != self.current:
                self.current = designation
                self._explain()
                self.chosen.emit(designation)

    def _explain(self) -> None:
        entry = next((entry for entry in self._entries if entry.designation == self.current), None)
        if entry is None or entry.passed is None:
            self.about.say("")
        else:
            text = f"{words(TYPES[entry.type].label)}. {self.model.units.words(entry.reason)}"
            self.about.say(text, "passed" if entry.passed else "error")
