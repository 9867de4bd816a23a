"""What a step that is not round is: teeth, a thread, flats or an eccentric."""

import math

import numpy as np

from freecad_bearings.geometry.recognition.axis import Cylinder
from freecad_bearings.geometry.recognition.outline import Piece
from freecad_bearings.geometry.recognition.shaft import Profile, ProfileKind, Simplification, mm
from freecad_bearings.geometry.recognition.surfaces import Patch, Surfaces, area_vectors

_STEEP_FLANKS = 0.35  # the mean tangential part of the normals; a hexagon has 0.25, involute teeth about 0.7


def read_profiles(steps: list[Piece], surfaces: Surfaces) -> tuple[list[Profile], list[Simplification]]:
    profiles, notes = [], []
    for step in steps:
        if step.form != "root":
            continue
        # Its middle half only, clear of the fillets and run-outs that climb the next step.
        start, end = step.start + step.length / 4, step.end - step.length / 4
        tip = max(surfaces.greatest_radius(start, end), step.high)
        outside = [p for p in surfaces.patches if p.start < end and p.end > start and _reach(p) > 0.99 * step.low]
        eccentric = _eccentric(outside)
        kind = "eccentric" if eccentric else _kind(outside)
        profiles.append(Profile(step.start, step.end, round(2 * tip, 2), kind))
        subject = "The teeth, thread or profile at {} count with their"
        if eccentric:
            diameter, offset = (mm(round(size, 2)) for size in eccentric)
            subject = f"The eccentric at {{}}, Ø{diameter} mm and {offset} mm off the axis, counts with its"
        notes.append(Simplification(f"{subject} root diameter, {mm(2 * step.low)} mm.", step.start, step.end))
    return profiles, notes


def _reach(patch: Patch) -> float:
    return float(np.hypot(patch.corners[:, 1], patch.corners[:, 2]).max())


def _eccentric(patches: list[Patch]) -> tuple[float, float] | None:
    """The diameter and offset of a cylinder that lies beside the axis and goes round it."""
    if not 0 < len(patches) <= 8:
        return None
    # Two that are set against each other may lie side by side, and have one root.
    circles = [patch.cylinder for patch in sorted(patches, key=lambda p: -np.linalg.norm(p.areas, axis=1).sum())]
    if not _goes_round_axis(circles[0]):
        return None
    round_ones = [circle for circle in circles if circle and _goes_round_axis(circle)]
    for patch in patches:
        if not any(
            np.linalg.norm(patch.corners[:, 1:] - c.centre[1:], axis=1).max() < 1.02 * c.radius for c in round_ones
        ):
            return None
    sweep = sum(
        np.linalg.norm(p.areas, axis=1).sum() / (p.end - p.start) for p in patches if p.cylinder and p.end > p.start
    )
    first = round_ones[0]
    # The arcs of a three-lobed polygon go round the axis too, but each is short.
    centres = len({tuple(np.round(circle.centre[1:], 1)) for circle in round_ones})
    if centres > 1 and sweep < 0.8 * math.tau * first.radius * centres:
        return None
    return 2 * first.radius, float(np.hypot(*first.centre[1:]))


def _goes_round_axis(circle: Cylinder | None) -> bool:
    if circle is None or abs(circle.direction[0]) < 0.999 or circle.is_hole:
        return False
    return bool(np.hypot(*circle.centre[1:]) < circle.radius)


def _kind(patches: list[Patch]) -> ProfileKind:
    if not patches:
        return "thread"  # drawn as a row of grooves
    triangles = np.concatenate([patch.triangles for patch in patches])
    areas, centres = area_vectors(triangles), triangles.mean(axis=1)
    turning = centres[:, 1] * areas[:, 2] - centres[:, 2] * areas[:, 1]
    tangential = np.abs(turning / np.maximum(np.hypot(centres[:, 1], centres[:, 2]), 1e-9)).sum()
    total, axial = np.linalg.norm(areas, axis=1).sum(), np.abs(areas[:, 0]).sum()
    if axial > max(1.5 * tangential, 0.2 * total):
        return "thread"
    if sum(np.linalg.norm(patch.areas, axis=1).sum() for patch in patches if _is_flat(patch)) > 0.7 * total:
        return "flats"
    return "teeth" if tangential > _STEEP_FLANKS * total else "other"


def _is_flat(patch: Patch) -> bool:
    """A plane that holds the point where it is nearest the axis, as the flank of a tooth does not."""
    if not patch.sampled.is_plane:
        return False
    across = patch.corners[:, 1] * patch.normals[0, 2] - patch.corners[:, 2] * patch.normals[0, 1]
    return bool(across.min() < 0 < across.max())
