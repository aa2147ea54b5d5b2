"""A PDF's page as a picture, to be looked at."""

import struct
import zlib

import pypdfium2 as pdfium

from ...errors import DeviceError

_MOST_PIXELS_A_SIDE = 3_000
_RGB = 2


def _chunk(kind: bytes, data: bytes) -> bytes:
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))


def page_png(document: pdfium.PdfDocument, number: int, turn: int, width_px: int) -> bytes:
    """`turn` counts quarters clockwise from how a viewer shows it. Pillow cannot run in the browser."""
    try:
        page = document[number - 1]
        size = page.get_size()
        scale = min(width_px / size[turn % 2], _MOST_PIXELS_A_SIDE / max(size))
        bitmap = page.render(
            scale, 90 * turn, rev_byteorder=True, force_bitmap_format=pdfium.raw.FPDFBitmap_BGR
        )
    except (pdfium.PdfiumError, ValueError, ZeroDivisionError):
        raise DeviceError(f"page {number} cannot be drawn") from None
    pixels, width, height, stride = bytes(bitmap.buffer), bitmap.width, bitmap.height, bitmap.stride
    bitmap.close()
    page.close()
    rows = b"".join(b"\0" + pixels[at : at + 3 * width] for at in range(0, height * stride, stride))
    head = struct.pack(">IIBBBBB", width, height, 8, _RGB, 0, 0, 0)
    chunks = (_chunk(b"IHDR", head), _chunk(b"IDAT", zlib.compress(rows, 1)), _chunk(b"IEND", b""))
    return b"\x89PNG\r\n\x1a\n" + b"".join(chunks)
