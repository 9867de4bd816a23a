"""Writes a formula once, and gets from it both the symbols and the same line with the numbers put in.

In US units a line converts the operands that are `Measured`, and «2000|2» stands for a constant in the two systems.
A line with `own_units`, or with no measured operand, is worked in metric units and gives its result in both.
"""

import math
import re
from collections.abc import Mapping, Sequence

from freecad_bearings.core.units import METRIC
from freecad_bearings.report import units
from freecad_bearings.report.blocks import Formula
from freecad_bearings.report.text import Text, amount, bold, joined, number, number_in, rich
from freecad_bearings.report.units import Measured

DIGITS = 5  # enough for a checker's calculator to arrive at the printed result
Values = Mapping[str, float | str | None]  # text is put in as it stands
_BY_SYSTEM = re.compile(r"«(.*?)\|(.*?)»")


def operand(value: float | None, digits: int = DIGITS, noise: float = 1e-9) -> str:
    text = number_in(value, value.unit, digits) if isinstance(value, Measured) else number(value, digits, noise)
    return f"({text})" if text[0] == "−" or "·" in text else text


def operand_in(value: float, unit: str, digits: int = DIGITS) -> str:
    return operand(Measured(value, unit), digits)


def _symbols(values: Values) -> re.Pattern[str]:
    symbols = "|".join(map(re.escape, sorted(values, key=len, reverse=True)))
    return re.compile(rf"(?<!\w)(?:{symbols})(?!\w|,\w)" if values else "(?!)")


def put(template: str, values: Values) -> str:
    """Replaces each symbol that `values` has. One that is missing its value leaves no numbers to show."""
    pattern = _symbols(values)
    used = {symbol: values[symbol] for symbol in pattern.findall(template)}
    if any(value is None or (not isinstance(value, str) and math.isinf(value)) for value in used.values()):
        return ""
    texts = {symbol: value if isinstance(value, str) else operand(value) for symbol, value in used.items()}
    return pattern.sub(lambda match: texts[match[0]], template)


def sum_of(terms: Sequence[str], most: int = 10) -> str:
    """Nothing where the terms are too many to read, or one of them has no numbers."""
    return "" if len(terms) > most or not all(terms) else " + ".join(terms) or "0"


def formula(
    label: Text,
    equation: str,
    values: Values | str,
    result: float | str | None,
    unit: str = "",
    source: Text = "",
    own_units: bool = False,
) -> Formula:
    """`equation` is "P = X·F_r + Y·F_a". `values` are its symbols' numbers, or the whole line of numbers."""
    if not units.system() or isinstance(values, str):
        return _line(label, equation, values, result, unit, source)
    used = [values[symbol] for symbol in _symbols(values).findall(equation.partition(" = ")[2])]
    metric = [value.unit for value in used if isinstance(value, Measured) and units.changes(value.unit)]
    if not (own_units and metric) and (metric or not used or not units.changes(unit)):
        return _line(label, equation, values, result, unit, source)
    with units.shown_in(METRIC):
        remark = f"in {', '.join(dict.fromkeys(metric)) or 'metric units'}"
        line = _line(label, equation, values, result, unit, joined("; ", filter(None, (source, remark))))
    if isinstance(result, float | int) and units.changes(unit):
        return line._replace(result=rich("{} ({})", line.result, bold(amount(result, unit, DIGITS))))
    return line


def _line(
    label: Text, equation: str, values: Values | str, result: float | str | None, unit: str, source: Text
) -> Formula:
    name, _, symbols = _BY_SYSTEM.sub(r"\2" if units.system() else r"\1", equation).partition(" = ")
    numbers = values if isinstance(values, str) else put(symbols, values)
    answer = result if isinstance(result, str) else amount(result, unit, DIGITS)
    if numbers == symbols or (not isinstance(result, str) and numbers.strip("()") == number_in(result, unit, DIGITS)):
        numbers = ""
    return Formula(label, rich(name), rich(symbols), rich(_tidied(numbers)), bold(answer), source)


def _tidied(numbers: str) -> str:
    """A negative number that opens a bracket needs none of its own, and a dot between numbers needs room."""
    numbers = re.sub(r"(^|(?<=\())\((−[\d.\u00a0]+)\)(?!\^)", r"\2", numbers)
    return re.sub(r"·(?!10(\^−|[⁻¹²³⁴-⁹]))", " · ", numbers)


def stated(label: Text, name: str, value: float | str | None, unit: str = "", source: Text = "") -> Formula:
    """A value that is given, looked up or solved for."""
    return formula(label, name, "", value, unit, source)
