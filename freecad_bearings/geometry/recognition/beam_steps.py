"""From the exact outside to the steps that the beam sees: details go into the step that they belong to."""

from collections.abc import Callable
from dataclasses import replace
from itertools import groupby, pairwise

from freecad_bearings.geometry.recognition.outline import Piece
from freecad_bearings.geometry.recognition.shaft import Simplification, mm
from freecad_bearings.geometry.recognition.surfaces import TOLERANCE, Wall

_DEEPEST_GROOVE = 0.35  # of the radius; a deeper one is a section of its own
_RIDGES_OF_A_THREAD = 4
_NARROWEST_BEARING = 2.5  # mm


def detail_length(radius: float) -> float:
    """How long a chamfer, fillet, ring groove or undercut can be on a step of this radius."""
    return min(0.7 * radius, 3 + 0.16 * radius)


def simplify_outside(pieces: list[Piece], walls: list[Wall]) -> tuple[list[Piece], list[Simplification]]:
    pieces = joined(_flatten_ridges(joined(_level_roots(pieces))))
    is_detail = _details(pieces)
    runs = [[pieces[i] for i in run] for _, run in groupby(range(len(pieces)), is_detail.__getitem__)]
    steps: list[Piece] = []
    notes: list[Simplification] = []
    for number, run in enumerate(runs):
        before = steps[-1] if steps else None
        after = runs[number + 1][0] if number + 1 < len(runs) else None
        if (number % 2 == 0) != is_detail[0] or not _can_absorb(run, before, after):
            steps += run
            continue
        border = _border(run, before, after, walls)
        if before:
            steps[-1] = replace(before, end=border)
        if after:
            runs[number + 1][0] = replace(after, start=border)
        notes += _absorbed(run, before, after)
    return joined(steps), notes


def joined(pieces: list[Piece]) -> list[Piece]:
    """With every straight line in one piece."""
    result = pieces[:1]
    for piece in pieces[1:]:
        last = result[-1]
        whole = replace(last, end=piece.end, end_radius=piece.end_radius)
        misses = (abs(whole.radius_at(piece.start) - radius) for radius in (last.end_radius, piece.start_radius))
        if (last.form, last.curve) == (piece.form, piece.curve) and max(misses) < TOLERANCE:
            result[-1] = replace(whole, end_radius=last.end_radius) if last.low == last.high else whole
        else:
            result.append(piece)
    return result


def _chains(pieces: list[Piece], linked: Callable[[Piece, Piece], bool]) -> list[list[Piece]]:
    chains: list[list[Piece]] = []
    for piece in pieces:
        if chains and linked(chains[-1][-1], piece):
            chains[-1].append(piece)
        else:
            chains.append([piece])
    return chains


def _level_roots(pieces: list[Piece]) -> list[Piece]:
    """One diameter for each gear, spline or thread: the one that four fifths of its length reach."""
    result = []
    for chain in _chains(pieces, lambda a, b: a.form == b.form == "root" and abs(a.low - b.low) < 0.08 * a.low):
        if chain[0].form != "root":
            result += chain
            continue
        remaining = 0.2 * (chain[-1].end - chain[0].start)
        for piece in sorted(chain, key=lambda piece: piece.low):
            remaining -= piece.length
            if remaining <= 0:
                break
        radius = round(2 * piece.low, 2) / 2
        result.append(Piece(chain[0].start, chain[-1].end, radius, radius, "root"))
    return result


def _flatten_ridges(pieces: list[Piece]) -> list[Piece]:
    """A row of like grooves, which is how many draw a thread, counts with its root."""
    valleys: list[Piece] = []
    falling = False
    for before, piece in pairwise(pieces):
        for change, bottom in ((piece.start_radius - before.end_radius, before), (_rise(piece), piece)):
            if change > TOLERANCE and falling:
                valleys.append(bottom)
            falling = change < -TOLERANCE or (falling and change <= TOLERANCE)

    def in_a_row(a: Piece, b: Piece) -> bool:
        return abs(a.low - b.low) < 0.005 * a.low and b.end - a.end < 1.2 * detail_length(a.low)

    for row in _chains(valleys, in_a_row):
        if len(row) >= _RIDGES_OF_A_THREAD:
            start, end, radius = row[0].start, row[-1].end, round(2 * row[0].low, 2) / 2
            # The flanks at both ends belong to it.
            pitch = (row[-1].end - row[0].end) / (len(row) - 1)
            inside = [p for p in pieces if start - pitch < p.start and p.end < end + pitch / 2 + TOLERANCE]
            if any(_is_land(piece, pitch) for piece in inside if start < piece.start and piece.end < end):
                continue
            root = Piece(min(inside[0].start, start), inside[-1].end, radius, radius, "root")
            pieces = [p for p in pieces if p.end <= root.start] + [root] + [p for p in pieces if p.start >= root.end]
    return pieces


