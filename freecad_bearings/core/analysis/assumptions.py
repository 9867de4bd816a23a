"""Every default and estimate that a result rests on, and what it leaves unchecked, in words."""

from collections.abc import Iterator, Sequence

from freecad_bearings.core.analysis.critical_speeds import rests_on_its_bearings
from freecad_bearings.core.analysis.judgement import Judgement
from freecad_bearings.core.analysis.lives import Rated
from freecad_bearings.core.catalogue.credit import credit_for, is_reinforced
from freecad_bearings.core.contact.estimate import internal_geometry
from freecad_bearings.core.design.model import Design
from freecad_bearings.core.rating.friction import VISCOSITY_RANGE
from freecad_bearings.core.rating.life import KAPPA_RANGE
from freecad_bearings.core.shaft.vibration import DAMPING_RATIO
from freecad_bearings.core.system.state import Solved
from freecad_bearings.core.wording import say

_GEOMETRY_WORDS = {
    "elements": "number",
    "element_diameter_mm": "diameter",
    "pitch_diameter_mm": "pitch circle",
    "roller_length_mm": "length",
}


def not_checked(judgement: Judgement) -> tuple[str, ...]:
    design, rated = judgement.design, [rated for rated in judgement.rated if rated]
    turns = bool(design.operation.lasting_steps)
    unlimited = [one.mount.support.name for one in rated if one.bearing.limit_speed_rpm is None]
    joints = judgement.proof.connections if design.shaft else ()
    unrated = [one.load for one in joints if one.safety is None and one.kind != "integral" and one.torque_Nm]
    subjects = {
        "the bearings' life": turns and not design.operation.judged_life_h,
        "lubrication": turns and not any(film.viscosity for one in rated for film in one.films),
        f"the limiting speed of {' and '.join(unlimited)}": turns and unlimited,
        "what tilt and clearance do to the life": turns and not judgement.solved.elastic,
        "the shaft": design.shaft is None,
        "the gears' teeth": any(load.gear for load in design.loads),
        f"the joint of {' and '.join(unrated)}": unrated,
        "the housings": True,
    }
    return tuple(subject for subject, applies in subjects.items() if applies)


def assumptions(judgement: Judgement) -> tuple[str, ...]:
    design, solved, rated = judgement.design, judgement.solved, [rated for rated in judgement.rated if rated]
    lines = [*_method(design, solved), *_lubrication(design, rated)]
    if design.shaft:
        lines += [*_loads(design), *_arrangement(design, solved), *judgement.proof.assumptions]
    # One line serves all the supports that it holds for.
    by_text: dict[str, list[str]] = {}
    for bearing in rated:
        for text in _bearing(bearing):
            by_text.setdefault(text, []).append(bearing.mount.support.name)
    lines += [say("{}: {}.", ", ".join(names), text) for text, names in by_text.items()]
    if design.unused:
        lines.append(f"Given, but of no effect here: {'; '.join(design.unused)}.")
    if design.defaults:
        lines.append(f"Defaults: {'; '.join(design.defaults)}.")
    return (*lines, *credit_for(one.bearing for one in rated))


def _method(design: Design, solved: Solved) -> Iterator[str]:
    operation = design.operation
    if solved.elastic:
        yield "Rings and housings are rigid and in line, and centrifugal forces on the elements are left out."
    else:
        yield (
            "The catalogue method only: supports are rigid pins, and L10r and Lnmr, "
            "which need elastic ones, are not computed."
        )
    if operation.application:
        machine = operation.application.replace("_", " ")
        yield say("The required life, {:h.6}, is usual for: {}.", operation.required_life_h, machine)
    if operation.required_revolutions:
        distance = say(", or {:km.6},", operation.required_km) if operation.required_km else ""
        text = "{:.6} revolutions{} take {:h.5} at the mean speed."
        yield say(text, operation.required_revolutions, distance, operation.required_life_h)
    if any(step.amplitude_deg for step in operation.duty):
        yield "An oscillation counts as the speed that covers the same angle. The life and κ that follow are rough."
    squeezed = any(s.sense and (s.axial_preload or (s.operating_clearance or 0) < 0) for s in design.supports)
    if squeezed and not (solved.elastic and design.shaft):
        yield "Preload is taken as a spring's, on top of the external thrust."


def _lubrication(design: Design, rated: Sequence[Rated]) -> Iterator[str]:
    operation, oil = design.operation, design.operation.lubricant
    if oil and oil.grade:
        yield say("ISO VG {} is taken as a mineral oil with {:mm2_s} at {:C}.", oil.grade, oil.viscosity_100, 100)
    films = [film for bearing in rated for film in bearing.films if film.kappa]
    if not films:
        yield "No viscosity is given, so lubrication and cleanliness are taken as ordinary and not checked."
    else:
        if not operation.a23:
            yield "a23 is a chart value, interpolated between readings."
        if any((film.kappa or 0) > KAPPA_RANGE[1] for film in films):
            yield "A κ above 4 counts as 4."
        outside = any(not VISCOSITY_RANGE[0] <= (film.viscosity or 0) <= VISCOSITY_RANGE[1] for film in films)
        rough = " It holds for 2 to 500 mm²/s only, so here it is rough." * outside
        yield f"Friction is by SKF's model for steady running in mineral oil or its grease, with no oil drag.{rough}"
    if any(
        s.temperature_C is None and one.mount.temperatures_C[i] is not None
        for one in rated
        for i, s in enumerate(operation.duty)
    ):
        yield (
            "Where no temperature is given it is estimated from the bearing's own friction, in an ordinary housing in "
            "still air. Real housings cool from half to three times as well, and heat from outside is left out."
        )
    if any(one.lubrication == "grease" and one.lasting for one in rated):
        yield "Grease lives are for a standard grease in clean, quiet running. They are good to a factor of two."


