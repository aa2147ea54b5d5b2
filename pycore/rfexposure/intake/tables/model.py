"""A table found in the input."""

from dataclasses import dataclass, field
from typing import Literal

from ..headings import MEANINGS
from ..lines import Line

Kind = Literal["sources", "limits", "other"]


@dataclass
class Column:
    """An empty `meaning` is an unknown one."""

    index: int
    heading: str
    meaning: str
    units: tuple[str, ...]
    tags: frozenset[str]
    at: str
    words: str
    plus_minus_db: str
    chosen: bool = False
    """Whether the user set its meaning or unit."""

    @property
    def title(self) -> str:
        return f"“{self.heading[:80]}”" if self.heading else f"column {self.index + 1}"

    @property
    def is_result(self) -> bool:
        return bool(self.meaning) and MEANINGS[self.meaning].result


@dataclass
class Table:
    """`start` and `end` are positions among all the lines."""

    start: int
    end: int
    place: str
    headings: list[str]
    rows: list[Line] = field(default_factory=list)
    asides: list[Line] = field(default_factory=list)
    """Lines among or right under the rows that are not rows: titles, notes and sums."""
    caption: str = ""
    sideways: bool = False
    inferred: bool = False
    number: int = 0
    columns: list[Column] = field(default_factory=list)
    kind: Kind = "other"
    decimal_mark: str = ""

    def having(self, *meanings: str) -> list[Column]:
        return [column for column in self.columns if column.meaning in meanings]

    def cells(self, column: Column) -> list[str]:
        """The cells of a column that are not empty."""
        return [
            row.cells[column.index]
            for row in self.rows
            if not row.fault and column.index < len(row.cells) and row.cells[column.index]
        ]
