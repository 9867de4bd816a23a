"""Rows of teeth, measured from the edges that repeat round an axis. No face is meshed or cut."""

import math
from collections import Counter
from dataclasses import dataclass, replace
from typing import NamedTuple

import FreeCAD as App
import numpy as np
import Part

from freecad_bearings.geometry.recognition.axial_view import AxialView, Axis

_FEWEST_TEETH = 6
_FEWEST_INTERNAL = 20  # fewer are holes, spokes or a spline
_SPIRAL = 0.1  # of its length: a bevel tooth that runs further round the axis is not straight
_WORM_SLOPE = 1.5  # the tangent of the helix angle from which teeth are a thread


class Cone(NamedTuple):
    """The pitch cone of bevel teeth, half way along them."""

    angle: float
    radius: float
    x: float
    apex: int
    is_spiral: bool


@dataclass(frozen=True)
class Teeth:
    count: int  # of a thread, its starts
    tip: float  # a radius, like the root
    root: float
    start: float
    end: float
    twist: float = 0.0  # rad/mm, never negative
    hand: int = 0  # right +1, left −1; 0 with a twist is herringbone
    row_width: float = 0.0  # of one row, where several lie side by side
    cone: Cone | None = None

    @property
    def is_internal(self) -> bool:
        return self.tip < self.root

    @property
    def is_thread(self) -> bool:
        return self.twist * self.tip > _WORM_SLOPE and self.cone is None

    @property
    def height(self) -> float:
        return abs(self.tip - self.root)


class _Edge(NamedTuple):
    x: np.ndarray
    radii: np.ndarray
    angles: np.ndarray  # unwrapped
    box: tuple[float, float, float, float]  # from x, to x, from radius, to radius


def teeth_of(view: AxialView) -> list[Teeth]:
    """In the order of x."""
    survey, (origin, direction) = view.item.survey, view.own_axis
    if survey.faces < 3 * _FEWEST_TEETH and not survey.is_free_form:
        return []
    zero = -float(origin @ direction)
    axis = Axis(origin + zero * direction, direction)
    key = ("teeth", *np.round(axis.origin, 2), *np.round(direction, 4))
    rows = survey.remembered(key, lambda: _rows(survey.solid, axis, view.outer))
    return [
        replace(
            row, start=row.start + zero, end=row.end + zero, cone=row.cone and row.cone._replace(x=row.cone.x + zero)
        )
        for row in rows
    ]


def _rows(solid: Part.Shape, axis: Axis, outer: float) -> list[Teeth]:
    edges = _edges(solid, axis, outer)
    grain = max(0.02, 0.002 * outer)
    families: dict[tuple[int, ...], list[_Edge]] = {}
    for edge in edges:
        families.setdefault(tuple(round(value / grain + 0.13) for value in edge.box), []).append(edge)
    # Rounding may split a family in two, so half the teeth must do.
    repeated = [family for family in families.values() if len(family) >= _FEWEST_TEETH / 2 or _winds(family[0])]
    rows = (_row(group, solid, axis, outer) for group in _touching(repeated, 2 * grain))
    return sorted(filter(None, rows), key=lambda row: row.start)


def _edges(solid: Part.Shape, axis: Axis, outer: float) -> list[_Edge]:
    """All but the long arcs about the axis."""
    edges = [(edge, length) for edge in solid.Edges if (length := edge.Length) > 1e-4]
    # One curve may be the whole outline, or a whole thread.
    counts = [min(max(int(n / outer * (120 if n > 2 * outer else 8)), 5), 4000) for _, n in edges]
    points = []
    for (edge, _), count in zip(edges, counts, strict=True):
        first, last = edge.ParameterRange
        is_simple = count > 50 and isinstance(edge.Curve, Part.Line | Part.Circle)
        steps = 16 if is_simple else count - 1
        points.append([tuple(edge.valueAt(first + (last - first) * step / steps)) for step in range(steps + 1)])
    x, across = axis.polar(np.array([point for line in points for point in line]))
    ends = np.cumsum([len(line) for line in points])
    starts = np.concatenate([[0], ends[:-1]])
    radii, angles = np.abs(across), np.unwrap(np.angle(across))
    boxes = np.stack([f.reduceat(values, starts) for values in (x, radii) for f in (np.minimum, np.maximum)], axis=1)
    is_arc = (boxes[:, 1] - boxes[:, 0] < 0.01) & (boxes[:, 3] - boxes[:, 2] < 0.01 + 1e-3 * outer)
    is_kept = ~(is_arc & (np.abs(angles[ends - 1] - angles[starts]) > math.tau / _FEWEST_TEETH))
    return [
        _Edge(x[a:b], radii[a:b], angles[a:b], tuple(box))
        for a, b, box in zip(starts[is_kept], ends[is_kept], boxes[is_kept].tolist(), strict=True)
    ]


