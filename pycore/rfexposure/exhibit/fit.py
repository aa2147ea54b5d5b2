"""A table's type size and column widths, chosen so that it fits the narrower of Letter and A4."""

import re
from typing import NamedTuple

from ..charts.shapes import FONT_PX, text_width_px
from .document import Table

TEXT_WIDTH_PT = 504.0
"""A4 less two margins of 16 mm."""
CELL_PADDING_PT = 3.0

_SIZES_PT = (8.5, 8.0, 7.5, 7.0, 6.5, 6.0)
_BOLD = 1.08
_LONGEST_WORD_EM = 7.5
"""A longer word in a column of text is broken rather than allowed to squeeze the figures."""
_LONGEST_LINE_EM = 45.0
_BREAKS = re.compile(r"\s|(?<=–)")


class Fit(NamedTuple):
    size_pt: float
    shares: list[float]
    """Each column's part of the width."""


def _em(text: str) -> float:
    return text_width_px(text) / FONT_PX


def _word_em(text: str) -> float:
    return max(map(_em, _BREAKS.split(text)))


def _widths_em(table: Table) -> tuple[list[float], list[float]]:
    """For each column, the width that breaks no word or figure, and the width that breaks no line."""
    least, most = [], []
    spans = [span for _, span in table.headings() for _ in range(span)]
    weight = _BOLD if table.failing_rows or table.has_total else 1.0
    for index, (column, span) in enumerate(zip(table.columns, spans, strict=True)):
        cells = {row[index] for row in table.rows}
        word_em = weight * max(map(_word_em, cells))
        if column.align == "left":
            word_em = min(word_em, _LONGEST_WORD_EM)
        least.append(max(word_em, _BOLD * _word_em(column.name) / span, _em(column.unit)))
        most.append(max(least[-1], min(weight * max(map(_em, cells)), _LONGEST_LINE_EM)))
    return least, most


def fit(table: Table) -> Fit:
    least, most = _widths_em(table)
    padding_pt = 2 * CELL_PADDING_PT + 0.5
    room_pt = TEXT_WIDTH_PT - padding_pt * len(least)
    # Slightly smaller type is better than a table in which every row takes two lines.
    unbroken = [size for size in _SIZES_PT[:3] if size * sum(most) <= room_pt]
    fitting = [size for size in _SIZES_PT[1:] if size * sum(least) <= room_pt]
    size_pt = (unbroken or fitting or _SIZES_PT[-1:])[0]
    spare_em, wanted_em = room_pt / size_pt - sum(least), sum(most) - sum(least)
    granted = max(0.0, min(1.0, spare_em / wanted_em)) if wanted_em else 0.0
    extra_em = max(0.0, spare_em - granted * wanted_em) / len(least)
    widths_pt = [
        size_pt * (low + granted * (high - low) + extra_em) + padding_pt
        for low, high in zip(least, most, strict=True)
    ]
    return Fit(size_pt, [width_pt / sum(widths_pt) for width_pt in widths_pt])
