"""`rfexposure report`."""

import argparse

from .inputs import Commands, add_device_arguments, device_from
from .writing import form_of, write_output


def _summary(options: argparse.Namespace) -> int:
    from ..assessment import assess
    from ..exhibit.narrowing import narrowed
    from ..exhibit.summary import FORMS, write_summary

    form, device = form_of(options.output, FORMS), device_from(options)
    result = assess(narrowed(device, options.part) if options.part else device)
    write_output(options.output, write_summary(device.name, result, form).encode(), options.file)
    print(f"Wrote {options.output}" + ("" if result.passes else ", which says that the device does not pass"))
    return 0


def _report(options: argparse.Namespace) -> int:
    if options.summary:
        return _summary(options)
    from ..exhibit.forms import MEDIA_TYPES, write
    from ..exhibit.subject import Subject

    form = form_of(output := options.output, MEDIA_TYPES)
    subject = Subject.of(device_from(options), options.part, device_file=options.device_file)
    write_output(output, write(subject, form), options.file)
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
    parser.add_argument(
        "--summary",
        action="store_true",
        help="write only the verdicts and ratios, as .html or .md, to include in a documentation page",
    )
    parser.set_defaults(run=_report)
