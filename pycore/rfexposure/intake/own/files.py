"""Text that is in an exhibit's file and not in its lines."""

import codecs
import io
import zipfile
import zlib
from collections.abc import Iterator

from ..limits import MAX_UNPACKED_BYTES


def _decoded(content: bytes) -> str:
    wide = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    return content.decode("utf-16" if wide else "utf-8", "replace")


def raw_texts(content: str | bytes, *prefixes: str) -> Iterator[str]:
    """A text file as it is, or the parts of a DOCX or XLSX whose names start in one of these ways."""
    if isinstance(content, str):
        yield content
    elif content.startswith(b"PK\x03\x04"):
        yield from _parts(content, prefixes)
    elif not content.startswith((b"%PDF-", b"\xd0\xcf\x11\xe0")):
        yield _decoded(content)


def _parts(content: bytes, prefixes: tuple[str, ...]) -> Iterator[str]:
    left_bytes = MAX_UNPACKED_BYTES
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            for name in (one for one in archive.namelist() if one.startswith(prefixes)):
                with archive.open(name) as part:
                    unpacked = part.read(left_bytes)
                left_bytes -= len(unpacked)
                yield _decoded(unpacked)
    except (zipfile.BadZipFile, zlib.error, RuntimeError, EOFError, ValueError, OSError):
        # The lines were read from this file, and they are enough to open it.
        return
