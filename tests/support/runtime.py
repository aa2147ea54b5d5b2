"""Drives web/runtime/ without the app around it."""

import shutil
from pathlib import Path

from playwright.sync_api import BrowserContext, Page

from tools import page as page_tags
from tools import site

DEVICE = {
    "name": "Beacon",
    "distance": "20 cm",
    "sources": [{"name": "BLE", "frequency": "2402-2480 MHz", "power": "10 dBm", "gain": "2 dBi"}],
}

_HARNESS_SCRIPT = """
import { Python } from "./runtime/python.js";
window.statuses = [];
window.python = new Python((status) => statuses.push(status));
"""


def make_harness(site_dir: Path, folder: Path) -> None:
    """Copy the site, with a bare page under the same policy, and a worker that shows its Pyodide."""
    shutil.copytree(site_dir, folder, dirs_exist_ok=True, ignore=shutil.ignore_patterns(site.ONE_FILE_PATH))
    tags = ['<link rel="icon" href="data:,">', '<script type="module" src="harness.js"></script>']
    html = page_tags.add_to_head('<!doctype html><meta charset="utf-8">', page_tags.SITE_POLICY, tags)
    (folder / "index.html").write_text(html, encoding="utf-8")
    (folder / "harness.js").write_text(_HARNESS_SCRIPT, encoding="utf-8")
    with (folder / site.WORKER_PATH).open("a", encoding="utf-8") as worker:
        worker.write("self.currentPyodide = () => pyodide;\n")


def start(page: Page) -> dict:
    """Start Python, and return the status that the start ends in."""
    return page.evaluate("() => python.start().then(() => statuses.at(-1))")


def call(page: Page, op: str, **params):
    return page.evaluate("([op, params]) => python.call(op, params)", [op, params])


def call_error(page: Page, op: str, **params) -> str | None:
    """The message of the Error that the call rejects with."""
    script = "([op, params]) => python.call(op, params).then(() => null, (error) => error.message)"
    return page.evaluate(script, [op, params])


def allow_code(page: Page) -> None:
    """Give the bridge an operation `run`, whose `code` sets `value`. It loads modules as any other does."""
    program = """
import json
from rfexposure import bridge

def handle(request, attachment, original=bridge.handle):
    parameters = json.loads(request)
    if parameters["op"] != "run":
        return original(request, attachment)
    names = {}
    exec(parameters["code"], names)
    return json.dumps({"ok": True, "value": names.get("value")})

bridge.handle = handle
"""
    page.workers[-1].evaluate("program => void self.currentPyodide().runPython(program)", program)


def watch_kept(context: BrowserContext) -> None:
    """Give each page the `steps`, `beforeStep` and `kept` of kept.js."""
    context.add_init_script(path=Path(__file__).with_name("kept.js"))
