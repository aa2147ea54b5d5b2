"""Cells that show an error, or hold a formula with no saved result. The workbook library gives them as empty.

An empty tolerance or gain lowers the exposure, so each is rewritten as text that says what it is.
"""

import re
from collections.abc import Mapping

from ..shapes import UNSAVED

_XLSX_ERROR = re.compile(rb"""(<(?:\w+:)?c\s[^<>]*?\bt=["'])e(?=["'])""")
_XLSX_FORMULA = re.compile(
    rb"<(?P<prefix>(?:\w+:)?)c(?P<attributes>\s[^<>]*)?(?<!/)>\s*+<(?P=prefix)f\b[^<>]*+>(?:[^<]*+</(?P=prefix)f>)?"
    rb"\s*+(?P<saved><(?P=prefix)v\b[^<>]*+>(?:(?P<value>[^<]*+)</(?P=prefix)v>)?)?\s*+</(?P=prefix)c>"
)
_XLSX_TYPE = re.compile(rb"""\st=["'](\w+)["']""")
_XLSX_NEVER_CALCULATED = re.compile(rb"""fullCalcOnLoad=["'](?:1|true)""")
_ODS_ERROR = re.compile(rb'(<table:table-cell\s(?=[^<>]*calcext:value-type="error")[^<>]*)(?<!/)>')
_ODS_VALUE = re.compile(rb'\s(?:office|calcext):[\w-]*value[\w-]*="[^"]*"')
_ODS_UNSAVED = re.compile(
    rb"(<table:table-cell\s(?=[^<>]*table:formula=)(?![^<>]*office:value-type=)[^<>]*?)(?:/>|>\s*</table:table-cell>)"
)


def _xlsx_part(part: bytes, placeholder: bytes | None) -> bytes:
    def spelled(cell: re.Match[bytes]) -> bytes:
        attributes = cell["attributes"] or b""
        # A formula such as =IF(A1="","",A1) has empty text for its result, and the cell is then empty.
        is_text = cell["saved"] and _XLSX_TYPE.findall(attributes) == [b"str"]
        if is_text or (cell["value"] and cell["value"] != placeholder):
            return cell[0]
        prefix, kept = cell["prefix"], _XLSX_TYPE.sub(b"", attributes)
        return b'<%bc%b t="str"><%bv>%b</%bv></%bc>' % (
            prefix,
            kept,
            prefix,
            UNSAVED.encode(),
            prefix,
            prefix,
        )

    return _XLSX_ERROR.sub(rb"\1str", _XLSX_FORMULA.sub(spelled, part))


def _placeholder(parts: Mapping[str, bytes]) -> bytes | None:
    """XlsxWriter, and so pandas, saves 0 for every formula and asks the next program to calculate them."""
    cells = (cell for part in parts.values() for cell in _XLSX_FORMULA.finditer(part))
    asks = _XLSX_NEVER_CALCULATED.search(parts["xl/workbook.xml"])
    return b"0" if asks and all(cell["value"] == b"0" for cell in cells) else None


def _ods_part(part: bytes) -> bytes:
    # Made a plain string with no value, the cell gives the text that it shows.
    part = _ODS_ERROR.sub(lambda tag: _ODS_VALUE.sub(b"", tag[1]) + b' office:value-type="string">', part)
    return _ODS_UNSAVED.sub(
        rb'\1 office:value-type="string" office:string-value="%b"/>' % UNSAVED.encode(), part
    )


def with_formulas_spelled_out(parts: Mapping[str, bytes]) -> dict[str, bytes]:
    """The files inside an XLSX or an ODS."""
    if "xl/workbook.xml" not in parts:
        return {name: _ods_part(part) if name == "content.xml" else part for name, part in parts.items()}
    placeholder = _placeholder(parts)
    return {
        name: _xlsx_part(part, placeholder) if b"sheetData>" in part else part for name, part in parts.items()
    }
