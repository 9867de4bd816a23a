"""Every key changes the result, or is refused or remarked on, in every mode."""

import copy
from functools import cache

import pytest

from freecad_bearings.core import InputError
from freecad_bearings.core.design.keys import DESIGN
from tests.core.designs import analysed, sections

GEAR = {"pitch_diameter_mm": 90, "helix_angle_deg": 15}
ON_A_SHAFT = {
    "shaft": sections((70, 30), (160, 38), (70, 30))
    | {"material": {"name": "C45+QT"}, "notches": [{"kind": "keyway", "x_mm": 150, "length_mm": 40}]},
    "supports": [{"x_mm": 60, "axial": "locating", "bearing": "6206"}, {"x_mm": 240, "bearing": "6206"}],
    "loads": [
        {"name": "wheel", "x_mm": 150, "torque_Nm": 80, "gear": GEAR, "mass_kg": 2, "force_N": [0, 100, 0]},
        {"x_mm": 25, "torque_Nm": -30, "pulley": {"diameter_mm": 150}},
        {"x_mm": 280, "balances_torque": True, "sprocket": {"diameter_mm": 120}},
    ],
    "operation": {"speed_rpm": 900, "required_life_h": 9000, "lubricant": "ISO VG 22", "temperature_C": 70},
    "options": {"self_weight": True},
}
ON_A_SHAFT["operation"]["duty"] = [{"time_share": 1}, {"time_share": 2, "load_factor": 0.5}]
MODES = {
    "elastic": ON_A_SHAFT,
    "rigid": ON_A_SHAFT | {"options": {"self_weight": True, "supports": "rigid"}},
    "no shaft": {
        "supports": [{"bearing": "6206", "radial_N": 1500, "axial_N": 300}],
        "operation": ON_A_SHAFT["operation"],
    },
}
# Not inputs of the calculation, or, for the catalogue's columns, tested with the catalogue
LEFT_OUT = ("$schema", "format", "name", "supports.bearing.", "shaft.model", "shaft.label")
VALUES = {
    "loads.force_N": [50, 300, 0],
    "loads.offset_mm": [0, 20],
    "loads.moment_Nm": [0, 20, 0],
    "operation.duty.loads": {"wheel": 0.5},
    "operation.surroundings": ["dirt"],
    "operation.contamination": 0.2,
    "operation.reliability_percent": 95,
    "options.overload_case": 1,
    "shaft.material.poisson_ratio": 0.2,
    "shaft.notches.count": 2,
    "shaft.blank_diameter_mm": 90,
    "loads.hub.keys": 2,
    "loads.hub.fit": "H7/s6",
    "supports.fit.shaft": "m6",
    "supports.fit.housing": "N7",
    "supports.series": ["63"],
    "supports.types": ["tapered_roller"],
    "supports.housing.max_bore_mm": 50,
}
HOLDER = {"loads.pulley": 1, "loads.sprocket": 2}


def leaves(key, path=()):
    inner = key.keys[0].keys if key.kind == "list" else key.keys if "object" in key.kind else ()
    if not inner:
        yield ".".join(path), key
    for child in inner:
        yield from leaves(child, (*path, child.name))


KEYS = {path: key for path, key in leaves(DESIGN) if not path.startswith(LEFT_OUT)}


def other_value(path, key, present):
    present = key.default if present is None else present
    if path in VALUES:
        return VALUES[path]
    if key.choices:
        return next(choice for choice in reversed(key.choices) if choice != present)
    if key.kind == "boolean":
        return not present
    return "another" if key.kind == "text" else min(max(1.25 * present if present else 7, key.low), key.high)


def changed(design, path):
    design = holder = copy.deepcopy(design)
    *parents, name = path.split(".")
    for parent in parents:
        if not isinstance(holder.get(parent), dict | list):
            holder[parent] = [{}] if parent in ("loads", "sections", "notches") else {}
        holder = holder[parent]
        if isinstance(holder, list):
            holder = holder[HOLDER.get(path.rpartition(".")[0], 0) % len(holder)]
    holder[name] = other_value(path, KEYS[path], holder.get(name))
    return design


def outcome(design):
    result = analysed(design).to_dict()
    result["assumptions"] = [line for line in result["assumptions"] if not line.startswith("Defaults")]
    return result


@cache
def unchanged(mode):
    return outcome(MODES[mode])


@pytest.mark.parametrize("mode", MODES)
def test_no_key_is_passed_over_in_silence(mode):
    silent = []
    for path in KEYS:
        try:
            if outcome(changed(MODES[mode], path)) == unchanged(mode):
                silent.append(path)
        except InputError:
            pass
    assert not silent
