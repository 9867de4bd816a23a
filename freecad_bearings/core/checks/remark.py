"""What a check has to say."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from freecad_bearings.core.result.result import LEVELS, Finding, Level
from freecad_bearings.core.wording import capitalised, joined

_OF_THE_WHOLE_DESIGN = ("viscosity",)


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
Placed = tuple[str | None, Remark]  # with the name of the support that it is about


def findings_of(remarks: Iterable[Placed]) -> tuple[Finding, ...]:
    """Errors first. No two ways out contradict: the first to pull on a thing decides."""
    ways: dict[tuple[str | None, str], int] = {}
    findings = []
    for support, remark in sorted(remarks, key=lambda placed: LEVELS.index(placed[1].level)):
        if pull := remark.pull:
            thing = None if pull.what in _OF_THE_WHOLE_DESIGN else support, pull.what
            if ways.setdefault(thing, pull.way) != pull.way:
                remark = remark._replace(way_out=pull.otherwise)
        findings.append(remark.finding(support))
    return tuple(findings)
