"""What a doubt is made of."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import NamedTuple

from ....notices import Notice
from ...choices import Choices
from ...figures.amounts import computed
from ...meanings.labels import MEANINGS, RADIATED
from ...meanings.model import Column, Entry, Fact, Row
from ...meanings.scopes import Scope
from ...vocabulary import LABELS
from ..facts import Facts
from ..powers import best_power
from ..questions import Question
from ..supplied import as_entries

_MOST_OPTIONS = 5


class Option(NamedTuple):
    added: tuple[Entry, ...] = ()
    dropped: tuple[Entry, ...] = ()
    warning: Notice | None = None
    question: Question | None = None
    unsettled: bool = False
    """It stands for no reading, so no result can come out with it."""
    scope: Scope = Scope()
    """What the band that it adds is called."""


Doubt = list[Option]


def from_text(fact: Fact, more: Iterable[Entry] = ()) -> Option:
    entry = fact.entries[0]
    label, own = MEANINGS[fact.meaning].label, fact.table is not None and fact.table.is_prose
    where = f"the text of {entry.line.place}" if not fact.table or own else f"the table at {entry.line.place}"
    return Option(
        (*fact.entries, *more),
        warning=Notice("from-text", f"{label} {entry.figure.text} was taken from {where}."),
    )


def distinct(facts: Iterable[Fact]) -> list[Fact]:
    first: dict[float, Fact] = {}
    for fact in facts:
        first.setdefault(round(math.log(max(fact.amount, 1e-9)), 2), fact)
    return list(first.values())[:_MOST_OPTIONS]


def counted(heading: str, number: float, unit: str, row: Row, meaning: str, *tags: str) -> Entry:
    return Entry(
        Column(-1, heading, meaning, tags=frozenset(tags)), computed(number, unit), replace(row.line)
    )


@dataclass(frozen=True)
class RowContext:
    """A row, with all that its doubts are settled from.

    `cautious` is for the import, which errs high. The audit errs toward the author.
    """

    row: Row
    facts: Facts
    choices: Choices
    cautious: bool

    @property
    def basis(self) -> Entry | None:
        return next(filter(None, (best_power(self.row, meaning) for meaning in ("power", *RADIATED))), None)

    @property
    def said(self) -> frozenset[str]:
        return LABELS.concepts(" ".join([*self.row.words("name"), *self.row.words("chains"), self.row.title]))

    def stated(self, fact: Fact) -> Option:
        """What a passage states for its own source needs no remark."""
        option = from_text(fact)
        return option._replace(warning=None) if fact.table is self.row.table else option

    def given(self, meaning: str) -> Doubt:
        text = getattr(self.choices, meaning)
        return [Option(as_entries(meaning, text))] if text else []
