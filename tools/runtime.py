"""Divides the Python code into what the first verdict needs and what loads on first use."""

import ast
import json
import sys
import tempfile
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from tools import archives, bytecode, cache, node, wheels
from tools.archives import Files
from tools.errors import run_step
from tools.paths import TOOLS

# Parts of the package that become wheels of their own.
LATE_PARTS = ("exhibit", "intake", "audit")

# Each module that loads on first use, and the distributions that it takes.
LATE_MODULES = {
    **{f"rfexposure.{part}": [f"rfexposure_{part}"] for part in LATE_PARTS},
    "openpyxl": ["openpyxl", "et_xmlfile"],
    "pypdfium2": ["pypdfium2"],
    "python_calamine": ["python_calamine"],
}

# Unpacked as the start's wheels are: micropip would add a second to the reading of the first PDF.
_WITHOUT_MICROPIP = frozenset({"rfexposure_intake", "rfexposure_audit", "pypdfium2"})

# Left out altogether, to keep the one-file app small: they need a terminal, processes or sockets.
# tests/browser/test_runtime_modules.py imports every shipped module to show that none wants them.
UNUSABLE_STDLIB = frozenset({
    "_pyrepl", "bdb", "doctest", "ftplib", "imaplib", "mailbox", "multiprocessing", "pdb", "poplib", "pydoc",
    "smtplib", "unittest", "wsgiref", "xmlrpc",
})  # fmt: skip


@dataclass(frozen=True)
class Runtime:
    """The Python files of a site."""

    version: str
    catalog: Path
    stdlib: Path
    wheels: list[Path]
    late_stdlib: Path
    micropip: Path
    late_modules: dict[str, list[Path]]


def prepare(project_wheel: Path, dependency_wheels: list[Path]) -> Runtime:
    """Compile and divide the source wheels and the standard library."""
    stdlib = bytecode.compile_stdlib()
    dependencies = bytecode.compile_wheels("dependency-bytecode", dependency_wheels, stdlib)

    def make(folder: Path) -> None:
        (compiled,) = bytecode.compile_wheels("project-bytecode", [project_wheel], stdlib)
        own = _split_project(compiled, folder)
        imported, generated = _trace_start(start_wheels([*dependencies, *own]), project_wheel, stdlib)
        archives.write_zip(folder / "generated-code.zip", generated)
        (folder / "imported.json").write_text(json.dumps(imported), encoding="utf-8")
        (folder / "catalog.json").write_text(_describe(project_wheel), encoding="utf-8")

    recipe = [Path(__file__), TOOLS / "in_pyodide" / "trace_imports.py"]
    project = cache.cached("project", cache.digest(project_wheel, stdlib, *dependencies, *recipe), make)
    halves = _split_stdlib(stdlib, json.loads((project / "imported.json").read_bytes()))
    every_wheel = [*dependencies, *sorted(project.glob("*.whl"))]
    by_name = {wheels.distribution(wheel): wheel for wheel in every_wheel}
    by_name |= {name: _repacked(by_name[name]) for name in _WITHOUT_MICROPIP}
    late_stdlib_names = sorted({top_module(name) for name in archives.read_zip(halves / "stdlib-late.zip")})
    return Runtime(
        version=project_wheel.name.split("-")[1],
        catalog=project / "catalog.json",
        stdlib=_repacked(halves / "stdlib.zip"),
        wheels=[_repacked(path) for path in (*start_wheels(every_wheel), project / "generated-code.zip")],
        late_stdlib=_repacked(halves / "stdlib-late.zip"),
        micropip=_repacked(by_name["micropip"]),
        late_modules={name: [] for name in late_stdlib_names}
        | {module: [by_name[name] for name in names] for module, names in LATE_MODULES.items()},
    )


def _repacked(archive: Path) -> Path:
    key = cache.digest(archive.name, archive, TOOLS / "archives.py")
    return next(cache.cached("repacked", key, partial(archives.repack, archive)).iterdir())


def start_wheels(every_wheel: list[Path]) -> list[Path]:
    """Those that the first verdict needs."""
    late = {"micropip"}.union(*LATE_MODULES.values())
    return [wheel for wheel in every_wheel if wheels.distribution(wheel) not in late]


