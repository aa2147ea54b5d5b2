"""An import as the page shows it for the user to correct."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

from ..errors import Problem
from .choices import Choices
from .corrections import corrections
from .importer import Proposal, stated_radio
from .ledger import ledger, taken
from .meanings.labels import MEANINGS
from .meanings.model import Row, Table
from .notices import left_out
from .sources.drafts import Draft
from .sources.questions import Answer, Question, leave_row_out, leave_table_out, row_quote

_MOST_ROWS_OF_A_TABLE_LEFT_OUT = 5
_SUPPLIED = {
    "distance": ("Distance from people", "20 cm or 5 mm"),
    "gain": ("Antenna gain", "2 dBi"),
    "frequency": ("Frequency", "2402-2480 MHz"),
    "measured_at": ("Field strength measured at", "3 m"),
}
# For someone who has not met the term. By the start of a question's path, or by a meaning that it offers.
_HELP = {
    "distance": "This is the closest that a person gets to the antenna in normal use. It is usually 20 cm "
    "for a product that is mounted or stands apart, and 5 mm or less for one that is worn or held.",
    "gain": "The antenna's data sheet gives it as the peak gain.",
    "measured_at": "The test report gives it as the test distance or measuring distance.",
    "eirp": "A conducted power is what goes into the antenna. EIRP and ERP are what leaves it, with its "
    "gain. If you cannot tell, ask whoever wrote the document.",
}
_NO_FIGURE = ("", "ignore", "name", "radio")
_IN_THE_LEDGER = ("row-skipped", "table-skipped")


def _row(row: Row, drafts: Sequence[Draft]) -> dict[str, Any]:
    return {
        "key": row.line.key,
        "place": row.line.place,
        "cells": row.cells,
        "taken": "; ".join(map(taken, drafts)),
    }


def _table(
    table: Table, rows: Sequence[Row], drafts: Mapping[str, Sequence[Draft]], why_left_out: str | None
) -> dict[str, Any]:
    unread = [Row(table, line, line.cells) for line in table.grid.rows[:_MOST_ROWS_OF_A_TABLE_LEFT_OUT]]
    return {
        "number": table.number,
        "place": table.place,
        "caption": table.grid.caption,
        "is_prose": table.is_prose,
        "left_out": why_left_out,
        "columns": [
            {
                "number": one.index + 1,
                "heading": one.heading,
                "meaning": one.meaning,
                "unit": one.units[0] if len(one.units) == 1 else "",
            }
            for one in table.columns
            if one.heading or table.cells(one)
        ],
        "rows": [_row(row, drafts.get(row.line.key, ())) for row in (unread if why_left_out else rows)],
    }


def _lacking(drafts: Sequence[Draft]) -> list[str]:
    """What some row does not state itself, so that the user may supply it."""

    def needs(draft: Draft, meaning: str) -> bool:
        entries = draft.printed.entries
        wanted = {
            "gain": entries.having("power", "slot_powers"),
            "measured_at": entries["field_strength"],
        }.get(meaning, True)
        return (
            bool(wanted)
            and not entries[meaning]
            and not any(one.line is draft.row.line for one in draft.row.entries[meaning])
        )

    return [meaning for meaning in _SUPPLIED if any(needs(draft, meaning) for draft in drafts)]


def _field(label: str, goes_to: Sequence[str], *, example: str = "", value: str = "") -> dict[str, Any]:
    """`goes_to` leads through `Choices` to where the typed text belongs."""
    return {"label": label, "goes_to": goes_to, "example": example, "value": value}


def _supplied_field(meaning: str, *goes_to: str) -> dict[str, Any]:
    label, example = _SUPPLIED[meaning]
    return _field(label, goes_to or (meaning,), example=example)


def _cell_fields(row: Row, place: str) -> list[dict[str, Any]]:
    """The cell that the place names, or else all that the row is read from."""
    columns = [one for one in row.table.columns if place.endswith(f", {one.title}")] or [
        one for one in row.table.columns if one.meaning not in _NO_FIGURE and not one.is_result
    ]
    return [
        _field(
            one.heading or f"Column {one.index + 1}",
            ("cells", row.line.key, str(one.index + 1)),
            value=row.cells[one.index],
        )
        for one in columns
    ]


def _question(problem: Problem, rows: Mapping[str, Row], giving: Mapping[int, Table]) -> dict[str, Any]:
    """One shape for all, with every way to settle it. `giving` has the tables that sources come from."""
    quote, answers = (problem.quote, [*problem.answers]) if isinstance(problem, Question) else ("", [])
    fields, number = [], None
    match problem.path:
        case ("row", str(key)) if key in rows:
            row = rows[key]
            quote, answers = quote or row_quote(row), answers or [leave_row_out(row)]
            fields, number = _cell_fields(row, problem.place), row.table.number
        case ("table" | "column" | "unit", int(asked), *_):
            number = asked
        case ("answer", str(question_id)) if (meaning := question_id.rpartition(".")[2]) in _SUPPLIED:
            fields = [_supplied_field(meaning, "answers", question_id)]
        case (str(meaning),) if meaning in _SUPPLIED:
            fields = [_supplied_field(meaning)]
            answers += [] if problem.missing else [Answer("Do without it", {meaning: None})]
    # One table that cannot be read must not stop the others, or be left out a row at a time.
    table = giving.get(number) if number and len(giving) > 1 else None
    if table and len(table.grid.rows) > 1 and leave_table_out(table) not in answers:
        answers.append(leave_table_out(table))
    offered = [choice for one in answers for choice in one.choices.get("columns", {}).values()]
    explained = next((_HELP[key] for key in (*problem.path[:1], *offered) if key in _HELP), "")
    ways = {"quote": quote, "help": explained, "answers": answers, "fields": fields, "table": number}
    return vars(problem) | ways


def review(proposal: Proposal, choices: Choices) -> dict[str, Any]:
    """The JSON that web/app/intake/types.js describes."""
    reading, drafts = proposal.reading, proposal.sources.drafts
    by_key: defaultdict[str, list[Draft]] = defaultdict(list)
    radios: defaultdict[str, list[dict[str, str]]] = defaultdict(list)
    for draft, radio in zip(drafts, proposal.radios, strict=True):
        by_key[draft.row.line.key].append(draft)
        radios[radio].append({"key": draft.row.line.key, "name": draft.row.name})
    rows: defaultdict[Table, list[Row]] = defaultdict(list)
    for row in reading.document.rows:
        rows[row.table].append(row)
    skipped = left_out(reading, proposal.sources, choices)
    stated = {stated_radio(draft) or draft.row.name for draft in drafts}
    row_of = {row.line.key: row for row in reading.document.rows}
    giving = {draft.row.table.number: draft.row.table for draft in drafts}
    return {
        "device": proposal.device and proposal.device.to_dict(),
        "tables": [
            _table(table, rows[table], by_key, skipped.get(table)) for table in reading.document.tables
        ],
        "meanings": [
            {"id": name, "label": one.label, "units": one.units, "result": one.result}
            for name, one in MEANINGS.items()
        ],
        "ledger": ledger(proposal, choices),
        "corrections": [one._asdict() for one in corrections(choices, reading.document, reading.printed)],
        "is_own_exhibit": reading.opened.export is not None,
        "lacking": _lacking(drafts),
        "supplied": [_supplied_field(meaning) for meaning in _SUPPLIED],
        "problems": [_question(one, row_of, giving) for one in proposal.problems],
        "warnings": [one for one in dict.fromkeys(proposal.warnings) if one.code not in _IN_THE_LEDGER],
        "radios": [{"radio": radio, "rows": own} for radio, own in radios.items()],
        "can_group": len(radios) < len(stated) and not reading.opened.export,
        "rules": proposal.settings.get("rules"),
        "cited_rules": [] if reading.opened.export else reading.cited_rules,
        "name": proposal.settings.get("name"),
        "identification": proposal.settings.get("identification", {}),
    }
