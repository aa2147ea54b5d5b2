"""A table's rows as figures with their meanings, with every cell that cannot be read reported."""

import re
from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import pairwise

from ... import quantities
from ...device.problems import quoted
from ...numerals import QuantityError, tidy
from ..figures.amounts import amount
from ..figures.cells import (
    AmbiguousMarkError,
    Figure,
    read_duty,
    read_figure,
    read_frequencies,
    read_list,
    read_tolerance,
)
from ..figures.prose import read_tokens
from ..readers.model import Line
from ..shapes import BROKEN, broken_cause, is_figure, is_nothing, marks_in
from ..units import DIMENSION_OF
from ..vocabulary import LABELS
from .labels import MEANINGS, POWER_MEANINGS, WORD_MEANINGS
from .merges import fill_merged
from .model import CellFault, Column, Corrections, Entries, Entry, Row, Table
from .scopes import Scope, nickname, scope_of

_DITTO = re.compile(r"""(?i)["〃”]|''|(?:same|(?:same )?as above|ditto|idem|dto)\.?|同上""")
_AFTER_A_TYPE = re.compile(r"^[A-Za-z][A-Za-z -]{2,}(?:[,/:] ?| )(?=[-+−]?[0-9.,]+ ?(?:dB[id])?$)")
_LISTS = ("gain", "slot_powers")
_ROWS_COMPARED = 50
_KIND_OF_POWER = re.compile(r"(?i)(.*[0-9].*?),? ?\(?(e\.?i?\.?r\.?p\.?|conducted)\)?")
_WORDS_IN_BRACKETS = re.compile(r"(?<=[0-9A-Za-z%]) ?\((?!d[Bb]|[mµu]?W\b)[A-Za-z][A-Za-z .,-]{2,}\)$")


def at_its_worst(figure: Figure, meaning: str) -> Figure:
    """A range or a ± figure at the end that gives the most exposure."""
    if (meaning, figure.bound) == ("duty_cycle", ">") and figure.unit == "%":
        return Figure(Decimal(100), "%")
    if (meaning, figure.bound) == ("cable_loss", "<"):
        return replace(figure, number=Decimal(0), bound="")
    if meaning == "tolerance" and figure.unit in ("%", "dBm"):
        return read_tolerance(figure.text, (), ".")
    if meaning in ("distance", "cable_loss") and figure.least is not None:
        return replace(figure, number=figure.least)
    if figure.plus_minus_db is not None and meaning in ("gain", "added_gain", "cable_loss"):
        spread = -figure.plus_minus_db if meaning == "cable_loss" else figure.plus_minus_db
        return replace(figure, number=figure.number + spread, plus_minus_db=None)
    return figure


def _duty(cell: str, column: Column, line: Line, mark: str) -> Figure:
    unit = column.units[0] if len(column.units) == 1 else ""
    duty = read_duty(cell, unit, mark)
    # The workbook may show 0.25 as 25 %.
    unsure = (
        line.formats_unknown and unit == "%" and "%" not in cell and duty.number <= 1 and not column.chosen
    )
    return read_duty(cell, "", mark) if unsure else duty


def _figures(cell: str, column: Column, line: Line, mark: str) -> list[Figure]:
    if column.meaning == "frequency":
        unit = column.units[0] if len(column.units) == 1 else ""
        paired = (
            {"channel", "frequency"} <= column.concepts
            and bool(re.search(r"[/(]", column.words))
            and column.words.startswith("ch")
        )
        return read_frequencies(cell, unit, mark, with_channel=paired)
    if column.meaning not in POWER_MEANINGS:
        # Beside a power, “(EIRP)” or “(per port)” would change what it is.
        cell = _WORDS_IN_BRACKETS.sub("", cell)
    if column.meaning == "gain" and "chain" not in LABELS.concepts(cell):
        cell = _AFTER_A_TYPE.sub("", cell)
    if column.meaning == "duty_cycle":
        return [at_its_worst(_duty(cell, column, line, mark), column.meaning)]
    if column.meaning == "tolerance" or (column.meaning == "added_gain" and "tolerance" in column.concepts):
        return [read_tolerance(cell, column.units, mark)]
    figures = (
        read_list(cell, column.units, mark)
        if column.meaning in _LISTS
        else [read_figure(cell, column.units, mark)]
    )
    if column.meaning == "gain" and column.units in (("dBi",), ("dBd",)):
        figures = [replace(one, unit=column.units[0]) if one.unit == "dB" else one for one in figures]
    if column.meaning == "added_gain":
        figures = [replace(one, unit="dB") if one.unit == "dBi" else one for one in figures]
    if column.plus_minus_db and column.meaning in (*POWER_MEANINGS, "gain"):
        figures = [
            replace(one, plus_minus_db=one.plus_minus_db or Decimal(column.plus_minus_db)) for one in figures
        ]
    return [at_its_worst(one, column.meaning) for one in figures]


