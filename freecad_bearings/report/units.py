"""The units that a report is shown in. Sections write metric figures and name their unit; this converts them."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar

from freecad_bearings.core.units import METRIC, UNITS, System, converted, symbol_in

_SYSTEM: ContextVar[System] = ContextVar("system", default=METRIC)
_DIMENSIONS = {symbol_in(METRIC, dimension): dimension for dimension in UNITS}
# Units that only a worked line has, as powers of others
_DERIVED = {
    "mm²": ("{}²", {"mm": 2}),
    "mm³": ("{}³", {"mm": 3}),
    "mm⁻¹": ("{}⁻¹", {"mm": -1}),
    "µm/MPa": ("{}/{}", {"µm": 1, "MPa": -1}),
    "W/K": ("{}/{}", {"W": 1, "K": -1}),
}


@contextmanager
def shown_in(system: System) -> Iterator[None]:
    """Must last until the figures are drawn."""
    token = _SYSTEM.set(system)
    try:
        yield
    finally:
        _SYSTEM.reset(token)


def system() -> System:
    return _SYSTEM.get()


def symbol(unit: str) -> str:
    """What stands for a metric unit."""
    if unit in _DERIVED:
        return _DERIVED[unit][0].format(*map(symbol, _DERIVED[unit][1]))
    return symbol_in(system(), _DIMENSIONS[unit]) if unit in _DIMENSIONS else unit


def length_in_words() -> str:
    """For a sentence, in which "in in" would not read."""
    return "inches" if system() else "mm"


def changes(unit: str) -> bool:
    return symbol(unit) != unit


def shown(value: float, unit: str) -> float:
    if unit in _DERIVED:
        for base, power in _DERIVED[unit][1].items():
            value *= shown(1.0, base) ** power
        return value
    return converted(value, _DIMENSIONS.get(unit, ""), system())


def titled(title: str) -> tuple[str, str]:
    """From "Length, mm" to the title as shown, and the metric unit that it ends in."""
    name, comma, unit = title.rpartition(", ")
    return (name + comma + symbol(unit), unit) if comma and changes(unit) else (title, "")


class Measured(float):
    """A formula's operand that knows its metric unit."""

    unit: str

    def __new__(cls, value: float, unit: str) -> "Measured":
        self = super().__new__(cls, value)
        self.unit = unit
        return self


def measured(unit: str, values: Mapping[str, float | None]) -> dict[str, float | str | None]:
    return {name: None if value is None else Measured(value, unit) for name, value in values.items()}
