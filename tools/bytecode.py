"""Compiles the standard library and the wheels ahead of time, which the browser would do at every start."""

import shutil
from pathlib import Path

from tools import archives, cache, node
from tools.paths import PYODIDE, TOOLS, WEB

HOST_MODULE = WEB / "runtime" / "rfexposure_host.py"


def compile_stdlib() -> Path:
    """The whole standard library, with the worker's Python side, which must be there before any wheel."""

    def make(folder: Path) -> None:
        print("Compiling Python's standard library for the browser", flush=True)
        files = archives.read_zip(source) | {HOST_MODULE.name: HOST_MODULE.read_bytes()}
        archives.write_zip(folder / source.name, files, compress=False)
        node.run_in_pyodide("compile_archives.py", folder)

    source = PYODIDE / "python_stdlib.zip"
    return cache.cached("stdlib", _key(source, HOST_MODULE), make) / source.name


def compile_wheels(step: str, wheels: list[Path], stdlib: Path) -> list[Path]:
    """The wheels with bytecode in place of source."""

    def make(folder: Path) -> None:
        for wheel in wheels:
            shutil.copy(wheel, folder)
        node.run_in_pyodide("compile_archives.py", folder, stdlib)
        for wheel in wheels:
            archives.write_wheel(folder / wheel.name, archives.read_zip(folder / wheel.name))

    return sorted(cache.cached(step, _key(*wheels), make).iterdir())


def _key(*sources: Path) -> str:
    compiler = [PYODIDE / "package.json", TOOLS / "in_pyodide" / "compile_archives.py", TOOLS / "archives.py"]
    return cache.digest(*compiler, *sources)
