"""Cuts of no known kind. Each counts as the notch that it is most like."""

import math
from collections.abc import Iterator
from itertools import groupby

import numpy as np

from freecad_bearings.geometry.recognition.notches.steps import SHALLOWEST, Steps, level
from freecad_bearings.geometry.recognition.outline import Slice
from freecad_bearings.geometry.recognition.shaft import Notch
from freecad_bearings.geometry.recognition.surfaces import Patch

MOST_KEYS = 3  # more keyways side by side are a spline
_SCRATCH = 0.02  # of the radius; lettering is no deeper
_SQUAT = 1.5  # an opening whose length is less than this of its width is a hole
_WIDEST_HOLE = 1.2  # of the radius; anything wider is several holes

Span = tuple[float, float]


def other_cuts(slices: list[Slice], patches: list[Patch], steps: Steps, known: list[Span]) -> list[Notch]:
    """`patches` are the faces that cut into round steps, and `known` the stretches that have a notch already."""
    found = list(_odd_holes(slices, patches, steps, known))
    return [*found, *_openings(slices, patches, steps, known + [notch.span for notch in found])]


def _overlaps(start: float, end: float, known: list[Span]) -> bool:
    return any(first - 0.1 < end and start < last + 0.1 for first, last in known)


def _openings(slices: list[Slice], patches: list[Patch], steps: Steps, known: list[Span]) -> Iterator[Notch]:
    for is_open, group in groupby(slices, lambda item: bool(item.cuts and item.cuts.count)):
        stretch = list(group)
        start, end = stretch[0].outside.start, stretch[-1].outside.end
        if not is_open or _overlaps(start, end, known):
            continue
        x, cuts = (start + end) / 2, [item.cuts for item in stretch if item.cuts]
        radius, deepest = level(steps.at(x), x), min(cuts, key=lambda item: item.root)
        depth, count = round(radius - deepest.root, 2), max(item.count for item in cuts)
        if depth <= max(_SCRATCH * radius, SHALLOWEST):
            continue
        half_angle = math.pi * deepest.share / deepest.count
        width = 2 * radius * math.sin(half_angle)
        if count > MOST_KEYS:
            yield Notch("spline", x, length=end - start, depth=depth)
        elif half_angle > 0.9 * math.acos(deepest.root / radius):  # it runs out on both sides, as a chord does
            faces = [patch for patch in patches if patch.start < x < patch.end]
            curve = faces[0].cylinder if len(faces) == 1 else None
            yield Notch("flat", x, length=end - start, depth=depth, radius=curve.radius if curve else None)
        elif end - start < _SQUAT * width:
            yield Notch("cross_hole", x, hole=round(max(width, end - start), 1))
        else:
            yield Notch("keyway", x, length=end - start, depth=depth)


def _odd_holes(slices: list[Slice], patches: list[Patch], steps: Steps, known: list[Span]) -> Iterator[Notch]:
    """Those that go right through and are no cylinders, as for a taper pin. An oil way does not reach the surface."""
    holes: list[list[Patch]] = []
    for patch in sorted(patches, key=lambda patch: patch.start):
        if _overlaps(patch.start, patch.end, known) or not _reaches_the_surface(patch, steps):
            continue
        if holes and patch.start < max(other.end for other in holes[-1]) + SHALLOWEST:
            holes[-1].append(patch)
        else:
            holes.append([patch])
    for faces in holes:
        corners = np.concatenate([patch.corners for patch in faces])
        x = float(corners[:, 0].min() + corners[:, 0].max()) / 2
        cuts = next((item.cuts for item in slices if item.outside.end >= x), None)
        if cuts and cuts.holes and not cuts.count:
            across = np.linalg.eigh(corners[:, 1:].T @ corners[:, 1:])[1][:, 0]
            width = min(float(np.ptp(corners[:, 1:] @ across)), _WIDEST_HOLE * steps.at(x).low)
            yield Notch("cross_hole", x, hole=round(width, 1))


def _reaches_the_surface(patch: Patch, steps: Steps) -> bool:
    radius = min(step.low for step in steps.under(patch.start, patch.end))
    distances = np.hypot(patch.corners[:, 1], patch.corners[:, 2])
    return bool(distances.min() < (1 - _SCRATCH) * radius and distances.max() > 0.997 * radius)