def _is_land(piece: Piece, pitch: float) -> bool:
    """Between ring grooves. The crest of a thread takes half its pitch at most."""
    return piece.form == "cylinder" and piece.length > max(0.6 * pitch, 1.0)


def _rise(piece: Piece) -> float:
    return piece.end_radius - piece.start_radius


def _details(pieces: list[Piece]) -> list[bool]:
    """For each piece, whether it may be a chamfer, a fillet or the floor of a groove."""
    short: list[bool] = []
    for face in _chains(pieces, lambda a, b: a.curve is not None and a.curve == b.curve):
        limit = detail_length(max(piece.high for piece in face))
        limit *= {"cylinder": 0.0, "root": 0.1}.get(face[0].form, 1.0)
        if _rise(face[-1]) / face[-1].length > _rise(face[0]) / face[0].length + 0.2:
            # A fillet or a round groove raises the stress until it is about this large, so it must stay a notch.
            limit = max(limit, min(piece.low for piece in face))
        short += [face[-1].end - face[0].start <= limit + TOLERANCE] * len(face)

    def bank(index: int, sense: int) -> float:
        """The greatest radius on this side, up to the next step."""
        highest = 0.0
        index += sense
        while 0 <= index < len(pieces) and short[index]:
            highest = max(highest, pieces[index].high)
            index += sense
        if 0 <= index < len(pieces):
            return max(highest, pieces[index].start_radius if sense > 0 else pieces[index].end_radius)
        return highest

    def is_groove(index: int) -> bool:
        floor, edge = pieces[index], min(bank(index, -1), bank(index, 1))
        shallow = (1 - _DEEPEST_GROOVE) * edge <= floor.low < edge - TOLERANCE
        # Both wider and deeper than the standard ring grooves and undercuts.
        is_neck = floor.length >= max(_NARROWEST_BEARING, 0.3 * floor.low) and floor.low <= 0.9 * edge
        return floor.form == "cylinder" and shallow and floor.length <= detail_length(edge) and not is_neck

    return [is_short or is_groove(index) for index, is_short in enumerate(short)]


def _edges(before: Piece | None, after: Piece | None) -> list[float]:
    return ([before.end_radius] if before else []) + ([after.start_radius] if after else [])


def _can_absorb(run: list[Piece], before: Piece | None, after: Piece | None) -> bool:
    edges = _edges(before, after)
    if not edges or run[-1].end - run[0].start > sum(map(detail_length, edges)) + detail_length(min(edges)):
        return False
    collar = max(piece.high for piece in run) > 1.1 * max(edges) and all(piece.form != "root" for piece in run)
    notch = len(edges) == 2 and min(piece.low for piece in run) < (1 - _DEEPEST_GROOVE) * min(edges)
    return not collar and not notch


def _border(run: list[Piece], before: Piece | None, after: Piece | None, walls: list[Wall]) -> float:
    """Where the two steps meet once the details between them are gone: at the shoulder's face."""
    start, end = run[0].start, run[-1].end
    if before is None or after is None:
        return start if before is None else end
    small, large = sorted(_edges(before, after))
    rising = after.start_radius > before.end_radius

    def height(wall: Wall) -> float:
        return min(wall.outer_radius, large) - max(wall.inner_radius, small)

    near = [w for w in walls if start - TOLERANCE <= w.x <= end + TOLERANCE and (w.facing < 0) == rising]
    face = max(near, key=height, default=None)
    if face and height(face) > TOLERANCE:
        return face.x
    # With no face, a ring stops at the foot of a cone, or rides up a fillet to where that is steepest.
    climbing = [piece for piece in run if piece.high > small + TOLERANCE and (_rise(piece) > 0) == rising]
    steepest = max(climbing, key=lambda piece: abs(_rise(piece)) / piece.length, default=None)
    if steepest is None:
        return end if rising else start
    if steepest.form == "curve" and steepest.low > small + TOLERANCE:
        return steepest.end if rising else steepest.start
    return steepest.start if rising else steepest.end


def _absorbed(run: list[Piece], before: Piece | None, after: Piece | None) -> list[Simplification]:
    start, end = run[0].start, run[-1].end
    edges = _edges(before, after)
    floors = run if len(edges) == 2 else [piece for piece in run if piece.form == "cylinder"]
    floor = min((piece.low for piece in floors), default=min(edges))
    if floor < min(edges) - 10 * TOLERANCE:
        sentence = f"Grooves and undercuts down to Ø{mm(round(2 * floor, 2))} mm at {{}} are taken as filled."
        return [Simplification(sentence, start, end)]
    return [Simplification("Chamfers and fillets at {} are taken as sharp corners.", start, end)] * (end - start > 0.02)
