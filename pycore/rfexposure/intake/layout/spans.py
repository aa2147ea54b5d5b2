"""The stretches across a page that the columns of a table with no rules take up."""

from collections.abc import Sequence
from typing import NamedTuple

from ..readers.model import Line
from .words import Piece

WRAPPED_WITHIN_EM = 1.5


class Span(NamedTuple):
    left: float
    right: float

    @property
    def middle(self) -> float:
        return (self.left + self.right) / 2


def span_of(piece: Piece) -> Span:
    return Span(piece[0].left, piece[-1].right)


def height_of(line: Line) -> float:
    return line.pieces[0][0].baseline


def size_of(line: Line) -> float:
    return line.pieces[0][0].size


def gap_between(one: Span, other: Span) -> float:
    return max(one.left - other.right, other.left - one.right)


def overlapped_by(piece: Piece, spans: Sequence[Span]) -> list[int]:
    return [at for at, span in enumerate(spans) if gap_between(span_of(piece), span) < 0]


def nearest_to(piece: Piece, spans: Sequence[Span]) -> int:
    return min(
        range(len(spans)),
        key=lambda at: (
            max(0, gap_between(span_of(piece), spans[at])),
            abs(span_of(piece).middle - spans[at].middle),
        ),
    )
