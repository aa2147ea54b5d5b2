"""`rfexposure report`."""

import argparse
import errno
import os
import shutil
import sys
from pathlib import Path

from .inputs import Commands, add_device_arguments, device_from

_BAD_INPUT = 2


def _refuse(output: Path, cause: str) -> int:
    print(f"rfexposure: {output}: {cause}", file=sys.stderr)
    return _BAD_INPUT


def _replace(output: Path, content: bytes) -> None:
    """Writes beside the file and then renames, so that a failure leaves an earlier exhibit whole."""
    target = Path(os.path.realpath(output))
    if target.exists() and not os.access(target, os.W_OK):
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
    draft = target.with_name(f".rfexposure-{os.getpid()}.tmp")
    try:
        draft.write_bytes(content)
        if target.is_file():
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


def _report(options: argparse.Namespace) -> int:
    from ..exhibit.forms import MEDIA_TYPES, write
    from ..exhibit.subject import Subject

    output = Path(options.output)
    form = output.suffix.lower().removeprefix(".")
    if form not in MEDIA_TYPES:
        return _refuse(output, f"the name must end in one of {', '.join(f'.{one}' for one in MEDIA_TYPES)}")
    subject = Subject.of(device_from(options), options.part, device_file=options.device_file)
    content = write(subject, form)
    try:
        if output.exists() and Path(options.file).exists() and output.samefile(options.file):
            return _refuse(output, "this is the input file; give the exhibit another name")
        _replace(output, content)
    except OSError as error:
        return _refuse(output, f"the file cannot be written: {error.strerror}")
    for part in subject.parts:
        print(f"{part.title}: {part.assessment.summary.headline.lower()}")
    print(f"Wrote {output}" + ("" if subject.passes else ", which says that the device does not pass"))
    if subject.copy:
        print("It carries a copy of the inputs, so that it opens again whole; --no-device-file leaves it out")
    return 0


def register(commands: Commands) -> None:
    summary = "write the exhibit as HTML, DOCX, XLSX or Markdown"
    parser = commands.add_parser(
        "report",
        help=summary,
        description=summary,
        epilog="Exit status: 0 written, whatever the verdict; 2 bad input.",
    )
    add_device_arguments(parser)
    parser.add_argument(
        "-o", "--output", required=True, metavar="OUT", help="a file ending in .html, .docx, .xlsx or .md"
    )
    parser.add_argument("--part", metavar="RULES", help="export one of the device's rule sets alone")
    parser.add_argument(
        "--no-device-file",
        dest="device_file",
        action="store_false",
        help="leave out the copy of the inputs that the exhibit carries",
    )
    parser.set_defaults(run=_report)
