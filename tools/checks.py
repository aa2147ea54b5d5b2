"""`build.py lint` and `build.py test`."""

import os
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from tools import programs, site
from tools.node import NODE
from tools.paths import NODE_MODULES, ROOT

_BIOME = NODE_MODULES / "@biomejs" / "biome" / "bin" / "biome"
_TSC = NODE_MODULES / "typescript" / "bin" / "tsc"
# Each worker starts a browser, so more than two would crowd a small machine.
_CORES = 2
# xdist would start with the files that have most tests, and so leave the slow browser tests to the end, where
# one worker waits for the other. In the order of their names, those come early and quick ones last.
_IN_PARALLEL = (f"--numprocesses={_CORES}", "--dist=loadfile", "--no-loadscope-reorder")

LINTERS: dict[str, list[str | Path]] = {
    "ruff check": [sys.executable, "-m", "ruff", "check"],
    "ruff format": [sys.executable, "-m", "ruff", "format", "--check"],
    "mypy": [sys.executable, "-m", "mypy"],
    "biome": [NODE, _BIOME, "ci", "--error-on-warnings", "--colors=off"],
    "tsc (page)": [NODE, _TSC, "--project", "tsconfig.json"],
    "tsc (workers)": [NODE, _TSC, "--project", "tsconfig.workers.json"],
    "tsc (tools)": [NODE, _TSC, "--project", "tools/tsconfig.json"],
}


def _run_linter(command: list[str | Path]) -> subprocess.CompletedProcess[bytes]:
    return subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, check=False)


def lint() -> int:
    """Run every linter and type checker, even after one fails, and return the exit status."""
    failed = []
    with ThreadPoolExecutor(_CORES) as pool:
        for name, done in zip(LINTERS, pool.map(_run_linter, LINTERS.values()), strict=True):
            print(f"== {name}", flush=True)
            sys.stdout.buffer.write(done.stdout)
            failed += [name] if done.returncode != 0 else []
    print(f"Failed: {', '.join(failed)}" if failed else "The linters and type checkers pass.", flush=True)
    return 1 if failed else 0


def test(pytest_arguments: list[str]) -> int:
    """Run the linters and then the tests, and return the exit status."""
    # Without kept bytecode, each command that a test starts would compile the package again.
    env = {key: value for key, value in os.environ.items() if key != "PYTHONDONTWRITEBYTECODE"}
    with tempfile.TemporaryDirectory() as scratch:
        # The installs and the build leave a core free for the linters.
        with ThreadPoolExecutor(1) as pool:
            linting = pool.submit(lint)
            programs.install(
                programs.HEADLESS_SHELL, programs.FIREFOX, programs.LIBREOFFICE, programs.PDFTOTEXT
            )
            if not env.get("RFEXPOSURE_SITE"):
                site.build(folder := Path(scratch, "site"))
                env["RFEXPOSURE_SITE"] = str(folder)
        lint_status = linting.result()
        pytest = [sys.executable, "-m", "pytest", *_IN_PARALLEL, *pytest_arguments]
        test_status = subprocess.call(pytest, cwd=ROOT, env=env)
    if lint_status != 0:
        print("The linters failed: see above the tests.")
    return test_status or lint_status
