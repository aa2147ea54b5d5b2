"""Keeps the result of each build step under a hash of its inputs. Safe for builds that run at once."""

import contextlib
import hashlib
import os
import shutil
import sqlite3
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path

from tools.paths import CACHE

LOCK_WAIT_S = 3600
UNUSED_LIFETIME_S = 3600


def digest(*inputs: str | bytes | Path) -> str:
    """A short hash of texts, bytes and the contents of files."""
    total = hashlib.sha256()
    for item in inputs:
        content = item.read_bytes() if isinstance(item, Path) else item
        total.update(hashlib.sha256(content.encode() if isinstance(content, str) else content).digest())
    return total.hexdigest()[:12]


@contextlib.contextmanager
def lock(name: str) -> Iterator[None]:
    """Keep other processes out.

    This is needed before anything is installed, and SQLite's is the one file lock in the standard library
    that works on every system and ends with its process.
    """
    CACHE.mkdir(exist_ok=True)
    with contextlib.closing(sqlite3.connect(CACHE / f"{name}.lock", timeout=LOCK_WAIT_S)) as database:
        database.execute("BEGIN EXCLUSIVE")
        yield


def cached(step: str, key: str, make: Callable[[Path], object]) -> Path:
    """The folder that `make` filled for this key. It appears whole or not at all."""
    entry = CACHE / step / key
    with lock(step):
        if not entry.exists():
            entry.parent.mkdir(exist_ok=True)
            _drop_unused(entry.parent)
            with tempfile.TemporaryDirectory(dir=entry.parent) as scratch:
                draft = Path(scratch, key)
                draft.mkdir()
                make(draft)
                draft.rename(entry)
        os.utime(entry)
    return entry


def _drop_unused(step_folder: Path) -> None:
    """Every edit makes a new entry. A recently used one stays: another build may be reading it."""
    for entry in step_folder.iterdir():
        if time.time() - entry.stat().st_mtime > UNUSED_LIFETIME_S:
            shutil.rmtree(entry, ignore_errors=True)
