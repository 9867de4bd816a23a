"""The shafts of the published examples on fatigue."""

import math

from tests.core.fatigue.shafts import STEPPED, bent, notch

_MODULUS = math.pi / 32 * 42**3 / 1000  # N·m for each MPa of bending

# It stands, and its loads swing between two duty steps: σb = 500 ± 50 MPa, τ = 100 ± 30 MPa.
SHOULDER = bent(
    STEPPED,
    550 * _MODULUS,
    130 * 2 * _MODULUS,
    [notch("shoulder", radius=5)],
    "34CrMo4+QT",
    {"overload_case": 1},
    {"roughness_um": 5},
    speed_rpm=0,
    duty=[{"time_share": 1}, {"time_share": 1, "loads": {"left": 450 / 550, "right": 450 / 550, "in": 70 / 130}}],
)
# Likewise, with M = 8000 ± 2500 N·m.
RING_GROOVE = bent(
    ((600, 80),),
    10_500,
    notches=[notch("ring_groove", width=2.65, depth=1.75, radius=0.25)],
    material="E335",
    more={"roughness_um": 25},
    speed_rpm=0,
    duty=[{"time_share": 1}, {"time_share": 1, "load_factor": 5500 / 10_500}],
)
SHIGLEY_SHOULDER = bent(
    ((300, 27.94), (300, 41.91)),
    142.361,
    124.283,
    [notch("shoulder", radius=2.794)],
    {"tensile_strength_MPa": 724, "yield_strength_MPa": 565},
    {"fatigue_method": "Goodman"},
    reliability_percent=99,
)


def keyway(overload_case=1):
    options = {"overload_case": overload_case}
    return bent(moment=1200, torque=3000, notches=[notch("keyway", length=60)], options=options, peak_factor=1.5)
