"""The command gives the same answers with the lowest versions that the package allows."""

import json
import os
import re
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

from intake.writers import grid, pdf, workbook
from rfexposure.cli import main
from tools import cache
from tools.errors import run_step
from tools.paths import PACKAGE, REQUIREMENTS, ROOT

PINS = REQUIREMENTS / "lowest.txt"
TABLE = grid("""Mode¦Frequency (MHz)¦EIRP (mW)¦Distance (cm)¦Power density (mW/cm2)¦Limit (mW/cm2)
BLE¦2450¦100¦20¦0.0199¦1""")
CALLS = [
    "check tracker.json --format json",
    "solve tracker.json --format json",
    "check wrong.json",
    *(f"report tracker.json -o out.{form}" for form in ("html", "md", "docx", "xlsx")),
    "import out.xlsx",
    "import out.docx",
    "import table.xlsx",
    "audit table.pdf --format json -o letter.html",
]
PROGRAM = """
import json, sys
from importlib.metadata import version
from rfexposure.cli import main

pins, calls = json.loads(sys.argv[1])
assert {name: version(name) for name in pins} == pins
for call in calls:
    print(main(call.split()))
"""


def pins() -> dict[str, str]:
    return dict(re.findall(r"^([\w-]+)==(\S+)", PINS.read_text(encoding="utf-8"), re.MULTILINE))


def install(folder: Path) -> None:
    pip = [sys.executable, "-m", "pip", "install", "--no-deps", "--no-compile", "--only-binary=:all:"]
    run_step("install the lowest versions", [*pip, "--target", folder, "-r", PINS])


def test_the_pins_are_the_lowest_versions_that_are_declared():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    declared = dict(one.partition(",")[0].split(">=") for one in project["dependencies"])
    assert declared.items() <= pins().items()


@pytest.mark.skipif(sys.version_info >= (3, 14), reason="NOT RUN: that pydantic is older than this Python")
def test_every_command_answers_as_it_does_with_the_pinned_versions(tmp_path, monkeypatch, capsys):
    lowest = cache.cached("lowest", cache.digest(PINS, sys.version), install)
    monkeypatch.chdir(tmp_path)
    shutil.copy(PACKAGE / "data" / "examples" / "tracker.json", tmp_path)
    Path("wrong.json").write_text('{"distance": 20, "sources": [{"name": "A", "gian": "2 dBi"}]}')
    Path("table.xlsx").write_bytes(workbook([TABLE]))
    Path("table.pdf").write_bytes(pdf([TABLE]))

    done = subprocess.run(
        [sys.executable, "-c", PROGRAM, json.dumps([pins(), CALLS])],
        env=os.environ | {"PYTHONPATH": str(lowest)},
        capture_output=True,
        encoding="utf-8",
        check=False,
    )

    for call in CALLS:
        print(status := main(call.split()))
        assert status == (2 if "wrong" in call else 0), call
    out, err = capsys.readouterr()
    assert done.stderr == err
    assert done.stdout.splitlines() == out.splitlines()
