"""Numbers with units, as people read and type them.

A dimension is named by the ending of its keys in the design file, which is also the unit that values are stored in.
"""

import math
from dataclasses import dataclass, field

from freecad_bearings.core.errors import InputError
from freecad_bearings.core.units import UNITS, US, System, Unit, converted, dimension_of, symbol_in, unit_named
from freecad_bearings.core.wording import in_units
from freecad_bearings.gui.assets import tr
from freecad_bearings.gui.widgets.typed_numbers import evaluate

__all__ = ["IMPERIAL", "Units", "dimension_of", "usual_speed"]

IMPERIAL = dict(US)
_GAP = "\u00a0"


@dataclass(frozen=True)
class Units:
    """The user's unit for each dimension, where it is not the metric one, and the decimal point."""

    chosen: System = field(default_factory=dict)
    point: str = "."

    @property
    def is_us(self) -> bool:
        return "N" in self.chosen

    @property
    def system(self) -> System:
        """For sentences and the report, which know only these two."""
        return US if self.is_us else {}

    def symbol(self, dimension: str) -> str:
        return symbol_in(self.chosen, dimension)

    def usual(self, metric: float, us: float, dimension: str) -> float:
        """A default that is round in the user's units. `us` is in the US unit, and the answer in the metric one."""
        return _stored(us, UNITS[dimension][symbol_in(US, dimension)]) if self.is_us else float(metric)

    def words(self, sentence: str) -> str:
        """A sentence of the core, with its figures in these units."""
        return in_units(sentence, self.system)

    def number(self, value: float, dimension: str = "", digits: int = 7) -> str:
        """In the user's unit, without its symbol. `parse` reads it back."""
        shown = float(f"{round(converted(value, dimension, self.chosen), 12):.{digits}g}") + 0.0
        if math.isinf(shown):
            return "∞"
        text = f"{shown:,.12f}".replace(",", _GAP if abs(shown) >= 10_000 else "")
        whole, _, decimals = text.partition(".")
        decimals = decimals[: digits if abs(shown) >= 1 else None].rstrip("0")
        return f"{whole}{self.point}{decimals}" if decimals else whole

    def text(self, value: float | None, dimension: str = "", digits: int = 3) -> str:
        """A rounded figure with its unit."""
        if value is None:
            return "–"
        symbol = self.symbol(dimension)
        return self.number(value, dimension, digits) + (symbol if symbol in ("", "°") else _GAP + symbol)

    def parse(self, text: str, dimension: str = "") -> float:
        def convert(number: float, symbol: str) -> float:
            unit = _unit_named(symbol, dimension)
            return converted(number * unit.size + unit.zero, dimension, self.chosen)

        return _stored(evaluate(text, self.point, convert), UNITS[dimension][self.symbol(dimension)])


def usual_speed(units: Units) -> float:
    """Of a four-pole motor on the mains."""
    return units.usual(1450, 1750, "rpm")


def _stored(number: float, unit: Unit) -> float:
    return float(f"{round(number * unit.size + unit.zero, 12):.14g}") + 0.0  # 3 in is 76.2 mm, not 76.19999999999999


def _unit_named(symbol: str, dimension: str) -> Unit:
    if unit := unit_named(symbol, dimension):
        return unit
    if not dimension:
        raise InputError(tr("This number has no unit."))
    known = ", ".join(UNITS[dimension])
    raise InputError(tr("“{unit}” is no unit for this. Use {known}.").format(unit=symbol, known=known))
