"""Telling the user how each row was read, and of every table, column and line that gives no source."""

from collections.abc import Iterator, Sequence

from ..device.problems import quoted
from ..figures import show_names
from ..notices import Notice
from .choices import Choices
from .meanings.labels import MEANINGS
from .meanings.model import Table
from .readers.model import Line
from .reading import Reading
from .sources import Sources
from .sources.drafts import Draft
from .sources.strays import band_warning, radio_warnings, skipped_lines, unassessed_bands
from .sources.unlabelled import BY_RESULTS


def _of_a_row(draft: Draft) -> Iterator[Notice]:
    yield from draft.warnings
    if draft.source.keys() & {"power", "slot_powers"} and "gain" not in draft.source:
        yield Notice(
            "missing-gain", "No antenna gain is stated and none is assumed, so EIRP and ERP are unknown."
        )
    for column in draft.row.merged:
        if column.meaning not in ("name", "radio"):
            yield Notice("merged-cell", f"Empty cells under {column.title} were read as one merged cell.")
    for column in {
        one.column: None for one in draft.printed.entries.having() if one.column.evidence == BY_RESULTS
    }:
        unit = f" in {column.units[0]}" if column.units else ""
        yield Notice(
            "columns-inferred",
            f"{column.title} was read as the {MEANINGS[column.meaning].noun}{unit}, {column.evidence}.",
        )


def _row_warnings(drafts: Sequence[Draft]) -> Iterator[Notice]:
    names: dict[Notice, list[str]] = {}
    for draft in drafts:
        for warning in dict.fromkeys(_of_a_row(draft)):
            names.setdefault(warning, []).append(draft.row.name)
    for warning, those in names.items():
        whom = "Every row" if len(those) == len(drafts) else show_names(those)
        yield Notice(warning.code, f"{whom}: {warning.message[0].lower()}{warning.message[1:]}")


def left_out(reading: Reading, sources: Sources, choices: Choices) -> dict[Table, str]:
    """Why a table gives no sources."""
    giving = {one.row.table for one in sources.drafts} | {
        one.row.table for one in sources.set_aside if one.row.line.key in choices.skip_lines
    }
    restating = {one.row.table for one, _ in sources.restating}
    lending = {
        fact.table for meaning in ("gain", "frequency", "distance") for fact in sources.facts.of(meaning)
    }

    def why(table: Table) -> str:
        if table.number in choices.skip_tables:
            return "you left it out"
        if table.kind == "limits":
            return "it holds limits"
        if table in restating or (reading.opened.export and table.kind == "sources"):
            return "it tells again of sources that were found elsewhere"
        if table in lending and table.kind == "other":
            return "it gives no power; its bands, gains and distances count for the sources that they fit"
        return "it has no power column" if table.kind == "other" else "none of its rows is a source"

    return {table: why(table) for table in reading.document.tables if table not in giving}


def not_rows(reading: Reading, sources: Sources, choices: Choices) -> list[tuple[Line, str]]:
    """The lines that could be taken for sources and are not, with why."""
    tables = list({one.row.table: None for one in sources.drafts})
    rows = [
        (one.row.line, one.why)
        for one in sources.set_aside
        if one.row.line.key not in choices.skip_lines and one.row.table in tables
    ]
    return [] if reading.opened.export else [*rows, *skipped_lines(reading.document, tables)]


def _table_warnings(reading: Reading, sources: Sources, choices: Choices) -> Iterator[Notice]:
    skipped = left_out(reading, sources, choices)
    for table in (one for one in reading.document.tables if not one.is_prose):
        if table in skipped:
            if table.kind != "limits" and not reading.opened.export:
                yield Notice("table-skipped", f"Skipped {table.title}: {skipped[table]}.")
            continue
        if not table.grid.heading or table.grid.heading[0].inferred:
            how = "the order of the words above it" if table.grid.heading else "the units in its cells"
            columns = ", ".join(
                one.heading or MEANINGS[one.meaning or "ignore"].label for one in table.columns
            )
            yield Notice(
                "columns-inferred",
                f"The columns of {table.title} were told from {how}. Check them: {columns}.",
            )
        if unknown := [column.title for column in table.columns if not column.meaning]:
            yield Notice(
                "column-unused", f"Not understood, and not used, in {table.title}: {show_names(unknown)}."
            )
    limits = [f"{table.number} ({table.place})" for table in skipped if table.kind == "limits"]
    if limits and not reading.opened.export:
        yield Notice(
            "table-skipped", f"Skipped as holding limits, not sources: table {show_names(limits, 12)}."
        )


def reading_warnings(reading: Reading, sources: Sources, choices: Choices) -> Iterator[Notice]:
    yield from reading.opened.warnings
    yield from _table_warnings(reading, sources, choices)
    for line, why in not_rows(reading, sources, choices):
        yield Notice("row-skipped", f"Skipped {line.place}, {quoted(line.text.strip())}: {why}.")
    yield from dict.fromkeys(map(band_warning, unassessed_bands(sources.facts, sources.drafts)[:12]))
    yield from () if reading.opened.export else radio_warnings(reading.document, sources.drafts)
    yield from _row_warnings(sources.drafts)
