"""What passes power on, where it stands in the machine. Angles are in rad."""

import math
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from freecad_bearings.core.design.model import Vector

COUPLING = "coupling"
STRANDED = ("pulley", "sprocket")


class Frame(NamedTuple):
    """A shaft's own origin and directions, in the machine's coordinates."""

    origin: Vector
    x: Vector
    y: Vector
    z: Vector

    def angle_of(self, direction: np.ndarray) -> float:
        """From +y towards +z, as a design gives a mesh or a pull."""
        return math.atan2(direction @ self.z, direction @ self.y)


@dataclass(frozen=True, eq=False)
class Wheel:
    """A gear, pulley, sprocket or coupling. A gear with several mates is one of these for each mate."""

    name: str
    shaft: str
    frame: Frame = field(repr=False)
    x: float
    kind: str  # a kind of gear, or pulley, sprocket or coupling
    diameter: float = 0.0  # of the pitch circle
    teeth: int | None = None
    width: float = 0.0  # 0 where it is not known
    module: float | None = None
    outside: float = 0.0  # over the tips; 0 where it is not known
    pressure_angle: float = math.radians(20)
    helix_angle: float = 0.0
    lead_angle: float = 0.0
    friction: float = 0.05
    is_internal: bool = False
    is_idle: bool = False  # it passes on nothing, as a gear that is not shifted in
    share: float | None = None  # of the input power, where some leaves the machine here

    @property
    def axis(self) -> np.ndarray:
        return np.array(self.frame.x)

    @property
    def centre(self) -> np.ndarray:
        return np.array(self.frame.origin) + self.x * self.axis

    @property
    def is_gear(self) -> bool:
        return self.kind not in (COUPLING, *STRANDED)


class Joint(NamedTuple):
    """Two gears in mesh, or two wheels under one belt or chain."""

    first: Wheel
    second: Wheel
    by_hand: bool = False  # the user vouches for it, however the two are drawn
