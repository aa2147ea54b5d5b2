"""`rfexposure check` and `rfexposure solve`."""

import argparse

from ..assessment import assess
from ..assessment.result import GatheredWarning
from ..inverse import solve
from .inputs import Commands, add_device_arguments, device_from
from .streams import print_json
from .text import result_text, solution_text


def _check(options: argparse.Namespace) -> int:
    device = device_from(options)
    result = assess(device)
    for assessment in result.assessments if options.format == "json" else ():
        # What the importer assumed is on standard error too, which a program may never read.
        assessment.warnings += options.warnings
        assessment.gathered_warnings += [GatheredWarning(w.code, w.message, []) for w in options.warnings]
    if options.format == "json":
        print_json(result.to_json())
    else:
        print(result_text(device, result, None if result.passes else solve(device), working=options.working))
    return 0 if result.passes else 1


def _solve(options: argparse.Namespace) -> int:
    device = device_from(options)
    solution = solve(device)
    if options.format == "json":
        print_json(solution.to_json())
    else:
        print(solution_text(device, solution))
    return 0 if all(answers.passes for answers in solution.answers) else 1


def register(commands: Commands) -> None:
    for name, run, summary in (
        ("check", _check, "assess a device: each source's ratio, the worst sum and the verdict"),
        (
            "solve",
            _solve,
            "the least distance, the greatest power, gain and duty cycle, and the ways to fix a fail",
        ),
    ):
        parser = commands.add_parser(name, help=summary, description=summary)
        add_device_arguments(parser)
        parser.add_argument("--format", choices=("text", "json"), default="text")
        parser.set_defaults(run=run)
        if run is _check:
            parser.add_argument(
                "--working", action="store_true", help="print each source's working and other methods"
            )
