"""Our own exhibits read back to the same result, and pass the audit."""

import pytest

from rfexposure import assess, parse_device
from rfexposure.bridge.catalog import describe
from rfexposure.exhibit import render
from rfexposure.intake import audit_exhibit, import_table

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


def outcome(device):
    """Flat, since pytest.approx does not look inside nested lists."""
    found = []
    for one in assess(device).assessments:
        found += [one.rules, one.verdict, one.total]
        for source in one.sources:
            found += [source.name, source.method, source.ratio, source.eirp_mw]
    return found


@pytest.mark.parametrize("form", ["md", "xlsx", "html", "docx"])
@pytest.mark.parametrize("name", DEVICES)
def test_an_export_reads_back_and_passes_the_audit(name, form):
    device = parse_device(DEVICES[name])
    content = render(device, form)
    assert outcome(import_table(content).device) == pytest.approx(outcome(device))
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
