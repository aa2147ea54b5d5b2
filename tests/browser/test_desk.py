"""The reviewer's desk: from a dropped report to its mark, a correction and the letter."""

import hashlib
import re
from pathlib import Path

import pypdfium2 as pdfium
import pytest
from playwright.sync_api import expect

from intake.writers import separated
from rfexposure.audit import audit_exhibit
from support.exhibit_files import read
from support.page import Form, device, form_fixture, source, started_tab_fixture, violations  # noqa: F401
from support.reports import RIGHT, TABLE, WRONG, planted_pdf
from tools.bench.documents import report_pdf

FAULTY = separated([TABLE])
# With no distance. At 900 MHz the limit is 0.6, and the occupational one 3.
INCOMPLETE = (
    "Mode,Frequency (MHz),EIRP (dBm),S (mW/cm2),Limit "
    "(mW/cm2)\nLoRa,900,30,0.0199,0.6\nRFID,900,36,0.792,3.0\n"
)
FOCUSED_NAME = "() => document.activeElement.ariaLabel ?? document.activeElement.textContent"


def audit_text(form: Form, text: str) -> None:
    form.button("Audit exhibit").click()
    form.page.locator("#audit-text").fill(text)
    expect(form.page.locator("#audit-summary")).to_be_visible()


def downloaded_letter(form: Form, label: str, kind: str) -> str:
    with form.page.expect_download() as download:
        form.button(f"Letter as {label}").click()
    return read(Path(download.value.path()).read_bytes(), kind).text


def tab_to(form: Form, name: str, key: str = "Tab") -> None:
    for _ in range(60):
        if name in form.page.evaluate(FOCUSED_NAME)[:100]:
            return
        form.page.keyboard.press(key)
    pytest.fail(f"{key} does not reach {name}")


def walk_from_a_pdf_to_the_letter(form: Form) -> None:
    page, content = form.page, planted_pdf()
    form.drop({"report.pdf": content})
    form.button("Audit its figures").click()
    summary = page.locator("#audit-summary")
    expect(summary).to_contain_text("Checked 4 figures and found 1 error")
    finding = page.locator(".desk-finding")
    expect(finding).to_contain_text(re.compile(rf"{RIGHT}.*slipped decimal.*4π.*47 CFR 1\.1310"))

    finding.get_by_role("button").click()
    sheet, mark = page.locator('[data-page="3"]'), page.locator('.desk-page [data-mark="wrong"]')
    expect(mark).to_be_in_viewport()
    expect(mark).to_have_accessible_name(re.compile(f"Wrong: {WRONG}"))
    page.wait_for_function("image => image.naturalWidth > 500", arg=sheet.locator("img").element_handle())
    left, top, right, bottom = audit_exhibit(content).findings[0].box
    paper, drawn = sheet.bounding_box(), mark.bounding_box()
    scale = paper["width"] / pdfium.PdfDocument(content)[2].get_width()
    assert left < (drawn["x"] + drawn["width"] / 2 - paper["x"]) / scale < right
    assert top < (drawn["y"] + drawn["height"] / 2 - paper["y"]) / scale < bottom

    page.get_by_role("button", name=re.compile("^Input: 22")).click()
    page.get_by_label("Read as").fill("32")
    form.button("Correct").click()
    expect(summary).to_contain_text("2 errors")
    expect(page.locator("#changes")).to_contain_text("taken as “32”, where it was read as “22”")
    finding.first.get_by_label("In the letter").uncheck()
    finding.last.get_by_label("Your remark").fill("As we said on the phone.")

    text = downloaded_letter(form, "DOCX", "docx")
    for part in ("report.pdf", hashlib.sha256(content).hexdigest(), RIGHT, "on the phone", "taken as “32”"):
        assert part in text
    assert "Wi-Fi: " not in text


def test_from_a_dropped_pdf_to_the_letter_on_the_site(form):
    walk_from_a_pdf_to_the_letter(form)
    stored = form.page.evaluate("() => JSON.stringify([{ ...localStorage }, { ...sessionStorage }])")
    assert "LoRa" not in stored
    expect(form.page.locator("dialog")).to_contain_text("Not stored")


def test_from_a_dropped_pdf_to_the_letter_in_the_one_file(new_context, site_dir):
    file = site_dir / "rfexposure.html"
    walk_from_a_pdf_to_the_letter(Form(new_context(offline=True).new_page()).visit(file.as_uri()))


def test_from_a_pdf_to_the_letter_by_keyboard_alone(form):
    page, keys = form.page, form.page.keyboard
    # Playwright needs a moment before it hears of a chooser.
    with page.expect_file_chooser() as chooser:
        tab_to(form, "Audit exhibit")
        keys.press("Enter")
        keys.press("Tab")
        expect(page.locator("#audit-text-file")).to_be_focused()
        keys.press("Space")
    chooser.value.set_files({"name": "report.pdf", "mimeType": "", "buffer": planted_pdf()})
    expect(page.locator("#audit-summary")).to_contain_text("1 error")

    tab_to(form, "Error: LoRa")
    keys.press("Enter")
    expect(page.locator('.desk-page [data-mark="wrong"]')).to_be_focused()
    keys.press("ArrowRight")
    assert page.evaluate(FOCUSED_NAME).startswith("Agrees: 0.600")
    keys.press("ArrowLeft")
    keys.press("Enter")
    keys.type(RIGHT)
    keys.press("Enter")
    expect(page.locator("#audit-summary")).to_contain_text("no errors")
    keys.press("Escape")
    assert page.evaluate(FOCUSED_NAME).startswith(f"Agrees: {RIGHT}")

    tab_to(form, "Letter as Markdown")
    with page.expect_download() as download:
        keys.press("Enter")
    assert download.value.suggested_filename == "report-review.md"


