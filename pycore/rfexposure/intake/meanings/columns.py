"""What each column means, from its heading, its cells and its neighbours, and the kind of the table."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import pairwise

from ...device.problems import unknown
from ...errors import DeviceError
from ...numerals import QuantityError, tidy
from ...rules.fcc_v06 import NUMERIC_THRESHOLD
from ..choices import Choices
from ..figures.amounts import amount
from ..figures.cells import Figure, decimal_mark, read_figure, read_frequencies
from ..layout.model import Grid
from ..readers.model import Line
from ..shapes import UNSAVED, is_figure, is_nothing
from ..units import DIMENSION_OF, unit_named
from ..vocabulary import GRAMMAR, LABELS, holds, tokens
from .headings import merged_headings
from .labels import MEANINGS, POWER_MEANINGS, WORD_MEANINGS, is_the_exclusion_level, read_label
from .lexicon import part_of_a_datasheet
from .model import Column, Kind, Table
from .scopes import nickname, scope_of

TEST_RANGES_M = (1, 1.5, 3, 5, 10, 30)
_SAMPLED_CELLS = 40
_PARTS = frozenset({"chain", "total"})
_FAINTEST_DBM = -60
_WIDEST_CHANNEL_MHZ = 160
_MOST_TOLERANCE_DB = 3
_WIDE_TOLERANCE_DB = 6
CUSTOMARY_DISTANCES_CM = (0, 0.5, 20)
_FORMULA = re.compile(r"(?i)(?<![a-z])[fƒ](?![a-z])|r ?(?:\^ ?)?2|λ")


def sample(table: Table, column: Column) -> list[str]:
    return [cell for cell in table.cells(column, _SAMPLED_CELLS) if not is_nothing(cell) and cell != UNSAVED]


def sampled_figures(table: Table, column: Column) -> list[Figure]:
    figures = []
    for cell in sample(table, column):
        try:
            figures.append(read_figure(cell, column.units, "."))
        except QuantityError:
            continue
    return figures


def holds_figures(table: Table, column: Column) -> bool:
    cells = sample(table, column)
    return 2 * sum(map(is_figure, cells)) > len(cells)


def _dimension(table: Table, column: Column) -> str:
    units = column.units or [figure.unit for figure in sampled_figures(table, column) if figure.unit]
    return DIMENSION_OF[units[0]] if units else ""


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
    small = all(0 <= level <= _MOST_TOLERANCE_DB for level in levels) or all(
        0 <= level <= most for level in levels
    )
    return not small or any(one.plus_minus_db is not None or (one.least or 0) > 0 for one in figures)


def _by_cells(table: Table, column: Column) -> str:
    """The meaning, where the cells tell more than the heading."""
    meaning, figures, cells = column.meaning, sampled_figures(table, column), sample(table, column)
    dimension = DIMENSION_OF[figures[0].unit] if figures and all(one.unit for one in figures) else ""
    if meaning in ("", "name") and not table.having("frequency") and _holds_frequencies(table, column):
        return "name" if "bandwidth" in column.concepts else "frequency"
    if dimension and not column.units and dimension != "frequency" and holds_figures(table, column):
        meaning = read_label(column.heading, dimension).meaning
        # With no heading to say so, only a customary separation is taken for one.
        customary = dimension == "distance" and all(amount(one) in CUSTOMARY_DISTANCES_CM for one in figures)
        meaning = "distance" if customary and not table.grid.heading else meaning
    if not meaning and not holds_figures(table, column):
        return (
            "name"
            if all(left.meaning in WORD_MEANINGS for left in table.columns[: column.index])
            else "ignore"
        )
    if meaning == "tolerance" and _is_a_power(table, figures):
        return "power"
    if meaning in ("value", "limit", "verdict") and cells:
        worded = not any(one.isdigit() for cell in cells for one in cell) or (
            not figures and meaning == "value"
        )
        return "verdict" if worded else "value" if meaning == "verdict" and figures else meaning
    if (
        meaning == "power"
        and figures
        and not column.concepts & {"power", "conducted"}
        and all(one.unit == "dBm" and one.number < _FAINTEST_DBM for one in figures)
    ):
        return "ignore"
    if (
        meaning == "frequency"
        and cells
        and all(
            scope_of(cell, named=True).families and not re.search("[0-9]{3} ?(?:[-–~]|MHz)", cell)
            for cell in cells
        )
    ):
        # “LTE B2” or “GSM 850” under “Frequency band”.
        return "name"
    if meaning == "name" and figures and holds_figures(table, column) and "chain" in column.tags:
        return ""
    if meaning == "chains" and cells and not any(one.isdigit() for cell in cells for one in cell):
        return "name"
    if (
        meaning not in WORD_MEANINGS
        and not column.units
        and cells
        and not any(one.isdigit() for cell in cells for one in cell)
    ):
        # “Power mode”, “Antenna gain type”: words under a quantity's name.
        return "name" if column.concepts & {"name", "remark"} else meaning
    return meaning


def _is_test_range(table: Table, column: Column) -> bool:
    """Whether a distance is a test site's. Taken for the distance from people, 3 m would clear anything."""
    figures = sampled_figures(table, column)
    usual = bool(figures) and all(one.unit == "m" and one.number in TEST_RANGES_M for one in figures)
    radiated = table.having("field_strength") or column.concepts & {"test_site", "measured_at"}
    return usual and bool(radiated) and not column.concepts & {"exposure", "person"}


