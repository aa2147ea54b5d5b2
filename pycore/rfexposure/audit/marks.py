"""What became of each figure in an audit, at the place where it stands."""

from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from ..intake.meanings.labels import MEANINGS
from ..intake.meanings.model import Column, Row
from ..intake.shapes import is_figure
from ..intake.sources.drafts import Draft
from ..intake.spots import Spot, spot_of

State = Literal["wrong", "noted", "agrees", "unchecked", "input"]
STATES: tuple[State, ...] = ("wrong", "noted", "agrees", "unchecked", "input")
"""Where several marks fall on one figure, the earliest here is shown."""


class Mark(NamedTuple):
    spot: Spot
    state: State
    label: str
    source: str
    says: str = ""
    column: Column | None = None


def _unread(row: Row) -> Iterator[Mark]:
    why_not = {one.column: "It has no unit." for one in row.unitless}
    why_not |= {one.column: "It cannot be read." for one in row.faults if one.column}
    for column, cell in zip(row.table.columns, row.cells, strict=True) if not row.table.is_prose else ():
        unknown = "Its heading was not understood." if not column.meaning and is_figure(cell) else ""
        if why := why_not.get(column, unknown):
            yield Mark(Spot(row.line, column.index + 1), "unchecked", column.title, row.name, why, column)


def other_marks(drafts: Sequence[Draft]) -> Iterator[Mark]:
    """For every figure of a source, in case that no check has marked it."""
    for draft in drafts:
        row = draft.row
        yield from _unread(row)
        for entry in dict.fromkeys([*draft.printed.entries.having(), *row.entries.having()]):
            if not (spot := spot_of(entry)):
                continue
            column = entry.column
            if column.is_result:
                yield Mark(spot, "unchecked", column.title, row.name, "It could not be recomputed.", column)
            else:
                says = f"Read as “{MEANINGS[column.meaning].label}”, and taken on trust."
                yield Mark(spot, "input", column.title, row.name, says, column)


def one_for_each_figure(marks: Sequence[Mark]) -> list[Mark]:
    found: dict[tuple[str, int, int], Mark] = {}
    for mark in sorted(marks, key=lambda one: STATES.index(one.state)):
        found.setdefault(mark.spot.where, mark)
    return list(found.values())
