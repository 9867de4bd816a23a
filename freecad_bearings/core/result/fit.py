"""A bearing's fits, its clearance and its friction."""

from dataclasses import dataclass

Series = tuple[float, ...]
Range = tuple[float, float]


@dataclass(frozen=True)
class Fit:
    """Deviations and interferences are [lower, upper]; None for a size that the tables lack."""

    shaft: str
    housing: str | None  # None for a housed unit, like all that follows from it
    shaft_um: Range | None
    housing_um: Range | None
    bore_um: Range  # the bearing's own tolerances; with no inner ring, of the circle within the rollers
    outside_um: Range
    shaft_interference_um: Range | None  # probable limits; negative is play
    housing_interference_um: Range | None
    shaft_reason: str
    housing_reason: str
    lighter_shaft: str | None  # the class that the maker's table allows under a light load
    shaft_runout_um: float | None  # total radial run-out of the seat
    shoulder_runout_um: float | None
    housing_runout_um: float | None
    shaft_roughness_um: float  # Ra
    housing_roughness_um: float | None
    shaft_needs_um: float | None = None  # the mean interference against creep; None where the ring needs no grip
    housing_grips: bool = False  # the outer ring needs interference, so it cannot slide
    housing_growth_um: float = 0.0  # the interference is that at 20 °C; in operation a soft housing loses this much
    speed_share: float = 1.0  # of the limiting speed, which an insert loses on a loose shaft
    load_ratio: float | None = None  # P/C by the catalogue method, where a recommended class goes by it


@dataclass(frozen=True)
class Clearance:
    """Diametral: operating = mean initial − shaft loss − housing loss − thermal loss."""

    basis: str  # "computed", "given", or "adjusted" for bearings that have no clearance of their own
    operating_um: float
    range_um: Range
    clearance_class: str | None = None
    initial_um: Range | None = None
    inner_factor: float = 0.0  # λi, the share of the interference that reaches the raceway
    outer_factor: float = 0.0
    shaft_loss_um: float = 0.0
    housing_loss_um: float = 0.0
    thermal_loss_um: float = 0.0
    note: str | None = None  # where the table had to be stretched


@dataclass(frozen=True)
class Friction:
    """The SKF model: M = φish·φrs·Grr·(ν·n)^0.6 + μsl·Gsl + Mseal."""

    Grr: float
    Gsl: float
    phi_ish: float
    phi_rs: float
    mu_sl: float
    rolling_Nmm: float
    sliding_Nmm: float
    seal_Nmm: float
    total_Nmm: float
    power_W: float
    constants: str  # the row of the maker's table
    R: Series  # R1 to R4 of that row
    S: Series
    axial_N: float  # for a single inclined row, the external thrust only
    Krs: float
    Kz: float
    phi_bl: float
    mu_ehl: float
    contact_angle_deg: float | None  # αF, of a deep groove bearing
