"""The browser itself keeps the page and its worker from sending anything to another origin."""

from collections.abc import Iterator

import pytest
from playwright.sync_api import expect

from tools import server, site

# Each way out settles, sent or refused, before the script returns.
FROM_PAGE = """async (url) => {
  const load = (tag, attributes) => new Promise((settle) => {
    const element = Object.assign(document.createElement(tag), attributes);
    element.onload = element.onerror = settle;
    document.body.append(element);
  });
  await Promise.allSettled([
    fetch(url + "fetch", { mode: "no-cors" }),
    import(url + "import"),
    load("img", { src: url + "image" }),
    load("link", { rel: "stylesheet", href: url + "style" }),
    load("iframe", { src: url + "frame" }),
  ]);
}"""
FROM_WORKER = """(url) => Promise.allSettled([
  import(url + "worker-import"),
  new Promise((onloadend) => {
    const request = Object.assign(new XMLHttpRequest(), { onloadend });
    request.open("GET", url + "worker-request");
    request.send();
  }),
]).then(() => null)"""


@pytest.fixture
def listener(tmp_path, allowed_urls) -> Iterator[tuple[str, list[str]]]:
    """A second origin on loopback, and the paths that it has been asked for."""
    asked = []

    class Handler(server.SiteHandler):
        def send_head(self):
            asked.append(self.path)
            return super().send_head()

    with server.serving(tmp_path, handler=Handler) as url:
        allowed_urls.append(url)
        yield url, asked


def test_without_a_policy_each_of_these_ways_out_works(page, listener):
    url, asked = listener
    page.goto(url)
    page.evaluate(FROM_PAGE, url)
    with page.expect_worker() as started:
        page.evaluate('void (window.kept = new Worker(URL.createObjectURL(new Blob([""]))))')
    started.value.evaluate(FROM_WORKER, url)

    ways = {"/fetch", "/import", "/image", "/style", "/frame", "/worker-import", "/worker-request"}
    assert ways <= set(asked)


@pytest.mark.parametrize("form", ["site", "one file"])
def test_the_policy_closes_them_all(page, site_url, site_dir, listener, device_file, form):
    url, asked = listener
    page.goto(site_url if form == "site" else (site_dir / site.ONE_FILE_PATH).as_uri())
    page.set_input_files("#open", device_file)
    expect(page.locator("#verdict")).to_have_attribute("data-verdict", "exempt")

    page.evaluate(FROM_PAGE, url)
    (worker,) = page.workers
    worker.evaluate(FROM_WORKER, url)

    assert asked == []
    policy = page.get_attribute('meta[http-equiv="Content-Security-Policy"]', "content")
    assert "'unsafe-eval'" not in policy
