"""Devices that between them take every method, every kind of power and every verdict."""

import base64
import io
import json
import random
from importlib import resources

from PIL import Image

from rfexposure.bridge.catalog import EXAMPLES


def source(name: str, frequency: str, power: str | None = None, gain=None, **more) -> dict:
    given = {"name": name, "frequency": frequency, "power": power, "gain": gain, **more}
    return {key: value for key, value in given.items() if value is not None}


def device(rules: str, distance: str, *sources: dict, **more) -> dict:
    return {"rules": rules.split(), "distance": distance, "sources": list(sources), **more}


def picture(kind: str = "PNG", side_px: int = 40, seed: int = 0) -> bytes:
    """Noise, which does not compress: a PNG has three bytes for each pixel."""
    noise = random.Random(seed).randbytes(3 * side_px**2)
    Image.frombytes("RGB", (side_px, side_px), noise).save(file := io.BytesIO(), kind)
    return file.getvalue()


def data_address(content: bytes, kind: str = "png") -> str:
    return f"data:image/{kind};base64,{base64.b64encode(content).decode()}"


LAB_KEYS = {
    "identification": {
        "model": "ST-9",
        "applicant": "Example Devices Ltd",
        "manufacturer": "Example Works",
        "fcc_id": "2ZZZZ-ST9",
        "hardware_version": "HW 1.2",
        "software_version": "FW 3.0.1",
        "antenna_type": "PCB trace",
        "report_number": "R-0042",
    },
    "lab": {
        "name": "Example Test Laboratory",
        "address": "12 Harbour Road\nSpringfield",
        "accreditation": "ISO/IEC 17025, certificate 0000.01",
        "logo": data_address(picture()),
    },
    "signatories": [
        {"role": "Tested by", "name": "First Signatory", "title": "Project engineer"},
        {"role": "Approved by", "name": "Second Signatory", "title": "Technical manager"},
    ],
    "revisions": [
        {"revision": "A", "date": "2 March 2026", "change": "First issue"},
        {"revision": "B", "date": "9 March 2026", "change": "Antenna gain corrected"},
    ],
}
"""What a lab adds to a device."""

BLE = "2402-2480 MHz"
NAMES = ("=1+1", "<b>&", "a|b", "蓝牙模块", '*x* [y](z) `q` $1$ "\\', "#N/A", "{{ x }} _x0041_")