def top_module(name: str) -> str:
    """The top-level module that a file of an archive belongs to."""
    return archives.top_folder(name).partition(".")[0]


def _late_part(name: str) -> str | None:
    return next((part for part in LATE_PARTS if name.startswith(f"rfexposure/{part}/")), None)


def _split_project(wheel: Path, folder: Path) -> list[Path]:
    files = archives.read_zip(wheel)
    _, version, tags = wheel.name.split("-", 2)
    core = {name: content for name, content in files.items() if _late_part(name) is None}
    written = [archives.write_wheel(folder / wheel.name, core)]
    for part in LATE_PARTS:
        info = f"rfexposure_{part}-{version}.dist-info"
        fields = f"Metadata-Version: 2.1\nName: rfexposure-{part}\nVersion: {version}\n"
        metadata = {
            f"{info}/METADATA": fields.encode(),
            f"{info}/WHEEL": files[f"{archives.dist_info(files)}/WHEEL"],
            f"{info}/RECORD": b"",
        }
        code = {name: content for name, content in files.items() if _late_part(name) == part}
        written.append(archives.write_wheel(folder / f"rfexposure_{part}-{version}-{tags}", code | metadata))
    return written


def _trace_start(needed: list[Path], project_wheel: Path, stdlib: Path) -> tuple[list[str], Files]:
    """The top-level modules that a start imports and the code that it generates, found by starting."""
    job = {
        "late": list(LATE_MODULES),
        "also": _named_stdlib_modules(archives.read_zip(project_wheel)),
    }
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        for wheel in needed:
            archives.write_folder(folder / "wheels", archives.read_zip(wheel))
        (folder / "job.json").write_text(json.dumps(job), encoding="utf-8")
        node.run_in_pyodide("trace_imports.py", folder, stdlib)
        imported = json.loads((folder / "imported.json").read_bytes())
        generated = archives.read_folder(folder / "generated")
    return sorted({name.partition(".")[0] for name in imported}), generated


def _named_stdlib_modules(project: Files) -> list[str]:
    """What the core imports anywhere, so that no edit has to wait for a download. The page has no CLI."""
    names: set[str] = set()
    for name, source in project.items():
        if name.endswith(".py") and _late_part(name) is None and not name.startswith("rfexposure/cli"):
            for statement in ast.walk(ast.parse(source)):
                if isinstance(statement, ast.Import):
                    names.update(alias.name for alias in statement.names)
                elif isinstance(statement, ast.ImportFrom) and statement.module and statement.level == 0:
                    names.add(statement.module)
    return sorted(name for name in names if name.partition(".")[0] in sys.stdlib_module_names)


def _split_stdlib(stdlib: Path, imported: list[str]) -> Path:
    """Whole packages go to one half or the other, so that no text codec, say, waits for a download."""

    def make(folder: Path) -> None:
        start: Files = {}
        late: Files = {}
        for name, content in archives.read_zip(stdlib).items():
            if top_module(name) in imported:
                start[name] = content
            elif name.endswith(".pyc") and top_module(name) not in UNUSABLE_STDLIB:
                late[name] = content
        archives.write_zip(folder / "stdlib.zip", start, compress=False)
        archives.write_zip(folder / "stdlib-late.zip", late, compress=False)

    return cache.cached("stdlib-halves", cache.digest(stdlib, Path(__file__), *imported), make)


def _describe(project_wheel: Path) -> str:
    """The value of the bridge's reply to `describe`, from the wheel and not the checkout."""
    program = (
        "import json, sys; sys.path.insert(0, sys.argv[1]); from rfexposure.bridge import handle; "
        """reply = json.loads(handle('{"op": "describe"}')); """
        "sys.exit(reply['error']) if not reply['ok'] else print(json.dumps(reply['value']))"
    )
    with tempfile.TemporaryDirectory() as scratch:
        archives.write_folder(Path(scratch), archives.read_zip(project_wheel))
        return run_step("describe the rule sets", [sys.executable, "-B", "-c", program, scratch])
