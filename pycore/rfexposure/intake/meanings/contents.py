"""Columns whose cells tell more than their headings."""

import re

from ...numerals import QuantityError
from ..figures.amounts import amount
from ..figures.cells import Figure, read_frequencies
from ..units import DIMENSION_OF
from .labels import WORD_MEANINGS, read_label
from .model import Column, Table
from .samples import holds_figures, sample, sampled_figures
from .scopes import nickname, scope_of

_FAINTEST_DBM = -60
_A_FREQUENCY = re.compile("[0-9]{3} ?(?:[-–~]|MHz)")
_WIDEST_CHANNEL_MHZ = 160
MOST_TOLERANCE_DB = 3
_WIDE_TOLERANCE_DB = 6
CUSTOMARY_DISTANCES_CM = (0, 0.5, 20)


def _holds_frequencies(table: Table, column: Column) -> bool:
    try:
        read = [read_frequencies(cell, "", ".") for cell in sample(table, column)]
    except QuantityError:
        return False
    # In “LTE B2 (10 MHz)” it is the channel's width.
    if any(
        scope_of(cell).families - {"NFC", "RFID"}
        and own[-1].unit == "MHz"
        and own[-1].number <= _WIDEST_CHANNEL_MHZ
        for cell, own in zip(sample(table, column), read, strict=True)
    ):
        return False
    return bool(read) and all(
        (own[-1].unit and (own[1:] or not nickname(str(own[0].number), own[0].unit)))
        or (len(own) == 2 and "band" in column.words and own[0].number > 100)
        for own in read
    )


def _is_a_power(table: Table, figures: list[Figure]) -> bool:
    """Whether figures under “Tolerance (dBm)” are the tune-up power, as labs often head it."""
    levels = [figure.number for figure in figures if DIMENSION_OF.get(figure.unit) == "power"]
    powers = [
        one for column in table.having("power") for one in sampled_figures(table, column) if one.unit == "dBm"
    ]
    least = min((one.number for one in powers), default=0)
    # Beside a target, a tune-up power is never lower than it.
    target = any("nominal" in column.tags for column in table.having("power"))
    most = min(_WIDE_TOLERANCE_DB, least if target else least - _WIDE_TOLERANCE_DB)
    small = all(0 <= level <= MOST_TOLERANCE_DB for level in levels) or all(
        0 <= level <= most for level in levels
    )
    return not small or any(one.plus_minus_db is not None or (one.least or 0) > 0 for one in figures)


def _of_words(table: Table, column: Column, meaning: str) -> str:
    """For a column that holds no figures."""
    cells = sample(table, column)
    digits = any(one.isdigit() for cell in cells for one in cell)
    if not meaning:
        leads = all(left.meaning in WORD_MEANINGS for left in table.columns[: column.index])
        return "name" if leads else "ignore"
    if not cells:
        return meaning
    if meaning in ("value", "limit") and (
        not digits or (meaning == "value" and not sampled_figures(table, column))
    ):
        return "verdict"
    # “LTE B2” under “Frequency band”, or words under “Power mode”.
    bands = all(scope_of(cell, named=True).families and not _A_FREQUENCY.search(cell) for cell in cells)
    worded = meaning == "chains" or (
        meaning not in WORD_MEANINGS and not column.units and column.concepts & {"name", "remark"}
    )
    return "name" if (meaning == "frequency" and bands) or (worded and not digits) else meaning


def by_cells(table: Table, column: Column) -> str:
    """The meaning, where the cells tell more than the heading."""
    meaning, figures = column.meaning, sampled_figures(table, column)
    dimension = DIMENSION_OF[figures[0].unit] if figures and all(one.unit for one in figures) else ""
    # As under “Tuning range”.
    in_hertz = meaning == "power" and not column.units and dimension == "frequency"
    if (
        (meaning in ("", "name") or in_hertz)
        and not table.having("frequency")
        and _holds_frequencies(table, column)
    ):
        return "name" if "bandwidth" in column.concepts else "frequency"
    if dimension and not column.units and dimension != "frequency" and holds_figures(table, column):
        meaning = read_label(column.heading, dimension).meaning
        # With no heading to say so, only a customary separation is taken for one.
        customary = dimension == "distance" and all(amount(one) in CUSTOMARY_DISTANCES_CM for one in figures)
        meaning = "distance" if customary and not table.grid.heading else meaning
    if meaning == "tolerance" and _is_a_power(table, figures):
        return "power"
    if meaning == "verdict" and figures:
        return "value"
    if not holds_figures(table, column):
        return _of_words(table, column, meaning)
    faint = all(one.unit == "dBm" and one.number < _FAINTEST_DBM for one in figures)
    if meaning == "power" and figures and faint and not column.concepts & {"power", "conducted"}:
        # A receiver's sensitivity, under “Typical”.
        return "ignore"
    return "" if meaning == "name" and figures and "chain" in column.tags else meaning
