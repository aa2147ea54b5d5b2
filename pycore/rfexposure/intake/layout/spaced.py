"""Finding the tables in which only spaces part the cells, and reading each by position or by word order."""

import re
from collections.abc import Sequence
from functools import lru_cache

from ..limits import check_rows
from ..readers.model import Line
from ..shapes import counts_up, is_figure
from .aligned import aligned_table, figure_count
from .datasheets import sheet_under
from .flowed import flowed_table, tokens
from .model import Lexicon
from .sideways import unit_in
from .words import text_of

_MOST_HEADING_LINES = 30
_MOST_ROW_CHARACTERS = 400
_MOST_LINES_BETWEEN_ROWS = 12
_MOST_WORDS_IN_A_CELL = 12
_LINES_AHEAD = 6
_WIDEST_ROW_GAP_EM = 6
_PAGE_BREAK_EM = 500
_NOT_A_ROW = re.compile(r"(?i)[=$§]|\bpage [0-9]|report no|\.{4}")
_SENTENCE = re.compile(r"(?i)\b(?:is|are|the|shall|with|for|than|at|of|and)\b|[a-z)]: ")
_NOT_A_HEADING = re.compile(
    r"(?i)[a-z]{5}[.;]\s*$|:\s*$|\b(?:is|are|shall|be|according|following|table)\b|[a-z]: |[$\\]"
)
_A_VALUE = re.compile(r"(?<![±/-])(?<![±/-] )\b[0-9.,]+ ?(?:dB[mid]?|m?W|%)\s*$")

_Found = tuple[list[Line], int]


@lru_cache(maxsize=4096)
def _reads_as_a_row(text: str) -> bool:
    parts = tokens(text)
    count = sum(map(is_figure, parts))
    last_words = next((at for at, part in enumerate(reversed(parts)) if is_figure(part)), 0)
    if _SENTENCE.search(text):
        # A name can hold such words too, but a sentence does not end in three figures.
        return count >= 3 and all(map(is_figure, parts[: len(parts) - last_words][-3:]))
    return count >= 2 and last_words <= 4 and 3 * count >= len(parts) - last_words


def is_row(line: Line) -> bool:
    """Whether a line of text is mostly figures, or has some in cells of their own."""
    if not line.pieces or len(line.text) > _MOST_ROW_CHARACTERS or _NOT_A_ROW.search(line.text):
        return False
    if len(line.pieces) > 2 and not figure_count(line):
        # Names such as “WLAN 2.4 GHz” are no figures.
        return any(_reads_as_a_row(text_of(piece)) for piece in line.pieces)
    if len(line.pieces) > 1 and max(map(len, line.pieces)) <= _MOST_WORDS_IN_A_CELL and figure_count(line):
        # A lone 2 is the square of a unit in a heading, and a number before words that of a section.
        others = [text_of(piece) for piece in line.pieces[1:] if text_of(piece) != "2"]
        return any(map(is_figure, others)) or len(others) > 2
    return _reads_as_a_row(line.text)


