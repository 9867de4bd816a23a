"""Units of measure. A dimension is named by the ending of its keys, which is also the unit that values are held in."""

import math
import re
from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

from freecad_bearings.core.errors import InputError

_POUND, _POUND_FORCE, _INCH = 0.45359237, 4.4482216152605, 25.4
_PSI = _POUND_FORCE / _INCH**2
_HORSEPOWER = 0.550 * 0.3048 * _POUND_FORCE  # kW


class Unit(NamedTuple):
    size: float
    zero: float = 0.0


def _sizes(sizes: Mapping[str, float], scale: float = 1.0) -> dict[str, Unit]:
    return {symbol: Unit(size * scale) for symbol, size in sizes.items()}


_LENGTHS = {"mm": 1, "µm": 1e-3, "cm": 10, "m": 1000, "in": _INCH, '"': _INCH, "ft": 12 * _INCH, "thou": _INCH / 1000}
_FORCES = {"N": 1, "kN": 1000, "daN": 10, "lbf": _POUND_FORCE, "kip": 1000 * _POUND_FORCE, "kgf": 9.80665}
_MOMENTS = {"N·m": 1, "N·mm": 1e-3, "kN·m": 1000, "lbf·in": _POUND_FORCE * 0.0254, "lbf·ft": _POUND_FORCE * 0.3048}
_MOMENTS |= {"N·cm": 0.01, "kgf·m": 9.80665, "kgf·cm": 0.0980665, "oz·in": _MOMENTS["lbf·in"] / 16}
_MOMENTS |= {"kip·in": 1000 * _MOMENTS["lbf·in"]}
_POWERS = {"kW": 1, "W": 1e-3, "hp": _HORSEPOWER, "PS": 0.73549875}
_MASSES = {"kg": 1, "g": 1e-3, "t": 1000, "lb": _POUND, "oz": _POUND / 16}

# The first of each is the metric one. An ending stands before any shorter one that it ends in.
UNITS: dict[str, dict[str, Unit]] = {
    "g_mm": _sizes({"g·mm": 1, "g·cm": 10, "kg·mm": 1000, "kg·m": 1e6, "oz·in": _POUND / 16 * 1000 * _INCH}),
    "N_um": _sizes({"N/µm": 1, "lbf/thou": _POUND_FORCE / _INCH}),
    "Nm_mrad": _sizes({"N·m/mrad": 1, "lbf·in/mrad": _MOMENTS["lbf·in"]}),
    "mm": _sizes(_LENGTHS),
    "um": {"µm": Unit(1)} | _sizes(_LENGTHS | {"µin": _INCH / 1e6}, 1000),
    "km": _sizes({"km": 1, "m": 1e-3, "mi": 1.609344}),
    "N": _sizes(_FORCES),
    "Nm": _sizes(_MOMENTS),
    "Nmm": {"N·mm": Unit(1)} | _sizes(_MOMENTS, 1000),
    "MPa": _sizes({"MPa": 1, "N/mm²": 1, "GPa": 1000, "psi": _PSI, "ksi": 1000 * _PSI, "Mpsi": 1e6 * _PSI}),
    "kg": _sizes(_MASSES),
    "g": {"g": Unit(1)} | _sizes(_MASSES, 1000),
    "kg_m3": _sizes({"kg/m³": 1, "g/cm³": 1000, "lb/in³": _POUND / 0.0254**3, "lb/ft³": _POUND / 0.3048**3}),
    "kW": _sizes(_POWERS),
    "W": {"W": Unit(1)} | _sizes(_POWERS, 1000),
    "C": {"°C": Unit(1), "°F": Unit(5 / 9, -160 / 9)},
    "K": _sizes({"K": 1, "°C": 1, "°F": 5 / 9}),
    "deg": _sizes({"°": 1, "deg": 1, "rad": 180 / math.pi}),
    "mrad": _sizes({"mrad": 1, "rad": 1000, "°": 1000 * math.pi / 180, "'": 1000 * math.pi / 180 / 60}),
    "rpm": _sizes({"r/min": 1, "rpm": 1, "1/min": 1, "Hz": 60, "rad/s": 30 / math.pi}),
    "h": _sizes({"h": 1, "kh": 1000}),
    "mm2_s": _sizes({"mm²/s": 1, "cSt": 1}),
    "m_s": _sizes({"m/s": 1, "ft/min": 0.3048 / 60}),
    "percent": _sizes({"%": 1}),
    "": _sizes({"": 1}),
}

System = Mapping[str, str]  # the unit for each dimension, where it is not the metric one
METRIC: System = {}
US: System = {
    "g_mm": "oz·in",
    "N_um": "lbf/thou",
    "Nm_mrad": "lbf·in/mrad",
    "mm": "in",
    "um": "thou",
    "km": "mi",
    "N": "lbf",
    "Nm": "lbf·in",
    "Nmm": "lbf·in",
    "MPa": "ksi",
    "kg": "lb",
    "g": "oz",
    "kg_m3": "lb/in³",
    "kW": "hp",
    "W": "hp",
    "C": "°F",
    "K": "°F",
    "m_s": "ft/min",
}
SYSTEMS = {"metric": METRIC, "us": US}

