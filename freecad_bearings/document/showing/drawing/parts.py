"""The parts list: the shaft, its bearings, and the keys, rings and nuts that it has room for."""

import csv
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from freecad_bearings.core.catalogue.types import TYPES
from freecad_bearings.core.fatigue.parallel_keys import LENGTHS, LONGEST_BEARING, standard_key
from freecad_bearings.core.files import PathLike, written_whole
from freecad_bearings.core.shaft.retainers import NUT_OVERLAP, nut_for
from freecad_bearings.core.sizing.job import span_of
from freecad_bearings.document.showing.drawing.cross_sections import is_standard_keyway
from freecad_bearings.document.showing.drawing.details import ring_in
from freecad_bearings.document.showing.drawing.figure import Box, Point
from freecad_bearings.document.showing.drawing.subject import Subject

HEADINGS = ("Item", "Quantity", "Part", "Designation", "Remark")
_TOUCHING = 3.0  # mm from the middle of a groove
_UNITS = {"pillow_block": "Pillow block unit", "flange_square": "Square flange unit", "flange_oval": "Oval flange unit"}
# A spreadsheet that expects the other separator starts a cell after that, quoted or not.
_FORMULA = re.compile(r"""(^|[,;])(?=[\s"]*[=+@]|"*-)""")
_NUMBER_OR_DATE = re.compile(r"(?![1-9]\d{0,10}$)[\d(.$][\d\s.,:/%()-]*(e[+-]?\d+)?|true|false", re.IGNORECASE)


@dataclass(frozen=True)
class Item:
    part: str
    designation: str
    remarks: tuple[str, ...] = ()
    places: tuple[Sequence[Point], ...] = ()  # for each piece, where its number may point
    rings: tuple[Box, ...] = ()  # the half sections of the pieces that are drawn as plain rings
    quantity: int = 1
    preposition: str = ""

    @property
    def remark(self) -> str:
        return self.preposition + ", ".join(self.remarks) if self.remarks else ""


def parts_of(subject: Subject) -> list[Item]:
    items: dict[tuple[str, str], Item] = {}
    for item in (_shaft(subject), *_bearings(subject), *_keys(subject), *_rings(subject), *_nuts(subject)):
        if same := items.get((item.part, item.designation)):
            remarks = tuple(dict.fromkeys(same.remarks + item.remarks))
            places = same.places + tuple(place for place in item.places if place not in same.places)
            item = replace(
                item, remarks=remarks, places=places, rings=same.rings + item.rings, quantity=same.quantity + 1
            )
        items[item.part, item.designation] = item
    return list(items.values())


def rows_of(items: Sequence[Item]) -> list[tuple[str, ...]]:
    return [(str(n), str(item.quantity), item.part, item.designation, item.remark) for n, item in enumerate(items, 1)]


def write_csv(items: Sequence[Item], path: PathLike, separator: str) -> None:
    """With the mark by which Excel knows UTF-8."""
    with written_whole(path) as draft, open(draft, "w", encoding="utf-8-sig", newline="") as file:
        csv.writer(file, delimiter=separator).writerows([HEADINGS, *(map(_as_text, row) for row in rows_of(items))])


def _as_text(cell: str) -> str:
    """An apostrophe goes before what a spreadsheet would run, or turn into another number or a date."""
    cell = "".join(letter for letter in " ".join(cell.split()) if letter.isprintable())
    return f"'{cell}" if _NUMBER_OR_DATE.fullmatch(cell) else _FORMULA.sub(r"\1'", cell)


def material_of(subject: Subject) -> str:
    """Empty where the design says nothing of it."""
    material = subject.designed.material
    strengths = (("Rm", material.tensile_strength), ("Re", material.yield_strength))
    return material.name or ", ".join(f"{name} ≥ {subject.numbers.stress(size)}" for name, size in strengths if size)


