"""What became of every figure: used, a restatement, beside the point, or open."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from ..errors import Problem
from .choices import Choices
from .figures.amounts import SLACK, amount
from .importer import Proposal
from .meanings import SHARED
from .meanings.labels import MEANINGS, WORD_MEANINGS
from .meanings.model import Entry, Row
from .notices import left_out, not_rows
from .shapes import is_figure
from .sources.drafts import Draft
from .spots import Spot, cell_json, in_text, spot_of

Outcome = Literal["used", "restated", "aside", "open"]

_MOST_OF_A_KIND = 200
_TAKEN = {
    "frequency": "{}",
    "power": "{} conducted",
    "slot_powers": "slots {}",
    "eirp": "{} EIRP",
    "erp": "{} ERP",
    "field_strength": "{}",
    "measured_at": "measured at {}",
    "evaluated": "{} measured",
    "tolerance": "tolerance {}",
    "gain": "gain {}",
    "cable_loss": "loss {}",
    "duty_cycle": "duty {}",
    "distance": "at {}",
}


@dataclass(frozen=True)
class Item:
    place: str
    label: str
    """The document's words for it."""
    figure: str
    outcome: Outcome
    why: str
    cell: dict[str, Any] | None = None
    """Where it is corrected."""


@dataclass(frozen=True)
class Account:
    """One source."""

    name: str
    key: str
    place: str
    taken: str
    confirmed: bool
    """Whether a result that the document prints comes out from what was taken."""
    items: Sequence[Item]


@dataclass(frozen=True)
class Ledger:
    sources: Sequence[Account]
    elsewhere: Sequence[Item]
    """What belongs to no source."""


def taken(draft: Draft) -> str:
    values = ((words, draft.source.get(key)) for key, words in _TAKEN.items())
    return ", ".join(
        words.format(value if isinstance(value, str) else " / ".join(value))
        for words, value in values
        if value
    )


def _of_an_entry(entry: Entry, draft: Draft) -> tuple[Outcome, str]:
    meaning, label = entry.column.meaning, MEANINGS[entry.column.meaning].label
    if entry in draft.declared.used:
        return "used", f"{label}, {entry.column.evidence}" if entry.column.evidence else label
    if entry in draft.agreeing:
        return "restated", "It comes out from the figures used"
    if entry.column.is_result:
        return "aside", "A limit or a result, which the audit checks"
    if meaning == "radiated":
        return "open", "EIRP or ERP"
    power = draft.power
    same = [amount(one.figure) for one in draft.declared.used if one.column.meaning == meaning]
    same += [power.tune_up_mw, power.power_mw] if power and meaning in ("power", "eirp") else []
    if entry.is_twin or any(math.isclose(amount(entry.figure), one, rel_tol=2 * SLACK) for one in same):
        return "restated", "It says again what was used"
    if meaning in ("tolerance", "duty_cycle", "cable_loss"):
        return "aside", "The power allows for it already"
    return "aside", "Another figure of the row stands for it"


def _cell(entry: Entry, row: Row | None = None) -> dict[str, Any] | None:
    own = row and (entry.line is row.line or entry.column in row.table.columns)
    spot = spot_of(entry)
    return spot and cell_json(spot, row.table if row and own else None, entry.column.index + 1)


def _unread(row: Row, asked: set[tuple[object, ...]]) -> Iterator[Item]:
    """The cells that gave no entry."""
    for column, cell in zip(row.table.columns, row.cells, strict=True):
        is_open = (row.table.number, column.index + 1) in asked
        where = cell_json(Spot(row.line, column.index + 1), row.table, column.index + 1)
        fault = next((one for one in row.faults if one.column is column), None)
        if fault or any(one.column is column for one in row.unitless):
            is_open = is_open or bool(fault and (row.line.key,) in asked)
            yield Item(
                row.line.place,
                column.heading,
                cell,
                "open" if is_open else "aside",
                "It cannot be read" if fault else "It has no unit",
                where,
            )
        elif column.meaning in ("", "ignore") and is_figure(cell):
            why = (
                "It is not about the exposure"
                if column.meaning
                else "It is not understood"
                if is_open
                else "It is not understood, but the row does without it"
            )
            yield Item(row.line.place, column.heading, cell, "open" if is_open else "aside", why, where)


