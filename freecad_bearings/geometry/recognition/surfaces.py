"""A solid's faces as seen from its axis: lines in the half section where turned, triangles elsewhere."""

import math
from dataclasses import dataclass, field
from itertools import pairwise

import FreeCAD as App
import numpy as np

from freecad_bearings.geometry.recognition.axis import SampledFace, turned_about

TOLERANCE = 1e-3  # mm; sizes closer than this are the same
_MERIDIAN_POINTS = {"Cylinder": 2, "Cone": 2, "Toroid": 7, "Sphere": 9}
_FREE_FORM_POINTS = 65


@dataclass(frozen=True)
class Band:
    """A straight piece of a turned face's meridian, with start < end."""

    start: float
    end: float
    start_radius: float
    end_radius: float
    outward: bool
    share: float  # of the circumference, at most
    curve: int | None  # the same number for all chords of one curved face

    def radius_at(self, x: float) -> float:
        return self.start_radius + (self.end_radius - self.start_radius) * (x - self.start) / (self.end - self.start)


@dataclass(frozen=True)
class Wall:
    """A face square to the axis."""

    x: float
    inner_radius: float
    outer_radius: float
    facing: int


@dataclass
class Surfaces:
    bands: list[Band] = field(default_factory=list)
    walls: list[Wall] = field(default_factory=list)
    meshes: list[np.ndarray] = field(default_factory=list)  # for each other face, triangles × corners × xyz

    def greatest_radius(self, start: float, end: float) -> float:
        bands = [band for band in self.bands if band.start < end and band.end > start]
        radii = [band.radius_at(x) for band in bands for x in (max(start, band.start), min(end, band.end))]
        for mesh in self.meshes:
            near = mesh[(mesh[:, :, 0].min(axis=1) < end) & (mesh[:, :, 0].max(axis=1) > start)]
            radii.append(np.hypot(near[:, :, 1], near[:, :, 2]).max(initial=0.0))
        return float(max(radii, default=0.0))


def sort_faces(faces: list[SampledFace], frame: App.Placement) -> Surfaces:
    matrix = np.array(frame.toMatrix().A).reshape(4, 4)
    rotation, origin = matrix[:3, :3], matrix[:3, 3]
    view = _View(origin, rotation)
    surfaces = Surfaces()
    others = []
    for number, (face, turned) in enumerate(zip(faces, turned_about(faces, origin, rotation[:, 0]), strict=True)):
        along = face.normals @ rotation[:, 0]
        if np.abs(along).min() > 1 - 1e-8:
            x, radii = view.polar([tuple(vertex.Point) for vertex in face.face.Vertexes])
            inner = radii.min() if np.ptp(radii) > TOLERANCE else 0.0
            surfaces.walls.append(Wall(float(x.mean()), inner, radii.max(), int(np.sign(along[0]))))
        elif turned and not face.is_plane and (bands := _bands(face, view, number)):
            surfaces.bands += bands
        else:
            others.append(face)
    size = max((band.start_radius for band in surfaces.bands), default=1.0)
    for face in others:
        points, triangles = face.face.tessellate(max(0.02, 0.003 * size))
        if triangles:
            surfaces.meshes.append(view.local([tuple(point) for point in points])[np.array(triangles)])
    return surfaces


@dataclass(frozen=True)
class _View:
    origin: np.ndarray
    rotation: np.ndarray

    def local(self, points: np.ndarray | list) -> np.ndarray:
        return (np.asarray(points) - self.origin) @ self.rotation

    def polar(self, points: np.ndarray | list) -> tuple[np.ndarray, np.ndarray]:
        local = self.local(points)
        return local[:, 0], np.hypot(local[:, 1], local[:, 2])


def _bands(sampled: SampledFace, view: _View, number: int) -> list[Band]:
    """None at all where the face's parameters do not follow its circles."""
    face = sampled.face
    u0, u1, v0, v1 = face.ParameterRange
    x, radii = view.polar(sampled.points)
    radial = (view.local(sampled.points) * (sampled.normals @ view.rotation))[:, 1:].sum(axis=1)
    analytic = sampled.kind in _MERIDIAN_POINTS
    share = (u1 - u0) / math.tau if analytic else 1.0

    if not analytic and np.ptp(radii) < 5 * TOLERANCE:
        # A cylinder in disguise, perhaps the helical root of a thread: only its edges say how far it runs.
        rim = (e.valueAt(at) for e in face.Edges for at in np.linspace(e.FirstParameter, e.LastParameter, 5))
        ends = view.polar([tuple(point) for point in rim])[0]
        radius = float(radii.mean())
        return [Band(ends.min(), ends.max(), radius, radius, radial[0] > 0, share, None)] if np.ptp(ends) > 0 else []

    grid = np.stack([x, radii]).reshape(2, 3, 3)
    drift_u, drift_v = np.ptp(grid, axis=1).max(), np.ptp(grid, axis=2).max()
    if min(drift_u, drift_v) > 0.02 + 0.004 * radii.max():
        return []
    steps = np.linspace(0, 1, _MERIDIAN_POINTS.get(sampled.kind, _FREE_FORM_POINTS))

    def parameters(step: float) -> tuple[float, float]:
        return ((u0 + u1) / 2, v0 + (v1 - v0) * step) if drift_u < drift_v else (u0 + (u1 - u0) * step, (v0 + v1) / 2)

    x, radii = view.polar([tuple(face.valueAt(*parameters(step))) for step in steps])
    corners = list(range(len(steps))) if analytic else _corners(x, radii, 0, len(steps) - 1)
    bands = []
    for first, last in pairwise(corners):
        middle = parameters((steps[first] + steps[last]) / 2)
        point, normal = view.local([tuple(face.valueAt(*middle))])[0], tuple(face.normalAt(*middle)) @ view.rotation
        a, b = (first, last) if x[first] < x[last] else (last, first)
        if x[b] > x[a]:
            curve = number if len(corners) > 2 and abs(radii[a] - radii[b]) > TOLERANCE / 10 else None
            bands.append(Band(x[a], x[b], radii[a], radii[b], point[1:] @ normal[1:] > 0, share, curve))
    return bands


def _corners(x: np.ndarray, radii: np.ndarray, first: int, last: int) -> list[int]:
    """The points that a polygon needs to follow the meridian (Douglas and Peucker)."""
    dx, dr = x[first : last + 1] - x[first], radii[first : last + 1] - radii[first]
    chord = math.hypot(dx[-1], dr[-1])
    misses = np.abs(dx * dr[-1] - dr * dx[-1]) / chord if chord > TOLERANCE else np.hypot(dx, dr)
    if last - first < 2 or misses.max() < 0.002 * radii.max():
        return [first, last]
    worst = first + int(np.clip(misses.argmax(), 1, last - first - 1))
    return _corners(x, radii, first, worst)[:-1] + _corners(x, radii, worst, last)