@pytest.mark.parametrize("scheme", ["light", "dark"])
@pytest.mark.parametrize("width_px", [1360, 390])
def test_axe_finds_nothing_and_nothing_is_wider_than_the_window(form, axe_path, scheme, width_px):
    page = form.page
    page.emulate_media(color_scheme=scheme)
    page.set_viewport_size({"width": width_px, "height": 800})

    def look():
        assert violations(page, axe_path) == []
        assert page.locator(".dialog-body").evaluate("body => body.scrollWidth <= body.clientWidth")

    form.drop({"report.pdf": planted_pdf(), "empty.txt": b"Nothing."})
    expect(page.locator(".desk-all")).to_contain_text("2 documents:")
    look()
    form.button("report.pdf").click()
    look()
    page.locator(".desk-finding").get_by_role("button").click()
    expect(page.locator('.desk-page [data-mark="wrong"]')).to_be_in_viewport()
    look()
    form.button("Text as read").click()
    expect(page.locator('.desk-sheet [data-mark="wrong"]')).to_be_in_viewport()
    look()


def test_what_is_missing_is_supplied_and_the_findings_follow(form, axe_path):
    summary = form.page.locator("#audit-summary")
    audit_text(form, "The device complies.")
    expect(summary).to_contain_text("No figure could be checked")
    expect(form.button("Letter as DOCX")).to_be_disabled()
    form.page.locator("#audit-text").fill(INCOMPLETE)
    expect(summary).to_contain_text("Checked 2 of 4 figures and found 1 error")
    expect(form.page.locator('.desk-sheet [data-mark="unchecked"]')).to_have_text(["0.0199", "0.792"])

    form.button("20 cm").click()
    expect(summary).to_have_text(
        "Checked 4 figures, with 1 correction by the reviewer, and found 2 errors; the verdict does not "
        "stand."
    )
    expect(form.page.locator(".desk-finding")).to_contain_text(["slipped decimal", "occupational limit"])
    form.page.get_by_text("Correct the reading").click()
    assert violations(form.page, axe_path) == []
    assert "20 cm, where none is stated" in downloaded_letter(form, "HTML", "html")
    form.button("Open as a device").click()
    form.expect_verdict("exceeds")


def test_a_columns_meaning_is_changed_in_place_and_undone(form):
    summary = form.page.locator("#audit-summary")
    audit_text(form, FAULTY.replace(WRONG, RIGHT).replace("Power (dBm)", "EIRP (dBm)"))
    expect(summary).to_contain_text("2 errors")
    form.page.get_by_role("button", name=re.compile("^Input: 27")).click()
    form.page.locator(".intake-corrector select").first.select_option("power")
    expect(summary).to_contain_text("no errors")
    form.page.locator("#changes").get_by_role("button").click()
    expect(summary).to_contain_text("2 errors")


def test_an_old_report_opens_under_todays_rules(form):
    # At 2450 MHz and 5 mm, Issue 5 exempts 4 mW and Issue 6 exempts 3 mW.
    heading = "Mode,Frequency (MHz),Power (mW),Gain (dBi),Distance (mm),Exemption limit (mW)"
    audit_text(form, f"RSS-102 Issue 5\n\n{heading}\nBLE,2450,3.5,0,5,4\n")
    form.button("Open as a device").click()
    form.expect_verdict("exempt")
    form.button("Audit exhibit").click()
    form.button("Open under today’s rules").click()
    form.expect_verdict("evaluation-required")
    assert form.saved()["rules"] == ["ised-6"]


def test_markup_in_a_document_stays_text(form):
    markup = "<img src=x onerror=alert(1)><b>B</b>"
    form.drop({f"{markup}.csv": FAULTY.replace("LoRa", markup).encode(), "other.csv": FAULTY.encode()})
    expect(form.page.locator(".desk-all")).to_contain_text("2 documents:")
    form.button(f"{markup}.csv").click()
    form.page.locator(".desk-finding").get_by_role("button").click()
    for part in (".desk-bar", ".desk-finding", ".desk-sheet", ".intake-corrector"):
        expect(form.page.locator(part)).to_contain_text(markup)
    expect(form.page.locator("dialog :is(img, b)")).to_have_count(0)


