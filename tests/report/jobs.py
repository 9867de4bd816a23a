"""Jobs as their authors state them: drives, housed units, needles, swinging, grease and heat."""

import random

from tests.core.designs import BY_HAND, alone, rod
from tests.report.cases import running

BEVEL = {"kind": "bevel", "pitch_diameter_mm": 80, "cone_angle_deg": 30, "apex": "+x"}


def driven(bearing="6208", options=BY_HAND, **drive):
    """120 N·m come in at one end, and leave in the middle."""
    loads = [
        {"name": "motor", "x_mm": 0, "torque_Nm": 120},
        {"name": "drive", "x_mm": 200, "balances_torque": True, **drive},
    ]
    return rod(400, 40, loads, (50, 350), bearing, **options)


def opposed(first, *more):
    design = rod(300, 40, [{"x_mm": 150, "force_N": [500, 3000, 0]}], (20, 280), "30208", **BY_HAND)
    design["supports"][0] |= {"axial": "+x", **first}
    design["supports"][1]["axial"] = "-x"
    design["supports"] += more
    return design


def fan():
    rotor = {"name": "rotor", "x_mm": "10 in", "mass_kg": "60 lb", "balance_grade": 6.3, "length_mm": "4 in"}
    belt = {"name": "belt", "x_mm": "1 in", "power_kW": "5 hp", "pulley": {"diameter_mm": "6 in"}, "factor": 1.2}
    loads = [rotor | {"balances_torque": True}, belt]
    design = rod("20 in", "1 in", loads, ("4 in", "18 in"), "UCP205-16", self_weight=True)
    return running(design, speed_rpm=1750, required_life_h=20_000)


def swinging(amplitude):
    design = alone("6208", 6000)
    design["operation"] = {"oscillation": {"amplitude_deg": amplitude, "cycles_per_min": 30}, "required_life_h": 5000}
    return design


JOBS = {
    "fan": fan(),
    "bevel": driven(gear=BEVEL),
    "worm": driven(gear={"kind": "worm", "pitch_diameter_mm": 80, "lead_angle_deg": 12}),
    "chain": driven(sprocket={"diameter_mm": 120, "direction_deg": 90}, factor=1.5),
    "brake": running(
        rod(400, 40, [{"name": "brake", "x_mm": 200, "force_N": [0, 4000, 0]}], (50, 350), "6208-2RS", **BY_HAND),
        duty=[{"time_share": 1, "loads": {"brake": 1.5}}, {"time_share": 9, "loads": {"brake": 0.1}}],
    ),
    "preloaded": opposed({"axial_preload_N": 2000}),
    "squeezed": opposed({"operating_clearance_um": -40}),
    "tandem": opposed({"axial_preload_N": 2000}, {"x_mm": 45, "axial": "+x", "bearing": "30208"}),
    "tight": alone("6205", 300, 0, {"operating_clearance_um": -25}, BY_HAND, required_life_h=1000),
    "wheel": alone("6205-2RS", 2000, speed_rpm=500, required_km=50_000, wheel_diameter_mm=600),
    "reliable": alone("NU 206", 4000, options=BY_HAND, required_life_h=10_000, reliability_percent=99),
    "pivot": swinging(10),
    "trembling": swinging(0.5),
    "needles": alone("HK 2016", 1500),
    "greased": alone("22210", 9000, lubrication="grease", temperature_C=85, required_life_h=20_000),
    "oven": alone("6208", 2000, speed_rpm=100, temperature_C=200, required_life_h=10_000),
    "overheated": alone("NUP 210", 12_000, 6000, speed_rpm=3000, lubrication="grease"),
    "aluminium": alone("6204", 900, 0, {"housing": {"material": "aluminium"}}, lubricant="ISO VG 68"),
}


def any_job(seed):
    """Every kind of drive, in either sense, with shocks, weight, unbalance and a duty cycle."""
    chance = random.Random(seed)
    pick, angle = chance.choice, chance.uniform(-180, 180)
    teeth = {"pitch_diameter_mm": 90, "mesh_angle_deg": angle}
    bevel = {"kind": "bevel", "cone_angle_deg": pick((15, 45, 75)), "apex": pick(("+x", "-x"))}
    drives = [
        {"gear": teeth | {"helix_angle_deg": pick((0, 20, -20))}},
        {"gear": teeth | bevel | {"helix_angle_deg": pick((0, 35, -35))}},
        {"gear": teeth | {"kind": pick(("worm", "worm_wheel")), "lead_angle_deg": pick((15, -15))}},
        {"pulley": {"diameter_mm": 150, "direction_deg": angle, **pick(({}, {"pull_N": 4000}, {"pull_N": 300}))}},
        {"sprocket": {"diameter_mm": 150, "direction_deg": angle}},
    ]
    unbalance = pick(({}, {}, {"unbalance_g_mm": 20_000}, {"balance_grade": 16}))
    torque = pick(({"power_kW": pick((4, -4))}, {"torque_Nm": pick((60, -60))}))
    loads = [
        {"name": "in", "x_mm": 10, "factor": pick((1, 1, 1.5)), **torque, **pick(({}, *drives))},
        {"name": "out", "x_mm": 200, "balances_torque": True, "mass_kg": 25, **unbalance, **drives[seed % 5]},
    ]
    loads[1] |= {"factor": pick((1, 1, 2)), **pick(({}, {"length_mm": 60}))}
    options = {"supports": pick(("rigid", "elastic")), "self_weight": pick((True, False))}
    bearing = pick(("6208", "6208-2RS", "6308-2Z", "UCF 208", "22208", "30208", "7208 B"))
    design = rod(400, 40, loads, (50, 350), bearing, gravity=pick(("-z", "-x", [1, 2, -2])), **options)
    if bearing in ("30208", "7208 B"):
        design["supports"][0] |= {"axial": "+x", **pick(({}, {"axial_preload_N": 900}))}
        design["supports"][1]["axial"] = "-x"
    steps = [
        {"time_share": 3, "load_factor": 0.6},
        {"time_share": 1, "speed_rpm": pick((-900, 0, 200)), "loads": {"in": pick((0.5, 1.7))}},
    ]
    lives = ({"required_life_h": 8000}, {"required_revolutions": 3e8}, {"required_km": 1e5, "wheel_diameter_mm": 700})
    return running(
        design,
        lubrication=pick(("oil", "grease")),
        reliability_percent=pick((90, 98)),
        peak_factor=pick((1, 1.8)),
        **pick(lives),
        **pick(({}, {"lubricant": "ISO VG 150"}, {"viscosity_mm2_s": 25})),
        **pick(({}, {"temperature_C": 60}, {"temperature_C": 180})),
        **pick(({}, {"duty": steps})),
    )
