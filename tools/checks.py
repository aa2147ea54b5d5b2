"""`build.py lint` and `build.py test`."""

import subprocess
import sys
from pathlib import Path

from tools import programs
from tools.node import NODE
from tools.paths import NODE_MODULES, ROOT

_BIOME = NODE_MODULES / "@biomejs" / "biome" / "bin" / "biome"
_TSC = NODE_MODULES / "typescript" / "bin" / "tsc"
# Each worker starts a browser, so more than two would crowd a small machine.
_IN_PARALLEL = ("--numprocesses=2", "--dist=loadfile")

LINTERS: dict[str, list[str | Path]] = {
    "ruff check": [sys.executable, "-m", "ruff", "check"],
    "ruff format": [sys.executable, "-m", "ruff", "format", "--check"],
    "mypy": [sys.executable, "-m", "mypy"],
    "biome": [NODE, _BIOME, "ci", "--error-on-warnings", "--colors=off"],
    "tsc (page)": [NODE, _TSC, "--project", "tsconfig.json"],
    "tsc (workers)": [NODE, _TSC, "--project", "tsconfig.workers.json"],
    "tsc (tools)": [NODE, _TSC, "--project", "tools/tsconfig.json"],
}


def lint() -> int:
    """Run every linter and type checker, even after one fails, and return the exit status."""
    failed = []
    for name, command in LINTERS.items():
        print(f"== {name}", flush=True)
        if subprocess.call(command, cwd=ROOT) != 0:
            failed.append(name)
    print(f"Failed: {', '.join(failed)}" if failed else "The linters and type checkers pass.", flush=True)
    return 1 if failed else 0


def test(pytest_arguments: list[str]) -> int:
    """Run the linters and then the tests, and return the exit status."""
    programs.install(programs.FIREFOX, programs.LIBREOFFICE, programs.PDFTOTEXT)
    lint_status = lint()
    test_status = subprocess.call(
        [sys.executable, "-m", "pytest", *_IN_PARALLEL, *pytest_arguments], cwd=ROOT
    )
    if lint_status != 0:
        print("The linters failed: see above the tests.")
    return test_status or lint_status
