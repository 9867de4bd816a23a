"""What each bearing type means. Everything that differs between types is stated here."""

import math
import re
from dataclasses import replace
from functools import partial

from freecad_bearings.core.catalogue import limits
from freecad_bearings.core.catalogue import load_factors as xy
from freecad_bearings.core.catalogue.kind import LESS_USUAL, ON_REQUEST, RARE, BearingType, Closing, Proportions
from freecad_bearings.core.catalogue.limits import ARC_MINUTE, grease
from freecad_bearings.core.errors import InputError, nearest

__all__ = ["FIRST_CHOICE", "TYPES", "BearingType", "type_named"]

_THRUST_TILT = 0.0005  # the makers allow none; this much is our own allowance, and results say so
_RADIAL_BALL_GREASE = grease(1, 500, 400, 300)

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
    grease_factors=grease(2, 200, 150, 100),
    stock_rank=limits.ranked({LESS_USUAL: "514, 524"}),
    seats="washers",
    is_thrust=True,
    advised_speed_m_s=5.0,
    usual_angle_deg=90,
)
_THRUST_ROLLER = BearingType(
    name="thrust_roller",
    label="thrust roller bearing",
    rolling="roller",
    load_factors=xy.axial_only,
    thrust_directions=lambda _: 1,
    tilt_limit=lambda _: _THRUST_TILT,
    contact_model="thrust_roller",
    proportions=Proportions("thrust_rollers", (0.1, 0.38), 0.8),
    friction="thrust_cylindrical",
    grease_factors=grease(10, 100, 60, 30),
    stock_rank=limits.ranked({LESS_USUAL: "893, 894"}),
    seats="washers",
    is_thrust=True,
    usual_angle_deg=90,
)
_DEEP_GROOVE = BearingType(
    name="deep_groove_ball",
    label="deep groove ball bearing",
    rolling="ball",
    load_factors=xy.deep_groove,
    thrust_directions=lambda _: 2,
    tilt_limit=lambda _: math.radians(0.15),
    contact_model="ball",
    proportions=Proportions("balls", (0.24, 0.33), 0.593, (0.52, 0.53), shoulder=0.17),
    friction="deep_groove",
    grease_factors=_RADIAL_BALL_GREASE,
    tilt_share=limits.tilt_share_by_clearance,
    closing=Closing(0.47, 0.8, limits.deep_groove_sold_closed),
    stock_rank=limits.deep_groove_rank,
    thrust_limit=limits.deep_groove_thrust,
    clearance_table="deep_groove",
    uses_f0=True,
)
_NEEDLE = BearingType(
    name="needle_roller",
    label="needle roller bearing",
    rolling="roller",
    load_factors=xy.radial_only,
    thrust_directions=lambda _: 0,
    tilt_limit=lambda _: ARC_MINUTE,
    contact_model="cylindrical",
    proportions=Proportions("needles", (0.25, 0.25), 0.7),
    friction="cylindrical_caged",
    friction_scale=partial(limits.needle_friction, 18),
    grease_factors=grease(3, 350, 200, 100),
    stock_rank=lambda _: ON_REQUEST,
    clearance_table="cylindrical",
    may_lack_inner_ring=True,
)

_ALL = (
    _DEEP_GROOVE,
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
        grease_factors=_RADIAL_BALL_GREASE,
        closing=Closing(0.5, 0.8, lambda bearing: bearing.bore <= 60),
        stock_rank=limits.ranked({LESS_USUAL: "70, 73 AC", RARE: "70 A, 70 AC, 70 C, 72 AC, 72 C, 719 AC, 719 C"}),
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
        grease_factors=_RADIAL_BALL_GREASE,
        closing=Closing(0.5, 0.8, lambda bearing: bearing.bore <= 75),
        classes=("CN", "C3"),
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
        tilt_limit=partial(limits.aligning_tilt, {"12": 2.5, "22": 2.5, "13": 3.0, "23": 3.0}, 1.5),
        contact_model="aligning_ball",
        proportions=Proportions("aligning_balls", (0.21, 0.3), 0.72, (0.53, None)),
        friction="self_aligning",
        grease_factors=_RADIAL_BALL_GREASE,
        closing=Closing(
            0.2,
            None,
            lambda bearing: bearing.series in ("22", "23") and bearing.bore <= 70,
            rated_as={"22": "12", "23": "13"},
        ),
        stock_rank=limits.ranked({LESS_USUAL: "10"}),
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
        thrust_directions=limits.flange_directions,
        tilt_limit=lambda bearing: (3 if xy.is_wide_cylindrical(bearing) else 4) * ARC_MINUTE,
        contact_model="cylindrical",
        proportions=Proportions("rollers", (0.22, 0.274), 0.82),
        friction="cylindrical_caged",
        grease_factors=limits.cylindrical_grease,
        stock_rank=limits.ranked({LESS_USUAL: "N 2, N 3, NU 10, NJ 10, NUP 10, NU 4, NJ 4"}),
        heat_thrust_limit=limits.flange_thrust_by_heat,
        thrust_limit=limits.flange_thrust,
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
        grease_factors=grease(2, 350, 300, 200),
        stock_rank=limits.ranked({LESS_USUAL: "313, 330, 331, 332, inch", RARE: "329, 322 B, 323 B"}),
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
        tilt_limit=partial(limits.aligning_tilt, {"222": 2.0, "223": 3.0}, 0.5),
        contact_model="spherical",
        proportions=Proportions("rollers", (0.24, 0.24), 0.83),
        friction="spherical",
        grease_factors=limits.spherical_grease,
        closing=Closing(0.2, None, lambda bearing: bearing.series != "213", wider=("222", "223")),
        stock_rank=limits.ranked({LESS_USUAL: "213, 230, 231, 232", RARE: "239, 240, 241"}),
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
        grease_factors=grease(3, 350, 200, 100),  # as for needles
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
    _THRUST_ROLLER,
    replace(
        _DEEP_GROOVE,
        name="insert_ball",
        label="insert ball bearing",
        proportions=_DEEP_GROOVE.proportions._replace(rule="insert_balls"),
        thrust_limit=lambda bearing, _: 0.25 * bearing.C0,
        tilt_share=None,
        closing=None,
        stock_rank=lambda _: ON_REQUEST,
        classes=("CN",),
        seats="insert",
        ring_tolerances="insert",
        set_screws=True,
    ),
    _NEEDLE,
    replace(
        _NEEDLE,
        name="needle_drawn_cup",
        label="drawn cup needle roller bearing",
        proportions=Proportions("needles", (0.33, 0.33), 0.7),
        friction_scale=partial(limits.needle_friction, 36),
        seats="drawn_cup",
        pressed_to_size=True,
        least_static_safety=3.0,
    ),
    replace(
        _THRUST_ROLLER,
        name="thrust_needle",
        label="needle roller thrust bearing",
        proportions=Proportions("thrust_needles", (0.0, 1.0), 0.55),
        friction_scale=lambda _: (4 / 3, 1.0),
        stock_rank=lambda _: ON_REQUEST,
        seats="thrust_cage",
        lacks_washers=True,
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
