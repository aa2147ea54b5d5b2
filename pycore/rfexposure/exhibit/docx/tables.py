"""Tables whose headings repeat on each page and whose rows are not split."""

import math
from collections.abc import Iterator, Sequence

from ..document import LabelledList, TableBlock
from ..fit import TEXT_WIDTH_PT, fit
from .text import TWIPS_PER_PT, caption, paragraph, run

_WHOLE_WIDTH = 5000
"""Word counts fiftieths of a percent. Relative widths follow the margins of a template."""
_SHORT_TABLE_ROWS = 12
_HEADING_FILL, _FAILING_FILL = "E9EEF3", "FDECEB"


def _cell(content: str, share: float, merging: str = "", fill: str = "") -> str:
    shading = f'<w:shd w:val="clear" w:color="auto" w:fill="{fill}"/>' if fill else ""
    width = f'<w:tcW w:w="{round(share * _WHOLE_WIDTH)}" w:type="pct"/>'
    return f"<w:tc><w:tcPr>{width}{merging}{shading}</w:tcPr>{content}</w:tc>"


def _text(text: str, align: str, size_pt: float, *, bold: bool, with_next: bool) -> str:
    properties = ("<w:keepNext/>" if with_next else "") + f'<w:jc w:val="{align}"/>'
    return paragraph("TableText", run(text, bold=bold, size_pt=size_pt), properties)


def _frame(style: str, shares: Sequence[float], rows: Sequence[str]) -> str:
    grid = "".join(f'<w:gridCol w:w="{round(share * TEXT_WIDTH_PT * TWIPS_PER_PT)}"/>' for share in shares)
    return (
        f'<w:tbl><w:tblPr><w:tblStyle w:val="{style}"/><w:tblW w:w="{_WHOLE_WIDTH}" w:type="pct"/>'
        f'<w:tblLayout w:type="fixed"/></w:tblPr><w:tblGrid>{grid}</w:tblGrid>{"".join(rows)}</w:tbl>'
    )


def _heading_rows(block: TableBlock, size_pt: float, shares: Sequence[float]) -> Iterator[str]:
    names, start = [], 0
    for column, span in block.headings():
        merging = f'<w:gridSpan w:val="{span}"/>' if span > 1 else ""
        if block.has_units and not column.unit:
            merging = '<w:vMerge w:val="restart"/>'
        text = _text(column.name, "center" if span > 1 else column.align, size_pt, bold=True, with_next=True)
        names.append(_cell(text, math.fsum(shares[start : start + span]), merging, _HEADING_FILL))
        start += span
    units = [
        _cell(
            _text(column.unit, column.align, size_pt, bold=False, with_next=True),
            share,
            "" if column.unit else "<w:vMerge/>",
            _HEADING_FILL,
        )
        for column, share in zip(block.columns, shares, strict=True)
    ]
    for cells in (names, units) if block.has_units else (names,):
        yield f"<w:tr><w:trPr><w:cantSplit/><w:tblHeader/></w:trPr>{''.join(cells)}</w:tr>"


def _body_rows(block: TableBlock, size_pt: float, shares: Sequence[float]) -> Iterator[str]:
    last = len(block.rows) - 1
    for index, row in enumerate(block.rows):
        failing = index in block.failing_rows
        bold = failing or (block.has_total and index == last)
        with_next = bool(block.note) if index == last else last < _SHORT_TABLE_ROWS or index in (0, last - 1)
        cells = (
            _cell(
                _text(text, column.align, size_pt, bold=bold, with_next=with_next),
                share,
                fill=_FAILING_FILL if failing else "",
            )
            for text, column, share in zip(row, block.columns, shares, strict=True)
        )
        yield f"<w:tr><w:trPr><w:cantSplit/></w:trPr>{''.join(cells)}</w:tr>"


def _after(note: str = "") -> str:
    # Word joins two tables that have no paragraph between them.
    return paragraph("Note", run(note)) if note else paragraph("TableGap", "")


def table(block: TableBlock) -> str:
    size_pt, shares = fit(block)
    rows = [*_heading_rows(block, size_pt, shares), *_body_rows(block, size_pt, shares)]
    title = caption("Table", block.number, block.caption) if block.caption else ""
    return title + _frame("ExhibitTable", shares, rows) + _after(block.note)


def facts(block: LabelledList) -> str:
    shares = (0.22, 0.78)
    rows = [
        "<w:tr>"
        + _cell(paragraph("Fact", run(label, bold=True)), shares[0])
        + _cell(paragraph("Fact", run(value)), shares[1])
        + "</w:tr>"
        for label, value in block.rows
    ]
    return _frame("ExhibitFacts", shares, rows) + _after()
