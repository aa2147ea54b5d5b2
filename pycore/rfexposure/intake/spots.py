"""Where a figure stands in a document, closely enough to mark it and to correct it."""

import re
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from .figures.cells import Figure
from .meanings.model import Entry, Table
from .readers.model import Box, Line

WHOLE_LINE = 0
AT_THE_END = 1_000_000
_NUMBER = re.compile(r"[0-9]*[.,]?[0-9]+(?:[.,][0-9]+)*")


class Spot(NamedTuple):
    """`line.key` and `column` are what `Choices.cells` takes. With no `end`, it is all of the cell."""

    line: Line
    column: int
    """From 1, or `WHOLE_LINE`."""
    start: int = 0
    end: int = 0

    @property
    def where(self) -> tuple[str, int, int]:
        return self.line.key, self.column, self.start

    @property
    def text(self) -> str:
        return (
            self.line.text
            if self.column == WHOLE_LINE
            else "".join(self.line.cells[self.column - 1 : self.column])
        )

    @property
    def box(self) -> Box | None:
        line = self.line
        whole = line.box(max(0, self.column - 1) if len(line.boxes) > 1 else 0)
        words = [word for piece in line.pieces for word in piece]
        if not whole or not self.end or self.text != " ".join(word.text for word in words):
            return whole or next(filter(None, line.boxes), None)
        at = 0
        for word in words:
            if self.start < at + len(word.text):
                # A formula is often one word, and its characters are about as wide as each other.
                width = (word.right - word.left) / len(word.text)
                right = min(word.right, word.left + (self.end - at) * width)
                return whole._replace(left=word.left + (self.start - at) * width, right=right)
            at += len(word.text) + 1
        return whole


def parts(line: Line) -> list[Spot]:
    """A line that is in no table, as it is shown and corrected: whole, unless it has real cells."""
    if len(line.filled) < 2 or (line.written and not line.figure_count and not line.grid):
        return [Spot(line, WHOLE_LINE)]
    return [Spot(line, column) for column, cell in enumerate(line.cells, 1) if cell]


def _places(figure: Figure, lines: Sequence[Line]) -> Iterator[tuple[int, Spot]]:
    number, before = _NUMBER.search(figure.text), 0
    alone = re.compile(rf"(?<![0-9])(?<![0-9][.,]){re.escape(number[0])}(?![.,]?[0-9])") if number else None
    for part in (one for line in lines for one in parts(line)):
        for found in alone.finditer(part.text) if alone else ():
            yield before + found.start(), part._replace(start=found.start(), end=found.end())
        before += len(part.text) + 1


def in_text(figure: Figure, lines: Sequence[Line], near: int) -> Spot:
    """Sentences are read from tidied text, so `near` is only about how far into the lines it stands."""
    found = min(_places(figure, lines), key=lambda one: abs(one[0] - near), default=None)
    return found[1] if found else parts(lines[0])[0]


def in_turn(figures: Sequence[Figure], lines: Sequence[Line]) -> Iterator[Spot | None]:
    """For figures that stand in this order, and may be alike."""
    after = -1
    for figure in figures:
        after, spot = next((one for one in _places(figure, lines) if one[0] > after), (after, None))
        yield spot


def spot_of(entry: Entry) -> Spot | None:
    """None for a figure that the user supplied."""
    column = entry.column
    if not entry.line.key or column.index < 0:
        return None
    if column.offset is None:
        return Spot(entry.line, column.index + 1)
    return in_text(entry.figure, [entry.line], column.offset)


def cell_json(spot: Spot, table: Table | None = None, number: int = 0) -> dict[str, Any]:
    """For the page. `heading` is the table's and the column's number, by which a meaning is chosen."""
    return {
        "where": spot.where,
        "end": spot.end,
        "text": spot.text,
        "place": spot.line.place,
        "heading": table and [table.number, number],
    }