def _loads(design: Design) -> Iterator[str]:
    operation, loads = design.operation, design.loads
    if len(operation.duty) > 1 and any(load.power_kW for load in loads):
        text = "Power is turned into torque at {:rpm.6}. A duty step scales that, and reverses it if it runs backwards."
        yield say(text, operation.speed_rpm)
    if not design.options.self_weight:
        yield "The weight of the shaft and its masses is not among the loads."
    if any(load.factor != 1 for load in loads):
        yield "A shock factor reaches all that carries its load's torque. Along one path the greatest factor counts."
    if any(load.pulley for load in loads):
        tension = "as given" if all(load.pulley.pull for load in loads if load.pulley) else "for the heaviest step"
        yield f"A belt's strands are parallel. It is tensioned {tension}, and pulls as hard in every step."
    if any(load.gear and load.gear.lead_angle for load in loads):
        yield "The worm drives its wheel."
    if any(load.unbalance_g_mm for load in loads):
        text = "Unbalance is magnified by the rotor's bending, with {:percent} damping. Lives take its mean load."
        yield say(text, 100 * DAMPING_RATIO)


def _arrangement(design: Design, solved: Solved) -> Iterator[str]:
    springs = (
        "the bearings' stiffness in their softer plane, in the lightest step" if solved.elastic else "rigid supports"
    )
    if solved.elastic and not all(map(rests_on_its_bearings, solved.steps)):
        springs += ", under the rotor's weight where they carry nothing else"
    yield f"Critical speeds are for {springs}, with no gyroscopic effect and no damping."
    ways = [mount.way for mount in solved.mounts if mount.way is not None]
    if not solved.elastic and len(ways) > 1 and sorted(ways) != [-1, 1]:
        yield "Several supports can take the same thrust. Thrust bearings take it first; otherwise it is shared."
    if {-1, 1} <= set(ways) and not any(support.axial_preload for support in design.supports):
        if any(mount.induction and mount.support.operating_clearance for mount in solved.mounts):
            yield "The opposed pair's play or preload follows from the operating clearance that is given."
        else:
            yield "The opposed pair is adjusted to no play and no preload at the operating temperature."


def _bearing(rated: Rated) -> Iterator[str]:
    bearing, kind, clearance = rated.bearing, rated.kind, rated.clearance
    for estimate in bearing.estimates:
        yield "not in the catalogue data, so estimated: " + estimate
    if is_reinforced(bearing) and "E" not in bearing.suffix.unread:
        yield "its ratings are those of the reinforced design, which is ordered with the suffix E or EC"
    if bearing.suffix.unread:
        yield f"the suffix {bearing.suffix.unread} does not change the ratings used"
    if rated.required_static_safety != rated.operation.required_static_safety:
        yield f"a static safety of {rated.required_static_safety:g} is required, as usual for {kind.label}s"
    if any(step.a_iso for step in rated.steps) and rated.contamination_basis != "as given":
        yield f"eC = {rated.contamination:g}, {rated.contamination_basis}"
    if clearance.basis == "computed":
        table = f", from the table for {kind.clearance_borrowed_from}s" if kind.clearance_borrowed_from else ""
        housing = rated.mount.support.housing.material.replace("_", " ")
        yield f"the clearance is the mean of class {clearance.clearance_class}{table}, in a massive {housing} housing"
    if kind.is_thrust and not rated.mount.support.tilt_limit:
        yield "makers allow a thrust bearing no tilt; the limit of 0.5 mrad is our allowance"
    if rated.mount.seat and (held_by := rated.mount.support.held_by):
        yield f"the inner ring is held by its {held_by.replace('_', ' ')}, as given"
    if kind.set_screws and rated.mount.seat and rated.mount.way is None:
        yield "it floats, so the shaft must be free to slide in it"
    if kind.contact_model is None:
        yield f"a {kind.label} keeps the catalogue method, as a pinned support with a cylindrical roller's tilt limit"
    if rated.peaks:
        estimated = [_GEOMETRY_WORDS[key] for key in internal_geometry(bearing).estimated_keys]
        if estimated:
            yield f"the {kind.rolling}s' {', '.join(estimated)} are estimated from the catalogue's figures"
        if kind.rolling == "roller" or not (bearing.geometry.inner_conformity and bearing.geometry.outer_conformity):
            yield f"the {'profile is' if kind.rolling == 'roller' else 'grooves are'} ISO/TS 16281's reference"
        if kind.has_flanges and any(step.axial_N for step in rated.steps):
            yield "thrust goes through the flanges, and counts in L10 but not in L10r"
