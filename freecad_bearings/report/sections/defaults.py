"""The values that the design left out, in words: a checker does not know the design file's keys."""

import json
import re
from typing import Any

from freecad_bearings.core import Design
from freecad_bearings.core.design import keys
from freecad_bearings.core.units import METRIC, dimension_of, symbol_in
from freecad_bearings.report.blocks import Blocks, Table, shortened
from freecad_bearings.report.text import amount

_MOST_ROWS = 200
_STEP = re.compile(r"(\w+)(?:\[(\d+)\])?")


def defaults(design: Design) -> Blocks:
    rows = []
    for path, _, value in (line.partition(" = ") for line in design.defaults):
        rows.append((*_place(path, design), _in_words(json.loads(value), path)))
    if rows:
        yield Table("lll", ("Of", "Not given", "Default taken"), shortened(rows, _MOST_ROWS, "defaults"))


def _place(path: str, design: Design) -> tuple[str, str]:
    """From "loads[0].gear.helix_angle_deg" to the load's name and "Helix angle"."""
    names = {"loads": [load.name for load in design.loads], "supports": [support.name for support in design.supports]}
    key, owner = keys.DESIGN, ""
    for name, index in _STEP.findall(path):
        key = next(inner for inner in key.keys if inner.name == name)
        if index:
            key = key.keys[0]
            owner = names[name][int(index)] if name in names else f"{key.label} {int(index) + 1}"
        owner = owner or key.label
    return owner, key.label


def _in_words(value: Any, path: str) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int | float):
        return amount(value, symbol_in(METRIC, dimension_of(path)), 6)
    return re.sub("^-", "−", str(value)).replace("_", " ")
