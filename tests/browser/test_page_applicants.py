"""Three people who are no RF experts reach their answers with no manual."""

import pytest
from playwright.sync_api import expect

from support.page import Form, device, form_fixture, source, started_tab_fixture, violations, without_python  # noqa: F401

FOUR_MARKETS = ["fcc", "ised-6", "eu", "au"]
LAPTOP = {"width": 1366, "height": 650}


class Guide:
    def __init__(self, form, axe_path=None):
        self.form, self.card, self.axe_path = form, form.page.locator("#guide"), axe_path
        form.button("Guided start").click()

    def answer(self, *ticked, **typed):
        for label in ticked:
            self.card.get_by_label(label).check()
        for label, text in typed.items():
            self.card.get_by_label(label).fill(text)
        if self.axe_path:
            assert violations(self.form.page, self.axe_path, "#guide") == []
        question = self.card.locator("h2").inner_text()
        self.card.locator("button.primary").click()
        expect(
            self.card.filter(has_text=question, has_not=self.form.page.get_by_role("alert"))
        ).to_have_count(0)


def answers(form):
    return form.page.locator("#glance .outcome")


def test_a_wrist_worn_sensor_with_a_passive_tag(form, axe_path):
    guide = Guide(form, axe_path)
    guide.answer("Worn on the wrist")
    guide.answer("Canada")
    guide.answer("Bluetooth Low Energy", "A passive tag")
    guide.answer(**{"Output power": "4", "Antenna gain": "0"})
    expect(guide.card.get_by_role("alert")).to_contain_text("Give the tolerance")
    guide.answer(Tolerance="1.5")

    # 3.55 mW is over the 2.72 mW and 2.97 mW of head and body, and within 2.5 times those.
    expect(answers(form)).to_have_text(["No SAR test is needed."] * 2)
    expect(form.card("fcc").locator(".conditions [data-code=extremity]")).to_be_visible()
    assert form.column("name") == ["BLE"]
    assert "passive" in form.saved()["identification"]["notes"]

    form.page.locator("#glance").get_by_role("button", name="Canada").click()
    form.card("ised-6").get_by_role("button", name="Text for the manual").click()
    expect(form.page.get_by_label("English text")).to_contain_text("wrists")
    expect(form.page.get_by_label("French text")).to_contain_text("poignets")
    assert violations(form.page, axe_path) == []


def test_a_tracker_on_a_certified_module_chooses_its_antenna(form, axe_path):
    guide = Guide(form)
    guide.answer("20 cm or more away")
    guide.answer()
    form.button("Add cellular bands").click()
    form.page.keyboard.type("lte b2, lte b4, lte b12\n\n")
    guide.answer()
    guide.answer(
        **{"Output power": "23", "Tolerance": "2", "Least distance in the grant": "20 cm"},
        **{"Greatest gain for LTE B2": "6", "Greatest gain for LTE B12": "6"},
    )

    expect(answers(form)).to_contain_text("Unfinished: give the antenna gain")
    expect(form.verdict).not_to_contain_text("Evaluation required")
    # 47 CFR 27.50(d)(4) allows 1 W EIRP in band 4, which is 5 dB over 25 dBm.
    antennas = form.card("fcc").locator(".antennas li")
    expect(antennas).to_contain_text(["Cellular antenna: up to 5.00 dBi"])
    expect(antennas).to_contain_text(["27.50(d)(4), for LTE B4"])
    assert violations(form.page, axe_path, "#side") == []

    form.toggle_row(0)
    form.cell(0, "grant.max_gain").fill("3 dBi")
    expect(antennas).to_contain_text(["up to 3.00 dBi. Set by the module's grant, for LTE B2"])
    form.button("Use 3.00 dBi for Cellular antenna").click()
    expect(answers(form)).to_have_text("No SAR test is needed.")
    assert form.column("gain") == ["3 dBi"] * 3
    form.notices.get_by_role("button", name="Undo").click()
    form.button("Go to the field").click()
    form.page.keyboard.type("4\n4\n4\n")
    expect(answers(form)).to_contain_text("but it is outside the module's grant")
    expect(form.card("fcc").locator("[data-code=outside-grant]")).to_contain_text("certification body")
    expect(form.card("fcc").locator(".statement")).to_contain_text("20 cm")


