"""The service worker keeps one whole release, and only its own. The page here is a bare one."""

from collections.abc import Iterator

import pytest
from playwright.sync_api import Page

import rfexposure
from support.releases import NEXT_VERSION, next_release, publish
from tools import node, server, site

BARE_PAGE = {
    "index.html": b'<!doctype html><meta charset="utf-8"><script type="module" src="app/main.js"></script>',
    "app/main.js": b"""
import { keepOffline, version } from "../runtime/offline.js";
import { Python } from "../runtime/python.js";
const python = new Python();
python.start();
window.kept = keepOffline((apply) => { window.applyUpdate = apply; });
window.versions = async () => [version, (await python.call("describe")).version];
""",
}
LOOK_FOR_UPDATE = """async () => {
  const registration = await navigator.serviceWorker.getRegistration();
  await registration.update();
  const worker = registration.installing ?? registration.waiting;
  while (worker.state === "installing") await new Promise((next) => { worker.onstatechange = next; });
  return worker.state;
}"""
# The snapshot's cache comes some time after the release's, and outlasts it.
CACHE_NAMES = "async () => (await caches.keys()).filter((name) => !name.startsWith('rfexposure-kept '))"
OLD = [rfexposure.__version__] * 2
NEW = [NEXT_VERSION] * 2


@pytest.fixture(scope="module")
def first():
    node.install_packages(dev=True)
    return site.assemble(site.read_web() | BARE_PAGE, with_one_file=False)


@pytest.fixture(scope="module")
def second(tmp_path_factory):
    return next_release(site.read_web() | BARE_PAGE, tmp_path_factory.mktemp("wheel"))


@pytest.fixture
def host_url(first, tmp_path, allowed_urls) -> Iterator[str]:
    publish(tmp_path / "rf", first)
    with server.serving(tmp_path) as url:
        allowed_urls.append(url)
        yield url


@pytest.fixture
def installed(new_context, host_url) -> Page:
    page = new_context(service_workers="allow").new_page()
    page.goto(f"{host_url}rf/")
    assert page.evaluate("kept") is True
    return page


def test_a_new_release_waits_for_the_user_then_replaces_page_and_python_together(installed, second, tmp_path):
    (old_cache,) = installed.evaluate(CACHE_NAMES)
    neighbours = ["another app", old_cache.replace("/rf/", "/rf/archive/")]
    installed.evaluate("names => Promise.all(names.map((name) => caches.open(name)))", neighbours)
    assert installed.evaluate("typeof applyUpdate") == "undefined"
    publish(tmp_path / "rf", second)

    installed.reload()
    installed.wait_for_function("() => 'applyUpdate' in window")
    assert installed.evaluate("versions()") == OLD
    with installed.expect_event("load"):
        installed.evaluate("applyUpdate()")

    assert installed.evaluate("versions()") == NEW
    (new_cache,) = set(installed.evaluate(CACHE_NAMES)) - set(neighbours)
    assert new_cache != old_cache
    assert set(neighbours) < set(installed.evaluate(CACHE_NAMES))


def test_a_half_uploaded_release_is_not_taken(installed, first, second, tmp_path):
    publish(tmp_path / "rf", second | {site.RELEASE_PATH: first[site.RELEASE_PATH]})

    assert installed.evaluate(LOOK_FOR_UPDATE) == "redundant"
    assert installed.evaluate("typeof applyUpdate") == "undefined"
    installed.reload()
    assert installed.evaluate("versions()") == OLD

    publish(tmp_path / "rf", second)
    installed.reload()
    installed.wait_for_function("() => 'applyUpdate' in window")


def test_a_framed_page_installs_nothing(new_context, host_url, tmp_path):
    (tmp_path / "index.html").write_text('<iframe name="checker" src="rf/"></iframe>')
    page = new_context(service_workers="allow").new_page()
    page.goto(host_url)
    frame = page.frame("checker")

    assert frame.evaluate("versions()") == OLD
    assert frame.evaluate("kept") is False
    assert page.evaluate("navigator.serviceWorker.getRegistrations()") == []
