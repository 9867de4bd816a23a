"""The panel that shows a sized shaft. The document changes only with OK."""

from collections.abc import Iterator, Sequence

from PySide import QtCore, QtGui

from freecad_bearings.core import InputError, Result
from freecad_bearings.core.design.model import Section, Shaft
from freecad_bearings.core.shaft.loads import shaft_mass_kg
from freecad_bearings.document.commands import sizing
from freecad_bearings.document.properties.kinds import Object, name_of
from freecad_bearings.document.properties.sizing_record import Fixed
from freecad_bearings.document.reading.updating import updated_study
from freecad_bearings.gui import dialogs, live, preferences
from freecad_bearings.gui.assets import tr
from freecad_bearings.gui.panels.panel import Panel
from freecad_bearings.gui.plain_words import message_of
from freecad_bearings.gui.widgets.basics import Message, button, column, label
from freecad_bearings.gui.widgets.sizing_view import SizingView

_OF_SIZING = (
    "no_reserve",
    "end_plate_needed",
    "teeth_on_shaft",
    "above_critical_speed",
)  # the notes that bear on pressing OK


class SizingPanel(Panel):
    def __init__(self, analysis: Object) -> None:
        """Raises InputError where nothing will do, unless freeing a diameter might help."""
        super().__init__(analysis, analysis, tr("Size shaft"), "size", QtGui.QWidget())
        self.units = preferences.units()
        self.view, self.summary, self.remarks = SizingView(self.units), label(wrap=True, bold=True), Message()
        self.free = button(tr("Free all diameters"), lambda: self._size([]))
        column(self.body, self.summary, self.view, self.free, self.remarks)
        self.proposal = self._proposed(None)
        if not (self.proposal.result.sizing or self.proposal.fixed):
            raise InputError(self.proposal.result.findings[0].message)
        self._show()
        # The table is still closing its editor.
        self.view.fixed.connect(lambda x, diameter: QtCore.QTimer.singleShot(0, lambda: self._fix(x, diameter)))
        self.view.refused.connect(self.message.say)

    def objects(self) -> list[Object]:
        return [self.analysis, *self.analysis.OutList]

    def problem(self) -> str:
        result = self.proposal.result
        return "" if result.sizing else str(self.units.words(result.findings[0].message))

    def accept(self) -> bool:
        if not self.problem():
            self.before_change()
            try:
                # The property editor may have changed a load meanwhile.
                if not sizing.is_current(self.analysis, self.proposal):
                    self._size(self.proposal.fixed)
                    self.message.say(tr("The design has changed, so it was sized again."), "warning")
                    return False
                with live.monitor().paused(), dialogs.busy():
                    sizing.accept(self.analysis, self.proposal)
            except InputError as error:
                self.message.say(message_of(error))
                return False
        return super().accept()

    def _proposed(self, fixed: Sequence[Fixed] | None) -> sizing.Proposal:
        with live.monitor().paused(), dialogs.progress(tr("Sizing the shaft…")) as progress:
            return sizing.propose(self.analysis, fixed, progress)

    def _fix(self, x: float, diameter: float | None) -> None:
        if Panel.shown is self:
            step = next(step for step in self.view.steps if step.fixed_at_mm == x)
            others = [
                fix for fix in self.proposal.fixed if fix.x_mm != x and not step.start_mm < fix.x_mm < step.end_mm
            ]
            self._size([*others, Fixed(x, diameter)] if diameter else others)

    def _size(self, fixed: Sequence[Fixed]) -> None:
        """A fixed diameter with which nothing will do is not taken."""
        refusal = ""
        try:
            proposal = self._proposed(fixed)
            if proposal.result.sizing or fixed == self.proposal.fixed or not self.proposal.result.sizing:
                self.proposal = proposal
            else:
                refusal = self.units.words(proposal.result.findings[0].message)
        except InputError as error:
            refusal = message_of(error)
        except dialogs.Cancelled:
            pass
        self._show()
        self.message.say(refusal or self.problem())

    def _show(self) -> None:
        result, study = self.proposal.result, updated_study(self.analysis)
        self.free.setVisible(bool(self.proposal.fixed))
        self.view.setVisible(result.sizing is not None)
        self.message.say(self.problem())
        if result.sizing is None or study.shaft is None:
            self.summary.setText("")
            self.remarks.say("")
            return
        old = () if study.is_line else study.shaft.sections
        self.view.show_steps(result.sizing.steps, old, [fix.x_mm for fix in self.proposal.fixed])
        self.summary.setText(" · ".join(self._changes(result, study.bearings, old)))
        findings = [f for f in result.findings if f.level != "note" or f.code in _OF_SIZING]
        lines = [*self.proposal.losses, *(self.units.words(finding.message) for finding in findings)]
        is_grave = self.proposal.losses or any(finding.level != "note" for finding in findings)
        self.remarks.say("\n".join(lines), "warning" if is_grave else "note")

    def _changes(self, result: Result, members: Sequence[Object], old: Sequence[Section]) -> Iterator[str]:
        assert result.shaft and result.design.shaft
        for member, support in zip(members, result.supports, strict=True):
            was = member.PartNumber if old and member.PartNumber != support.order_as else ""
            yield f"{name_of(member)}: {was} → {support.order_as}" if was else f"{name_of(member)}: {support.order_as}"
        mass = self.units.text(result.shaft.mass_kg, "kg")
        before = self.units.text(shaft_mass_kg(Shaft(tuple(old), result.design.shaft.material)), "kg")
        yield f"{before} → {mass}" if old and before != mass else mass
