"""Our own exhibits open whole, and pass the audit. test_edited_exports.py has those that were changed."""

import textwrap

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rfexposure import parse_device
from rfexposure.bridge.catalog import describe
from rfexposure.exhibit import render
from rfexposure.intake import Choices, audit_exhibit, import_table
from rfexposure.intake.own import read_export, restore
from rfexposure.intake.readers.model import Line
from support import exhibit_devices
from support.exhibit_files import FORMS, converted, outcome, resaved
from support.strategies import devices

EVERY_KIND = [
    {"name": "LTE | B12", "radio": "WWAN", "frequency": "699-716 MHz", "power": "22 dBm", "gain": "0.8 dBi"}
    | {"tolerance": "±1 dB", "cable_loss": "0,5 dB", "duty_cycle": "1/2"},
    {"name": "GSM", "radio": "WWAN", "frequency": "824-849 MHz", "slot_powers": ["33 dBm", "31 dBm"]}
    | {"gain": "1.5 x", "method": ["fcc-mpe", "ised-field"]},
    {"name": "Wi-Fi, *a* and <b>", "frequency": "2.4-2.5 GHz", "power": "20 mW", "gain": ["2 dBi", "3 dBd"]}
    | {"combining": "uncorrelated", "distance": "30 mm"},
    {"name": "Total", "frequency": "915 MHz", "erp": "3 mW"},
    {"name": "SAR", "frequency": "1900 MHz", "evaluated": "0.4 W/kg"},
    {"name": "NFC", "frequency": "13.56 MHz", "field_strength": "93.64 dBuV/m", "measured_at": "3 m"},
]
ALL_RULES = ["fcc", "fcc-v06", "ised-5", "ised-6", "eu"]
TINY = [{"name": name, "frequency": "2450 MHz", "power": "0.8 mW", "gain": "0 dBi"} for name in "AB"]
DEVICES = {example["id"]: example["device"] for example in describe()["examples"]} | {
    "every kind": {"rules": ALL_RULES, "distance": "20 cm", "sources": EVERY_KIND},
    "every condition": {
        "rules": ["fcc", "ised-6"],
        "distance": "20 cm",
        "reflection": 2.56,
        "interpolate_distance": True,
        "body_part": "extremity",
        "population": "occupational",
        "sources": EVERY_KIND,
        "simultaneous": [["WWAN", "NFC"], ["Wi-Fi, *a* and <b>", "SAR", "NFC"]],
    },
    "failing": {"rules": ALL_RULES, "distance": "7 mm", "sources": EVERY_KIND, "simultaneous": []},
    "odd names and a band across 100 MHz": {
        "rules": ["fcc-v06", "ised-6"],
        "distance": "12 mm",
        "sources": [
            {"name": name, "frequency": "90-110 MHz", "power": "5 mW", "gain": "0 dBi"}
            for name in ("Wi-Fi", "2402", "Power")
        ],
    },
    "measured": {"distance": "5 mm", "sources": EVERY_KIND[4:5]},
    "spaced antennas": {"distance": "0 mm", "antenna_spacing": "3 cm", "sources": TINY},
    "implant": {"rules": ["fcc", "ised-6"], "body_part": "implant", "distance": "0 mm", "sources": TINY[:1]},
}
ODD_NAMES = (
    "A",
    "B",
    "A and B",
    "A, B",
    "Ch 1",
    "Ch1",
    "Low",
    "Sum",
    "Note",
    "Acme Inc.",
    "n/a",
    "-",
    "3 dBm",
)
DEVICES |= {
    "identified": exhibit_devices.DEVICES["markets"],
    "markup": exhibit_devices.DEVICES["names"],
    "our own words": {
        "name": "Model: --> </script> <!-- rfexposure-device",
        "identification": {
            "applicant": "One\nModel: two",
            "notes": "Calculated with rfexposure 9\nPopulation: Occupational\nFCC ID: none\n"
            '<meta name="rfexposure-device" content="e30=">',
        },
        "distance": "20 cm",
        "sources": TINY,
    },
    "odd units": {
        "distance": "8 in",
        "antenna_spacing": '1"',
        "sources": [
            {"name": "A", "frequency": "900 MHz to 2.4 GHz", "power": "−3 dBW", "duty_cycle": "1/3"}
            | {"gain": "1.58 numeric", "tolerance": "+/-0,75 dB", "distance": "0.01 km"},
            {"name": "B", "frequency": "2402~2480 ㎒", "eirp": "2.5e-3 W", "gain": ["1 dBd", "2 x"]}
            | {"duty_cycle": "1:7", "distance": '12"'},
            {"name": "C", "frequency": "433 920 kHz", "field_strength": "48 mV/m", "measured_at": "10 ft"},
            {"name": "D", "frequency": "60 GHz", "evaluated": "0.1 mW/cm^2"},
            {"name": "E", "frequency": "900 MHz", "slot_powers": ["1 W"], "gain": ["0 dBi"]},
        ],
    },
}
AMBIGUOUS = {
    "distance": "20 cm",
    "sources": [TINY[0] | {"name": name} for name in ODD_NAMES] + [TINY[0] | {"name": "C", "radio": "NA"}],
    "simultaneous": [["A", "B"], ["Ch 1", "A, B", "Acme Inc."], ["Low"]],
}


