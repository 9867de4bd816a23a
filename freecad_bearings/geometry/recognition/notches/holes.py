"""Holes drilled into the side of a shaft, through or blind, square or slanting."""

import numpy as np

from freecad_bearings.geometry.recognition.axis import Cylinder
from freecad_bearings.geometry.recognition.notches.steps import Steps
from freecad_bearings.geometry.recognition.shaft import Notch
from freecad_bearings.geometry.recognition.surfaces import Patch

_ALONG_THE_AXIS = 0.97  # the cosine above which a hole is an oil way or a bolt hole
_HALF_ROUND = 0.4  # how far a wall's normals fail to cancel: 0 for a hole, 0.64 for the end of a keyway


def cross_holes(patches: list[Patch], steps: Steps) -> list[Notch]:
    """`patches` are the faces that cut into the steps."""
    drilled: list[tuple[Cylinder, list[Patch]]] = []
    for patch in patches:
        wall = None if patch.sampled.is_plane else patch.cylinder
        if wall and wall.is_hole and abs(wall.direction[0]) < _ALONG_THE_AXIS:
            same = next((faces for other, faces in drilled if _is_same(wall, other)), None)
            if same is None:
                drilled.append((wall, [patch]))
            else:
                same.append(patch)
    found: list[tuple[Cylinder, Notch]] = []
    for wall, faces in sorted(drilled, key=lambda hole: -hole[0].radius):
        areas = np.concatenate([patch.areas for patch in faces])
        if np.linalg.norm(areas.sum(axis=0)) < _HALF_ROUND * np.linalg.norm(areas, axis=1).sum():
            for x in _mouths(wall, faces, steps):
                near = [(other, notch.x) for other, notch in found if abs(notch.x - x) < wall.radius]
                # Of a counterbored hole the larger part counts. Holes that cross share a place, and count as several.
                if not any(abs(other.direction @ wall.direction) > 0.999 for other, _ in near):
                    found.append((wall, Notch("cross_hole", near[0][1] if near else x, hole=2 * wall.radius)))
    return [notch for _, notch in found]


def _is_same(a: Cylinder, b: Cylinder) -> bool:
    apart = np.linalg.norm(a.centre - b.centre) + abs(a.radius - b.radius)
    return bool(apart < 0.05 * a.radius and abs(a.direction @ b.direction) > 0.999)


def _mouths(wall: Cylinder, faces: list[Patch], steps: Steps) -> list[float]:
    """The x of each opening. One that slants and ends inside the shaft has none there."""
    if abs(wall.direction[0]) < 0.02:
        return [float(wall.centre[0])]
    corners = np.concatenate([patch.corners for patch in faces])
    levels = np.array([steps.at(x).low for x in corners[:, 0]])
    rim = corners[np.hypot(corners[:, 1], corners[:, 2]) > 0.997 * levels]
    sides = rim[:, 1:] @ wall.direction[1:] > 0
    return [float(x.min() + x.max()) / 2 for x in (rim[sides, 0], rim[~sides, 0]) if x.size]
