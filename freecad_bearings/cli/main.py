"""The command line's entry point: arguments in, an exit status out."""

import argparse
import json
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import NoReturn

from freecad_bearings import __version__
from freecad_bearings.cli import commands, machine_flags
from freecad_bearings.cli.spelling import spell_out_what_is_lacking
from freecad_bearings.core import InputError
from freecad_bearings.core.units import SYSTEMS

BAD_INPUT = 2


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}. See {self.prog} --help.")


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="freecad-bearings",
        description="Shaft and rolling-bearing design, after ISO 281 and ISO/TS 16281.",
        epilog="Exit status: 0 all requirements are met, 1 one is not, 2 bad input.",
    )
    parser.add_argument("--version", action="version", version=__version__)
    subparsers = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def add(name: str, summary: str, file: str | None = None) -> argparse.ArgumentParser:
        command = subparsers.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        if file:
            command.add_argument("file", metavar="FILE", type=Path, help=file)
            command.add_argument("--json", action="store_true", help="print the result as JSON, and nothing else")
        return command

    for name, summary in (
        ("analyze", "check the bearings that FILE names"),
        ("select", "choose the bearings that FILE leaves open, then check them"),
        ("size", "find the shaft and its bearings for the supports and loads in FILE"),
    ):
        command = add(name, summary, "a design (.json), a FreeCAD document or a STEP file; it is never changed")
        command.add_argument("--report", metavar="OUT", type=Path, help="write the report, as .html or .pdf")
        command.add_argument("--output", metavar="OUT.FCStd", type=Path, help="write a document with solids and fits")
        command.add_argument(
            "--save-design", metavar="OUT.json", type=Path, help="write the design as it was calculated"
        )
        command.add_argument("--speed", metavar="RPM", type=_number, help="set or override the speed")
        command.add_argument("--life", metavar="HOURS", type=_number, help="set or override the required life")
        command.add_argument(
            "--catalogue", metavar="FILE.csv", type=Path, help="your own bearings; they take precedence"
        )
        command.add_argument(
            "--units", choices=SYSTEMS, type=str.lower, default="metric", help="of the table, findings and report"
        )
        if name != "size":
            machine_flags.add_arguments(command, _number)
        command.set_defaults(run=commands.calculate)
    add("inspect", "list the shafts and seats in a model", "a STEP file or a FreeCAD document").set_defaults(
        run=commands.inspect
    )
    register = add("register", "make this copy load as a workbench in FreeCAD")
    register.add_argument("--mod", metavar="FOLDER", type=Path, help="FreeCAD's Mod folder; by default the user's own")
    register.set_defaults(run=commands.register, json=False)
    return parser


def _number(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        raise argparse.ArgumentTypeError(f'"{text}" is not a number; write it like 1450 or 0.5') from None


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        spell_out_what_is_lacking(stream)
    try:
        options = _parser().parse_args(arguments)
        answer: commands.Answer = options.run(options)
    except InputError as error:
        print(f"Error: {error}", file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        return 130
    try:
        print(json.dumps(answer.data(), allow_nan=False) if options.json else answer.text(), flush=True)
    except BrokenPipeError:  # as in `| head`
        sys.stdout = None
    return int(not answer.passed)
