"""Telling the user of every table, column and line that gives no source."""

import re
from collections.abc import Iterator

from ..device.problems import quoted
from ..errors import Problem
from ..figures import show_names
from ..rules.base import Notice
from .cells import is_figure
from .choices import Choices
from .document import Document, band_mhz
from .formats.spaced import looks_like_a_row
from .headings import MEANINGS
from .lines import Line
from .radios import families, family
from .tables.columns import holds_figures
from .tables.finder import NOTE, SUM
from .tables.model import Table
from .tables.rows import read_rows

NO_TABLE = (
    "no table of sources was found; it needs a heading over each column, with at least a frequency and a "
    "power, such as “Frequency (MHz)” and “Power (dBm)”"
)
_FIELD_STRENGTH = re.compile(r"(?i)[0-9] ?dB ?[uµμ] ?V ?/ ?m")


def skipped_lines(document: Document) -> Iterator[tuple[Line, str]]:
    """The lines that could be taken for rows and are not, with why."""
    asides = {id(line) for table in document.source_tables if not table.sideways for line in table.asides}
    asides |= {id(line) for table in document.source_tables for line in table.asides if len(line.cells) > 1}
    ends = {table.end for table in document.source_tables if not table.sideways}
    covered = {family(row.name) for row in document.rows}
    for position, line in document.prose:
        if document.exported and id(line) not in asides:
            continue
        trailing = position in ends and (
            len(line.cells) > 1
            or position == len(document.lines) - 1
            or sum(map(is_figure, line.text.split()[:50])) > 1
        )
        if id(line) in asides or trailing:
            why = (
                "a sum"
                if SUM.match(line.text)
                else "a note"
                if NOTE.match(line.text)
                else "text, not a row of figures"
            )
            yield line, f"it is {why}"
        elif looks_like_a_row(line):
            yield line, "its figures are under no heading"
        elif _FIELD_STRENGTH.search(line.text) and not covered.intersection(families(line.text)):
            yield line, "it gives a field strength in running text; add that source if no row covers it"


def _unclear(table: Table) -> bool:
    """Whether a table with no power column may hold sources all the same."""
    unknown = [
        one
        for one in table.columns
        if not one.meaning or (one.meaning == "value" and "W" in "".join(one.units))
    ]
    unknown += [one for one in table.having("value") if one.units == ("dBm",)]
    return bool(table.having("frequency")) and any(holds_figures(table, one) for one in unknown)


def _only_restates(document: Document, table: Table, choices: Choices) -> bool:
    """Whether a table holds results, and only for frequencies at which a source was found."""
    if not table.having("limit", "ratio"):
        return False
    known = set(filter(None, map(band_mhz, document.rows)))
    return all(
        any(band[0] <= high and low <= band[1] for low, high in known)
        for band in set(filter(None, map(band_mhz, read_rows(table, choices))))
    )


def table_problems(document: Document, choices: Choices) -> list[Problem]:
    powerless = [
        one for one in document.tables if one.kind == "other" and one.number not in choices.skip_tables
    ]
    problems = [
        Problem(
            ("table", table.number),
            f"table {table.number} at {table.place}",
            "no column is known to hold the conducted power, EIRP, ERP or field strength; say which does, "
            "with its unit, or leave the table out",
            missing=True,
        )
        for table in powerless
        if (not document.rows and any(table.headings))
        or (_unclear(table) and not _only_restates(document, table, choices))
    ]
    if document.exported and document.rows:
        return []
    return problems if problems or document.rows else [Problem((), "", NO_TABLE)]


def table_warnings(document: Document) -> Iterator[Notice]:
    for table in document.tables:
        name = f"table {table.number} at {table.place}"
        if table.number in document.left_out:
            if table.kind != "limits" and not document.exported:
                yield Notice("table-skipped", f"Skipped {name}: {document.left_out[table.number]}.")
            continue
        if table.inferred or not any(table.headings):
            how = "the order of the words above it" if table.inferred else "the units in its cells"
            columns = ", ".join(
                one.heading or MEANINGS[one.meaning or "ignore"].label for one in table.columns
            )
            yield Notice(
                "columns-inferred", f"The columns of {name} were told from {how}. Check them: {columns}."
            )
        if unknown := [column.title for column in table.columns if not column.meaning]:
            yield Notice("column-unused", f"Not understood, and not used, in {name}: {show_names(unknown)}.")
    limits = [f"{table.number} ({table.place})" for table in document.tables if table.kind == "limits"]
    if limits and not document.exported:
        yield Notice(
            "table-skipped", f"Skipped as holding limits, not sources: table {show_names(limits, 12)}."
        )
    for line, why in skipped_lines(document):
        yield Notice("row-skipped", f"Skipped {line.place}, {quoted(line.text.strip())}: {why}.")
