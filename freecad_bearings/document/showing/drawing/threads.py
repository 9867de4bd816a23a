"""Outside threads, modelled or only declared, and their names."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

import numpy as np
import Part
from FreeCAD import Vector

from freecad_bearings.core.design.shaft import Notch
from freecad_bearings.geometry.recognition import RecognisedShaft, Seat
from freecad_bearings.geometry.recognition.shaft import Profile

_DEPTH = 0.6134  # of the pitch, after ISO 68-1
_PITCHES = (0.25, 0.35, 0.4, 0.45, 0.5, 0.6, 0.7, 0.75, 0.8, 1, 1.25, 1.5, 1.75, 2, 2.5, 3, 3.5, 4, 4.5, 5, 5.5, 6)


@dataclass(frozen=True)
class Thread:
    start: float
    end: float
    diameter: float
    root: float
    pitch: float | None
    left_hand: bool = False

    @property
    def name(self) -> str:
        """Empty where the pitch is not known, or is of no standard."""
        if not self.pitch:
            return ""
        hand, size, per_inch = "-LH" * self.left_hand, Fraction(round(self.diameter / 25.4 * 16), 16), 25.4 / self.pitch
        pitch = min(_PITCHES, key=lambda usual: abs(usual - (self.pitch or 0.0)))
        if abs(pitch - self.pitch) < 0.005 * pitch:
            # A thread is often drawn at the middle of its class, a little under size.
            return f"M{math.ceil(2 * self.diameter - 0.05) / 2:g}×{pitch:g}-6g{hand}"
        if abs(per_inch - round(per_inch)) < 0.1 and abs(25.4 * size - self.diameter) < 0.3:
            return " ".join(str(part) for part in divmod(size, 1) if part) + f"-{round(per_inch)} UN-2A{hand}"
        return ""


def read_threads(solid: Part.Shape, shaft: RecognisedShaft, declared: Sequence[Notch]) -> list[Thread]:
    threads = [_modelled(solid, shaft, profile) for profile in shaft.profiles if profile.kind == "thread"]
    for notch in declared:
        seat = next((seat for seat in shaft.seats if seat.start <= notch.x <= seat.end), None)
        if notch.kind == "thread" and seat:
            threads.append(_declared(notch, seat))
    return threads


def run_outs(shaft: RecognisedShaft, profile: Profile) -> list[float]:
    """The ends of a thread at which its diameter goes on."""
    plain = [
        x for seat in shaft.seats if abs(seat.diameter - profile.tip_diameter) < 0.3 for x in (seat.start, seat.end)
    ]
    return [
        x
        for x in (profile.start, profile.end)
        if profile.kind == "thread" and any(abs(x - end) < 0.02 for end in plain)
    ]


def _declared(notch: Notch, seat: Seat) -> Thread:
    half = (notch.length or math.inf) / 2
    root = seat.nominal - 2 * (notch.depth or 0.04 * seat.nominal)
    start, end = max(notch.x - half, seat.start), min(notch.x + half, seat.end)
    return Thread(start, end, seat.nominal, root, notch.depth and notch.depth / _DEPTH)


def _modelled(solid: Part.Shape, shaft: RecognisedShaft, profile: Profile) -> Thread:
    """The pitch and the hand are from where two lines along the axis, 30° apart, pierce the flanks."""
    depths = (
        notch.depth for notch in shaft.notches if notch.kind == "thread" and profile.start < notch.x < profile.end
    )
    depth = next(depths, None) or 0.04 * profile.tip_diameter
    radius, places = profile.tip_diameter / 2 - depth / 2, []
    for angle in (0.1, 0.1 + math.pi / 6):
        ends = (Vector(x, radius * math.cos(angle), radius * math.sin(angle)) for x in (profile.start, profile.end))
        places.append(np.sort([vertex.X for vertex in solid.section(Part.makeLine(*ends)).Vertexes]))
    first, second = places
    pitch, shift = None, 0.0
    if min(len(first), len(second)) >= 4:
        pitch = float(np.median(first[2:] - first[:-2]))
        shift = float(np.median([second[np.abs(second - x).argmin()] - x for x in first]))
    start, end, vague = profile.start, profile.end, run_outs(shaft, profile)
    if start in vague:
        start = end - max(math.floor(end - start), 1)
    elif end in vague:
        end = start + max(math.floor(end - start), 1)
    return Thread(start, end, profile.tip_diameter, profile.tip_diameter - 2 * depth, pitch, shift < -1e-3)
