"""A shaft and its result, for the tests of the drawing."""

from freecad_bearings.core import analyze, read_design
from freecad_bearings.geometry.recognition import recognise_shaft
from tests.geometry.drawn_shafts import circles, key, stepped, turned

SECTIONS = [(40, 22), (18, 25), (126, 32), (60, 40), (20, 36), (21, 30), (30, 28)]


def solid(sections=SECTIONS):
    shaft = stepped(*sections)
    return shaft.makeChamfer(1, circles(shaft, (0, 22))).cut([key(5, 35, 6, 7.5), key(195, 235, 12, 15)])


def detailed():
    """With two keyways, a ring groove, an undercut, chamfers of two sizes and fillets of two radii."""
    outline = [(0, 20), (1, 22), (38, 22), (38, 24), (38.5, 25), (43.7, 25), (43.7, 23.9), (45, 23.9), (45, 25)]
    outline += [(60, 25), (60, 32), (140, 32), (140, 34), (141, 36), (187.5, 36), (188.6, 35.4), (190, 35.4)]
    outline += [(190, 44), (200, 44), (200, 30), (219, 30), (220, 28)]
    shaft = turned(outline)
    shaft = shaft.makeFillet(0.8, circles(shaft, (60, 25), (200, 30), (190, 35.4)))
    shaft = shaft.makeFillet(0.4, circles(shaft, (38, 22)))
    return shaft.cut([key(5, 33, 6, 7.5), key(145, 185, 10, 13)]).Solids[0]


def result(sections=SECTIONS, first="6305", life=1000, housing="J7"):
    supports = [
        {"name": "A", "x_mm": 49.5, "axial": "floating", "bearing": first, "fit": {"shaft": "k5", "housing": housing}},
        {"name": "B <&>", "x_mm": 272, "axial": "locating", "bearing": "6206", "fit": {"shaft": "h6", "housing": "H7"}},
    ]
    design = {
        "format": 1,
        "name": "Gear <shaft>",
        "shaft": {"sections": [{"length_mm": length, "diameter_mm": diameter} for length, diameter in sections]},
        "supports": supports,
        "loads": [{"x_mm": 214, "force_N": [200, 1500, 0]}],
        "operation": {"speed_rpm": 1450, "required_life_h": life, "viscosity_mm2_s": 25},
    }
    return analyze(read_design(design))


def mounted(solid, *bearings, loads=(), **operation):
    """The result for a solid along x, on bearings that are each (x, designation). The first locates."""
    shaft = recognise_shaft(solid)
    design = {
        "format": 1,
        "name": "Input shaft",
        "shaft": {
            "sections": [section.to_dict() for section in shaft.sections],
            "notches": [notch.to_dict() for notch in shaft.notches],
            "origin": "model",
            "material": "42CrMo4+QT",
        },
        "supports": [
            {"name": "AB"[number], "x_mm": x, "bearing": name, "axial": "floating" if number else "locating"}
            for number, (x, name) in enumerate(bearings)
        ],
        "loads": [{"x_mm": shaft.length / 2, "force_N": [0, 20, 0]}, *loads],
        "operation": {"speed_rpm": 300, "required_life_h": 1000, **operation},
    }
    return analyze(read_design(design))


def detailed_result(solid, first="6205-2RS C3"):
    loads = [
        {"name": "Gear", "x_mm": 165, "gear": {"pitch_diameter_mm": 120}, "torque_Nm": 80},
        {"name": "Coupling", "x_mm": 19, "torque_Nm": -80},
    ]
    return mounted(solid, (52.5, first), (208, "6206"), loads=loads)
