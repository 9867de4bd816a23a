"""The page's words: the parts list over the title block, and the notes beside it."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate

from freecad_bearings.core.shaft.loads import load_cases
from freecad_bearings.document.showing.drawing import symbols
from freecad_bearings.document.showing.drawing.contour import NEAR
from freecad_bearings.document.showing.drawing.corners import corners_of
from freecad_bearings.document.showing.drawing.cross_sections import milled
from freecad_bearings.document.showing.drawing.figure import LARGE, SMALL, THICK, Box, Figure, Stroke, Text, width_of
from freecad_bearings.document.showing.drawing.numbers import Numbers
from freecad_bearings.document.showing.drawing.parts import Item, material_of, rows_of
from freecad_bearings.document.showing.drawing.seats import KEYED_HUB_CLASS, FittedSeat
from freecad_bearings.document.showing.drawing.subject import Subject, is_left_out

_COLUMNS = {"Item": 10, "Qty": 10, "Part": 56, "Designation": 54, "Remark": 50}  # as wide as the title block
_ROW, _LINE = 5.0, 4.2
_SMALLEST = 2.0
_TREATMENTS = {"case_hardening": "case hardened", "case_hardening_CrNiMo": "case hardened"}
# DIN 332-2: the thread, by the greatest diameter of the shaft's end
_END_SCREWS = ((10, 3), (13, 4), (16, 5), (21, 6), (24, 8), (30, 10), (38, 12), (50, 16), (85, 20), (130, 24))


def parts_table(items: Sequence[Item]) -> Figure:
    """It grows upwards from its headings, as ISO 7573 has it."""
    figure = _table("Parts", [*rows_of(items)[::-1], tuple(_COLUMNS)], [*_COLUMNS.values()])
    figure.strokes.append(symbols.outline_of(figure.box)._replace(width=THICK))
    return figure


def fits_table(figures: Iterable[Figure], numbers: Numbers) -> Figure | None:
    """The deviations of each class that they name."""
    fits = dict.fromkeys(limits for figure in figures for limits in figure.limits)
    rows = [
        ("Fit", "Upper", "Lower"),
        *((size, numbers.deviation(upper), numbers.deviation(lower)) for size, lower, upper in fits),
    ]
    widths = [max(width_of(words, SMALL) for words in column) + 2.5 for column in zip(*rows, strict=True)]
    return _table("Fits", rows, widths) if fits else None


def _table(role: str, rows: Sequence[Sequence[str]], widths: Sequence[float]) -> Figure:
    figure, borders, top = Figure(role), [0, *accumulate(widths)], _ROW * len(rows)
    figure.strokes += [Stroke([(x, 0), (x, top)]) for x in borders]
    figure.strokes += [Stroke([(0, _ROW * row), (borders[-1], _ROW * row)]) for row in range(len(rows) + 1)]
    for row, cells in enumerate(rows, 1):
        for x, width, cell in zip(borders, widths, cells, strict=False):
            if words := shortened(cell, width - 2.4, _SMALLEST):
                size = min(SMALL, (width - 2.4) / width_of(words, 1))
                figure.texts.append(Text(x + 1.2, top - _ROW * row + 1.5, words, size))
    return figure


def shortened(words: str, width: float, size: float) -> str:
    words = " ".join(words.split())[:200]
    while width_of(words, size) > width:
        words = words[:-2] + "…"
    return words


def notes_figure(subject: Subject, seats: Sequence[FittedSeat], width: float) -> Figure:
    figure = Figure("Notes")
    lines = [line for note in _notes(subject, seats) for line in wrapped(note, width, SMALL)]
    figure.texts += [Text(0, _LINE * (len(lines) - 1 - row), words, SMALL) for row, words in enumerate(lines)]
    y = _LINE * len(lines) + 1
    # The proof against fatigue took this roughness, so the page asks for it.
    roughness = subject.numbers.roughness("Rz", subject.designed.roughness_um)
    symbols.add_roughness(figure, (2.5, y), roughness)
    if any(seat.datum for seat in seats):
        x = symbols.roughness_width(roughness) + 2
        symbols.add_roughness(figure, (x + 5.5, y), "")
        figure.texts += [Text(x, y + 1.8, "(", 7), Text(x + 10.5, y + 1.8, ")", 7)]
    if not subject.result.passed:
        figure.texts.append(Text(0, y + 11, "NOT FOR MANUFACTURE", LARGE))
    figure.bodies.append(Box.around([(0, -1)]))
    return figure


def wrapped(words: str, width: float, size: float) -> list[str]:
    lines = [""]
    for word in words.split():
        if lines[-1] and width_of(f"{lines[-1]} {word}", size) > width:
            lines.append("")
        lines[-1] = shortened(f"{lines[-1]} {word}", width, size)
    return lines


def _notes(subject: Subject, seats: Sequence[FittedSeat]) -> Iterator[str]:
    numbers = subject.numbers
    if not subject.result.passed:
        yield "The design does not meet its requirements. The report says why."
    units = "inches, roughness in µin" if numbers.in_inches else "mm, roughness in µm"
    yield f"Dimensions in {units}. Classes after ISO 286. Break sharp edges."
    yield from corners_of(subject)[1]
    if any(site.radius and site.radius > 0.8 * (site.largest_radius or math.inf) for site in subject.sites("shoulder")):
        yield "Fillets beside bearings: never larger than given, and at most a tenth smaller."
    for thread, slot in subject.tab_slots:
        length = slot.span[1] - thread.start if subject.way_onto(thread) > 0 else thread.end - slot.span[0]
        sizes = "{} wide, {} deep, {} long".format(
            *(numbers.length(size or 0.0) for size in (slot.width, slot.depth, length))
        )
        yield f"Slot in {thread.name or 'the thread'}: {sizes} from the thread's start."
    if any(seat.is_usual for seat in seats):
        yield f"Keyed hubs have the usual fit H7/{KEYED_HUB_CLASS}, which is not calculated."
    if not material_of(subject):
        metal = subject.calculated.proof.metal
        yield f"No material is named. The calculation takes {metal.name or f'Rm ≥ {numbers.stress(metal.tensile)}'}."
    for seat in seats:
        if any(item.bearing.shaft_is_raceway for item in seat.bearings):
            yield f"Seat {seat.datum} is a raceway: harden it to 58 to 64 HRC, and grind it."
    if treatment := _TREATMENTS.get(subject.calculated.proof.metal.group or ""):
        yield f"The calculation takes the steel as {treatment}."
    for blank in subject.blanks:
        tip = numbers.diameter(blank.tip_diameter)
        yield f"The teeth of {blank.name} are not drawn. Turn that step to their tip, about {tip}: see the gear's data."
    yield from _end_screws(subject)
    yield from _beyond_the_model(subject)


def _end_screws(subject: Subject) -> Iterator[str]:
    """For a keyed hub that its thrust pushes off an end which has no hole."""
    design = subject.result.design
    keyed, cases = (
        {joint.load for joint in subject.calculated.connections if joint.kind == "key"},
        load_cases(design)[0],
    )
    for side, way, x in (("left", -1, 0.0), ("right", 1, subject.length)):
        step = subject.steps[0 if way < 0 else -1] if subject.steps else None
        if not step or any(item.start - 1 < x < item.end + 1 for item in subject.bore):
            continue
        held = [groove.start for groove in subject.grooves if groove.notch.kind == "ring_groove"]
        held += [thread.start for thread in subject.threads]
        for index, load in enumerate(design.loads):
            thrusts = (way * (case.loads[index].force_N[0] + case.loads[index].weight_N[0]) for case in cases)
            if load.name in keyed and step.start <= load.x <= step.end and max(thrusts) > 0:
                size = next((size for up_to, size in _END_SCREWS if step.nominal <= up_to), 30)
                if not any(way * (at - load.x) > 0 for at in held):
                    yield f"Not drawn: a centre hole DIN 332-D M{size} in the {side} end, to hold {load.name}."
                    break


def _beyond_the_model(subject: Subject) -> Iterator[str]:
    """What the calculation counts on and the views do not show, and what they show without its sizes."""
    numbers = subject.numbers
    drawn = [notch.span for notch in (*milled(subject), *subject.notches("spline", "flat"))]
    drawn += [slot.span for _, slot in subject.tab_slots]
    drawn += [(groove.start, groove.end) for groove in subject.grooves]
    for site in (notch.site for notch in subject.calculated.notches):
        where = f"{site.label} at {numbers.length(site.x)} from the left end"
        is_cut = site.kind in ("keyway", "spline", "flat", "cross_hole", "ring_groove", "groove", "undercut")
        if is_cut and not any(start - 1 <= site.x <= end + 1 for start, end in drawn) and subject.seat_at(site.x):
            yield f"Not in the model, and so not drawn: the {where}."
        elif site.roughness < subject.designed.roughness_um and site.kind not in ("plain", "press_fit"):
            yield f"The {where}: {numbers.roughness('Rz', site.roughness)}."
    spans = [(item.start, item.end) for item in subject.shaft.simplified if is_left_out(item)]
    spans = [span for span in spans if not any(start - 1 <= span[0] and span[1] <= end + 1 for start, end in drawn)]
    spans += [(item.start, item.end) for item in subject.shaft.profiles if item.kind in ("teeth", "other")]
    spans += [
        (item.start, item.end)
        for item in subject.plain
        if item.form == "curve" and not item.radius and item.end - item.start > 10 * NEAR
    ]
    spans += [(thread.start, thread.end) for thread in subject.threads if not thread.name]
    if places := ", ".join(f"{numbers.length(start)} to {numbers.length(end)}" for start, end in sorted(spans)):
        yield f"Take the exact form from the model, at {places} from the left end."
