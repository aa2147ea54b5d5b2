"""Our own exhibit, printed to PDF, has no copy of its device file, yet reads back and audits clean."""

import pytest

from rfexposure import assess, parse_device
from rfexposure.device.model import Source
from rfexposure.exhibit import render
from rfexposure.intake import audit_exhibit, import_table
from support import exhibit_devices
from support.exhibit_devices import device, source
from support.exhibit_files import converted, outcome

WIDEST = device(
    "fcc ised-6",
    "20 cm",
    source("LTE Band 12", "699-716 MHz", "22 dBm", "0.8 dBi", radio="Cellular", tolerance="1.5 dB")
    | {"cable_loss": "0.5 dB", "duty_cycle": "50 %", "method": "fcc-mpe", "service": "cellular"}
    | {"antenna": "Main", "grant": {"fcc_id": "2ZZZZ-M1", "max_gain": "4 dBi", "min_distance": "20 cm"}},
    source("GPRS 850", "824-849 MHz", gain="1.5 dBi", radio="Cellular", slot_powers=["32 dBm", "30 dBm"]),
    source("Wi-Fi 5 GHz", "5150-5850 MHz", "17 dBm", ["4 dBi", "3 dBi"], combining="uncorrelated")
    | {"distance": "25 cm"},
    source("Radar", "24.05-24.25 GHz", eirp="12 dBm"),
    source("Pager", "915 MHz", erp="30 mW", service="licensed"),
    source("Remote", "433.92 MHz", field_strength="80 dBuV/m", measured_at="3 m"),
    source("Satellite", "1616-1626.5 MHz", evaluated="0.4 W/kg"),
    name="Survey terminal",
    **exhibit_devices.LAB_KEYS,
)
REGIONAL = device(
    "fcc eu",
    "20 cm",
    source("BLE", "2402-2480 MHz", "4 dBm", "1 dBi"),
    source("LoRa US915", "902-928 MHz", "22 dBm", "2 dBi", radio="LoRa", rules=["fcc"]),
    source("LoRa EU868", "863-870 MHz", "14 dBm", "2 dBi", radio="LoRa", rules=["eu"]),
    sections={"cover": False},
)
LONG = device(
    "fcc", "20 cm", *(source(f"Ch {at}", "915 MHz", "9 dBm", "1 dBi", radio="R") for at in range(40))
)
SAMPLES = {name: exhibit_devices.DEVICES[name] for name in ("markets", "portable", "site")}
DEVICES = SAMPLES | {"widest": WIDEST, "regional": REGIONAL, "over two pages": LONG}


@pytest.fixture(scope="module")
def from_html(browser):
    page, printed = browser.new_page(), {}
    for name, raw in DEVICES.items():
        page.set_content(render(parse_device(raw), "html").decode())
        printed[name] = page.pdf(format="A4")
    page.close()
    return printed


@pytest.fixture(scope="module")
def from_docx(soffice, tmp_path_factory):
    files = {f"{name}.docx": render(parse_device(raw), "docx") for name, raw in DEVICES.items()}
    paths = converted(soffice, tmp_path_factory.mktemp("printed"), files, "pdf")
    return {name: path.read_bytes() for name, path in paths.items()}


@pytest.fixture(params=["from_html", "from_docx"])
def printouts(request):
    return request.getfixturevalue(request.param)


def places(device):
    sources = assess(device).assessments[0].sources
    return [(one.name, one.radio, one.low_mhz, one.high_mhz, one.distance_cm) for one in sources]


def identity(device):
    """On paper, the end of a line cannot be told from a wrap."""
    stated = device.to_dict().get("identification", {})
    return device.name, {key: text.split() for key, text in stated.items()}


def test_the_devices_have_every_key_of_a_source():
    assert {key for raw in DEVICES.values() for one in raw["sources"] for key in one} == set(
        Source.model_fields
    )


@pytest.mark.parametrize("name", DEVICES)
def test_a_printout_reads_back_as_the_same_sources(printouts, name):
    written, read = parse_device(DEVICES[name]), import_table(printouts[name]).device
    assert places(read) == places(written)
    assert outcome(read) == pytest.approx(outcome(written))
    assert identity(read) == identity(written)
    assert [(one.antenna, one.grant) for one in read.sources] == [
        (one.antenna, one.grant) for one in written.sources
    ]


@pytest.mark.parametrize("name", DEVICES)
def test_a_printout_audits_clean_and_as_fully_as_the_exhibit(printouts, name):
    audit = audit_exhibit(printouts[name])
    assert [one.message for one in audit.findings if one.severity == "error"] == []
    assert audit.checked == audit_exhibit(render(parse_device(DEVICES[name]), "html")).checked
