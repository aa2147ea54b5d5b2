"""The figures and the verdict on the page are those of the rules, and only for the inputs on screen."""

import json
from importlib import resources

import pytest
from playwright.sync_api import expect

import rfexposure
from support.page import Form, device, form_fixture, source, started_tab_fixture  # noqa: F401

# The totals that the filings print, and the verdicts of tests/cases/worked.
EXAMPLES = {
    "tracker": ("compliant", "0.724"),
    "gateway": ("compliant", "0.622"),
    "booster": ("exempt", "0.233"),
    "terminal": ("compliant", None),
    "logger": ("compliant", None),
}
FOUR_VERDICTS = {
    # 47 CFR 1.1307(b)(3)(i)(B): 100 mW against 3060 mW.
    "exempt": device(source("A")),
    # 4 W EIRP gives 0.796 mW/cm² at 20 cm, against 1.
    "compliant": device(source("A", "4 W", method="fcc-mpe")),
    # 100 mW against a threshold of 2.744 mW at 5 mm, where no field may be calculated.
    "evaluation-required": device(source("A"), distance="5 mm"),
    # 10 W EIRP gives 1.989 mW/cm².
    "exceeds": device(source("A", "10 W")),
}


def test_a_device_typed_from_nothing_gets_its_ratios_sum_and_verdict(form):
    form.field("distance").fill("20cm")
    form.type_source(0, name="Wi-Fi", frequency="2412~2462 MHz", power="2 W", gain="0 dBi")
    form.button("Add an empty row").click()
    form.type_source(1, name="LTE", frequency="700 MHz", power="23,0 dBm", gain="0 dBd")

    # The SAR-based thresholds: 2000 mW against 3060, and 199.5 mW against 2040 * 0.7.
    form.expect_verdict("exempt")
    expect(form.ratios(0)).to_have_text("65%")
    expect(form.ratios(1)).to_have_text("14%")
    expect(form.page.locator("#sums")).to_contain_text("0.6536 (Wi-Fi) + 0.1397 (LTE) = 0.7933 ≤ 1")
    expect(form.page.locator("#figures tbody tr").first.locator("td")).to_contain_text(
        ["SAR-based exemption", "2000 mW", "3060 mW", "0.6536"]
    )


def test_the_four_verdicts_differ_in_words_and_in_shape(form):
    headlines, shapes = set(), set()
    for verdict, content in FOUR_VERDICTS.items():
        form.open_device(content)
        form.expect_verdict(verdict)
        headlines.add(form.card("fcc").locator(".headline").inner_text())
        shapes.add(form.card("fcc").locator(".mark").evaluate("mark => getComputedStyle(mark).maskImage"))

    assert len(headlines) == len(shapes) == 4


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_shows_the_filed_verdict_and_the_figures_of_cpython(form, name):
    verdict, filed_total = EXAMPLES[name]
    text = resources.files("rfexposure").joinpath("data", "examples", f"{name}.json").read_text("utf-8")
    assessments = rfexposure.assess(rfexposure.parse_device(text)).assessments

    form.example(name)

    form.expect_verdict(verdict)
    by_row = zip(*(assessment.sources for assessment in assessments), strict=True)
    expect(form.rows.locator(".figure")).to_have_text(
        [one.shown.share.replace(" ", "") for row in by_row for one in row]
    )
    assert form.saved() == json.loads(text)
    if filed_total:
        total = form.page.locator("#sums .sum").first.inner_text().split("=")[1].split()[0]
        assert float(total) == pytest.approx(float(filed_total), abs=0.001)


def test_an_edit_takes_the_verdict_away_before_anything_else_can_run(form):
    form.open_device(FOUR_VERDICTS["exempt"])

    seen = form.cell(0, "power").evaluate("""async (power) => {
      const verdict = document.getElementById("verdict");
      const type = (text) => {
        power.value = text;
        power.dispatchEvent(new Event("input", { bubbles: true }));
      };
      // Python is busy with the harmless edit when the second is made.
      type("1 mW");
      type("10 W");
      const seen = [verdict.dataset.verdict ?? null];
      await new Promise((resolve) => {
        new MutationObserver(resolve).observe(verdict, { attributeFilter: ["data-verdict"] });
      });
      return [...seen, verdict.dataset.verdict];
    }""")

    assert seen == [None, "exceeds"]


