"""What each command does. FreeCAD, the tables and the report are imported only by the runs that need them."""

import json
from argparse import Namespace
from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path
from typing import Any, NamedTuple

from freecad_bearings import core
from freecad_bearings.cli import machine_flags
from freecad_bearings.cli.inputs import MODELS, Source, existing, in_freecad, read_source
from freecad_bearings.core import InputError, Result, read_design
from freecad_bearings.core.design.writing import completed
from freecad_bearings.core.files import require_writable, written_whole
from freecad_bearings.core.units import SYSTEMS


class Answer(NamedTuple):
    data: Callable[[], dict[str, Any]]
    text: Callable[[], str]
    passed: bool = True


def calculate(options: Namespace) -> Answer:
    _check_output("--report", options.report, (".html", ".htm", ".pdf"), [options.file])
    _check_output("--output", options.output, (".FCStd",), [options.file])
    _check_output("--save-design", options.save_design, (".json",), [options.file])
    selecting, request = options.command != "analyze", machine_flags.request_of(options)
    sizing = options.command == "size"
    source = read_source(options.file, options.speed, options.life, options.catalogue, selecting, sizing, **request)
    if source.machine:
        return _calculate_machine(source.machine, options)
    if source.model:
        _check_output("--output", options.output, (".FCStd",), [Path(source.model["path"])])
    run = getattr(core, options.command)
    result = run(read_design(source.design, source.catalogue), curves=options.report is not None)
    result = source.completed(result)
    written = _write(result, source, options.report, options.output, options.save_design, options.units)
    system = SYSTEMS[options.units]

    def text() -> str:
        from freecad_bearings.cli.tables import result_text

        return result_text(result, written, system)

    return Answer(lambda: (result.in_units(system) if system else result).to_dict(), text, result.passed)


def _calculate_machine(found: dict[str, Any], options: Namespace) -> Answer:
    from freecad_bearings.cli import machine

    if options.command == "size" or options.save_design:
        asked = "size" if options.command == "size" else "--save-design"
        raise InputError(f"{asked} is for one shaft. In the workbench, export one of {options.file.name} as a design.")
    result, system = machine.calculate(found, options), SYSTEMS[options.units]
    written = machine.write(result, options)
    return Answer(lambda: result.to_dict(system), lambda: machine.machine_text(result, written, system), result.passed)


def _check_output(flag: str, path: Path | None, suffixes: tuple[str, ...], inputs: list[Path]) -> None:
    if path is None:
        return
    if path.suffix.lower() not in map(str.lower, suffixes):
        raise InputError(f"{flag} {path}: the name must end in {' or '.join(suffixes)}.")
    if path.exists() and any(other.exists() and path.samefile(other) for other in inputs):
        raise InputError(f"{flag} {path} is the input, which is never changed. Choose another name.")
    require_writable(path)


def _write(
    result: Result, source: Source, report: Path | None, output: Path | None, design: Path | None, units: str
) -> list[Path]:
    """No file replaces an earlier one until all are complete."""
    if any(finding.code == "cannot_be_sized" for finding in result.findings):
        return []
    if not result.supports:
        output = None  # with no equilibrium there is nothing to put into a document
    paths = (report, output, design)
    with ExitStack() as stack:
        report_draft, output_draft, design_draft = (path and stack.enter_context(written_whole(path)) for path in paths)
        whole = completed(source.design, result.design, result.sizing is not None) if design or output else {}
        if design_draft:
            design_draft.write_text(json.dumps(whole, indent=2, ensure_ascii=False) + "\n", encoding="utf-8")
        if output_draft and result.sizing:
            sized = {"design": source.design, "sized": whole, "sizing": result.sizing.packed()}
            in_freecad(
                "write_sized", output=str(output_draft), source=source.document, catalogue=source.catalogue, **sized
            )
        elif output_draft:
            in_freecad(
                "write",
                output=str(output_draft),
                design=source.design,
                bearings={support.name: support.data.designation for support in result.supports if support.data},
                source=source.document,
                model=source.model,
                catalogue=source.catalogue,
            )
        if report_draft:
            from freecad_bearings.report import write_report

            write_report(result, report_draft, part=source.part, file=source.file, units=units)
    return [path for path in paths if path]


def inspect(options: Namespace) -> Answer:
    from freecad_bearings.cli import inspection

    if options.file.suffix.lower() not in MODELS:
        raise InputError(f"{options.file}: inspect reads a STEP file (.step, .stp) or a FreeCAD document (.FCStd).")
    found = in_freecad("inspect", path=existing(options.file))
    return Answer(lambda: found, lambda: inspection.inspection_text(found))


def register(options: Namespace) -> Answer:
    from freecad_bearings.cli.register import register as register_in

    folder = register_in(options.mod)
    return Answer(dict, lambda: f"Registered in {folder}. Restart FreeCAD, and choose the Bearings workbench.")
