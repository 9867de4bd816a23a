"""What an analysis remembers of sizing: the diameters that the user has fixed, and what decided the others."""

import hashlib
import json
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from freecad_bearings.core.result.sizing import Sizing
from freecad_bearings.document.properties.fields import Values
from freecad_bearings.document.properties.kinds import HIDDEN, INTERNAL, Object, assign, declare, members_of


class Fixed(NamedTuple):
    x_mm: float
    diameter_mm: float


def declare_sizing(analysis: Object) -> None:
    declare(analysis, "StringList", "FixedDiameters", "Internal", "Those that sizing must keep", flags=HIDDEN)
    declare(analysis, "StringList", "SizingChose", "Internal", "The keys that sizing has set", flags=INTERNAL)
    declare(analysis, "String", "SizingAccount", "Internal", "What decided each diameter", flags=INTERNAL)


def read_fixed(analysis: Object) -> list[Fixed]:
    """One on a bearing or a load has moved with it, or gone with it."""
    places = {member.Name: member.Position.Value for member in members_of(analysis)}
    stored = map(json.loads, analysis.FixedDiameters)
    return [Fixed(places.get(name, x), diameter) for x, diameter, name in stored if not name or name in places]


def write_fixed(analysis: Object, fixed: Iterable[Sequence[float]]) -> None:
    names = {round(member.Position.Value, 3): member.Name for member in members_of(analysis)}
    assign(analysis, "FixedDiameters", [json.dumps([x, diameter, names.get(round(x, 3), "")]) for x, diameter in fixed])


def chosen_by_sizing(analysis: Object, member: Object, values: Values) -> list[str]:
    """The member's keys that still have the value that sizing gave them."""
    stored = map(json.loads, analysis.SizingChose)
    return [key for name, key, value in stored if name == member.Name and values.get(key) == value]


def write_chosen(analysis: Object, chosen: Iterable[tuple[Object, str, str]]) -> None:
    assign(analysis, "SizingChose", [json.dumps([member.Name, key, value]) for member, key, value in chosen])


def read_account(analysis: Object, design: Values) -> Sizing | None:
    """None once the design is no longer the one that was sized."""
    key, _, account = analysis.SizingAccount.partition(" ")
    return Sizing.unpacked(json.loads(account)) if account and key == _key(design) else None


def write_account(analysis: Object, design: Values, sizing: Sizing) -> None:
    assign(analysis, "SizingAccount", f"{_key(design)} {json.dumps(sizing.packed())}")


def _key(design: Values) -> str:
    text = json.dumps({key: value for key, value in design.items() if key != "name"}, sort_keys=True)
    # A saved file rounds its numbers.
    rounded = json.loads(text, parse_float=lambda number: f"{float(number) + 0.0:.9g}", parse_int=str)
    return hashlib.sha256(json.dumps(rounded).encode()).hexdigest()[:16]
