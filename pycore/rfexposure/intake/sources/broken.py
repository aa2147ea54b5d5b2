"""Cells that show a spreadsheet's error, or no result, where no source's own figure reports them.

Such a cell has no digits, so it would pass for a word, and the tolerance or the row that it hides be lost.
"""

import re
from collections.abc import Iterator, Sequence

from ..choices import Choices
from ..layout.sideways import unit_in
from ..meanings import SHARED, Document
from ..meanings.labels import MEANINGS, POWER_MEANINGS, WORD_MEANINGS, read_label
from ..meanings.model import Column, Row, Table
from ..meanings.samples import sample
from ..readers.model import Line
from ..shapes import BROKEN, broken_cause, is_broken, is_figure
from ..spots import WHOLE_LINE
from ..vocabulary import GRAMMAR
from .drafts import Draft
from .open_figures import is_harmless
from .questions import Answer, Question, about_column, about_row, column_is


def _is_no_input(meaning: str) -> bool:
    return meaning in ("name", "ignore") or (meaning in MEANINGS and MEANINGS[meaning].result)


def _is_unknown(table: Table, column: Column) -> bool:
    """With nothing but broken cells, a column has no figures, and so has been taken for one of remarks."""
    guessed = column.is_remark and not (read_label(column.heading).meaning or sample(table, column))
    return guessed or not column.meaning


def _in_columns(table: Table, rows: Sequence[Row]) -> Iterator[Question]:
    """A broken heading, or a broken cell under one that is not understood."""
    for column in (one for one in table.columns if not one.chosen):
        cells = [row.cells[column.index] for row in rows] if _is_unknown(table, column) else []
        if found := BROKEN.search(column.heading):
            cause = f"in its heading, {broken_cause(found[0])}, or say what the column is"
        elif cell := next(filter(is_broken, cells), None):
            cause = f"{broken_cause(cell)}, or say what the column is"
        else:
            continue
        yield about_column(table, column, "column", cause, [column_is(table, column, "Not used", "ignore")])


def _in_a_row(row: Row, *, is_a_source: bool) -> Iterator[Question]:
    harmless = [fault.column for fault in row.faults if is_harmless(fault, row)]
    for column, cell in zip(row.table.columns, row.cells, strict=True):
        reported = is_a_source and column.meaning not in WORD_MEANINGS
        if (
            is_broken(cell)
            and column.meaning
            and not (reported or _is_no_input(column.meaning) or column in harmless)
        ):
            yield about_row(row, f"{broken_cause(cell)}, or correct the cell", column)


def _may_be_an_input(line: Line, index: int, found: re.Match[str]) -> bool:
    """By the words nearest to its left."""
    before = [*line.cells[:index], line.cells[index][: found.start()].strip()]
    words = [one for one in before if one and not (is_figure(one) or is_broken(one) or unit_in(one))]
    if not words:
        # A line of # alone is a rule drawn in text.
        return bool(found[0].strip("#") or line.filled[1:])
    if not (meaning := read_label(words[-1]).meaning):
        return not GRAMMAR.opens_with(words[-1], "sum")
    # A name with broken cells beside it may be a row whose heading was not found.
    return sum(map(is_broken, line.cells)) > 1 if meaning == "name" else not _is_no_input(meaning)


def _in_a_line(line: Line) -> Iterator[Question]:
    broken = {
        at: found[0]
        for at, cell in enumerate(line.cells)
        for found in BROKEN.finditer(cell)
        if _may_be_an_input(line, at, found)
    }
    if broken:
        emptied = {
            str(at + 1 if line.cells[1:] else WHOLE_LINE): BROKEN.sub("", line.cells[at]).strip()
            for at in broken
        }
        cause = f"{broken_cause(broken[min(broken)])}, or correct the cell"
        answer = Answer("It is no input: go on without it", {"cells": {line.key: emptied}})
        yield Question(("line", line.key), line.place, cause, False, line.text.strip(), (answer,))


def broken_questions(document: Document, drafts: Sequence[Draft], choices: Choices) -> Iterator[Question]:
    sources = {one.row.line.key for one in drafts}
    rows_of: dict[Table, list[Row]] = {}
    for row in document.rows:
        if not row.table.is_prose and row.line.key not in choices.skip_lines:
            rows_of.setdefault(row.table, []).append(row)
    for table, rows in rows_of.items():
        if table.kind == "sources" or table.having(*SHARED, *POWER_MEANINGS):
            yield from _in_columns(table, rows)
            for row in rows:
                yield from _in_a_row(row, is_a_source=row.line.key in sources)
    for _, line in document.layout.prose:
        if line.key not in choices.skip_lines:
            yield from _in_a_line(line)
