"""Filling the sheets of a workbook, and saving it."""

import io
import re
import zipfile
from collections.abc import Iterable, Sequence
from itertools import chain
from typing import Literal, NamedTuple, get_args

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.formatting.rule import FormulaRule
from openpyxl.styles import Alignment, Border, Font, NamedStyle, PatternFill, Protection, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.cell_range import CellRange
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from ...charts.shapes import text_width_px
from ..archive import Part, core_properties, zipped
from .formula import Expr
from .grid import Cell, CellGrid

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
_NO_CELLS = re.compile(r"<sheetData ?/>|<sheetData></sheetData>")
_EXTENT = re.compile(r'(?<=<dimension ref=")[^"]*')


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


class Sheet:
    """One worksheet, filled from the top. Rows and columns count from 1."""

    def __init__(self, worksheet: Worksheet, widths: Sequence[float]) -> None:
        self.worksheet, self.widths, self.last_row = worksheet, widths, 0
        self.grid, self._lead = CellGrid(), f"'{worksheet.title}'!"
        self._bounded: dict[tuple[float, float], list[str]] = {}

    def next_row(self) -> int:
        self.last_row += 1
        return self.last_row

    def put(self, row: int, column: int, content: Expr | float | str | None, look: Look = "text") -> Expr:
        """Writes a cell, and returns a reference to it."""
        value = content.value if isinstance(content, Expr) else content
        assert value is None or isinstance(value, int | float | str), "a range cannot stand in one cell"
        formula = content.text.replace(self._lead, "") if isinstance(content, Expr) else ""
        self.grid[row][column] = Cell(look, value, formula)
        return Expr(f"{self._lead}{get_column_letter(column)}{row}", value)

    def repeat(self, row: int) -> int:
        """Adds a row that is that one again, with whatever is written to either later."""
        self.grid[self.next_row()] = self.grid[row]
        return self.last_row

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
        first, last = (f"{get_column_letter(columns[at])}{rows[at]}" for at in (0, -1))
        found = (self.grid[row].get(column) for row in rows for column in columns)
        return Expr(f"{self._lead}{first}:{last}", [cell.value if cell else None for cell in found])

    def spread(self, row: int, first: int, last: int, content: Expr | str, look: Look) -> Expr:
        """A cell merged across columns. A program sizes no such row by itself, so its height is set here."""
        written = self.put(row, first, content, look)
        # The rest of it needs the borders too.
        self.grid[row].update(dict.fromkeys(range(first + 1, last + 1), Cell(look)))
        self.worksheet.merged_cells.ranges.add(CellRange(None, first, row, last, row))
        width_px = _PX_PER_CHARACTER * sum(self.widths[first - 1 : last])
        lines = sum(1 + int(text_width_px(line) / width_px) for line in str(written.value).split("\n"))
        line_pt = 20.0 if look in ("title", "heading") else _LINE_PT
        self.grid.heights_pt[row] = min(lines * line_pt + 2, _HIGHEST_ROW_PT)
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
            self.grid.heights_pt[row] = 3 * _LINE_PT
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
        if worksheet.oddHeader is not None and self.header:
            worksheet.oddHeader.right.text = self.header.replace("&", "&&")
        if worksheet.oddFooter is not None:
            worksheet.oddFooter.right.text = "&A, page &P of &N"
        # With no password: it only keeps a slip of the hand from replacing a formula.
        worksheet.protection.sheet = True
        worksheet.protection.formatColumns = worksheet.protection.formatRows = False
        self.sheets.append(Sheet(worksheet, widths))
        return self.sheets[-1]

    def save(self, title: str) -> bytes:
        for sheet in self.sheets:
            sheet.validate_inputs()
        styles = {
            (look, quoted): self._style(look, quoted=quoted)
            for look in get_args(Look)
            for quoted in (False, True)
        }
        buffer = io.BytesIO()
        self.workbook.calculation.fullCalcOnLoad = True
        self.workbook.save(buffer)
        with zipfile.ZipFile(buffer) as archive:
            frames = {name: archive.read(name).decode() for name in archive.namelist()}
        files: dict[str, Part] = {**frames, "docProps/core.xml": core_properties(title)}
        for number, sheet in enumerate(self.sheets, 1):
            name = f"xl/worksheets/sheet{number}.xml"
            before, after = _NO_CELLS.split(_EXTENT.sub(sheet.grid.extent, frames[name]))
            cells = sheet.grid.xml(lambda cell: styles[cell.look, cell.reads_as_formula])
            files[name] = chain([before, "<sheetData>"], cells, ["</sheetData>", after])
        return zipped(files)

    def _style(self, look: Look, *, quoted: bool) -> int:
        cell = WriteOnlyCell(self.sheets[0].worksheet)
        cell.style, cell.quotePrefix = f"Exhibit {look}", quoted
        return int(cell.style_id)
