"""`rfexposure report`, and the page's operation `export`."""

import base64
import json
import subprocess
import sys
from pathlib import Path

import pytest

from rfexposure import parse_device
from rfexposure.bridge import handle
from rfexposure.cli import main
from rfexposure.exhibit import render
from support.exhibit_devices import DEVICES


@pytest.fixture
def report(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    for name in ("logger", "exceeds"):
        Path(f"{name}.json").write_text(json.dumps(DEVICES[name]), encoding="utf-8")
    return lambda *arguments: (main(["report", *arguments]), "".join(capsys.readouterr()))


@pytest.mark.parametrize("form", ["html", "docx", "xlsx", "md"])
def test_the_command_the_page_and_the_library_write_the_same_file(report, form):
    status, _ = report("logger.json", "-o", f"out.{form.upper()}", "--part", "ised-5")
    request = {"op": "export", "device": DEVICES["logger"], "form": form, "part": "ised-5"}
    file = json.loads(handle(json.dumps(request)))["value"]
    expected = render(parse_device(DEVICES["logger"]), form, part="ised-5")
    assert status == 0
    assert Path(f"out.{form.upper()}").read_bytes() == base64.b64decode(file["data"]) == expected


def test_the_copy_of_the_inputs_is_announced_and_can_be_left_out(report):
    assert "carries a copy of the inputs" in report("logger.json", "-o", "with.md")[1]
    assert "copy" not in report("logger.json", "-o", "without.md", "--no-device-file")[1]
    request = {"op": "export", "device": DEVICES["logger"], "form": "md", "device_file": False}
    file = json.loads(handle(json.dumps(request)))["value"]
    expected = render(parse_device(DEVICES["logger"]), "md", device_file=False)
    assert Path("without.md").read_bytes() == base64.b64decode(file["data"]) == expected


def test_a_device_that_does_not_pass_gets_its_exhibit(report):
    status, said = report("exceeds.json", "-o", "out.md")
    assert status == 0
    assert "does not pass" in said
    assert "does not pass" in Path("out.md").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["logger.json", "-o", "out.pdf"], "out.pdf: the name must end in one of .html, .docx, .xlsx, .md"),
        (["logger.json", "-o", "nowhere/out.md"], "the file cannot be written"),
        (["logger.json", "-o", "folder.md"], "folder.md: the file cannot be written"),
        (["logger.json", "-o", "kept.md", "--part", "eu"], "the device's rules are fcc-v06 and ised-5"),
        (["absent.json", "-o", "kept.md"], "the file cannot be read"),
        (["kept.md", "-o", "./kept.md"], "this is the input file"),
    ],
)
def test_bad_input_is_refused_and_loses_nothing(report, arguments, message):
    kept = json.dumps(DEVICES["logger"])
    Path("kept.md").write_text(kept, encoding="utf-8")
    Path("folder.md").mkdir()
    before = set(Path().iterdir())
    status, said = report(*arguments)
    assert status == 2
    assert message in said
    assert set(Path().iterdir()) == before
    assert Path("kept.md").read_text(encoding="utf-8") == kept


def test_the_page_gets_an_error_for_an_invalid_device():
    reply = json.loads(handle(json.dumps({"op": "export", "device": {"sources": []}, "form": "html"})))
    assert not reply["ok"]
    assert "sources" in reply["error"]


def test_other_commands_do_not_load_the_exhibit():
    program = (
        "import sys, rfexposure.cli.report; print({'rfexposure.exhibit', 'openpyxl'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == "set()"
