"""What a bearing must meet. Failing one of these rejects it. causes.py finds the ways out that take a search."""

from freecad_bearings.core.analysis.lives import Rated
from freecad_bearings.core.analysis.running import greased
from freecad_bearings.core.checks.remark import Pull, Remark, Remarks
from freecad_bearings.core.rating import grease
from freecad_bearings.core.rating.life import KAPPA_RANGE
from freecad_bearings.core.system.state import Solved
from freecad_bearings.core.wording import apart, say

STRONGER = Pull("size", 1, "")
_FAR_TOO_FAST = 1.5  # times the speed up to which grease is advised


def unmet_requirements(rated: Rated, solved: Solved) -> list[Remark]:
    checks = (_directions(rated), _opposed(rated, solved), _static(rated), _life(rated), _tilt(rated), _speed(rated))
    remarks = [remark for check in checks for remark in check]
    return remarks + [remark for remark in too_fast_for_grease(rated) if remark.level == "error"]


def _life(rated: Rated) -> Remarks:
    required, least, wanted = rated.required_life, rated.governing, rated.design.options.life_method
    if required is None or least is None:
        return
    name = rated.bearing.designation
    if least.hours < required * (1 - 1e-9):
        life, limit = apart(least.hours, required, "h")
        fact = say("the {} lasts {} ({}), and {} are required.", name, life, least.name, limit)
        yield Remark("error", "life_too_short", fact, margin=(least.hours / required) ** (1 / rated.kind.exponent))
    dry = [film.kappa for i in rated.lasting if (film := rated.films[i]).kappa and not film.a_iso]
    if dry and wanted in (None, "Lnm", "Lnmr"):
        text = "the life of the {} cannot be shown: ISO 281 does not hold below κ = 0.1, and κ is {:.2}."
        margin, thicker = min(dry) / KAPPA_RANGE[0], Pull("viscosity", 1, "")
        grade = rated.grade_for(KAPPA_RANGE[0])
        way_out = f"Use a thicker lubricant{f', at least ISO VG {grade}' if grade else ''}."
        yield Remark("error", "life_unknown", say(text, name, min(dry)), way_out, margin, thicker)
    elif wanted in ("L10r", "Lnmr") and rated.kind.contact_model is None:
        fact = say("{} is not available for {}s.", wanted, rated.kind.label)
        yield Remark("error", "life_unknown", fact, "Have another life judged.")


def _static(rated: Rated) -> Remarks:
    required, bearing = rated.required_static_safety, rated.bearing
    if rated.static_safety < required * (1 - 1e-9):
        safety, limit = apart(rated.static_safety, required)
        fact = say("the static safety of the {} is {}, and {} is required.", bearing.designation, safety, limit)
        way_out = say("It has C0 = {:N.4} and would need {:N.4}.", bearing.C0, required * rated.static_load)
        yield Remark("error", "static_safety_low", fact, way_out, rated.static_safety / required, STRONGER)


def _tilt(rated: Rated) -> Remarks:
    tilt, limit = max(step.tilt_mrad for step in rated.steps), 1000 * rated.tilt_limit
    if tilt > limit * (1 + 1e-9):
        actual, allowed = apart(tilt, limit, "mrad")
        fact = say("the tilt is {}, and the {} allows {}.", actual, rated.bearing.designation, allowed)
        yield Remark("error", "tilt_too_large", fact, margin=limit / tilt)


def _speed(rated: Rated) -> Remarks:
    bearing, speed, fit = rated.bearing, rated.operation.top_speed_rpm, rated.mount.fit
    assert fit
    limit = rated.speed_limit
    if limit and speed > limit:
        actual, allowed = apart(speed, limit, "rpm")
        fact = say("{} is above the limiting speed of the {}, {}.", actual, bearing.designation, allowed)
        way_out = "Take a smaller or lighter bearing."
        pull: Pull | None = Pull("size", -1, "Take a type that is built for speed, such as an angular contact pair.")
        if fit.speed_share < 1:
            way_out, pull = "A tighter shaft class allows more.", None
        elif bearing.suffix.closure != "open" and not rated.kind.set_screws:
            way_out, pull = "Take an open one, and seal the housing.", None
        yield Remark("error", "speed_too_high", fact, way_out, limit / speed, pull)


