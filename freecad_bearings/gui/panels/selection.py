"""The panel that ranks the candidates for each seat. The one that is clicked goes on the shaft, until OK or Cancel."""

from PySide import QtGui

from freecad_bearings import document as bearings
from freecad_bearings.core import InputError, Result
from freecad_bearings.core.catalogue.types import TYPES
from freecad_bearings.core.result.support import SupportResult
from freecad_bearings.document.commands.choosing import set_selected
from freecad_bearings.document.properties.kinds import Object, name_of
from freecad_bearings.document.reading.updating import updated_study
from freecad_bearings.gui import arrangement, dialogs, live, preferences
from freecad_bearings.gui.assets import tr
from freecad_bearings.gui.panels.panel import Panel
from freecad_bearings.gui.plain_words import message_of
from freecad_bearings.gui.refusals import explained
from freecad_bearings.gui.widgets.basics import Message, button, column, icon, label, no_shortcut, row, tip
from freecad_bearings.gui.widgets.bearing_form import housed_choices, type_choices
from freecad_bearings.gui.widgets.bearing_list import BearingList, Entry
from freecad_bearings.gui.widgets.fields import ChoiceField


class SelectionPanel(Panel):
    def __init__(self, analysis: Object) -> None:
        super().__init__(analysis, analysis, tr("Select bearings"), "select", QtGui.QWidget())
        self._members = updated_study(analysis).bearings
        self._ranked: dict[int, tuple[SupportResult, str]] = {}  # with the message, where none fits
        self.tabs, self.advice = QtGui.QTabBar(), Message()
        self.list = BearingList(preferences.units(), judged=True)
        self.resize = button("", self._resize_seat, "resize")
        self.tabs.setExpanding(False)
        for _ in self._members:
            self.tabs.addTab("")
        self.changes = label(wrap=True)
        column(self.body, self._choices_for_all(), self.tabs, self.advice, self.resize, self.changes, self.list)
        self._select()
        self.tabs.currentChanged.connect(lambda _: self._show_seat())
        self.list.chosen.connect(self._preview)

    def objects(self) -> list[Object]:
        return [self.analysis, *self._members]

    def needsFullSpace(self) -> bool:
        """FreeCAD asks; the list takes what height there is."""
        return True

    def _choices_for_all(self) -> QtGui.QWidget:
        is_pair = self.analysis.Shaft and len(self._members) == 2
        self._pair = sorted(self._members, key=lambda item: item.Position.Value) if is_pair else []
        types = [(name, text) for name, text in type_choices() if not (self.analysis.Shaft and TYPES[name].is_thrust)]
        kinds = [(None, tr("Any type")), *housed_choices(), *types]
        kind = arrangement.kind_of_all(self._members)
        self.kind = ChoiceField(kinds if kind in dict(kinds) else [(kind, tr("As set at each")), *kinds])
        self.kind.set_value(kind)
        self.kind.setToolTip(tip(tr("For every seat. A bearing's own panel limits that one alone.")))
        self.kind.edited.connect(self._limit)
        self.arrangement = ChoiceField()
        if not self._pair:
            return self.kind
        first, second = (tr("{0} locates, {1} floats").format(*map(name_of, self._pair[::way])) for way in (1, -1))
        texts = (first, second, tr("Back to back (O)"), tr("Face to face (X)"))
        self.arrangement.set_choices(zip(arrangement.ARRANGEMENTS, texts, strict=True))
        self.arrangement.set_value(arrangement.arrangement_of(self._pair))
        self.arrangement.edited.connect(self._arrange)
        return row(self.kind, self.arrangement)

    def _limit(self) -> None:
        if self.kind.value == arrangement.MIXED:
            return
        self.before_change()
        arrangement.limit_all(self._members, self.kind.value)
        is_opposed = self.arrangement.value in ("back to back", "face to face")
        if self._pair and arrangement.needs_a_partner(self.kind.value) and not is_opposed:
            self.arrangement.set_value("face to face")  # which the shaft's own shoulders hold
        self._arrange()

    def _arrange(self) -> None:
        self.before_change()
        if self.arrangement.value:
            arrangement.arrange(self._pair, self.arrangement.value)
        self.list.show_entries([])  # should selection fail, what was ranked before no longer holds
        with explained():
            self._select()
        self.after_change(at_once=True)
        self._name_tabs()

    def _select(self) -> None:
        self._ranked = {}
        self._rank()
        self.tabs.setCurrentIndex(next((i for i, (_, why) in self._ranked.items() if why), self.tabs.currentIndex()))
        self._show_seat()

    def _rank(self, own_choice: Object | None = None) -> None:
        """Selection leaves the user's own choice alone; its rivals are ranked only when asked for."""
        with live.monitor().paused(), dialogs.progress(tr("Selecting bearings…")) as progress:
            asked = [own_choice] if own_choice else []
            result = bearings.select_bearings(self.analysis, progress, apply=not asked, reconsider=asked)
        for index, support in enumerate(result.supports):
            why = _why_none_fits(result, support)
            if self._members[index] == own_choice or (not asked and (support.candidates or why)):
                self._ranked[index] = (support, why)

    def _show_seat(self) -> None:
        index = self.tabs.currentIndex()
        member = self._members[index]
        if index not in self._ranked and not member.UseOwnData:
            with explained():
                self._rank(member)
        support, why = self._ranked.get(index, (None, ""))
        self.list.show_entries(
            [Entry.of_candidate(one) for one in support.candidates] if support else [], member.PartNumber
        )
        if why:
            self.advice.say(preferences.units().words(why))
        elif member.Selected:
            self.advice.say("")
        else:
            self.advice.say(
                tr("{name} keeps the bearing that you named, unless you click another.").format(name=name_of(member)),
                "note",
            )
        self._suggested = support.suggested_bearing if support else None
        self.resize.setText(no_shortcut(tr("Resize the seat for a {bearing}").format(bearing=self._suggested)))
        self._offer_resizing(member)
        self._name_tabs()

    def _offer_resizing(self, member: Object) -> None:
        changes, obstacle = [], ""
        if self._suggested and bearings.parametric_shaft_of(self.analysis):
            try:
                changes = bearings.seat_changes(member, self._suggested).changes
            except InputError as error:
                obstacle = message_of(error)
        self.resize.setVisible(bool(changes))
        self.changes.setText(obstacle or "\n".join(changes))
        self.changes.setVisible(bool(self.changes.text()))

    def _name_tabs(self) -> None:
        for index, member in enumerate(self._members):
            self.tabs.setTabText(index, no_shortcut(f"{name_of(member)}: {member.PartNumber or '–'}"))
            self.tabs.setTabIcon(index, icon("mark-passed" if member.Passed else "mark-error"))
            self.tabs.setTabToolTip(index, tip(member.Status))

    def _preview(self, designation: str) -> None:
        index = self.tabs.currentIndex()
        self.before_change()
        member, (support, _) = self._members[index], self._ranked[index]
        if support.data and designation == support.order_as:
            set_selected(member, support.data.designation)  # selection's own choice stays open to the next selection
        else:
            asked_class = bearings.values_of(member).get("clearance") or ""  # that stays a key of its own
            bearings.apply_candidate(member, designation.removesuffix(asked_class).rstrip(" /-"), recompute=False)
        # The other seats were ranked with another bearing on this one.
        self._ranked = {index: self._ranked[index]}
        self.after_change(at_once=True)
        self._name_tabs()

    def _resize_seat(self) -> None:
        self.before_change()
        with explained():
            bearings.resize_seat(self._members[self.tabs.currentIndex()], self._suggested)
            set_selected(self._members[self.tabs.currentIndex()], self._suggested)
            self._select()
        self.after_change()


def _why_none_fits(result: Result, support: SupportResult) -> str:
    found = [finding for finding in result.findings if finding.code == "no_bearing_fits"]
    # A pair has one finding, under the name of its first bearing.
    own = [finding for finding in found if finding.support == support.name]
    return next((finding.message for finding in own or (found if support.suggested_bearing else ())), "")
