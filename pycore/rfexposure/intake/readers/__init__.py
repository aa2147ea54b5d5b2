"""The first stage: from a file's bytes, or pasted text, to words and cells with their places."""

import re
from collections.abc import Callable

from ...device.files import check_size, is_pdf
from ...errors import DeviceError
from ...figures import DIRECTION_CONTROLS
from ...notices import Notice
from .decoding import decode
from .model import Content
from .text import text_lines

Progress = Callable[[int, int], object]
"""Is told how many of a PDF's pages are read, and how many there are."""

_ZIP = b"PK\x03\x04"
_OLE = b"\xd0\xcf\x11\xe0"


def read_content(
    content: str | bytes,
    encoding: str | None = None,
    password: str | None = None,
    progress: Progress | None = None,
) -> Content:
    """Any supported format, which is told by the content and not by a file's name."""
    check_size(content)
    warnings: list[Notice] = []
    if isinstance(content, bytes):
        if is_pdf(content):
            from .pdf import pdf_content

            return pdf_content(content, password, progress)
        if content.startswith((_ZIP, _OLE)):
            from .packed import packed_content

            return packed_content(content, zipped=content.startswith(_ZIP))
        if content.startswith(b"{\\rtf"):
            raise DeviceError("an RTF file cannot be opened; save it as DOCX, or copy its table")
        content, warnings = decode(content, encoding)
    text = re.sub("[\ud800-\udfff]", "\ufffd", DIRECTION_CONTROLS.sub("", content.replace("\ufeff", "")))
    if not text.strip():
        raise DeviceError("the file is empty")
    if text.lstrip().startswith("<") and re.search(r"(?i)<(?:table|html|body)\b", text):
        from .html import html_content

        found = html_content(text)
        return found._replace(warnings=(*warnings, *found.warnings))
    return Content(tuple(text_lines(text)), warnings=tuple(warnings))
