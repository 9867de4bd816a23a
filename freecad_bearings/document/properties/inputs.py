"""The inputs of an analysis, a bearing or a load, read and written as keys of the design file."""

from collections.abc import Mapping
from typing import Any

from freecad_bearings.core.design.checking import checked
from freecad_bearings.core.errors import InputError
from freecad_bearings.document.properties import duty, fields
from freecad_bearings.document.properties.fields import Values
from freecad_bearings.document.properties.kinds import (
    ANALYSIS,
    BEARING,
    LOAD,
    Object,
    assign,
    declare,
    expressions_of,
    is_being_replayed,
    kind_of,
    require,
)
from freecad_bearings.document.properties.schema import DOWNWARDS, DRIVES, FIELDS, KEYS, LOAD_KINDS

LIVES = ("required_life_h", "required_revolutions", "required_km")
# Setting one key of such a set takes the others away.
_ALTERNATIVES: dict[str, list[tuple[str, ...]]] = {
    ANALYSIS: [("viscosity_mm2_s", "lubricant"), ("speed_rpm", "oscillation"), LIVES],
    BEARING: [("tilt_mrad", "moment_Nm")],
    LOAD: [("torque_Nm", "power_kW", "balances_torque"), DRIVES, ("unbalance_g_mm", "balance_grade")],
}
_OPPOSITES = {"SelfWeight": "LeaveWeightOut", "LeaveWeightOut": "SelfWeight"}
# Typing these states them, whatever the value: 0 is a shaft that stands still.
_STATED_WHEN_TYPED = {"Speed_rpm": "speed_rpm", "Gravity": "gravity"}


def declare_inputs(item: Object, kind: str) -> None:
    if kind == LOAD:
        declare(item, "Enumeration", "Kind", "Load", "A drive turns the torque into forces", list(LOAD_KINDS))
        fields.offer_choices(item, "Kind", LOAD_KINDS)
        duty.declare_factors(item)
    if kind == ANALYSIS:
        duty.declare_columns(item)
        declare(item, "Bool", "LeaveWeightOut", "Options", "self_weight: false. Weight is left out on purpose")
    for field in FIELDS[kind]:
        if field.switch and field.switch[1] is True:
            declare(item, "Bool", field.switch[0], field.group, "Switches the figures that go with it on")
    fields.declare_fields(item, FIELDS[kind])
    fields.show_fields(item, FIELDS[kind])


def input_changed(item: Object, kind: str, name: str) -> None:
    """Keeps the switches in step with what is typed."""
    guarded = [field for field in FIELDS[kind] if field.switch]
    if any(field.switch and field.switch[0] == name for field in guarded):
        fields.show_fields(item, guarded)
    if is_being_replayed(item):
        return
    for field in guarded:
        if field.name == name and field.switch and fields.differs(item, field):
            assign(item, *field.switch)
    if name in _STATED_WHEN_TYPED:
        set_stated(item, _STATED_WHEN_TYPED[name], getattr(item, name) != DOWNWARDS)
    if name in _OPPOSITES and getattr(item, name):
        assign(item, _OPPOSITES[name], False)


def set_stated(item: Object, key: str, is_stated: bool) -> None:
    assign(item, "Stated", sorted({*item.Stated, key} if is_stated else {*item.Stated} - {key}))


def keep_gravity_along_shaft_z(analysis: Object) -> None:
    """For an analysis that was made with that default, which nobody chose."""
    analysis.Gravity = "-z"
    set_stated(analysis, "gravity", False)


def values_of(item: Object) -> Values:
    """The inputs of an analysis, bearing or load as keys of the design file. What is left to default is absent.

    A bearing has the keys of a support. An analysis has `name`, the shaft's `material` and roughness, and the keys of
    `operation` and `options`. Without `gravity`, weight acts downwards in the document.
    """
    kind = _kind(item)
    values = fields.read_fields(item, FIELDS[kind])
    if kind == BEARING and "bearing" in values and not item.UseOwnData:
        values["bearing"] = values["bearing"]["designation"]
    if kind == ANALYSIS:
        if list(values.get("material", ())) == ["name"]:
            values["material"] = values["material"]["name"]
        if item.LeaveWeightOut and not item.SelfWeight:
            values["self_weight"] = False
        if steps := duty.read_duty(item):
            values["duty"] = steps
    return values


def driven_keys(item: Object) -> set[str]:
    """The keys with an expression on one of their properties."""
    driven = expressions_of(item).keys()
    return {field.key.split(".")[0] for field in FIELDS[_kind(item)] if driven & field.names}


def checked_values(kind: str, values: Mapping[str, Any]) -> Values:
    """The values in the core's own spelling, with None for each key to be taken away. Raises InputError."""
    if not isinstance(values, Mapping):
        raise InputError("The values must be a dict of keys of the design file.")
    if values.get("gravity") == DOWNWARDS:
        values = {**values, "gravity": None}
    result: Values = dict.fromkeys(values) | checked(values, KEYS[kind], "", [])
    for names in _ALTERNATIVES[kind]:
        given = [name for name in names if result.get(name) is not None and result[name] is not False]
        if len(given) > 1:
            raise InputError(f"{given[0]} and {given[1]} exclude one another. Keep one.")
        if given:
            result = dict.fromkeys(names) | result
    if result.get("required_km", 0) is None:
        result.setdefault("wheel_diameter_mm", None)
    if isinstance(result.get("material"), str):
        result["material"] = {"name": result["material"]}
    if isinstance(result.get("bearing"), str):
        result["bearing"] = {"designation": result["bearing"]}
    if isinstance(result.get("lubricant"), str):
        result["lubricant"] = _grade(result["lubricant"])
    return result


def write_values(item: Object, values: Mapping[str, Any]) -> None:
    """Nothing is changed unless all of `values` can be stored."""
    kind = _kind(item)
    wanted = checked_values(kind, values)
    if wanted.get("duty"):
        duty.check_load_names(item, wanted["duty"])
    if "self_weight" in wanted:
        fields.set_input(item, "LeaveWeightOut", wanted["self_weight"] is False)
        wanted["self_weight"] = wanted["self_weight"] or None
    fields.write_fields(item, FIELDS[kind], wanted)
    if "gravity" in wanted:
        set_stated(item, "gravity", wanted["gravity"] is not None)
    if "bearing" in wanted:
        assign(item, "UseOwnData", isinstance(values["bearing"], Mapping))
    if "duty" in wanted:
        duty.write_duty(item, wanted["duty"] or ())
    if kind == LOAD and item.Kind in wanted and wanted[item.Kind] is None:
        item.Kind = "force"
        item.Kind = load_kind(values_of(item))


def load_kind(values: Mapping[str, Any]) -> str:
    signs = {**{drive: drive for drive in DRIVES}, "force_N": "force", "mass_kg": "mass"}
    turns = any(values.get(key) for key in ("moment_Nm", "torque_Nm", "power_kW", "balances_torque"))
    return next((kind for key, kind in signs.items() if values.get(key)), "moment" if turns else "force")


def _kind(item: Object) -> str:
    require(item)
    kind = kind_of(item)
    if kind not in FIELDS:
        raise InputError(f"{item.Label} is not an analysis, nor one of its bearings or loads.")
    return kind


def _grade(text: str) -> str:
    field = next(field for field in FIELDS[ANALYSIS] if field.key == "lubricant")
    number = text.upper().lstrip("ISOVG _-").lstrip("0")
    if f"ISO VG {number}" not in field.choices:
        raise InputError(f'lubricant is "{text[:60]}"; it must be a grade like "ISO VG 68", or two viscosities.')
    return f"ISO VG {number}"