def opened(content):
    imported = import_table(content)
    codes = {one.code for one in imported.warnings}
    assert not codes & {"edited-exhibit", "damaged-copy", "unclear-exhibit", "row-skipped"}, imported.warnings
    return imported.device


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("raw", [*DEVICES.values(), AMBIGUOUS], ids=[*DEVICES, "ambiguous names"])
def test_an_export_opens_as_the_very_device(raw, form):
    assert opened(render(parse_device(raw), form)).to_dict() == {"format": 1} | raw


@given(devices(), st.sampled_from(FORMS))
def test_any_export_opens_as_the_very_device(raw, form):
    raw |= {"rules": ["fcc", "ised-6"]}
    assert opened(render(parse_device(raw), form)).to_dict() == {"format": 1} | raw


@pytest.mark.parametrize("form", FORMS)
def test_the_largest_device_opens(form):
    sources = [
        {"name": f"Band {at}", "radio": f"Radio {at % 50}", "frequency": f"{700 + at} MHz"}
        | {"power": f"{at % 20} dBm", "gain": "1.5 dBi", "tolerance": "1 dB"}
        for at in range(2_000)
    ]
    raw = {"format": 1, "distance": "2 m", "sources": sources}
    assert opened(render(parse_device(raw), form)).to_dict() == raw


@pytest.mark.parametrize(("form", "to"), [("docx", "docx"), ("xlsx", "xlsx"), ("xlsx", "ods")])
def test_the_copy_outlives_libreoffice(soffice, tmp_path, form, to):
    names = ("every condition", "identified", "our own words")
    files = {f"{name}.{form}": render(parse_device(DEVICES[name]), form) for name in names}
    for name, path in converted(soffice, tmp_path, files, to).items():
        assert opened(path.read_bytes()).to_dict() == {"format": 1} | DEVICES[name]


@pytest.mark.parametrize("form", ["docx", "xlsx"])
def test_the_copy_outlives_a_library_that_calculates_nothing(form):
    raw = DEVICES["every condition"]
    assert opened(resaved(render(parse_device(raw), form), form)).to_dict() == {"format": 1} | raw


@pytest.mark.parametrize("form", ["md", "html"])
def test_the_copy_outlives_other_line_ends_and_encodings(form):
    raw = DEVICES["identified"]
    text = render(parse_device(raw), form).decode().replace("\n", "\r\n")
    for content in (text, text.encode("utf-16")):
        assert opened(content).to_dict() == {"format": 1} | raw


