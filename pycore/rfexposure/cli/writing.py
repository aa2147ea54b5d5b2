"""Writing a command's file."""

import errno
import os
import shutil
from collections.abc import Collection
from pathlib import Path


class OutputError(Exception):
    """Names the file, and why it is not written."""


def form_of(output: str, forms: Collection[str]) -> str:
    form = Path(output).suffix.lower().removeprefix(".")
    if form not in forms:
        raise OutputError(f"{output}: the name must end in one of {', '.join(f'.{one}' for one in forms)}")
    return form


def _replace(output: Path, content: bytes) -> None:
    """Writes beside the file and then renames, so that a failure leaves an earlier one whole."""
    target = Path(os.path.realpath(output))
    if target.exists() and not os.access(target, os.W_OK):
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
    draft = target.with_name(f".rfexposure-{os.getpid()}.tmp")
    try:
        draft.write_bytes(content)
        if target.is_file():
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


def write_output(output: str, content: bytes, source: str) -> None:
    path = Path(output)
    try:
        if path.exists() and Path(source).exists() and path.samefile(source):
            raise OutputError(f"{output}: this is the input file; give the output another name")
        _replace(path, content)
    except OSError as error:
        raise OutputError(f"{output}: the file cannot be written: {error.strerror}") from None
