"""Thresholds whose worst frequency moves with the distance, worked out at each frequency that can be it."""

from collections.abc import Sequence
from typing import NamedTuple

from ...figures import FLOAT_NOISE
from ...rules import fcc, fcc_v06, ised_sar
from ...rules.base import MOBILE_FROM_CM, Exposure
from . import formula as f
from .formula import Expr, Operand
from .sheet import Book, Look, Sheet

_SAR_TABLES = {"ised-5": ised_sar.ISSUE_5, "ised-6": ised_sar.ISSUE_6}
_FREQUENCY, _THRESHOLD = 2, 3
_WIDTHS = [22, *[13] * 10]
WITHIN, OVER = "within", "over"


def within(value: Expr, limit: Operand = 1) -> Expr:
    """As `figures.within`: a value equal to its limit passes, whatever the noise."""
    slack = f.of(1) + FLOAT_NOISE
    return value <= (slack if limit == 1 else f.of(limit) * slack)


class Threshold(NamedTuple):
    """The lowest threshold in a band, and what a rule puts in place of the ratio."""

    frequency_mhz: Expr | float
    limit: Expr | float
    under_limit: Expr | None = None
    contribution: Expr | None = None


class Thresholds:
    """A rule set's sheet of thresholds, made when the first source needs it."""

    def __init__(self, book: Book, rules: str) -> None:
        self._book, self._rules = book, rules
        self._sheet: Sheet | None = None
        self._columns_mm = f.of(0)
        self._table_rows: dict[int, Expr] = {}

    def _open(self, title: str) -> Sheet:
        self._sheet = self._book.add(f"{self._rules} thresholds", _WIDTHS)
        self._sheet.say(title, "title")
        self._sheet.say("A band is tried at its edges and at each breakpoint inside it. The lowest holds.")
        return self._sheet

    def _headed(self, title: str, *headings: str) -> Sheet:
        if self._sheet:
            return self._sheet
        sheet = self._open(title)
        _headings(sheet, *headings)
        return sheet

    def pth(self, name: str, exposure: Exposure, distance_cm: Expr) -> Threshold:
        sheet = self._headed("Pth of the SAR-based exemption", "ERP20 (mW)", "x", "d (cm)")
        knee = [fcc.PTH_KNEE_MHZ] if exposure.low_mhz < fcc.PTH_KNEE_MHZ < exposure.high_mhz else []
        factor: Operand = 1
        if exposure.conditions.body_part == "extremity":
            factor = f.when(distance_cm < MOBILE_FROM_CM, fcc.PTH_EXTREMITY_FACTOR, 1)
        rows = []
        for frequency_mhz in sorted({exposure.low_mhz, *knee, exposure.high_mhz}):
            row = _Row(sheet, name, f.is_number(distance_cm))
            at_mhz = row.frequency(frequency_mhz)
            rising = fcc.ERP20_MW_PER_GHZ * at_mhz / 1000
            erp20 = row.add(f.when(at_mhz < fcc.PTH_KNEE_MHZ, rising, fcc.ERP20_FLAT_MW))
            x = row.add(f.log10(erp20 * f.sqrt(at_mhz / 1000) / fcc.PTH_AT_2CM_1GHZ_MW))
            d = row.add(f.least(f.greatest(distance_cm, fcc.PTH_FROM_CM), MOBILE_FROM_CM), "plain")
            pth = erp20 * (d / MOBILE_FROM_CM) ** x * factor
            rows.append(row.threshold(f.when(distance_cm <= fcc.PTH_UP_TO_CM, pth)))
        return _lowest(sheet, rows)

    def _sar_sheet(self) -> Sheet:
        if self._sheet:
            return self._sheet
        table = _SAR_TABLES[self._rules]
        sheet, columns = self._open("SAR exemption limits"), range(2, 2 + len(ised_sar.COLUMNS_MM))
        self._columns_mm = sheet.cells([sheet.line(["MHz \\ mm", *ised_sar.COLUMNS_MM], "column")], columns)
        for row_mhz, cells in table.rows.items():
            self._table_rows[row_mhz] = sheet.cells([sheet.line([row_mhz, *cells])], columns)
        sheet.next_row()
        _headings(sheet, "d (mm)", "Column", "Share of next column", "Lower row (mW)", "Upper row (mW)")
        return sheet

    def sar_table(self, name: str, exposure: Exposure, distance_cm: Expr) -> Threshold:
        if exposure.conditions.body_part == "implant":
            return Threshold(exposure.low_mhz, ised_sar.IMPLANT_LIMIT_MW)
        sheet, columns_mm, rows = self._sar_sheet(), ised_sar.COLUMNS_MM, []
        inside = (float(mhz) for mhz in ised_sar.ROWS_MHZ if exposure.low_mhz < mhz < exposure.high_mhz)
        for frequency_mhz in sorted({exposure.low_mhz, *inside, exposure.high_mhz}):
            row = _Row(sheet, name, f.is_number(distance_cm))
            at_mhz = row.frequency(frequency_mhz)
            d = row.add(f.least(f.greatest(distance_cm * 10, columns_mm[0]), columns_mm[-1]), "plain")
            column = row.add(f.position(d, self._columns_mm, exact=False), "plain")
            following, share = f.least(column + 1, len(columns_mm)), f.of(0)
            if exposure.conditions.interpolate_distance:
                near, far = f.item(self._columns_mm, column), f.item(self._columns_mm, following)
                share = f.when(d > near, (d - near) / (far - near), 0)
            share = row.add(share, "plain")
            below, above = ised_sar.rows_used(frequency_mhz)
            low, high = (
                row.add(f.item(cells, column) + share * (f.item(cells, following) - f.item(cells, column)))
                for cells in (self._table_rows[below], self._table_rows[above])
            )
            line = low if below == above else low + (at_mhz - below) / (f.of(above) - below) * (high - low)
            table_mw = f.least(line, high) if frequency_mhz > above != below else line
            rows.append(row.threshold(table_mw * ised_sar.use_factor(exposure.conditions)))
        return _lowest(sheet, rows)

    def exclusion(self, name: str, exposure: Exposure, distance_cm: Expr, power_mw: Expr) -> Threshold:
        headings = ("Step", "d (mm)", "Exclusion value", "Rounded, which decides", "P is", "Term in a sum")
        sheet = self._headed("Thresholds of the SAR test exclusion", *headings)
        steps = _Exclusion(sheet, name, exposure, distance_cm, power_mw)
        rows = [steps.c()] if exposure.low_mhz < fcc_v06.LOW_BAND_MHZ else []
        if exposure.high_mhz >= fcc_v06.LOW_BAND_MHZ:
            rows += [steps.a(), *steps.b()]
        return _lowest(sheet, rows)._replace(
            under_limit=f.count_of(sheet.cells(rows, [8]), OVER).equals(0),
            contribution=f.greatest(sheet.cells(rows, [9])),
        )


