"""From the scattered words of a page to lines of text, with raised digits marked as such."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from statistics import median

from ..readers.model import Word
from ..shapes import raised

Piece = tuple[Word, ...]

_SMALLER = 0.9
_SCRIPT_RISE_EM = (-0.4, 0.7)
_LEAST_RISE_EM = 0.15
_SCRIPT_REACH_PT = 4
_ONE_BASELINE_EM = 0.3
_GAP_IN_A_WORD_EM = 0.17
_GAP_AT_A_SPACE_EM = 0.8
_WATERMARK_TIMES = 2.8


def without_watermarks(words: Sequence[Word]) -> list[Word]:
    """Slanted ones never reach here. An upright one is far larger than the text."""
    most = _WATERMARK_TIMES * median(word.size for word in words) if words else 0
    return [word for word in words if word.size <= most]


def _host(word: Word, beside: Iterable[Word]) -> Word | None:
    low, high = _SCRIPT_RISE_EM
    fitting = (
        one
        for one in beside
        if word.size < _SMALLER * one.size and low < (one.baseline - word.baseline) / one.size < high
    )
    return next(fitting, None)


def on_their_lines(words: Sequence[Word]) -> list[Word]:
    """Raised and lowered words, moved to the baseline of the word that they belong to."""
    by_left: defaultdict[int, list[Word]] = defaultdict(list)
    by_right: defaultdict[int, list[Word]] = defaultdict(list)
    for word in words:
        by_left[round(word.left)].append(word)
    largest = max((word.size for word in words), default=0)
    done: list[Word] = []
    lifted: dict[Word, int] = {}
    for word in sorted(words, key=lambda one: one.left):
        host = None
        if word.size < _SMALLER * largest:
            reach = range(-2, _SCRIPT_REACH_PT + 1)
            host = _host(word, (one for gap in reach for one in by_right.get(round(word.left) - gap, ())))
            host = host or _host(
                word, (one for gap in reach for one in by_left.get(round(word.right) + gap, ()))
            )
        placed = word._replace(baseline=host.baseline, size=host.size) if host else word
        if host and host.baseline - word.baseline > _LEAST_RISE_EM * host.size:
            # An exponent of several words is raised as a whole.
            if (at := lifted.pop(host, None)) is not None:
                placed = placed._replace(text=done[at].text + word.text, left=done[at].left)
                done[at] = done[at]._replace(text="")
            lifted[placed] = len(done)
        by_right[round(word.right)].append(placed)
        done.append(placed)
    for at in lifted.values():
        done[at] = done[at]._replace(text=raised(done[at].text))
    return [word for word in done if word.text]


def _baselines(words: Iterable[Word]) -> Iterator[list[Word]]:
    line: list[Word] = []
    for word in sorted(words, key=lambda one: one.baseline):
        if line and word.baseline - line[0].baseline > _ONE_BASELINE_EM * min(word.size, line[0].size):
            yield line
            line = []
        line.append(word)
    if line:
        yield line


def text_lines(words: Iterable[Word], widest_gap_em: float) -> Iterator[tuple[Piece, ...]]:
    """Each line's pieces. Where no space character is written, a gap over `widest_gap_em` parts two."""
    for line in _baselines(words):
        joined: list[tuple[int, Word]] = []
        for word in sorted(line, key=lambda one: one.left):
            piece, last = joined[-1] if joined else (0, None)
            gap_em = (word.left - last.right) / word.size if last else 0
            if last and last.text == word.text and abs(word.left - last.left) < 1:
                continue  # Bold type can be the same word drawn twice.
            if last and gap_em < _GAP_IN_A_WORD_EM and not last.spaced:
                joined[-1] = (
                    piece,
                    last._replace(text=last.text + word.text, right=word.right, spaced=word.spaced),
                )
            else:
                apart = last is not None and gap_em > (_GAP_AT_A_SPACE_EM if last.spaced else widest_gap_em)
                joined.append((piece + apart, word))
        yield tuple(tuple(word for _, word in piece) for _, piece in groupby(joined, lambda one: one[0]))


def text_of(piece: Iterable[Word]) -> str:
    return " ".join(word.text for word in piece)
