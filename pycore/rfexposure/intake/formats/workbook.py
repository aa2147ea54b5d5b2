"""XLSX, XLS and ODS workbooks."""

import io
import re
import warnings
from collections.abc import Mapping
from typing import TYPE_CHECKING

from ...errors import DeviceError
from ...rules.base import Notice
from ..lines import Line, check_size

if TYPE_CHECKING:
    from python_calamine import CalamineSheet

DAMAGED = (
    "this is not a workbook or a DOCX document that can be read: it may be damaged, protected by a password, "
    "or an old Word file; save it again as XLSX or DOCX, or copy its table"
)
_XLSX_CELL = re.compile(rb"""<(?:\w+:)?c\s[^<>]*?\br=["']([A-Za-z]+)([0-9]+)["'][^<>]*(?<!/)>(?!</)""")
_XLSX_NEEDS_FORMATS = re.compile(rb'numFmtId="(?:9|10)"|formatCode="[^"]*%|<f[ >]|t="e"')
_ODS_TAG = re.compile(rb"<table:(table|table-row|table-cell|covered-table-cell)(?=[\s/>])([^<>]*)>")
_ODS_REPEAT = re.compile(rb"""repeated=["']([0-9]{1,12})""")

_Shown = Mapping[tuple[str, int, int], str]


def _check_xlsx_extent(sheet: bytes) -> None:
    """The reader sets memory aside for the whole rectangle, so one far-off cell must not reach it."""
    rows = columns = 0
    for count, found in enumerate(_XLSX_CELL.finditer(sheet)):
        column = sum((letter - 64) * 26**at for at, letter in enumerate(found[1].upper()[:4][::-1]))
        rows, columns = max(rows, int(found[2][:9])), max(columns, column)
        check_size(rows, columns, count)
    check_size(rows, columns, rows * columns)


def _check_ods_extent(content: bytes) -> None:
    rows = columns = widest = 0
    for found in _ODS_TAG.finditer(content):
        times = int(repeat[1]) if (repeat := _ODS_REPEAT.search(found[2])) else 1
        if found[1] == b"table":
            rows = widest = 0
        elif found[1] == b"table-row":
            rows, columns = rows + times, 0
        else:
            columns += times
            if b"value" in found[2]:
                widest = max(widest, columns)
                check_size(rows, widest, rows * widest)


def _xlsx_shown(content: bytes) -> tuple[_Shown, _Shown]:
    """What calamine does not tell: which cells show a percentage, and which hold a formula or an error."""
    import openpyxl

    percentages, formulas = {}, {}
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        for sheet in openpyxl.load_workbook(io.BytesIO(content), read_only=True).worksheets:
            sheet.reset_dimensions()
            for row, cells in enumerate(sheet.iter_rows()):
                check_size(row // 10)
                for column, cell in enumerate(cells):
                    if cell.value is not None and "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format or ""):
                        percentages[sheet.title, row, column] = "%"
                    if cell.data_type in ("f", "e"):
                        formulas[sheet.title, row, column] = "a formula with no saved result"
    return percentages, formulas


def _text(value: object, percent: str) -> str:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return f"{value * 100:.12g} %" if percent else f"{value:.12g}"
    return " ".join(str(value).split())


def _rows(sheet: "CalamineSheet", percentages: _Shown, formulas: _Shown) -> list[list[str]]:
    rows = [
        [
            _text(value, percentages.get((sheet.name, row, column), ""))
            or formulas.get((sheet.name, row, column), "")
            for column, value in enumerate(values)
        ]
        for row, values in enumerate(sheet.to_python(skip_empty_area=False))
    ]
    for (top, left), (bottom, _) in sheet.merged_cell_ranges or ():
        for row in rows[top + 1 : bottom + 1]:
            if left < len(row) and any(row):
                row[left] = rows[top][left]
    return rows


def _lines(content: bytes, parts: Mapping[str, bytes]) -> tuple[list[Line], list[Notice]]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    xlsx = "xl/workbook.xml" in parts
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    shown = (
        _xlsx_shown(content) if xlsx and any(map(_XLSX_NEEDS_FORMATS.search, parts.values())) else ({}, {})
    )
    unknown = not xlsx and b'"percentage"' in parts.get("content.xml", b'"percentage"')
    sheets = [sheet for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    lines: list[Line] = []
    notices, cell_count = [], 0
    for about in sheets:
        sheet = book.get_sheet_by_name(about.name)
        rows, columns = (last + 1 for last in sheet.end or (-1, -1))
        cell_count += rows * columns
        check_size(len(lines) + rows, columns, cell_count)
        if about.visible != SheetVisibleEnum.Visible and rows:
            notices.append(
                Notice("hidden-sheet", f"The hidden sheet “{about.name}” was read like the others.")
            )
        key, place = (f"{about.name}!", f"sheet “{about.name}”, ") if len(sheets) > 1 else ("", "")
        lines += [
            Line(f"{key}{row}", f"{place}row {row}", tuple(cells), formats_unknown=unknown)
            for row, cells in enumerate(_rows(sheet, *shown), 1)
            if any(cells)
        ]
    return lines, notices


def workbook_lines(content: bytes, parts: Mapping[str, bytes]) -> tuple[list[Line], list[Notice]]:
    """The rows of every sheet. `parts` are the files inside an XLSX or ODS, and empty for an XLS."""
    for name, part in parts.items():
        (_check_ods_extent if name == "content.xml" else _check_xlsx_extent)(part)
    try:
        return _lines(content, parts)
    except (DeviceError, ImportError):
        raise
    except BaseException as error:
        # The two libraries raise many kinds of error for a damaged file, and a Rust panic is no Exception.
        if isinstance(error, Exception) or type(error).__name__ == "PanicException":
            raise DeviceError(DAMAGED) from None
        raise
