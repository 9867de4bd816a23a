"""The form of a parametric shaft."""

from collections.abc import Mapping
from typing import Any

from freecad_bearings.core.design import keys
from freecad_bearings.core.design.keys import Key
from freecad_bearings.core.design.model import Section
from freecad_bearings.gui.assets import tr
from freecad_bearings.gui.widgets.basics import label
from freecad_bearings.gui.widgets.form import Form
from freecad_bearings.gui.widgets.sketch import ShaftSketch
from freecad_bearings.gui.widgets.table import Column, NumberTable, Row
from freecad_bearings.gui.widgets.units import Units


class ShaftForm(Form):
    """Its one key is `sections`. The path of a cell's expression is like "sections.0.length_mm"."""

    def __init__(self, units: Units) -> None:
        super().__init__(keys.SHAFT.keys, units)
        self.sketch = ShaftSketch()
        self.table = NumberTable(_columns(), units, lambda before: _plain_copy(before, units), least=1)
        self.add_row("sketch", "", self.sketch)
        self.add_row("buttons", "", self.table.buttons)  # above it, or they would move away under the pointer
        self.add("sections", tr("Sections"), self.table)
        self.add_row(
            "hint", "", label(tr("One row for each step, from left to right. Only length and Ø are needed."), wrap=True)
        )
        self.table.currentCellChanged.connect(lambda *_: self.arrange())
        self.sketch.picked.connect(lambda index: self.table.setCurrentCell(index, max(self.table.currentColumn(), 0)))

    def load(self, values: Mapping[str, Any], expressions: Mapping[str, str] | None = None) -> None:
        cells = {tuple(path.split(".")[1:]): text for path, text in (expressions or {}).items()}
        self.table.expressions = {(int(index), name): text for (index, name), text in cells.items()}
        super().load(values, expressions)

    def show_driven(self, values: Mapping[str, Any]) -> None:
        self.table.show_driven(values["sections"])
        self.arrange()

    def arrange(self) -> None:
        sections = [
            Section(
                row["length_mm"],
                row["diameter_mm"],
                row.get("end_diameter_mm") or row["diameter_mm"],
                row.get("bore_mm", 0.0),
            )
            for row in self.table.value
        ]
        self.sketch.show_sections(sections, self.table.currentRow())


def _columns() -> list[Column]:
    own = {key.name: key for key in keys.SECTION.keys if key.required}
    titles = {
        "length_mm": (tr("Length"), tr("Along the axis")),
        "diameter_mm": (tr("Ø"), tr("The diameter; of a cone, at its start")),
        "chamfer_mm": (tr("Chamfer"), tr("45° on the step's outer corners")),
        "fillet_mm": (tr("Fillet"), tr("The radius between the step and a shoulder beside it")),
        "keyway_mm": (tr("Keyway"), tr("The length of a standard keyway in the middle of the step")),
        "groove_mm": (tr("Groove"), tr("From the shoulder to a standard retaining-ring groove: the bearing's width")),
        "undercut_mm": (tr("Undercut"), tr("The radius of a standard undercut in place of the fillet")),
        "thread_mm": (tr("Pitch"), tr("Of a metric thread all along the step")),
        "keyway_from_mm": (tr("Keyway at"), tr("From the shoulder to the keyway, unless that is in the middle")),
        "second_keyway_mm": (tr("Keyway 2"), tr("The length of a keyway opposite the first")),
        "bore_mm": (tr("Bore"), tr("The inside diameter of a hollow step")),
        "end_diameter_mm": (tr("End Ø"), tr("Makes the step a cone")),
    }
    return [Column(own.get(name, Key(name, "number", "", low=0, high=1e5)), *texts) for name, texts in titles.items()]


def _plain_copy(before: Row | None, units: Units) -> Row:
    size = units.usual(20, 1, "mm")
    row = before or {"diameter_mm": size}
    return {"length_mm": size, "diameter_mm": row.get("end_diameter_mm") or row["diameter_mm"]}
