"""Pages that are set in two columns: the left is read before the right."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from ..readers.model import Page, Rule, Word
from .words import Piece, text_lines

_OFF_CENTRE = 0.22
_MOST_GUTTERS_TRIED = 6
_NARROWEST_GUTTER_PT = 8
_FEWEST_LINES = 8
_WORDS_IN_RUNNING_TEXT = 6
_GAP_EM = 0.6

Lines = Sequence[tuple[Piece, ...]]


def _clear_stretch(page: Page, x: float) -> tuple[float, float]:
    """The top and bottom of the tallest stretch in which nothing crosses an upright line."""
    left, right = x - _NARROWEST_GUTTER_PT / 2, x + _NARROWEST_GUTTER_PT / 2
    crossings = [word.baseline for word in page.words if word.left < right and left < word.right]
    crossings += [rule.at for rule in page.rules if rule.level and rule.start < right and left < rule.end]
    return max(pairwise(sorted([0, page.height, *crossings])), key=lambda ends: ends[1] - ends[0])


def _running_text(lines: Lines) -> int:
    return sum(len(pieces) == 1 and len(pieces[0]) >= _WORDS_IN_RUNNING_TEXT for pieces in lines)


def _are_columns(left: Lines, right: Lines) -> bool:
    """A table's halves share their baselines, and do not both hold running text."""
    fewer, texts = min(len(left), len(right)), min(_running_text(left), _running_text(right))
    heights = [{round(pieces[0][0].baseline) for pieces in side} for side in (left, right)]
    shared = len(heights[0] & heights[1])
    return fewer >= _FEWEST_LINES and texts >= 2 and (2 * shared < fewer or 2 * texts > fewer)


def parts_in_order(page: Page) -> list[Page]:
    """The page, or what lies above its two columns, each of them, and what lies below."""
    # The lines of a right-hand column start at one place.
    starts = Counter(
        round(word.left) for word in page.words if abs(word.left / page.width - 0.5) < _OFF_CENTRE
    )
    xs = [left - _NARROWEST_GUTTER_PT / 2 - 1 for left, _ in starts.most_common(_MOST_GUTTERS_TRIED)]
    stretches = [(_clear_stretch(page, x), x) for x in (*xs, page.width / 2)]
    (top, bottom), x = max(stretches, key=lambda one: one[0][1] - one[0][0])

    def part_of(left: float, height: float) -> int:
        return 0 if height <= top + 1 else 3 if height >= bottom - 1 else 1 + (left > x)

    words: list[list[Word]] = [[], [], [], []]
    for word in page.words:
        words[part_of(word.left, word.baseline)].append(word)
    if not _are_columns(*(list(text_lines(side, _GAP_EM)) for side in words[1:3])):
        return [page]
    rules: list[list[Rule]] = [[], [], [], []]
    for rule in page.rules:
        along = (rule.start + rule.end) / 2
        rules[part_of(along, rule.at) if rule.level else part_of(rule.at, along)].append(rule)
    return [
        page._replace(words=tuple(own), rules=tuple(drawn)) for own, drawn in zip(words, rules, strict=True)
    ]
