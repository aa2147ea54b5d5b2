"""Finds, and where it can installs, the programs that the tests drive."""

import os
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

from tools import cache
from tools.errors import BuildError


@dataclass(frozen=True)
class Program:
    """A program that is not a Python or npm package."""

    name: str
    variable: str
    """The environment variable that names it, if it is somewhere unusual."""
    commands: tuple[str, ...]
    debian_packages: tuple[str, ...]

    def find(self) -> str | None:
        """Its path, if it is installed."""
        commands = [os.environ[self.variable]] if os.environ.get(self.variable) else self.commands
        return next(filter(None, map(shutil.which, commands)), None)


CHROMIUM = Program(
    "Chromium",
    "RFEXPOSURE_CHROMIUM",
    (
        "chromium",
        "chromium-browser",
        "google-chrome",
        "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
        r"C:\Program Files\Google\Chrome\Application\chrome.exe",
        r"C:\Program Files (x86)\Microsoft\Edge\Application\msedge.exe",
    ),
    ("chromium",),
)
# The same engine without the window around it, which costs about a second of processor time in each test.
HEADLESS_SHELL = Program(
    "Chromium's headless shell", CHROMIUM.variable, ("chromium-headless-shell",), ("chromium-headless-shell",)
)
FIREFOX = Program(
    "Firefox",
    "RFEXPOSURE_FIREFOX",
    (
        "firefox-esr",
        "firefox",
        "/Applications/Firefox.app/Contents/MacOS/firefox",
        r"C:\Program Files\Mozilla Firefox\firefox.exe",
    ),
    ("firefox-esr",),
)
LIBREOFFICE = Program(
    "LibreOffice",
    "RFEXPOSURE_SOFFICE",
    (
        "soffice",
        "/Applications/LibreOffice.app/Contents/MacOS/soffice",
        r"C:\Program Files\LibreOffice\program\soffice.exe",
    ),
    ("libreoffice-calc", "libreoffice-writer", "libreoffice-math"),
)
PDFTOTEXT = Program("Poppler", "RFEXPOSURE_PDFTOTEXT", ("pdftotext",), ("poppler-utils",))
# Exhibits are laid out for Arial, and Linux has a font of its widths only in this package.
FONTS = Program("Liberation fonts", "RFEXPOSURE_FONTS", (), ("fonts-liberation",))


def chromium_path() -> str | None:
    """The system's Chromium, or else the one that Playwright downloaded."""
    if found := CHROMIUM.find():
        return found
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        downloaded = playwright.chromium.executable_path
    return downloaded if Path(downloaded).exists() else None


def install(*others: Program) -> None:
    """Install Chromium, which is required, and `others` where that is possible."""
    with cache.lock("programs"):
        if _can_use_apt():
            _apt_install([program for program in (CHROMIUM, FONTS, *others) if _needs_apt(program)])
        if chromium_path() is None:
            subprocess.run([sys.executable, "-m", "playwright", "install", "chromium"], check=False)
        if chromium_path() is None:
            raise BuildError(f"Chromium could not be installed. Install it, or set {CHROMIUM.variable}.")


def _can_use_apt() -> bool:
    return sys.platform == "linux" and os.geteuid() == 0 and shutil.which("apt-get") is not None


def _needs_apt(program: Program) -> bool:
    if program in (LIBREOFFICE, FONTS) and not os.environ.get(program.variable):
        # Fonts have no command, and any one part of LibreOffice brings `soffice`.
        status = subprocess.run(["dpkg", "-s", *program.debian_packages], capture_output=True, check=False)
        return status.returncode != 0
    return program.find() is None


def _apt_install(missing: list[Program]) -> None:
    if not missing:
        return
    apt = ["apt-get", "-qq", "-o", "DPkg::Lock::Timeout=600"]
    env = os.environ | {"DEBIAN_FRONTEND": "noninteractive"}
    subprocess.run([*apt, "update"], env=env, check=False)
    # One by one, so that a package that this distribution lacks does not stop the others.
    for program in missing:
        print(f"Installing {program.name} with apt", flush=True)
        command = [*apt, "install", "--yes", "--no-install-recommends", *program.debian_packages]
        subprocess.run(command, env=env, stdout=subprocess.DEVNULL, check=False)
