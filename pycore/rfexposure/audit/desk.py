"""An audit as the page shows it beside the document. web/app/desk/types.js describes the JSON."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any

from ..intake.choices import Choices
from ..intake.corrections import is_corrected
from ..intake.layout.model import Grid
from ..intake.meanings.model import Table
from ..intake.readers.model import Line
from ..intake.reading import Reading
from ..intake.spots import Spot, cell_json, parts
from ..rules import RULE_SETS
from .marks import Mark
from .record import Examined


def _box(reading: Reading, spot: Spot) -> Sequence[float] | None:
    """The page, then the edges in points on the page as it is drawn: with most of its text upright."""
    if not (box := spot.box):
        return None
    paper = reading.opened.papers[box.page - 1]
    return [box.page, *(round(one, 1) for one in paper.turned(box, paper.turn))]


def _line(line: Line, spots: Sequence[Spot]) -> dict[str, Any]:
    return {"key": line.key, "place": line.place, "cells": [[one.column, one.text] for one in spots]}


def _table(
    table: Table, grid: Grid, cells: dict[str, tuple[str, ...]], order: dict[str, int]
) -> dict[str, Any]:
    rows: list[dict[str, Any]] = [
        {"key": one.key, "place": one.place, "cells": list(enumerate(cells.get(one.key, one.cells), 1))}
        for one in grid.rows
    ]
    rows += [_line(one, parts(one)) | {"aside": True} for one in grid.asides if one.filled]
    if all(row["key"] in order for row in rows):
        rows.sort(key=lambda row: order[str(row["key"])])
    return {"table": table.number, "headings": table.headings, "lines": rows}


def _blocks(reading: Reading) -> Iterator[dict[str, Any]]:
    """The tables and the text between them, as they were read and corrected."""
    document = reading.document
    order = {line.key: at for at, line in enumerate(document.layout.lines)}
    # A cell that is merged over several rows shows in each, as it is read.
    cells = {row.line.key: row.cells for row in document.rows}
    placed: list[tuple[int, Table | Line]] = [*document.layout.prose]
    placed += [(one.grid.start, one) for one in document.tables if not one.is_prose]
    in_order = (one for _, one in sorted(placed, key=lambda pair: pair[0]))
    for _, run in groupby(in_order, lambda one: one if isinstance(one, Table) else None):
        items = list(run)
        if isinstance(table := items[0], Table):
            yield _table(table, table.grid, cells, order)
        else:
            lines = (
                one for one in items if isinstance(one, Line) and (one.filled or one.key in reading.printed)
            )
            yield {"table": None, "headings": [], "lines": [_line(one, parts(one)) for one in lines]}


def _marks(reading: Reading, marks: Sequence[Mark], choices: Choices) -> Iterator[dict[str, Any]]:
    tables = reading.document.tables
    of_line = {line.key: table for table in tables if not table.is_prose for line in table.grid.rows}
    of_column = {column: table for table in tables if table.is_prose for column in table.columns}
    for mark in marks:
        table = of_line.get(mark.spot.line.key) or (of_column.get(mark.column) if mark.column else None)
        number = mark.column.index + 1 if mark.column else mark.spot.column
        yield cell_json(mark.spot, table, number) | {
            "box": _box(reading, mark.spot),
            "state": mark.state,
            "label": mark.label,
            "source": mark.source,
            "says": mark.says,
            "corrected": is_corrected(mark.spot, reading.printed, choices),
        }


def _current(rules: str) -> str:
    """The rule set that has replaced it, if one has."""
    own = RULE_SETS[rules]
    later = (one.id for one in RULE_SETS.values() if one.market == own.market and not one.note)
    return next(later, rules) if own.note and not own.alternative else rules


def desk(reading: Reading, examined: Examined, choices: Choices) -> dict[str, Any]:
    seen: Counter[str] = Counter()
    anchors = []
    for finding, spot in zip(examined.audit.findings, examined.spots, strict=True):
        # The reviewer's remark on a finding must outlast a correction elsewhere, and lines that move.
        name = f"{finding.title} {finding.printed}"
        seen[name] += 1
        anchors.append({"id": f"{name} {seen[name]}", "title": finding.title, "where": spot.where})
    rules = [one.id for one in examined.rule_sets]
    return {
        "audit": examined.audit,
        "severity": examined.audit.severity,
        "anchors": anchors,
        "marks": list(_marks(reading, examined.marks, choices)),
        "blocks": list(_blocks(reading)),
        "papers": [
            dict(zip(("width", "height"), one.upright, strict=True), turn=one.turn)
            for one in reading.opened.papers
        ],
        "rules_used": rules,
        "rules_today": list(dict.fromkeys(map(_current, rules))),
    }
