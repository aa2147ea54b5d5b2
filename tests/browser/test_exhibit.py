"""The exhibit's panel, on the real page."""

import io
import zipfile
from pathlib import Path

import pytest
from playwright.sync_api import expect

from rfexposure import parse_device
from rfexposure.exhibit import render
from support.exhibit_devices import DEVICES, NAMES
from support.exhibit_files import read
from support.page import Form

FRAME = ".exhibit-preview iframe"


@pytest.fixture
def form(page, site_url):
    return Form(page).visit(site_url)


def downloaded(page, kind: str) -> tuple[str, bytes]:
    with page.expect_download() as download:
        page.locator(f'[data-export="{kind}"]').click()
    return download.value.suggested_filename, Path(download.value.path()).read_bytes()


def members(content: bytes) -> dict[str, bytes]:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def test_each_form_is_the_commands_and_loads_its_code_on_first_use(page, site_url):
    requested = []
    page.context.on("request", lambda request: requested.append(request.url))
    form = Form(page).visit(site_url)
    form.open_device(DEVICES["markets"])
    form.expect_verdict("compliant")
    device = parse_device(form.saved())
    assert not [url for url in requested if "rfexposure_exhibit" in url or "openpyxl" in url]

    for kind in ("html", "md"):
        assert downloaded(page, kind) == (f"FG-200_R-0042.{kind}", render(device, kind))
    # Two builds of zlib may compress the same content differently.
    assert members(downloaded(page, "docx")[1]) == members(render(device, "docx"))
    assert [url for url in requested if "rfexposure_exhibit" in url]
    assert not [url for url in requested if "openpyxl" in url]

    # The last digits of a stored value depend on the platform's mathematics.
    found, expected = (read(one, "xlsx") for one in (downloaded(page, "xlsx")[1], render(device, "xlsx")))
    assert [url for url in requested if "openpyxl" in url]
    assert found.text.count("PASS") == expected.text.count("PASS") > 0
    assert [[row[0] for row in table] for table in found.tables] == [
        [row[0] for row in table] for table in expected.tables
    ]


def test_one_part_can_be_exported_alone(page, form):
    form.open_device(DEVICES["wrist"])
    expect(page.locator("#exhibit")).to_contain_text("A filing takes only one")
    page.locator('[data-exhibit="part"]').select_option("fcc-v06")
    name, content = downloaded(page, "md")
    assert name == "rf-exposure-fcc-v06.md"
    assert b"D01 v06" in content
    assert b"D04" not in content

    form.market("fcc-v06").uncheck()
    expect(page.locator('[data-exhibit="part"]')).to_have_value("")
    assert b"D04" in downloaded(page, "md")[1]


def test_an_exhibit_opens_whole_unless_its_copy_is_left_out(page, form):
    form.open_device(DEVICES["markets"])
    device, box = form.saved(), page.get_by_label("Include the device file")
    expect(box).to_be_checked()
    name, content = downloaded(page, "docx")
    box.uncheck()
    assert downloaded(page, "md")[1] == render(parse_device(device), "md", device_file=False)

    form.button("New").click()
    form.open_file(content, name)
    page.locator("#import-accept").click()

    form.expect_verdict("compliant")
    assert form.saved() == device


def test_the_preview_is_never_stale(page, form):
    form.open_device(DEVICES["terminal"])
    page.locator('[data-exhibit="preview"]').click()
    shown = page.frame_locator(FRAME).locator("body")
    expect(shown).to_contain_text("The device passes.")

    frames_right_after_the_edit = form.cell(0, "power").evaluate(
        """(cell, frame) => {
          cell.value = "45 dBm";
          cell.dispatchEvent(new Event("input", { bubbles: true }));
          return document.querySelectorAll(frame).length;
        }""",
        FRAME,
    )
    assert frames_right_after_the_edit == 0
    expect(shown).to_contain_text("The device does not pass.")

    form.cell(0, "power").fill("45")
    expect(page.locator(".exhibit-preview")).to_contain_text("complete the form first")
    expect(page.locator('[data-export="docx"]')).to_be_disabled()


def test_an_edit_during_an_export_stops_the_download(page, form):
    form.open_device(DEVICES["terminal"])
    downloads = []
    page.on("download", downloads.append)
    expect(page.locator('[data-export="md"]')).to_be_enabled()
    form.cell(0, "power").evaluate(
        """cell => {
          document.querySelector('[data-export="md"]').click();
          cell.value = "45 dBm";
          cell.dispatchEvent(new Event("input", { bubbles: true }));
        }"""
    )
    form.expect_verdict("exceeds")
    expect(page.locator('[data-exhibit="status"]')).to_contain_text("nothing was exported")
    assert downloads == []


def test_printing_prints_the_exhibit_in_which_names_are_text(page, form):
    form.open_device(DEVICES["names"])
    # Headless Chromium has no print dialog; this sees which window is asked to print.
    page.evaluate(
        """() => document.addEventListener("load", ({ target }) => {
          target.contentWindow?.addEventListener("beforeprint", () => {
            document.body.dataset.printed = target.contentDocument.querySelector("h1").textContent;
          });
        }, true)"""
    )
    page.locator('[data-exhibit="print"]').click()
    expect(page.locator("body")).to_have_attribute("data-printed", "RF exposure assessment")
    assert "allow-scripts" not in page.locator(FRAME).get_attribute("sandbox")
    frame = page.frame_locator(FRAME)
    expect(frame.locator("script")).to_have_count(0)
    for name in NAMES:
        expect(frame.get_by_role("cell", name=name, exact=True).first).to_be_visible()


def test_the_exhibit_and_its_panel_are_accessible(page, form, axe_path):
    def violations(scope: str) -> list[str]:
        page.evaluate(axe_path.read_text(encoding="utf-8"))
        found = page.evaluate("scope => axe.run(scope, { iframes: false })", scope)
        return [f"{one['id']}: {one['nodes'][0]['html']}" for one in found["violations"]]

    form.open_device(DEVICES["exceeds"])
    page.locator('[data-exhibit="preview"]').click()
    expect(page.locator(FRAME)).to_be_visible()
    assert violations("#exhibit") == []
    page.goto("about:blank")
    page.set_content(render(parse_device(DEVICES["exceeds"]), "html").decode())
    assert violations("html") == []
