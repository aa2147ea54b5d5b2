"""What one visit leaves for the next: the last answer, and a snapshot of Python's memory."""

from collections.abc import Iterator

import pytest
from playwright.sync_api import Page, expect

from support.page import Form, device, source
from support.runtime import watch_kept

NAME = "Unannounced radio"
HOLD_PYTHON = "window.beforeStep = () => new Promise(() => {});"


@pytest.fixture(scope="module")
def first_tab(browser, site_url) -> Iterator[Page]:
    """It has assessed a device and made the snapshot. That takes seconds, so the tests share its profile."""
    errors = []
    with browser.new_context() as context:
        context.set_default_timeout(60_000)
        context.on("weberror", lambda error: errors.append(error.error.message))
        watch_kept(context)
        form = Form(context.new_page()).visit(site_url)
        form.open_device(device(source(NAME, "10 W")))
        form.page.evaluate("name => Promise.all([kept.size('snapshot'), kept.size('answer', name)])", NAME)
        # Off the app, so that it does not answer the changes that the tests make to the storage.
        form.page.goto(f"{site_url}NOTICES.txt")
        yield form.page
    assert errors == []


@pytest.fixture
def form(first_tab) -> Iterator[Form]:
    """A blank tab of that profile."""
    put_back = first_tab.evaluate_handle("kept.copy()")
    with first_tab.context.new_page() as page:
        yield Form(page)
    put_back.evaluate("putBack => putBack()")


def edit_and_get_the_start(form: Form) -> list[str]:
    """The steps by which Python came to answer a new edit."""
    form.cell(0, "power").fill("1 mW")
    form.expect_verdict("exempt")
    return [step for step in form.page.evaluate("steps") if step in {"restore", "boot"}]


def test_the_saved_verdict_shows_without_python_until_an_edit(form, site_url):
    form.page.add_init_script(HOLD_PYTHON)

    form.visit(site_url).expect_verdict("exceeds")
    form.cell(0, "power").fill("1 mW")

    assert form.verdict.get_attribute("data-verdict") is None
    expect(form.verdict.get_by_role("progressbar")).to_be_visible()


STALE = {
    "other inputs": """() => {
      const key = Object.keys(localStorage).find((one) => one.startsWith("rfexposure.device."));
      localStorage[key] = localStorage[key].replace("10 W", "1 mW");
    }""",
    "another build": """() => kept.alter("answer", ({ headers }) => {
      headers.set("Kept-For", headers.get("Kept-For").replace(/^\\w+/, "0123456789ab"));
    })""",
    "damage": "() => kept.alter('answer', ({ bytes }) => bytes.fill(0, 100))",
}


@pytest.mark.parametrize("spoil", STALE.values(), ids=STALE)
def test_an_answer_that_may_not_fit_is_not_shown(form, first_tab, site_url, spoil):
    first_tab.evaluate(spoil)
    form.page.add_init_script(HOLD_PYTHON)

    form.visit(site_url)
    # Asked after the page's own look, and slower.
    form.page.evaluate("async () => void (await kept.text('snapshot'))")

    expect(form.cell(0, "name")).to_have_value(NAME)
    assert form.verdict.get_attribute("data-verdict") is None


def test_the_snapshot_holds_the_package_and_nothing_of_the_user(first_tab):
    holds = "async words => (await kept.text('snapshot')).includes(words)"

    assert first_tab.evaluate(holds, "rfexposure.assessment")
    assert not first_tab.evaluate(holds, NAME)


def test_python_starts_from_the_snapshot_and_after_a_crash_without_it(form, site_url):
    form.visit(site_url)
    assert edit_and_get_the_start(form) == ["restore"]

    with form.page.expect_worker():
        form.page.workers[0].evaluate("() => void setTimeout(() => { throw new Error('Crashed'); })")

    form.page.wait_for_function("() => steps.includes('boot')")
    assert form.page.evaluate("kept.size('snapshot')") == 0


def test_a_snapshot_that_answers_wrongly_is_given_up(form, first_tab, site_url):
    first_tab.evaluate("""async () => {
      const replies = (await kept.text("snapshot")).matchAll(/"ok":true,"value":/g);
      await kept.alter("snapshot", ({ bytes }) => {
        for (const { index } of replies) bytes[index + 1] = "O".charCodeAt(0);
      });
    }""")

    form.visit(site_url)

    assert edit_and_get_the_start(form) == ["restore", "boot"]
    assert form.page.evaluate("kept.size('snapshot')") == 0


def test_a_snapshot_that_cannot_be_made_is_given_up(form, first_tab, site_url):
    first_tab.evaluate("kept.remove('snapshot')")
    form.page.add_init_script("""window.beforeStep = ({ step, argument }) => {
      if (step === "makeSnapshot") argument.wasm = new Uint8Array(8);
    };""")

    form.visit(site_url)

    assert form.page.evaluate("kept.size('snapshot')") == 0
    assert edit_and_get_the_start(form) == ["boot"]