def test_options_apply_over_the_copy_and_are_no_edit():
    raw = DEVICES["identified"]
    imported = import_table(render(parse_device(raw), "md"), Choices(rules=["eu"], population="occupational"))
    assert imported.device.to_dict() == {"format": 1} | raw | {"rules": ["eu"], "population": "occupational"}
    assert imported.warnings == ()


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("name", ["identified", "markup"])
def test_with_no_copy_the_name_and_identification_are_read_from_the_text(name, form):
    device = opened(render(parse_device(DEVICES[name]), form, device_file=False)).to_dict()
    assert (device["name"], device["identification"]) == (
        DEVICES[name]["name"],
        DEVICES[name]["identification"],
    )


@pytest.mark.parametrize("width", [28, 45, 200])
def test_a_printouts_wrapped_lines_are_read(width):
    paragraphs = [
        "RF exposure assessment",
        "A gateway for fleets of refrigerated lorries",
        "FCC ID XXXFG200",
        "Notes Gains are the peak figures of the antenna's maker.",
        "Calculated with rfexposure 0.1.0",
        "The device as declared",
        "Separation distance 30 cm, mobile or fixed: Radar 20 cm, mobile or fixed: Wi-Fi, 2 × 2, BLE and LTE",
        "Population Occupational (controlled)",
        "Body part Extremities only (hands, wrists, feet, ankles)",
        "Table 1. Sources as declared",
        "• These radios can transmit together: Wi-Fi, 2 × 2 and BLE.",
        "• These radios can transmit together: LTE and Wi-Fi, 2 × 2.",
        "• Taken never to transmit with another radio: Radar.",
        "The device is assessed under RSS-102 Issue 6.",
    ]
    wrapped = [
        text for one in paragraphs for text in textwrap.wrap(one, max(width, 32 * one.startswith("Calc")))
    ]
    export = read_export(
        [Line(str(at), f"line {at}", (text,)) for at, text in enumerate(wrapped)], b"%PDF-1.7"
    )
    distances = {"Wi-Fi, 2×2": "20 cm", "BLE": "20 cm", "LTE": "20 cm", "Radar": "30 cm"}
    sources = [TINY[0] | {"name": name, "distance": distance} for name, distance in distances.items()]
    assert restore(export, export.settings | {"sources": sources}) == (
        {
            "name": paragraphs[1],
            "identification": {"fcc_id": "XXXFG200", "notes": paragraphs[3].removeprefix("Notes ")},
            "rules": ["ised-6"],
            "population": "occupational",
            "body_part": "extremity",
            "sources": sources,
            "simultaneous": [["Wi-Fi, 2×2", "BLE"], ["LTE", "Wi-Fi, 2×2"]],
        },
        [],
    )


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("name", DEVICES)
def test_with_no_copy_an_export_reads_to_the_same_result(name, form):
    device = parse_device(DEVICES[name])
    assert outcome(opened(render(device, form, device_file=False))) == pytest.approx(outcome(device))


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("name", DEVICES)
def test_an_export_passes_the_audit(name, form):
    device = parse_device(DEVICES[name])
    content = render(device, form)
    audit = audit_exhibit(content)
    assert [one.message for one in audit.findings if one.severity == "error"] == []
    assert audit.checked >= len(device.sources)


def test_the_source_table_alone_gives_the_same_sources():
    device = parse_device(DEVICES["every kind"] | {"rules": ["fcc"]})
    text = render(device, "md").decode()
    table = next(block for block in text.split("\n\n") if block.startswith("| Source | Radio"))
    assert outcome(import_table(table).device) == pytest.approx(outcome(device))


def test_a_figure_changed_in_an_export_is_found():
    device = {
        "distance": "20 cm",
        "sources": [{"name": "A", "frequency": "900 MHz", "eirp": "1 W", "method": "fcc-mpe"}],
    }
    text = render(parse_device(device), "md").decode()
    # 1000 mW over 4π × 400 cm² is 0.1989 mW/cm².
    assert "| 0.1989 |" in text
    findings = audit_exhibit(text.replace("| 0.1989 |", "| 0.01989 |")).findings
    assert [one.code for one in findings] == ["slipped-decimal"]
