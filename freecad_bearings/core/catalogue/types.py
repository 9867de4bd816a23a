"""What each bearing type means. Everything that differs between types is stated here."""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Literal, NamedTuple

from freecad_bearings.core.catalogue import load_factors as xy
from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.errors import InputError, nearest

ARC_MINUTE = math.radians(1 / 60)


class Proportions(NamedTuple):
    """How the inside is estimated; see contact/estimate.py."""

    rule: str
    diameter: tuple[float, float]  # the least and greatest element diameter, over D − d
    fill: float  # the share of the pitch circle that the elements cover
    conformity: tuple[float | None, float | None] = (None, None)
    shoulder: float | None = None  # groove depth over ball diameter, where a contact can run over the edge


@dataclass(frozen=True)
class BearingType:
    name: str
    label: str
    rolling: Literal["ball", "roller"]
    load_factors: Callable[[Bearing, xy.Loading], xy.LoadFactors]
    thrust_directions: Callable[[Bearing], int]  # none, one or both
    tilt_limit: Callable[[Bearing], float]  # rad
    contact_model: str | None  # a key of contact.models.MODELS; None keeps the catalogue method
    proportions: Proportions
    friction: str | None  # a type in the table of friction constants
    rows: int = 1
    is_thrust: bool = False
    thrust_limit: Callable[[Bearing, float], float] | None = None  # of the radial load; None leaves it to C0
    induction: Callable[[Bearing], float] | None = None  # induced thrust over radial load
    advised_speed_m_s: float | None = None
    clearance_table: str | None = None  # None: the bearing has no clearance of its own
    clearance_borrowed_from: str | None = None  # the type whose table stands in, where its own is not at hand
    ring_tolerances: str = "normal"
    usual_angle_deg: float = 0.0
    angle_range_deg: tuple[float, float] | None = None  # where the catalogue may state the contact angle
    cot_factors: Mapping[str, float] = field(default_factory=dict)  # each Y over cot α
    uses_f0: bool = False
    has_flanges: bool = False
    self_aligning: bool = False

    @property
    def exponent(self) -> float:
        return 3.0 if self.rolling == "ball" else 10 / 3

    def minimum_load(self, bearing: Bearing) -> float:
        """The makers' general rule against skidding."""
        return (0.01 if self.rolling == "ball" else 0.02) * bearing.C

    @property
    def usual_static_safety(self) -> float:
        return 1.0 if self.rolling == "ball" else 1.5


def _deep_groove_thrust(bearing: Bearing, radial: float) -> float:
    light = bearing.bore <= 12 or bearing.series in ("60", "160", "161", "617", "618", "619", "630")
    return (0.25 if light else 0.5) * bearing.C0


def _flange_directions(bearing: Bearing) -> int:
    return {"NJ": 1, "NF": 1, "NUP": 2}.get(bearing.flanges or "", 0)


def _aligning_tilt(degrees_by_series: Mapping[str, float], sealed: float, bearing: Bearing) -> float:
    return math.radians(degrees_by_series.get(bearing.series, 1.5) if bearing.suffix.closure == "open" else sealed)


_THRUST_TILT = 0.0005  # the makers allow none; this much is our own allowance, and results say so

_THRUST_BALL = BearingType(
    name="thrust_ball",
    label="thrust ball bearing",
    rolling="ball",
    load_factors=xy.axial_only,
    thrust_directions=lambda _: 1,
    tilt_limit=lambda _: _THRUST_TILT,
    contact_model="ball",
    proportions=Proportions("thrust_balls", (0.2, 0.37), 0.86, (0.54, 0.54)),
    friction="thrust_ball",
    is_thrust=True,
    advised_speed_m_s=5.0,
    usual_angle_deg=90,
)

