"""NOTICES.txt: the licence of everything that the site ships."""

import json
import posixpath
import re
from email.parser import BytesParser
from pathlib import Path

from tools import archives, runtime
from tools.archives import Files
from tools.paths import PYODIDE, ROOT, TOOLS

Section = tuple[str, str]

_LICENSE_FILE = re.compile(r"(^|/)(LICEN[CS]E|COPYING|NOTICE|AUTHORS)[^/]*$|\.dist-info/licenses/")
# Every wheel of pypdfium2 has the licences for all its builds. These are for other platforms, and for V8.
_OF_ANOTHER_BUILD = re.compile(r"/BUILD_LICENSES/(android|cibw_musl|pbin_musl|v8_xfa)/")
# How pypdfium2 shares one text among several of PDFium's libraries.
_INCLUDE = re.compile(r"^#include (\S+)$", re.MULTILINE)
_COMMENT_BLOCK = re.compile(r"(?:^#.*\n)+", re.MULTILINE)
_COPYRIGHT = re.compile(r"Copyright\W+(c\W+)?\d{4}|SPDX-FileCopyrightText", re.IGNORECASE)


def collect(dependency_wheels: list[Path]) -> str:
    """The text of NOTICES.txt."""
    pyodide = f"Pyodide {json.loads((PYODIDE / 'package.json').read_bytes())['version']}"
    sections = [("rfexposure", (ROOT / "LICENSE").read_text(encoding="utf-8"))]
    # Pyodide's npm package carries no licence texts, so they are kept here, each saying where it is from.
    sections += _kept_sections(pyodide, TOOLS / "licenses")
    sections.append((f"{pyodide}: the notices in Python's standard library", _stdlib_notices()))
    for wheel in dependency_wheels:
        sections += _wheel_sections(archives.read_zip(wheel))
    sections += _kept_sections("Rust crates", TOOLS / "licenses" / "crates")
    rule = "=" * 79
    return "\n".join(f"{rule}\n{title}\n{rule}\n\n{text.strip()}\n" for title, text in sections)


def _kept_sections(owner: str, folder: Path) -> list[Section]:
    paths = sorted(folder.glob("*.txt"), key=lambda path: path.stem.casefold())
    return [(f"{owner}: {path.stem}", path.read_text(encoding="utf-8")) for path in paths]


def _stdlib_notices() -> str:
    """The comments that name a holder of copyright, since compiling to bytecode drops them."""
    modules_of: dict[str, list[str]] = {}
    for name, source in sorted(archives.read_zip(PYODIDE / "python_stdlib.zip").items()):
        if name.endswith(".py") and runtime.top_module(name) not in runtime.UNUSABLE_STDLIB:
            for block in filter(_COPYRIGHT.search, _COMMENT_BLOCK.findall(_text(source))):
                modules_of.setdefault(block, []).append(name)
    return "\n".join(f"{', '.join(names)}\n{block}" for block, names in modules_of.items())


def _wheel_sections(files: Files) -> list[Section]:
    metadata = BytesParser().parsebytes(files[f"{archives.dist_info(files)}/METADATA"])
    title = f"{metadata['Name']} {metadata['Version']}"
    sections = []
    for name, content in files.items():
        if _LICENSE_FILE.search(name) and not _OF_ANOTHER_BUILD.search(name):
            sections.append((f"{title}: {name}", _with_references(name, _text(content))))
        elif name.endswith(".cyclonedx.json"):
            sections.append((f"{title}: the Rust crates compiled into it", _crates(content)))
    return sections


def _with_references(name: str, text: str) -> str:
    def reference(include: re.Match[str]) -> str:
        return f"See the section for {posixpath.normpath(posixpath.join(name, '..', include[1]))}"

    return _INCLUDE.sub(reference, text)


def _text(content: bytes) -> str:
    try:
        text = content.decode()
    except UnicodeDecodeError:
        # As FreeType's licence is.
        text = content.decode("latin-1")
    return text.replace("\r\n", "\n")


def _crates(bill_of_materials: bytes) -> str:
    lines = ["Rust's standard library: MIT OR Apache-2.0"]
    for crate in json.loads(bill_of_materials)["components"]:
        # An excluded one only helps to build the others.
        if crate.get("scope") != "excluded":
            licenses = ", ".join(entry["expression"] for entry in crate["licenses"])
            authors = f"; by {crate['author']}" if crate.get("author") else ""
            lines.append(f"{crate['name']} {crate['version']}: {licenses}{authors}")
    return "\n".join(lines)
