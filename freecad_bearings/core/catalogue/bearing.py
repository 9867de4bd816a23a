"""One bearing's catalogue data. Lengths in mm, ratings in N, angles in rad."""

from dataclasses import dataclass, field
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
class HousedUnit:
    """The housing round an insert bearing."""

    form: Literal["pillow_block", "flange_square", "flange_oval"]
    material: str
    insert: str  # the designation of the bearing in it
    dimensions_as: str
    centre_height: float  # from the mounting face to the axis (pillow block) or to the balls (flange)
    bolts: int
    bolt: str
    bolt_spacing: float  # with four bolts, the side of their square
    bolt_hole: float
    slot_length: float | None
    length: float  # along the bolts
    width: float  # across them
    height: float  # this and the base rise from the mounting face
    base: float


@dataclass(frozen=True)
class Bearing:
    """A housed unit is its insert bearing with a `unit`, and with the mass of both."""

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
    outer_raceway: float | None = None
    flange_outside: float | None = None  # of a flanged outer ring; the flange lies within the width
    flange_width: float | None = None
    reference_speed_rpm: float | None = None  # the maker's thermal rating
    oil_speed_rpm: float | None = None  # where there is one, limit_speed_rpm is for grease
    built_in: bool = False  # its row is one of ours, so from the maker's publication that we credit
    listed_closed: bool = False  # the catalogue's row is itself that of a closed bearing
    balls_from_face: float | None = None  # of an insert: from the face without set screws
    unit: HousedUnit | None = None
    suffix: Suffix = Suffix()
    geometry: GivenGeometry = GivenGeometry()
    estimates: tuple[str, ...] = ()  # the figures above that no catalogue gave, in words
    typed_as: str = field(default="", compare=False)  # another name, or another maker's, by which it was found

    @property
    def designation(self) -> str:
        return self.basic_designation + self.suffix.text

    @property
    def mean_diameter(self) -> float:
        return (self.bore + self.outside) / 2

    @property
    def maker(self) -> str:
        return self.rated_as.partition(" ")[0]

    @property
    def shaft_is_raceway(self) -> bool:
        return self.inner_raceway == self.bore

    @property
    def is_miniature(self) -> bool:
        return self.type == "deep_groove_ball" and self.bore < 10

    def extent(self, facing: int = 1) -> tuple[float, float]:
        """Where the width begins and ends, from the support's x: the middle, but an insert's balls.

        An insert's set screws are towards +x, unless `facing` is −1.
        """
        before = self.balls_from_face or self.width / 2
        return (before - self.width, before) if facing < 0 else (-before, self.width - before)

    def speed_limit(self, lubrication: str) -> float | None:
        in_oil = lubrication == "oil" and self.suffix.closure == "open"
        return (self.oil_speed_rpm if in_oil else None) or self.limit_speed_rpm

    @property
    def pitch_diameter(self) -> float:
        """Dpw for the catalogue method: the mean diameter, unless the user knows better."""
        return self.geometry.pitch_diameter or self.mean_diameter
