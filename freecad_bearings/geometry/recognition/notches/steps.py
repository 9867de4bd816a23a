"""The beam's steps, as the level from which depths are measured."""

from bisect import bisect_right
from functools import lru_cache

from freecad_bearings.geometry.recognition.outline import Piece
from freecad_bearings.geometry.recognition.shaft import Seat

SHALLOWEST = 0.02  # mm; anything less is a flaw of the model


def level(step: Piece, x: float) -> float:
    """The section's radius, which for a seat is the size that was meant."""
    return _nominal(round(2 * step.low, 4)) / 2 if step.form == "cylinder" else step.radius_at(x)


@lru_cache(256)
def _nominal(diameter: float) -> float:
    return Seat(0, 0, diameter).nominal


class Steps:
    def __init__(self, steps: list[Piece]) -> None:
        self.all = steps
        self._starts = [step.start for step in steps]

    def index_at(self, x: float) -> int:
        return max(bisect_right(self._starts, x) - 1, 0)

    def at(self, x: float) -> Piece:
        return self.all[self.index_at(x)]

    def under(self, start: float, end: float) -> list[Piece]:
        """Those that this stretch lies on, and does not merely touch."""
        margin = min(2 * SHALLOWEST, (end - start) / 2)
        return self.all[self.index_at(start + margin) : self.index_at(end - margin) + 1]
