"""Every key of the design file. The reader, the JSON Schema and the reference page all follow this table."""

from typing import Any, NamedTuple

from freecad_bearings.core.catalogue.row import NUMBER_COLUMNS, TEXT_COLUMNS
from freecad_bearings.core.catalogue.types import TYPES
from freecad_bearings.core.design.tables import APPLICATIONS, CONTAMINATION_LEVELS, STEELS

FORMAT = 1
MAX_FILE_MB = 5
LIFE_METHODS = ("L10", "Lna", "Lnm", "L10r", "Lnmr")


class Key(NamedTuple):
    """`kind` is number, integer, text, choice, boolean, object or list, or two of them joined by " or "."""

    name: str
    kind: str
    description: str
    default: Any = None
    required: bool = False
    low: float = -1e12  # of a number; of a list, the number of items
    high: float = 1e12
    choices: tuple[str, ...] = ()
    keys: tuple["Key", ...] = ()  # of an object; of a list, the one that describes its items


def _number(name: str, description: str, low: float = -1e12, high: float = 1e12, **more: Any) -> Key:
    return Key(name, "number", description, low=low, high=high, **more)


def _length(name: str, description: str, **more: Any) -> Key:
    return _number(name, description, 1e-6, 1e6, **more)


def _choice(name: str, description: str, choices: Any, default: str | None = None) -> Key:
    return Key(name, "choice", description, default, choices=tuple(choices))


def _object(name: str, description: str, *keys: Key, **more: Any) -> Key:
    return Key(name, "object", description, keys=keys, **more)


def _list(name: str, description: str, item: Key, low: int, high: int, **more: Any) -> Key:
    return Key(name, "list", description, low=low, high=high, keys=(item,), **more)


def _vector(name: str, description: str, size: int, bound: float = 1e12) -> Key:
    return _list(name, description, _number("", "", -bound, bound), size, size)


def _viscosity(name: str, description: str, **more: Any) -> Key:
    return _number(name, description, 0.3, 1e6, **more)


_SPEED = _number("speed_rpm", "positive turns right-handed about +x; 0 is allowed", -1e6, 1e6)
_VISCOSITY = _viscosity("viscosity_mm2_s", "kinematic viscosity at the operating temperature")
_TEMPERATURE = _number("temperature_C", "operating temperature", -60, 300)
_RADIAL = _number("radial_N", "with no shaft: the radial load", 0)
_AXIAL = _number("axial_N", "with no shaft: the axial load; its sign is ignored")

