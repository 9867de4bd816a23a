"""The sizes that a designer would write on a drawing."""

from bisect import bisect_left
from collections.abc import Sequence
from typing import NamedTuple

from freecad_bearings.core.catalogue.bearing import Bearing

# Bores that hubs and couplings are sold with
HUB_SIZES = (
    *(4, 5, 6, 8, 10, 11, 12, 14, 15, 16, 18, 19, 20, 22, 24, 25, 28, 30, 32, 35, 38, 40, 42, 45, 48),
    *range(50, 101, 5),
    *(110, 120, 125, 130, 140, 150, 160, 170, 180, 190, 200),
    *range(220, 501, 20),
)
# For what carries nothing: those, the bearings' bores, and the rounded R40 numbers
STEP_SIZES = tuple(sorted({*HUB_SIZES, 3, 7, 9, 13, 17, 26, 34, 36, 52, 56, 63, 68, 72, 78, *range(105, 320, 5)}))
_RADII = (0.1, 0.2, 0.3, 0.4, 0.6, 1.0, 1.6, 2.5, 4.0, 6.0)
_CHAMFERS = (0.1, 0.2, 0.3, 0.5, 1.0, 1.5, 2.0, 3.0)
_CLOSE = 1e-6


class Undercut(NamedTuple):
    """After DIN 509, form E."""

    radius: float
    depth: float
    width: float


UNDERCUTS = (Undercut(0.4, 0.2, 2.0), Undercut(0.8, 0.3, 2.5), Undercut(1.2, 0.4, 4.0))


def at_least(sizes: Sequence[float], diameter: float) -> float:
    """Past the last size, the diameter itself."""
    index = bisect_left(sizes, diameter - _CLOSE)
    return float(sizes[index]) if index < len(sizes) else diameter


def below(sizes: Sequence[float], diameter: float) -> float:
    """0 if there is none."""
    index = bisect_left(sizes, diameter - _CLOSE)
    return float(sizes[index - 1]) if index else 0.0


def hub_shoulder(diameter: float) -> float:
    """High enough to leave a face beside the hub's chamfer."""
    heights = ((10, 1.0), (18, 1.5), (40, 2.0), (60, 2.5), (90, 3.5))
    return diameter + 2 * next((height for up_to, height in heights if diameter <= up_to), 0.04 * diameter)


def hub_fillet(diameter: float) -> float:
    return radius_up_to(max(0.2, (hub_shoulder(diameter) - diameter) / 5))


def bearing_fillet(bearing: Bearing) -> float:
    return bearing.fillet_max or bearing.chamfer or radius_up_to((bearing.outside - bearing.bore) / 50)


def bearing_shoulder(bearing: Bearing) -> float:
    return bearing.shaft_shoulder_min or bearing.bore + max(1.0, 7 * bearing_fillet(bearing))


def undercut_for(bearing: Bearing) -> Undercut | None:
    """The largest usual one that the ring's chamfer clears."""
    usual = zip((80, 18, 9), reversed(UNDERCUTS), strict=True)
    allowed = (cut for over, cut in usual if bearing.bore > over and cut.radius - cut.depth <= bearing_fillet(bearing))
    return next((cut for cut in allowed if cut.width <= bearing.width / 4), None)


def radius_up_to(limit: float) -> float:
    return below(_RADII, limit + 2 * _CLOSE) or _RADII[0]


def chamfer_up_to(limit: float) -> float:
    return below(_CHAMFERS, limit + 2 * _CLOSE)
