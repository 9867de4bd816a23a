"""The report as one HTML file that needs nothing else."""

import base64
import itertools
import re
from collections.abc import Iterator, Sequence
from html import escape
from string import Template

from freecad_bearings.core.resources import RESOURCES
from freecad_bearings.report import blocks
from freecad_bearings.report.figures.canvas import Picture, svg
from freecad_bearings.report.text import NO_BREAK, Span, Text, plain, spans

_UNBROKEN = re.compile(f"(?<![^ ])[^ {NO_BREAK}]*{NO_BREAK}[^ ]*")


def html_page(document: blocks.Document) -> str:
    template, style = ((RESOURCES / "report" / name).read_text("utf-8") for name in ("report.html", "report.css"))
    logo = ""
    if document.logo:
        data = base64.b64encode(document.logo).decode("ascii")
        logo = f'<img class="logo" alt="Logo" src="data:image/png;base64,{data}">'
    return Template(template).substitute(
        style=style,
        title=escape(plain(document.title).replace(NO_BREAK, " ")),
        subtitle=_text(document.subtitle),
        origin=" · ".join(map(_text, document.origin)),
        byline=" · ".join(map(_text, document.byline)),
        logo=logo,
        body="\n".join(_body(document)),
        footer=_text(document.footer),
    )


def _span(span: Span) -> str:
    text = escape(span.text, quote=False).replace("\n", "<br>")
    if NO_BREAK in text:  # with plain spaces, the file can be searched for "50 000 h" as it is typed
        text = _UNBROKEN.sub(lambda words: f'<span class="n">{words[0].replace(NO_BREAK, " ")}</span>', text)
    if any("\u0590" <= letter <= "\u08ff" for letter in text):
        text = f"<bdi>{text}</bdi>"  # a right-to-left name must not reorder the figures beside it
    if span.level:
        text = f"<sub>{text}</sub>" if span.level < 0 else f"<sup>{text}</sup>"
    if span.bold:
        text = f"<b>{text}</b>"
    return f'<span class="{span.tone}">{text}</span>' if span.tone else text


def _text(text: Text) -> str:
    return "".join(map(_span, spans(text)))


def _body(document: blocks.Document) -> Iterator[str]:
    figures = itertools.count(1)
    for block in document.blocks:
        match block:
            case blocks.Heading(text, level, number):
                anchor = f' id="s{number}"' if number else ""
                label = f'<span class="number">{number}</span> ' if number else ""
                yield f"<h{level + 1}{anchor}>{label}{_text(text)}</h{level + 1}>"
            case blocks.Paragraph(text):
                yield f"<p>{_text(text)}</p>"
            case blocks.Bullets(items):
                yield f"<ul>{''.join(f'<li>{_text(item)}</li>' for item in items)}</ul>"
            case blocks.Verdict(title, text, tone):
                yield f'<div class="verdict {tone}"><strong>{_text(title)}</strong><p>{_text(text)}</p></div>'
            case blocks.Table():
                yield _table(block)
            case blocks.Formula():
                yield _formula(block)
            case Picture(_, _, caption):
                drawing = svg(block, f"f{next(figures)}-")
                yield f"<figure>{drawing}<figcaption>{_text(caption)}</figcaption></figure>"
            case blocks.Contents():
                links = (f'<a href="#s{h.number}">{h.number}&ensp;{_text(h.text)}</a>' for h in document.chapters)
                yield f"<nav>{''.join(links)}</nav>"


def _table(table: blocks.Table) -> str:
    def row(tag: str, cells: Sequence[Text]) -> str:
        if len(cells) == 1:
            return f'<tr><td colspan="{len(table.alignment)}">{_text(cells[0])}</td></tr>'
        pairs = zip(table.alignment, cells, strict=True)
        return "<tr>" + "".join(f'<{tag} class="{side}">{_text(cell)}</{tag}>' for side, cell in pairs) + "</tr>"

    head = f"<thead>{row('th', table.head)}</thead>" if table.head else ""
    body = "\n".join(row("td", cells) for cells in table.rows)
    return f'<div class="table{" form" * table.is_form}"><table>{head}<tbody>{body}</tbody></table></div>'


def _formula(formula: blocks.Formula) -> str:
    name, *others = map(_text, formula.sides)
    sides = " ".join(f"<span>= {side}</span>" for side in others)
    return (
        f'<div class="formula"><div class="label">{_text(formula.label)}</div>'
        f'<div class="equation"><div>{name}&nbsp;</div><div>{sides}</div></div>'
        f'<div class="source">{_text(formula.source)}</div></div>'
    )
