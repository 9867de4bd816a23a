"""How a bearing runs: its heat balance and its grease. Both are rough estimates."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Heat:
    """In the duty step where the bearing's own friction warms it most."""

    step: int
    given_C: float | None
    balance_C: float  # ambient + loss/cooling
    ambient_C: float
    loss_W: float  # at that temperature
    cooling_W_K: float
    seat_area_mm2: float


@dataclass(frozen=True)
class Grease:
    """The terms are those of the step that ages the grease most; `life_h` is over the whole duty cycle."""

    closed: bool  # then `life_h` is the grease's L10; otherwise it is the relubrication interval
    life_h: float | None  # None where the load is too heavy for the method
    longest_h: float  # more than this is never stated
    quantity_g: float | None
    step: int
    speed_factor: float  # n·dm
    speed_factor_limit: float | None
    bearing_factor: float  # SKF's bf
    load_ratio: float  # C/P
    temperature_C: float
    terms: dict[str, float]  # their product is the life in that step
