"""Reading exhibits back with programs other than the one that wrote them."""

import io
import subprocess
from collections.abc import Callable, Mapping
from html.parser import HTMLParser
from pathlib import Path
from typing import NamedTuple

import docx
import markdown
import openpyxl

from rfexposure import Device, assess, parse_device
from rfexposure.exhibit import render

TEXT_FORMS = ("html", "docx", "md")
FORMS = (*TEXT_FORMS, "xlsx")


class Read(NamedTuple):
    """A document's text, and its tables as rows of cells."""

    text: str
    tables: list[list[list[str]]]
    tags: frozenset[str] = frozenset()

    def table_with(self, heading: str) -> list[list[str]]:
        return next(table for table in self.tables if any(heading in cell for cell in table[0]))


class _Reader(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.pieces, self.tables, self.tags, self._open = [], [], set(), None

    def handle_starttag(self, tag, attrs):
        self.tags.add(tag)
        if tag == "table":
            self.tables.append([])
        elif tag == "tr":
            self.tables[-1].append([])
        elif tag in ("td", "th"):
            self.tables[-1][-1].append("")
        if tag in ("td", "th", "style"):
            self._open = tag
        if tag in ("br", "td", "th", "li", "dd", "dt", "p"):
            self.pieces.append("\n")

    def handle_endtag(self, tag):
        if tag == self._open:
            self._open = None

    def handle_data(self, data):
        if self._open != "style":
            self.pieces.append(data)
        if self._open in ("td", "th"):
            self.tables[-1][-1][-1] += data


def read(content: bytes, form: str) -> Read:
    if form == "docx":
        document = docx.Document(io.BytesIO(content))
        tables = [[[cell.text for cell in row.cells] for row in table.rows] for table in document.tables]
        cells = [cell for table in tables for row in table for cell in row]
        return Read("\n".join([*(paragraph.text for paragraph in document.paragraphs), *cells]), tables)
    if form == "xlsx":
        book = openpyxl.load_workbook(io.BytesIO(content), data_only=True)
        tables = [[["" if one is None else str(one) for one in row] for row in page.values] for page in book]
        return Read("\n".join(cell for table in tables for row in table for cell in row), tables)
    reader = _Reader()
    reader.feed(
        content.decode() if form == "html" else markdown.markdown(content.decode(), extensions=["tables"])
    )
    return Read("".join(reader.pieces), reader.tables, frozenset(reader.tags))


def exhibit(device: dict, form: str, part: str | None = None) -> Read:
    return read(render(parse_device(device), form, part=part), form)


def resaved(content: bytes, form: str, edit: Callable = lambda _: None) -> bytes:
    """As python-docx or openpyxl saves it, after `edit`. A workbook's formulas then have no results."""
    file = (docx.Document if form == "docx" else openpyxl.load_workbook)(io.BytesIO(content))
    edit(file)
    file.save(saved := io.BytesIO())
    return saved.getvalue()


def outcome(device: Device) -> list:
    """Flat, since pytest.approx does not look inside nested lists."""
    found = []
    for one in assess(device).assessments:
        found += [one.rules, one.verdict, one.total]
        for source in one.sources:
            found += [source.name, source.method, source.ratio, source.eirp_mw]
    return found


def converted(soffice: str, folder: Path, files: Mapping[str, bytes], to: str) -> dict[str, Path]:
    """Files as LibreOffice saves them, by their stem. One start does all, as starting takes the time."""
    for name, content in files.items():
        (folder / name).write_bytes(content)
    profile, out = f"-env:UserInstallation={(folder / 'profile').as_uri()}", folder / "converted"
    command = [soffice, profile, "--headless", "--convert-to", to, "--outdir", str(out), *files]
    subprocess.run(command, cwd=folder, check=True, capture_output=True)
    return {Path(name).stem: out / f"{Path(name).stem}.{to}" for name in files}


def pdf_pages(pdftotext: str, path: Path) -> list[str]:
    command = [pdftotext, "-layout", "-enc", "UTF-8", str(path), "-"]
    return subprocess.run(command, check=True, capture_output=True).stdout.decode().split("\f")[:-1]
