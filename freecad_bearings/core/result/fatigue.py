"""The proof of the shaft against fatigue and yield, notch by notch, and of its hubs' connections."""

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple, Protocol

from freecad_bearings.core.design.shaft import Notch
from freecad_bearings.core.design.steels import GROUPS, HARD_CASE_GROUPS, SizeEffect
from freecad_bearings.core.result.support import Range, Series

Kinds = tuple[float, float, float]  # for axial load, bending and torsion


class Metal(NamedTuple):
    """The shaft's material at its size, in MPa."""

    name: str | None
    family: str  # steel, stainless, aluminium or other
    group: str | None  # of DIN 743, where the size factor K1 applies
    tensile: float  # σB
    yield_strength: float  # σS
    blank: float  # the diameter at heat treatment
    tensile_size_factor: float = 1.0  # K1
    yield_size_factor: float = 1.0
    guessed: str | None = None  # what the design does not say: "steel", "tensile" or "yield"

    @property
    def size_effects(self) -> tuple[SizeEffect, ...]:
        """On the tensile and the yield strength."""
        return GROUPS[self.group] if self.group else ()

    @property
    def may_have_hard_case(self) -> bool:
        return self.group in HARD_CASE_GROUPS


class Site(NamedTuple):
    """A place to be proved. Lengths in mm; `start` and `end` are the same but for a keyway, a seat and the like."""

    kind: str  # a kind of notch, or "plain"
    label: str
    x: float
    start: float
    end: float
    diameter: float  # on which the nominal stresses are taken: the root's, but at a keyway or a hole the full one
    outer: float  # the larger diameter beside it
    bore: float
    roughness: float  # Rz in µm
    radius: float | None = None
    depth: float | None = None
    width: float | None = None
    hole: float | None = None
    number: int = 1  # of keyways or flats at this place
    flank_angle: float | None = None  # of a shoulder that is a cone, from the axis
    strengthening: float = 1.0  # KV
    assumed: tuple[str, ...] = ()  # "notch" where the whole of it is, otherwise the sizes that are
    support: int | None = None  # the bearing that sits on it or against it
    largest_radius: float | None = None  # that this bearing clears


class NotchFactors(NamedTuple):
    """What a notch's shape and surface do to its strength."""

    effect: Kinds  # β, or Kf
    surface: Kinds  # KF, or ka
    form: Kinds | None = None  # α or Kt; None where the effect comes from tests
    gradient: Kinds | None = None  # G′ in 1/mm
    sensitivity: Kinds | None = None  # the support number n, or q
    tested: Kinds | None = None  # β0, on specimens of `tested_diameter`
    tested_diameter: float | None = None
    yield_gain: Kinds = (1.0, 1.0, 1.0)  # K2F·γF


class Working(NamedTuple):
    """One notch's calculation: in the step and at the place where fatigue is nearest, and likewise for yield."""

    site: Site
    factors: NotchFactors
    section: Kinds  # A, Wb and Wt
    mean_load: Kinds  # N and N·mm
    load_amplitude: Kinds
    peak_load: Kinds
    mean: Kinds  # nominal stresses
    amplitude: Kinds
    peak: Kinds
    terms: dict[str, Any]  # the fields of din743.Terms or us_criteria.Terms, as numbers or Kinds
    details: dict[str, Any]  # what lies behind the factors, by the method's own symbols


@dataclass(frozen=True)
class NotchResult:
    """A safety is infinite where no stress of its kind acts."""

    site: Site
    fatigue_safety: float
    peak_safety: float
    duty_step: int  # the one in which fatigue is nearest
    worst_x_mm: float  # where along the notch that is; with no fatigue, where yield is nearest

    @property
    def kind(self) -> str:
        return self.site.kind

    @property
    def label(self) -> str:
        return self.site.label

    @property
    def x_mm(self) -> float:
        return self.site.x

    @property
    def assumed(self) -> bool:
        return bool(self.site.assumed)

    def to_dict(self) -> dict[str, Any]:
        site = self.site
        sizes = {
            "radius_mm": site.radius,
            "depth_mm": site.depth,
            "width_mm": site.width,
            "hole_mm": site.hole,
            "length_mm": round(site.end - site.start, 9) or None,
            "count": site.number if site.number > 1 else None,
        }
        return {
            "kind": site.kind,
            "label": site.label,
            "x_mm": site.x,
            **{key: size for key, size in sizes.items() if size is not None},
            "roughness_um": site.roughness,
            "stressed_diameter_mm": site.diameter,
            "assumed": self.assumed,
            "fatigue_safety": _finite(self.fatigue_safety),
            "peak_safety": _finite(self.peak_safety),
            "duty_step": self.duty_step,
            "worst_x_mm": self.worst_x_mm,
        }


@dataclass(frozen=True)
class KeyRating:
    """A parallel key with round ends, after DIN 6892 method C."""

    width_mm: float
    height_mm: float
    flank_mm: float  # the height that bears in the hub
    length_mm: float
    bearing_length_mm: float
    count: int
    weakest: str  # shaft, key or hub
    yield_strength_MPa: float  # of that part
    allowed_MPa: float
    given_safety: float  # against only those strengths that are not guesses
    needed_length_mm: float | None  # None where no length would do
    needed_length_of_two_mm: float | None
    length_assumed: bool
    room_mm: float  # the longest key that the hub and its step have room for


