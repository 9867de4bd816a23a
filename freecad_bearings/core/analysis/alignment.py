"""On three or more housings, a bore that is out of line bends the shaft and loads the bearings."""

import numpy as np

from freecad_bearings.core.analysis.judgement import Judgement
from freecad_bearings.core.analysis.lives import Rated
from freecad_bearings.core.checks.remark import Remark, Remarks
from freecad_bearings.core.checks.requirements import unmet_requirements
from freecad_bearings.core.shaft.condensed import Loaded
from freecad_bearings.core.system.state import Carried
from freecad_bearings.core.wording import say

_OUT_OF_LINE = 0.05  # mm: what careful fitting of separate housings leaves
_STIFFNESS = {"ball": 5000.0, "roller": 15_000.0}  # N/mm for each mm of bore, roughly
_ONE_HOUSING = 2.0  # outside diameters: bearings that are nearer share a bore


def alignment_doubts(judgement: Judgement) -> Remarks:
    solved, bearings = judgement.solved, [rated for rated in judgement.rated if rated]
    if not solved.shaft or any(judgement.errors):
        return
    compliance = [1 / (_STIFFNESS[rated.kind.rolling] * rated.bearing.bore) for rated in bearings]
    for housing in _housings(bearings)[1:-1]:
        offsets = np.zeros(2 * len(bearings), complex)
        offsets[[2 * index for index in housing]] = _OUT_OF_LINE
        pins = [mount.pin for mount in solved.mounts]
        added = abs(solved.shaft.pinned(Loaded(offsets, np.zeros(2, complex)), pins, compliance).reactions[::2])
        for rated, more in zip(bearings, added.tolist(), strict=True):
            heavier = Rated(rated.design, rated.mount, [_heavier(load, more) for load in rated.carried])
            if errors := unmet_requirements(heavier, solved):
                text = "the housings are taken as in line. With that of {} {:mm} off, at {} {}"
                moved = bearings[housing[0]].mount.support.name
                fact = say(text, moved, _OUT_OF_LINE, rated.mount.support.name, errors[0].fact)
                yield Remark("warning", "alignment_assumed", fact, "Bore them in one setting, or use two housings.")
                return


def _heavier(load: Carried, more: float) -> Carried:
    return load._replace(force=abs(load.force) + more + 0j, inside=None)


def _housings(bearings: list[Rated]) -> list[list[int]]:
    """The radial bearings in each, along the shaft."""
    housings: list[list[int]] = []
    last = -np.inf
    for x, index in sorted((rated.mount.x, i) for i, rated in enumerate(bearings) if not rated.kind.is_thrust):
        if x - last > _ONE_HOUSING * bearings[index].bearing.outside:
            housings.append([])
        housings[-1].append(index)
        last = x
    return housings
