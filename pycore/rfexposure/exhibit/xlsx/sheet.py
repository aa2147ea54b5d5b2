"""Writing cells, and saving them with the value of each formula."""

import io
import re
import zipfile
from collections.abc import Iterable, Sequence
from html import escape
from typing import Literal, NamedTuple

from openpyxl import Workbook
from openpyxl.formatting.rule import FormulaRule
from openpyxl.styles import Alignment, Border, Font, NamedStyle, PatternFill, Protection, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from ...charts.shapes import text_width_px
from ..archive import core_properties, zipped
from .formula import Expr, Value

PASS = "PASS"
SHARE = (0.0, 1.0)
"""The bounds of an input that is shown as a percentage, so that `25` and `25%` are typed to the same end."""
Look = Literal[
    "title",
    "heading",
    "note",
    "column",
    "text",
    "label",
    "figure",
    "ratio",
    "decibels",
    "plain",
    "input",
    "percent",
]

# A small figure keeps its digits, and a ratio just over 1 does not read as 1.
_NUMBER_FORMATS: dict[Look, str] = {
    "figure": "[=0]0;[<0.01]0.000E+00;0.0####",
    "ratio": "[>1]0.0000#####;[<0.01]0.000E+00;0.0000#",
    "decibels": "0.00",
    "plain": "General",
}
_PX_PER_CHARACTER = 6.8
_LINE_PT = 13.0
_HIGHEST_ROW_PT = 409.0
_FORMULA_CELL = re.compile(r'<c r="(\w+)"([^>]*)>(<f>[^<]*</f>)<v(?: ?/>|></v>)</c>')
_READS_AS_ESCAPE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")


def _fill(colour: str) -> PatternFill:
    return PatternFill("solid", start_color=colour, end_color=colour)


def _looks() -> Iterable[NamedStyle]:
    def style(name: Look, font: Font, *, boxed: bool = True, right: bool = False) -> NamedStyle:
        side = Side("thin", color="B4BDC7") if boxed else Side()
        alignment = Alignment("right" if right else "left", "center", wrap_text=not right, indent=int(boxed))
        return NamedStyle(f"Exhibit {name}", font, border=Border(side, side, side, side), alignment=alignment)

    regular, bold = Font(name="Arial", size=9), Font(name="Arial", size=9, bold=True)
    column = style("column", bold)
    column.alignment = Alignment("center", "center", wrap_text=True)
    column.fill, blue = _fill("E9EEF3"), Font(name="Arial", size=9, color="0000C0")
    editable, percent = style("input", blue, right=True), style("percent", blue, right=True)
    percent.number_format = "0.0#########%"
    for one in (editable, percent):
        one.fill, one.protection = _fill("FFF6D6"), Protection(False)
    numbers = {name: style(name, regular, right=True) for name in _NUMBER_FORMATS}
    for name, number in numbers.items():
        number.number_format = _NUMBER_FORMATS[name]
    return (
        style("title", Font(name="Arial", size=14, bold=True, color="14405F"), boxed=False),
        style("heading", Font(name="Arial", size=11, bold=True, color="14405F"), boxed=False),
        style("note", regular, boxed=False),
        style("text", regular),
        style("label", bold),
        column,
        editable,
        percent,
        *numbers.values(),
    )


def _literal(text: str) -> str:
    """A spreadsheet would read `_x0041_` as the letter A."""
    return _READS_AS_ESCAPE.sub("_x005F_", text)


