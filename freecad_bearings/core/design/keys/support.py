"""The keys of a support and its bearing."""

from freecad_bearings.core.catalogue.row import NUMBER_COLUMNS, TEXT_COLUMNS
from freecad_bearings.core.catalogue.tolerances import CLEARANCE_CLASSES
from freecad_bearings.core.catalogue.types import TYPES
from freecad_bearings.core.design.keys.key import choice, group, key, length, number, several

RADIAL_LOAD = number("radial_N", "Radial load", "with no shaft: the radial load", 0)
AXIAL_LOAD = number("axial_N", "Axial load", "with no shaft: the axial load; its sign is ignored")

GEOMETRY = group(
    "geometry",
    "Inside",
    "the inside; what is left out is estimated",
    key("elements", "Rolling elements", "integer", "in one row", low=3, high=500),
    key("rows", "Rows", "integer", "1 or 2", low=1, high=2),
    number("element_diameter_mm", "Element diameter", "Dw", 0.1, 1e4),
    length("pitch_diameter_mm", "Pitch diameter", "Dpw"),
    number("roller_length_mm", "Roller length", "the effective length Lwe", 0.1, 1e4),
    number("contact_angle_deg", "Contact angle", "nominal", 0, 90),
    number("inner_conformity", "Inner conformity", "groove radius over ball diameter", 0.501, 0.7),
    number("outer_conformity", "Outer conformity", "likewise", 0.501, 100),
)
BEARING = key(
    "bearing",
    "Bearing",
    "text or object",
    "a designation, or an object with the catalogue's column names",
    keys=(
        *(key(name, name, "text", "as in a catalogue file") for name in TEXT_COLUMNS),
        *(number(name, name, "as in a catalogue file", 0) for name in NUMBER_COLUMNS),
        GEOMETRY,
    ),
)
SUPPORT = group(
    "support",
    "Support",
    "a place for a bearing",
    key("name", "Name", "text", "by default A, B, C and so on"),
    number("x_mm", "Position x", "the middle of the bearing's width"),
    key(
        "against_shoulder",
        "Against the shoulder",
        "boolean",
        "x_mm only names the seat; the bearing goes against its nearest shoulder",
    ),
    choice(
        "axial",
        "Axially",
        "+x and -x take only thrust that points that way; by default floating, or locating for a thrust bearing "
        "and with no shaft",
        ("locating", "floating", "+x", "-x"),
    ),
    BEARING,
    several("types", "Types", "limits select to these types", key("", "", "text", "", choices=tuple(TYPES)), 0, 100),
    several(
        "series",
        "Series",
        'limits select to these series, such as "62", "NU 2" or "UCP"',
        key("", "", "text", ""),
        0,
        1000,
    ),
    choice(
        "clearance",
        "Clearance class",
        "the class bought; by default the suffix's or the standard one, and select chooses it",
        CLEARANCE_CLASSES,
    ),
    group(
        "fit",
        "Fits",
        "by default the recommended classes",
        key("shaft", "Shaft fit", "text", "an ISO 286 class such as k5"),
        key("housing", "Housing fit", "text", "an ISO 286 class such as J7"),
    ),
    group(
        "housing",
        "Housing",
        "what surrounds the bearing",
        length("bore_mm", "Housing bore", "the bearing must fit it"),
        length("max_bore_mm", "Largest outside diameter", "the bearing may be no larger"),
        choice(
            "material",
            "Housing material",
            "by default steel; aluminium and plastic change the fit and the clearance with temperature",
            ("steel", "cast_iron", "aluminium", "plastic"),
        ),
    ),
    choice(
        "held_by",
        "Inner ring held by",
        "what holds the inner ring against its thrust",
        ("ring", "nut", "cap", "spacer", "set_screw", "fit"),
    ),
    number(
        "operating_clearance_um",
        "Operating clearance",
        "diametral, in place of the computed one; negative is preload",
        -1000,
        5000,
    ),
    number(
        "axial_preload_N",
        "Axial preload",
        "on one bearing of a +x / -x pair or set; bearings in tandem share it. By default no play and no preload",
        0,
    ),
    number("tilt_limit_mrad", "Tilt limit", "in place of the type's", 1e-3, 200),
    length("bore_mm", "Bore", "for size, and with no shaft for select; they otherwise find the smallest"),
    RADIAL_LOAD,
    AXIAL_LOAD,
    number("tilt_mrad", "Tilt", "with no shaft: in the plane of the radial load", -200, 200),
    number("moment_Nm", "Moment", "with no shaft: instead of the tilt, about the bearing's middle"),
)
