"""NOTICES.txt: the licence of everything that the site ships."""

import json
import re
from email.parser import BytesParser
from pathlib import Path

from tools import archives
from tools.paths import PYODIDE, ROOT, TOOLS

_LICENSE_FILE = re.compile(r"(^|/)(LICEN[CS]E|COPYING|NOTICE)[^/]*$|\.dist-info/licenses/")
# Every wheel of pypdfium2 has the licences for all its builds. These are for other platforms, and for V8.
_OF_ANOTHER_BUILD = re.compile(r"/BUILD_LICENSES/(android|cibw_musl|pbin_musl|v8_xfa)/")


def collect(dependency_wheels: list[Path]) -> str:
    """The text of NOTICES.txt."""
    pyodide_version = json.loads((PYODIDE / "package.json").read_bytes())["version"]
    sections = [("rfexposure", (ROOT / "LICENSE").read_text(encoding="utf-8"))]
    # Pyodide's npm package carries no licence texts, so they are kept here.
    sections += [
        (f"Pyodide {pyodide_version}: {path.stem}", path.read_text(encoding="utf-8"))
        for path in sorted((TOOLS / "licenses").glob("*.txt"))
    ]
    for wheel in dependency_wheels:
        sections += _wheel_sections(archives.read_zip(wheel))
    rule = "=" * 79
    return "\n".join(f"{rule}\n{title}\n{rule}\n\n{text.strip()}\n" for title, text in sections)


def _wheel_sections(files: archives.Files) -> list[tuple[str, str]]:
    metadata = BytesParser().parsebytes(files[f"{archives.dist_info(files)}/METADATA"])
    title = f"{metadata['Name']} {metadata['Version']}"
    sections = []
    for name, content in files.items():
        if _LICENSE_FILE.search(name) and not _OF_ANOTHER_BUILD.search(name):
            sections.append((f"{title}: {name}", _text(content)))
        elif name.endswith(".cyclonedx.json"):
            sections.append((f"{title}: the Rust crates compiled into it", _crates(content)))
    return sections


def _text(content: bytes) -> str:
    try:
        return content.decode()
    except UnicodeDecodeError:
        # As FreeType's licence is.
        return content.decode("latin-1")


def _crates(bill_of_materials: bytes) -> str:
    lines = []
    for crate in json.loads(bill_of_materials)["components"]:
        licenses = ", ".join(entry.get("expression", "see its source") for entry in crate.get("licenses", []))
        authors = f"; by {crate['author']}" if crate.get("author") else ""
        lines.append(f"{crate['name']} {crate['version']}: {licenses}{authors}")
    return "\n".join(lines)
