"""Numbering the paragraphs and table rows of a document that has no line numbers of its own."""

from collections.abc import Iterable
from typing import NamedTuple

from ...notices import Notice
from ..limits import MAX_COLUMNS, check_size
from .model import Content, Line, cell_text

STRUCK = Notice("struck-out", "Text that is struck out was not read.")


class RawRow(NamedTuple):
    cells: list[str]
    grid: int = 0
    spanned: frozenset[int] = frozenset()


def span_count(text: str | None) -> int:
    return max(1, min(int(text[:6]), MAX_COLUMNS)) if text and text.isdecimal() else 1


def numbered(rows: Iterable[RawRow]) -> tuple[Line, ...]:
    lines: list[Line] = []
    cell_count = 0
    for row in rows:
        cell_count += len(row.cells)
        check_size(len(lines), len(row.cells), cell_count)
        if any(cells := tuple(map(cell_text, row.cells))):
            number = len(lines) + 1
            lines.append(Line(str(number), f"line {number}", cells, grid=row.grid, spanned=row.spanned))
    return tuple(lines)


def document(lines: tuple[Line, ...], *, struck: bool) -> Content:
    return Content(lines, warnings=(STRUCK,) if struck else ())
