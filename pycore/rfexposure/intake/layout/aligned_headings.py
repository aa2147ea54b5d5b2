"""The wrapped and spanning headings over a table with no rules."""

import re
from collections.abc import Sequence

from ..readers.model import Line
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
from .words import Piece, text_of

_MOST_HEADING_LINES = 8
_MOST_COLUMNS_SPANNED = 4
_WIDEST_HEADING_GAP_EM = 3.2
_SECTION_NUMBER = re.compile(r"\d+(\.\d+)*\.?")


def _is_a_sections_title(line: Line, row: Line) -> bool:
    numbered = len(line.pieces) == 2 and _SECTION_NUMBER.fullmatch(text_of(line.pieces[0]))
    return bool(numbered) and size_of(line) > size_of(row)


def heading_lines(above: Sequence[Line], first: Line, spans: Sequence[Span], lexicon: Lexicon) -> list[Line]:
    taken: list[Line] = []
    for line in reversed(above[-_MOST_HEADING_LINES:]):
        gap_em = (height_of(taken[0] if taken else first) - height_of(line)) / size_of(line)
        piece = line.pieces[0]
        alone = len(line.pieces) == 1
        wide = alone and (
            len(piece) > 6 or (piece[0].left <= spans[0].right and len(overlapped_by(piece, spans)) > 1)
        )
        long = any(len(one) > 4 and len(overlapped_by(one, spans)) > 2 for one in line.pieces)
        unnamed = not any(lexicon.heads_a_column(text_of(one)) for one in line.pieces[alone:])
        of_a_list = len(line.pieces) == 2 and text_of(line.pieces[1])[0] == "±"
        if taken and (
            gap_em > _WIDEST_HEADING_GAP_EM
            or of_a_list
            or _is_a_sections_title(line, first)
            or wide
            or (gap_em > WRAPPED_WITHIN_EM and len(line.pieces) < 3 and (long or (unnamed and not alone)))
        ):
            break
        taken.insert(0, line)
    # At the top, a piece by itself is a title unless it stands over figures and names them.
    while len(taken) > 1 and len(taken[0].pieces) == 1:
        piece = taken[0].pieces[0]
        close = height_of(taken[1]) - height_of(taken[0]) < size_of(taken[0])
        if close or (
            piece[0].left > spans[0].right and (lexicon.heads_a_column(text_of(piece)) or len(piece) < 3)
        ):
            break
        taken.pop(0)
    return taken


def _reach(piece: Piece, own: Sequence[int], open_to: set[int], spans: Sequence[Span]) -> list[int]:
    """The columns under a heading: those whose middle is nearest to its own."""
    runs = [
        range(start, end + 1)
        for start in range(max(0, own[-1] - _MOST_COLUMNS_SPANNED + 1), own[0] + 1)
        for end in range(own[-1], min(len(spans), start + _MOST_COLUMNS_SPANNED))
        if set(range(start, end + 1)) - set(own) <= open_to
    ]

    def offset(run: range) -> float:
        middle = (spans[run[0]].left + spans[run[-1]].right) / 2
        return abs(middle - span_of(piece).middle) + piece[0].size * (len(run) - 1) / 2

    return list(min(runs, key=offset)) if runs else list(own)


def _shared_out(line: Line, spans: Sequence[Span], lexicon: Lexicon) -> list[tuple[Piece, list[int]]]:
    if len(line.pieces) == len(spans):
        return [(piece, [at]) for at, piece in enumerate(line.pieces)]
    placed: list[tuple[Piece, list[int]]] = []
    for piece in line.pieces:
        under = overlapped_by(piece, spans)
        if len(under) > 1 and len(lexicon.headings_in([text_of(piece)])) > 1:
            placed += [((word,), [nearest_to((word,), spans)]) for word in piece]
        elif text_of(piece) != "2":  # The ² of cm² often lands on a line of its own.
            placed.append((piece, under or [nearest_to(piece, spans)]))
    return placed


def column_headings(lines: Sequence[Line], spans: Sequence[Span], lexicon: Lexicon) -> list[str]:
    spans = list(spans)
    for line in (one for one in lines if len(one.pieces) == len(spans)):
        spans = [
            Span(min(span.left, piece[0].left), max(span.right, piece[-1].right))
            if overlapped_by(piece, spans) in ([], [at])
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
                else [min(own, key=lambda one: gap_between(span_of(piece), spans[one]))]
            ):
                headings[at] = f"{text_of(piece)} {headings[at]}".strip()
                open_to.discard(at)
    return headings


def with_empty_columns(spans: list[Span], heading: Sequence[Line]) -> list[Span]:
    """A heading over no figures must not be taken for its neighbour's."""
    fullest = max(heading, key=lambda line: len(line.pieces))
    apart = [span_of(piece) for piece in fullest.pieces if not overlapped_by(piece, spans)]
    return sorted(spans + apart) if len(spans) + len(apart) == len(fullest.pieces) else spans


def is_of_the_body(line: Line, above: Line, below: Line, spans: Sequence[Span], lexicon: Lexicon) -> bool:
    """Whether a heading's last line is the top of the first row's wrapped cells, or a title."""
    texts = [text_of(piece) for piece in line.pieces]
    if 2 * len(texts) > len(spans) or any(lexicon.heads_figures(text) for text in texts):
        return False
    inside = (
        nearest_to(line.pieces[0], spans) == 0
        or len(line.pieces[0]) > 2
        or any(text[0].isdigit() and text != "2" for text in texts)
    )
    return inside and height_of(line) - height_of(above) >= height_of(below) - height_of(line)
