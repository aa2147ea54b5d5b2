"""The figures of a row that nothing accounts for. One that could raise the exposure is a question."""

import math
from collections.abc import Iterator

from ...quantities import to_db
from ...units import DIPOLE_GAIN_DBI, in_decibels
from ..figures.amounts import SLACK, amount, from_linear
from ..figures.cells import Figure, read_figure
from ..meanings.labels import MEANINGS, POWER_MEANINGS
from ..meanings.model import CellFault, Column, Entry, Row
from ..shapes import UNSAVED, is_figure
from ..units import DIMENSION_OF
from .drafts import Draft
from .powers import rank, tune_up
from .questions import Answer, Question, about_column, about_row, column_is
from .remarks import remark_questions
from .unlabelled import units_for

_RULE_FLOOR_CM = 0.5
_MOST_CHAINS = 16
_WIDEST_TUNE_UP_DB = 6
_PLAUSIBLE_MHZ = {"Wi-Fi": (700, 75_000), "Bluetooth": (2_000, 3_000), "WWAN": (300, 7_500), "NFC": (0.1, 30)}
_DECIMAL_MARKS = (
    Answer("A point: 1,250 is 1250", {"decimal_mark": "."}),
    Answer("A comma: 1.250 is 1250", {"decimal_mark": ","}),
)
_COULD_BE = {
    "level": ("tolerance", "added_gain", "cable_loss"),
    "distance": ("distance",),
    "": ("chains", "tolerance:dB", "gain:dBi"),
}


def is_harmless(fault: CellFault, row: Row) -> bool:
    """A result is no input, and nor is a formula that only works out again what the row states."""
    if fault.column is None:
        return False
    column = fault.column
    derived = column.meaning in ("eirp", "erp") or (
        bool(row.entries[column.meaning]) and not any(map(in_decibels, column.units))
    )
    lesser = "least" in column.tags and column.meaning in POWER_MEANINGS and row.has_power
    return (
        column.is_result
        or lesser
        or (row.cells[column.index] == UNSAVED and derived and bool(row.entries["power"]))
    )


def _restates(row: Row, entry: Entry) -> bool:
    """Whether a number with no unit only says again what the row gives with one."""
    meaning = entry.column.meaning
    if meaning == "power":
        return any(rank(one) == 2 and "greatest" in one.column.tags for one in row.entries["power"])
    return meaning == "gain" and any(
        math.isclose(
            float(entry.figure.number), from_linear(amount(one.figure), unit), rel_tol=SLACK, abs_tol=0.06
        )
        for one in row.entries["gain"]
        for unit in MEANINGS["gain"].units
    )


def _unit_questions(row: Row) -> Iterator[Question]:
    for column in {one.column: None for one in row.unitless if not _restates(row, one)}:
        meaning = MEANINGS[column.meaning]
        cause = (
            f"the unit of the {meaning.label.lower()} is not stated; say which: {', '.join(meaning.units)}"
        )
        answers = [
            column_is(row.table, column, unit, f"{column.meaning}:{unit}") for unit in units_for(column)
        ]
        yield about_column(row.table, column, "unit", cause, answers)


def _what_is_it(row: Row, column: Column, cause: str, *choices: str) -> Question:
    answers = [
        column_is(row.table, column, MEANINGS[one.partition(":")[0]].label, one)
        for one in (*choices, "ignore")
    ]
    return about_column(row.table, column, "column", cause, answers)


def _could_raise(figure: Figure, column: Column, draft: Draft) -> bool:
    dimension, row = DIMENSION_OF.get(figure.unit, ""), draft.row
    if dimension == "distance":
        return (
            any(amount(figure) < amount(one.figure) for one in row.entries["distance"])
            and draft.row.entries["distance"][0].line is not row.line
            and not draft.row.entries["distance"][0].column.chosen
        )
    counts_rows = (
        all(one.meaning in ("name", "ignore", "radio", "") for one in row.table.columns[: column.index])
        and figure.last_digit >= 1
    )
    basis = draft.declared.basis
    above = (
        basis is not None
        and basis.figure.unit == "dBm"
        and 0 < figure.number - basis.figure.number <= _WIDEST_TUNE_UP_DB
    )
    return figure.number > 0 and (
        dimension == "level"
        or (not dimension and above and not counts_rows)
        or (
            not dimension
            and figure.number != 1
            and figure.last_digit >= 0.01
            and figure.number <= _MOST_CHAINS
            and not counts_rows
        )
    )


