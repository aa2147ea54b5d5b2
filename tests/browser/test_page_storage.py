"""Work outlives a reload, another tab and a browser that stores nothing."""

import json

from playwright.sync_api import expect

from support.page import Form, device, source, without_python


def test_invalid_work_survives_a_reload_and_opens_in_a_new_tab(context, site_url):
    form = without_python(context, site_url)
    form.cell(0, "kind").select_option("erp")
    form.type_source(0, name="Half", frequency="24o2")

    form.page.reload()

    for tab in (form, without_python(context, site_url)):
        expect(tab.cell(0, "frequency")).to_have_value("24o2")
        expect(tab.cell(0, "kind")).to_have_value("erp")


def test_replaced_work_is_under_recent_after_a_reload(context, site_url):
    form = without_python(context, site_url)
    form.field("name").fill("Mine")
    form.example("booster")
    form.example("booster")
    form.page.reload()

    assert sorted(form.recent()) == ["Mine", "Signal booster"]
    form.button("Mine").click()

    expect(form.field("name")).to_have_value("Mine")


def two_tabs(context, site_url):
    first = without_python(context, site_url)
    first.field("name").fill("First")
    expect(first.page.locator("#saved")).to_have_text("Kept in this browser")
    second = without_python(context, site_url)
    expect(second.field("name")).to_have_value("First")
    return first, second


def test_an_idle_tab_follows_the_other_and_brings_back_no_stale_copy(context, site_url):
    idle, busy = two_tabs(context, site_url)

    busy.field("name").fill("Second")

    expect(idle.field("name")).to_have_value("Second")
    expect(idle.button("Undo")).to_be_disabled()
    assert busy.recent() == ["Second"]
    busy.button("Delete Second").click()
    expect(idle.notices).to_contain_text("has been deleted")
    assert idle.recent() == []
    idle.page.keyboard.press("Escape")
    idle.button("Keep it").click()
    assert idle.recent() == ["Second"]


def test_edits_made_in_two_tabs_at_once_are_both_kept(context, site_url):
    context.add_init_script("addEventListener('storage', (event) => event.stopImmediatePropagation())")
    first, second = two_tabs(context, site_url)
    second.field("name").fill("Second")
    assert second.recent() == ["Second"]

    first.field("name").fill("Third")

    expect(first.notices).to_contain_text("changed in another tab")
    assert sorted(first.recent()) == ["Second", "Third"]


def test_an_entry_of_version_1_opens_and_unreadable_ones_are_left_alone(context, site_url):
    entry = {"version": 1, "saved": "2026-01-01T00:00:00.000Z", "device": device(source("Old"))}
    unreadable = {
        "rfexposure.device.later": json.dumps(entry | {"version": 3, "saved": "2027"}),
        "rfexposure.device.damaged": "{",
    }
    stored = {"rfexposure.device.old": json.dumps(entry | {"power_keys": ["power"]}), **unreadable}
    earlier = without_python(context, site_url).page
    earlier.evaluate("stored => { Object.assign(localStorage, stored); }", stored)

    form = without_python(context, site_url)

    assert form.saved() == entry["device"]
    form.example("booster")
    assert form.page.evaluate("() => ({ ...localStorage })").items() >= unreadable.items()
    form.recent()
    expect(form.page.locator("#jobs")).to_contain_text("Not listed: 2 jobs")


def test_with_storage_blocked_the_page_works_and_says_that_nothing_is_kept(page, site_url):
    page.add_init_script("""
      for (const name of ["localStorage", "sessionStorage"]) {
        const get = () => { throw new DOMException("Blocked", "SecurityError"); };
        Object.defineProperty(window, name, { get });
      }""")
    form = Form(page).visit(site_url)

    form.example("booster")

    form.expect_verdict("exempt")
    expect(page.locator("#saved")).to_have_text("Not kept in this browser")
    assert form.recent() == []


def test_leaving_asks_first_only_while_storage_is_too_full_for_the_work(context, site_url):
    form = without_python(context, site_url)
    asked = []
    form.page.on("dialog", lambda dialog: (asked.append(dialog.type), dialog.accept()))
    form.example("booster")
    form.page.reload()
    expect(form.field("name")).to_have_value("Signal booster")
    assert asked == []

    form.page.evaluate("""() => {
      for (let size = 2 ** 23; size >= 1; size /= 2) {
        try { localStorage.setItem(`filler ${size}`, "x".repeat(size)); } catch {}
      }
    }""")
    form.example("tracker")
    expect(form.page.locator("#saved")).to_have_text("Not kept in this browser")
    form.page.reload()

    assert asked == ["beforeunload"]
