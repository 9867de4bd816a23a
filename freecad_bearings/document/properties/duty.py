"""The duty cycle, as lists with a value for each step.

A load keeps its own factors, so that they stay with it when it is renamed, and go when it is deleted.
"""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from freecad_bearings.core.errors import InputError
from freecad_bearings.document.properties.fields import Values, set_input
from freecad_bearings.document.properties.kinds import Object, declare, loads_of
from freecad_bearings.document.properties.schema import DUTY_COLUMNS

FACTORS = "DutyFactors"


def declare_columns(analysis: Object) -> None:
    for key, name in DUTY_COLUMNS.items():
        declare(analysis, "FloatList", name, "Duty cycle", f"{key} of each step; NaN for none")


def declare_factors(load: Object) -> None:
    declare(load, "FloatList", FACTORS, "Load", "A factor on this load in each step of the duty cycle; NaN for none")


def load_names(analysis: Object) -> dict[Object, str]:
    """What the duty steps call each load. Namesakes are numbered where their factors differ."""
    names: dict[Object, str] = {}
    taken: dict[str, str] = {}
    for place, load in enumerate(loads_of(analysis), 1):
        name = own = load.LoadName.strip() or f"load {place}"
        factors, count = repr(getattr(load, FACTORS)), 1
        while taken.setdefault(name, factors) != factors:
            name = f"{own} ({(count := count + 1)})"
        names[load] = name
    return names


def read_duty(analysis: Object) -> list[Values]:
    steps: list[Values] = [{} for _ in analysis.DutyTimeShare]
    for key, name in DUTY_COLUMNS.items():
        for step, value in _given(analysis, name, steps):
            step[key] = value
    for load, name in load_names(analysis).items():
        for step, value in _given(load, FACTORS, steps):
            step.setdefault("loads", {})[name] = value
    return steps


def _given(item: Object, name: str, steps: list[Values]) -> list[tuple[Values, float]]:
    column = getattr(item, name)
    if column and len(column) != len(steps):
        raise InputError(
            f"{item.Label}: {name} has {len(column)} values and DutyTimeShare has {len(steps)}. "
            "Give one for each step of the duty cycle."
        )
    return [(step, value) for step, value in zip(steps, column, strict=False) if not math.isnan(value)]


def check_load_names(analysis: Object, steps: Sequence[Mapping[str, Any]]) -> None:
    names = list(load_names(analysis).values())
    for number, step in enumerate(steps, 1):
        for name in step.get("loads", {}).keys() - set(names):
            known = f"Its loads are {', '.join(names)}." if names else "Add the load first."
            raise InputError(f'Duty step {number} names "{name[:60]}", which is no load of {analysis.Label}. {known}')


def write_duty(analysis: Object, steps: Sequence[Mapping[str, Any]]) -> None:
    for key, name in DUTY_COLUMNS.items():
        set_input(analysis, name, _column(steps, key))
    for load, name in load_names(analysis).items():
        set_input(load, FACTORS, _column([step.get("loads", {}) for step in steps], name))


def _column(rows: Sequence[Mapping[str, Any]], key: str) -> list[float]:
    return [row.get(key, math.nan) for row in rows] if any(key in row for row in rows) else []
