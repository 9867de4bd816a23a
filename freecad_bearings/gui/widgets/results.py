"""The results of an analysis: verdict, bearings, findings, diagrams and the shaft's own checks."""

import math
from collections.abc import Callable, Sequence
from typing import Any

from PySide import QtCore, QtGui

from freecad_bearings.core.result.fatigue import NotchResult
from freecad_bearings.core.result.result import Finding, Result
from freecad_bearings.core.result.shaft import ShaftResult
from freecad_bearings.gui.assets import tr
from freecad_bearings.gui.widgets.basics import Fold, Message, column, label
from freecad_bearings.gui.widgets.bearing_card import BearingCard, life_text
from freecad_bearings.gui.widgets.diagrams import Diagrams
from freecad_bearings.gui.widgets.notch_safety import against_required, notch_name, safety_text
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
    has_warnings = any(finding.level == "warning" for finding in result.findings)
    return result.headline, "error" if errors else "warning" if has_warnings else "passed"


def _safety_lines(shaft: ShaftResult, units: Units) -> list[tuple[str, str]]:
    proof = shaft.proof

    def line(notch: NotchResult, safety: float, required: float) -> str:
        if math.isinf(safety):
            return tr("no such stress")
        return tr("{safety}, {notch} at x = {x}").format(
            safety=against_required(safety, required, units),
            notch=notch_name(notch),
            x=units.text(notch.x_mm, "mm", 4),
        )

    tired = min(proof.notches, key=lambda notch: notch.fatigue_safety)
    strained = min(proof.notches, key=lambda notch: notch.peak_safety)
    lines = [
        (tr("Safety against fatigue"), line(tired, tired.fatigue_safety, proof.required_fatigue_safety)),
        (tr("Safety against yield"), line(strained, strained.peak_safety, proof.required_peak_safety)),
    ]
    if proof.metal.guessed == "steel":
        lines.append((tr("Steel"), tr("not chosen; an ordinary one is assumed")))
    for joint in shaft.connections:
        if joint.safety is not None:
            title = tr("Key of {load}") if joint.kind == "key" else tr("Press fit of {load}")
            text = tr("safety {safety}, as assumed") if joint.assumed else tr("safety {safety}")
            lines.append((title.format(load=joint.load), text.format(safety=safety_text(joint.safety, units))))
    return lines


def shaft_lines(result: Result, shaft: ShaftResult, units: Units) -> list[tuple[str, str]]:
    def at(text: str, x: float) -> str:
        return tr("{value} at x = {x}").format(value=text, x=units.text(x, "mm"))

    def against(value: float, limit: float, dimension: str) -> str:
        return tr("{value}, limit {limit}").format(
            value=units.text(value, dimension), limit=units.text(limit, dimension)
        )

    speeds = "; ".join(units.number(speed, "rpm", 3) for speed in shaft.critical_speeds_rpm)
    lines = [
        *_safety_lines(shaft, units),
        (tr("Nominal stress"), at(units.text(shaft.max_stress_MPa, "MPa"), shaft.peak_stress.x_mm)),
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
        self._of_shaft = (Fold(tr("Diagrams"), self.diagrams, True), Fold(tr("Shaft"), self.figures, True))
        self._problems_fold, self._notes_fold = Fold("", self.problems, True), Fold("", self.notes)
        assumed = Fold(tr("Assumptions and estimates"), self.assumptions)
        self._steps, self.not_checked = label(wrap=True), label(wrap=True)
        folds = (self._problems_fold, self._notes_fold, *self._of_shaft, assumed)
        column(self.body, self.not_checked, self.cards, self._steps, *folds)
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
        self.not_checked.setText(tr("Not checked: {subjects}.").format(subjects="; ".join(result.not_checked)))
        self.not_checked.setVisible(bool(result.not_checked) and self.verdict.level != "note")
        for card, support in zip(self.cards.resize_to(len(result.supports)), result.supports, strict=True):
            card.show_support(support, units)
        self._steps.setText(_which_steps(result, units))
        self._steps.setVisible(len(result.design.operation.duty) > 1)
        findings = [finding for finding in result.findings if finding.code != "no_bearing"]
        _list(self._problems_fold, tr("Findings"), [finding for finding in findings if finding.level != "note"], units)
        _list(self._notes_fold, tr("Notes"), [finding for finding in findings if finding.level == "note"], units)
        for fold in self._of_shaft:
            fold.setVisible(result.shaft is not None)
        if result.shaft:
            self.diagrams.show_result(result, result.shaft, units)
            lines = shaft_lines(result, result.shaft, units)
            for widget, (title, figure) in zip(self.figures.resize_to(len(lines)), lines, strict=True):
                widget.title.setText(title)
                widget.figure.setText(figure)
        self.assumptions.setText("\n".join(f"• {units.words(text)}" for text in (*notes, *result.assumptions)))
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


def _list(fold: Fold, title: str, findings: Sequence[Finding], units: Units) -> None:
    fold.set_title(f"{title} ({len(findings)})")
    fold.setVisible(bool(findings))
    for message, finding in zip(fold.body.resize_to(len(findings)), findings, strict=True):
        message.say(units.words(finding.message), finding.level)
