"""The form of a catalogue bearing that stands on its own."""

from collections.abc import Mapping
from typing import Any

from freecad_bearings.core.catalogue.catalogue import Catalogue
from freecad_bearings.core.design.keys import Key
from freecad_bearings.gui.assets import tr
from freecad_bearings.gui.widgets.basics import label
from freecad_bearings.gui.widgets.bearing_form import described
from freecad_bearings.gui.widgets.bearing_list import BearingList, Entry
from freecad_bearings.gui.widgets.fields import TextField
from freecad_bearings.gui.widgets.form import Form
from freecad_bearings.gui.widgets.units import Units


class CatalogueForm(Form):
    def __init__(self, units: Units, catalogue: Catalogue) -> None:
        super().__init__([Key("envelope", "boolean", "")], units)
        self._catalogue, self._about, self.list = catalogue, label(wrap=True), BearingList(units, judged=False)
        field = TextField(lambda text: catalogue.find(text.strip(), tr("Unknown")).designation)
        self.add("designation", tr("Designation"), field, tr("With a suffix if you like, such as 6205-2RS C3"))
        self.add_row("about", "", self._about)
        self.add_row("list", "", self.list)
        ways = [("+x", tr("Towards +x")), ("-x", tr("Towards −x"))]
        self.choice("facing", tr("Takes thrust"), tr("Turns a one-way bearing round"), choices=ways)
        self.check(
            "envelope", tr("Plain envelope"), tr("A plain ring in place of rings and elements, for large assemblies")
        )
        self.list.chosen.connect(self._choose)

    def load(self, values: Mapping[str, Any], expressions: Mapping[str, str] | None = None) -> None:
        super().load(values, expressions)
        self.list.show_entries(
            [Entry.of_bearing(bearing) for bearing in self._catalogue.bearings], values["designation"]
        )
        self.list.setEnabled("designation" not in self.expressions)

    def arrange(self) -> None:
        name = self.values["designation"]
        self._about.setText(described(self._catalogue.find(name), self.units) if self._catalogue.row(name) else "")

    def _choose(self, designation: str) -> None:
        self.change({"designation": designation})
