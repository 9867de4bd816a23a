"""The rolling elements of a bearing: how many, how large and where."""

import math
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class InternalGeometry:
    """Lengths in mm. `estimate.internal_geometry(bearing)` gives it."""

    elements: int  # in one row
    rows: int
    element_diameter: float  # of a tapered roller, at mid-length
    pitch_diameter: float
    roller_length: float | None
    contact_angle: float  # rad; π/2 in a thrust bearing
    inner_conformity: float | None  # groove radius over ball diameter
    outer_conformity: float | None
    row_spacing: float  # along the axis, between the centres of two rows
    estimated_keys: tuple[str, ...]  # the design file's keys that the user left out

    @property
    def estimated(self) -> bool:
        return bool(self.estimated_keys)

    @property
    def gamma(self) -> float:
        return self.element_diameter * math.cos(self.contact_angle) / self.pitch_diameter

    def to_dict(self) -> dict[str, Any]:
        return {
            "elements": self.elements,
            "rows": self.rows,
            "element_diameter_mm": self.element_diameter,
            "pitch_diameter_mm": self.pitch_diameter,
            "roller_length_mm": self.roller_length,
            "contact_angle_deg": round(math.degrees(self.contact_angle), 9),
            "inner_conformity": self.inner_conformity,
            "outer_conformity": self.outer_conformity,
            "estimated": self.estimated,
            "estimated_keys": list(self.estimated_keys),
        }
