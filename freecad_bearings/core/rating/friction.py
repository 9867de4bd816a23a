"""The friction moment by SKF's model, without the drag of an oil bath."""

import math
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.catalogue.types import TYPES
from freecad_bearings.core.resources import distance_to_range, table
from freecad_bearings.core.result.fit import Friction

VISCOSITY_RANGE = (2.0, 500.0)
_BOUNDARY_FRICTION = 0.15


class _Case(NamedTuple):
    bearing: Bearing
    dm: float
    Fr: float
    Fa: float
    n: float
    R: tuple[float, ...]  # R[1] is R1
    S: tuple[float, ...]


def _angle_under_thrust(bearing: Bearing, Fr: float, Fa: float) -> float:
    """Of a deep groove bearing, in degrees."""
    return 0.0 if Fa < 1e-4 * Fr else min(24.6 * (Fa / bearing.C0) ** 0.24, 90)


def _deep_groove(case: _Case) -> tuple[float, float]:
    bearing, dm, Fr, Fa, _, R, S = case
    sin = math.sin(math.radians(_angle_under_thrust(bearing, Fr, Fa)))
    if not sin:
        return R[1] * dm**1.96 * Fr**0.54, S[1] * dm**-0.26 * Fr ** (5 / 3)
    sliding = S[1] * dm**-0.145 * (Fr**5 + S[2] * dm**1.5 * Fa**4 / sin) ** (1 / 3)
    return R[1] * dm**1.96 * (Fr + R[2] * Fa / sin) ** 0.54, sliding


def _with_ball_inertia(rolling: float, inertia: float, sliding: float) -> Callable[[_Case], tuple[float, float]]:
    """Angular contact and self-aligning bearings differ in three exponents of dm."""

    def terms(case: _Case) -> tuple[float, float]:
        _, dm, Fr, Fa, n, R, S = case
        return (
            R[1] * dm**rolling * (Fr + R[3] * dm**inertia * n**2 + R[2] * Fa) ** 0.54,
            S[1] * dm**sliding * ((Fr + S[3] * dm**inertia * n**2) ** (4 / 3) + S[2] * Fa ** (4 / 3)),
        )

    return terms


def _cylindrical(case: _Case) -> tuple[float, float]:
    _, dm, Fr, Fa, _, R, S = case
    return R[1] * dm**2.41 * Fr**0.31, S[1] * dm**0.9 * Fa + S[2] * dm * Fr


def _tapered(case: _Case) -> tuple[float, float]:
    bearing, dm, Fr, Fa, _, R, S = case
    thrust = (bearing.Y2 or 0.0) * Fa
    return R[1] * dm**2.38 * (Fr + R[2] * thrust) ** 0.31, S[1] * dm**0.82 * (Fr + S[2] * thrust)


def _spherical(case: _Case) -> tuple[float, float]:
    _, dm, Fr, Fa, _, R, S = case
    return (
        min(R[1] * dm**1.85 * (Fr + R[2] * Fa) ** 0.54, R[3] * dm**2.3 * (Fr + R[4] * Fa) ** 0.31),
        min(S[1] * dm**0.25 * (Fr**4 + S[2] * Fa**4) ** (1 / 3), S[3] * dm**0.94 * (Fr**3 + S[4] * Fa**3) ** (1 / 3)),
    )


def _thrust_ball(case: _Case) -> tuple[float, float]:
    return case.R[1] * case.dm**1.83 * case.Fa**0.54, case.S[1] * case.dm**0.05 * case.Fa ** (4 / 3)


def _thrust_roller(case: _Case) -> tuple[float, float]:
    return case.R[1] * case.dm**2.38 * case.Fa**0.31, case.S[1] * case.dm**0.62 * case.Fa


class _Model(NamedTuple):
    terms: Callable[[_Case], tuple[float, float]]  # Grr and Gsl
    Kz: tuple[float, float]  # with one row, and with two
    usual_series: str  # for a series that the table lacks
    full_film_friction: float = 0.05  # in mineral oil


_MODELS = {
    "deep_groove": _Model(_deep_groove, (3.1, 3.1), "62"),
    "angular": _Model(_with_ball_inertia(1.97, 4, 0.26), (4.4, 3.1), "single row"),
    "self_aligning": _Model(_with_ball_inertia(2, 3.5, -0.12), (4.8, 4.8), "12"),
    "cylindrical_caged": _Model(_cylindrical, (5.1, 5.1), "2", 0.02),
    "tapered": _Model(_tapered, (6, 6), "other", 0.002),
    "spherical": _Model(_spherical, (5.5, 5.5), "222"),
    "thrust_ball": _Model(_thrust_ball, (3.8, 3.8), "all"),
    "thrust_cylindrical": _Model(_thrust_roller, (4.4, 4.4), "all"),
}


