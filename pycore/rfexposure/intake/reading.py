"""The stages in order, up to the meanings: what the import and the audit both start from."""

import re
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from ..device.problems import quoted
from ..errors import DeviceError
from ..notices import Notice
from ..numerals import tidy
from ..rules import RULE_SETS
from .choices import Choices
from .corrections import printed_lines, with_corrections
from .layout import cut_into_cells, lay_out
from .layout.model import Layout
from .meanings import Document, lexicon, read_meanings
from .meanings.model import Table
from .own import Export, read_export
from .readers import Progress, read_content
from .readers.model import Line, Paper


@dataclass(frozen=True)
class Opened:
    """A file as it is laid out. This is the slow part, and no correction of the user's changes it."""

    layout: Layout
    warnings: tuple[Notice, ...]
    export: Export | None
    """For one of our own exhibits."""
    papers: tuple[Paper, ...]


@dataclass(frozen=True)
class Reading:
    opened: Opened
    document: Document

    @cached_property
    def printed(self) -> dict[str, Line]:
        """By key, the lines before any correction."""
        return printed_lines(self.opened.layout, self.document)

    @property
    def settings(self) -> dict[str, Any]:
        """The keys of the device file that the document states."""
        return self.opened.export.settings if self.opened.export else self.document.identity

    @property
    def cited_rules(self) -> list[str]:
        headings = (column.heading for table in self.document.tables for column in table.columns)
        text = tidy(" ".join([*(line.text for _, line in self.document.layout.prose), *headings]))
        return [one.id for one in RULE_SETS.values() if re.search(one.cited_by, text, re.IGNORECASE)]

    def tables(self, *, with_results: bool) -> list[Table]:
        """Those that may hold sources. In our own exhibits the first does, and the others restate it."""
        tables = [one for one in self.document.tables if one.kind != "limits"]
        if not self.opened.export:
            return tables
        own = [
            one
            for one in tables
            if one.kind == "sources" and one.having("frequency") and not one.grid.heading[0].inferred
        ]
        return own if with_results else own[:1]


def open_file(content: str | bytes, choices: Choices, progress: Progress | None = None) -> Opened:
    read = read_content(content, choices.encoding, choices.password, progress)
    lines = cut_into_cells(read, lexicon)
    unwrapped = [
        replace(one, cells=tuple(cell.replace("\n", " ") for cell in one.cells))
        if any("\n" in cell for cell in one.cells)
        else one
        for one in lines
    ]
    export = read_export(unwrapped, content)
    return Opened(
        lay_out(export.lines if export else lines, lexicon, plain=export is not None),
        read.warnings,
        export,
        read.papers,
    )


def read(opened: Opened, choices: Choices) -> Reading:
    layout = with_corrections(opened.layout, choices.cells)
    reading = Reading(opened, read_meanings(layout, choices, tables_only=opened.export is not None))
    widths = {row.line.key: len(row.table.columns) for row in reading.document.rows}
    for key, own in choices.cells.items():
        # A correction that fits nothing is a slip, and must not pass for done.
        line = reading.printed.get(key)
        if not line or not all(
            at.isdecimal() and int(at) <= max(len(line.cells), widths.get(key, 0)) for at in own
        ):
            raise DeviceError(f"there is no cell to correct at line {quoted(key)}")
    return reading
