"""Notches that run round the shaft: shoulders, undercuts and grooves."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from freecad_bearings.geometry.recognition.notches.steps import SHALLOWEST, Steps, level
from freecad_bearings.geometry.recognition.outline import Piece
from freecad_bearings.geometry.recognition.shaft import Notch
from freecad_bearings.geometry.recognition.surfaces import TOLERANCE, Hollow

_GENTLE_SLOPE = 0.15  # a corner that turns by less, as at the foot of a taper, is taken as smooth
_NEAR = 0.05  # mm
_DEEP_UNDERCUT = 0.6  # mm; deeper than those of DIN 509
_EASING = 0.5  # of its radius: a fillet that is shorter turns by less than 30°


@dataclass(frozen=True)
class _Valley:
    """A low place of the outline, with its floor from `start` to `end`."""

    start: float
    end: float
    floor: float
    banks: tuple[float, float]  # where it stops rising, at its step's level or up a shoulder


def turned_notches(outline: list[Piece], steps: Steps, hollows: list[Hollow]) -> list[Notch]:
    notches, undercut = [], set()
    for valley in _valleys(outline, steps):
        notch, border = _in_valley(valley, steps, hollows)
        notches += [notch] if notch else []
        undercut.add(border)
    for before, after in pairwise(steps.all):
        if before.end not in undercut and (notch := _shoulder(before, after, hollows, outline)):
            notches.append(notch)
    return notches


def _valleys(outline: list[Piece], steps: Steps) -> Iterator[_Valley]:
    x = [value for piece in outline for value in (piece.start, piece.end)]
    radii = [value for piece in outline for value in (piece.start_radius, piece.end_radius)]

    def bank(index: int, sense: int, top: float) -> float:
        while 0 <= index + sense < len(x):
            rise, run = radii[index + sense] - radii[index], abs(x[index + sense] - x[index])
            if rise < -TOLERANCE or (rise < TOLERANCE and run > TOLERANCE and radii[index] >= top):
                break
            index += sense
        return x[index]

    first = None
    for index in range(1, len(x)):
        change = radii[index] - radii[index - 1]
        if change < -TOLERANCE:
            first = index
        elif change > TOLERANCE and first is not None:
            last = index - 1
            if all(outline[corner // 2].form != "root" for corner in (first, last)):
                step = steps.at((x[first] + x[last]) / 2)
                top = step.radius_at(x[first]) - TOLERANCE
                yield _Valley(x[first], x[last], radii[first], (bank(first, -1, top), bank(last, 1, top)))
            first = None


def _in_valley(valley: _Valley, steps: Steps, hollows: list[Hollow]) -> tuple[Notch | None, float | None]:
    """The notch, and the border between two steps where it takes a shoulder's place."""
    middle = (valley.start + valley.end) / 2
    index = steps.index_at(middle)
    step = steps.all[index]
    # The outline follows a curve by chords, so the curve's own floor may lie a little lower.
    rounded = [
        hollow
        for hollow in hollows
        if hollow.start - _NEAR <= valley.end
        and hollow.end + _NEAR >= valley.start
        and hollow.slope < _GENTLE_SLOPE
        and -_NEAR < valley.floor - hollow.floor < _NEAR + 0.15 * hollow.radius
    ]
    left = min((hollow.radius for hollow in rounded if hollow.start < valley.start - TOLERANCE), default=None)
    right = min((hollow.radius for hollow in rounded if hollow.end > valley.end + TOLERANCE), default=None)
    radius = min(left, right) if left and right else None
    floor = min([valley.floor, *(hollow.floor for hollow in rounded)])
    is_round = any(hollow.start < middle - TOLERANCE and middle + TOLERANCE < hollow.end for hollow in rounded)
    is_pointed = is_round or valley.end - valley.start < _NEAR
    if is_round:
        middle = rounded[0].x

    if step.radius_at(middle) - valley.floor < SHALLOWEST:
        sloping = all(steps.at(middle + side).form in ("cone", "curve") for side in (-_NEAR, _NEAR))
        return (Notch("groove", middle, radius=radius) if is_pointed and sloping else None), None
    if step.form == "root" and valley.floor > 0.99 * step.low:
        return None, None  # a turn of a thread that is drawn as grooves
    depth = level(step, middle) - floor
    start, end = valley.banks
    for border, other, is_beside, corner, run_out in (
        (step.start, steps.all[max(index - 1, 0) : index], start <= step.start + _NEAR, left, end - valley.end),
        (step.end, steps.all[index + 1 : index + 2], end >= step.end - _NEAR, right, valley.start - start),
    ):
        if is_beside and other and level(other[0], border) > level(step, border) + SHALLOWEST:
            x = (max(start, step.start) + min(end, step.end)) / 2
            # A deep one that ends in a wall has a second corner, and the sharper of the two counts.
            is_walled = depth > _DEEP_UNDERCUT and run_out < depth
            return Notch("undercut", x, depth=depth, radius=radius if is_walled else corner), border
    if is_pointed:
        return Notch("groove", middle, depth=depth, radius=radius), None
    width = min(valley.end - valley.start + (left or 0) + (right or 0), end - start)
    return Notch("ring_groove", middle, width=width, depth=depth, radius=radius), None


def _shoulder(before: Piece, after: Piece, hollows: list[Hollow], outline: list[Piece]) -> Notch | None:
    x = before.end
    rise = level(after, x) - level(before, x)
    if abs(rise) < SHALLOWEST / 2:
        return _foot_of_slope(before, after, hollows)
    small = before if rise > 0 else after
    steepest = abs(small.end_radius - small.start_radius) / small.length + _GENTLE_SLOPE
    start, end = small.start - _NEAR, small.end + _NEAR
    fillets = [
        hollow
        for hollow in hollows
        if start <= hollow.x <= end
        and (hollow.x < hollow.end - TOLERANCE if rise > 0 else hollow.x > hollow.start + TOLERANCE)
        and abs(hollow.x - x) < 2 * (hollow.end - hollow.start) + 0.2 * small.low
        and abs(hollow.floor - small.radius_at(hollow.x)) < _NEAR
        and hollow.slope < steepest
    ]
    # A long easing curve does not round the corner at the foot of the face.
    foot = next((p for p in outline if abs((p.end if rise > 0 else p.start) - x) < TOLERANCE), None)
    has_face = foot is not None and foot.high - small.low < abs(rise) / 2
    if has_face and fillets and all(one.end - one.start < _EASING * one.radius for one in fillets):
        fillets = [
            one for one in hollows if abs((one.end if rise > 0 else one.start) - x) < _NEAR and one not in fillets
        ]
    return Notch("shoulder", x, radius=min((hollow.radius for hollow in fillets), default=None))


def _foot_of_slope(before: Piece, after: Piece, hollows: list[Hollow]) -> Notch | None:
    """Where a cone or a long curve, which the beam keeps as sections, rises from a cylinder."""
    if "cylinder" not in (before.form, after.form):
        return None
    x, slope = before.end, after if before.form == "cylinder" else before
    if slope.high < before.end_radius + TOLERANCE:
        return None
    curve = next((h for h in hollows if abs(h.x - x) + abs(h.floor - slope.low) < _NEAR), None)
    if curve and curve.slope < _GENTLE_SLOPE:
        return Notch("shoulder", x, radius=curve.radius)
    return Notch("shoulder", x) if slope.high - slope.low > _GENTLE_SLOPE * slope.length else None
