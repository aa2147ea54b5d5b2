"""Gathering the text's statements: into passages that each tell of one source, and into facts for any."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from ...device.problems import quoted
from ..choices import Choices
from ..figures.amounts import amount
from ..figures.cells import decimal_mark
from ..layout.model import Grid, Sentence
from ..readers.model import Line
from ..vocabulary import LABELS
from .columns import as_chosen, with_usable_units
from .labels import MEANINGS, POWER_MEANINGS, RESULT_MEANINGS
from .model import Column, Entries, Entry, Fact, Fault, Row, Table
from .rows import read_row
from .scopes import Band, Scope, clash, scope_of
from .statements import Statement, Working, legend, read_sentence

_MOST_TITLE_WORDS = 12
_LINES_TO_A_LIMIT = 6
_LINES_UNDER_A_TITLE = 8
_SECTION = re.compile(r"[0-9]+(?:\.[0-9]+)*\.? +[A-Z]")
_OWN = (*POWER_MEANINGS, *RESULT_MEANINGS)
"""What belongs to one source alone. A band, a gain or a distance may hold for others too."""


class Prose(NamedTuple):
    rows: list[Row]
    facts: list[Fact]
    workings: list[Working]
    passed_over: list[Statement]


@dataclass
class _Passage:
    title: str
    scope: Scope
    statements: list[tuple[Statement, Scope]] = field(default_factory=list)
    """Each with its setting."""
    last_of: dict[tuple[object, ...], Statement] = field(default_factory=dict)
    has_power: bool = False

    def add(self, statement: Statement, setting: Scope) -> None:
        self.statements.append((statement, setting))
        self.last_of[_kind(statement)] = statement
        self.has_power |= statement.meaning in (*POWER_MEANINGS, "value") and not statement.weak
        if not statement.operand and not statement.weak:
            several = statement.scope.antennas | self.scope.antennas
            self.scope = self.scope.over(statement.scope)._replace(antennas=several)

    def ends_before(self, statement: Statement) -> bool:
        """Whether a statement is about another source: it names one, or says again what was said."""
        if statement.operand or statement.weak:
            return False
        renumbered = (
            statement.scope.antennas
            and self.scope.antennas
            and statement.scope.antennas != self.scope.antennas
        )
        if clash(statement.scope, self.scope) or (
            renumbered
            and self.has_power
            and statement.meaning not in ("gain", self.statements[-1][0].meaning)
            and not _one_sentence(self.statements[-1][0], statement)
        ):
            return True
        earlier = self.last_of.get(_kind(statement))
        if (
            not earlier
            or not self.has_power
            or statement.meaning not in (*POWER_MEANINGS, "value", "frequency", "gain", "distance")
        ):
            return False
        differs = abs(amount(earlier.figures[0]) - amount(statement.figures[0])) > 1e-6 * amount(
            earlier.figures[0]
        )
        straight_after = self.statements[-1][0].meaning == statement.meaning
        if statement.meaning in ("gain", "distance") or not differs:
            return statement.listed and earlier.heading == statement.heading and not straight_after
        # The chains of one transmitter, and a list of its channels, come one after the other.
        chain = "chain" in statement.label.tags and earlier.heading != statement.heading
        return not chain and not (straight_after and statement.meaning == "frequency")


def _one_sentence(one: Statement, other: Statement) -> bool:
    return one.sentence is other.sentence


def _kind(statement: Statement) -> tuple[object, ...]:
    figure = statement.figures[0]
    if statement.meaning == "frequency":
        return "frequency", len(statement.figures), statement.operand
    return (
        statement.meaning,
        figure.unit,
        statement.label.tags - {"greatest", "conducted"},
        statement.operand,
        statement.weak,
    )


def _bands(statements: Iterable[Statement]) -> tuple[Band, ...]:
    return tuple(
        (amount(one.figures[0]), amount(one.figures[-1]))
        for one in statements
        if one.meaning == "frequency" and one.figures[0].unit and not one.weak and not one.operand
    )


def _is_title(sentence: Sentence) -> bool:
    return len(sentence.text.split()) <= _MOST_TITLE_WORDS or sentence.text.endswith(":")


class _Gatherer:
    def __init__(self, sentences: Sequence[Sentence], table_starts: Sequence[int], mark: str) -> None:
        self.symbols, self.table_starts, self.mark = legend(sentences), table_starts, mark
        self.passages = [_Passage("", Scope())]
        self.workings: list[Working] = []
        self.passed_over: list[Statement] = []
        self.foreign_until = -1
        self.setting, self.title, self.lead, self.tables_passed = Scope(), "", "", 0

    def _start(self, scope: Scope) -> None:
        self.passages.append(
            _Passage(
                self.title if not clash(scope, self.setting) else "",
                scope.over(self.setting._replace(bands=scope_of(self.title).bands)),
            )
        )

    def _take_title(self, sentence: Sentence) -> None:
        text = sentence.text.strip(":|# ")
        scope = scope_of(text)
        moded = (
            len(text.split()) <= 5
            and bool(re.search(r"(?i)\b(?:mode|channel|antenna [0-9])\b", text))
            and " | " not in text
        )
        if scope or moded:
            self.setting, self.title = (
                scope or self.setting,
                re.sub(r"(?i)^(?:[0-9.]+\.[0-9]*\.? +(?=[A-Za-z]{2})(?!ghz))?(?:for )?", "", text),
            )
            if self.passages[-1].has_power or clash(self.setting, self.passages[-1].scope):
                self._start(self.setting)
            else:
                self.passages[-1].title, self.passages[-1].scope = (
                    self.title,
                    self.setting.over(self.passages[-1].scope),
                )
        elif _SECTION.match(sentence.text) and text.count(".") < 2 and not sentence.in_a_note:
            self.setting, self.title = Scope(), ""
        self.lead = text if LABELS.concepts(text) & {"power", "eirp", "erp", "gain", "distance"} else ""

    def take(self, sentence: Sentence) -> None:
        if (passed := bisect_right(self.table_starts, sentence.position)) != self.tables_passed:
            self.setting, self.title, self.lead, self.tables_passed = Scope(), "", "", passed
            self._start(Scope())
        found, workings = read_sentence(sentence, self.symbols, self.lead, self.mark)
        self.workings += workings
        if "foreign" in LABELS.concepts(sentence.text[:80]) and not found and _is_title(sentence):
            self.foreign_until = sentence.position + _LINES_UNDER_A_TITLE
        if sentence.position <= self.foreign_until:
            # Under “Measurement uncertainty”, a power's ± figure is the lab's and not the product's.
            found = [
                one._replace(weak=True)
                if one.meaning == "tolerance" and "tune_up" not in one.label.concepts
                else one
                for one in found
            ]
        self.passed_over += [one for one in found if one.meaning in ("", "ignore") and one.figures[0].unit]
        known = [one for one in found if one.meaning not in ("", "ignore")]
        if not known and _is_title(sentence):
            self._take_title(sentence)
        elif len(sentence.text.split()) > 2 * _MOST_TITLE_WORDS:
            self.lead = ""
        bands = _bands(one for one in known if one.listed)
        if bands and not sentence.in_a_note:
            own = Scope(bands=bands)
            self.setting = own.over(self.setting._replace(bands=()))
        for statement in known:
            if self.passages[-1].ends_before(statement):
                self._start(statement.scope)
            self.passages[-1].add(statement, self.setting)


def _belongs(statement: Statement, passage: _Passage) -> bool:
    """A limit is the source's only beside its figures; a formula's power only if no other is stated."""
    own = [
        one
        for one, _ in passage.statements
        if not one.weak and not one.operand and one.meaning in (*POWER_MEANINGS, "value")
    ]
    if statement.meaning == "limit":
        near = any(
            _one_sentence(one, statement)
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
            and any(_one_sentence(one, statement) for one in own if one.meaning in stated)
        )
    return not statement.weak


def _as_value(statement: Statement, passage: _Passage) -> Statement:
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


def _table(passage: _Passage, statements: Sequence[Statement], number: int, choices: Choices) -> Table:
    lines = [one.sentence.line_at(one.offset) for one in statements]
    first, last = lines[0], lines[-1]
    place = (
        first.place
        if first.key == last.key
        else f"{first.place} to {last.place.rpartition(' ')[2] if first.place.rpartition(' ')[0] == last.place.rpartition(' ')[0] else last.place}"
    )
    technology = " and ".join(sorted(passage.scope.families)) + "".join(
        f" B{one}" for one in sorted(passage.scope.band_numbers)[:1]
    )
    name = passage.title if 0 < len(passage.title) <= 30 and "|" not in passage.title else technology
    own = [
        Column(at, one.heading[-80:] or MEANINGS[one.meaning].label, *one.label)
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
        [replace(figure, twin=other) for figure, other in zip(figures, figures[1:2], strict=False)]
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
    passage: _Passage, number: int, choices: Choices, passed_over: list[Statement]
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
    faults: list[Fault] = []
    facts: list[Fact] = []
    for column, (statement, setting) in zip(table.columns[1:], placed, strict=True):
        entries = _entries(statement, column, statement.sentence.line_at(statement.offset))
        if (text := corrections.get(str(column.index + 1))) is not None or statement.fault:
            read = _corrected(
                replace(table, decimal_mark={",": ",!", ".": "."}.get(choices.decimal_mark or "", "?")),
                column,
                statement.fault if text is None else text,
            )
            entries, faults = [*read.entries.having(), *read.unitless], [*faults, *read.faults]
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
        bands=passage.scope.bands or _bands(one for one, _ in placed),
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
    gatherer = _Gatherer(sentences, starts, _sentence_mark(sentences, choices))
    for sentence in sentences:
        gatherer.take(sentence)
    prose = Prose([], [], gatherer.workings, gatherer.passed_over)
    for passage in gatherer.passages:
        row, facts = _read(passage, len(tables) + len(prose.rows) + 1, choices, prose.passed_over)
        prose.rows.extend([row] if row else [])
        prose.facts.extend(facts)
    return prose
