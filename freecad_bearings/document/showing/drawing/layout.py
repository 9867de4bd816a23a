"""The smallest sheet that holds everything at a scale that can be read, and where each figure goes on it."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import count
from typing import NamedTuple

from freecad_bearings.core.errors import InputError
from freecad_bearings.document.showing.drawing import details
from freecad_bearings.document.showing.drawing.cross_sections import cuts_of, section_figure
from freecad_bearings.document.showing.drawing.figure import Box, Figure, Point
from freecad_bearings.document.showing.drawing.housing_view import housing_figure
from freecad_bearings.document.showing.drawing.numbers import SCALES
from freecad_bearings.document.showing.drawing.parts import parts_of
from freecad_bearings.document.showing.drawing.seats import LETTERS, fitted_seats
from freecad_bearings.document.showing.drawing.shaft_view import Features, shaft_figure
from freecad_bearings.document.showing.drawing.side_view import Ruler, ruler_for
from freecad_bearings.document.showing.drawing.subject import Subject
from freecad_bearings.document.showing.drawing.tables import fits_table, notes_figure, parts_table

SHEETS = {"A4": (297, 210), "A3": (420, 297), "A2": (594, 420), "A1": (841, 594)}
_TITLE_BLOCK = (180, 30)
# Diameters on paper
_THINNEST_SEAT, _THICKEST_STEP, _THINNEST_SECTION = 15, 125, 14
_THICK_ENOUGH = 60  # for the thinnest seat
_ROOM_BESIDE = 44  # the shaft, for leaders
_NOTES_WIDTH = 138
_GAPS = (36, 27, 20, 14, 9, 4)

Placed = tuple[Figure, Point]


class Layout(NamedTuple):
    sheet: str
    scale: float
    figures: Sequence[Placed]  # each with where its origin lies


def frame_of(sheet: str) -> Box:
    width, height = SHEETS[sheet]
    return Box(20, 10, width - 10, height - 10)


def lay_out(subject: Subject) -> Layout:
    """A shaft that is too crowded or too long even for the largest sheet gets the best that there is."""
    planner = _Planner(subject)
    thinnest = min([item.bearing.bore for item in subject.mounted] or [2 * subject.radius])
    least = min((scale for scale in SCALES if scale * thinnest >= _THINNEST_SEAT), default=SCALES[0])
    most = min(_THICKEST_STEP / (2 * subject.radius), _THICK_ENOUGH / thinnest)
    readable = [scale for scale in SCALES if scale == least or least < scale <= most]
    smaller = [scale for scale in SCALES if scale < least]
    trials = [(sheet, scale) for sheet in list(SHEETS)[:3] for scale in readable]
    trials += [("A2", smaller[0]), *(("A1", scale) for scale in (*readable, *smaller))] if smaller else []
    crowded = []
    for sheet, scale in trials:
        if layout := planner.attempt(sheet, scale, may_break=scale <= least):
            if not any(figure.clashes for figure, _ in layout.figures):
                return layout
            crowded.append(layout)
            if scale < least:
                break
    if not crowded:
        raise InputError("The shaft has more details than an A1 sheet can hold. Draw it with TechDraw's own tools.")
    return min(crowded, key=lambda layout: sum(figure.clashes for figure, _ in layout.figures))


class _Planner:
    def __init__(self, subject: Subject) -> None:
        self.subject, self.parts = subject, parts_of(subject)
        seats, cuts, grooves = fitted_seats(subject), cuts_of(subject), subject.grooves
        free = [letter for letter in LETTERS if all(letter != seat.datum for seat in seats)]
        of_cuts = _lettered([cut.likeness for cut in cuts], free)
        of_grooves = _lettered(
            map(details.likeness, grooves), [name for name in free[::-1] if name not in of_cuts], "Z"
        )
        self.features = Features(seats, [*zip(cuts, of_cuts, strict=True)], [*zip(grooves, of_grooves, strict=True)])
        self._shafts: dict[Ruler, Figure] = {}
        self._housings: dict[tuple[Ruler, float], Figure] = {}
        self._extras: dict[float, list[Figure]] = {}

    def attempt(self, sheet: str, scale: float, may_break: bool) -> Layout | None:
        frame = frame_of(sheet)
        ruler = ruler_for(self.subject, scale, frame.width - _ROOM_BESIDE)
        if ruler is None or (ruler.breaks and not may_break):
            return None
        if ruler not in self._shafts:
            self._shafts[ruler] = shaft_figure(self.subject, self.features, ruler)
        if scale not in self._extras:
            self._extras[scale] = [*self._sections(scale), *self._details(scale)]
        shaft, extras = self._shafts[ruler], self._extras[scale]
        title = frame._replace(left=frame.right - _TITLE_BLOCK[0], top=frame.bottom + _TITLE_BLOCK[1])
        fixed = self._tables([shaft, *extras], frame, title)
        taken = [title, *map(box_of, fixed)]
        if _packed([shaft, *extras], frame, taken, _GAPS[-1]) is None:
            return None
        for housing in self._housings_for(scale, frame):
            for gap in _GAPS:
                for figures in ([shaft, *extras, housing], [shaft, housing, *extras]):
                    if placed := _packed(figures, frame, taken, gap):
                        return Layout(sheet, scale, [*placed, *fixed])
        return None

    def _tables(self, figures: Sequence[Figure], frame: Box, title: Box) -> list[Placed]:
        """Round the title block. The fits stand beside the notes, or over them on a narrow sheet."""
        room = min(title.left - frame.left - 6, _NOTES_WIDTH)
        notes = (notes_figure(self.subject, self.features.seats, room), (frame.left + 3, frame.bottom + 3))
        tables = [(parts_table(self.parts), (title.left, title.top)), notes]
        if fits := fits_table(figures, self.subject.numbers):
            left, taken = title.left - fits.box.width - 3, box_of(notes)
            tables.append((fits, (left, frame.bottom + 3) if left > taken.right + 3 else (taken.left, taken.top + 3)))
        return tables

    def _sections(self, page_scale: float) -> list[Figure]:
        cuts = {letter: cut for cut, letter in self.features.cuts}
        thinnest = min((2 * cut.radius for cut in cuts.values()), default=0.0)
        scale = min((s for s in SCALES if s >= page_scale and s * thinnest >= _THINNEST_SECTION), default=SCALES[0])
        while scale > page_scale and any(2 * scale * cut.radius > _THICKEST_STEP for cut in cuts.values()):
            scale = SCALES[SCALES.index(scale) + 1]
        return [section_figure(cut, letter, scale, page_scale, self.subject.numbers) for letter, cut in cuts.items()]

    def _details(self, page_scale: float) -> list[Figure]:
        grooves = {letter: groove for groove, letter in self.features.grooves}
        widths = [groove.end - groove.start for groove in grooves.values()] or [1.0]
        enough = (s for s in SCALES if s > page_scale and (s * min(widths) >= 6 or s * max(widths) >= 30))
        scale = min(enough, default=SCALES[0])
        return [details.detail_figure(self.subject, groove, letter, scale) for letter, groove in grooves.items()]

    def _housings_for(self, page_scale: float, frame: Box) -> Iterator[Figure]:
        """From the largest to the smallest in which the bearings can be made out."""
        smallest = min((item.bearing.outside for item in self.subject.mounted), default=2 * self.subject.radius)
        crowded = []
        for scale in (scale for scale in SCALES if scale == page_scale or 22 / smallest <= scale < page_scale):
            for room in (frame.width - 2 * _ROOM_BESIDE, frame.width - _TITLE_BLOCK[0] - _ROOM_BESIDE):
                if ruler := ruler_for(self.subject, scale, room):
                    if (ruler, page_scale) not in self._housings:
                        self._housings[ruler, page_scale] = housing_figure(self.subject, self.parts, ruler, page_scale)
                    figure = self._housings[ruler, page_scale]
                    if figure.clashes:
                        crowded.append(figure)
                    else:
                        yield figure
        yield from crowded


def _lettered(likenesses: Iterable[Hashable], letters: Sequence[str], spare: str = "S") -> list[str]:
    names = (letters[number] if number < len(letters) else f"{spare}{number}" for number in count())
    given: dict[Hashable, str] = {}
    return [given.get(likeness) or given.setdefault(likeness, next(names)) for likeness in likenesses]


def box_of(placed: Placed) -> Box:
    figure, (x, y) = placed
    return Box.around((left + x, bottom + y) for left, bottom in figure.box.corners)


def _packed(figures: Sequence[Figure], frame: Box, taken: Sequence[Box], gap: float) -> list[Placed] | None:
    """Each as high as it will go, and then as far left. The views of the whole shaft are centred in their room."""
    taken, placed, inside = list(taken), [], frame.grown(-gap * 0.6)
    for figure in figures:
        own = figure.box
        tops = sorted({inside.top, *(box.bottom - gap for box in taken)}, reverse=True)
        lefts = sorted({inside.left, *(box.right + gap for box in taken)})
        boxes = (Box(left, top - own.height, left + own.width, top) for top in tops for left in lefts)
        fits = (
            box for box in boxes if box.right <= inside.right and inside.bottom <= box.bottom and box.top <= inside.top
        )
        box = next((box for box in fits if not any(map(box.grown(gap - 0.01).overlaps, taken))), None)
        if box is None:
            return None
        shift = 0.0
        if figure is figures[0] or (figure is figures[-1] and figure.role == "Assembly"):
            beyond = box.grown(gap - 0.01)._replace(left=box.right, right=frame.right)
            shift = (
                min([inside.right, *(other.left - gap for other in taken if other.overlaps(beyond))]) - box.right
            ) / 2
        placed.append((figure, (box.left + shift - own.left, box.bottom - own.bottom)))
        taken.append(box._replace(left=frame.left, right=frame.right) if figure is figures[0] else box_of(placed[-1]))
    return placed
