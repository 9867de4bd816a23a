"""The bare shaft with all that the turner needs: diameters, lengths, datums, frames and leaders."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from typing import NamedTuple

from freecad_bearings.core.catalogue.tolerances import deviations
from freecad_bearings.document.showing.drawing import symbols
from freecad_bearings.document.showing.drawing.contour import NEAR
from freecad_bearings.document.showing.drawing.corners import corners_of, size_of
from freecad_bearings.document.showing.drawing.cross_sections import Cut, milled
from freecad_bearings.document.showing.drawing.details import ring_in
from freecad_bearings.document.showing.drawing.figure import (
    CHAIN,
    CLASH,
    DASHED,
    FINE,
    LARGE,
    OVER_THE_LINE,
    SMALL,
    THICK,
    Box,
    Dimension,
    Figure,
    Limits,
    Point,
    Stroke,
    width_of,
)
from freecad_bearings.document.showing.drawing.lengths import Length, add_lengths, reserve_extensions
from freecad_bearings.document.showing.drawing.seats import LAND_CLASS, FittedSeat
from freecad_bearings.document.showing.drawing.side_view import Ruler, side_view
from freecad_bearings.document.showing.drawing.subject import Groove, Subject

_RING_PLAY = 0.1  # mm
_AGAINST = 0.5  # mm; a bearing that is nearer a shoulder bears on it


class Features(NamedTuple):
    """What other figures share with this one, with their letters."""

    seats: Sequence[FittedSeat]
    cuts: Sequence[tuple[Cut, str]]
    grooves: Sequence[tuple[Groove, str]]


class _Diameter(NamedTuple):
    label: str
    start: float
    end: float
    size: float
    words: str
    datum: str = ""
    deviations_um: tuple[float, float] | None = None


def shaft_figure(subject: Subject, features: Features, ruler: Ruler) -> Figure:
    """What is least free to move is placed first."""
    figure = side_view("Shaft", subject, ruler)
    lengths = list(_lengths(subject, features, ruler))
    reserve_extensions(figure, lengths)
    _mark_features(figure, subject, features, ruler)
    for diameter in sorted(_diameters(subject, features.seats), key=lambda item: item.end - item.start):
        _add_diameter(figure, subject, features, diameter, ruler)
    for groove, letter in features.grooves:
        _mark_detail(figure, groove, letter, ruler)
    for cut, letter in features.cuts:
        _add_cutting_plane(figure, subject, cut, letter, ruler)
    for seat in features.seats:
        _add_frames(figure, subject, seat, features.seats, ruler)
    for corner in corners_of(subject)[0]:
        x, y = ruler.point(*corner.point)
        symbols.add_note(figure, [(x, y), (x, -y)], [corner.words], corner.lean)
    for targets, lines in _bores(subject, ruler):
        symbols.add_note(figure, targets, lines, size=SMALL)
    add_lengths(figure, lengths)
    return figure


def _lengths(subject: Subject, features: Features, ruler: Ruler) -> Iterator[Length]:
    """The whole; a chain that leaves out one link, so that no length is given twice; and what lies on the steps."""
    stations = _stations(subject)

    def length(start: float, end: float, in_chain: bool = False, on_axis: Sequence[float] = ()) -> Length:
        ends = (ruler.point(x, 0 if x in on_axis else -subject.top(x)) for x in sorted((start, end)))
        return Length(next(ends), next(ends), subject.numbers.length(abs(end - start)), in_chain)

    def located(start: float, end: float, on_axis: bool = False) -> Iterator[Length]:
        """By its length, and from the nearest step or end. What fills a step needs neither."""
        inner = [x for x in (start, end) if min(abs(x - station) for station in stations) > 2 * NEAR]
        marks = inner * on_axis
        if inner and end > start:
            yield length(start, end, on_axis=marks)
        if len(inner) == 2:
            yield length(
                *min(product(inner, stations), key=lambda pair: round(abs(pair[0] - pair[1]), 2)), on_axis=marks
            )

    def expendability(link: tuple[float, float]) -> tuple[bool, bool, bool, float]:
        """Seats and the spans between them locate the bearings, so a free end goes first."""
        places = [item.x for item in subject.mounted]
        start, end = link
        is_outside = all(x < start for x in places) or all(x > end for x in places)
        is_end = start == 0 or end == subject.length
        return is_outside, is_end or (is_outside and not any(start < x < end for x in places)), is_end, end - start

    links = list(pairwise(stations))
    links.remove(max(links, key=expendability))
    yield from (length(*link, in_chain=True) for link in links)
    yield length(0, subject.length)
    for notch in milled(subject):
        yield from located(*((notch.x, notch.x) if notch.hole else notch.span), on_axis=True)
    for thread in subject.threads:
        if not any(groove.relieves(thread) for groove in subject.grooves):
            yield from located(thread.start, thread.end)  # or else its relief gives its length
    for seat in features.seats:
        yield from located(seat.start, seat.end) if seat.is_zone else ()
    for groove in subject.grooves:
        if (
            all(min(abs(x - groove.start), abs(x - groove.end)) > 3 * NEAR for x in stations)
            and groove.notch.kind != "undercut"
        ):
            station, flank = _groove_position(subject, groove, stations)
            position = length(station, flank)
            if ring_in(groove) and subject.top(station) > groove.rim + NEAR:  # any shorter, and the ring will not go in
                position = position._replace(words=f"{position.words} (+{subject.numbers.length(_RING_PLAY)}/0)")
            yield position


def _stations(subject: Subject) -> list[float]:
    """The ends, the steps, and the ends of tapers."""
    spans = [(item.start, item.end) for item in subject.steps] + [(item.start, item.end) for item in subject.slopes]
    spans += [(item.start, item.end) for item in subject.shaft.profiles]
    stations = [0.0]
    for x in sorted(x for span in spans for x in span if not subject.is_run_out(x)):
        if stations[-1] + 3 * NEAR < x < subject.length - 3 * NEAR:
            stations.append(x)
    return [*stations, subject.length]


def _groove_position(subject: Subject, groove: Groove, stations: Sequence[float]) -> tuple[float, float]:
    """From the shoulder to the flank that bears the ring: that length holds the part. Other grooves to the near one."""
    before = max(x for x in stations if x <= groove.start + NEAR)
    after = min(x for x in stations if x >= groove.end - NEAR)
    holds_ring = groove.notch.kind == "ring_groove" and not any(map(groove.relieves, subject.threads))
    near, far = (groove.start, groove.end) if holds_ring else (groove.end, groove.start)
    ways = [(before, far), (after, near)]
    shoulders = [way for way in ways if subject.top(way[0]) > groove.rim + NEAR]
    return min(shoulders or ways, key=lambda way: abs(way[0] - way[1]))


def _mark_features(figure: Figure, subject: Subject, features: Features, ruler: Ruler) -> None:
    for cut, _ in features.cuts:
        if not cut.notch:
            continue
        (start, end), half = cut.notch.span, (cut.notch.width or cut.notch.hole or 0.0) / 2
        box = Box.around([ruler.point(start, -half), ruler.point(end, half)])
        if cut.notch.hole:
            x, top = box.centre[0], cut.radius * ruler.scale + 1
            figure.strokes.append(Stroke([(x, -top), (x, top)], FINE, CHAIN))
        if half and cut.floors_deg and abs(cut.floors_deg[0]) > 120:
            figure.strokes.append(symbols.outline_of(box)._replace(dashes=DASHED))
        figure.lines.append(box.grown(0.5))
    for seat in features.seats:
        for x, top, _ in _shoulders(subject, seat):
            figure.keep_clear([ruler.point(x, top), ruler.point(x, top + 60 / ruler.scale)])
        if seat.is_zone:  # ISO 129: a chain line beside the stretch for which a tolerance holds
            top = seat.diameter / 2 + 1.2 / ruler.scale
            figure.strokes.append(
                Stroke([ruler.point(seat.start, top), ruler.point(seat.end, top)], THICK, "3 0.8 0.5 0.8")
            )
    for item in subject.outside:
        for x, radius in (item.points[0], item.points[-1]):
            figure.keep_clear([ruler.point(x, -radius), ruler.point(x, radius)])


def _mark_detail(figure: Figure, groove: Groove, letter: str, ruler: Ruler) -> None:
    """On the upper or the lower outline, whichever has room for the letter."""
    x, y = ruler.point((groove.start + groove.end) / 2, groove.rim)
    radius = (groove.end - groove.start) * ruler.scale / 2 + 1.8
    ways = ((0.0, 1.0), (0.6, 0.8), (-0.6, 0.8), (0.9, 0.44), (-0.9, 0.44))
    rims = [(x + across * radius, side * (y + up * radius)) for side in (1, -1) for across, up in ways]
    centre = (x, math.copysign(y, symbols.add_note(figure, rims, [letter], size=LARGE)[1]))
    figure.strokes.append(symbols.circle(centre, radius))
    figure.lines.append(Box.around([centre]).grown(radius))


def _diameters(subject: Subject, seats: Sequence[FittedSeat]) -> Iterator[_Diameter]:
    numbers = subject.numbers
    for seat in seats:
        words = f"{numbers.diameter(seat.diameter, True)} {seat.fit}"
        yield _Diameter(f"Seat {seat.name}", seat.start, seat.end, seat.diameter, words, seat.datum, seat.deviations_um)
    for thread in subject.threads:
        words = thread.name or f"{numbers.diameter(thread.diameter)} thread"
        yield _Diameter("Thread", thread.start, thread.end, thread.diameter, words)
    taken = [(seat.start, seat.end) for seat in seats] + [(thread.start, thread.end) for thread in subject.threads]
    for step in subject.steps:
        if step.end - step.start < step.diameter / 2 and any(map(subject.is_run_out, (step.start, step.end))):
            continue
        # What zones and a thread leave of it
        ends = sorted(
            [step.start, step.end, *(x for span in taken if step.start <= sum(span) / 2 <= step.end for x in span)]
        )
        start, end = max(zip(ends[::2], ends[1::2], strict=True), key=lambda span: span[1] - span[0])
        if len(ends) == 2 or (
            end - start > step.diameter / 2 and not any(s.step == step and not s.is_zone for s in seats)
        ):
            words, limits = numbers.diameter(step.diameter), None
            if len(ends) > 2 and any(seat.step == step for seat in seats):
                limits = deviations(LAND_CLASS, step.nominal)
                words = f"{numbers.diameter(step.nominal, True)} {LAND_CLASS}" if limits else words
            for blank in (blank for blank in subject.blanks if blank.step == step):
                words = f"root {words}, tip {numbers.diameter(blank.tip_diameter)}"
            yield _Diameter("Diameter", start, end, step.diameter, words, deviations_um=limits)
    for profile in subject.shaft.profiles:
        if profile.kind == "teeth":
            size = profile.tip_diameter
            yield _Diameter("Tip diameter", profile.start, profile.end, size, numbers.diameter(size))
    known = [(x, step.diameter / 2) for step in subject.steps for x in (step.start, step.end)]
    for x, radius in (point for item in subject.slopes for point in (item.points[0], item.points[-1])):
        if radius > NEAR and not any(abs(x - other) + abs(radius - size) < 3 * NEAR for other, size in known):
            known.append((x, radius))
            yield _Diameter("Taper", x, x, 2 * radius, numbers.diameter(2 * radius))


def _round_places(subject: Subject, start: float, end: float, radius: float, ruler: Ruler) -> list[float]:
    """Where the outline has that radius, clear of chamfers and grooves."""
    places = ruler.places(start, end)
    return [x for x in places if abs(subject.top(x) - radius) < 0.05] or places[:1]


def _add_diameter(figure: Figure, subject: Subject, features: Features, diameter: _Diameter, ruler: Ruler) -> None:
    """Its text is on the shaft where there is room, and otherwise over it."""
    radius, half = diameter.size / 2 * ruler.scale, width_of(diameter.words) / 2
    options = []
    for rank, x in enumerate(_round_places(subject, diameter.start, diameter.end, diameter.size / 2, ruler)):
        at = ruler(x)
        beside = max(body.top for body in figure.bodies if body.left < at + 2 and at - OVER_THE_LINE - 2 < body.right)
        heights = [radius / 2 - 1] * (2 * half + 6 < radius)
        heights += [max(radius + 4, beside + 2) + half + lift for lift in (0, 6, 12, 20, 30)]
        line = [(at, -radius - 11 * bool(diameter.datum)), (at, radius)]
        in_the_way = any(
            abs(ruler(cut.start + cut.end) / 2 - at) < 7 > ruler(cut.end) - ruler(cut.start) for cut, _ in features.cuts
        )
        for height in heights:
            dimension = Dimension(diameter.label, (at, -radius), (at, radius), (at, height), True, diameter.words)
            cost = rank + max(height - half - radius, -6) + 40 * in_the_way
            cost += figure.cost(dimension.box, [*line, (at, max(height - half, radius))], on_body=height < radius)
            if diameter.datum:
                cost += figure.cost(Box(at - 3, -radius - 11, at + 3, -radius - 5)) / 20
            options.append((cost, dimension))
    cost, dimension = min(options, key=lambda option: option[0])
    figure.clashes += cost >= CLASH
    figure.add_dimension(dimension)
    if dimension.at[1] > radius:  # its arrows are outside
        figure.keep_clear([dimension.first, (dimension.first[0], -radius - 10)])
    if diameter.deviations_um:
        figure.limits.append(Limits(diameter.words, *diameter.deviations_um))
    if diameter.datum:
        symbols.add_datum(figure, dimension.first, diameter.datum)


def _add_cutting_plane(figure: Figure, subject: Subject, cut: Cut, letter: str, ruler: Ruler) -> None:
    def option(x: float) -> tuple[float, float, float]:
        at = ruler(x)
        clear = (body.top for body in figure.bodies if body.left < at + 7.5 and at - 2 < body.right)
        costs = (
            (
                sum(
                    figure.cost(
                        Box.around(
                            [
                                (at + (0.8 if cut.start == cut.end else -1.5), side * (r + 2)),
                                (at + 5.5, side * (r + 10)),
                            ]
                        )
                    )
                    for side in (1, -1)
                )
                + r,
                at,
                r,
            )
            for top in (max(clear),)
            for r in (top, top + 5, top + 12, top + 22, top + 32)
        )
        return min(costs)

    cost, at, radius = min(map(option, ruler.places(cut.start, cut.end)), key=lambda item: item[0])
    figure.clashes += cost >= CLASH
    symbols.add_cutting_plane(figure, at, radius, letter)


def _add_frames(figure: Figure, subject: Subject, seat: FittedSeat, seats: Sequence[FittedSeat], ruler: Ruler) -> None:
    """Run-out is to the common axis of the seats. A single seat has none, so it is held round."""
    if not seat.datum:
        return
    numbers, fits = subject.numbers, [item.fit for item in seat.bearings]
    datums = [other.datum for other in seats if other.datum]
    datum = "-".join(dict.fromkeys((datums[0], datums[-1])))
    places = _round_places(subject, seat.start, seat.end, seat.diameter / 2, ruler)
    roughness = numbers.roughness("Ra", min(fit.shaft_roughness_um for fit in fits))
    targets = [ruler.point(x, seat.diameter / 2) for x in places]
    if runout := fits[0].shaft_runout_um:
        sign, to = ("total run-out", datum) if len(datums) > 1 else ("roundness", "")
        symbols.add_frame(figure, targets, symbols.Tolerance(sign, numbers.form(runout), to, roughness))
    else:
        symbols.add_note(figure, targets, [roughness])
    for x, top, facing in _shoulders(subject, seat) if fits[0].shoulder_runout_um else ():
        tolerance = symbols.Tolerance("total run-out", numbers.form(fits[0].shoulder_runout_um or 0.0), datum)
        symbols.add_frame(figure, [ruler.point(x, top), ruler.point(x, -top)], tolerance, facing)


def _shoulders(subject: Subject, seat: FittedSeat) -> Iterator[tuple[float, float, int]]:
    """Those that a bearing bears on: x, the radius, and the way that it faces."""
    for x, facing in ((seat.step.start, 1), (seat.step.end, -1)):
        top = subject.top(x)
        bears = any(min(abs(x - end) for end in item.span) < _AGAINST for item in seat.bearings)
        if bears and top > seat.diameter / 2 + NEAR:
            yield x, top, facing


def _bores(subject: Subject, ruler: Ruler) -> Iterator[tuple[list[Point], list[str]]]:
    """Each hole along the axis in words, from the end at which it opens."""
    holes: list[list[int]] = []
    for index, item in enumerate(subject.bore):
        if not index or item.start > subject.bore[index - 1].end + 2 * NEAR:
            holes.append([])
        holes[-1].append(index)
    numbers = subject.numbers
    for items in ([subject.bore[index] for index in hole] for hole in holes):
        from_right = items[0].start > 2 * NEAR and items[-1].end > subject.length - 2 * NEAR
        lines = []
        for item in items[::-1] if from_right else items:
            near, far = sorted(abs(subject.length * from_right - x) for x in (item.start, item.end))
            reach = (
                f"from {numbers.length(near)} to {numbers.length(far)}"
                if near > NEAR
                else f"{numbers.length(far)} deep"
            )
            if item.form in ("cylinder", "root"):
                name = "Bore" if item.form == "cylinder" else "Thread or socket, about"
                reach = "through" if far - near > subject.length - NEAR else reach
                lines.append(f"{name} {numbers.diameter(2 * item.low)}, {reach}")
            elif item.form == "cone" and item.low > 2 * NEAR:
                lines.append(f"Cone {numbers.diameter(2 * item.high)}, {2 * item.angle_deg:g}°, {reach}")
            elif words := size_of(item, numbers) if item.form == "curve" else "":
                lines.append(f"{words}, {reach}")
        mouth = items[-1].points[-1] if from_right else items[0].points[0]
        if lines:
            x, y = ruler.point(*mouth)
            yield [(x, y), (x, -y)], lines