def _check(figure: Figure, column: Column) -> None:
    meaning = MEANINGS[column.meaning]
    if (
        figure.unit
        and DIMENSION_OF[figure.unit] not in meaning.dimensions
        and (figure.unit, column.meaning) != ("dB", "gain")
    ):
        raise QuantityError(f"{figure.unit} is not one of its units, which are {', '.join(meaning.units)}")
    # Decibels are added up before the device checks them, so their range is checked here.
    if figure.plus_minus_db is not None:
        quantities.loss_db(f"{figure.plus_minus_db} dB")
    if figure.unit == "dB" and column.meaning != "gain":
        # A loss is often written as a negative number.
        quantities.loss_db(f"{abs(figure.number) if column.meaning == 'cable_loss' else figure.number} dB")


def _own_column(cell: str, column: Column) -> tuple[str, Column]:
    """Under a power's heading, a cell may say what it is itself: `14 dBm ERP`, or `±1` for the tolerance."""
    if column.meaning not in POWER_MEANINGS:
        return cell, column
    if cell.startswith(("±", "+/-")):
        return cell, replace(column, meaning="tolerance")
    found = _KIND_OF_POWER.fullmatch(cell)
    kind = found[2].lower().replace(".", "").replace("conducted", "power") if found else ""
    return (found[1], replace(column, meaning=kind)) if found else (cell, column)


def _entries(cell: str, column: Column, line: Line, mark: str) -> tuple[list[Entry], list[Entry]]:
    """Those that can be used, and those that lack a unit."""
    cell, column = _own_column(cell, column)
    figures = _figures(cell, column, line, mark)
    entries = [Entry(column, figure, line) for figure in figures]
    entries += [Entry(column, figure.twin, line, is_twin=True) for figure in figures if figure.twin]
    for entry in entries:
        _check(entry.figure, column)
    usable = [one for one in entries if column.is_result or one.figure.unit in MEANINGS[column.meaning].units]
    whole = len(usable) == len(entries) or any(entry.is_twin for entry in usable)
    return (usable, []) if whole else ([], entries)


def _same_look(table: Table, line: Line, other: Line) -> bool:
    def digits(cell: str) -> int:
        return min(3, len(found[0])) if (found := re.search("[0-9]+", cell)) else 0

    pairs = list(zip(table.columns, line.cells, other.cells, strict=False))
    return all(
        is_figure(own) == is_figure(cell) for column, own, cell in pairs if column.meaning == "name"
    ) and all(digits(own) == digits(cell) for column, own, cell in pairs if column.meaning == "frequency")


def _shape_fault(table: Table, line: Line) -> str:
    """Why a row with too many or too few cells cannot be trusted to have them in the right columns."""
    width = max((one.index + 1 for one in table.columns if one.heading), default=len(table.columns))
    beyond = [cell for cell in line.cells[width:] if is_figure(cell)]
    comma_split = beyond and line.written.count(",") >= len(line.cells) - 1 - line.cells.count("")
    if any(map(is_figure, line.cells[len(table.columns) :])) or comma_split:
        hint = (
            "; a decimal comma needs quotes around it, or semicolons between the cells" if comma_split else ""
        )
        return f"it has more cells than the heading has columns{hint}"
    lost = table.columns[len(line.cells) : width]
    if not any(column.meaning not in WORD_MEANINGS or column.is_result for column in lost):
        return ""
    # Some converters drop a merged cell and move the rest left, so a short row must look like a whole one.
    whole = [row for row in table.grid.rows[:_ROWS_COMPARED] if len(row.cells) >= width]
    optional = all(
        one.is_result or one.meaning in (*WORD_MEANINGS, "duty_cycle", "cable_loss") for one in lost
    )
    if optional and (not whole or any(_same_look(table, line, other) for other in whole)):
        return ""
    return f"it has only {len(line.cells)} of {width} cells, and which are missing cannot be told"


def _realigned(table: Table, line: Line) -> Line:
    """Gives back the merged name cells that a converter dropped from the start of a row."""
    lost = len(table.columns) - len(line.cells)
    if line.fault or lost <= 0 or any(column.meaning != "name" for column in table.columns[:lost]):
        return line
    moved = replace(line, cells=("",) * lost + line.cells)
    whole = [row for row in table.grid.rows[:_ROWS_COMPARED] if len(row.cells) == len(table.columns)]
    return (
        moved
        if is_figure(line.cells[0]) and any(_same_look(table, moved, other) for other in whole)
        else line
    )


