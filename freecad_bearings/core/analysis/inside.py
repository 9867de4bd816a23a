"""What ISO/TS 16281 says about the inside of one bearing, and what its life would be under other conditions."""

import math
from collections.abc import Callable

import numpy as np

from freecad_bearings.core.analysis.lives import Rated
from freecad_bearings.core.contact.model import ContactModel, Fatigue
from freecad_bearings.core.contact.models import contact_model
from freecad_bearings.core.contact.newton import NoEquilibrium
from freecad_bearings.core.contact.single import Inside, solve_single, turn
from freecad_bearings.core.result.support import Contact, Curves, LifeCurve, RowLoads
from freecad_bearings.core.shaft.beam import Array
from freecad_bearings.core.system.state import Carried

_CURVE_POINTS = 25


def contact_result(rated: Rated) -> Contact | None:
    inside, fatigue = rated.carried[rated.worst].inside, rated.fatigues[rated.worst]
    if inside is None or fatigue is None:
        return None
    model, peak = inside.model, rated.peaks[rated.worst]
    angles = peak.angle + np.arange(model.geometry.elements) * (math.tau / model.geometry.elements)
    loads, contact_angles = model.elements(inside.motion, angles)
    positions = tuple((np.degrees(angles + inside.phase).round(9) % 360).tolist())
    rows = zip(loads.tolist(), np.degrees(contact_angles).tolist(), fatigue.terms, strict=True)

    back, tangent = turn(inside.phase).T, inside.tangent.copy()
    if not rated.kind.thrust_directions(rated.bearing):
        tangent[0, 0] = 0.0  # the solver's spring stands in for a flange that this bearing lacks
    x, y, z, slope_y, slope_z = (1000 * back @ inside.motion).tolist()
    reference, modified = untilted_lives(rated)
    actual = rated.lives.L10r
    return Contact(
        (x, y, z),
        (slope_y, slope_z),
        tuple(map(tuple, (back @ tangent @ back.T).tolist())),
        _stiffness_along(tangent[1:3, 1:3], inside.force[1:3]) / 1e3,
        float(tangent[0, 0]) / 1e3,
        _stiffness_along(tangent[3:, 3:], inside.motion[3:]) / 1e6,
        tuple(RowLoads(positions, tuple(load), tuple(angle), *terms) for load, angle, terms in rows),
        peak.slice_positions,
        peak.slice_pressures,
        reference,
        modified,
        100 * (1 - actual / reference) if actual and reference and math.isfinite(actual + reference) else None,
    )


def _direction(vector: Array) -> Array:
    length = math.hypot(*vector)
    return vector / length if length > 1e-12 else np.array([1.0, 0.0])


def _stiffness_along(tangent: Array, vector: Array) -> float:
    direction = _direction(vector)
    return float(direction @ tangent @ direction)


def _fatigue_if(rated: Rated, carried: Carried, model: ContactModel, slope: Array) -> Fatigue:
    """Under the same forces, with another model or tilt."""
    assert carried.inside
    return rated.fatigue(carried, solve_single(model, carried.inside.force, slope, carried.inside))


def snug_lives(rated: Rated) -> tuple[float | None, float | None]:
    """L10r and Lnmr over the duty cycle, with no clearance and no preload."""
    model = contact_model(rated.bearing, 0.0, rated.mount.facing)
    assert model
    return _lives_if(rated, lambda load: load.inside and _fatigue_if(rated, load, model, load.inside.motion[3:]))


def untilted_lives(rated: Rated) -> tuple[float | None, float | None]:
    """L10r and Lnmr over the duty cycle."""

    def untilted(carried: Carried) -> Fatigue | None:
        inside = carried.inside
        assert inside
        changes = inside.motion[3:].any() and not rated.kind.self_aligning
        return _fatigue_if(rated, carried, inside.model, np.zeros(2)) if changes else None

    return _lives_if(rated, untilted)


def _lives_if(rated: Rated, changed: Callable[[Carried], Fatigue | None]) -> tuple[float | None, float | None]:
    lives = [
        rated.reference_lives(fatigue, film, rated.hours_per_million(step))
        if fatigue and step.speed_rpm
        else (step.life_h.L10r, step.life_h.Lnmr)
        for fatigue, film, step in zip(rated.for_each_inside(changed), rated.films, rated.steps, strict=True)
    ]
    reference, modified = zip(*lives, strict=True)
    return rated.over_duty(reference), rated.over_duty(modified)


def curves(rated: Rated) -> Curves:
    times: list[float] = []
    if (least := rated.least_at_90) and math.isfinite(least.at_90_h):
        times = (least.at_90_h * np.geomspace(0.02, 20, 61)).tolist()
    failures = tuple(100 * (rated.failed_share(time) or 0.0) for time in times)
    inside, life = rated.carried[rated.worst].inside, rated.steps[rated.worst].life_h.L10r
    if inside is None or life is None or math.isinf(life):
        return Curves(tuple(times), failures, None, None)
    return Curves(tuple(times), failures, _over_tilt(rated, inside), _over_clearance(rated, inside))


def _over_tilt(rated: Rated, inside: Inside) -> LifeCurve | None:
    tilt, direction = 1000 * math.hypot(*inside.motion[3:]), _direction(inside.motion[3:])
    values = np.linspace(0, 1.5 * max(tilt, 1000 * rated.tilt_limit), _CURVE_POINTS)
    return _curve(rated, values, tilt, lambda mrad: (inside.model, direction * mrad / 1000))


def _over_clearance(rated: Rated, inside: Inside) -> LifeCurve | None:
    """One inclined row, or a thrust bearing, has no clearance of its own: its thrust decides."""
    if rated.kind.clearance_table is None or rated.mount.clearance is None:
        return None
    own, (least, most) = rated.mount.clearance.operating_um, rated.mount.clearance.range_um
    scale = math.sqrt(rated.bearing.bore)
    values = np.linspace(min(least, 0) - 4 * scale, max(most, 0) + 8 * scale, _CURVE_POINTS)

    def with_clearance(um: float) -> tuple[ContactModel, Array]:
        model = contact_model(rated.bearing, um / 1000, rated.mount.facing)
        assert model
        return model, inside.motion[3:]

    return _curve(rated, values, own, with_clearance)


def _curve(
    rated: Rated, values: Array, own: float, state_at: Callable[[float], tuple[ContactModel, Array]]
) -> LifeCurve | None:
    points, film, carried = sorted({*values.tolist(), own}), rated.films[rated.worst], rated.carried[rated.worst]
    per_million = rated.hours_per_million(rated.steps[rated.worst])
    lives = (rated.reference_lives(_fatigue_if(rated, carried, *state_at(at)), film, per_million) for at in points)
    try:
        reference, modified = zip(*lives, strict=True)
    except NoEquilibrium:  # in a state that the design is not in, so its own figures stand
        return None
    return LifeCurve(tuple(points), reference, None if None in modified else modified, points.index(own))
