"""The sheet of sources: the cells to change, and P, EIRP and ERP from them."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ... import quantities
from ...carried import ALL_MARKETS, MARKETS
from ...device import Source
from ...figures import show_band
from ...numerals import tidy
from ...power import FORMULAS, FROM_A_FIELD, GSM_FRAME_SLOTS, Power, source_power
from ...quantities import GAIN_RANGE_DBI, MAX_DISTANCE_CM, POWER_RANGE_MW
from ...rules.base import Exposure
from ...units import DIPOLE_GAIN_DBI, worth
from ..subject import Subject
from . import formula as f
from .formula import Expr
from .methods import Cells
from .sheet import SHARE, Book, Look, Sheet

OK = "OK"
_COLUMNS = {
    "Source": 22,
    "Radio": 14,
    "Band": 20,
    "Declared as": 17,
    "Declared": 11,
    "Unit": 10,
    "Measured at (m)": 10,
    "Tolerance (dB)": 10,
    "Duty cycle": 10,
    "Cable loss (dB)": 10,
    "Gain (dBi)": 9,
    "Distance (cm)": 10,
    "Inputs": 19,
    "P (dBm)": 9,
    "P (mW)": 13,
    "EIRP (mW)": 13,
    "ERP (mW)": 13,
    "Pinned method": 24,
    "Declared service": 17,
    MARKETS: 24,
}
_AT = {name: column for column, name in enumerate(_COLUMNS, 1)}
_DBM = (quantities.to_db(POWER_RANGE_MW[0]), quantities.to_db(POWER_RANGE_MW[1]))
_NOT_NEGATIVE = (0.0, 1e10)
_LEVEL_DB = (0.0, 100.0)
# A spreadsheet takes `1/2` or `5-10` for a date, which is a number over 40,000.
_BELOW_ANY_DATE = 30_000.0
_HALF_HOURS_A_DAY = 48


class Inputs(NamedTuple):
    """A source's cells. A figure is empty text unless `check` is `OK`."""

    check: Expr
    distance_cm: Expr
    figures: Mapping[str, Expr]
    """By the symbols that the rules read: `P`, `G`, `duty`, `EIRP` and `ERP`, or `measured`."""


class SourcesSheet(NamedTuple):
    """The sheet, and the cells that other sheets read."""

    sheet: Sheet
    result_rows: Sequence[int]
    """Left empty for each rule set's result, which is then in view while an input is changed."""
    inputs: Mapping[str, Inputs]
    """By the source's name."""
    spacing_cm: Expr | None
    """Only where a method in use reads it."""


def _tidied(value: float) -> float:
    """Drops the noise of a change of unit."""
    return float(f"{value:.13g}")


def distance_bounds_cm(declared_cm: float | None) -> tuple[float, float]:
    return 0, _BELOW_ANY_DATE if (declared_cm or 0) <= _BELOW_ANY_DATE else MAX_DISTANCE_CM


def _dbm(text: str) -> float:
    return round(quantities.to_db(quantities.power_mw(text)), 11) + 0.0


def _is_not_plain(cell: Expr) -> Expr:
    """In a cell of decibels `10%` would count as 0.1, and `1:4` is a time of day."""
    return f.either(*(f.shown_as(cell).equals(kind) for kind in "DP"))


def _is_a_time(share: Expr, declared: float) -> Expr:
    """`1:4` becomes 64 minutes of a day and stays a percentage: whole minutes, but no round share."""

    def is_whole(per_day: int) -> Expr:
        return f.rounded(share * per_day, 6).equals(f.rounded(share * per_day, 0))

    is_round = f.either(is_whole(_HALF_HOURS_A_DAY), is_whole(1000), share.equals(declared))
    odd_minutes = f.every(is_whole(30 * _HALF_HOURS_A_DAY), f.negated(is_round))
    return f.either(f.shown_as(share).equals("D"), odd_minutes)


def _if_plain(cell: Expr, then: Expr) -> Expr:
    return f.when(f.every(f.is_number(cell), f.negated(_is_not_plain(cell))), then)


class _Row:
    """One source's row, which gathers what its input cells must satisfy."""

    def __init__(self, sheet: Sheet, number: int) -> None:
        self.sheet, self.number = sheet, number
        self.needed: list[Expr] = []
        self.conditions: list[Expr] = []
        self.misread: list[Expr] = []

    def put(self, column: str, content: Expr | float | str | None, look: Look = "text") -> Expr:
        return self.sheet.put(self.number, _AT[column], content, look)

    def input(self, column: str, value: float, bounds: tuple[float, float], *, zero: bool = True) -> Expr:
        cell = self.sheet.input(self.number, _AT[column], value, bounds)
        self.needed.append(cell)
        self.conditions += [cell >= bounds[0] if zero else cell > bounds[0], cell <= bounds[1]]
        self.misread.append(_is_a_time(cell, value) if bounds == SHARE else _is_not_plain(cell))
        return cell

    def derived(self, column: str, expression: Expr) -> Expr:
        self.needed.append(self.put(column, expression, "decibels"))
        return self.needed[-1]

    def check(self, otherwise_fine: f.Operand = OK) -> Expr:
        in_range = f.when(f.every(*self.conditions), otherwise_fine, "Out of range")
        as_meant = f.when(f.either(*self.misread), "Not a plain number", in_range)
        return self.put("Inputs", f.when(f.all_numbers(*self.needed), as_meant, "A number is missing"))