def _cells(table: Table, line: Line, corrections: Corrections) -> list[str]:
    cells = [*line.cells, *[""] * len(table.columns)][: len(table.columns)]
    for number, text in corrections.get(line.key, {}).items():
        if number.isdecimal() and 0 < int(number) <= len(cells):
            cells[int(number) - 1] = " ".join(text.split())
    return cells


def _with_shared_units(entries: Entries) -> Entries:
    """A value and its limit are in one unit, which labs often print over only one of them."""
    pair = entries.having("value", "limit")
    stated = [one for one in pair if DIMENSION_OF.get(one.figure.unit) in ("density", "field")]
    if len(stated) != 1 or entries["ratio"][1:]:
        return entries
    other = "limit" if stated[0].column.meaning == "value" else "value"
    if len(entries[other]) != 1 or entries[other][0].figure.unit:
        return entries
    shared = entries[other][0]._replace(figure=replace(entries[other][0].figure, unit=stated[0].figure.unit))
    return Entries(entries | {other: (shared,)})


def _scope(row: Row) -> Scope:
    labels = [cell for cell in row.words("frequency") if not is_figure(cell)]
    own = scope_of(" ".join([*row.words("radio"), *row.words("name"), *labels]), named=True)
    names = row.words("name")[:1] or row.words("radio")[:1]
    own = own._replace(name=scope_of(names[0], named=True).name if names else "")
    for around in (row.title, row.table.grid.caption):
        own = own.over(scope_of(around))
    figures = [entry.figure for entry in row.entries["frequency"]]
    named = nickname(str(figures[0].number), figures[0].unit) if len(figures) == 1 else None
    return own._replace(bands=(named or row.band,)) if row.band else own


def read_row(table: Table, line: Line, cells: Sequence[str], title: str = "") -> Row:
    entries: list[Entry] = []
    unitless: list[Entry] = []
    faults: list[CellFault] = []
    for column, cell in zip(table.columns, cells, strict=True):
        if column.meaning in WORD_MEANINGS or is_nothing(cell):
            continue
        if broken := BROKEN.search(cell):
            faults.append(CellFault(column, f"{broken_cause(broken[0])}, or correct the cell"))
            continue
        try:
            usable, bare = _entries(cell, column, line, table.decimal_mark)
        except QuantityError as error:
            faults.append(
                CellFault(column, f"{quoted(cell)}: {error}", isinstance(error, AmbiguousMarkError))
            )
        else:
            entries += usable
            unitless += bare
    marks = frozenset().union(*map(marks_in, cells))
    shared = _with_shared_units(Entries.of(entries))
    row = Row(table, line, tuple(cells), shared, Scope(), title, marks, tuple(unitless), tuple(faults))
    return replace(row, scope=_scope(row))


def _with_remarked_gain(row: Row) -> Row:
    """As in “5 dBi dipole” under “Antenna”. It counts if no column gives as much."""
    found = [
        Entry(
            replace(column, meaning="gain", tags=frozenset(), evidence="by its unit"),
            token.figures[-1],
            row.line,
        )
        for column, cell in row.remarks()
        if "db" in cell.lower()
        for token in read_tokens(tidy(cell), row.table.decimal_mark)
        if token.unit in ("dBi", "dBd")
    ]
    own = row.entries["gain"]
    highest = max([*own, *found], key=lambda one: amount(one.figure), default=None)
    several = any("chain" in one.column.tags for one in own)
    return row.changed([highest], own) if highest in found and highest and not several else row


def read_rows(table: Table, corrections: Corrections, *, plain: bool) -> list[Row]:
    """Every row of the table, even those that the user skips, since they can hold a merged cell.

    In a `plain` table, words hold no figures.
    """
    with_remarks = (lambda row: row) if plain else _with_remarked_gain
    lines = [_realigned(table, line) for line in table.grid.rows]
    cells = [_cells(table, line, corrections) for line in lines]
    for above, own in pairwise(cells if not plain else ()):
        own[:] = [upper if _DITTO.fullmatch(cell) else cell for upper, cell in zip(above, own, strict=True)]
    faults = ["" if line.key in corrections else line.fault or _shape_fault(table, line) for line in lines]
    sound = [at for at, fault in enumerate(faults) if not fault]
    merged: dict[int, tuple[Column, ...]] = {}
    for at, index in fill_merged(table, [cells[at] for at in sound]):
        merged[sound[at]] = (*merged.get(sound[at], ()), table.columns[index])
    titles = table.grid.titles or [""] * len(lines)
    return [
        Row(table, line, tuple(cells[at]), faults=(CellFault(None, faults[at]),))
        if faults[at]
        else replace(with_remarks(read_row(table, line, cells[at], titles[at])), merged=merged.get(at, ()))
        for at, line in enumerate(lines)
    ]
