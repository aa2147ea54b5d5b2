"""What a column's first cells hold."""

from ...numerals import QuantityError
from ..figures.cells import Figure, read_figure
from ..shapes import is_broken, is_figure, is_nothing
from ..units import DIMENSION_OF
from .model import Column, Table

SAMPLED_CELLS = 40


def sample(table: Table, column: Column) -> list[str]:
    return [cell for cell in table.cells(column, SAMPLED_CELLS) if not (is_nothing(cell) or is_broken(cell))]


def sampled_figures(table: Table, column: Column) -> list[Figure]:
    figures = []
    for cell in sample(table, column):
        try:
            figures.append(read_figure(cell, column.units, "."))
        except QuantityError:
            continue
    return figures


def holds_figures(table: Table, column: Column) -> bool:
    cells = sample(table, column)
    return 2 * sum(map(is_figure, cells)) > len(cells)


def dimension_in(table: Table, column: Column) -> str:
    units = column.units or [figure.unit for figure in sampled_figures(table, column) if figure.unit]
    return DIMENSION_OF[units[0]] if units else ""
