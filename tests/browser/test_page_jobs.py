"""The list of jobs, its backup, and a logo that is stored once."""

import json

from playwright.sync_api import expect

from support.exhibit_devices import LAB_KEYS, data_address, picture
from support.page import device, source, without_python

LOGO = data_address(picture(side_px=405))


def job(number, **more):
    made = device(source("BLE"), name=f"Product {number}", identification={"report_number": f"R-{number}"})
    return {"version": 2, "saved": f"2026-01-01T00:00:00.{number:03}Z", "device": made | more}


def backup(*jobs, **more):
    return {"format": "rfexposure-backup", "version": 1, "jobs": list(jobs), **more}


def stored(form):
    return form.page.evaluate("() => Object.entries(localStorage).map(([key, text]) => [key, text.length])")


def with_jobs(context, site_url, *jobs, **more):
    form = without_python(context, site_url)
    form.open_file(backup(*jobs, **more))
    expect(form.notices).to_contain_text(f"Restored {len(jobs)} job")
    return form


def test_jobs_are_searched_duplicated_renamed_and_deleted_with_undo(context, site_url):
    form = with_jobs(context, site_url, job(1), job(2), job(12))
    shown = form.page.locator(".recent .link:visible")
    assert form.recent() == ["Product 12", "Product 2", "Product 1"]

    form.page.get_by_label("Search the jobs").fill("ble r-1")
    expect(shown).to_have_text(["Product 12", "Product 1"])
    form.button("Duplicate Product 1").click()
    form.button("Rename Product 1 (copy)").click()
    form.page.keyboard.type("<b>Trial\n")
    form.button("Delete Product 12").click()
    expect(shown).to_have_text(["<b>Trial", "Product 1"])
    form.page.locator("#jobs").get_by_role("button", name="Undo").click()

    form.page.reload()
    assert form.recent() == ["<b>Trial", "Product 12", "Product 2", "Product 1"]
    form.button("<b>Trial").click()
    assert form.saved() == job(1)["device"]


def test_200_jobs_share_one_logo_and_move_to_another_browser(context, site_url):
    jobs = [job(number, lab={"logo": "the logo"}) for number in range(200)]
    form = with_jobs(
        context, site_url, *jobs, logos={"the logo": LOGO}, profile={"lab": {"logo": "the logo"}}
    )
    assert [size for key, size in stored(form) if "logo" in key] == [len(LOGO)]
    assert sum(size for _, size in stored(form)) < 1.2 * len(LOGO)
    names = form.recent()
    file = form.downloaded("Back up all").path().read_bytes()
    assert len(file) < 1.2 * len(LOGO)

    form.page.evaluate("() => localStorage.clear()")
    form.page.reload()
    form.recent()
    for said in ("Restored 200 jobs and the profile.", "Restored 0 jobs. Here already: 200 jobs."):
        form.page.get_by_label("Restore a backup").set_input_files(
            {"name": "jobs.json", "mimeType": "", "buffer": file}
        )
        expect(form.page.locator("#jobs [role=status]")).to_have_text(said)
    expect(form.page.locator(".recent .link")).to_have_text(names)
    form.button("Product 7").click()
    assert form.saved() == job(7, lab={"logo": LOGO})["device"]


def test_a_logo_goes_with_its_last_job_and_comes_back_with_undo(context, site_url):
    form = with_jobs(context, site_url, job(1, **LAB_KEYS), job(2, **LAB_KEYS))
    form.recent()
    for number, logos in ((1, 1), (2, 0)):
        form.button(f"Delete Product {number}, revision B").click()
        assert sum("logo" in key for key, _ in stored(form)) == logos

    form.page.locator("#jobs").get_by_role("button", name="Undo").first.click()
    form.button("Product 2, revision B").click()

    assert form.saved() == job(2, **LAB_KEYS)["device"]


def test_a_restore_counts_what_it_could_not_take(context, site_url):
    form = without_python(context, site_url)
    large = [
        job(number, lab={"logo": data_address(picture(side_px=405, seed=number))}) for number in range(7)
    ]
    form.page.evaluate("() => localStorage.setItem('filler', 'x'.repeat(3_000_000))")

    form.open_file(json.dumps(backup(*large, job(9) | {"version": 3})))

    expect(form.notices).to_contain_text("Restored 3 jobs. Not restored: 1 job, damaged or from a newer")
    expect(form.notices).to_contain_text("Not restored: 4 jobs, as the browser’s storage is full")


def test_editing_a_file_that_was_opened_again_leaves_the_first_job_as_it_is(context, site_url):
    form = with_jobs(context, site_url, job(1) | {"title": "Filed"})
    form.open_file(job(1)["device"])
    form.field("name").fill("Other")

    assert form.recent() == ["Other", "Filed"]
