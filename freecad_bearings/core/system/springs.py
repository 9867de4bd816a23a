"""A support as a linear spring: a pin, or a bearing's tangent under its load."""

from collections.abc import Sequence

import numpy as np

from freecad_bearings.core.shaft.beam import Array
from freecad_bearings.core.system.state import Carried, Mount

PIN_STIFFNESS = 1e7  # N/mm: of a housing's shoulder, and of a support that has no contact model


def pin_tangent(mount: Mount) -> Array:
    """A pin at the pressure centre."""
    radial = np.zeros((2, 5))
    if mount.centre is not None:
        radial[0, [1, 3]] = radial[1, [2, 4]] = 1, mount.centre
    return PIN_STIFFNESS * (radial.T @ radial + np.diag([1.0, 0, 0, 0, 0]))


def plane_springs(mounts: Sequence[Mount], carried: Sequence[Carried]) -> list[list[Array]]:
    """For deflection and slope: across each bearing's load and along it. Pins are alike in both, and give one plane."""
    held = sum(mount.way is not None for mount in mounts)
    tangents = [_tangent(mount, load, held) for mount, load in zip(mounts, carried, strict=True)]
    planes = (2, 1) if any(load.inside for load in carried) else (1,)
    return [[tangent[plane::2, plane::2] for tangent in tangents] for plane in planes]


def _tangent(mount: Mount, carried: Carried, axial_supports: int) -> Array:
    if not carried.inside:
        return 1e4 * pin_tangent(mount)
    # A trace of a pin keeps a shaft that floats in its clearance solvable.
    tangent = carried.inside.tangent + pin_tangent(mount) / PIN_STIFFNESS
    if mount.way is None or axial_supports == 1:  # nothing else holds the ring axially
        return tangent - np.outer(tangent[0], tangent[0]) / tangent[0, 0]
    return tangent
