"""Fills A4 pages with pieces, and writes them."""

import io
import logging
from collections.abc import Iterator, Sequence
from pathlib import Path

from matplotlib.backends.backend_pdf import FigureCanvasPdf, PdfPages
from matplotlib.figure import Figure
from PIL import Image

from freecad_bearings.report.blocks import Contents, Document, Paragraph
from freecad_bearings.report.figures.canvas import BLUE, MM_PER_INCH, MUTED, WIDTH_MM, Canvas
from freecad_bearings.report.pdf.marks import PAGE_MM, Bitmap, Drawing, Letters, Mark, Painter, moved
from freecad_bearings.report.pdf.pieces import SMALL, Piece, contents, pieces, rule
from freecad_bearings.report.pdf.typesetting import SPELLED_OUT, Style, set_line, set_text, wrap
from freecad_bearings.report.text import joined, plain, styled

_LEFT_MM, _TOP_MM, _BOTTOM_MM = 19.0, 16.0, 277.0
_LOGO_MM = (48.0, 19.0)
_NO_FONT = (
    "Some letters are written as their Unicode numbers, in angle brackets, because this computer has no font or no "
    "text layout for their script. The HTML report shows them, as does a PDF made in FreeCAD once a font is installed."
)

Page = list[Mark]


def write_pdf(document: Document, path: Path) -> None:
    pages = lay_out(document)
    metadata = {"Title": plain(document.title), "Creator": document.footer}
    # fontTools, with which matplotlib embeds fonts, complains of each table that it leaves out.
    log = logging.getLogger("fontTools.subset")
    level = log.level
    log.setLevel(logging.ERROR)
    try:
        with PdfPages(path, metadata=metadata) as pdf:
            for index, marks in enumerate(pages, 1):
                pdf.savefig(_figure([*marks, *_footer(document, index, len(pages))]))
    finally:
        log.setLevel(level)


def _figure(marks: Sequence[Mark]) -> Figure:
    figure = Figure(figsize=(PAGE_MM[0] / MM_PER_INCH, PAGE_MM[1] / MM_PER_INCH), dpi=72, frameon=False)
    FigureCanvasPdf(figure)
    figure.add_artist(Painter(marks))
    for mark in marks:
        if isinstance(mark, Drawing):
            height = mark.picture.height_mm
            mark.picture.draw(Canvas(figure, mark.x, PAGE_MM[1] - mark.y - height, height))
    return figure


def lay_out(document: Document) -> list[Page]:
    split = next(index for index, block in enumerate(document.blocks) if isinstance(block, Contents))
    front = [_title(document), *(piece for block in document.blocks[:split] for piece in pieces(block))]
    body = [piece for block in document.blocks[split + 1 :] for piece in pieces(block)]
    if any(_spelled_out(piece) for piece in (*front, *body)):
        body += pieces(Paragraph(styled(_NO_FONT, "warning")))
    # The chapters start on a new page, and the contents take the same room whatever their page numbers.
    front_pages = len(_paginate([*front, *contents(document.chapters, {})])[0])
    pages, starts = _paginate(body)
    numbers = {chapter: front_pages + page for chapter, page in starts.items()}
    return _paginate([*front, *contents(document.chapters, numbers)])[0] + pages


def _spelled_out(piece: Piece) -> bool:
    return any(isinstance(mark, Letters) and SPELLED_OUT.search(mark.text) for mark in piece.marks)


def _runs(all_pieces: Sequence[Piece]) -> Iterator[list[Piece]]:
    """Pieces that belong on one page."""
    run: list[Piece] = []
    for piece in all_pieces:
        run.append(piece)
        if not piece.stays_with_next:
            yield run
            run = []
    if run:
        yield run


def _paginate(all_pieces: Sequence[Piece]) -> tuple[list[Page], dict[str, int]]:
    """The pages, and the one on which each chapter starts."""
    pages: list[Page] = [[]]
    starts, y = {}, _TOP_MM
    for run in _runs(all_pieces):
        together = sum(piece.before + piece.height for piece in run)
        for index, piece in enumerate(run):
            # A run that no page would hold is cut where it must be.
            whole = index == 0 and together <= _BOTTOM_MM - _TOP_MM
            if pages[-1] and y + (together if whole else piece.before + piece.height) > _BOTTOM_MM:
                pages.append(moved(piece.head.marks, _LEFT_MM, _TOP_MM) if piece.head else [])
                y = _TOP_MM + (piece.head.height if piece.head else 0)
            y += piece.before if pages[-1] else 0
            pages[-1] += moved(piece.marks, _LEFT_MM, y)
            y += piece.height
            if piece.chapter:
                starts[piece.chapter] = len(pages)
    return pages, starts


def _title(document: Document) -> Piece:
    marks: list[Mark] = []
    width, y = WIDTH_MM, 0.0
    if document.logo:
        pixels = Image.open(io.BytesIO(document.logo)).size
        scale = min(room / count for room, count in zip(_LOGO_MM, pixels, strict=True))
        marks.append(Bitmap(WIDTH_MM - scale * pixels[0], 0, scale * pixels[0], scale * pixels[1], document.logo))
        width -= scale * pixels[0] + 5
    lines = (
        (document.subtitle, Style(9, BLUE, True)),
        (document.title, Style(19 if len(document.title) < 38 else 14, bold=True)),
        (joined(" · ", document.byline), Style(8.2, MUTED)),
    )
    for text, style in lines:
        if text:
            line, height = set_text(text, style, 0, y, width)
            marks += line
            y += height
    y = max(y, _LOGO_MM[1] if document.logo else 0) + 2
    return Piece([*marks, rule(y, BLUE, 0.5)], y)


def _footer(document: Document, page: int, count: int) -> list[Mark]:
    marks = [rule(0), *set_line(wrap(document.title, SMALL, 105)[0], SMALL, 0, 1)]
    marks += set_text(f"{document.footer} · Page {page} of {count}", SMALL, 0, 1, WIDTH_MM, right=True)[0]
    return moved(marks, _LEFT_MM, _BOTTOM_MM + 5)
