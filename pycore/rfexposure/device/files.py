"""Reading a device file's bytes."""

import json
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any, BinaryIO

from ..errors import DeviceError
from .comments import opens_after_comments, without_comments
from .limits import MAX_FILE_BYTES, MAX_PDF_BYTES
from .model import Device
from .problems import quoted


def is_pdf(content: str | bytes) -> bool:
    """Viewers allow a few stray bytes before the header, as some mail and web servers add."""
    return isinstance(content, bytes) and b"%PDF-" in content[:1024] and not looks_like_json(content)


def check_size(content: str | bytes) -> None:
    noun, most_bytes = ("PDF", MAX_PDF_BYTES) if is_pdf(content) else ("file", MAX_FILE_BYTES)
    if len(content) > most_bytes:
        raise DeviceError(f"the {noun} is larger than the limit of {most_bytes // 1_000_000} MB")


def read_stream(file: BinaryIO) -> bytes:
    """A file's bytes, without ever reading much past the size limit."""
    content = file.read(MAX_FILE_BYTES + 1)
    if is_pdf(content):
        content += file.read(MAX_PDF_BYTES - MAX_FILE_BYTES)
    check_size(content)
    return content


def read_file(path: str | os.PathLike[str]) -> bytes:
    try:
        with Path(path).open("rb") as file:
            return read_stream(file)
    except OSError as error:
        raise DeviceError(f"the file cannot be read: {error.strerror}") from None


def looks_like_json(content: bytes) -> bool:
    """Whether a file is meant as a device file rather than a table, however broken it is."""
    start = content[:4096].decode(json.detect_encoding(content), "ignore").lstrip()
    if start.startswith(("/", "#")):
        return opens_after_comments(content.decode(json.detect_encoding(content), "ignore"))
    return start.startswith("{") or (start.startswith("[") and start[1:].lstrip()[:1] in '{["]')


def _decode(content: bytes) -> str:
    try:
        return content.decode(json.detect_encoding(content))
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise DeviceError(
            f"line {line}: the text is not UTF-8 or UTF-16, and its code page cannot be told; save "
            "it as UTF-8"
        ) from None


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    # json would keep the last of two values without a word.
    found: dict[str, Any] = {}
    for key, value in pairs:
        if key in found:
            name = dict(pairs).get("name")
            where = f" in {quoted(name)}" if isinstance(name, str) else ""
            raise DeviceError(f"the key {quoted(key)} is given twice{where}; keep one")
        found[key] = value
    return found


def _hint(error: json.JSONDecodeError) -> str:
    before, found = error.doc[: error.pos].rstrip()[-1:], error.doc[error.pos :].lstrip()[:1]
    if found in tuple("“”‘’'"):
        return "; JSON needs straight quotes"
    if found == "#":
        return "; a comment starts with //, not with #"
    # Python 3.13 points at the comma and says so itself.
    return f"; take out the comma before the {found}" if before == "," and found in ("}", "]") else ""


def read_json(content: str | bytes) -> object:
    """The JSON in a file's content, not yet checked to be a device."""
    check_size(content)
    if isinstance(content, str):
        check_size(content.encode("utf-8", "replace"))
    text = _decode(content) if isinstance(content, bytes) else content.removeprefix("\ufeff")
    if not text.strip():
        raise DeviceError("the file is empty")
    try:
        return json.loads(without_comments(text), object_pairs_hook=_object)
    except json.JSONDecodeError as error:
        raise DeviceError(
            f"line {error.lineno}, column {error.colno}: not valid JSON ({error.msg}){_hint(error)}"
        ) from None
    except RecursionError:
        raise DeviceError("the JSON is nested too deeply to be a device file") from None
    except ValueError:
        raise DeviceError("the JSON holds a number with too many digits") from None


def parse_device(content: str | bytes | Mapping[str, Any]) -> Device:
    """A device from a device file's text, its bytes or its parsed JSON. Raises `DeviceError`."""
    return Device.model_validate(read_json(content) if isinstance(content, str | bytes) else content)


def load_device(path: str | os.PathLike[str]) -> Device:
    """A device from the device file at a path. Raises `DeviceError`."""
    return parse_device(read_file(path))
