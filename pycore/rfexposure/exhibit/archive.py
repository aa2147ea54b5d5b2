"""The zip container of DOCX and XLSX files, with nothing in it that differs from run to run."""

import io
import re
import zipfile
from collections.abc import Iterable, Mapping
from html import escape

from .subject import PROGRAM

Part = bytes | str | Iterable[str]
"""XML can come in pieces, so that a long document is never in memory whole."""
XML_HEAD = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
# XML has no way to hold these, and Word refuses the whole file for one.
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def core_properties(title: str) -> str:
    """The file's properties. They have no date and no author, as neither was given."""
    return (
        f"{XML_HEAD}<cp:coreProperties "
        'xmlns:cp="http://schemas.openxmlformats.org/package/2006/metadata/core-properties" '
        'xmlns:dc="http://purl.org/dc/elements/1.1/">'
        f"<dc:title>{escape(title[:255])}</dc:title><dc:description>{PROGRAM}</dc:description>"
        "</cp:coreProperties>"
    )


def zipped(files: Mapping[str, Part]) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, part in files.items():
            entry = zipfile.ZipInfo(name)
            # The default depends on the operating system.
            entry.create_system, entry.compress_type = 0, zipfile.ZIP_DEFLATED
            with archive.open(entry, "w") as file:
                for piece in (part,) if isinstance(part, bytes | str) else part:
                    file.write(piece if isinstance(piece, bytes) else _NOT_XML.sub(" ", piece).encode())
    return buffer.getvalue()
