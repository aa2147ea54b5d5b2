"""Tables that were copied with every cell on a line of its own."""

from collections.abc import Sequence
from dataclasses import replace

from ...numerals import tidy
from ..readers.model import Line
from ..shapes import is_figure, is_nothing
from ..units import unit_named
from .model import Lexicon

_MOST_COLUMNS = 20
_MOST_CELL_CHARACTERS = 80


def _is_cell(line: Line) -> bool:
    return len(line.pieces) == 1 and len(line.cells[0]) <= _MOST_CELL_CHARACTERS


def _is_unit(text: str) -> bool:
    return bool(unit_named(tidy(text).strip("()[] ")))


def _is_heading_cell(line: Line, lexicon: Lexicon) -> bool:
    text = line.cells[0]
    states_a_value = text[-1:].isdigit() or (": " in text and not text.endswith(")"))
    return _is_cell(line) and not states_a_value and not _is_unit(text) and lexicon.heads_a_column(text)


def _fits(row: Sequence[Line], headings: Sequence[str], lexicon: Lexicon) -> bool:
    numeric = [lexicon.heads_figures(heading) for heading in headings]
    return (
        len(row) == len(headings)
        and any(is_figure(line.cells[0]) for line in row)
        and all(
            _is_cell(line)
            and (
                is_nothing(line.cells[0])
                or is_figure(line.cells[0]) == figure
                or (at and not figure)
                or (lexicon.is_optional(headings[at]) and line.cells[0].isalpha())
            )
            for at, (line, figure) in enumerate(zip(row, numeric, strict=True))
        )
    )


def _headings(lines: Sequence[Line], start: int, lexicon: Lexicon) -> list[tuple[str, int]]:
    """The headings from a line on, each with where it ends, since its unit can stand on the next line."""
    found: list[tuple[str, int]] = []
    at = start
    while at < len(lines) and len(found) < _MOST_COLUMNS and _is_heading_cell(lines[at], lexicon):
        text, at = lines[at].cells[0], at + 1
        if at < len(lines) and _is_cell(lines[at]) and _is_unit(lines[at].cells[0]):
            text, at = f"{text} {lines[at].cells[0]}", at + 1
        found.append((text, at))
    return found


def _table(lines: Sequence[Line], start: int, lexicon: Lexicon) -> tuple[list[Line], int] | None:
    """The table that starts at a line, and where it ends."""
    found = _headings(lines, start, lexicon)
    # The first row's name, such as “LTE Band”, can look like one more heading.
    for taken in filter(None, (found, found[:-1])):
        headings, count, end = tuple(text for text, _ in taken), len(taken), taken[-1][1]
        table = [replace(lines[start], cells=headings, written="", pieces=(), inferred=True)]
        while sum(map(lexicon.heads_figures, headings)) > 1 and _fits(
            row := lines[end : end + count], headings, lexicon
        ):
            table.append(replace(row[0], cells=tuple(line.cells[0] for line in row), written="", pieces=()))
            end += count
        if len(table) > 1:
            if any(is_figure(line.cells[0]) for line in lines[end : end + count] if _is_cell(line)):
                fault = "from here on the lines do not make whole rows; a cell may be empty or merged"
                table.append(
                    replace(lines[end], cells=(lines[end].text, *[""] * (count - 1)), pieces=(), fault=fault)
                )
                end += 1
            return table, end
    return None


def with_stacked_tables(lines: Sequence[Line], lexicon: Lexicon) -> list[Line]:
    """The lines, with those that form such a table joined into rows."""
    done: list[Line] = []
    at = 0
    while at < len(lines):
        table, at = (_is_heading_cell(lines[at], lexicon) and _table(lines, at, lexicon)) or (
            [lines[at]],
            at + 1,
        )
        done += table
    return done