def _slots_dbm(lists: Sheet, source: Source) -> Expr:
    rows = []
    for slots, text in enumerate(source.slot_powers or (), 1):
        rows.append(
            lists.line([source.name, f"Burst power, {slots} of {GSM_FRAME_SLOTS} slots", None, "dBm"])
        )
        burst = lists.input(rows[-1], 3, _dbm(text), _DBM)
        lists.put(rows[-1], 5, _if_plain(burst, f.from_db(burst) * slots / GSM_FRAME_SLOTS), "figure")
        lists.put(rows[-1], 6, "mW, averaged over the frame")
    averages = lists.cells(rows, [5])
    return f.when(f.all_numbers(averages), f.to_db(f.greatest(averages)))


def _directional_gain_dbi(lists: Sheet, source: Source) -> Expr:
    rows, correlated = [], source.combining == "correlated"
    divisor = 20 if correlated else 10
    for number, text in enumerate(source.gains, 1):
        rows.append(lists.line([source.name, f"Gain of antenna {number}", None, "dBi"]))
        gain = lists.input(rows[-1], 3, quantities.gain_dbi(text), GAIN_RANGE_DBI)
        lists.put(rows[-1], 5, _if_plain(gain, f.of(10) ** (gain / divisor)), "figure")
        lists.put(rows[-1], 6, f"10^(G/{divisor}), {source.combining}")
    terms = lists.cells(rows, [5])
    return f.when(f.all_numbers(terms), f.to_db(f.total(terms) ** (2 if correlated else 1) / len(rows)))


def _declared_mw(row: _Row, lists: Sheet, source: Source) -> Expr:
    """The conducted power or the EIRP, before tolerance and duty cycle."""
    if source.slot_powers:
        row.put("Declared as", "Frame average")
        row.put("Unit", "dBm")
        return f.from_db(row.derived("Declared", _slots_dbm(lists, source)))
    if source.field_strength and source.measured_at:
        row.put("Declared as", "Field strength")
        row.put("Unit", "dBµV/m")
        level = round(20 * math.log10(quantities.field_v_m(source.field_strength)) + 120, 11)
        field_v_m = f.of(10) ** ((row.input("Declared", level, (-60, 220)) - 120) / 20)
        at_m = quantities.distance_cm(source.measured_at) / 100
        at = row.input("Measured at (m)", _tidied(at_m), _NOT_NEGATIVE, zero=False)
        return 1000 * Cells(FROM_A_FIELD, {}, {"E": field_v_m, "d": at})["EIRP"]
    text = source.power or source.eirp or source.erp or ""
    in_decibels = "db" in tidy(text).lower().replace(" ", "")
    row.put("Declared as", "Conducted power" if source.power else "EIRP" if source.eirp else "ERP")
    row.put("Unit", "dBm" if in_decibels else "mW")
    if in_decibels:
        declared = f.from_db(row.input("Declared", _dbm(text), _DBM))
    else:
        declared = row.input("Declared", quantities.power_mw(text), _NOT_NEGATIVE, zero=False)
    return declared * f.from_db(f.of(DIPOLE_GAIN_DBI)) if source.erp else declared


def _gain_dbi(row: _Row, lists: Sheet, source: Source, power: Power) -> Expr | None:
    if power.gain_dbi is None:
        return None
    if not power.conducted:
        return row.put("Gain (dBi)", _tidied(power.gain_dbi), "decibels")
    if source.gains[1:]:
        return row.derived("Gain (dBi)", _directional_gain_dbi(lists, source))
    return row.input("Gain (dBi)", power.gain_dbi, GAIN_RANGE_DBI)


