"""What there is to say about a bearing type. `types.py` says it for each."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.catalogue.load_factors import LoadFactors, Loading

# Stock ranks. Selection takes the last only where `types` or `series` ask for it.
IN_STOCK, LESS_USUAL, RARE, ON_REQUEST = range(4)


class Proportions(NamedTuple):
    """How the inside is estimated; see contact/estimate.py."""

    rule: str
    diameter: tuple[float, float]  # the least and greatest element diameter, over D − d
    fill: float  # the share of the pitch circle that the elements cover
    conformity: tuple[float | None, float | None] = (None, None)
    shoulder: float | None = None  # groove depth over ball diameter, where a contact can run over the edge


class GreaseFactors(NamedTuple):
    bf: float
    limits: tuple[float, float, float]  # of n·dm in mm/min, at C/P = 15, 8 and 4


class Closing(NamedTuple):
    """How a type is sold with seals or shields, where the catalogue has only the open bearing's row."""

    sealed_speed: float  # as a share of the open bearing's limit
    shielded_speed: float | None  # None: not sold with shields
    sold: Callable[[Bearing], bool]
    wider: tuple[str, ...] = ()  # the series that grow to make room for seals
    rated_as: Mapping[str, str] = {}  # the series that make room with the inside of a narrower one


@dataclass(frozen=True)
class BearingType:
    name: str
    label: str
    rolling: Literal["ball", "roller"]
    load_factors: Callable[[Bearing, Loading], LoadFactors]
    thrust_directions: Callable[[Bearing], int]  # none, one or both
    tilt_limit: Callable[[Bearing], float]  # rad, with normal clearance
    contact_model: str | None  # a key of contact.models.MODELS; None keeps the catalogue method
    proportions: Proportions
    friction: str | None  # a type in the table of friction constants
    grease_factors: Callable[[Bearing, float, float], GreaseFactors]  # of the axial and the radial load
    rows: int = 1
    is_thrust: bool = False
    thrust_limit: Callable[[Bearing, float], float] | None = None  # of the radial load; None leaves it to C0
    heat_thrust_limit: Callable[[Bearing, float, float, str], float] | None = None
    tilt_share: Callable[[Bearing, str | None, float], float] | None = None  # of tilt_limit, by the clearance
    induction: Callable[[Bearing], float] | None = None  # induced thrust over radial load
    friction_scale: Callable[[Bearing], tuple[float, float]] | None = None  # on another type's Grr and Gsl
    advised_speed_m_s: float | None = None
    closing: Closing | None = None
    stock_rank: Callable[[Bearing], int] = field(default=lambda _: IN_STOCK)
    clearance_table: str | None = None  # None: the bearing has no clearance of its own
    clearance_borrowed_from: str | None = None  # the type whose table stands in, where its own is not at hand
    classes: tuple[str, ...] = ("CN", "C3", "C4")  # the clearance classes that are stocked
    seats: str = "rings"  # a key of rating.seat_classes.RULES
    ring_tolerances: str = "normal"
    least_static_safety: float = 0.0  # the makers' limit, whatever the design asks for
    usual_angle_deg: float = 0.0
    angle_range_deg: tuple[float, float] | None = None  # where the catalogue may state the contact angle
    cot_factors: Mapping[str, float] = field(default_factory=dict)  # each Y over cot α
    uses_f0: bool = False
    has_flanges: bool = False
    self_aligning: bool = False
    set_screws: bool = False  # they hold the inner ring, so it needs no shoulder and no interference
    may_lack_inner_ring: bool = False
    pressed_to_size: bool = False  # the outer ring is so thin that the housing gives it its size
    lacks_washers: bool = False

    @property
    def exponent(self) -> float:
        return 3.0 if self.rolling == "ball" else 10 / 3

    def minimum_load(self, bearing: Bearing) -> float:
        """The makers' general rule against skidding."""
        return (0.01 if self.rolling == "ball" else 0.02) * bearing.C

    @property
    def usual_static_safety(self) -> float:
        return max(self.least_static_safety, 1.0 if self.rolling == "ball" else 1.5)

    def thrust_allowed(self, bearing: Bearing, radial: float, speed_rpm: float, lubrication: str) -> float | None:
        """None where only C0 limits the thrust."""
        if not self.thrust_directions(bearing):
            return 0.0
        if self.thrust_limit is None:
            return None
        limit = self.thrust_limit(bearing, radial)
        if self.heat_thrust_limit and speed_rpm:
            return min(limit, self.heat_thrust_limit(bearing, radial, abs(speed_rpm), lubrication))
        return limit

    def tilt_allowed(self, bearing: Bearing, clearance_class: str | None, operating_um: float) -> float:
        """In rad."""
        share = self.tilt_share(bearing, clearance_class, operating_um) if self.tilt_share else 1.0
        return share * self.tilt_limit(bearing)

    def sold_closed(self, bearing: Bearing) -> bool:
        """Whether it can be bought with the shields that it names, or else with seals."""
        if bearing.listed_closed:
            return True
        if self.closing is None or (bearing.suffix.closure == "shielded" and not self.closing.shielded_speed):
            return False
        return self.closing.sold(bearing)

    def bare_raceway(self, bearing: Bearing) -> Literal["shaft", "faces"] | None:
        """The parts of the machine that the elements run on, which must be hardened and ground."""
        return "faces" if self.lacks_washers else "shaft" if bearing.shaft_is_raceway else None
