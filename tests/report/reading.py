"""Reads a report as a checker would: with a calculator, a PDF viewer and a browser's parser."""

import math
import re
import subprocess
from html.parser import HTMLParser

from freecad_bearings.core.units import SYSTEMS
from freecad_bearings.report.blocks import Bullets, Formula, Heading, Table, Verdict
from freecad_bearings.report.compose import compose
from freecad_bearings.report.text import plain
from freecad_bearings.report.units import shown_in

FUNCTIONS = {"sqrt": math.sqrt, "exp": math.exp, "ln": math.log, "max": max, "min": min, "pi": math.pi}
FUNCTIONS |= {"sin": math.sin, "cos": math.cos, "tan": math.tan, "lg": math.log10}
RAISED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
NUMBER = r"\d+\.?\d*(?:e-?\d+)?"
KEY = re.compile(r"[a-z]_[a-zA-Z]|\[\d+\]|course")  # of the design file; and a source that no checker has
METRIC_FIGURE = re.compile(r"[\d,] (mm|µm|km|N|N·m|N·mm|MPa|g|kg|g·mm|W|kW|°C|K|m/s)(?![\w/·²])")


def typed_in(line):
    """A printed line, as one would type it into a calculator."""
    text = "".join(f"**({span.text})" if span.level > 0 else span.text for span in line)
    text = re.sub("·10([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)", lambda power: "e" + power[1].translate(RAISED), text)
    for printed, typed in zip("\u00a0−·;√π°", ("", "-", "*", ",", "sqrt", "pi", "*pi/180"), strict=True):
        text = text.replace(printed, typed)
    return text


def calculated(expression):
    return eval(expression, {"__builtins__": {}}, FUNCTIONS)


def rounding_allowance(expression):
    """How far the result can move when each number of five digits or more is off by half its last digit."""
    exact, allowance = calculated(expression), 0.0
    for number in re.finditer(NUMBER, expression):
        if not re.search(r"\*\*\([-\d./]*$", expression[: number.start()]):  # exponents are exact
            nudged = f"{expression[: number.start()]}{float(number[0]) * (1 + 5e-5)!r}{expression[number.end() :]}"
            allowance += abs(calculated(nudged) - exact)
    return allowance


def printed_results(formula):
    """One number, or the two ends of a range."""
    text = typed_in(formula.result).replace("*pi/180", "")
    return [float(number) for number in re.findall(rf"(?:^|to )(-?{NUMBER})", text)]


def marks_against(formulas):
    """The lines whose numbers do not give their printed result."""
    for formula in formulas:
        if not formula.numbers or "∞" in plain(formula.result):
            continue
        line = typed_in(formula.numbers)
        variants = [line.replace("±", sign) for sign in "-+"] if "±" in line else [line]
        for expression, printed in zip(variants, printed_results(formula), strict=True):
            last_digit = 0.005 + 5e-3 * abs(printed) if "±" in line else 1e-9 + 5e-5 * abs(printed)
            if formula.source == "check":  # what the solver leaves over is printed as 0
                last_digit = 0.6 if "mm" in plain(formula.result) else 0.005
            if not abs(calculated(expression) - printed) <= rounding_allowance(expression) + last_digit:
                yield f"{plain(formula.label)}: {expression} = {calculated(expression)}, printed as {printed}"


def blocks_of(result, units="metric"):
    with shown_in(SYSTEMS[units]):
        return compose(result).blocks


def formulas(result, chapter="", units="metric"):
    """Those of the chapters whose title starts so."""
    found, inside = [], False
    for block in blocks_of(result, units):
        if isinstance(block, Heading) and block.level == 1:
            inside = plain(block.text).startswith(chapter)
        elif isinstance(block, Formula) and inside:
            found.append(block)
    return found


def worked(result, chapter="", units="metric"):
    """The first printed result for each symbol that has its numbers put in."""
    lines = [formula for formula in reversed(formulas(result, chapter, units)) if formula.numbers]
    return {plain(formula.name): printed_results(formula)[0] for formula in lines if printed_results(formula)}


def lines_of(result, units="metric"):
    """All the report's text but that in its figures: a paragraph, a formula or a table's row at a time."""
    with shown_in(SYSTEMS[units]):
        return list(_lines(compose(result).blocks))


def _lines(blocks):
    for block in blocks:
        if isinstance(block, Table):
            lines = [" | ".join(map(plain, row)) for row in (block.head, *block.rows)]
        elif isinstance(block, Verdict):
            lines = [block.title, plain(block.text)]
        elif isinstance(block, Formula):
            lines = [f"{plain(block.label)}: {' = '.join(map(plain, block.sides))} | {plain(block.source)}"]
        else:
            texts = (
                block.items if isinstance(block, Bullets) else [getattr(block, "text", getattr(block, "caption", ""))]
            )
            lines = list(map(plain, texts))
        yield from (line.replace("\u00a0", " ") for line in lines)


def poppler(program, *arguments):
    """Any complaint about the file fails the test."""
    run = subprocess.run([program, *map(str, arguments)], capture_output=True, encoding="utf-8", timeout=120)
    assert (run.returncode, run.stderr) == (0, "")
    return run.stdout


def pdf_pages(path):
    return poppler("pdftotext", "-layout", path, "-").split("\f")[:-1]


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.parts = [], []
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        self.parts.append(data)

    @property
    def text(self):
        return "".join(self.parts).replace("\u00a0", " ")

    def count(self, name):
        return sum(tag == name for tag, _ in self.tags)
