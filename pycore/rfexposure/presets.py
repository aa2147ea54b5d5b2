"""Common bands. A preset gives a name, a frequency range, a radio and a service, never a power or a gain.

Bands that some products use at the same time (Wi-Fi's three, LTE beside NR) get different radios, since
sources of one radio are never added up. docs/presets.md says where the edges were checked.
"""

from collections.abc import Iterator
from dataclasses import dataclass

from .rules.base import Service


@dataclass(frozen=True)
class Preset:
    name: str
    frequency: str
    radio: str
    family: str
    keywords: str
    service: Service = "unlicensed"
    rules: tuple[str, ...] = ()
    """The markets of a regional band, which the page proposes. Empty for a band that is not regional."""
    unless: str = ""
    """When a product that has it still does not transmit, and so needs no source."""


# Each family: its search words, then (name, frequency, radio).
_SHORT_RANGE = {
    ("Bluetooth", "bluetooth bt 2.4"): (
        ("BLE", "2402-2480 MHz", "Bluetooth"),
        ("Bluetooth BR/EDR", "2402-2480 MHz", "Bluetooth"),
    ),
    ("Wi-Fi", "wifi wi fi wlan 802.11"): (
        ("Wi-Fi 2.4 GHz", "2412-2462 MHz", "Wi-Fi 2.4 GHz"),
        ("Wi-Fi 2.4 GHz, channels 1-13", "2412-2472 MHz", "Wi-Fi 2.4 GHz"),
        ("Wi-Fi 5 GHz U-NII-1", "5150-5250 MHz", "Wi-Fi 5 GHz"),
        ("Wi-Fi 5 GHz U-NII-2A", "5250-5350 MHz", "Wi-Fi 5 GHz"),
        ("Wi-Fi 5 GHz U-NII-2C", "5470-5725 MHz", "Wi-Fi 5 GHz"),
        ("Wi-Fi 5 GHz U-NII-3", "5725-5850 MHz", "Wi-Fi 5 GHz"),
        ("Wi-Fi 5 GHz U-NII-4", "5850-5895 MHz", "Wi-Fi 5 GHz"),
        ("Wi-Fi 6 GHz", "5925-7125 MHz", "Wi-Fi 6 GHz"),
        ("Wi-Fi 6 GHz, lower band", "5925-6425 MHz", "Wi-Fi 6 GHz"),
    ),
    ("Zigbee and Thread", "802.15.4 matter 2.4"): (
        ("Zigbee", "2405-2480 MHz", "Zigbee"),
        ("Thread", "2405-2480 MHz", "Thread"),
    ),
    ("Z-Wave", "zwave sub-ghz"): (
        ("Z-Wave US", "908.4-916 MHz", "Z-Wave"),
        ("Z-Wave EU", "868.4-869.85 MHz", "Z-Wave"),
        ("Z-Wave Australia", "919.8-921.4 MHz", "Z-Wave"),
        ("Z-Wave Long Range US", "912-920 MHz", "Z-Wave"),
        ("Z-Wave Long Range EU", "864.4-866.4 MHz", "Z-Wave"),
    ),
    ("LoRa", "lorawan sub-ghz ism"): (
        ("LoRa US915", "902-928 MHz", "LoRa"),
        ("LoRa EU868", "863-870 MHz", "LoRa"),
        ("LoRa AU915", "915-928 MHz", "LoRa"),
    ),
    ("Other sub-GHz", "sub-1 ghz ism srd proprietary fsk"): (
        ("915 MHz, US and Canada", "902-928 MHz", "Sub-GHz"),
        ("868 MHz, EU", "863-870 MHz", "Sub-GHz"),
        ("915 MHz, Australia", "915-928 MHz", "Sub-GHz"),
        ("433 MHz", "433.05-434.79 MHz", "Sub-GHz"),
        ("315 MHz, US and Canada", "315 MHz", "Sub-GHz"),
    ),
    ("NFC", "rfid hf"): (("NFC", "13.56 MHz", "NFC"),),
    ("UWB", "ultra-wideband ranging"): (
        ("UWB channel 5", "6240-6739.2 MHz", "UWB"),
        ("UWB channel 9", "7737.6-8236.8 MHz", "UWB"),
    ),
    ("Radar", "mmwave sensor"): (
        ("Radar 24 GHz", "24-24.25 GHz", "Radar"),
        ("Radar 60 GHz", "57-64 GHz", "Radar"),
        ("Radar 77 GHz", "76-81 GHz", "Radar"),
    ),
}

