"""The fourth stage: what each figure is, by its label. Which source it belongs to is left to the next."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ...device.limits import MAX_SOURCES
from ...device.problems import quoted
from ...errors import DeviceError
from ...numerals import tidy
from ..choices import Choices
from ..layout.model import Layout
from .columns import read_table
from .identity import identity
from .model import Fact, Row, Table
from .passages import read_prose
from .rows import read_rows
from .scopes import scope_of
from .statements import Statement, Working

SHARED = (
    "frequency",
    "gain",
    "added_gain",
    "max_gain",
    "distance",
    "measured_at",
    "tolerance",
    "duty_cycle",
    "cable_loss",
)
"""What a table can state for the rows of another."""


@dataclass(frozen=True)
class Document:
    """Everything that was read, with its meaning."""

    layout: Layout
    tables: tuple[Table, ...]
    rows: tuple[Row, ...]
    """Of every table and passage but those of limits."""
    facts: tuple[Fact, ...]
    workings: tuple[Working, ...]
    passed_over: tuple[Statement, ...]
    """Figures of the text that are about no source."""

    @cached_property
    def identity(self) -> dict[str, Any]:
        return identity(self.layout.sentences)


def _facts_of(row: Row) -> Iterator[Fact]:
    for column in row.table.having(*SHARED):
        bare = (one for one in row.unitless if column.meaning == "gain")
        if entries := tuple(one for one in (*row.entries[column.meaning], *bare) if one.column is column):
            # A column can be for one band, as in “Gain at 5 GHz”.
            own = scope_of(column.heading)
            scope = own._replace(families=own.families or row.scope.families) if own else row.scope
            scope = scope._replace(antennas=own.antennas or row.scope.antennas)
            quote = quoted(
                f"{' '.join(row.words('name'))}, {column.heading}: {row.cells[column.index]}".lstrip(", "),
                240,
            )
            yield Fact(entries, scope, scope, row.table.grid.start, quote, row.table, weak=column.is_vague)


def _check_choices(tables: Sequence[Table], choices: Choices) -> None:
    """A correction that fits nothing is a slip, and must not pass for done."""
    columns = {
        name
        for table in tables
        for column in table.columns
        for name in (f"{table.number}.{column.index + 1}", tidy(column.heading).casefold())
    }
    for noun, unknown in (
        ("table", [str(number) for number in choices.skip_tables if not 0 < number <= len(tables)]),
        ("column", [key for key in choices.columns if tidy(key).casefold() not in columns]),
    ):
        if unknown:
            raise DeviceError(f"there is no {noun} {quoted(unknown[0])}")


def read_meanings(layout: Layout, choices: Choices, *, tables_only: bool = False) -> Document:
    tables = [read_table(grid, number, choices) for number, grid in enumerate(layout.grids, 1)]
    wanted = [one for one in tables if one.kind != "limits" and one.number not in choices.skip_tables]
    if (
        count := max((len(one.grid.rows) for one in wanted if one.kind == "sources"), default=0)
    ) > MAX_SOURCES:
        raise DeviceError(f"there are {count:,} rows, and the limit is {MAX_SOURCES:,} sources")
    rows = [row for table in wanted for row in read_rows(table, choices.cells, plain=tables_only)]
    prose = read_prose(() if tables_only else layout.sentences, tables, choices)
    tables += [row.table for row in prose.rows]
    _check_choices(tables, choices)
    keys = {line.key for table in tables for line in table.grid.rows} | {line.key for _, line in layout.prose}
    if unknown := [key for key in choices.skip_lines if key not in keys]:
        raise DeviceError(f"there is no row at line {quoted(unknown[0])}")
    asked = {"bands", *(f"{one.number}.chains" for one in tables)} | {
        f"{key}.{kind}" for key in keys for kind in ("frequency", "add")
    }
    if unknown := [key for key in choices.answers if key not in asked]:
        raise DeviceError(f"there is no question {quoted(unknown[0])}")
    kept = [
        row
        for row in rows
        if row.line.key not in choices.skip_lines and not tables_only and len(wanted) + len(prose.rows) > 1
    ]
    facts = [*(fact for row in kept for fact in _facts_of(row)), *prose.facts]
    facts = [
        one
        for one in facts
        if not (one.table and one.table.number in choices.skip_tables)
        and one.entries[0].line.key not in choices.skip_lines
    ]
    passages = [row for row in prose.rows if row.table.number not in choices.skip_tables]
    return Document(
        layout,
        tuple(tables),
        (*rows, *passages),
        tuple(facts),
        tuple(prose.workings),
        tuple(prose.passed_over),
    )
