"""Generated pages are current, and the written ones agree with the code."""

import dataclasses
import json
import re

import jsonschema
import pytest

import rfexposure
from rfexposure.assessment import result
from rfexposure.inverse import answers
from tools.docs import PAGES
from tools.docs.cases import load_cases
from tools.paths import ROOT

DOCS = ROOT / "docs"


def text(name):
    return (DOCS / name).read_text(encoding="utf-8")


@pytest.mark.parametrize("name", PAGES)
def test_a_generated_page_is_current(name):
    assert text(name) == PAGES[name](), "run: .venv/bin/python -m tools.docs"


def test_the_schema_takes_every_case_and_refuses_a_wrong_file():
    validator = jsonschema.Draft202012Validator(json.loads(text("device.schema.json")))
    for case in load_cases():
        validator.validate(case.device.to_dict())
    named = {"name": "A", "frequency": "1 GHz"}
    for wrong in (
        {},
        {"power": 8},
        {"power": "1 W", "eirp": "1 W"},
        {"power": "1 W", "method": "mpe"},
        {"watts": "1"},
    ):
        assert not validator.is_valid({"sources": [named | wrong]})


def undocumented(names, page):
    return [name for name in names if not re.search(rf"`{re.escape(name)}[`(]", text(page))]


def test_the_public_surface_is_documented():
    models = (rfexposure.Device, rfexposure.Source, rfexposure.Identification)
    classes = [
        one for module in (result, answers) for one in vars(module).values() if dataclasses.is_dataclass(one)
    ]
    package = (ROOT / "pycore" / "rfexposure").rglob("*.py")
    code = "".join(path.read_text(encoding="utf-8") for path in package if "intake" not in path.parts)

    assert undocumented(rfexposure.__all__, "python.md") == []
    assert undocumented([key for model in models for key in model.model_fields], "device-file.md") == []
    assert (
        undocumented([field.name for one in classes for field in dataclasses.fields(one)], "results.md") == []
    )
    reader = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "pycore").rglob("intake/**/*.py"))
    assert undocumented(re.findall(r'(?:Notice|warn)\(\s*"([a-z0-9-]+)"', reader), "import.md") == []
    assert undocumented(re.findall(r'Notice\(\s*"([a-z0-9-]+)"', code), "results.md") == []


def test_the_python_example_prints_what_the_page_says(capsys):
    program, printed = re.search(
        r"```python\n(.*?)```.*?```text\n(.*?)```", text("python.md"), re.DOTALL
    ).groups()
    exec(program, {})
    assert capsys.readouterr().out == printed


def test_the_device_file_example_is_valid():
    assert rfexposure.parse_device(
        re.search(r"```json\n(.*?)```", text("device-file.md"), re.DOTALL)[1]
    ).sources


@pytest.mark.parametrize("path", [ROOT / "README.md", *sorted(DOCS.glob("*.md"))], ids=lambda path: path.name)
def test_links_lead_somewhere(path):
    prose = re.sub(r"```.*?```|`.*?`", "", path.read_text(encoding="utf-8"), flags=re.DOTALL)
    targets = re.findall(r"\]\((?!https?:|#)([^)#]+)", prose)
    assert [target for target in targets if not (path.parent / target).exists()] == []
