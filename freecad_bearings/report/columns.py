"""Converts each column of a table whose head ends in a metric unit, as "Length, mm" does."""

from collections.abc import Sequence

from freecad_bearings.report import units
from freecad_bearings.report.blocks import Table
from freecad_bearings.report.text import Figure, Text, number_in, spans


def in_shown_units(table: Table) -> Table:
    if not units.system():
        return table
    head, rows = list(table.head), [list(row) for row in table.rows]
    whole = [row for row in rows if len(row) > 1]
    for index, title in enumerate(map(spans, head)):
        text, unit = units.titled(title[-1].text) if title else ("", "")
        if unit and _keeps_its_values([row[index] for row in whole]):
            head[index] = (*title[:-1], title[-1]._replace(text=text))
            for row in whole:
                row[index] = _converted(row[index], unit)
    return table._replace(head=head, rows=rows)


def _keeps_its_values(cells: Sequence[Text]) -> bool:
    """A number that has been merged into other text cannot be converted, and then the column stays metric."""
    texts = (span.text for cell in cells for span in spans(cell) if not isinstance(span.text, Figure))
    return not any(letter in "123456789" for text in texts for letter in text)


def _converted(cell: Text, unit: str) -> Text:
    return tuple(
        span._replace(text=number_in(span.text.value, unit, span.text.digits))
        if isinstance(span.text, Figure)
        else span
        for span in spans(cell)
    )