def _shaft(subject: Subject) -> Item:
    numbers = subject.numbers
    greatest = max([2 * subject.radius, *(blank.tip_diameter for blank in subject.blanks)])
    size = f"{numbers.diameter(greatest)} × {numbers.length(subject.length)}" + " in" * numbers.in_inches
    busy = [item.span for item in subject.mounted] + [notch.span for notch in subject.shaft.notches]
    along = [
        step.start + share * (step.end - step.start) for step in subject.steps for share in (0.02, 0.3, 0.5, 0.7, 0.98)
    ]
    free = [x for x in along if not any(start - 2 <= x <= end + 2 for start, end in busy)] or along
    places = [(x, side * 0.6 * subject.top(x)) for x in free for side in (1, -1)]
    remarks = tuple(filter(None, (size, material_of(subject))))
    return Item("Shaft", subject.result.design.name or "", remarks, (places,))


def _bearings(subject: Subject) -> Iterator[Item]:
    for item in subject.mounted:
        bearing = item.bearing
        part = _UNITS[bearing.unit.form] if bearing.unit else TYPES[bearing.type].label.capitalize()
        radius = 0.47 * bearing.outside + 0.03 * bearing.bore
        places = [(item.x + share * bearing.width, side * radius) for share in (0.2, -0.2) for side in (-1, 1)]
        yield Item(part, item.order_as, (item.support.name,), (places,), preposition="at ")


def _keys(subject: Subject) -> Iterator[Item]:
    numbers, loads = subject.numbers, subject.calculated.connections
    for notch in subject.notches("keyway"):
        if not (notch.width and notch.length):
            continue
        diameter, (start, end) = 2 * subject.top(notch.x), notch.span
        length = max((size for size in LENGTHS if size <= notch.length + 0.05), default=notch.length)
        if length - notch.width < LONGEST_BEARING * diameter:  # a shorter key would bear less than the one proved
            length = round(notch.length, 1)
        if is_standard_keyway(notch, diameter):
            name = f"DIN 6885 A {notch.width:g} × {standard_key(diameter).height:g} × {length:g}"
        else:
            name = f"{numbers.length(notch.width)} wide, {numbers.length(notch.length)} long"
        hubs = [
            joint.load
            for joint in loads
            if joint.kind == "key" and start - diameter / 2 <= joint.x_mm <= end + diameter / 2
        ]
        places = [
            (notch.x + share * notch.length, side * notch.width / 4) for share in (0, 0.25, -0.25) for side in (1, -1)
        ]
        yield Item("Parallel key", name, tuple(hubs), (places,), preposition="for ")


def _nuts(subject: Subject) -> Iterator[Item]:
    """On a lock nut's thread that has a slot for the washer, against the part on the larger step beside it."""
    for thread, _ in subject.tab_slots:
        nut = nut_for(thread.diameter)
        if not (nut and abs((thread.pitch or 0.0) - nut.pitch_mm) < 0.02):
            continue
        way = subject.way_onto(thread)
        x = (thread.end if way > 0 else thread.start) + way * (nut.thread.relief_width - NUT_OVERLAP)
        held = _beside(subject, x)
        for part, name, width, outside in (
            ("Lock washer", nut.washer, nut.washer_thickness_mm, nut.washer_outside_mm),
            ("Lock nut", nut.designation, nut.width_mm, nut.outside_mm),
        ):
            box = Box.around([(x, thread.diameter / 2), (x - way * width, outside / 2)])
            places = [(box.centre[0], side * (box.top - 0.2 * box.height)) for side in (1, -1)]
            yield Item(part, name, held, (places,), (box,), preposition="for ")
            x -= way * width


def _rings(subject: Subject) -> Iterator[Item]:
    for groove in subject.grooves:
        if ring := ring_in(groove):
            box = Box(groove.start, groove.floor, groove.end, groove.floor + 1.2 + 0.15 * groove.rim)
            places = [(box.centre[0], side * (box.top + groove.rim) / 2) for side in (1, -1)]
            held = _beside(subject, box.centre[0])
            yield Item("Retaining ring", ring.name, held, (places,), (box,), preposition="for ")


def _beside(subject: Subject, x: float) -> tuple[str, ...]:
    """The bearing or hub that has a face there."""
    parts = [(item.support.name, item.span) for item in subject.mounted]
    loads = (load for load in subject.result.design.loads if load.length)
    parts += [(load.name, span_of(load)) for load in loads]
    return tuple(name for name, span in parts if min(abs(x - face) for face in span) <= _TOUCHING)[:1]
