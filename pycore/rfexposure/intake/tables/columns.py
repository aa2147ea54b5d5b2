"""What each column means, from its heading, its cells and its neighbours, and the kind of the table."""

import re
from collections.abc import Callable
from decimal import Decimal

from ...device.problems import unknown
from ...errors import DeviceError
from ...numerals import QuantityError, tidy
from ...rules.fcc_v06 import NUMERIC_THRESHOLD
from ..cells import Figure, decimal_mark, is_figure, is_nothing, read_figure, read_frequencies
from ..choices import Choices
from ..headings import MEANINGS, POWER_MEANINGS, WORD_MEANINGS, read_heading
from ..units import DIMENSION_OF, unit_named
from .model import Column, Kind, Table

_SAMPLED_CELLS = 40
_MOST_TOLERANCE_DB = 3
_WIDE_TOLERANCE_DB = 6
_TEST_RANGES_M = (1, 1.5, 3, 5, 10, 30)
_FORMULA = re.compile(r"(?i)(?<![a-z])[fƒ](?![a-z])|r ?(?:\^ ?)?2|λ")
_LIMIT_WORDS = re.compile(
    r"(?i)limit|threshold|reference level|exemption|exclusion|averag\w* time|magnetic|h-field"
)
_POPULATIONS = re.compile(r"(?i)general|occupational|worker|controlled")


def _sample(table: Table, column: Column) -> list[str]:
    return [cell for cell in table.cells(column)[:_SAMPLED_CELLS] if not is_nothing(cell)]


def _figures(table: Table, column: Column) -> list[Figure]:
    figures = []
    for cell in _sample(table, column):
        try:
            figures.append(read_figure(cell, column.units, "."))
        except QuantityError:
            continue
    return figures


def _holds_frequencies(table: Table, column: Column) -> bool:
    try:
        read = [read_frequencies(cell, "", ".") for cell in _sample(table, column)]
    except QuantityError:
        return False
    return bool(read) and all(
        figures[-1].unit or (len(figures) == 2 and "band" in column.words and figures[0].number > 100)
        for figures in read
    )


def holds_figures(table: Table, column: Column) -> bool:
    cells = _sample(table, column)
    return 2 * sum(map(is_figure, cells)) > len(cells)


def _far_below_the_power(table: Table, levels: list[Decimal]) -> bool:
    """Whether figures under “Tolerance (dBm)” are too low to be the tune-up power, as labs often head it."""
    powers = [one for column in table.having("power") for one in _figures(table, column) if one.unit == "dBm"]
    least = min((one.number for one in powers), default=0)
    return all(0 <= level <= min(_WIDE_TOLERANCE_DB, least - _WIDE_TOLERANCE_DB) for level in levels)


def _by_cells(table: Table, column: Column) -> str:
    """The meaning, where the cells tell more than the heading."""
    meaning, figures = column.meaning, _figures(table, column)
    if meaning in ("", "name") and not table.having("frequency") and _holds_frequencies(table, column):
        return "name" if re.search(r"width|\bbw\b|spacing", column.words) else "frequency"
    if meaning == "name" and figures and all(DIMENSION_OF.get(figure.unit) == "gain" for figure in figures):
        return "gain"
    if not meaning and not holds_figures(table, column):
        leading = all(left.meaning in WORD_MEANINGS for left in table.columns[: column.index])
        return "name" if leading else "ignore"
    if not meaning and figures and all(figure.unit for figure in figures):
        return read_heading(f"({figures[0].unit})").meaning
    if meaning == "tolerance":
        levels = [figure.number for figure in figures if DIMENSION_OF.get(figure.unit) == "power"]
        as_power = any(not 0 <= level <= _MOST_TOLERANCE_DB for level in levels)
        as_power = as_power and not _far_below_the_power(table, levels)
        return "power" if as_power or any(one.plus_minus_db is not None for one in figures) else meaning
    if meaning in ("value", "limit", "verdict") and _sample(table, column):
        worded = not any(re.search("[0-9]", cell) for cell in _sample(table, column))
        return "verdict" if worded else "value" if meaning == "verdict" and figures else meaning
    return meaning


def _dimension(table: Table, column: Column) -> str:
    units = column.units or [figure.unit for figure in _figures(table, column) if figure.unit]
    return DIMENSION_OF[units[0]] if units else ""


def _change(table: Table, old: str, new: str, when: Callable[[Column], bool]) -> None:
    for column in [one for one in table.having(old) if not one.chosen and when(one)]:
        column.meaning = new


def _is_test_range(table: Table, column: Column) -> bool:
    """Whether a distance is a test site's. Taken for the distance from people, 3 m would clear anything."""
    figures = _figures(table, column)
    usual = bool(figures) and all(one.unit == "m" and one.number in _TEST_RANGES_M for one in figures)
    radiated = table.having("field_strength") or re.search("test|measur", column.words)
    return usual and bool(radiated) and not re.search("separation|evaluat|exposure", column.words)


def _tops(radiated: Column, power: Column) -> bool:
    return power.index > radiated.index and "tune-up" in power.tags and "conduct" not in power.words


