"""A design, as the core sees it: N, mm, MPa and rad, unless a name says otherwise."""

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.catalogue.catalogue import Catalogue
from freecad_bearings.core.design.hub import Hub
from freecad_bearings.core.design.shaft import Material as Material
from freecad_bearings.core.design.shaft import Section as Section
from freecad_bearings.core.design.shaft import Shaft as Shaft
from freecad_bearings.core.design.tables import VISCOSITY_GRADES

Vector = tuple[float, float, float]
Axial = Literal["locating", "floating", "+x", "-x"]

STATIC_SPEED_RPM = 10.0
HARDLY_RUNS = 0.01  # of all revolutions


@dataclass(frozen=True)
class Housing:
    bore: float | None = None
    max_bore: float | None = None
    material: str = "steel"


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
    housing: Housing = Housing()
    held_by: str | None = None
    tilt_limit: float | None = None
    axial_stated: bool = True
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
    kind: str = "cylindrical"
    cone_angle: float = 0.0  # of a bevel gear; positive where the apex lies towards +x
    lead_angle: float = 0.0  # of a worm, also on its wheel
    friction: float = 0.0
    is_internal: bool = False


@dataclass(frozen=True)
class Pulley:
    diameter: float
    tension_ratio: float
    direction: float
    pull: float | None = None


@dataclass(frozen=True)
class Sprocket:
    diameter: float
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
    sprocket: Sprocket | None = None
    length: float | None = None
    unbalance_g_mm: complex = 0j  # y + i·z at one moment
    balance_grade: float | None = None  # where the unbalance came from, if it did
    connection: str | None = None
    hub: Hub = field(default_factory=Hub)
    direction_stated: bool = True  # of the mesh or the pull

    @property
    def drive(self) -> Gear | Pulley | Sprocket | None:
        """What turns the load's torque into forces."""
        return self.gear or self.pulley or self.sprocket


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
    factors: tuple[tuple[str, float], ...] = ()  # by the load's name, on top of the load factor
    amplitude_deg: float | None = None  # where it oscillates; speed_rpm is then the equivalent speed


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
    required_revolutions: float | None = None  # where the required life came from, if it did
    required_km: float | None = None
    ambient_C: float = 20.0
    torque: str = "steady"
    peak_factor: float = 1.0
    required_fatigue_safety: float | None = None
    wheel_diameter: float | None = None  # turns required_km into revolutions

    @cached_property
    def top_speed_rpm(self) -> float:
        return max(abs(step.speed_rpm) for step in self.duty)

    @cached_property
    def mean_speed_rpm(self) -> float:
        return sum(abs(step.speed_rpm) * step.time_share for step in self.duty)

    def revolutions_in(self, hours: float) -> float:
        return 60 * self.mean_speed_rpm * hours

    def km_in(self, hours: float) -> float | None:
        return math.pi * self.wheel_diameter * self.revolutions_in(hours) / 1e6 if self.wheel_diameter else None

    @cached_property
    def lasting_steps(self) -> tuple[int, ...]:
        """Those that really run. The others still do damage, but limits for continuous running pass them by."""
        least = HARDLY_RUNS * self.mean_speed_rpm
        return tuple(i for i, step in enumerate(self.duty) if 0 < abs(step.speed_rpm) * step.time_share >= least)

    @cached_property
    def is_slow(self) -> bool:
        return all(abs(self.duty[i].speed_rpm) <= STATIC_SPEED_RPM for i in self.lasting_steps)

    @property
    def judged_life_h(self) -> float | None:
        """A life that the user gives counts at any speed; a usual one gives way to the static rating."""
        return None if not self.lasting_steps or (self.application and self.is_slow) else self.required_life_h


@dataclass(frozen=True)
class Options:
    supports: str = "elastic"
    shear: bool = True
    shoulder_relief: bool = True
    self_weight: bool | None = None  # None: not stated, and so left out
    gravity: Vector = (0.0, 0.0, -1.0)
    life_method: str | None = None
    load_factors: str = "interpolated"
    same_bearing: bool = False
    fatigue_method: str = "DIN 743"
    overload_case: int = 2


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
    unused: tuple[str, ...] = field(default=(), compare=False)  # harmless input that has no effect, and why

    @property
    def from_model(self) -> bool:
        return self.shaft is not None and self.shaft.origin != "typed"
