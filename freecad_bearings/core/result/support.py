"""The result for one support: its mounting, loads, lives and contacts."""

from dataclasses import dataclass, field

from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.catalogue.load_factors import LoadFactors
from freecad_bearings.core.contact.geometry import InternalGeometry
from freecad_bearings.core.result.fit import Clearance as Clearance
from freecad_bearings.core.result.fit import Fit as Fit
from freecad_bearings.core.result.fit import Friction as Friction
from freecad_bearings.core.result.fit import Range as Range
from freecad_bearings.core.result.fit import Series as Series
from freecad_bearings.core.result.running import Grease, Heat


@dataclass(frozen=True)
class Lives:
    """In hours. L10 and L10r are at 90 % reliability, the others at the design's."""

    L10: float | None = None
    Lna: float | None = None
    Lnm: float | None = None
    L10r: float | None = None
    Lnmr: float | None = None


@dataclass(frozen=True)
class Seat:
    """The cylindrical step under a support."""

    start_mm: float
    end_mm: float
    diameter_mm: float
    bore_mm: float
    shoulder_side: int  # the shoulder is at the seat's start (−1) or end (+1), or there is none (0)
    shoulder_diameter_mm: float | None
    passage_mm: float  # the largest diameter that a ring must pass, coming from the easier end


@dataclass(frozen=True)
class StepRating:
    """The bearing in one step of the duty cycle; the lives are those of running in that step alone."""

    time_share: float
    speed_rpm: float
    radial_N: float  # the mean over a turn, of the next two
    standing_N: float
    turning_N: float
    axial_N: float
    tilt_mrad: float
    factors: LoadFactors
    equivalent_load_N: float
    static_load_N: float
    temperature_C: float | None  # as given, or else estimated where something depends on it
    temperature_factor: float  # on C
    oscillation_factor: float  # on the lives in hours
    L10_million_rev: float
    life_h: Lives
    viscosity_mm2_s: float | None = None
    reference_viscosity_mm2_s: float | None = None
    kappa: float | None = None  # as computed; aISO and a23 take at most 4
    a23: float | None = None
    fatigue_ratio: float | None = None  # eC·Cu/P
    a_iso: float | None = None
    ep_credit: bool = False  # aISO was raised for EP additives
    L10r_million_rev: float | None = None
    reference_load_N: float | None = None  # Pref
    a_iso_reference: float | None = None  # Lnmr / (a1·L10r)


@dataclass(frozen=True)
class Rating:
    """What all steps share, the limits that apply, and each step's calculation."""

    exponent: float
    rotation_factor: float
    a1_1977: float
    a1_2007: float
    contamination_factor: float
    contamination_basis: str
    lubrication: str
    mean_speed_rpm: float
    static_load_N: float  # the greatest P0, times the peak factor
    required_static_safety: float
    required_life_h: float | None  # None also where a usual life gives way to the static rating
    judged_lives_h: dict[str, float]  # the lives that must reach the requirement, by name
    judged_at_90_h: dict[str, float]  # the same without their reliability factors
    governing_life: str | None  # the name of the shortest of them
    governing_life_h: float | None
    catalogue_life: str | None  # the name of the one that the required C is for
    catalogue_life_h: float | None
    preloaded_load_N: float | None  # in place of P, where a life "with preload" is judged
    life_at_90: str | None  # the name of the one that is the shortest without its reliability factor
    governing_life_90_h: float | None  # that one, at 90 %
    tilt_limit_mrad: float
    speed_limit_rpm: float | None  # with this lubrication and on this shaft
    thrust_limit_N: float | None
    minimum_load_N: float
    pitch_speed_m_s: float
    grade_for_kappa_1: int | None  # ISO VG; needs a temperature
    grade_for_kappa_2: int | None
    steps: tuple[StepRating, ...]
    worst_step: int  # the step that does most damage: the support's single figures and its contact are from it
    induction: float | None  # induced thrust over radial load, of a single inclined row
    external_thrust_N: Series  # in each step: the part that neither a radial load nor a tilt induces


@dataclass(frozen=True)
class RowLoads:
    """One row, with an element on the line of the load. Angles run from +y towards +z."""

    position_deg: Series
    load_N: Series
    contact_angle_deg: Series
    # The terms of L10r. For rollers they are those of the most damaged slice.
    inner_rating_N: float  # Qci
    outer_rating_N: float  # Qce
    inner_equivalent_N: float  # Qei
    outer_equivalent_N: float  # Qee


