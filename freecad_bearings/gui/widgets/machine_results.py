"""The head of the results window for a machine: one verdict, a line for each shaft, and the way to the weakest part."""

from collections.abc import Callable

from PySide import QtCore, QtGui

from freecad_bearings.core.machine.result import MachineResult
from freecad_bearings.gui.assets import tr
from freecad_bearings.gui.widgets.basics import Message, button, column, icon, label, row, tip
from freecad_bearings.gui.widgets.units import Units


class MachineView(QtGui.QWidget):
    """`chosen` carries the label of the shaft that was clicked."""

    chosen = QtCore.Signal(str)

    def __init__(self, show_weakest: Callable[[], None], report: Callable[[], None]) -> None:
        super().__init__()
        self.verdict, self.own, self.weakest = Message(bold=True), Message(), label(wrap=True)
        self.table = QtGui.QTreeWidget()
        self.table.setRootIsDecorated(False)
        self.table.setTextElideMode(QtCore.Qt.ElideMiddle)
        self.table.setVerticalScrollBarPolicy(QtCore.Qt.ScrollBarAlwaysOff)
        self.table.setHorizontalScrollBarPolicy(QtCore.Qt.ScrollBarAlwaysOff)
        self.table.setColumnCount(4)
        header = self.table.header()
        header.setStretchLastSection(False)
        header.setMinimumSectionSize(20)
        header.setSectionResizeMode(QtGui.QHeaderView.ResizeToContents)
        header.setSectionResizeMode(0, QtGui.QHeaderView.Stretch)
        self.table.itemClicked.connect(lambda entry, _: self.chosen.emit(entry.text(0)))
        self.lead = button(tr("Show weakest"), show_weakest, "results")
        self.report = button(tr("Report…"), report, "report")
        self.heading, rule = label(wrap=True, bold=True), QtGui.QFrame()
        rule.setFrameShape(QtGui.QFrame.HLine)
        rule.setFrameShadow(QtGui.QFrame.Sunken)
        self.buttons = row(self.lead, self.report)
        column(self, self.verdict, self.own, self.table, self.weakest, self.buttons, rule, self.heading)

    def show_machine(self, machine: MachineResult, current: str, units: Units) -> None:
        warned = any(finding.level == "warning" for finding in machine.findings)
        level = "error" if not machine.passed else "warning" if warned else "passed"
        self.verdict.say(tr("The machine: {verdict}").format(verdict=machine.headline), level)
        self.own.say("\n".join(units.words(finding.message) for finding in machine.own_findings), "warning")
        self.table.setHeaderLabels([tr("Shaft"), units.symbol("rpm"), tr("Life, h"), tr("Safety")])
        self.table.headerItem().setToolTip(2, tip(tr("The shortest of its bearings' lives")))
        self.table.headerItem().setToolTip(3, tip(tr("Against fatigue")))
        self.table.clear()
        for shaft in machine.shafts:
            figures = ((abs(shaft.speed_rpm), 4), (shaft.shortest_life_h, 3), (shaft.fatigue_safety, 3))
            entry = QtGui.QTreeWidgetItem(self.table, [shaft.label, *(_short(*figure, units) for figure in figures)])
            levels = {finding.level for finding in shaft.result.findings}
            entry.setIcon(0, icon("mark-" + next((one for one in ("error", "warning") if one in levels), "passed")))
            entry.setToolTip(0, tip(f"{shaft.label}: {shaft.result.headline}"))
            for place in (1, 2, 3):
                entry.setTextAlignment(place, QtCore.Qt.AlignRight | QtCore.Qt.AlignVCenter)
            entry.setSelected(shaft.label == current)
        lines = self.table.sizeHintForRow(0) * len(machine.shafts)
        self.table.setFixedHeight(self.table.header().sizeHint().height() + lines + 2 * self.table.frameWidth() + 2)
        part = machine.weakest
        text = tr("Weakest: on {shaft}, {part}.").format(shaft=part.shaft, part=units.words(part.text)) if part else ""
        self.weakest.setText(text)
        self.lead.setEnabled(part is not None)
        self.heading.setText(current)
        self._show_figures(True)

    def show_reason(self, text: str) -> None:
        self.verdict.say(tr("The machine has no verdict yet."), "note")
        self.own.say(text, "note")
        self._show_figures(False)
        self.show()

    def _show_figures(self, shown: bool) -> None:
        for widget in (self.table, self.weakest, self.buttons, self.heading):
            widget.setVisible(shown)


def _short(value: float | None, digits: int, units: Units) -> str:
    return "> 10⁷" if value and value > 1e7 else units.text(value, "", digits)
