"""The element and the plain frame, in pages served from a second port."""

import base64
import html
import json
import subprocess
import sys
import zlib

import pytest
from playwright.sync_api import expect

from rfexposure.cli import main
from support.devices import device, source
from support.page import Form, violations
from tools import server

# At 20 cm and 2450 MHz, Pth is 3060 mW and the MPE limit is met at 5026.5 mW.
EXEMPT = device(source("Wi-Fi", eirp="1530 mW"), name="Router")
EXCEEDS = device(source("Link", eirp="10 W"))
RECORD = """
  window.events = [];
  for (const type of ["rfexposure-result", "rfexposure-error"])
    document.addEventListener(type, ({ target, detail }) => events.push({ id: target.id, ...detail }));
  window.messages = [];
  addEventListener("message", ({ data }) => messages.push(data));
"""


def element(element_id, data, attributes=""):
    return (
        f'<rf-exposure id="{element_id}" device="{html.escape(json.dumps(data))}" {attributes}></rf-exposure>'
    )


def expect_verdict(frame, verdict):
    expect(frame.locator("#verdict")).to_have_attribute("data-verdict", verdict)


def wait_for_result(page, element_id, verdict):
    ready = "([id, verdict]) => document.getElementById(id).result?.verdict === verdict"
    page.wait_for_function(ready, arg=[element_id, verdict])


@pytest.fixture
def host_url(tmp_path, allowed_urls):
    (tmp_path / "site").mkdir()
    with server.serving(tmp_path / "site") as url:
        allowed_urls.append(url)
        yield url


@pytest.fixture
def visit_host(page, tmp_path, host_url, site_url):
    """Shows a page whose policy allows no eval and no inline script or style."""

    def visit(body, css=""):
        policy = f"default-src 'self'; script-src {site_url}; frame-src {site_url}"
        (tmp_path / "site" / "host.css").write_text(f".tall {{ height: 300vh }} {css}", encoding="utf-8")
        (tmp_path / "site" / "index.html").write_text(
            f'<!doctype html><meta http-equiv="Content-Security-Policy" content="{policy}">'
            f'<link rel="stylesheet" href="host.css"><script src="{site_url}embed.js" defer></script>{body}',
            encoding="utf-8",
        )
        page.add_init_script(RECORD)
        page.goto(host_url)

    return visit


def test_in_a_mkdocs_site(page, tmp_path, host_url, site_url, axe_path):
    three = device(*(source(name, eirp="510 mW") for name in "ABC"), name="Router", rules=["fcc", "eu"])
    docs = tmp_path / "docs"
    docs.mkdir()
    (docs / "router.json").write_text(json.dumps(three), encoding="utf-16")
    assert main(["report", str(docs / "router.json"), "--summary", "-o", str(docs / "static.md")]) == 0
    (docs / "index.md").write_text(
        '<div><rf-exposure id="a" src="router.json" view="summary" readonly></rf-exposure></div>\n',
        encoding="utf-8",
    )
    (tmp_path / "mkdocs.yml").write_text(
        f"site_name: Manual\ntheme: {{name: mkdocs, highlightjs: false}}\n"
        f"extra_javascript:\n  - {site_url}embed.js\n",
        encoding="utf-8",
    )
    subprocess.run([sys.executable, "-m", "mkdocs", "build", "--quiet"], cwd=tmp_path, check=True)
    page.goto(f"{host_url}static/")
    static = page.locator("[role=main] tbody tr > *").all_inner_texts()
    # Each is a sixth of the FCC's threshold.
    assert static[:4] == ["United States", "No SAR test is needed.", "Exempt", "50 % (0.5000)"]
    assert "17 %" in static

    page.goto(host_url)
    frame = page.frame_locator("#a iframe")
    expect(frame.locator("#summary tbody tr > *")).to_have_text(static)
    assert page.evaluate("() => a.result.assessments[0].total") == pytest.approx(0.5)
    inner = page.query_selector("#a iframe").content_frame()
    inner.wait_for_function("() => Math.abs(document.body.offsetHeight - innerHeight) <= 1")
    assert page.locator("#a").bounding_box()["height"] <= 420
    assert violations(inner, axe_path, "#summary") == []
    expect(frame.locator("#grid")).to_be_hidden()

    frame.get_by_role("button", name="Show the details").click()
    expect(frame.locator('#grid [name="power"]').first).not_to_be_editable()
    expect(frame.locator("#masthead")).to_be_hidden()
    with page.context.expect_page() as opened:
        frame.get_by_role("link", name="Open the full checker").click()
    expect(Form(opened.value).cell(2, "name")).to_be_editable()


