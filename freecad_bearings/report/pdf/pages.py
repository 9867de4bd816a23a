"""Fills A4 pages with pieces, and writes them."""

import io
from collections.abc import Iterator, Sequence

from PIL import Image

from freecad_bearings.report.blocks import Block, Contents, Document, Formula, Heading, Paragraph, Table
from freecad_bearings.report.figures.canvas import BLUE, MUTED, WIDTH_MM
from freecad_bearings.report.pdf.file import PdfFile
from freecad_bearings.report.pdf.marks import Anchor, Bitmap, Letters, Mark, moved
from freecad_bearings.report.pdf.painting import height_on_page, paint
from freecad_bearings.report.pdf.pieces import SMALL, Piece, contents, pieces, rule
from freecad_bearings.report.pdf.typesetting import SPELLED_OUT, Style, set_line, set_text, wrap
from freecad_bearings.report.text import joined, plain, styled

_LEFT_MM, _TOP_MM, _BOTTOM_MM = 19.0, 16.0, 277.0
_LOGO_MM = (48.0, 19.0)
_TITLES = [Style(size, bold=True) for size in (19, 16, 13)]
_NO_FONT = (
    "Some letters are written as their Unicode numbers, in angle brackets, because this computer has no font or no "
    "text layout for their script. Install a font for it and make the PDF in FreeCAD, or use the HTML report."
)

Page = list[Mark]


def pdf_file(document: Document) -> bytes:
    pages, pdf = lay_out(document), PdfFile()
    for number, marks in enumerate(pages, 1):
        pdf.add_page(paint([*marks, *_footer(document, number, len(pages))], pdf))
    bookmarks = [
        (f"{anchor.heading.number} {plain(anchor.heading.text)}", page, height_on_page(anchor.y - 3))
        for page, anchor in _anchors(pages)
    ]
    return pdf.finish({"Title": plain(document.title), "Creator": document.footer}, bookmarks)


def lay_out(document: Document) -> list[Page]:
    split = next(index for index, block in enumerate(document.blocks) if isinstance(block, Contents))
    front, body = [_title(document), *_pieces(document.blocks[:split])], _pieces(document.blocks[split + 1 :])
    if any(_spelled_out(piece) for piece in (*front, *body)):
        body += pieces(Paragraph(styled(_NO_FONT, "warning")))
    # The chapters start on a new page, and the contents take the same room whatever their page numbers.
    first = len(_paginate([*front, *contents(document.chapters, {})])) + 1
    pages = _paginate(body)
    numbers = {anchor.heading.number: first + page for page, anchor in _anchors(pages)}
    return _paginate([*front, *contents(document.chapters, numbers)]) + pages


def _pieces(blocks: Sequence[Block]) -> list[Piece]:
    """A paragraph stays with the table or formula that it introduces, and signatures with all of their chapter."""
    found: list[Piece] = []
    chapter_start = 0
    for before, block in zip([None, *blocks], blocks, strict=False):
        if isinstance(block, Heading) and block.level == 1:
            chapter_start = len(found)
        if isinstance(block, Table) and block.is_form:
            found[chapter_start:] = [piece._replace(stays_with_next=True) for piece in found[chapter_start:]]
        if isinstance(before, Paragraph) and isinstance(block, Table | Formula):
            found[-1] = found[-1]._replace(stays_with_next=True)
        found += pieces(block)
    return found


def _anchors(pages: Sequence[Page]) -> list[tuple[int, Anchor]]:
    return [(index, mark) for index, page in enumerate(pages) for mark in page if isinstance(mark, Anchor)]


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


def _paginate(all_pieces: Sequence[Piece]) -> list[Page]:
    pages: list[Page] = [[]]
    y = _TOP_MM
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
    return pages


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
        (
            document.title,
            next((style for style in _TITLES if len(wrap(document.title, style, width)) == 1), _TITLES[-1]),
        ),
        (joined(" · ", document.origin), Style(8.2)),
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
