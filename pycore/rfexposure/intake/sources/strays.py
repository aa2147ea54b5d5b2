"""What may hold a source and gave none: a table with no known power, a row under no heading, a bare band."""

from collections.abc import Iterator, Sequence

from ...device.problems import quoted
from ...notices import Notice
from ..choices import Choices
from ..figures.cells import read_figure
from ..layout.flowed import tokens
from ..layout.sideways import unit_in
from ..layout.spaced import is_row
from ..layout.words import text_of
from ..meanings import Document
from ..meanings.labels import MEANINGS, POWER_MEANINGS, read_label
from ..meanings.model import Column, Fact, Row, Table
from ..meanings.samples import holds_figures, sample
from ..meanings.scopes import Scope, clash, closeness, overlap, scope_of
from ..readers.model import Line
from ..shapes import is_figure
from ..vocabulary import GRAMMAR, holds
from .alike import is_assessed
from .drafts import Draft
from .facts import Facts
from .questions import Answer, Question, column_is, leave_table_out, row_quote

_CARRIERS_MHZ = ((300, 470), (660, 960), (1690, 2700), (3300, 4200), (5150, 7125))
_FEWEST_FIGURES_IN_A_ROW = 3
_NEAR_IN_FREQUENCY = 0.06


def _is_a_carrier(cell: str) -> bool:
    try:
        figure = read_figure(cell, ("MHz",), ".")
    except ValueError:
        return False
    return (
        figure.unit == "MHz"
        and any(low <= figure.number <= high for low, high in _CARRIERS_MHZ)
        and figure.number % 50 != 0
    )


def _unclear_columns(table: Table) -> list[Column]:
    """Those that may hold the power of a table in which none is known to."""
    unknown = [
        one
        for one in table.columns
        if not one.meaning or (one.meaning == "value" and set(one.units) & {"dBm", "mW", "W"})
    ]
    numeric = [one for one in unknown if holds_figures(table, one)]
    carriers = [
        one for one in numeric if 2 * sum(map(_is_a_carrier, sample(table, one))) > len(sample(table, one))
    ]
    banded = bool(table.having("frequency")) or (bool(carriers) and len(numeric) >= _FEWEST_FIGURES_IN_A_ROW)
    return [one for one in numeric if one not in carriers] if banded else []


def _only_restates(rows: Sequence[Row], drafts: Sequence[Draft]) -> bool:
    """Whether a source was found at each of a table's frequencies."""
    known = tuple({one.row.band for one in drafts if one.row.band})
    return all(overlap([band], known, _NEAR_IN_FREQUENCY) for band in {row.band for row in rows if row.band})


def table_questions(document: Document, drafts: Sequence[Draft], choices: Choices) -> Iterator[Question]:
    assessed = any(is_assessed(one.printed) for one in drafts)
    for table in (
        one for one in document.tables if one.kind == "other" and one.number not in choices.skip_tables
    ):
        rows, unclear = [row for row in document.rows if row.table is table], _unclear_columns(table)
        with_results = bool(table.having("limit", "ratio", "value"))
        known = (
            bool(table.having("frequency")) and _only_restates(rows, drafts) and (with_results or assessed)
        )
        lacks_its_power = with_results and table.having("frequency") and table.having("name") and bool(drafts)
        if (not drafts and table.grid.heading and (table.having("frequency") or table.having("gain"))) or (
            (unclear or lacks_its_power) and not known
        ):
            answers = [
                column_is(
                    table,
                    column,
                    f"{column.title} is the {MEANINGS[meaning].noun}",
                    meaning,
                )
                for column in unclear[:2]
                for meaning in ("power", "eirp", "erp")
            ]
            cause = (
                "no column is known to hold the conducted power, EIRP, ERP or field strength; "
                "say which does, with its unit, or leave the table out"
            )
            quote = " | ".join(filter(None, (one.heading for one in table.columns))) or row_quote(rows[0])
            yield Question(
                ("table", table.number), table.title, cause, True, quote, (*answers, leave_table_out(table))
            )


def skipped_lines(document: Document, tables: Sequence[Table]) -> Iterator[tuple[Line, str]]:
    """The lines in and right under tables of sources that are not rows, with why."""
    asides = {id(line) for table in tables for line in table.grid.asides}
    ends = {table.grid.end for table in tables if not table.is_prose}
    read = {one.entries[0].line.key for one in document.facts}
    for position, line in document.layout.prose:
        last = position == len(document.layout.lines) - 1 and line.key not in read
        trailing = position in ends and (len(line.cells) > 1 or last)
        if id(line) in asides or trailing:
            kind = next((one for one in ("sum", "note") if GRAMMAR.opens_with(line.text, one)), "")
            yield line, f"it is a {kind}" if kind else "it is text, not a row of figures"


def _is_like_a_source(text: str) -> bool:
    """Mostly figures, with a carrier's frequency and a figure as small as a power or a gain."""
    parts = tokens(text[:400])
    figures = [one for one in parts if is_figure(one)]
    small = [one for one in figures if len(one.lstrip("-").partition(".")[0].partition(",")[0]) < 3]
    rising = (
        len(figures) > 4
        and all(one.isdecimal() for one in figures)
        and list(map(int, figures[1:])) == sorted(map(int, figures[1:]))
    )
    dated = any(one.isalpha() and GRAMMAR.opens_with(one, "month") for one in parts)
    mostly = not dated and len(figures) >= max(_FEWEST_FIGURES_IN_A_ROW, len(parts) / 2)
    return mostly and len(small) > 1 and any(map(_is_a_carrier, figures)) and not rising


