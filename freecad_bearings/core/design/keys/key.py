"""One entry of the table of keys, and short ways to write the usual kinds."""

from typing import Any, NamedTuple


class Key(NamedTuple):
    """`kind` is number, integer, text, choice, boolean, object, list or map, or two of them joined by " or "."""

    name: str
    kind: str
    description: str
    default: Any = None
    required: bool = False
    low: float = -1e12  # of a number; of a list, the number of items
    high: float = 1e12
    choices: tuple[str, ...] = ()
    keys: tuple["Key", ...] = ()  # of an object; of a list or a map, the one that describes its items
    label: str = ""  # its name in words, for forms and the report


def key(name: str, label: str, kind: str, description: str, default: Any = None, **more: Any) -> Key:
    return Key(name, kind, description, default, label=label, **more)


def number(name: str, label: str, description: str, low: float = -1e12, high: float = 1e12, **more: Any) -> Key:
    return key(name, label, "number", description, low=low, high=high, **more)


def length(name: str, label: str, description: str, **more: Any) -> Key:
    return number(name, label, description, 1e-6, 1e6, **more)


def angle(name: str, label: str, description: str) -> Key:
    """Round the shaft, from +y towards +z."""
    return number(name, label, f"{description}, from +y towards +z", -720, 720, default=0)


def choice(name: str, label: str, description: str, choices: Any, default: str | None = None, **more: Any) -> Key:
    return key(name, label, "choice", description, default, choices=tuple(choices), **more)


def group(name: str, label: str, description: str, *keys: Key, **more: Any) -> Key:
    return key(name, label, "object", description, keys=keys, **more)


def several(name: str, label: str, description: str, item: Key, low: int, high: int, **more: Any) -> Key:
    return key(name, label, "list", description, low=low, high=high, keys=(item,), **more)


def vector(name: str, label: str, description: str, size: int, bound: float = 1e12) -> Key:
    return several(name, label, description, number("", "", "", -bound, bound), size, size)
