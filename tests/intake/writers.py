"""Writes paragraphs and tables as the files that people have. A table is a list of rows."""

import csv
import io

import docx
import openpyxl
from reportlab.lib import colors, pagesizes, styles
from reportlab.platypus import Paragraph, SimpleDocTemplate, Spacer, Table

_STYLE = styles.ParagraphStyle("text", fontName="Helvetica", fontSize=9, leading=12)


def grid(text):
    """The rows of a table that is written with ¦ between its cells, and ↵ where a cell wraps."""
    return [line.strip(" ").replace("↵", "\n").split("¦") for line in text.strip("\n").split("\n")]


def _as_text(blocks, lines_of):
    return "\n\n".join(one if isinstance(one, str) else "\n".join(lines_of(one)) for one in blocks) + "\n"


def _on_one_line(table):
    return [[cell.replace("\n", " ") for cell in row] for row in table]


def separated(blocks, separator=","):
    def lines_of(table):
        out = io.StringIO()
        csv.writer(out, delimiter=separator, lineterminator="\n").writerows(table)
        return [out.getvalue().rstrip("\n")]

    return _as_text(blocks, lines_of)


def markdown(blocks):
    def lines_of(table):
        heading, *rows = _on_one_line(table)
        return [f"| {' | '.join(row)} |" for row in (heading, ["---"] * len(heading), *rows)]

    return _as_text(blocks, lines_of)


def spaced(blocks):
    def lines_of(table):
        rows = _on_one_line(table)
        widths = [max(map(len, column)) + 3 for column in zip(*rows, strict=True)]
        return ["".join(map(str.ljust, row, widths)).rstrip() for row in rows]

    return _as_text(blocks, lines_of)


def saved(document):
    document.save(out := io.BytesIO())
    return out.getvalue()


def _number(cell):
    try:
        return float(cell)
    except ValueError:
        return cell


def workbook(blocks):
    book = openpyxl.Workbook()
    for block in blocks:
        for row in [[block]] if isinstance(block, str) else [*block, []]:
            book.active.append(list(map(_number, row)))
    return saved(book)


def word(blocks):
    document = docx.Document()
    for block in blocks:
        if isinstance(block, str):
            document.add_paragraph(block)
            continue
        table = document.add_table(len(block), len(block[0]))
        for row, texts in zip(table.rows, block, strict=True):
            for cell, text in zip(row.cells, texts, strict=True):
                cell.text = text
        document.add_paragraph()
    return saved(document)


def pdf(blocks, *, ruled=True, centred=False, size=None, style=(), on_each_page=None, repeated=0, **options):
    """A paragraph may hold ReportLab's markup. Any other block is one of its flowables.

    The first `repeated` rows of a table are printed again on each page.
    """
    look = [("FONTSIZE", (0, 0), (-1, -1), 8), ("VALIGN", (0, 0), (-1, -1), "MIDDLE"), *style]
    look += [("GRID", (0, 0), (-1, -1), 0.5, colors.black)] * ruled
    look += [("ALIGN", (0, 0), (-1, -1), "CENTER")] * centred
    story = []
    for block in blocks:
        if isinstance(block, list):
            story.append(Table(block, style=look, hAlign="LEFT", repeatRows=repeated))
        else:
            story.append(paragraph(block) if isinstance(block, str) else block)
        story.append(Spacer(0, 8))
    widest = max((one.wrap(10_000, 10_000)[0] for one in story if isinstance(one, Table)), default=0)
    size = size or (pagesizes.A4 if widest < 450 else (max(842, widest + 150), 595))
    drawn = {"onFirstPage": on_each_page, "onLaterPages": on_each_page} if on_each_page else {}
    SimpleDocTemplate(out := io.BytesIO(), pagesize=size, **options).build(story, **drawn)
    return out.getvalue()


def paragraph(markup):
    return Paragraph(markup, _STYLE)


WRITERS = {
    "CSV": separated,
    "semicolons": lambda blocks: separated(blocks, ";"),
    "tabs": lambda blocks: separated(blocks, "\t"),
    "Markdown": markdown,
    "spaces": spaced,
    "workbook": workbook,
    "DOCX": word,
    "ruled PDF": pdf,
    "unruled PDF": lambda blocks: pdf(blocks, ruled=False),
    "centred PDF": lambda blocks: pdf(blocks, ruled=False, centred=True),
}