def _winds(edge: _Edge) -> bool:
    """A helix, or an outline in one or two pieces."""
    turns = np.diff(edge.radii)
    is_wavy = (turns[1:] * turns[:-1] < 0).sum() >= _FEWEST_TEETH
    is_helix = edge.box[3] - edge.box[2] < 0.02 * edge.box[3] and edge.box[1] - edge.box[0] > 0.01
    return abs(edge.angles[-1] - edge.angles[0]) > 0.9 * math.pi and bool(is_wavy or is_helix)


def _touching(families: list[list[_Edge]], gap: float) -> list[list[list[_Edge]]]:
    """Those that meet in the half section. The helices of a thread's crest and root meet nowhere."""
    boxes = np.array([family[0].box for family in families]).reshape(-1, 4)
    winding = np.array([_winds(family[0]) for family in families], dtype=bool)
    along = (boxes[:, None, 0] < boxes[:, 1] + gap) & (boxes[:, 0] < boxes[:, None, 1] + gap)
    across = (boxes[:, None, 2] < boxes[:, 3] + gap) & (boxes[:, 2] < boxes[:, None, 3] + gap)
    near = np.minimum(boxes[:, None, 3], boxes[:, 3]) > 0.5 * np.maximum(boxes[:, None, 3], boxes[:, 3])
    meets = along & (across | (winding & winding[:, None] & near))
    # The two ends of a gear whose outline is one curve have only its seam between them.
    meets |= (
        winding
        & winding[:, None]
        & (np.abs(boxes[:, None, 2:] - boxes[:, 2:]).max(axis=2) < gap)
        & (boxes[:, 3] - boxes[:, 2] > gap)
    )
    groups, free = [], np.ones(len(families), dtype=bool)
    while free.any():
        members = np.arange(len(families)) == free.argmax()
        while (grown := meets[members].any(axis=0) | members).sum() > members.sum():
            members = grown
        free &= ~members
        groups.append([families[index] for index in np.flatnonzero(members)])
    return groups


def _row(families: list[list[_Edge]], solid: Part.Shape, axis: Axis, outer: float) -> Teeth | None:
    edges = [edge for family in families for edge in family]
    start, end, low, high = _bounds(edges)
    if end - start < 0.01 or high - low < 0.01 or low < 0.2 * high:
        return None
    cone = _cone(edges)
    twist, hand = (0.0, 0) if cone else _twist(edges)
    if twist * high > _WORM_SLOPE:
        crests = [edge for edge in edges if _winds(edge) and edge.box[2] > high - 0.1 * (high - low)]
        gaps = _gaps(np.concatenate([[], *(edge.angles - hand * twist * edge.x for edge in crests)]))[1]
        is_outside = high > 0.99 * outer or not _is_buried(solid, axis, (start + end) / 2, high)
        starts = int((gaps > 0.8 * gaps.max(initial=0.0)).sum())
        return Teeth(starts, high, low, start, end, twist, hand) if starts and hand and is_outside else None

    outside = _count(edges, high, high - low, hand * twist)
    if not outside:
        return None
    is_internal = high < 0.99 * outer and not cone and _is_buried(solid, axis, (start + end) / 2, high)
    if is_internal and outside < _FEWEST_INTERNAL:
        return None
    edges = [edge for family in families if len(family) >= outside / 2 or _winds(family[0]) for edge in family]
    if not edges:
        return None
    start, end, low, high = _bounds(edges)
    tip, root = (low, high) if is_internal else (high, low)
    lengths = [edge.box[1] - edge.box[0] for edge in edges if edge.box[2] > (low + high) / 2]
    return Teeth(outside, tip, root, start, end, twist, hand, max(lengths, default=0.0) or end - start, cone)


def _bounds(edges: list[_Edge]) -> tuple[float, float, float, float]:
    boxes = np.array([edge.box for edge in edges])
    return float(boxes[:, 0].min()), float(boxes[:, 1].max()), float(boxes[:, 2].min()), float(boxes[:, 3].max())


