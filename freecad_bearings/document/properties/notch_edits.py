"""What the user has said about the shaft's notches, beside what the model shows."""

import json
from collections.abc import Iterable
from typing import NamedTuple

from freecad_bearings.document.properties.fields import Values
from freecad_bearings.document.properties.kinds import HIDDEN, Object, assign, declare


class NotchEdit(NamedTuple):
    kind: str
    x: float
    sizes: Values  # keys of a notch
    outline: str  # the key of the shaft's outline that x was meant for
    # Of a notch of the model: which it is of those of its kind on its step, and how many those are. Empty: the user's.
    rank: list[int]


def declare_notch_edits(analysis: Object) -> None:
    declare(analysis, "StringList", "NotchEdits", "Internal", "Notches that were changed or added", flags=HIDDEN)


def read_notch_edits(analysis: Object) -> list[NotchEdit]:
    return [NotchEdit(**json.loads(line)) for line in analysis.NotchEdits]


def write_notch_edits(analysis: Object, edits: Iterable[NotchEdit]) -> None:
    assign(analysis, "NotchEdits", [json.dumps(edit._asdict(), sort_keys=True) for edit in edits])