@dataclass(frozen=True)
class PressFitRating:
    """An elastic press fit, after DIN 7190-1. Ranges are at the least and the greatest interference."""

    fit: str
    length_mm: float
    bore_mm: float
    outside_mm: float
    interference_um: Range
    smoothing_um: float
    elasticity: tuple[float, float, float, float]  # E and ν of the hub, then of the shaft
    is_brittle: bool
    compliance_mm_per_MPa: float  # interference over pressure
    pressure_MPa: Range
    friction: float
    grip_N: float
    thrust_N: float
    slip_force_N: float  # torque and thrust together, at the joint
    required_safety: float
    hub_stress_MPa: float
    hub_strength_MPa: float
    hub_safety: float
    shaft_stress_MPa: float
    shaft_safety: float
    joining_C: float  # to which the hub is heated, to slide on
    loosening_um: float = 0.0  # what warmth and speed take from the interference
    given: bool = True  # otherwise the class is our choice
    lightest_that_holds: str | None = None

    @property
    def slip_safety(self) -> float:
        return self.grip_N / self.slip_force_N if self.slip_force_N else math.inf if self.grip_N else 0.0

    @property
    def running_safety(self) -> float:
        """Against slipping, warm and at speed."""
        effective = self.interference_um[0] - self.smoothing_um
        return self.slip_safety * (1 - self.loosening_um / effective) if effective > self.loosening_um else 0.0

    @property
    def loosens(self) -> bool:
        """By enough to mention."""
        return self.running_safety < 0.99 * self.slip_safety

    @property
    def holds(self) -> bool:
        return self.running_safety >= self.required_safety and min(self.hub_safety, self.shaft_safety) >= 1


@dataclass(frozen=True)
class Connection:
    """How a load's hub is joined to the shaft. Pressure and safety are None where that is not rated."""

    load: str
    kind: str  # key, press_fit, spline, integral, or pin or set_screw at a cross hole or a flat
    x_mm: float
    diameter_mm: float
    torque_Nm: float  # the greatest, with shock and peak factors
    reverses: bool
    assumed: bool
    pressure_MPa: float | None = None
    safety: float | None = None  # of a key's flank, or of a press fit against slipping
    key: KeyRating | None = None
    press_fit: PressFitRating | None = None


class SafetyCurve(NamedTuple):
    """The least of all duty steps at each station, notches included. Stations stand twice, so jumps show."""

    x_mm: Series
    fatigue: Series
    peak: Series


class Cure(NamedTuple):
    """A change that was tried, and the safety that it gave."""

    what: str  # radius, diameter or steel
    value: Any  # in mm, or a steel's name
    safety: float


class Prover(Protocol):
    """Works out on demand what a plain analysis does not need."""

    def working(self, site: Site) -> Working: ...
    def curve(self) -> SafetyCurve: ...
    def cures(self, notch: NotchResult, against: str, fatigue: float, peak: float) -> list[Cure]: ...
    def steel_that_lasts(self, fatigue: float, peak: float) -> str | None: ...
    def at_best(self, notch: NotchResult) -> NotchResult: ...
    def if_cycled(self) -> NotchResult | None: ...
    def if_turning(self) -> NotchResult: ...


@dataclass(frozen=True)
class Proof:
    method: str
    overload_case: int
    metal: Metal
    required_fatigue_safety: float
    required_peak_safety: float
    notches: tuple[NotchResult, ...]  # along the shaft, the most stressed plain section among them
    connections: tuple[Connection, ...]
    stray: tuple[Notch, ...]  # listed notches for which the sections have no place
    assumptions: tuple[str, ...]
    prover: Prover = field(compare=False, repr=False)

    @property
    def fatigue_safety(self) -> float:
        return min(notch.fatigue_safety for notch in self.notches)

    @property
    def peak_safety(self) -> float:
        return min(notch.peak_safety for notch in self.notches)

    @property
    def holds(self) -> bool:
        """Whether every notch reaches both required safeties."""
        return self.margin(self.worst_first[0]) >= 1

    def margin(self, notch: NotchResult) -> float:
        """The lesser of its safeties, each over what is required."""
        return min(notch.fatigue_safety / self.required_fatigue_safety, notch.peak_safety / self.required_peak_safety)

    @cached_property
    def worst_first(self) -> tuple[NotchResult, ...]:
        return tuple(sorted(self.notches, key=self.margin))

    @cached_property
    def curve(self) -> SafetyCurve:
        return self.prover.curve()

    def working(self, notch: NotchResult) -> Working:
        return self.prover.working(notch.site)

    def to_dict(self) -> dict[str, Any]:
        """What the shaft's own keys do not hold."""
        return {
            "method": self.method,
            "steel": self.metal.name,
            "steel_assumed": self.metal.guessed == "steel",
            "tensile_strength_MPa": self.metal.tensile,
            "yield_strength_MPa": self.metal.yield_strength,
            "required_fatigue_safety": self.required_fatigue_safety,
            "required_peak_safety": self.required_peak_safety,
        }


def _finite(safety: float) -> float | None:
    return safety if safety < math.inf else None
