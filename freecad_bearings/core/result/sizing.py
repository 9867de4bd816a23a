"""What sizing has made, and why."""

from dataclasses import dataclass
from typing import Any

from freecad_bearings.core.wording import Quantity, Wording


@dataclass(frozen=True)
class SizedStep:
    """One section of the shaft. Its notches are among the shaft's."""

    start_mm: float
    end_mm: float
    diameter_mm: float
    purpose: str  # such as "seat of A"
    decided_by: str  # the code of a finding, or: given, shoulder, mounting, standard, least
    reason: str
    chamfer_mm: float
    pitch_mm: float | None  # of its thread
    fixed_at_mm: float | None  # the x by which its diameter can be fixed


@dataclass(frozen=True)
class SmallPart:
    kind: str  # key, ring or nut
    designation: str
    holds: str  # the name of a support or a load
    x_mm: float
    thrust_N: float | None = None
    capacity_N: float | None = None


@dataclass(frozen=True)
class Sizing:
    steps: tuple[SizedStep, ...]
    parts: tuple[SmallPart, ...]

    def packed(self) -> dict[str, Any]:
        """For JSON. Each reason goes as its parts, so that it can still be shown in other units."""
        steps = [vars(step) | {"reason": Wording([step.reason]).parts} for step in self.steps]
        return {"steps": steps, "parts": [vars(part) for part in self.parts]}

    @classmethod
    def unpacked(cls, packed: dict[str, Any]) -> "Sizing":
        steps = (
            step | {"reason": Wording(part if isinstance(part, str) else Quantity(*part) for part in step["reason"])}
            for step in packed["steps"]
        )
        return cls(tuple(SizedStep(**step) for step in steps), tuple(SmallPart(**part) for part in packed["parts"]))
