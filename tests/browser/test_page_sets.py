"""No edit takes a radio out of a sum unless the user says so."""

from playwright.sync_api import expect

from support.page import Form, device, form_fixture, source, started_tab_fixture  # noqa: F401

SOURCES = source("B2", radio="WWAN"), source("B4", radio="WWAN"), source("BLE"), source("NFC")
TWO_SETS = device(*SOURCES, simultaneous=[["WWAN", "BLE"], ["BLE", "NFC"]])


def retype(form, row, name, text):
    """Clears the field and types key by key, so that every half-typed name is seen."""
    form.cell(row, name).fill("")
    form.page.keyboard.type(text)


def sets_of(form):
    return [set(members) for members in form.saved()["simultaneous"]]


def test_the_sets_are_read_back_as_a_sentence_and_decide_the_sum(form):
    # Each gives 0.597 mW/cm² at 20 cm, so two together are over the limit of 1.
    form.open_device(device(source("BLE", "3 W"), source("B2", "3 W", radio="WWAN"), *SOURCES[1::2]))
    together = form.page.locator("#together")
    expect(together).to_contain_text("One WWAN band, with BLE and NFC.")
    form.expect_verdict("exceeds")

    together.get_by_label("Only some together").check()
    together.get_by_label("BLE").uncheck()

    form.expect_verdict("compliant")
    expect(together).to_contain_text("One WWAN band, with NFC.")
    expect(together).to_contain_text("BLE never transmits with another radio.")
    expect(form.verdict).to_contain_text("never to transmit with another radio: BLE")


def test_a_new_radio_joins_every_set_and_a_new_band_changes_none(form):
    form.open_device(TWO_SETS)

    form.button("Add an empty row").click()
    form.page.keyboard.type("UWB\nB5")
    retype(form, 5, "radio", "WWAN")

    assert sets_of(form) == [{"WWAN", "BLE", "UWB"}, {"BLE", "NFC", "UWB"}]


def test_a_renamed_source_keeps_its_sets_even_if_its_name_passes_through_another(form):
    form.open_device(TWO_SETS)

    retype(form, 3, "name", "WWAN tag")

    assert sets_of(form) == [{"WWAN", "BLE"}, {"BLE", "WWAN tag"}]


def test_a_radio_renamed_row_by_row_keeps_its_sets(form):
    form.open_device(TWO_SETS)

    retype(form, 0, "radio", "Cell")
    assert sets_of(form) == [{"WWAN", "BLE", "Cell"}, {"BLE", "NFC", "Cell"}]
    retype(form, 1, "radio", "Cell")

    assert sets_of(form) == [{"Cell", "BLE"}, {"BLE", "NFC"}]


def test_a_radio_leaves_its_sets_with_its_last_row_and_undo_brings_it_back(form):
    form.open_device(TWO_SETS)

    form.row_menu(0, "Delete")
    assert form.saved()["simultaneous"] == TWO_SETS["simultaneous"]
    form.row_menu(0, "Delete")
    assert sets_of(form) == [{"BLE"}, {"BLE", "NFC"}]
    form.notices.get_by_role("button", name="Undo").click()

    assert form.saved()["simultaneous"] == TWO_SETS["simultaneous"]


def test_an_unknown_radio_in_a_file_is_reported_until_it_is_unticked(form):
    form.open_device(device(*SOURCES, simultaneous=[["WWAN", "BT"]]))
    form.expect_no_verdict()
    expect(form.page.locator("#together")).to_contain_text("“BT” is not a known radio")

    form.page.locator("#together").get_by_label("BT").click()

    form.expect_verdict("exempt")


def test_a_radio_typed_into_an_emptied_row_is_new_and_joins_every_set(form):
    form.open_device(device(source("A", "3 W"), source("B"), source("Alone"), simultaneous=[["A", "B"]]))
    form.type_source(2, name="", frequency="", power="", gain="")

    form.type_source(2, **source("New", "3 W"))

    assert sets_of(form) == [{"A", "B", "New"}]
    form.expect_verdict("exceeds")


def test_presets_in_place_of_an_emptied_row_do_not_bring_its_radio_back(form):
    form.open_device(TWO_SETS)
    form.type_source(3, name="", frequency="", power="", gain="")

    form.button("Add radios and bands").click()
    form.page.keyboard.type("zigbee\n\n")

    assert sets_of(form) == [{"WWAN", "BLE", "Zigbee"}, {"BLE", "Zigbee"}]


def test_rows_that_take_turns_are_named(form):
    form.open_device(device(source("BLE", radio="Bluetooth")))
    together = form.page.locator("#together")
    expect(together).not_to_contain_text("Taking turns")

    form.row_menu(0, "Duplicate")
    retype(form, 1, "name", "Wi-Fi")

    expect(together).to_contain_text("Taking turns on Bluetooth: BLE and Wi-Fi.")
