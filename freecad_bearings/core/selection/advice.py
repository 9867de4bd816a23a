"""What selection has to say beyond its choice: another seat where nothing fits, and a bearing to share."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations

from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.catalogue.catalogue import same_size
from freecad_bearings.core.checks.remark import Remark
from freecad_bearings.core.result.result import Finding
from freecad_bearings.core.selection.options import Group, Option, considered, options_for, seat_diameter
from freecad_bearings.core.selection.preference import is_usual_bore
from freecad_bearings.core.selection.search import Judged, Search
from freecad_bearings.core.system.system import System
from freecad_bearings.core.wording import joined, say

_OTHER_SEATS = 12  # diameters to try on each side, where no bearing fits
_LITTLE_MORE_MASS = 1.4


def on_another_seat(search: Search, group: Group) -> Option | None:
    """On a longer seat of the same diameter, else on the nearest larger one, else on a smaller one."""
    system = search.system
    own = [seat_diameter(system, i) for i in group.members]
    if not all(own):
        return None
    larger, smaller = (
        [_other_bores(system, i, d, way) for i, d in zip(group.members, own, strict=True)] for way in (1, -1)
    )
    for diameters in [own, *zip(*larger, strict=False), *zip(*smaller, strict=False)]:
        if choice := search.first_passing(group, options_for(system, group, diameters), any_width=True):
            return choice.ordered
    return None


def _other_bores(system: System, index: int, diameter: float, way: int) -> list[float]:
    """Nearest first. Odd and inch sizes are offered only to a seat that is not a whole number of millimetres."""
    found: list[float] = []
    for bore in system.design.catalogue.bores[::way]:
        usual = is_usual_bore(bore)
        beyond = way * (bore - diameter) > 0 and not same_size(diameter, bore)
        if beyond and (usual or not same_size(diameter, round(diameter))) and considered(system, index, bore):
            found.append(bore)
        if len(found) == _OTHER_SEATS:
            break
    return found


def none_fits(system: System, group: Group, closest: Judged | None, other: Option | None) -> Finding:
    supports = [system.design.supports[i] for i in group.members]
    own, first = [seat_diameter(system, i) for i in group.members], supports[0]
    limits = f" of type {' or '.join(first.types)}".replace("_", " ") * bool(first.types)
    limits += f" of series {' or '.join(first.series)}" * bool(first.series)
    bores = joined(" and ", dict.fromkeys(say("{:mm.5}", diameter) for diameter in own if diameter))
    subject = "pair of bearings" if own[1:] and not group.same else "bearing"
    what = say("no {}{}{}", subject, limits, bores and say(" with a {} bore", bores))
    fact = say("the catalogue has {}.", what)
    if closest:
        error = next(error for found in closest.verdict.errors for error in found)
        text = "{} meets every requirement. The {} comes closest, but {}"
        fact = say(text, what, _named(closest.choice.ordered), error.fact)
    remark = Remark("error", "no_bearing_fits", fact, _way_out(system, own, closest, other))
    return replace(remark.finding(" and ".join(support.name for support in supports)), support=first.name)


def _way_out(system: System, own: list[float], closest: Judged | None, other: Option | None) -> str:
    largest = system.design.catalogue.bores[-1]
    end = say("The catalogue ends at a bore of {:mm.5}: ", largest)
    own_data = "give a larger bearing's figures, or add it to a catalogue of your own."
    if max(own) > largest and not same_size(max(own), largest):
        return end + own_data
    if other:
        sizes = dict.fromkeys(say("{:mm.5} seat, {:mm.5} long,", bearing.bore, bearing.width) for bearing in other)
        return say("A {} would take a {}.", joined(" and a ", sizes), _named(other))
    codes = {error.code for found in closest.verdict.errors for error in found} if closest else set()
    if "housing_mismatch" in codes:
        return "Change the housing's bore."
    if codes and codes <= {"life_too_short", "static_safety_low"} and (not all(own) or max(own) > largest / 2.5):
        return end + own_data
    return "No other seat diameter nearby would do either: change the shaft, the loads or the requirements."


def _named(option: Option) -> str:
    return " with ".join(dict.fromkeys(bearing.designation for bearing in option))


def could_share(search: Search) -> Iterator[Finding]:
    """One designation for two supports means one spare part, which is worth a little mass."""
    supports = search.system.design.supports
    picked = [
        pair for group, choice in search.choices.items() for pair in zip(group.members, choice.option, strict=True)
    ]
    told: set[int] = set()
    for pair in combinations(picked, 2):
        (light_index, light), (heavy_index, heavy) = sorted(pair, key=lambda entry: entry[1].mass_kg)
        cheap = 2 * heavy.mass_kg <= _LITTLE_MORE_MASS * (light.mass_kg + heavy.mass_kg)
        alike = light != heavy and light.bore == heavy.bore
        if alike and cheap and light_index not in told and _serves(search, light_index, heavy):
            told.add(light_index)
            text = "the {} of {} would serve here too, in place of the {}, for {:g.2} more."
            more = 1000 * (heavy.mass_kg - light.mass_kg)
            fact = say(text, heavy.designation, supports[heavy_index].name, light.designation, more)
            way_out = "Ask for the same bearing everywhere, or name it."
            yield Remark("note", "could_share_bearing", fact, way_out).finding(supports[light_index].name)


def _serves(search: Search, index: int, bearing: Bearing) -> bool:
    allowed = bearing in considered(search.system, index, bearing.bore)
    return allowed and search.first_passing(Group((index,)), [(bearing,)]) is not None
