"""Which rows probably belong to one radio, told from their names. Only ever a proposal."""

import re
from functools import lru_cache

from ..numerals import tidy

_FAMILIES = tuple(
    (family, re.compile(words, re.IGNORECASE))
    for family, words in (
        ("Wi-Fi", r"wi-? ?fi|wlan|802\.11|\b11[abgn]|u-?nii|\b(?:v?ht|he) ?(?:20|40|80|160)\b"),
        ("Bluetooth", r"bluetooth|\bble|\bbt(?![a-z])|\bb[dr]r?\b|\bedr\b"),
        ("Zigbee", r"zigbee|thread|802\.15\.4"),
        ("Z-Wave", r"z-?wave"),
        ("LoRa", r"\blora"),
        ("NFC", r"\bnfc"),
        ("UWB", r"\buwb"),
        ("5G NR", r"\bnr\b|\bn[0-9]{1,3}\b"),
        (
            "WWAN",
            r"\blte|gsm|gprs|\bedge\b|cdma|umts|hs[du]?pa|cat[-. ]?(?:m|1|nb)|nb-?iot|emtc|wwan|\bpcs|\bdcs",
        ),
    )
)
_BLUETOOTH_MODULATION = re.compile(r"gfsk|dq?psk|[123]-?dh[135]", re.IGNORECASE)
_CHAIN = re.compile(r"\b(?:ant(?:enna)?|chain|module|radio)\.? ?#?(?:[0-9]|[a-d]\b)", re.IGNORECASE)
_WIFI_BANDS = ((2_400, 2_500, "2.4 GHz"), (4_900, 5_925, "5 GHz"), (5_925, 7_200, "6 GHz"))


def families(text: str) -> list[str]:
    """The technologies that a text names."""
    words = tidy(text).replace("_", " ")
    return [family for family, pattern in _FAMILIES if pattern.search(words)]


@lru_cache(maxsize=4096)
def family(name: str) -> str:
    """The technology of a row; empty if its name tells none, or more than one."""
    named = families(name)
    return named[0] if len(named) == 1 else ""


def wifi_band(frequency_mhz: float) -> str:
    """Empty outside them."""
    return next((band for low, high, band in _WIFI_BANDS if low <= frequency_mhz < high), "")


def proposed_radio(name: str, label: str, low_mhz: float) -> str:
    """`label` is what the channels of one mode share.

    Wi-Fi's bands, and numbered antennas, are kept apart: some products use them at the same time.
    """
    radio = family(name)
    band = wifi_band(low_mhz)
    if not radio and band == "2.4 GHz" and _BLUETOOTH_MODULATION.search(name):
        radio = "Bluetooth"
    if radio == "Wi-Fi" and band:
        radio = f"{radio} {band}"
    chain = _CHAIN.search(name)
    radio = radio or label or name
    return f"{radio} {chain[0]}" if chain and chain[0] not in radio else radio
