"""The keys of the shaft: its sections, material and notches."""

from freecad_bearings.core.design.keys.key import choice, group, key, length, number, several
from freecad_bearings.core.design.steels import GROUPS, STEELS

# The kinds of notch, and the sizes that each has.
NOTCH_SIZES = {
    "shoulder": ("radius_mm",),
    "undercut": ("radius_mm", "depth_mm", "width_mm"),
    "groove": ("radius_mm", "depth_mm", "width_mm"),
    "ring_groove": ("width_mm", "depth_mm", "radius_mm"),
    "keyway": ("length_mm", "width_mm", "depth_mm", "count"),
    "cross_hole": ("hole_mm",),
    "press_fit": ("length_mm",),
    "spline": ("length_mm", "depth_mm"),
    "thread": ("length_mm", "depth_mm", "radius_mm"),
    "flat": ("length_mm", "depth_mm", "width_mm", "radius_mm", "count"),
}
NOTCH_KINDS = tuple(NOTCH_SIZES)

SECTION = group(
    "section",
    "Section",
    "a cylinder or a cone",
    length("length_mm", "Length", "along the axis", required=True),
    number("diameter_mm", "Diameter", "at the start", 0.01, 1e5, required=True),
    number("end_diameter_mm", "End diameter", "at the end, for a cone", 0.01, 1e5),
    number("bore_mm", "Bore", "of a hollow section", 0, 1e5),
)
MATERIAL = key(
    "material",
    "Material",
    "choice or object",
    "a steel's name, or its figures",
    choices=tuple(STEELS),
    keys=(
        choice("name", "Steel", "a steel, which sets the strengths by the diameter", STEELS),
        number("youngs_modulus_MPa", "Young's modulus", "E", 500, 1e9, default=210_000),
        number("poisson_ratio", "Poisson's ratio", "ν", 0, 0.5, default=0.3),
        number("density_kg_m3", "Density", "for self-weight and critical speeds", 0, 25_000, default=7850),
        number("yield_strength_MPa", "Yield strength", "for the safety against yield", 1, 5000),
        number("tensile_strength_MPa", "Tensile strength", "for the safety against fatigue", 1, 5000),
        choice("group", "Group of steels", "with it, both strengths are those at the reference diameter", GROUPS),
    ),
)
NOTCH = group(
    "notch",
    "Notch",
    "a place where stress concentrates",
    choice("kind", "Kind", "every step in diameter is a shoulder, listed or not", NOTCH_KINDS, required=True),
    number("x_mm", "Position x", "a shoulder's face, otherwise the middle", required=True),
    number(
        "radius_mm", "Radius", "of a shoulder, an undercut or a groove; 0 is sharp, and gets an assumed one", 0, 1e5
    ),
    number("depth_mm", "Depth", "from the surface; 0 for a spline or a thread whose section is its root", 0, 1e5),
    length(
        "width_mm", "Width", "of a ring groove or a keyway; a keyway's width and depth are by default after DIN 6885"
    ),
    length("length_mm", "Length", "of a keyway, a press fit, a spline, a thread or a flat"),
    length("hole_mm", "Hole diameter", "of a cross hole"),
    length("diameter_mm", "Diameter", "from which the depth is measured; by default the section's"),
    key("count", "Number", "integer", "2 for two keyways or two flats at one place", low=1, high=2),
    number("roughness_um", "Roughness Rz", "in place of the shaft's", 0.1, 1000),
    number("strengthening_factor", "Strengthening", "KV of a rolled, peened or hardened notch; by default 1", 1, 3),
)
FIXED_DIAMETER = group(
    "fixed_diameter",
    "Fixed diameter",
    "a diameter that size must keep",
    number("x_mm", "Position x", "of a support or a hub, or a place between them", required=True),
    number("diameter_mm", "Diameter", "there", 1, 1e5, required=True),
)
SHAFT = group(
    "shaft",
    "Shaft",
    "leave it out to rate bearings on known loads",
    several("sections", "Sections", "from x = 0 on", SECTION, 1, 2000),
    key("model", "Model", "text", "instead of sections: a STEP or FCStd file, relative to the design"),
    length("length_mm", "Length", "instead of sections: for size to find them"),
    several("fixed_diameters", "Fixed diameters", "those that size must keep", FIXED_DIAMETER, 0, 200),
    key("label", "Solid", "text", "which solid of the model"),
    choice(
        "origin",
        "Origin of the sections",
        "on a shaft that was measured from a model or an assembly, a bearing that cannot be mounted is an error",
        ("typed", "model", "assembly"),
    ),
    MATERIAL,
    several("notches", "Notches", "for the safety against fatigue", NOTCH, 0, 2000),
    number("roughness_um", "Roughness Rz", "of the whole shaft", 0.1, 1000, default=6.3),
    length("blank_diameter_mm", "Blank's diameter", "at heat treatment; by default the shaft's greatest"),
)