def _lists_powers(line: Line) -> bool:
    """Whether a power's label has a figure for each of several sources beside it."""
    cells = [*map(text_of, line.pieces)] or line.filled
    first = next((at for at, cell in enumerate(cells) if is_figure(cell)), 0)
    bare = [cell for cell in cells[first:] if is_figure(cell) and not any(map(str.isalpha, cell))]
    label = read_label(" ".join(cells[:first]))
    alone = not any(map(unit_in, cells[first:-1]))
    in_dbm = {cell for cell in cells[first:] if is_figure(cell) and cell.endswith("dBm")}
    several = (len(set(bare)) > 1 and alone and len(label.units) == 1) or len(in_dbm) > 2
    return several and label.meaning in POWER_MEANINGS


def stray_rows(document: Document) -> Iterator[Line]:
    """Lines of bare figures that look like a source's, under no heading."""
    read = {one.entries[0].line.key for one in document.facts}
    limits = [(one.grid.start, one.grid.end) for one in document.tables if one.kind == "limits"]
    if any(one.is_prose for one in document.tables):
        # Text that was copied out of reading order leaves a table's cells on lines of their own.
        alone = [
            one.lines[0]
            for one in document.layout.sentences
            if is_figure(one.text) and one.lines[0].key not in read
        ]
        yield from alone if _is_like_a_source(" ".join(one.text for one in alone[:12])) else ()
    for position, line in document.layout.prose:
        unread = is_row(line) and line.key not in read and _is_like_a_source(line.text)
        if (unread or _lists_powers(line)) and not any(
            start - 3 <= position <= end + 3 for start, end in limits
        ):
            yield line


def stray_questions(document: Document, choices: Choices) -> Iterator[Question]:
    lines = [line for line in stray_rows(document) if line.key not in choices.skip_lines]
    if lines:
        cause = (
            "its figures are under no heading, and may be a source's; give them headings, or leave them out"
        )
        answer = Answer("They are no source: leave them out", {"skip_lines": [line.key for line in lines]})
        yield Question(
            ("line", lines[0].key),
            lines[0].place + (f" and {len(lines) - 1} more" if lines[1:] else ""),
            cause,
            False,
            lines[0].text.strip(),
            (answer,),
        )


def unassessed_bands(facts: Facts, drafts: Sequence[Draft]) -> list[Fact]:
    """Bands that the document names, in which no source was found."""
    bands = [
        one
        for one in facts.of("frequency")
        if not one.weak and not one.operand and one.entries[0].figure.unit and one.scope.families != {"GNSS"}
    ]
    tables = {one.row.table for one in drafts}
    scopes = {one.row.scope for one in drafts}

    def is_found(band: Scope) -> bool:
        # Two radios can share a band, but a row with no technology's name may be either.
        unnamed = band._replace(families=frozenset(), name="")
        return any(
            closeness(unnamed, one) and not clash(band if one.families else unnamed, one) for one in scopes
        )

    alone = (one for one in bands if one.table not in tables and not is_found(one.scope))
    return list({one.scope.bands: one for one in alone}.values())


def band_warning(fact: Fact) -> Notice:
    return Notice(
        "band-unassessed",
        f"No source was found in a band that {fact.entries[0].line.place} names: {fact.quote}",
    )


def radio_warnings(document: Document, drafts: Sequence[Draft]) -> Iterator[Notice]:
    """A technology that the text names, with no band and no power."""
    scopes = [Scope(families=own) for own in {one.row.scope.families for one in drafts}]
    told = {"GNSS", *(family for one in document.facts for family in one.scope.families)}
    for sentence in document.layout.sentences if scopes and all(scopes) else ():
        for family in sorted(scope_of(sentence.text[:300]).families - told):
            told.add(family)
            if all(clash(Scope(families=frozenset({family})), one) for one in scopes):
                place, quote = sentence.line_at(0).place, quoted(sentence.text, 160)
                yield Notice(
                    "band-unassessed", f"No source was found for a radio that {place} names: {quote}"
                )


def band_question(fact: Fact, drafts: Sequence[Draft]) -> Question | None:
    """Where nothing is assessed, a radio that is named with no power may simply have been missed."""
    known = frozenset().union(*(one.row.scope.families for one in drafts))
    if (
        not fact.scope.families
        or fact.scope.families & known
        or any(is_assessed(one.printed) for one in drafts)
        or not known
    ):
        return None
    line = fact.entries[0].line
    cause = f"{min(fact.scope.families)} has a band and no power; leave it out, and add it after the import"
    return Question(
        ("line", line.key),
        line.place,
        cause,
        False,
        fact.quote,
        (Answer("Go on without it", {"skip_lines": [line.key]}),),
    )


def is_a_sar_report(document: Document) -> bool:
    """Whether it reports measurements, and not a calculation."""
    tables = [one for one in document.tables if not one.is_prose]
    measured = [
        one for one in tables if any(holds("sar measured", column.concepts) for column in one.columns)
    ]
    calculated = (one for one in tables if one.kind == "sources" and one not in measured)
    if not measured or any(column.units != ("W/kg",) for one in calculated for column in one.having("value")):
        return False
    texts = [
        *(one.text[:300] for one in document.layout.sentences),
        *(one.heading for table in measured for one in table.columns),
    ]
    signs = {term.text for text in texts for term in GRAMMAR.terms(text) if "sar_report" in term.concepts}
    return len(signs) >= (1 if any(one.having("power") for one in measured) else 3)
