"""Common bands. A preset gives a name, a frequency range and a radio, never a power or a gain.

Bands that some products use at the same time (Wi-Fi's three, LTE beside NR) get different radios, since
sources of one radio are never added up. docs/presets.md says where the edges were checked.
"""

from collections.abc import Iterator
from dataclasses import dataclass


@dataclass(frozen=True)
class Preset:
    name: str
    frequency: str
    radio: str
    family: str
    keywords: str


# Each family: its search words, then (name, frequency, radio).
_SHORT_RANGE = {
    ("Bluetooth", "bluetooth bt 2.4"): (
        ("BLE", "2402-2480 MHz", "Bluetooth"),
        ("Bluetooth BR/EDR", "2402-2480 MHz", "Bluetooth"),
    ),
    ("Wi-Fi", "wifi wlan 802.11"): (
        ("Wi-Fi 2.4 GHz", "2412-2462 MHz", "Wi-Fi 2.4 GHz"),
        ("Wi-Fi 2.4 GHz, channels 1-13", "2412-2472 MHz", "Wi-Fi 2.4 GHz"),
        ("Wi-Fi 5 GHz U-NII-1", "5150-5250 MHz", "Wi-Fi 5 GHz"),
        ("Wi-Fi 5 GHz U-NII-2A", "5250-5350 MHz", "Wi-Fi 5 GHz"),
        ("Wi-Fi 5 GHz U-NII-2C", "5470-5725 MHz", "Wi-Fi 5 GHz"),
        ("Wi-Fi 5 GHz U-NII-3", "5725-5850 MHz", "Wi-Fi 5 GHz"),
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
    ),
    ("LoRa", "lorawan sub-ghz ism"): (
        ("LoRa US915", "902-928 MHz", "LoRa"),
        ("LoRa EU868", "863-870 MHz", "LoRa"),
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
    ("Cat-M", "Cat-M B", "WWAN", "catm m1 emtc", (1, 2, 3, 4, 5, 8, 12, 13, 14, 20, 25, 26, 28, 66, 71, 85)),
    ("NB-IoT", "NB-IoT B", "WWAN", "nbiot nb1 nb2", (1, 2, 3, 4, 5, 8, 12, 13, 17, 20, 25, 28, 66, 71, 85)),
    ("NR", "NR n", "NR", "5g",
     (1, 2, 3, 5, 7, 8, 12, 13, 14, 20, 25, 26, 28, 30, 38, 40, 41, 48, 66, 70, 71, 77, 78, 79,
      258, 260, 261)),
)
# fmt: on
_MORE_KEYWORDS = {"BLE": " low energy", "Bluetooth BR/EDR": " classic", "Wi-Fi 6 GHz": " 6e 7"}


def presets() -> Iterator[Preset]:
    for (family, keywords), bands in _SHORT_RANGE.items():
        for name, frequency, radio in bands:
            yield Preset(name, frequency, radio, family, keywords + _MORE_KEYWORDS.get(name, ""))
    for label, band in _GSM_BANDS.items():
        yield Preset(f"GSM {label}", f"{_UPLINK_MHZ[band]} MHz", "WWAN", "GSM", "cellular gprs edge 2g")
    for family, prefix, radio, keywords, numbers in _CELLULAR:
        for band in numbers:
            words = f"cellular {keywords} band {band}"
            yield Preset(f"{prefix}{band}", f"{_UPLINK_MHZ[band]} MHz", radio, family, words)
