"""The measurements, each made in a newly started browser."""

import base64
import contextlib
import json
import tempfile
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from playwright.sync_api import Page, Playwright, ViewportSize

from tools import programs
from tools.bench.sites import Host

BANDS_MHZ = [
    "699-716", "777-787", "824-849", "880-915", "1710-1780", "1850-1910", "1920-1980", "2402-2480",
    "2500-2570", "5180-5240", "5745-5825",
]  # fmt: skip
SOURCES_PER_RADIO = 6
EDITED_POWER = "10.125 dBm"
BROWSER_SETTLE_S = 2.0
PAGE_SETTLE_MS = 2000
LONGEST_PAUSE_MS = 1200
KEY_INTERVAL_MS = 120
LONGEST_READING_MS = 120_000
SCROLL_STEP_PX = 100
WINDOW: ViewportSize = {"width": 1440, "height": 900}

_PROBES = Path(__file__).with_name("probes.js")
_MEMORY_PROBE = """() => {
  const pyodide = self.currentPyodide();
  const objects = pyodide.runPython("import gc; gc.collect(); len(gc.get_objects())");
  return [pyodide._module.HEAP8.length, objects];
}"""


@dataclass(frozen=True)
class Visit:
    """A first visit, up to the painted verdict."""

    time_ms: float
    sent_bytes: int


@dataclass(frozen=True)
class Return:
    """A second visit: the times from navigation to two painted verdicts."""

    saved_ms: float
    edited_ms: float


@dataclass(frozen=True)
class Memory:
    """The worker's memory."""

    heap_bytes: int
    python_objects: int


def device(source_count: int) -> str:
    """A device file under three rule sets, no two of whose sources are alike."""
    sources = [
        {
            "name": f"Source {index + 1}",
            "radio": f"Radio {index // SOURCES_PER_RADIO + 1}",
            "frequency": f"{BANDS_MHZ[index % len(BANDS_MHZ)]} MHz",
            "power": f"{5 + index / 50:.2f} dBm" if index else EDITED_POWER,
            "gain": "2 dBi",
        }
        for index in range(source_count)
    ]
    return json.dumps(
        {"format": 1, "rules": ["fcc", "ised-6", "eu"], "distance": "20 cm", "sources": sources}
    )


def browser_version(playwright: Playwright) -> str:
    """That of the Chromium which is measured."""
    with contextlib.closing(playwright.chromium.launch(executable_path=programs.chromium_path())) as browser:
        return browser.version


@contextlib.contextmanager
def visiting(playwright: Playwright, host: Host, source_count: int) -> Iterator[tuple[Page, Visit]]:
    """Visit with an empty profile, open a device at once, and wait for its verdict."""
    with contextlib.closing(playwright.chromium.launch(executable_path=programs.chromium_path())) as browser:
        page = browser.new_page(viewport=WINDOW)
        page.add_init_script(path=_PROBES)
        time.sleep(BROWSER_SETTLE_S)
        host.sent_bytes.clear()
        page.goto(host.url)
        time_ms = page.evaluate("text => probes.openDevice(text)", device(source_count))
        yield page, Visit(time_ms, sum(host.sent_bytes))


def settle(page: Page) -> None:
    """Wait out the work that follows a first verdict: the offline copy, then the snapshot."""
    page.evaluate("() => probes.snapshotKept()")
    page.wait_for_timeout(PAGE_SETTLE_MS)


def return_visit(playwright: Playwright, host: Host, source_count: int) -> Return:
    """Open a device and stay a while. Then start the browser again, come back, and edit at once."""

    @contextlib.contextmanager
    def visit(profile: str, first_script: str = "") -> Iterator[Page]:
        with playwright.chromium.launch_persistent_context(
            profile, executable_path=programs.chromium_path(), viewport=WINDOW
        ) as context:
            page = context.pages[0]
            page.add_init_script(_PROBES.read_text(encoding="utf-8") + first_script)
            time.sleep(BROWSER_SETTLE_S)
            page.goto(host.url)
            yield page

    change = json.dumps({"from": EDITED_POWER, "value": "9 dBm"})
    with tempfile.TemporaryDirectory() as profile:
        with visit(profile) as page:
            page.evaluate("text => probes.openDevice(text)", device(source_count))
            settle(page)
        with visit(profile, f"window.timesMs = probes.comeBack({change});") as page:
            return Return(*page.evaluate("() => timesMs"))


def report_time_ms(page: Page, pdf: bytes) -> float:
    """Open a PDF on a page that is at rest, and close its review again."""
    settle(page)
    time_ms: float = page.evaluate("data => probes.openReport(data)", base64.b64encode(pdf).decode())
    page.keyboard.press("Escape")
    return time_ms


def scroll_gaps_ms(page: Page, pdf: bytes) -> list[float]:
    """Audit a PDF, and scroll through all its pages."""
    page.locator("#audit").click()
    page.set_input_files("#audit-text-file", {"name": "report.pdf", "mimeType": "", "buffer": pdf})
    page.locator(".desk-page img").first.wait_for(timeout=LONGEST_READING_MS)
    gaps_ms: list[float] = page.evaluate(
        "step => probes.scrollThrough('.desk-scroller', step)", SCROLL_STEP_PX
    )
    return gaps_ms


def edit_times_ms(page: Page, count: int, *, longest_pause_ms: int = LONGEST_PAUSE_MS) -> list[float]:
    """Give one source `count` new powers, ending with the one it had."""
    # The clock makes every value new, so that no cache of results can flatter the figure.
    offset_db = time.time() % 1
    values = [f"{8 + offset_db + index / count:.6f} dBm" for index in range(count - 1)] + [EDITED_POWER]
    # Pauses of every length, so that some edits arrive while Python is busy with the charts.
    edits = [
        {"value": value, "pauseMs": longest_pause_ms * index / count} for index, value in enumerate(values)
    ]
    script = {"from": EDITED_POWER, "edits": edits}
    times_ms: list[float] = page.evaluate("script => probes.edit(script)", script)
    return times_ms


def key_delays_ms(page: Page) -> list[float]:
    """Type digits into a power without waiting for results; the time from each key to its paint."""
    page.evaluate(
        """power => {
          const input = probes.inputHolding(power);
          input.focus();
          input.setSelectionRange(power.indexOf(" "), power.indexOf(" "));
          window.keyDelaysMs = probes.watchKeys();
        }""",
        EDITED_POWER,
    )
    for key in [*"1234567890", *["Backspace"] * 10] * 2:
        page.keyboard.press(key)
        page.wait_for_timeout(KEY_INTERVAL_MS)
    delays_ms: list[float] = page.evaluate("() => keyDelaysMs")
    return delays_ms


def memory(page: Page) -> Memory:
    """The WebAssembly heap, which never shrinks, and the live objects made since the start."""
    (worker,) = page.workers
    return Memory(*worker.evaluate(_MEMORY_PROBE))
