"""Seeded jobs for sizing: a line with supports, and hubs of every kind between and beyond them."""

import random


def job(seed):
    chance = random.Random(seed)
    torque = round(10 ** chance.uniform(0.7, 3.3))
    size = 6.0 * torque ** (1 / 3)  # about the diameter that it calls for
    order = chance.choice(["BHHB", "HBHB", "HBBH", "HBHHB", "BHHBH", "HBHBH", "HBHBHB"])
    supports, loads, x = [], [], 0.0
    for place, what in enumerate(order):
        length = 2 * round((1.0 if what == "B" else chance.uniform(0.6, 0.9)) * size + 5)
        if what == "B":
            supports.append({"x_mm": x + length / 2, "axial": "floating"})
        else:
            loads.append({"x_mm": x + length / 2, "length_mm": length} | _wheel(chance, size))
        x += length + (round(chance.uniform(0.4, 2.5) * size) if order[place + 1 :] else 0)
    if len(supports) == 2 and chance.random() < 0.3:
        supports[0]["axial"], supports[1]["axial"] = chance.sample(["+x", "-x"], 2)
    else:
        chance.choice(supports)["axial"] = "locating"
    chance.shuffle(loads)
    loads[0]["torque_Nm"], loads[1]["balances_torque"] = torque, True
    for load in loads[2:]:
        load["torque_Nm"] = -round(torque / 3)
    operation = {
        "speed_rpm": chance.choice([60, 300, 750, 1450]),
        "required_life_h": chance.choice([4000, 12000, 25000]),
        "peak_factor": chance.choice([1, 1, 2]),
    }
    shaft = {"length_mm": x, "material": chance.choice(["C45+QT", "42CrMo4+QT", "E295"])}
    return {"shaft": shaft, "supports": supports, "loads": loads, "operation": operation}


def _wheel(chance, size):
    diameter, angle = round(chance.uniform(5, 10) * size), chance.choice([0, 90, 180, 270])
    gear = {"pitch_diameter_mm": diameter, "helix_angle_deg": chance.choice([0, 12, -25]), "mesh_angle_deg": angle}
    return chance.choice(
        [
            {"gear": gear},
            {"gear": gear | {"module_mm": max(2, round(size / 8))}},
            {"pulley": {"diameter_mm": diameter, "direction_deg": angle}},
            {"sprocket": {"diameter_mm": diameter, "direction_deg": angle}},
            {"connection": "key"},
            {"mass_kg": round(size / 2), "force_N": [chance.choice([-1, 1]) * round(2 * size**2), 0, 0]},
        ]
    )
