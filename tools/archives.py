"""Zip files and wheels as dictionaries. The same files always give the same bytes."""

import base64
import csv
import gzip
import hashlib
import io
import zipfile
from pathlib import Path

Files = dict[str, bytes]


def read_zip(path: Path) -> Files:
    """The files of an archive, without its folders."""
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist() if not name.endswith("/")}


def write_zip(path: Path, files: Files, *, compress: bool = True) -> Path:
    """Write an archive with no timestamps in it."""
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in sorted(files.items()):
            entry = zipfile.ZipInfo(name)
            entry.create_system = 3
            entry.external_attr = 0o644 << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED if compress else zipfile.ZIP_STORED, 9)
    return path


def repack(archive: Path, folder: Path) -> Path:
    """The archive for web/runtime/unzip.js: its files stored as they are, and the whole of it gzipped.

    That is smaller, and the browser inflates it natively instead of Python doing so file by file.
    """
    stored = write_zip(folder / archive.name, read_zip(archive), compress=False)
    # Not ".gz", which some servers take as a cue to send a Content-Encoding.
    packed = folder / f"{archive.name}.gzip"
    packed.write_bytes(gzip.compress(stored.read_bytes(), mtime=0))
    stored.unlink()
    return packed


def write_wheel(path: Path, files: Files) -> Path:
    """Write a wheel whose RECORD lists `files`."""
    record_name = f"{dist_info(files)}/RECORD"
    record = io.StringIO()
    writer = csv.writer(record, lineterminator="\n")
    for name, content in sorted(files.items()):
        sha256 = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
        writer.writerow([name, "", ""] if name == record_name else [name, f"sha256={sha256}", len(content)])
    return write_zip(path, files | {record_name: record.getvalue().encode()})


def dist_info(files: Files) -> str:
    """The name of a wheel's metadata folder."""
    return next(top for top in map(top_folder, files) if top.endswith(".dist-info"))


def top_folder(name: str) -> str:
    """The first part of a path in an archive."""
    return name.partition("/")[0]


def read_folder(folder: Path) -> Files:
    """The files under a folder, without Python's caches and hidden files."""
    paths = {path.relative_to(folder).as_posix(): path for path in sorted(folder.rglob("*"))}
    return {
        name: path.read_bytes()
        for name, path in paths.items()
        if path.is_file() and not any(part.startswith((".", "__pycache__")) for part in name.split("/"))
    }


def write_folder(folder: Path, files: Files) -> None:
    """Write files under a folder."""
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
