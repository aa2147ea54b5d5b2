"""Which rows probably belong to one radio, told from their names. Only ever a proposal."""

import re

from ..meanings.model import Row
from ..meanings.scopes import scope_of
from .rows import label

_BLUETOOTH_MODULATION = re.compile(r"gfsk|dq?psk|[123]-?dh[135]", re.IGNORECASE)
_CHAIN = re.compile(r"\b(?:ant(?:enna)?|chain|module|radio)\.? ?#?(?:[0-9]|[a-d]\b)", re.IGNORECASE)
_WIFI_BANDS = ((2_400, 2_500, "2.4 GHz"), (4_900, 5_925, "5 GHz"), (5_925, 7_200, "6 GHz"))


def family(name: str) -> str:
    """The technology of a row; empty if its name tells none, or more than one."""
    named = scope_of(name, named=True).families
    return min(named) if len(named) == 1 else "5G NR" if named == {"5G NR", "WWAN"} else ""


def wifi_band(frequency_mhz: float) -> str:
    """Empty outside them."""
    return next((band for low, high, band in _WIFI_BANDS if low <= frequency_mhz < high), "")


def proposed_radio(row: Row) -> str:
    """Wi-Fi's bands, and numbered antennas, are kept apart: some products use them at the same time."""
    radio, band = family(row.name), wifi_band(row.band[0] if row.band else 0)
    if not radio and band == "2.4 GHz" and _BLUETOOTH_MODULATION.search(row.name):
        radio = "Bluetooth"
    if radio == "Wi-Fi" and band:
        radio = f"{radio} {band}"
    chain = _CHAIN.search(row.name)
    radio = radio or label(row) or row.name
    return f"{radio} {chain[0]}" if chain and chain[0] not in radio else radio