def test_the_share_menus_code_embeds_the_device_and_its_dialogs_open_in_view(page, visit_host, site_url):
    rows = [source(f"S{number} <'&\">", eirp="1 mW") for number in range(30)]
    form = Form(page).visit(site_url)
    form.open_file(device(*rows, lab={"name": "Private"}))
    form.button("Share link").click()
    page.get_by_text("Embed it in a page").click()
    page.get_by_label("Show", exact=True).select_option("The checker, editable")
    script, code = page.locator("#embed-code").input_value().split("\n")
    assert "/embed.js" in script
    assert "Private" not in code

    visit_host(code.replace("<rf-exposure", '<rf-exposure id="a"') + '<div class="tall"></div>')
    frame = page.frame_locator("#a iframe")
    expect(frame.locator('#grid [name="name"]').last).to_have_value(rows[-1]["name"])
    expect_verdict(frame, "exempt")
    page.wait_for_function("() => a.offsetHeight > 2 * innerHeight")
    for name in ("Add radios and bands", "Help and keys"):
        frame.get_by_role("button", name=name).focus()
        scrolled_px = page.evaluate("() => scrollY")
        frame.get_by_role("button", name=name).click()
        expect(frame.locator("dialog")).to_be_in_viewport(ratio=1)
        assert page.evaluate("() => scrollY") == scrolled_px
        page.keyboard.press("Escape")


def test_several_start_when_seen_fit_their_height_and_report_their_own_results(page, visit_host):
    visit_host(f'{element("a", EXEMPT)}<div class="tall"></div>{element("b", EXCEEDS, "readonly")}')
    first = page.frame_locator("#a iframe")
    wait_for_result(page, "a", "exempt")
    assert [frame.url for frame in page.frames].count("about:blank") == 1
    assert page.evaluate("() => [document.styleSheets.length, document.adoptedStyleSheets.length]") == [1, 0]

    page.evaluate("() => { events.length = 0 }")
    first.locator('#grid [name="power"]').first.fill("4 W")
    wait_for_result(page, "a", "compliant")
    events = page.evaluate("() => events")
    assert [event["result"] and event["result"]["verdict"] for event in events] == [None, "compliant"]
    assert events[-1]["device"]["sources"][0]["eirp"] == "4 W"

    before_px = page.locator("#a").bounding_box()["height"]
    first.locator("#figures > summary").click()
    page.wait_for_function("(before) => a.offsetHeight > before", arg=before_px)
    inner = page.query_selector("#a iframe").content_frame()
    inner.wait_for_function("() => Math.abs(document.documentElement.scrollHeight - innerHeight) <= 1")

    page.locator("#b").scroll_into_view_if_needed()
    wait_for_result(page, "b", "exceeds")
    assert page.evaluate("() => a.result.verdict") == "compliant"


def test_it_follows_the_hosts_theme_unless_told(page, visit_host):
    visit_host(element("a", EXEMPT), ".night { color: oklch(0.9 0 0); background: black }")
    root = page.frame_locator("#a iframe").locator("html")
    expect(root).to_have_attribute("data-theme", "light")

    page.evaluate("() => document.body.classList.add('night')")
    expect(root).to_have_attribute("data-theme", "dark")
    page.evaluate("() => a.setAttribute('theme', 'light')")
    expect(root).to_have_attribute("data-theme", "light")


def test_a_device_that_cannot_be_had_takes_the_old_verdict_down(page, visit_host):
    visit_host(element("a", EXEMPT))
    frame = page.frame_locator("#a iframe")
    wait_for_result(page, "a", "exempt")

    page.evaluate("() => a.setAttribute('device', '{\"sources\": [')")
    expect(frame.locator("#notifications")).to_contain_text("not valid JSON")
    page.wait_for_function("() => events.some((event) => event.message)")
    assert page.evaluate("() => a.result") is None
    assert frame.locator("#verdict").get_attribute("data-verdict") is None

    page.evaluate("(text) => a.setAttribute('device', text)", json.dumps(EXCEEDS))
    wait_for_result(page, "a", "exceeds")
    page.evaluate("() => { a.removeAttribute('device'); a.setAttribute('src', 'none.json') }")
    expect(page.locator("#a p")).to_have_text("The device none.json could not be fetched (HTTP 404).")
    expect(page.locator("#a iframe")).to_be_hidden()
    assert page.evaluate("() => a.result") is None


