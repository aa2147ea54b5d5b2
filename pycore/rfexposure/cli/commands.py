"""The subcommands, which each module adds with `register`."""

import argparse
import sys
from collections.abc import Sequence

from .. import __version__
from ..errors import DeviceError
from ..rules import markets
from . import audit, check, intake, report
from .streams import NO_ANSWER
from .writing import OutputError


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="rfexposure",
        description=(
            "RF exposure, calculated from declared values. Markets: "
            f"{', '.join(one.name for one in markets())}."
        ),
        epilog=(
            "Exit status: 1 if check or solve finds no pass, or audit an error; "
            "2 for bad input or any other failure; else 0."
        ),
    )
    parser.add_argument("--version", action="version", version=f"rfexposure {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for module in (check, report, intake, audit):
        module.register(commands)
    return parser


def run(arguments: Sequence[str] | None) -> int:
    options = _parser().parse_args(arguments)
    try:
        status: int = options.run(options)
    except DeviceError as error:
        for line in str(error).splitlines():
            print(f"rfexposure: {options.file}: {line}", file=sys.stderr)
        return NO_ANSWER
    except OutputError as error:
        print(f"rfexposure: {error}", file=sys.stderr)
        return NO_ANSWER
    return status
