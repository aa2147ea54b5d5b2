"""Files and links carry the whole device, and a bad one changes nothing."""

import base64
import hashlib
import json
import zlib

import pytest
from playwright.sync_api import expect

from rfexposure.device.model import Device, Identification, Source
from support.exhibit_devices import LAB_KEYS
from support.page import Form, device, form_fixture, source, started_tab_fixture  # noqa: F401

EVERY_KEY = LAB_KEYS | {
    "sections": {"cover": False},
    "confirmed": ["ised-6-factors"],
    "format": 1,
    "name": "Prüfling 测试",
    "identification": dict.fromkeys(Identification.model_fields, "x") | {"notes": "Two\nlines"},
    "rules": ["ised-6", "fcc"],
    "population": "occupational",
    "body_part": "extremity",
    "distance": "8 in",
    "antenna_spacing": "2cm",
    "reflection": 2.56,
    "interpolate_distance": True,
    "sources": [
        source("MIMO", "6,5 dBm", radio="R", gain=["2 dBi", "1.58 x"], combining="uncorrelated"),
        source(
            "Lossy",
            tolerance="±1 dB",
            cable_loss="1 dB",
            duty_cycle="1/4",
            distance="1 m",
            service="licensed",
            rules=["fcc"],
            antenna="Main",
            grant={"fcc_id": "X", "max_gain": "3 dBi", "min_distance": "20 cm"},
        ),
        source("Pinned", method=["ised-field", "fcc-mpe"], gain=["−3 dBd"]),
        {"name": "GSM", "frequency": "824~849 MHz", "slot_powers": ["33 dBm", "31 dBm"], "gain": "0 dBi"},
        {"name": "EIRP", "frequency": "5 ghz", "eirp": "1 mW", "method": "fcc-mpe"},
        {"name": "ERP", "frequency": "915 MHz", "erp": "1 mW"},
        {"name": "NFC", "frequency": "13.56 MHz", "field_strength": "94 dBµV/m", "measured_at": "3 m"},
        {"name": "SAR", "frequency": "1900 MHz", "evaluated": "0.8 W/kg"},
    ],
    "simultaneous": [["NFC", "R"], ["GSM", "SAR", "R"]],
}
KEPT = device(source("Kept"))


def fragment(content, version=1):
    """As docs/page.md defines it."""
    packed = base64.urlsafe_b64encode(zlib.compress(json.dumps(content).encode())).rstrip(b"=")
    return f"#device={version}.{packed.decode()}"


def follow(form, link_fragment):
    form.page.evaluate("fragment => { location.hash = fragment; }", link_fragment)


def test_every_key_survives_a_file_and_a_link_and_has_a_field(form):
    assert set(EVERY_KEY) == set(Device.model_fields)
    assert {key for one in EVERY_KEY["sources"] for key in one} == set(Source.model_fields)

    form.open_device(EVERY_KEY)
    assert form.verdict.get_attribute("data-verdict")
    for row in range(len(EVERY_KEY["sources"])):
        form.toggle_row(row)
    assert form.saved() == EVERY_KEY

    names = set(
        form.page.locator("main :is([name], [data-path])").evaluate_all(
            "all => all.flatMap(one => `${one.name}.${one.dataset.path}`.split('.'))"
        )
    )
    kinds = set(form.column("kind"))
    every_key = {*Device.model_fields, *Source.model_fields, *Identification.model_fields}
    assert every_key - names - kinds == {"format", "sources", "simultaneous", "confirmed"}

    link = form.link()
    form.button("New").click()
    form.page.goto(link)
    expect(form.field("name")).to_have_value(EVERY_KEY["name"])
    assert form.saved() == EVERY_KEY
    assert "#" not in form.page.url


def test_the_folded_fields_write_values_of_the_right_type(form):
    form.open_device(device(source("A"), rules=["fcc", "eu"]))
    for summary in form.page.locator("#device summary, #identification summary").all():
        summary.click()
    form.toggle_row(0)

    form.field("reflection").select_option("2.56")
    form.field("interpolate_distance").select_option("true")
    form.field("fcc_id").fill("2AXYZ-1")
    form.cell(0, "method").select_option("fcc-mpe")
    form.cell(0, "method").last.select_option("eu-field")

    form.expect_verdict("compliant")
    assert form.saved() == device(
        source("A", method=["fcc-mpe", "eu-field"]),
        rules=["fcc", "eu"],
        reflection=2.56,
        interpolate_distance=True,
        identification={"fcc_id": "2AXYZ-1"},
    )


