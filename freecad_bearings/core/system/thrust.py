"""Who takes the thrust, by the catalogue method."""

from collections.abc import Callable, Sequence

from freecad_bearings.core.catalogue.types import TYPES
from freecad_bearings.core.system.state import Mount


def share_thrust(
    mounts: Sequence[Mount],
    least: Sequence[float],
    external: float,
    between_locating: Callable[[list[int]], list[float]] | None = None,
) -> tuple[list[float], float]:
    """Each support's thrust along x, and what none of them takes.

    A one-way support carries at least `least`, its induced load or preload. What remains of the sum goes
    to the supports that can take it. For a pair that is the makers' rule FaB = max(SB, SA + Ka).
    """
    thrusts = [(mount.way or 0) * load for mount, load in zip(mounts, least, strict=True)]
    left = external - sum(thrusts)
    takers = [i for i, mount in enumerate(mounts) if mount.way is not None and mount.way * left >= 0]
    # A thrust bearing has no play and is far stiffer than a radial one beside it.
    takers = [i for i in takers if (b := mounts[i].bearing) and TYPES[b.type].is_thrust] or takers
    if not takers:
        return thrusts, left
    shares = [0.0] * len(takers)
    if between_locating and len(takers) > 1 and not any(mounts[i].way for i in takers):
        shares = between_locating(takers)
    rest = (left - sum(shares)) / len(takers)
    for i, share in zip(takers, shares, strict=True):
        thrusts[i] += share + rest
    return thrusts, 0.0
