"""The text as the later stages take it: a row for each passage with a source, and facts for any source."""

import itertools
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ...device.problems import quoted
from ..choices import Choices
from ..figures.cells import decimal_mark
from ..layout.model import Grid, Sentence
from ..readers.model import Line
from .columns import as_chosen, with_usable_units
from .gathering import Gatherer, Passage, one_sentence, stated_bands
from .labels import MEANINGS, POWER_MEANINGS, RESULT_MEANINGS
from .model import CellFault, Column, Entries, Entry, Fact, Row, Table
from .rows import read_row
from .scopes import scope_of
from .statements import Statement, Working

_LINES_TO_A_LIMIT = 6
_OWN = (*POWER_MEANINGS, *RESULT_MEANINGS)
"""What belongs to one source alone. A band, a gain or a distance may hold for others too."""


class Prose(NamedTuple):
    rows: list[Row]
    facts: list[Fact]
    workings: list[Working]
    passed_over: list[Statement]


def _belongs(statement: Statement, passage: Passage) -> bool:
    """A limit is the source's only beside its figures; a formula's power only if no other is stated."""
    own = [
        one
        for one, _ in passage.statements
        if not one.weak and not one.operand and one.meaning in (*POWER_MEANINGS, "value")
    ]
    if statement.meaning == "limit":
        near = any(
            one_sentence(one, statement)
            or (
                statement.listed
                and abs(one.sentence.position - statement.sentence.position) <= _LINES_TO_A_LIMIT
            )
            for one in own
        )
        return near and bool(
            statement.figures[0].unit or statement.heading == "Threshold" or statement.listed
        )
    if statement.operand:
        stated = {one.meaning for one in own} & set(POWER_MEANINGS)
        return not stated or (
            statement.meaning == "power"
            and stated <= {"eirp", "erp"}
            and any(one_sentence(one, statement) for one in own if one.meaning in stated)
        )
    return not statement.weak


def _as_value(statement: Statement, passage: Passage) -> Statement:
    """Beside a power, volts per metre are the result, unless a test site's distance comes with them."""
    own = [one for one, _ in passage.statements if not one.weak]
    at_a_site = statement.figures[0].at or any(one.meaning == "measured_at" for one in own)
    is_result = statement.meaning == "field_strength" and statement.figures[0].unit == "V/m" and not at_a_site
    estimated = statement.meaning == "evaluated" and "measured" not in statement.label.concepts
    return (
        statement._replace(label=statement.label._replace(meaning="value"))
        if is_result or estimated
        else statement
    )


def _cell(statement: Statement) -> str:
    first, last = statement.figures[0], statement.figures[-1]
    if statement.fault:
        return statement.fault
    if statement.meaning == "frequency" and first is not last:
        return f"{first.text}-{last.text}"
    return f"{first.text} ±{first.plus_minus_db} dB" if first.plus_minus_db is not None else first.text


def _table(passage: Passage, statements: Sequence[Statement], number: int, choices: Choices) -> Table:
    lines = [one.sentence.line_at(one.offset) for one in statements]
    first, last = lines[0], lines[-1]
    shared = f"{first.place.rpartition(' ')[0]} "
    place = first.place if first.key == last.key else f"{first.place} to {last.place.removeprefix(shared)}"
    technology = " and ".join(sorted(passage.scope.families)) + "".join(
        f" B{one}" for one in sorted(passage.scope.band_numbers)[:1]
    )
    name = passage.title if 0 < len(passage.title) <= 30 and "|" not in passage.title else technology
    modes = (one.heading.partition(" | ")[2] for one in statements if one.meaning in POWER_MEANINGS)
    name = next((one for one in modes if scope_of(one).families), name)
    own = [
        Column(
            at,
            one.heading[-80:] or MEANINGS[one.meaning].label,
            *one.label,
            offset=one.sentence.offset_in_its_line(one.offset),
        )
        for at, one in enumerate(statements, 1)
    ]
    columns = (
        Column(0, "Name", "name"),
        *(with_usable_units(as_chosen(one, number, choices), choices) for one in own),
    )
    row = Line(
        f"{first.key}.{number}",
        place,
        (name.strip(), *map(_cell, statements)),
        boxes=(None, *(line.box() for line in lines)),
    )
    grid = Grid(statements[0].sentence.position, statements[-1].sentence.position + 1, (), (row,), place)
    return Table(number, grid, columns, "sources", is_prose=True)


