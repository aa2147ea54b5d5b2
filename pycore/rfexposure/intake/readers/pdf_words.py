"""The words of a PDF's page, with their places. Slanted and struck-out text is left out."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from ctypes import c_double
from typing import NamedTuple

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from ...figures import DIRECTION_CONTROLS
from .model import Page, Rule, Word

_MOST_SLANT_DEGREES = 4
_WIDEST_GAP_IN_A_WORD_EM = 0.17
_FEWEST_WORDS_OF_A_TURNED_TABLE = 12
_STRIKE_HEIGHT_EM = (0.15, 0.45)
# Word sets these in the Symbol font, whose codes are private ones.
_SYMBOLS = str.maketrans(
    "\uf0b1\uf02d\uf06d\uf070\uf0a3\uf0b3\uf0d6\uf0b4\uf0d7\uf03d\uf02b\uf03c\uf03e\uf0e5\uf020\x02\ufffe",
    "±-µπ≤≥√×·=+<>Σ --",
)


class _Frame(NamedTuple):
    """The page turned by some quarters, with y running down from its top left."""

    quarters: int
    left: float
    low: float
    right: float
    high: float

    def point(self, x: float, y: float) -> tuple[float, float]:
        quarters, left, low, right, high = self
        if quarters == 0:
            return x - left, high - y
        if quarters == 1:
            return y - low, x - left
        return (right - x, y - low) if quarters == 2 else (high - y, right - x)

    def rule(self, rule: Rule) -> Rule:
        ends = [self.point(*((end, rule.at) if rule.level else (rule.at, end))) for end in rule[2:]]
        level = rule.level == (self.quarters % 2 == 0)
        start, end = sorted(point[not level] for point in ends)
        return Rule(level, ends[0][level], start, end)

    @property
    def size(self) -> tuple[float, float]:
        width, height = self.right - self.left, self.high - self.low
        return (height, width) if self.quarters % 2 else (width, height)


class _Run(NamedTuple):
    """Characters in one size on one baseline, with no gap."""

    quarters: int
    baseline: float
    size: float
    characters: list[tuple[str, float, float]]
    """Each with its left and right."""


def _characters(text: pdfium.PdfTextPage) -> str:
    count, whole = text.count_chars(), text.get_text_range()
    if len(whole) != count:
        # Its indexes are then not those of the characters.
        whole = "".join(chr(min(raw.FPDFText_GetUnicode(text, index), 0x10FFFF)) for index in range(count))
    whole = DIRECTION_CONTROLS.sub(" ", whole)
    return str(whole).translate(_SYMBOLS)


def _new_run(text: pdfium.PdfTextPage, index: int, frames: Sequence[_Frame]) -> _Run | None:
    raw.FPDFText_GetMatrix(text.raw, index, matrix := raw.FS_MATRIX())
    degrees = math.degrees(math.atan2(matrix.b, matrix.a))
    if abs(degrees - 90 * round(degrees / 90)) > _MOST_SLANT_DEGREES:
        return None
    raw.FPDFText_GetCharOrigin(text.raw, index, x := c_double(), y := c_double())
    quarters = round(degrees / 90) % 4
    size = abs(raw.FPDFText_GetFontSize(text.raw, index)) * math.hypot(matrix.c, matrix.d)
    return _Run(quarters, frames[quarters].point(x.value, y.value)[1], size, []) if size > 1 else None


def _runs(text: pdfium.PdfTextPage, frames: Sequence[_Frame]) -> Iterator[_Run]:
    """Each call into PDFium is slow in a browser, so size and slant are asked only where the box jumps."""
    box, handle = raw.FS_RECTF(), text.raw
    run: _Run | None = None
    height = (0.0, 0.0)
    for index, character in enumerate(_characters(text)):
        if character.isspace() or not character.isprintable():
            if run and character in " \xa0" and not raw.FPDFText_IsGenerated(handle, index):
                run.characters.append((" ", run.characters[-1][2], run.characters[-1][2]))
            run = None
            continue
        raw.FPDFText_GetLooseCharBox(handle, index, box)
        corners = ((box.left, box.top), (box.right, box.bottom))
        for attempt in range(2):
            if run is None:
                if (run := _new_run(text, index, frames)) is None:
                    break
                yield run
            (x0, y0), (x1, y1) = (frames[run.quarters].point(*corner) for corner in corners)
            left, right = min(x0, x1), max(x0, x1)
            if run.characters and not attempt:
                gap_em = (left - run.characters[-1][2]) / run.size
                if (
                    not -1 < gap_em < _WIDEST_GAP_IN_A_WORD_EM
                    or abs(y0 - height[0]) + abs(y1 - height[1]) > 0.3
                ):
                    run = None
                    continue
            run.characters.append((character, left, right))
            height = (y0, y1)
            break


def _without_struck(runs: Sequence[_Run], rules: Sequence[Rule]) -> bool:
    """Takes out the characters that a line as long as they are runs through. True if there were any."""
    by_height: defaultdict[int, list[_Run]] = defaultdict(list)
    for run in runs:
        low, high = (run.baseline - share * run.size for share in _STRIKE_HEIGHT_EM)
        for height in range(round(high), round(low) + 1):
            by_height[height].append(run)
    struck = False
    for rule in (one for one in rules if one.level):
        crossed = by_height.get(round(rule.at), ())
        under = [
            one for run in crossed for one in run.characters if rule.start < (one[1] + one[2]) / 2 < rule.end
        ]
        slack = crossed[0].size / 3 if crossed else 0
        if under and min(one[1] for one in under) - rule.start < slack > rule.end - max(
            one[2] for one in under
        ):
            for run in crossed:
                run.characters[:] = [one for one in run.characters if one not in under]
            struck = True
    return struck


def _word(run: _Run) -> Word | None:
    text = "".join(one[0] for one in run.characters)
    if not text.strip():
        return None
    left, right = run.characters[0][1], run.characters[-1][2]
    return Word(text.strip(), left, right, run.baseline, run.size, text.endswith(" "))


def _upright(word: Word, own: _Frame, frame: _Frame) -> Word:
    """A few turned words are the headings of narrow cells: each is put where its middle is."""
    along, down = (word.left + word.right) / 2, word.baseline - word.size / 3
    x, y = (
        (own.left + along, own.high - down),
        (own.left + down, own.low + along),
        (own.right - along, own.low + down),
        (own.right - down, own.high - along),
    )[own.quarters]
    x, y = frame.point(x, y)
    return word._replace(left=x - 1, right=x + 1, baseline=y)


def page_views(
    number: int, page: pdfium.PdfPage, text: pdfium.PdfTextPage, rules: Sequence[Rule]
) -> tuple[list[Page], bool]:
    """The page once for each way that its text is turned, and whether any was struck out."""
    frames = [_Frame(quarters, *page.get_bbox()) for quarters in range(4)]
    runs = list(_runs(text, frames))
    counts = Counter(run.quarters for run in runs).most_common()
    turns = [
        turn for at, (turn, count) in enumerate(counts) if not at or count >= _FEWEST_WORDS_OF_A_TURNED_TABLE
    ]
    views: list[Page] = []
    struck = False
    for frame in (frames[turn] for turn in turns):
        own, turned_rules = (
            [run for run in runs if run.quarters == frame.quarters],
            list(map(frame.rule, rules)),
        )
        struck |= _without_struck(own, turned_rules)
        words = [word for run in own if (word := _word(run))]
        if not views:
            strays = [(run, _word(run)) for run in runs if run.quarters not in turns]
            words += [_upright(word, frames[run.quarters], frame) for run, word in strays if word]
        turn = (frame.quarters - page.get_rotation() // 90) % 4
        views.append(Page(number, *frame.size, tuple(words), tuple(turned_rules), turn))
    return views, struck
