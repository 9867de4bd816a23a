"""Which spur and helical gears run together. Pitch circles decide, so drawn teeth may overlap or not."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, product
from typing import NamedTuple

import FreeCAD as App
import numpy as np

from freecad_bearings.geometry.recognition.assembly.model import AssembledShaft, GearMesh, MeshSide
from freecad_bearings.geometry.recognition.axial_view import AxialView, Axis, Crowd
from freecad_bearings.geometry.recognition.parts.model import Gear
from freecad_bearings.geometry.recognition.parts.wheels import wheels_of
from freecad_bearings.geometry.recognition.shaft import mm
from freecad_bearings.geometry.recognition.survey import UNREADABLE, Item

_PARALLEL = 1e-4  # 1 − cos; 0.8°
_HELIX_MISS = 1.5  # degrees
_FEWEST_CORNERS = 48  # of a gear


class _Pair(NamedTuple):
    places: tuple[tuple[int, int], tuple[int, int]]  # of each gear: which shaft, which of its parts
    offset: np.ndarray
    doubts: tuple[str, ...]


def meshed(shafts: list[AssembledShaft]) -> tuple[tuple[AssembledShaft, ...], tuple[GearMesh, ...]]:
    """The shafts, whose gears now name their mates' shafts, and the meshes."""
    pairs = list(_pairs(shafts))
    mates: dict[tuple[int, int], list[str]] = {}
    for pair in pairs:
        for own, other in (pair.places, pair.places[::-1]):
            mates.setdefault(own, []).append(shafts[other[0]].label)
    gears = {
        place: replace(gear, meshes_with=tuple(dict.fromkeys(mates[place])))
        for index in range(len(shafts))
        for place, gear in _gears(shafts, index)
        if place in mates
    }
    named = tuple(
        replace(shaft, parts=tuple(gears.get((index, number), part) for number, part in enumerate(shaft.parts)))
        for index, shaft in enumerate(shafts)
    )
    meshes = []
    for pair in pairs:
        first, second = (MeshSide(named[place[0]], gears[place]) for place in pair.places)
        distance = float(np.linalg.norm(pair.offset))
        meshes.append(GearMesh(first, second, App.Vector(*pair.offset / distance), distance, pair.doubts))
    return named, tuple(meshes)


def with_stray_mates(shafts: list[AssembledShaft], crowd: Crowd) -> list[AssembledShaft]:
    """Notes each mesh with a gear that is on none of the shafts, such as a planetary stage's ring."""
    known = {source for shaft in shafts for source in shaft.sources}
    known |= {source for shaft in shafts for part in shaft.parts if part.kind != "housing" for source in part.sources}
    strays = [item for item in crowd.items if item.source not in known and item.source.visible]
    strays = [item for item in strays if len(item.survey.corners) >= _FEWEST_CORNERS]
    noted = []
    for index, shaft in enumerate(shafts):
        axis = Axis.of(shaft.shaft.placement)
        notes = [
            f"{gear.label} meshes with {item.source.label}, which is on no shaft, so that force on {shaft.label} is "
            "missing."
            for _, gear in _gears(shafts, index)
            for item in strays
            if _meshes_with_solid(gear, axis, item)
        ]
        noted.append(replace(shaft, notes=(*shaft.notes, *notes)))
    return noted


def _meshes_with_solid(gear: Gear, axis: Axis, item: Item) -> bool:
    if np.linalg.norm(item.centre - axis.at(gear.x)) > item.survey.reach + (gear.outside + gear.width) / 2:
        return False
    middle = _point_on_axis(item, axis.direction)
    x, across = axis.polar(middle)
    if abs(across) < 0.5:
        return False
    try:
        view = AxialView(item, Axis(middle - x * axis.direction, axis.direction))
        if view.overlap(gear.x - gear.width / 2, gear.x + gear.width / 2) <= 0:
            return False
        mates = [wheel for wheel in wheels_of(view) if isinstance(wheel, Gear) and wheel.gear_kind == "cylindrical"]
    except UNREADABLE:
        return False
    return any(abs(m.x - gear.x) < (m.width + gear.width) / 2 and _engages(gear, m, float(abs(across))) for m in mates)


