"""A document as tables and sentences, in reading order."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, Protocol

from ..readers.model import Line


class Lexicon(Protocol):
    """All that layout asks about words. Where a table starts cannot be told from spacing alone."""

    def heads_figures(self, text: str) -> bool:
        """Whether it names a quantity, or is a unit."""

    def heads_a_column(self, text: str) -> bool:
        """Whether it could head a column, of figures or of words."""

    def may_be_merged(self, heading: str) -> bool:
        """Whether a figure may be taken for the rows beside it too, with nothing but its place to show it."""

    def is_optional(self, heading: str) -> bool:
        """Whether a row that lacks this figure can be told from one that lacks another."""

    def is_remark(self, text: str) -> bool:
        """Whether it opens with a word such as “Note”."""

    def names_sources(self, heading: str) -> bool:
        """Whether it heads a column of bands or radios, as opposed to one of quantities."""

    def part_of_a_datasheet(self, heading: str) -> str:
        """`value` for a word such as “Min” or “Typical”, `unit`, `symbol`, or else empty."""

    def headings_in(self, lines: Sequence[str]) -> list[str]:
        """The headings in lines whose words have run together."""


@dataclass(frozen=True)
class Grid:
    """A table as it is printed. `start` and `end` are positions among all the lines."""

    start: int
    end: int
    heading: tuple[Line, ...]
    rows: tuple[Line, ...]
    place: str
    asides: tuple[Line, ...] = ()
    """Lines among the rows that are not rows, such as titles."""
    titles: tuple[str, ...] = ()
    """For each row, the title that it stands under inside the table."""
    caption: str = ""
    sideways: bool = False


class Sentence(NamedTuple):
    """Running text, or a label with its value. Cells are parted by ` | `."""

    text: str
    lines: tuple[Line, ...]
    starts: tuple[int, ...]
    """Where in the text each line starts."""
    position: int
    in_a_note: bool
    mark: str
    """That of the footnote which it is part of."""

    def line_at(self, offset: int) -> Line:
        return self.lines[max(0, bisect_right(self.starts, offset) - 1)]

    def offset_in_its_line(self, offset: int) -> int:
        return offset - self.starts[max(0, bisect_right(self.starts, offset) - 1)]


class Layout(NamedTuple):
    lines: tuple[Line, ...]
    grids: tuple[Grid, ...]
    prose: tuple[tuple[int, Line], ...]
    """The lines that are no heading or row, with their positions."""
    sentences: tuple[Sentence, ...]
