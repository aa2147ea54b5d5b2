"""Tables with no rules, whose cells line up in columns: in a PDF, or typed with spaces."""

import itertools
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass, replace
from statistics import median

from ..readers.model import Line
from ..shapes import is_figure, is_nothing, unwrapped
from .aligned_headings import column_headings, heading_lines, is_of_the_body, with_empty_columns
from .model import Lexicon
from .spans import (
    WRAPPED_WITHIN_EM,
    Span,
    gap_between,
    height_of,
    nearest_to,
    overlapped_by,
    size_of,
    span_of,
)
from .words import text_of

_MOST_WORDS_IN_A_CELL = 12
_BREAKS = "-–~/à."


@dataclass
class _Cut:
    """A line with its pieces shared out among the columns."""

    line: Line
    cells: dict[int, str]
    is_row: bool

    @property
    def height(self) -> float:
        return height_of(self.line)


def figure_count(line: Line) -> int:
    return sum(is_figure(text_of(piece)) for piece in line.pieces)


def _columns(body: Sequence[Line], rows: Sequence[Line]) -> list[Span]:
    """The stretches that the fullest rows cover, and those that only merged cells do."""
    most = max(len(row.pieces) for row in rows)
    fullest = [row.pieces for row in rows if len(row.pieces) == most]
    spans = [
        Span(min(one[at][0].left for one in fullest), max(one[at][-1].right for one in fullest))
        for at in range(most)
    ]
    for line in (one for one in body if len(one.pieces) < most):
        taken = {at for piece in line.pieces for at in overlapped_by(piece, spans)}
        for piece in (
            one for one in line.pieces if len(one) <= _MOST_WORDS_IN_A_CELL and not overlapped_by(one, spans)
        ):
            near = nearest_to(piece, spans)
            if near in taken or gap_between(span_of(piece), spans[near]) > size_of(line):
                spans = sorted([*spans, span_of(piece)])
                taken = {at for one in line.pieces for at in overlapped_by(one, spans)}
    return spans


def _cut(line: Line, spans: Sequence[Span]) -> dict[int, str] | None:
    """None if its pieces do not line up with the columns."""
    if len(line.pieces) == len(spans):
        return dict(enumerate(map(text_of, line.pieces)))
    cells: dict[int, str] = {}
    for piece in line.pieces:
        under = overlapped_by(piece, spans)
        # Cells so close that they read as one piece are parted again.
        parts = [(word,) for word in piece] if len(under) > 1 else [piece]
        own: dict[int, str] = {}
        for part in parts:
            if len(overlapped_by(part, spans)) > 1:
                return None
            at = nearest_to(part, spans)
            own[at] = f"{own.get(at, '')} {text_of(part)}".strip()
        if own.keys() & cells.keys() or (len(own) > 1 and not all(map(is_figure, list(own.values())[1:]))):
            return None
        cells |= own
    return cells


def _owner(cut: _Cut, beside: Sequence[_Cut], pitch: float) -> _Cut | None:
    """The row that a line of wrapped or merged cells belongs to."""

    def distance(row: _Cut) -> float:
        return abs(row.height - cut.height)

    nearest = min(beside, key=distance)
    close = distance(nearest) <= WRAPPED_WITHIN_EM * size_of(cut.line)
    broken = any(nearest.cells.get(at, "x")[-1] in _BREAKS for at in cut.cells)
    free = [row for row in beside if not row.cells.keys() & cut.cells.keys() and distance(row) < pitch]
    if free and not (close and broken):
        return min(free, key=lambda row: round(distance(row) / size_of(cut.line), 1))
    # Typed text has even lines, so there a word alone at the left is as likely to be a title.
    tight = any(distance(row) > 1.1 * distance(nearest) for row in beside) and len(beside) > 1
    tight = tight or (len(beside) == 1 and 1.1 * distance(nearest) < pitch)
    carries_on = any(text[:1] in "(±~" or text[:1].islower() for text in cut.cells.values())
    new_figure = any(
        is_figure(text) and is_figure(nearest.cells.get(at, "")) for at, text in cut.cells.items()
    )
    return (
        nearest
        if close and (carries_on or broken or (not new_figure and (tight or 0 not in cut.cells)))
        else None
    )


def _spread(column: int, values: Sequence[_Cut], rows: Sequence[_Cut]) -> list[str] | None:
    """Each row's cell, if the values stand in the middles of runs of rows that take up the whole table."""
    heights = [row.height for row in rows]
    cells: list[str] = []
    for value in values:
        if (start := len(cells)) == len(rows):
            return None
        wanted = 2 * value.height - heights[start]
        end = bisect_left(heights, wanted - size_of(value.line) / 2, start)
        if end == len(rows) or abs(heights[end] - wanted) > size_of(value.line) * 0.6:
            return None
        cells += [value.cells[column]] * (end - start + 1)
    return cells if len(cells) == len(rows) else None


