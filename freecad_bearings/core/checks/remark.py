"""What a check has to say."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from freecad_bearings.core.result.result import Finding, Level
from freecad_bearings.core.wording import capitalised, joined
from freecad_bearings.core.wording import figure as figure


class Pull(NamedTuple):
    """Which way a way out moves something, such as the bearing's size or the lubricant's viscosity."""

    what: str
    way: int
    otherwise: str  # the way out where a weightier remark pulls the other way


class Remark(NamedTuple):
    level: Level
    code: str
    fact: str  # a sentence that begins in lower case, to follow a support's name; see wording.py
    way_out: str = ""
    margin: float = 0.0  # of an error: what is there over what is needed, as a ratio of loads
    pull: Pull | None = None

    def finding(self, support: str | None = None) -> Finding:
        text = joined(" ", (self.fact, self.way_out))
        return Finding(self.level, self.code, f"{support}: " + text if support else capitalised(text), support)


Remarks = Iterator[Remark]


def reconciled(remarks: Iterable[Remark], ways: dict[str, int]) -> Remarks:
    """No two ways out contradict: the first to pull on a thing decides, and `ways` remembers it."""
    for remark in remarks:
        if remark.pull and ways.setdefault(remark.pull.what, remark.pull.way) != remark.pull.way:
            yield remark._replace(way_out=remark.pull.otherwise)
        else:
            yield remark


def apart(value: float, limit: float) -> tuple[str, str]:
    """A figure and its limit, with enough digits to tell them apart."""
    digits = next((digits for digits in range(3, 8) if figure(value, digits) != figure(limit, digits)), 8)
    return figure(value, digits), figure(limit, max(digits, 6 if limit == round(limit) else 0))
