"""The results of an analysis: verdict, bearings, findings, diagrams and the shaft's own checks."""

from collections.abc import Callable, Sequence
from typing import Any

from PySide import QtCore, QtGui

from freecad_bearings.core.result.result import Finding, Result
from freecad_bearings.core.result.shaft import ShaftResult
from freecad_bearings.gui.assets import tr
from freecad_bearings.gui.widgets.basics import Fold, Message, column, label
from freecad_bearings.gui.widgets.bearing_card import BearingCard, life_text
from freecad_bearings.gui.widgets.diagrams import Diagrams
from freecad_bearings.gui.widgets.units import Units


class Stack(QtGui.QWidget):
    """Like widgets, one under another. They are used again, since building them anew would slow typing."""

    def __init__(self, make: Callable[[], QtGui.QWidget]) -> None:
        super().__init__()
        self._make, self._all, self._column = make, list[Any](), column(self)
        self.shown: list[Any] = []

    def resize_to(self, count: int) -> list[Any]:
        while len(self._all) < count:
            self._all.append(self._make())
            self._column.addWidget(self._all[-1])
        for index, widget in enumerate(self._all):
            widget.setVisible(index < count)
        self.shown = self._all[:count]
        return self.shown


def verdict_of(result: Result) -> tuple[str, str]:
    """The sentence and its level."""
    errors = {finding.code for finding in result.findings if finding.level == "error"}
    if errors == {"no_bearing"}:
        return tr("The bearings are still to be selected."), "note"
    if errors:
        return tr("Not every requirement is met."), "error"
    if any(finding.level == "warning" for finding in result.findings):
        return tr("All requirements are met, with warnings."), "warning"
    return tr("All requirements are met."), "passed"


def shaft_lines(result: Result, shaft: ShaftResult, units: Units) -> list[tuple[str, str]]:
    def at(text: str, x: float) -> str:
        return tr("{value} at x = {x}").format(value=text, x=units.text(x, "mm"))

    def against(value: float, limit: float, dimension: str) -> str:
        return tr("{value}, limit {limit}").format(
            value=units.text(value, dimension), limit=units.text(limit, dimension)
        )

    safety = units.text(shaft.yield_safety) if shaft.yield_strength_MPa else tr("Choose a shaft steel")
    speeds = "; ".join(units.number(speed, "rpm", 3) for speed in shaft.critical_speeds_rpm)
    lines = [
        (tr("Stress"), at(units.text(shaft.max_stress_MPa, "MPa"), shaft.peak_stress.x_mm)),
        (tr("Safety against yield"), safety),
        (tr("Deflection"), at(units.text(1000 * shaft.max_deflection_mm, "um"), shaft.max_deflection_x_mm)),
        (tr("Twist"), units.text(shaft.twist_deg, "deg")),
        (tr("Critical speeds"), f"{speeds}\u00a0{units.symbol('rpm')}" if speeds else "–"),
        (tr("Mass"), units.text(shaft.mass_kg, "kg")),
    ]
    for gear in shaft.gears:
        deflection = against(1000 * gear.deflection_mm, 1000 * gear.deflection_limit_mm, "um")
        lines.append(
            (tr("Slope at {gear}").format(gear=gear.name), against(gear.slope_mrad, gear.slope_limit_mrad, "mrad"))
        )
        lines.append((tr("Deflection at {gear}").format(gear=gear.name), deflection))
    return [*lines, (tr("Life of all bearings"), life_text(result.system_life_h, units))]


class _Figure(QtGui.QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.title, self.figure = label(wrap=True), label(wrap=True)
        layout = QtGui.QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.title, 4, QtCore.Qt.AlignTop)
        layout.addWidget(self.figure, 5, QtCore.Qt.AlignTop)


class ResultsView(QtGui.QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.verdict, self.body = Message(bold=True), QtGui.QWidget()
        self.cards, self.problems, self.notes = Stack(BearingCard), Stack(Message), Stack(Message)
        self.diagrams, self.figures, self.assumptions = Diagrams(), Stack(_Figure), label(wrap=True)
        checks = QtGui.QWidget()
        column(checks, self.figures, label(tr("The stress is nominal. Shaft fatigue is not checked."), wrap=True))
        self._of_shaft = (Fold(tr("Diagrams"), self.diagrams, True), Fold(tr("Shaft"), checks, True))
        self._problems_fold, self._notes_fold = Fold("", self.problems, True), Fold("", self.notes)
        assumed = Fold(tr("Assumptions and estimates"), self.assumptions)
        self._steps = label(wrap=True)
        column(self.body, self.cards, self._steps, self._problems_fold, self._notes_fold, *self._of_shaft, assumed)
        self._fading = QtGui.QGraphicsOpacityEffect(self.body)
        self._fading.setOpacity(0.4)
        self.body.setGraphicsEffect(self._fading)
        self.column = column(self, self.verdict, self.body, margin=6)
        self.column.addStretch()

    def show_result(self, result: Result, units: Units, notes: Sequence[str] = ()) -> None:
        """`notes` are further assumptions."""
        if result.shaft and not result.design.loads and not result.design.options.self_weight:
            self.show_reason(tr("Now add the loads: click a face, then Add force, Add gear or Add pulley."), "note")
            return
        self.verdict.say(*verdict_of(result))
        for card, support in zip(self.cards.resize_to(len(result.supports)), result.supports, strict=True):
            card.show_support(support, units)
        self._steps.setText(_which_steps(result, units))
        self._steps.setVisible(len(result.design.operation.duty) > 1)
        findings = [finding for finding in result.findings if finding.code != "no_bearing"]
        _list(self._problems_fold, tr("Findings"), [finding for finding in findings if finding.level != "note"])
        _list(self._notes_fold, tr("Notes"), [finding for finding in findings if finding.level == "note"])
        for fold in self._of_shaft:
            fold.setVisible(result.shaft is not None)
        if result.shaft:
            self.diagrams.show_result(result, result.shaft, units)
            lines = shaft_lines(result, result.shaft, units)
            for widget, (title, figure) in zip(self.figures.resize_to(len(lines)), lines, strict=True):
                widget.title.setText(title)
                widget.figure.setText(figure)
        self.assumptions.setText("\n".join(f"• {text}" for text in (*notes, *result.assumptions)))
        self._grey(False)
        self.body.show()

    def show_reason(self, text: str, level: str, greyed: bool = False) -> None:
        """Says why there is no result. `greyed` leaves the last one faintly in place, for a half-typed number."""
        self.verdict.say(text, level)
        self._grey(True)
        self.body.setVisible(greyed and not self.body.isHidden())

    def _grey(self, greyed: bool) -> None:
        self.body.setEnabled(not greyed)
        self._fading.setEnabled(greyed)  # some themes show disabled text like any other


def _which_steps(result: Result, units: Units) -> str:
    text = tr("Fr and Fa are of the most damaging duty step.")
    if result.shaft:
        factor = units.number(result.shaft.load_factor)
        text += " " + tr("The shaft is shown under {factor} × the loads.").format(factor=factor)
    return text


def _list(fold: Fold, title: str, findings: Sequence[Finding]) -> None:
    fold.set_title(f"{title} ({len(findings)})")
    fold.setVisible(bool(findings))
    for message, finding in zip(fold.body.resize_to(len(findings)), findings, strict=True):
        message.say(finding.message, finding.level)
