"""The panel of a catalogue bearing that stands on its own."""

from collections.abc import Mapping
from typing import Any

from freecad_bearings import document as bearings
from freecad_bearings.document.properties.kinds import Object, assign
from freecad_bearings.gui import preferences
from freecad_bearings.gui.assets import tr
from freecad_bearings.gui.panels.inputs import FormPanel
from freecad_bearings.gui.widgets.catalogue_form import CatalogueForm
from freecad_bearings.gui.widgets.form import Values

_PROPERTIES = {"designation": "Designation", "facing": "Facing", "envelope": "Envelope"}


class CataloguePanel(FormPanel):
    def __init__(self, item: Object) -> None:
        form = CatalogueForm(preferences.units(), bearings.catalogue_of(item))
        super().__init__(item, None, tr("Catalogue bearing"), "catalogue", form)

    def read(self) -> Values:
        return {key: getattr(self.item, name) for key, name in _PROPERTIES.items()}

    def write(self, changes: Mapping[str, Any]) -> None:
        for key, value in changes.items():
            assign(self.item, _PROPERTIES[key], value)

    def paths(self) -> dict[str, str]:
        return {name: key for key, name in _PROPERTIES.items()}
