"""Makes `.venv`. Runs before anything is installed, so it uses the standard library alone."""

import os
import sys
import tomllib
from pathlib import Path

from tools import cache
from tools.errors import run_step
from tools.paths import REQUIREMENTS, ROOT

VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def is_active() -> bool:
    """Whether this process runs inside `.venv`."""
    return Path(sys.prefix).resolve() == VENV.resolve()


def prepare(*, dev: bool) -> None:
    """Install what the build needs, or with `dev` what the checks need too, unless that is done."""
    with cache.lock("environment"):
        if _is_installed("dev") or (not dev and _is_installed("build")):
            return
        group = "dev" if dev else "build"
        print(f"Installing requirements/{group}.txt into .venv", flush=True)
        if not PYTHON.exists() or not any(VENV.glob("**/site-packages/pip")):
            run_step("make .venv", [sys.executable, "-m", "venv", "--clear", VENV])
        pip_install: list[str | Path] = [PYTHON, "-m", "pip", "install", "--no-deps"]
        run_step("install the requirements", [*pip_install, "-r", REQUIREMENTS / f"{group}.txt"])
        run_step("install rfexposure", [*pip_install, "--no-build-isolation", "--editable", ROOT])
        _stamp(group).write_text(_key(group), encoding="utf-8")


def _is_installed(group: str) -> bool:
    stamp = _stamp(group)
    return PYTHON.exists() and stamp.exists() and stamp.read_text(encoding="utf-8") == _key(group)


def _stamp(group: str) -> Path:
    return VENV / f"installed-{group}"


def _key(group: str) -> str:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    # The editable install holds the checkout's path, so a moved checkout needs it again.
    return cache.digest(REQUIREMENTS / f"{group}.txt", str(project), str(ROOT))
