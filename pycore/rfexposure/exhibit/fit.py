"""A table's type size and column widths, chosen so that it fits the narrower of Letter and A4."""

import math
import re
from functools import lru_cache
from typing import NamedTuple

from ..charts.shapes import FONT_PX, text_width_px
from .document import TableBlock

TEXT_WIDTH_PT = 504.0
"""A4 less two margins of 16 mm."""
CELL_PADDING_PT = 3.0

_SIZES_PT = (8.5, 8.0, 7.5, 7.0, 6.5, 6.0, 5.5, 5.0)
_BOLD = 1.08
_LONGEST_WORD_EM = 7.5
"""A longer word in a column of text is broken rather than allowed to squeeze the figures."""
_LONGEST_LINE_EM = 45.0
_REMEMBERED_TEXTS = 16_384
_BREAKS = re.compile(r" |(?<=–)")


class Fit(NamedTuple):
    size_pt: float
    shares: list[float]
    """Each column's part of the width."""


# The tables of sums repeat the same cells.
@lru_cache(maxsize=_REMEMBERED_TEXTS)
def _em(text: str) -> float:
    return text_width_px(text) / FONT_PX


@lru_cache(maxsize=_REMEMBERED_TEXTS)
def _word_em(text: str) -> float:
    return max(map(_em, _BREAKS.split(text)))


def _widths_em(table: TableBlock) -> tuple[list[float], list[float]]:
    """For each column, the width that breaks no word or figure, and the width that breaks no line."""
    least, most = [], []
    spans = [span for _, span in table.headings() for _ in range(span)]
    weight = _BOLD if table.failing_rows or table.has_total else 1.0
    for index, (column, span) in enumerate(zip(table.columns, spans, strict=True)):
        cells = {row[index] for row in table.rows}
        word_em = weight * max(map(_word_em, cells))
        if column.align == "left":
            word_em = min(word_em, _LONGEST_WORD_EM)
        heading_em = _BOLD * max(_word_em(column.name), _em(column.name) / 2) / span
        least.append(max(word_em, heading_em, _em(column.unit)))
        most.append(max(least[-1], min(weight * max(map(_em, cells)), _LONGEST_LINE_EM)))
    return least, most


def _shared_out(least: list[float], most: list[float], spare_em: float) -> list[float]:
    """Columns that need little to keep to one line are served first, so that only long texts wrap."""
    widths, spare_em = list(least), max(spare_em, 0.0)
    waiting = sorted(range(len(least)), key=lambda index: most[index] - least[index])
    for served, index in enumerate(waiting):
        granted_em = min(most[index] - least[index], spare_em / (len(waiting) - served))
        widths[index] += granted_em
        spare_em -= granted_em
    return [width + spare_em / len(widths) for width in widths]


def fit(table: TableBlock) -> Fit:
    least, most = _widths_em(table)
    # The built-in sum rounds differently from Python 3.12 on, and the bytes must not depend on the version.
    least_em, most_em = math.fsum(least), math.fsum(most)
    padding_pt = 2 * CELL_PADDING_PT + 0.5
    room_pt = TEXT_WIDTH_PT - padding_pt * len(least)
    # Slightly smaller type is better than a table in which every row takes two lines.
    unbroken = [size for size in _SIZES_PT[:3] if size * most_em <= room_pt]
    fitting = [size for size in _SIZES_PT[1:] if size * least_em <= room_pt]
    size_pt = (unbroken or fitting or _SIZES_PT[-1:])[0]
    widths_pt = [size_pt * em + padding_pt for em in _shared_out(least, most, room_pt / size_pt - least_em)]
    return Fit(size_pt, [width_pt / math.fsum(widths_pt) for width_pt in widths_pt])
