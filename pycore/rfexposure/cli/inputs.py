"""The FILE argument of the commands that take a device."""

import argparse
from typing import TypeAlias

from ..device import Device, load_device

Commands: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"


def add_device_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a device file")


def device_from(options: argparse.Namespace) -> Device:
    return load_device(options.file)