def too_fast_for_grease(rated: Rated) -> Remarks:
    """Of an open bearing; a closed one has a limiting speed of its own."""
    if rated.lubrication != "grease" or rated.bearing.suffix.closure != "open" or not rated.lasting:
        return
    cases = [greased(rated, index) for index in rated.lasting]
    excess, speed = max((case.speed_factor / grease.speed_limit(case), abs(case.speed_rpm)) for case in cases)
    if excess > 1:
        text = "in grease, and under this load, the {} runs well only up to about {:rpm.2}, not {:rpm.5}."
        fact = say(text, rated.bearing.designation, speed / excess, speed)
        way_out = "Lubricate it with oil, or ask its maker about a high-speed grease."
        yield Remark("error" if excess > _FAR_TOO_FAST else "warning", "speed_too_high", fact, way_out, 1 / excess)


def _directions(rated: Rated) -> Remarks:
    name = rated.bearing.designation
    limits = [(step.axial_N, rated.thrust_limit(index)) for index, step in enumerate(rated.steps)]
    over = [
        (limit / axial, axial, limit) for axial, limit in limits if limit is not None and axial > max(limit, 0) + 1e-6
    ]
    if over:
        margin, axial, limit = min(over)
        thrust, allowed = apart(axial, max(limit, 0.0), "N")
        takes = say("at most {} here", allowed) if limit > 0 else "none"
        if limit <= 0 and rated.kind.thrust_directions(rated.bearing):
            takes = "none at this speed and radial load"
        fact = say("the thrust is {}, and the {} takes {}.", thrust, name, takes)
        yield Remark("error", "axial_load_too_high", fact, "Take a type that is built for thrust.", max(margin, 0.0))
    radial = max(step.radial_N for step in rated.steps)
    if rated.kind.is_thrust and radial > 1e-6:
        fact = say("the radial load is {:N}, and the {}, a thrust bearing, takes none.", radial, name)
        yield Remark("error", "radial_load_too_high", fact, "Put a radial bearing beside it.")
    if rated.mount.support.moment and (rated.kind.self_aligning or not rated.kind.contact_model):
        yield Remark("error", "moment_too_high", say("the {} carries no moment.", name), "Give its tilt instead.")


def _pushed_off(rated: Rated, solved: Solved) -> Remarks:
    """A bearing that holds one way cannot locate a shaft whose thrust changes direction."""
    mount = rated.mount
    if mount.way and not mount.support.sense and (thrust := max(-mount.way * s.unopposed for s in solved.steps)) > 1e-6:
        text = "the {} holds the shaft one way only, and nothing takes the {:N} that push it the other way."
        fact = say(text, rated.bearing.designation, thrust)
        yield Remark("error", "not_located", fact, "Take a two-way bearing, or set a second one against it.")


def _opposed(rated: Rated, solved: Solved) -> Remarks:
    mount = rated.mount
    if not mount.seat:
        return
    if not mount.induction:
        yield from _pushed_off(rated, solved)
        return
    name, way_out = rated.bearing.designation, "Mount two against each other: one for thrust towards +x, one for −x."
    if mount.way is None:
        fact = say("the {} cannot float: a radial load pushes it apart.", name)
        yield Remark("error", "bearing_unopposed", fact, way_out)
    elif (pushed := max(-mount.way * step.unopposed for step in solved.steps)) > 0:
        fact = say(
            "the radial load pushes the {} apart, and {:N} more thrust would be needed to hold it.", name, pushed
        )
        yield Remark("error", "bearing_unopposed", fact, way_out)
