"""Figures with their meanings: tables and passages of text alike, as rows under columns."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal, NamedTuple

from ...device.problems import quoted
from ..figures.amounts import amount
from ..figures.cells import Figure
from ..layout.model import Grid
from ..readers.model import Line
from ..shapes import is_figure, is_nothing
from ..vocabulary.rules import PLAIN_WORDS
from .labels import MEANINGS, POWER_MEANINGS, RESULT_MEANINGS
from .scopes import Band, Scope

Kind = Literal["sources", "limits", "other"]


@dataclass(frozen=True, eq=False)
class Column:
    """A column, or the label of a figure in the text. An empty `meaning` is an unknown one."""

    index: int
    heading: str
    meaning: str = ""
    units: tuple[str, ...] = ()
    tags: frozenset[str] = frozenset()
    concepts: frozenset[str] = frozenset()
    words: str = ""
    at: str = ""
    plus_minus_db: str = ""
    chosen: bool = False
    """Whether the user set its meaning or unit."""
    evidence: str = ""
    """What settled its meaning, where the label alone did not."""
    offset: int | None = None
    """In running text, about how far into its line the figure stands."""

    @property
    def title(self) -> str:
        return f"“{self.heading[:80]}”" if self.heading else f"column {self.index + 1}"

    @property
    def is_vague(self) -> bool:
        """Whether it would lower the exposure, and its label leaves a doubt that it may."""
        return "vague" in self.tags and not self.chosen and self.meaning in PLAIN_WORDS

    @property
    def is_remark(self) -> bool:
        apart = self.chosen or self.concepts & {"foreign", "aside", "receive", "limit"}
        return self.meaning in ("", "name", "ignore") and not apart

    @property
    def is_result(self) -> bool:
        return bool(self.meaning) and MEANINGS[self.meaning].result


class Entry(NamedTuple):
    """One figure, with what it is and where it stands."""

    column: Column
    figure: Figure
    line: Line
    is_twin: bool = False
    """Whether it only says its neighbour over again, as in `20 dBm (100 mW)`."""

    def __hash__(self) -> int:
        return hash((id(self.column), self.figure, self.line.key))


class Entries(dict[str, tuple[Entry, ...]]):
    """By meaning; none for a meaning that is absent."""

    def __missing__(self, meaning: str) -> tuple[Entry, ...]:
        return ()

    @classmethod
    def of(cls, entries: Iterable[Entry]) -> "Entries":
        found = cls()
        for entry in entries:
            found[entry.column.meaning] += (entry,)
        return found

    def having(self, *meanings: str) -> list[Entry]:
        return [entry for meaning in meanings or self for entry in self[meaning]]


@dataclass(frozen=True, eq=False)
class Table:
    """A table, or a passage of text that tells of one source. They count from 1, the tables first."""

    number: int
    grid: Grid
    columns: tuple[Column, ...]
    kind: Kind = "other"
    decimal_mark: str = ""
    is_prose: bool = False

    @property
    def place(self) -> str:
        return self.grid.place

    @property
    def title(self) -> str:
        return f"the text at {self.place}" if self.is_prose else f"table {self.number} at {self.place}"

    @cached_property
    def headings(self) -> tuple[str, ...]:
        return tuple(one.heading for one in self.columns)

    def is_like(self, other: "Table") -> bool:
        """Whether two passages fill in the same form, as worksheets for two sources do."""
        shared = {one.heading for one in self.columns if one.words} & {one.heading for one in other.columns}
        powers = {one.heading for one in self.having(*POWER_MEANINGS)}
        # The rows of a datasheet: one label, and other conditions.
        own, others = (
            {
                one.heading.partition(" | ")[::2]
                for one in each.having(*POWER_MEANINGS)
                if " | " in one.heading
            }
            for each in (self, other)
        )
        modes = own.isdisjoint(others) and not dict(own).keys().isdisjoint(dict(others))
        return (
            self.is_prose
            and other.is_prose
            and self is not other
            and (modes or (len(shared) > 2 and bool(shared & powers)))
        )

    def having(self, *meanings: str) -> list[Column]:
        return [column for column in self.columns if column.meaning in meanings]

    def cells(self, column: Column, most: int | None = None) -> list[str]:
        """The cells of a column that are not empty."""
        rows = self.grid.rows[:most]
        return [
            row.cells[column.index]
            for row in rows
            if not row.fault and row.cells[column.index : column.index + 1] > ("",)
        ]


class CellFault(NamedTuple):
    """Why a cell, or with no column a whole row, cannot be read."""

    column: Column | None
    cause: str
    ambiguous_mark: bool = False


@dataclass(frozen=True, eq=False)
class Row:
    """A row of a table, or a passage, which may hold a source."""

    table: Table
    line: Line
    cells: tuple[str, ...]
    entries: Entries = field(default_factory=Entries)
    scope: Scope = Scope()  # noqa: RUF009 (a tuple)
    title: str = ""
    """What it stands under: a title inside the table, or else the caption."""
    marks: frozenset[str] = frozenset()
    """The footnotes that its own cells point to."""
    unitless: tuple[Entry, ...] = ()
    faults: tuple[CellFault, ...] = ()
    merged: tuple[Column, ...] = ()
    name: str = ""

    def words(self, meaning: str) -> list[str]:
        cells = (self.cells[column.index] for column in self.table.having(meaning))
        return list(dict.fromkeys(cell for cell in cells if not is_nothing(cell)))

    def remarks(self) -> list[tuple[Column, str]]:
        """The cells of words that hold a digit, in columns that are not known to be beside the point."""
        return [
            (column, cell)
            for column, cell in zip(self.table.columns, self.cells, strict=False)
            if column.is_remark
            and not self.table.is_prose
            and not is_figure(cell)
            and any(map(str.isdigit, cell))
        ]

    @property
    def place(self) -> str:
        label = " ".join(self.words("name"))
        return f"{self.line.place} ({quoted(label)[1:-1]})" if label else self.line.place

    @cached_property
    def band(self) -> Band | None:
        """The band that holds every frequency in the row."""
        frequencies_mhz = [amount(entry.figure) for entry in self.entries["frequency"]]
        return (min(frequencies_mhz), max(frequencies_mhz)) if frequencies_mhz else None

    @property
    def has_power(self) -> bool:
        return any(map(self.entries.__getitem__, POWER_MEANINGS))

    @property
    def has_results(self) -> bool:
        return any(map(self.entries.__getitem__, RESULT_MEANINGS)) or any(
            one.column.is_result for one in self.unitless
        )

    def changed(self, added: Iterable[Entry] = (), dropped: Iterable[Entry] = ()) -> "Row":
        gone = set(dropped)
        return replace(
            self, entries=Entries.of([*(one for one in self.entries.having() if one not in gone), *added])
        )


class Fact(NamedTuple):
    """A figure that is stated outside the rows which it may be about."""

    entries: tuple[Entry, ...]
    """The figure with its twins, or the ends of a band."""
    scope: Scope
    setting: Scope
    """What the title or the lines above are about, which is only a hint."""
    position: int
    quote: str
    table: Table | None = None
    """The table or the passage that it stands in."""
    in_a_note: bool = False
    mark: str = ""
    weak: bool = False
    """As from a sentence that quotes a rule: it lowers the exposure only if the results come out with it."""
    operand: bool = False
    """From a formula: it counts where nothing else is stated."""

    @property
    def meaning(self) -> str:
        return self.entries[0].column.meaning

    @property
    def amount(self) -> float:
        return amount(self.entries[0].figure)


Corrections = Mapping[str, Mapping[str, str]]