# Series that the table knows by another name, or by one of like proportions
_LIKE_SERIES = {"67": "617", "68": "618", "69": "619", "MR": "618", "MF": "618", "R": "60", "FR": "60", "0": "60"}


def _series_and_design(bearing: Bearing) -> tuple[str, str]:
    """As the table names them: 2 for NU 2, 322 and B for 322 B, LM for an inch set of that duty."""
    if bearing.series == "inch":
        return bearing.basic_designation.partition(" ")[0].removeprefix("J"), ""
    words = bearing.series.split() or [""]
    series = next((word for word in words if word.isdigit()), words[0])
    design = words[-1] if words[-1] != series else bearing.suffix.unread or bearing.rated_as.rpartition(" ")[2]
    return _LIKE_SERIES.get(series, series), design[:1]


@lru_cache(maxsize=256)
def _constants(model: str, series: str, design: str, rows: int) -> tuple[str, tuple[float, ...], tuple[float, ...]]:
    by_name = {
        name.replace(" (X)", ""): row
        for row in table("skf_friction_constants")
        if row["type"] == model
        for name in row["series"].split(" / ")
    }
    names = (f"{series} {design}", series, f"{series} E", f"{series} X", "double row" if rows == 2 else "all")
    name = next((name for name in names if name in by_name), None)
    row = by_name[name or _MODELS[model].usual_series]
    note = "" if name or row["series"] == "single row" else ", in place of the bearing's own"
    R, S = ((0.0, *(float(row[f"{letter}{i}"] or 0) for i in range(1, 5))) for letter in "RS")
    return f"{model.replace('_', ' ')}, {row['series']}{note}", R, S


def _seal_moment(model: str, bearing: Bearing) -> float:
    """The seal rubs on the inner ring's shoulder, whose diameter is estimated."""
    seal = bearing.suffix.seal
    if not seal:
        return 0.0
    rows = table("skf_seal_constants")
    model = "deep_groove" if bearing.shaft_is_raceway else model  # a needle bearing's seals are as light as those
    rows = tuple(row for row in rows if row["type"] == model) or rows
    row = min(rows, key=lambda row: (distance_to_range(row, bearing.outside, "D_"), row["seal"] != seal, row["seal"]))
    counterface = bearing.bore + 0.28 * (bearing.outside - bearing.bore)
    both = float(row["KS1"]) * counterface ** float(row["beta"]) + float(row["KS2"])
    return both if row["seal"] == "RSL" else both * bearing.suffix.closed_sides / 2


def friction(
    bearing: Bearing, radial: float, axial: float, speed_rpm: float, viscosity: float, lubrication: str
) -> Friction | None:
    """For a single inclined row, `axial` is the external thrust only."""
    kind = TYPES[bearing.type]
    if kind.friction is None:
        return None
    model, dm, n = _MODELS[kind.friction], bearing.mean_diameter, abs(speed_rpm)
    constants, R, S = _constants(kind.friction, *_series_and_design(bearing), kind.rows)
    if kind.friction_scale:
        on_rolling, on_sliding = kind.friction_scale(bearing)
        R, S = tuple(on_rolling * value for value in R), tuple(on_sliding * value for value in S)
        constants += ", scaled for needles"
    Grr, Gsl = model.terms(_Case(bearing, dm, radial, axial, n, R, S))

    shear_heating = 1 / (1 + 1.84e-9 * (n * dm) ** 1.28 * viscosity**0.64)
    Krs, Kz = 6e-8 if lubrication == "grease" else 3e-8, model.Kz[kind.rows - 1]
    starvation = math.exp(-Krs * viscosity * n * 2 * dm * math.sqrt(Kz / (2 * (bearing.outside - bearing.bore))))
    boundary_share = math.exp(-2.6e-8 * (n * viscosity) ** 1.4 * dm)
    coefficient = boundary_share * _BOUNDARY_FRICTION + (1 - boundary_share) * model.full_film_friction
    rolling, sliding = shear_heating * starvation * Grr * (viscosity * n) ** 0.6, coefficient * Gsl
    seal = _seal_moment(kind.friction, bearing)
    total = rolling + sliding + seal
    power = total * n * math.pi / 30_000
    angle = _angle_under_thrust(bearing, radial, axial) if model.terms is _deep_groove else None
    terms = Grr, Gsl, shear_heating, starvation, coefficient, rolling, sliding, seal, total, power, constants
    return Friction(*terms, R[1:], S[1:], axial, Krs, Kz, boundary_share, model.full_film_friction, angle)
