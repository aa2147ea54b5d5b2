"""Tables whose headings repeat on each page and whose rows are not split."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain

from ..document import LabelledList, Signatures, TableBlock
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


def _frame(style: str, shares: Sequence[float], rows: Iterable[str]) -> Iterator[str]:
    grid = "".join(f'<w:gridCol w:w="{round(share * TEXT_WIDTH_PT * TWIPS_PER_PT)}"/>' for share in shares)
    yield (
        f'<w:tbl><w:tblPr><w:tblStyle w:val="{style}"/><w:tblW w:w="{_WHOLE_WIDTH}" w:type="pct"/>'
        f'<w:tblLayout w:type="fixed"/></w:tblPr><w:tblGrid>{grid}</w:tblGrid>'
    )
    yield from rows
    yield "</w:tbl>"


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


def table(block: TableBlock) -> Iterator[str]:
    size_pt, shares = fit(block)
    rows = chain(_heading_rows(block, size_pt, shares), _body_rows(block, size_pt, shares))
    yield caption("Table", block.number, block.caption) if block.caption else ""
    yield from _frame("ExhibitTable", shares, rows)
    yield _after(block.note)


def facts(block: LabelledList, style: str) -> str:
    shares = (0.26, 0.74) if style == "CoverFact" else (0.22, 0.78)
    rows = [
        "<w:tr>"
        + _cell(paragraph(style, run(label, bold=True)), shares[0])
        + _cell(paragraph(style, run(value)), shares[1])
        + "</w:tr>"
        for label, value in block.rows
    ]
    return "".join(_frame("ExhibitFacts", shares, rows)) + _after()


def signatures(block: Signatures) -> str:
    def signer(role: str, name: str, title: str) -> str:
        lines = (
            paragraph("SignerRole", run(role)),
            paragraph("SignatureLine", run(block.under_the_line)),
            paragraph("Signer", run(name, bold=True)),
            paragraph("Signer", run(title)),
        )
        return "".join(lines)

    shares = [1 / block.per_row] * block.per_row
    cells = [_cell(signer(*one), shares[0]) for one in block.people]
    cells += [_cell(paragraph("Signer", ""), shares[0])] * (-len(cells) % block.per_row)
    rows = (
        f"<w:tr><w:trPr><w:cantSplit/></w:trPr>{''.join(cells[at : at + block.per_row])}</w:tr>"
        for at in range(0, len(cells), block.per_row)
    )
    return "".join(_frame("ExhibitFacts", shares, rows)) + _after()
