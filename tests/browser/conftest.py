"""The built site, and pages that may neither throw nor talk to another origin."""

import json
import os
from collections.abc import Callable, Iterator
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import Browser, BrowserContext, Page, expect

from support.runtime import DEVICE, make_harness
from tools import node, server, site
from tools.paths import NODE_MODULES

# Long enough for Python to start on a busy machine; a test that passes never waits this long.
TIMEOUT_MS = 60_000
SUB_PATH = "/tools/rf/"

expect.set_options(timeout=TIMEOUT_MS)


@pytest.fixture(scope="session")
def site_dir(tmp_path_factory: pytest.TempPathFactory) -> Path:
    """The site that RFEXPOSURE_SITE names, or else a new build."""
    if prebuilt := os.environ.get("RFEXPOSURE_SITE"):
        return Path(prebuilt).resolve()
    folder = tmp_path_factory.mktemp("site")
    node.install_packages(dev=True)
    site.build(folder)
    return folder


@pytest.fixture(scope="session")
def site_url(site_dir: Path) -> Iterator[str]:
    """The site's address on loopback, under a sub-path, ending in a slash."""
    with server.serving(site_dir, prefix=SUB_PATH) as url:
        yield url


@pytest.fixture(scope="session")
def harness_url(site_dir: Path, tmp_path_factory: pytest.TempPathFactory) -> Iterator[str]:
    """A copy of the site whose page holds only an unstarted `python` and its `statuses`."""
    folder = tmp_path_factory.mktemp("harness")
    make_harness(site_dir, folder)
    with server.serving(folder, prefix=SUB_PATH) as url:
        yield url


@pytest.fixture(scope="session")
def axe_path() -> Path:
    """The axe-core script. Run it with `page.evaluate(text)`: the page's policy refuses a script tag."""
    return NODE_MODULES / "axe-core" / "axe.min.js"


@pytest.fixture
def allowed_urls(site_url: str) -> list[str]:
    """Addresses whose origins pages may talk to. A test with a server of its own appends to it."""
    return [site_url]


@pytest.fixture
def new_context(browser: Browser, allowed_urls: list[str]) -> Iterator[Callable[..., BrowserContext]]:
    """Makes watched browser profiles; takes the options of `Browser.new_context`."""
    contexts: list[BrowserContext] = []
    requested: list[str] = []
    errors: list[str] = []

    def make(**options) -> BrowserContext:
        # Copying the whole site into a cache would only slow the tests that are not about it.
        context = browser.new_context(**{"service_workers": "block", **options})
        context.set_default_timeout(TIMEOUT_MS)
        context.on("request", lambda request: requested.append(request.url))
        context.on("weberror", lambda error: errors.append(error.error.stack or error.error.message))
        contexts.append(context)
        return context

    yield make
    for context in contexts:
        context.close()
    allowed = {urlsplit(url).netloc for url in allowed_urls}
    network = [url for url in requested if urlsplit(url).scheme not in {"blob", "data", "file", "about"}]
    assert [url for url in network if urlsplit(url).netloc not in allowed] == [], "requests to another origin"
    assert errors == [], "uncaught errors in the page"


@pytest.fixture
def context(new_context: Callable[..., BrowserContext]) -> BrowserContext:
    """A fresh browser profile."""
    return new_context()


@pytest.fixture
def page(context: BrowserContext) -> Page:
    """A blank page; go to `site_url`."""
    return context.new_page()


@pytest.fixture
def harness(page: Page, harness_url: str, allowed_urls: list[str]) -> Page:
    """A page at `harness_url`."""
    allowed_urls.append(harness_url)
    page.goto(harness_url)
    return page


@pytest.fixture
def device_file(tmp_path: Path) -> Path:
    """A small device that is exempt."""
    path = tmp_path / "beacon.json"
    path.write_text(json.dumps(DEVICE), encoding="utf-8")
    return path
