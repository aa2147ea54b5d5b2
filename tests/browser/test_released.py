"""The links and the stored work of released versions still open whole on the page."""

import json

import pytest
from playwright.sync_api import expect

from support.page import Form
from support.samples import RELEASES, device_of

pytestmark = pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)


def test_a_link_opens(release, page, site_url):
    form = Form(page).visit(site_url + (release / "link.txt").read_text(encoding="utf-8").strip())
    form.expect_verdict("compliant")
    assert form.saved() == device_of(release)


def test_stored_work_opens(release, page, site_url):
    stored = json.loads((release / "storage.json").read_text(encoding="utf-8"))
    page.add_init_script(f"""
      const stored = {json.dumps(stored)};
      Object.assign(localStorage, stored.local);
      Object.assign(sessionStorage, stored.session);""")
    form, raw = Form(page).visit(site_url), device_of(release)

    # The tab was left on a source that has a kind of power, but no power yet.
    expect(form.cell(0, "name")).to_have_value("Half typed")
    expect(form.cell(0, "frequency")).to_have_value("2402-")
    expect(form.cell(0, "kind")).to_have_value("eirp")

    form.button("Recent").click()
    form.button(raw["name"]).click()
    form.expect_verdict("compliant")
    assert form.saved() == raw
