"""What an exhibit holds so that it can be opened again: shared by its writer and its reader.

The copy of the device file is base64, which no markup, comment or formula can break out of. It is not
compressed, since two builds of zlib would then write different exhibits.
"""

import base64
import hashlib
import json
from collections.abc import Mapping
from typing import Any

from .device import Device, parse_device
from .errors import DeviceError
from .rules import certificates
from .rules.base import DECIDING_SERVICES

MARK = "rfexposure-device"
"""Names the copy: an HTML meta element, a Markdown comment, or the root of a DOCX's custom XML part."""
SHEET = "Device file"
"""The workbook's sheet for the copy."""
TITLE = "RF exposure assessment"
REVISION, ASSESSED_UNDER = "Revision", "Assessed under"
"""Labels that stand among those of the identification, and after them."""
WHOLE_SETS = "Sets, in all markets"
"""The workbook's sheet of who transmits together, where a market lacks some radio."""
MARKETS, ALL_MARKETS = "Markets", "All"
"""The column that says where each source exists."""
PERMITS = "Antennas, services and grants"
PERMIT_COLUMNS = {
    "Antenna name": ("antenna",),
    "Radio service": ("service",),
    "Module grant": ("grant", "fcc_id"),
    "Granted gain": ("grant", "max_gain"),
    "Granted distance": ("grant", "min_distance"),
}
"""That table's headings, each with the place of its text in a source."""
IDENTIFICATION_LABELS = {
    "model": "Model",
    "applicant": "Applicant",
    "manufacturer": "Manufacturer",
    **{one.key: one.label for one in certificates()},
    "hardware_version": "Hardware version",
    "software_version": "Software version",
    "antenna_type": "Antenna type",
    "contained_modules": "Contained modules",
    "report_number": "Report number",
    "date": "Date",
    "prepared_by": "Prepared by",
    "notes": "Notes",
}
"""In the order in which they are printed."""

# Short enough for a workbook's cell and for a line of text that is imported.
_PIECE_CHARACTERS = 4_000


def permit_cells(source: Mapping[str, Any]) -> dict[str, str]:
    """Of a source in a device file. A service that can change a verdict is in the table of sources."""
    cells = {}
    for heading, (key, *inner) in PERMIT_COLUMNS.items():
        text = source.get(key, {}).get(inner[0], "") if inner else source.get(key, "")
        cells[heading] = "" if key == "service" and text in DECIDING_SERVICES else " ".join(text.split())
    return cells


def _canonical(device: Device) -> bytes:
    return json.dumps(device.to_dict(), ensure_ascii=False, sort_keys=True, separators=(",", ":")).encode()


def inputs_hash(device: Device) -> str:
    """SHA-256 of the device file with its keys sorted and no spacing, so that layout does not change it."""
    return hashlib.sha256(_canonical(device)).hexdigest()


def packed(device: Device) -> list[str]:
    """The bytes that are hashed, as pieces of base64."""
    text = base64.b64encode(_canonical(device)).decode()
    return [text[at : at + _PIECE_CHARACTERS] for at in range(0, len(text), _PIECE_CHARACTERS)]


def unpacked(text: str) -> tuple[Device, str]:
    """The device in those pieces, however they are spaced, and their hash. Raises `DeviceError`."""
    try:
        content = base64.b64decode("".join(text.split()), validate=True)
    except ValueError:
        raise DeviceError("it is not whole") from None
    return parse_device(content), hashlib.sha256(content).hexdigest()