@pytest.mark.parametrize("kind", ["distance", "power", "gain", "keep-apart"])
def test_a_wifi_product_that_fails_is_fixed_by_apply(form, axe_path, kind):
    form.page.set_viewport_size(LAPTOP)
    guide = Guide(form)
    guide.answer("20 cm or more away")
    guide.answer("Canada", "European Union", "Australia")
    guide.answer("Wi-Fi 2.4 GHz", "Zigbee")
    # 2.5 W each: 0.5 of the US limit, and 0.93 of Canada's 5.37 W/m².
    guide.answer("Several at once", **{"Output power": "28", "Tolerance": "±1", "Antenna gain": "2"})
    expect(guide.card.get_by_role("alert")).to_contain_text("each antenna’s gain")
    guide.answer(**{"Antenna gain": "2; 2"})
    guide.answer(**{"Output power": "27.5", "Tolerance": "1", "Antenna gain": "5"})
    guide.answer()
    form.expect_verdict("exceeds")
    before = form.saved()
    for part in (*answers(form).all(), form.page.locator("#deciding-sets")):
        expect(part).to_be_in_viewport(ratio=1)

    fix = form.card("ised-6").locator(f"[data-kind={kind}]").first
    expect(fix).to_contain_text("It then passes in every market")
    if kind == "distance":
        assert violations(form.page, axe_path, "#side") == []
    form.card("ised-6").locator("details").evaluate_all("all => all.forEach((one) => { one.open = true; })")
    fix.get_by_role("button", name="Apply").click()

    expect(answers(form)).to_contain_text(["No SAR test is needed"] * 4)
    if kind == "keep-apart":
        expect(form.page.locator("#deciding-sets")).to_contain_text("Only one radio transmits at a time")
    form.notices.get_by_role("button", name="Undo").click()
    form.expect_verdict("exceeds")
    assert form.saved() == before


def test_the_side_panel_has_no_scroller_and_its_end_can_be_reached(form):
    form.page.set_viewport_size(LAPTOP)
    form.open_device(device(*(source(name, "2 W") for name in "ABC"), rules=FOUR_MARKETS))
    expect(form.page.locator(".fixes:visible")).not_to_have_count(0)

    form.page.mouse.wheel(0, 600)

    for part in (*answers(form).all(), form.page.locator("#disclaimer")):
        expect(part).to_be_in_viewport(ratio=1)
    assert not form.page.locator("#side, #side *").evaluate_all(
        "all => all.some((one) => /auto|scroll/.test(getComputedStyle(one).overflowY))"
    )


def test_the_card_the_headroom_and_the_exhibit_give_one_distance_for_the_manual(form):
    # The SAR-based threshold at 12 cm is over 1 W, so less would pass too.
    form.open_device(device(source("A", "1 W")))

    said = "must state a distance of 20 cm"
    expect(form.card("fcc")).to_contain_text(said)
    expect(form.page.locator("#headroom")).to_contain_text(said)
    expect(form.page.locator("#headroom")).to_contain_text("portable")
    form.button("Text for the manual").click()
    text = form.page.get_by_label("English text").input_value()
    form.page.keyboard.press("Escape")
    assert "at least 20 cm" in text
    assert text in form.downloaded("Markdown").path().read_text(encoding="utf-8")


def test_a_market_ticked_after_the_radios_gets_its_own_band(form):
    guide = Guide(form)
    guide.answer("20 cm or more away")
    guide.answer()
    guide.card.get_by_label("LoRa").check()
    form.button("Back").click()
    guide.answer("European Union")

    found = {one["name"]: one["rules"] for one in form.saved()["sources"]}
    assert found == {"LoRa US915": ["fcc", "ised-6"], "LoRa EU868": ["eu"]}


def test_an_nfc_row_can_be_removed_as_a_passive_tag(form):
    form.button("Add radios and bands").click()
    form.page.keyboard.type("ble, nfc\n\n")
    expect(form.rows.nth(1)).to_contain_text("If this is a passive tag")
    form.button("Remove the row").click()
    assert form.column("name") == ["BLE"]


@pytest.mark.parametrize("expert", [Form.example, lambda form, _: form.button("I know the form").click()])
def test_an_expert_is_invited_to_the_guide_once(context, site_url, expert):
    form = without_python(context, site_url)
    expect(form.button("Guide me")).to_be_visible()
    expert(form, "booster")
    form.button("New").click()

    form.page.reload()

    expect(form.button("Guided start")).to_be_visible()
    expect(form.button("Guide me")).to_have_count(0)
