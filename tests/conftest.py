"""Settings and fixtures for every test."""

import gc
import os
from collections.abc import Iterator
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings
from playwright.sync_api import Browser, Playwright, sync_playwright

from tools import programs

# The same examples on every run, and no deadline, so that a busy machine fails nothing.
settings.register_profile(
    "repeatable",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("repeatable")
# The command gives a fault of its own the status of bad input, which a test must not take for a refusal.
os.environ["RFEXPOSURE_TRACEBACK"] = "1"


def pytest_collection_finish() -> None:
    """Walking the collected tests again and again for garbage took a fifth of the time of large exhibits."""
    gc.freeze()
    gc.set_threshold(50_000)


def _optional(program: programs.Program) -> str:
    """The program's path. Without it the test is skipped by name, except in CI, where it fails."""
    path = program.find()
    if path is None:
        problem = f"{program.name} is not installed (install it, or set {program.variable})"
        if os.environ.get("CI") == "true":
            pytest.fail(problem)
        pytest.skip(f"NOT RUN: {problem}")
    return path


@pytest.fixture(scope="session")
def soffice() -> str:
    """The path of LibreOffice."""
    return _optional(programs.LIBREOFFICE)


@pytest.fixture(scope="session")
def pdftotext() -> str:
    """The path of Poppler's pdftotext."""
    return _optional(programs.PDFTOTEXT)


@pytest.fixture(scope="session")
def firefox() -> str:
    """The path of Firefox."""
    return _optional(programs.FIREFOX)


@pytest.fixture(scope="session")
def playwright() -> Iterator[Playwright]:
    with sync_playwright() as started:
        yield started


def _launch(playwright: Playwright, path: str | None = None, *args: str) -> Browser:
    path = path or programs.CHROMIUM.find() or playwright.chromium.executable_path
    if not Path(path).exists():
        pytest.fail("Chromium is not installed; `python3 build.py test` installs it")
    return playwright.chromium.launch(executable_path=path, args=args)


@pytest.fixture(scope="session")
def browser(playwright: Playwright) -> Browser:
    """Headless Chromium. It is here, not in browser/, because exhibits are printed with it too."""
    # Optimizing Python's WebAssembly takes longer than most tests live, and 40 % of a start's processor time.
    return _launch(playwright, programs.HEADLESS_SHELL.find(), "--js-flags=--liftoff-only")


@pytest.fixture
def whole_browser(playwright: Playwright) -> Iterator[Browser]:
    """Chromium as users have it, for what `browser` leaves out, such as installing a site."""
    with _launch(playwright) as launched:
        yield launched
