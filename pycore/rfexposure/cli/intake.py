"""`rfexposure import`."""

import argparse

from .inputs import Commands, add_device_arguments, device_from
from .streams import print_json


def _import(options: argparse.Namespace) -> int:
    print_json(device_from(options).to_json())
    return 0


def register(commands: Commands) -> None:
    summary = "print the device file for a table, a workbook, a PDF or an exhibit"
    parser = commands.add_parser("import", help=summary, description=summary)
    add_device_arguments(parser)
    parser.set_defaults(run=_import)
