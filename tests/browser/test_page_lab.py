"""A lab's profile, its revisions, and what it checks before an export."""

import json
import re

import pytest
from playwright.sync_api import expect

from support.exhibit_devices import LAB_KEYS, data_address, picture
from support.exhibit_files import read
from support.page import device, form_fixture, source, started_tab_fixture  # noqa: F401

PROFILE = {key: LAB_KEYS[key] for key in ("lab", "signatories")} | {"sections": {"working": False}}


def unfold(form, name):
    form.page.locator(f"#{name}").evaluate("details => { details.open = true; }")


def at(form, path):
    return form.page.locator(f'[data-path="{path}"]')


def choose(form, label, content, name="logo.png"):
    form.page.get_by_label(label).set_input_files({"name": name, "mimeType": "", "buffer": content})


def test_a_profile_is_entered_once_starts_new_jobs_and_moves_as_a_file(form):
    unfold(form, "lab")
    unfold(form, "sections")
    for key in ("name", "address", "accreditation"):
        at(form, f"lab.{key}").fill(PROFILE["lab"][key])
    choose(form, "Choose a logo", picture())
    expect(form.page.get_by_alt_text("The logo")).to_be_visible()
    for index, signatory in enumerate(PROFILE["signatories"]):
        form.button("Add a signatory").click()
        for key, text in signatory.items():
            at(form, f"signatories.{index}.{key}").fill(text)
    form.page.get_by_label("Worked examples").uncheck()
    form.button("Save as my profile").click()

    assert "Unnamed device" not in form.recent()
    form.page.keyboard.press("Escape")

    form.button("New").click()
    assert form.saved().items() >= PROFILE.items()
    form.open_device(device(source("Theirs")))
    assert "lab" not in form.saved()
    form.paste("Band\tFrequency (MHz)\tPower (dBm)\tGain (dBi)\tDistance (cm)\nBLE\t2450\t4\t1\t20\n")
    form.page.locator("#import-accept").click()
    assert form.saved().items() >= PROFILE.items()

    file = form.downloaded("Export the profile").path().read_bytes()
    form.button("Forget it").click()
    form.button("New").click()
    assert "lab" not in form.saved()
    choose(form, "Import a profile", json.dumps(json.loads(file) | {"sections": {"cover": 1}}).encode())
    expect(form.notices).to_contain_text("Could not import")
    form.open_file(file)
    expect(at(form, "lab.name")).to_have_value(PROFILE["lab"]["name"])
    form.button("New").click()
    assert form.saved().items() >= PROFILE.items()
    form.button("Forget it").click()


@pytest.mark.parametrize(
    ("content", "reason"),
    [(picture("GIF"), "not a PNG or a JPEG"), (picture()[:-30], "damaged"), (picture(side_px=420), "500 kB")],
    ids=["gif", "cut", "large"],
)
def test_a_logo_that_will_not_do_is_refused_and_the_last_one_stays(form, content, reason):
    form.open_device(device(source("BLE"), **LAB_KEYS))
    unfold(form, "lab")
    choose(form, "Choose a logo", content)
    expect(form.page.locator("#logo .error")).to_contain_text(reason)
    assert form.saved()["lab"] == LAB_KEYS["lab"]


@pytest.mark.parametrize("side_px", [40, 200])
def test_a_link_holds_every_key_but_a_logo_that_is_too_long_and_says_so(form, side_px):
    plain = {key: text for key, text in LAB_KEYS["lab"].items() if key != "logo"}
    given = device(source("BLE", rules=["fcc"]), **LAB_KEYS, sections={"cover": False}, confirmed=["au-sum"])
    given["lab"] = plain | {"logo": data_address(picture(side_px=side_px))}
    form.open_device(given)
    form.button("Share link").click()
    fits = side_px == 40
    expect(form.page.locator("#link")).to_be_visible()
    expect(form.page.get_by_text("the link goes without it")).to_have_count(0 if fits else 1)
    form.page.keyboard.press("Escape")
    link = form.link()
    form.button("New").click()
    form.page.goto(link)
    form.expect_verdict("exempt")
    assert form.saved() == (given if fits else given | {"lab": plain})