SECTION = _object(
    "section",
    "a cylinder or a cone",
    _length("length_mm", "along the axis", required=True),
    _number("diameter_mm", "at the start", 0.01, 1e5, required=True),
    _number("end_diameter_mm", "at the end, for a cone", 0.01, 1e5),
    _number("bore_mm", "of a hollow section", 0, 1e5),
)
MATERIAL = Key(
    "material",
    "choice or object",
    "a steel's name, or its figures",
    choices=tuple(STEELS),
    keys=(
        _choice("name", "a steel, which sets the yield strength by the diameter", STEELS),
        _number("youngs_modulus_MPa", "E", 500, 1e9, default=210_000),
        _number("poisson_ratio", "ν", 0, 0.5, default=0.3),
        _number("density_kg_m3", "for self-weight and critical speeds", 0, 25_000, default=7850),
        _number("yield_strength_MPa", "for the safety against yield", 1, 5000),
    ),
)
SHAFT = _object(
    "shaft",
    "leave it out to rate bearings on known loads",
    _list("sections", "from x = 0 on", SECTION, 1, 2000),
    Key("model", "text", "instead of sections: a STEP or FCStd file, relative to the design"),
    Key("label", "text", "which solid of the model"),
    MATERIAL,
)
GEOMETRY = _object(
    "geometry",
    "the inside; what is left out is estimated",
    Key("elements", "integer", "in one row", low=3, high=500),
    Key("rows", "integer", "1 or 2", low=1, high=2),
    _number("element_diameter_mm", "Dw", 0.1, 1e4),
    _length("pitch_diameter_mm", "Dpw"),
    _number("roller_length_mm", "the effective length Lwe", 0.1, 1e4),
    _number("contact_angle_deg", "nominal", 0, 90),
    _number("inner_conformity", "groove radius over ball diameter", 0.501, 0.7),
    _number("outer_conformity", "likewise", 0.501, 100),
)
BEARING = Key(
    "bearing",
    "text or object",
    "a designation, or an object with the catalogue's column names",
    keys=(
        *(Key(name, "text", "as in a catalogue file") for name in TEXT_COLUMNS),
        *(_number(name, "as in a catalogue file", 0) for name in NUMBER_COLUMNS),
        GEOMETRY,
    ),
)
SUPPORT = _object(
    "support",
    "a place for a bearing",
    Key("name", "text", "by default A, B, C and so on"),
    _number("x_mm", "the middle of the bearing's width"),
    Key("against_shoulder", "boolean", "x_mm only names the seat; the bearing goes against its nearest shoulder"),
    _choice(
        "axial",
        "+x and -x take only thrust that points that way; by default floating, or locating for a thrust bearing "
        "and with no shaft",
        ("locating", "floating", "+x", "-x"),
    ),
    BEARING,
    _list("types", "limits select to these types", Key("", "text", "", choices=tuple(TYPES)), 0, 100),
    _list("series", 'limits select to these series, such as "62" or "NU 2"', Key("", "text", ""), 0, 1000),
    _choice("clearance", "the class bought; by default the suffix's, or CN", ("C2", "CN", "C3", "C4", "C5")),
    _object(
        "fit",
        "by default the recommended classes",
        Key("shaft", "text", "an ISO 286 class such as k5"),
        Key("housing", "text", "an ISO 286 class such as J7"),
    ),
    _number("operating_clearance_um", "diametral, in place of the computed one; negative is preload", -1000, 5000),
    _number("axial_preload_N", "on one bearing of a +x / -x pair; by default no play and no preload", 0),
    _length("bore_mm", "with no shaft: the bore for select"),
    _RADIAL,
    _AXIAL,
    _number("tilt_mrad", "with no shaft: in the plane of the radial load", -200, 200),
    _number("moment_Nm", "with no shaft: instead of the tilt, about the bearing's middle"),
)
LOAD = _object(
    "load",
    "forces and moments on the shaft",
    Key("name", "text", "by default load 1, load 2 and so on"),
    _number("x_mm", "where it acts; not needed with no shaft"),
    _vector("force_N", "[x, y, z]", 3),
    _vector("offset_mm", "[y, z] from the axis to where the force acts", 2, 1e6),
    _vector("moment_Nm", "[x, y, z]", 3),
    _number("torque_Nm", "about +x"),
    _number("power_kW", "instead of the torque; positive into the shaft, at the operation's speed_rpm"),
    Key("balances_torque", "boolean", "instead of the torque: takes whatever torque is left"),
    _object(
        "gear",
        "turns the load's torque into tooth forces",
        _number("pitch_diameter_mm", "d", 0.1, 1e6, required=True),
        _number("pressure_angle_deg", "normal", 0, 45, default=20),
        _number("helix_angle_deg", "right hand positive: Fx = −Ft·tan β", -60, 60, default=0),
        _number("mesh_angle_deg", "the contact point, from +y towards +z", -720, 720, default=0),
        _number("module_mm", "sets the limit of deflection at the gear", 0.05, 100),
    ),
    _object(
        "pulley",
        "turns the load's torque into a belt's pull, with parallel strands",
        _number("diameter_mm", "d", 0.1, 1e6, required=True),
        _number("tension_ratio", "tight side over slack side", 1.001, 1e9, default=3),
        _number("direction_deg", "of the pull, from +y towards +z", -720, 720, default=0),
    ),
    _number("mass_kg", "for critical speeds and self-weight", 0, 1e7),
    _number("factor", "a shock factor on this load", 0, 100),
)
DUTY_STEP = _object(
    "duty step",
    "what differs from the operation's own values",
    _number("time_share", "the shares are scaled to add up to 1", 0, 1e9, required=True),
    _number("load_factor", "on every load but weight", 0, 1000),
    _SPEED,
    _VISCOSITY,
    _TEMPERATURE,
    _RADIAL,
    _AXIAL,
)
OPERATION = _object(
    "operation",
    "speed_rpm, the requirements and the lubrication",
    _SPEED,
    _number("required_life_h", "the life that every bearing must reach", 1e-3),
    _choice("application", "sets the required life, unless that is given", APPLICATIONS),
    _number("reliability_percent", "for Lna, Lnm and Lnmr", 90, 99.95, default=90),
    Key("population", "integer", "how many of each bearing are in service", low=1),
    _number("required_static_safety", "by default 1 for ball and 1.5 for roller bearings", 0.01, 100),
    _VISCOSITY,
    Key(
        "lubricant",
        "text or object",
        'instead of the viscosity, with temperature_C: a grade such as "ISO VG 68", or two data-sheet values',
        keys=(
            _viscosity("viscosity_40_mm2_s", "at 40 °C", required=True),
            _viscosity("viscosity_100_mm2_s", "at 100 °C", required=True),
        ),
    ),
    _TEMPERATURE,
    _choice("lubrication", "sealed and shielded bearings always have grease", ("oil", "grease"), "oil"),
    _number("ring_temperature_difference_K", "how much warmer the inner ring runs", -100, 200, default=5),
    Key("ep_additives", "boolean", "the lubricant has EP additives that are shown to work", False),
    Key(
        "contamination",
        "number or choice",
        "eC, or a named level; by default 0.5, or 0.6 with two shields and 0.8 with two seals",
        low=0,
        high=1,
        choices=tuple(CONTAMINATION_LEVELS),
    ),
    _number("a23", "in place of the chart's value", 0.01, 50),
    _choice("rotating_ring", "relative to the load", ("inner", "outer"), "inner"),
    _number("rotation_factor", "the textbooks' V on the radial load", 0.5, 2, default=1),
    _list("surroundings", "for advice on seals and material", _choice("", "", ("heat", "dirt", "corrosion")), 0, 3),
    _list("duty", "the steps of a duty cycle", DUTY_STEP, 0, 1000),
    required=True,
)
OPTIONS = _object(
    "options",
    "how to calculate",
    _choice("supports", "elastic: solved together with the shaft; rigid: pinned", ("elastic", "rigid"), "elastic"),
    Key("shear", "boolean", "shear deformation", True),
    Key("shoulder_relief", "boolean", "the corner of a step carries no stress", True),
    Key("self_weight", "boolean", "gravity along −z, on the shaft and the masses", False),
    _choice("life_method", "the life that is judged; by default both L10 and the most refined one", LIFE_METHODS),
    _choice("load_factors", "X and Y of deep groove bearings", ("interpolated", "nearest_row"), "interpolated"),
    Key("same_bearing", "boolean", "select gives every support one designation"),
)
DESIGN = _object(
    "design",
    "a shaft, its bearings and their loads",
    Key("$schema", "text", "for editors; not read"),
    Key("format", "integer", "the version of this format", FORMAT, low=1, high=FORMAT),
    Key("name", "text", "the report's title"),
    SHAFT,
    _list("supports", "at least two on a shaft", SUPPORT, 1, 20, required=True),
    _list("loads", "on the shaft", LOAD, 0, 500),
    OPERATION,
    OPTIONS,
)
