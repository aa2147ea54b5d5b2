"""The real page with no network: from the one file, from the installed site, and across an upgrade."""

import io
from pathlib import Path

import openpyxl
import pytest
from playwright.sync_api import expect

import rfexposure
from support.exhibit_files import read
from support.page import Form
from support.releases import NEXT_VERSION, next_release, publish
from support.runtime import watch_kept
from tools import archives, server, site
from tools.bench.documents import report_pdf

TABLE = [
    ["Mode", "Frequency (MHz)", "Power (dBm)", "Gain (dBi)", "Distance (cm)"],
    ["Telemetry", "902-928", 20, 2, 20],
    ["Beacon", "2402-2480", 10, 1, 20],
]


def import_and_export_each_form(form: Form) -> None:
    form.open_file(report_pdf(1), "report.pdf")
    expect(form.page.locator("#import-accept")).to_have_text("Import 12 sources")
    form.button("Discard").click()

    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in TABLE:
        book.active.append(row)
    book.save(file)
    form.open_file(file.getvalue(), "radios.xlsx")
    form.page.locator("#import-accept").click()
    form.expect_verdict("exempt")
    assert form.column("name") == ["Telemetry", "Beacon"]

    for kind in ("html", "docx", "xlsx", "md"):
        with form.page.expect_download() as download:
            form.page.locator(f'[data-export="{kind}"]').click()
        exhibit = read(Path(download.value.path()).read_bytes(), kind)
        assert {"Telemetry", "Beacon"} <= {cell for table in exhibit.tables for row in table for cell in row}


def test_the_one_file_that_the_site_offers_imports_and_exports_alone(page, site_url, new_context, tmp_path):
    Form(page).visit(site_url)
    with page.expect_download() as download:
        page.get_by_role("link", name="Download as one file").click()
    file = tmp_path / "USB stick é" / download.value.suggested_filename
    download.value.save_as(file)
    page.close()
    assert file.stat().st_size <= 20_000_000

    context = new_context(offline=True)
    requested = []
    context.on("request", lambda request: requested.append(request.url))
    form = Form(context.new_page()).visit(file.as_uri())
    import_and_export_each_form(form)

    form.page.locator('[data-exhibit="preview"]').click()
    expect(form.page.frame_locator(".exhibit-preview iframe").locator("body")).to_contain_text("Telemetry")
    expect(form.page.get_by_role("link", name="Download as one file")).to_have_count(0)
    with context.expect_page() as manual:
        form.page.get_by_role("link", name="Manual").click()
    manual.value.get_by_role("navigation").get_by_role("link", name="The exhibit").click()
    expect(manual.value.get_by_role("heading", name="The exhibit", exact=True)).to_be_in_viewport()
    with context.expect_page() as notices:
        form.page.get_by_role("link", name="Licences and notices").click()
    expect(notices.value.locator("body")).to_contain_text("Mozilla Public License")
    expect(notices.value.locator("body")).to_contain_text("The PDFium Authors")
    assert [url for url in requested if not url.startswith(("data:", "blob:"))] == [file.as_uri()]


def test_after_one_visit_the_site_imports_and_exports_with_its_host_gone(site_dir, new_context, allowed_urls):
    context = new_context(service_workers="allow")
    watch_kept(context)
    with server.serving(site_dir, prefix="/rf/") as url:
        allowed_urls.append(url)
        first_visit = Form(context.new_page()).visit(url)
        expect(first_visit.page.locator("#offline")).to_have_text("Works offline.")
        first_visit.page.evaluate("kept.size('snapshot')")
        first_visit.page.close()
    context.set_offline(True)

    form = Form(context.new_page()).visit(f"{url}?from=bookmark")
    import_and_export_each_form(form)

    # All of it in a Python from the snapshot, which must still be able to load compiled extensions.
    assert {"restore", "boot"} & set(form.page.evaluate("steps")) == {"restore"}


def test_an_upgrade_is_offered_and_keeps_the_users_work(site_dir, new_context, allowed_urls, tmp_path):
    host = tmp_path / "host"
    publish(host, archives.read_folder(site_dir))
    upgrade = next_release(site.read_web(), tmp_path)
    with server.serving(host, prefix="/rf/") as url:
        allowed_urls.append(url)
        form = Form(new_context(service_workers="allow").new_page()).visit(url)
        version = form.page.locator("#version")
        expect(form.page.locator("#offline")).to_have_text("Works offline.")
        form.example("tracker")
        form.wait_for_answer()
        publish(host, upgrade)

        form.page.reload()
        expect(form.notices).to_contain_text("A new version is ready.")
        expect(version).to_have_text(f"rfexposure {rfexposure.__version__}")
        form.cell(0, "name").fill("Typed just before the upgrade")
        work = form.column("name")
        form.button("Update now").click()

        expect(version).to_have_text(f"rfexposure {NEXT_VERSION}")
        form.expect_verdict("compliant")
        assert len(work) > 1
        assert form.column("name") == work


def test_chromium_as_users_have_it_imports_and_exports(whole_browser, site_url):
    page = whole_browser.new_page(service_workers="block")
    page.set_default_timeout(60_000)
    import_and_export_each_form(Form(page).visit(site_url))


def test_chromium_finds_the_site_installable(whole_browser, site_url):
    # The headless shell finds no fault with any page.
    page = whole_browser.new_page(service_workers="block")
    page.goto(site_url)

    problems = page.context.new_cdp_session(page).send("Page.getInstallabilityErrors")["installabilityErrors"]

    # Playwright's profiles are private windows, in which nothing can be installed.
    assert {problem["errorId"] for problem in problems} <= {"in-incognito"}


@pytest.mark.parametrize(
    ("answer", "cause"),
    [
        ({"status": 404}, "did not send pyodide.asm.wasm (HTTP 404)"),
        ({"content_type": "text/html", "body": "Blocked"}, "arrived with the wrong size"),
    ],
    ids=["missing", "replaced by a proxy"],
)
def test_the_page_shows_what_is_wrong_with_the_wasm_file(page, site_url, answer, cause):
    page.route("**/pyodide.asm.wasm", lambda route: route.fulfill(**answer))

    form = Form(page).visit(site_url)

    expect(form.verdict.get_by_role("alert")).to_contain_text(cause)
    expect(form.button("Try again")).to_be_visible()
