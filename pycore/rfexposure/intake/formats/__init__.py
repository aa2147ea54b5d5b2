"""From a file's bytes, or pasted text, to lines of cells."""

import re

from ...device.limits import MAX_FILE_BYTES
from ...errors import DeviceError
from ...rules.base import Notice
from ..lines import Line
from .decoding import decode
from .delimited import text_lines

_ZIP = b"PK\x03\x04"
_OLE = b"\xd0\xcf\x11\xe0"
_REFUSED = {
    b"%PDF-": "a PDF cannot be opened; select its text, copy it, and paste it or save it as a text file",
    b"{\\rtf": "an RTF file cannot be opened; save it as DOCX, or copy its table",
}


def read_lines(content: str | bytes, encoding: str | None = None) -> tuple[list[Line], list[Notice]]:
    """The lines of any supported format, which is told by the content and not by a file's name."""
    if len(content) > MAX_FILE_BYTES:
        raise DeviceError(f"the file is larger than the limit of {MAX_FILE_BYTES // 1_000_000} MB")
    warnings: list[Notice] = []
    if isinstance(content, bytes):
        if content.startswith((_ZIP, _OLE)):
            from .packed import packed_lines

            return packed_lines(content, zipped=content.startswith(_ZIP))
        for start, refusal in _REFUSED.items():
            if content.startswith(start):
                raise DeviceError(refusal)
        content, warnings = decode(content, encoding)
    text = re.sub("[\ud800-\udfff]", "\ufffd", content.replace("\ufeff", ""))
    if not text.strip():
        raise DeviceError("the file is empty")
    if text.lstrip().startswith("<") and re.search(r"(?i)<table\b", text):
        from .documents import html_lines

        return html_lines(text), warnings
    return text_lines(text), warnings