def _by_neighbours(table: Table) -> None:
    """Settles headings such as `Distance`, which mean one thing or another by what else the table holds."""

    def is_v06_threshold(column: Column) -> bool:
        return not column.units and all(one.number in NUMERIC_THRESHOLD for one in _figures(table, column))

    def densities(meaning: str) -> list[Column]:
        return [column for column in table.having(meaning) if _dimension(table, column) == "density"]

    powered = bool(table.having("power", "eirp", "erp"))
    named = [column for column in table.having("frequency") if re.search("freq|^f$", column.words)]
    _change(table, "frequency", "name", lambda one: bool(named) and one.words in ("band", "mode"))
    _change(table, "field_strength", "value", lambda one: powered and one.units == ("V/m",))
    _change(
        table, "evaluated", "value", lambda one: powered and not re.search("measur|report|evalu", one.words)
    )
    if not table.having("measured_at"):
        _change(table, "distance", "measured_at", lambda one: _is_test_range(table, one))
    _change(
        table,
        "measured_at",
        "distance",
        lambda one: not table.having("field_strength") and not _is_test_range(table, one),
    )
    if any(map(is_v06_threshold, table.having("limit"))) and not table.having("value"):
        _change(table, "limit", "value", lambda one: not one.units and not is_v06_threshold(one))
    if densities("limit") and (not densities("value") or len(table.having("distance")) > 1):
        _change(table, "distance", "safe_distance", lambda one: "least" in one.tags)
    if table.having("safe_distance") and not table.having("distance", "limit"):
        _change(table, "value", "limit", lambda one: one in densities("value") and not one.at)
    # A tune-up figure that follows a radiated one, in a table with nothing conducted, is radiated too.
    radiated = table.having("eirp", "erp", "field_strength")
    if (
        radiated
        and not table.having("gain")
        and all(_tops(radiated[0], one) for one in table.having("power"))
    ):
        _change(table, "power", "erp" if radiated[-1].meaning == "erp" else "eirp", lambda _: True)
    # `Low` and `High`, or `dBm` and `mW`, with no heading of their own, carry on the column before.
    for left, column in zip(table.columns, table.columns[1:], strict=False):
        twin = not column.words and not column.chosen and _dimension(table, column) == _dimension(table, left)
        if twin and column.heading and left.meaning not in WORD_MEANINGS:
            column.meaning, column.tags, column.words = left.meaning, left.tags, left.words


def _choose(table: Table, column: Column, choices: Choices) -> None:
    by_heading = {tidy(key).casefold(): value for key, value in choices.columns.items()}
    choice = by_heading.get(f"{table.number}.{column.index + 1}") or by_heading.get(
        tidy(column.heading).casefold()
    )
    if not choice:
        return
    meaning, _, spelling = choice.partition(":")
    if meaning not in MEANINGS:
        raise DeviceError(f"{column.title}: {unknown('meaning', meaning, sorted(MEANINGS))}")
    column.meaning, column.chosen = meaning, True
    if spelling:
        column.units = (checked_unit(meaning, spelling),)


def checked_unit(meaning: str, spelling: str) -> str:
    unit = unit_named(tidy(spelling)) or spelling
    if meaning not in MEANINGS or unit not in MEANINGS[meaning].units:
        raise DeviceError(
            unknown(f"unit of {meaning}", spelling, MEANINGS.get(meaning, MEANINGS["name"]).units)
        )
    return unit


def _kind(table: Table) -> Kind:
    powers = table.having(*POWER_MEANINGS)
    named = [
        one for one in table.having("power", "eirp", "erp") if read_heading(one.words).meaning == one.meaning
    ]
    if any(column.chosen for column in powers) or (
        named and table.having("frequency") and table.having("name", "distance", "value")
    ):
        return "sources"
    figures = [
        column for column in table.columns if column.meaning not in ("name", "radio", "ignore", "verdict")
    ]
    formulas = any(_FORMULA.search(tidy(cell)) for column in figures for cell in _sample(table, column))
    formulas = formulas or any(
        row.fault and _FORMULA.search(tidy(row.text)) for row in table.rows[:_SAMPLED_CELLS]
    )
    limit_words = bool(_LIMIT_WORDS.search(" ".join([table.caption, *table.headings])))
    grid = sum(bool(re.search(r"[0-9] ?mm|^[0-9]+$", heading)) for heading in table.headings) >= 3
    only_fields = all(column.units == ("V/m",) or column.meaning == "evaluated" for column in powers)
    by_population = any(_POPULATIONS.match(row.cells[0]) for row in table.rows[:_SAMPLED_CELLS])
    if not table.having("gain") and not table.sideways:
        if grid or (formulas and (limit_words or len(figures) == 2 or only_fields)):
            return "limits"
        if by_population and not table.having("frequency"):
            return "limits"
        if limit_words and only_fields and not table.having("name", "distance", "ratio"):
            return "limits"
    if table.having("frequency"):
        return "sources" if powers else "other"
    return "sources" if any(read_heading(column.words).meaning for column in powers) else "other"


def settle(table: Table, choices: Choices) -> None:
    """Gives a table its columns, its decimal mark and its kind."""
    table.columns = [Column(at, heading, *read_heading(heading)) for at, heading in enumerate(table.headings)]
    for column in table.columns:
        column.meaning = _by_cells(table, column) if column.heading or table.cells(column) else "ignore"
        _choose(table, column, choices)
    _by_neighbours(table)
    for column in table.columns:
        meaning = "power" if column.meaning in ("eirp", "erp") else column.meaning
        fits = bool(column.meaning) and set(column.units) <= set(MEANINGS[column.meaning].units)
        if not fits and column.meaning not in ("tolerance", ""):
            column.units = ()
        if len(column.units) != 1 and meaning in choices.units:
            column.units = (checked_unit(meaning, choices.units[meaning]),)
    numeric = [column for column in table.columns if column.meaning not in WORD_MEANINGS]
    found_mark = decimal_mark(cell for column in numeric for cell in table.cells(column))
    table.decimal_mark = {",": ",!", ".": "."}.get(choices.decimal_mark or "", found_mark)
    table.kind = _kind(table)
