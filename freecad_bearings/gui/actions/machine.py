"""The command that reads a whole machine."""

import FreeCAD as App

from freecad_bearings import document as bearings
from freecad_bearings.document.properties.machine import analyses_in, machines
from freecad_bearings.gui import context, dialogs, preferences
from freecad_bearings.gui.assets import tr
from freecad_bearings.gui.panels.editing import show_panel
from freecad_bearings.gui.undo_steps import one_step


def read() -> None:
    document = App.ActiveDocument
    before, is_new = bearings.analyses(document), not machines(document)
    with one_step(document, tr("Read the machine"), stays_open=True):
        with dialogs.progress(tr("Reading the machine…")) as progress:
            drive = _picked_solid() if is_new else None
            machine = bearings.read_machine(document, drive, progress, preferences.catalogue() if is_new else None)
        usual = preferences.new_operation()
        steel = usual.pop("material", None)
        for analysis in analyses_in(machine):
            if steel and analysis not in before and "material" not in bearings.values_of(analysis):
                bearings.set_values(analysis, {"material": steel}, recompute=False)
        if is_new:  # the power is left for the user to type
            own = bearings.values_of(bearings.analysis_of(machine.Inlet))
            bearings.set_machine(machine, {key: own.get(key) or value for key, value in usual.items() if value})
        show_panel(machine)


def _picked_solid() -> context.Pick | None:
    """A whole assembly that is selected does not say which shaft is driven."""
    for root, path in context.picks():
        if root.getSubObject(path, retType=1).getLinkedObject(True).isDerivedFrom("Part::Feature"):
            return root, path
    return None
