"""Published examples: inputs, printed figures and how near we must come. docs/validation.md is made from them."""

from typing import NamedTuple

from tests.core.designs import BY_HAND, alone, gear_shaft, sections
from tests.validation import fatigue


class Figure(NamedTuple):
    label: str
    path: str  # into the JSON result; a bare key belongs to the first support
    published: float
    tolerance: float = 0.005


class Example(NamedTuple):
    title: str
    source: str
    design: dict
    figures: list
    remark: str = ""


def ours(result, figure):
    steps = figure.path.split(".")
    value = result if steps[0] in result else result["supports"][0]
    for step in steps:
        value = value[int(step) if isinstance(value, list) else step]
    return value


def bearing(kind, size, C, C0, **more):
    return dict(zip(("bore_mm", "outside_mm", "width_mm"), size, strict=True), type=kind, C_N=C, C0_N=C0, **more)


def on_shaft(shaft, supports, loads, options=BY_HAND, material=None, **operation):
    keys = ("x_mm", "axial", "bearing", "operating_clearance_um")
    return {
        "shaft": {**sections(*shaft), "material": material},
        "supports": [dict(zip(keys, support, strict=False)) for support in supports],
        "loads": loads,
        "operation": operation,
        "options": options,
    }


def tapered(size, C, C0, e, Y, a):
    return bearing("tapered_roller", size, C, C0, e=e, Y2=Y, load_centre_mm=a)


COURSE = "Machine-design course notes"
KOYO = "JTEKT (Koyo) catalogue BS004RU-0CR"
SHIGLEY = "Shigley's Mechanical Engineering Design"
DIN_743 = "DIN 743, Beiblatt 1, as the tests of the public program OttoElle/Shaft-Calculator quote it"
MASTA = "Reference results of the public program minzhun/ISO16281, which points to SMT MASTA as their origin"

BALLS_6204 = {"elements": 8, "element_diameter_mm": 7.938, "pitch_diameter_mm": 33.5}
OLD_6204 = {"designation": "6204", "C_N": 12700, "geometry": BALLS_6204}
SLENDER = ((14, 20), (300, 25), (14, 20))
KOYO_6308 = bearing("deep_groove_ball", (40, 90, 23), 50900, 24000, Cu_N=1850, f0=13.2)
SKF_24026 = bearing("spherical_roller", (130, 200, 69), 540000, 815000, e=0.31, Y0=2.2, Y1=2.2, Y2=3.3)
STAND_IN = bearing("deep_groove_ball", (25.4, 62, 15), 14800, 7800)
MASTA_6305 = {
    "designation": "6305",
    "geometry": {"elements": 7, "element_diameter_mm": 11.5, "pitch_diameter_mm": 43.5},
}
ROMAX_ROLLERS = {"elements": 13, "element_diameter_mm": 7.5, "pitch_diameter_mm": 39, "roller_length_mm": 7.74}


def slender(force, options, second="floating", clearance=None, **operation):
    supports = [(7, "locating", OLD_6204, clearance), (321, second, OLD_6204, clearance)]
    loads = [{"x_mm": 164, "force_N": [0, -force, 0]}]
    return on_shaft(SLENDER, supports, loads, options, speed_rpm=1500, viscosity_mm2_s=45, **operation)


def bearinx(force):
    return slender(force, {"shear": False, "shoulder_relief": False}, "locating", 12.5, contamination=0.185)


def masta(radial, axial, clearance=0, **support):
    return alone(MASTA_6305, radial, axial, {"operating_clearance_um": clearance, **support})


def solid_model(shaft, designation, first, second, x, force):
    supports = [(first, "locating", designation), (second, "floating", designation)]
    return on_shaft(shaft, supports, [{"x_mm": x, "force_N": [0, -force, 0]}], {"supports": "rigid"}, speed_rpm=1000)


def safeties(against_fatigue, against_yield, place="shaft"):
    return [
        Figure("safety against fatigue", f"{place}.fatigue_safety", against_fatigue),
        Figure("safety against yield", f"{place}.peak_safety", against_yield),
    ]


