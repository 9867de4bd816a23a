"""Why a life is short or a tilt large, so that the way out names the real cause."""

from freecad_bearings.core.analysis.inside import snug_lives, untilted_lives
from freecad_bearings.core.analysis.lives import Rated
from freecad_bearings.core.catalogue.types import TYPES
from freecad_bearings.core.checks.remark import Pull, Remark
from freecad_bearings.core.checks.requirements import STRONGER
from freecad_bearings.core.system.preload import partner_of
from freecad_bearings.core.system.state import Solved
from freecad_bearings.core.wording import joined, say

_NOTABLY_LONGER = 1.25


def with_cause(remark: Remark, rated: Rated, solved: Solved, index: int) -> Remark:
    if remark.code == "life_too_short":
        way_out, pull = _for_life(rated)
        return remark._replace(way_out=way_out, pull=pull)
    if remark.code == "tilt_too_large":
        return remark._replace(way_out=_for_tilt(rated, solved, index))
    return remark


def _for_life(rated: Rated) -> tuple[str, Pull | None]:
    required, by_catalogue, needed = rated.required_life, rated.catalogue_life, rated.required_C
    assert required and by_catalogue and needed
    step, support = rated.steps[rated.worst], rated.mount.support
    if step.axial_N and _has_axial_preload(rated) and rated.carried[rated.worst].external_thrust > 0.5 * step.axial_N:
        preload = "Most of its thrust may be preload: see whether less will do."
    else:
        preload = ""
    if by_catalogue.hours < required and not by_catalogue.name.endswith("preload"):
        sizes = say("It has C = {:N.4} and would need {:N.4}.", rated.bearing.C, needed)
        return joined(" ", (_lubrication(rated), preload, sizes, _beyond_the_catalogue(rated, needed))), STRONGER
    if by_catalogue.hours >= required and rated.governing and _life_if(rated, untilted_lives(rated)) >= required:
        text = "The tilt of {:mrad} costs the difference: lessen it{}."
        return say(text, step.tilt_mrad, _or_one_that_aligns(rated)), None
    by_clearance = _clearance_costs_it(rated, required)
    if by_clearance and rated.clearance.operating_um < 0:
        less = "Lessen it." if support.operating_clearance is not None else "Take a greater clearance class."
        return say("The cause is its preload of {:um.2}. {}", -rated.clearance.operating_um, less), None
    if by_clearance:
        text = "Its clearance of {:um.2} puts the load on few {}s. Take less clearance, or a stronger bearing."
        return say(text, rated.clearance.operating_um, rated.kind.rolling), STRONGER
    return joined(" ", (_lubrication(rated), preload, "Take a stronger bearing, or lessen the load.")), STRONGER


def _has_axial_preload(rated: Rated) -> bool:
    paired = [support for support in rated.design.supports if support.sense]
    squeezed = any(support.axial_preload or (support.operating_clearance or 0.0) < 0 for support in paired)
    return bool(rated.mount.support.sense) and squeezed


def _clearance_costs_it(rated: Rated, required: float) -> bool:
    assert rated.governing
    if not rated.clearance.operating_um or rated.kind.is_thrust:
        return False
    if rated.governing.by_catalogue or not rated.kind.clearance_table:
        return True
    return _life_if(rated, snug_lives(rated)) >= min(required, _NOTABLY_LONGER * rated.governing.hours)


def _life_if(rated: Rated, lives: tuple[float | None, float | None]) -> float:
    """The governing life, had L10r and Lnmr those values."""
    assert rated.governing
    reference, modified = lives
    other, own = (modified, rated.lives.Lnmr) if rated.governing.basis == "Lnmr" else (reference, rated.lives.L10r)
    return rated.governing.hours * other / own if other and own else 0.0


def _lubrication(rated: Rated) -> str:
    step = rated.steps[rated.worst]
    if not (step.a_iso and step.kappa) or step.a_iso >= 1:
        return ""
    if step.kappa < 1:
        return say(
            "With κ = {:.2}, aISO is only {:.2}: a thicker lubricant lengthens the life.", step.kappa, step.a_iso
        )
    if rated.contamination < 0.5:
        text = "With eC = {:.2}, aISO is only {:.2}: a cleaner lubricant lengthens the life."
        return say(text, rated.contamination, step.a_iso)
    return ""


def _beyond_the_catalogue(rated: Rated, needed: float) -> str:
    catalogue, bore = rated.design.catalogue, rated.bearing.bore

    def has_one(diameter: float) -> bool:
        """Rollers need a lower C than balls for one life, so some slack is left."""
        alike = (b for b in catalogue.with_bore(diameter) if TYPES[b.type].is_thrust == rated.kind.is_thrust)
        return any(needed * (0.8 if TYPES[b.type].rolling != rated.kind.rolling else 1) <= b.C for b in alike)

    if has_one(bore):
        return ""
    if larger := next((other for other in catalogue.bores if other > bore and has_one(other)), None):
        return say("In the catalogue that takes a bore of at least {:mm.5}.", larger)
    return say("That is past the end of the catalogue, whose largest bore is {:mm.5}.", catalogue.bores[-1])


def _or_one_that_aligns(rated: Rated) -> str:
    if rated.kind.self_aligning or rated.kind.is_thrust:
        return ""
    if rated.kind.set_screws:  # it is sold as self-aligning
        return ", or take a self-aligning ball or spherical roller bearing (an insert swivels only as it is mounted)"
    return ", or take a self-aligning bearing"


def _for_tilt(rated: Rated, solved: Solved, index: int) -> str:
    mount, other = rated.mount, _or_one_that_aligns(rated)
    if mount.seat is None:
        cure = "Lessen the moment" if mount.support.moment else "Bring the seats better into line"
        return f"{cure}{other}."
    tilt = max(step.tilt for step in rated.carried)
    from_bending = max(step.supports[index].tilt for step in solved.pinned)
    partner = partner_of(solved.mounts, index)
    pair = [] if partner is None else [mount, solved.mounts[partner]]
    if from_bending < rated.tilt_limit and any((m.support.operating_clearance or 0) > 0 for m in pair if m.induction):
        return "The shaft rocks in the pair's play: adjust it more closely."
    if tilt - from_bending < 0.8 * rated.tilt_limit:
        return f"The shaft's bending causes it: thicken or shorten the shaft{other}."
    cause = "The shaft rocks in its bearings, so a thicker one would not cure it"
    if partner is not None and mount.facing * (solved.mounts[partner].x - mount.x) < 0:
        return f"{cause}. Mount the pair back to back in place of face to face, or further apart."
    return f"{cause}. Move the bearings further apart{other or ', or take stiffer ones'}."
