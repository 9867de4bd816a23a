"""Leaders and the signs at their ends, after ISO 1101 and ISO 1302. Each finds the nearest free place."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np

from freecad_bearings.document.showing.drawing.figure import (
    CAPITAL,
    CLASH,
    FINE,
    LARGE,
    NORMAL,
    SMALL,
    THICK,
    Box,
    Figure,
    Point,
    Stroke,
    Text,
    width_of,
)

_CELL = 6.0  # the height of a tolerance frame
_LINE = 1.35  # of the type's size
_RISES = (5, 8, 11, 15, 19, 24, 29, 35, 42, 50, 59, 69, 80)
_HATCH_PITCH = 2.2  # along x


class Place(NamedTuple):
    """Where a sign might go."""

    box: Box
    leader: Sequence[Point]  # from what it points at
    extra_cost: float = 0.0

    @property
    def least_cost(self) -> float:
        return self.extra_cost + sum(math.dist(*pair) for pair in pairwise(self.leader))


def best_place(figure: Figure, places: Iterable[Place]) -> Place:
    """They come in the order of their rise. The one that is chosen is taken from then on."""
    least, best = math.inf, None
    for place in places:
        if abs(place.leader[-1][1] - place.leader[0][1]) > least + 3:
            break
        own = place.least_cost
        if own < least and (cost := own + figure.cost(place.box, place.leader)) < least:
            least, best = cost, place
    assert best
    figure.clashes += least >= CLASH
    figure.labels.append(best.box)
    figure.keep_clear(best.leader)
    return best


def arrow(tail: Point, tip: Point, length: float = 2.8) -> Stroke:
    """Its head."""
    along, end = complex(*tail) - complex(*tip), complex(*tip)
    barbs = [end + along / abs(along) * length * complex(1, side / 6) for side in (1, -1)]
    return Stroke([tip, *((barb.real, barb.imag) for barb in barbs)], FINE, filled=True)


def circle(centre: Point, radius: float) -> Stroke:
    turns = [math.tau * n / 48 for n in range(49)]
    return Stroke([(centre[0] + radius * math.cos(turn), centre[1] + radius * math.sin(turn)) for turn in turns])


def outline_of(box: Box) -> Stroke:
    return Stroke([*box.corners, box.corners[0]])


def centred(words: str, box: Box, size: float = NORMAL) -> Text:
    return Text(box.centre[0] - width_of(words, size) / 2, box.centre[1] - CAPITAL * size / 2, words, size)


def hatching(outlines: Iterable[Sequence[Point]], slope: int = 1) -> Iterator[Stroke]:
    """At 45°, inside closed outlines of which the inner ones are holes. Along each line x − slope·y is constant."""
    loops = [np.array([(x - slope * y, y) for x, y in outline]) for outline in outlines]
    tails, heads = np.concatenate(loops), np.concatenate([np.roll(loop, 1, axis=0) for loop in loops])
    low, high = tails[:, 0].min(), tails[:, 0].max()
    pitch = min(_HATCH_PITCH, max((high - low) / 6, 0.7))
    for level in np.arange(low + 0.47 * pitch, high, pitch):
        cut = (tails[:, 0] < level) != (heads[:, 0] < level)
        a, b = tails[cut], heads[cut]
        heights = np.sort(a[:, 1] + (b[:, 1] - a[:, 1]) * (level - a[:, 0]) / (b[:, 0] - a[:, 0]))
        for ends in heights.reshape(-1, 2):
            yield Stroke([(level + slope * y, y) for y in ends], FINE)


def _slanting(targets: Sequence[Point], width: float, height: float, lean: int) -> Iterator[Place]:
    """Away from the axis. `lean` is the side from which the target can be seen, or 0."""
    for rise, (x, y), slope, side in product(_RISES, targets, (0.2, 0.4, 0.7, 1.1, 1.8), (1, -1)):
        knee = (x + side * slope * rise, y + math.copysign(rise, y))
        for way in (side, -side) if y >= 0 else (side,):
            box = Box.around((knee, (knee[0] + way * width, knee[1] + height)))
            awkward = 5 * abs(slope - 0.8) + 20 * (side == -lean) + 8 * (way != side)
            yield Place(box, [(x, y), knee], awkward)


def add_note(
    figure: Figure, targets: Sequence[Point], lines: Sequence[str], lean: int = 0, size: float = NORMAL
) -> Point:
    """Words on a shelf, with an arrow to one of the targets, which it returns."""
    width = max(width_of(words, size) for words in lines) + 1.5
    box, leader, _ = best_place(figure, _slanting(targets, width, _LINE * size * len(lines), lean))
    shelf_end = (box.left + box.right - leader[1][0], box.bottom)
    figure.strokes += [Stroke([*leader, shelf_end]), arrow(leader[1], leader[0])]
    figure.texts += [
        Text(box.left + 0.75, box.bottom + 1.1 + _LINE * size * row, words, size)
        for row, words in enumerate(lines[::-1])
    ][::-1]
    return leader[0]


def add_balloon(figure: Figure, targets: Sequence[Point], number: int) -> None:
    radius = 3.6

    def places() -> Iterator[Place]:
        for rise, (x, y), slope in product(_RISES, targets, (0.3, -0.3, 0.8, -0.8)):
            centre = (x + slope * (rise + radius), y + math.copysign(rise + radius, y))
            share = 1 - radius / math.dist(centre, (x, y))
            rim = (x + (centre[0] - x) * share, y + (centre[1] - y) * share)
            yield Place(Box.around([centre]).grown(radius), [(x, y), rim])

    box, leader, _ = best_place(figure, places())
    figure.strokes += [Stroke(leader), circle(box.centre, radius), circle(leader[0], 0.4)._replace(filled=True)]
    figure.texts.append(centred(str(number), box))


def add_datum(figure: Figure, foot: Point, letter: str) -> None:
    """Under the outline, in line with a diameter's dimension: so it is that diameter's axis."""
    x, y = foot
    boxes = (
        Box(x - _CELL / 2 + shift, y - drop - _CELL, x + _CELL / 2 + shift, y - drop)
        for drop in _RISES
        for shift in (0, 2, -2)
    )
    places = (Place(box, [(x, y - 2.5), (x, box.top)], 3 * abs(box.centre[0] - x)) for box in boxes)
    box, leader, _ = best_place(figure, places)
    triangle = [(x - 1.5, y), (x + 1.5, y), leader[0]]
    figure.labels.append(Box.around(triangle))
    figure.strokes += [Stroke(triangle, filled=True), Stroke(leader), outline_of(box)]
    figure.texts.append(centred(letter, box))


class Tolerance(NamedTuple):
    """What a frame holds, and the roughness that stands on it."""

    sign: str  # "run-out", "total run-out" or "roundness"
    value: str
    datum: str
    roughness: str = ""


def add_frame(figure: Figure, targets: Sequence[Point], tolerance: Tolerance, facing: int = 0) -> None:
    """At a cylinder; or at the extension of a shoulder that faces to the left (−1) or right."""
    cells = [_CELL + 1, *(width_of(words, SMALL) + 2.5 for words in tolerance[1:3] if words)]
    width = max(sum(cells), roughness_width(tolerance.roughness) + 1 if tolerance.roughness else 0)
    height = _CELL + 8.5 * bool(tolerance.roughness)

    def places() -> Iterator[Place]:
        for rise, (x, y), reach, side in product(_RISES, targets, (0, 4.5, 9, 16, 26), (1, -1)):
            level = y + math.copysign(rise + 1, y)
            if reach:
                box = Box.around([(x + side * reach, level - 3), (x + side * (reach + width), level - 3 + height)])
                yield Place(box, [(x, y), (x, level), (x + side * reach, level)], 12 * (side == -facing))
            elif not facing and y > 0:
                left = x - 3 if side > 0 else x + 3 - sum(cells)
                yield Place(Box(left, level, left + width, level + height), [(x, y), (x, level)])

    box, leader, _ = best_place(figure, places())
    left = box.left if leader[-1][0] < box.right - 1e-6 else box.right - sum(cells)
    figure.strokes += [Stroke(leader), arrow(leader[2], leader[1]) if facing else arrow(leader[1], leader[0])]
    if facing:
        x, y = leader[1]
        figure.strokes.append(Stroke([(x, y), (x, y + math.copysign(1.5, y))]))
    for number, (size, words) in enumerate(zip(cells, ("", *tolerance[1:3]), strict=False)):
        cell = Box(left, box.bottom, left + size, box.bottom + _CELL)
        figure.strokes += [outline_of(cell), *([] if number else _sign(tolerance.sign, cell.centre))]
        figure.texts += [centred(words, cell, SMALL)] if number else []
        left += size
    if tolerance.roughness:
        add_roughness(figure, (box.left + 3, box.bottom + _CELL), tolerance.roughness)


def _sign(name: str, centre: Point) -> list[Stroke]:
    x, y = centre
    if name == "roundness":
        return [circle(centre, 1.9)]
    shifts = (-1.1, 1.1) if name == "total run-out" else (0.0,)
    shafts = [((x + shift - 1.3, y - 2), (x + shift + 1.3, y + 2)) for shift in shifts]
    return [Stroke([shafts[0][0], shafts[-1][0]]), *map(Stroke, shafts), *(arrow(a, b, 2.2) for a, b in shafts)]


def roughness_width(words: str) -> float:
    return 7.5 + width_of(words, SMALL)


def add_roughness(figure: Figure, tip: Point, words: str) -> None:
    """Of a machined surface. With no words, the bare sign that stands for all others on the page."""
    x, y = tip
    short, long = (x - 2.2, y + 3.8), (x + 4.6, y + 8)
    figure.strokes.append(Stroke([short, tip, long]))
    if words:
        figure.strokes += [
            Stroke([short, (x + 2.2, y + 3.8)]),
            Stroke([long, (x - 2.2 + roughness_width(words), y + 8)]),
        ]
        figure.texts.append(Text(x + 4.8, y + 4.7, words, SMALL))


def add_cutting_plane(figure: Figure, x: float, radius: float, letter: str) -> None:
    """It is seen towards +x."""
    for side in (1, -1):
        near, middle, far = (side * (radius + height) for height in (1.5, 4.5, 6))
        label = Text(x + 1.2, side * (radius + 8) - CAPITAL * LARGE / 2, letter, LARGE)
        pointer = [(x, middle), (x + 5.5, middle)]
        figure.strokes += [Stroke([(x, near), (x, far)], THICK), Stroke(pointer), arrow(pointer[0], pointer[1])]
        figure.texts.append(label)
        figure.labels.append(Box.around([(x - 0.4, near), pointer[1], *label.box.corners]))