@dataclass(frozen=True)
class Contact:
    """The inside of the bearing after ISO/TS 16281, in the step that does most damage."""

    displacement_um: tuple[float, float, float]  # of the inner ring against the outer
    slope_mrad: tuple[float, float]  # dy/dx and dz/dx
    stiffness: tuple[Series, ...]  # 5 × 5 tangent for x, y, z, dy/dx, dz/dx, in N, mm and rad
    radial_stiffness_N_um: float  # along the load
    axial_stiffness_N_um: float
    tilt_stiffness_Nm_mrad: float
    rows: tuple[RowLoads, ...]
    slice_position_mm: Series  # along the most loaded roller; empty for balls
    slice_pressure_MPa: Series
    untilted_L10r_h: float | None  # over the whole duty cycle, under the same forces
    untilted_Lnmr_h: float | None
    tilt_life_loss_percent: float | None  # of L10r; negative where the tilt helps


@dataclass(frozen=True)
class LifeCurve:
    """Life against one quantity, under the forces of the step that does most damage."""

    values: Series
    L10r_h: Series
    Lnmr_h: Series | None
    operating_index: int  # where the operating point is in `values`


@dataclass(frozen=True)
class Curves:
    """Computed on request only."""

    failure_time_h: Series  # the Weibull curve of the governing life
    failure_percent: Series
    over_tilt_mrad: LifeCurve | None
    over_clearance_um: LifeCurve | None


@dataclass(frozen=True)
class Candidate:
    bearing: str
    order_as: str
    type: str
    passed: bool
    reason: str
    life_h: float | None  # the governing life
    static_safety: float | None
    mass_kg: float
    bore_mm: float
    outside_mm: float
    width_mm: float
    C_N: float
    solved: bool  # the whole design was solved with it; otherwise its figures are the catalogue method's estimate
    equivalent_load_N: float | None = None
    required_C_N: float | None = None


@dataclass(frozen=True)
class SupportResult:
    """Over a duty cycle, loads and tilt are those of the step that does most damage; maxima cover all steps."""

    name: str
    axial: str
    passed: bool
    x_mm: float | None  # the middle of the bearing; None with no shaft
    pressure_centre_mm: float | None
    facing: int  # the way along x of the thrust that a one-way bearing is mounted to take; otherwise 0
    reaction_N: tuple[float, float, float]  # on the shaft
    reaction_moment_Nm: tuple[float, float]  # on the shaft, about y and z, at x_mm
    radial_N: float  # the mean over a turn
    turning_N: float  # the part that turns with the shaft
    axial_N: float
    moment_Nm: float
    tilt_mrad: float
    max_tilt_mrad: float
    seat: Seat | None
    # The rest needs a bearing.
    bearing: str | None = None
    order_as: str | None = None  # with its seals and clearance class
    type: str | None = None
    data: Bearing | None = None
    geometry: InternalGeometry | None = None
    induced_axial_N: float | None = None  # S, of a single-row angular contact or tapered bearing
    equivalent_load_N: float | None = None
    required_C_N: float | None = None  # for the catalogue method's judged lives to reach the required one
    static_safety: float | None = None
    viscosity_mm2_s: float | None = None
    kappa: float | None = None
    a23: float | None = None
    a_iso: float | None = None
    life_h: Lives = field(default_factory=Lives)
    expected_failures: float | None = None
    friction_Nmm: float | None = None
    power_loss_W: float | None = None  # the mean over the duty cycle
    temperature_C: float | None = None  # the greatest: as given, or else estimated
    grease_life_h: float | None = None  # of a closed bearing
    relubrication_h: float | None = None  # of an open one in grease
    operating_clearance_um: float | None = None
    max_element_load_N: float | None = None
    max_pressure_MPa: float | None = None
    fit: Fit | None = None
    clearance: Clearance | None = None
    rating: Rating | None = None
    friction: Friction | None = None
    heat: Heat | None = None
    grease: Grease | None = None
    contact: Contact | None = None  # None on rigid supports and for wound rollers
    curves: Curves | None = None
    candidates: tuple[Candidate, ...] = ()
    suggested_bearing: str | None = None  # after no_bearing_fits: one that would do on another seat
