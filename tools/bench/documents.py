"""Reports and tables of any size. Those with another `first` row have other figures."""

import io
import itertools
import math

from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import getSampleStyleSheet
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Flowable, PageBreak, Paragraph, SimpleDocTemplate, Spacer, Table

DISTANCE_CM = 20
ROWS_IN_A_REPORT_TABLE = 12
PAGES_TO_A_TABLE = 5
ROWS_TO_A_SUM = 10

_HEADINGS = ["Mode", "Frequency (MHz)", "Power (dBm)", "Gain (dBi)", "Distance (cm)", "S (mW/cm2)", "Ratio"]
_TOPICS = ("scope", "sample", "method", "equipment", "environment", "uncertainty", "records")
# The clause's number makes each sentence new, so that no cache flatters a long report.
_PARAGRAPH = (
    "Clause {clause} describes the {topic} as agreed with the applicant, and is kept with the laboratory's "
    "file on the {other}. The results of clause {clause} relate only to the item that was received, in the "
    "state in which it came. The applicant has declared the {topic} for clause {clause}, and the laboratory "
    "has not verified it. Where the {other} changes, clause {clause} is to be assessed again before a sale."
)
_PARAGRAPHS_ON_A_PAGE = 5


def _row(index: int) -> list[str]:
    """No two are alike. Above 1,500 MHz the limit is 1 mW/cm², so the ratio is the density."""
    power_dbm, gain_dbi = 10 + index * 37 % 1000 / 100, index * 13 % 300 / 100
    density = f"{10 ** ((power_dbm + gain_dbi) / 10) / (4 * math.pi * DISTANCE_CM**2):.5f}"
    figures = [
        str(2402 + index % 3000),
        f"{power_dbm:.2f}",
        f"{gain_dbi:.2f}",
        str(DISTANCE_CM),
        density,
        density,
    ]
    return [f"Link {index + 1}", *figures]


def table_text(row_count: int, first: int = 0) -> str:
    """A table with its results."""
    return "\n".join(map("\t".join, [_HEADINGS, *map(_row, range(first, first + row_count))])) + "\n"


def exhibit_text(row_count: int, first: int = 0) -> str:
    """That table, then a printed sum for every ten rows."""
    sums = []
    for start in range(first, first + row_count, ROWS_TO_A_SUM):
        rows = [_row(index) for index in range(start, start + ROWS_TO_A_SUM)]
        names, ratios = (" + ".join(row[at] for row in rows) for at in (0, -1))
        sums.append(f"{names}: {ratios} = {sum(float(row[-1]) for row in rows):.5f} < 1")
    return "\n".join([table_text(row_count, first), "Simultaneous transmission", *sums, ""])


def _page(number: int, first: int) -> list[Flowable]:
    styles = getSampleStyleSheet()
    topics = [_TOPICS[(number + at) % len(_TOPICS)] for at in range(_PARAGRAPHS_ON_A_PAGE + 1)]
    parts: list[Flowable] = [Paragraph(f"{number + 1}. The {topics[0]}", styles["Heading2"])]
    for at, (topic, other) in enumerate(itertools.pairwise(topics), 1):
        text = _PARAGRAPH.format(topic=topic, other=other, clause=f"{first + number + 1}.{at}")
        parts.append(Paragraph(text, styles["BodyText"]))
    if number % PAGES_TO_A_TABLE == 0:
        start = first + number // PAGES_TO_A_TABLE * ROWS_IN_A_REPORT_TABLE
        rows = [_HEADINGS, *map(_row, range(start, start + ROWS_IN_A_REPORT_TABLE))]
        parts += [Spacer(0, 12), Table(rows, style=[("GRID", (0, 0), (-1, -1), 0.5, "black")])]
    return [*parts, PageBreak()]


def _running_header(canvas: Canvas, _document: object) -> None:
    canvas.drawString(72, A4[1] - 40, "Example Laboratory: RF exposure report")
    canvas.drawString(72, 40, f"Page {canvas.getPageNumber()}")


def report_pdf(page_count: int, first: int = 0, password: str | None = None) -> bytes:
    """Pages of text under a running header, with a ruled table of sources on every fifth."""
    document = SimpleDocTemplate(file := io.BytesIO(), pagesize=A4, encrypt=password)
    parts = [part for number in range(page_count) for part in _page(number, first)]
    document.build(parts, onFirstPage=_running_header, onLaterPages=_running_header)
    return file.getvalue()
