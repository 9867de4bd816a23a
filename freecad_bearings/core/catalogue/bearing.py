"""One bearing's catalogue data. Lengths in mm, ratings in N, angles in rad."""

from dataclasses import dataclass
from typing import Literal

Closure = Literal["open", "shielded", "sealed"]


@dataclass(frozen=True)
class GivenGeometry:
    """As much of the inside as the user knows."""

    elements: int | None = None
    rows: int | None = None
    element_diameter: float | None = None
    pitch_diameter: float | None = None
    roller_length: float | None = None
    inner_conformity: float | None = None
    outer_conformity: float | None = None


@dataclass(frozen=True)
class Suffix:
    """What the letters after a designation's number say."""

    text: str = ""
    closure: Closure = "open"
    closed_sides: int = 0
    clearance: str | None = None
    seal: str | None = None  # the seal's design, for its friction; None where nothing rubs
    unread: str = ""  # letters that change nothing in the calculation


@dataclass(frozen=True)
class Bearing:
    basic_designation: str
    type: str  # a key of types.TYPES
    bore: float
    outside: float
    width: float
    C: float
    C0: float
    Cu: float
    mass_kg: float
    series: str = ""
    rated_as: str = ""
    chamfer: float | None = None
    limit_speed_rpm: float | None = None
    f0: float | None = None
    e: float | None = None
    Y0: float | None = None
    Y1: float | None = None
    Y2: float | None = None
    contact_angle: float = 0.0
    load_centre: float | None = None
    shaft_shoulder_min: float | None = None
    housing_shoulder_max: float | None = None
    fillet_max: float | None = None
    inner_raceway: float | None = None
    inner_width: float | None = None
    outer_width: float | None = None
    flanges: str | None = None  # of a cylindrical roller bearing: NU, N, NJ, NF or NUP
    suffix: Suffix = Suffix()
    geometry: GivenGeometry = GivenGeometry()
    estimates: tuple[str, ...] = ()  # the figures above that no catalogue gave, in words

    @property
    def designation(self) -> str:
        return self.basic_designation + self.suffix.text

    @property
    def mean_diameter(self) -> float:
        return (self.bore + self.outside) / 2

    @property
    def pitch_diameter(self) -> float:
        """Dpw for the catalogue method: the mean diameter, unless the user knows better."""
        return self.geometry.pitch_diameter or self.mean_diameter