def test_a_half_typed_row_keeps_the_focus_and_leaves_no_verdict(form):
    form.open_device(FOUR_VERDICTS["exempt"])
    form.button("Add an empty row").click()
    form.expect_verdict("exempt")

    form.page.keyboard.type("LT")

    form.expect_no_verdict()
    expect(form.cell(1, "name")).to_be_focused()
    form.verdict.get_by_role("button", name="Power of LT").click()
    expect(form.cell(1, "power")).to_be_focused()


def test_a_total_that_proves_nothing_is_not_shown_as_a_margin(form):
    # Closer than 20 cm no FCC method covers 13.56 MHz, so the sum holds only the other term.
    form.open_device(device(source("BLE", "2 mW"), source("NFC", frequency="13.56 MHz"), distance="5 mm"))

    form.expect_verdict("evaluation-required")
    expect(form.card("fcc").locator(".meter")).to_be_hidden()
    expect(form.page.locator("#glance .number")).to_have_text("")
    expect(form.page.locator("#sums .sum")).to_have_attribute("data-state", "evaluation-required")
    expect(form.ratios(1)).to_have_text("n/a")


def test_one_click_frees_a_pin_that_does_not_apply_and_keeps_the_others(form):
    pinned = source("A", "2 mW", method=["fcc-mpe", "eu-low-power"])
    form.open_device(device(pinned, distance="5 mm", rules=["fcc", "eu"]))
    form.expect_verdict("evaluation-required")
    expect(form.ratios(0)).to_have_text(["n/a", "10%"])

    form.button("Choose automatically").click()

    form.expect_verdict("exempt")
    assert form.saved()["sources"][0]["method"] == "eu-low-power"


def test_many_pins_that_do_not_apply_are_said_once_and_freed_together(form):
    stuck = [source(name, "2 mW", radio="One", method="fcc-mpe") for name in "ABCD"]
    far = source("Far", "2 mW", radio="One", method="fcc-mpe", distance="20 cm")
    form.open_device(device(*stuck, far, distance="5 mm"))
    expect(form.page.locator("#sources .callout:visible")).to_have_count(1)
    form.toggle_row(1)
    expect(form.rows.nth(1).get_by_role("button", name="Choose automatically")).to_be_visible()
    top_px = form.rows.first.evaluate("row => row.offsetTop")
    form.cell(0, "power").fill("2 m")
    form.expect_no_verdict()
    assert form.rows.first.evaluate("row => row.offsetTop") == top_px
    form.cell(0, "power").fill("2 mW")

    form.button("Choose all automatically").click()

    form.expect_verdict("compliant")
    assert [one.get("method") for one in form.saved()["sources"]] == [None] * 4 + ["fcc-mpe"]


def test_the_figures_are_of_the_market_that_fails_until_another_is_chosen(form):
    # 100 mW at 5 cm is within the FCC's threshold, and over the EU's 20 mW.
    form.open_device(device(source("A"), distance="5 cm", rules=["fcc", "eu"]))
    figures = form.page.locator("#figures")
    expect(figures.get_by_label("EU, EN")).to_be_checked()
    expect(figures.locator("tbody")).to_contain_text("20.00 mW")

    figures.get_by_label("FCC", exact=True).check()

    expect(figures.locator("tbody")).to_contain_text("SAR-based exemption")


def test_a_row_opens_to_its_working_clause_and_other_methods(form):
    form.open_device(FOUR_VERDICTS["evaluation-required"])

    form.toggle_row(0)

    reasons = form.rows.first.locator(".reasons")
    for text in ("2.744 mW", "1.1307(b)(3)(i)(B)", "MPE calculation", "only from 20 cm"):
        expect(reasons).to_contain_text(text)


