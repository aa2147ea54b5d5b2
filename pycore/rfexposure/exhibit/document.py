"""The document model. Every string is plain text, which a form escapes; only `Notation` is typeset."""

from collections.abc import Collection, Sequence
from typing import Literal, NamedTuple

from ..charts import Drawing


class Heading(NamedTuple):
    level: Literal[1, 2]
    text: str
    new_page: bool = False


class Paragraph(NamedTuple):
    text: str
    style: Literal["body", "note", "quote", "pass", "fail"] = "body"
    lead: str = ""
    """Bold words before the text."""
    language: Literal["en", "fr"] = "en"
    introduces: bool = False
    """Whether it must stay on the page of what follows."""


class Bullets(NamedTuple):
    items: Sequence[str]


class LabelledList(NamedTuple):
    """Labels and their values. A value can have several lines."""

    rows: Sequence[tuple[str, str]]


class TableColumn(NamedTuple):
    """Neighbours with one name share a heading, and differ in their units."""

    name: str
    unit: str = ""
    align: Literal["left", "center", "right"] = "right"


class TableBlock(NamedTuple):
    caption: str
    columns: Sequence[TableColumn]
    rows: Sequence[Sequence[str]]
    note: str = ""
    failing_rows: Collection[int] = ()
    has_total: bool = False
    """Whether the last row adds up the others."""
    number: int = 0

    @property
    def has_units(self) -> bool:
        return any(column.unit for column in self.columns)

    def headings(self) -> list[tuple[TableColumn, int]]:
        """The top row of headings, each with the number of columns under it."""
        spans: list[tuple[TableColumn, int]] = []
        for column in self.columns:
            if spans and column.unit and spans[-1][0].unit and spans[-1][0].name == column.name:
                spans[-1] = (spans[-1][0], spans[-1][1] + 1)
            else:
                spans.append((column, 1))
        return spans


class Equation(NamedTuple):
    """Displayed mathematics, written as `notation.parse` reads it, and when it holds."""

    source: str
    condition: str = ""


class FigureBlock(NamedTuple):
    drawings: Sequence[Drawing]
    caption: str
    number: int = 0


Block = Heading | Paragraph | Bullets | LabelledList | TableBlock | Equation | FigureBlock


class Exhibit(NamedTuple):
    title: str
    subtitle: str
    footer: str
    blocks: Sequence[Block]
    letter_paper: bool
    copy: Sequence[str]
    """The packed device file, which is not shown; empty if it is left out."""

    @property
    def full_title(self) -> str:
        return f"{self.title}: {self.subtitle}" if self.subtitle else self.title
