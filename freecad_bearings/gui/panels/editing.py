"""Opens the panel that belongs to an object."""

from collections.abc import Callable

from freecad_bearings.document.properties import kinds
from freecad_bearings.document.properties.kinds import Object
from freecad_bearings.gui.assets import tr
from freecad_bearings.gui.panels.catalogue import CataloguePanel
from freecad_bearings.gui.panels.inputs import BearingPanel, LoadPanel, OperationPanel, ShaftPanel
from freecad_bearings.gui.panels.machine import MachinePanel
from freecad_bearings.gui.panels.panel import Panel
from freecad_bearings.gui.undo_steps import one_step

_PANELS: dict[str | None, Callable[[Object], Panel]] = {
    kinds.ANALYSIS: OperationPanel,
    kinds.BEARING: BearingPanel,
    kinds.LOAD: LoadPanel,
    kinds.SHAFT: ShaftPanel,
    kinds.MACHINE: MachinePanel,
    kinds.CATALOGUE_BEARING: CataloguePanel,
}


def edit(item: Object) -> None:
    if kinds.kind_of(item) == kinds.FITTINGS:  # they follow the table of their shaft
        item = item.Shaft
        kinds.require(item, kinds.SHAFT)
    with one_step(item.Document, tr("Edit {name}").format(name=item.Label), stays_open=True):
        item.Document.recompute()
        show_panel(item)


def show_panel(item: Object) -> None:
    """Within a step that stays open."""
    _PANELS[kinds.kind_of(item)](item).show()
