"""A table's rows as figures, with every cell that cannot be read reported."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import NamedTuple

from ... import quantities
from ...device.problems import quoted
from ...errors import Problem
from ...numerals import QuantityError
from ..cells import (
    Figure,
    is_figure,
    is_nothing,
    read_duty,
    read_figure,
    read_frequencies,
    read_list,
    read_tolerance,
)
from ..choices import Choices
from ..headings import MEANINGS, POWER_MEANINGS, WORD_MEANINGS
from ..lines import Line
from ..units import DIMENSION_OF
from .merges import fill_merged
from .model import Column, Table

_LISTS = ("gain", "slot_powers")


class Entry(NamedTuple):
    """One figure of a row."""

    column: Column
    figure: Figure
    is_twin: bool = False
    """Whether it is the second figure of its cell."""


@dataclass(eq=False)
class Row:
    """A row that should hold a source."""

    table: Table
    line: Line
    cells: list[str]
    name: str = ""
    entries: defaultdict[str, list[Entry]] = field(default_factory=lambda: defaultdict(list))
    """By meaning."""
    unitless: list[Entry] = field(default_factory=list)
    unread: list[Column] = field(default_factory=list)
    merged: list[Column] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)

    def words(self, meaning: str) -> list[str]:
        cells = (self.cells[column.index] for column in self.table.having(meaning))
        return list(dict.fromkeys(cell for cell in cells if not is_nothing(cell)))

    @property
    def place(self) -> str:
        label = " ".join(self.words("name"))
        return f"{self.line.place} ({quoted(label)[1:-1]})" if label else self.line.place

    def refuse(self, cause: str, column: Column | None = None) -> None:
        place = f"{self.place}, {column.title}" if column else self.place
        self.problems.append(Problem(("row", self.line.key), place, cause))


def _figures(cell: str, column: Column, line: Line, mark: str) -> list[Figure]:
    unit = column.units[0] if len(column.units) == 1 else ""
    if column.meaning == "frequency":
        return read_frequencies(cell, unit, mark)
    if column.meaning == "duty_cycle":
        duty = read_duty(cell, unit, mark)
        if (
            line.formats_unknown
            and unit == "%"
            and "%" not in cell
            and duty.number <= 1
            and not column.chosen
        ):
            # The workbook may show 0.25 as 25 %.
            return [read_duty(cell, "", mark)]
        return [duty]
    if column.meaning == "tolerance":
        return [read_tolerance(cell, column.units, mark)]
    if column.meaning in _LISTS:
        return read_list(cell, column.units, mark)
    figure = read_figure(cell, column.units, mark)
    if column.plus_minus_db and column.meaning in POWER_MEANINGS and figure.plus_minus_db is None:
        return [replace(figure, plus_minus_db=Decimal(column.plus_minus_db))]
    return [figure]


def _check_levels(figure: Figure, column: Column) -> None:
    """Decibels are added up before the device checks them, so their range is checked here."""
    if figure.plus_minus_db is not None:
        quantities.loss_db(f"{figure.plus_minus_db} dB")
    if figure.unit == "dB" and column.meaning != "gain":
        # A loss is often written as a negative number.
        quantities.loss_db(f"{abs(figure.number) if column.meaning == 'cable_loss' else figure.number} dB")


def _read_cell(row: Row, column: Column) -> None:
    figures = _figures(row.cells[column.index], column, row.line, row.table.decimal_mark)
    entries = [Entry(column, figure) for figure in figures]
    entries += [Entry(column, figure.twin, is_twin=True) for figure in figures if figure.twin]
    dimensions = MEANINGS[column.meaning].dimensions
    for entry in entries:
        unit = entry.figure.unit
        if unit and DIMENSION_OF[unit] not in dimensions and (unit, column.meaning) != ("dB", "gain"):
            raise QuantityError(
                f"{unit} is not one of its units, which are {', '.join(MEANINGS[column.meaning].units)}"
            )
    for figure in figures:
        _check_levels(figure, column)
    usable = [one for one in entries if column.is_result or one.figure.unit in MEANINGS[column.meaning].units]
    if len(usable) < len(entries) and not any(entry.is_twin for entry in usable):
        row.unitless.append(entries[0])
    else:
        row.entries[column.meaning] += usable


def _shape_fault(table: Table, line: Line) -> str:
    """Why a row with too many or too few cells cannot be trusted to have them in the right columns."""
    width = max((at + 1 for at, heading in enumerate(table.headings) if heading), default=len(table.headings))
    beyond = [cell for cell in line.cells[width:] if is_figure(cell)]
    comma_split = beyond and line.written.count(",") >= len(line.cells) - 1 - line.cells.count("")
    if any(map(is_figure, line.cells[len(table.headings) :])) or (comma_split and not table.sideways):
        hint = (
            "; a decimal comma needs quotes around it, or semicolons between the cells" if comma_split else ""
        )
        return f"it has more cells than the heading has columns{hint}"
    lost = table.columns[len(line.cells) : width]
    if not any(column.meaning not in WORD_MEANINGS or column.is_result for column in lost):
        return ""
    # Some converters drop a merged cell and move the rest left, so a short row must look like a whole one.
    whole = [row for row in table.rows[:50] if len(row.cells) >= width]
    optional = all(
        one.is_result or one.meaning in (*WORD_MEANINGS, "duty_cycle", "cable_loss") for one in lost
    )
    if optional and (not whole or any(_same_look(table, line, other) for other in whole)):
        return ""
    return f"it has only {len(line.cells)} of {width} cells, and which are missing cannot be told"


def _same_look(table: Table, line: Line, other: Line) -> bool:
    def digits(cell: str) -> int:
        return len(found[0]) if (found := re.search("[0-9]+", cell)) else 0

    names = all(
        is_figure(line.cells[one.index]) == is_figure(other.cells[one.index])
        for one in table.having("name")
        if one.index < len(line.cells)
    )
    return names and all(
        min(digits(line.cells[one.index]), 3) == min(digits(other.cells[one.index]), 3)
        for one in table.having("frequency")
    )


def _realigned(table: Table, line: Line) -> Line:
    """Gives back the merged name cells that a converter dropped from the start of a row."""
    lost = len(table.headings) - len(line.cells)
    if line.fault or lost <= 0 or any(column.meaning != "name" for column in table.columns[:lost]):
        return line
    moved = replace(line, cells=("",) * lost + line.cells)
    whole = [row for row in table.rows[:50] if len(row.cells) == len(table.headings)]
    fits = is_figure(line.cells[0]) and any(_same_look(table, moved, other) for other in whole)
    return moved if fits else line


def _cells(table: Table, line: Line, corrections: Choices) -> list[str]:
    cells = [*line.cells, *[""] * len(table.columns)][: len(table.columns)]
    for number, text in corrections.cells.get(line.key, {}).items():
        if number.isdecimal() and 0 < int(number) <= len(cells):
            cells[int(number) - 1] = " ".join(text.split())
    return cells


def _read_row(row: Row) -> None:
    for column in row.table.columns:
        cell = row.cells[column.index]
        if column.meaning in WORD_MEANINGS or is_nothing(cell):
            continue
        try:
            _read_cell(row, column)
        except QuantityError as error:
            if column.is_result:
                row.unread.append(column)
            else:
                row.refuse(f"{quoted(cell)}: {error}", column)


def read_rows(table: Table, choices: Choices) -> list[Row]:
    """Every row of the table, even those that the user skips, since they can hold a merged cell."""
    lines: Sequence[Line] = [_realigned(table, line) for line in table.rows]
    rows = [Row(table, line, _cells(table, line, choices)) for line in lines]
    for row in rows:
        if row.line.key not in choices.cells and (fault := row.line.fault or _shape_fault(table, row.line)):
            row.refuse(fault)
    sound = [row for row in rows if not row.problems]
    for at, index in fill_merged(table, [row.cells for row in sound]):
        sound[at].merged.append(table.columns[index])
    for row in sound:
        _read_row(row)
    return rows
