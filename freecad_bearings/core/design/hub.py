"""A hub on the shaft, as far as the check of its key or its press fit needs it."""

from dataclasses import dataclass

from freecad_bearings.core.design.checking import Fields


@dataclass(frozen=True)
class Hub:
    material: str | None = None
    yield_strength: float | None = None
    outside: float | None = None
    fit: str | None = None
    friction: float | None = None
    keys: int | None = None
    key_yield_strength: float | None = None


def read_hub(fields: Fields) -> Hub:
    return Hub(*(fields.get(key.name) for key in fields.key.keys))