def _account(draft: Draft, asked: set[tuple[object, ...]]) -> Account:
    row = draft.row
    entries = dict.fromkeys([*draft.printed.entries.having(), *row.entries.having()])
    items = [
        Item(one.line.place, one.column.heading, one.figure.text, *_of_an_entry(one, draft), _cell(one, row))
        for one in entries
    ]
    return Account(
        row.name,
        row.line.key,
        row.line.place,
        taken(draft),
        draft.confirmed,
        [*items, *_unread(draft.printed, asked)],
    )


def _asked(problems: Sequence[Problem]) -> set[tuple[object, ...]]:
    return {problem.path[1:3] for problem in problems}


def _elsewhere(proposal: Proposal, choices: Choices) -> Iterator[Item]:
    reading, sources, asked = proposal.reading, proposal.sources, _asked(proposal.problems)
    skipped = left_out(reading, sources, choices)
    for draft, host in sources.restating[:_MOST_OF_A_KIND]:
        yield Item(
            draft.row.line.place,
            " ".join(draft.row.words("name")),
            taken(draft),
            "restated",
            f"It tells again of {host.row.name}",
        )
    restating = {draft.row.table for draft, _ in sources.restating}
    for table, why in ((table, why) for table, why in skipped.items() if table not in restating):
        yield Item(
            table.place,
            "" if table.is_prose else f"Table {table.number}",
            table.grid.caption,
            "open" if (table.number,) in asked else "aside",
            why.capitalize(),
        )
    for line, why in not_rows(reading, sources, choices)[:_MOST_OF_A_KIND]:
        yield Item(line.place, "", line.text.strip()[:200], "aside", why.capitalize())
    accounted = {
        entry
        for one in (*sources.drafts, *(draft for draft, _ in sources.restating))
        for entry in one.row.entries.having()
    }
    tables = {one.row.table for one in sources.drafts if not one.row.table.is_prose} | restating
    used = {
        (one.column.meaning, round(amount(one.figure), 3))
        for draft in sources.drafts
        for one in draft.declared.used
    }
    facts = [
        one
        for meaning in SHARED
        for one in sources.facts.of(meaning)
        if one.table not in tables and one.entries[0] not in accounted
    ]
    for fact in facts[:_MOST_OF_A_KIND]:
        entry, again = fact.entries[0], (fact.meaning, round(fact.amount, 3)) in used
        why = (
            "It says again what was used"
            if again
            else "It quotes a rule, or too little says what it is"
            if fact.weak
            else "No source needs it, or it is for another band"
        )
        yield Item(
            entry.line.place,
            entry.column.heading,
            "-".join(one.figure.text for one in fact.entries if not one.is_twin),
            "restated" if again else "aside",
            why,
            _cell(entry),
        )
    for one in reading.document.passed_over[:_MOST_OF_A_KIND]:
        why = (
            "It is a limit"
            if one.meaning == "limit"
            else "It is not about a source"
            if one.meaning in WORD_MEANINGS
            else "It quotes a rule, or too little says what it is"
        )
        line, figure = one.sentence.line_at(one.offset), one.figures[-1]
        spot = in_text(figure, [line], one.sentence.offset_in_its_line(one.offset))
        yield Item(line.place, one.heading[-60:], figure.text, "aside", why, cell_json(spot))


def ledger(proposal: Proposal, choices: Choices) -> Ledger:
    asked = _asked(proposal.problems)
    return Ledger(
        [_account(one, asked) for one in proposal.sources.drafts], list(_elsewhere(proposal, choices))
    )


def _item_text(item: Item) -> str:
    said = ": ".join(filter(None, (item.label, item.figure)))
    return f"  {item.outcome:<9}{said} ({item.place}). {item.why}."


def ledger_text(found: Ledger) -> str:
    blocks = [
        "\n".join(
            [
                f"{one.name}, {one.place}: {one.taken}"
                + (". The document's results confirm this." if one.confirmed else ""),
                *map(_item_text, one.items),
            ]
        )
        for one in found.sources
    ]
    return (
        "\n\n".join(
            [
                *blocks,
                *(["\n".join(["Elsewhere", *map(_item_text, found.elsewhere)])] if found.elsewhere else []),
            ]
        )
        + "\n"
    )
