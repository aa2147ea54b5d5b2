"""Importing a table and auditing an exhibit on the page."""

import io
from pathlib import Path

import openpyxl
import pytest
from playwright.sync_api import expect

from support.page import Form

TABLE = (
    "Mode\tFrequency (MHz)\tPower (dBm)\tGain (dBi)\tDistance (cm)\n"
    "802.11b\t2412\t28\t5\t20\n802.11g\t2412\t28\t5\t20\n802.11n\t2412\t28\t5\t20\n"
)
INCOMPLETE = "Mode,Frequency (MHz),Power,Gain (dBi)\n<b>BLE</b>,2402,0,0\nLoRa,915,TBD,0\nSpare,?,?,?\n"
# 30 dBm at 20 cm is 0.199 mW/cm²; at 900 MHz the limit is 0.6, and the occupational one 3.
EXHIBIT = (
    "Mode,Frequency (MHz),EIRP (dBm),S (mW/cm2),Limit "
    "(mW/cm2)\nLoRa,900,30,0.0199,0.6\nRFID,900,36,0.792,3.0\n"
)


@pytest.fixture
def form(page, site_url):
    return Form(page).visit(site_url)


def violations(page, axe_path):
    page.evaluate(axe_path.read_text(encoding="utf-8"))
    found = page.evaluate("() => axe.run('dialog')")["violations"]
    return [(one["id"], one["nodes"][0]["html"]) for one in found]


def test_a_complete_table_is_taken_with_one_click_and_all_rows_together(form, page):
    form.open_file(TABLE.encode("utf-16"), "table.txt")
    page.locator("#import-accept").click()
    # Each row is 0.397 of its limit.
    form.expect_verdict("exceeds")
    assert form.column("name") == ["802.11b", "802.11g", "802.11n"]


def test_a_pasted_table_can_be_grouped_as_proposed(form, page):
    form.wait_for_answer()
    form.paste(TABLE)
    page.get_by_label("Use the proposed radios").check()
    page.locator("dialog").get_by_label("EU, EN 62479").check()
    page.locator("#import-accept").click()
    form.expect_verdict("compliant")
    device = form.saved()
    assert ({source["radio"] for source in device["sources"]}, device["rules"]) == (
        {"Wi-Fi 2.4 GHz"},
        ["fcc", "eu"],
    )


def test_what_is_missing_is_settled_in_the_dialog(form, page, axe_path):
    form.button("Import table").click()
    page.get_by_label("Paste the table").fill(INCOMPLETE)
    dialog, accept = page.locator("dialog"), page.locator("#import-accept")
    expect(dialog).to_contain_text("the unit of the conducted power is not stated")
    expect(dialog).to_contain_text("<b>BLE</b>")
    expect(accept).to_be_disabled()
    assert violations(page, axe_path) == []
    dialog.get_by_label("Unit of Power").select_option("dBm")
    dialog.get_by_label("line 4", exact=True).uncheck()
    dialog.get_by_label("Power, line 3").fill("14")
    page.keyboard.press("Enter")
    dialog.get_by_label("Distance from people").press_sequentially("20 cm")
    expect(accept).to_have_text("Import 2 sources")
    accept.click()
    form.expect_verdict("exempt")
    assert [source["power"] for source in form.saved()["sources"]] == ["0 dBm", "14 dBm"]


def test_added_rows_keep_their_own_distance(form, page):
    form.open_device({"distance": "2 m", "sources": [{"name": "A", "frequency": "900 MHz", "eirp": "1 W"}]})
    form.open_file(TABLE, "table.tsv")
    page.locator("#import-add").click()
    form.expect_verdict("exceeds")
    assert [source.get("distance") for source in form.saved()["sources"]] == [None, *["20 cm"] * 3]


def test_a_workbook_and_a_chinese_code_page_are_read_in_the_browser(form, page):
    book = openpyxl.Workbook()
    book.active.append(["Mode", "Frequency (MHz)", "EIRP (mW)", "Duty cycle (%)", "Distance (cm)"])
    book.active.append(["GSM", 824, 1000, 0.25, 20])
    book.active["D2"].number_format = "0%"
    book.save(file := io.BytesIO())
    form.open_file(file.getvalue(), "book.xlsx")
    expect(page.locator("dialog")).to_contain_text("duty 25 %")
    page.locator("#import-text-file").set_input_files(
        {"name": "a.csv", "mimeType": "", "buffer": TABLE.replace("802.11b", "蓝牙模式").encode("gbk")}
    )
    expect(page.locator("dialog")).to_contain_text("蓝牙模式")


def test_a_file_that_is_refused_leaves_the_device_alone(form, page):
    form.example("tracker")
    names = form.column("name")
    form.open_file(b"%PDF-1.7", "exhibit.pdf")
    expect(page.locator("dialog")).to_contain_text("a PDF cannot be opened")
    expect(page.locator("#import-accept")).to_be_disabled()
    form.button("Cancel").click()
    assert form.column("name") == names


def test_an_audit_lists_errors_and_what_it_could_not_check(form, page, axe_path):
    form.button("Audit exhibit").click()
    dialog, text = page.locator("dialog"), page.locator("#audit-text")
    text.fill("The device complies.")
    expect(page.locator("#audit-summary")).to_contain_text("No figure could be checked")
    text.fill(EXHIBIT)
    expect(page.locator("#audit-summary")).to_contain_text("Checked 2 figures: 1 error")
    expect(dialog).to_contain_text("no distance is stated")
    dialog.get_by_label("Distance from people").fill("20 cm")
    expect(page.locator("#audit-summary")).to_contain_text(
        "Checked 4 figures: 2 errors. The verdict changes."
    )
    expect(dialog.locator(".intake-finding")).to_contain_text(["slipped decimal", "occupational limit"])
    dialog.get_by_text("How the tables were read").click()
    assert violations(page, axe_path) == []
    with page.expect_download() as download:
        form.button("Save the findings").click()
    assert "should be 0.1989 mW/cm²" in Path(download.value.path()).read_text(encoding="utf-8")
    form.button("Import its sources").click()
    page.locator("#import-accept").click()
    form.expect_verdict("exceeds")