def test_a_problem_with_one_of_these_keys_leads_to_its_field_or_can_be_removed(form):
    form.open_device(device(source("BLE"), signatories=[{"name": 5}], lab={"nmae": "X"}))
    form.button("Name of signatory 1").click()
    expect(at(form, "signatories.0.name")).to_be_focused()
    form.page.keyboard.type("Someone")
    form.wait_for_answer()
    form.button("Remove it").click()
    form.expect_verdict("exempt")


def test_downloads_are_named_by_model_report_and_revision(form):
    form.open_device(device(source("BLE"), name="Wi-Fi logger", rules=["fcc", "eu"]))
    assert form.downloaded("Markdown").suggested_filename == "wi-fi-logger-rf-exposure.md"
    identification = {"model": "ST 9/x", "report_number": "R:0042.1"}
    form.open_device(
        device(source("A"), rules=["fcc", "eu"], **LAB_KEYS | {"identification": identification})
    )
    assert form.downloaded("Save file").suggested_filename == "ST-9-x_R-0042.1_rev-B.json"
    form.page.get_by_label("Part", exact=True).select_option("eu")
    assert form.downloaded("Markdown").suggested_filename == "ST-9-x_R-0042.1_rev-B_eu.md"


def test_an_unconfirmed_figure_is_listed_with_its_clause_until_it_is_ticked(form):
    form.open_device(device(source("BLE", "5 mW"), distance="5 mm", body_part="extremity"))
    assert "to be verified" in read(form.downloaded("Markdown").path().read_bytes(), "md").text.lower()

    form.page.locator("#to-confirm").get_by_label("KDB 447498 D04").check()

    form.wait_for_answer()
    assert form.saved()["confirmed"] == ["fcc-extremity"]
    assert "to be verified" not in read(form.downloaded("Markdown").path().read_bytes(), "md").text.lower()


@pytest.mark.parametrize("edit_first", [False, True])
def test_a_new_revision_keeps_the_earlier_one_and_shows_what_changed(form, edit_first):
    first = device(source("Link"), name=f"Revised {edit_first}")
    form.open_device(first)
    form.downloaded("Markdown")
    if edit_first:
        form.type_source(0, gain="20 dBi")
    form.button("New revision").click()
    form.page.keyboard.type("A dish\n")
    form.type_source(0, gain="20 dBi")

    form.expect_verdict("exceeds")
    rows = form.page.locator("#revision-changes tbody tr")
    expect(rows.filter(has_text="Link: Antenna gain").locator("td")).to_have_text(["0 dBi", "20 dBi"])
    expect(rows.filter(has_text="verdict").locator("td")).to_have_text(["Exempt", "Exceeds the limit"])
    assert [(one["revision"], one["change"]) for one in form.saved()["revisions"]] == [
        ("A", "First issue"),
        ("B", "A dish"),
    ]
    names = [name for name in form.recent() if first["name"] in name]
    assert names == [f"{first['name']}, revision {one}" for one in "BA"]
    form.button(f"{first['name']}, revision A").click()
    assert form.saved() == first | {"revisions": [{"revision": "A", "change": "First issue"}]}


def test_a_line_added_by_hand_still_keeps_the_revision_that_was_exported(form):
    form.open_device(
        device(source("Link"), name="By hand", revisions=[{"revision": "1.9", "date": "2 May 2026"}])
    )
    form.downloaded("Markdown")
    form.type_source(0, gain="1 dBi")
    form.downloaded("Markdown")
    expect(form.notices).to_contain_text("Revision 1.9 was exported before, with other inputs")
    unfold(form, "revision-record")
    form.button("Add a line").click()
    expect(at(form, "revisions.1.date")).to_have_value(re.compile(r"^\d+ [A-Z][a-z]+ \d{4}$"))
    form.type_source(0, gain="2 dBi")
    form.downloaded("Markdown")

    assert {"By hand, revision 1.9", "By hand, revision 1.10"} <= set(form.recent())
    form.button("By hand, revision 1.9").click()
    expect(form.cell(0, "gain")).to_have_value("1 dBi")


def test_a_file_opened_again_and_exported_does_not_take_over_the_first_job(form):
    for _ in range(2):
        form.open_device(device(source("Link"), name="Twice"))
    form.downloaded("Markdown")
    form.field("name").fill("Twice, changed")
    assert [name for name in form.recent() if "Twice" in name] == ["Twice, changed", "Twice"]
