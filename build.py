#!/usr/bin/env python3
"""Builds, serves, checks and measures rfexposure. Needs only Python 3.11 or later."""

from __future__ import annotations

import argparse
import contextlib
import os
import subprocess
import sys
from pathlib import Path


def parse_arguments() -> tuple[argparse.Namespace, list[str]]:
    """The known arguments, and those left for pytest."""
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    parser.add_argument(
        "command",
        nargs="?",
        default="build",
        choices=["build", "serve", "lint", "test", "bench"],
        help="build (the default) writes the site; test passes further arguments to pytest",
    )
    parser.add_argument("--out", type=Path, metavar="DIR", help="where the site goes (default: dist)")
    parser.add_argument("--port", type=int, default=8000, help="for serve (default: 8000, or a free one)")
    parser.add_argument("--no-one-file", action="store_true", help="leave out rfexposure.html")
    parser.add_argument("--visits", action="store_true", help="for bench: time only first and return visits")
    arguments, extra = parser.parse_known_args()
    if extra and arguments.command != "test":
        parser.error(f"unrecognized arguments: {' '.join(extra)}")
    return arguments, extra


def run(arguments: argparse.Namespace, pytest_arguments: list[str]) -> int:
    """Do the command. Runs inside the project's environment, so the steps may import what it holds."""
    from tools import checks, node, server, site
    from tools.paths import ROOT

    node.install_packages(dev=arguments.command in {"lint", "test"})
    if arguments.command == "lint":
        return checks.lint()
    if arguments.command == "test":
        return checks.test(pytest_arguments)
    if arguments.command == "bench":
        from tools.bench import report

        report.main(visits_only=arguments.visits)
        return 0
    out = arguments.out or ROOT / "dist"
    site.build(out, with_one_file=not arguments.no_one_file)
    print(f"Built {out}")
    if arguments.command == "serve":
        with contextlib.suppress(KeyboardInterrupt):
            server.serve_forever(out, arguments.port)
    return 0


def main() -> int:
    """Make the environment, then run the command inside it."""
    if sys.version_info < (3, 11):  # noqa: UP036 (an older Python gets this message, not a traceback)
        sys.exit("rfexposure needs Python 3.11 or later.")
    from tools import environment
    from tools.errors import BuildError

    arguments, pytest_arguments = parse_arguments()
    try:
        environment.prepare(dev=arguments.command in {"lint", "test", "bench"})
        if environment.is_active():
            return run(arguments, pytest_arguments)
        command = [str(environment.PYTHON), __file__, *sys.argv[1:]]
        if os.name == "posix":
            # Replacing the process lets a signal sent to it stop the server.
            sys.stdout.flush()
            os.execv(command[0], command)
        return subprocess.call(command)
    except BuildError as error:
        sys.exit(f"build.py: {error}")
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    sys.exit(main())
