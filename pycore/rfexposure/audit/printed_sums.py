"""Finding the sums for simultaneous transmission that an exhibit prints, in its text or its tables."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..device.limits import MAX_SOURCES
from ..intake.figures.cells import Figure, read_figure
from ..intake.meanings import Document
from ..intake.meanings.model import Table
from ..intake.readers.model import Line
from ..intake.shapes import is_figure
from ..intake.sources import Sources
from ..intake.vocabulary import GRAMMAR
from ..numerals import QuantityError, tidy

_NUMBER = r"[0-9]*[.,]?[0-9]+(?:[eE]-?[0-9]{1,2})?(?: ?%)?"
_TERM = rf"{_NUMBER}(?: ?/ ?{_NUMBER})?"
_WRITTEN = re.compile(
    rf"(?<![0-9.,/^*x+-])({_TERM}(?: ?\+ ?{_TERM})++) ?(?:=[0-9.,+ ]*\+[0-9., ]*)?"
    rf"[=≈] ?({_NUMBER})(?![0-9.,]*[0-9]| ?[+/]| ?(?:dB|m?W\b))"
)
_ABOUT_SUMS = re.compile(
    r"(?i)simultaneous|sum\b|ratio|co-?locat|same time|at once|concurrent|together|total|Σ|∑|limit|[<≤] ?1"
)
_TOTAL_ALONE = re.compile(
    r"(?i)(?:\b(?:sum|total|combined)|Σ|∑)[^:=<≤]{0,30}\bratios?\b[^:=<≤]{0,120}(?:[:=]| is) ?"
    r"([0-9][.,][0-9]*[1-9]0*|[0-9.,]+ ?%)(?![0-9]| ?[+/(])"
)
_SHARED_DIVISOR = re.compile(r"\+[^()]*\) ?[/*x] ?[0-9]")
_LABEL = re.compile(r"\((?=[^()]*[a-zA-Z])[^()]*\)|mW/cm\^?2|W/m\^?2")
_MOST_CHARACTERS = 2_000
_LINES_OF_CONTEXT = 6


class PrintedTerm(NamedTuple):
    """A ratio, or a value over its limit."""

    top: Figure
    bottom: Figure | None = None


class PrintedSum(NamedTuple):
    """With no terms, it stands under a table's column of ratios."""

    line: Line
    terms: tuple[PrintedTerm, ...]
    total: Figure
    context: str
    table: Table | None = None
    also_at: tuple[Line, ...] = ()
    """Further lines that it takes up."""

    @property
    def place(self) -> str:
        return self.line.place

    @property
    def lines(self) -> Sequence[Line]:
        """Those in which its terms and its total stand."""
        return self.also_at if self.line in self.also_at else [self.line]


def _is_sum(text: str) -> bool:
    return GRAMMAR.opens_with(text, "sum")


def _figure(text: str, unit: str = "") -> Figure | None:
    try:
        figure = read_figure(text, (unit,) if unit else (), "," if "," in text else ".")
    except QuantityError:
        return None
    return figure if figure.unit in ("", "%") else None


def _statements(prose: Sequence[tuple[int, Line]]) -> Iterator[tuple[int, int, str]]:
    """Lines of text, joined where an equation carries on over several."""
    start, text = 0, ""
    for at, (_, line) in enumerate(prose):
        plain = (
            re.sub(r"\\frac\{([^{}]*)\}\{([^{}]*)\}", r"\1/\2", tidy(line.text[:_MOST_CHARACTERS]))
            .replace("$", "")
            .strip()
        )
        if text and len(text) < _MOST_CHARACTERS and (plain[:1] in ("=", "+", "<") or text[-1] in "=+"):
            text += f" {plain}"
            continue
        if text:
            yield start, at, text
        start, text = at, plain
    if text:
        yield start, len(prose), text


def _in_text(document: Document) -> Iterator[PrintedSum]:
    for at, end, text in _statements(document.layout.prose):
        context = " ".join(
            [*(line.text for _, line in document.layout.prose[max(0, at - _LINES_OF_CONTEXT) : at]), text]
        )
        bare = " ".join(re.sub(r"[()\[\]]", " ", _LABEL.sub("", text)).split())
        for found in (
            _WRITTEN.finditer(bare)
            if "+" in bare and not _SHARED_DIVISOR.search(text) and _ABOUT_SUMS.search(context)
            else ()
        ):
            parts = [[_figure(number.strip()) for number in term.split("/")] for term in found[1].split("+")]
            total = _figure(found[2])
            if total and all(map(all, parts)):
                terms = tuple(PrintedTerm(*(one for one in part if one)) for part in parts)
                yield PrintedSum(
                    document.layout.prose[at][1],
                    terms,
                    total,
                    context,
                    None,
                    tuple(line for _, line in document.layout.prose[at:end]),
                )


def summed_meaning(table: Table) -> str:
    """What a total under the table adds up: ratios, or power densities where every limit is 1 mW/cm²."""
    limits = {cell for column in table.having("limit") for cell in table.cells(column)}
    densities = [column.units for column in table.having("value")] == [("mW/cm2",)]
    as_ratios = densities and limits and all(re.fullmatch(r"1(?:[.,]0+)?", cell) for cell in limits)
    return "value" if as_ratios and not table.having("ratio") else "ratio"


