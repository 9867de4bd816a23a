"""The values that a design left out, in words: a reader need not know the design file's keys."""

import json
import re
from typing import Any, NamedTuple

from freecad_bearings.core.design import keys
from freecad_bearings.core.design.model import Design
from freecad_bearings.core.units import dimension_of
from freecad_bearings.core.wording import Quantity, Wording, joined

_STEP = re.compile(r"(\w+)(?:\[(\d+)\])?")


class Default(NamedTuple):
    owner: str
    label: str
    value: str


def defaults_in_words(design: Design) -> list[Default]:
    lines = (line.partition(" = ") for line in design.defaults)
    return [Default(*_place(path, design), _in_words(json.loads(value), path)) for path, _, value in lines]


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
        return Wording([Quantity(value, dimension_of(path), 6)])
    if isinstance(value, list):
        return "(" + joined(", ", (_in_words(part, path) for part in value)) + ")"
    return re.sub("^-", "−", str(value)).replace("_", " ")
