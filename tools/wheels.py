"""The source wheels: the project's own, and those that it needs in the browser."""

import json
import sys
from pathlib import Path

from tools import archives, cache
from tools.errors import run_step
from tools.paths import PACKAGE, PYODIDE, REQUIREMENTS, ROOT


def pyodide_info() -> dict[str, str]:
    """Pyodide's description of its Python and platform."""
    info: dict[str, str] = json.loads((PYODIDE / "pyodide-lock.json").read_bytes())["info"]
    return info


def distribution(wheel: Path) -> str:
    """A wheel's project name, as its file name spells it."""
    return wheel.name.partition("-")[0]


def fetch_dependencies() -> list[Path]:
    """The wheels of requirements/browser.txt, checked against their hashes."""
    info = pyodide_info()
    pins = REQUIREMENTS / "browser.txt"
    platform = f"pyemscripten_{info['abi_version']}_{info['arch']}"

    def download(folder: Path) -> None:
        print("Fetching the wheels of requirements/browser.txt", flush=True)
        target = ["--platform", platform, "--python-version", info["python"], "--only-binary=:all:"]
        pip = [sys.executable, "-m", "pip", "download", "--no-deps", *target]
        run_step("fetch the browser's wheels", [*pip, "-r", pins, "--dest", folder])

    return sorted(cache.cached("dependencies", cache.digest(pins, platform), download).iterdir())


def build_project() -> Path:
    """The wheel that `pip install` gives too."""
    sources = archives.read_folder(PACKAGE)
    key = cache.digest(*sources, *sources.values(), ROOT / "pyproject.toml", ROOT / "LICENSE")

    def build(folder: Path) -> None:
        hatchling = [sys.executable, "-m", "hatchling", "build", "--target", "wheel"]
        run_step("build the wheel", [*hatchling, "--directory", folder], cwd=ROOT)

    return next(cache.cached("wheel", key, build).iterdir())
