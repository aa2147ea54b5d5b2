"""What a lab adds to an exhibit, what it may leave out, and whose voice the rest is in."""

import io
import re
import zipfile
from contextlib import nullcontext

import docx
import openpyxl
import pytest
from PIL import Image

from rfexposure import DeviceError, assess, parse_device
from rfexposure.exhibit import render
from rfexposure.intake import Choices, audit_exhibit, import_table
from support.exhibit_devices import BLE, DEVICES, LAB_KEYS, data_address, device, picture, source
from support.exhibit_files import FORMS, TEXT_FORMS, exhibit

BEACON = device("fcc", "5 mm", source("BLE", BLE, "2 dBm", "1 dBi"))
# Over RSS-102's 3 mW at 2450 MHz and 5 mm, and within 2.5 times that.
WRIST = device("ised-6", "5 mm", source("BLE", BLE, "5 mW", "0 dBi"), body_part="extremity")
SECTIONS = ("cover", "contents", "working", "charts", "greatest_gain", "sourcing")
EVERY_KEY = (
    device(
        "fcc eu",
        "20 cm",
        source("BLE", BLE, "2 dBm", "1 dBi"),
        source("US915", "902-928 MHz", "22 dBm", "2 dBi", radio="LoRa", rules=["fcc-v06"]),
        source("EU868", "863-870 MHz", "14 dBm", "2 dBi", radio="LoRa", rules=["eu", "au"]),
        source("Radar", "24.05-24.25 GHz", eirp="12 dBm", rules=["fcc"]),
        source("Meter", "169.4 MHz", "14 dBm", "0 dBi", rules=["eu"]),
        sections={"cover": False, "sourcing": True},
        confirmed=["fcc-extremity"],
    )
    | LAB_KEYS
)
LARGEST_LOGO = picture(side_px=405)


def with_sections(raw, on, **but):
    return raw | {"sections": dict.fromkeys(SECTIONS, on) | but}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_names_the_lab_the_signatories_and_the_revisions(form):
    text = exhibit(BEACON | LAB_KEYS, form).text
    given = [
        *LAB_KEYS["identification"].values(),
        LAB_KEYS["lab"]["name"],
        LAB_KEYS["lab"]["accreditation"],
        *(one for key in ("signatories", "revisions") for entry in LAB_KEYS[key] for one in entry.values()),
    ]
    assert [one for one in given if one not in text] == []


@pytest.mark.parametrize("form", FORMS)
def test_every_key_comes_back_from_every_form_even_with_the_largest_logo(form):
    assert 490_000 < len(LARGEST_LOGO) <= 500_000
    raw = EVERY_KEY | {"lab": LAB_KEYS["lab"] | {"logo": data_address(LARGEST_LOGO)}}
    content = render(parse_device(raw), form)
    read = import_table(content)
    assert (read.device.to_dict(), list(read.warnings)) == ({"format": 1} | raw, [])


@pytest.mark.parametrize("form", FORMS)
def test_without_its_copy_an_exhibit_still_says_which_markets_a_source_is_in(form):
    content = render(parse_device(EVERY_KEY), form, device_file=False)
    read = import_table(content).device
    assert [one.left_out for one in assess(read).assessments] == [["EU868", "Meter"], ["US915", "Radar"]]
    assert read.simultaneous in (None, (("BLE", "LoRa", "Radar", "Meter"),))
    assert [one.message for one in audit_exhibit(content).findings if one.severity == "error"] == []


@pytest.mark.parametrize("form", FORMS)
def test_one_part_does_not_name_another_markets_radios(form):
    content = render(parse_device(EVERY_KEY), form, part="eu")
    assert "US915" not in exhibit(EVERY_KEY, form, "eu").text
    assert [one.name for one in import_table(content).device.sources] == ["BLE", "EU868", "Meter"]


@pytest.mark.parametrize("kind", ["PNG", "JPEG"])
def test_word_holds_the_logo_once_and_only_styles_that_it_defines(kind):
    logo = picture(kind)
    raw = DEVICES["markets"] | LAB_KEYS | {"lab": {"logo": data_address(logo, kind.lower())}}
    content = render(parse_device(with_sections(raw, True)), "docx")
    assert docx.Document(io.BytesIO(content)).inline_shapes
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    assert [one for name, one in parts.items() if "/media/" in name] == [logo]
    used = set(re.findall(rb'<w:(?:p|r|tbl)Style w:val="(\w+)"', b"".join(parts.values())))
    assert used <= set(re.findall(rb'w:styleId="(\w+)"', parts["word/styles.xml"]))


