"""Which of a bearing's lives must reach the requirement."""

from typing import NamedTuple

from freecad_bearings.core.design.model import Operation
from freecad_bearings.core.rating.life import a1_1977, a1_2007
from freecad_bearings.core.result.support import Lives

_REFINED = ("L10r", "Lnmr")


class JudgedLife(NamedTuple):
    name: str
    hours: float
    basis: str  # the field of Lives that it comes from
    at_90_h: float  # without its reliability factor

    @property
    def by_catalogue(self) -> bool:
        return self.basis not in _REFINED


def judged_lives(lives: Lives, operation: Operation, method: str | None = None) -> list[JudgedLife]:
    """The catalogue method must pass by itself, and the most refined life too; or else the one that `method` names."""
    known = {name: hours for name, hours in vars(lives).items() if hours is not None}
    if method in known:
        bases = [method]
    else:
        modified = [name for name in ("Lnm", "Lna") if name in known]
        refined = [name for name in ("Lnmr", "L10r") if name in known]
        bases = ["L10", *(modified if operation.a23 else modified[:1]), *refined[:1]] if known else []

    percent = operation.reliability_percent
    a1 = {"Lna": a1_1977(percent), "Lnm": a1_2007(percent), "Lnmr": a1_2007(percent)}
    judged = [JudgedLife(basis, known[basis], basis, known[basis] / a1.get(basis, 1.0)) for basis in bases]
    if percent > 90 and not a1.keys() & bases:  # no life that is judged has the reliability in it yet
        judged += [life._replace(name=f"a1·{life.name}", hours=a1_2007(percent) * life.hours) for life in judged]
    return judged
