"""PDFs that are locked, scanned, damaged or too large, and PDFs in the commands."""

import io
import json

import pypdf
import pytest
from PIL import Image as Picture
from reportlab.platypus import Image, PageBreak

from intake.tables import at, figures, questions, refusal, warnings
from intake.writers import grid, pdf
from rfexposure import DeviceError
from rfexposure.cli import main
from rfexposure.intake import Choices, audit_exhibit
from rfexposure.intake.reading import open_file

# 100 mW over 4π × 625 cm² is 0.0127 mW/cm².
TABLE = "Radio¦Frequency (MHz)¦Power (dBm)¦Gain (dBi)¦Distance (cm)¦S (mW/cm2)\nThread¦2405¦17¦3¦25¦0.0127"
ROWS = [at(2405, 20, 25)]
REPORT = pdf([grid(TABLE)])
COMMANDS = ("import", "check", "solve", "report", "audit")


def edited(edit):
    book = pypdf.PdfWriter(clone_from=io.BytesIO(REPORT))
    edit(book)
    book.write(out := io.BytesIO())
    return out.getvalue()


def locked(password):
    return edited(lambda book: book.encrypt(password, "the owner's", permissions_flag=0))


def with_pages(count):
    return edited(lambda book: [book.add_blank_page() for _ in range(count - 1)])


def scanned_page():
    Picture.new("L", (40, 60), 230).save(out := io.BytesIO(), "PNG")
    return Image(out, 430, 640)


def test_an_encrypted_pdf_that_needs_no_password_opens():
    assert pypdf.PdfReader(io.BytesIO(locked(""))).is_encrypted
    assert figures(locked("")) == ROWS


@pytest.mark.parametrize(
    ("password", "words", "missing"), [(None, "needs a password", True), ("guess", "does not open", False)]
)
def test_a_locked_pdf_asks_for_its_password(password, words, missing):
    (question,) = questions(locked("sesame"), password=password)
    assert (question.path, question.missing) == (("password",), missing)
    assert words in question.cause


@pytest.mark.parametrize("password", ["sesame", "the owner's"])
def test_either_password_opens_it(password):
    assert figures(locked("sesame"), password=password) == ROWS


def test_a_scan_is_named():
    assert "scan" in refusal(pdf([scanned_page()]))


def test_a_stamped_page_number_does_not_hide_a_scan():
    assert "scan" in refusal(pdf([scanned_page(), "Page 1"]))


def test_a_scanned_page_among_others_is_told_of():
    content = pdf([grid(TABLE), PageBreak(), scanned_page()])
    assert figures(content) == ROWS
    assert "page 2" in warnings(content)["picture-page"]


def test_a_blank_pdf_is_no_scan():
    message = refusal(pdf([PageBreak()]))
    assert "no text" in message
    assert "scan" not in message


def test_a_report_of_measured_sar_is_named_by_the_import_and_the_audit():
    heading = "Band¦Test position¦Gap↵(mm)¦Frequency↵(MHz)¦Conducted↵power (dBm)¦Tune-up↵limit (dBm)"
    table = grid(f"""{heading}¦Scaling↵factor¦Measured↵SAR (W/kg)¦Reported↵SAR (W/kg)
        LTE 5¦Rear face¦10¦836.5¦23.20¦24.00¦1.202¦0.610¦0.733
        LTE 5¦Left edge¦10¦836.5¦23.20¦24.00¦1.202¦0.250¦0.301""")
    content = pdf(["SAR test report", "The handset was measured against a flat phantom.", table])
    assert "measured SAR" in refusal(content)
    with pytest.raises(DeviceError, match="measured SAR"):
        audit_exhibit(content)


@pytest.mark.parametrize(
    "content",
    [REPORT[: len(REPORT) // 3], REPORT[:20] + bytes(len(REPORT)), REPORT.replace(b"/Pages", b"/Paxes")],
    ids=["cut short", "zeroed", "no page tree"],
)
def test_a_damaged_pdf_is_named(content):
    assert "damaged" in refusal(content)


def test_500_pages_are_read_and_more_are_refused_unread():
    assert figures(with_pages(500)) == ROWS
    told = []
    with pytest.raises(DeviceError, match="501 pages, and the limit is 500"):
        open_file(with_pages(501), Choices(), lambda *pages: told.append(pages))
    assert told == []


def test_50_mb_are_read_and_more_are_refused(run):
    def of_size(byte_count):
        """Filled out with a comment before the last lines, so that no offset moves."""
        body, mark, end = REPORT.rpartition(b"startxref")
        return body + b"%".ljust(byte_count - len(REPORT) - 1) + b"\n" + mark + end

    assert run("import", of_size(50_000_000))[0] == 0
    status, output, messages = run("import", of_size(50_000_001))
    assert (status, output) == (2, "")
    assert "50 MB" in messages
    assert "50 MB" in refusal(of_size(50_000_001))


def test_progress_is_told_page_by_page():
    told = []
    open_file(with_pages(3), Choices(), lambda *pages: told.append(pages))
    assert told == [(1, 3), (2, 3), (3, 3)]


@pytest.mark.parametrize("piped", [False, True], ids=["file", "standard input"])
@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_takes_a_pdf(command, piped, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    if piped:
        monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(REPORT)))
    else:
        (tmp_path / "in.pdf").write_bytes(REPORT)
    written = ["out.md"] if command == "report" else []
    assert main([command, "-" if piped else "in.pdf", *(f"--output={one}" for one in written)]) == 0
    output = (tmp_path / "out.md").read_text("utf-8") if written else capsys.readouterr().out
    assert ("Checked 1 figure: no errors." if command == "audit" else "Thread") in output
    # No copy of the PDF is left behind.
    assert {one.name for one in tmp_path.iterdir()} - {"in.pdf"} == set(written)


@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_takes_a_password(run, tmp_path, command):
    options = ("-o", str(tmp_path / "out.md")) if command == "report" else ()
    status, output, messages = run(command, locked("sesame"), *options)
    assert (status, output) == (2, "")
    assert "--password" in messages
    status, _, messages = run(command, locked("sesame"), *options, "--password", "barley")
    assert status == 2
    assert "does not open" in messages
    assert "barley" not in messages
    assert run(command, locked("sesame"), *options, "--password", "sesame")[0] == 0


def test_the_answer_that_a_question_names_settles_it(run):
    content = pdf([grid("Band¦EIRP (dBm)¦Distance (cm)\nLTE Band 13¦26¦20")])
    status, output, messages = run("import", content)
    assert (status, output) == (2, "")
    assert "--answer bands=presets" in messages
    status, output, _ = run("import", content, "--answer", "bands=presets")
    assert status == 0
    assert json.loads(output)["sources"][0]["frequency"] == "777-787 MHz"


def test_the_ledger_is_printed_on_request_and_leaves_the_output_alone(run):
    _, plain_output, plain_messages = run("import", REPORT)
    status, output, messages = run("import", REPORT, "--ledger")
    assert (status, output) == (0, plain_output)
    assert "Gain (dBi)" not in plain_messages
    (line,) = [one for one in messages.splitlines() if "Gain (dBi): 3" in one]
    assert line.split()[0] == "used"
    assert "page 1" in line
    assert "results confirm" in messages


def test_the_ledger_is_printed_while_a_question_is_open(run):
    table = "Radio,Frequency (MHz),EIRP (dBm),Distance (cm),Booster (dB)\nLink,920,20,25,6"
    status, _, messages = run("check", table, "--ledger")
    assert status == 2
    assert [one.split()[0] for one in messages.splitlines() if "Booster (dB): 6" in one] == ["open"]
