"""A row on its way to being a source: the reading of it that the document bears out best."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice, product
from typing import Any

from ...notices import Notice
from ...numerals import QuantityError
from ...power import Power
from ..choices import Choices
from ..figures.amounts import amount
from ..meanings.model import Entry, Row
from .bands import bands_of, in_band
from .checking import agreeing, can_check, power_of
from .declaring import Declared, declare
from .doubts import doubts_of
from .doubts.model import Doubt, Option, RowContext
from .facts import Facts
from .questions import Question, about_row

_MOST_READINGS = 200


@dataclass(frozen=True, eq=False)
class Draft:
    """The source is whole only if there are no questions."""

    printed: Row
    row: Row
    """With the figures that were joined to it from elsewhere."""
    declared: Declared
    agreeing: tuple[Entry, ...] = ()
    """The printed results that come out under this reading."""
    questions: tuple[Question, ...] = ()
    warnings: tuple[Notice, ...] = ()

    @property
    def source(self) -> dict[str, Any]:
        return self.declared.source

    @cached_property
    def power(self) -> Power | None:
        return power_of({key: value for key, value in self.source.items() if key != "distance"})

    @property
    def confirmed(self) -> bool:
        return any(one.column.is_result for one in self.agreeing)

    def changed(
        self,
        source: dict[str, Any],
        warning: Notice | None,
        used: Collection[Entry] = (),
        unused: Collection[Entry] = (),
    ) -> "Draft":
        declared = self.declared._replace(
            source=source, used=self.declared.used.difference(unused).union(used)
        )
        row = self.row.changed(one for one in used if one not in self.row.entries[one.column.meaning])
        return replace(self, row=row, declared=declared, warnings=(*self.warnings, *filter(None, [warning])))


def _read_as(printed: Row, row: Row, options: Sequence[Option], *, cautious: bool) -> Draft:
    added, dropped = (
        [one for option in options for one in option.added],
        [one for option in options for one in option.dropped],
    )
    row = row.changed(added, dropped) if added or dropped else row
    questions = tuple(option.question for option in options if option.question)
    try:
        declared = declare(row, cautious=cautious)
    except (QuantityError, ArithmeticError) as error:
        return Draft(
            printed, row, Declared({}, None, (), frozenset(), ()), questions=(about_row(row, str(error)),)
        )
    agreed = () if any(option.unsettled for option in options) else agreeing(row, declared)
    warnings = (*(option.warning for option in options if option.warning), *declared.warnings)
    return Draft(printed, row, declared, agreed, questions, warnings)


def _readings(doubts: Sequence[Doubt]) -> Iterator[list[Option]]:
    """Those that depart least from the first options come first."""
    picks = sorted(
        islice(product(*(range(len(doubt)) for doubt in doubts)), 10 * _MOST_READINGS),
        key=lambda pick: sum(map(bool, pick)),
    )
    return ([doubt[at] for doubt, at in zip(doubts, pick, strict=True)] for pick in picks[:_MOST_READINGS])


def _best(printed: Row, row: Row, band: Option, doubts: Sequence[Doubt], *, cautious: bool) -> Draft:
    told = band._replace(added=(), dropped=())
    checks = len(row.entries.having("value", "ratio", "safe_distance", "eirp", "erp"))
    best: Draft | None = None
    for options in _readings(doubts):
        draft = _read_as(printed, row, [told, *options], cautious=cautious)
        best = draft if best is None or len(draft.agreeing) > len(best.agreeing) else best
        if len(best.agreeing) >= checks or not (can_check(row) or row.entries["power"]):
            break
    assert best is not None
    return best


def drafts_of(
    printed: Row, facts: Facts, choices: Choices, *, cautious: bool, distance_cm: float | None = None
) -> list[Draft]:
    """`distance_cm` is one that the table's other rows bear out."""
    drafts = []
    for band in bands_of(printed, facts, choices, cautious=cautious):
        row = in_band(printed, band)
        doubts = doubts_of(RowContext(row, facts, choices, cautious))
        if distance_cm is not None:
            doubts = [
                sorted(
                    doubt,
                    key=lambda one: (
                        not any(
                            entry.column.meaning == "distance" and amount(entry.figure) == distance_cm
                            for entry in one.added
                        )
                    ),
                )
                for doubt in doubts
            ]
        drafts.append(_best(printed, row, band, doubts, cautious=cautious))
    return drafts


def table_drafts(rows: Sequence[Row], facts: Facts, choices: Choices, *, cautious: bool) -> list[Draft]:
    """A row with a slip in it shares the distance that the other rows' results come out at."""
    drafts = [drafts_of(row, facts, choices, cautious=cautious) for row in rows]
    proved = {
        amount(entry.figure)
        for own in drafts
        for one in own
        if one.confirmed and not one.printed.entries["distance"]
        for entry in one.row.entries["distance"][:1]
    }
    if len(proved) == 1:
        drafts = [
            own
            if own[0].confirmed or row.entries["distance"]
            else drafts_of(row, facts, choices, cautious=cautious, distance_cm=min(proved))
            for row, own in zip(rows, drafts, strict=True)
        ]
    return [one for own in drafts for one in own]
