"""Notches with flat sides: keyways, slots and flats."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from freecad_bearings.geometry.recognition.notches.steps import SHALLOWEST, Steps, level
from freecad_bearings.geometry.recognition.shaft import Notch
from freecad_bearings.geometry.recognition.surfaces import Patch, Surfaces

_NEAR = 0.03  # mm


@dataclass(frozen=True)
class _Side:
    """A plane face parallel to the axis. Vectors are y and z."""

    patch: Patch
    normal: np.ndarray
    along: np.ndarray  # in the plane, to the side on which most of it lies
    offset: float  # from the axis; negative where it faces the axis
    low: float  # its extent in the direction `along`
    high: float

    @property
    def nearest(self) -> float:
        return float(np.hypot(self.offset, max(self.low, 0.0)))

    @property
    def farthest(self) -> float:
        return float(np.hypot(self.offset, self.high))


def milled_notches(patches: list[Patch], surfaces: Surfaces, steps: Steps) -> list[Notch]:
    """`patches` are the faces that cut into the steps."""
    sides = [_side(patch) for patch in patches if patch.sampled.is_plane and abs(patch.normals[0, 0]) < 2e-3]
    notches: list[Notch] = []
    claimed: set[Patch] = set()
    for first, second in combinations(sides, 2):
        if first.patch not in claimed and _face_each_other(first, second) and _opens_outwards(first, second, steps):
            members = _slot_faces(first, second, patches)
            claimed.update(members)
            notches += _slot(first, second, members, surfaces, steps)
    flats = [side for side in sides if side.patch not in claimed and _is_flat(side, steps)]
    return notches + list(_flats(flats, steps))


def _side(patch: Patch) -> _Side:
    normal = patch.normals[0, 1:]
    along = np.array([-normal[1], normal[0]])
    extent = patch.corners[:, 1:] @ along
    sense = 1 if extent.max() + extent.min() >= 0 else -1
    extent = sense * extent
    return _Side(patch, normal, sense * along, float(patch.corners[0, 1:] @ normal), extent.min(), extent.max())


def _face_each_other(a: _Side, b: _Side) -> bool:
    return (
        a.patch.start < b.patch.end
        and b.patch.start < a.patch.end
        and a.offset + b.offset < -_NEAR
        and a.normal @ b.normal < -0.9995
        and (a.along @ b.along > 0 or a.low < 0)
    )


def _opens_outwards(a: _Side, b: _Side, steps: Steps) -> bool:
    """Unlike a socket or a keyway in the bore. Its edges may be chamfered."""
    radius = min(step.low for step in steps.under(a.patch.start, a.patch.end))
    return radius - max(a.farthest, b.farthest) < _NEAR + min(-0.12 * (a.offset + b.offset), 0.06 * radius)


def _is_flat(side: _Side, steps: Steps) -> bool:
    """Unlike the floor of a hole or a pocket, it runs out at the shaft's surface."""
    radius = min(step.low for step in steps.under(side.patch.start, side.patch.end))
    return side.offset > 0 and side.low < _NEAR and side.farthest > 0.98 * radius


def _slot_faces(a: _Side, b: _Side, patches: list[Patch]) -> list[Patch]:
    """The two sides, and the floor and ends that lie between their planes."""

    def is_between(patch: Patch) -> bool:
        across = patch.corners[:, 1:] @ a.normal
        on_this_side = a.low < 0 or (patch.corners[:, 1:] @ a.along).min() > -_NEAR
        return on_this_side and a.offset - _NEAR < across.min() and across.max() < _NEAR - b.offset

    members, start, end = [a.patch, b.patch], a.patch.start, a.patch.end
    others = [patch for patch in patches if patch not in members and is_between(patch)]
    while touching := [patch for patch in others if patch.start < end + _NEAR and patch.end > start - _NEAR]:
        members += touching
        others = [patch for patch in others if patch not in touching]
        start, end = min(patch.start for patch in members), max(patch.end for patch in members)
    return members


def _slot(a: _Side, b: _Side, members: list[Patch], surfaces: Surfaces, steps: Steps) -> Iterator[Notch]:
    width = -(a.offset + b.offset)
    start = min(members, key=lambda patch: patch.start).rim()[:, 0].min()
    end = max(members, key=lambda patch: patch.end).rim()[:, 0].max()
    bottom = max(members, key=lambda patch: patch.areas.sum(axis=0)[1:] @ a.along)
    if bottom.areas.sum(axis=0)[1:] @ a.along > 0.1 * width * (end - start):
        rim = bottom.rim()
        heights = rim[:, 1:] @ a.along
        floor = float(heights.min())
        if bottom.sampled.is_plane:  # on a taper it may slope
            normal = bottom.normals[0]
            floor = float((rim[0] @ normal - normal[0] * (start + end) / 2) / (normal[1:] @ a.along))
    elif any(band.outward and abs(band.start_radius - a.nearest) < _NEAR for band in surfaces.bands):
        floor = a.nearest  # a floor that is turned
    else:
        # A slot right through weakens the section as a hole of its width does, and most at its ends.
        places = [(start + end) / 2] if end - start < 3 * width else [start + width / 2, end - width / 2]
        yield from (Notch("cross_hole", x, hole=width) for x in places)
        return
    for first, last, depth in _by_step(start, end, floor, width, steps):
        yield Notch("keyway", (first + last) / 2, length=last - first, width=width, depth=depth)


def _flats(sides: list[_Side], steps: Steps) -> Iterator[Notch]:
    """The faces of one plane that touch are one flat."""
    stretches: list[tuple[float, float, _Side]] = []
    for side in sorted(sides, key=lambda side: side.patch.start):
        start, end = side.patch.start, side.patch.end
        for index, (first, last, other) in enumerate(stretches):
            if start < last + _NEAR and abs(side.offset - other.offset) < _NEAR and side.normal @ other.normal > 0.999:
                stretches[index] = (first, max(end, last), other)
                break
        else:
            stretches.append((start, end, side))
    for start, end, side in stretches:
        for first, last, depth in _by_step(start, end, side.offset, 0.0, steps):
            yield Notch("flat", (first + last) / 2, length=last - first, depth=depth)


def _by_step(start: float, end: float, floor: float, overrun: float, steps: Steps) -> list[tuple[float, float, float]]:
    """From x, to x and the depth on each step that is cut. A short run into a larger step belongs to the rest."""
    cut = [step for step in steps.under(start, end) if step.high - floor > SHALLOWEST and step.form != "root"]
    spans = [(max(start, step.start), min(end, step.end)) for step in cut]
    for tip, rest in ((0, 1), (-1, -2)):
        if len(spans) > 1 and spans[tip][1] - spans[tip][0] < min(overrun, spans[rest][1] - spans[rest][0]):
            both = (*spans[tip], *spans[rest])
            spans[rest] = (min(both), max(both))
            del spans[tip]
    depths = [level(steps.at((first + last) / 2), (first + last) / 2) - floor for first, last in spans]
    return [(*span, depth) for span, depth in zip(spans, depths, strict=True) if depth > SHALLOWEST]
