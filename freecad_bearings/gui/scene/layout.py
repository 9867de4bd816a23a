"""Places captions on the screen so that none covers another."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

_GAP = 3.0  # pixels


class Box(NamedTuple):
    left: float
    bottom: float
    width: float
    height: float

    @classmethod
    def between(cls, one: Sequence[float], other: Sequence[float]) -> "Box":
        return cls(min(one[0], other[0]), min(one[1], other[1]), abs(one[0] - other[0]), abs(one[1] - other[1]))

    def meets(self, other: "Box") -> bool:
        return (
            self.left < other.left + other.width + _GAP
            and other.left < self.left + self.width + _GAP
            and self.bottom < other.bottom + other.height + _GAP
            and other.bottom < self.bottom + self.height + _GAP
        )

    def nearest_to(self, x: float, y: float) -> tuple[float, float]:
        return min(max(x, self.left), self.left + self.width), min(max(y, self.bottom), self.bottom + self.height)

    def is_within(self, size: Sequence[float]) -> bool:
        return 0 <= self.left <= size[0] - self.width and 0 <= self.bottom <= size[1] - self.height


class Wish(NamedTuple):
    """A caption wants to stand beside its point, on the side that `angle` points to."""

    x: float
    y: float
    angle: float
    width: float
    height: float
    own: Box | None = None  # where the user has put it
    nearest: float = 4.0


def place(wish: Wish, screen: Sequence[float], taken: Sequence[Box]) -> Box | None:
    """None where there is no room near its point."""
    return next((box for box in _places(wish) if box.is_within(screen) and not any(map(box.meets, taken))), None)


def _places(wish: Wish) -> Iterator[Box]:
    """The nearest first, and of those the ones on the side that was wished for."""
    if wish.own:
        yield wish.own
    places = []
    for distance in (wish.nearest + further for further in (0, 18, 36, 60, 90, 130)):
        for turn in range(-7, 9):
            across, up = math.cos(wish.angle + turn * math.pi / 8), math.sin(wish.angle + turn * math.pi / 8)
            edge = max(abs(across), abs(up))
            x, y = distance * across + wish.width / 2 * across / edge, distance * up + wish.height / 2 * up / edge
            box = Box(wish.x + x - wish.width / 2, wish.y + y - wish.height / 2, wish.width, wish.height)
            places.append((distance + math.hypot(x, y) / 2 + 8 * abs(turn), box))
    yield from (box for _, box in sorted(places))
