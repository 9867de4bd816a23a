"""The half section of a solid, slice by slice: the outside of its unbroken core, and its bore."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby, pairwise
from typing import Literal

import numpy as np

from freecad_bearings.core.errors import InputError
from freecad_bearings.geometry.recognition.cuts import Cuts, Mesh
from freecad_bearings.geometry.recognition.shaft import Simplification, mm
from freecad_bearings.geometry.recognition.surfaces import TOLERANCE, Band, Surfaces

Form = Literal["cylinder", "cone", "curve", "root"]  # root: the circle inside teeth, a thread or a polygon
HOLES_FILLED = "Holes and slots at {} are taken as filled."
_LEAST_ROUND = 0.55  # of the circumference
_SLIVER = 0.02  # mm; faces of imported solids overlap or miss each other by less


@dataclass(frozen=True)
class Piece:
    start: float
    end: float
    start_radius: float
    end_radius: float
    form: Form
    curve: int | None = None

    @property
    def length(self) -> float:
        return self.end - self.start

    @property
    def low(self) -> float:
        return min(self.start_radius, self.end_radius)

    @property
    def high(self) -> float:
        return max(self.start_radius, self.end_radius)

    def radius_at(self, x: float) -> float:
        return self.start_radius + (self.end_radius - self.start_radius) * (x - self.start) / self.length


@dataclass(frozen=True)
class Slice:
    outside: Piece
    bore: Piece
    cuts: Cuts | None  # those that the outside ignores
    rim: bool  # a ring further out, which the outside ignores too


def slice_solid(surfaces: Surfaces) -> list[Slice]:
    """From one end to the other, with no gap."""
    mesh = Mesh(surfaces.meshes)
    starts, ends = (np.array([getattr(band, key) for band in surfaces.bands]) for key in ("start", "end"))
    slices: list[Slice] = []
    for start, end in pairwise(_stations(surfaces, mesh)):
        # Off the middle, where symmetric features have their edges.
        x = start + 0.47 * (end - start)
        bands = [surfaces.bands[index] for index in np.flatnonzero((starts < x) & (x < ends))]
        found = _slice(slices[-1].outside.end if slices else start, end, x, bands, mesh)
        if found:
            slices.append(found)
        elif end - start > _SLIVER:
            raise InputError("it has no straight axis that stays inside it from end to end")
    return slices


def ignored_features(slices: list[Slice]) -> Iterator[Simplification]:
    for is_cut, group in groupby(slices, lambda item: item.cuts is not None):
        if is_cut:
            stretch = list(group)
            sentences = _cut_sentences([(item.cuts, item.outside.high) for item in stretch if item.cuts])
            yield from (Simplification(text, stretch[0].outside.start, stretch[-1].outside.end) for text in sentences)
    for has_rim, group in groupby(slices, lambda item: item.rim):
        pieces = [item.outside for item in group]
        if has_rim and pieces[-1].end - pieces[0].start > 0.1 * pieces[0].high:
            sentence = "The rim that overhangs at {} is left out, and so is its mass."
            yield Simplification(sentence, pieces[0].start, pieces[-1].end)


def _cut_sentences(found: list[tuple[Cuts, float]]) -> Iterator[str]:
    widest, radius = max(found, key=lambda item: (round(item[0].share, 2), item[1]))
    if widest.count:
        flat_share = widest.count * math.acos(min(widest.root / radius, 1.0)) / math.pi
        name = "flat" if abs(widest.share - flat_share) < 0.1 * flat_share else "keyway or pocket"
        yield f"The {name} at {{}}, {mm(max(round(radius - widest.root, 1), 0.1))} mm deep, is taken as filled."
    elif any(cuts.holes for cuts, _ in found):
        yield HOLES_FILLED
    if any(cuts.protrusions for cuts, _ in found):
        yield "What stands out from the round shaft at {} is left out, and so is its mass."


def _stations(surfaces: Surfaces, mesh: Mesh) -> list[float]:
    marks = [x for band in surfaces.bands for x in (band.start, band.end)]
    marks += [x for face in surfaces.meshes for x in (face[:, :, 0].min(), face[:, :, 0].max())]
    # Cuts change along a face, as where a spline runs out.
    grid = np.linspace(min(marks), max(marks), 120)
    marks += [x for x in grid if ((mesh.starts < x) & (x < mesh.ends)).any() and _apart(x, marks)]
    stations: list[float] = []
    for x in sorted(marks):
        if not stations or x - stations[-1] > TOLERANCE:
            stations.append(float(x))
    return stations


def _apart(x: float, marks: list[float]) -> bool:
    return bool(np.abs(np.array(marks) - x).min() > 5 * _SLIVER)


def _slice(start: float, end: float, x: float, bands: list[Band], mesh: Mesh) -> Slice | None:
    bands = sorted(bands, key=lambda band: band.radius_at(x))
    # From the axis outwards: the bore, the outside of the core, then any rim.
    layers = [list(layer) for _, layer in groupby(bands, lambda band: band.outward)]
    inner = layers.pop(0) if layers and not layers[0][0].outward else []
    outer = _without_pockets(layers[0], x) if layers else []

    radius = outer[0].radius_at(x) if outer else math.inf
    cuts = mesh.cuts_at(x, radius)
    if not outer and (cuts is None or cuts.share < 0.97 or cuts.root < TOLERANCE):
        return None
    if cuts and not _is_round(outer, cuts, x):
        # Where one cut reaches the axis, the half that is left is stiffer than a rod of half the diameter.
        least = (0.5 if cuts.count == 1 else 0.05) * radius if outer else 0.0
        root = max(min(radius, cuts.root), least)
        outside, ignored = Piece(start, end, root, root, "root"), None
    else:
        outside, ignored = _piece(start, end, outer[0]), cuts

    inner = [band for band in inner if band.radius_at(x) < outside.high]
    bore = _piece(start, end, inner[-1]) if inner else Piece(start, end, 0.0, 0.0, "cylinder")
    if cuts and bore.high < cuts.socket < outside.low:
        bore = Piece(start, end, cuts.socket, cuts.socket, "root")
    return Slice(outside, bore, ignored, len(layers) > 1)


def _is_round(outer: list[Band], cuts: Cuts, x: float) -> bool:
    """Whether a ring could sit here: one diameter for most of the way round, with a few openings at most."""
    if sum(band.share for band in outer) < _LEAST_ROUND or cuts.share > 1 - _LEAST_ROUND:
        return False
    toothed = cuts.count > 3 and cuts.share > 0.15
    return not toothed and outer[-1].radius_at(x) - outer[0].radius_at(x) < 10 * TOLERANCE


def _without_pockets(outer: list[Band], x: float) -> list[Band]:
    """The round floor of a keyway or two is not the shaft's outside, as the roots of a spline are."""
    top = outer[-1].radius_at(x) - 10 * TOLERANCE
    lower = [band for band in outer if band.radius_at(x) < top]
    return outer[len(lower) :] if len(lower) <= 3 and sum(band.share for band in lower) < 0.25 else outer


def _piece(start: float, end: float, band: Band) -> Piece:
    if band.curve is None and abs(band.start_radius - band.end_radius) < TOLERANCE:
        return Piece(start, end, band.start_radius, band.start_radius, "cylinder")
    radii = (max(band.radius_at(x), 0.0) for x in (start, end))
    return Piece(start, end, next(radii), next(radii), "cone" if band.curve is None else "curve", band.curve)