def _powered(row: _Row, lists: Sheet, source: Source, power: Power, distance_cm: Expr) -> Inputs:
    declared_mw = _declared_mw(row, lists, source)
    tolerance_db = row.input("Tolerance (dB)", power.tolerance_db, _LEVEL_DB)
    duty = row.input("Duty cycle", _tidied(power.duty_fraction), SHARE, zero=False)
    loss_db = row.input("Cable loss (dB)", power.cable_loss_db, _LEVEL_DB) if power.conducted else None
    gain_dbi = _gain_dbi(row, lists, source, power)
    if power.conducted:
        check = row.check()
    else:
        # Another antenna changes the radiated power by an amount that only a new measurement can give.
        held = gain_dbi or row.put("Gain (dBi)", "–", "plain")
        declared = "–" if power.gain_dbi is None else _tidied(power.gain_dbi)
        check = row.check(f.when(held.equals(declared), OK, "The gain is held"))

    def figure(column: str, expression: Expr, look: Look = "figure") -> Expr:
        return row.put(column, f.when(check.equals(OK), expression), look)

    given = {"declared": declared_mw, "tolerance": tolerance_db, "duty": duty}
    given |= {"loss": loss_db or f.of(0), "G": gain_dbi or f.of(0)}
    cells = Cells(FORMULAS, {"conducted": power.conducted}, given)
    cells["P"] = figure("P (mW)", cells["P"])
    figure("P (dBm)", f.to_db(cells["P"]), "decibels")
    if power.eirp_mw is None:
        return Inputs(check, distance_cm, {name: cells[name] for name in ("P", "G", "duty")})
    eirp_mw = figure("EIRP (mW)", cells["EIRP"])
    erp_mw = figure("ERP (mW)", eirp_mw / f.from_db(f.of(DIPOLE_GAIN_DBI)))
    return Inputs(
        check,
        distance_cm,
        {name: cells[name] for name in ("P", "G", "duty")} | {"EIRP": eirp_mw, "ERP": erp_mw},
    )


def _measured(row: _Row, text: str, distance_cm: Expr) -> Inputs:
    value, unit = quantities.measured_value(text)
    per_unit = worth("mW/cm2") if "cm" in tidy(text).lower() else 1
    row.put("Declared as", "Measured SAR" if unit == "W/kg" else "Measured density")
    row.put("Unit", "W/kg" if unit == "W/kg" else "W/m²" if per_unit == 1 else "mW/cm²")
    cell = row.input("Declared", _tidied(value / per_unit), _NOT_NEGATIVE)
    return Inputs(row.check(), distance_cm, {"measured": cell * per_unit})


def _source(
    sheet: Sheet, lists: Sheet, source: Source, exposure: Exposure, pins: str, markets: str
) -> Inputs:
    row = _Row(sheet, sheet.line(["–"] * len(_COLUMNS), "plain"))
    row.put("Source", source.name)
    row.put("Radio", source.radio_name)
    row.put("Pinned method", pins or "–")
    row.put("Declared service", source.deciding_service or "–")
    row.put(MARKETS, markets or ALL_MARKETS)
    row.put("Band", show_band(exposure.low_mhz, exposure.high_mhz))
    distance_cm = row.input("Distance (cm)", exposure.distance_cm, distance_bounds_cm(exposure.distance_cm))
    if power := source_power(source):
        return _powered(row, lists, source, power, distance_cm)
    return _measured(row, source.evaluated or "", distance_cm)


def write_sources(book: Book, subject: Subject) -> SourcesSheet:
    sources, case = subject.device.sources, subject.whole[0]
    sheet = lists = book.add("Sources", list(_COLUMNS.values()))
    sheet.say("Sources", "title")
    sheet.say("Change only the yellow cells. P, EIRP and ERP are time-averaged and include the tolerance.")
    result_rows = [sheet.next_row() for _ in subject.parts]
    sheet.next_row()
    first_row = sheet.line(_COLUMNS, "column") + 1
    sheet.worksheet.freeze_panes = f"B{first_row}"
    sheet.worksheet.print_title_rows = f"{first_row - 1}:{first_row - 1}"
    if any(one.slot_powers or (one.power and one.gains[1:]) for one in sources):
        lists = book.add("Slots and antennas", [22, 26, 11, 7, 13, 28])
        lists.say("Time slots and antennas", "title")
        lists.line(["Source", "Figure", "Declared", "Unit", "Term", "Term is"], "column")
    inputs = {
        one.name: _source(sheet, lists, one, case.exposures[index], subject.pins(index), markets)
        for index, (one, markets) in enumerate(zip(sources, subject.markets(), strict=True))
    }
    sheet.colour_results(range(first_row, sheet.last_row + 1), _AT["Inputs"], OK)
    if not any(one.exclusive for part in subject.parts if part.assessment.sums for one in part.by_method()):
        return SourcesSheet(sheet, result_rows, inputs, None)
    sheet.next_row()
    row = sheet.next_row()
    sheet.spread(row, 1, _AT["Declared as"], "Least distance between antennas (empty if unknown)", "text")
    sheet.put(row, _AT["Unit"], "cm")
    spacing_cm = sheet.input(row, _AT["Declared"], case.spacing_cm, distance_bounds_cm(case.spacing_cm))
    return SourcesSheet(sheet, result_rows, inputs, spacing_cm)