# 3GPP gives a band number the same uplink range in every generation.
# fmt: off
_UPLINK_MHZ = {
    1: "1920-1980", 2: "1850-1910", 3: "1710-1785", 4: "1710-1755", 5: "824-849", 7: "2500-2570",
    8: "880-915", 12: "699-716", 13: "777-787", 14: "788-798", 17: "704-716", 20: "832-862",
    25: "1850-1915", 26: "814-849", 28: "703-748", 30: "2305-2315", 38: "2570-2620", 40: "2300-2400",
    41: "2496-2690", 42: "3400-3600", 43: "3600-3800", 48: "3550-3700", 66: "1710-1780", 70: "1695-1710",
    71: "663-698", 77: "3300-4200", 78: "3300-3800", 79: "4400-5000", 85: "698-716",
    258: "24250-27500", 260: "37000-40000", 261: "27500-28350",
}
_GSM_BANDS = {850: 5, 900: 8, 1800: 3, 1900: 2}
# Family, name prefix, radio, search words, bands.
_CELLULAR = (
    ("WCDMA", "WCDMA B", "WWAN", "umts hspa 3g", (1, 2, 4, 5, 8)),
    ("LTE", "LTE B", "WWAN", "4g",
     (1, 2, 3, 4, 5, 7, 8, 12, 13, 14, 17, 20, 25, 26, 28, 30, 38, 40, 41, 42, 43, 48, 66, 71)),
    ("Cat-M", "Cat-M B", "WWAN", "catm1 m1 emtc ltem lte-m1",
     (1, 2, 3, 4, 5, 8, 12, 13, 14, 20, 25, 26, 28, 66, 71, 85)),
    ("NB-IoT", "NB-IoT B", "WWAN", "nbiot nb1 nb2 catnb1 catnb2 narrowband",
     (1, 2, 3, 4, 5, 8, 12, 13, 17, 20, 25, 28, 66, 71, 85)),
    ("NR", "NR n", "NR", "5g",
     (1, 2, 3, 5, 7, 8, 12, 13, 14, 20, 25, 26, 28, 30, 38, 40, 41, 48, 66, 70, 71, 77, 78, 79,
      258, 260, 261)),
)
# fmt: on
_WIDE_AREA = "sigfox wi-sun halow 802.11ah sidewalk"
# By a part of the preset's name.
_MORE_KEYWORDS = {
    "BLE": "low energy le",
    "BR/EDR": "classic",
    "Wi-Fi 6 GHz": "6e 7",
    "U-NII-4": "5.9",
    "Long Range": "lr zwlr",
    "Australia": "au anz",
    "EU": "europe",
    "US": "usa canada",
    "915 MHz": f"900 {_WIDE_AREA}",
    "868 MHz": f"{_WIDE_AREA} wm-bus",
    "433 MHz": "433.92 434 remote fob us canada eu europe australia",
    "315 MHz": "remote fob tpms",
}
_UNLESS = {"NFC": "a passive tag"}
# By the end of the preset's name. Cellular bands roam, so none is proposed for them.
_REGIONS = {
    ("fcc", "ised-6"): (" US", "US915", "US and Canada"),
    ("eu",): (" EU", "EU868"),
    ("au",): ("Australia", "AU915"),
    ("eu", "au"): ("channels 1-13", "lower band"),
}


def presets() -> Iterator[Preset]:
    for (family, keywords), bands in _SHORT_RANGE.items():
        for name, frequency, radio in bands:
            more = (words for part, words in _MORE_KEYWORDS.items() if part in name)
            rules = next((ids for ids, ends in _REGIONS.items() if name.endswith(ends)), ())
            yield Preset(
                name,
                frequency,
                radio,
                family,
                " ".join([keywords, *more]),
                rules=rules,
                unless=_UNLESS.get(name, ""),
            )
    yield Preset("Wireless charger", "100-205 kHz", "Charger", "Charging", "qi wpt coil", "wireless-charger")
    for label, band in _GSM_BANDS.items():
        yield Preset(
            f"GSM {label}", f"{_UPLINK_MHZ[band]} MHz", "WWAN", "GSM", "cellular gprs edge 2g", "cellular"
        )
    for family, prefix, radio, keywords, numbers in _CELLULAR:
        for band in numbers:
            words = f"cellular {keywords} band {band}"
            yield Preset(f"{prefix}{band}", f"{_UPLINK_MHZ[band]} MHz", radio, family, words, "cellular")
