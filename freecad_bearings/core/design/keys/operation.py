"""The keys of the operating conditions, the duty cycle and the options."""

from typing import Any

from freecad_bearings.core.design.keys.key import Key, choice, group, key, length, number, several
from freecad_bearings.core.design.keys.support import AXIAL_LOAD, RADIAL_LOAD
from freecad_bearings.core.design.tables import APPLICATIONS, CONTAMINATION_LEVELS

LIFE_METHODS = ("L10", "Lna", "Lnm", "L10r", "Lnmr")
FATIGUE_METHODS = ("DIN 743", "Goodman", "Gerber", "ASME elliptic", "Soderberg")


def _viscosity(name: str, label: str, description: str, **more: Any) -> Key:
    return number(name, label, description, 0.3, 1e6, **more)


_SPEED = number("speed_rpm", "Speed", "positive turns right-handed about +x; 0 is allowed", -1e6, 1e6)
_VISCOSITY = _viscosity("viscosity_mm2_s", "Viscosity", "kinematic viscosity at the operating temperature")
_TEMPERATURE = number(
    "temperature_C", "Temperature", "of the bearings; by default estimated from their friction", -60, 300
)

DUTY_STEP = group(
    "duty step",
    "Duty step",
    "what differs from the operation's own values",
    number("time_share", "Time share", "the shares are scaled to add up to 1", 0, 1e9, required=True),
    number("load_factor", "Load factor", "on every load but weight, unbalance and a belt's pull", 0, 1000),
    key(
        "loads",
        "Factors by load",
        "map",
        'a further factor for each load by its name, such as {"brake": 0}',
        keys=(number("", "", "", -1000, 1000),),
    ),
    _SPEED,
    _VISCOSITY,
    _TEMPERATURE,
    RADIAL_LOAD,
    AXIAL_LOAD,
)
OPERATION = group(
    "operation",
    "Operation",
    "speed_rpm, the requirements and the lubrication",
    _SPEED,
    group(
        "oscillation",
        "Oscillation",
        "in place of the speed",
        number("amplitude_deg", "Amplitude", "from the middle", 0.01, 1e5, required=True),
        number("cycles_per_min", "Cycles per minute", "there and back", 1e-6, 1e6, required=True),
    ),
    number("required_life_h", "Required life", "the life that every bearing must reach, at any speed", 1e-3),
    number("required_revolutions", "Required revolutions", "in place of hours", 1, 1e15),
    number("required_km", "Required distance", "in place of hours, with wheel_diameter_mm", 1e-3),
    length("wheel_diameter_mm", "Wheel diameter", "for required_km"),
    choice("application", "Application", "sets a usual life above 10 r/min, unless a life is given", APPLICATIONS),
    number("reliability_percent", "Reliability", "with which the required life must be reached", 90, 99.95, default=90),
    key("population", "Bearings in service", "integer", "how many of each bearing are in service", low=1),
    number(
        "required_static_safety",
        "Required static safety",
        "by default 1 for ball and 1.5 for roller bearings",
        0.01,
        100,
    ),
    number(
        "required_fatigue_safety",
        "Required fatigue safety",
        "of the shaft; by default 1.2 after DIN 743, and 1.5 by the US criteria",
        0.01,
        100,
    ),
    choice("torque", "Torque over time", "for the shaft's fatigue", ("steady", "pulsating", "reversing"), "steady"),
    number(
        "peak_factor",
        "Peak factor",
        "the greatest load, at start or stall, over the heaviest duty step's; for yield and static safety",
        1,
        100,
        default=1,
    ),
    _VISCOSITY,
    key(
        "lubricant",
        "Lubricant",
        "text or object",
        'instead of the viscosity: a grade such as "ISO VG 68", or two data-sheet values',
        keys=(
            _viscosity("viscosity_40_mm2_s", "Viscosity at 40 °C", "at 40 °C", required=True),
            _viscosity("viscosity_100_mm2_s", "Viscosity at 100 °C", "at 100 °C", required=True),
        ),
    ),
    _TEMPERATURE,
    number("ambient_C", "Ambient temperature", "round the housings", -60, 300, default=20),
    choice("lubrication", "Lubrication", "sealed and shielded bearings always have grease", ("oil", "grease"), "oil"),
    number(
        "ring_temperature_difference_K",
        "Inner ring warmer by",
        "how much warmer the inner ring runs than the outer",
        -100,
        200,
        default=5,
    ),
    key("ep_additives", "EP additives", "boolean", "the lubricant has EP additives that are shown to work", False),
    key(
        "contamination",
        "Contamination",
        "number or choice",
        "eC, or a named level; by default 0.5, or 0.6 with two shields and 0.8 with two seals",
        low=0,
        high=1,
        choices=tuple(CONTAMINATION_LEVELS),
    ),
    number("a23", "Factor a23", "in place of the chart's value; Lna is then judged too", 0.01, 50),
    choice("rotating_ring", "Rotating ring", "relative to the load", ("inner", "outer"), "inner"),
    number("rotation_factor", "Rotation factor V", "the textbooks' V on the radial load", 0.5, 2, default=1),
    several(
        "surroundings",
        "Surroundings",
        "in dirt, select takes sealed bearings; the others bring advice",
        choice("", "", "", ("heat", "dirt", "corrosion")),
        0,
        3,
    ),
    several("duty", "Duty cycle", "the steps of a duty cycle", DUTY_STEP, 0, 1000),
    required=True,
)
OPTIONS = group(
    "options",
    "Options",
    "how to calculate",
    choice(
        "supports",
        "Supports",
        "elastic: solved together with the shaft; rigid: pinned",
        ("elastic", "rigid"),
        "elastic",
    ),
    key("shear", "Shear deformation", "boolean", "shear deformation", True),
    key("shoulder_relief", "Shoulder relief", "boolean", "the corner of a step carries no stress", True),
    key(
        "self_weight",
        "Weight of shaft and masses",
        "boolean",
        "the weight of the shaft and its masses. If not stated it is left out, with a finding where that matters",
    ),
    key(
        "gravity",
        "Weight acts along",
        "choice or list",
        "the way that weight acts: -z, +z, -y, +y, -x, +x, or [x, y, z]",
        "-z",
        low=3,
        high=3,
        choices=("-z", "+z", "-y", "+y", "-x", "+x"),
        keys=(number("", "", ""),),
    ),
    choice(
        "life_method",
        "Life that is judged",
        "the one life that is judged; by default the catalogue method's and the most refined one",
        LIFE_METHODS,
    ),
    choice(
        "load_factors", "Table of X and Y", "of deep groove bearings", ("interpolated", "nearest_row"), "interpolated"
    ),
    choice("fatigue_method", "Fatigue method", "DIN 743, or a US criterion after Shigley", FATIGUE_METHODS, "DIN 743"),
    key(
        "overload_case",
        "Overload case",
        "integer",
        "for DIN 743: in case 1 the mean stress stays, in 2 it grows",
        2,
        low=1,
        high=2,
    ),
    key("same_bearing", "Same bearing everywhere", "boolean", "select gives every support one designation"),
)
