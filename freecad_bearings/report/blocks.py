"""What a report is made of. The sections write these blocks; the HTML and the PDF only lay them out."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from freecad_bearings.report.figures.canvas import Picture
from freecad_bearings.report.text import Rich, Text, Tone, styled


class Heading(NamedTuple):
    text: Text
    level: int = 2  # 1 is a chapter
    number: str = ""


class Paragraph(NamedTuple):
    text: Text


class Bullets(NamedTuple):
    items: Sequence[Text]


class Verdict(NamedTuple):
    title: str
    text: Text
    tone: Tone


class Table(NamedTuple):
    alignment: str  # a letter for each column: l or r
    head: Sequence[Text]  # empty for a list of facts
    rows: Sequence[Sequence[Text]]  # a row of one cell runs across all columns
    is_form: bool = False  # with room to write in by hand


class Formula(NamedTuple):
    """One line of the calculation: name = symbols = numbers = result. A value that is looked up has no middle."""

    label: Text
    name: Rich
    symbols: Rich
    numbers: Rich
    result: Rich
    source: Text

    @property
    def sides(self) -> list[Rich]:
        return [side for side in (self.name, self.symbols, self.numbers, self.result) if side]


class Contents(NamedTuple):
    """Where the list of chapters goes."""


Block = Heading | Paragraph | Bullets | Verdict | Table | Formula | Picture | Contents
Blocks = Iterator[Block]


class Document(NamedTuple):
    title: str
    subtitle: str
    origin: Sequence[str]  # the part and the file
    byline: Sequence[str]
    footer: str
    logo: bytes | None  # a PNG
    blocks: Sequence[Block]

    @property
    def chapters(self) -> list[Heading]:
        return [block for block in self.blocks if isinstance(block, Heading) and block.level == 1 and block.number]


def section(title: Text, blocks: Iterable[Block], level: int = 2) -> Blocks:
    """A heading and its blocks, or nothing where there are none."""
    body = list(blocks)
    if body:
        yield Heading(title, level)
        yield from body


def shortened(rows: Sequence[Sequence[Text]], most: int, what: str) -> list[Sequence[Text]]:
    """The first rows of a table, and a line that counts the others."""
    if len(rows) <= most + 1:
        return list(rows)
    return [*rows[:most], (styled(f"… and {len(rows) - most} more {what}", "muted"),)]
