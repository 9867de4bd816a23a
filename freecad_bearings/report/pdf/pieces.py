"""Turns blocks into pieces: strips across the page that are never cut."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from freecad_bearings.report import blocks
from freecad_bearings.report.figures.canvas import BLUE, INK, MUTED, RULE, TINT, WIDTH_MM, Picture
from freecad_bearings.report.pdf.marks import Anchor, Drawing, Fill, Mark, moved
from freecad_bearings.report.pdf.typesetting import COLOURS, Style, extent, set_line, set_text, wrap
from freecad_bearings.report.text import Rich, Text, joined

BODY, CELL, SMALL = Style(), Style(7.5), Style(6.6, MUTED)
_HEADINGS = {1: Style(12.5, BLUE, True), 2: Style(9.2, INK, True)}
_HEAD = Style(7.0, bold=True)
_PAD_MM = 1.4
_LABEL_MM, _SOURCE_MM = 34.5, 27.0  # a short equation leaves its source more
_HANDWRITING_MM = 7.0
_MOST_CELL_LINES = 50  # a row must fit on a page


class Piece(NamedTuple):
    marks: list[Mark]
    height: float
    before: float = 0.0  # the space above, but for the top of a page
    stays_with_next: bool = False
    head: "Piece | None" = None  # of the table, to repeat on a new page


def pieces(block: blocks.Block) -> Iterator[Piece]:
    match block:
        case blocks.Heading():
            yield _heading(block)
        case blocks.Paragraph(text):
            yield from _paragraph(text, 0, 2.0)
        case blocks.Bullets(items):
            for item in items:
                first, *others = _paragraph(item, 4, 1.0)
                yield first._replace(marks=set_text("•", BODY, 0.8, 0, 3)[0] + first.marks)
                yield from others
        case blocks.Verdict():
            yield _verdict(block)
        case blocks.Table(is_form=True):
            yield _form(block)
        case blocks.Table():
            yield from _table(block)
        case blocks.Formula():
            yield _formula(block)
        case Picture(_, height, caption):
            marks, below = set_text(caption, Style(7.3, MUTED), 0, height + 1, WIDTH_MM)
            yield Piece([Drawing(0, 0, block), *marks], height + below + 2, 3.0)


def rule(y: float, colour: str = RULE, thickness: float = 0.15) -> Fill:
    return Fill(0, y - thickness, WIDTH_MM, thickness, colour)


def _heading(heading: blocks.Heading) -> Piece:
    style = _HEADINGS[heading.level]
    indent = max(extent(heading.number, style)[1] + 2.5, 9) if heading.number else 0
    marks, height = set_text(heading.text, style, indent, 0, WIDTH_MM - indent)
    marks += set_text(heading.number, style, 0, 0, WIDTH_MM)[0]
    if heading.level == 1:
        return Piece([Anchor(0, 0, heading), *marks, rule(height + 0.6, BLUE, 0.25)], height + 1.2, 8.0, True)
    return Piece(marks, height + 0.3, 4.5, True)


def _paragraph(text: Text, indent: float, before: float) -> Iterator[Piece]:
    lines = wrap(text, BODY, WIDTH_MM - indent)
    for index, line in enumerate(lines):
        last = index == len(lines) - 1
        # No line is left alone at the foot or the top of a page.
        stays = not last and index in (0, len(lines) - 2)
        yield Piece(set_line(line, BODY, indent, 0), BODY.leading + 0.8 * last, before * (index == 0), stays)


def _verdict(verdict: blocks.Verdict) -> Piece:
    colour = COLOURS[verdict.tone]
    title, top = set_text(verdict.title, Style(12, colour, True), 5, 2, WIDTH_MM - 8)
    text, below = set_text(verdict.text, BODY, 5, top + 2.3, WIDTH_MM - 8)
    height = top + below + 4.8
    return Piece([Fill(0, 0, WIDTH_MM, height, TINT), Fill(0, 0, 1.4, height, colour), *title, *text], height, 4.0)


def _column_widths(table: blocks.Table) -> tuple[list[float], float]:
    """The widths, and the scale of the type.

    Each column gets room for its longest word, and the rest goes to those whose text would wrap. In a crowded table
    long names are cut and the type shrinks, since a number must never come apart.
    """
    count = len(table.alignment)
    least, most = [0.0] * count, [0.0] * count
    for cells, style in [(table.head, _HEAD), *((row, CELL) for row in table.rows if len(row) == count)]:
        for index, cell in enumerate(cells):
            word, whole = extent(cell, style)
            least[index], most[index] = max(least[index], word), max(most[index], whole)
    room, scale = WIDTH_MM - 2 * _PAD_MM * count, 1.0
    longest = 40 if sum(min(word, 40) for word in least) <= room else 20
    least = [min(word, longest) if side == "l" else word for word, side in zip(least, table.alignment, strict=True)]
    if table.alignment == "ll" and sum(most) + 5 <= room:  # a list of facts: each stands near its name
        widths = [most[0] + 5, room - most[0] - 5]
    elif sum(most) <= room:
        widths = [width + (room - sum(most)) / count for width in most]
    elif sum(least) < room:
        share = (room - sum(least)) / (sum(most) - sum(least))
        widths = [low + share * (high - low) for low, high in zip(least, most, strict=True)]
    else:
        scale = room / sum(least)
        widths = [width * scale for width in least]
    return [width + 2 * _PAD_MM for width in widths], scale


def _row(cells: Sequence[Text], alignment: str, widths: Sequence[float], style: Style) -> Iterator[Piece]:
    """One piece, unless a cell is longer than a page."""
    if len(cells) == 1:
        alignment, widths = "l", [WIDTH_MM]
    columns = [wrap(cell, style, width - 2 * _PAD_MM) for cell, width in zip(cells, widths, strict=True)]
    count = max(map(len, columns))
    for start in range(0, count, _MOST_CELL_LINES):
        marks: list[Mark] = []
        left = 0.0
        for lines, side, width in zip(columns, alignment, widths, strict=True):
            x = left + (width - _PAD_MM if side == "r" else _PAD_MM)
            for index, line in enumerate(lines[start : start + _MOST_CELL_LINES]):
                marks += set_line(line, style, x, 0.6 + index * style.leading, side == "r")
            left += width
        height = min(count - start, _MOST_CELL_LINES) * style.leading + 1.3
        yield Piece([*marks, rule(height)], height)


def _table(table: blocks.Table) -> Iterator[Piece]:
    widths, scale = _column_widths(table)
    head_style, style = (usual._replace(size=scale * usual.size) for usual in (_HEAD, CELL))
    head, rows = None, []
    if table.head:
        head = next(_row(table.head, table.alignment, widths, head_style))
        head = head._replace(marks=[Fill(0, 0, WIDTH_MM, head.height, TINT), *head.marks], stays_with_next=True)
        rows.append(head)
    for index, cells in enumerate(table.rows):
        left = len(table.rows) - 1 - index
        stays = left > 0 and (index == 0 or left == 1 or len(cells) == 1 or len(table.rows) <= 6)
        rows += [row._replace(head=head, stays_with_next=stays) for row in _row(cells, table.alignment, widths, style)]
    rows[0] = rows[0]._replace(before=1.8)
    rows[-1] = rows[-1]._replace(height=rows[-1].height + 1.2)
    yield from rows


def _form(table: blocks.Table) -> Piece:
    widths = [WIDTH_MM / len(table.alignment)] * len(table.alignment)
    head = next(_row(table.head, table.alignment, widths, _HEAD))
    marks, y = [Fill(0, 0, WIDTH_MM, head.height, TINT), *head.marks], head.height
    for cells in table.rows:
        row = next(_row(cells, table.alignment, widths, CELL))
        marks += moved([*row.marks, rule(row.height, MUTED)], 0, y + _HANDWRITING_MM)
        y += _HANDWRITING_MM + row.height
    return Piece(marks, y + 1.2, 1.8)


def _formula(formula: blocks.Formula) -> Piece:
    marks, label_height = set_text(formula.label, CELL, 0, 1.1, _LABEL_MM - 2)
    name, *sides = formula.sides
    marks += set_text(name, BODY, _LABEL_MM, 0.9, WIDTH_MM)[0]
    equals = _LABEL_MM + extent(name, BODY)[1] + 1
    left = equals + extent("= ", BODY)[1]
    width = WIDTH_MM - min(_SOURCE_MM, extent(formula.source, SMALL)[1]) - 3 - left
    y, widest = 0.9, 0.0
    for line in _equation_lines(sides, width):
        text, height = set_text(line, BODY, left, y, width)
        marks += [*set_text("=", BODY, equals, y, width)[0], *text]
        y, widest = y + height + 0.3, max(widest, min(extent(line, BODY)[1], width))
    start = left + widest + 3
    source, source_height = set_text(formula.source, SMALL, start, 1.4, WIDTH_MM - start, right=True)
    height = max(y + 0.7, label_height + 2, source_height + 2.2)
    return Piece([*marks, *source, rule(height, TINT, 0.2)], height)


def _equation_lines(sides: Sequence[Rich], width: float) -> list[Rich]:
    """Lines break at an equals sign where they can."""
    lines = [sides[0]]
    for side in sides[1:]:
        longer = joined(" = ", [lines[-1], side])
        if len(wrap(longer, BODY, width)) == len(wrap(lines[-1], BODY, width)):
            lines[-1] = longer
        else:
            lines.append(side)
    return lines


def contents(chapters: Sequence[blocks.Heading], pages: dict[str, int]) -> Iterator[Piece]:
    """In two columns. Its height does not depend on the page numbers."""
    half, column = (len(chapters) + 1) // 2, WIDTH_MM / 2 - 7
    for index in range(half):
        marks: list[Mark] = []
        for chapter, x in zip(chapters[index::half], (0, WIDTH_MM - column), strict=False):
            first, *more = wrap(chapter.text, CELL, column - 18)
            marks += set_text(chapter.number, CELL, x, 0, 6)[0]
            marks += set_line(first + (wrap("…", CELL, 5)[0] if more else []), CELL, x + 6, 0)
            marks += set_text(str(pages.get(chapter.number, "")), CELL, x, 0, column, right=True)[0]
        yield Piece(marks, CELL.leading + 0.3, stays_with_next=index < half - 1)
