"""What turns with a shaft: gears, sprockets, pulleys and hubs."""

import math
import re
from dataclasses import replace
from typing import Any

import numpy as np

from freecad_bearings.geometry.recognition import words
from freecad_bearings.geometry.recognition.axial_view import AxialView, Turned
from freecad_bearings.geometry.recognition.parts import gears
from freecad_bearings.geometry.recognition.parts.model import Gear, Wheel
from freecad_bearings.geometry.recognition.parts.object_properties import STEEL_KG_M3, density_kg_m3, stated_gears
from freecad_bearings.geometry.recognition.parts.teeth import Teeth, teeth_of

# The pitch and the roller's diameter of roller chains, after ISO 606.
_CHAINS = ((6.0, 4.0), (6.35, 3.3), (8.0, 5.0), (9.525, 5.08), (9.525, 6.35), (12.7, 7.75), (12.7, 7.92), (12.7, 8.51),
           (15.875, 10.16), (19.05, 11.91), (19.05, 12.07), (25.4, 15.88), (31.75, 19.05), (38.1, 22.23), (38.1, 25.4),
           (44.45, 25.4), (44.45, 27.94), (50.8, 28.58), (50.8, 29.21))  # fmt: skip
_GEAR_DEPTH = 1.7  # modules; shallower teeth are a spline's or a belt's
_DATUM_DEPTH = 0.2  # of a V groove's depth: how far below the rim the belt's cords run


def wheels_of(view: AxialView) -> list[Wheel]:
    """The gears, sprockets or pulley that a solid on the shaft is. A cluster shares its mass among them."""
    rows = [(teeth, figures) for teeth in teeth_of(view) if (figures := _toothed(teeth, view, is_integral=False))]
    rows = _strands_joined(rows)
    sizes = [(teeth.end - teeth.start) * teeth.root**2 for teeth, _ in rows]
    wheels = [_wheel(view, figures, size / sum(sizes)) for (_, figures), size in zip(rows, sizes, strict=True)]
    if not wheels and view.is_round and (figures := _smooth(view)):
        return [_wheel(view, figures)]
    return wheels


def _strands_joined(rows: list[tuple[Teeth, dict[str, Any]]]) -> list[tuple[Teeth, dict[str, Any]]]:
    """The rows of a duplex or triplex sprocket take one chain. Its strands lie about 1.1 pitches apart."""
    joined = rows[:1]
    for teeth, figures in rows[1:]:
        last, before = joined[-1]
        is_alike = figures["kind"] == before["kind"] == "sprocket" and teeth.count == last.count
        if is_alike and teeth.end - last.end < 1.3 * math.tau * teeth.root / teeth.count + 1:
            place = {"x": (last.start + teeth.end) / 2, "width": teeth.end - last.start}
            joined[-1] = replace(last, end=teeth.end), before | place
        else:
            joined.append((teeth, figures))
    return joined


def is_wheel(view: AxialView) -> bool:
    """As `wheels_of`, but with nothing weighed."""
    return view.is_centred and (
        any(_toothed(teeth, view, is_integral=False) for teeth in teeth_of(view))
        or (view.is_round and _smooth(view) is not None)
    )


def hub_of(view: AxialView) -> Wheel:
    return _wheel(view, {"kind": "hub"})


def integral_wheels(view: AxialView) -> list[Wheel]:
    """Those cut into the shaft itself. The beam holds the root cylinder, and the teeth fill half the rest."""
    wheels = []
    for teeth in teeth_of(view):
        if not teeth.is_internal and (figures := _toothed(teeth, view, is_integral=True)):
            volume = math.pi * (teeth.tip**2 - teeth.root**2) * (teeth.end - teeth.start) / 2
            wheels.append(_built(view, figures, 0.0 if teeth.cone else volume))
    return wheels


def _wheel(view: AxialView, figures: dict[str, Any], share: float = 1.0) -> Wheel:
    start, end = view.bore
    return _built(view, {"hub_length": end - start, **figures}, share * view.item.survey.volume)


def _built(view: AxialView, figures: dict[str, Any], volume: float) -> Wheel:
    density = density_kg_m3(view.source)
    values = {"label": view.source.label, "x": view.middle, "width": view.width, "outside": 2 * view.outer, **figures}
    values["assumed"] = (*values.get("assumed", ()), *(["mass_kg"] if density is None else []))
    build = Gear if figures["kind"] == "gear" else Wheel
    return build(**values, sources=(view.source,), mass_kg=volume * 1e-9 * (density or STEEL_KG_M3))


def _is_called(view: AxialView, word: re.Pattern[str]) -> bool:
    return bool(word.search(view.source.label))


