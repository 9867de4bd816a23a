"""The whole result, and its form as JSON."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Any, Literal, get_args

from freecad_bearings import __version__
from freecad_bearings.core.design.model import Design
from freecad_bearings.core.result.shaft import ShaftResult
from freecad_bearings.core.result.support import SupportResult

Level = Literal["error", "warning", "note"]
_PLAIN = {float, int, bool, str, type(None)}


@dataclass(frozen=True)
class Finding:
    level: Level
    code: str
    message: str  # names the thing, the figures and the way out
    support: str | None = None


def in_order(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    return tuple(sorted(findings, key=lambda finding: get_args(Level).index(finding.level)))


@dataclass(frozen=True)
class Result:
    """Where the solver found no equilibrium there is a `not_converged` finding, no supports and no shaft."""

    design: Design = field(repr=False)  # after select, with the chosen bearings
    supports: tuple[SupportResult, ...]
    shaft: ShaftResult | None
    findings: tuple[Finding, ...]  # errors first
    assumptions: tuple[str, ...]  # every default and estimate that was used
    system_life_h: float | None = None  # from the bearings' governing lives, at 90 % reliability
    system_exponent: float | None = None

    @property
    def passed(self) -> bool:
        return all(finding.level != "error" for finding in self.findings)

    def with_more(self, findings: Iterable[Finding] = (), assumptions: Iterable[str] = ()) -> "Result":
        """With what only the caller knows, such as how the design was read from a model."""
        merged = in_order([*findings, *self.findings])
        return replace(self, findings=merged, assumptions=(*assumptions, *self.assumptions))

    def to_dict(self) -> dict[str, Any]:
        """Plain lists, dicts, numbers and text: what `--json` prints."""
        parts = {name: _plain(value) for name, value in vars(self).items() if name != "design"}
        return {"version": __version__, "passed": self.passed, **parts}


def _plain(value: Any) -> Any:
    if isinstance(value, float):
        return float(value) if math.isfinite(value) else None
    if value is None or isinstance(value, (str, int)):
        return value
    if isinstance(value, tuple):
        # Diagrams hold thousands of numbers; one sum shows that all are finite.
        if value and type(value[0]) is float and math.isfinite(sum(value)):
            return list(value)
        return [_plain(item) for item in value]
    if hasattr(value, "to_dict"):
        return value.to_dict()
    fields = value if isinstance(value, dict) else vars(value)
    return {name: item if type(item) in _PLAIN and item != math.inf else _plain(item) for name, item in fields.items()}
