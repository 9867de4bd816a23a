"""The axial preload of opposed bearings, however it was given."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from freecad_bearings.core.catalogue.bearing import Bearing
from freecad_bearings.core.contact.models import contact_model
from freecad_bearings.core.contact.single import solve_single
from freecad_bearings.core.shaft.condensed import CondensedShaft
from freecad_bearings.core.system.state import Mount

_Row = tuple[Bearing, float, int]  # with its clearance, and the number of bearings that share the preload with it


def partner_of(mounts: Sequence[Mount], index: int) -> int | None:
    """The nearest support that is marked to take thrust the other way."""
    own = mounts[index]
    opposed = [i for i, other in enumerate(mounts) if own.support.sense * other.support.sense < 0]
    return min(opposed, key=lambda i: abs(mounts[i].x - own.x), default=None)


def opposed_sets(mounts: Sequence[Mount]) -> list[tuple[list[int], list[int]]]:
    """The bearings that are set against one another: those towards +x, and those towards −x."""
    sets: list[set[int]] = []
    for index, mount in enumerate(mounts):
        if mount.support.sense and (partner := partner_of(mounts, index)) is not None:
            touching = [members for members in sets if members & {index, partner}]
            sets = [members for members in sets if members not in touching] + [{index, partner}.union(*touching)]
    return [
        ([i for i in members if mounts[i].support.sense > 0], [i for i in members if mounts[i].support.sense < 0])
        for members in map(sorted, sets)
    ]


def given_preloads(mounts: Sequence[Mount]) -> list[float]:
    """Each support's share of a preload that was given as a force."""
    loads = [0.0] * len(mounts)
    for sides in opposed_sets(mounts):
        _share(loads, sides, max(sum(mounts[i].support.axial_preload for i in side) for side in sides))
    return loads


def preloads(mounts: Sequence[Mount], shaft: CondensedShaft | None) -> list[float]:
    """Likewise, and where none was given, of the preload that a negative operating clearance brings."""
    loads = given_preloads(mounts)
    for sides in opposed_sets(mounts):
        members = [mounts[i] for side in sides for i in side]
        squeezed = any((mount.support.operating_clearance or 0.0) < 0 for mount in members)
        if squeezed and not loads[sides[0][0]] and all(mount.induction for mount in members):
            rows = tuple(_row(mounts[i], len(side)) for side in sides for i in side)
            ends = shaft.beam.stretch[shaft.nodes[[sides[0][0], sides[1][0]]]] if shaft else (0.0, 0.0)
            _share(loads, sides, _preload_from_clearance(rows, float(abs(ends[1] - ends[0]))))
    return loads


def _share(loads: list[float], sides: tuple[list[int], list[int]], total: float) -> None:
    for side in sides:
        for index in side:
            loads[index] = total / len(side)


def _row(mount: Mount, count: int) -> _Row:
    assert mount.bearing
    return mount.bearing, mount.support.operating_clearance or 0.0, count


@lru_cache(maxsize=256)
def _preload_from_clearance(rows: tuple[_Row, ...], shaft_compliance: float) -> float:
    """The force under which the bearings and the shaft yield by as much as the rings are pushed in."""
    models = [(contact_model(bearing, clearance), count) for bearing, clearance, count in rows]

    def overlap(force: float) -> float:
        pushed = (
            (solve_single(model, np.eye(5)[0] * force / count, np.zeros(2)), count) for model, count in models if model
        )
        return -force * shaft_compliance - sum(float(inside.motion[0]) / count for inside, count in pushed)

    least, most = 1e-5 * rows[0][0].C0, 10 * rows[0][0].C0
    if overlap(least) <= 0:
        return 0.0
    while most > 1.005 * least:
        middle = (least * most) ** 0.5
        least, most = (middle, most) if overlap(middle) > 0 else (least, middle)
    return float(most)
