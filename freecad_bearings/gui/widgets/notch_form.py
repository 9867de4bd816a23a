"""The shaft's notches in a table, and below it the sizes of the one that is marked."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from PySide import QtCore, QtGui

from freecad_bearings.core.design import keys
from freecad_bearings.core.design.keys.shaft import NOTCH_SIZES
from freecad_bearings.gui.assets import tr
from freecad_bearings.gui.widgets.basics import icon, words
from freecad_bearings.gui.widgets.form import Form
from freecad_bearings.gui.widgets.notch_safety import safety_text
from freecad_bearings.gui.widgets.units import Units, dimension_of

_OF_EVERY_NOTCH = ("roughness_um", "strengthening_factor")


class NotchRow(NamedTuple):
    kind: str
    x_mm: float
    source: str  # drawn, assumed, added or lost
    measured: Mapping[str, Any]
    own: Mapping[str, Any]
    calculated: Mapping[str, Any]  # the sizes that the proof took
    safeties: tuple[float, ...] = ()  # against fatigue and against yield
    margin: float = math.inf  # the lesser of those, each over what is required


class NotchTable(QtGui.QTableWidget):
    def __init__(self, units: Units) -> None:
        super().__init__(0, 5)
        self._units = units
        self.setHorizontalHeaderLabels(
            [tr("Notch"), f"x, {units.symbol('mm')}", tr("Fatigue"), tr("Yield"), tr("Sizes")]
        )
        self.setStyleSheet("QHeaderView::section { padding: 1px 2px }")
        self.setSelectionBehavior(QtGui.QAbstractItemView.SelectRows)
        self.setSelectionMode(QtGui.QAbstractItemView.SingleSelection)
        self.setEditTriggers(QtGui.QAbstractItemView.NoEditTriggers)
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        self.horizontalHeader().setSectionResizeMode(QtGui.QHeaderView.ResizeToContents)
        self.horizontalHeader().setSectionResizeMode(4, QtGui.QHeaderView.Stretch)
        self.horizontalHeader().setHighlightSections(False)
        self.setHorizontalScrollBarPolicy(QtCore.Qt.ScrollBarAlwaysOff)
        self.setFixedHeight(9 * self.verticalHeader().defaultSectionSize())

    def show_notches(self, notches: Sequence[NotchRow]) -> None:
        sources = {"assumed": tr("Assumed"), "added": tr("Added"), "lost": tr("Lost")}
        self.setRowCount(len(notches))
        for line, notch in enumerate(notches):
            safeties = [safety_text(safety, self._units) for safety in notch.safeties] or ["–", "–"]
            drawn = tr("Changed") if notch.own else tr("Assumed") if notch.calculated.get("assumed") else tr("As drawn")
            texts = (words(notch.kind), self._units.number(notch.x_mm, "mm", 4), *safeties)
            for place, text in enumerate((*texts, sources.get(notch.source, drawn))):
                self.setItem(line, place, QtGui.QTableWidgetItem(text))
            if notch.safeties:
                self.item(line, 0).setIcon(icon("mark-passed" if notch.margin >= 1 else "mark-error"))


class SizesForm(Form):
    """An empty field shows in grey what counts in its place."""

    def __init__(self, units: Units) -> None:
        super().__init__(keys.NOTCH.keys, units)
        self.add_rest("kind", "x_mm", "diameter_mm", "strengthening_factor")
        self.number("strengthening_factor", hint=tr("KV of a rolled, peened or hardened notch"))

    def show_notch(self, notch: NotchRow | None) -> None:
        self.load(notch.own if notch else {})
        for name in self.fields:
            self.show_rows(
                bool(notch and (name in (*NOTCH_SIZES[notch.kind], *_OF_EVERY_NOTCH) or name in notch.own)), name
            )
        if notch:
            self.show_fallbacks(notch)

    def show_fallbacks(self, notch: NotchRow) -> None:
        for name, field in self.fields.items():
            drawn = notch.measured.get(name)
            size = drawn or (None if name in notch.own else notch.calculated.get(name))
            text = self.units.number(size, dimension_of(name), 4) if size else ""
            text = tr("{size}, assumed").format(size=text) if text and not drawn else text
            field.setPlaceholderText(text or ("" if dimension_of(name) else self.units.number(1)))


class NewNotchForm(Form):
    def __init__(self, units: Units, length: float) -> None:
        super().__init__(keys.NOTCH.keys, units)
        self.choice("kind", choices=[(kind, words(kind)) for kind in NOTCH_SIZES if kind != "shoulder"])
        self.number("x_mm", tr("Middle at x"), low=0, high=length + 1e-6)
        self.number("depth_mm", required=True, low=1e-6)
        self.number("hole_mm", required=True)
        self.load(
            {
                "kind": "keyway",
                "x_mm": length / 2,
                "depth_mm": units.usual(1, 0.04, "mm"),
                "hole_mm": units.usual(4, 0.125, "mm"),
            }
        )

    def arrange(self) -> None:
        for name in ("depth_mm", "hole_mm"):
            self.show_rows(name in self.needed(), name)

    def needed(self) -> dict[str, float]:
        """The sizes that cannot be assumed."""
        kind = self.values["kind"]
        name = "hole_mm" if kind == "cross_hole" else "depth_mm"
        return {name: self.values[name]} if kind in ("cross_hole", "undercut", "groove", "ring_groove") else {}