def _is_buried(solid: Part.Shape, axis: Axis, x: float, radius: float) -> bool:
    """Whether there is material just outside this radius."""
    across = np.cross(axis.direction, np.eye(3)[np.abs(axis.direction).argmin()] + (0.31, 0.17, 0.23))
    point = axis.at(x) + across / np.linalg.norm(across) * 1.008 * radius
    return bool(solid.isInside(App.Vector(*point), 1e-4, False))


def _twist(edges: list[_Edge]) -> tuple[float, int]:
    level = [edge for edge in edges if edge.box[3] - edge.box[2] < 0.1 * (edge.box[1] - edge.box[0]) + 0.01]
    longest = max((edge.box[1] - edge.box[0] for edge in level), default=0.0)
    if longest < 0.01:
        level, longest = edges, max(edge.box[1] - edge.box[0] for edge in edges)
    lengthwise = [edge for edge in level if edge.box[1] - edge.box[0] > max(0.5 * longest, 0.005)]
    if not lengthwise:
        return 0.0, 0
    rates = [np.abs(np.diff(edge.angles)).sum() / np.abs(np.diff(edge.x)).sum() for edge in lengthwise]
    net = np.mean([(edge.angles[-1] - edge.angles[0]) / (edge.x[-1] - edge.x[0] or math.inf) for edge in lengthwise])
    twist = float(np.median(rates))
    if twist * lengthwise[0].box[3] < 0.01:
        return 0.0, 0
    return twist, int(np.sign(net)) if abs(net) > 0.5 * twist else 0


def _cone(edges: list[_Edge]) -> Cone | None:
    """Bevel teeth have their longest edges on cones that all open to one side."""
    runs = np.array([(edge.x[-1] - edge.x[0], edge.radii[-1] - edge.radii[0]) for edge in edges])
    lengths = np.hypot(*runs.T)
    longest = np.flatnonzero(lengths > 0.7 * lengths.max())
    if len(longest) < _FEWEST_TEETH:
        return None
    slopes = runs[longest].prod(axis=1) / lengths[longest] ** 2
    opens = int(np.sign(np.median(slopes)))
    if (opens * slopes > 0.08).mean() < 0.8:
        return None
    angles = np.arctan2(*np.abs(runs[longest]).T[::-1])
    middles = np.array([[sum(edges[index].box[side : side + 2]) / 2 for side in (0, 2)] for index in longest])
    heights = middles @ (-opens * math.sin(angles.mean()), math.cos(angles.mean()))
    root, tip, pitch_line = heights.argmin(), heights.argmax(), 1.25 / 2.25
    x, radius = middles[root] + pitch_line * (middles[tip] - middles[root])
    sideways = np.median([np.ptp(edges[index].angles) * radius / lengths[index] for index in longest])
    angle = float(angles[root] + pitch_line * (angles[tip] - angles[root]))
    return Cone(angle, float(radius), float(x), -opens, bool(sideways > _SPIRAL))


def _gaps(angles: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The angles in order, and the gap after each."""
    ordered = np.sort(angles % math.tau)
    return ordered, np.diff(ordered, append=ordered[:1] + math.tau)


def _count(edges: list[_Edge], radius: float, height: float, twist: float) -> int:
    """Of the evenly spaced gaps in the outermost points of one cross-section; 0 where there are none."""
    x, radii, angles = (np.concatenate(values) for values in list(zip(*edges, strict=True))[:3])
    top = radii > radius - 0.03 * height
    counts: Counter[int] = Counter()
    for end in (x[top].min(), x[top].max()):
        ordered, gaps = _gaps((angles - twist * x)[top & (np.abs(x - end) < 0.02 * height + 0.005)])
        if len(gaps) < _FEWEST_TEETH:
            continue
        # A set screw may take a tooth or two away, and leave a wider gap.
        pitches = _gaps(ordered[gaps > 0.8 * np.sort(gaps)[-3]])[1]
        pitch = np.median(pitches)
        even = pitches[np.abs(pitches - pitch) < 0.15 * pitch]
        if even.sum() > 0.75 * math.tau and len(even) >= _FEWEST_TEETH - 1:
            counts[round(math.tau / even.mean())] += 1
    return max((count for count in counts if count >= _FEWEST_TEETH), default=0)
