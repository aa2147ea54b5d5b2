"""Tables of which only a part is ruled, as in Word's banded styles: the words show the rest of the grid."""

from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Sequence

from ..readers.model import Word
from ..shapes import is_figure
from .ruled import Cell, Ruling
from .words import Piece, text_lines, text_of

_FEWEST_COLUMNS = 3
_MOST_BOXED_HEADING_ROWS = 2
_MOST_HEADING_LINES = 5
_NEXT_LINE_EM = 2.2

Cells = defaultdict[Cell | None, list[Word]]
"""The words outside the table stand under `None`."""


def in_cells(ruling: Ruling, words: Sequence[Word]) -> Cells:
    cells: Cells = defaultdict(list)
    for word in words:
        cells[ruling.cell_at((word.left + word.right) / 2, word.baseline - word.size / 3)].append(word)
    return cells


def _columns_of(ruling: Ruling, pieces: Sequence[Piece]) -> set[int] | None:
    """None unless each piece lies inside a column of its own."""
    ends = [
        (bisect_right(ruling.xs, one[0].left + 1), bisect_right(ruling.xs, one[-1].right - 1))
        for one in pieces
    ]
    columns = {left for left, right in ends if left == right and 0 < left < len(ruling.xs)}
    return columns if len(columns) == len(pieces) else None


def _fills_a_row(ruling: Ruling, lines: Sequence[Sequence[Piece]]) -> bool:
    each = [_columns_of(ruling, pieces) for pieces in lines]
    filled = set().union(*filter(None, each))
    return None not in each and len(filled) >= max(_FEWEST_COLUMNS, len(ruling.xs) - 2)


def _with_bands_parted(ruling: Ruling, cells: Cells, gap_em: float) -> Ruling:
    """A row with no walls is no merged cell if its words stand in the columns."""
    owners = [
        [(row, column) for column in range(len(own))]
        if set(own) == {(row, 0)}
        and not any((row, 0) in below for below in ruling.owners[row + 1 : row + 2])
        and _fills_a_row(ruling, list(text_lines(cells.get((row, 0), ()), gap_em)))
        else own
        for row, own in enumerate(ruling.owners)
    ]
    return ruling._replace(owners=owners)


def _holds_a_figure(cells: Cells, rows: int) -> bool:
    return any(cell and cell[0] < rows and is_figure(text_of(tuple(own))) for cell, own in cells.items())


def _with_its_heading(ruling: Ruling, cells: Cells, gap_em: float) -> Ruling:
    """A heading that is only shaded stands right above the first rule."""
    top = ruling.ys[0]
    near = [one for one in cells[None] if 0 < top - one.baseline < 2 * _MOST_HEADING_LINES * one.size]
    lines: list[Sequence[Piece]] = []
    for pieces in reversed(list(text_lines(near, gap_em)) if _holds_a_figure(cells, 1) else []):
        word = pieces[0][0]
        if (
            top - word.baseline > word.size
            or not _columns_of(ruling, pieces)
            or any(is_figure(text_of(one)) for one in pieces)
        ):
            break
        lines.append(pieces)
        top = word.baseline - word.size
    if not _fills_a_row(ruling, lines):
        return ruling
    heading = [(0, column) for column in range(len(ruling.xs) - 1)]
    moved = [[(row + 1, column) for row, column in own] for own in ruling.owners]
    return Ruling(ruling.xs, [top, *ruling.ys], [heading, *moved])


def _heads_unruled_rows(ruling: Ruling, cells: Cells, gap_em: float) -> bool:
    if len(ruling.owners) > _MOST_BOXED_HEADING_ROWS or _holds_a_figure(cells, _MOST_BOXED_HEADING_ROWS):
        return False
    under = [one for one in cells[None] if 0 < one.baseline - ruling.ys[-1] < _NEXT_LINE_EM * one.size]
    pieces = next(iter(text_lines(under, gap_em)), ())
    return len(pieces) >= _FEWEST_COLUMNS and any(is_figure(text_of(one)) for one in pieces)


def _has_unruled_rows(ruling: Ruling, cells: Cells, gap_em: float) -> bool:
    """Whether only its columns are ruled, so that a cell holds a whole column of figures."""
    if len(ruling.owners) > _MOST_BOXED_HEADING_ROWS:
        return False
    stacks = (text_lines(own, gap_em) for cell, own in cells.items() if cell)
    figures = ([one for one in lines if len(one) == 1 and is_figure(text_of(one[0]))] for lines in stacks)
    # One figure over another is as often the same in another unit.
    units = (Counter(text_of(one[0]).strip("0123456789.,-−–~± ") for one in own) for own in figures)
    return sum(max(own.values(), default=0) > 1 for own in units) >= _FEWEST_COLUMNS


def completed(ruling: Ruling, cells: Cells, gap_em: float) -> Ruling | None:
    """None where too little is ruled, so that the whole table must be read by position."""
    if _heads_unruled_rows(ruling, cells, gap_em) or _has_unruled_rows(ruling, cells, gap_em):
        return None
    return _with_its_heading(_with_bands_parted(ruling, cells, gap_em), cells, gap_em)
