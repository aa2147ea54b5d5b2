"""What a reader makes of a file: lines of cells, or pages of words and rules. Each knows its place."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ...figures import DIRECTION_CONTROLS
from ...notices import Notice
from ..shapes import is_figure


class Box(NamedTuple):
    """In points from the top left of a PDF's page, which counts from 1."""

    page: int
    left: float
    top: float
    right: float
    bottom: float
    turn: int = 0
    """How many quarters the page is turned clockwise, from how a viewer shows it."""


class Paper(NamedTuple):
    """A PDF's page as a viewer shows it, in points, and the turn that puts most of its text upright."""

    width: float
    height: float
    turn: int

    @property
    def upright(self) -> tuple[float, float]:
        return (self.height, self.width) if self.turn % 2 else (self.width, self.height)

    def turned(self, box: Box, turn: int) -> tuple[float, float, float, float]:
        """The box's left, top, right and bottom on the page at another turn."""
        _, left, top, right, bottom, own = box
        for at in range(own, own + (turn - own) % 4):
            height = self.width if at % 2 else self.height
            left, top, right, bottom = height - bottom, left, height - top, right
        return left, top, right, bottom


class Word(NamedTuple):
    """In points, or for plain text in characters and lines."""

    text: str
    left: float
    right: float
    baseline: float
    size: float
    spaced: bool = True
    """Whether a space character follows it."""


class Rule(NamedTuple):
    """A drawn line, level or upright."""

    level: bool
    at: float
    start: float
    end: float


class Page(NamedTuple):
    """A PDF's page, turned so that its text is upright."""

    number: int
    width: float
    height: float
    words: tuple[Word, ...]
    rules: tuple[Rule, ...]
    turn: int = 0


@dataclass(frozen=True)
class Line:
    """A row of cells. Running text is a line with one cell."""

    key: str
    """What the user gives to skip or correct it: `12`, `Sheet2!12`, or `3:12` on a PDF's third page."""
    place: str
    cells: tuple[str, ...]
    written: str = ""
    """The line before it was cut into cells."""
    grid: int = 0
    """Counts the tables that the file itself marks out, in which no cell has lost its place; else 0."""
    spanned: frozenset[int] = frozenset()
    """The cells that are merged with the one to their left."""
    pieces: tuple[tuple[Word, ...], ...] = ()
    """Running text, parted where it has wide gaps."""
    boxes: tuple[Box | None, ...] = ()
    """In a PDF, one for each cell."""
    fault: str = ""
    """Why its cells cannot be matched with the columns."""
    inferred: bool = False
    """Whether the cells were told apart by the order of the words alone."""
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

    def box(self, index: int = 0) -> Box | None:
        return self.boxes[index] if 0 <= index < len(self.boxes) else None


class Content(NamedTuple):
    """A file has lines or pages."""

    lines: tuple[Line, ...] = ()
    pages: tuple[Page, ...] = ()
    warnings: tuple[Notice, ...] = ()
    papers: tuple[Paper, ...] = ()


def cell_text(text: str) -> str:
    """With single spaces. Its line breaks stay, since a cell can hold a figure for each of several rows."""
    lines = DIRECTION_CONTROLS.sub("", text).splitlines()
    return "\n".join(filter(None, (" ".join(line.split()) for line in lines)))
