"""Tables that were copied with every cell on a line of its own."""

from collections.abc import Sequence
from dataclasses import replace

from ..cells import is_figure, is_nothing
from ..headings import WORD_MEANINGS, read_heading
from ..lines import Line, heading_count

_MOST_COLUMNS = 20
_MOST_CELL_CHARACTERS = 80


def _is_cell(line: Line) -> bool:
    return (
        len(line.cells) == 1
        and len(line.text.strip()) <= _MOST_CELL_CHARACTERS
        and "  " not in line.text.strip()
    )


def _is_heading_cell(line: Line) -> bool:
    heading = read_heading(line.cells[0]) if _is_cell(line) and not is_figure(line.cells[0]) else None
    return heading is not None and bool(heading.meaning and heading.words) and not line.cells[0][-1].isdigit()


def _fits(row: Sequence[Line], headings: Sequence[str]) -> bool:
    numeric = [read_heading(heading).meaning not in WORD_MEANINGS for heading in headings]
    return len(row) == len(headings) and all(
        _is_cell(line)
        and (is_nothing(line.cells[0]) or is_figure(line.cells[0]) == figure or (not figure and at))
        for at, (line, figure) in enumerate(zip(row, numeric, strict=True))
    )


def _table(lines: Sequence[Line], start: int) -> tuple[list[Line], int] | None:
    """The table that starts at a line, and where it ends."""
    width = 0
    while start + width < len(lines) and width < _MOST_COLUMNS and _is_heading_cell(lines[start + width]):
        width += 1
    # The first row's name, such as “LTE Band”, can look like one more heading.
    for count in (width, width - 1):
        headings = tuple(line.cells[0] for line in lines[start : start + max(count, 0)])
        table, end = [replace(lines[start], cells=headings, written="", inferred=True)], start + count
        while heading_count(headings) > 1 and _fits(row := lines[end : end + count], headings):
            table.append(replace(row[0], cells=tuple(line.cells[0] for line in row), written=""))
            end += count
        if len(table) > 1:
            if any(is_figure(line.cells[0]) for line in lines[end : end + count] if _is_cell(line)):
                fault = "from here on the lines do not make whole rows; a cell may be empty or merged"
                table.append(replace(lines[end], cells=(lines[end].text, *[""] * (count - 1)), fault=fault))
                end += 1
            return table, end
    return None


def with_stacked_tables(lines: Sequence[Line]) -> list[Line]:
    """The lines, with those that form such a table joined into rows."""
    done: list[Line] = []
    at = 0
    while at < len(lines):
        table, at = (_is_heading_cell(lines[at]) and _table(lines, at)) or ([lines[at]], at + 1)
        done += table
    return done
