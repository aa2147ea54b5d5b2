"""An applicant and a lab engineer enter their devices."""

import re

import pytest
from playwright.sync_api import expect

from support.page import Form, device, form_fixture, source, started_tab_fixture  # noqa: F401

LTE_BANDS = (1, 2, 3, 4, 5, 7, 8, 12, 13, 14, 17, 20, 25, 26, 28, 30, 38, 40, 41, 48, 66, 71)


def test_the_applicant_with_a_wristband_learns_where_it_passes_and_what_to_do(form):
    page = form.page
    form.button("Worn on the wrist").click()
    page.get_by_label("Canada").check()
    form.button("Add radios and bands").click()
    page.get_by_label("BLE 2402").check()
    form.button("Add 1 source").click()
    assert form.column("power") == form.column("gain") == [""]

    form.type_source(0, power="8 dBm", gain="2 dBi")

    # FCC: 6.310 mW against 2.5 * 2.717. Canada: an EIRP of 10 mW against 2.5 * 2.971, which is 1.29 dB over.
    form.expect_verdict("evaluation-required")
    expect(form.ratios(0)).to_have_text(["93%", "135%"])
    expect(form.card("fcc").locator(".headline")).to_have_text("Exempt")
    expect(form.card("ised-6")).to_contain_text("Lower the power of BLE by 1.30 dB")


def test_the_engineer_enters_22_bands_by_keyboard_alone(form):
    keyboard = form.page.keyboard

    def tab_to(target):
        for _ in range(60):
            keyboard.press("Tab")
            if target.evaluate("element => element === document.activeElement"):
                return
        raise AssertionError(f"Tab does not reach {target}")

    tab_to(form.field("distance"))
    keyboard.type("20 cm")
    tab_to(form.button("Add radios and bands"))
    keyboard.press("Enter")
    keyboard.type("".join(f"lte b{band}\n" for band in LTE_BANDS) + "\n")
    keyboard.type("23\n" * 21 + "24")
    for _ in range(2):
        keyboard.press("ArrowRight")
    for _ in range(21):
        keyboard.press("ArrowUp")
    keyboard.type("1\n")
    for _ in range(21):
        keyboard.press("Control+d")

    form.expect_verdict("exempt")
    assert form.column("name") == [f"LTE B{band}" for band in LTE_BANDS]
    assert form.column("power") == ["23 dBm"] * 21 + ["24 dBm"]
    assert form.column("gain") == ["1 dBi"] * 22
    # Band 71 starts at 663 MHz: 251.2 mW against 2040 * 0.663.
    expect(form.ratios(21)).to_have_text("19%")


def test_enter_ticks_a_preset_for_each_search_and_keeps_one_that_finds_none(form):
    form.button("Add radios and bands").click()
    search = form.page.get_by_label("Search the bands")

    form.page.keyboard.type("lte b4, lte b999, ble, lte b2\n")
    expect(search).to_have_value("lte b999")
    search.fill("Wi-Fi 6 GHz, lower band")
    form.page.keyboard.type("\n\n")

    assert form.column("name") == ["LTE B4", "BLE", "LTE B2", "Wi-Fi 6 GHz, lower band"]


def test_presets_are_found_by_the_names_that_people_use_and_fill_the_service(form):
    form.button("Add radios and bands").click()
    form.page.keyboard.type("LTE-M b12, unii4, z-wave lr us, 868 sigfox, cat-m1 b20, qi\n\n")

    assert [(one["name"], one["service"]) for one in form.saved()["sources"]] == [
        ("Cat-M B12", "cellular"),
        ("Wi-Fi 5 GHz U-NII-4", "unlicensed"),
        ("Z-Wave Long Range US", "unlicensed"),
        ("868 MHz, EU", "unlicensed"),
        ("Cat-M B20", "cellular"),
        ("Wireless charger", "wireless-charger"),
    ]


def test_a_bare_number_counts_only_once_the_visible_unit_is_written_in(form):
    form.open_device(device(source("A")))
    form.page.get_by_label("Unit written after a bare power").select_option("W")

    form.cell(0, "power").fill("10")
    form.expect_no_verdict()
    form.page.keyboard.press("Tab")

    expect(form.cell(0, "power")).to_have_value("10 W")
    form.expect_verdict("exceeds")
    form.page.get_by_label("Unit written after a bare power").select_option("dBm")


