"""XLSX, XLS and ODS workbooks."""

import io
import re
import warnings
import zipfile
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from ...errors import DeviceError
from ...notices import Notice
from ...numerals import tidy
from ..limits import check_size
from ..shapes import raised
from ..units import unit_named
from .formula_cells import with_formulas_spelled_out
from .model import Content, Line, cell_text
from .rows import STRUCK
from .xls_errors import xls_errors

if TYPE_CHECKING:
    from python_calamine import CalamineSheet

DAMAGED = (
    "this is not a workbook or a DOCX document that can be read: it may be damaged, protected by a password, "
    "or an old Word file; save it again as XLSX or DOCX, or copy its table"
)
_XLSX_CELL = re.compile(rb"""<(?:\w+:)?c\s[^<>]*?\br=["']([A-Za-z]+)([0-9]+)["'][^<>]*(?<!/)>(?!</)""")
_XLSX_NEEDS_FORMATS = re.compile(
    rb'numFmtId="(?:9|10)"|formatCode="[^"]*(?:%|&quot;|\\)|<strike(?! val="(?:0|false)")'
)
_ODS_TAG = re.compile(rb"<table:(table|table-row|table-cell|covered-table-cell)(?=[\s/>])([^<>]*)>")
_ODS_REPEAT = re.compile(rb"""repeated=["']([0-9]{1,12})""")

_RUN = re.compile(rb"<r>(?:[^<]|<(?!/?r>))*+</r>")
_RUN_TEXT = re.compile(rb"(?<=>)[^<>]+(?=</t>)")
_STRIKE = re.compile(rb'<strike(?! val="(?:0|false)")')
_LITERAL = re.compile(r'"([^"]*)"|\\(.)')


@dataclass
class _Shown:
    """What calamine does not tell of one sheet's cells, by row and column."""

    units: dict[tuple[int, int], str] = field(default_factory=dict)
    """What the number format prints after the number."""
    errors: dict[tuple[int, int], str] = field(default_factory=dict)
    struck: set[tuple[int, int]] = field(default_factory=set)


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


def _format_unit(number_format: str) -> str:
    first = number_format.partition(";")[0]
    if "%" in _LITERAL.sub("", first):
        return "share"
    literal = "".join(quoted or escaped for quoted, escaped in _LITERAL.findall(first)).strip()
    return literal if unit_named(tidy(literal)) else ""


def _note_cell(shown: _Shown, place: tuple[int, int], cell: Any) -> None:
    if unit := _format_unit(cell.number_format or ""):
        shown.units[place] = unit
    if cell.font.strike:
        shown.struck.add(place)


def _plain_run(run: re.Match[bytes]) -> bytes:
    if _STRIKE.search(run[0]):
        return b""
    lifted = b'"superscript"' in run[0]
    return (
        _RUN_TEXT.sub(lambda text: raised(text[0].decode(errors="replace")).encode(), run[0])
        if lifted
        else run[0]
    )


def _with_plain_runs(parts: Mapping[str, bytes]) -> tuple[dict[str, bytes], bool]:
    """Both libraries join a cell's runs of text, so that 20 with a raised 1 would be 201.

    Gives the parts with raised runs marked and struck ones taken out, and whether any was struck.
    """
    marked = {
        name: part
        for name, part in parts.items()
        if b"<rPr>" in part and (b'"superscript"' in part or _STRIKE.search(part))
    }
    plain = {name: _RUN.sub(_plain_run, part) for name, part in marked.items()}
    return {**parts, **plain}, any(map(_STRIKE.search, marked.values()))


def _zipped(parts: Mapping[str, bytes]) -> bytes:
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    return file.getvalue()


