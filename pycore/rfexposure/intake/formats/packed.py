"""Workbooks and DOCX documents, whose unpacked size is checked before anything parses them."""

import io
import re
import zipfile
import zlib

from ...errors import DeviceError
from ...rules.base import Notice
from ..limits import MAX_UNPACKED_BYTES
from ..lines import Line
from .workbook import DAMAGED, workbook_lines

_MOST_PARTS = 2_000
_PICTURE = re.compile(r"(?i)\.(?:png|jpe?g|gif|[ew]mf|tiff?|bmp)$")


def _parts(content: bytes) -> dict[str, bytes]:
    parts, left = {}, MAX_UNPACKED_BYTES
    too_large = DeviceError(
        f"the file unpacks to more than the limit of {MAX_UNPACKED_BYTES // 1_000_000} MB"
    )
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            entries = archive.infolist()
            if len(entries) > _MOST_PARTS or sum(entry.file_size for entry in entries) > 2 * left:
                raise too_large
            for entry in entries:
                # Reading also checks the stated size, which the workbook's reader would trust.
                with archive.open(entry) as part:
                    unpacked = part.read(left + 1)
                if len(unpacked) > left:
                    raise too_large
                if not _PICTURE.search(entry.filename):
                    parts[entry.filename] = unpacked
                    left -= len(unpacked)
    except (zipfile.BadZipFile, zlib.error, RuntimeError, EOFError, ValueError, OSError):
        raise DeviceError(DAMAGED) from None
    return parts


def packed_lines(content: bytes, *, zipped: bool) -> tuple[list[Line], list[Notice]]:
    parts = _parts(content) if zipped else {}
    if document := parts.get("word/document.xml"):
        from .documents import docx_lines

        return docx_lines(document), []
    return workbook_lines(content, parts)
