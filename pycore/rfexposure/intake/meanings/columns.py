"""What each column means, from its heading, its cells and its neighbours, and the kind of the table."""

from collections.abc import Sequence
from dataclasses import replace

from ...device.problems import unknown
from ...errors import DeviceError
from ...numerals import tidy
from ..choices import Choices
from ..figures.cells import decimal_mark
from ..layout.model import Grid
from ..readers.model import Line
from ..shapes import is_figure
from ..units import unit_named
from .contents import by_cells
from .headings import merged_headings
from .kinds import kind_of
from .labels import MEANINGS, WORD_MEANINGS, read_label
from .lexicon import part_of_a_datasheet
from .model import Column, Table
from .neighbours import by_neighbours, with_columns
from .samples import SAMPLED_CELLS


def _with_row_units(grid: Grid, headings: Sequence[str]) -> Grid:
    """A column headed “Unit” gives its unit to each bare figure of the row, where no heading has one."""
    column = next((at for at, one in enumerate(headings) if part_of_a_datasheet(one) == "unit"), None)
    if column is None or any(read_label(one).units for one in headings):
        return grid

    def with_unit(row: Line) -> Line:
        unit = unit_named(tidy("".join(row.cells[column : column + 1])))
        cells = (
            f"{cell} {unit}" if at and is_figure(cell) and cell[-1].isdigit() else cell
            for at, cell in enumerate(row.cells)
        )
        return replace(row, cells=tuple(cells)) if unit else row

    return replace(grid, rows=tuple(map(with_unit, grid.rows)))


def checked_unit(meaning: str, spelling: str) -> str:
    unit = unit_named(tidy(spelling)) or spelling
    if meaning not in MEANINGS or unit not in MEANINGS[meaning].units:
        raise DeviceError(
            unknown(f"unit of {meaning}", spelling, MEANINGS.get(meaning, MEANINGS["name"]).units)
        )
    return unit


def as_chosen(column: Column, table_number: int, choices: Choices) -> Column:
    by_heading = {tidy(key).casefold(): value for key, value in choices.columns.items()}
    choice = by_heading.get(f"{table_number}.{column.index + 1}") or by_heading.get(
        tidy(column.heading).casefold()
    )
    if not choice:
        return column
    meaning, _, spelling = choice.partition(":")
    if meaning not in MEANINGS:
        raise DeviceError(f"{column.title}: {unknown('meaning', meaning, sorted(MEANINGS))}")
    units = (checked_unit(meaning, spelling),) if spelling else column.units
    return replace(column, meaning=meaning, units=units, chosen=True, evidence="as you said")


def with_usable_units(column: Column, choices: Choices) -> Column:
    meaning = "power" if column.meaning in ("eirp", "erp", "radiated") else column.meaning
    loose = column.meaning in ("tolerance", "") or (column.meaning, *column.units) in (
        ("gain", "dB"),
        ("added_gain", "dBi"),
    )
    if not loose and not set(column.units) <= set(MEANINGS[column.meaning].units):
        column = replace(column, units=())
    if (len(column.units) != 1 or (meaning, *column.units) == ("gain", "dB")) and meaning in choices.units:
        column = replace(column, units=(checked_unit(meaning, choices.units[meaning]),))
    return column


def _decimal_mark(table: Table, choices: Choices) -> str:
    numeric = [column for column in table.columns if column.meaning not in WORD_MEANINGS]
    found = decimal_mark(cell for column in numeric for cell in table.cells(column))
    # Semicolons part the cells where a comma is the decimal mark, and a point then groups thousands.
    doubt = "?" if any(";" in line.written for line in table.grid.heading) else ""
    return {",": ",!", ".": "."}.get(choices.decimal_mark or "", found or doubt)


def read_table(grid: Grid, number: int, choices: Choices) -> Table:
    headings = merged_headings(grid.heading, len(grid.rows[0].cells))
    table = Table(
        number,
        _with_row_units(grid, headings),
        tuple(Column(at, heading, *read_label(heading)) for at, heading in enumerate(headings)),
    )
    for column in table.columns:
        covered = all(column.index in row.spanned for row in grid.rows[:SAMPLED_CELLS]) and not table.cells(
            column
        )
        meaning = (
            "ignore" if covered or not (column.heading or table.cells(column)) else by_cells(table, column)
        )
        evidence = "" if meaning == column.meaning else "by its cells"
        table = with_columns(
            table, {column: as_chosen(replace(column, meaning=meaning, evidence=evidence), number, choices)}
        )
    table = by_neighbours(table)
    table = replace(table, columns=tuple(with_usable_units(column, choices) for column in table.columns))
    return replace(table, kind=kind_of(table), decimal_mark=_decimal_mark(table, choices))
