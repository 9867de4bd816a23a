"""Puts the chapters in order, and numbers them and the figures."""

import datetime
from collections.abc import Iterable, Sequence

from freecad_bearings import __version__
from freecad_bearings.core import Result
from freecad_bearings.core.files import PathLike
from freecad_bearings.core.machine.result import MachineResult
from freecad_bearings.report.blocks import Block, Blocks, Contents, Document, Heading, Table, section
from freecad_bearings.report.columns import in_shown_units
from freecad_bearings.report.figures.canvas import Picture
from freecad_bearings.report.logo import read_logo
from freecad_bearings.report.noise import without_noise
from freecad_bearings.report.sections import closing
from freecad_bearings.report.sections.bearing import bearing_chapter
from freecad_bearings.report.sections.design import design_data
from freecad_bearings.report.sections.fatigue import fatigue_chapter
from freecad_bearings.report.sections.loads import loads
from freecad_bearings.report.sections.machine import flow_of_power, machine_summary
from freecad_bearings.report.sections.reactions import reactions
from freecad_bearings.report.sections.reliability import system_life
from freecad_bearings.report.sections.selection import selection
from freecad_bearings.report.sections.shaft import shaft_checks
from freecad_bearings.report.sections.sizing import sizing_chapter
from freecad_bearings.report.sections.summary import summary
from freecad_bearings.report.text import bold, rich
from freecad_bearings.report.units import system

_KIND = "Shaft and bearing calculation"


def compose(
    result: Result | MachineResult,
    author: str = "",
    logo: PathLike | None = None,
    notes: Sequence[str] = (),
    part: str = "",
    file: str = "",
) -> Document:
    program = f"FreeCAD Bearings {__version__}"
    byline = [*([author] if author.strip() else []), datetime.date.today().isoformat(), program]
    origin = [f"{what}: {given}" for what, given in (("Part", part), ("File", file)) if given.strip()]
    if system():
        result = result.in_units(system())
    if isinstance(result, MachineResult):
        name, kind, chapters = result.name, _KIND, _machine_chapters(result, notes, author)
    else:
        name, kind = result.design.name or part, _KIND if result.design.shaft else "Bearing calculation"
        chapters = _chapters(without_noise(result), notes, author)
    blocks = list(_numbered(chapters))
    picture = read_logo(logo) if logo else None
    return Document(name or kind, kind if name else "", origin, byline, program, picture, blocks)


def _chapters(result: Result, notes: Sequence[str], author: str) -> Blocks:
    yield from summary(result)
    yield from section("Contents", [Contents()])
    yield from _calculation(result, notes)
    yield from _closing(result, author)


def _machine_chapters(machine: MachineResult, notes: Sequence[str], author: str) -> Blocks:
    yield from machine_summary(machine)
    yield from section("Flow of power", flow_of_power(machine), 1)
    for shaft in machine.shafts:
        result = without_noise(shaft.result)
        yield from section(shaft.label, summary(result), 1)
        for block in _calculation(result, notes):
            if isinstance(block, Heading) and block.level == 1:
                block = Heading(rich("{} · {}", shaft.label, block.text), 1)
            yield block
    yield from _closing(max((shaft.result for shaft in machine.shafts), key=lambda one: bool(one.shaft)), author)


def _calculation(result: Result, notes: Sequence[str]) -> Blocks:
    yield from section("Design data", design_data(result), 1)
    if result.shaft:
        yield from section("Loads and reactions", [*loads(result), *reactions(result)], 1)
        yield from section("What decided each diameter", sizing_chapter(result), 1)
        yield from section("The shaft", shaft_checks(result), 1)
        yield from section("Fatigue of the shaft, and its hubs", fatigue_chapter(result), 1)
    for support in result.supports:
        if support.bearing:
            yield from section(f"Bearing {support.name}: {support.order_as}", bearing_chapter(result, support), 1)
    yield from section("All bearings together", system_life(result), 1)
    yield from section("Selection and rejected candidates", selection(result), 1)
    yield from section("Defaults and estimates", closing.assumptions(result, notes), 1)


def _closing(result: Result, author: str) -> Blocks:
    yield from section("Limits of the method", closing.limits(result), 1)
    yield from section("Sources and signatures", [*closing.sources(), *closing.signatures(author)], 1)


def _numbered(blocks: Iterable[Block]) -> Blocks:
    chapter = part = figure = 0
    for block in blocks:
        if isinstance(block, Heading) and block.level == 1:
            chapter, part = chapter + 1, 0
            yield block._replace(number=str(chapter))
        elif isinstance(block, Heading) and chapter:
            part += 1
            yield block._replace(number=f"{chapter}.{part}")
        elif isinstance(block, Picture):
            figure += 1
            yield block._replace(caption=rich("{} {}", bold(f"Figure {figure}."), block.caption))
        else:
            yield in_shown_units(block) if isinstance(block, Table) else block