def test_no_unit_is_given_where_it_is_in_doubt_or_to_a_number_from_a_file(form):
    form.open_device(device(source("A", "10")))
    form.toggle_row(0)

    form.cell(0, "power").click()
    form.field("distance").fill("20")
    form.cell(0, "duty_cycle").fill("0.5")
    form.cell(0, "frequency").fill("2.4")
    form.cell(0, "name").click()

    cells = (form.cell(0, name) for name in ("power", "duty_cycle", "frequency"))
    for field in (form.field("distance"), *cells):
        expect(field).to_have_attribute("aria-invalid", "true")
        expect(field).to_have_accessible_description(re.compile("the unit is missing"))
    form.expect_no_verdict()


def test_a_list_with_another_unit_in_it_does_not_get_the_headings(form):
    form.open_device(device(source("A")))
    form.cell(0, "kind").select_option("slot_powers")

    form.type_source(0, power="2; 1.5 W", gain="2 dBi; 3")
    form.cell(0, "name").click()

    assert (form.column("power"), form.column("gain")) == (["2; 1.5 W"], ["2 dBi; 3 dBi"])
    form.expect_no_verdict()


def test_a_folded_field_shows_its_value_and_its_error_under_the_row(form):
    form.open_device(device(source("A", tolerance="1 dB", cable_loss="1 dB", duty_cycle="120 %")))
    expect(form.rows.first).to_contain_text("Cable loss: 1 dB")

    form.button("Show the field").click()
    form.page.keyboard.type("50 %")

    # 125.9 mW * 0.5 against 3060 mW.
    expect(form.ratios(0)).to_have_text("2.1%")


def test_the_kind_of_power_decides_the_key_and_says_what_it_means(form):
    form.open_device(device(source("A")))

    form.cell(0, "kind").select_option("eirp")
    assert form.saved()["sources"] == [
        {"name": "A", "frequency": "2450 MHz", "eirp": "20 dBm", "gain": "0 dBi"}
    ]
    expect(form.cell(0, "power")).to_have_accessible_description(re.compile("EIRP: Radiated"))

    form.cell(0, "kind").select_option("slot_powers")
    form.type_source(0, power="33; 31", gain="2 dBi; 3 dBd")
    saved = form.saved()["sources"][0]
    assert (saved["slot_powers"], saved["gain"]) == (["33 dBm", "31 dBm"], ["2 dBi", "3 dBd"])


def test_rows_are_duplicated_moved_and_deleted_and_each_step_is_undone(form):
    form.open_device(device(source("A"), source("B")))
    steps = [["A", "B"]]

    form.row_menu(0, "Duplicate")
    steps.append(form.column("name"))
    form.page.keyboard.press("Alt+ArrowDown")
    expect(form.cell(2, "name")).to_be_focused()
    steps.append(form.column("name"))
    form.page.keyboard.type("Copy")
    steps.append(form.column("name"))
    form.row_menu(0, "Delete")

    assert steps[1:] == [["A", "A (2)", "B"], ["A", "B", "A (2)"], ["A", "B", "Copy"]]
    assert form.column("name") == ["B", "Copy"]
    for names in reversed(steps):
        form.page.keyboard.press("Control+z")
        assert form.column("name") == names
    form.button("Redo").click()
    assert form.column("name") == steps[1]


def test_a_pasted_column_fills_down(form):
    form.open_device(device(source("A"), source("B")))
    form.cell(0, "power").focus()

    form.paste("10\r\n0,5 W\r\n-3\r\n")

    assert form.column("power") == ["10 dBm", "0,5 W", "-3 dBm"]


@pytest.mark.parametrize("way", ["paste", "file"])
def test_a_table_goes_to_the_import_and_leaves_the_form_alone(form, way):
    table = "Mode\tFrequency (MHz)\tPower (dBm)\tGain (dBi)\nZigbee\t2480\t8\t2\n"
    form.cell(0, "name").focus()

    if way == "paste":
        form.paste(table)
    else:
        form.open_file(table, "bands.tsv")

    expect(form.page.get_by_role("dialog").get_by_text("Zigbee").last).to_be_attached()
    assert form.column("name") == [""]


def test_markup_in_any_name_stays_text(form):
    markup = '<img src=x onerror="throw 1"><b class=planted>&amp;'
    sources = source(markup, "10 W", radio=f"{markup}R"), source("B", frequency="13.56 MHz")
    form.open_device(device(*sources, name=markup, simultaneous=[[f"{markup}R", "B"]]))
    form.toggle_row(0)
    form.button("Figures").click()
    expect(form.page.locator("#charts:not([data-waiting]) svg")).to_have_count(2)

    for place in ("#verdict", "#together", "#sums", "#headroom"):
        expect(form.page.locator(place)).to_contain_text(markup)
    form.button("Recent").click()
    expect(form.page.get_by_role("dialog")).to_contain_text(markup)
    expect(form.page.locator(".planted, img[src=x]")).to_have_count(0)
