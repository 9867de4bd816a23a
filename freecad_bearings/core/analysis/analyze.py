"""Checks a design with the bearings that it names."""

from freecad_bearings.core.analysis.assumptions import assumptions
from freecad_bearings.core.analysis.lives import Rated
from freecad_bearings.core.analysis.shaft import shaft_result
from freecad_bearings.core.analysis.support import support_result
from freecad_bearings.core.checks.mounting import mounting_advice
from freecad_bearings.core.checks.remark import Remark
from freecad_bearings.core.checks.requirements import unmet_requirements
from freecad_bearings.core.checks.running import running_advice, surroundings_advice
from freecad_bearings.core.checks.shaft import design_remarks, shaft_remarks
from freecad_bearings.core.contact.newton import NoEquilibrium
from freecad_bearings.core.design.model import Design
from freecad_bearings.core.rating.life import system_life
from freecad_bearings.core.result.result import Result, in_order
from freecad_bearings.core.system.known_loads import KnownLoads
from freecad_bearings.core.system.on_shaft import OnShaft
from freecad_bearings.core.system.state import Solved
from freecad_bearings.core.system.system import System

_NO_BEARING = Remark("error", "no_bearing", "no bearing is named.", "Name one, or let select choose.")
_NOT_CONVERGED = Remark(
    "error",
    "not_converged",
    "the solver found no equilibrium, so there are no numbers.",
    "Check that the bearings can carry these loads and moments at all, or calculate with rigid supports.",
)


def analyze(design: Design, curves: bool = False) -> Result:
    """With `curves`, each bearing's life over tilt and over clearance, and its failure curve, are added."""
    system = system_for(design)
    try:
        return result_of(system, system.solve([support.bearing for support in design.supports]), curves)
    except NoEquilibrium:
        return Result(design, (), None, (_NOT_CONVERGED.finding(),), ())


def system_for(design: Design) -> System:
    return OnShaft(design) if design.shaft else KnownLoads(design)


def result_of(system: System, solved: Solved, curves: bool) -> Result:
    design = system.design
    supports, findings, bearings = [], [], []
    for index, mount in enumerate(solved.mounts):
        carried = solved.carried(index)
        rated = Rated(design, mount, carried) if mount.bearing else None
        errors = unmet_requirements(rated, solved) if rated else [_NO_BEARING]
        advice = [*mounting_advice(rated), *running_advice(rated)] if rated else []
        findings += [remark.finding(mount.support.name) for remark in errors + advice]
        supports.append(support_result(mount, carried, rated, not errors, curves))
        bearings += [rated] if rated else []

    shaft = shaft_result(system, solved, curves) if design.shaft else None
    remarks = [
        *(shaft_remarks(design, shaft) if shaft else ()),
        *design_remarks(design, solved),
        *surroundings_advice(design),
    ]
    findings += [remark.finding() for remark in remarks]

    lives = [rated.life_at_90 for rated in bearings if rated.life_at_90 is not None]
    # The smaller Weibull slope, that of balls, is the safer for a mixed set.
    slope = 10 / 9 if any(rated.kind.rolling == "ball" for rated in bearings) else 9 / 8
    together = (system_life(lives, slope), slope) if len(lives) == len(supports) else (None, None)
    return Result(design, tuple(supports), shaft, in_order(findings), assumptions(design, solved, bearings), *together)
