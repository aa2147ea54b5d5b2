"""Which of the facts stated elsewhere in a document are about a row."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Sequence
from enum import IntEnum
from functools import cached_property
from typing import NamedTuple

from ..figures.amounts import amount
from ..meanings import Document
from ..meanings.model import Fact, Row, Table
from ..meanings.scopes import clash, closeness, overlap
from ..shapes import marks_in
from ..vocabulary import GRAMMAR, LABELS, holds

_ONE_BAND = 1.05


class Tie(IntEnum):
    """What ties a fact to a row, from the loosest."""

    UNDER_ANOTHER_TITLE = 0
    ANOTHER_SOURCE = 1
    DOCUMENT = 2
    BESIDE_ITS_TABLE = 3
    NAME = 4
    FOOTNOTE = 5
    PASSAGE = 6


class Pool(NamedTuple):
    """The facts of one meaning for one row."""

    tie: Tie | None
    stated: list[Fact]
    """Those with the closest tie."""
    operands: list[Fact]
    others: list[Fact]
    """Weak ones, and those with a looser tie."""


def _with_own_band(fact: Fact) -> Fact:
    if fact.meaning != "frequency":
        return fact
    ends = [amount(entry.figure) for entry in fact.entries]
    return fact._replace(scope=fact.scope._replace(bands=((min(ends), max(ends)),)))


def _is_more_of(table: Table, other: Table) -> bool:
    """Tables under the same headings list other sources, and say nothing of each other's."""
    return not other.is_prose and table.headings == other.headings


