"""Finding the copy of the device file in an exhibit."""

import re
from collections.abc import Iterator, Sequence

from ...carried import MARK, SHEET, unpacked
from ...device import Device
from ...errors import DeviceError
from ...notices import Notice
from ..readers.model import Line
from .files import raw_texts
from .workbook import sheet_of

# Each starts with a <, which every form escapes in the user's own text.
_COPY = re.compile(
    rf"""<meta\s+name=["']?{MARK}["']?\s+content=["']([^"']*)|<!-- {MARK}\s([^-]*)|<{MARK}\b[^<>]*>([^<]*)"""
)


def packed_copy(lines: Sequence[Line], content: str | bytes) -> str | None:
    """The copy as it is stored, or None if there is none."""
    if cells := [line.text for line in lines if sheet_of(line) == SHEET]:
        # The title and the note on that sheet have spaces, and base64 has none.
        return "".join(cell for cell in cells if " " not in cell)
    found = next(filter(None, map(_COPY.search, raw_texts(content, "customXml/"))), None)
    return found and "".join(found.groups(""))


def opened(packed: str, printed_hash: str) -> tuple[Device | None, list[Notice]]:
    """The device, unless the copy is damaged, or was left in a file whose text is another exhibit's."""
    try:
        device, found_hash = unpacked(packed)
    except DeviceError as error:
        fault = f"cannot be read ({error.problems[0]})"
    else:
        if printed_hash in ("", found_hash):
            return device, []
        fault = "does not match the printed hash"
    message = f"The device file that this exhibit carries {fault}, so only what the exhibit shows was read."
    return None, [Notice("damaged-copy", message)]


def without_copy(lines: Sequence[Line]) -> Iterator[Line]:
    """To a reader of text, Markdown's comment is lines like any other."""
    in_comment = False
    for line in lines:
        text = line.text.strip()
        in_comment = text == f"<!-- {MARK}" or (in_comment and " " not in text)
        if not in_comment and sheet_of(line) != SHEET:
            yield line
