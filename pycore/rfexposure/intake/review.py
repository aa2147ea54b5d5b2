"""An import as the page shows it for the user to correct."""

from typing import Any

from .cells import ASK_DECIMAL_MARK
from .document import Document
from .draft import Draft
from .headings import MEANINGS
from .importer import Reading
from .omissions import skipped_lines
from .tables.model import Table

_MOST_ROWS_OF_A_TABLE_LEFT_OUT = 5
_MOST_SKIPPED_LINES = 200
_CONDUCTED = {"power", "slot_powers"}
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


def _taken(draft: Draft) -> str:
    values = ((words, draft.source.get(key)) for key, words in _TAKEN.items())
    return ", ".join(
        words.format(value if isinstance(value, str) else " / ".join(value))
        for words, value in values
        if value
    )


def _table(table: Table, document: Document, drafts: dict[str, Draft]) -> dict[str, Any]:
    rows = [
        {
            "key": row.line.key,
            "place": row.line.place,
            "name": row.name,
            "cells": row.cells,
            "taken": _taken(drafts[row.line.key]) if row.line.key in drafts else "",
        }
        for row in document.rows
        if row.table is table
    ] or [
        {"key": line.key, "place": line.place, "name": "", "cells": line.cells, "taken": ""}
        for line in table.rows[:_MOST_ROWS_OF_A_TABLE_LEFT_OUT]
    ]
    return {
        "number": table.number,
        "place": table.place,
        "caption": table.caption,
        "left_out": document.left_out.get(table.number),
        "row_count": len(table.rows),
        "columns": [
            {
                "number": column.index + 1,
                "heading": column.heading,
                "meaning": column.meaning,
                "unit": column.units[0] if len(column.units) == 1 else "",
            }
            for column in table.columns
            if column.heading or table.cells(column)
        ],
        "rows": rows,
    }


def review(reading: Reading) -> dict[str, Any]:
    """The JSON that web/app/intake/types.js describes."""
    document, drafts = reading.document, {draft.row.line.key: draft for draft in reading.drafts}
    radios: dict[str, list[dict[str, str]]] = {}
    for key, radio in reading.proposal.items():
        radios.setdefault(radio, []).append({"key": key, "name": drafts[key].row.name})
    lacking = {
        key
        for draft in reading.drafts
        for key in draft.lacking
        if key != "gain" or draft.source.keys() & _CONDUCTED
    }
    lacking |= {"decimal_mark" for problem in reading.problems if problem.cause.endswith(ASK_DECIMAL_MARK)}
    stated = {draft.source.get("radio", draft.row.name) for draft in reading.drafts}
    return {
        "device": reading.device and reading.device.to_dict(),
        "tables": [_table(table, document, drafts) for table in document.tables],
        "meanings": [
            {"id": name, "label": meaning.label, "units": meaning.units, "result": meaning.result}
            for name, meaning in MEANINGS.items()
        ],
        "skipped": [
            {"place": line.place, "text": line.text.strip(), "why": why}
            for line, why in skipped_lines(document)
        ][:_MOST_SKIPPED_LINES],
        "lacking": sorted(lacking),
        "problems": reading.problems,
        "warnings": [one for one in reading.warnings if one.code not in ("row-skipped", "table-skipped")],
        "radios": [{"radio": radio, "rows": rows} for radio, rows in radios.items()],
        "can_group": len(radios) < len(stated) and not document.exported,
        "rules": reading.settings.get("rules"),
    }