# For each unit, its other spellings in lower case and with no spaces, dots or dashes
_SPELLINGS = {
    "in": "inch inches ins ″ ” “ ''",
    "ft": "foot feet",
    "thou": "mil mils",
    "um": "micron microns",
    "mi": "mile miles",
    "lb": "lbs pound pounds #",
    "kip": "kips",
    "lbfin": "inlbf inlb inlbs lbin lbsin inchpounds",
    "lbfft": "ftlbf ftlb ftlbs lbft lbsft footpounds",
    "ozin": "inoz ozfin",
    "kipin": "inkip inkips",
    "hp": "bhp horsepower",
    "ksi": "kpsi",
    "Mpsi": "msi",
    "rpm": "rev/min min1 min⁻¹ /min",
    "h": "hour hours hr hrs",
    "deg": "degree degrees",
    "F": "degf degreesf",
    "C": "degc degreesc",
    "mm": "mm",  # also in capitals, as on a drawing
}
_OTHER_SPELLINGS = {other: symbol for symbol, others in _SPELLINGS.items() for other in others.split()}
# In these a comma groups thousands: nobody gives them to three decimals.
_WHOLE_UNITS = ("lbf", "lb", "lbfin", "lbfft", "psi", "mi", "h", "rpm")
_GROUPED = re.compile(r"([-+]?[1-9]\d{0,2}(?:,\d{3})+)((?:\.\d*)? ?)(\D.*)")
_FEET_AND_INCHES = re.compile(r"(\d+) ?(?:ft\.?|feet|foot|['′’])(?!['’])[ -]*([\d.].*)?", re.IGNORECASE)
_TYPED = re.compile(r"([-+]?) ?(?:(?:(\d+)[ -])?(\d+) ?/ ?(0*[1-9]\d*)|((?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)) ?(.*)")


@cache
def dimension_of(path: str) -> str:
    """Of a key such as "gear.module_mm", "force_N.2" or "force_N[2]"."""
    name = re.sub(r"(\.\d+|\[\d+\])$", "", path)
    return next((dimension for dimension in UNITS if name.endswith(f"_{dimension}")), "")


def symbol_in(system: System, dimension: str) -> str:
    return system.get(dimension) or next(iter(UNITS[dimension]))


def converted(value: float, dimension: str, system: System) -> float:
    """From the dimension's own unit to the system's."""
    if dimension not in system:
        return value
    unit = UNITS[dimension][system[dimension]]
    return (value - unit.zero) / unit.size


def unit_named(symbol: str, dimension: str) -> Unit | None:
    """However it is typed: Nm, N*m and N·m are one unit, and lb is a force where a force is wanted."""
    typed = _spelt(symbol)
    if typed.lower() in ("lb", "lbm"):
        typed = "lbf" if dimension == "N" and typed.lower() == "lb" else "lb"
    for name, unit in UNITS[dimension].items():
        own = _keyboard(name)
        # "mN" and "Mm" are real units that are not on offer; so letter case counts wherever there is an m at the start.
        if typed == own or (typed.lower() == own.lower() and not typed.lower().startswith("m")):
            return unit
    return None


def _spelt(symbol: str) -> str:
    typed = _keyboard(symbol)
    return typed if typed == "Mm" else _OTHER_SPELLINGS.get(typed.lower(), typed)


def _keyboard(symbol: str) -> str:
    plain = symbol.translate(str.maketrans("µμ²³º˚", "uu23°°", " ·⋅*^-."))
    return plain.removeprefix("°") or plain


def read_quantity(text: str, dimension: str, where: str) -> float | None:
    """A design file's "1 1/4 in" or "9.5 hp", in the dimension's own unit. None for text with no number or no unit."""
    for sign, fraction in (("¼", "1/4"), ("½", "1/2"), ("¾", "3/4"), ("⅛", "1/8"), ("⅜", "3/8"), ("⅝", "5/8")):
        text = text.replace(sign, f" {fraction}")
    plain = " ".join(text.replace("⅞", " 7/8").replace("−", "-").replace("⁄", "/").replace("1/min", "rpm").split())
    if (grouped := _GROUPED.fullmatch(plain)) and _spelt(grouped[3]).lower() in _WHOLE_UNITS:
        plain = grouped[1].replace(",", "") + grouped[2] + grouped[3]
    if dimension == "mm" and (feet := _FEET_AND_INCHES.fullmatch(plain)):
        inches = read_quantity(feet[2] or "0 in", dimension, where)
        return None if inches is None else round(12 * _INCH * float(feet[1]) + inches, 9)
    found = _TYPED.fullmatch(re.sub(r"(?<=\d) (?=\d{3}(?![\d/]))", "", plain))
    if not found or not found[6].strip("0123456789., "):
        return None
    sign, whole, numerator, denominator, decimal, symbol = found.groups()
    if symbol[0] in ",.":
        raise InputError(f'{where} is "{text[:60]}". Write it with a decimal point, and no mark between thousands.')
    unit = unit_named(symbol, dimension)
    if unit is None:
        known = f"Use {', '.join(UNITS[dimension])}." if dimension else "It is a plain number."
        raise InputError(f'{where} is "{text[:60]}", but {symbol[:20]} is no unit for it. {known}')
    size = float(decimal) if decimal else float(whole or 0) + float(numerator) / float(denominator)
    value = (-size if sign == "-" else size) * unit.size + unit.zero
    return float(f"{value:.14g}") + 0.0  # 3 in is 76.2 mm, not 76.19999999999999
