"""The last stage: which source each figure belongs to, and what is still open."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from ...device.limits import MAX_SOURCES
from ...errors import DeviceError
from ..choices import Choices
from ..meanings import Document
from ..meanings.model import Row, Table
from .drafts import Draft, table_drafts
from .facts import Facts
from .highest_gains import with_highest_gains
from .restated import merged
from .rows import SetAside, unique_names, why_no_source, with_its_power
from .unlabelled import with_settled_columns


@dataclass(frozen=True)
class Sources:
    facts: Facts
    drafts: Sequence[Draft]
    restating: Sequence[tuple[Draft, Draft]]
    """Each with the source that it tells of again."""
    set_aside: Sequence[SetAside]


def _candidates(
    document: Document, facts: Facts, choices: Choices, tables: Sequence[Table]
) -> tuple[list[Row], list[SetAside]]:
    rows: list[Row] = []
    set_aside: list[SetAside] = []
    for _, own in groupby((row for row in document.rows if row.table in tables), lambda row: row.table):
        kept: list[Row] = []
        for row in own:
            why = "you left it out" if row.line.key in choices.skip_lines else why_no_source(row, kept)
            set_aside += [SetAside(row, why)] if why else []
            kept += [] if why else [row]
        rows += with_settled_columns(kept, facts, choices)
    donors = [row for row in rows if row.has_power]
    whole: list[Row] = []
    for row in rows:
        only_results = (
            not row.has_power
            and not row.unitless
            and bool(row.entries["value"])
            and not any(one.column is None or not one.column.is_result for one in row.faults)
        )
        if joined := only_results and with_its_power(row, donors, facts, choices):
            whole.append(joined)
        elif row.table.kind == "sources" and not (only_results and row.table.is_prose):
            whole.append(row)
        elif only_results and row.table.is_prose:
            set_aside.append(SetAside(row, "it gives a result and no power"))
    return whole, set_aside


def _named(drafts: Sequence[Draft]) -> list[Draft]:
    names = unique_names([one.row for one in drafts])
    return [replace(one, row=replace(one.row, name=name)) for one, name in zip(drafts, names, strict=True)]


def read_sources(
    document: Document,
    choices: Choices,
    tables: Sequence[Table],
    *,
    cautious: bool = True,
    names_repeat: bool = False,
) -> Sources:
    """`cautious` is for the import, which takes each source once and at its highest.

    The audit takes every row. With `names_repeat`, rows of different tables may share a name.
    """
    facts = Facts(document)
    rows, set_aside = _candidates(document, facts, choices, tables)
    by_table = [
        table_drafts(list(own), facts, choices, cautious=cautious)
        for _, own in groupby(rows, lambda row: row.table)
    ]
    drafts = [one for own in by_table for one in own]
    if not cautious:
        return Sources(
            facts,
            [one for own in (by_table if names_repeat else [drafts]) for one in _named(own)],
            (),
            set_aside,
        )
    kept, restating = merged(drafts, facts)
    if len(kept) > MAX_SOURCES:
        raise DeviceError(f"there are {len(kept):,} rows, and the limit is {MAX_SOURCES:,} sources")
    named = _named(with_highest_gains(kept, facts))
    renamed = dict(zip(kept, named, strict=True))
    return Sources(facts, named, [(draft, renamed[host]) for draft, host in restating], set_aside)
