"""Importing a table on the page."""

import io

import openpyxl
from playwright.sync_api import expect

from support.page import form_fixture, started_tab_fixture, violations  # noqa: F401

TABLE = (
    "Mode\tFrequency (MHz)\tPower (dBm)\tGain (dBi)\tDistance (cm)\n"
    "802.11b\t2412\t28\t5\t20\n802.11g\t2412\t28\t5\t20\n802.11n\t2412\t28\t5\t20\n"
)
INCOMPLETE = "Mode,Frequency (MHz),Power,Gain (dBi)\n<b>BLE</b>,2402,0,0\nLoRa,915,TBD,0\nSpare,?,?,?\n"
UNREADABLE = (
    "Band\tFrequency (MHz)\tEIRP (dBm)\tDistance (cm)\nA\t868\t14\t20\nB\t915\tTBD\t20\nC\t433\tTBD\t20\n"
)
PROSE = "The tag transmits at 2402-2480 MHz. Its maximum conducted power is 4 dBm, at a distance of 20 cm."


def test_a_complete_table_is_taken_with_one_click_and_all_rows_together(form):
    form.open_file(TABLE.encode("utf-16"), "table.txt")
    form.page.locator("#import-accept").click()
    # Each row is 0.397 of its limit.
    form.expect_verdict("exceeds")
    assert form.column("name") == ["802.11b", "802.11g", "802.11n"]


def test_a_pasted_table_can_be_grouped_as_proposed(form):
    form.wait_for_answer()
    form.paste(TABLE)
    form.page.get_by_label("Use the proposed radios").check()
    form.page.locator("dialog").get_by_role("checkbox", name="EU, EN 62479").check()
    form.page.locator("#import-accept").click()
    form.expect_verdict("compliant")
    device = form.saved()
    assert ({source["radio"] for source in device["sources"]}, device["rules"]) == (
        {"Wi-Fi 2.4 GHz"},
        ["fcc", "eu"],
    )


def test_questions_come_one_at_a_time_and_any_answer_can_be_undone(form, axe_path):
    form.button("Import table or PDF").click()
    form.page.get_by_label("Paste the table").fill(INCOMPLETE)
    question, accept = form.page.locator("#question"), form.page.locator("#import-accept")
    expect(question).to_contain_text("unit of the conducted power is not stated")
    expect(question.locator("blockquote")).to_contain_text("Power: 0")
    expect(form.page.locator("#ledger")).to_contain_text("<b>BLE</b>")
    expect(accept).to_be_disabled()
    assert violations(form.page, axe_path) == []
    form.button("mW").click()

    distance = question.get_by_label("Distance from people")
    distance.fill("20")
    distance.press("Enter")
    expect(question.get_by_role("alert")).to_contain_text("the unit is missing")
    distance.fill("20 cm")
    distance.press("Enter")
    expect(question.locator("blockquote")).to_have_text("LoRa | 915 | TBD | 0")
    question.get_by_label("Power").fill("14")
    form.button("Use this").click()
    expect(question.locator("blockquote")).to_contain_text("Spare")
    form.button("Leave this row out").click()
    form.button("Undo mW").click()
    form.button("dBm").click()

    expect(accept).to_be_focused()
    accept.click()
    form.expect_verdict("exempt")
    assert [source["power"] for source in form.saved()["sources"]] == ["0 dBm", "14 dBm"]


def test_a_table_that_cannot_be_read_is_left_out_whole_and_the_ledger_says_so(form):
    form.open_file(f"{TABLE}\nThe other radio\n\n{UNREADABLE}", "two.txt")
    expect(form.page.locator("#ledger")).to_contain_text("802.11g")
    form.button("Leave this table out").click()
    form.page.get_by_text("What else was found").click()
    expect(form.page.locator("#ledger")).to_contain_text("You left it out")

    form.page.get_by_text("Correct the reading").click()
    form.page.get_by_label("line 3", exact=True).uncheck()
    expect(form.page.locator("#import-accept")).to_have_text("Import 2 sources")


def test_sentences_are_corrected_without_columns(form):
    form.open_file(PROSE, "letter.txt")
    form.button("Give the gain").click()
    form.page.keyboard.type("2 dBi")
    corrections = form.page.locator("#corrections")
    expect(form.page.locator("#ledger")).to_contain_text("gain 2 dBi")
    expect(corrections.locator("select, table")).to_have_count(0)
    corrections.locator('input[value="4 dBm"]').fill("5 dBm")
    form.page.keyboard.press("Enter")
    expect(form.page.locator("#ledger")).to_contain_text("5 dBm conducted")


def test_added_rows_keep_their_own_distance(form):
    form.open_device({"distance": "2 m", "sources": [{"name": "A", "frequency": "900 MHz", "eirp": "1 W"}]})
    form.open_file(TABLE, "table.tsv")
    form.page.locator("#import-add").click()
    form.expect_verdict("exceeds")
    assert [source.get("distance") for source in form.saved()["sources"]] == [None, *["20 cm"] * 3]


def test_a_workbook_and_a_chinese_code_page_are_read_in_the_browser(form):
    book = openpyxl.Workbook()
    book.active.append(["Mode", "Frequency (MHz)", "EIRP (mW)", "Duty cycle (%)", "Distance (cm)"])
    book.active.append(["GSM", 824, 1000, 0.25, 20])
    book.active["D2"].number_format = "0%"
    book.save(file := io.BytesIO())
    form.open_file(file.getvalue(), "book.xlsx")
    expect(form.page.locator("dialog")).to_contain_text("duty 25 %")
    form.page.locator("#import-text-file").set_input_files(
        {"name": "a.csv", "mimeType": "", "buffer": TABLE.replace("802.11b", "蓝牙模式").encode("gbk")}
    )
    expect(form.page.locator("dialog")).to_contain_text("蓝牙模式")


def test_a_device_file_that_opens_with_a_comment_is_not_taken_for_a_table(form):
    form.open_file(
        '// Rev B\n{"distance": "20 cm", /* was 1 W */\n'
        '"sources": [{"name": "A // B", "frequency": "2450 MHz", "eirp": "6 W"}]}'
    )
    form.expect_verdict("exceeds")
    assert form.column("name") == ["A // B"]
