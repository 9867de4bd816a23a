"""Shafts under a known moment and torque at x = 300, for the tests of fatigue."""

from tests.core.designs import BY_HAND, analysed, sections

PLAIN = ((600, 50),)
STEPPED = ((300, 42), (300, 50))
_SLIDING = {"bearing": "6210", "fit": {"shaft": "g6"}}


def bent(shaft=PLAIN, moment=800, torque=0, notches=(), material="42CrMo4+QT", options=None, more=None, **operation):
    """Moment and torque are in N·m, and constant from x = 200 to 400. The bearings sit loose, and so are no notch."""
    force = [0, 0, 1000 * moment / 185]
    outline = shaft if isinstance(shaft, dict) else sections(*shaft)
    return {
        "shaft": {**outline, "material": material, "notches": list(notches), **(more or {})},
        "supports": [{"x_mm": 15, "axial": "locating", **_SLIDING}, {"x_mm": 585, **_SLIDING}],
        "loads": [
            {"name": "left", "x_mm": 200, "force_N": force},
            {"name": "right", "x_mm": 400, "force_N": force},
            {"name": "in", "x_mm": 100, "torque_Nm": torque},
            {"name": "out", "x_mm": 500, "balances_torque": True},
        ],
        "operation": {"speed_rpm": 100, **operation},
        "options": {**BY_HAND, **(options or {})},
    }


def notch(kind, x=300, **sizes):
    return {
        "kind": kind,
        "x_mm": x,
        **{key if "_" in key or key == "count" else f"{key}_mm": size for key, size in sizes.items()},
    }


def with_hub(design, torque=300, **load):
    """A hub at x = 300 that takes a torque in."""
    return {**design, "loads": [*design["loads"], {"name": "hub", "x_mm": 300, "torque_Nm": torque, **load}]}


def proved(design):
    return analysed(design).shaft.proof


def notches_of(design):
    return [found for found in proved(design).notches if found.kind != "plain"]


def levels(design):
    return {finding.code: finding.level for finding in analysed(design).findings}
