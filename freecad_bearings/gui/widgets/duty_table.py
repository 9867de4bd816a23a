"""The steps of a duty cycle, with a column of factors for each load."""

from collections.abc import Mapping, Sequence
from typing import Any

from freecad_bearings.core.design import keys
from freecad_bearings.gui.assets import tr
from freecad_bearings.gui.widgets.table import Column, NumberTable, Row
from freecad_bearings.gui.widgets.units import Units

_LONGEST_TITLE = 12


class DutyTable(NumberTable):
    def __init__(self, units: Units, has_shaft: bool, loads: Sequence[str]) -> None:
        own = {key.name: key for key in keys.DUTY_STEP.keys}
        self._loads = {f"loads.{index}": name for index, name in enumerate(dict.fromkeys(loads))}
        hint = tr("A further factor on {name} alone. 0 switches it off.")
        columns = [
            Column(
                own["time_share"], tr("Time"), tr("The step's share of the time. The shares are scaled to add up to 1.")
            ),
            Column(own["load_factor"], tr("Load ×"), tr("On every load but weight, unbalance and a belt's pull")),
            Column(own["speed_rpm"], tr("Speed"), tr("Negative turns left-handed about x")),
            *(
                Column(own["loads"].keys[0]._replace(name=path), f"{name[:_LONGEST_TITLE]} ×", hint.format(name=name))
                for path, name in self._loads.items()
            ),
            Column(own["temperature_C"], tr("Temp."), tr("Temperature")),
            Column(own["viscosity_mm2_s"], tr("Viscosity"), tr("At the operating temperature")),
        ]
        if not has_shaft:
            columns[2:2] = [Column(own["radial_N"], tr("Radial"), ""), Column(own["axial_N"], tr("Axial"), "")]
        super().__init__(columns, units, _next_step, least=0)

    @property
    def value(self) -> list[Any]:
        steps = []
        for row in self.rows:
            factors = {name: row[path] for path, name in self._loads.items() if path in row}
            step = {name: number for name, number in row.items() if name not in self._loads}
            steps.append({**step, "loads": factors} if factors else step)
        return steps

    def set_value(self, rows: Sequence[Mapping[str, Any]] | None) -> None:
        super().set_value([self._flat(step) for step in rows or ()])

    def _flat(self, step: Mapping[str, Any]) -> Row:
        factors = step.get("loads", {})
        row = {name: number for name, number in step.items() if name != "loads"}
        return row | {path: factors[name] for path, name in self._loads.items() if name in factors}


def _next_step(before: Row | None) -> Row:
    return {"time_share": before["time_share"] if before else 1.0}
