"""The page while Python starts or fails to, and its forms for embedding."""

import json

from playwright.sync_api import expect

from rfexposure import __version__
from support.page import Form, device, source

WASM = "**/pyodide.asm.wasm"


def start_with(page, site_url, **options):
    """Starts the page with options, and leaves its `app` on the window."""
    script = f'import {{ startApp }} from "./start.js"; window.app = await startApp({json.dumps(options)});'
    page.route("**/app/main.js", lambda route: route.fulfill(content_type="text/javascript", body=script))
    return Form(page).visit(site_url)


def test_the_form_works_while_python_starts_and_a_file_waits_through_a_failure(page, site_url):
    held = []
    page.route(WASM, lambda route: held.insert(0, route), times=1)
    form = Form(page).visit(site_url)
    form.type_source(0, name="Typed early")
    form.open_file(device(source("From the file", "10 W")))
    expect(form.verdict.get_by_role("progressbar")).to_be_visible()
    expect(form.cell(0, "name")).to_have_value("From the file")

    held[0].fulfill(status=404)
    expect(form.verdict.get_by_role("alert")).to_contain_text("HTTP 404")
    form.button("Try again").click()

    form.expect_verdict("exceeds")
    form.button("Go back").click()
    assert form.column("name") == ["Typed early"]
    expect(page.locator("#version")).to_have_text(f"rfexposure {__version__}")
    manual = page.get_by_role("link", name="Manual").get_attribute("href")
    assert "The guided start" in page.request.get(manual).text()
    notices = page.get_by_role("link", name="Licences and notices").get_attribute("href")
    assert "Pyodide" in page.request.get(notices).text()


def test_embedded_it_is_read_only_compact_and_leaves_storage_and_the_address_alone(page, site_url):
    page.add_init_script("""
      window.touched = [];
      for (const name of ["localStorage", "sessionStorage"]) {
        Object.defineProperty(window, name, { get() { touched.push(name); } });
      }""")
    page.set_viewport_size({"width": 700, "height": 3000})
    form = start_with(page, f"{site_url}#device=1.damaged", persist=False, readOnly=True, compact=True)

    content = device(source("A", "4 W", method="fcc-mpe"), source("B"), simultaneous=[["A", "B"]])
    page.evaluate("text => app.openContent(text, 'the device')", json.dumps(content))

    form.expect_verdict("compliant")
    form.toggle_row(0)
    form.cell(0, "name").press("Alt+Shift+Backspace")
    form.cell(0, "name").press("Control+z")
    assert page.evaluate("() => app.device()") == content
    editable = ":is(input:not([readonly]), select, textarea:not([readonly])):enabled:visible"
    expect(page.locator(editable)).to_have_count(0)
    expect(page.locator("header")).to_be_hidden()
    expect(form.notices).to_be_empty()
    assert page.evaluate("() => [touched, location.hash]") == [[], "#device=1.damaged"]
    assert page.evaluate("() => document.body.offsetHeight") < 3000

    page.evaluate("() => { document.documentElement.dataset.theme = 'dark'; }")
    expect(page.locator("html")).to_have_css("color-scheme", "dark")


def test_a_subscriber_sees_no_result_for_other_inputs(page, site_url):
    form = start_with(page, site_url, persist=False)
    form.open_device(device(source("A"), simultaneous=[["A"]]))
    page.evaluate("""() => {
      window.seen = [];
      app.subscribe(() => seen.push([app.device().sources.length, app.result()?.verdict ?? null]));
    }""")

    page.evaluate("added => app.addSources([added])", source("A", "10 W"))

    form.expect_verdict("exceeds")
    assert page.evaluate("() => seen") == [[2, None], [2, "exceeds"]]
    assert page.evaluate("() => app.device().simultaneous") == [["A", "A (2)"]]
