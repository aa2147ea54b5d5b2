"""Finding the tables among the lines: their headings, their rows, and what lies between."""

import re
from collections.abc import Sequence

from ..cells import is_figure, is_nothing
from ..headings import POWER_MEANINGS, WORD_MEANINGS, read_heading
from ..lines import Line, check_rows, heading_count
from .model import Table
from .sideways import pair, sideways_tables
from .spans import merged_headings

_MOST_HEADING_LINES = 4
_MOST_CAPTION_WORDS = 6
_MOST_ROW_CHARACTERS = 400
NOTE = re.compile(r"(?i)\W*(?:notes?|remarks?|conclusions?|results?|test results?|verdict|where|备注)\b")
SUM = re.compile(r"(?i)\W*(?:Σ|∑|(?:total|sum|simultaneous|co-?located|combined)\b(?! (?:power|eirp|mode)))")


def _is_limit_grid(line: Line) -> bool:
    """The heading `MHz, 5, 10, 15, …` of a published table of thresholds."""
    return line.filled[1:4] in (["5", "10", "15"], ["30", "35", "40"]) and not is_figure(line.filled[0])


def _is_upper_heading(line: Line) -> bool:
    """Whether a line that is no heading by itself is part of the one next to it."""
    if line.figure_count or line.filled[0].endswith(":") or (len(line.filled) == 1 and line.cells[0]):
        return False
    if line.written and any(cell.count(" ") > 9 for cell in line.filled):
        return False
    return heading_count(line.filled) > 0 and not NOTE.match(line.cells[0])


def _is_under_a_span(line: Line, above: Line) -> bool:
    """Whether a line of words such as `Low, Mid, High` divides a heading that spans several columns."""
    divides = any(cell and not upper for cell, upper in list(zip(line.cells, above.cells, strict=False))[1:])
    return divides and not line.figure_count and len(line.filled) > 1


def _is_run_together(line: Line, table: Table) -> bool:
    """Whether a line of text has as many figures as a row: a row with another separator, then."""
    text = line.text[:_MOST_ROW_CHARACTERS]
    if not table.rows or NOTE.match(text) or SUM.match(text) or re.search(r"(?i)[=:$§]|\bpage\b", text):
        return False
    parts = re.split(r"[;,|\s]+", text)
    return sum(map(is_figure, parts)) >= max(3, table.rows[-1].figure_count - 1, len(parts) / 3)


def _heading_end(lines: Sequence[Line], start: int) -> int:
    """Where the heading that starts at a line ends; `start` if none does."""
    if _is_limit_grid(lines[start]):
        return start + 1
    end = start
    while end < min(len(lines), start + _MOST_HEADING_LINES):
        line = lines[end]
        under = end > start and _is_under_a_span(line, lines[end - 1])
        if pair(line) or not (line.is_heading or _is_upper_heading(line) or under):
            break
        end += 1
    return end if end > start and heading_count(merged_headings(lines[start:end])) >= 2 else start


def _is_note_or_sum(table: Table, line: Line) -> bool:
    """A source may be called “Total” too, so it takes more than the word."""
    stated = {
        read_heading(heading).meaning
        for cell, heading in zip(line.cells, table.headings, strict=False)
        if is_figure(cell)
    }
    if NOTE.match(line.filled[0]) or SUM.match(line.filled[0]):
        return len(stated & {"frequency", *POWER_MEANINGS}) < 2 and not (
            SUM.match(line.filled[0]) and "power" in stated
        )
    return stated == {"ratio"} and len(line.filled) == 1


def _is_row(table: Table, line: Line, gap: int) -> bool:
    """`gap` counts the lines of text since the table's last line."""
    if line.fault:
        return True
    if len(line.filled) < 2 and not (len(line.cells) > 1 and line.figure_count):
        return gap == 0 and _is_run_together(line, table)
    if _is_note_or_sum(table, line) or all(map(is_nothing, line.filled)):
        return False
    if len(table.headings) > 3 and line.figure_count == 1 and len(line.filled) <= 3 and pair(line):
        return False
    if not line.figure_count:
        as_wide = len(line.cells) >= len(table.headings) - 1 and 2 * len(line.filled) > len(table.headings)
        adjoining = gap == 0 and (len(line.cells) >= len(table.headings) - 1 or not line.written)
        labels_only = all(
            not cell or read_heading(heading).meaning in WORD_MEANINGS
            for cell, heading in zip(line.cells, table.headings, strict=False)
        )
        return (adjoining or (gap == 1 and as_wide)) and not labels_only
    usual = min((row.figure_count for row in table.rows[-5:]), default=2)
    return gap <= 1 or line.figure_count >= max(2, usual - 1)


def _caption(lines: Sequence[Line], start: int, floor: int) -> str:
    line = lines[start - 1] if start > floor else None
    if not line or len(line.filled) > 1 or line.text.count(" ") >= _MOST_CAPTION_WORDS:
        return ""
    return line.text.strip("#*: ")


def _unheaded(line: Line) -> bool:
    figures = [cell for cell in line.filled if is_figure(cell) or is_nothing(cell)]
    return line.figure_count >= 2 and 2 * len(figures) >= len(line.filled) and not pair(line)


def _upright_tables(lines: Sequence[Line], sheets: Sequence[Table], *, unbroken: bool) -> list[Table]:
    tables: list[Table] = []
    table: Table | None = None
    sheet_end = {sheet.start: sheet.end for sheet in sheets}
    at = 0
    while at < len(lines):
        line, end = lines[at], at + 1
        if at in sheet_end:
            table, end = None, sheet_end[at]
        elif (heading_end := _heading_end(lines, at)) > at:
            end, caption = heading_end, _caption(lines, at, tables[-1].end if tables else 0)
            table = Table(
                at,
                end,
                line.place,
                merged_headings(lines[at:end], len(lines[min(end, len(lines) - 1)].cells)),
                caption=caption,
                inferred=line.inferred,
            )
            tables.append(table)
        elif table and not (unbroken and at > table.end) and _is_row(table, line, at - table.end):
            table.rows.append(line)
            check_rows(len(table.rows))
            table.asides += lines[table.end : at]
            table.end = end
        elif _unheaded(line):
            table = Table(at, end, line.place, [""] * len(line.cells), [line])
            tables.append(table)
        at = end
    return [table for table in tables if table.rows]


def find_tables(lines: Sequence[Line], *, ours: bool = False) -> list[Table]:
    """Every table, in order. Lines that are in none are running text.

    In `ours`, an exhibit of our own, every table is upright and unbroken.
    """
    sheets = [] if ours else sideways_tables(lines)
    tables = sorted([*sheets, *_upright_tables(lines, sheets, unbroken=ours)], key=lambda table: table.start)
    for number, table in enumerate(tables, 1):
        table.number = number
        if table.sideways:
            table.caption = _caption(lines, table.start, tables[number - 2].end if number > 1 else 0)
    return tables
