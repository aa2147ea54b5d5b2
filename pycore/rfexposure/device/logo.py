"""A lab's logo: a PNG or a JPEG in a `data:` address. Word refuses a whole document for a broken picture."""

import base64
import re
import struct
import zlib
from functools import lru_cache
from typing import Literal, NamedTuple

from .limits import MAX_LOGO_BYTES, MAX_LOGO_PIXELS

_ADDRESS = re.compile(r"data:([^;,]{0,100});base64,", re.IGNORECASE)
_PNG_START, _JPEG_START = b"\x89PNG\r\n\x1a\n", b"\xff\xd8\xff"
_CHANNELS = {0: 1, 2: 3, 3: 1, 4: 2, 6: 4}
_JPEG_FRAMES, _JPEG_SCAN, _JPEG_END = (0xC0, 0xC1, 0xC2), 0xDA, b"\xff\xd9"
_EXIF, _ORIENTATION = b"Exif\0\0", 0x0112


class Logo(NamedTuple):
    kind: Literal["png", "jpeg"]
    content: bytes
    width_px: int
    height_px: int

    @property
    def address(self) -> str:
        return f"data:image/{self.kind};base64,{base64.b64encode(self.content).decode()}"

    def fitted_pt(self, most_width_pt: float, most_height_pt: float) -> tuple[float, float]:
        scale = min(most_width_pt / self.width_px, most_height_pt / self.height_px)
        return self.width_px * scale, self.height_px * scale


def _checked_size(width_px: int, height_px: int) -> tuple[int, int]:
    if width_px * height_px > MAX_LOGO_PIXELS:
        raise ValueError(
            f"it is {width_px:,} by {height_px:,} pixels, and the limit is {MAX_LOGO_PIXELS:,} in all"
        )
    return width_px, height_px


def _png_size(content: bytes) -> tuple[int, int] | None:
    chunks: dict[bytes, bytearray] = {}
    at = len(_PNG_START)
    while b"IEND" not in chunks:
        length, kind = struct.unpack_from(">I4s", content, at)
        end = at + 8 + length
        if struct.unpack_from(">I", content, end)[0] != zlib.crc32(content[at + 4 : end]):
            return None
        chunks.setdefault(kind, bytearray()).extend(content[at + 8 : end])
        at = end + 4
    width_px, height_px, depth, colours = struct.unpack_from(">IIBB", chunks[b"IHDR"])
    size = _checked_size(width_px, height_px)
    least_bytes, unpacker = width_px * height_px * depth * _CHANNELS[colours] // 8, zlib.decompressobj()
    return size if len(unpacker.decompress(chunks[b"IDAT"], least_bytes + 1)) > least_bytes else None


def _is_turned(exif: bytes) -> bool:
    """Browsers heed this tag, and word processors may not."""
    order = "<" if exif.startswith(b"II") else ">"
    (start,) = struct.unpack_from(f"{order}I", exif, 4)
    (count,) = struct.unpack_from(f"{order}H", exif, start)
    tags = (struct.unpack_from(f"{order}H6xH", exif, start + 2 + 12 * index) for index in range(count))
    return any(tag == _ORIENTATION and value > 1 for tag, value in tags)


def _jpeg_size(content: bytes) -> tuple[int, int] | None:
    at, size = 2, None
    while True:
        lead, marker, length = struct.unpack_from(">BBH", content, at)
        if lead != 0xFF:
            return None
        if marker == _JPEG_SCAN:
            return size if _JPEG_END in content[at:] else None
        if content.startswith(_EXIF, at + 4) and _is_turned(content[at + 4 + len(_EXIF) : at + 2 + length]):
            raise ValueError("it is stored turned, and would print sideways; save it as a PNG")
        if marker in _JPEG_FRAMES:
            height_px, width_px = struct.unpack_from(">HH", content, at + 5)
            size = _checked_size(width_px, height_px)
        at += 1 if marker == 0xFF else 2 + length


# An exhibit reads the logo that validation has just checked.
@lru_cache(maxsize=1)
def read_logo(address: str) -> Logo:
    """Raises `ValueError` with the reason. The content decides its kind, whatever the address calls it."""
    if not (found := _ADDRESS.match(address)):
        raise ValueError(
            "it must be the picture itself, as data:image/png;base64,… or data:image/jpeg;base64,…"
        )
    try:
        content = base64.b64decode("".join(address[found.end() :].split()), validate=True)
    except ValueError:
        raise ValueError("its base64 is damaged or was cut short") from None
    if len(content) > MAX_LOGO_BYTES:
        raise ValueError(f"it has {len(content):,} bytes, and the limit is {MAX_LOGO_BYTES // 1000} kB")
    if not content.startswith((_PNG_START, _JPEG_START)):
        raise ValueError("it is not a PNG or a JPEG, whatever its name says; save it as one")
    is_png = content.startswith(_PNG_START)
    try:
        size = _png_size(content) if is_png else _jpeg_size(content)
    except (struct.error, zlib.error, KeyError):
        size = None
    if not size or 0 in size:
        raise ValueError(f"the {'PNG' if is_png else 'JPEG'} is damaged or was cut short; save it again")
    return Logo("png" if is_png else "jpeg", content, *size)
