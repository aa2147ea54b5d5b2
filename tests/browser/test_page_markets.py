"""Sources that exist in some markets only."""

from playwright.sync_api import expect

from rfexposure import parse_device
from rfexposure.exhibit import render
from support.page import device, form_fixture, source, started_tab_fixture  # noqa: F401


def add_presets(form, search):
    form.button("Add radios and bands").click()
    form.page.keyboard.type(f"{search}\n\n")


def test_the_grid_and_the_cards_say_what_each_market_leaves_out(form):
    form.open_device(device(source("Strong", "39 dBm"), source("Weak", "0 dBm"), rules=["fcc", "eu"]))
    form.toggle_row(0)

    form.rows.nth(0).get_by_label("European Union").uncheck()

    expect(form.card("eu")).to_have_attribute("data-state", "exempt")
    expect(form.card("fcc")).to_have_attribute("data-state", "exceeds")
    expect(form.card("eu")).to_contain_text("Left out of this market: Strong.")
    expect(form.rows.nth(0)).to_contain_text("Only in: United States")
    expect(form.ratios(0).nth(1)).to_have_text("left out")
    # 1 mW against the 20 mW of EN 62479.
    expect(form.rows.nth(1).locator(".ratio").nth(1)).to_contain_text("5%")
    expect(form.page.locator("#headroom tbody tr").first).to_contain_text("left out")
    assert form.saved()["sources"][0]["rules"] == ["fcc"]


def test_every_source_joins_a_newly_ticked_market_until_the_user_says_otherwise(form):
    form.open_device(device(source("Strong", "39 dBm", rules=["fcc"]), source("Weak", "0 dBm")))

    form.market("eu").check()

    expect(form.card("eu")).to_have_attribute("data-state", "exceeds")
    form.button("Leave it out").click()
    expect(form.card("eu")).to_have_attribute("data-state", "exempt")


def test_presets_keep_bands_to_their_markets_only_where_another_takes_their_place(form):
    form.market("eu").check()
    add_presets(form, "LoRa US915, LoRa EU868, Z-Wave US")

    assert [one.get("rules") for one in form.saved()["sources"]] == [["fcc", "ised-6"], ["eu"], None]
    expect(form.rows.nth(2)).to_contain_text("not the usual one for: European Union")
    form.button("Leave it out there").click()
    assert form.saved()["sources"][2]["rules"] == ["fcc"]


def test_an_emptied_row_and_sources_added_from_an_exhibit_are_in_every_market(form):
    regional = device(source("Strong", "39 dBm", rules=["eu"]), source("Weak", "0 dBm"), rules=["eu"])
    form.open_device(regional | {"rules": ["fcc", "eu"]})
    form.type_source(0, name="", frequency="")
    form.type_source(0, name="Other", frequency="2450 MHz")
    expect(form.card("fcc")).to_have_attribute("data-state", "exceeds")

    form.open_device(device(source("Own", "0 dBm")))
    form.open_file(render(parse_device(regional), "md"), "exhibit.md")
    form.button("Add to this device").click()
    form.expect_verdict("exceeds")


def test_a_documents_band_stays_in_its_markets_though_it_is_named_like_a_regional_preset(form):
    # 7.9 W at 20 cm is 1.6 mW/cm², and the FCC allows 0.58 at 863 MHz.
    european = source("LoRa EU868", "39 dBm", frequency="863-870 MHz", radio="LoRa")
    american = source("LoRa US915", "0 dBm", frequency="902-928 MHz", radio="LoRa")
    exhibit = render(parse_device(device(european, american, rules=["fcc", "eu"])), "md")
    form.open_device(device(source("Own", "0 dBm"), rules=["fcc", "eu"]))

    form.open_file(exhibit, "exhibit.md")
    form.button("Add to this device").click()

    expect(form.card("eu")).to_have_attribute("data-state", "exceeds")
    expect(form.card("fcc")).to_have_attribute("data-state", "exceeds")
