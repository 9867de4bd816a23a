"""A shaft and its result, for the tests of the drawing."""

from freecad_bearings.core import analyze, read_design
from tests.geometry.drawn_shafts import circles, key, stepped

SECTIONS = [(40, 22), (18, 25), (126, 32), (60, 40), (20, 36), (21, 30), (30, 28)]


def solid(sections=SECTIONS):
    shaft = stepped(*sections)
    return shaft.makeChamfer(1, circles(shaft, (0, 22))).cut([key(5, 35, 6, 7.5), key(195, 235, 12, 15)])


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
