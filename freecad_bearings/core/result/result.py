"""The whole result, and its form as JSON."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field, fields, is_dataclass, replace
from typing import Any, Literal, TypeVar, cast, get_args

from freecad_bearings import __version__
from freecad_bearings.core.design.model import Design
from freecad_bearings.core.result.shaft import ShaftResult
from freecad_bearings.core.result.sizing import Sizing
from freecad_bearings.core.result.support import SupportResult
from freecad_bearings.core.units import System
from freecad_bearings.core.wording import in_units

T = TypeVar("T")
Level = Literal["error", "warning", "note"]
LEVELS: tuple[Level, ...] = get_args(Level)
_PLAIN = {float, int, bool, str, type(None)}


@dataclass(frozen=True)
class Finding:
    level: Level
    code: str
    message: str  # names the thing, the figures and the way out
    support: str | None = None


def in_order(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    return tuple(sorted(findings, key=lambda finding: LEVELS.index(finding.level)))


@dataclass(frozen=True)
class Result:
    """Where the solver found no equilibrium there is a `not_converged` finding, no supports and no shaft."""

    design: Design = field(repr=False)  # after select, with the chosen bearings
    supports: tuple[SupportResult, ...]
    shaft: ShaftResult | None
    findings: tuple[Finding, ...]  # errors first
    assumptions: tuple[str, ...]  # every default and estimate that was used
    system_life_h: float | None = None  # from each bearing's least judged life, at 90 % reliability
    system_exponent: float | None = None
    not_checked: tuple[str, ...] = ()  # what the verdict says nothing about
    sizing: Sizing | None = None  # after size

    @property
    def passed(self) -> bool:
        return all(finding.level != "error" for finding in self.findings)

    @property
    def headline(self) -> str:
        return headline_of(self.findings)

    @property
    def verdict(self) -> str:
        return f"{self.headline} Not checked: {'; '.join(self.not_checked)}." if self.not_checked else self.headline

    def in_units(self, system: System) -> "Result":
        """With its sentences in that system of units. The figures stay as their names say."""
        return reworded(self, system)

    def with_more(self, findings: Iterable[Finding] = (), assumptions: Iterable[str] = ()) -> "Result":
        """With what only the caller knows, such as how the design was read from a model."""
        added = list(findings)
        merged = in_order([*added, *self.findings])
        failed = {finding.support for finding in added if finding.level == "error"}
        supports = tuple(replace(one, passed=False) if one.name in failed else one for one in self.supports)
        return replace(self, supports=supports, findings=merged, assumptions=(*assumptions, *self.assumptions))

    def to_dict(self) -> dict[str, Any]:
        """Plain lists, dicts, numbers and text: what `--json` prints."""
        parts = {name: _plain(value) for name, value in vars(self).items() if name != "design"}
        return {"version": __version__, "passed": self.passed, "verdict": self.verdict, **parts}


def headline_of(findings: tuple[Finding, ...]) -> str:
    errors, warnings = (_counted(findings, level) for level in ("error", "warning"))
    if not errors:
        return f"All requirements are met, with {warnings}." if warnings else "All requirements are met."
    return f"NOT all requirements are met: {' and '.join(filter(None, (errors, warnings)))}."


def _counted(findings: Iterable[Finding], level: str) -> str:
    count = sum(finding.level == level for finding in findings)
    return f"{count} {level}{'s' * (count > 1)}" if count else ""


def reworded(value: T, system: System) -> T:
    """With every sentence in it, however deep in dataclasses and tuples, in that system of units."""
    changed: Any = value
    if isinstance(value, str):
        changed = in_units(value, system)
    elif type(changed) is tuple and changed and not isinstance(changed[0], float):
        changed = tuple(reworded(item, system) for item in changed)
    elif is_dataclass(value) and not isinstance(value, type):
        changed = replace(
            value, **{own.name: reworded(getattr(value, own.name), system) for own in fields(value) if own.init}
        )
    return cast(T, changed)


def _plain(value: Any) -> Any:
    if isinstance(value, float):
        return float(value) if math.isfinite(value) else None
    if isinstance(value, str):
        return str(value)
    if value is None or isinstance(value, int):
        return value
    if isinstance(value, tuple):
        # Diagrams hold thousands of numbers; one sum shows that all are finite.
        if value and type(value[0]) is float and math.isfinite(sum(value)):
            return list(value)
        return [_plain(item) for item in value]
    if hasattr(value, "to_dict"):
        return value.to_dict()
    items = value if isinstance(value, dict) else vars(value)
    return {name: item if type(item) in _PLAIN and item != math.inf else _plain(item) for name, item in items.items()}
