"""The letter to a report's author, and `rfexposure audit` with `-o` or several files."""

import hashlib
import json

import pytest

from intake.writers import separated
from rfexposure.audit.letter import Letter, write_letter
from rfexposure.cli import main
from rfexposure.intake import Choices, audit_exhibit
from support.exhibit_files import TEXT_FORMS, read
from support.reports import RIGHT, TABLE, WRONG, planted_pdf

FAULTY = separated([TABLE])
CLEAN = FAULTY.replace(WRONG, RIGHT)
# 40 dBm at 20 cm is 1.99 mW/cm², over the limit.
FAILING = CLEAN.replace("900,27", "900,37")


def letter(content, form="md", choices=None, **about):
    audit = audit_exhibit(content, choices)
    return read(write_letter(audit, content, Letter(document_name="report", **about), form), form)


@pytest.mark.parametrize("form", TEXT_FORMS)
def test_the_command_writes_a_letter_with_all_that_the_author_needs(run, tmp_path, form):
    content, path = planted_pdf(), tmp_path / f"letter.{form}"
    status, output, _ = run("audit", content, "-o", str(path))
    text = read(path.read_bytes(), form).text
    assert (status, "1 error" in output) == (1, True)
    for part in (hashlib.sha256(content).hexdigest(), "Page 3", WRONG, RIGHT, "4π", "47 CFR 1.1310"):
        assert part in text
    assert "Simultaneous transmission: no sum was found" in text


@pytest.mark.parametrize("form", TEXT_FORMS)
def test_markup_in_a_document_or_a_remark_stays_text(form):
    markup = "<img src=x> **B** [a](b)"
    written = letter(FAULTY.replace("LoRa", markup), form, remark=markup, remarks={0: markup})
    assert written.text.count(markup) >= 3
    assert not written.tags & {"img", "a"}


def test_a_letter_that_leaves_an_error_out_does_not_call_the_document_clean():
    assert "We found no error" in letter(CLEAN).text
    text = letter(FAULTY, left_out=[0]).text
    assert WRONG not in text
    assert "no error" not in text
    assert "verdict" not in text


def test_a_letter_opens_with_a_failure_that_the_document_prints_itself():
    text = letter(FAILING.replace(RIGHT, "1.989"), left_out=[0]).text
    assert "does not pass, as its own figures show" in text


def test_control_characters_do_not_spoil_a_docx():
    assert "one two" in letter(FAULTY.replace("LoRa", "Lo\x02Ra"), "docx", remark="one\x0btwo").text


def test_the_reviewers_corrections_are_named_as_such():
    text = letter(FAULTY, choices=Choices(cells={"3": {"6": RIGHT}})).text
    assert "the reviewer's, not the document's" in text
    assert f"where it was read as “{WRONG}”" in text


def test_a_letter_in_another_form_or_over_the_document_is_refused(tmp_path, capsys):
    (path := tmp_path / "report.md").write_text(FAULTY, encoding="utf-8")
    assert main(["audit", str(path), "-o", str(tmp_path / "letter.xlsx")]) == 2
    assert main(["audit", str(path), "-o", str(path)]) == 2
    assert main(["audit", str(path), str(path), "-o", str(tmp_path / "letter.md")]) == 2
    assert capsys.readouterr().out == ""
    assert [one.read_text(encoding="utf-8") for one in tmp_path.iterdir()] == [FAULTY]


@pytest.fixture
def folder(tmp_path, monkeypatch):
    files = {"clean": CLEAN, "damaged": "%PDF-1.7 cut", "faulty": FAULTY, "failing": FAILING}
    for name, text in files.items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    monkeypatch.chdir(tmp_path)


@pytest.mark.usefixtures("folder")
def test_several_files_give_a_line_each_and_a_bad_one_stops_nothing(capsys):
    assert main(["audit", "clean", "damaged", "faulty", "absent", "failing"]) == 2
    output, messages = capsys.readouterr()
    names = [line.partition(":")[0] for line in output.splitlines()]
    assert names == ["failing", "faulty", "damaged", "absent", "clean"]
    assert "5 of 5" in messages


@pytest.mark.usefixtures("folder")
def test_several_files_give_the_worst_status_and_an_audit_each_in_json(capsys):
    assert main(["audit", "clean", "faulty", "--format", "json"]) == 1
    audits = json.loads(capsys.readouterr().out)["audits"]
    assert [(one["file"], len(one["findings"])) for one in audits] == [("faulty", 1), ("clean", 0)]
    assert main(["audit", "clean", "clean"]) == 0
