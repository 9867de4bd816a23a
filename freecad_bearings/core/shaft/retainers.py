"""What holds a part along the shaft: retaining rings after DIN 471, and KM lock nuts with their MB washers."""

import math
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

from freecad_bearings.core.design.shaft import Notch
from freecad_bearings.core.resources import table

SAFETY = 2.0  # on the static capacities, which have none of their own
NUT_OVERLAP = 1.0  # mm by which a part overhangs its seat, so that the nut clamps it
_EDGE_FACTOR = 1.2  # q of DIN 471, where the metal beyond the groove is three times as long as the groove is deep
_CHAMFER_REACH = 1.7  # a ring's greatest radial chamfer over its least, about as in ISO 582
_SAME = 0.05  # mm


class Ring(NamedTuple):
    diameter: float
    groove_diameter: float
    groove_width: float

    @property
    def name(self) -> str:
        return f"DIN 471 – {self.diameter:g} × {self.thickness:g}"

    @property
    def depth(self) -> float:
        return round((self.diameter - self.groove_diameter) / 2, 6)

    @property
    def thickness(self) -> float:
        return round(self.groove_width - (0.1 if self.groove_width < 2 else 0.15), 6)

    @property
    def length(self) -> float:
        """Of the groove and the full diameter beyond it, with a chamfer."""
        return self.groove_width + max(3 * self.depth, 1.0) + min(1.0, self.diameter / 30)

    def capacity(self, yield_strength: float, chamfer: float | None) -> float:
        """The thrust that it may carry: the groove's wall yields, or a part with that chamfer dishes the ring."""
        wall = math.pi / 4 * (self.diameter**2 - self.groove_diameter**2) * yield_strength / _EDGE_FACTOR
        # The makers' load times the chamfer is at least this many N·mm for each mm³ of the thickness cubed.
        resistance = 1200 if self.diameter < 10 else 2400 if self.diameter < 18 else 3000
        lever = max(1.0, _CHAMFER_REACH * (chamfer or self.diameter / 40))
        return min(wall, resistance * self.thickness**3 / lever) / SAFETY


class Thread(NamedTuple):
    """A metric thread, with a relief groove about as in DIN 76 form B."""

    pitch: float

    @property
    def depth(self) -> float:
        return round(0.6134 * self.pitch, 3)

    @property
    def relief_depth(self) -> float:
        return round(0.7 * self.pitch + 0.1, 2)

    @property
    def relief_width(self) -> float:
        return math.ceil(5 * self.pitch) / 2

    @property
    def relief_radius(self) -> float:
        return round(self.pitch / 2 + 0.01, 1)


class Nut(NamedTuple):
    """The fields are the columns of lock_nuts.csv."""

    designation: str
    thread_mm: float
    pitch_mm: float
    face_diameter_mm: float
    outside_mm: float
    width_mm: float
    slot_width_mm: float
    slot_depth_mm: float
    static_axial_N: float
    mass_kg: float
    washer: str
    washer_outside_mm: float
    washer_thickness_mm: float
    tab_width_mm: float
    tab_to_bore_mm: float

    @property
    def name(self) -> str:
        return f"{self.designation} with {self.washer}"

    @property
    def thread(self) -> Thread:
        return Thread(self.pitch_mm)

    @property
    def length(self) -> float:
        """From the part's face to the thread's end."""
        return self.washer_thickness_mm + self.width_mm + self.pitch_mm

    @property
    def tab_slot(self) -> tuple[float, float]:
        """Its width and depth."""
        return self.tab_width_mm, self.thread_mm - self.tab_to_bore_mm + 0.5

    @property
    def slot_run_out(self) -> float:
        """By how much the slot's round end reaches into the seat, so that the tab can come up to the part."""
        return self.tab_width_mm / 2 - NUT_OVERLAP

    @property
    def capacity(self) -> float:
        return self.static_axial_N / SAFETY


def is_tab_slot(notch: Notch, notches: Iterable[Notch]) -> bool:
    """A keyway along a thread takes a lock washer's tab, and no key."""
    threads = (other for other in notches if other.kind == "thread")
    return notch.kind == "keyway" and any(abs(other.x - notch.x) <= (other.length or 0.0) / 2 + 2 for other in threads)


@cache
def rings() -> tuple[Ring, ...]:
    return tuple(Ring(*map(float, row.values())) for row in table("ring_grooves_din471"))


@cache
def ring_for(diameter: float) -> Ring | None:
    return next((ring for ring in rings() if abs(ring.diameter - diameter) <= _SAME), None)


@cache
def nut_for(diameter: float) -> Nut | None:
    for row in table("lock_nuts"):
        if abs(float(row["thread_mm"]) - diameter) <= _SAME:
            cells = {name: text if name in ("designation", "washer") else float(text) for name, text in row.items()}
            return Nut(**cells)  # type: ignore[arg-type]
    return None
