"""`analyze` and `select` for a whole machine, or for a document with several analyses."""

import argparse
import textwrap
from collections.abc import Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import Any

from freecad_bearings.cli.inputs import existing, in_freecad, remarks_in, source_in
from freecad_bearings.cli.machine_flags import request_of
from freecad_bearings.cli.tables import _listed, _table, result_text
from freecad_bearings.core import InputError, analyze, read_design, select
from freecad_bearings.core.files import written_whole
from freecad_bearings.core.machine.result import MachineResult, Port, ShaftOfMachine, StageResult
from freecad_bearings.core.units import System, converted, symbol_in
from freecad_bearings.core.wording import figure, in_units, say

_WIDTH = 100


def calculate(found: dict[str, Any], options: argparse.Namespace) -> MachineResult:
    """`found` is what FreeCAD has read."""
    run, shafts = select if options.command == "select" else analyze, []
    for shaft in found["shafts"]:
        source = source_in(shaft)
        try:
            result = run(read_design(source.design, source.catalogue), curves=options.report is not None)
        except InputError as error:
            raise InputError(f"{shaft['label']}: {error}") from None
        shafts.append(ShaftOfMachine(shaft["label"], source.completed(result), shaft["power_kW"]))
    stages = tuple(StageResult(**stage) for stage in found["stages"])
    notes, findings = remarks_in(found)
    return MachineResult(
        options.file.stem, tuple(shafts), stages, tuple(Port(**p) for p in found["ports"]), findings, notes
    )


def write(result: MachineResult, options: argparse.Namespace) -> list[Path]:
    """Neither file replaces an earlier one until both are complete."""
    paths = (options.report, options.output)
    with ExitStack() as stack:
        report, output = (path and stack.enter_context(written_whole(path)) for path in paths)
        if output:
            request = request_of(options) | {"speed": options.speed, "life": options.life}
            request["catalogue"] = options.catalogue and existing(options.catalogue)
            reselect = options.command == "select"
            in_freecad(
                "write_machine", path=existing(options.file), output=str(output), reselect=reselect, request=request
            )
        if report:
            from freecad_bearings.report import write_report

            write_report(result, report, file=options.file.name, units=options.units)
    return [path for path in paths if path]


def machine_text(result: MachineResult, written: Sequence[Path], system: System) -> str:
    """Each shaft in full, and then the whole, so that the verdict is the last line."""
    weakest = result.weakest
    parts = [
        *(f"{s.label}\n{'=' * len(s.label)}\n\n{result_text(s.result, (), system)}" for s in result.shafts),
        "All shafts\n==========",
        _shafts(result, system),
        result.stages and _stages(result, system),
        _listed("Power", (_port(port) for port in result.ports), system),
        _listed("Assumptions", result.assumptions, system),
        _listed("Findings", (say("{}: {}", f.level, f.message) for f in result.main_findings), system),
        _listed("Written", map(str, written)),
        weakest
        and textwrap.fill(in_units(say("The weakest part is on {}: {}.", weakest.shaft, weakest.text), system), _WIDTH),
        result.not_checked and textwrap.fill(f"Not checked: {'; '.join(result.not_checked)}.", _WIDTH),
    ]
    return "\n\n".join(str(part) for part in parts if part) + "\n" * (1 if result.not_checked else 2) + result.headline


def _cell(value: float | None, dimension: str, system: System, digits: int = 4) -> str:
    return "" if value is None else figure(converted(abs(value), dimension, system), digits)


def _shafts(result: MachineResult, system: System) -> str:
    columns = (("speed", "rpm"), ("power", "kW"), ("torque", "Nm"), ("shortest life", "h"))
    head = ["", *(f"{title}, {symbol_in(system, unit)}" for title, unit in columns), "fatigue safety", "verdict"]
    rows = []
    for shaft in result.shafts:
        values = (shaft.speed_rpm, shaft.power_kW, shaft.torque_Nm, shaft.shortest_life_h)
        cells = [_cell(value, unit, system) for value, (_, unit) in zip(values, columns, strict=True)]
        rows.append(
            [
                shaft.label,
                *cells,
                _cell(shaft.fatigue_safety, "", system, 3),
                "passes" if shaft.result.passed else "FAILS",
            ]
        )
    return _table([head, *rows])


def _stages(result: MachineResult, system: System) -> str:
    rows = [
        [
            f"{stage.driving} drives {stage.driven}",
            " : ".join(map(str, stage.teeth)) if all(stage.teeth) else "",
            *(figure(stage.ratio, 4), _cell(stage.power_kW, "kW", system), figure(stage.efficiency, 3)),
        ]
        for stage in result.stages
    ]
    return _table([["", "teeth", "ratio", f"power, {symbol_in(system, 'kW')}", "efficiency"], *rows])


def _port(port: Port) -> str:
    return say(
        "{:kW.4} {} {}, at {}.", abs(port.power_kW), "enters" if port.power_kW > 0 else "leaves", port.shaft, port.name
    )
