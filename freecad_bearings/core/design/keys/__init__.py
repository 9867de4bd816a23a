"""Every key of the design file. The reader, the JSON Schema and the reference page all follow this table."""

from freecad_bearings.core.design.keys.key import Key, group, key, several
from freecad_bearings.core.design.keys.load import LOAD
from freecad_bearings.core.design.keys.operation import DUTY_STEP, LIFE_METHODS, OPERATION, OPTIONS
from freecad_bearings.core.design.keys.shaft import MATERIAL, NOTCH, SECTION, SHAFT
from freecad_bearings.core.design.keys.support import BEARING, GEOMETRY, SUPPORT

__all__ = [
    "BEARING",
    "DESIGN",
    "DUTY_STEP",
    "FORMAT",
    "GEOMETRY",
    "LIFE_METHODS",
    "LOAD",
    "MATERIAL",
    "MAX_FILE_MB",
    "NOTCH",
    "OPERATION",
    "OPTIONS",
    "SECTION",
    "SHAFT",
    "SUPPORT",
    "Key",
]

FORMAT = 1
MAX_FILE_MB = 5

DESIGN = group(
    "design",
    "Design",
    "a shaft, its bearings and their loads",
    key("$schema", "Schema", "text", "for editors; not read"),
    key("format", "Format", "integer", "the version of this format", FORMAT, low=1, high=FORMAT),
    key("name", "Name", "text", "the report's title"),
    SHAFT,
    several("supports", "Supports", "at least two on a shaft", SUPPORT, 1, 20, required=True),
    several("loads", "Loads", "on the shaft", LOAD, 0, 500),
    OPERATION,
    OPTIONS,
)
