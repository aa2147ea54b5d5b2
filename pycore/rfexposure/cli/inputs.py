"""The FILE argument of the commands that take a device, and the options that complete a table."""

import argparse
import shlex
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from typing import TYPE_CHECKING, Any, TypeAlias, get_args

from ..device import Device, parse_device
from ..device.files import looks_like_json, read_file, read_stream
from ..errors import DeviceError, Problem
from ..figures import show_names
from ..rules import RULE_SETS
from ..rules.base import BodyPart, Population

if TYPE_CHECKING:
    from ..intake import Choices

BAD_INPUT = 2
Commands: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"

_DEVICE_OPTIONS = ("rules", "population", "body_part")
_SUPPLIED = {
    "distance": "the separation from people, such as 20cm",
    "gain": "the antenna gain, such as 2dBi or --gain=-1dBi",
    "frequency": "such as 2402-2480MHz",
    "measured_at": "where a field strength was measured, such as 3m",
}
_UNIT_OPTIONS = {
    "frequency": "--frequency-unit",
    "power": "--power-unit",
    "gain": "--gain-unit",
    "distance": "--distance-unit",
    "duty_cycle": "--duty-unit",
}
_HINTS = {
    "all-together": " Use --group to group the rows by name.",
    "missing-gain": " Use --gain.",
    "rules-cited": " Use --rules.",
}
_DECIMAL_MARKS = {"point": ".", "comma": ","}


def _rule_sets(text: str) -> list[str]:
    return text.replace(",", " ").split()


def _column(text: str) -> tuple[str, str]:
    column, _, meaning = text.rpartition("=")
    if not column or not meaning:
        raise argparse.ArgumentTypeError("write COLUMN=MEANING or COLUMN=MEANING:UNIT, such as 1.3=eirp:dBm")
    return column, meaning


def _cell(text: str) -> tuple[str, str, str]:
    place, equals, content = text.partition("=")
    line, _, column = place.rpartition(".")
    if not line or not column.isdecimal() or not equals:
        raise argparse.ArgumentTypeError("write LINE.COLUMN=TEXT, such as 4.5=5mm")
    return line, column, content


def _answer(text: str) -> tuple[str, str]:
    question, _, answer = text.rpartition("=")
    if not question or not answer:
        raise argparse.ArgumentTypeError("write ID=TEXT as the question gives it, such as bands=presets")
    return question, answer


def add_table_arguments(parser: argparse.ArgumentParser) -> None:
    parser.set_defaults(warnings=[])
    parser.add_argument(
        "--rules", type=_rule_sets, action="extend", metavar="ID,…", help=f"any of {', '.join(RULE_SETS)}"
    )
    parser.add_argument("--population", choices=get_args(Population))
    parser.add_argument("--body-part", choices=get_args(BodyPart))
    table = parser.add_argument_group("what a table does not state")
    for key, about in _SUPPLIED.items():
        table.add_argument(f"--{key.replace('_', '-')}", metavar="TEXT", help=about)
    for meaning, option in _UNIT_OPTIONS.items():
        table.add_argument(option, dest=f"{meaning}_unit", metavar="UNIT", help="for columns that name none")
    table.add_argument(
        "--column",
        type=_column,
        action="append",
        metavar="COLUMN=MEANING[:UNIT]",
        help=(
            "corrects a column, named by its heading or as TABLE.COLUMN, such as 1.3=eirp:dBm or Peak=ignore"
        ),
    )
    table.add_argument(
        "--cell",
        type=_cell,
        action="append",
        metavar="LINE.COLUMN=TEXT",
        help="corrects a cell, such as 4.5=5mm; column 0 is a whole line of text",
    )
    table.add_argument("--skip-line", action="append", metavar="LINE", help="leaves a row out")
    table.add_argument("--skip-table", action="append", type=int, metavar="N", help="leaves a table out")
    table.add_argument("--decimal-mark", choices=_DECIMAL_MARKS, help="settles a number such as 1,250")
    table.add_argument("--encoding", metavar="NAME", help="of a text file, such as cp1250")
    table.add_argument("--password", help="opens a locked PDF")
    table.add_argument(
        "--answer",
        type=_answer,
        action="append",
        metavar="ID=TEXT",
        help="answers a question that names this option",
    )


def add_device_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file",
        metavar="FILE",
        help="a device file, a table, a workbook, a PDF or an exhibit; - for standard input",
    )
    parser.add_argument(
        "--group",
        action="store_true",
        help="group a table's rows into radios by their names; rows of one radio are not added up",
    )
    parser.add_argument(
        "--ledger",
        action="store_true",
        help="tell on standard error what became of each figure of a document",
    )
    add_table_arguments(parser)


def read_input(file: str) -> bytes:
    if file != "-":
        return read_file(file)
    if sys.stdin is None:
        raise DeviceError("standard input is closed")
    return read_stream(sys.stdin.buffer)


