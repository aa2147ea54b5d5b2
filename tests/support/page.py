"""Drives the page as a user does."""

import json
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, Self

import pytest
from playwright.sync_api import Browser, BrowserContext, Download, Locator, Page, expect

WINDOW = {"width": 1360, "height": 850}


def source(name: str, power: str = "20 dBm", **more: Any) -> dict[str, Any]:
    return {"name": name, "frequency": "2450 MHz", "power": power, "gain": "0 dBi", **more}


def device(*sources: Mapping[str, Any], **more: Any) -> dict[str, Any]:
    return {"format": 1, "rules": ["fcc"], "distance": "20 cm", "sources": list(sources), **more}


def violations(page: Page, axe_path: Path, selector: str = "dialog") -> list[tuple[str, str]]:
    """What axe finds wrong with a part of the page."""
    if not page.evaluate("() => 'axe' in window"):
        page.evaluate(axe_path.read_text(encoding="utf-8"))
    found = page.evaluate("selector => axe.run(selector, { resultTypes: ['violations'] })", selector)[
        "violations"
    ]
    return [(one["id"], one["nodes"][0]["html"]) for one in found]


class Form:
    """The page in one tab. Rows count from 0."""

    def __init__(self, page: Page) -> None:
        self.page = page
        self.verdict = page.locator("#verdict")
        self.rows = page.locator("#grid .source")
        self.notices = page.locator("#notifications")

    def visit(self, url: str) -> Self:
        """Returns when the form is usable, which may be before Python is."""
        self.page.goto(url)
        expect(self.rows.first).to_be_visible()
        return self

    def button(self, name: str) -> Locator:
        return self.page.get_by_role("button", name=name, exact=True)

    def field(self, key: str) -> Locator:
        """A field of the device or its identification, by its key in the device file."""
        return self.page.locator(f':is(#device, #identification) [name="{key}"]')

    def cell(self, row: int, name: str) -> Locator:
        """A field of a source: its key, `power` for a power of any kind, or `kind`."""
        return self.rows.nth(row).locator(f'[name="{name}"]')

    def column(self, name: str) -> list[str]:
        return self.rows.locator(f'[name="{name}"]').evaluate_all("cells => cells.map(cell => cell.value)")

    def market(self, rules: str) -> Locator:
        return self.page.locator(f'[name="rules"][value="{rules}"]')

    def card(self, rules: str) -> Locator:
        return self.verdict.locator(f'[data-rules="{rules}"]')

    def ratios(self, row: int) -> Locator:
        """One for each rule set."""
        return self.rows.nth(row).locator(".ratio .figure")

    def type_source(self, row: int, **cells: str) -> None:
        for name, text in cells.items():
            self.cell(row, name).fill(text)

    def toggle_row(self, row: int) -> None:
        self.rows.nth(row).locator(".toggle").click()

    def row_menu(self, row: int, command: str) -> None:
        self.rows.nth(row).locator(".menu").click()
        self.page.get_by_role("menuitem", name=command).click()

    def example(self, name: str) -> None:
        self.page.locator(f'[data-example="{name}"]').click()

    def open_file(self, content: Mapping[str, Any] | str | bytes, name: str = "device.json") -> None:
        text = json.dumps(content) if isinstance(content, Mapping) else content
        data = text.encode() if isinstance(text, str) else text
        self.page.set_input_files("#open", {"name": name, "mimeType": "", "buffer": data})

    def open_device(self, device: Mapping[str, Any]) -> None:
        """Opens a device and waits for Python's answer, be it a verdict or problems."""
        self.open_file(device)
        self.wait_for_answer()

    def drop(self, files: Mapping[str, bytes], on: str = "body") -> None:
        self.page.locator(on).evaluate(
            """(target, files) => {
              const dataTransfer = new DataTransfer();
              for (const [name, bytes] of files)
                dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
              target.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
            }""",
            [[name, list(content)] for name, content in files.items()],
        )

    def discard_documents(self) -> None:
        """The import and the audit keep theirs when they are closed."""
        self.page.evaluate(
            """() => {
              const press = (name) => [...document.querySelectorAll("dialog[open] button")]
                .find((one) => !one.hidden && one.textContent.includes(name))?.click();
              for (const id of ["import", "audit"]) {
                document.getElementById(id).click();
                press("All documents");
                press("Discard");
                document.querySelector("dialog[open]")?.close();
              }
            }"""
        )

    def wait_for_answer(self) -> None:
        expect(self.verdict).not_to_have_attribute("aria-busy", "true")

    def expect_verdict(self, verdict: str) -> None:
        expect(self.verdict).to_have_attribute("data-verdict", verdict)

    def expect_no_verdict(self) -> None:
        """Python has answered, and nothing on the page looks like a result."""
        self.wait_for_answer()
        assert self.verdict.get_attribute("data-verdict") is None
        expect(self.page.locator("main [data-state]:visible")).to_have_count(0)

    def saved(self) -> dict[str, Any]:
        """What Save file writes."""
        return json.loads(self.downloaded("Save file").path().read_text(encoding="utf-8"))

    def downloaded(self, button: str) -> Download:
        with self.page.expect_download() as download:
            self.button(button).click()
        return download.value

    def recent(self) -> list[str]:
        """Opens the list of jobs, and gives their names."""
        self.button("Recent").click()
        return self.page.locator(".recent .link").all_inner_texts()

    def link(self) -> str:
        self.button("Share link").click()
        url = self.page.locator("#link").input_value()
        self.page.keyboard.press("Escape")
        return url

    def paste(self, text: str) -> None:
        """Fires a paste at whatever has the focus. Text that the page leaves alone is not inserted."""
        self.page.evaluate(
            """text => {
              const clipboardData = new DataTransfer();
              clipboardData.setData("text/plain", text);
              const event = new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true });
              document.activeElement.dispatchEvent(event);
            }""",
            text,
        )


def without_python(context: BrowserContext, site_url: str) -> Form:
    """A new tab in which Python never arrives, since keeping work must not depend on it."""
    page = context.new_page()
    page.route("**/pyodide.asm.wasm", lambda route: route.abort())
    return Form(page).visit(site_url)


@pytest.fixture(scope="module", name="started_tab")
def started_tab_fixture(browser: Browser, site_url: str) -> Iterator[tuple[Page, list[str]]]:
    """One tab for a whole test module, as starting Python takes seconds, and the faults seen in it."""
    faults: list[str] = []
    origin = site_url.split("/", 3)[2]
    context = browser.new_context(service_workers="block", viewport=WINDOW)
    context.set_default_timeout(60_000)
    context.on("weberror", lambda error: faults.append(error.error.stack or error.error.message))
    context.on("request", lambda request: f"//{origin}/" in request.url or faults.append(request.url))
    page = context.new_page()
    Form(page).visit(site_url)
    yield page, faults
    context.close()


@pytest.fixture(name="form")
def form_fixture(started_tab: tuple[Page, list[str]]) -> Iterator[Form]:
    """That tab with an empty device. A test module imports both fixtures."""
    page, faults = started_tab
    form = Form(page)
    page.evaluate("() => document.querySelectorAll('dialog').forEach((dialog) => dialog.close())")
    form.discard_documents()
    page.set_viewport_size(WINDOW)
    page.emulate_media(color_scheme="light")
    form.button("New").click()
    form.notices.locator(".close").evaluate_all("all => all.forEach((dismiss) => dismiss.click())")
    form.wait_for_answer()
    faults.clear()
    yield form
    assert faults == [], "uncaught errors, or requests to another origin"
