"""The panel that lists the shaft's notches with their safeties, and lets the user override or add one."""

from collections.abc import Mapping
from typing import Any

from PySide import QtGui

from freecad_bearings import document as bearings
from freecad_bearings.core.design.keys.shaft import NOTCH_SIZES
from freecad_bearings.core.errors import InputError
from freecad_bearings.core.result.fatigue import NotchResult, Proof
from freecad_bearings.document.properties.kinds import Object
from freecad_bearings.gui import dialogs, preferences
from freecad_bearings.gui.assets import tr
from freecad_bearings.gui.outcome import outcome_of
from freecad_bearings.gui.panels.panel import Panel
from freecad_bearings.gui.plain_words import message_of
from freecad_bearings.gui.refusals import explained
from freecad_bearings.gui.widgets.basics import button, column, label, row
from freecad_bearings.gui.widgets.notch_form import NewNotchForm, NotchRow, NotchTable, SizesForm
from freecad_bearings.gui.widgets.sketch import ShaftSketch

_SAME_PLACE = 0.5  # mm


class NotchPanel(Panel):
    def __init__(self, analysis: Object) -> None:
        super().__init__(analysis, analysis, tr("Notches"), "notch", QtGui.QWidget())
        shaft, units = bearings.shaft_of(analysis), preferences.units()
        if shaft is None:
            raise InputError(tr("{name} has no shaft, and so no notches.").format(name=analysis.Label))
        self._shaft, self._refusal, self.rows = shaft, "", list[NotchRow]()
        self.sketch, self.table, self.sizes = ShaftSketch(), NotchTable(units), SizesForm(units)
        self.add, self.reset = button(tr("Add a notch…"), self._add), button(tr("Reset"), self._reset)
        hint = label(tr("What you type counts in place of the grey figure. The solid stays as it is."), wrap=True)
        column(self.body, self.sketch, self.table, row(self.add, self.reset), self.sizes, hint)
        self._list()
        self._mark(min(self.rows, key=lambda notch: notch.margin, default=None))
        self.table.currentCellChanged.connect(lambda *_: self._show_marked())
        self.sketch.clicked_at.connect(lambda x: self._mark(self._nearest(x)))
        self.sizes.edited.connect(self._take)

    def problem(self) -> str:
        return self.sizes.problem() or self._refusal

    def _marked(self) -> NotchRow | None:
        return self.rows[self.table.currentRow()] if 0 <= self.table.currentRow() < len(self.rows) else None

    def _nearest(self, x: float, kind: str | None = None) -> NotchRow | None:
        return min(self.rows, key=lambda notch: (notch.kind != kind, abs(notch.x_mm - x)), default=None)

    def _list(self) -> None:
        self.rows = notch_rows(self.analysis)
        self.table.show_notches(self.rows)

    def _mark(self, notch: NotchRow | None, keep_typing: bool = False) -> None:
        self.table.blockSignals(True)
        self.table.setCurrentCell(self.rows.index(notch) if notch else -1, 0)
        self.table.blockSignals(False)
        if notch and keep_typing:
            self.sizes.show_fallbacks(notch)
            self._offer_reset(notch)
        else:
            self._show_marked()

    def _show_marked(self) -> None:
        notch, had_problem, self._refusal = self._marked(), self.problem(), ""
        self.sizes.show_notch(notch)
        self.sketch.show_sections(self._shaft.sections, -1, notch.x_mm if notch else None)
        self._offer_reset(notch)
        if had_problem:
            self.show_results()

    def _offer_reset(self, notch: NotchRow | None) -> None:
        is_users = notch is not None and notch.source in ("added", "lost")
        self.reset.setText(tr("Remove") if is_users else tr("Reset"))
        self.reset.setEnabled(is_users or bool(notch and notch.own))

    def _take(self, _changes: Mapping[str, Any]) -> None:
        notch, self._refusal = self._marked(), ""
        if notch and not self.sizes.problem():
            self.before_change()
            try:
                bearings.set_notch(self.analysis, notch.kind, notch.x_mm, recompute=False, **self.sizes.values)
                self._list()
                self._mark(self._nearest(notch.x_mm, notch.kind), keep_typing=True)
            except InputError as error:
                self._refusal = message_of(error)
        self.after_change()

    def _add(self) -> None:
        form = NewNotchForm(preferences.units(), self._shaft.length)
        with explained():
            dialogs.ask(tr("Add a notch"), tr("For one that the solid does not show."), form, form.problem)
            kind, x, sizes = form.values["kind"], form.values["x_mm"], form.needed()
            self.before_change()
            bearings.set_notch(self.analysis, kind, x, False, **sizes)
            self._changed(kind, x)

    def _reset(self) -> None:
        if notch := self._marked():
            with explained():
                self.before_change()
                bearings.reset_notch(self.analysis, notch.kind, notch.x_mm, recompute=False)
                self._changed(notch.kind, notch.x_mm)

    def _changed(self, kind: str, x: float) -> None:
        self._list()
        self._mark(self._nearest(x, kind))
        self.after_change(at_once=True)


def notch_rows(analysis: Object) -> list[NotchRow]:
    """Those of the model and the user's, and those that the proof has assumed."""
    result = outcome_of(analysis).result
    proof = result.shaft.proof if result and result.shaft else None
    proved = [notch for notch in (proof.notches if proof else ()) if notch.kind in NOTCH_SIZES]
    rows, left = [], list(proved)
    for listed in bearings.notches_of(analysis):
        source = "lost" if listed.is_lost else "added" if listed.measured is None else "drawn"
        alike = [] if listed.is_lost else [notch for notch in left if notch.kind == listed.kind]
        near = [n for n in alike if n.site.start - _SAME_PLACE <= listed.x_mm <= n.site.end + _SAME_PLACE]
        found = min(near, key=lambda notch: abs(notch.x_mm - listed.x_mm), default=None)
        left = [notch for notch in left if notch is not found]
        rows.append(
            _judged(NotchRow(listed.kind, listed.x_mm, source, listed.measured or {}, listed.own, {}), found, proof)
        )
    rows += [_judged(NotchRow(notch.kind, notch.x_mm, "assumed", {}, {}, {}), notch, proof) for notch in left]
    return sorted(rows, key=lambda notch: (notch.x_mm, notch.kind))


def _judged(notch: NotchRow, proved: NotchResult | None, proof: Proof | None) -> NotchRow:
    if proved is None or proof is None:
        return notch
    safeties = (proved.fatigue_safety, proved.peak_safety)
    return notch._replace(calculated=proved.to_dict(), safeties=safeties, margin=proof.margin(proved))
