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


def _headings(lines: Sequence[Line], start: int) -> list[tuple[str, int]]:
    """The headings from a line on, each with where it ends, since its unit can stand on the next line."""
    found: list[tuple[str, int]] = []
    at = start
    while at < len(lines) and len(found) < _MOST_COLUMNS and _is_heading_cell(lines[at]):
        text, at = lines[at].cells[0], at + 1
        if at < len(lines) and _is_cell(lines[at]):
            below = read_heading(lines[at].cells[0])
            if below.units and not below.words:
                text, at = f"{text} {lines[at].cells[0]}", at + 1
        found.append((text, at))
    return found


def _table(lines: Sequence[Line], start: int) -> tuple[list[Line], int] | None:
    """The table that starts at a line, and where it ends."""
    found = _headings(lines, start)
    # The first row's name, such as “LTE Band”, can look like one more heading.
    for taken in filter(None, (found, found[:-1])):
        headings, count, end = tuple(text for text, _ in taken), len(taken), taken[-1][1]
        table = [replace(lines[start], cells=headings, written="", inferred=True)]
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
