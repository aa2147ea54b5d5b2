"""Work outlives a reload, another tab and a browser that stores nothing."""

import json

from playwright.sync_api import expect

from support.page import Form, device, source


def without_python(context, site_url):
    """A new tab in which Python never arrives, since keeping work must not depend on it."""
    page = context.new_page()
    page.route("**/pyodide.asm.wasm", lambda route: route.abort())
    return Form(page).visit(site_url)


def recent_names(form):
    form.button("Recent").click()
    return form.page.locator(".recent .link").all_inner_texts()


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

    assert sorted(recent_names(form)) == ["Mine", "Signal booster"]
    form.button("Mine").click()

    expect(form.field("name")).to_have_value("Mine")


def test_two_tabs_each_keep_their_own_copy_and_say_so(context, site_url):
    first = without_python(context, site_url)
    first.field("name").fill("First")
    expect(first.page.locator("#saved")).to_have_text("Kept in this browser")
    second = without_python(context, site_url)
    expect(second.field("name")).to_have_value("First")

    second.field("name").fill("Second")

    expect(first.notices).to_contain_text("changed in another tab")
    for tab, name in ((first, "First"), (second, "Second")):
        tab.page.reload()
        expect(tab.field("name")).to_have_value(name)
    assert sorted(recent_names(first)) == ["First", "Second"]


def test_an_entry_of_version_1_opens_and_unreadable_ones_are_left_alone(context, site_url):
    entry = {"version": 1, "saved": "2026-01-01T00:00:00.000Z", "device": device(source("Old"))}
    unreadable = {
        "rfexposure.device.later": json.dumps(entry | {"version": 2, "saved": "2027"}),
        "rfexposure.device.damaged": "{",
    }
    stored = {"rfexposure.device.old": json.dumps(entry | {"power_keys": ["power"]}), **unreadable}
    earlier = without_python(context, site_url).page
    earlier.evaluate("stored => { Object.assign(localStorage, stored); }", stored)

    form = without_python(context, site_url)

    assert form.saved() == entry["device"]
    form.example("booster")
    assert form.page.evaluate("() => ({ ...localStorage })").items() >= unreadable.items()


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
    assert recent_names(form) == []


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
