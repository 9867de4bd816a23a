"""Chooses the bearings that a design leaves open, and says why each other one was not taken."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations

from freecad_bearings.core.analysis.analyze import analyze, system_for
from freecad_bearings.core.analysis.support import required_C
from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.catalogue.catalogue import same_size
from freecad_bearings.core.catalogue.types import FIRST_CHOICE
from freecad_bearings.core.checks.remark import Remark, figure
from freecad_bearings.core.design.model import Design
from freecad_bearings.core.result.result import Finding, Result, in_order
from freecad_bearings.core.result.support import Candidate
from freecad_bearings.core.selection.options import Group, Option, options_for, seat_diameter
from freecad_bearings.core.selection.search import Judged, Progress, Search
from freecad_bearings.core.selection.trials import with_option

_OTHER_SEATS = 12  # diameters to try on each side, where no bearing fits
_LITTLE_MORE_MASS = 1.4


def select(design: Design, curves: bool = False, progress: Progress | None = None) -> Result:
    """`progress` is called with the share done, from 0 to 1, and may raise to cancel."""
    search = Search(system_for(design), progress)
    chosen = search.run()
    supports = tuple(
        replace(support, bearing=bearing) for support, bearing in zip(design.supports, chosen, strict=True)
    )
    result = analyze(replace(design, supports=supports), curves)
    if not result.supports:
        return result

    results, present = list(result.supports), search.present()
    findings = [finding for finding in result.findings if finding.code != "no_bearing"]
    for group in search.groups:
        if search.options[group]:
            search.trials.in_earnest(chosen, group)
        judged = search.judge_all(group, present)
        winner = next((entry for entry in judged if with_option(chosen, group, entry.option) == chosen), None)
        for place, index in enumerate(group.members):
            results[index] = replace(results[index], candidates=_candidates(search, judged, winner, group, place))
        if winner is None or not winner.verdict.passed:
            other = _on_another_seat(search, group)
            findings.insert(0, _none_fits(search, group, winner, other))
            for place, index in enumerate(group.members):
                suggested = other and other[place].designation
                results[index] = replace(results[index], passed=False, suggested_bearing=suggested or None)
    findings += _could_share(search)
    search.progress(1.0)
    return replace(result, supports=tuple(results), findings=in_order(findings))


def _candidates(
    search: Search, judged: list[Judged], winner: Judged | None, group: Group, place: int
) -> tuple[Candidate, ...]:
    """The winner, then the others that pass, in order of preference, then the rejected, nearest first."""
    rejected = sorted((entry for entry in judged if not entry.verdict.passed), key=lambda entry: -entry.verdict.margin)
    best: dict[str, Judged] = {}
    for entry in [*([winner] if winner else []), *(entry for entry in judged if entry.verdict.passed), *rejected]:
        best.setdefault(entry.option[place].designation, entry)
    names = [search.system.design.supports[i].name for i in group.members]
    return tuple(_candidate(entry, place, _reason(entry, winner, place, names)) for entry in best.values())


def _reason(entry: Judged, winner: Judged | None, place: int, names: list[str]) -> str:
    errors = entry.verdict.errors
    if errors[place]:
        return " ".join(error.fact[0].upper() + error.fact[1:] for error in errors[place])
    for name, found in zip(names, errors, strict=True):
        if found:
            return f"It would do here, but at {name} {found[0].fact}"
    if entry is winner or winner is None:
        return "Chosen: it meets every requirement."
    basis = "Meets every requirement" if entry.verdict.solved else "Passes by the catalogue method"
    deep_groove_won = winner.option[place].type == FIRST_CHOICE != entry.option[place].type
    lighter = sum(b.mass_kg for b in winner.option) < sum(b.mass_kg for b in entry.option)
    why = "is lighter" if lighter else "is a deep groove bearing" if deep_groove_won else "suits the support better"
    return f"{basis}, but the {winner.option[place].designation} {why}."


def _candidate(entry: Judged, place: int, reason: str) -> Candidate:
    bearing, rated = entry.option[place], entry.verdict.rated[place]
    return Candidate(
        bearing.designation,
        bearing.type,
        entry.verdict.passed,
        reason,
        min(rated.judged.values(), default=None) if rated else None,
        rated.static_safety if rated else None,
        bearing.mass_kg,
        bearing.bore,
        bearing.outside,
        bearing.width,
        bearing.C,
        entry.verdict.solved,
        rated.mean_load if rated else None,
        required_C(rated) if rated else None,
    )


def _on_another_seat(search: Search, group: Group) -> Option | None:
    """On a longer seat of the same diameter, else on the nearest larger one, else on a smaller one."""
    system, bores = search.system, search.system.design.catalogue.bores
    own = [seat_diameter(system, i) for i in group.members]
    larger = [[bore for bore in bores if bore > d and not same_size(d, bore)][:_OTHER_SEATS] for d in own]
    smaller = [[bore for bore in reversed(bores) if bore < d and not same_size(d, bore)][:_OTHER_SEATS] for d in own]
    for diameters in [own, *zip(*larger, strict=False), *zip(*smaller, strict=False)]:
        if option := search.first_passing(group, options_for(system, group, diameters), any_width=True):
            return option
    return None


def _none_fits(search: Search, group: Group, closest: Judged | None, other: Option | None) -> Finding:
    system = search.system
    supports = [system.design.supports[i] for i in group.members]
    own = [seat_diameter(system, i) for i in group.members]
    limits = [f" of type {' or '.join(s.types)}" for s in supports[:1] if s.types]
    limits += [f" of series {' or '.join(s.series)}" for s in supports[:1] if s.series]
    bores = " and ".join(dict.fromkeys(f"{figure(diameter, 5)} mm" for diameter in own))
    what = (
        f"no {'pair of bearings' if len(own) > 1 and not group.same else 'bearing'}{''.join(limits)} with "
        f"a {bores} bore"
    )
    fact = f"the catalogue has {what}."
    if closest:
        errors = [error for found in closest.verdict.errors for error in found]
        fact = f"{what} meets every requirement. The {_named(closest.option)} comes closest, but {errors[0].fact}"
    way_out = "No other seat diameter nearby would do either: change the shaft, the loads or the requirements."
    if other:
        sizes = dict.fromkeys(f"{bearing.bore:g} mm seat, {bearing.width:g} mm long," for bearing in other)
        way_out = f"A {' and a '.join(sizes)} would take a {_named(other)}."
    finding = Remark("error", "no_bearing_fits", fact, way_out).finding(" and ".join(s.name for s in supports))
    return replace(finding, support=supports[0].name)


def _named(option: Option) -> str:
    return " with ".join(dict.fromkeys(bearing.designation for bearing in option))


def _could_share(search: Search) -> Iterator[Finding]:
    """One designation for two supports means one spare part, which is worth a little mass."""
    supports, chosen = search.system.design.supports, search.chosen
    picked = [(i, bearing) for i, bearing in enumerate(chosen) if bearing and not supports[i].bearing]
    told: set[int] = set()
    for pair in combinations(picked, 2):
        (light_index, light), (heavy_index, heavy) = sorted(pair, key=lambda entry: entry[1].mass_kg)
        cheap = 2 * heavy.mass_kg <= _LITTLE_MORE_MASS * (light.mass_kg + heavy.mass_kg)
        if (
            light != heavy
            and light.bore == heavy.bore
            and cheap
            and light_index not in told
            and _serves(search, light_index, heavy)
        ):
            told.add(light_index)
            names = supports[light_index].name, supports[heavy_index].name
            fact = (
                f"the {heavy.designation} of {names[1]} would serve here too, in place of the {light.designation}, "
                f"for {figure(1000 * (heavy.mass_kg - light.mass_kg), 2)} g more."
            )
            yield Remark("note", "could_share_bearing", fact, "Set same_bearing, or name it.").finding(names[0])


def _serves(search: Search, index: int, bearing: Bearing) -> bool:
    alone = Group((index,))
    allowed = (bearing,) in options_for(search.system, alone, [bearing.bore])
    return allowed and search.first_passing(alone, [(bearing,)]) is not None
