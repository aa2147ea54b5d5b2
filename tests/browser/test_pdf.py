"""PDFs on the page: the ways in, the ledger, passwords, progress and refusals."""

import io
import re

import pytest
from playwright.sync_api import expect
from reportlab.pdfgen.canvas import Canvas

from support.page import Form, device, form_fixture, source, started_tab_fixture, violations  # noqa: F401
from tools.bench.documents import report_pdf

KEPT = device(source("Kept"))


def blank_pdf(page_count: int) -> bytes:
    canvas = Canvas(file := io.BytesIO())
    for _ in range(page_count):
        canvas.showPage()
    canvas.save()
    return file.getvalue()


def scan_pdf() -> bytes:
    canvas = Canvas(file := io.BytesIO())
    canvas.addLiteral("q 595 0 0 842 0 0 cm BI /W 2 /H 1 /BPC 8 /CS /G /F /AHx ID 80ff> EI Q")
    canvas.save()
    return file.getvalue()


def test_a_pdf_chosen_while_python_starts_is_imported_and_not_kept(page, site_url, axe_path):
    requested = []
    page.on("request", lambda request: requested.append(request.url))
    form = Form(page).visit(site_url)
    # Past the limit of other files.
    form.open_file(report_pdf(2).replace(b"startxref", b" " * 6_000_000 + b"startxref"), "report.pdf")

    first = page.locator("#ledger details").first
    expect(first).to_contain_text("Confirmed")
    first.locator("summary").click()
    expect(first.locator("li", has_text="10.00 dBm")).to_contain_text(re.compile("Used.*Page 1, line"))
    assert violations(page, axe_path) == []
    page.locator("#import-accept").click()

    form.expect_verdict("exempt")
    assert len(form.saved()["sources"]) == 12
    assert sum("pypdfium2" in url for url in requested) == 1
    stored = page.evaluate("() => JSON.stringify([{ ...localStorage }, { ...sessionStorage }])")
    assert len(stored) < 5000


def test_a_locked_pdf_asks_until_it_opens_and_goes_from_the_audit_to_a_device(form, axe_path):
    form.button("Audit exhibit").click()
    form.drop({"locked.pdf": report_pdf(1, password="sésame")}, on="dialog")
    password = form.page.get_by_label("Password")
    password.fill("guess")
    password.press("Enter")
    expect(form.page.locator("dialog")).to_contain_text("That password does not open it")
    assert violations(form.page, axe_path) == []
    password.fill("sésame")
    form.button("Unlock").click()

    expect(form.page.locator("#audit-summary")).to_contain_text("no errors")
    expect(form.page.locator(".desk-page img")).to_be_visible()
    form.button("Open as a device").click()
    form.expect_verdict("exempt")


REFUSED = {
    "damaged": (lambda: report_pdf(1)[:300], "is damaged"),
    "a scan": (scan_pdf, "is a scan"),
    "too many pages": (lambda: blank_pdf(501), "has 501 pages, and the limit is 500"),
}


@pytest.mark.parametrize(("make", "cause"), REFUSED.values(), ids=REFUSED)
def test_a_pdf_that_is_refused_leaves_the_device_alone(form, make, cause):
    form.open_device(KEPT)

    form.drop({"dropped.pdf": make()})

    expect(form.page.locator("dialog")).to_contain_text(cause)
    expect(form.page.locator("#import-accept")).to_be_disabled()
    form.button("Discard").click()
    assert form.saved() == KEPT


def test_a_pdf_that_is_too_large_is_refused_on_the_page_and_in_the_dialog(form, tmp_path):
    with (path := tmp_path / "huge.pdf").open("wb") as file:
        file.write(b"%PDF-1.7\n")
        file.truncate(50_000_001)

    form.page.set_input_files("#open", path)
    expect(form.notices).to_contain_text("PDF is larger than the limit of 50,000,000 bytes")
    form.button("Import table or PDF").click()
    form.page.set_input_files("#import-text-file", path)
    expect(form.page.locator("dialog")).to_contain_text("PDF is larger than the limit")


def test_a_long_reading_shows_its_progress_and_a_cancel_ends_it(form):
    form.open_device(KEPT)
    form.open_file(report_pdf(200), "long.pdf")
    expect(form.page.locator("dialog")).to_contain_text(re.compile(r"Reading page \d+ of 200"))

    with form.page.workers[0].expect_event("close"):
        form.button("Cancel reading").click()

    expect(form.page.get_by_label("Paste the table")).to_be_focused()
    form.button("Discard").click()
    form.cell(0, "power").fill("50 dBm")
    form.expect_verdict("exceeds")
    form.open_file(report_pdf(1), "short.pdf")
    expect(form.page.locator("#import-accept")).to_have_text("Import 12 sources")
