"""The core's refusals as the workbench says them: in the user's units, with fields' titles for the file's keys."""

import re
from collections.abc import Iterator
from functools import cache

from freecad_bearings.core.design import keys
from freecad_bearings.core.errors import InputError
from freecad_bearings.document.reading.units import sentence_of
from freecad_bearings.gui.assets import tr

_PLACE = re.compile(
    r"(?<![\w/\\.\"-])(?:(?:supports|loads|operation|options|shaft)(?:\[\d+\])?\.)?([a-zC]\w*(?:\.[a-zC]\w*)*)"
)


def message_of(error: InputError) -> str:
    """For what has come from the document. A design file's faults keep their keys, since those are in the file."""
    return _PLACE.sub(_title, sentence_of(error))


def _title(found: re.Match[str]) -> str:
    is_a_key = "_" in found[0] or "." in found[0]  # and no ordinary word
    title = _titles().get(found[1]) if is_a_key else None
    return f"“{tr(title)}”" if title else found[0]


@cache
def _titles() -> dict[str, str]:
    parts = (keys.NOTCH, keys.SHAFT, keys.OPTIONS, keys.OPERATION, keys.LOAD, keys.SUPPORT)
    return {path: label for part in parts for path, label in _labels(part, "") if "_" not in label}


def _labels(parent: keys.Key, prefix: str) -> Iterator[tuple[str, str]]:
    for key in parent.keys:
        if key.name:
            yield prefix + key.name, key.label
            yield from _labels(key, f"{prefix}{key.name}.")
