"""Gathers one support's figures into its result."""

from typing import Any

from freecad_bearings.core.analysis.inside import contact_result, curves
from freecad_bearings.core.analysis.lives import Rated
from freecad_bearings.core.analysis.shaft import reaction
from freecad_bearings.core.contact.estimate import internal_geometry
from freecad_bearings.core.rating.friction import friction
from freecad_bearings.core.rating.life import required_rating
from freecad_bearings.core.rating.lubrication import lubrication_of
from freecad_bearings.core.result.support import Friction, Rating, SupportResult
from freecad_bearings.core.system.state import Carried, Mount


def support_result(
    mount: Mount, carried: list[Carried], rated: Rated | None, passed: bool, with_curves: bool
) -> SupportResult:
    shown = carried[rated.worst] if rated else max(carried, key=lambda step: abs(step.force))
    on_shaft = reaction(shown)
    return SupportResult(
        name=mount.support.name,
        axial=mount.support.axial,
        passed=passed,
        x_mm=mount.x if mount.seat else None,
        pressure_centre_mm=mount.pin if mount.seat else None,
        facing=mount.facing,
        reaction_N=on_shaft.force_N,
        reaction_moment_Nm=on_shaft.moment_Nm,
        radial_N=abs(shown.force),
        axial_N=abs(shown.thrust),
        moment_Nm=abs(shown.couple) / 1000,
        tilt_mrad=1000 * abs(shown.slope),
        max_tilt_mrad=1000 * max(abs(step.slope) for step in carried),
        seat=mount.seat,
        **(_bearing_figures(rated, with_curves) if rated else {}),
    )


def _bearing_figures(rated: Rated, with_curves: bool) -> dict[str, Any]:
    bearing, operation, mount, step = rated.bearing, rated.operation, rated.mount, rated.steps[rated.worst]
    frictions = {i: _friction(rated, i) for i in rated.running}
    losses = [rated.steps[i].time_share * figures.power_W for i, figures in frictions.items() if figures]
    shown = frictions.get(rated.worst)
    required, load = operation.required_life_h, rated.mean_load
    failed = required and rated.failed_share(required)
    assert mount.clearance
    return {
        "bearing": bearing.designation,
        "type": bearing.type,
        "data": bearing,
        "geometry": internal_geometry(bearing),
        "induced_axial_N": mount.induction * step.radial_N if mount.induction else None,
        "equivalent_load_N": load,
        "required_C_N": required_C(rated),
        "static_safety": rated.static_safety,
        "viscosity_mm2_s": step.viscosity_mm2_s,
        "kappa": step.kappa,
        "a23": step.a23,
        "a_iso": step.a_iso,
        "life_h": rated.lives,
        "expected_failures": None if failed is None else operation.population and operation.population * failed,
        "friction_Nmm": shown and shown.total_Nmm,
        "power_loss_W": sum(losses) if losses else None,
        "operating_clearance_um": None if rated.kind.is_thrust else mount.clearance.operating_um,
        "max_element_load_N": max((peak.load for peak in rated.peaks), default=None),
        "max_pressure_MPa": max((peak.pressure for peak in rated.peaks), default=None),
        "fit": mount.fit,
        "clearance": mount.clearance,
        "rating": _rating(rated),
        "friction": shown,
        "contact": contact_result(rated),
        "curves": curves(rated) if with_curves else None,
    }


def required_C(rated: Rated) -> float | None:
    """For L10 to reach the required life."""
    hours, speed = rated.operation.required_life_h, rated.operation.mean_speed_rpm
    return required_rating(rated.mean_load, hours, speed, rated.kind.exponent) if hours and rated.running else None


def _friction(rated: Rated, index: int) -> Friction | None:
    step = rated.steps[index]
    if step.viscosity_mm2_s is None:
        return None
    axial = rated.carried[index].external_thrust if rated.kind.induction else step.axial_N
    lubrication = lubrication_of(rated.operation, rated.bearing)
    return friction(rated.bearing, step.radial_N, axial, step.speed_rpm, step.viscosity_mm2_s, lubrication)


def _rating(rated: Rated) -> Rating:
    bearing, kind, operation = rated.bearing, rated.kind, rated.operation
    return Rating(
        exponent=kind.exponent,
        rotation_factor=operation.rotation_factor,
        a1_1977=rated.a1_1977,
        a1_2007=rated.a1_2007,
        contamination_factor=rated.contamination,
        contamination_basis=rated.contamination_basis,
        lubrication=lubrication_of(operation, bearing),
        mean_speed_rpm=operation.mean_speed_rpm,
        static_load_N=rated.static_load,
        required_static_safety=rated.required_static_safety,
        required_life_h=rated.required_life,
        judged_lives_h=rated.judged,
        governing_life=rated.governing,
        governing_life_h=rated.judged.get(rated.governing or ""),
        governing_life_90_h=rated.life_at_90,
        tilt_limit_mrad=1000 * kind.tilt_limit(bearing),
        thrust_limit_N=rated.thrust_limit(rated.steps[rated.worst].radial_N),
        minimum_load_N=kind.minimum_load(bearing),
        pitch_speed_m_s=rated.pitch_speed_m_s,
        grade_for_kappa_1=rated.grade_for(1),
        grade_for_kappa_2=rated.grade_for(2),
        steps=rated.steps,
        worst_step=rated.worst,
        induction=rated.mount.induction or None,
        external_thrust_N=tuple(step.external_thrust for step in rated.carried),
    )