def _numbered_alike(table: Table) -> Iterator[list[Column]]:
    """Columns of power whose headings differ only in a number that counts up from 0 or 1."""
    groups: defaultdict[tuple[object, ...], list[tuple[list[str], Column]]] = defaultdict(list)
    for column in table.having("power"):
        own = tokens(column.words)
        groups[(*column.units, *(one.rstrip("s") for one in own if not one.isdecimal()))].append(
            ([one for one in own if one.isdecimal()], column)
        )
    for group in (one for one in groups.values() if len(one) > 1 and all(numbers for numbers, _ in one)):
        counted = [int(numbers[-1][:3]) for numbers, _ in group]
        if counted[0] < 2 and counted == list(range(counted[0], counted[0] + len(group))):
            yield [column for _, column in group]


def _tops(radiated: Column, power: Column) -> bool:
    return power.index > radiated.index and "tune-up" in power.tags and "conducted" not in power.tags


def _neighbour_rules(table: Table) -> Iterator[tuple[str, str, Callable[[Table, Column], object]]]:
    """Headings such as `Distance` mean one thing or another by what else the table holds: from, to, and when."""

    def is_v06_threshold(column: Column) -> bool:
        return not column.units and all(
            one.number in NUMERIC_THRESHOLD for one in sampled_figures(table, column)
        )

    def densities(now: Table, meaning: str) -> list[Column]:
        return [column for column in now.having(meaning) if _dimension(now, column) == "density"]

    def radiated_only(now: Table, kind: str) -> bool:
        radiated = now.having("eirp", "erp", "field_strength")
        topped = (
            radiated
            and not now.having("gain")
            and all(_tops(radiated[0], one) for one in now.having("power"))
        )
        return bool(topped) and (radiated[-1].meaning == "erp") == (kind == "erp")

    powered = bool(table.having("power", "eirp", "erp", "radiated"))
    named = any("frequency" in column.concepts for column in table.having("frequency"))
    yield "frequency", "name", lambda _, one: named and one.words in ("band", "mode")
    yield (
        "power",
        "limit",
        lambda now, one: (
            now.having("power", "eirp", "erp")[1:]
            and all(
                is_the_exclusion_level(one.concepts, figure)
                for figure in sampled_figures(now, one) or [Figure(Decimal())]
            )
        ),
    )
    yield "field_strength", "limit", lambda _, one: "allowed" in one.concepts
    yield (
        "field_strength",
        "value",
        lambda now, one: (
            one.units == ("V/m",) and (powered or now.having("limit")) and not now.having("measured_at")
        ),
    )
    yield "evaluated", "value", lambda _, one: powered and not one.concepts & {"measured", "evaluated_alone"}
    yield (
        "distance",
        "measured_at",
        lambda now, one: not now.having("measured_at") and _is_test_range(now, one),
    )
    yield (
        "measured_at",
        "distance",
        lambda now, one: not now.having("field_strength") and not _is_test_range(now, one),
    )
    yield (
        "limit",
        "value",
        lambda now, one: (
            any(map(is_v06_threshold, now.having("limit")))
            and not now.having("value")
            and not one.units
            and not is_v06_threshold(one)
        ),
    )
    yield (
        "distance",
        "safe_distance",
        lambda now, one: (
            "least" in one.tags
            and not one.concepts & {"person"}
            and densities(now, "limit")
            and (
                not densities(now, "value")
                or any("least" not in other.tags for other in now.having("distance"))
            )
        ),
    )
    yield (
        "value",
        "limit",
        lambda now, one: (
            now.having("safe_distance")
            and not now.having("distance", "limit")
            and one in densities(now, "value")
            and not one.at
        ),
    )
    # A tune-up figure that follows a radiated one, in a table with nothing conducted, is radiated too.
    yield "power", "erp", lambda now, _: radiated_only(now, "erp")
    yield "power", "eirp", lambda now, _: radiated_only(now, "eirp")
    yield (
        "duty_cycle",
        "ignore",
        lambda now, one: (
            one.units == ("dB",)
            and now.having("power")[1:]
            and all(figure.number >= 0 for figure in sampled_figures(now, one))
        ),
    )