def test_what_no_field_shows_is_reported_and_kept_until_the_user_removes_it(form):
    content = device(source("A", tolerence="3 dB", eirp="1 W"), colour="red", identification={"modle": "x"})

    form.open_device(content)

    form.expect_no_verdict()
    expect(form.rows.first).to_contain_text("did you mean “tolerance”?")
    assert form.saved() == content
    for left in (4, 3, 2, 1):
        expect(form.button("Remove it")).to_have_count(left)
        form.button("Remove it").first.click()
    form.expect_verdict("exempt")
    assert form.saved() == device(source("A"))


def test_a_files_sets_mean_what_they_mean_to_the_command(form):
    radios = (source("A  1", "3 W"), source("e\u0301", "3 W"))

    form.open_device(device(*radios, simultaneous=[[" A 1", "\u00e9"]]))
    form.expect_verdict("exceeds")

    form.open_device(device(*radios, simultaneous=[["a 1", "\u00e9"]]))
    expect(form.page.locator("#together")).to_contain_text("is not a known radio")
    form.expect_no_verdict()


BAD_FILES = {
    "broken": ('{"sources": [', "line 1, column 14"),
    "newer": (KEPT | {"format": 2}, "newer format"),
    "no sources": ({"name": "package"}, "sources: it is missing"),
    "malformed sets": (KEPT | {"simultaneous": ["Kept"]}, "set 1"),
    "key twice": ('{"distance": "5 mm", "distance": "1 m", "sources": []}', "given twice"),
    "endless number": ('{"distance": "5 mm", "reflection": 1e999, "sources": []}', "reflection: Infinity"),
    "too large": (b" " * 5_000_001, "larger than the limit"),
}


@pytest.mark.parametrize(("content", "cause"), BAD_FILES.values(), ids=BAD_FILES)
def test_a_bad_file_gets_its_cause_and_changes_nothing(form, content, cause):
    form.open_device(KEPT)

    form.open_file(content, "bad.json")

    expect(form.notices.get_by_role("alert")).to_contain_text(cause)
    assert form.saved() == KEPT


BAD_LINKS = {
    "cut short": (fragment(EVERY_KEY)[:-9], "damaged"),
    "not base64": ("#device=1.%%%", "damaged"),
    "newer": (fragment(KEPT, version=2), "newer version"),
    "no device": (fragment([1]), "not a device file"),
    "too long": ("#device=1." + "A" * 32_000, "too long"),
    "unpacks to too much": (fragment(KEPT | {"name": "x" * 5_000_000}), "more than a device file may"),
}


@pytest.mark.parametrize(("link_fragment", "cause"), BAD_LINKS.values(), ids=BAD_LINKS)
def test_a_bad_link_gets_its_cause_and_changes_nothing(form, link_fragment, cause):
    form.open_device(KEPT)

    follow(form, link_fragment)

    expect(form.notices.get_by_role("alert")).to_contain_text(cause)
    assert form.saved() == KEPT


def test_a_device_too_large_for_a_link_is_refused(form):
    names = (hashlib.sha256(bytes(number)).hexdigest() for number in range(900))
    form.open_file(device(*map(source, names)))
    expect(form.rows).to_have_count(100)

    form.button("Share link").click()

    expect(form.page.locator("dialog")).to_contain_text("too large for a link")


def drop(form, content, name):
    form.page.evaluate(
        """([text, name]) => {
          const dataTransfer = new DataTransfer();
          dataTransfer.items.add(new File([text], name));
          const event = new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true });
          document.body.dispatchEvent(event);
        }""",
        [content, name],
    )


ARRIVALS = {
    "example": lambda form: form.example("gateway"),
    "file": lambda form: form.open_file(EVERY_KEY),
    "drop": lambda form: drop(form, json.dumps(EVERY_KEY), "dropped.json"),
    "link": lambda form: follow(form, fragment(EVERY_KEY)),
    "new": lambda form: form.button("New").click(),
}


@pytest.mark.parametrize("arrive", ARRIVALS.values(), ids=ARRIVALS)
def test_there_is_a_way_back_to_unfinished_work(form, arrive):
    form.type_source(0, name="Mine", power="8 dB")

    arrive(form)
    expect(form.cell(0, "name")).not_to_have_value("Mine")
    form.button("Go back").click()

    assert form.saved()["sources"] == [{"name": "Mine", "power": "8 dB"}]
