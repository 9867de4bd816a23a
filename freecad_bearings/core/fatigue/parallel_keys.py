"""Parallel keys: their sizes after DIN 6885-1, and the pressure on their flanks after DIN 6892, method C."""

import math
from typing import NamedTuple

from freecad_bearings.core.result.fatigue import KeyRating, Site

ALLOWED_SHARE = 0.9  # of the yield strength
LONGEST_BEARING = 1.3  # of the diameter: the shaft twists, so more length carries nothing
TWO_KEYS = 1.5
KEY_STEEL = 430.0  # MPa, the yield strength of C45+C


class KeySize(NamedTuple):
    up_to: float  # the shaft's diameter
    width: float
    height: float
    depth: float  # of the shaft's keyway


_SIZES = tuple(
    KeySize(*row)
    for row in (
        (8, 2, 2, 1.2),
        (10, 3, 3, 1.8),
        (12, 4, 4, 2.5),
        (17, 5, 5, 3),
        (22, 6, 6, 3.5),
        (30, 8, 7, 4),
        (38, 10, 8, 5),
        (44, 12, 8, 5),
        (50, 14, 9, 5.5),
        (58, 16, 10, 6),
        (65, 18, 11, 7),
        (75, 20, 12, 7.5),
        (85, 22, 14, 9),
        (95, 25, 14, 9),
        (110, 28, 16, 10),
        (130, 32, 18, 11),
        (150, 36, 20, 12),
        (170, 40, 22, 13),
        (200, 45, 25, 15),
        (230, 50, 28, 17),
        (260, 56, 32, 20),
        (290, 63, 32, 20),
        (330, 70, 36, 22),
        (380, 80, 40, 25),
        (440, 90, 45, 28),
        (500, 100, 50, 31),
    )
)
LENGTHS = (
    *(6, 8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40, 45, 50, 56),
    *(63, 70, 80, 90, 100, 110, 125, 140, 160, 180, 200, 220, 250, 280, 320, 360, 400),
)


class Strength(NamedTuple):
    part: str
    yield_strength: float
    guessed: bool


def standard_key(diameter: float) -> KeySize:
    """Beyond the standard's range, the nearest size is scaled."""
    size = next((size for size in _SIZES if diameter <= size.up_to + 1e-6), _SIZES[-1])
    scale = min(diameter / 6, 1.0) * max(diameter / _SIZES[-1].up_to, 1.0)
    return size if scale == 1 else KeySize(diameter, scale * size.width, scale * size.height, scale * size.depth)


def _height_and_flank(site: Site) -> tuple[float, float]:
    """The key is the standard one of the keyway's width. The lower of its two flanks counts."""
    assert site.width and site.depth
    width, usual = site.width, standard_key(site.diameter)
    size = usual if usual.width == width else min(_SIZES, key=lambda size: abs(size.width - width))
    # A keyway too deep for that key is meant for a taller one.
    height = max(size.height, site.depth + (size.height - size.depth) / 2)
    return height, min(height - site.depth, site.depth)


def _length_to_bear(straight: float, site: Site) -> float | None:
    """The shortest standard key with so much straight length. None where not all of that would bear."""
    assert site.width
    if straight > LONGEST_BEARING * site.diameter:
        return None
    least = straight + site.width
    return float(next((length for length in LENGTHS if length >= least), math.ceil(least)))


def rate_key(
    site: Site, hub: tuple[float, float] | None, torque: float, strengths: list[Strength], room: float
) -> tuple[float, KeyRating]:
    """The flank pressure under `torque`, and what it is held to. `hub` is from where to where the hub reaches."""
    assert site.width
    height, flank = _height_and_flank(site)
    start, end = site.start + site.width / 2, site.end - site.width / 2
    straight = min(end, hub[1]) - max(start, hub[0]) if hub else end - start
    bearing = min(max(straight, 0.01 * site.width), LONGEST_BEARING * site.diameter)
    per_length = 2 * torque / (site.diameter * flank * (TWO_KEYS if site.number > 1 else 1))
    weakest = min(strengths, key=lambda strength: strength.yield_strength)
    allowed = ALLOWED_SHARE * weakest.yield_strength
    given = ALLOWED_SHARE * min(strength.yield_strength for strength in strengths if not strength.guessed)
    pressure = per_length / bearing
    return pressure, KeyRating(
        site.width,
        height,
        flank,
        site.end - site.start,
        bearing,
        min(site.number, 2),
        weakest.part,
        weakest.yield_strength,
        allowed,
        given / pressure if pressure else math.inf,
        _length_to_bear(per_length / allowed, site),
        _length_to_bear(per_length / allowed / TWO_KEYS, site) if site.number == 1 else None,
        bool({"notch", "length"} & set(site.assumed)),
        room,
    )
