"""The document model. Every string is plain text, which a form escapes; only `Notation` is typeset."""

from collections.abc import Collection, Sequence
from typing import Literal, NamedTuple

from ..charts import Drawing
from ..device.logo import Logo

LETTERHEAD_LOGO_PT, HEADER_LOGO_PT = (200.0, 56.0), (130.0, 22.0)
"""The most width and height."""
_COVER_LINE_CHARACTERS, _LINES_OF_A_SIGNATURE, _MOST_ROOMY_COVER_LINES = 68, 7, 26
_MOST_RUNNING_CHARACTERS = 70


class Heading(NamedTuple):
    level: Literal[1, 2]
    text: str
    new_page: bool = False
    numbered: bool = True
    number: str = ""
    """Such as `2.1`, in a document whose sections are numbered."""


class Paragraph(NamedTuple):
    text: str
    style: Literal["body", "note", "quote", "pass", "fail", "end"] = "body"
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
    small: bool = False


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


class Contents(NamedTuple):
    headings: Sequence[Heading]
    title: str = "Contents"


class Signatures(NamedTuple):
    """A line for each person to sign on, with the role, the name and the title."""

    people: Sequence[tuple[str, str, str]]
    under_the_line: str = "Signature and date"

    def named(self) -> list[tuple[str, str]]:
        """For a form that is not signed: each role, and who has it."""
        return [(role or "Signatory", ", ".join(filter(None, who))) for role, *who in self.people]

    @property
    def per_row(self) -> int:
        return 2 if len(self.people) in (1, 2, 4) else 3


Block = (
    Heading | Paragraph | Bullets | LabelledList | TableBlock | Equation | FigureBlock | Contents | Signatures
)


class Letterhead(NamedTuple):
    name: str
    details: str
    logo: Logo | None

    @property
    def text(self) -> str:
        return "\n".join(filter(None, (self.name, self.details)))

    @property
    def logo_description(self) -> str:
        return f"Logo of {self.name or 'the lab'}"


class Exhibit(NamedTuple):
    title: str
    subtitle: str
    footer: str
    blocks: Sequence[Block]
    letter_paper: bool
    copy: Sequence[str]
    """The packed device file, which is not shown; empty if it is left out."""
    cover: Sequence[Block] = ()
    """What shares the first page with the title. Without it, the blocks start there."""
    letterhead: Letterhead | None = None
    header: str = ""

    @property
    def running_name(self) -> str:
        """At the top of each page, where there is no logo."""
        return (self.letterhead.name[:_MOST_RUNNING_CHARACTERS] if self.letterhead else "") or self.title

    @property
    def cover_is_crowded(self) -> bool:
        """Whether it must be set closer, to keep the signatures on its page."""
        values = [value for block in self.cover if isinstance(block, LabelledList) for _, value in block.rows]
        lines = [
            line
            for text in (*values, self.letterhead.text if self.letterhead else "")
            for line in text.split("\n")
        ]
        signed = sum(-(-len(one.people) // one.per_row) for one in self.cover if isinstance(one, Signatures))
        wrapped = sum(1 + len(line) // _COVER_LINE_CHARACTERS for line in lines)
        return wrapped + _LINES_OF_A_SIGNATURE * signed > _MOST_ROOMY_COVER_LINES

    @property
    def listed(self) -> Sequence[Heading]:
        """The headings in the contents, which come first."""
        return next((block.headings for block in self.blocks[:2] if isinstance(block, Contents)), ())

    @property
    def full_title(self) -> str:
        return f"{self.title}: {self.subtitle}" if self.subtitle else self.title