def _entries(statement: Statement, column: Column, line: Line) -> list[Entry]:
    unit = column.units[0] if len(column.units) == 1 else ""
    figures = [
        one
        if one.unit and not (one.unit == "dB" and column.meaning == "gain")
        else replace(one, unit=unit or one.unit)
        for one in statement.figures
    ]
    twins = (
        [replace(figure, twin=other) for figure, other in itertools.pairwise(figures)]
        if column.meaning != "frequency"
        else []
    )
    return [
        Entry(column, figure, line, at > 0 and column.meaning != "frequency")
        for at, figure in enumerate([*twins, *figures[len(twins) :]])
    ]


def _corrected(table: Table, column: Column, text: str) -> Row:
    cells = ["" if one is not column else text for one in table.columns]
    return read_row(table, table.grid.rows[0], cells)


def _read(
    passage: Passage, number: int, choices: Choices, passed_over: list[Statement]
) -> tuple[Row | None, list[Fact]]:
    placed = [(_as_value(one, passage), setting) for one, setting in passage.statements]
    passed_over += [
        one for one, _ in placed if one.meaning in _OWN and not _belongs(one, passage) and not one.operand
    ]
    placed = [(one, setting) for one, setting in placed if one.meaning not in _OWN or _belongs(one, passage)]
    if not placed:
        return None, []
    is_source = any(one.meaning in (*POWER_MEANINGS, "value") for one, _ in placed)
    table = _table(passage, [one for one, _ in placed], number if is_source else 0, choices)
    line = table.grid.rows[0]
    corrections = choices.cells.get(line.key, {})
    own: list[Entry] = []
    faults: list[CellFault] = []
    facts: list[Fact] = []
    for column, (statement, setting) in zip(table.columns[1:], placed, strict=True):
        stands_in = statement.sentence.line_at(statement.offset)
        entries = _entries(statement, column, stands_in)
        if (text := corrections.get(str(column.index + 1))) is not None or statement.fault:
            read = _corrected(
                replace(table, decimal_mark={",": ",!", ".": "."}.get(choices.decimal_mark or "", "?")),
                column,
                statement.fault if text is None else text,
            )
            entries = [one._replace(line=stands_in) for one in (*read.entries.having(), *read.unitless)]
            faults += read.faults
        sentence = statement.sentence
        if entries and column.meaning not in ("ignore", "name"):
            own += entries if column.meaning in _OWN else []
            facts.append(
                Fact(
                    tuple(entries),
                    statement.scope,
                    setting,
                    sentence.position,
                    quoted(sentence.text, 240),
                    table if is_source else None,
                    sentence.in_a_note,
                    sentence.mark,
                    statement.weak,
                    statement.operand,
                )
            )
    if not is_source:
        return None, facts
    bare = [
        one
        for one in own
        if not one.column.is_result and one.figure.unit not in MEANINGS[one.column.meaning].units
    ]
    cells = tuple(corrections.get(str(at), cell) for at, cell in enumerate(line.cells, 1))
    scope = passage.scope._replace(
        name=scope_of(cells[0], named=True).name if cells[0] == passage.title else "",
        bands=passage.scope.bands or stated_bands(one for one, _ in placed),
    )
    marks = frozenset(one.sentence.mark for one, _ in placed if one.meaning in POWER_MEANINGS) - {""}
    return Row(
        table,
        line,
        cells,
        Entries.of(one for one in own if one not in bare),
        scope,
        passage.title,
        marks,
        tuple(bare),
        tuple(faults),
    ), facts


def _sentence_mark(sentences: Sequence[Sentence], choices: Choices) -> str:
    """Clause numbers such as 1.1310 say nothing of the decimal mark, so only figures with units count."""
    figures: Iterator[str] = (
        one
        for sentence in sentences
        for one in re.findall(r"[0-9.,]+(?= ?\(?(?:dB|m?W|[MG]Hz|[cm]m))", sentence.text)
    )
    return {",": ",!", ".": "."}.get(choices.decimal_mark or "", decimal_mark(figures))


def read_prose(sentences: Sequence[Sentence], tables: Sequence[Table], choices: Choices) -> Prose:
    starts = sorted(table.grid.start for table in tables if table.kind == "sources")
    gatherer = Gatherer(sentences, starts, _sentence_mark(sentences, choices))
    for sentence in sentences:
        gatherer.take(sentence)
    prose = Prose([], [], gatherer.workings, gatherer.passed_over)
    for passage in gatherer.passages:
        row, facts = _read(passage, len(tables) + len(prose.rows) + 1, choices, prose.passed_over)
        prose.rows.extend([row] if row else [])
        prose.facts.extend(facts)
    return prose