def _toothed(teeth: Teeth, view: AxialView, is_integral: bool) -> dict[str, Any] | None:
    place = {"x": (teeth.start + teeth.end) / 2, "width": teeth.end - teeth.start}
    if teeth.is_thread:
        is_gear = gears.is_worm(teeth) or (_is_called(view, words.WORM) and teeth.height > 0.15 * teeth.tip)
    elif teeth.cone:
        is_gear = teeth.count >= 8
    else:
        depth = gears.depth_in_modules(teeth)
        sizes = place | {"teeth": teeth.count, "outside": 2 * teeth.tip}
        is_straight = not teeth.twist and not teeth.is_internal
        if is_straight and (diameter := _chain_diameter(teeth, view)):
            return sizes | {"kind": "sprocket", "pitch_diameter": diameter}
        is_stubby = depth > 1.2 and (gears.has_standard_module(teeth) or _is_called(view, words.GEAR))
        is_gear = _GEAR_DEPTH < depth < (5 if teeth.count >= 20 else 3.3) or (
            depth <= _GEAR_DEPTH and is_stubby and is_straight and not is_integral
        )
        is_belt = not is_integral and not is_gear and 0.6 < depth <= _GEAR_DEPTH and teeth.count >= 10
        if is_straight and (is_belt or (_is_called(view, words.PULLEY) and depth <= _GEAR_DEPTH)):
            # The cords of a toothed belt run about a tenth of its pitch outside the tips.
            diameter = 2 * teeth.tip * (1 + 0.1 * math.tau / teeth.count)
            return sizes | {"kind": "pulley", "pitch_diameter": diameter, "assumed": ("pitch_diameter_mm",)}
    return place | {"kind": "gear"} | gears.gear_figures(teeth, stated_gears(view.source)) if is_gear else None


def _chain_diameter(teeth: Teeth, view: AxialView) -> float | None:
    """The pitch diameter, if the gaps are the beds of a chain's rollers."""
    half_angle, is_named = math.sin(math.pi / teeth.count), _is_called(view, words.SPROCKET)
    pitch = 2 * teeth.tip * half_angle
    if teeth.row_width > pitch and not is_named:
        return None
    misses = {p / half_angle: abs(p / half_angle - roller - 2 * teeth.root) / p for p, roller in _CHAINS}
    diameter = min(misses, key=misses.__getitem__)
    is_standard = misses[diameter] < 0.025 and diameter < 2 * teeth.tip
    is_gear = gears.has_standard_module(teeth) and gears.depth_in_modules(teeth) > 2.1
    if is_standard and (is_named or not is_gear):
        return diameter
    _, across, radii, cosines = view.off_axis_holes()
    beds = (cosines > 0.999) & (radii > 0.2 * pitch) & (np.abs(np.abs(across) - radii - teeth.root) < 0.02 * pitch)
    if beds.sum() >= teeth.count and (is_named or np.abs(across[beds]).mean() < teeth.tip - 0.16 * pitch):
        return 2 * float(np.abs(across[beds]).mean())
    return teeth.tip + teeth.root if is_named else None


def _smooth(view: AxialView) -> dict[str, Any] | None:
    """A pulley, or a gear that is drawn without its teeth."""
    rim = [face for face in view.whole(outward=True) if max(face.radii) > 0.85 * view.outer]
    start, end = min(face.start for face in rim), max(face.end for face in rim)
    place = {"x": (start + end) / 2, "width": end - start}
    if figures := gears.toothless_figures(2 * view.outer, stated_gears(view.source)):
        return place | {"kind": "gear"} | figures
    if (diameter := _belt_diameter(rim, view.outer)) or _is_called(view, words.PULLEY):
        running = diameter or 2 * max(max(rim, key=lambda face: face.length).radii)
        return place | {"kind": "pulley", "pitch_diameter": running, "assumed": ("pitch_diameter_mm",)}
    for kind, word in (("sprocket", words.SPROCKET), ("gear", words.GEAR)):
        if _is_called(view, word) and not any(_is_called(view, other) for other in (words.CASING, words.SPACER)):
            return place | {"kind": kind, "pitch_diameter": 2 * view.outer, "assumed": ("pitch_diameter_mm",)}
    return None


def _belt_diameter(rim: list[Turned], outer: float) -> float | None:
    """Where a belt runs in a V or a round groove, or between flanges."""
    flanks = [face for face in rim if 1.5 * face.length < abs(face.radii[2] - face.radii[0]) < 6 * face.length]
    for left in (face for face in flanks if face.radii[0] > face.radii[2]):
        depth = left.radii[0] - left.radii[2]
        if depth > 1.5 and any(f.radii[2] > f.radii[0] and -0.01 < f.start - left.end < 2 * depth for f in flanks):
            return 2 * (left.radii[0] - _DATUM_DEPTH * depth)
    for face in rim:
        sides = (
            [f for f in rim if f.end <= face.start + 0.01 and max(f.radii) > face.radii[1] + 1],
            [f for f in rim if f.start >= face.end - 0.01 and max(f.radii) > face.radii[1] + 1],
        )
        if face.length > 0.7 * (max(f.end for f in rim) - min(f.start for f in rim)) and all(sides):
            return 2 * face.radii[1]
        depth = min(face.radii[0], face.radii[2]) - face.radii[1]
        if face.is_curved and depth > max(1.0, 0.2 * face.length):
            return min(2 * face.radii[1] + face.length, 2 * outer)
    return None
