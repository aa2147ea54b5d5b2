"""Tables with no rules, whose cells line up in columns: in a PDF, or typed with spaces."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass, replace
from statistics import median
from typing import NamedTuple

from ..readers.model import Box, Line
from ..shapes import is_figure, is_nothing, unwrapped
from .model import Lexicon
from .words import Piece, text_of

_MOST_HEADING_LINES = 8
_MOST_COLUMNS_SPANNED = 4
_WIDEST_HEADING_GAP_EM = 3.2
_WRAPPED_WITHIN_EM = 1.5
_MOST_WORDS_IN_A_CELL = 12
_BREAKS = "-–~/à."


class _Span(NamedTuple):
    left: float
    right: float

    @property
    def middle(self) -> float:
        return (self.left + self.right) / 2


@dataclass
class _Cut:
    """A line with its pieces shared out among the columns."""

    line: Line
    cells: dict[int, str]
    is_row: bool

    @property
    def height(self) -> float:
        return _height(self.line)


def _span(piece: Piece) -> _Span:
    return _Span(piece[0].left, piece[-1].right)


def _height(line: Line) -> float:
    return line.pieces[0][0].baseline


def _size(line: Line) -> float:
    return line.pieces[0][0].size


def figure_count(line: Line) -> int:
    return sum(is_figure(text_of(piece)) for piece in line.pieces)


def _gap(one: _Span, other: _Span) -> float:
    return max(one.left - other.right, other.left - one.right)


def _overlapped(piece: Piece, spans: Sequence[_Span]) -> list[int]:
    return [at for at, span in enumerate(spans) if _gap(_span(piece), span) < 0]


def _nearest(piece: Piece, spans: Sequence[_Span]) -> int:
    return min(
        range(len(spans)),
        key=lambda at: (max(0, _gap(_span(piece), spans[at])), abs(_span(piece).middle - spans[at].middle)),
    )


def _columns(body: Sequence[Line], rows: Sequence[Line]) -> list[_Span]:
    """The stretches that the fullest rows cover, and those that only merged cells do."""
    most = max(len(row.pieces) for row in rows)
    fullest = [row.pieces for row in rows if len(row.pieces) == most]
    spans = [
        _Span(min(one[at][0].left for one in fullest), max(one[at][-1].right for one in fullest))
        for at in range(most)
    ]
    for line in (one for one in body if len(one.pieces) < most):
        taken = {at for piece in line.pieces for at in _overlapped(piece, spans)}
        for piece in (
            one for one in line.pieces if len(one) <= _MOST_WORDS_IN_A_CELL and not _overlapped(one, spans)
        ):
            near = _nearest(piece, spans)
            if near in taken or _gap(_span(piece), spans[near]) > _size(line):
                spans = sorted([*spans, _span(piece)])
                taken = {at for one in line.pieces for at in _overlapped(one, spans)}
    return spans


def _cut(line: Line, spans: Sequence[_Span]) -> dict[int, str] | None:
    """None if its pieces do not line up with the columns."""
    if len(line.pieces) == len(spans):
        return dict(enumerate(map(text_of, line.pieces)))
    cells: dict[int, str] = {}
    for piece in line.pieces:
        under = _overlapped(piece, spans)
        # Cells so close that they read as one piece are parted again.
        parts = [(word,) for word in piece] if len(under) > 1 else [piece]
        own: dict[int, str] = {}
        for part in parts:
            if len(_overlapped(part, spans)) > 1:
                return None
            at = _nearest(part, spans)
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
    close = distance(nearest) <= _WRAPPED_WITHIN_EM * _size(cut.line)
    broken = any(nearest.cells.get(at, "x")[-1] in _BREAKS for at in cut.cells)
    free = [row for row in beside if not row.cells.keys() & cut.cells.keys() and distance(row) < pitch]
    if free and not (close and broken):
        return min(free, key=lambda row: round(distance(row) / _size(cut.line), 1))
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
        end = bisect_left(heights, wanted - _size(value.line) / 2, start)
        if end == len(rows) or abs(heights[end] - wanted) > _size(value.line) * 0.6:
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


def _as_line(cut: _Cut, spans: Sequence[_Span]) -> Line:
    whole = cut.line.box()
    boxes = (
        [Box(whole.page, span.left, whole.top, span.right, whole.bottom) for span in spans] if whole else []
    )
    cells = tuple(cut.cells.get(at, "") for at in range(len(spans)))
    return replace(cut.line, cells=cells, written="", pieces=(), boxes=tuple(boxes))


def _body(
    body: Sequence[Line],
    rows: Sequence[Line],
    spans: Sequence[_Span],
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
    steps = [after - before for before, after in zip(heights, heights[1:], strict=False)]
    pitch = median(steps) if steps else _WRAPPED_WITHIN_EM * _size(rows[0])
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


def _heading_lines(
    above: Sequence[Line], first: Line, spans: Sequence[_Span], lexicon: Lexicon
) -> list[Line]:
    taken: list[Line] = []
    for line in reversed(above[-_MOST_HEADING_LINES:]):
        gap_em = (_height(taken[0] if taken else first) - _height(line)) / _size(line)
        piece = line.pieces[0]
        alone = len(line.pieces) == 1
        wide = alone and (
            len(piece) > 6 or (piece[0].left <= spans[0].right and len(_overlapped(piece, spans)) > 1)
        )
        long = any(len(one) > 4 and len(_overlapped(one, spans)) > 2 for one in line.pieces)
        unnamed = not any(lexicon.heads_a_column(text_of(one)) for one in line.pieces[alone:])
        if taken and (
            gap_em > _WIDEST_HEADING_GAP_EM
            or wide
            or (gap_em > _WRAPPED_WITHIN_EM and len(line.pieces) < 3 and (long or (unnamed and not alone)))
        ):
            break
        taken.insert(0, line)
    # At the top, a piece by itself is a title unless it stands over figures and names them.
    while len(taken) > 1 and len(taken[0].pieces) == 1:
        piece = taken[0].pieces[0]
        close = _height(taken[1]) - _height(taken[0]) < _size(taken[0])
        if close or (
            piece[0].left > spans[0].right and (lexicon.heads_a_column(text_of(piece)) or len(piece) < 3)
        ):
            break
        taken.pop(0)
    return taken


def _reach(piece: Piece, own: Sequence[int], open_to: set[int], spans: Sequence[_Span]) -> list[int]:
    """The columns under a heading: those whose middle is nearest to its own."""
    runs = [
        range(start, end + 1)
        for start in range(max(0, own[-1] - _MOST_COLUMNS_SPANNED + 1), own[0] + 1)
        for end in range(own[-1], min(len(spans), start + _MOST_COLUMNS_SPANNED))
        if set(range(start, end + 1)) - set(own) <= open_to
    ]

    def offset(run: range) -> float:
        middle = (spans[run[0]].left + spans[run[-1]].right) / 2
        return abs(middle - _span(piece).middle) + piece[0].size * (len(run) - 1) / 2

    return list(min(runs, key=offset)) if runs else list(own)


def _shared_out(line: Line, spans: Sequence[_Span], lexicon: Lexicon) -> list[tuple[Piece, list[int]]]:
    if len(line.pieces) == len(spans):
        return [(piece, [at]) for at, piece in enumerate(line.pieces)]
    placed = []
    for piece in line.pieces:
        under = _overlapped(piece, spans)
        if len(under) > 1 and len(lexicon.headings_in([text_of(piece)])) > 1:
            placed += [((word,), [_nearest((word,), spans)]) for word in piece]
        elif text_of(piece) != "2":  # The ² of cm² often lands on a line of its own.
            placed.append((piece, under or [_nearest(piece, spans)]))
    return placed


def _headings(lines: Sequence[Line], spans: Sequence[_Span], lexicon: Lexicon) -> list[str]:
    spans = list(spans)
    for line in (one for one in lines if len(one.pieces) == len(spans)):
        spans = [
            _Span(min(span.left, piece[0].left), max(span.right, piece[-1].right))
            if _overlapped(piece, spans) in ([], [at])
            else span
            for at, (span, piece) in enumerate(zip(spans, line.pieces, strict=True))
        ]
    shared = [_shared_out(line, spans, lexicon) for line in lines]
    headings = [""] * len(spans)
    for number in reversed(range(len(lines))):
        claimed = {at for placed in shared[: number + 1] for _, own in placed for at in own}
        open_to = {at for at, heading in enumerate(headings) if heading} - claimed
        for piece, own in reversed(shared[number]):
            # Only a heading with others under it can span columns.
            spanning = all(headings[at] for at in own)
            for at in (
                _reach(piece, own, open_to, spans)
                if spanning
                else [min(own, key=lambda one: _gap(_span(piece), spans[one]))]
            ):
                headings[at] = f"{text_of(piece)} {headings[at]}".strip()
                open_to.discard(at)
    return headings


def _with_empty_columns(spans: list[_Span], heading: Sequence[Line]) -> list[_Span]:
    """A heading over no figures must not be taken for its neighbour's."""
    fullest = max(heading, key=lambda line: len(line.pieces))
    apart = [_span(piece) for piece in fullest.pieces if not _overlapped(piece, spans)]
    return sorted(spans + apart) if len(spans) + len(apart) == len(fullest.pieces) else spans


