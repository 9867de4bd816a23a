"""Holds JSON data to the table of keys."""

import json
import numbers
import re
import unicodedata
from collections.abc import Callable, Mapping
from typing import Any

from freecad_bearings.core.design.keys import Key
from freecad_bearings.core.errors import InputError, nearest
from freecad_bearings.core.units import dimension_of, read_quantity

LONGEST_TEXT = 1000


class Fields(dict[str, Any]):
    """A checked object. It knows its path, and notes each default that is read from it."""

    def __init__(self, key: Key, path: str, defaults: list[str]) -> None:
        super().__init__()
        self.key, self.path, self.defaults = key, path, defaults

    def place(self, name: str) -> str:
        return f"{self.path}.{name}" if self.path else name

    def error(self, name: str, cause: str) -> InputError:
        return InputError(f"{self.place(name)} {cause}")

    def child(self, name: str) -> "Fields":
        """The object under `name`, or an empty one."""
        found = self.get(name)
        return found if isinstance(found, Fields) else Fields(self._key(name), self.place(name), self.defaults)

    def only_one(self, *names: str) -> None:
        present = [name for name in names if self.get(name, False) is not False]
        if len(present) > 1:
            raise self.error(present[0], f"and {present[1]} say the same thing in two ways. Keep one.")

    def refuse(self, names: tuple[str, ...], cause: str) -> None:
        for name in names:
            if name in self:
                raise self.error(name, cause)

    def __missing__(self, name: str) -> Any:
        value = self[name] = self._key(name).default
        if value is not None:
            self.defaults.append(f"{self.place(name)} = {json.dumps(value)}")
        return value

    def _key(self, name: str) -> Key:
        return next(key for key in self.key.keys if key.name == name)


def checked(value: Any, key: Key, path: str, defaults: list[str]) -> Any:
    """The value, with numbers as floats, choices in their own spelling and objects as Fields."""
    if isinstance(value, str) and key.kind == "number":
        quantity = read_quantity(value[:LONGEST_TEXT], dimension_of(path), path)
        value = value if quantity is None else quantity
    for kind in key.kind.split(" or "):
        accepts, check, _ = _KINDS[kind]
        if accepts(value):
            return check(value, key, path, defaults)
    wanted = " or ".join(_KINDS[kind][2] for kind in key.kind.split(" or "))
    numeric = isinstance(value, str) and "number" in wanted and re.fullmatch(r"[-+\d .,]+", value)
    hint = " Write it without quotes, with a decimal point." if numeric else ""
    raise InputError(f"{path or 'The design'} must be {wanted}, not {_shown(value)}.{hint}")


def _shown(value: Any) -> str:
    if isinstance(value, (Mapping, list, tuple)):
        return "an object" if isinstance(value, Mapping) else "a list"
    return json.dumps(value[:60] if isinstance(value, str) else value, default=repr, ensure_ascii=False)


def _is_number(value: Any) -> bool:
    return type(value) in (float, int) or (isinstance(value, numbers.Real) and not isinstance(value, bool))


def _number(value: Any, key: Key, path: str, _: list[str]) -> float:
    if key.low <= value <= key.high:
        return float(value)
    if value != value or abs(value) > 1e300:
        raise InputError(f"{path} must be a finite number, not NaN or infinity.")
    if value > key.high:
        raise InputError(f"{path} is {value:g}; it must be at most {key.high:g}.")
    least = "positive" if value <= 0 < key.low < 0.1 else f"at least {key.low:g}"
    raise InputError(f"{path} is {value:g}; it must be {least}.")


def _integer(value: Any, key: Key, path: str, defaults: list[str]) -> int:
    if not _number(value, key, path, defaults).is_integer():
        raise InputError(f"{path} is {value:g}; it must be a whole number.")
    return int(value)


def _is_text(value: Any) -> bool:
    """Designations and series are often typed as numbers."""
    return isinstance(value, str) or (type(value) is int and 0 <= value < 10**12)


def _text(value: Any, key: Key, path: str, _: list[str]) -> str:
    text = str(value).strip()
    if not text or len(text) > LONGEST_TEXT:
        raise InputError(f"{path} must have from 1 to {LONGEST_TEXT} characters.")
    if re.search("[\0-\x08\x0b\x0c\x0e-\x1f\x7f\ud800-\udfff]", text):
        raise InputError(f"{path} holds a character that cannot be printed.")
    return text


def _spelling(text: str) -> str:
    return re.sub(
        r"(?<=\w)[\s_-]+", "_", unicodedata.normalize("NFKC", text).strip().lower().replace("−", "-").replace("–", "-")
    )


def _choice(value: str, key: Key, path: str, _: list[str]) -> str:
    typed = _spelling(value).replace("aluminum", "aluminium")
    for choice in key.choices:
        # "normal" will do for normal_cleanliness, and "electric motor" for electric_motor.
        if typed in (_spelling(choice), re.sub("_(cleanliness|contamination)$", "", choice)):
            return choice
    guess = nearest(value, key.choices)
    hint = f" Did you mean {guess[0]}?" if guess else ""
    raise InputError(f"{path} is {_shown(value)}; it must be one of {', '.join(key.choices)}.{hint}")


def _object(value: Mapping[str, Any], key: Key, path: str, defaults: list[str]) -> Fields:
    known = {child.name: child for child in key.keys}
    fields = Fields(key, path, defaults)
    for name, item in value.items():
        if name not in known:
            guess = nearest(str(name), known) or [other for other in known if other.startswith(f"{name}_")]
            hint = f"Did you mean {guess[0]}?" if guess else f"The keys here are {', '.join(known)}."
            raise fields.error(str(name)[:60], f"is not a known key. {hint}")
        if item is not None and not (name == "name" and isinstance(item, str) and not item.strip()):
            fields[name] = checked(item, known[name], fields.place(name), defaults)
    for child in key.keys:
        if child.required and child.name not in fields:
            raise fields.error(child.name, f"is missing ({child.description}).")
    return fields


def _list(value: Any, key: Key, path: str, defaults: list[str]) -> tuple[Any, ...]:
    if key.low == key.high != len(value):
        raise InputError(f"{path} must have {key.low:g} numbers, {key.description}; it has {len(value)}.")
    if len(value) < key.low:
        raise InputError(f"{path} is empty.")
    if len(value) > key.high:
        raise InputError(f"{path} has {len(value)} items; the limit is {key.high:g}.")
    return tuple(checked(item, key.keys[0], f"{path}[{i}]", defaults) for i, item in enumerate(value))


def _map(value: Mapping[str, Any], key: Key, path: str, defaults: list[str]) -> dict[str, Any]:
    named = {str(name).strip(): item for name, item in value.items() if item is not None}
    return {name: checked(item, key.keys[0], f'{path}["{name[:60]}"]', defaults) for name, item in named.items()}


_KINDS: dict[str, tuple[Callable[[Any], bool], Callable[[Any, Key, str, list[str]], Any], str]] = {
    "number": (_is_number, _number, "a number"),
    "integer": (_is_number, _integer, "a whole number"),
    "text": (_is_text, _text, "text"),
    "choice": (lambda value: isinstance(value, str), _choice, "a name in quotes"),
    "boolean": (lambda value: isinstance(value, bool), lambda value, *_: value, "true or false"),
    "object": (lambda value: isinstance(value, Mapping), _object, "an object in { }"),
    "map": (lambda value: isinstance(value, Mapping), _map, "an object in { }"),
    "list": (lambda value: isinstance(value, (list, tuple)), _list, "a list in [ ]"),
}
