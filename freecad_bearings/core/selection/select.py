"""Chooses the bearings that a design leaves open."""

from dataclasses import replace

from freecad_bearings.core.analysis.analyze import analyze
from freecad_bearings.core.analysis.doubts import with_weight
from freecad_bearings.core.analysis.judgement import system_for
from freecad_bearings.core.design.model import Design
from freecad_bearings.core.errors import InputError
from freecad_bearings.core.result.result import Result, in_order
from freecad_bearings.core.selection.advice import could_share, none_fits, on_another_seat
from freecad_bearings.core.selection.candidates import candidates
from freecad_bearings.core.selection.search import Progress, Search


def select(design: Design, curves: bool = False, progress: Progress | None = None) -> Result:
    """`progress` is called with the share done, from 0 to 1, and may raise to cancel."""
    search = Search(system_for(design), progress)
    result = _analysed(design, search, curves)
    if any(finding.code == "weight_left_out" and finding.level == "error" for finding in result.findings):
        search, result = _holding_its_weight(design, search, curves) or (search, result)
    result = _explained(result, search) if result.supports else result
    search.progress(1.0)
    return result


def _analysed(design: Design, search: Search, curves: bool) -> Result:
    chosen = zip(design.supports, search.run(), strict=True)
    supports = tuple(replace(support, bearing=bearing) for support, bearing in chosen)
    return analyze(replace(design, supports=supports), curves)


def _holding_its_weight(design: Design, first: Search, curves: bool) -> tuple[Search, Result] | None:
    """Bearings that also hold if the weight, of which the design says nothing, turns out to count."""
    try:
        search = Search(system_for(with_weight(design)), first.progress, first.done)
    except InputError:
        return None
    result = _analysed(design, search, curves)
    return (search, result) if result.passed else None


def _explained(result: Result, search: Search) -> Result:
    """With the candidates at each support, and what would do where none passes."""
    supports, present = list(result.supports), search.present()
    findings = [finding for finding in result.findings if finding.code != "no_bearing"]
    for group in search.groups:
        judged = search.judge_all(group, present) if search.options[group] else []
        winner = next((entry for entry in judged if entry.choice == search.choices[group]), None)
        for place, index in enumerate(group.members):
            listed = candidates(search.system, group, place, judged, winner)
            supports[index] = replace(supports[index], candidates=listed, bearing=listed[0].bearing if winner else None)
        if winner is None or not winner.verdict.passed:
            other = on_another_seat(search, group)
            findings.insert(0, none_fits(search.system, group, winner, other))
            for place, index in enumerate(group.members):
                suggested = other[place].designation if other else None
                supports[index] = replace(supports[index], passed=False, suggested_bearing=suggested)
    findings += could_share(search)
    return replace(result, supports=tuple(supports), findings=in_order(findings))