def test_several_files_get_a_line_each_with_the_worst_first(form):
    clean = FAULTY.replace(WRONG, RIGHT)
    files = {"clean": clean, "damaged": "%PDF-1.7 cut", "faulty": FAULTY}
    files["failing"] = clean.replace("900,27", "900,37")
    form.drop({name: text.encode() for name, text in files.items()})
    expect(form.page.locator(".desk-all")).to_contain_text("4 documents: 2 with errors, 1 to look into.")
    expect(form.page.locator("#audit-list button")).to_have_text(["failing", "faulty", "damaged", "clean"])


def test_a_long_report_draws_only_the_pages_that_are_near(form):
    form.button("Audit exhibit").click()
    form.drop({"long.pdf": report_pdf(30)}, on="dialog")
    expect(form.page.locator(".desk-page")).to_have_count(30)
    for number in (14, 26):
        sheet = form.page.locator(f'[data-page="{number}"]')
        sheet.scroll_into_view_if_needed()
        expect(sheet.locator("img")).to_be_visible()
    expect(sheet.locator('[data-mark="agrees"]')).to_have_count(24)
    assert form.page.locator(".desk-page img").count() <= 5


def test_escape_and_back_keep_the_work_and_closing_the_tab_asks(page, site_url):
    form, dialog = Form(page).visit(site_url), page.locator("dialog[open]")
    audit_text(form, FAULTY)
    page.locator('.desk-sheet [data-mark="wrong"]').click()
    page.get_by_label("Read as").fill(RIGHT)
    form.button("Correct").click()
    form.button("Close the correction").click()

    for leave in (lambda: page.keyboard.press("Escape"), lambda: page.evaluate("() => history.back()")):
        leave()
        expect(dialog).to_have_count(0)
        form.button("Audit exhibit").click()
        expect(page.locator("#audit-text")).to_have_value(FAULTY)
        expect(page.locator("#changes")).to_contain_text(RIGHT)

    with page.expect_event("dialog") as asked:
        page.close(run_before_unload=True)
    assert asked.value.type == "beforeunload"
    asked.value.dismiss()
    form.button("Discard").click()
    expect(page.locator("#audit-text")).to_have_value("")
    form.button("Undo discard").click()
    expect(page.locator("#changes")).to_contain_text(RIGHT)
    form.button("Discard").click()
    with page.expect_event("close"):
        page.close(run_before_unload=True)


def correct(form: Form, figure: str, typed: str) -> None:
    form.page.get_by_role("button", name=re.compile(rf"^\w+: {figure}\. ")).click()
    form.page.get_by_label("Read as").fill(typed)
    form.button("Correct").click()
    expect(form.page.locator("#changes")).to_contain_text(f"“{typed}”")


def test_an_edit_of_the_text_loses_no_corrections_and_moves_no_remark(form):
    text, findings = form.page.locator("#audit-text"), form.page.locator(".desk-finding")
    audit_text(form, FAULTY)
    findings.get_by_label("In the letter").uncheck()
    correct(form, "22", "21")
    text.fill(FAULTY.replace("LoRa", "RFID,900,37,3,20,0.1989,0.600\nLoRa"))
    expect(findings.filter(has_text="RFID").get_by_label("In the letter")).to_be_checked()
    expect(findings.filter(has_text="LoRa").get_by_label("In the letter")).not_to_be_checked()
    correct(form, "22", "23")
    text.fill("")
    form.page.keyboard.press("Escape")

    form.button("Audit exhibit").click()
    for typed in ("23", "21"):
        form.page.get_by_role("button", name="Go back to the pasted text").click()
        expect(form.page.locator("#changes")).to_contain_text(f"“{typed}”")


def test_a_document_goes_between_import_and_desk_as_one_and_is_asked_about_radios_that_fail_together(form):
    # Each is 0.397 of its limit.
    rows = "".join(f"802.11{mode},2412,30,3,20,0.397,1.000\n" for mode in "bgn")
    form.paste(FAULTY.splitlines(keepends=True)[0] + rows)
    form.button("Audit its figures").click()
    form.button("Open as a device").click()
    expect(form.page.get_by_label("Use the proposed radios")).to_be_visible()
    form.button("Audit its figures").click()
    expect(form.page.get_by_role("button", name="All documents")).to_have_count(0)
    form.page.keyboard.press("Escape")
    form.button("Import table or PDF").click()
    expect(form.page.locator("#import-accept")).to_be_disabled()


def test_the_import_keeps_its_text_takes_a_correction_and_leaves_the_name(form):
    form.open_device(device(source("Old"), name="Tracker", identification={"model": "T-1"}))
    form.paste(FAULTY)
    form.page.keyboard.press("Escape")
    form.button("Import table or PDF").click()
    entry = form.page.locator("#ledger details", has_text="LoRa")
    entry.locator("summary").click()
    entry.locator("li", has_text="27").get_by_role("button").click()
    form.page.get_by_label("Read as").fill("28")
    form.page.keyboard.press("Enter")
    expect(form.page.locator("#changes")).to_contain_text("taken as “28”")
    form.page.locator("#import-accept").click()

    saved = form.saved()
    assert (saved["name"], saved["identification"]) == ("Tracker", {"model": "T-1"})
    assert [one["power"] for one in saved["sources"]] == ["22 dBm", "28 dBm"]
