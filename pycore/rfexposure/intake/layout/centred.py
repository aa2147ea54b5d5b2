"""Rows whose cells wrap to unequal depths and are centred, so that their lines lie half a line apart."""

from collections.abc import Iterable, Iterator, Sequence

from ..readers.model import Word
from ..shapes import is_figure, unwrapped
from .words import Piece, text_of

_HALF_A_LINE_EM = 0.8
_MOST_LINES = 7

Pieces = tuple[Piece, ...]


def _overlap(one: Piece, other: Piece) -> bool:
    return one[0].left < other[-1].right and other[0].left < one[-1].right


def _stacks(lines: Sequence[Pieces]) -> list[list[Piece]] | None:
    """The pieces of each cell. None if one stands over two others, as a heading that spans columns does."""
    stacks: list[list[Piece]] = []
    for line in lines:
        homes = [[own for own in stacks if any(_overlap(piece, one) for one in own)] for piece in line]
        taken = [id(own) for found in homes for own in found]
        if any(found[1:] for found in homes) or len(set(taken)) < len(taken):
            return None
        for piece, found in zip(line, homes, strict=True):
            if found:
                found[0].append(piece)
            else:
                stacks.append([piece])
    return stacks


def _as_one(stack: Sequence[Piece], baseline: float) -> Piece:
    words = unwrapped("\n".join(map(text_of, stack))).split()
    left, right = min(one[0].left for one in stack), max(one[-1].right for one in stack)
    if len(stack) == 1:
        return tuple(word._replace(baseline=baseline) for word in stack[0])
    step = (right - left) / len(words)
    return tuple(
        Word(word, left + at * step, left + (at + 1) * step, baseline, stack[0][0].size)
        for at, word in enumerate(words)
    )


def _is_one_cell(stack: Sequence[Piece], baseline: float) -> bool:
    """Figures one above the other are rows of their own, with a merged cell between them."""
    texts = list(map(text_of, stack))
    middle = (stack[0][0].baseline + stack[-1][0].baseline) / 2
    whole = [one for one in texts if is_figure(one) and one[-1] not in "-–~/." and one[0] not in "(±"]
    return len(whole) < 2 and abs(middle - baseline) < stack[0][0].size / 3


def _as_a_row(lines: Sequence[Pieces]) -> Sequence[Pieces]:
    baseline = (lines[0][0][0].baseline + lines[-1][0][0].baseline) / 2
    stacks = _stacks(lines) if 2 < len(lines) <= _MOST_LINES else None
    if not stacks or not all(_is_one_cell(stack, baseline) for stack in stacks):
        return lines
    return [tuple(sorted((_as_one(stack, baseline) for stack in stacks), key=lambda one: one[0].left))]


def with_whole_rows(lines: Iterable[Pieces]) -> Iterator[Pieces]:
    """The lines, with those of each such row made one."""
    close: list[Pieces] = []
    for line in lines:
        if close and line[0][0].baseline - close[-1][0][0].baseline > _HALF_A_LINE_EM * line[0][0].size:
            yield from _as_a_row(close)
            close = []
        close.append(line)
    yield from _as_a_row(close) if close else ()