DEVICES = {
    name: json.loads(resources.files("rfexposure").joinpath(f"data/examples/{name}.json").read_text("utf-8"))
    for name in EXAMPLES
} | {
    "exceeds": device(
        "fcc ised-6",
        "20 cm",
        source("Link", "5725-5850 MHz", "30 dBm", "9 dBi"),
        source("LoRa", "902-928 MHz", "27 dBm", "3 dBi"),
        name="Outdoor bridge",
    ),
    "incomplete": device(
        "fcc",
        "10 mm",
        source("BLE", BLE, "4 dBm", "1 dBi"),
        source("NFC", "13.56 MHz", field_strength="74.35 dBuV/m", measured_at="3 m"),
        name="Badge reader",
    ),
    "portable": device(
        "fcc-v06",
        "5 mm",
        source("BLE", BLE, "5 dBm", "1 dBi", tolerance="1 dB"),
        source("SRD", "433.92 MHz", field_strength="80 dBuV/m", measured_at="3 m"),
        source("RFID", "13.56 MHz", "20 dBm"),
        source("Wi-Fi", "2412-2462 MHz", "20 dBm", "2 dBi", distance="7 cm"),
        name="Handheld scanner",
    ),
    "rounding": device("fcc-v06", "5 mm", source("BLE", "2480 MHz", "9.5 mW")),
    "measured": device(
        "fcc ised-6 eu",
        "5 mm",
        source("LTE", "1850-1910 MHz", evaluated="0.9 W/kg"),
        source("WiGig", "57-64 GHz", evaluated="0.1 mW/cm2"),
        source("BLE", BLE, "-3 dBm", "0 dBi"),
        name="Tablet",
    ),
    "one-milliwatt": device(
        "fcc", "0 mm", source("Tag", "433.92 MHz", "0.4 mW"), source("BLE", BLE, "0.5 mW", "0 dBi")
    ),
    "implant": device(
        "fcc ised-6", "0 mm", source("MICS", "402-405 MHz", "25 uW", "-20 dBi"), body_part="implant"
    ),
    "wrist": device(
        "fcc fcc-v06 ised-5 ised-6 eu",
        "12 mm",
        source("BLE", BLE, "8 dBm", "2 dBi", duty_cycle="50 %"),
        source("Wi-Fi", "5725-5850 MHz", "5 dBm", "1 dBi"),
        body_part="extremity",
        interpolate_distance=True,
    ),
    "radar": device(
        "ised-6", "5 mm", source("UWB", "6240-6740 MHz", eirp="-5 dBm"), source("BLE", BLE, "0 dBm", "0 dBi")
    ),
    "services": device(
        "fcc eu au",
        "1 m",
        source("Link", "5725-5850 MHz", "30 dBm", "23 dBi", service="licensed"),
        source(
            "Wi-Fi",
            "5150-5250 MHz",
            eirp="30 dBm",
            gain=["3 dBi", "3 dBi"],
            service="unlicensed",
            method="fcc-mpe",
        ),
        source("Radar", "9410 MHz", "1 kW", "20 dBi", duty_cycle="0.015 %"),
        source("Tag", "6240-6740 MHz", "1 mW", "0 dBi", distance="5 mm"),
        source("Coil", "13.56 MHz", eirp="1 mW", service="wireless-charger"),
        population="occupational",
        simultaneous=[["Link", "Wi-Fi"]],
    ),
    "site": device(
        "fcc ised-6 eu",
        "3 m",
        source("VHF", "150-174 MHz", "50 W", "3 dBd", cable_loss="1.5 dB", duty_cycle="50 %"),
        source("HF", "27 MHz", erp="20 W", gain="1.58 x"),
        population="occupational",
        reflection=2.56,
    ),
    "markets": device(
        "fcc fcc-v06 ised-6 eu",
        "20 cm",
        source(
            "Wi-Fi 2.4 GHz", "2412-2462 MHz", "19 dBm", ["3 dBi", "2 dBi"], radio="Wi-Fi", tolerance="1 dB"
        ),
        source(
            "Wi-Fi 5 GHz",
            "5150-5850 MHz",
            "17 dBm",
            ["4 dBi", "4 dBi"],
            radio="Wi-Fi",
            combining="uncorrelated",
        ),
        source("GPRS 850", "824-849 MHz", gain="0 dBd", slot_powers=["30 dBm", "28 dBm"], cable_loss="1 dB"),
        source("BLE", BLE, "4 dBm", "1 dBi", duty_cycle="25 %"),
        source("Radar", "24.05-24.25 GHz", eirp="12 dBm"),
        simultaneous=[["Wi-Fi", "GPRS 850"], ["Wi-Fi", "BLE"]],
        name="Fleet gateway",
        identification={
            "model": "FG-200",
            "applicant": "Example Devices Ltd",
            "fcc_id": "XXXFG200",
            "ic_number": "00000-FG200",
            "contained_modules": "Cellular module, FCC ID XXXMOD1",
            "report_number": "R-0042",
            "date": "3 March 2026",
            "prepared_by": "Compliance department",
            "notes": "Gains are the antenna maker's peak figures.\nThe radar runs only while parked.",
        },
    ),
    "names": device(
        "fcc",
        "20 cm",
        *(source(name, BLE, "10 dBm", "0 dBi") for name in NAMES),
        name='</title></style><script>alert("x")</script>',
        identification={
            "model": "=HYPERLINK(A1)",
            "report_number": '"; } &P </style>',
            "notes": "# one\n- two\n\n    <i>",
        },
    ),
}
