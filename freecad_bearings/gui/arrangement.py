"""How a shaft's bearings share the thrust, and what kind they are, as one choice for all of them."""

from freecad_bearings import document as bearings
from freecad_bearings.core.catalogue.types import TYPES
from freecad_bearings.document.properties.kinds import Object
from freecad_bearings.gui.widgets.bearing_form import HOUSED, housed_kind

# What the first and the second bearing along x take. Back to back, each inner ring is pushed in from the shaft's end.
ARRANGEMENTS = {
    "first locates": ("locating", "floating"),
    "second locates": ("floating", "locating"),
    "back to back": ("+x", "-x"),
    "face to face": ("-x", "+x"),
}
MIXED = "mixed"


def arrangement_of(pair: list[Object]) -> str | None:
    taken = tuple(bearings.values_of(item).get("axial", "floating") for item in pair)
    return next((name for name, own in ARRANGEMENTS.items() if own == taken), None)


def arrange(pair: list[Object], name: str) -> None:
    for item, axial in zip(pair, ARRANGEMENTS[name], strict=True):
        preload = {} if axial in ("+x", "-x") else {"axial_preload_N": None}
        bearings.set_values(item, {"axial": axial, **preload}, recompute=False)


def kind_of_all(members: list[Object]) -> str | None:
    """The type or the housed unit that selection is limited to. None for any, and MIXED for other limits."""
    kinds = set(map(_kind_of, members))
    return kinds.pop() if len(kinds) == 1 else MIXED


def limit_all(members: list[Object], kind: str | None) -> None:
    """Leaves each bearing to selection again, but for one with figures of its own."""
    limits = {"types": [kind] if kind in TYPES else None, "series": HOUSED.get(kind or "")}
    for item in members:
        bearings.set_values(item, limits if item.UseOwnData else {**limits, "bearing": None}, recompute=False)


def needs_a_partner(kind: str | None) -> bool:
    return kind is not None and kind in TYPES and bool(TYPES[kind].induction)


def _kind_of(member: Object) -> str | None:
    values = bearings.values_of(member)
    types, series = values.get("types", []), values.get("series", [])
    if series:
        return housed_kind(series) or MIXED
    return MIXED if len(types) > 1 else next(iter(types), None)