class _RowFinder:
    def __init__(self, lines: Sequence[Line], lexicon: Lexicon) -> None:
        self.lines, self.lexicon = lines, lexicon
        self.rows = [is_row(line) and not lexicon.is_remark(line.text) for line in lines]
        for at, line in enumerate(lines):
            # A heading can hold figures too, such as the bands that its columns are for.
            cells = [text_of(piece) for piece in line.pieces]
            heads = self._heading_cells(line) > max(1, figure_count(line)) or (
                counts_up(cells) and lexicon.heads_figures(cells[0])
            )
            ends_in_a_value = len(cells) > 2 and is_figure(cells[-2]) and bool(unit_in(cells[-1]))
            self.rows[at] = self.rows[at] and (ends_in_a_value or not heads)

    def _heading_cells(self, line: Line) -> int:
        return sum(self.lexicon.heads_figures(text_of(piece)) for piece in line.pieces)

    def heading_start(self, row: int, floor: int) -> int:
        """Where the lines start that may be the heading of a row."""
        start = row
        while start > max(floor, row - _MOST_HEADING_LINES):
            line = self.lines[start - 1]
            if (
                not line.pieces
                or self.rows[start - 1]
                or (text_of(line.pieces[0]).endswith(":") and figure_count(line))
                or (len(line.pieces) < 3 and (_NOT_A_HEADING.search(line.text) or _A_VALUE.search(line.text)))
            ):
                break
            start -= 1
        return start

    def _starts_another(self, between: Sequence[Line]) -> bool:
        # A few words alone are a merged cell or a title.
        if not between or (
            len(between) == len(between[0].pieces) == 1
            and len(between[0].pieces[0]) < 6
            and between[0].text.count("(") < 2
        ):
            return False
        headings = self.lexicon.headings_in([line.text for line in between])
        spread = any(len(line.pieces) > 1 and self._heading_cells(line) for line in between)
        whole = any(self._heading_cells(line) > 1 for line in between)
        return whole or sum(map(self.lexicon.heads_figures, headings)) >= (1 if spread else 2)

    def _stands_apart(self, first: int, end: int, at: int) -> bool:
        """Whether a line is unlike the rows, and lies past a paragraph, a heading or a wide gap."""
        line, above = self.lines[at], self.lines[at - 1].pieces[0][0]
        gap_em = (line.pieces[0][0].baseline - above.baseline) / above.size
        paragraph = any(len(one.pieces[0]) > _MOST_WORDS_IN_A_CELL for one in self.lines[end:at])
        usual = len(self.lines[first].pieces)
        unlike = abs(len(line.pieces) - usual) * (usual > 2)
        turned = self.lexicon.heads_figures(text_of(line.pieces[0])) > self.lexicon.heads_figures(
            text_of(self.lines[first].pieces[0])
        )
        headed = at > end and len(self.lines[at - 1].pieces) == len(line.pieces) > 2
        return (
            (headed and turned)
            or (unlike > 0 and (paragraph or headed))
            or (unlike > 1 and _WIDEST_ROW_GAP_EM < gap_em < _PAGE_BREAK_EM)
        )

    def _is_labelled(self, at: int) -> bool:
        """Whether a row is one of a table that has its headings down the side."""
        return self.rows[at : at + 1] == [True] and self.lexicon.heads_figures(
            text_of(self.lines[at].pieces[0])
        )

    def body_end(self, first: int) -> int:
        """A table runs to its last row before the next heading; page footers do not end it."""
        lines, end = self.lines, first + 1
        usual = sum(map(is_figure, tokens(lines[first].text)))
        for at in range(first + 1, len(lines)):
            if not lines[at].pieces or at - end > _MOST_LINES_BETWEEN_ROWS:
                break
            if self.rows[at]:
                if self._starts_another(lines[self.heading_start(at, end) : at]) or self._stands_apart(
                    first, end, at
                ):
                    break
                # Far below, or after a label, a line with far fewer figures belongs to something else.
                apart = at - end > 1 or self._heading_cells(lines[at]) > self._heading_cells(lines[first])
                alike = figure_count(lines[at]) == figure_count(lines[first]) > 1
                if (
                    not apart
                    or (alike and at == end)
                    or sum(map(is_figure, tokens(lines[at].text))) >= max(2, usual - 2)
                ):
                    end = at + 1
                    check_rows(end - first)
            elif at == end and len(lines[at].pieces) > 2 and not self._heading_cells(lines[at]):
                if self._is_labelled(first) < any(map(self._is_labelled, range(at + 1, at + _LINES_AHEAD))):
                    return end
                end = at + 1
        wrapped = (
            end < len(lines)
            and lines[end].pieces
            and not self.rows[end]
            and not self._heading_cells(lines[end])
        )
        return end + bool(wrapped and len(lines[end].text.split()) < 2 * len(lines[end].pieces) + 2)

    def _doubts(self, table: Sequence[Line]) -> int:
        """Rows that do not fit, and headings that took another column's."""
        muddled = sum(
            len({one.rpartition("(")[0] for one in self.lexicon.headings_in([cell]) if "(" in one}) > 1
            for cell in table[0].cells
        )
        return muddled * len(table) + sum(bool(line.fault) for line in table)

    def _is_headed(self, table: Sequence[Line]) -> bool:
        """Whether quantities head its figures, along the top or down the side."""
        heading, rows = table[0], [line for line in table[1:] if len(line.cells) > 1]
        over_figures = sum(
            self.lexicon.heads_figures(cell)
            and any(is_figure(row.cells[at]) for row in rows if at < len(row.cells))
            for at, cell in enumerate(heading.cells)
        )
        down_the_side = sum(self.lexicon.heads_figures(row.cells[0]) for row in rows)
        if sheet_under(heading, self.lexicon):
            return True
        return over_figures > bool(down_the_side) or (
            down_the_side >= min(2, len(rows) or 2) and len(heading.filled) > 2
        )

    def table(self, start: int, first: int, end: int) -> _Found | None:
        """By position where the columns line up, since that is surer than the order of the words."""
        above, body = self.lines[start:first], self.lines[first:end]
        rows = [self.lines[at] for at in range(first, end) if self.rows[at]]
        aligned = aligned_table(above, body, rows, self.lexicon)
        aligned = aligned if aligned and self._is_headed(aligned[0]) else None
        spread = min(len(row.pieces) for row in rows[:9]) > 2 and max(len(line.pieces) for line in above) > 2
        if aligned and (
            not self._doubts(aligned[0]) or (spread and not any(line.fault for line in aligned[0]))
        ):
            return aligned
        rows = [row for row in rows if _reads_as_a_row(row.text)]
        flowed = flowed_table(above, body, rows, self.lexicon) if rows else None
        return min(filter(None, (aligned, flowed)), key=lambda found: self._doubts(found[0]), default=None)


def with_spaced_tables(lines: Sequence[Line], lexicon: Lexicon) -> list[Line]:
    """The lines, with those that form such a table cut into cells."""
    finder = _RowFinder(lines, lexicon)
    done: list[Line] = []
    at = floor = 0
    while at < len(lines):
        start = finder.heading_start(at, floor) if finder.rows[at] else at
        end = finder.body_end(at) if start < at else at + 1
        if found := start < at and finder.table(start, at, end):
            done[len(done) - found[1] :] = found[0]
            at = floor = end
        else:
            done.append(lines[at])
            at += 1
    return done