def _point_on_axis(item: Item, direction: np.ndarray) -> np.ndarray:
    """Of a wheel that turns about this direction. Seams and keyways pull the mean of its corners a little aside."""
    rounds, mean = item.survey.rounds, Axis(item.survey.corners.mean(axis=0), direction @ item.rotation)
    near = rounds.about(*mean, miss=0.05 * item.survey.reach)
    return item.to_global(rounds.origins[(near * rounds.shares).argmax()] if near.any() else mean.origin)


def _gears(shafts: list[AssembledShaft], index: int) -> list[tuple[tuple[int, int], Gear]]:
    parts = enumerate(shafts[index].parts)
    return [((index, n), part) for n, part in parts if isinstance(part, Gear) and part.gear_kind == "cylindrical"]


def _pairs(shafts: list[AssembledShaft]) -> Iterator[_Pair]:
    geared = [(Axis.of(s.shaft.placement), gears) for i, s in enumerate(shafts) if (gears := _gears(shafts, i))]
    for (axis, gears), (other_axis, others) in combinations(geared, 2):
        if 1 - abs(axis.direction @ other_axis.direction) > _PARALLEL:
            continue
        for (place, gear), (other_place, other) in product(gears, others):
            between = other_axis.at(other.x) - axis.at(gear.x)
            along = float(between @ axis.direction)
            offset, narrower = between - along * axis.direction, min(gear.width, other.width)
            shared = min((gear.width + other.width) / 2 - abs(along), narrower)
            distance = float(np.linalg.norm(offset))
            if shared > 0.1 * narrower and _engages(gear, other, distance):
                yield _Pair((place, other_place), offset, tuple(_doubts(gear, other, distance, shared / narrower)))


def _depth(gear: Gear, other: Gear, distance: float) -> float:
    """How far the tips reach past each other: two modules in a sound mesh."""
    if gear.is_internal or other.is_internal:
        ring, pinion = (gear, other) if gear.is_internal else (other, gear)
        return distance + (pinion.outside - ring.outside) / 2
    return (gear.outside + other.outside) / 2 - distance


def _engages(gear: Gear, other: Gear, distance: float) -> bool:
    if (gear.is_internal and other.is_internal) or distance < 0.5:
        return False
    depth, module = _depth(gear, other, distance), max(gear.module or 0.0, other.module or 0.0)
    if gear.teeth is None or other.teeth is None:  # drawn as discs, which touch or overlap a little
        return -0.01 * distance < depth < max(3 * module, 0.12 * distance)
    is_plain = min(g.outside - (g.pitch_diameter or 0.0) for g in (gear, other)) < 0.1 * module
    return (-0.2 if is_plain else 0.2) * module < depth < 4 * module


def _doubts(gear: Gear, other: Gear, distance: float, shared: float) -> Iterator[str]:
    both = f"{gear.label} and {other.label}"
    if shared < 0.7:
        yield f"{both} share only {shared:.0%} of the narrower one's width."
    if not (gear.module and other.module):
        return
    if abs(gear.module / other.module - 1) > 0.03:
        yield f"{both} have different modules, {mm(gear.module)} and {mm(other.module)} mm."
    is_internal = gear.is_internal or other.is_internal
    if abs(gear.helix_deg + (-1 if is_internal else 1) * other.helix_deg) > _HELIX_MISS:
        yield f"The helix angles of {both}, {gear.helix_deg:g}° and {other.helix_deg:g}°, do not match."
    pitches = abs((gear.pitch_diameter or 0.0) + (-1 if is_internal else 1) * (other.pitch_diameter or 0.0)) / 2
    if abs(distance - pitches) > 0.6 * gear.module and abs(_depth(gear, other, distance) / gear.module - 2) > 0.6:
        yield f"{both} are {mm(distance)} mm apart, but their pitch circles need {mm(pitches)} mm."
