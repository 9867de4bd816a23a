"""Numbers with units, as people read and type them.

A dimension is named by the ending of its keys in the design file, which is also the unit that values are stored in.
"""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from freecad_bearings.core.errors import InputError
from freecad_bearings.gui.assets import tr

_POUND, _POUND_FORCE, _INCH = 0.45359237, 4.4482216152605, 25.4
_GAP = "\u00a0"


class Unit(NamedTuple):
    size: float
    zero: float = 0.0


def _sizes(sizes: Mapping[str, float]) -> dict[str, Unit]:
    return {symbol: Unit(size) for symbol, size in sizes.items()}


_PSI = _POUND_FORCE / _INCH**2
_LENGTHS = {"mm": 1, "µm": 1e-3, "cm": 10, "m": 1000, "in": _INCH, '"': _INCH, "ft": 12 * _INCH, "thou": _INCH / 1000}
_MOMENTS = {"N·m": 1, "N·mm": 1e-3, "kN·m": 1000, "lbf·in": _POUND_FORCE * 0.0254, "lbf·ft": _POUND_FORCE * 0.3048}

# The first of each is the metric one.
_UNITS: dict[str, dict[str, Unit]] = {
    "mm": _sizes(_LENGTHS),
    "um": _sizes({"µm": 1} | {symbol: 1000 * size for symbol, size in _LENGTHS.items()}),
    "N": _sizes({"N": 1, "kN": 1000, "lbf": _POUND_FORCE, "kgf": 9.80665}),
    "Nm": _sizes(_MOMENTS),
    "MPa": _sizes({"MPa": 1, "N/mm²": 1, "GPa": 1000, "psi": _PSI, "ksi": 1000 * _PSI}),
    "kg": _sizes({"kg": 1, "g": 1e-3, "t": 1000, "lb": _POUND}),
    "kg_m3": _sizes({"kg/m³": 1, "g/cm³": 1000, "lb/in³": _POUND / 0.0254**3}),
    "kW": _sizes({"kW": 1, "W": 1e-3, "hp": 0.550 * 0.3048 * _POUND_FORCE}),
    "C": {"°C": Unit(1), "°F": Unit(5 / 9, -160 / 9)},
    "K": _sizes({"K": 1, "°C": 1, "°F": 5 / 9}),
    "deg": _sizes({"°": 1, "deg": 1, "rad": 180 / math.pi}),
    "mrad": _sizes({"mrad": 1, "°": 1000 * math.pi / 180, "'": 1000 * math.pi / 180 / 60}),
    "rpm": _sizes({"r/min": 1, "rpm": 1, "1/min": 1, "Hz": 60}),
    "h": _sizes({"h": 1}),
    "mm2_s": _sizes({"mm²/s": 1, "cSt": 1}),
    "percent": _sizes({"%": 1}),
    "": _sizes({"": 1}),
}
IMPERIAL = {
    "mm": "in",
    "um": "thou",
    "N": "lbf",
    "Nm": "lbf·in",
    "MPa": "ksi",
    "kg": "lb",
    "kg_m3": "lb/in³",
    "kW": "hp",
    "C": "°F",
    "K": "°F",
}


def dimension_of(path: str) -> str:
    """Of a key such as "gear.module_mm" or "force_N.2"."""
    name = re.sub(r"\.\d+$", "", path)
    return next((dimension for dimension in _UNITS if name.endswith(f"_{dimension}")), "")


@dataclass(frozen=True)
class Units:
    """The user's unit for each dimension, where it is not the metric one, and the decimal point."""

    chosen: Mapping[str, str] = field(default_factory=dict)
    point: str = "."

    def symbol(self, dimension: str) -> str:
        return self.chosen.get(dimension) or next(iter(_UNITS[dimension]))

    def number(self, value: float, dimension: str = "", digits: int = 7) -> str:
        """In the user's unit, without its symbol. `parse` reads it back."""
        unit = _UNITS[dimension][self.symbol(dimension)]
        shown = float(f"{round((value - unit.zero) / unit.size, 12):.{digits}g}") + 0.0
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
        """Comma and point are both decimal marks. Where one might also group thousands, nothing is guessed."""
        typed = " ".join(text.replace("−", "-").split()).replace("1/min", "rpm")
        found = re.fullmatch(r"([-+]?) ?([\d.,][\d ./,]*(?:[eE][-+]?\d+)?) ?(\D.*)?", typed)
        if not found:
            raise InputError(tr("“{text}” is not a number.").format(text=text.strip()))
        sign, digits, symbol = found.groups()
        unit = _unit_named(symbol or self.symbol(dimension), dimension)
        value = (-1 if sign == "-" else 1) * self._magnitude(digits.strip()) * unit.size + unit.zero
        if not math.isfinite(value):
            raise InputError(tr("“{text}” is too large.").format(text=text.strip()))
        return float(f"{value:.14g}") + 0.0  # 3 in is 76.2 mm, not 76.19999999999999

    def _magnitude(self, text: str) -> float:
        if fraction := re.fullmatch(r"(?:(\d+) )?(\d+)/(0*[1-9]\d*)", text):
            return float(fraction[1] or 0) + float(fraction[2]) / float(fraction[3])
        if re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", text) and self.point not in text:
            small, large = text[:-4] + self.point + text[-3:], text[:-4] + text[-3:]
            message = tr("“{text}” could mean {small} or {large}. Type one of these.")
            raise InputError(message.format(text=text, small=small, large=large))
        if plain := re.fullmatch(r"(\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d+)?", text):
            return float(plain[0].replace(",", "."))
        if grouped := re.fullmatch(r"([1-9]\d{0,2}([ .,])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d*))?", text):
            return float(f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}")
        raise InputError(tr("“{text}” is not a number.").format(text=text))


def _unit_named(symbol: str, dimension: str) -> Unit:
    known = _UNITS[dimension]
    # "mN" and "Mm" are real units that are not on offer; so letter case counts wherever there is an m at the start.
    for name, unit in known.items():
        typed, own = _keyboard(symbol), _keyboard(name)
        if typed == own or (typed.lower() == own.lower() and not typed.lower().startswith("m")):
            return unit
    if not dimension:
        raise InputError(tr("This number has no unit."))
    raise InputError(tr("“{unit}” is no unit for this. Use {known}.").format(unit=symbol, known=", ".join(known)))


def _keyboard(symbol: str) -> str:
    plain = symbol.translate(str.maketrans("µμ²³", "uu23", " ·*^"))
    return plain.removeprefix("°") or plain