def test_a_warning_about_many_sources_is_said_once_and_folded_if_it_changes_nothing(form):
    sources = [source(f"S{number}", "1.2 mW", radio="R") for number in range(22)]
    form.open_device(device(*sources, source("Other", "1.2 mW"), distance="0 mm", simultaneous=[]))
    card = form.card("fcc")
    expect(card.locator(".minor summary")).to_have_text("2 notes that change nothing")
    expect(card.locator(".minor li", has_text="5 mm")).to_contain_text("S0, S1, S2 and 20 more")
    expect(card.locator("[data-code]:visible")).to_have_count(0)

    form.cell(22, "power").fill("2 mW")

    expect(card.locator(".warnings [data-code=transmit-alone]")).to_be_visible()
    expect(form.page.locator("#glance")).to_contain_text("1 warning")


def test_a_failing_device_gets_its_ways_out_headroom_and_charts(form):
    form.open_device(FOUR_VERDICTS["exceeds"] | {"rules": ["fcc", "eu"]})

    # 1 mW/cm² allows 5027 mW at 20 cm, 2.987 dB under 10 W, which needs 28.21 cm.
    for text in ("at least 29 cm", "by 2.99 dB"):
        expect(form.card("fcc")).to_contain_text(text)
    headroom = form.page.locator("#headroom")
    headroom.get_by_label("Greatest antenna gain").check()
    expect(headroom.locator("tbody td")).to_have_text(["−2.99 dBi (−2.99 dB)"] * 2)
    expect(headroom).to_contain_text("not checked")
    headroom.get_by_label("Greatest duty cycle").check()
    expect(headroom.locator("tbody td")).to_have_text(["50.2 %"] * 2)
    form.button("Figures").click()
    expect(form.page.locator("#charts:not([data-waiting]) svg")).to_have_count(2)


def test_the_headroom_says_when_the_greatest_power_is_not_a_conducted_one(form):
    form.open_device(device({"name": "A", "frequency": "915 MHz", "erp": "1 W"}))

    form.page.get_by_label("Greatest power").check()

    expect(form.page.locator("#headroom")).to_contain_text("A: The greatest power is the ERP.")


def test_the_older_procedure_is_offered_where_it_passes(form):
    # v06: 6 mW / 5 mm * sqrt(2.45) is 1.9, within 3.0. D04 allows 2.744 mW.
    form.open_device(device(source("A", "6 mW"), distance="5 mm"))

    form.card("fcc").locator("[data-kind=rule-set] button").click()

    form.expect_verdict("exempt")
    assert form.saved()["rules"] == ["fcc-v06"]


def test_a_source_on_another_page_of_a_long_device_decides_the_verdict(form):
    sources = [source(f"S{number}", radio="R") for number in range(1999)]
    form.open_device(device(*sources, source("Last", "10 W", radio="R")))
    form.expect_verdict("exceeds")
    expect(form.rows).to_have_count(100)

    form.button("Add an empty row").click()
    expect(form.notices).to_contain_text("at most 2,000 sources")

    form.open_device(device(*sources[:349], source("Last", "10", radio="R")))
    form.verdict.get_by_role("button", name="Power of Last").click()
    form.page.keyboard.type("10 W")
    form.expect_verdict("exceeds")
    form.card("fcc").get_by_role("button", name="Work out").click()
    expect(form.card("fcc")).to_contain_text("Responsible: Last")


def test_what_a_pass_depends_on_stands_beside_it(form):
    # 20 mW at 10 % is within the 2.744 mW of 2450 MHz at 5 mm.
    form.open_device(device(source("A", "20 mW", duty_cycle="10 %", tolerance="0 dB"), distance="5 mm"))
    conditions = form.card("fcc").locator(".conditions")
    expect(conditions.locator("li")).to_contain_text(["the 10 % duty cycle is built into the radio"])

    form.cell(0, "power").fill("2 mW")
    expect(conditions).to_contain_text("rests on no")
    form.cell(0, "power").fill("200 mW")
    form.expect_verdict("evaluation-required")
    expect(conditions).to_be_hidden()


def test_australia_is_a_market_and_a_service_can_be_chosen(form):
    form.open_device(device(source("A", "10 mW", service="wireless-charger"), distance="5 mm"))
    form.market("au").check()
    expect(form.card("au")).to_have_attribute("data-state", "evaluation-required")

    form.toggle_row(0)
    form.cell(0, "service").select_option(label="Not stated")
    expect(form.card("au")).to_have_attribute("data-state", "exempt")
    assert "service" not in form.saved()["sources"][0]
