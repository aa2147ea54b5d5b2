"""The main states pass axe-core in both themes, and fit every width."""

import pytest
from playwright.sync_api import expect

from support.exhibit_devices import LAB_KEYS
from support.page import Form, device, form_fixture, source, started_tab_fixture  # noqa: F401

EVERY_RULE_SET = ["fcc", "fcc-v06", "ised-5", "ised-6", "eu"]


def settle(form):
    form.button("Figures").click()
    expect(form.page.locator("#charts svg")).to_have_count(2)
    expect(form.page.locator("[data-waiting]")).to_have_count(0)


def example(form):
    form.example("tracker")
    form.wait_for_answer()
    settle(form)


def failing(form):
    sources = source("Long" * 20, "10 W"), source("BLE", "2 mW", distance="5 mm", method="fcc-mpe")
    form.open_device(device(*sources, rules=EVERY_RULE_SET, simultaneous=[["BLE", "Long" * 20]]))
    form.toggle_row(1)
    settle(form)


def errors(form):
    form.open_device(device(source("A", "8 dB", gian="2"), {"name": "A"}, distance="20", reflection=3))


def lab(form):
    regional = source("LoRa US915", frequency="902-928 MHz"), source("BLE", "1 mW", rules=["fcc"])
    form.open_device(device(*regional, rules=["fcc", "au"], **LAB_KEYS))
    form.button("New revision").click()
    form.page.keyboard.press("Enter")
    form.type_source(1, power="2 mW")
    form.toggle_row(1)
    form.page.locator("#exhibit-card details").evaluate_all(
        "all => all.forEach((one) => { one.open = true; })"
    )
    settle(form)


STATES = {
    "lab": lab,
    "empty": lambda _form: None,
    "example": example,
    "failing": failing,
    "errors": errors,
    "presets": lambda form: form.button("Add radios and bands").click(),
    "help": lambda form: form.button("Help and keys").click(),
    "recent": lambda form: form.button("Recent").click(),
    "menu": lambda form: form.rows.first.locator(".menu").click(),
}


def violations(page, axe_path):
    if not page.evaluate("() => 'axe' in window"):
        page.evaluate(axe_path.read_text(encoding="utf-8"))
    found = page.evaluate("() => { scrollTo(0, 0); return axe.run({ resultTypes: ['violations'] }); }")
    return [(one["id"], node["html"]) for one in found["violations"] for node in one["nodes"]]


@pytest.mark.parametrize("reach", STATES.values(), ids=STATES)
def test_a_state_is_accessible_and_never_scrolls_sideways(form, axe_path, reach):
    page = form.page
    reach(form)
    assert violations(page, axe_path) == []

    for width in (2200, 1100, 800, 390):
        page.set_viewport_size({"width": width, "height": 800})
        page.wait_for_function("() => document.documentElement.scrollWidth <= innerWidth")
    page.emulate_media(color_scheme="dark")
    expect(page.locator("#grid")).to_have_attribute("data-layout", "cards")
    assert page.evaluate("() => document.documentElement.scrollWidth") <= 390
    assert violations(page, axe_path) == []


def test_on_a_tablet_the_examples_and_a_rows_ratios_each_keep_to_one_line(form):
    form.page.set_viewport_size({"width": 768, "height": 1000})
    form.open_device(device(source("A"), rules=["fcc", "ised-6", "eu"]))
    expect(form.page.locator("#grid")).to_have_attribute("data-layout", "stacked")

    for parts in (form.page.locator("[data-example]"), form.ratios(0)):
        assert len({part.bounding_box()["y"] for part in parts.all()}) == 1


@pytest.mark.parametrize("width", [390, 1360])
def test_every_markets_verdict_stays_in_view_at_the_last_row(form, width):
    form.page.set_viewport_size({"width": width, "height": 800})
    form.example("tracker")
    form.market("eu").check()
    # The rows grow with their first ratios.
    expect(form.ratios(21)).to_have_count(2)

    form.cell(21, "power").fill("50 dBm")

    lines = form.page.locator("#glance .outcome")
    expect(lines).to_contain_text(["measurement is needed", "over the limit"])
    for element in (*lines.all(), form.cell(21, "power")):
        expect(element).to_be_in_viewport(ratio=1)
