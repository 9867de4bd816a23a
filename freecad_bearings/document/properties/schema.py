"""The property that holds each key of the design file. It follows from the key, but for what format 1 fixed.

`gear.cone_angle_deg` becomes the angle `GearConeAngle`; where FreeCAD has no property for the unit, the unit ends
the name, as in `Roughness_um`. Saved documents depend on this rule.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from freecad_bearings.core.design import keys
from freecad_bearings.core.design.keys import Key
from freecad_bearings.core.units import dimension_of
from freecad_bearings.document.properties import format_1
from freecad_bearings.document.properties.fields import Field
from freecad_bearings.document.properties.kinds import ANALYSIS, BEARING, LOAD

DOWNWARDS = "downwards"  # in the document, however the shaft is turned

_FROM_THE_MODEL = ("sections", "model", "label", "origin", "notches", "length_mm", "fixed_diameters")
# An analysis holds the keys of these parts of a design side by side, with the design's name.
PARTS = {
    "shaft": keys.SHAFT._replace(keys=tuple(key for key in keys.SHAFT.keys if key.name not in _FROM_THE_MODEL)),
    "operation": keys.OPERATION,
    "options": keys.OPTIONS,
}
_NAME = keys.DESIGN._replace(keys=tuple(key for key in keys.DESIGN.keys if key.name == "name"))
_SOURCES = {ANALYSIS: (_NAME, *PARTS.values()), BEARING: (keys.SUPPORT,), LOAD: (keys.LOAD,)}
KEYS = {
    kind: Key(kind.lower(), "object", "", keys=tuple(key for part in parts for key in part.keys))
    for kind, parts in _SOURCES.items()
}

_TYPES = {"text": "String", "choice": "Enumeration", "boolean": "Bool", "integer": "Integer"}
_EMPTY: dict[str, Any] = {"String": "", "StringList": [], "Bool": False, "Integer": 0, "Enumeration": "automatic"}
_AXES = {2: "YZ", 3: "XYZ"}
_BESIDE_CHOICES = {"number": "factor", "list": "vector"}  # the choice that switches a key's other form on


def _needs_figures(key: Key) -> bool:
    return key.kind == "object" and any(child.required for child in key.keys)


DRIVES = tuple(key.name for key in keys.LOAD.keys if _needs_figures(key))
LOAD_KINDS = ("force", "moment", "mass", *DRIVES)


def _words(path: str) -> str:
    bare = path.removesuffix(f"_{dimension_of(path)}").replace(".", "_")
    return "".join(word[:1].upper() + word[1:] for word in bare.split("_"))


def _name(path: str, type_name: str, axes: str = "") -> str:
    unit = dimension_of(path) if type_name == "Float" else ""
    return _words(path) + "{}" * bool(axes) + f"_{unit}" * bool(unit)


def _number_type(path: str, key: Key) -> str:
    """A length cannot be negative in FreeCAD, nor an angle count whole turns."""
    types = {"mm": "Length" if key.low >= 0 else "Distance", "N": "Force", "MPa": "Pressure"}
    return (types | {"deg": "Angle" if key.high <= 720 else "Float"}).get(dimension_of(path), "Float")


def _field(path: str, key: Key, form: str, group: str, switch: tuple[str, Any] | None) -> Field:
    """For one form of a key, which may be a name or a number, say."""
    item = key.keys[0] if form == "list" else key
    axes = _AXES[int(key.high)] if form == "list" and item.kind == "number" else ""
    type_name = _number_type(path, item) if axes or form == "number" else _TYPES.get(form, "StringList")
    has_default = key.default is not None and isinstance(key.default, str) == (form in ("text", "choice"))
    default = key.default if has_default else _EMPTY.get(type_name, 0.0)
    default = default if type_name in _EMPTY else float(default)
    field = Field(path, _name(path, type_name, axes), type_name, group, f"{path}: {key.description}", default, axes)
    field = replace(field, switch=switch, switch_states_it=bool(switch and key.required))
    forms = key.kind.split(" or ")
    if form == "choice":
        others = tuple(_BESIDE_CHOICES[other] for other in forms if other in _BESIDE_CHOICES)
        return replace(field, choices=(*key.choices, *others), not_keys=others)
    if "choice" in forms:
        name = field.name if axes else f"{field.name}Factor"
        return replace(field, name=name, switch=(_words(path), _BESIDE_CHOICES[form]), switch_states_it=True)
    if dimension_of(path) == "C" and not has_default:  # 0 °C is a temperature like any other
        return replace(field, switch=(f"Use{_words(path)}", True), switch_states_it=True)
    return field


def _fields(kind: str, parent: Key, prefix: str, group: str, switch: tuple[str, Any] | None) -> Iterator[Field]:
    for key in parent.keys:
        path = prefix + key.name
        for form in sorted(key.kind.split(" or "), key=lambda form: form not in ("choice", "text")):
            fixed = format_1.EXCEPTIONS[kind].get((path, form), {})
            is_table = form == "list" and key.keys[0].kind == "object"
            if fixed is None or is_table:
                continue
            if form != "object":
                yield _as_fixed(kind, _field(path, key, form, group, switch), fixed)
                continue
            own = ("Kind", path) if kind == LOAD and path in DRIVES else (f"Use{_words(path)}", True)
            inner_switch = fixed.get("switch", own if _needs_figures(key) else switch)
            yield from _fields(kind, key, f"{path}.", fixed.get("group", group if prefix else key.label), inner_switch)


def _as_fixed(kind: str, field: Field, exceptions: dict[str, Any]) -> Field:
    for group, names in format_1.NAMES[kind].items():
        if field.key in names:
            field = replace(field, name=names[field.key], group=group)
    if field.key == "gravity" and field.choices:
        field = replace(field, default=DOWNWARDS, tip=f"{field.tip}, in the shaft's own directions; or {DOWNWARDS}")
    field = replace(field, **exceptions)
    is_listed = field.type != "Enumeration" or field.default in field.choices
    return field if is_listed else replace(field, choices=(field.default, *field.choices))


FIELDS: dict[str, tuple[Field, ...]] = {
    kind: tuple(
        field for part in parts for field in _fields(kind, part, "", part.label if kind == ANALYSIS else kind, None)
    )
    for kind, parts in _SOURCES.items()
}
# One list for each number of a duty step. An empty list, or NaN in a list, leaves the key out.
DUTY_COLUMNS = {
    key.name: format_1.DUTY_COLUMNS.get(key.name, f"Duty{_name(key.name, 'Float')}")
    for key in keys.DUTY_STEP.keys
    if key.kind == "number"
}
