"""The `rfexposure` command. Each module here adds its subcommands with `register`."""

import argparse
import io
import os
import sys
from collections.abc import Sequence

from .. import __version__
from ..errors import DeviceError
from ..rules import markets
from . import audit, check, intake, report
from .inputs import BAD_INPUT
from .writing import OutputError


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="rfexposure",
        description=(
            "RF exposure, calculated from declared values. Markets: "
            f"{', '.join(one.name for one in markets())}."
        ),
        epilog="Exit status: 1 if check or solve finds no pass, or audit an error; 2 for bad input; else 0.",
    )
    parser.add_argument("--version", action="version", version=f"rfexposure {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for module in (check, report, intake, audit):
        module.register(commands)
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command and return its exit status."""
    for stream in (sys.stdout, sys.stderr):
        # Redirected output on Windows would take a code page, which has no λ and is wrong for JSON.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    options = _parser().parse_args(arguments)
    try:
        status: int = options.run(options)
        sys.stdout.flush()
    except DeviceError as error:
        for line in str(error).splitlines():
            print(f"rfexposure: {options.file}: {line}", file=sys.stderr)
        return BAD_INPUT
    except OutputError as error:
        print(f"rfexposure: {error}", file=sys.stderr)
        return BAD_INPUT
    except BrokenPipeError:
        # The reader has gone, as with `| head`; without this Python complains when it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    return status
