"""Advice on how a bearing sits: its seat, shoulder, fits and clearance."""

from freecad_bearings.core.analysis.lives import Rated
from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.catalogue.catalogue import same_size
from freecad_bearings.core.catalogue.types import TYPES
from freecad_bearings.core.checks.remark import Remark, Remarks, figure
from freecad_bearings.core.rating.fits import interference_against_creep
from freecad_bearings.core.result.support import Seat

_SLACK = 0.05  # mm


def mounting_advice(rated: Rated) -> Remarks:
    mount = rated.mount
    if mount.seat:
        yield from _seat(rated.bearing, mount.seat, mount.x)
    elif mount.support.bore and not same_size(mount.support.bore, rated.bearing.bore):
        yield _wrong_bore(rated.bearing, mount.support.bore)
    directions = 2 if mount.support.axial == "locating" else abs(mount.support.sense)
    if mount.seat and rated.kind.thrust_directions(rated.bearing) < directions:
        how = "one way only" if mount.facing else "neither way"
        fact = f"the {rated.bearing.designation} holds the shaft {how}."
        yield Remark("warning", "not_located", fact, "See that something else holds it, or take a two-way bearing.")
    yield from _fits(rated)
    yield from _clearance(rated)


def too_wide(bearing: Bearing, seat: Seat) -> Remark | None:
    length = seat.end_mm - seat.start_mm
    # The middle washer of a double-direction thrust bearing is all that sits on the shaft.
    width = bearing.inner_width or bearing.width
    if width <= length + _SLACK:
        return None
    fact = f"the {bearing.designation} has a width of {width:g} mm, and its seat is only {figure(length, 4)} mm long."
    if not length:
        fact = "the shaft is conical here, and the bearing needs a cylindrical seat."
    return Remark("warning", "seat_mismatch", fact, "Lengthen the seat.", length / width)


def _wrong_bore(bearing: Bearing, diameter: float) -> Remark:
    fact = (
        f"the {bearing.designation} has a bore of {bearing.bore:g} mm, "
        f"and its seat a diameter of {figure(diameter, 5)} mm."
    )
    return Remark("warning", "seat_mismatch", fact, "Change one of them.")


def _seat(bearing: Bearing, seat: Seat, x: float) -> Remarks:
    name = bearing.designation
    if not same_size(seat.diameter_mm, bearing.bore):
        yield _wrong_bore(bearing, seat.diameter_mm)
        return
    half = (bearing.inner_width or bearing.width) / 2
    overhang = max(seat.start_mm - (x - half), x + half - seat.end_mm)
    if wide := too_wide(bearing, seat):
        yield wide
    elif overhang > _SLACK:
        fact = f"with its width of {bearing.width:g} mm the {name} stands {figure(overhang)} mm beyond its seat."
        yield Remark("warning", "seat_mismatch", fact, "Move it, or lengthen the seat.")
    if seat.passage_mm > seat.diameter_mm + 2 * _SLACK:
        fact = (
            f"the {name} cannot be slid onto its seat: "
            f"from either end it must pass at least Ø{figure(seat.passage_mm, 4)}."
        )
        yield Remark("warning", "cannot_be_mounted", fact, "Let the diameters fall towards one end.")

    shoulder, least, most = seat.shoulder_diameter_mm, bearing.shaft_shoulder_min, bearing.housing_shoulder_max
    gap = x - half - seat.start_mm if seat.shoulder_side < 0 else seat.end_mm - x - half
    if shoulder is None or gap > 2:
        return
    if least and shoulder < least - _SLACK:
        fact = f"the shoulder is Ø{figure(shoulder, 4)}, and the {name} needs at least Ø{least:g} to bear against."
        yield Remark("warning", "shoulder_too_low", fact, "Enlarge the shoulder, or put a washer there.")
    elif most and shoulder > most and not TYPES[bearing.type].is_thrust:
        fact = f"the shoulder is Ø{figure(shoulder, 4)} and would rub on the outer ring of the {name}."
        yield Remark(
            "warning", "shoulder_too_high", fact, f"Put a step of Ø{least or bearing.mean_diameter:g} before it."
        )


def _fits(rated: Rated) -> Remarks:
    fit, operation = rated.mount.fit, rated.operation
    assert fit
    if fit.shaft_um is None or fit.housing_um is None:
        lacking = fit.housing if fit.shaft_um else fit.shaft
        fact = f"the tables here have no deviations for {lacking} at this size, so the clearance leaves that fit out."
        yield Remark("warning", "outside_range", fact, "Look them up in ISO 286.")
    radial = max(step.radial_N for step in rated.steps)
    if rated.kind.is_thrust or not rated.running or not radial:
        return
    ring, name, limits, needed = "outer", fit.housing, fit.housing_interference_um, 0.0
    if operation.rotating_ring == "inner":
        ring, name, limits = "inner", fit.shaft, fit.shaft_interference_um
        needed = interference_against_creep(rated.bearing, radial, operation.ring_temperature_difference_K)
    if limits and (mean := sum(limits) / 2) <= needed:
        has = f"{figure(mean, 2)} µm of interference on average" if mean > 0 else "no interference on average"
        fact = f"the {ring} ring may creep: {name} gives {has}" + (
            f", and it needs {figure(needed, 2)} µm." if needed else "."
        )
        yield Remark("warning", "ring_may_creep", fact, "Take a tighter fit.")


def _clearance(rated: Rated) -> Remarks:
    clearance, support = rated.mount.clearance, rated.mount.support
    assert clearance
    if clearance.note:
        yield Remark("warning", "outside_range", clearance.note[0].lower() + clearance.note[1:])
    if clearance.basis == "adjusted" and (support.clearance or rated.bearing.suffix.clearance):
        fact = f"a {rated.kind.label} has no clearance class; its play is set when it is mounted."
        yield Remark("note", "outside_range", fact, "The class is not used.")
    if clearance.basis != "computed" or clearance.range_um[0] >= 0:
        return
    least, most = (figure(limit, 2) for limit in clearance.range_um)
    fact = f"fits and warmth leave a clearance of {figure(clearance.operating_um, 2)} µm ({least} to {most} µm)"
    way_out = "Take the next greater clearance class, or a looser fit."
    if clearance.operating_um < 0:
        yield Remark("warning", "unintended_preload", f"{fact}, which is a preload.", way_out)
    else:
        yield Remark("note", "clearance_small", f"{fact}, so some bearings will run with a slight preload.", way_out)
