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
    if wish.own:
        yield wish.own
    for distance in (wish.nearest + further for further in (0, 20, 45, 80, 120)):
        for eighth in (0, 1, -1, 2, -2, 3, -3, 4):
            across, up = math.cos(wish.angle + eighth * math.pi / 4), math.sin(wish.angle + eighth * math.pi / 4)
            edge = max(abs(across), abs(up))
            x = wish.x + distance * across + wish.width / 2 * across / edge
            y = wish.y + distance * up + wish.height / 2 * up / edge
            yield Box(x - wish.width / 2, y - wish.height / 2, wish.width, wish.height)
