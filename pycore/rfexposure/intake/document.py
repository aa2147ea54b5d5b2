"""The input as tables, rows and running text: what the import and the audit both start from."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from ..device.limits import MAX_SOURCES
from ..device.problems import quoted
from ..errors import DeviceError
from ..figures import show_band
from ..numerals import tidy
from ..rules.base import Notice
from .amounts import SLACK, amount
from .cells import is_figure
from .choices import Choices
from .formats import read_lines
from .lines import Line
from .own import Export, read_export
from .powers import tune_up
from .radios import families
from .remarks import Remark, find_remarks, remark_for
from .tables.columns import settle
from .tables.finder import find_tables
from .tables.model import Table
from .tables.rows import Row, read_rows

_MOST_TABLES = 500
_CITED = {
    rules: re.compile(words, re.IGNORECASE)
    for rules, words in {
        "fcc": r"1\.1307 ?\(b\) ?\(3\)|\bD04\b|\bP_?\{?th\b|(?:SAR|MPE)[- ]based",
        "fcc-v06": r"\bv0[56]\b|447498 ?D01|SAR test exclusion",
        "ised-5": r"RSS[- ]?102(?:,? \(?Issue 5|.{0,30}\b2\.5\.[12]\b)",
        "ised-6": r"RSS[- ]?102(?!,? \(?Issue 5|.{0,30}\b2\.5\.[12]\b)",
        "eu": r"EN ?(?:IEC )?(?:62311|62479|50663|50665|50385)|1999/519",
    }.items()
}


@dataclass
class Document:
    """Everything that was read."""

    lines: list[Line]
    tables: list[Table]
    prose: list[tuple[int, Line]]
    """The lines that are no heading or row, with their positions."""
    remarks: list[Remark]
    warnings: list[Notice]
    exported: Export | None
    rows: list[Row] = field(default_factory=list)
    """Of the source tables, with those that the user skips."""
    left_out: dict[int, str] = field(default_factory=dict)
    """Why a table, by its number, gives no sources."""
    _remarks_for: dict[tuple[str, int], Remark | None] = field(default_factory=dict)

    @property
    def settings(self) -> dict[str, Any]:
        """The keys of the device file that the document states."""
        return self.exported.settings if self.exported else {}

    @property
    def source_tables(self) -> list[Table]:
        return [table for table in self.tables if table.number not in self.left_out]

    def remark(self, meaning: str, table: Table) -> Remark | None:
        if (key := (meaning, table.number)) not in self._remarks_for:
            self._remarks_for[key] = remark_for(meaning, table, self.source_tables, self.remarks)
        return self._remarks_for[key]

    @property
    def cited_rules(self) -> list[str]:
        text = " ".join(
            [*(line.text for _, line in self.prose), *(" ".join(one.headings) for one in self.tables)]
        )
        return [rules for rules, pattern in _CITED.items() if pattern.search(tidy(text))]


def band_mhz(row: Row) -> tuple[float, float] | None:
    """The band that holds every frequency in a row."""
    frequencies_mhz = [amount(entry.figure) for entry in row.entries["frequency"]]
    return (min(frequencies_mhz), max(frequencies_mhz)) if frequencies_mhz else None


def label(row: Row) -> str:
    """What a row shares with the other channels of its mode."""
    names = [name for name in row.words("name") or row.words("radio") if not is_figure(name)]
    channel = not names or re.match(r"(?i)low|mid|high|ch", names[0])
    return (row.table.caption if families(row.table.caption) else "") if channel else names[0]


def _name(row: Row) -> str:
    names = row.words("name") or row.words("radio")
    channels = [cell for cell in row.words("frequency") if not is_figure(cell)] if not names else []
    return " ".join(
        dict.fromkeys(filter(None, [label(row) if label(row) not in names else "", *names, *channels]))
    )


def _give_names(rows: Sequence[Row]) -> None:
    """Unique names: a repeated one gets its frequency, and then a number."""
    counts = Counter(names := [_name(row) for row in rows])
    taken: set[str] = set()
    repeats: Counter[str] = Counter()
    for row, name in zip(rows, names, strict=True):
        band = band_mhz(row)
        told = band and (not name or (counts[name] > 1 and "hz" not in name.lower()[-5:]))
        row.name = stem = (
            f"{name} {show_band(*band)}".strip() if band and told else name or row.line.place.capitalize()
        )
        while row.name in taken:
            repeats[stem] += 1
            row.name = f"{stem} ({repeats[stem] + 1})"
        taken.add(row.name)


def _restated(table: Table, rows: dict[int, list[Row]], tables: Sequence[Table]) -> bool:
    """Whether a table only describes, with less detail, sources that a fuller table holds."""
    fuller = [
        row
        for other in tables
        if not other.sideways and other.having("frequency")
        for row in rows[other.number]
    ]
    own = rows[table.number]
    if not fuller:
        return False
    if table.sideways:
        band = band_mhz(own[0])
        bands = filter(None, map(band_mhz, fuller))
        described = len(own) == 1 and not table.having("value", "limit")
        return (
            described and band is not None and any(band[0] <= high and low <= band[1] for low, high in bands)
        )
    known = {name.casefold() for row in fuller for name in row.words("name")}
    return not table.having("frequency") and all(label(row).casefold() in known for row in own)


def _check_choices(document: Document, choices: Choices) -> None:
    """A correction that fits nothing is a slip, and must not pass for done."""
    keys = {row.key for table in document.tables for row in table.rows}
    columns = {
        name
        for table in document.tables
        for column in table.columns
        for name in (f"{table.number}.{column.index + 1}", tidy(column.heading).casefold())
    }
    for noun, unknown in (
        ("row at line", [key for key in choices.skip_lines if key not in keys]),
        ("table", [str(number) for number in choices.skip_tables if not 0 < number <= len(document.tables)]),
        ("column", [key for key in choices.columns if tidy(key).casefold() not in columns]),
    ):
        if unknown:
            raise DeviceError(f"there is no {noun} {quoted(unknown[0])}")


def _greatest_mw(rows: Sequence[Row]) -> float:
    return max((tune_up(row, entry) for row in rows for entry in row.entries["power"]), default=0.0)


def _why_left_out(document: Document, table: Table, rows: dict[int, list[Row]], *, for_audit: bool) -> str:
    if table.kind != "sources":
        return "it holds limits" if table.kind == "limits" else "it has no power column"
    sources = [other for other in document.tables if other.number in rows]
    if document.exported and table is not sources[0]:
        declared = {row.cells[0] for row in rows[sources[0].number]}
        if copy := document.exported.copy:
            # A row that was removed or renamed since is still in the results.
            declared.update(source.name for source in copy.sources)
        if all(row.cells[0] in declared for row in rows[table.number]):
            return "" if for_audit and table.having("frequency") else "it holds results"
    restated = _restated(table, rows, sources) and not (for_audit and not table.sideways)
    if not restated:
        return ""
    fuller = [row for other in sources if other is not table for row in rows[other.number]]
    higher = 0 < _greatest_mw(fuller) * (1 + SLACK) < _greatest_mw(rows[table.number])
    doubt = ", though with a lower power; check which is right" if higher else ""
    return f"a fuller table holds the same sources{doubt}"


def read_document(content: str | bytes, choices: Choices, *, for_audit: bool = False) -> Document:
    """`for_audit` keeps the tables that only restate sources, since they print figures too."""
    lines, warnings = read_lines(content, choices.encoding)
    if exported := read_export(lines, content):
        lines = exported.lines
    tables = find_tables(lines, ours=exported is not None)
    if len(tables) > _MOST_TABLES:
        raise DeviceError(f"there are more tables than the limit of {_MOST_TABLES}")
    tabled = {at for table in tables for at in range(table.start, table.end)}
    asides = {id(line) for table in tables for line in table.asides}
    prose = [(at, line) for at, line in enumerate(lines) if at not in tabled or id(line) in asides]
    for table in tables:
        settle(table, choices)
        if exported and table.kind == "sources" and (table.inferred or not table.having("frequency")):
            # Our tables of working name powers too.
            table.kind = "other"
    document = Document(lines, tables, prose, [] if exported else find_remarks(prose), warnings, exported)
    _check_choices(document, choices)
    sources = [
        table for table in tables if table.kind == "sources" and table.number not in choices.skip_tables
    ]
    if (count := sum(len(table.rows) for table in sources[: 1 if exported else None])) > MAX_SOURCES:
        raise DeviceError(f"there are {count:,} rows, and the limit is {MAX_SOURCES:,} sources")
    rows = {table.number: read_rows(table, choices) for table in sources}
    for table in tables:
        if table.number in choices.skip_tables:
            document.left_out[table.number] = "you left it out"
        elif why := _why_left_out(document, table, rows, for_audit=for_audit):
            document.left_out[table.number] = why
        else:
            document.rows += rows[table.number]
    for rows_named_apart in rows.values() if exported else [document.rows]:
        _give_names(rows_named_apart)
    return document