def _headings(sheet: Sheet, *more: str) -> None:
    sheet.line(["Source", "Frequency (MHz)", "Threshold (mW)", *more], "column")


class _Row:
    """One frequency of one source. Its figures are empty text unless `active` holds."""

    def __init__(self, sheet: Sheet, name: str, active: Expr) -> None:
        self._sheet, self._active, self._column = sheet, active, _THRESHOLD
        self._number = sheet.line([name])

    def frequency(self, at_mhz: Expr | float) -> Expr:
        content = f.when(self._active, at_mhz) if isinstance(at_mhz, Expr) else at_mhz
        return self._sheet.put(self._number, _FREQUENCY, content, "plain")

    def add(self, content: Expr | str | None, look: Look = "figure") -> Expr:
        self._column += 1
        guarded = f.when(self._active, content) if isinstance(content, Expr) else content
        return self._sheet.put(self._number, self._column, guarded, look)

    def threshold(self, limit_mw: Expr) -> int:
        self.limit_mw = self._sheet.put(self._number, _THRESHOLD, f.when(self._active, limit_mw), "figure")
        return self._number


def _lowest(sheet: Sheet, rows: Sequence[int]) -> Threshold:
    limits = sheet.cells(rows, [_THRESHOLD])
    at_mhz = f.item(sheet.cells(rows, [_FREQUENCY]), f.position(f.least(limits), limits, exact=True))
    return Threshold(f.when(f.any_number(limits), at_mhz), f.when(f.any_number(limits), f.least(limits)))