def test_the_hosts_device_comes_with_nothing_to_undo_and_goes_with_its_attribute(page, visit_host):
    visit_host(element("a", EXEMPT))
    frame = page.frame_locator("#a iframe")
    wait_for_result(page, "a", "exempt")
    assert frame.locator("#notifications").inner_text() == ""
    expect(frame.locator("#undo")).to_be_disabled()

    page.evaluate("() => a.removeAttribute('device')")

    expect(frame.locator('#grid [name="name"]')).to_have_value("")
    assert frame.locator("#verdict").get_attribute("data-verdict") is None


def test_no_verdict_stands_while_the_next_device_is_fetched(page, visit_host, tmp_path):
    (tmp_path / "site" / "first.json").write_text(json.dumps(EXEMPT), encoding="utf-8")
    visit_host('<rf-exposure id="a" src="first.json" readonly></rf-exposure>')
    wait_for_result(page, "a", "exempt")
    page.route("**/slow.json", lambda _route: None)

    page.evaluate("() => a.setAttribute('src', 'slow.json')")

    expect(page.frame_locator("#a iframe").locator("#verdict")).to_contain_text("No verdict yet")
    assert page.evaluate("() => a.result") is None


def test_a_plain_frame_follows_a_new_link(page, visit_host, site_url):
    def link(data):
        payload = base64.urlsafe_b64encode(zlib.compress(json.dumps(data).encode())).decode().rstrip("=")
        return f"{site_url}?embed#device=1.{payload}"

    visit_host(f'<iframe id="a" src="{link(EXEMPT)}"></iframe>')
    expect_verdict(page.frame_locator("#a"), "exempt")

    page.evaluate("(link) => { a.src = link }", link(EXCEEDS))

    expect_verdict(page.frame_locator("#a"), "exceeds")


def test_a_plain_frame_leaves_saved_work_alone_and_talks_only_to_its_parent(page, visit_host, site_url):
    form = Form(page).visit(site_url)
    form.open_device(EXEMPT)
    link = form.link().replace("#", "?embed&theme=dark#")
    form.open_device(EXCEEDS)
    visit_host(
        f'<iframe id="a" src="{link}" width="900" height="700"></iframe>'
        f'<iframe id="b" src="{site_url}NOTICES.txt"></iframe>'
    )
    frame, sibling = page.frame_locator("#a"), page.query_selector("#b").content_frame()
    expect_verdict(frame, "exempt")

    sibling.evaluate("() => parent.frames[0].postMessage({ type: 'rfexposure:theme', theme: 'light' }, '*')")
    frame.locator('#grid [name="power"]').first.fill("4 W")
    expect_verdict(frame, "compliant")
    expect(frame.locator("html")).to_have_attribute("data-theme", "dark")
    assert page.evaluate("() => messages") == [{"type": "rfexposure:ready"}]

    page.evaluate("() => frames[0].postMessage({ type: 'rfexposure:connect' }, '*')")
    page.wait_for_function("() => messages.some((message) => message.result?.verdict === 'compliant')")
    assert form.visit(site_url).column("power") == ["10 W"]


def test_the_element_heeds_only_its_own_frame(page, visit_host, site_url):
    visit_host(f'{element("a", EXCEEDS)}<iframe id="b" src="{site_url}NOTICES.txt"></iframe>')
    wait_for_result(page, "a", "exceeds")

    other = "() => parent.postMessage({ type: 'rfexposure:result', result: { verdict: 'exempt' } }, '*')"
    page.query_selector("#b").content_frame().evaluate(other)
    page.wait_for_function("() => messages.some((message) => message.result?.verdict === 'exempt')")
    assert page.evaluate("() => a.result.verdict") == "exceeds"


def test_a_plain_frame_waits_to_be_seen_and_names_a_missing_file(page, visit_host, site_url):
    visit_host(f'<div class="tall"></div><iframe id="a" src="{site_url}?embed&src=none.json"></iframe>')
    page.wait_for_function("() => messages.length > 0")
    assert page.workers == []

    page.locator("#a").scroll_into_view_if_needed()
    expect(page.frame_locator("#a").locator("#notifications")).to_contain_text("none.json gave HTTP 404")
