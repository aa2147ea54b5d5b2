"""The stated limits of what is imported. Input past them is refused before it is read further."""

from ..device.limits import MAX_SOURCES
from ..errors import DeviceError

MAX_PDF_PAGES = 500
MAX_PDF_CHARACTERS = 5_000_000
MAX_UNPACKED_BYTES = 20_000_000
MAX_TEXT_CHARACTERS = 1_000_000
MAX_LINES = 10_000
MAX_COLUMNS = 200
MAX_CELLS = 200_000
MAX_TABLES = 500
MAX_LINE_CHARACTERS = 20_000
MAX_CELL_CHARACTERS = 200
"""A longer cell is running text: never a heading or a figure."""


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