def _fill_merged(cuts: Sequence[_Cut], headings: Sequence[str], lexicon: Lexicon) -> None:
    rows = [cut for cut in cuts if cut.is_row]
    for column, heading in enumerate(headings):
        values = [cut for cut in cuts if column in cut.cells]
        between_rows = all(not one.is_row for one in values)
        wrapped = any(one.cells[column][-1] in _BREAKS for one in values)
        cells = _spread(column, values, rows) if len(values) < len(rows) and not wrapped else None
        if cells and (between_rows or lexicon.may_be_merged(heading)):
            for cut in values:
                del cut.cells[column]
            for row, cell in zip(rows, cells, strict=True):
                row.cells[column] = cell


def _mark_rows(cuts: Sequence[_Cut]) -> None:
    """A line of figures that only fills the gaps of a fuller line beside it holds merged cells."""
    for at, cut in enumerate(cuts):
        beside = [one for one in cuts[max(0, at - 1) : at + 2] if one is not cut]
        figures = sum(map(is_figure, cut.cells.values()))
        fills = [
            one
            for one in beside
            if len(one.cells) > len(cut.cells) and not one.cells.keys() & cut.cells.keys()
        ]
        two_sided = len(beside) == 2 and not any(one.cells.keys() & cut.cells.keys() for one in beside)
        if fills or (
            two_sided and beside[0].cells.keys() == beside[1].cells.keys() and beside[0].is_row and figures
        ):
            cut.is_row = False


def _as_line(cut: _Cut, spans: Sequence[Span]) -> Line:
    whole = cut.line.box()
    boxes = [whole._replace(left=span.left, right=span.right) for span in spans] if whole else []
    cells = tuple(cut.cells.get(at, "") for at in range(len(spans)))
    return replace(cut.line, cells=cells, written="", pieces=(), boxes=tuple(boxes))


def _body(
    body: Sequence[Line],
    rows: Sequence[Line],
    spans: Sequence[Span],
    headings: Sequence[str],
    lexicon: Lexicon,
) -> list[Line]:
    row_ids = set(map(id, rows))
    cells = {id(line): _cut(line, spans) for line in body}
    cuts = [
        _Cut(line, own, id(line) in row_ids or len(own) >= max(3, len(spans) - 1))
        for line in body
        if (own := cells[id(line)]) and not (id(line) not in row_ids and lexicon.is_remark(line.text))
    ]
    _mark_rows(cuts)
    _fill_merged(cuts, headings, lexicon)
    whole = [cut for cut in cuts if cut.is_row]
    heights = [row.height for row in whole]
    steps = [after - before for before, after in itertools.pairwise(heights)]
    pitch = median(steps) if steps else WRAPPED_WITHIN_EM * size_of(rows[0])
    absorbed = set()
    for cut in (one for one in cuts if not one.is_row and whole):
        at = bisect_left(heights, cut.height)
        if owner := _owner(cut, whole[max(0, at - 1) : at + 1], pitch):
            for column, text in cut.cells.items():
                parts = [owner.cells.get(column, ""), text][:: 1 if owner.height < cut.height else -1]
                owner.cells[column] = unwrapped("\n".join(filter(None, parts)))
        if owner or not cut.cells:
            absorbed.add(id(cut.line))
        else:
            cut.is_row = any(is_figure(text) and not is_nothing(text) for at, text in cut.cells.items() if at)
    done = {id(cut.line): _as_line(cut, spans) for cut in cuts if cut.is_row}
    for line in (one for one in rows if cells[id(one)] is None):
        fault = "its cells do not line up with the columns"
        done[id(line)] = replace(line, cells=tuple(map(text_of, line.pieces)), pieces=(), fault=fault)
    return [done.get(id(line), line) for line in body if id(line) not in absorbed]


def _under_headings(heading: Line, rows: Sequence[Line], spans: Sequence[Span]) -> list[Span] | None:
    """Where no row fills every column, the heading shows them, if each cell stands under one of its own."""
    own = [span_of(piece) for piece in heading.pieces]
    if len(own) <= len(spans):
        return None
    for row in rows:
        under = [overlapped_by(piece, own) for piece in row.pieces]
        if any(len(one) != 1 for one in under) or len({one[0] for one in under}) < len(under):
            return None
        for (at,), piece in zip(under, row.pieces, strict=True):
            own[at] = Span(min(own[at].left, piece[0].left), max(own[at].right, piece[-1].right))
    return own


def aligned_table(
    above: Sequence[Line], body: Sequence[Line], rows: Sequence[Line], lexicon: Lexicon
) -> tuple[list[Line], int] | None:
    """The heading and the body cut into cells, and how many of the lines above the heading takes."""
    spans = _columns(body, rows)
    lines = heading_lines(above, body[0], spans, lexicon) if above and len(spans) > 1 else []
    if not any(len(line.pieces) > 1 for line in lines):
        return None
    taken, spans = len(lines), _under_headings(lines[-1], rows, spans) or with_empty_columns(spans, lines)
    while len(lines) > 1 and is_of_the_body(lines[-1], lines[-2], body[0], spans, lexicon):
        body = [lines.pop(), *body]
    headings = column_headings(lines, spans, lexicon)
    heading = replace(lines[0], cells=tuple(headings), written="", pieces=(), boxes=())
    return [heading, *_body(body, rows, spans, headings, lexicon)], taken
