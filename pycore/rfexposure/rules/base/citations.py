"""Where a figure comes from, and how well that is known."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

Sourcing = Literal["text", "quoted", "unconfirmed", "ours"]

SOURCING_MEANINGS: dict[Sourcing, str] = {
    "text": "checked against a copy of the regulator's text",
    "quoted": "checked against filings or other documents that quote it",
    "unconfirmed": "believed right, but checked against no copy",
    "ours": "the rule is silent, and this is the project's choice",
}


@dataclass(frozen=True)
class Citation:
    """A clause, what is taken from it, and how well that is sourced."""

    clause: str
    subject: str
    sourcing: Sourcing
    id: str = ""
    """For an unconfirmed figure. Device files hold it, so it never changes."""

    def __post_init__(self) -> None:
        assert self.id or self.sourcing != "unconfirmed", f"{self.clause}: an unconfirmed figure needs an id"


class PrintedTable(NamedTuple):
    """A table of limits as an exhibit prints it, made from the data that the calculation uses."""

    title: str
    citation: Citation
    headings: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    note: str = ""
