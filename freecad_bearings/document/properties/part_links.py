"""How a bearing, a load or an analysis remembers the user's solids that it stands for, and what was guessed of them."""

import json
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from freecad_bearings.document.properties.kinds import BEARING, HIDDEN, INTERNAL, Object, assign, declare

PARTS, HOUSING, PIECES = "Parts", "HousingParts", "ShaftPieces"


class SolidLink(NamedTuple):
    owner: Object
    path: str
    solid: int

    @property
    def label(self) -> str:
        return str((self.owner.getSubObject(self.path, retType=1) or self.owner).Label)


def declare_links(item: Object, name: str, tip: str) -> None:
    declare(item, "LinkListGlobal", name, "Model", tip, flags=HIDDEN * (name == PIECES))
    declare(item, "String", f"{name}Paths", "Internal", "The way from each of those to its solids", flags=INTERNAL)


def declare_part(member: Object, kind: str) -> None:
    declare_links(member, PARTS, "The drawn part that it follows")
    declare(member, "String", "PartState", "Internal", "That part as it was last measured", flags=INTERNAL)
    declare_guesses(member)
    if kind == BEARING:
        declare_links(member, HOUSING, "The drawn housing whose bore it follows")
        declare(member, "Bool", "HidesPart", "Internal", "It stands in the place of the drawn bearing", flags=INTERNAL)


def declare_guesses(item: Object) -> None:
    declare(item, "String", "Guessed", "Internal", "The inputs that nobody has confirmed", flags=INTERNAL)


def write_links(item: Object, name: str, links: Sequence[SolidLink]) -> None:
    owners = list(dict.fromkeys(link.owner for link in links))
    paths = [[owner.Name, [link[1:] for link in links if link.owner == owner]] for owner in owners]
    assign(item, name, owners)
    assign(item, f"{name}Paths", json.dumps(paths) if paths else "")


def read_links(item: Object, name: str) -> list[SolidLink]:
    """Without those that were deleted. Pasted objects have new names, but the same order."""
    owners = getattr(item, name, ())
    if not owners:
        return []
    stored = json.loads(getattr(item, f"{name}Paths") or "[]")
    paths = dict(stored)
    if len(stored) == len(owners) and any(owner.Name not in paths for owner in owners):
        paths = {owner.Name: inner for owner, (_, inner) in zip(owners, stored, strict=True)}
    return [SolidLink(owner, *inner) for owner in owners for inner in paths.get(owner.Name, [("", 0)])]


def part_label(item: Object, name: str = PARTS) -> str:
    return next((link.label for link in read_links(item, name)), "")


def part_state(member: Object) -> dict[str, Any]:
    """Empty for one that follows no part."""
    return dict(json.loads(getattr(member, "PartState", "") or "{}"))


def set_part_state(member: Object, state: Mapping[str, Any]) -> None:
    assign(member, "PartState", json.dumps(state, sort_keys=True) if state else "")


def guessed(item: Object) -> dict[str, Any]:
    """Each guessed key, with the value that was taken."""
    return dict(json.loads(getattr(item, "Guessed", "") or "{}"))


def guess(item: Object, key: str, value: Any = True) -> None:
    assign(item, "Guessed", json.dumps(guessed(item) | {key: value}, sort_keys=True))


def confirm(item: Object, keys: Iterable[str]) -> None:
    guesses, keys = guessed(item), set(keys)
    if keys & guesses.keys():
        rest = {key: value for key, value in guesses.items() if key not in keys}
        item.Guessed = json.dumps(rest, sort_keys=True) if rest else ""
        item.touch()
