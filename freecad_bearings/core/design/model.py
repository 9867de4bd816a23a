"""A design, as the core sees it: N, mm, MPa and rad, unless a name says otherwise."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.catalogue.catalogue import Catalogue
from freecad_bearings.core.design.tables import VISCOSITY_GRADES

Vector = tuple[float, float, float]
Axial = Literal["locating", "floating", "+x", "-x"]


@dataclass(frozen=True)
class Section:
    """A cylinder or a cone, solid or bored."""

    length: float
    diameter: float
    end_diameter: float
    bore: float = 0.0

    def to_dict(self) -> dict[str, float]:
        """The section as a design file writes it."""
        data = {"length_mm": self.length, "diameter_mm": self.diameter}
        if self.end_diameter != self.diameter:
            data["end_diameter_mm"] = self.end_diameter
        if self.bore:
            data["bore_mm"] = self.bore
        return data


@dataclass(frozen=True)
class Material:
    name: str | None
    youngs_modulus: float
    poisson_ratio: float
    density_kg_m3: float
    yield_strength: float | None

    @property
    def shear_modulus(self) -> float:
        return self.youngs_modulus / (2 * (1 + self.poisson_ratio))


@dataclass(frozen=True)
class Shaft:
    sections: tuple[Section, ...]
    material: Material

    @cached_property
    def length(self) -> float:
        return sum(section.length for section in self.sections)


@dataclass(frozen=True)
class Support:
    name: str
    axial: Axial
    x: float = 0.0
    against_shoulder: bool = False  # x only names the seat; the bearing is pushed against its shoulder
    bearing: Bearing | None = None
    types: tuple[str, ...] = ()
    series: tuple[str, ...] = ()
    clearance: str | None = None
    shaft_fit: str | None = None
    housing_fit: str | None = None
    operating_clearance: float | None = None
    axial_preload: float = 0.0
    # The rest is for designs with no shaft.
    bore: float | None = None
    radial_load: float = 0.0
    axial_load: float = 0.0
    tilt: float = 0.0
    moment: float | None = None

    @property
    def sense(self) -> int:
        """+1 or −1 where the support takes thrust that way only, otherwise 0."""
        return {"+x": 1, "-x": -1}.get(self.axial, 0)


@dataclass(frozen=True)
class Gear:
    pitch_diameter: float
    pressure_angle: float
    helix_angle: float
    mesh_angle: float
    module: float | None = None


@dataclass(frozen=True)
class Pulley:
    diameter: float
    tension_ratio: float
    direction: float


@dataclass(frozen=True)
class Load:
    name: str
    x: float
    force: Vector = (0.0, 0.0, 0.0)
    offset: tuple[float, float] = (0.0, 0.0)
    moment: Vector = (0.0, 0.0, 0.0)
    torque: float = 0.0
    power_kW: float | None = None  # where the torque came from, if it did
    balances_torque: bool = False
    gear: Gear | None = None
    pulley: Pulley | None = None
    mass_kg: float = 0.0
    factor: float = 1.0


@dataclass(frozen=True)
class Lubricant:
    """Viscosities in mm²/s. With a `grade`, the one at 100 °C is an estimate."""

    viscosity_40: float
    viscosity_100: float
    grade: int | None = None

    @classmethod
    def of_grade(cls, grade: int) -> "Lubricant":
        # The four thinnest grades are named by a rounded viscosity.
        return cls({2: 2.2, 3: 3.2, 5: 4.6, 7: 6.8}.get(grade, float(grade)), VISCOSITY_GRADES[grade], grade)


@dataclass(frozen=True)
class DutyStep:
    """One state of running, with the operation's own values filled in. The shares add up to 1."""

    time_share: float
    speed_rpm: float
    load_factor: float = 1.0
    viscosity: float | None = None  # as typed; otherwise it follows from the lubricant and the temperature
    temperature_C: float | None = None
    radial_load: float | None = None
    axial_load: float | None = None


@dataclass(frozen=True)
class Operation:
    speed_rpm: float
    duty: tuple[DutyStep, ...]  # one step where the design has no duty cycle
    required_life_h: float | None = None
    application: str | None = None
    reliability_percent: float = 90.0
    population: int | None = None
    required_static_safety: float | None = None
    lubricant: Lubricant | None = None
    lubrication: str = "oil"
    ring_temperature_difference_K: float = 5.0
    ep_additives: bool = False
    contamination: float | str | None = None
    a23: float | None = None
    rotating_ring: str = "inner"
    rotation_factor: float = 1.0
    surroundings: tuple[str, ...] = ()

    @cached_property
    def top_speed_rpm(self) -> float:
        return max(abs(step.speed_rpm) for step in self.duty)

    @cached_property
    def mean_speed_rpm(self) -> float:
        return sum(abs(step.speed_rpm) * step.time_share for step in self.duty)


@dataclass(frozen=True)
class Options:
    supports: str = "elastic"
    shear: bool = True
    shoulder_relief: bool = True
    self_weight: bool = False
    life_method: str | None = None
    load_factors: str = "interpolated"
    same_bearing: bool = False


@dataclass(frozen=True)
class Design:
    name: str | None
    shaft: Shaft | None
    supports: tuple[Support, ...]
    loads: tuple[Load, ...]
    operation: Operation
    options: Options
    catalogue: Catalogue = field(compare=False, repr=False)
    defaults: tuple[str, ...] = ()  # what the input left out, and the value taken
    cautions: tuple[str, ...] = field(default=(), compare=False)  # input that was usable but looks like a slip
