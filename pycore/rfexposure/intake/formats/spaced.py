"""Tables copied from a PDF, in which only spaces part the cells."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from ...numerals import tidy
from ..cells import is_figure, is_nothing
from ..headings import POWER_MEANINGS, WORD_MEANINGS, names_a_quantity, read_heading
from ..lines import Line, check_rows, heading_count
from .flowed import BAND, flowed_cells, flowed_headings, tokens, without_its_band

_MOST_HEADING_LINES = 30
_MOST_ALIGNED_HEADING_LINES = 7
_MOST_ROW_CHARACTERS = 400
_NOT_A_ROW = re.compile(r"(?i)[=$]|page [0-9]|report no|§|^\W*(?:note|remark)")
_SENTENCE = re.compile(r"(?i)\b(?:is|are|the|shall|with|for|than)\b")
_NOT_A_HEADING = re.compile(
    r"(?i)[a-z]{3}[.;:]\s*$|\b(?:is|are|shall|be|according|following|table)\b|[a-z]: |[$\\]"
)
_SUM_ROW = re.compile(r"(?i)\s*(?:total|sum)\b")


class _Chunk(NamedTuple):
    start: int
    end: int
    text: str


def _chunks(line: Line, pattern: str = r"\S+(?: \S+)*") -> list[_Chunk]:
    text = line.text.replace("\xa0", " ").expandtabs()
    return [_Chunk(found.start(), found.end(), found[0]) for found in re.finditer(pattern, text)]


def _is_row(line: Line) -> bool:
    return len(line.cells) == 1 and len(line.text) <= _MOST_ROW_CHARACTERS and _reads_as_a_row(line.text)


@lru_cache(maxsize=4096)
def _reads_as_a_row(text: str) -> bool:
    if _NOT_A_ROW.search(text):
        return False
    parts = tokens(text)
    figure_count = sum(map(is_figure, parts))
    last_words = next((at for at, part in enumerate(reversed(parts)) if is_figure(part)), 0)
    if _SENTENCE.search(text):
        # A name can hold such words too, but a sentence does not end in three figures.
        return figure_count >= 3 and all(map(is_figure, parts[: len(parts) - last_words][-3:]))
    return figure_count >= 2 and last_words <= 4 and 3 * figure_count >= len(parts) - last_words


def _heading_start(lines: Sequence[Line], row: int, floor: int) -> int:
    """Where the lines start that may be the heading of a row."""
    start = row
    while start > max(floor, row - _MOST_HEADING_LINES):
        line = lines[start - 1]
        if len(line.cells) > 1 or _NOT_A_HEADING.search(line.text) or _is_row(line):
            break
        start -= 1
    return start


def _columns(rows: Sequence[Line]) -> list[tuple[int, int]]:
    """Where the columns lie: the stretches that the fullest rows cover."""
    chunked = [_chunks(row) for row in rows]
    most = max(map(len, chunked))
    fullest = [chunks for chunks in chunked if len(chunks) == most]
    spans = [
        (min(chunks[at].start for chunks in fullest), max(chunks[at].end for chunks in fullest))
        for at in range(most)
    ]
    # A merged name can stand on a line of its own, or beside a row that lacks another cell.
    if outside := [chunks[0] for chunks in chunked if chunks[0].end < spans[0][0] - 1]:
        spans.insert(0, (min(one.start for one in outside), max(one.end for one in outside)))
    return spans


def _under(chunk: _Chunk, spans: Sequence[tuple[int, int]]) -> list[int]:
    """The columns that a piece of text overlaps, or else the nearest."""
    gaps = [max(start - chunk.end, chunk.start - end) for start, end in spans]
    return [at for at, gap in enumerate(gaps) if gap < 0] or [gaps.index(min(gaps))]


def _heading_parts(line: Line, spans: Sequence[tuple[int, int]]) -> list[str]:
    chunks, parts = _chunks(line), [""] * len(spans)
    if len(chunks) == len(spans):
        return [chunk.text for chunk in chunks]
    words = _chunks(line, r"\S+")
    for chunk in (one for one in chunks if one.text != "2"):  # The ² of cm² often lands on a line of its own.
        columns = _under(chunk, spans)
        if len(columns) > 1 and len(flowed_headings([chunk.text])) > 1:
            for word in (one for one in words if chunk.start <= one.start < chunk.end):
                parts[_under(word, spans)[0]] += f" {word.text}"
        else:
            for column in columns:
                parts[column] += f" {chunk.text}"
    return parts


def _aligned_headings(above: Sequence[Line], spans: Sequence[tuple[int, int]]) -> tuple[list[str], int]:
    """The headings, and how many lines they take."""
    taken = list(above[-_MOST_ALIGNED_HEADING_LINES:])
    while taken and len(chunks := _chunks(taken[0])) == 1:
        if chunks[0].start > spans[0][1] and len(_under(chunks[0], spans)) <= 2 and len(chunks[0].text) < 30:
            break
        taken.pop(0)
    parts = [_heading_parts(line, spans) for line in taken]
    headings = [" ".join(" ".join(column).split()) for column in zip(*parts, strict=True)]
    for at, heading in enumerate(headings):
        # A heading centred over dBm and mW may touch only one of the two.
        if (own := read_heading(heading)).units and not own.words:
            beside = (
                read_heading(headings[other]) for other in (at - 1, at + 1) if 0 <= other < len(headings)
            )
            if parent := next((one for one in beside if one.meaning == own.meaning and one.words), None):
                headings[at] = f"{parent.words} {heading}"
            elif own.meaning == "power" and at and read_heading(headings[at - 1]).meaning in POWER_MEANINGS:
                headings[at] = f"{read_heading(headings[at - 1]).words} {heading}"
    return headings, len(taken)


def _aligned_row(row: Line, spans: Sequence[tuple[int, int]]) -> Line:
    chunks, cells = _chunks(row), [""] * len(spans)
    if len(chunks) == len(spans):
        return replace(row, cells=tuple(chunk.text for chunk in chunks))
    for chunk in chunks:
        columns = _under(chunk, spans)
        if len(columns) > 1 or cells[columns[0]]:
            return replace(
                row, cells=tuple(tokens(row.text)), fault="its cells do not line up with the columns"
            )
        cells[columns[0]] = chunk.text
    return replace(row, cells=tuple(cells))


def _aligned(above: Sequence[Line], body: Sequence[Line]) -> tuple[list[Line], int] | None:
    rows = [line for line in body if _is_row(line)]
    spans = _columns(rows)
    if len(spans) < 2 or not any(len(_chunks(line)) > 1 for line in above):
        return None
    headings, taken = _aligned_headings(above, spans)
    if heading_count(headings) < 2:
        return None

    def is_row(line: Line) -> bool:
        # A row with words where its figures belong must be reported, not taken for a remark.
        return _is_row(line) or (
            len(_chunks(line)) >= max(3, len(spans) - 1) and not _NOT_A_ROW.search(line.text)
        )

    heading = replace(above[-taken], cells=tuple(headings), written="")
    return [heading, *(_aligned_row(line, spans) if is_row(line) else line for line in body)], taken


def _flowed(above: Sequence[Line], body: Sequence[Line]) -> tuple[list[Line], int] | None:
    """Of the lines above, the heading is the shortest run whose columns the rows fill."""
    rows = [line for line in body if _is_row(line)]
    wanted = max(sum(is_figure(part) or is_nothing(part) for part in tokens(row.text)) for row in rows)
    best: tuple[tuple[int, int], list[str], int] | None = None
    for taken in range(1, len(above) + 1):
        headings = flowed_headings([line.text for line in above[-taken:]])
        count = sum(read_heading(one).meaning not in WORD_MEANINGS for one in headings)
        if 2 <= count <= wanted + 1:
            fitting = sum(flowed_cells(row.text, headings) is not None for row in rows)
            score = (min(fitting, 1) * count, sum(bool(read_heading(one).words) for one in headings[:1]))
            # Without a row that fits, only units tell a heading from a sentence.
            credible = fitting or sum(bool(read_heading(one).units) for one in headings) > 1
            if credible and (best is None or score > best[0]):
                best = (score, headings, taken)
    if best is None:
        return None
    _, headings, taken = best
    headings = headings if not names_a_quantity(headings[0]) else ["Name", *headings]
    whole = [row for row in rows if flowed_cells(row.text, headings)]
    banded = bool(whole) and all(BAND.search(tidy(row.text)) for row in whole)
    table = [replace(above[-taken], cells=tuple(headings), written="", inferred=True)]
    for line in body:
        if not _is_row(line) or _SUM_ROW.match(line.text):
            table.append(line)
        elif cells := flowed_cells(line.text, headings) or (banded and without_its_band(line.text, headings)):
            table.append(replace(line, cells=tuple(cells)))
        else:
            fault = "its figures cannot be matched with the columns, since only spaces part them"
            table.append(replace(line, cells=tuple(tokens(line.text)), fault=fault))
    return table, taken


def _doubts(table: Sequence[Line]) -> int:
    """Rows that do not fit, and headings that took another column's unit."""
    muddled = sum(len(read_heading(heading).units) > 1 for heading in table[0].cells)
    return muddled * len(table) + sum(bool(line.fault) for line in table)