def _under_a_column(document: Document, table: Table, sum_rows: Sequence[Line]) -> Iterator[PrintedSum]:
    following = document.layout.lines[table.grid.end : table.grid.end + 2]
    columns = table.having(summed_meaning(table))[-1:]
    for line in (
        one for one in (*table.grid.asides, *sum_rows, *following) if _is_sum(one.text) or not one.cells[0]
    ):
        for column in columns:
            own = line.cells[column.index] if column.index < len(line.cells) else ""
            if column.meaning == "value" and not (_is_sum(line.text) and is_figure(own)):
                continue
            cells = [
                cell
                for cell in (*line.cells[column.index : column.index + 1], *line.cells)
                if is_figure(cell)
            ]
            cells = cells or re.findall(rf"[:= ] ?({_NUMBER})", line.text if "+" not in line.text else "")
            total = _figure(cells[0], "%" if column.units == ("%",) else "") if cells else None
            if (
                total
                and (line.figure_count <= 3 or is_figure(own))
                and (_is_sum(line.text) or line.figure_count == 1)
            ):
                yield PrintedSum(line, (), total, line.text, table)


def _after_a_table(document: Document, table: Table) -> Iterator[PrintedSum]:
    """A total that the text gives without its terms."""
    later = [one.start for one in document.layout.grids if one.start >= table.grid.end]
    end = min([*later, table.grid.end + 2 * _LINES_OF_CONTEXT])
    for sentence in (one for one in document.layout.sentences if table.grid.end <= one.position < end):
        if (found := _TOTAL_ALONE.search(sentence.text)) and (total := _figure(found[1])):
            yield PrintedSum(sentence.line_at(found.start(1)), (), total, sentence.text, table)


def _beside_a_column(table: Table) -> Iterator[PrintedSum]:
    """Sums in a column of their own, each in a cell that is merged over several rows."""
    totals = [one for one in table.having("ratio") if "total" in one.tags]
    if len(totals) != 1 or len(table.having("ratio")) != 2:
        return
    at, unit = totals[0].index, "".join(totals[0].units)
    lines = {
        line.cells[at]: line for line in reversed(table.grid.rows) if at < len(line.cells) and line.cells[at]
    }
    for cell, line in reversed(lines.items()) if len(lines) < len(table.grid.rows) else ():
        if total := _figure(cell, unit):
            yield PrintedSum(line, (), total, line.text, table)


def _across_a_row(table: Table) -> Iterator[PrintedSum]:
    """A table with a ratio for each radio, and their sum, in each row."""
    totals = [
        one
        for one in table.columns
        if re.search(r"total|\bsum|Σ|∑|σ|simultaneous", one.words) and one.meaning != "limit"
    ]
    if not totals or table.having("frequency", "power", "eirp", "erp", "gain"):
        return
    total = totals[-1]
    parts = [
        one for one in table.columns[: total.index] if one.meaning != "limit" and set(one.units) <= {"%"}
    ]
    for line in (one for one in table.grid.rows if len(one.cells) > total.index):
        figures = [
            _figure(line.cells[one.index], "".join(one.units))
            for one in parts
            if one.heading and one.meaning != "ignore"
        ]
        printed = _figure(line.cells[total.index], "".join(total.units))
        terms = tuple(PrintedTerm(one) for one in figures if one)
        if printed and len(terms) > 1:
            yield PrintedSum(
                line, terms, printed, " ".join([*(one.heading for one in table.columns), line.text]), None
            )


def _listed(document: Document, sources: Sources) -> Iterator[PrintedSum]:
    """A table with no sources in it, with one term in each row and their sum in the last."""
    lines, rows = document.layout.lines, {id(one.row.line) for one in sources.drafts}
    names = {one.row.cells[0] for one in sources.drafts}
    for end, line in enumerate(lines):
        at = next((at for at, cell in enumerate(line.cells) if at and is_figure(cell) and _figure(cell)), 0)
        is_total = at and _is_sum(line.filled[0]) and line.filled[0] not in names and id(line) not in rows
        if not is_total or not (total := _figure(line.cells[at])):
            continue
        terms: list[PrintedTerm] = []
        for above in reversed(lines[max(0, end - MAX_SOURCES) : end]):
            figure = _figure(above.cells[at]) if at < len(above.cells) and id(above) not in rows else None
            if not figure or (_is_sum(above.text) and above.filled[0] not in names):
                break
            terms.insert(0, PrintedTerm(figure))
        if len(terms) > 1:
            listed = lines[end - len(terms) : end]
            yield PrintedSum(
                line,
                tuple(terms),
                total,
                " ".join(one.text for one in listed),
                None,
                tuple(listed),
            )


def printed_sums(document: Document, sources: Sources, *, radios_known: bool) -> list[PrintedSum]:
    sums = [*_in_text(document), *_listed(document, sources)]
    for table in (
        () if radios_known else {one.row.table: None for one in sources.drafts if not one.row.table.is_prose}
    ):
        sum_rows = [one.row.line for one in sources.set_aside if one.row.table is table]
        sums += [*_under_a_column(document, table, sum_rows), *_beside_a_column(table)]
        places = {place for one in sums for place in (one.place, *one.also_at)}
        sums += [one for one in _after_a_table(document, table) if one.place not in places]
    for table in (one for one in document.tables if not one.is_prose):
        sums += _across_a_row(table)
    return sums