def _with(table: Table, changed: dict[Column, Column]) -> Table:
    return replace(
        table, columns=tuple(changed.get(one, one) if not one.chosen else one for one in table.columns)
    )


def _with_shared_parents(table: Table) -> Table:
    """In `Ant 1 | Power Ant 2 | Total`, the word over the middle column was meant for all three."""
    steps = [(at, at - 1) for at in range(1, len(table.columns))]
    for at, beside in (*steps, *((left, right) for right, left in reversed(steps))):
        column, other = table.columns[at], table.columns[beside]
        bare = column.meaning in ("", "name") and not column.units and holds_figures(table, column)
        if (
            bare
            and column.tags & _PARTS
            and other.tags & _PARTS
            and other.meaning in (*POWER_MEANINGS, "gain")
        ):
            tags = other.tags - _PARTS | column.tags
            own = replace(other, index=at, heading=column.heading, words=column.words, tags=tags)
            table = _with(table, {column: replace(own, evidence="by the columns beside it")})
    return table


def _with_row_units(grid: Grid, headings: Sequence[str]) -> Grid:
    """A column headed “Unit” gives its unit to each bare figure of the row, where no heading has one."""
    column = next((at for at, one in enumerate(headings) if part_of_a_datasheet(one) == "unit"), None)
    if column is None or any(read_label(one).units for one in headings):
        return grid

    def with_unit(row: Line) -> Line:
        unit = unit_named(tidy("".join(row.cells[column : column + 1])))
        cells = (
            f"{cell} {unit}" if at and is_figure(cell) and cell[-1].isdigit() else cell
            for at, cell in enumerate(row.cells)
        )
        return replace(row, cells=tuple(cells)) if unit else row

    return replace(grid, rows=tuple(map(with_unit, grid.rows)))


def _by_neighbours(table: Table) -> Table:
    table = _with_shared_parents(table)
    # `Low` and `High`, or `dBm` and `mW`, with no heading of their own, carry on the column before.
    for index in range(1, len(table.columns)):
        left, column = table.columns[index - 1 : index + 1]
        if (
            not column.words
            and column.heading
            and left.meaning not in WORD_MEANINGS
            and _dimension(table, column) == _dimension(table, left)
        ):
            table = _with(
                table, {column: replace(left, index=index, heading=column.heading, units=column.units)}
            )
    for old, new, when in _neighbour_rules(table):
        evidence = "by the columns beside it"
        table = _with(
            table,
            {
                one: replace(one, meaning=new, evidence=evidence)
                for one in table.having(old)
                if when(table, one)
            },
        )
    for group in _numbered_alike(table):
        if "slot" in group[0].concepts and not any("time-averaged" in one.tags for one in group):
            table = _with(table, {one: replace(one, meaning="slot_powers") for one in group})
        elif not group[0].concepts & {"slot", "name", "measured"} or "chain" in group[0].concepts:
            table = _with(table, {one: replace(one, tags=one.tags | {"chain"}) for one in group})
    return table


def checked_unit(meaning: str, spelling: str) -> str:
    unit = unit_named(tidy(spelling)) or spelling
    if meaning not in MEANINGS or unit not in MEANINGS[meaning].units:
        raise DeviceError(
            unknown(f"unit of {meaning}", spelling, MEANINGS.get(meaning, MEANINGS["name"]).units)
        )
    return unit


def as_chosen(column: Column, table_number: int, choices: Choices) -> Column:
    by_heading = {tidy(key).casefold(): value for key, value in choices.columns.items()}
    choice = by_heading.get(f"{table_number}.{column.index + 1}") or by_heading.get(
        tidy(column.heading).casefold()
    )
    if not choice:
        return column
    meaning, _, spelling = choice.partition(":")
    if meaning not in MEANINGS:
        raise DeviceError(f"{column.title}: {unknown('meaning', meaning, sorted(MEANINGS))}")
    units = (checked_unit(meaning, spelling),) if spelling else column.units
    return replace(column, meaning=meaning, units=units, chosen=True, evidence="as you said")


def with_usable_units(column: Column, choices: Choices) -> Column:
    meaning = "power" if column.meaning in ("eirp", "erp", "radiated") else column.meaning
    loose = column.meaning in ("tolerance", "") or (column.meaning, *column.units) in (
        ("gain", "dB"),
        ("added_gain", "dBi"),
    )
    if not loose and not set(column.units) <= set(MEANINGS[column.meaning].units):
        column = replace(column, units=())
    if (len(column.units) != 1 or (meaning, *column.units) == ("gain", "dB")) and meaning in choices.units:
        column = replace(column, units=(checked_unit(meaning, choices.units[meaning]),))
    return column


