"""Which rows may hold a source, what each is called, and the inputs of a row that prints only results."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ...figures import show_band
from ..choices import Choices
from ..figures.amounts import amount
from ..meanings.labels import POWER_MEANINGS, RESULT_MEANINGS
from ..meanings.model import Entry, Row
from ..meanings.scopes import scope_of
from ..shapes import is_figure, is_nothing
from ..vocabulary import GRAMMAR, LABELS
from .alike import alikeness
from .drafts import drafts_of
from .facts import Facts

_MOST_DONORS = 8


class SetAside(NamedTuple):
    row: Row
    why: str


def is_sum(row: Row, above: Sequence[Row]) -> bool:
    """A source may be called “Total” too, and so may the total of the chains above it."""
    first = next(filter(None, row.line.cells), "")
    own = {
        column.meaning
        for column, cell in zip(row.table.columns, row.line.cells, strict=False)
        if is_figure(cell)
    }
    if own <= {"ratio"} and len(row.line.filled) == 1:
        return bool(own)
    if not GRAMMAR.opens_with(first, "sum") or ("frequency" in own and own & set(POWER_MEANINGS)):
        return False
    chains = [one for one in above[-8:] if one.scope.antennas and one.band == above[-1].band]
    return not (own & set(POWER_MEANINGS) and len(chains) > 1)


def why_no_source(row: Row, above: Sequence[Row]) -> str:
    """Empty for a row that may be one."""
    if row.table.is_prose:
        return ""
    if is_sum(row, above):
        return "it is a sum"
    powers = [row.cells[column.index] for column in row.table.having(*POWER_MEANINGS)]
    if not any(one.isdigit() for cell in powers for one in cell):
        silent = "silent" in LABELS.concepts(" ".join(row.cells)[:400]) or row.scope.families == {"GNSS"}
        if silent:
            return "it only receives"
        # A dash may stand for “not known yet”.
        if sum(is_nothing(one) and one[0].isalpha() for one in row.line.filled) >= max(
            3, len(row.line.filled) - 1
        ):
            return "none of its figures applies"
        # As in “Completed by | R. Smith”. A word under a power's heading, such as “TBD”, is a question.
        worded = not any(powers) and not any(map(str.isdigit, row.line.text))
        unread = [one for one in row.faults if not one.column or not (worded or one.column.is_result)]
        if not (row.entries or row.unitless or unread or row.scope.families) and len(row.line.filled) < 3:
            return "it is text, not a row of figures"
        if GRAMMAR.opens_with(next(filter(None, row.line.cells), ""), "note") and all(
            map(is_nothing, powers)
        ):
            return "it is a note"
    return ""


def _joined(row: Row, donor: Row) -> Row:
    lacking = [
        one
        for one in donor.entries.having()
        if one.column.meaning not in RESULT_MEANINGS and not row.entries[one.column.meaning]
    ]
    joined = row.changed(lacking)
    return replace(joined, scope=row.scope.over(donor.scope))


def with_its_power(row: Row, donors: Sequence[Row], facts: Facts, choices: Choices) -> Row | None:
    """A row of results, with the inputs of the row that they come out with. None if that cannot be told."""
    found = [
        (alike, one)
        for one in donors
        if one.table is not row.table and (alike := alikeness(row, one)) is not None
    ]
    best = max((alike for alike, _ in found), default=None)
    closest = [one for alike, one in found if alike == best]
    if row.table.is_prose:
        closest.sort(
            key=lambda one: (
                one.table.grid.start > row.table.grid.start,
                abs(one.table.grid.start - row.table.grid.start),
            )
        )
    else:
        closest.sort(key=lambda one: -max(map(_level, one.entries.having(*POWER_MEANINGS))))
    joined = [_joined(row, one) for one in closest[:_MOST_DONORS]]
    confirmed = next(
        (one for one in joined if drafts_of(one, facts, choices, cautious=False)[0].confirmed), None
    )
    return confirmed or (joined[0] if len(joined) == 1 and (best != (0, False) or len(donors) == 1) else None)


def _level(entry: Entry) -> float:
    return amount(entry.figure)


def label(row: Row) -> str:
    """What a row shares with the other channels of its mode."""
    names = [name for name in row.words("name") or row.words("radio") if not is_figure(name)]
    if names and not LABELS.opens_with(names[0], "channel"):
        return names[0]
    return next(
        (
            title.partition(": ")[0]
            for title in (row.title, row.table.grid.caption)
            if scope_of(title).families
        ),
        "",
    )


def _name(row: Row) -> str:
    names = list(row.words("name") or row.words("radio"))
    channels = [cell for cell in row.words("frequency") if not is_figure(cell)] if not names else []
    return " ".join(
        dict.fromkeys(filter(None, [label(row) if label(row) not in names else "", *names, *channels]))
    )


def unique_names(rows: Sequence[Row]) -> Iterator[str]:
    """A repeated name gets its frequency, and then a number."""
    counts = Counter(names := [_name(row) for row in rows])
    taken: set[str] = set()
    repeats: Counter[str] = Counter()
    for row, own in zip(rows, names, strict=True):
        told = not own or (counts[own] > 1 and "hz" not in own.lower()[-5:])
        name = stem = (
            f"{own} {show_band(*row.band)}".strip()
            if row.band and told
            else own or row.line.place.capitalize()
        )
        while name in taken:
            repeats[stem] += 1
            name = f"{stem} ({repeats[stem] + 1})"
        taken.add(name)
        yield name