def _table_choices(options: argparse.Namespace) -> dict[str, Any]:
    cells: dict[str, dict[str, str]] = {}
    for line, column, content in options.cell or ():
        cells.setdefault(line, {})[column] = content
    given = {key: getattr(options, key) for key in _SUPPLIED} | {
        "cells": cells,
        "units": {key: unit for key in _UNIT_OPTIONS if (unit := getattr(options, f"{key}_unit"))},
        "columns": dict(options.column or ()),
        "skip_lines": options.skip_line,
        "skip_tables": options.skip_table,
        "group": getattr(options, "group", False),
        "decimal_mark": _DECIMAL_MARKS.get(options.decimal_mark),
        "encoding": options.encoding,
        "password": options.password,
        "answers": dict(options.answer or ()),
    }
    return {key: value for key, value in given.items() if value}


def _device_choices(options: argparse.Namespace) -> dict[str, Any]:
    return {key: value for key in _DEVICE_OPTIONS if (value := getattr(options, key)) is not None}


def choices_from(options: argparse.Namespace) -> "Choices":
    from ..intake import Choices

    return Choices(**_table_choices(options), **_device_choices(options))


def _as_options(choices: Mapping[str, Any]) -> Iterator[str]:
    """The options that give one of the answers which a question offers."""
    for key, value in choices.items():
        if key == "cells":
            places = (
                (f"{line}.{column}", text) for line, own in value.items() for column, text in own.items()
            )
            yield from (f"--cell {shlex.quote(f'{place}={text}')}" for place, text in places)
        elif isinstance(value, Mapping):
            yield from (
                f"--{key.removesuffix('s')} {shlex.quote(f'{name}={text}')}" for name, text in value.items()
            )
        elif isinstance(value, list):
            yield from (
                f"--{key.removesuffix('s').replace('_', '-')} {shlex.quote(str(one))}" for one in value
            )
        else:
            text = {mark: name for name, mark in _DECIMAL_MARKS.items()}.get(value, value).replace(" ", "")
            yield f"--{key.replace('_', '-')}{'=' if text.startswith('-') else ' '}{text}"


def _remedy(problem: Problem) -> str:
    offered = [" ".join(_as_options(answer.choices)) for answer in getattr(problem, "answers", ())]
    match problem.path:
        case (str(key),) if key in (*_SUPPLIED, "password") and not any(
            one.startswith(f"--{key[:4]}") for one in offered
        ):
            offered.append(f"--{key.replace('_', '-')}")
        case ("unit", _, _, str(meaning)) if option := _UNIT_OPTIONS.get(
            "power" if meaning in ("eirp", "erp", "radiated") else meaning
        ):
            offered = [f"{option} UNIT"]
        case ("table", table) if len(offered) < 2:
            offered.insert(0, f"--column {table}.COLUMN=power:UNIT")
        case ("row", line) if not offered:
            offered = [f"--skip-line {line}"]
    return ", or ".join(offered)


@contextmanager
def naming_options() -> Iterator[None]:
    """Adds to each problem of a table the option that mends it."""
    try:
        yield
    except DeviceError as error:
        raise DeviceError(
            replace(problem, cause=f"{problem.cause} ({remedy})") if (remedy := _remedy(problem)) else problem
            for problem in error.problems
        ) from None


def _left_out_unasked(written: Device, changed: Device) -> Iterator[str]:
    known = {RULE_SETS[one].market for one in written.rules}
    for market in dict.fromkeys(RULE_SETS[one].market for one in changed.rules):
        if market not in known and (
            names := [one.name for one in changed.sources if not one.exists_in(market)]
        ):
            yield (
                f"the file was not written for this market ({market.name}), and its sources' own rules leave "
                f"out {show_names(names)} there."
            )


def device_from(options: argparse.Namespace) -> Device:
    """The device in FILE. A table's warnings are printed, and kept as `options.warnings`."""
    content = read_input(options.file)
    if looks_like_json(content):
        if _table_choices(options):
            raise DeviceError(
                "only --rules, --population and --body-part apply to a device file; edit the file"
            )
        device, changes = parse_device(content), _device_choices(options)
        changed = parse_device(device.to_dict() | changes) if changes else device
        for said in _left_out_unasked(device, changed):
            print(f"rfexposure: {options.file}: warning: {said}", file=sys.stderr)
        return changed
    from ..intake import corrections, importer, ledger, reading

    with naming_options():
        choices = choices_from(options)
        proposal = importer.propose(reading.read(reading.open_file(content, choices), choices), choices)
        if options.ledger:
            for made in corrections.corrections(choices, proposal.reading.document, proposal.reading.printed):
                print(f"Yours, not the document's: {made.said}", file=sys.stderr)
            print(ledger.ledger_text(ledger.ledger(proposal, choices)), file=sys.stderr)
        imported = importer.imported(proposal)
    options.warnings = list(imported.warnings)
    for warning in imported.warnings:
        print(
            f"rfexposure: {options.file}: warning: {warning.message}{_HINTS.get(warning.code, '')}",
            file=sys.stderr,
        )
    return imported.device
