"""Gathers one support's figures into its result."""

from typing import Any

from freecad_bearings.core.analysis.inside import contact_result, curves
from freecad_bearings.core.analysis.lives import Rated
from freecad_bearings.core.analysis.running import grease_of, heat_of, least_load
from freecad_bearings.core.analysis.shaft import reaction
from freecad_bearings.core.catalogue.suffix import order_as
from freecad_bearings.core.contact.estimate import internal_geometry
from freecad_bearings.core.rating.friction import friction
from freecad_bearings.core.result.support import Friction, Rating, SupportResult
from freecad_bearings.core.system.state import Carried, Mount


def support_result(
    mount: Mount, carried: list[Carried], rated: Rated | None, passed: bool, with_curves: bool
) -> SupportResult:
    shown = carried[rated.worst] if rated else max(carried, key=lambda step: step.radial)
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
        radial_N=shown.radial,
        turning_N=shown.turning,
        axial_N=abs(shown.thrust),
        moment_Nm=abs(shown.couple) / 1000,
        tilt_mrad=1000 * shown.tilt,
        max_tilt_mrad=1000 * max(step.tilt for step in carried),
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
    grease = grease_of(rated)
    return {
        "bearing": bearing.designation,
        "order_as": order_as(bearing, rated.clearance.clearance_class or mount.support.clearance),
        "type": bearing.type,
        "data": bearing,
        "geometry": internal_geometry(bearing),
        "induced_axial_N": mount.induction * step.radial_N if mount.induction else None,
        "equivalent_load_N": load,
        "required_C_N": rated.required_C,
        "static_safety": rated.static_safety,
        "viscosity_mm2_s": step.viscosity_mm2_s,
        "kappa": step.kappa,
        "a23": step.a23,
        "a_iso": step.a_iso,
        "life_h": rated.lives,
        "expected_failures": None if failed is None else operation.population and operation.population * failed,
        "friction_Nmm": shown and shown.total_Nmm,
        "power_loss_W": sum(losses) if losses else None,
        "temperature_C": mount.hottest_C,
        "grease_life_h": grease.life_h if grease and grease.closed else None,
        "relubrication_h": grease.life_h if grease and not grease.closed else None,
        "operating_clearance_um": None if rated.kind.is_thrust else rated.clearance.operating_um,
        "max_element_load_N": max((peak.load for peak in rated.peaks), default=None),
        "max_pressure_MPa": max((peak.pressure for peak in rated.peaks), default=None),
        "fit": mount.fit,
        "clearance": mount.clearance,
        "rating": _rating(rated),
        "friction": shown,
        "heat": heat_of(rated),
        "grease": grease,
        "contact": contact_result(rated),
        "curves": curves(rated) if with_curves else None,
    }


def _friction(rated: Rated, index: int) -> Friction | None:
    step = rated.steps[index]
    if step.viscosity_mm2_s is None:
        return None
    axial = rated.carried[index].external_thrust if rated.kind.induction else step.axial_N
    return friction(rated.bearing, step.radial_N, axial, step.speed_rpm, step.viscosity_mm2_s, rated.lubrication)


def _rating(rated: Rated) -> Rating:
    kind, operation = rated.kind, rated.operation
    governing, by_catalogue, at_90 = rated.governing, rated.catalogue_life, rated.least_at_90
    preloaded = any(life.name.endswith("preload") for life in rated.judged)
    return Rating(
        exponent=kind.exponent,
        rotation_factor=operation.rotation_factor,
        a1_1977=rated.a1_1977,
        a1_2007=rated.a1_2007,
        contamination_factor=rated.contamination,
        contamination_basis=rated.contamination_basis,
        lubrication=rated.lubrication,
        mean_speed_rpm=operation.mean_speed_rpm,
        static_load_N=rated.static_load,
        required_static_safety=rated.required_static_safety,
        required_life_h=rated.required_life,
        judged_lives_h={life.name: life.hours for life in rated.judged},
        judged_at_90_h={life.name: life.at_90_h for life in rated.judged},
        governing_life=governing.name if governing else None,
        governing_life_h=governing.hours if governing else None,
        catalogue_life=by_catalogue.name if by_catalogue else None,
        catalogue_life_h=by_catalogue.hours if by_catalogue else None,
        preloaded_load_N=rated.loads_with_clearance(rated.clearance.operating_um)[rated.worst] if preloaded else None,
        life_at_90=at_90.name if at_90 else None,
        governing_life_90_h=at_90.at_90_h if at_90 else None,
        tilt_limit_mrad=1000 * rated.tilt_limit,
        speed_limit_rpm=rated.speed_limit,
        thrust_limit_N=rated.thrust_limit(rated.worst),
        minimum_load_N=least_load(rated, rated.worst),
        pitch_speed_m_s=rated.pitch_speed_m_s,
        grade_for_kappa_1=rated.grade_for(1),
        grade_for_kappa_2=rated.grade_for(2),
        steps=rated.steps,
        worst_step=rated.worst,
        induction=rated.mount.induction or None,
        external_thrust_N=tuple(step.external_thrust for step in rated.carried),
    )
