"""A quick look at a solid, with no meshing: its corners and its turned faces. Copies share one survey."""

import math
from collections.abc import Callable
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

import FreeCAD as App
import numpy as np
import Part

from freecad_bearings.geometry.recognition.axis import own_axis, sample
from freecad_bearings.geometry.recognition.placed import PlacedSolid

# What Open CASCADE and numpy raise on a damaged solid.
UNREADABLE = (Part.OCCError, RuntimeError, ValueError, TypeError, IndexError, ArithmeticError)
_ANALYTIC = ("Cylinder", "Cone", "Toroid", "Sphere")
_MOST_FITTED = 3000  # free-form faces
_Found = TypeVar("_Found")


class Rounds(NamedTuple):
    """The turned faces, one in each row, each about its own axis."""

    origins: np.ndarray
    directions: np.ndarray
    along: np.ndarray  # of the meridian's first, middle and last point, from the origin
    radii: np.ndarray  # of the same points
    outward: np.ndarray
    shares: np.ndarray  # of the circumference
    spheres: np.ndarray

    @property
    def cylinders(self) -> np.ndarray:
        return np.ptp(self.radii, axis=1) < 5e-3

    def about(self, origin: np.ndarray, direction: np.ndarray, miss: float = 0.02) -> np.ndarray:
        """Which of them have this axis. A sphere has any axis through its centre."""
        offsets = self.origins + self.directions * (self.along[:, 1] * ~self.spheres)[:, None] - origin
        apart = (offsets**2).sum(axis=1) - (offsets @ direction) ** 2
        return (apart < miss**2) & (self.spheres | (np.abs(self.directions @ direction) > 1 - 5e-5))


class Survey:
    """In the solid's own coordinates."""

    def __init__(self, solid: Part.Shape) -> None:
        self.solid = solid.Solids[0]  # another handle on the same geometry
        self.solid.Placement = App.Placement()
        faces = self.solid.Faces
        kinds = [type(face.Surface).__name__ for face in faces]
        self.faces, self.is_free_form = len(faces), any(kind not in (*_ANALYTIC, "Plane") for kind in kinds)
        self.corners = np.array([tuple(vertex.Point) for vertex in self.solid.Vertexes]).reshape(-1, 3)
        # A program that writes one cylinder as such writes them all so, and then free-form faces are teeth or threads.
        fitted = () if "Cylinder" in kinds or len(faces) > _MOST_FITTED else set(kinds) - {"Plane"}
        rows = [
            _analytic(face, kind) if kind in _ANALYTIC else _fitted(face)
            for face, kind in zip(faces, kinds, strict=True)
            if kind in _ANALYTIC or kind == "SurfaceOfRevolution" or kind in fitted
        ]
        self.rounds = _rounds(np.array([row for row in rows if row]).reshape(-1, 20))
        box = self.solid.BoundBox
        self.centre, self.reach = np.array(tuple(box.Center)), box.DiagonalLength / 2
        if not (faces and math.isfinite(self.reach) and 0 < self.reach < 1e8):
            raise ValueError("it has no finite size")
        self._remembered: dict[Any, Any] = {}

    @cached_property
    def volume(self) -> float:
        return abs(self.solid.Volume)

    @cached_property
    def centre_of_mass(self) -> np.ndarray:
        return np.array(tuple(self.solid.CenterOfMass))

    @cached_property
    def signature(self) -> bytes:
        """Equal for copies that do not share their geometry in memory."""
        parts = (self.corners, *self.rounds[:4], self.centre, self.faces)
        return (np.concatenate(parts, axis=None).round(4) + 0.0).tobytes()

    def remembered(self, key: Any, find: Callable[[], _Found]) -> _Found:
        if key not in self._remembered:
            self._remembered[key] = find()
        return self._remembered[key]


class Item:
    """One solid of a model: its survey, and where that stands."""

    def __init__(self, source: PlacedSolid, survey: Survey) -> None:
        self.source, self.survey = source, survey
        matrix = np.array(source.solid.Placement.toMatrix().A).reshape(4, 4)
        self.rotation, self.position = matrix[:3, :3], matrix[:3, 3]
        self.centre = self.to_global(survey.centre)

    def to_global(self, point: np.ndarray) -> np.ndarray:
        return self.rotation @ point + self.position

    def to_own(self, point: np.ndarray) -> np.ndarray:
        return (point - self.position) @ self.rotation


class Surveyor:
    """Surveys each geometry once. What an `earlier` surveyor has seen, and has not changed since, is taken over."""

    def __init__(self, earlier: "Surveyor | None" = None) -> None:
        self._earlier = earlier._seen if earlier else {}
        self._earlier_alike = earlier._alike if earlier else {}
        self._seen: dict[tuple[float, ...], list[tuple[Part.Shape, Survey]]] = {}
        self._alike: dict[bytes, Survey] = {}

    def item(self, source: PlacedSolid) -> Item:
        solid = source.solid
        key = geometry_key(solid)
        seen = self._seen.setdefault(key, [])
        survey = next((survey for other, survey in seen if other.isPartner(solid)), None)
        if survey is None:
            known = (survey for other, survey in self._earlier.get(key, ()) if other.isPartner(solid))
            survey = next(known, None) or Survey(solid)
            survey = self._alike.setdefault(survey.signature, self._earlier_alike.get(survey.signature, survey))
            seen.append((solid, survey))
        return Item(source, survey)


def geometry_key(solid: Part.Shape) -> tuple[float, ...]:
    """Equal wherever one geometry is placed, and seldom otherwise."""
    corners = solid.countElement("Vertex")
    first = solid.Placement.inverse().multVec(solid.getElement("Vertex1").Point) if corners else ()
    return (corners, *(round(value, 3) for value in first))


def _analytic(face: Part.Face, kind: str) -> tuple[float, ...]:
    surface, (u0, u1, v0, v1) = face.Surface, face.ParameterRange
    u, middle = (u0 + u1) / 2, (v0 + v1) / 2
    meridian = (value for v in (v0, middle, v1) for value in surface.value(u, v))
    share = min((u1 - u0) / math.tau, 1.0)
    return (*surface.Center, *surface.Axis, *meridian, *face.normalAt(u, middle), share, kind == "Sphere")


def _fitted(face: Part.Face) -> tuple[float, ...] | None:
    sampled = sample(face)
    axis = None if sampled.is_plane else own_axis(sampled)
    if axis is None:
        return None
    points = np.vstack([sampled.points, *(tuple(vertex.Point) for vertex in face.Vertexes)])
    along = (points - axis[0]) @ axis[1]
    meridian = [int(along.argmin()), 4, int(along.argmax())]
    radii = np.linalg.norm(np.cross(points[meridian] - axis[0], axis[1]), axis=1)
    whole = math.tau * radii.mean() * np.hypot(np.diff(along[meridian]), np.diff(radii)).sum()
    share = min(abs(face.Area) / whole, 1.0) if whole > 0 else 0.0
    return (*axis[0], *axis[1], *points[meridian].ravel(), *sampled.normals[4], share, False)


def _rounds(rows: np.ndarray) -> Rounds:
    origins, directions, normals = rows[:, :3], rows[:, 3:6], rows[:, 15:18]
    offsets = rows[:, 6:15].reshape(-1, 3, 3) - origins[:, None]
    along = (offsets * directions[:, None]).sum(axis=2)
    radial = offsets - along[:, :, None] * directions[:, None]
    outward = (radial[:, 1] * normals).sum(axis=1) > 0
    return Rounds(origins, directions, along, np.linalg.norm(radial, axis=2), outward, rows[:, 18], rows[:, 19] > 0)
