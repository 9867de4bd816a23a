"""A solid's faces as seen from its axis: lines in the half section where turned, triangles elsewhere."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise

import FreeCAD as App
import numpy as np

from freecad_bearings.geometry.recognition.axis import (
    SAMPLED_PART,
    Cylinder,
    SampledFace,
    fitted_cylinder,
    turned_about,
)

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


@dataclass(frozen=True)
class Hollow:
    """A concave curve of the meridian, as in a fillet or a groove, at the point where it is nearest the axis."""

    start: float
    end: float
    x: float
    floor: float
    slope: float
    radius: float  # of its curvature


@dataclass(frozen=True, eq=False)
class Patch:
    """A face that is not turned about the axis. All points are in the axis's frame."""

    sampled: SampledFace
    view: "_View"
    triangles: np.ndarray  # triangles × corners × xyz

    @cached_property
    def corners(self) -> np.ndarray:
        return self.triangles.reshape(-1, 3)

    @cached_property
    def start(self) -> float:
        return float(self.corners[:, 0].min())

    @cached_property
    def end(self) -> float:
        return float(self.corners[:, 0].max())

    @cached_property
    def points(self) -> np.ndarray:
        return self.view.local(self.sampled.points)

    @cached_property
    def normals(self) -> np.ndarray:
        """At `points`."""
        return self.sampled.normals @ self.view.rotation

    @cached_property
    def areas(self) -> np.ndarray:
        """Each triangle's normal, as long as its area."""
        return area_vectors(self.triangles)

    @cached_property
    def cylinder(self) -> Cylinder | None:
        return fitted_cylinder(self.points, self.normals)

    def rim(self) -> np.ndarray:
        """Points of its edges, which are closer together than the triangles' corners."""
        edges = [edge for edge in self.sampled.face.Edges if edge.Length > TOLERANCE]
        return self.view.local([tuple(point) for edge in edges for point in edge.discretize(33)])


def area_vectors(triangles: np.ndarray) -> np.ndarray:
    return np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]) / 2


@dataclass
class Surfaces:
    bands: list[Band] = field(default_factory=list)
    walls: list[Wall] = field(default_factory=list)
    hollows: list[Hollow] = field(default_factory=list)
    patches: list[Patch] = field(default_factory=list)

    @property
    def meshes(self) -> list[np.ndarray]:
        return [patch.triangles for patch in self.patches]

    def greatest_radius(self, start: float, end: float) -> float:
        bands = [band for band in self.bands if band.start < end and band.end > start]
        radii = [band.radius_at(x) for band in bands for x in (max(start, band.start), min(end, band.end))]
        for mesh in self.meshes:
            near = mesh[(mesh[:, :, 0].min(axis=1) < end) & (mesh[:, :, 0].max(axis=1) > start)]
            radii.append(np.hypot(near[:, :, 1], near[:, :, 2]).max(initial=0.0))
        return float(max(radii, default=0.0))


def sort_faces(faces: list[SampledFace], frame: App.Placement, check: Callable[[list[Band]], None]) -> Surfaces:
    """`check` is shown the turned faces, and may raise before the others are meshed."""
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
        elif turned and not face.is_plane and (bands := _bands(face, view, number, surfaces.hollows)):
            surfaces.bands += bands
        else:
            others.append(face)
    check(surfaces.bands)
    size = max((band.start_radius for band in surfaces.bands), default=1.0)
    for face in others:
        points, triangles = face.face.tessellate(max(0.02, 0.003 * size))
        if triangles:
            corners = view.local([tuple(point) for point in points])
            surfaces.patches.append(Patch(face, view, corners[np.array(triangles)]))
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


