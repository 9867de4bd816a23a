"""Designs for the tests: the course examples, and a seeded generator that covers every type and arrangement."""

import copy
import math
import random

from freecad_bearings.core import analyze, read_catalogue, read_design, select

BY_HAND = {"supports": "rigid", "shear": False, "shoulder_relief": False}
WOUND = {"designation": "W30", "type": "wound_roller", "bore_mm": 30, "outside_mm": 62, "width_mm": 29}
WOUND |= {"C_N": 20000, "C0_N": 18000}


def analysed(design, **more):
    return analyze(read_design(design), **more)


def selected(design, **more):
    return select(read_design(design, **more))


def codes(result, level=None):
    return {finding.code for finding in result.findings if level in (None, finding.level)}


def message(result, code):
    return next(finding.message for finding in result.findings if finding.code == code)


def sections(*pairs):
    return {"sections": [{"length_mm": length, "diameter_mm": diameter} for length, diameter in pairs]}


def gear_shaft(first="6204", second="6305", **options):
    """Course example 1."""
    return {
        "format": 1,
        "shaft": sections((14, 20), (314.5, 32), (17, 25)),
        "supports": [
            {"name": "A", "x_mm": 7, "axial": "floating", "bearing": first},
            {"name": "B", "x_mm": 337, "axial": "locating", "bearing": second},
        ],
        "loads": [
            {"x_mm": 187, "force_N": [400, 800, -1200], "offset_mm": [70, 0]},
            {"x_mm": 345.5, "balances_torque": True},
        ],
        "operation": {"speed_rpm": 1450, "required_life_h": 50000},
        "options": options,
    }


def rod(length=400, diameter=20, loads=(), places=None, bearing="6204", **options):
    """A plain shaft, located at its first support."""
    supports = [{"x_mm": x, "axial": "floating", "bearing": bearing} for x in places or (0, length)]
    supports[0]["axial"] = "locating"
    return {
        "shaft": sections((length, diameter)),
        "supports": supports,
        "loads": list(loads),
        "operation": {"speed_rpm": 1000},
        "options": options,
    }


def alone(bearing, radial=0, axial=0, support=None, options=None, **operation):
    """One bearing on known loads."""
    return {
        "supports": [{"bearing": bearing, "radial_N": radial, "axial_N": axial, **(support or {})}],
        "operation": {"speed_rpm": 1000, **operation},
        "options": options or {},
    }


_TWO_WAY = ("62", "63", "60", "618", "32", "12", "23", "NUP 2", "222")
_FLOATING = (*_TWO_WAY, "NU 2", "NU 23", "NU 10", "UC 2", "NA 49", "HK")
_OPPOSED = ("72", "302", "313", "320", "62", "NJ 2")


def generated(seed):
    """Loads run from a fraction of a newton to beyond the static rating, and often lift a bearing off."""
    chance = random.Random(seed)
    bore = chance.choice((25, 30, 40, 60, 100))
    catalogue = read_catalogue().with_bore(bore, on_request=True)

    def one_of(*series):
        return chance.choice([bearing for bearing in catalogue if bearing.series in series])

    arrangement = chance.choice(
        ("located", "located", "located twice", "pair", "pair", "thrust", "double thrust", "loose")
    )
    roles = {
        "located": [("locating", one_of(*_TWO_WAY)), ("floating", one_of(*_FLOATING))],
        "located twice": [("locating", one_of(*_TWO_WAY)), ("locating", one_of(*_TWO_WAY))],
        "loose": [("floating", one_of(*_FLOATING)) for _ in "ab"],
        "pair": [("+x", one_of(*_OPPOSED)), ("-x", one_of(*_OPPOSED))],
        "thrust": [("+x", one_of("511", "512", "811", "AXK")), *(("floating", one_of(*_FLOATING)) for _ in "ab")],
        "double thrust": [("locating", one_of("522")), *(("floating", one_of(*_FLOATING)) for _ in "ab")],
    }[arrangement]
    roles += [("floating", one_of(*_FLOATING)) for _ in range(chance.choice((0, 0, 1, 1, 3)))]
    chance.shuffle(roles)

    shaft, supports, x = [], [], 0.0
    for axial, bearing in [*roles, (None, None)]:
        span = {"length_mm": bore * chance.uniform(1.5, 6), "diameter_mm": bore * chance.uniform(1.05, 1.6)}
        span |= chance.choice(({}, {}, {"bore_mm": bore / 2}, {"end_diameter_mm": 1.2 * bore}))
        shaft.append(span)
        x += span["length_mm"]
        if bearing:
            wound = bore == 30 and axial == "floating" and chance.random() < 0.1
            support = {
                "x_mm": x + bearing.width / 2,
                "axial": axial,
                "bearing": WOUND if wound else bearing.designation,
            }
            if chance.random() < 0.4:
                support["operating_clearance_um"] = chance.choice((-8, 0, 5, 20, 80))
            supports.append(support)
            shaft.append({"length_mm": bearing.width, "diameter_mm": bore})
            x += bearing.width
    if arrangement == "pair" and chance.random() < 0.5:
        next(s for s in supports if s["axial"] == "+x")["axial_preload_N"] = chance.choice((20, 500, 3000))

    size = 10 ** chance.uniform(-1.5, math.log10(1.5 * min(bearing.C0 for _, bearing in roles)))
    loads = []
    for _ in range(chance.choice((1, 1, 2, 3))):
        thrust = chance.choice((0, 0.02, 0.3, 1)) * (1 if arrangement == "thrust" else chance.choice((1, -1)))
        thrust *= arrangement != "loose"
        across = [chance.uniform(-1, 1) * chance.choice((0, 1, 1, 1)) for _ in "yz"]
        load = {"x_mm": chance.choice((chance.uniform(0, x),) * 5 + (supports[0]["x_mm"],))}
        load["force_N"] = [size * part for part in (thrust, *across)]
        if chance.random() < 0.3:
            load["offset_mm"] = [chance.uniform(-bore, bore), chance.uniform(-bore, bore)]
        loads.append(load)
    operation = {"speed_rpm": 1000, "viscosity_mm2_s": 20, "rotating_ring": chance.choice(("inner", "inner", "outer"))}
    return {"shaft": {"sections": shaft}, "supports": supports, "loads": loads, "operation": operation}


def turned(design, angle):
    """The same loads, turned about the axis."""
    design, cos, sin = copy.deepcopy(design), math.cos(angle), math.sin(angle)
    for load in design["loads"]:
        for key in load.keys() & {"force_N", "offset_mm"}:
            y, z = load[key][-2:]
            load[key][-2:] = cos * y - sin * z, sin * y + cos * z
    return design


def mirrored(design):
    """The same shaft, measured from its other end."""
    design = copy.deepcopy(design)
    shaft = design["shaft"]["sections"]
    length = sum(section["length_mm"] for section in shaft)
    shaft.reverse()
    for section in shaft:
        if "end_diameter_mm" in section:
            section["diameter_mm"], section["end_diameter_mm"] = section["end_diameter_mm"], section["diameter_mm"]
    for support in design["supports"]:
        support["x_mm"] = length - support["x_mm"]
        support["axial"] = {"+x": "-x", "-x": "+x"}.get(support["axial"], support["axial"])
    for load in design["loads"]:
        load["x_mm"] = length - load["x_mm"]
        load["force_N"][0] *= -1
    return design
