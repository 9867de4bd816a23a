"""The options that only a machine can use."""

import argparse
from collections.abc import Callable
from typing import Any

_FLAGS = ("power", "drive", "efficiency", "turns", "join", "idle", "share")


def add_arguments(command: argparse.ArgumentParser, number: Callable[[str], float]) -> None:
    def share(text: str) -> tuple[str, float]:
        name, _, percent = text.rpartition("=")
        if not name:
            raise argparse.ArgumentTypeError(f'"{text}" is not like "Pulley=30"')
        return name, number(percent.removesuffix("%"))

    group = command.add_argument_group("a whole machine, from a STEP file or a document")
    group.add_argument("--drive", metavar="LABEL", help="the shaft that is driven, at --speed")
    group.add_argument("--power", metavar="KW", type=number, help="the power that enters it")
    group.add_argument("--turns", choices=("clockwise", "anticlockwise"), help="seen from its driven end")
    group.add_argument("--efficiency", metavar="SHARE", type=number, help="of each mesh; by default 1")
    group.add_argument("--join", metavar="NAME", nargs=2, action="append", help="two wheels that run together")
    group.add_argument("--idle", metavar="NAME", action="append", help="a wheel that passes on no power")
    group.add_argument(
        "--share", metavar="NAME=PERCENT", type=share, action="append", help="of the power, leaving there"
    )


def request_of(options: argparse.Namespace) -> dict[str, Any]:
    """What only a machine can use."""
    return {flag: value for flag in _FLAGS if (value := getattr(options, flag, None)) is not None}
