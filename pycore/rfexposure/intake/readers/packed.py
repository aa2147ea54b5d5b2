"""Workbooks and DOCX documents, whose unpacked size is checked before anything parses them."""

import io
import re
import zipfile
import zlib

from ...errors import DeviceError
from ..limits import MAX_UNPACKED_BYTES
from .model import Content
from .workbook import DAMAGED, workbook_content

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


def packed_content(content: bytes, *, zipped: bool) -> Content:
    parts = _parts(content) if zipped else {}
    if "word/document.xml" in parts:
        from .word import docx_content

        return docx_content(parts)
    return workbook_content(content, parts)
