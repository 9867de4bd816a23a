"""What a bearing must meet. Failing one of these rejects it."""

from freecad_bearings.core.analysis.lives import Rated
from freecad_bearings.core.checks.remark import Remark, Remarks, apart, figure
from freecad_bearings.core.rating.life import KAPPA_RANGE, required_rating
from freecad_bearings.core.system.state import Solved


def unmet_requirements(rated: Rated, solved: Solved) -> list[Remark]:
    checks = (_directions(rated), _opposed(rated, solved), _static(rated), _life(rated), _tilt(rated), _speed(rated))
    return [remark for check in checks for remark in check]


def _life(rated: Rated) -> Remarks:
    required, name, wanted = rated.required_life, rated.governing, rated.design.options.life_method
    if required is None or name is None:
        return
    designation, hours = rated.bearing.designation, rated.judged[name]
    if hours < required * (1 - 1e-9):
        basic = rated.judged.get("L10", required)
        way_out = "Take a stronger bearing, or lessen the load."
        if basic < required:
            needed = required_rating(rated.mean_load, required, rated.operation.mean_speed_rpm, rated.kind.exponent)
            way_out = f"It has C = {figure(rated.bearing.C, 4)} N and would need {figure(needed, 4)} N."
        elif "L10" in rated.judged:
            way_out = (
                f"L10 alone would do, with {figure(basic)} h: look at lubrication, cleanliness, tilt and clearance."
            )
        life, limit = apart(hours, required)
        fact = f"the {designation} lasts {life} h ({name}), and {limit} h are required."
        yield Remark("error", "life_too_short", fact, way_out, (hours / required) ** (1 / rated.kind.exponent))
    kappa = min((rated.steps[i].kappa or 1.0 for i in rated.running), default=1.0)
    if kappa < KAPPA_RANGE[0] and wanted in (None, "Lnm", "Lnmr"):
        fact = (
            f"the life of the {designation} cannot be shown: ISO 281 does not hold below κ = 0.1, "
            f"and κ is {figure(kappa, 2)}."
        )
        yield Remark("error", "life_unknown", fact, "Use a thicker lubricant.", kappa / KAPPA_RANGE[0])
    elif wanted in ("L10r", "Lnmr") and rated.kind.contact_model is None:
        fact = f"{wanted} is not available for a {rated.kind.label}."
        yield Remark("error", "life_unknown", fact, "Choose another life_method.")


def _static(rated: Rated) -> Remarks:
    required = rated.required_static_safety
    if rated.static_safety < required * (1 - 1e-9):
        safety, limit = apart(rated.static_safety, required)
        fact = f"the static safety of the {rated.bearing.designation} is {safety}, and {limit} is required."
        way_out = (
            f"It has C0 = {figure(rated.bearing.C0, 4)} N and would need {figure(required * rated.static_load, 4)} N."
        )
        yield Remark("error", "static_safety_low", fact, way_out, rated.static_safety / required)


def _tilt(rated: Rated) -> Remarks:
    tilt, limit = max(step.tilt_mrad for step in rated.steps), 1000 * rated.kind.tilt_limit(rated.bearing)
    if tilt > limit * (1 + 1e-9):
        fact = "the tilt is {} mrad, and the {name} allows {}.".format(
            *apart(tilt, limit), name=rated.bearing.designation
        )
        other = "" if rated.kind.self_aligning or rated.kind.is_thrust else ", or take a self-aligning bearing"
        yield Remark("error", "tilt_too_large", fact, f"Thicken or shorten the shaft{other}.", limit / tilt)


def _speed(rated: Rated) -> Remarks:
    speed, limit = rated.operation.top_speed_rpm, rated.bearing.limit_speed_rpm
    if limit and speed > limit:
        fact = "{} r/min is above the limiting speed of the {name}, {} r/min.".format(
            *apart(speed, limit), name=rated.bearing.designation
        )
        yield Remark("error", "speed_too_high", fact, "Take a smaller or lighter bearing.", limit / speed)


def _directions(rated: Rated) -> Remarks:
    name = rated.bearing.designation
    limits = [(step.axial_N, rated.thrust_limit(step.radial_N)) for step in rated.steps]
    over = [(limit / axial, axial, limit) for axial, limit in limits if limit is not None and axial > limit + 1e-6]
    if over:
        margin, axial, limit = min(over)
        takes = f"at most {apart(axial, limit)[1]} N here" if rated.kind.thrust_directions(rated.bearing) else "none"
        fact = f"the thrust is {apart(axial, limit)[0]} N, and the {name} takes {takes}."
        yield Remark("error", "axial_load_too_high", fact, "Take a type that is built for thrust.", margin)
    radial = max(step.radial_N for step in rated.steps)
    if rated.kind.is_thrust and radial > 1e-6:
        fact = f"the radial load is {figure(radial)} N, and the {name}, a thrust bearing, takes none."
        yield Remark("error", "radial_load_too_high", fact, "Put a radial bearing beside it.")
    if rated.mount.support.moment and (rated.kind.self_aligning or not rated.kind.contact_model):
        yield Remark("error", "moment_too_high", f"the {name} carries no moment.", "Give its tilt instead.")


def _opposed(rated: Rated, solved: Solved) -> Remarks:
    mount = rated.mount
    if not mount.induction or not mount.seat:
        return
    name, way_out = rated.bearing.designation, 'Mount two against each other, with axial "+x" and "-x".'
    if mount.way is None:
        yield Remark("error", "bearing_unopposed", f"the {name} cannot float: a radial load pushes it apart.", way_out)
    elif (pushed := max(-mount.way * step.unopposed for step in solved.steps)) > 0:
        fact = (
            f"the radial load pushes the {name} apart, and {figure(pushed)} N more thrust would be needed to hold it."
        )
        yield Remark("error", "bearing_unopposed", fact, way_out)
