"""What a check has to say, and how figures are written in it."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from freecad_bearings.core.result.result import Finding, Level


class Remark(NamedTuple):
    level: Level
    code: str
    fact: str  # a sentence that begins in lower case, to follow a support's name
    way_out: str = ""
    margin: float = 0.0  # of an error: what is there over what is needed, as a ratio of loads

    def finding(self, support: str | None = None) -> Finding:
        text = f"{self.fact} {self.way_out}".strip()
        return Finding(self.level, self.code, f"{support}: {text}" if support else text[0].upper() + text[1:], support)


Remarks = Iterator[Remark]


def figure(value: float, digits: int = 3) -> str:
    """To a few significant digits, with long numbers grouped: 37 200, 0.48."""
    if not math.isfinite(value):
        return "∞"
    rounded = float(f"{value:.{digits}g}")
    text = f"{rounded:,.0f}".replace(",", " ") if 1e4 <= abs(rounded) < 1e12 else f"{rounded:g}"
    return text.replace("-", "−", text.startswith("-"))


def apart(value: float, limit: float) -> tuple[str, str]:
    """A figure and its limit, with enough digits to tell them apart."""
    digits = next((digits for digits in range(3, 8) if figure(value, digits) != figure(limit, digits)), 8)
    return figure(value, digits), figure(limit, max(digits, 6 if limit == round(limit) else 0))
