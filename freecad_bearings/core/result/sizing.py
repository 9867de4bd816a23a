"""What sizing has made, and why."""

from dataclasses import dataclass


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
