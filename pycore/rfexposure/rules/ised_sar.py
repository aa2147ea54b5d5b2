"""RSS-102's table of SAR exemption limits, in Issues 5 and 6."""

from bisect import bisect_right
from collections.abc import Mapping
from typing import NamedTuple

from ..figures import plain, show
from .base import (
    MOBILE_FROM_CM,
    POWER_OR_EIRP,
    Citation,
    Conditions,
    Detail,
    Exposure,
    Method,
    Notice,
    Outcome,
    PrintedTable,
    Scope,
    Step,
    compare,
    greater_step,
)

FROM_MHZ = 10.0
NERVE_STIMULATION = "Below 10 MHz nerve stimulation must be assessed too, which is not covered here."
SUM_WEIGHT = 0.25
IMPLANT_LIMIT_MW = 1.0
COLUMNS_MM = (5, 10, 15, 20, 25, 30, 35, 40, 45, 50)


class SarTable(NamedTuple):
    """Limits in mW: a row for each frequency in MHz, a column for each of `COLUMNS_MM`."""

    clause: str
    rows: Mapping[int, tuple[int, ...]]
    quoted_up_to_mm: Mapping[int, int]
    """How far along each row the cells have been checked; the rest are unconfirmed."""


# fmt: off
_ISSUE_5_ROWS = {
    300:  (71, 101, 132, 162, 193, 223, 254, 284, 315, 345),
    450:  (52,  70,  88, 106, 123, 141, 159, 177, 195, 213),
    835:  (17,  30,  42,  55,  67,  80,  92, 105, 117, 130),
    1900: ( 7,  10,  18,  34,  60,  99, 153, 225, 316, 431),
    2450: ( 4,   7,  15,  30,  52,  83, 123, 173, 235, 309),
    3500: ( 2,   6,  16,  32,  55,  86, 124, 170, 225, 290),
    5800: ( 1,   6,  15,  27,  41,  56,  71,  85,  97, 106),
}
_ISSUE_6_ROWS = {
    300:  (45, 116, 139, 163, 189, 216, 246, 280, 319, 362),
    450:  (32,  71,  87, 104, 124, 147, 175, 208, 248, 296),
    835:  (21,  32,  41,  54,  72,  96, 129, 172, 228, 298),
    1900: ( 6,  10,  18,  33,  57,  92, 138, 194, 257, 323),
    2450: ( 3,   7,  16,  32,  56,  89, 128, 170, 209, 245),
    3500: ( 2,   6,  15,  29,  50,  72,  94, 114, 134, 158),
    5800: ( 1,   5,  13,  23,  32,  41,  54,  74, 102, 128),
}
# fmt: on
ISSUE_5 = SarTable("RSS-102 Issue 5, 2.5.1", _ISSUE_5_ROWS, dict.fromkeys(_ISSUE_5_ROWS, 50))
ISSUE_6 = SarTable("RSS-102 Issue 6, 6.3", _ISSUE_6_ROWS, {2450: 25, 5800: 25})
ROWS_MHZ = tuple(_ISSUE_5_ROWS)


def use_factor(conditions: Conditions) -> float:
    """What the table is multiplied by. Occupational use of an extremity is no more than occupational use."""
    if conditions.population == "occupational":
        return 5.0
    return 2.5 if conditions.body_part == "extremity" else 1.0


def columns_used(source: Exposure) -> tuple[int, int, float]:
    """The indexes of the two columns read, and how far the distance is from the first to the second."""
    distance_mm = source.distance_cm * 10
    first = max(0, bisect_right(COLUMNS_MM, distance_mm) - 1)
    if source.conditions.interpolate_distance and COLUMNS_MM[first] < distance_mm < COLUMNS_MM[-1]:
        return (
            first,
            first + 1,
            (distance_mm - COLUMNS_MM[first]) / (COLUMNS_MM[first + 1] - COLUMNS_MM[first]),
        )
    return first, first, 0.0


def rows_used(frequency_mhz: float) -> tuple[int, int]:
    """The rows on either side of a frequency, or its own row twice. Above the table, the last two."""
    below = max(0, bisect_right(ROWS_MHZ, frequency_mhz) - 1)
    if frequency_mhz <= ROWS_MHZ[below]:
        return ROWS_MHZ[below], ROWS_MHZ[below]
    below = min(below, len(ROWS_MHZ) - 2)
    return ROWS_MHZ[below], ROWS_MHZ[below + 1]


def _row_mw(table: SarTable, row_mhz: int, columns: tuple[int, int, float]) -> float:
    first, second, share = columns
    cells = table.rows[row_mhz]
    return cells[first] + share * (cells[second] - cells[first])


def _table_mw(table: SarTable, frequency_mhz: float, columns: tuple[int, int, float]) -> float:
    below, above = rows_used(frequency_mhz)
    below_mw, above_mw = _row_mw(table, below, columns), _row_mw(table, above, columns)
    if below == above:
        return below_mw
    line_mw = below_mw + (frequency_mhz - below) / (above - below) * (above_mw - below_mw)
    return min(line_mw, above_mw) if frequency_mhz > above else line_mw