def _bands(sampled: SampledFace, view: _View, number: int, hollows: list[Hollow]) -> list[Band]:
    """None at all where the face's parameters do not follow its circles. Adds to `hollows` if the face is one."""
    face = sampled.face
    u0, u1, v0, v1 = face.ParameterRange
    x, radii = view.polar(sampled.points)
    radial = (view.local(sampled.points) * (sampled.normals @ view.rotation))[:, 1:].sum(axis=1)
    analytic = sampled.kind in _MERIDIAN_POINTS
    share = (u1 - u0) / math.tau if analytic else _share(view.local(sampled.points))

    if not analytic and np.ptp(radii) < 5 * TOLERANCE:
        # A cylinder in disguise, perhaps the helical root of a thread: only its edges say how far it runs.
        rim = (e.valueAt(at) for e in face.Edges for at in np.linspace(e.FirstParameter, e.LastParameter, 5))
        ends = view.polar([tuple(point) for point in rim])[0]
        radius = float(radii.mean())
        share = _helical_share(sampled, radius, float(np.ptp(ends)), share)
        return [Band(ends.min(), ends.max(), radius, radius, radial[0] > 0, share, None)] if np.ptp(ends) > 0 else []

    if sampled.kind == "Cylinder":
        share = _helical_share(sampled, float(radii[0]), v1 - v0, share)
    grid = np.stack([x, radii]).reshape(2, 3, 3)
    drift_u, drift_v = np.ptp(grid, axis=1).max(), np.ptp(grid, axis=2).max()
    if min(drift_u, drift_v) > 0.02 + 0.004 * radii.max():
        return []
    steps = np.linspace(0, 1, _MERIDIAN_POINTS.get(sampled.kind, _FREE_FORM_POINTS))

    def parameters(step: float) -> tuple[float, float]:
        return ((u0 + u1) / 2, v0 + (v1 - v0) * step) if drift_u < drift_v else (u0 + (u1 - u0) * step, (v0 + v1) / 2)

    x, radii = view.polar([tuple(face.valueAt(*parameters(step))) for step in steps])
    if len(steps) > 2 and (hollow := _hollow(x.tolist(), radii.tolist())):
        hollows.append(hollow)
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


def _helical_share(sampled: SampledFace, radius: float, length: float, share: float) -> float:
    """A narrow strip that winds round the axis, as a flight's edge does, covers little of any one circle."""
    whole = math.tau * radius * length
    return sampled.area / whole if share > 0.5 and sampled.area < 0.25 * min(share, 1) * whole else share


def _share(points: np.ndarray) -> float:
    """Of the circumference, for a free-form face. All of it, unless a row of the samples shows a short arc."""
    grid = points.reshape(3, 3, 3)
    for row in (grid[1], grid[:, 1]):
        around = row[:, 1] + 1j * row[:, 2]
        if np.ptp(row[:, 0]) < TOLERANCE and np.abs(around).min() > TOLERANCE:
            sweep = float(np.abs(np.angle(around[1:] / around[:-1])).sum()) / math.tau / SAMPLED_PART
            return sweep if 0 < sweep < 0.2 else 1.0
    return 1.0


def _hollow(x: list[float], radii: list[float]) -> Hollow | None:
    """From the circle through three points about the meridian's lowest."""
    stride, lowest = len(x) // 4, radii.index(min(radii))
    middle = min(max(lowest, stride), len(x) - 1 - stride)
    a, b, c = (complex(x[index], radii[index]) for index in (middle - stride, middle, middle + stride))
    if min(abs(b - a), abs(c - a)) < 1e-9 or abs((ratio := (c - a) / (b - a)).imag) < 1e-3:
        return None
    centre = a + (b - a) * (ratio - abs(ratio) ** 2) / (2j * ratio.imag)
    radius, rise = abs(centre - a), centre.imag - radii[lowest]
    if rise < 0.5 * radius:
        return None
    if min(x) <= centre.real <= max(x):
        return Hollow(min(x), max(x), centre.real, centre.imag - radius, 0.0, radius)
    return Hollow(min(x), max(x), x[lowest], radii[lowest], abs(x[lowest] - centre.real) / rise, radius)


def _corners(x: np.ndarray, radii: np.ndarray, first: int, last: int) -> list[int]:
    """The points that a polygon needs to follow the meridian (Douglas and Peucker)."""
    dx, dr = x[first : last + 1] - x[first], radii[first : last + 1] - radii[first]
    chord = math.hypot(dx[-1], dr[-1])
    misses = np.abs(dx * dr[-1] - dr * dx[-1]) / chord if chord > TOLERANCE else np.hypot(dx, dr)
    if last - first < 2 or misses.max() < 0.002 * radii.max():
        return [first, last]
    worst = first + int(np.clip(misses.argmax(), 1, last - first - 1))
    return _corners(x, radii, first, worst)[:-1] + _corners(x, radii, worst, last)