def _xlsx_shown(content: bytes) -> dict[str, _Shown]:
    import openpyxl

    sheets = {}
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        for sheet in openpyxl.load_workbook(io.BytesIO(content), read_only=True).worksheets:
            sheet.reset_dimensions()
            sheets[sheet.title] = shown = _Shown()
            for row, cells in enumerate(sheet.iter_rows()):
                check_size(row // 10)
                for column, cell in enumerate(cells):
                    if cell.value is not None:
                        _note_cell(shown, (row, column), cell)
    return sheets


def _text(value: object, unit: str) -> str:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return f"{value * 100:.12g} %" if unit == "share" else f"{value:.12g} {unit}".strip()
    return cell_text(str(value))


def _rows(sheet: "CalamineSheet", shown: _Shown) -> list[list[str]]:
    values = sheet.to_python(skip_empty_area=False)
    # The cells that have values may end before the errors do.
    height = max([len(values), *(row + 1 for row, _ in shown.errors)])
    width = max([*map(len, values), *(column + 1 for _, column in shown.errors)], default=0)
    check_size(height, width, height * width)
    rows = [[""] * width for _ in range(height)]
    for row, cells in enumerate(values):
        for column, value in enumerate(cells):
            rows[row][column] = _text(value, shown.units.get((row, column), ""))
    for (row, column), text in shown.errors.items():
        rows[row][column] = text
    for row, column in shown.struck:
        rows[row][column] = ""
    return rows


def _merge(sheet: "CalamineSheet", rows: list[list[str]]) -> dict[int, set[int]]:
    """Repeats merged cells downward, and gives for each row the cells that are merged with their left."""
    spanned: dict[int, set[int]] = {}
    for (top, left), (bottom, right) in sheet.merged_cell_ranges or ():
        for at in range(top, min(bottom + 1, len(rows))):
            if left < len(rows[at]) and any(rows[at]):
                rows[at][left] = rows[top][left]
                spanned.setdefault(at, set()).update(range(left + 1, min(right + 1, len(rows[at]))))
    return spanned


def _content(content: bytes, parts: Mapping[str, bytes]) -> Content:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    xlsx = "xl/workbook.xml" in parts
    mended, struck = _with_plain_runs(with_formulas_spelled_out(parts))
    content = content if mended == parts else _zipped(mended)
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    shown = _xlsx_shown(content) if xlsx and any(map(_XLSX_NEEDS_FORMATS.search, parts.values())) else {}
    if not parts:
        shown = {
            name: _Shown(errors=own) for name, own in zip(book.sheet_names, xls_errors(content), strict=True)
        }
    unknown = not xlsx and b'"percentage"' in parts.get("content.xml", b'"percentage"')
    sheets = [sheet for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    lines: list[Line] = []
    notices, cell_count = [STRUCK] if struck or any(one.struck for one in shown.values()) else [], 0
    for grid, about in enumerate(sheets, 1):
        sheet = book.get_sheet_by_name(about.name)
        height, width = (last + 1 for last in sheet.end or (-1, -1))
        cell_count += height * width
        check_size(len(lines) + height, width, cell_count)
        if about.visible != SheetVisibleEnum.Visible and height:
            notices.append(
                Notice("hidden-sheet", f"The hidden sheet “{about.name}” was read like the others.")
            )
        key, place = (f"{about.name}!", f"sheet “{about.name}”, ") if len(sheets) > 1 else ("", "")
        rows = _rows(sheet, shown.get(about.name, _Shown()))
        spanned = _merge(sheet, rows)
        lines += [
            Line(
                f"{key}{at + 1}",
                f"{place}row {at + 1}",
                tuple(cells),
                grid=grid,
                spanned=frozenset(spanned.get(at, ())),
                formats_unknown=unknown,
            )
            for at, cells in enumerate(rows)
            if any(cells)
        ]
    return Content(tuple(lines), warnings=tuple(notices))


def workbook_content(content: bytes, parts: Mapping[str, bytes]) -> Content:
    """The rows of every sheet. `parts` are the files inside an XLSX or ODS, and empty for an XLS."""
    if "xl/workbook.bin" in parts:
        # The library would read it, but with nothing in a cell that shows an error.
        raise DeviceError("an XLSB workbook cannot be opened; save it as XLSX, or copy its table")
    for name, part in parts.items():
        (_check_ods_extent if name == "content.xml" else _check_xlsx_extent)(part)
    try:
        return _content(content, parts)
    except (DeviceError, ImportError):
        raise
    except BaseException as error:
        # The two libraries raise many kinds of error for a damaged file, and a Rust panic is no Exception.
        if isinstance(error, Exception) or type(error).__name__ == "PanicException":
            raise DeviceError(DAMAGED) from None
        raise