def _rises_along_every_row(table: Table) -> bool:
    """As a published table of thresholds does, from one distance to the next."""
    numeric = [column for column in table.columns if holds_figures(table, column)][1:]
    if len(numeric) < 4 or len({_dimension(table, one) for one in numeric}) > 1 or table.having("gain"):
        return False
    rows = zip(*(sampled_figures(table, column) for column in numeric), strict=False)
    rising = [all(left.number < right.number for left, right in pairwise(row)) for row in rows]
    return len(rising) > 1 and 5 * sum(rising) >= 4 * len(rising)


def _holds_limits(table: Table) -> bool:
    powers, rows = table.having(*POWER_MEANINGS), table.grid.rows[:_SAMPLED_CELLS]
    figures = [one for one in table.columns if one.meaning not in ("name", "radio", "ignore", "verdict")]
    cells = [
        *(
            cell
            for one in table.columns
            if one.meaning != "name"
            for cell in sample(table, one)
            if len(cell) < 20 and any(map(str.isdigit, cell))
        ),
        *(row.text for row in rows if row.fault),
    ]
    formulas = any(_FORMULA.search(tidy(cell)) for cell in cells)
    words = LABELS.concepts(" ".join([table.grid.caption, *(one.heading for one in table.columns)]))
    limit_words = "limit" in words or any(
        holds("aside|foreign", one.concepts) or one.meaning == "ignore" and "/" in one.words
        for one in table.columns
    )
    only_fields = all(one.units == ("V/m",) or one.meaning == "evaluated" for one in powers)
    by_distance = sum(bool(re.search(r"[0-9] ?[cm]m|^[0-9]+$", one.heading)) for one in table.columns) >= 3
    by_population = any(GRAMMAR.opens_with(row.cells[0], "population") for row in rows)
    return (
        by_distance
        or (_rises_along_every_row(table) and ("limit" in words or not powers))
        or (formulas and (limit_words or len(figures) == 2 or only_fields))
        or (by_population and not table.having("frequency"))
        or (
            limit_words
            and only_fields
            and not any(table.cells(one, 5) for one in table.having("name", "distance", "ratio"))
        )
    )


def _kind(table: Table) -> Kind:
    powers = table.having(*POWER_MEANINGS)
    named = [
        one
        for one in table.having("power", "eirp", "erp")
        if one.concepts & {"power", "eirp", "erp", "tune_up"}
    ]
    if any(one.chosen for one in powers) or (
        named and table.having("frequency") and table.having("name", "distance", "value")
    ):
        return "sources"
    in_dbm = any(one.units == ("dBm",) or "dBm" in "".join(sample(table, one)) for one in powers)
    if "foreign" in LABELS.concepts(table.grid.caption) and not in_dbm and not table.having("frequency"):
        return "other"
    if not table.having("gain") and not table.grid.sideways and _holds_limits(table):
        return "limits"
    labelled = (
        any(one.words and read_label(one.words).meaning for one in powers)
        or read_label(table.grid.caption.rpartition(":")[2]).meaning in POWER_MEANINGS
    )
    return (
        "sources" if powers and (table.having("frequency") or labelled or table.having("gain")) else "other"
    )


def _decimal_mark(table: Table, choices: Choices) -> str:
    numeric = [column for column in table.columns if column.meaning not in WORD_MEANINGS]
    found = decimal_mark(cell for column in numeric for cell in table.cells(column))
    # Semicolons part the cells where a comma is the decimal mark, and a point then groups thousands.
    doubt = "?" if any(";" in line.written for line in table.grid.heading) else ""
    return {",": ",!", ".": "."}.get(choices.decimal_mark or "", found or doubt)


def read_table(grid: Grid, number: int, choices: Choices) -> Table:
    headings = merged_headings(grid.heading, len(grid.rows[0].cells))
    table = Table(
        number,
        _with_row_units(grid, headings),
        tuple(Column(at, heading, *read_label(heading)) for at, heading in enumerate(headings)),
    )
    for column in table.columns:
        covered = all(column.index in row.spanned for row in grid.rows[:_SAMPLED_CELLS]) and not table.cells(
            column
        )
        meaning = (
            "ignore" if covered or not (column.heading or table.cells(column)) else _by_cells(table, column)
        )
        evidence = "" if meaning == column.meaning else "by its cells"
        table = _with(
            table, {column: as_chosen(replace(column, meaning=meaning, evidence=evidence), number, choices)}
        )
    table = _by_neighbours(table)
    table = replace(table, columns=tuple(with_usable_units(column, choices) for column in table.columns))
    return replace(table, kind=_kind(table), decimal_mark=_decimal_mark(table, choices))
