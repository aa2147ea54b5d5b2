"""Settling a column whose label lacks its unit, or its kind of power, by the rest of the document."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import product

from ..choices import Choices
from ..figures.amounts import SLACK, amount, comes_to, computed
from ..meanings.labels import MEANINGS
from ..meanings.model import Column, Entries, Entry, Row
from .drafts import drafts_of
from .facts import Facts

BY_RESULTS = "by the document's own figures"

_SAMPLED_ROWS = 4
_MOST_READINGS = 120
_LIKELY_UNITS = {
    "power": ("dBm", "mW", "W"),
    "frequency": ("MHz", "GHz"),
    "distance": ("cm", "mm", "m"),
    "field": ("dBµV/m", "V/m"),
    "share": ("%", "fraction"),
}
_EVIDENCE_IN_TEXT = 100


def units_for(column: Column) -> tuple[str, ...]:
    """Those that a column with none may be in."""
    meaning = MEANINGS[column.meaning]
    if column.units == ("dB",) and column.meaning == "gain":
        return "dBi", "dBd"
    own = tuple(one for one in column.units if one in meaning.units)
    return own if own[1:] else _LIKELY_UNITS.get(meaning.dimensions[0], meaning.units)


def _readings(column: Column, *, bare: bool) -> list[Column]:
    meanings = ("erp", "eirp") if column.meaning == "radiated" else (column.meaning,)
    units = [(one,) for one in units_for(column)] if bare else [column.units]
    return [replace(column, meaning=meaning, units=unit) for meaning in meanings for unit in units]


def _as_read(entry: Entry, column: Column) -> Entry:
    unit = entry.figure.unit if entry.figure.unit in MEANINGS[column.meaning].units else column.units[0]
    figure = (
        computed(100 * float(entry.figure.number), "%")
        if unit == "fraction"
        else replace(entry.figure, unit=unit)
    )
    return entry._replace(column=column, figure=figure)


def _with_readings(row: Row, readings: Mapping[Column, Column]) -> Row:
    entries = [*row.entries.having(), *(one for one in row.unitless if one.column in readings)]
    read = (_as_read(one, readings[one.column]) if one.column in readings else one for one in entries)
    ordered = sorted(read, key=lambda one: one.column.index)
    changed = replace(
        row,
        entries=Entries.of(ordered),
        unitless=tuple(one for one in row.unitless if one.column not in readings),
    )
    return (
        replace(changed, scope=row.scope._replace(bands=(changed.band,)))
        if changed.band and not row.band
        else changed
    )


def _stated_elsewhere(entry: Entry, row: Row, facts: Facts) -> bool:
    """Whether the row, or the text, gives the same quantity with its unit."""
    meaning, value = entry.column.meaning, amount(entry.figure)
    if any(
        one.column.index != entry.column.index
        and one.figure.unit != entry.figure.unit
        and comes_to(entry.figure, amount(one.figure))
        for one in row.entries[meaning]
    ):
        return True
    stated = [
        one
        for one in facts.of(meaning)
        if one.table is not row.table
        and not one.weak
        and one.entries[0].figure.unit in MEANINGS[meaning].units
    ]
    if meaning == "frequency":
        return any(one.scope.bands[0][0] <= value <= one.scope.bands[0][1] for one in stated)
    return any(math.isclose(value, one.amount, rel_tol=SLACK / 2) for one in stated)


def _evidence(rows: Sequence[Row], readings: Mapping[Column, Column], facts: Facts, choices: Choices) -> int:
    read = [_with_readings(row, readings) for row in rows]
    if any(
        one.figure.unit == "numeric" and one.figure.number <= 0 for row in read for one in row.entries["gain"]
    ):
        return -1
    in_text = sum(
        any(
            _stated_elsewhere(one, row, facts)
            for row in read
            for one in row.entries[column.meaning]
            if one.column is column
        )
        for column in readings.values()
    )
    return _EVIDENCE_IN_TEXT * in_text + sum(
        len(drafts_of(row, facts, choices, cautious=False)[0].agreeing) for row in read
    )


def _is_a_difference(column: Column, rows: Sequence[Row]) -> bool:
    """Beside a power in dBm, a tolerance can only be in dB."""
    return column.meaning == "tolerance" and all(
        one.figure.unit == "dBm" for row in rows for one in row.entries.having("power", "eirp", "erp")[:1]
    )


def with_settled_columns(rows: Sequence[Row], facts: Facts, choices: Choices) -> list[Row]:
    """The rows of one table. A column stays as it is unless one reading of it does better than all others."""
    bare = {one.column for row in rows for one in row.unitless}
    vague = {one.column for row in rows for one in row.entries["radiated"]}
    readings = {
        column: _readings(column, bare=column in bare)
        for column in sorted(bare | vague, key=lambda one: one.index)
    }
    if not readings or math.prod(map(len, readings.values())) > _MOST_READINGS:
        return list(rows)
    sampled = [row for row in rows if row.unitless or row.entries["radiated"]][:_SAMPLED_ROWS]
    scored = [
        (_evidence(sampled, dict(zip(readings, pick, strict=True)), facts, choices), pick)
        for pick in product(*readings.values())
    ]
    most = max(score for score, _ in scored)
    settled: dict[Column, Column] = {}
    for at, column in enumerate(readings):
        best = list({id(pick[at]): pick[at] for score, pick in scored if score == most}.values())
        beats_others = len(readings[column]) > 1 and any(
            score >= 0 for score, pick in scored if pick[at] is not best[0]
        )
        if (
            len(best) == 1 and most > 0 and (beats_others or column.meaning != "cable_loss")
        ) or _is_a_difference(column, rows):
            settled[column] = replace(best[0], evidence=BY_RESULTS)
    return [_with_readings(row, settled) for row in rows] if settled else list(rows)
