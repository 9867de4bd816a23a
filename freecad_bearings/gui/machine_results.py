"""Feeds the results window's list of a machine's shafts, and follows the clicks on it."""

from collections.abc import Callable
from functools import partial

import FreeCADGui as Gui

from freecad_bearings import document as bearings
from freecad_bearings.core import InputError
from freecad_bearings.core.machine.result import MachineResult
from freecad_bearings.document.properties.kinds import Object, members_of, name_of
from freecad_bearings.document.properties.machine import analyses_in, machine_of, shaft_names
from freecad_bearings.document.properties.part_links import PARTS, read_links
from freecad_bearings.document.reading.measured_shaft import shaft_link
from freecad_bearings.gui import context
from freecad_bearings.gui.command_names import run_command
from freecad_bearings.gui.outcome import Outcome
from freecad_bearings.gui.widgets.machine_results import MachineView
from freecad_bearings.gui.widgets.units import Units


class MachineResults:
    def __init__(self, redraw: Callable[[], None]) -> None:
        self.view = MachineView(self.show_weakest, partial(run_command, "Report"))
        self.view.chosen.connect(self.show_shaft)
        self.view.hide()
        self._redraw = redraw
        self._result: MachineResult | None = None

    def refresh(self, analysis: Object, outcome: Outcome | None, units: Units) -> None:
        """There is no verdict on the machine while any shaft that the power reaches has none."""
        machine, self._result = machine_of(analysis) if analysis else None, None
        if machine and outcome and not outcome.is_stale:
            try:
                self._result = bearings.calculate_machine(machine)
            except InputError as error:
                if outcome.result:
                    self.view.show_reason(units.words(error.args[0]))
                    return
            else:
                self.view.show_machine(self._result, shaft_names(analyses_in(machine))[analysis], units)
                self.view.buttons.setVisible(not Gui.Control.activeDialog())
        self.view.setVisible(self._result is not None)

    def show_shaft(self, label: str) -> Object | None:
        machine = machine_of(context.current_analysis())
        names = shaft_names(analyses_in(machine)) if machine else {}
        analysis = next((item for item, name in names.items() if name == label), None)
        if analysis:
            Gui.Selection.clearSelection()
            context.use(analysis)
            self._redraw()
        return analysis

    def show_weakest(self) -> None:
        """Brings up its shaft's results, and lights the part in the tree and the 3D view."""
        part = self._result.weakest if self._result else None
        analysis = self.show_shaft(part.shaft) if part else None
        if not (part and analysis):
            return
        members = [item for item in members_of(analysis) if part.kind != "notch" and name_of(item) == part.name]
        places = [
            link[:2] for item in members if not getattr(item, "HidesPart", False) for link in read_links(item, PARTS)
        ]
        own = shaft_link(analysis)  # an object that holds the shaft as well would light up whole
        lit = [*((item, "") for item in members), *(place for place in places if place != own)]
        for owner, path in dict.fromkeys(lit or filter(None, [own])):
            Gui.Selection.addSelection(owner, path)