_ALL = (
    BearingType(
        name="deep_groove_ball",
        label="deep groove ball bearing",
        rolling="ball",
        load_factors=xy.deep_groove,
        thrust_directions=lambda _: 2,
        tilt_limit=lambda _: math.radians(0.15),
        contact_model="ball",
        proportions=Proportions("balls", (0.24, 0.33), 0.593, (0.52, 0.53), shoulder=0.17),
        friction="deep_groove",
        thrust_limit=_deep_groove_thrust,
        clearance_table="deep_groove",
        uses_f0=True,
    ),
    BearingType(
        name="angular_contact_ball",
        label="angular contact ball bearing",
        rolling="ball",
        load_factors=xy.angular,
        thrust_directions=lambda _: 1,
        tilt_limit=lambda _: 1 / 1000,
        contact_model="ball",
        proportions=Proportions("balls", (0.26, 0.33), 0.85, (0.52, 0.53), shoulder=0.38),
        friction="angular",
        induction=xy.angular_induction,
        usual_angle_deg=40,
        angle_range_deg=(15, 45),
        uses_f0=True,
    ),
    BearingType(
        name="angular_contact_ball_double_row",
        label="double-row angular contact ball bearing",
        rolling="ball",
        load_factors=xy.angular_double_row,
        thrust_directions=lambda _: 2,
        tilt_limit=lambda _: 2 * ARC_MINUTE,
        contact_model="ball",
        proportions=Proportions("balls", (0.24, 0.32), 0.64, (0.52, 0.53), shoulder=0.38),
        friction="angular",
        rows=2,
        clearance_table="deep_groove",
        clearance_borrowed_from="deep groove ball bearing",
        usual_angle_deg=30,
        angle_range_deg=(15, 45),
        uses_f0=True,
    ),
    BearingType(
        name="self_aligning_ball",
        label="self-aligning ball bearing",
        rolling="ball",
        load_factors=partial(xy.listed, 0.65, 1.0),
        thrust_directions=lambda _: 2,
        tilt_limit=partial(_aligning_tilt, {"12": 2.5, "22": 2.5, "13": 3.0, "23": 3.0}, 1.5),
        contact_model="aligning_ball",
        proportions=Proportions("aligning_balls", (0.21, 0.3), 0.72, (0.53, None)),
        friction="self_aligning",
        rows=2,
        clearance_table="self_aligning_cyl_bore",
        usual_angle_deg=12,
        angle_range_deg=(3, 30),
        cot_factors={"Y0": 0.44, "Y1": 0.42, "Y2": 0.65},
        self_aligning=True,
    ),
    BearingType(
        name="cylindrical_roller",
        label="cylindrical roller bearing",
        rolling="roller",
        load_factors=xy.cylindrical,
        thrust_directions=_flange_directions,
        tilt_limit=lambda bearing: (3 if xy.is_wide_cylindrical(bearing) else 4) * ARC_MINUTE,
        contact_model="cylindrical",
        proportions=Proportions("rollers", (0.22, 0.274), 0.82),
        friction="cylindrical_caged",
        thrust_limit=lambda _, radial: 0.5 * radial,
        clearance_table="cylindrical",
        has_flanges=True,
    ),
    BearingType(
        name="tapered_roller",
        label="tapered roller bearing",
        rolling="roller",
        load_factors=partial(xy.listed, 0.4, 0.5),
        thrust_directions=lambda _: 1,
        tilt_limit=lambda _: 3 * ARC_MINUTE,
        contact_model="tapered",
        proportions=Proportions("rollers", (0.24, 0.24), 0.87),
        friction="tapered",
        induction=xy.tapered_induction,
        advised_speed_m_s=15.0,
        ring_tolerances="tapered",
        usual_angle_deg=14,
        angle_range_deg=(3, 45),
        cot_factors={"Y0": 0.22, "Y2": 0.4},
    ),
    BearingType(
        name="spherical_roller",
        label="spherical roller bearing",
        rolling="roller",
        load_factors=partial(xy.listed, 0.67, 1.0),
        thrust_directions=lambda _: 2,
        tilt_limit=partial(_aligning_tilt, {"222": 2.0, "223": 3.0}, 0.5),
        contact_model="spherical",
        proportions=Proportions("rollers", (0.24, 0.24), 0.83),
        friction="spherical",
        rows=2,
        clearance_table="spherical_cyl_bore",
        usual_angle_deg=12,
        angle_range_deg=(3, 30),
        cot_factors={"Y0": 0.44, "Y1": 0.45, "Y2": 0.67},
        self_aligning=True,
    ),
    BearingType(
        name="wound_roller",
        label="wound roller bearing",
        rolling="roller",
        load_factors=xy.radial_only,
        thrust_directions=lambda _: 0,
        tilt_limit=lambda _: 4 * ARC_MINUTE,
        contact_model=None,
        proportions=Proportions("wound_rollers", (0.25, 0.25), 0.75),
        friction=None,
        clearance_table="cylindrical",
        clearance_borrowed_from="cylindrical roller bearing",
    ),
    _THRUST_BALL,
    replace(
        _THRUST_BALL,
        name="thrust_ball_double",
        label="double-direction thrust ball bearing",
        thrust_directions=lambda _: 2,
        rows=2,
    ),
    BearingType(
        name="thrust_roller",
        label="thrust roller bearing",
        rolling="roller",
        load_factors=xy.axial_only,
        thrust_directions=lambda _: 1,
        tilt_limit=lambda _: _THRUST_TILT,
        contact_model="thrust_roller",
        proportions=Proportions("thrust_rollers", (0.1, 0.38), 0.8),
        friction="thrust_cylindrical",
        is_thrust=True,
        usual_angle_deg=90,
    ),
)

TYPES = {kind.name: kind for kind in _ALL}
FIRST_CHOICE = "deep_groove_ball"


def type_named(text: str, where: str) -> BearingType:
    """The type, however it was typed: "Deep groove ball bearing" is deep_groove_ball."""
    if text in TYPES:
        return TYPES[text]
    words = _words(text)
    for kind in _ALL:
        if words in (_words(kind.name), _words(kind.label)):
            return kind
    guess = nearest(text.replace(" ", "_"), TYPES)
    hint = f"Did you mean {guess[0]}?" if guess else f"The types are {', '.join(TYPES)}."
    raise InputError(f'{where}: "{text[:60]}" is no bearing type. {hint}')


def _words(text: str) -> list[str]:
    return [word for word in re.findall("[a-z0-9]+", text.lower()) if word not in ("bearing", "bearings")]
