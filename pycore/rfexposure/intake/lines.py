"""A line of input, whatever the format it came in."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from ..device.limits import MAX_SOURCES
from ..errors import DeviceError
from .cells import is_figure
from .headings import names_a_quantity
from .limits import MAX_CELLS, MAX_COLUMNS, MAX_LINES

_MOST_HEADING_WORDS = 16


@dataclass(frozen=True)
class Line:
    """A row of cells. Running text is a line with one cell."""

    key: str
    """What the user gives to skip or correct it: `12`, or `Sheet2!12`."""
    place: str
    cells: tuple[str, ...]
    written: str = ""
    """The line before it was cut into cells."""
    fault: str = ""
    """Why its cells cannot be matched with the columns."""
    inferred: bool = False
    """Whether the cells were told apart by spaces alone."""
    formats_unknown: bool = False
    """From a workbook in which 0.25 may be shown as 25 %."""

    @cached_property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]

    @property
    def text(self) -> str:
        return self.written or " ".join(self.filled)

    @cached_property
    def figure_count(self) -> int:
        return sum(map(is_figure, self.filled))

    @cached_property
    def is_heading(self) -> bool:
        return is_heading(self.filled)


def heading_count(cells: Sequence[str]) -> int:
    """How many of the cells could head a column of figures."""
    return sum(
        cell.count(" ") < _MOST_HEADING_WORDS and not is_figure(cell) and names_a_quantity(cell)
        for cell in cells
    )


def is_heading(cells: Sequence[str]) -> bool:
    figure_count = sum(map(is_figure, cells))
    return 2 * figure_count < len(cells) and heading_count(cells) > max(1, figure_count)


def check_rows(row_count: int) -> None:
    """Stops at once in a table that is far too long. Its rows are counted exactly later."""
    if row_count > 1.5 * MAX_SOURCES:
        raise DeviceError(f"a table has more rows than the limit of {MAX_SOURCES:,} sources")


def check_size(line_count: int, column_count: int = 1, cell_count: int = 0) -> None:
    for count, most, noun in (
        (line_count, MAX_LINES, "lines"),
        (column_count, MAX_COLUMNS, "columns"),
        (cell_count, MAX_CELLS, "cells"),
    ):
        if count > most:
            raise DeviceError(
                f"there are more {noun} than the limit of {most:,}; bring only the source table"
            )