class Facts:
    def __init__(self, document: Document) -> None:
        self._by_meaning: defaultdict[str, dict[tuple[object, ...], Fact]] = defaultdict(dict)
        for fact in map(_with_own_band, document.facts):
            key = (fact.scope, fact.setting, fact.table, fact.position, *(one.figure for one in fact.entries))
            self._by_meaning[fact.meaning].setdefault(key, fact)
        tables = [one for one in document.tables if one.kind == "sources" and not one.is_prose]
        self._tables = sorted(tables, key=lambda one: one.grid.start)
        gains = self._by_meaning["gain"].values()
        self._gain_bands = {band for one in gains if not one.weak for band in one.scope.bands}
        self._sentences = document.layout.sentences
        self._starts = [one.grid.start for one in self._tables]
        self._assessing = {row.table for row in document.rows if row.has_results}
        self._marks: defaultdict[Table, set[str]] = defaultdict(set)
        for row in document.rows:
            self._marks[row.table] |= row.marks
        for table in tables:
            self._marks[table] -= {mark for column in table.columns for mark in marks_in(column.heading)}
        self._families = {row.scope.families for row in document.rows if row.has_power and row.scope.families}
        self._bands = [row.band for row in document.rows if row.has_power and row.band]
        self.row_distances_cm = {
            amount(one.figure)
            for row in document.rows
            if not row.table.is_prose
            for one in row.entries["distance"]
        }
        self.has_one_power = sum(row.has_power for row in document.rows) == 1
        self._grouped: dict[str, defaultdict[Table | None, list[Fact]]] = {}
        self._pools: dict[tuple[object, ...], Pool] = {}
        self._outside: dict[tuple[str, Table], list[Fact]] = {}

    def of(self, meaning: str) -> Sequence[Fact]:
        return list(self._by_meaning[meaning].values())

    @cached_property
    def calls_gain_directional(self) -> bool:
        """Whether the text says that a gain has the array's in it."""
        concepts = (LABELS.concepts(one.text) for one in self._sentences if "gain" in one.text.lower())
        return any(holds("gain total", own) or holds("array included", own) for own in concepts)

    @cached_property
    def mentions_reflection(self) -> bool:
        return any("reflection" in GRAMMAR.concepts(one.text) for one in self._sentences)

    @cached_property
    def is_one_radio(self) -> bool:
        """Whether all the document's sources are of one technology and one band."""
        in_one_band = not self._bands or max(high for _, high in self._bands) < _ONE_BAND * min(
            low for low, _ in self._bands
        )
        return len(self._families) < 2 and in_one_band

    def home(self, position: int, *, in_a_note: bool) -> Table | None:
        """The table that text is about: a note the one above it, and other text the one that it leads to."""
        after = bisect_right(self._starts, position)
        inside = after and position < self._tables[after - 1].grid.end
        at = after - 1 if after and (in_a_note or inside or after == len(self._tables)) else after
        return self._tables[at] if self._tables else None

    def pointed_to(self, mark: str, table: Table | None) -> bool:
        """Whether only some rows of a table point to a footnote."""
        return table is not None and mark in self._marks[table]

    def _is_next_door(self, fact: Fact, row: Row) -> bool:
        """Whether a gain is for the band beside a row's, which has one of its own."""
        own = row.scope.bands
        inside = bool(own) and any(low <= own[0][0] and own[-1][1] <= high for low, high in self._gain_bands)
        return (
            inside
            and bool(fact.scope.bands)
            and not overlap(fact.scope.bands, own, -1e-9 * (own[0][0] < own[-1][1]))
        )

    def tie(self, fact: Fact, row: Row) -> Tie | None:
        if fact.table is row.table:
            return Tie.PASSAGE
        if (
            fact.meaning == "frequency"
            and len(fact.entries) == 1
            and fact.table
            and fact.table.is_like(row.table)
        ):
            return None
        home = self.home(fact.position, in_a_note=fact.in_a_note)
        if self.pointed_to(fact.mark, home):
            return Tie.FOOTNOTE if home is row.table and fact.mark in row.marks else None
        antennas = (fact.scope.antennas, row.scope.antennas)
        if clash(fact.scope, row.scope) or (all(antennas) and antennas[0].isdisjoint(antennas[1])):
            return None
        if fact.meaning == "gain" and self._is_next_door(fact, row):
            return None
        if (close := closeness(fact.scope, row.scope)) == 2:
            return Tie.NAME
        if not close and clash(fact.setting, row.scope):
            return Tie.UNDER_ANOTHER_TITLE
        of_a_table = fact.table is not None and fact.table.kind == "sources" and not fact.table.is_prose
        if of_a_table or fact.table in self._assessing:
            return Tie.DOCUMENT if close and fact.table not in self._assessing else Tie.ANOTHER_SOURCE
        return (
            Tie.BESIDE_ITS_TABLE
            if home is row.table
            and (
                row.table is not self._tables[0]
                or fact.in_a_note
                or row.table.grid.start - fact.position <= 3
            )
            else Tie.DOCUMENT
        )

    def _by_table(self, meaning: str) -> dict[Table | None, list[Fact]]:
        if meaning not in self._grouped:
            self._grouped[meaning] = defaultdict(list)
            for fact in self.of(meaning):
                self._grouped[meaning][fact.table].append(fact)
        return self._grouped[meaning]

    def _pool(self, row: Row, meaning: str) -> Pool:
        if (key := (meaning, row.table)) not in self._outside:
            self._outside[key] = [
                fact
                for table, facts in self._by_table(meaning).items()
                if row.table.is_prose or not (table and _is_more_of(row.table, table))
                for fact in facts
            ]
        tied = [(fact, tie) for fact in self._outside[key] if (tie := self.tie(fact, row)) is not None]
        firm = [(fact, tie) for fact, tie in tied if not fact.weak and not fact.operand]
        best = max((tie for _, tie in firm), default=None)
        stated = [fact for fact, tie in firm if tie == best]
        # A figure that names no band, and equals one that does, only says that one again.
        named = (
            {round(one.amount, 3) for one in self._outside[key] if one.scope and not one.weak}
            if any(one.scope for one in stated)
            else set()
        )
        stated = [one for one in stated if one.scope or round(one.amount, 3) not in named]
        operands = [fact for fact, tie in tied if fact.operand and tie == Tie.PASSAGE] or [
            fact for fact, _ in tied if fact.operand
        ]
        taken = set(map(id, (*stated, *operands)))
        return Pool(best, stated, operands, [fact for fact, _ in tied if id(fact) not in taken])

    def pool(self, row: Row, meaning: str) -> Pool:
        if not self._by_meaning[meaning]:
            return Pool(None, [], [], [])
        if (key := (meaning, row.table, row.scope, row.marks)) not in self._pools:
            self._pools[key] = self._pool(row, meaning)
        return self._pools[key]
