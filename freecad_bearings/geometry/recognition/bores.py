"""From the exact bore to one of plain cylinders."""

import math
from dataclasses import replace
from itertools import groupby, pairwise

import numpy as np

from freecad_bearings.geometry.recognition.beam_steps import detail_length, joined
from freecad_bearings.geometry.recognition.outline import HOLES_FILLED, Piece
from freecad_bearings.geometry.recognition.shaft import Simplification


def simplify_bore(pieces: list[Piece], outside: list[Piece]) -> tuple[list[Piece], list[Simplification]]:
    bores: list[Piece] = []
    notes = []
    for is_hollow, group in groupby(joined(pieces), lambda piece: piece.high > 0):
        hole = list(group)
        start, end = hole[0].start, hole[-1].end
        radii = [step.high for step in outside if step.start < end and step.end > start]
        radius = max(radii)
        openings = (start == pieces[0].start) + (end == pieces[-1].end)
        if not openings and all(piece.form == "root" for piece in hole):
            notes.append(Simplification(HOLES_FILLED, start, end))  # such as a slanting hole across the axis
            bores.append(_cylinder(start, end, 0.0))
        elif (
            is_hollow and openings == 1 and _is_centre_hole(hole, radius, radii[-1 if start == pieces[0].start else 0])
        ):
            notes.append(Simplification("Centre holes at {} are taken as filled.", start, end))
            bores.append(_cylinder(start, end, 0.0))
        elif all(piece.form == "cylinder" for piece in hole):
            bores += hole
        else:
            notes.append(Simplification("The bore at {} is taken as plain cylinders.", start, end))
            bores += _plain(hole, detail_length(radius))
    return joined(bores), notes


def _is_centre_hole(hole: list[Piece], radius: float, radius_at_bottom: float) -> bool:
    depth = hole[-1].end - hole[0].start
    mean_radius = sum(piece.length * (piece.low + piece.high) / 2 for piece in hole) / depth
    return depth <= 1.5 * radius and mean_radius <= 0.35 * min(radius, radius_at_bottom)


def _plain(hole: list[Piece], detail: float) -> list[Piece]:
    """Chamfers and drill points go to their cylinder; threads count with their larger radius, tapers as stairs."""
    result = []
    runs = [list(run) for _, run in groupby(hole, lambda piece: piece.form == "cylinder" and piece.length > detail / 2)]
    for number, run in enumerate(runs):
        start, end = run[0].start, run[-1].end
        if all(piece.form == "cylinder" for piece in run):
            result += run
        elif end - start <= detail and len(runs) > 1:
            beside = [other[-1] for other in runs[max(number - 1, 0) : number]] + [r[0] for r in runs[number + 1 :][:1]]
            result.append(_cylinder(start, end, min(piece.low for piece in beside)))
        else:
            for a, b in pairwise(np.linspace(start, end, min(math.ceil((end - start) / detail), 12) + 1).tolist()):
                under = [piece for piece in run if piece.start < b and piece.end > a]
                radii = [p.radius_at(x) for p in under for x in (max(a, p.start), min(b, p.end))]
                radius = max(radii) if len(under) > 2 else sum(radii) / len(radii)
                result.append(_cylinder(a, b, round(radius, 2)))
    return [replace(piece, curve=None) for piece in result]


def _cylinder(start: float, end: float, radius: float) -> Piece:
    return Piece(start, end, radius, radius, "cylinder")
