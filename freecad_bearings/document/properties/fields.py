"""How keys of the design file are kept in typed properties, and read back.

A property cannot be empty. So a key counts as given where its property differs from the default, where the hidden
list `Stated` names it, or where the switch that guards it is on.
"""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import FreeCAD as App

from freecad_bearings.core.errors import InputError
from freecad_bearings.document.properties.kinds import (
    FORMAT_VERSION,
    INTERNAL,
    Object,
    assign,
    declare,
    expressions_of,
    plain,
    show_property,
)

Values = dict[str, Any]

# FreeCAD holds a force in mN and a pressure in kPa.
_INTERNAL_PER_UNIT = {"Force": 1000.0, "Pressure": 1000.0}
_UNITS = {"Force": "N", "Pressure": "MPa"}


@dataclass(frozen=True)
class Field:
    key: str  # its path in the design file: "gear.module_mm"
    name: str  # of the property; a vector has one for each axis, filled in at {}
    type: str
    group: str
    tip: str
    default: Any = 0.0
    axes: str = ""
    choices: tuple[str, ...] = ()
    switch: tuple[str, Any] | None = None  # the field counts only while that property has that value
    switch_states_it: bool = False
    not_keys: tuple[str, ...] = ()  # choices that only work a switch

    @property
    def names(self) -> list[str]:
        return [self.name.format(axis) for axis in self.axes] or [self.name]

    def is_on(self, item: Object) -> bool:
        return self.switch is None or getattr(item, self.switch[0]) == self.switch[1]


def to_internal(type_name: str, value: float) -> float:
    return value * _INTERNAL_PER_UNIT.get(type_name, 1.0)


def declare_fields(item: Object, fields: Iterable[Field]) -> None:
    declare(item, "StringList", "Stated", "Internal", "Keys that were given although they are defaults", flags=INTERNAL)
    for field in fields:
        for name in field.names:
            if not hasattr(item, name):
                declare(item, field.type, name, field.group, field.tip, list(field.choices) or None)
                setattr(item, name, _stored(field, field.default))
            elif field.choices:
                offer_choices(item, name, field.choices)


def offer_choices(item: Object, name: str, choices: tuple[str, ...]) -> None:
    """For a file from before a choice was added."""
    if not {*choices} <= {*item.getEnumerationsOfProperty(name)}:
        chosen = getattr(item, name)
        setattr(item, name, list(dict.fromkeys((*choices, chosen))))
        setattr(item, name, chosen)


def show_fields(item: Object, fields: Iterable[Field]) -> None:
    for field in fields:
        if field.switch:
            for name in field.names:
                show_property(item, name, field.is_on(item))


def read_fields(item: Object, fields: Iterable[Field]) -> Values:
    """The keys that are given, nested as in the design file."""
    values: Values = {}
    stated = item.Stated
    for field in fields:
        if not field.is_on(item):
            continue
        parts = [_loaded(field, getattr(item, name)) for name in field.names]
        is_given = field.switch_states_it or field.key in stated or any(part != field.default for part in parts)
        if is_given and parts[0] not in field.not_keys:
            *parents, last = field.key.split(".")
            place = values
            for parent in parents:
                place = place.setdefault(parent, {})
            place[last] = parts if field.axes else parts[0]
    return values


def differs(item: Object, field: Field) -> bool:
    return bool(_loaded(field, getattr(item, field.name)) != field.default)


def write_fields(item: Object, fields: Iterable[Field], values: Mapping[str, Any]) -> None:
    """Each key of `values`, already checked, replaces all that is under it. None gives the default back."""
    wanted: Values = {}
    switches: Values = {}
    stated = set(item.Stated)
    for field in fields:
        if field.key.split(".")[0] not in values:
            continue
        value = _value_at(values, field)
        parts = [field.default] * len(field.names) if value is None else list(value) if field.axes else [value]
        parts = [list(part) if isinstance(part, tuple) else part for part in parts]
        wanted |= {name: _stored(field, part) for name, part in zip(field.names, parts, strict=True)}
        is_default = value is not None and not field.switch_states_it and all(part == field.default for part in parts)
        stated = stated | {field.key} if is_default else stated - {field.key}
        if field.switch and value is not None:
            switches[field.switch[0]] = field.switch[1]
        elif field.switch and field.switch[1] is True:
            switches.setdefault(field.switch[0], False)
    for name, value in (wanted | switches).items():
        set_input(item, name, value)
    assign(item, "Stated", sorted(stated))


def set_input(item: Object, name: str, value: Any) -> None:
    """A new value takes the place of an expression, which would otherwise bring the old one back."""
    if assign(item, name, value) and name in expressions_of(item):
        item.setExpression(name, None)


def check_format(item: Object) -> None:
    if item.FormatVersion > FORMAT_VERSION:
        raise InputError(f"{item.Label} was made by a newer FreeCAD Bearings. Update the addon.")
    if item.FormatVersion < FORMAT_VERSION and item.Proxy is None:
        raise InputError(f"{item.Label} was saved without the addon. Recompute the document to bring it back.")


def check_expression_units(item: Object) -> None:
    """FreeCAD takes a bare 400 as 400 mN for a force, and 50 N·m as 50 million for a plain number."""
    for name, text in expressions_of(item).items():
        type_name = item.getTypeIdOfProperty(name).removeprefix("App::Property") if hasattr(item, name) else ""
        if type_name not in ("Float", *_UNITS):
            continue
        try:
            value = item.evalExpression(text)
        except Exception:  # FreeCAD reports a broken expression itself, with many kinds of error
            continue
        has_unit = isinstance(value, App.Units.Quantity) and value.Unit != App.Units.Unit()
        start = f"{item.Label}: the expression for {name}"
        if type_name == "Float" and has_unit:
            raise InputError(f"{start} has a unit, but a plain number is wanted. Divide it by the unit in that name.")
        if type_name != "Float" and not has_unit and plain(value):
            raise InputError(f"{start} has no unit. Multiply it by 1 {_UNITS[type_name]}.")


def _value_at(values: Mapping[str, Any], field: Field) -> Any:
    value: Any = values
    for step in field.key.split("."):
        value = value.get(step) if isinstance(value, Mapping) else None
    # Where a key may be a name, a number or an object, each form has a field of its own.
    if isinstance(value, Mapping) or isinstance(value, str) != (field.type in ("String", "Enumeration")):
        return None
    return value


def _stored(field: Field, value: Any) -> Any:
    if field.type == "Angle":
        return math.fmod(value, 360) if abs(value) > 360 else float(value)  # FreeCAD would cut it off at 360
    if field.type == "Integer":
        return min(value, 2**31 - 1)
    return to_internal(field.type, value) if isinstance(value, float) else value


def _loaded(field: Field, value: Any) -> Any:
    value = plain(value)
    if field.type in _INTERNAL_PER_UNIT:
        return float(f"{value / _INTERNAL_PER_UNIT[field.type]:.15g}")
    if field.type == "StringList":
        return [line.strip() for line in value if line.strip()]
    return value.strip() if isinstance(value, str) else value