class Sheet:
    """One worksheet, filled from the top. Rows and columns count from 1."""

    def __init__(self, worksheet: Worksheet, widths: Sequence[float]) -> None:
        self.worksheet, self.widths, self.last_row = worksheet, widths, 0
        self.values: dict[str, Value] = {}
        self._bounded: dict[tuple[float, float], list[str]] = {}

    def next_row(self) -> int:
        self.last_row += 1
        return self.last_row

    def put(self, row: int, column: int, content: Expr | float | str | None, look: Look = "text") -> Expr:
        """Writes a cell, and returns a reference to it."""
        cell = self.worksheet.cell(row, column)
        cell.style = f"Exhibit {look}"
        value = content.value if isinstance(content, Expr) else content
        assert value is None or isinstance(value, int | float | str), "a range cannot stand in one cell"
        if isinstance(content, Expr):
            cell.value = "=" + content.text.replace(f"'{self.worksheet.title}'!", "")
        elif isinstance(content, str):
            # Left to itself, openpyxl takes =1+1 for a formula and #N/A for an error.
            cell.value, cell.data_type = _literal(content), "s"
            if content.startswith(("=", "+", "-", "@", "#")):
                cell.quotePrefix = True
        else:
            cell.value = content
        self.values[cell.coordinate] = value
        return Expr(f"'{self.worksheet.title}'!{cell.coordinate}", value)

    def input(self, row: int, column: int, value: float | None, bounds: tuple[float, float]) -> Expr:
        """A cell for the reader to change. Typing is checked here, but pasting only by the formulas."""
        self._bounded.setdefault(bounds, []).append(f"{get_column_letter(column)}{row}")
        return self.put(row, column, value, "percent" if bounds == SHARE else "input")

    def validate_inputs(self) -> None:
        """All at once, as openpyxl compares each cell that is added with every earlier one."""
        for (low, high), cells in self._bounded.items():
            message = f"Enter a number from {low:,.0f} to {high:,.0f}, with no unit."
            message = "Enter a percentage, such as 25%, of at most 100%." if (low, high) == SHARE else message
            self.worksheet.add_data_validation(
                DataValidation(
                    "decimal", low, high, showErrorMessage=True, error=message, sqref=" ".join(cells)
                )
            )

    def cells(self, rows: Sequence[int], columns: Sequence[int]) -> Expr:
        """A reference to adjoining cells that have been written."""
        names = [f"{get_column_letter(column)}{row}" for row in rows for column in columns]
        return Expr(
            f"'{self.worksheet.title}'!{names[0]}:{names[-1]}", [self.values.get(one) for one in names]
        )

    def spread(self, row: int, first: int, last: int, content: Expr | str, look: Look) -> Expr:
        """A cell merged across columns. A program sizes no such row by itself, so its height is set here."""
        written = self.put(row, first, content, look)
        self.worksheet.merge_cells(start_row=row, end_row=row, start_column=first, end_column=last)
        width_px = _PX_PER_CHARACTER * sum(self.widths[first - 1 : last])
        lines = sum(1 + int(text_width_px(line) / width_px) for line in str(written.value).split("\n"))
        line_pt = 20.0 if look in ("title", "heading") else _LINE_PT
        self.worksheet.row_dimensions[row].height = min(lines * line_pt + 2, _HIGHEST_ROW_PT)
        return written

    def say(self, text: str, look: Look = "note") -> None:
        """A line across the sheet; a heading has an empty row above it."""
        self.last_row += look == "heading"
        self.spread(self.next_row(), 1, len(self.widths), text, look)

    def line(self, cells: Iterable[Expr | float | str | None], look: Look = "text") -> int:
        row = self.next_row()
        for column, content in enumerate(cells, 1):
            self.put(row, column, content, look)
        if look == "column":
            self.worksheet.row_dimensions[row].height = 3 * _LINE_PT
        return row

    def colour_results(self, rows: Sequence[int], column: int, good: str = PASS) -> None:
        letter = get_column_letter(column)
        passes = f'LEFT({letter}{rows[0]},{len(good)})="{good}"'
        for condition, colour in ((passes, "D9F0E1"), (f"NOT({passes})", "F9D3D0")):
            rule = FormulaRule(formula=[condition], fill=_fill(colour))  # type: ignore[no-untyped-call]
            self.worksheet.conditional_formatting.add(f"{letter}{rows[0]}:{letter}{rows[-1]}", rule)


class Book(NamedTuple):
    """A workbook and its sheets."""

    workbook: Workbook
    sheets: list[Sheet]
    header: str
    letter_paper: bool

    @classmethod
    def new(cls, header: str, *, letter_paper: bool) -> "Book":
        workbook = Workbook()
        workbook.remove(workbook.worksheets[0])
        for look in _looks():
            workbook.add_named_style(look)
        return cls(workbook, [], header, letter_paper)

    def add(self, title: str, widths: Sequence[float]) -> Sheet:
        worksheet: Worksheet = self.workbook.create_sheet(title)
        for column, width in enumerate(widths, 1):
            worksheet.column_dimensions[get_column_letter(column)].width = width
        worksheet.sheet_view.showGridLines = False
        worksheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
        worksheet.page_setup.orientation, worksheet.page_setup.fitToHeight = "landscape", 0
        worksheet.page_margins.left = worksheet.page_margins.right = 0.4
        worksheet.page_setup.paperSize = 1 if self.letter_paper else 9
        if worksheet.oddHeader and self.header:
            worksheet.oddHeader.right.text = self.header.replace("&", "&&")
        if worksheet.oddFooter:
            worksheet.oddFooter.right.text = "&A, page &P of &N"
        # With no password: it only keeps a slip of the hand from replacing a formula.
        worksheet.protection.sheet = True
        worksheet.protection.formatColumns = worksheet.protection.formatRows = False
        self.sheets.append(Sheet(worksheet, widths))
        return self.sheets[-1]

    def save(self, title: str) -> bytes:
        for sheet in self.sheets:
            sheet.validate_inputs()
        buffer = io.BytesIO()
        self.workbook.calculation.fullCalcOnLoad = True
        self.workbook.save(buffer)
        with zipfile.ZipFile(buffer) as archive:
            files = {name: archive.read(name).decode() for name in archive.namelist()}
        files["docProps/core.xml"] = core_properties(title)
        for number, sheet in enumerate(self.sheets, 1):
            name = f"xl/worksheets/sheet{number}.xml"
            files[name] = _with_values(files[name], sheet)
        return zipped(files)


def _with_values(xml: str, sheet: Sheet) -> str:
    """openpyxl writes a formula or a value, never both."""

    def completed(cell: re.Match[str]) -> str:
        value = sheet.values[cell[1]]
        kind, text = ("str", escape(_literal(value))) if isinstance(value, str) else ("n", repr(value))
        return f'<c r="{cell[1]}"{cell[2]} t="{kind}">{cell[3]}<v>{text}</v></c>'

    return _FORMULA_CELL.sub(completed, xml)
