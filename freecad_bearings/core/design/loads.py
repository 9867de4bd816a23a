"""Reads the loads, with their gears, belts, chains and unbalances."""

import cmath
import math

from freecad_bearings.core.design.checking import Fields
from freecad_bearings.core.design.hub import read_hub
from freecad_bearings.core.design.model import Gear, Load, Operation, Pulley, Sprocket
from freecad_bearings.core.design.shaft import Shaft, position_on
from freecad_bearings.core.errors import InputError, nearest

_DRIVES = {"gear": "mesh_angle_deg", "pulley": "direction_deg", "sprocket": "direction_deg"}
# The keys that only some kinds of gear have, and those among them that the kind needs
_GEAR_KEYS = {
    "cylindrical": (("helix_angle_deg", "internal"), ()),
    "bevel": (("helix_angle_deg", "cone_angle_deg", "apex"), ("cone_angle_deg", "apex")),
    "worm": (("lead_angle_deg", "friction"), ("lead_angle_deg",)),
    "worm_wheel": (("lead_angle_deg", "friction"), ("lead_angle_deg",)),
}
_OF_SOME_GEARS = dict.fromkeys(name for own, _ in _GEAR_KEYS.values() for name in own)


def read_loads(design: Fields, shaft: Shaft | None, operation: Operation) -> tuple[Load, ...]:
    speed = design["operation"].get("speed_rpm")
    loads = tuple(
        _on_shaft(item, name, shaft, operation, speed) if shaft else _thrust_only(item, name)
        for i, item in enumerate(design.get("loads", ()))
        for name in [item.get("name", f"load {i + 1}")]
    )
    balancing = [load.name for load in loads if load.balances_torque]
    if len(balancing) > 1:
        raise InputError(f"loads: only one may have balances_torque, but {' and '.join(balancing[:2])} both do.")
    names = [load.name for load in loads]
    for step in design["operation"].get("duty", ()):
        for name in step.get("loads", {}).keys() - set(names):
            hint = f'Did you mean "{guess[0]}"?' if (guess := nearest(name, names)) else "Give that load this name."
            raise step.error("loads", f'names "{name[:60]}", but no load is called so. {hint}')
    return loads


def _thrust_only(fields: Fields, name: str) -> Load:
    fields.refuse(tuple(key for key in fields if key not in ("name", "x_mm", "force_N", "factor")), "needs a shaft.")
    force = fields.get("force_N", (0.0, 0.0, 0.0))
    if any(force[1:]):
        raise fields.error("force_N", "may only have an x component with no shaft. Give each support radial_N.")
    return Load(name, 0.0, force, factor=fields.get("factor", 1.0))


def _on_shaft(fields: Fields, name: str, shaft: Shaft, operation: Operation, speed: float | None) -> Load:
    fields.only_one(*_DRIVES)
    if "force_N" not in fields and any(fields.get("offset_mm", ())):
        raise fields.error("offset_mm", "places a force, but the load has no force_N.")
    direction_stated = all(angle in fields[drive] for drive, angle in _DRIVES.items() if drive in fields)
    x, y, z = (1000 * part for part in fields.get("moment_Nm", (0.0, 0.0, 0.0)))
    return Load(
        name=name,
        x=position_on(shaft, fields),
        force=fields.get("force_N", (0.0, 0.0, 0.0)),
        offset=fields.get("offset_mm", (0.0, 0.0)),
        moment=(x, y, z),
        torque=_read_torque(fields, speed),
        power_kW=fields.get("power_kW"),
        balances_torque=fields.get("balances_torque", False),
        gear=_read_gear(fields["gear"]) if "gear" in fields else None,
        pulley=_read_pulley(fields["pulley"]) if "pulley" in fields else None,
        sprocket=_read_sprocket(fields["sprocket"]) if "sprocket" in fields else None,
        mass_kg=fields.get("mass_kg", 0.0),
        factor=fields.get("factor", 1.0),
        length=fields.get("length_mm"),
        unbalance_g_mm=_read_unbalance(fields, operation),
        balance_grade=fields.get("balance_grade"),
        connection=fields.get("connection"),
        hub=read_hub(fields.child("hub")),
        direction_stated=direction_stated,
    )


def _read_torque(fields: Fields, speed: float | None) -> float:
    fields.only_one("torque_Nm", "power_kW", "balances_torque")
    if "power_kW" in fields:
        if speed is None or abs(speed) < 1e-6:
            raise fields.error("power_kW", "needs an operation.speed_rpm other than 0. Otherwise give torque_Nm.")
        return float(1e6 * fields["power_kW"] / (speed * math.pi / 30))
    if not (fields.get("balances_torque") or "torque_Nm" in fields):
        fields.refuse(tuple(_DRIVES), "needs a torque: give the load torque_Nm, power_kW or balances_torque.")
    return float(1000 * fields.get("torque_Nm", 0.0))


def _read_unbalance(fields: Fields, operation: Operation) -> complex:
    fields.only_one("unbalance_g_mm", "balance_grade")
    size = fields.get("unbalance_g_mm", 0.0)
    if "balance_grade" in fields:
        if not fields.get("mass_kg"):
            raise fields.error("balance_grade", "needs the rotor's mass_kg.")
        top_speed = operation.top_speed_rpm * math.pi / 30
        size = 1000 * fields["balance_grade"] * fields["mass_kg"] / top_speed if top_speed else 0.0
    if not size:
        return 0j
    if operation.rotating_ring == "outer" or any(step.amplitude_deg for step in operation.duty):
        cause = "turns with the shaft, so it needs a speed_rpm and the inner ring as rotating_ring."
        fields.refuse(("unbalance_g_mm", "balance_grade"), cause)
    return cmath.rect(size, math.radians(fields["unbalance_angle_deg"]))


def _read_gear(fields: Fields) -> Gear:
    kind = fields.get("kind", "cylindrical")
    own, needed = _GEAR_KEYS[kind]
    for name in _OF_SOME_GEARS:
        if name not in own and fields.get(name):
            raise fields.error(name, f"does not apply where the gear's kind is {kind}.")
        if name in needed and not fields.get(name):
            raise fields.error(name, f"is missing, or 0. Where the gear's kind is {kind}, its forces depend on it.")
    values = {name: fields[name] if name in own else 0.0 for name in _OF_SOME_GEARS}
    return Gear(
        pitch_diameter=fields["pitch_diameter_mm"],
        pressure_angle=math.radians(fields["pressure_angle_deg"]),
        helix_angle=math.radians(values["helix_angle_deg"]),
        mesh_angle=math.radians(fields["mesh_angle_deg"]),
        module=fields["module_mm"],
        kind=kind,
        cone_angle=math.radians(values["cone_angle_deg"]) * (-1 if values["apex"] == "-x" else 1),
        lead_angle=math.radians(values["lead_angle_deg"]),
        friction=values["friction"],
        is_internal=bool(values["internal"]),
    )


def _read_pulley(fields: Fields) -> Pulley:
    direction = math.radians(fields["direction_deg"])
    return Pulley(fields["diameter_mm"], fields["tension_ratio"], direction, fields.get("pull_N"))


def _read_sprocket(fields: Fields) -> Sprocket:
    return Sprocket(fields["diameter_mm"], math.radians(fields["direction_deg"]))