def _unknown_columns(draft: Draft) -> Iterator[Question]:
    row = draft.row
    for column in (one for one in row.table.having("") if is_figure(row.cells[one.index])):
        try:
            figure = read_figure(row.cells[column.index].lstrip("±"), column.units, ".")
        except ValueError:
            continue
        if _could_raise(figure, column, draft):
            cause = "it is not understood, and could raise the exposure; say what it is"
            yield _what_is_it(row, column, cause, *_COULD_BE[DIMENSION_OF.get(figure.unit, "")])


def _other_powers(draft: Draft) -> Iterator[Question]:
    row, basis = draft.row, draft.declared.basis
    for column in {one.column: None for one in row.entries["radiated"]}:
        yield _what_is_it(
            row, column, "it is a radiated power; say which, since an ERP is 2.15 dB more", "eirp", "erp"
        )
    if not basis or draft.confirmed:
        return
    for entry in (one for one in row.entries["limit"] if one.figure.unit == "dBm" and not one.column.chosen):
        above_db = to_db(amount(entry.figure) / tune_up(row, basis))
        of_the_product = entry.column.concepts & {"greatest", "allowed"} and not entry.column.concepts & {
            "exposure",
            "eirp",
            "erp",
        }
        if of_the_product and 0 < above_db <= _WIDEST_TUNE_UP_DB:
            yield _what_is_it(
                row,
                entry.column,
                "it may be the greatest power of the product, or a rule's limit; say which",
                "power",
                "limit",
            )
    unnamed = (
        basis.column.meaning == "power"
        and not basis.column.chosen
        and basis.column.words
        and not basis.column.concepts
        and not row.table.is_prose
    )
    if (
        unnamed
        and not draft.agreeing
        and draft.power
        and (draft.power.gain_dbi or 0) - draft.power.cable_loss_db < DIPOLE_GAIN_DBI
    ):
        yield _what_is_it(
            row,
            basis.column,
            "it is a power, but of which kind is not said; say which",
            "power",
            "eirp",
            "erp",
        )


def _unusable(draft: Draft) -> Iterator[Question]:
    row, basis = draft.row, draft.declared.basis
    if basis and basis.figure.bound == ">":
        yield about_row(
            row, f"“more than {basis.figure.text}” is no power to calculate with; give the greatest power"
        )
    for figure in (one.figure for one in row.entries["distance"] if one in draft.declared.used):
        if figure.bound == "<" and amount(figure) > _RULE_FLOOR_CM:
            yield about_row(
                row, f"“less than {figure.text}” is no distance to calculate with; give the least distance"
            )


def _implausible_band(draft: Draft) -> Iterator[Question]:
    row = draft.row
    technology = min(row.scope.families) if len(row.scope.families) == 1 else ""
    low_mhz, high_mhz = _PLAUSIBLE_MHZ.get(technology, (0, math.inf))
    settled = (
        any(one.column.chosen or one.line is not row.line for one in row.entries["frequency"])
        or row.cells != row.line.cells
    )
    # Only a slip of a thousand, as from GHz under a heading in MHz, or a channel's number, is refused.
    if row.band and not settled and (row.band[1] < low_mhz / 4 or row.band[0] > high_mhz * 100):
        yield about_row(
            row,
            f"{draft.source['frequency']} is no frequency of {technology}; correct it, or set its unit",
        )


def unread(row: Row) -> Iterator[Question]:
    """The cells that cannot be read, or lack their unit."""
    for fault in (one for one in row.faults if not is_harmless(one, row)):
        yield about_row(row, fault.cause, fault.column, _DECIMAL_MARKS if fault.ambiguous_mark else ())
    yield from _unit_questions(row)


def open_questions(draft: Draft, *, ours: bool = False) -> list[Question]:
    """In an exhibit of `ours`, a name is only a name, whatever band or power it mentions."""
    row = draft.row
    found = [*unread(row), *_other_powers(draft)]
    if not found and not row.has_power:
        found.append(about_row(row, "it gives no power; give one, or leave the row out"))
    found += [] if draft.confirmed else _unknown_columns(draft)
    found += [] if ours else remark_questions(draft)
    found += [*_unusable(draft), *(() if ours else _implausible_band(draft))]
    # A row that cannot be read lacks everything, which need not be said too.
    garbled = any(fault.column is None for fault in row.faults)
    unread_meanings = {fault.column.meaning for fault in row.faults if fault.column}
    return found + [one for one in draft.questions if not garbled and one.path[0] not in unread_meanings]
