"""A rule set is one module and one line: nothing else has to know of it."""

import ast
import math
import re

import openpyxl
import pytest

from rfexposure import assess, parse_device, solve
from rfexposure.audit import audit_exhibit
from rfexposure.bridge.catalog import describe
from rfexposure.bridge.pictures import charts
from rfexposure.exhibit import render
from rfexposure.intake import import_table
from rfexposure.rules import RULE_SETS, certificates, markets, method_ids
from support import ruritania
from support.exhibit_files import converted
from support.workbooks import assert_matches, result_of, rows_of, saved, workbook
from tools.paths import ROOT

DEVICE = {
    "rules": ["rur"],
    "distance": "4 cm",
    "sources": [
        {"name": "Wide", "frequency": "1700-2700 MHz", "power": "10 mW", "gain": "0 dBi"},
        {"name": "Far", "frequency": "900 MHz", "eirp": "500 mW", "distance": "20 cm"},
    ],
}
# The allowance is least inside the band, where 12/√f(GHz) + f/500 has no slope.
LEAST_MHZ = 1000 * 3 ** (2 / 3)
BASE_MW = 12 / math.sqrt(LEAST_MHZ / 1000) + LEAST_MHZ / 500
FAR_RATIO = 0.5 / (4 * math.pi * 0.2**2) / 3


@pytest.fixture
def device(monkeypatch):
    monkeypatch.setitem(RULE_SETS, "rur", ruritania.RULE_SET)
    return parse_device(DEVICE)


def test_it_gives_a_verdict(device):
    (found,) = assess(device).assessments
    wide, far = found.sources
    assert (found.verdict, wide.method, far.method) == ("compliant", "rur-small-power", "rur-field")
    assert (wide.frequency_mhz, wide.limit) == pytest.approx((LEAST_MHZ, 2 * BASE_MW))
    assert found.sums[0].total == pytest.approx(0.5 * 10 / (2 * BASE_MW) + FAR_RATIO)
    assert ("A·(1 + d / 4)", "12.48 × (1 + 4 / 4)") in [(one.formula, one.numbers) for one in wide.working]
    assert describe()["rule_sets"][-1]["market"] == "Ruritania"


@pytest.mark.usefixtures("device")
def test_its_remarks_become_warnings():
    (found,) = assess(parse_device(DEVICE | {"distance": "1 cm"})).assessments
    assert [one.code for one in found.sources[0].warnings] == ["very-close", "unconfirmed-figure"]


def test_it_gives_inverse_answers_and_charts(device):
    (answers,) = solve(device).answers
    assert answers.least_distance_cm == 20
    assert answers.sources[0].max_power_dbm == pytest.approx(10 * math.log10(2 * BASE_MW), abs=0.01)
    (pictures,) = charts(DEVICE)
    assert "Wide" in pictures["sum_svg"]
    assert "Least distance: 20 cm" in pictures["distance_svg"]


@pytest.mark.parametrize("form", ["html", "docx", "xlsx", "md"])
def test_each_exhibit_is_written_and_read_back(device, form):
    assert import_table(render(device, form, device_file=False)).device.rules == ("rur",)


def test_the_exhibit_prints_its_equation_table_clause_and_statement(device):
    text = render(device, "md").decode()
    for words in ("Decree 77, 4(2)", "0.003·f", "if d ≤ 10", "Σ 0.5", "requirements of Decree 77"):
        assert words in text


@pytest.mark.usefixtures("device")
def test_the_workbook_recalculates(soffice, tmp_path):
    book = workbook(DEVICE, values=False)
    files = {"same.xlsx": saved(book)}
    rows_of(book["Sources"])["Wide"]["Distance (cm)"].value = 12
    paths = converted(soffice, tmp_path, files | {"moved.xlsx": saved(book)}, "xlsx")
    same, moved = (openpyxl.load_workbook(paths[name], data_only=True) for name in ("same", "moved"))
    assert_matches(same, DEVICE)
    assert rows_of(moved["rur"])["Wide"]["Limit"].value == pytest.approx(3.5 * BASE_MW)
    assert result_of(moved, "rur") == "PASS: compliant"


@pytest.mark.usefixtures("device")
@pytest.mark.parametrize(("limit_mw", "codes"), [("25.0", []), ("43.7", ["wrong-distance-threshold"])])
def test_the_audit_recognises_it(limit_mw, codes):
    text = (
        "Small-power allowance under Decree 77\n\nMode,Frequency (MHz),EIRP (mW),Distance (cm),Limit (mW)\n"
    )
    audit = audit_exhibit(f"{text}Link,2080,10,4,{limit_mw}")
    assert [one.code for one in audit.findings] == codes
    assert ["Small-power allowance (Decree 77)" in one for one in audit.methods] == [True]


def _strings(path):
    """In Python, every text but the docstrings; in JavaScript, each line but the comments."""
    if path.suffix == ".js":
        return [
            line for line in path.read_text().splitlines() if not line.lstrip().startswith(("//", "*", "/*"))
        ]
    tree = ast.parse(path.read_text())
    said = {id(node.value) for node in ast.walk(tree) if isinstance(node, ast.Expr)}
    constants = (node for node in ast.walk(tree) if isinstance(node, ast.Constant) and id(node) not in said)
    return [f'"{node.value}"' for node in constants if isinstance(node.value, str)]


def test_nothing_outside_the_rules_names_a_rule_set_or_a_method():
    package = ROOT / "pycore" / "rfexposure"
    modules = {one.stem for one in (package / "rules").glob("*.py")} - {"__init__"}
    # `evaluated` is also the key of a source that gives a measured value.
    ids = {*RULE_SETS, *method_ids()} - {"evaluated"}
    words = {
        word for one in RULE_SETS.values() for word in re.findall(r"[A-Z]{3,}(?:-[0-9]+)?", one.title)
    } - {"KDB"}
    words |= {one.name for one in markets()} | {one.label for one in certificates()}
    names = re.compile(rf"[\"'`](?:{'|'.join(ids)})[\"'`]|\b(?:{'|'.join(words)})\b")
    imports = re.compile(rf"rules(?:\.| import (?:\w+, )*)(?:{'|'.join(modules)})\b")
    paths = [one for one in package.rglob("*.py") if package / "rules" not in one.parents]
    # The presets are data, and name the markets of their bands.
    paths.remove(package / "presets.py")
    paths += (ROOT / "web").rglob("*.js")
    assert len(paths) > 200
    assert [(one.name, text) for one in paths for text in _strings(one) if names.search(text)] == []
    assert [one.name for one in paths if imports.search(one.read_text())] == []


def test_no_two_classes_have_one_name():
    texts = (one.read_text() for one in (ROOT / "pycore").rglob("*.py"))
    names = [name for text in texts for name in re.findall(r"^class (\w+)", text, re.MULTILINE)]
    assert sorted({one for one in names if names.count(one) > 1}) == []
