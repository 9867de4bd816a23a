"""The axes that a solid may have been turned about, from points and normals of its faces."""

from dataclasses import dataclass
from functools import cached_property

import FreeCAD as App
import numpy as np
import Part

# Uneven, so that no symmetry of a face hides its shape.
_FRACTIONS = (0.07, 0.41, 0.88)
SAMPLED_PART = _FRACTIONS[-1] - _FRACTIONS[0]
_ANGLE_TOLERANCE = 2e-3  # rad; approximated surfaces miss by less, the flank of a fine thread by more
_AXES_TRIED = 3
_MOST_MISSES = 40  # free-form faces that turn out to have no axis
_ANALYTIC = ("Cylinder", "Cone", "Toroid", "Sphere")


@dataclass(frozen=True)
class SampledFace:
    face: Part.Face
    kind: str  # the surface's class name
    points: np.ndarray  # 3 × 3 over u and v, flattened
    normals: np.ndarray

    @cached_property
    def is_plane(self) -> bool:
        return bool(np.abs(self.normals - self.normals[0]).max() < 1e-6)

    @cached_property
    def area(self) -> float:
        return abs(self.face.Area)

    @property
    def rough_area(self) -> float:
        """Integrating over a free-form face is slow, so there the samples tell."""
        if self.kind in _ANALYTIC:
            return self.area
        grid = self.points.reshape(3, 3, 3)
        sides = [np.linalg.norm(np.diff(grid, axis=axis), axis=2).sum() / 3 / SAMPLED_PART for axis in (0, 1)]
        return float(sides[0] * sides[1])


def sample(face: Part.Face) -> SampledFace:
    u0, u1, v0, v1 = face.ParameterRange
    grid = [(u0 + (u1 - u0) * s, v0 + (v1 - v0) * t) for s in _FRACTIONS for t in _FRACTIONS]
    points = np.array([tuple(face.valueAt(*uv)) for uv in grid])
    normals = np.array([tuple(face.normalAt(*uv)) for uv in grid])
    return SampledFace(face, type(face.Surface).__name__, points, normals)


@dataclass(frozen=True)
class Cylinder:
    centre: np.ndarray
    direction: np.ndarray
    radius: float
    is_hole: bool


def fitted_cylinder(points: np.ndarray, normals: np.ndarray) -> Cylinder | None:
    """The cylinder that these points lie on, whatever kind of surface its face has."""
    turning = normals - normals.mean(axis=0)
    spread, axes = np.linalg.svd(normals)[1:]
    if spread[1] < 0.02 or spread[2] > 0.01:
        return None
    across = points - np.outer(points @ axes[2], axes[2])
    radius = float(((across - across.mean(axis=0)) * turning).sum() / (turning**2).sum())
    centres = across - radius * normals
    if np.ptp(centres, axis=0).max() > 0.02 * abs(radius):
        return None
    return Cylinder(centres.mean(axis=0), axes[2], abs(radius), radius < 0)


def turned_about(faces: list[SampledFace], origin: np.ndarray, direction: np.ndarray) -> np.ndarray:
    """For each face, whether it is part of a surface of revolution about this axis: all its normals meet it."""
    tangents = np.cross(direction, np.array([face.points for face in faces]) - origin)
    misses = np.abs((tangents * np.array([face.normals for face in faces])).sum(axis=2))
    return (misses <= _ANGLE_TOLERANCE * np.linalg.norm(tangents, axis=2) + 1e-6).all(axis=1)


def likely_frames(faces: list[SampledFace]) -> list[App.Placement]:
    """Frames with x on an axis of the solid, likeliest first. x = 0 is not yet at the shaft's end."""
    curved = [face for face in faces if not face.is_plane]
    if not curved:
        return []
    areas = np.array([face.area if len(curved) < 50 else face.rough_area for face in curved])
    points = np.array([face.points for face in curved])
    unclaimed = np.ones(len(curved), dtype=bool)
    scored: list[tuple[float, tuple[np.ndarray, np.ndarray]]] = []
    # The largest faces settle it; a gear's many flanks need not each be tried.
    misses = 0
    for index in np.argsort(-areas, kind="stable"):
        if len(scored) >= 40:
            break
        if not unclaimed[index] or (scored and misses > _MOST_MISSES and curved[index].kind not in _ANALYTIC):
            continue
        axis = own_axis(curved[index])
        misses += axis is None
        if axis is not None:
            members = turned_about(curved, *axis)
            unclaimed &= ~members
            # Journals at both ends outweigh a larger eccentric between them.
            scored.append((areas[members].sum() * np.ptp(points[members] @ axis[1]) ** 2, axis))
    scored.sort(key=lambda entry: -entry[0])
    return [_frame(*axis) for score, axis in scored[:_AXES_TRIED] if score >= 0.2 * scored[0][0]]


def own_axis(face: SampledFace) -> tuple[np.ndarray, np.ndarray] | None:
    if face.kind in ("Cylinder", "Cone", "Toroid"):
        surface = face.face.Surface
        origin, direction = np.array(tuple(surface.Center)), np.array(tuple(surface.Axis))
    elif face.kind == "Sphere":
        return None
    else:
        origin, direction = _fitted_axis(face.points, face.normals)
    return (origin, direction) if turned_about([face], origin, direction)[0] else None


def _fitted_axis(points: np.ndarray, normals: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The line that all normals meet: direction·(p × n) + moment·n = 0, by least squares."""
    centre = points.mean(axis=0)
    moments = np.cross(points - centre, normals)
    # A cylinder's normals span a plane only; the cut-off keeps its moment square to the axis.
    solution = np.linalg.lstsq(normals, -moments, rcond=1e-4)[0]
    direction = np.linalg.svd(moments + normals @ solution)[2][-1]
    return centre + np.cross(direction, solution @ direction), direction


def _frame(origin: np.ndarray, direction: np.ndarray) -> App.Placement:
    """x in the positive sense of the nearest coordinate axis, y towards the next one."""
    nearest = int(np.argmax(np.round(np.abs(direction), 6)))
    x = App.Vector(*direction * np.sign(direction[nearest]))
    y = App.Vector(*np.eye(3)[(nearest + 1) % 3])
    return App.Placement(App.Vector(*origin), App.Rotation(x, y, x.cross(y), "XYZ"))
