"""Checks a design with the bearings that it names."""

from dataclasses import replace

from freecad_bearings.core.analysis.assumptions import assumptions, not_checked
from freecad_bearings.core.analysis.doubts import doubts
from freecad_bearings.core.analysis.judgement import Judgement
from freecad_bearings.core.analysis.shaft import shaft_result
from freecad_bearings.core.analysis.support import support_result
from freecad_bearings.core.checks.causes import with_cause
from freecad_bearings.core.checks.design import design_remarks
from freecad_bearings.core.checks.lubrication import lubrication_advice, surroundings_advice
from freecad_bearings.core.checks.mounting import mounting_advice
from freecad_bearings.core.checks.remark import Placed, Remark, findings_of
from freecad_bearings.core.checks.retention import retention_remarks
from freecad_bearings.core.checks.running import running_advice
from freecad_bearings.core.checks.seat import overlaps, seat_remarks
from freecad_bearings.core.checks.shaft import shaft_remarks
from freecad_bearings.core.contact.newton import NoEquilibrium
from freecad_bearings.core.design.model import Design
from freecad_bearings.core.rating.life import system_life
from freecad_bearings.core.result.result import Result
from freecad_bearings.core.result.support import SupportResult

_NOT_CONVERGED = Remark(
    "error",
    "not_converged",
    "the solver found no equilibrium, so there are no numbers.",
    "Check that the bearings can carry these loads and moments at all, or calculate with rigid supports.",
)


def analyze(design: Design, curves: bool = False) -> Result:
    """With `curves`, each bearing's life over tilt and over clearance, and its failure curve, are added."""
    try:
        return _result_of(Judgement.of(design), curves)
    except NoEquilibrium:
        return Result(design, (), None, (_NOT_CONVERGED.finding(),), ())


def _result_of(judgement: Judgement, curves: bool) -> Result:
    design, solved = judgement.design, judgement.solved
    supports = []
    remarks: list[Placed] = []
    doubted = list(doubts(judgement))
    failing = {name for name, remark in doubted if remark.level == "error"}
    for index in range(len(solved.mounts)):
        support, own = _support(judgement, index, curves)
        supports.append(replace(support, passed=False) if support.name in failing else support)
        remarks += [(support.name, remark) for remark in own]
    shaft = shaft_result(judgement.bent, judgement.proof, curves) if design.shaft else None
    of_the_whole = (
        *judgement.strength,
        *(shaft_remarks(design, shaft) if shaft else ()),
        *design_remarks(design, judgement.system.cases, solved),
        *overlaps(design, solved),
        *surroundings_advice(design, solved),
    )
    if any(remark.code == "weight_left_out" for _, remark in doubted):  # the weight may be the load that is missing
        remarks = [placed for placed in remarks if placed[1].code != "load_too_light"]
    findings = findings_of([*remarks, *doubted, *((None, remark) for remark in of_the_whole)])
    together = _system_life(judgement)
    return Result(design, tuple(supports), shaft, findings, assumptions(judgement), *together, not_checked(judgement))


def _support(judgement: Judgement, index: int, curves: bool) -> tuple[SupportResult, list[Remark]]:
    solved, rated, remarks = judgement.solved, judgement.rated[index], judgement.errors[index]
    mount = solved.mounts[index]
    if rated:
        remarks = [with_cause(error, rated, solved, index) for error in remarks]
        remarks += seat_remarks(judgement.design, mount)
    passed = all(remark.level != "error" for remark in remarks)
    support = support_result(mount, solved.carried(index), rated, passed, curves)
    if rated:
        unlocated = any(error.code == "not_located" for error in remarks)
        remarks += [remark for remark in mounting_advice(rated) if not (unlocated and remark.code == "not_located")]
        remarks += [*running_advice(rated), *retention_remarks(rated)]
        remarks += lubrication_advice(rated, support.heat, support.grease)
    return support, remarks


def _system_life(judgement: Judgement) -> tuple[float | None, float | None]:
    """At 90 %, and the Weibull slope that it takes."""
    bearings = [rated for rated in judgement.rated if rated]
    lives = [least.at_90_h for rated in bearings if (least := rated.least_at_90)]
    if len(lives) < len(judgement.rated):
        return None, None
    # The smaller slope, that of balls, is the safer for a mixed set.
    slope = 10 / 9 if any(rated.kind.rolling == "ball" for rated in bearings) else 9 / 8
    return system_life(lives, slope), slope
