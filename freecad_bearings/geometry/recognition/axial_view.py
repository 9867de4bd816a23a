"""A surveyed solid as seen from an axis: where along it, and how far from it."""

import math
from functools import cached_property
from typing import NamedTuple

import FreeCAD as App
import numpy as np

from freecad_bearings.geometry.recognition.survey import Item

OFF_AXIS = 0.3  # mm by which a part that was placed by eye may miss the axis
HALF = 0.45  # of the circumference, as in one half of a split housing


class Axis(NamedTuple):
    origin: np.ndarray
    direction: np.ndarray

    @classmethod
    def of(cls, placement: App.Placement) -> "Axis":
        return cls(np.array(tuple(placement.Base)), np.array(tuple(placement.Rotation.multVec(App.Vector(1, 0, 0)))))

    def at(self, x: float) -> np.ndarray:
        return self.origin + x * self.direction

    def polar(self, points: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """x, and the place across the axis as a complex number, whose angle turns right-handed about it."""
        across = np.eye(3)[np.abs(self.direction).argmin()]
        y = across - (across @ self.direction) * self.direction
        (a, b, c), (d, e, f) = self.direction, y / math.sqrt(y @ y)
        offsets = points - self.origin
        return offsets @ self.direction, offsets @ np.array(
            [d + 1j * (b * f - c * e), e + 1j * (c * d - a * f), f + 1j * (a * e - b * d)]
        )


class Turned(NamedTuple):
    """A face about the axis, with start ≤ end."""

    start: float
    end: float
    radii: tuple[float, float, float]  # at its start, middle and end
    outward: bool
    share: float
    is_curved: bool

    @property
    def length(self) -> float:
        return self.end - self.start

    @property
    def is_cylinder(self) -> bool:
        return max(self.radii) - min(self.radii) < 5e-3


class AxialView:
    def __init__(self, item: Item, axis: Axis) -> None:
        self.item, self.source = item, item.source
        rounds = item.survey.rounds
        origin, direction = item.to_own(axis.origin), axis.direction @ item.rotation
        self._coaxial = rounds.about(origin, direction, OFF_AXIS)
        if (exact := self._coaxial & ~rounds.spheres).any():
            best = int(np.argmax(exact * rounds.shares * (np.ptp(rounds.along, axis=1) + 1e-3)))
            direction = rounds.directions[best] * np.sign(rounds.directions[best] @ direction)
            origin = rounds.origins[best] + direction * ((origin - rounds.origins[best]) @ direction)
        self.own_axis = Axis(origin, direction)  # in the survey's coordinates, and moved onto the part's own
        self.x, self.across = self.own_axis.polar(item.survey.corners)
        self.radii = np.abs(self.across)
        self.turned = self._turned()
        self.start = min([self.x.min(initial=math.inf), *(face.start for face in self.turned)])
        self.end = max([self.x.max(initial=-math.inf), *(face.end for face in self.turned)])
        self.outer = max([self.radii.max(initial=0.0), *(max(face.radii) for face in self.turned)])

    @property
    def width(self) -> float:
        return self.end - self.start

    @property
    def middle(self) -> float:
        return (self.start + self.end) / 2

    def overlap(self, start: float, end: float) -> float:
        return min(self.end, end) - max(self.start, start)

    def whole(self, outward: bool, least: float = HALF) -> list[Turned]:
        """The faces that go at least this far round, alone or together with their like."""
        faces = [face for face in self.turned if face.outward == outward]
        shares: dict[tuple[float, float], float] = {}
        keys = [(round(face.start + face.end, 1), round(face.radii[1], 2)) for face in faces]
        for key, face in zip(keys, faces, strict=True):
            shares[key] = shares.get(key, 0.0) + face.share
        return [face for key, face in zip(keys, faces, strict=True) if shares[key] >= least]

    @cached_property
    def holes(self) -> list[Turned]:
        return self.whole(outward=False)

    @cached_property
    def is_centred(self) -> bool:
        return bool(abs(self.own_axis.polar(self.item.survey.centre)[1]) < 0.06 * self.outer)

    @cached_property
    def is_round(self) -> bool:
        """Whether its greatest diameter is turned."""
        return any(max(face.radii) > 0.995 * self.outer for face in self.whole(outward=True, least=0.8))

    @cached_property
    def surrounds(self) -> bool:
        if self.holes or self.is_round:
            return True
        angles = np.sort(np.angle(self.across))
        return (
            self.is_centred and len(angles) > 0 and np.diff(angles, append=angles[0] + math.tau).max() < 0.9 * math.pi
        )

    @cached_property
    def inner(self) -> float:
        """The least radius: 0 where there is no bore."""
        nearest = min([self.radii.min(initial=self.outer), *(min(face.radii) for face in self.holes)])
        if self.holes:
            return float(nearest)
        is_solid = self.item.survey.solid.isInside(App.Vector(*self.own_axis.at(self.middle)), 1e-3, False)
        return 0.0 if is_solid else float(nearest)

    @cached_property
    def bore(self) -> tuple[float, float]:
        """From x to x, where it is narrowest."""
        tight = [face for face in self.holes if face.is_cylinder and face.radii[0] < 1.01 * self.inner + 0.02]
        if tight:
            return min(face.start for face in tight), max(face.end for face in tight)
        near = self.x[self.radii < 1.2 * self.inner]
        return (float(near.min()), float(near.max())) if near.size else (self.start, self.end)

    def off_axis_holes(self) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
        """Of each bored cylinder beside the axis: x, the place across, its radius, and its cosine to the axis."""
        rounds = self.item.survey.rounds
        chosen = ~self._coaxial & ~rounds.outward & rounds.cylinders
        directions = rounds.directions[chosen]
        x, across = self.own_axis.polar(rounds.origins[chosen] + directions * rounds.along[chosen, 1:2])
        return x, across, rounds.radii[chosen, 1], np.abs(directions @ self.own_axis.direction)

    def _turned(self) -> list[Turned]:
        rounds, chosen, axis = self.item.survey.rounds, self._coaxial, self.own_axis
        senses = rounds.directions[chosen] @ axis.direction
        places = ((rounds.origins[chosen] - axis.origin) @ axis.direction)[:, None] + senses[:, None] * rounds.along[
            chosen
        ]
        faces = []
        for x, radii, outward, share in zip(
            places.tolist(), rounds.radii[chosen].tolist(), rounds.outward[chosen], rounds.shares[chosen], strict=True
        ):
            if x[0] > x[2]:
                x, radii = x[::-1], radii[::-1]
            bulge = abs((x[1] - x[0]) * (radii[2] - radii[0]) - (radii[1] - radii[0]) * (x[2] - x[0]))
            is_curved = bulge > 0.01 * ((x[2] - x[0]) ** 2 + (radii[2] - radii[0]) ** 2)
            faces.append(Turned(x[0], x[2], (radii[0], radii[1], radii[2]), bool(outward), float(share), is_curved))
        return faces


class Crowd:
    """All the solids of a model, for finding those near an axis at once."""

    def __init__(self, items: list[Item]) -> None:
        self.items = items
        self.centres = np.array([item.centre for item in items]).reshape(-1, 3)
        self.reaches = np.array([item.survey.reach for item in items])

    def around(self, axis: Axis, length: float, but: list[Item]) -> list[AxialView]:
        """The solids that go round this stretch of the axis."""
        x, across = axis.polar(self.centres)
        near = np.hypot(np.abs(across), x - x.clip(0, length)) < self.reaches
        items = [self.items[index] for index in np.flatnonzero(near) if self.items[index] not in but]
        views = [AxialView(item, axis) for item in items if _may_surround(item, axis)]
        return [view for view in views if view.overlap(0, length) > 0.01 and view.surrounds]

    def beside(self, axis: Axis, start: float, end: float, radius: float) -> list[tuple[Item, float, float]]:
        """The small solids that lie off the axis within this cylinder, each with its x and its distance."""
        x, across = axis.polar(self.centres)
        apart = np.abs(across)
        inside = (start < x) & (x < end) & (apart < radius) & (apart > 0.3 * self.reaches)
        return [(self.items[index], float(x[index]), float(apart[index])) for index in np.flatnonzero(inside)]


def _may_surround(item: Item, axis: Axis) -> bool:
    origin, direction = item.to_own(axis.origin), axis.direction @ item.rotation
    offset = item.survey.centre - origin
    is_centred = offset @ offset - (offset @ direction) ** 2 < (0.06 * item.survey.reach) ** 2
    return bool(is_centred or item.survey.rounds.about(origin, direction, OFF_AXIS).any())
