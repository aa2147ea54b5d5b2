"""`rfexposure audit`."""

import argparse
import json
import sys
import time
from pathlib import Path
from typing import TYPE_CHECKING

from ..device.files import looks_like_json
from ..errors import DeviceError
from .inputs import Commands, add_table_arguments, choices_from, naming_options, read_input
from .streams import NO_ANSWER, print_json
from .writing import OutputError, form_of, write_output

if TYPE_CHECKING:
    from ..audit import Audit


def _audited(content: bytes, options: argparse.Namespace) -> "Audit":
    from ..audit import audit_exhibit

    if looks_like_json(content):
        raise DeviceError("a device file prints no results to audit; use rfexposure check")
    with naming_options():
        return audit_exhibit(content, choices_from(options))


def _one(options: argparse.Namespace) -> int:
    from ..audit.letter import Letter, write_letter
    from ..audit.text import audit_text
    from ..exhibit.forms import DOCUMENT_FORMS

    form = options.output and form_of(options.output, DOCUMENT_FORMS)
    audit = _audited(content := read_input(options.file), options)
    if form:
        name = "Standard input" if options.file == "-" else Path(options.file).name
        letter = Letter(document_name=name, date=time.strftime("%Y-%m-%d"))
        write_output(options.output, write_letter(audit, content, letter, form), options.file)
    if options.format == "json":
        print_json(audit.to_json())
    else:
        print(audit_text(audit).rstrip())
    return 1 if audit.has_errors else 0


def _tried(file: str, options: argparse.Namespace) -> "Audit | str":
    try:
        return _audited(read_input(file), options)
    except DeviceError as error:
        return "; ".join(str(error).splitlines())
    except Exception as error:  # noqa: BLE001 (one file that trips the reader must not stop the rest)
        return f"an internal error stopped the reading: {error!r}"


def _several(options: argparse.Namespace) -> int:
    from ..audit.findings import UNREAD_SEVERITY

    if options.output:
        raise OutputError(f"{options.output}: a letter is about one document; give one FILE with -o")
    found = []
    for number, file in enumerate(options.files, 1):
        print(f"Auditing {number} of {len(options.files)}: {file}", file=sys.stderr)
        found.append((file, _tried(file, options)))
    found.sort(key=lambda one: UNREAD_SEVERITY if isinstance(one[1], str) else one[1].severity, reverse=True)
    if options.format == "json":
        audits = [
            {"file": file} | ({"error": one} if isinstance(one, str) else one.to_dict())
            for file, one in found
        ]
        print_json(json.dumps({"audits": audits}, ensure_ascii=False, indent=2))
    else:
        for file, one in found:
            print(f"{file}: {f'Not audited: {one}' if isinstance(one, str) else one.headline}")
    return max(NO_ANSWER if isinstance(one, str) else int(one.has_errors) for _, one in found)


def _audit(options: argparse.Namespace) -> int:
    options.file = options.files[0]
    return _several(options) if options.files[1:] else _one(options)


def register(commands: Commands) -> None:
    summary = "recompute the figures that an exhibit prints, and name the cause of each mismatch"
    epilog = (
        "Exit status: 0 no error found, 1 an error found, 2 bad input or nothing that could be checked. "
        "For several files, the highest."
    )
    parser = commands.add_parser("audit", help=summary, description=summary, epilog=epilog)
    parser.add_argument(
        "files",
        nargs="+",
        metavar="FILE",
        help=(
            "an exhibit: PDF, DOCX, HTML, a workbook or text; - for standard input. Several give a line each."
        ),
    )
    parser.add_argument("--format", choices=("text", "json"), default="text")
    parser.add_argument("-o", "--output", metavar="OUT", help="also write a letter: .html, .docx or .md")
    add_table_arguments(parser)
    parser.set_defaults(run=_audit)
