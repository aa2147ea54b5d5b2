"""The zip container of DOCX and XLSX files, with nothing in it that differs from run to run."""

import io
import re
import zipfile
from collections.abc import Mapping
from html import escape

from .subject import PROGRAM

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


def zipped(files: Mapping[str, str]) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, text in files.items():
            entry = zipfile.ZipInfo(name)
            # The default depends on the operating system.
            entry.create_system = 0
            archive.writestr(entry, _NOT_XML.sub(" ", text), zipfile.ZIP_DEFLATED)
    return buffer.getvalue()