def _better_reading(above: Sequence[Line], body: Sequence[Line]) -> tuple[list[Line], int] | None:
    """By position where the columns line up, since that is surer than the order of the words."""
    aligned = _aligned(above, body)
    if aligned and not _doubts(aligned[0]):
        return aligned
    return min(
        filter(None, (aligned, _flowed(above, body))), key=lambda found: _doubts(found[0]), default=None
    )


def _figure_count(line: Line) -> int:
    return sum(map(is_figure, tokens(line.text)))


def _body_end(lines: Sequence[Line], first: int) -> int:
    """A table runs to its last row before the next heading; page footers do not end it."""
    end = first + 1
    for at in range(first + 1, len(lines)):
        line = lines[at]
        if len(line.cells) > 1:
            break
        if _is_row(line):
            between = [one.text for one in lines[_heading_start(lines, at, end) : at]]
            if between and heading_count(flowed_headings(between)) >= 2:
                break
            # Far below, a line with far fewer figures belongs to something else.
            if at - end > 1 and _figure_count(line) < _figure_count(lines[first]) - 2:
                continue
            end = at + 1
            check_rows(end - first)
        elif (
            at == end and len(chunks := _chunks(line)) > 2 and heading_count([one.text for one in chunks]) < 1
        ):
            end = at + 1
    return end


def with_spaced_tables(lines: Sequence[Line]) -> list[Line]:
    """The lines, with those that form such a table cut into cells."""
    done: list[Line] = []
    at = floor = 0
    while at < len(lines):
        start = _heading_start(lines, at, floor) if _is_row(lines[at]) else at
        end = _body_end(lines, at) if start < at else at + 1
        above, body = lines[start:at], lines[at:end]
        if found := above and _better_reading(above, body):
            done[-found[1] :] = found[0]
            at = floor = end
        else:
            done += body
            at = end
    return done


def looks_like_a_row(line: Line) -> bool:
    """Whether a line that is in no table is mostly figures."""
    return _is_row(line) and _figure_count(line) >= 3