def _table_steps(table: SarTable, source: Exposure, frequency_mhz: float) -> list[Step]:
    columns = columns_used(source)
    first, second, share = columns
    below, above = rows_used(frequency_mhz)
    steps = []
    for row in sorted({below, above}) if share else ():
        near, far = table.rows[row][first], table.rows[row][second]
        label = f"Row {row} MHz, between {COLUMNS_MM[first]} and {COLUMNS_MM[second]} mm"
        steps.append(
            Step(
                label,
                "",
                f"{near} + {show(share)} × ({far} − {near})",
                f"{show(_row_mw(table, row, columns))} mW",
            )
        )
    low, high = (plain(round(_row_mw(table, row, columns), 3)) for row in (below, above))
    f = plain(frequency_mhz)
    numbers = f"{low} + ({f} − {below}) / ({above} − {below}) × ({high} − {low})" if below != above else ""
    label = f"Table at {f} MHz" + ("" if share else f", {COLUMNS_MM[first]} mm column")
    return [*steps, Step(label, "", numbers, f"{show(_table_mw(table, frequency_mhz, columns))} mW")]


def _printed(table: SarTable, citation: Citation) -> PrintedTable:
    headings = (
        "Frequency (MHz)",
        f"≤{COLUMNS_MM[0]} mm",
        *(f"{mm} mm" for mm in COLUMNS_MM[1:-1]),
        f"≥{COLUMNS_MM[-1]} mm",
    )
    rows = tuple(
        (f"≤{row}" if row == ROWS_MHZ[0] else str(row), *map(str, cells)) for row, cells in table.rows.items()
    )
    note = "Limits between rows are interpolated linearly in frequency."
    if citation.sourcing == "unconfirmed":
        checked = " and ".join(
            f"the {row} MHz row up to {mm} mm" for row, mm in table.quoted_up_to_mm.items()
        )
        note += f" Only {checked} have been checked against documents that quote the table."
    return PrintedTable("SAR exemption limits (mW)", citation, headings, rows, note)


def sar_exemption(table: SarTable) -> Method:
    """The method `ised-sar-exemption` with one issue's table."""
    citation = Citation(table.clause, "SAR exemption limits", "quoted")
    cells = Citation(table.clause, "the cells of the exemption table used here", "unconfirmed")
    factors = Citation(
        table.clause, "× 2.5 for an extremity, × 5 for occupational use, 1 mW for an implant", "unconfirmed"
    )
    between = Citation(table.clause, "reading between columns, and the line extended to 6000 MHz", "ours")
    in_sums = Citation(table.clause, "an exempt source contributes 0.25 × its ratio to a sum", "unconfirmed")
    wholly_quoted = all(table.quoted_up_to_mm.get(row) == COLUMNS_MM[-1] for row in ROWS_MHZ)

    def formula(source: Exposure, value_mw: float) -> Outcome:
        implant = source.conditions.body_part == "implant"
        columns, factor = columns_used(source), use_factor(source.conditions)
        tried_mhz = (
            source.low_mhz,
            *(f for f in ROWS_MHZ if source.low_mhz < f < source.high_mhz),
            source.high_mhz,
        )
        table_mw, at_mhz = min((_table_mw(table, f, columns), float(f)) for f in tried_mhz)
        limit_mw, at_mhz = (IMPLANT_LIMIT_MW, source.low_mhz) if implant else (factor * table_mw, at_mhz)

        def detail() -> Detail:
            ratio = value_mw / limit_mw
            steps = [greater_step(POWER_OR_EIRP, source, value_mw)]
            share = [
                Step(
                    "Contribution to a sum", "0.25 × ratio", f"0.25 × {show(ratio)}", show(SUM_WEIGHT * ratio)
                )
            ]
            if implant:
                return Detail(
                    [*steps, Step("Limit for an implant", "", "", "1 mW")], (), [factors], share, [in_sums]
                )
            steps += _table_steps(table, source, at_mhz)
            warnings, rests_on = [], []
            # Which frequency is the worst rests on every row that the band touches.
            rows = {row for f in tried_mhz for row in rows_used(f)}
            if any(table.quoted_up_to_mm.get(row, 0) < COLUMNS_MM[columns[1]] for row in rows):
                rests_on.append(cells)
            if factor != 1:
                steps.append(
                    Step(
                        "Limit for this use",
                        "",
                        f"{plain(factor)} × {show(table_mw)}",
                        f"{show(limit_mw)} mW",
                    )
                )
                rests_on.append(factors)
            if source.high_mhz > ROWS_MHZ[-1]:
                message = (
                    "The table ends at 5800 MHz. Above, its line from 3500 MHz is extended, never upwards."
                )
                warnings.append(Notice("extrapolated", message))
            off_column = COLUMNS_MM[columns[0]] < source.distance_cm * 10 < COLUMNS_MM[-1]
            if off_column or source.high_mhz > ROWS_MHZ[-1]:
                rests_on.append(between)
            return Detail(steps, warnings, rests_on, share, [in_sums])

        return compare(at_mhz, value_mw, limit_mw, "mW", detail, weight=SUM_WEIGHT)

    return Method(
        id="ised-sar-exemption",
        title="SAR exemption",
        kind="exemption",
        citation=citation,
        compares=POWER_OR_EIRP,
        against="the table of exemption limits",
        scope=Scope(FROM_MHZ, 6_000, up_to_cm=MOBILE_FROM_CM, implants=True, why_not_lower=NERVE_STIMULATION),
        formula=formula,
        tables=lambda _: [_printed(table, citation if wholly_quoted else cells)],
        other_citations=(*(() if wholly_quoted else (cells,)), factors, between, in_sums),
    )
