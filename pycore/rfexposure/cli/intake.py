"""`rfexposure import` and `rfexposure audit`."""

import argparse

from ..device.files import looks_like_json
from ..errors import DeviceError
from .inputs import (
    Commands,
    add_device_arguments,
    add_table_arguments,
    choices_from,
    device_from,
    naming_options,
    read_input,
)


def _import(options: argparse.Namespace) -> int:
    print(device_from(options).to_json(), end="")
    return 0


def _audit(options: argparse.Namespace) -> int:
    from ..audit import audit_exhibit
    from ..audit.text import audit_text

    content = read_input(options.file)
    if looks_like_json(content):
        raise DeviceError("a device file prints no results to audit; use rfexposure check")
    with naming_options():
        audit = audit_exhibit(content, choices_from(options))
    print(audit.to_json() if options.format == "json" else audit_text(audit).rstrip())
    return 1 if audit.has_errors else 0


def register(commands: Commands) -> None:
    summary = "print the device file for a table, a workbook, a PDF or an exhibit"
    parser = commands.add_parser("import", help=summary, description=summary)
    add_device_arguments(parser)
    parser.set_defaults(run=_import)

    summary = "recompute the figures that an exhibit prints, and name the cause of each mismatch"
    epilog = "Exit status: 0 no error found, 1 an error found, 2 bad input or nothing that could be checked."
    parser = commands.add_parser("audit", help=summary, description=summary, epilog=epilog)
    parser.add_argument(
        "file", metavar="FILE", help="an exhibit: PDF, DOCX, HTML, a workbook or text; - for standard input"
    )
    parser.add_argument("--format", choices=("text", "json"), default="text")
    add_table_arguments(parser)
    parser.set_defaults(run=_audit)