def tilts(first, second, tolerance):
    return [
        Figure(f"tilt at {name}, mrad", f"supports.{i}.tilt_mrad", tilt, tolerance)
        for i, (name, tilt) in enumerate((("A", first), ("B", second)))
    ]


P, L10, L10H = ("P, N", "equivalent_load_N"), ("L10, h", "life_h.L10"), ("L10 of B, h", "supports.1.life_h.L10")
L10R = "L10r, 10⁶ rev", "rating.steps.0.L10r_million_rev"

EXAMPLES = [
    Example(
        "A gear shaft, from reactions to life",
        f"{COURSE}, example 1",
        gear_shaft(**BY_HAND, load_factors="nearest_row"),
        [
            Figure("Fr at A, N", "radial_N", 706.158, 1e-5),
            Figure("Fr at B, N", "supports.1.radial_N", 742.962, 1e-5),
            Figure("C needed at A, N", "required_C_N", 11527, 1e-4),
            Figure("P at B, N", "supports.1.equivalent_load_N", 1136.059, 1e-5),
            Figure("C needed at B, N", "supports.1.required_C_N", 18545, 1e-4),
            Figure(*L10H, 100444, 1e-4),
        ],
    ),
    Example(
        "Its 6305 in hot oil with EP additives, at 99 %",
        f"{COURSE}, example 1",
        alone(
            "6305",
            742.962,
            400,
            None,
            {"load_factors": "nearest_row"},
            speed_rpm=1450,
            viscosity_mm2_s=8.125,
            ep_additives=True,
            reliability_percent=99,
        ),
        [
            Figure("κ", "kappa", 0.48, 0.06),
            Figure("a23", "a23", 0.8, 0.04),
            Figure("Lna, h", "life_h.Lna", 16875, 0.04),
        ],
        "The notes read ν1 = 17 mm²/s from a chart; the formula gives 17.92.",
    ),
    Example(
        "Its 6305's friction",
        f"{COURSE}, example 1",
        alone("6305", 742.962, 400, speed_rpm=1450, viscosity_mm2_s=25),
        [Figure("M, N·mm", "friction_Nmm", 43.6, 0.02)],
    ),
    Example(
        "A slender shaft by the editions of 1977 and 2007",
        f"{COURSE}, example 2",
        slender(1710.718, BY_HAND, contamination=0.6),
        [
            Figure("tilt, mrad", "tilt_mrad", 2.618),
            Figure("sag, mm", "shaft.max_deflection_mm", 0.274),
            Figure(*L10, 36368, 1e-4),
            Figure("Lna, h", "life_h.Lna", 65463, 1e-3),
            Figure("aISO", "a_iso", 16.502, 1e-3),
            Figure("Lnm, h", "life_h.Lnm", 600147, 1e-3),
        ],
    ),
    Example(
        "The same shaft after ISO/TS 16281",
        f"{COURSE}, example 2, computed there with Schaeffler's Bearinx",
        bearinx(1710.718),
        [Figure("tilt, mrad", "tilt_mrad", 2.5654, 0.007), Figure("Lnmr, h", "life_h.Lnmr", 61115, 0.1)],
        "The notes do not give Bearinx's inputs. Both bearings locating and 12.5 µm of clearance are inferred, and "
        "eC = 0.185 was fitted to these lives, so they confirm less than the other examples do.",
    ),
    Example(
        "The same at twice the load",
        f"{COURSE}, example 2",
        bearinx(3421.437),
        [Figure("Lnmr, h", "life_h.Lnmr", 3500, 0.1)],
        "With the same fitted inputs.",
    ),
    Example(
        "A short shaft with thrust",
        f"{COURSE}, example 3",
        on_shaft(
            ((25, 45), (65, 55), (25, 45)),
            [(12.5, "floating", "6309"), (102.5, "locating", "6309")],
            [{"x_mm": 52.5, "force_N": [2000, -9000, 0]}],
            speed_rpm=800,
            required_life_h=10000,
        ),
        [
            Figure("C needed at A, N", "required_C_N", 39149, 1e-4),
            Figure("P at B, N", "supports.1.equivalent_load_N", 5540),
            Figure("C needed at B, N", "supports.1.required_C_N", 43377),
        ],
    ),
    Example(
        "6308 under combined load, at 96 %",
        f"{KOYO}, examples 2 and 3",
        alone(KOYO_6308, 3500, 1000, speed_rpm=800, viscosity_mm2_s=20, contamination=0.5, reliability_percent=96),
        [
            Figure(*P, 3780),
            Figure(*L10, 50900, 0.01),
            Figure("κ", "kappa", 0.92, 0.01),
            Figure("aISO", "a_iso", 7.7, 0.01),
            Figure("Lnm, h", "life_h.Lnm", 216000, 0.02),
        ],
        "Koyo reads ν1 and aISO from charts.",
    ),
    Example(
        "A tapered pair with external thrust",
        f"{KOYO}, example 4",
        {
            "supports": [
                {"bearing": tapered((35, 72, 18.25), 68800, 60900, 0.37, 1.6, 15.3), "radial_N": 5200, "axial": "-x"},
                {"bearing": tapered((45, 85, 20.75), 83900, 77400, 0.4, 1.48, 18.9), "radial_N": 6800, "axial": "+x"},
            ],
            "loads": [{"force_N": [1600, 0, 0]}],
            "operation": {"speed_rpm": 1000},
        },
        [
            Figure("Fa at B, N", "supports.1.axial_N", 3225),
            Figure("P at B, N", "supports.1.equivalent_load_N", 7493),
            Figure("L10 of A, 10⁶ rev", "rating.steps.0.L10_million_rev", 5480),
            Figure("L10 of B, 10⁶ rev", "supports.1.rating.steps.0.L10_million_rev", 3140),
        ],
    ),
    Example(
        "Two spur gears on a tapered pair",
        f"{KOYO}, example 8",
        on_shaft(
            ((38.25, 45), (303.8, 60), (42.25, 50)),
            [
                (19.125, "+x", tapered((45, 100, 38.25), 183000, 180000, 0.35, 1.74, 26.8)),
                (363.175, "-x", tapered((50, 110, 42.25), 221000, 220000, 0.35, 1.74, 29.4)),
            ],
            [
                {"x_mm": 106.45, "power_kW": 150, "factor": 1.8, "gear": {"pitch_diameter_mm": 360}},
                {
                    "x_mm": 256.45,
                    "power_kW": -150,
                    "factor": 1.8,
                    "gear": {"pitch_diameter_mm": 180, "mesh_angle_deg": 180},
                },
            ],
            speed_rpm=1000,
        ),
        [
            Figure("Fr at A, N", "radial_N", 19703),
            Figure("Fr at B, N", "supports.1.radial_N", 23971),
            Figure("L10 of A, h", "life_h.L10", 27300, 0.05),
            Figure(*L10H, 27400),
            Figure("system life, h", "system_life_h", 14800, 0.02),
        ],
        "A runs right at Fa/Fr = e, where Koyo takes the higher load.",
    ),
    Example(
        "23220 with a large thrust",
        "KRW bearing catalogue, pages 112 and 113",
        alone(
            bearing("spherical_roller", (100, 180, 60.3), 466000, 654000, Cu_N=57100, e=0.35, Y1=2.0, Y2=2.9),
            36000,
            22800,
            speed_rpm=500,
            viscosity_mm2_s=27,
            contamination=0.7,
        ),
        [
            Figure(*P, 90200),
            Figure(*L10, 7945),
            Figure("κ", "kappa", 1.23, 0.01),
            Figure("Lnm, h", "life_h.Lnm", 13507, 0.03),
        ],
        "KRW reads aISO from a chart.",
    ),
    Example(
        "24026 through a duty cycle, with a peak load at rest",
        "SKF, Rolling bearings, publication 10000, example 3",
        alone(
            SKF_24026,
            duty=[
                {"time_share": t, "radial_N": 1000 * kN, "speed_rpm": n}
                for t, kN, n in ((0.05, 200, 50), (0.4, 125, 300), (0.45, 75, 400), (0.1, 50, 200), (0, 500, 0))
            ],
        ),
        [
            Figure("L10 of step 1, h", "rating.steps.0.life_h.L10", 9136),
            Figure(*L10, 13206),
            Figure("s0", "static_safety", 1.63),
        ],
        "The total is Miner's sum of the four lives that SKF lists.",
    ),
    Example(
        "A back-to-back pair of 7312 in a pump",
        "SKF, Rolling bearings, publication 17000, example C.3",
        alone(
            bearing("angular_contact_ball_double_row", (60, 130, 62), 168500, 153000, contact_angle_deg=40),
            1450,
            11500,
            speed_rpm=3000,
        ),
        [Figure(*P, 11520), Figure(*L10, 17400)],
    ),
    Example(
        "The operating clearance of its NU 311",
        "SKF, Rolling bearings, publication 17000, example C.3",
        alone(
            "NU 311",
            3290,
            0,
            {"fit": {"shaft": "k6", "housing": "K7"}},
            speed_rpm=3000,
            lubricant="ISO VG 68",
            temperature_C=70,
            ring_temperature_difference_K=10,
        ),
        [Figure("clearance, µm", "operating_clearance_um", 30, 0.03), Figure("ν, mm²/s", "viscosity_mm2_s", 20, 0.03)],
    ),
    Example(
        "The friction of a 22208 E",
        "SKF General Catalogue 6000, pages 104 and 105",
        alone("22208", 2990, 100, speed_rpm=3500, viscosity_mm2_s=68),
        [Figure("M, N·mm", "friction_Nmm", 319.5, 0.02)],
        "SKF's total of 334 N·mm less its 14.5 N·mm of drag, which we leave out.",
    ),
    Example(
        "A ball bearing under radial load",
        MASTA,
        masta(1000, 0),
        [Figure(*L10R, 13163.0, 0.1)],
        "The reference is for one position of the balls; we average over all.",
    ),
    Example("The same under thrust", MASTA, masta(0, 1000), [Figure(*L10R, 2222.73, 0.02)]),
    Example(
        "The same under both, free to tilt",
        MASTA,
        masta(1000, 1000, 10, moment_Nm=0),
        [Figure(*L10R, 1630.54, 0.02), Figure("tilt, mrad", "tilt_mrad", 2.6872, 0.02)],
    ),
    Example(
        "The same under a moment",
        MASTA,
        masta(0, 0, moment_Nm=1),
        [Figure(*L10R, 785145, 0.05), Figure("tilt, mrad", "tilt_mrad", 3.6957, 0.02)],
    ),
    Example(
        "A tilted cylindrical roller bearing",
        "A Romax report in the public repository shiva01910/BearingLifeCalculation16281",
        alone(
            {"designation": "NU 205", "geometry": ROMAX_ROLLERS},
            15138.2,
            0,
            {"tilt_mrad": 3.675, "operating_clearance_um": 32.8},
            speed_rpm=50,
            viscosity_mm2_s=157.507,
            contamination=0.36808,
        ),
        [
            Figure("greatest roller load, N", "max_element_load_N", 5478, 0.05),
            Figure("greatest pressure, MPa", "max_pressure_MPa", 3518.8, 0.1),
            Figure("Lnm, h", "life_h.Lnm", 895.66, 0.03),
            Figure("L10r, h", "life_h.L10r", 3810, 0.15),
        ],
        "The bearing's inside is worked back from the report, and the number of slices was chosen on this L10r.",
    ),
    Example(
        "An overhung helical pinion",
        f"{SHIGLEY}, chapter 13",
        on_shaft(
            ((350, 25.4),),
            [(7.5, "locating", STAND_IN), (261.5, "floating", STAND_IN)],
            [
                {"x_mm": 134.5, "power_kW": 0.7457},
                {"x_mm": 337.7, "balances_torque": True, "gear": {"pitch_diameter_mm": 43.993, "helix_angle_deg": 30}},
            ],
            speed_rpm=-1800,
        ),
        [
            Figure("Rx at A, N", "reaction_N.0", 103.64, 0.01),
            Figure("Ry at B, N", "supports.1.reaction_N.1", 89.41, 0.01),
            Figure("Rz at B, N", "supports.1.reaction_N.2", -233.53, 0.01),
        ],
    ),
    Example(
        "The slopes of a stepped countershaft",
        f"{SHIGLEY}, example 7-3",
        on_shaft(
            (
                (31.75, 25.4),
                (12.7, 35.56),
                (44.45, 41.275),
                (101.6, 50.8),
                (57.15, 41.275),
                (12.7, 35.56),
                (31.75, 25.4),
            ),
            [(19.05, "locating", STAND_IN), (273.05, "floating", STAND_IN)],
            [{"x_mm": 69.85, "force_N": [0, -876.3, 2402.0]}, {"x_mm": 215.9, "force_N": [0, -3936.7, -10813.6]}],
            material={"youngs_modulus_MPa": 206843},
            speed_rpm=400,
        ),
        tilts(0.501, 1.095, 0.005),
    ),
    Example(
        "The critical speed of a massless shaft with two gears",
        f"{SHIGLEY}, example 7-5",
        on_shaft(
            ((802.4, 25.4),),
            [(7.5, "locating", STAND_IN), (794.9, "floating", STAND_IN)],
            [{"x_mm": 185.3, "mass_kg": 15.876}, {"x_mm": 515.5, "mass_kg": 24.948}],
            material={"youngs_modulus_MPa": 206843, "density_kg_m3": 0},
            speed_rpm=300,
        ),
        [Figure("first critical speed, r/min", "shaft.critical_speeds_rpm.0", 1192)],
    ),
    Example(
        "Shoulder relief: a reducer shaft",
        "A solid finite-element model in CalculiX, made for this project",
        solid_model(((20, 30), (30, 36), (10, 46), (50, 38), (30, 35), (20, 30)), "6306", 10, 150, 85, 8000),
        tilts(0.4909, 0.5331, 0.04),
        "The relief cone's slope was chosen on models like these.",
    ),
    Example(
        "Shoulder relief: a pinion shaft",
        "A solid finite-element model in CalculiX, made for this project",
        solid_model(((18, 20), (35, 25), (40, 50), (45, 25), (18, 20)), "6304", 9, 147, 73, 4000),
        tilts(0.7819, 0.7814, 0.04),
    ),
    Example(
        "Fatigue at a shoulder, under bending and torsion that swing about a mean",
        DIN_743,
        fatigue.SHOULDER,
        safeties(2.62, 1.40, "shaft.notches.1"),
    ),
    Example("Fatigue at a keyway, under rotating bending", DIN_743, fatigue.keyway(), safeties(1.27, 2.57)),
    Example("Fatigue at a ring groove, in overload case 2", DIN_743, fatigue.RING_GROOVE, safeties(1.19, 1.66)),
    Example(
        "Fatigue at a shoulder by Goodman's criterion",
        f"{SHIGLEY}, 10th edition, example 7-1",
        fatigue.SHIGLEY_SHOULDER,
        [
            Figure("safety against fatigue", "shaft.fatigue_safety", 1.62, 0.1),
            Figure("safety against yield", "shaft.peak_safety", 4.50, 0.03),
        ],
        "We take the 11th edition's lower surface factor, and Kt = 1.74 from a fit where the book reads 1.68 from its "
        "chart. With the book's factors, a test holds all four criteria to its figures within 0.6 %.",
    ),
]
