"""The bearings that came into question for a support, each with why it was taken or not."""

from freecad_bearings.core.catalogue.suffix import order_as
from freecad_bearings.core.result.support import Candidate
from freecad_bearings.core.selection.options import Group
from freecad_bearings.core.selection.preference import drawbacks, merit
from freecad_bearings.core.selection.search import Judged
from freecad_bearings.core.system.system import System
from freecad_bearings.core.wording import capitalised, joined, say


def candidates(
    system: System, group: Group, place: int, judged: list[Judged], winner: Judged | None
) -> tuple[Candidate, ...]:
    """The winner, then the others that pass, in order of preference, then the rejected, nearest first."""
    rejected = sorted((entry for entry in judged if not entry.verdict.passed), key=lambda entry: -entry.verdict.margin)
    best: dict[str, Judged] = {}
    for entry in [*([winner] if winner else []), *(entry for entry in judged if entry.verdict.passed), *rejected]:
        best.setdefault(entry.choice.option[place].basic_designation, entry)
    return tuple(_candidate(system, group, place, entry, winner) for entry in best.values())


def _reason(system: System, group: Group, place: int, entry: Judged, winner: Judged | None) -> str:
    errors = entry.verdict.errors
    if errors[place]:
        return joined(" ", (capitalised(error.fact) for error in errors[place]))
    for index, found in zip(group.members, errors, strict=True):
        if found:
            return say("It would do here, but at {} {}", system.design.supports[index].name, found[0].fact)
    if entry is winner or winner is None:
        return "Chosen: it meets every requirement."
    basis = "Meets every requirement" if entry.verdict.solved else "Passes by the catalogue method"
    won, lost = (drawbacks(system, group.members, each.choice.option) for each in (winner, entry))
    if lost < won and entry.verdict.solved and (objections := entry.verdict.objections):
        return say("{}, but {}", basis, objections[0].fact)
    return f"{basis}, but the {winner.choice.option[place].basic_designation} {merit(won, lost)}."


def _candidate(system: System, group: Group, place: int, entry: Judged, winner: Judged | None) -> Candidate:
    bearing, rated = entry.choice.ordered[place], entry.verdict.rated[place]
    named = group.same and any(support.bearing for support in system.design.supports)
    return Candidate(
        bearing=bearing.designation if named else bearing.basic_designation,
        order_as=order_as(bearing, system.design.supports[group.members[place]].clearance),
        type=bearing.type,
        passed=entry.verdict.passed,
        reason=_reason(system, group, place, entry, winner),
        life_h=rated.governing.hours if rated and rated.governing else None,
        static_safety=rated.static_safety if rated else None,
        mass_kg=bearing.mass_kg,
        bore_mm=bearing.bore,
        outside_mm=bearing.outside,
        width_mm=bearing.width,
        C_N=bearing.C,
        solved=entry.verdict.solved,
        equivalent_load_N=rated.mean_load if rated else None,
        required_C_N=rated.required_C if rated else None,
    )