def _is_of_the_body(line: Line, above: Line, below: Line, spans: Sequence[_Span], lexicon: Lexicon) -> bool:
    """Whether a heading's last line is the top of the first row's wrapped cells, or a title inside the table."""
    texts = [text_of(piece) for piece in line.pieces]
    if 2 * len(texts) > len(spans) or any(lexicon.heads_figures(text) for text in texts):
        return False
    inside = (
        _nearest(line.pieces[0], spans) == 0
        or len(line.pieces[0]) > 2
        or any(text[0].isdigit() and text != "2" for text in texts)
    )
    return inside and _height(line) - _height(above) >= _height(below) - _height(line)


def aligned_table(
    above: Sequence[Line], body: Sequence[Line], rows: Sequence[Line], lexicon: Lexicon
) -> tuple[list[Line], int] | None:
    """The heading and the body cut into cells, and how many of the lines above the heading takes."""
    spans = _columns(body, rows)
    lines = _heading_lines(above, body[0], spans, lexicon) if above and len(spans) > 1 else []
    if not any(len(line.pieces) > 1 for line in lines):
        return None
    taken, spans = len(lines), _with_empty_columns(spans, lines)
    while len(lines) > 1 and _is_of_the_body(lines[-1], lines[-2], body[0], spans, lexicon):
        body = [lines.pop(), *body]
    headings = _headings(lines, spans, lexicon)
    heading = replace(lines[0], cells=tuple(headings), written="", pieces=(), boxes=())
    return [heading, *_body(body, rows, spans, headings, lexicon)], taken