class _Exclusion:
    """The three steps of KDB 447498 D01 v06. The distance decides whether a) or b) has figures."""

    def __init__(
        self, sheet: Sheet, name: str, exposure: Exposure, distance_cm: Expr, power_mw: Expr
    ) -> None:
        self._sheet, self._name, self._exposure = sheet, name, exposure
        self._distance_mm, self._power_mw = distance_cm * 10, power_mw
        self._known = f.is_number(distance_cm)
        self._part = int(exposure.conditions.body_part == "extremity")
        self._n = fcc_v06.NUMERIC_THRESHOLD[self._part]

    def _row(self, step: str, at_mhz: Expr | float, holds: Expr | None) -> tuple[_Row, Expr, Expr]:
        active = self._known if holds is None else f.when(self._known, holds, f.Expr("FALSE", False))
        row = _Row(self._sheet, self._name, active)
        row.add(step, "text")
        return row, row.frequency(at_mhz), row.add(f.greatest(self._distance_mm, fcc_v06.FLOOR_MM), "plain")

    def _far_mw(self, at_mhz: Expr, distance_mm: Expr) -> Expr:
        slope = f.when(
            at_mhz <= fcc_v06.KNEE_MHZ,
            at_mhz / fcc_v06.FAR_SLOPE_DIVISOR_MHZ,
            fcc_v06.FAR_SLOPE_MW_PER_MM,
        )
        return (
            f.of(self._n) * fcc_v06.NEAR_MM / f.sqrt(at_mhz / 1000) + (distance_mm - fcc_v06.NEAR_MM) * slope
        )

    def _unrounded(self, row: _Row, threshold_mw: Expr) -> int:
        number = row.threshold(threshold_mw)
        row.add(None)
        row.add(None)
        row.add(f.when(within(self._power_mw / row.limit_mw), WITHIN, OVER), "text")
        return number

    def a(self) -> int:
        row, at_mhz, d = self._row("a)", self._exposure.high_mhz, self._distance_mm <= fcc_v06.NEAR_MM)
        root_f, slack = f.sqrt(at_mhz / 1000), f.of(1) + FLOAT_NOISE
        value = row.add(self._power_mw / d * root_f)
        whole = f.rounded(self._power_mw * slack, 0) / f.rounded(d * slack, 0)
        rounded = row.add(f.rounded(whole * root_f * slack, 1), "plain")
        row.add(f.when(within(rounded, self._n), WITHIN, OVER), "text")
        row.add(value / fcc_v06.SAR_DIVISOR[self._part] / fcc_v06.SAR_LIMIT_W_KG[self._part])
        return row.threshold(self._n * d / root_f)

    def b(self) -> list[int]:
        low_mhz, high_mhz = max(self._exposure.low_mhz, fcc_v06.LOW_BAND_MHZ), self._exposure.high_mhz
        tried: list[Expr | float] = [high_mhz]
        if low_mhz < min(high_mhz, fcc_v06.KNEE_MHZ):
            # Up to the knee the threshold is A/√f + B·f, which is least at f = (A/2B)^⅔.
            a = f.of(self._n) * fcc_v06.NEAR_MM * f.sqrt(1000)
            b = (self._distance_mm - fcc_v06.NEAR_MM) / fcc_v06.FAR_SLOPE_DIVISOR_MHZ
            tried.insert(0, f.least(f.greatest((a / (2 * b)) ** (f.of(2) / 3), low_mhz), high_mhz))
        rows = []
        for frequency_mhz in tried:
            row, at_mhz, d = self._row("b)", frequency_mhz, self._distance_mm > fcc_v06.NEAR_MM)
            rows.append(self._unrounded(row, self._far_mw(at_mhz, d)))
            row.add(f.of(fcc_v06.FAR_SAR_W_KG[self._part]) / fcc_v06.SAR_LIMIT_W_KG[self._part])
        return rows

    def c(self) -> int:
        low_band = f.of(fcc_v06.LOW_BAND_MHZ)
        row, at_mhz, d = self._row("c)", min(self._exposure.high_mhz, fcc_v06.LOW_BAND_MHZ), None)
        near = f.when(d <= fcc_v06.NEAR_MM, fcc_v06.LOW_BAND_NEAR_FACTOR, 1)
        base_mw = self._far_mw(low_band, f.greatest(d, fcc_v06.NEAR_MM))
        number = self._unrounded(row, base_mw * (1 + f.log10(low_band / at_mhz)) * near)
        row.add(fcc_v06.LOW_BAND_WEIGHT * self._power_mw / row.limit_mw)
        return number
