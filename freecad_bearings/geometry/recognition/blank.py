"""A solid's rough form about its likeliest axis, from its faces' kinds and bounds. It spares most a measuring."""

from typing import NamedTuple

import numpy as np

from freecad_bearings.geometry.recognition.axial_view import AxialView, Axis
from freecad_bearings.geometry.recognition.survey import Item

_AXES_TRIED = 3
_LEAST_SHARE = 0.15  # of the circumference, as the lands of a hexagon that was turned down


class Blank(NamedTuple):
    """In the solid's own coordinates."""

    axis: Axis
    start: float
    end: float
    steps: tuple[tuple[float, float, float], ...]  # the outside cylinders: from x, to x, and the radius
    outer: float
    is_bored: bool  # from end to end
    is_turned: bool  # slender, or with nothing far beyond its cylinders
    has_head: bool  # as a screw has

    @property
    def length(self) -> float:
        return self.end - self.start

    @property
    def thinnest(self) -> float:
        return 2 * min(radius for _, _, radius in self.steps)

    @property
    def diameter(self) -> float:
        """Of the longest step."""
        return 2 * max(self.steps, key=lambda step: step[1] - step[0])[2]

    @property
    def is_short(self) -> bool:
        """A ring or a disc."""
        return self.length < self.thinnest * (1.0 if self.is_bored else 0.5) - 1e-3

    @property
    def is_mostly_unturned(self) -> bool:
        covered = sum(end - start for start, end, _ in self.steps)
        return covered < 0.03 * self.length and self.length < 6 * self.outer

    def placed(self, item: Item) -> Axis:
        return Axis(item.to_global(self.axis.origin), item.rotation @ self.axis.direction)


def blank_of(item: Item) -> Blank | None:
    """None where there is no outside cylinder."""
    return item.survey.remembered("blank", lambda: _blank(item))


def _blank(item: Item) -> Blank | None:
    rounds = item.survey.rounds
    lengths = np.ptp(rounds.along, axis=1)
    areas = rounds.outward * rounds.cylinders * rounds.shares * lengths * rounds.radii[:, 1]
    scored: list[tuple[float, Axis]] = []
    while areas.any() and len(scored) < 4 * _AXES_TRIED:
        best = int(areas.argmax())
        axis = Axis(rounds.origins[best], rounds.directions[best])
        members = rounds.about(*axis) & (areas > 0)
        members[best] = True
        x = axis.polar(rounds.origins[members] + rounds.directions[members] * rounds.along[members, 1:2])[0]
        if rounds.shares[members].sum() > _LEAST_SHARE:
            # Journals at both ends outweigh a larger eccentric between them.
            span = (x + lengths[members] / 2).max() - (x - lengths[members] / 2).min()
            scored.append((areas[members].sum() * span**2, axis))
        areas[members] = 0.0
    scored.sort(key=lambda entry: -entry[0])
    blanks = [_about(item, axis) for score, axis in scored[:_AXES_TRIED] if score >= 0.2 * scored[0][0]]
    return min((blank for blank in blanks if blank.steps), key=lambda blank: blank.is_short, default=None)


def _about(item: Item, own: Axis) -> Blank:
    view = AxialView(item, Axis(item.to_global(own.origin), item.rotation @ own.direction))
    faces = [face for face in view.turned if face.outward and face.is_cylinder]
    steps = sorted({(round(face.start, 3), round(face.end, 3), round(face.radii[1], 3)) for face in faces})
    reached = view.start + 0.1 * view.width
    for hole in sorted((face for face in view.turned if not face.outward), key=lambda face: face.start):
        reached = max(reached, hole.end) if hole.start < reached + 0.01 else reached
    is_bored = reached > view.end - 0.1 * view.width
    is_turned = view.outer < 1.5 * max((max(face.radii) for face in view.turned if face.outward), default=0.0)
    is_turned = is_turned or view.width > 3 * view.outer
    has_head = bool(steps) and _has_head(view)
    return Blank(view.own_axis, view.start, view.end, tuple(steps), view.outer, is_bored, is_turned, has_head)


def _has_head(view: AxialView) -> bool:
    """One short, wide end with a hexagon or a socket, on a shank of one diameter."""
    faces = [face for face in view.turned if face.outward and face.is_cylinder]
    shank = min(face.radii[1] for face in faces)
    middle = [face.radii[1] for face in faces if face.start <= view.middle <= face.end]
    shank = max(middle, default=shank)
    wide = view.x[view.radii > 1.3 * shank]
    if not wide.size or view.outer > 2.6 * shank:
        return False
    for end in (view.start, view.end):
        if np.abs(wide - end).max() < 2.5 * shank:
            # A turned head has its corners on a seam or two.
            around = view.across[(np.abs(view.x - end) < 2.5 * shank) & (view.radii > 0.3 * shank)]
            return len(set(np.round(np.angle(around) / np.pi * 12) % 24)) >= 6
    return False