@pytest.mark.parametrize(
    ("logo", "cause"),
    [
        (data_address(picture("GIF")), "not a PNG or a JPEG"),
        (data_address(b"<svg/>", "svg+xml"), "not a PNG or a JPEG"),
        (data_address(picture()[:-40]), "PNG is damaged"),
        (data_address(picture("JPEG")[:-40], "jpeg"), "JPEG is damaged"),
        (data_address(picture(side_px=410)), "limit is 500 kB"),
        (data_address(picture())[:-3], "base64 is damaged"),
        ("https://example.com/logo.png", "the picture itself"),
    ],
    ids=lambda one: one[:22],
)
def test_a_logo_that_will_not_do_is_refused_with_the_reason(logo, cause):
    with pytest.raises(DeviceError, match=cause) as raised:
        parse_device(BEACON | {"lab": {"logo": logo}})
    assert [tuple(one.path) for one in raised.value.problems] == [("lab", "logo")]
    assert len(str(raised.value)) < 200


@pytest.mark.parametrize(
    ("section", "mark"),
    [
        ("cover", 'class="cover"'),
        ("contents", "<nav"),
        ("working", "Working for"),
        ("charts", "<svg"),
        ("greatest_gain", "Greatest antenna gain"),
        ("sourcing", "Appendix"),
    ],
)
def test_each_section_is_switched_by_its_own_key(section, mark):
    def has(raw):
        return mark in render(parse_device(raw), "html").decode()

    assert has(with_sections(DEVICES["booster"], False, **{section: True}))
    assert not has(with_sections(DEVICES["booster"], True, **{section: False}))


@pytest.mark.parametrize("form", TEXT_FORMS)
def test_inputs_results_conditions_and_a_failure_cannot_be_left_out(form):
    brief = source("Link", BLE, "33 dBm", "6 dBi", duty_cycle="10 %")
    passing = exhibit(with_sections(device("fcc", "20 cm", brief), False), form)
    assert "33 dBm" in passing.table_with("Conducted power")[1]
    assert passing.table_with("Ratio")
    assert "duty cycle is built into the radio" in passing.text
    assert "Exceeds the limit" in exhibit(with_sections(DEVICES["exceeds"], False), form).text


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("name", ["wrist", "markets", "services"])
def test_the_tools_own_doubts_stand_only_in_the_appendix(name, form):
    doubts = re.compile("the project|checked against|unconfirmed", re.IGNORECASE)
    assert doubts.findall(exhibit(DEVICES[name], form).text) == []
    assert doubts.search(exhibit(DEVICES[name] | {"sections": {"sourcing": True}}, form).text)


@pytest.mark.parametrize("form", FORMS)
def test_a_figure_is_to_be_verified_until_its_id_is_confirmed(form):
    [found] = assess(parse_device(WRIST)).assessments
    ids = [one.id for one in found.gathered_warnings if one.code == "unconfirmed-figure"]
    assert "ised-6-factors" in ids
    assert ids == [one.id for one in found.to_confirm]
    assert "unconfirmed-figure" in [one.code for one in found.depends_on]
    for confirmed, doubted in (([], True), (["ised-5-factors"], True), (ids, False)):
        assert ("o be verified" in exhibit(WRIST | {"confirmed": confirmed}, form).text) == doubted
    [checked] = assess(parse_device(WRIST | {"confirmed": ids})).assessments
    assert "unconfirmed-figure" not in [one.code for one in (*checked.depends_on, *checked.gathered_warnings)]


def test_rss_102_is_cited_by_section():
    assert "RSS-102 Issue 6, section 6.3" in exhibit(WRIST, "md").text


def test_every_source_joins_a_market_that_is_first_chosen_at_the_import():
    read = import_table(render(parse_device(EVERY_KEY), "md"), Choices(rules=["eu", "ised-6"])).device
    assert [one.left_out for one in assess(read).assessments] == [["US915", "Radar"], []]


def test_the_audit_doubts_a_verdict_that_leaves_out_a_source_declared_for_its_market():
    text = render(parse_device(EVERY_KEY), "md").decode()
    edited = re.sub(r"(\| Radar \|.*)United States", r"\1All", text, count=1)
    for content, omitted in ((text, False), (edited, True)):
        assert (
            any("Radar: it is declared for a market" in one for one in audit_exhibit(content).unchecked)
            == omitted
        )


def test_a_jpeg_that_only_a_viewer_turns_upright_is_refused():
    exif = Image.Exif()
    for orientation in (1, 6):
        exif[0x0112] = orientation
        Image.new("RGB", (8, 4)).save(file := io.BytesIO(), "JPEG", exif=exif)
        with pytest.raises(DeviceError, match="turned") if orientation > 1 else nullcontext():
            parse_device(BEACON | {"lab": {"logo": data_address(file.getvalue(), "jpeg")}})


def test_a_workbooks_printed_pages_carry_the_report_number():
    book = openpyxl.load_workbook(io.BytesIO(render(parse_device(BEACON | LAB_KEYS), "xlsx")))
    assert all("R-0042" in sheet.oddHeader.right.text for sheet in book)
