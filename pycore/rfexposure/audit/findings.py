"""What an audit reports. The attributes are the keys of its JSON."""

from dataclasses import dataclass, field
from typing import Literal

from ..assessment.result import Serializable

Severity = Literal["error", "note"]
Standing = Literal["falls", "fails", "unknown", "stands-in-part", "stands"]
UNREAD_SEVERITY = (2, 0)
"""After the documents with errors or an open verdict, and before the rest."""
_RANKS = {"falls": 6, "fails": 5, "errors": 4, "unknown": 3, "stands-in-part": 1, "stands": 0}


@dataclass
class Finding:
    """A printed figure that is wrong, or something to look at."""

    source: str
    """The row's name, or `Sum`."""
    severity: Severity
    code: str
    place: str
    figure: str
    """What is printed there, such as a column's heading."""
    printed: str | None
    right: str | None
    cause: str
    verdict_changes: bool | None = None
    """None where the verdict cannot be worked out."""
    message: str = ""
    page: int | None = None
    box: tuple[float, float, float, float] | None = None
    """In a PDF: left, top, right and bottom, in points from the page's top left."""
    working: list[str] = field(default_factory=list)
    clause: str | None = None
    corrected: bool = False
    """Whether `printed` is the reviewer's correction, and not the document's."""

    @property
    def title(self) -> str:
        return self.figure if self.figure == f"The {self.source.lower()}" else f"{self.source}: {self.figure}"

    def worded(self) -> "Finding":
        whose = "read by the reviewer" if self.corrected else "printed"
        figures = (
            f" is {whose} as {self.printed} and should be {self.right}" if self.printed and self.right else ""
        )
        verdict = {True: " The verdict changes.", False: " The verdict does not change.", None: ""}
        self.message = (
            f"{self.figure}{figures}{'.' if figures else ':'} {self.cause}{verdict[self.verdict_changes]}"
        )
        return self


@dataclass
class Audit(Serializable):
    """The findings, with how much was and was not checked."""

    summary: str
    checked: int
    """How many printed figures were recomputed."""
    findings: list[Finding]
    methods: list[str]
    """The method that each table was found to use."""
    unchecked: list[str]
    headline: str = ""
    """One sentence: how much was checked, and whether the verdict stands."""
    corrections: list[str] = field(default_factory=list)
    """What the reviewer changed or supplied."""
    standing: Standing = "unknown"
    """Of the exhibit's verdict."""

    @property
    def errors(self) -> list[Finding]:
        return [one for one in self.findings if one.severity == "error"]

    @property
    def has_errors(self) -> bool:
        return bool(self.errors)

    @property
    def severity(self) -> tuple[int, int]:
        """For putting the worst of several first."""
        rank = max(_RANKS[self.standing], _RANKS["errors"] * self.has_errors)
        return (rank, len(self.errors or self.findings)) if self.checked else UNREAD_SEVERITY


def counted(count: int, noun: str) -> str:
    return f"{f'{count:,}' if count else 'no'} {noun}{'' if count == 1 else 's'}"
