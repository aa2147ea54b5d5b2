"""A PDF's pages as lines in reading order: a row for each row of a ruled table, and text between."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count

from ..limits import check_size
from ..readers.model import Box, Line, Page, Word
from ..shapes import is_figure
from ..units import UNIT
from .centred import with_whole_rows
from .gutters import parts_in_order
from .model import Lexicon
from .partly_ruled import completed, in_cells
from .ruled import Cell, Ruling, rulings
from .words import Piece, on_their_lines, text_lines, text_of, without_watermarks

_MARGIN_SHARE = 0.14
_FRAME_SHARE = 0.12
_GAP_EM = {True: 0.3, False: 0.6}
"""By whether the page writes its spaces as characters, which TeX does not."""
_PAGE_OFFSETS = range(-2, 3)
_PAGE_PITCH_PT = 100_000
_LINES_TO_A_PAGE = 20
_WITH_A_UNIT = re.compile(rf"[0-9] ?{UNIT}", re.IGNORECASE)
_WHOLE_NUMBER = re.compile(r"(?<![0-9.,])[0-9]{1,3}(?![0-9.,])")


def _box(page: Page, words: Sequence[Word]) -> Box | None:
    if not words:
        return None
    top = min(word.baseline - 0.8 * word.size for word in words)
    bottom = max(word.baseline + 0.2 * word.size for word in words)
    return Box(
        page.number,
        min(word.left for word in words),
        top,
        max(word.right for word in words),
        bottom,
        page.turn,
    )


def _free_line(page: Page, pieces: tuple[Piece, ...]) -> Line:
    # Heights run on from page to page, so that a line is never nearest to one on another.
    moved = tuple(
        tuple(word._replace(baseline=word.baseline + page.number * _PAGE_PITCH_PT) for word in piece)
        for piece in pieces
    )
    text = " ".join(map(text_of, pieces))
    return Line("", "", (text,), pieces=moved, boxes=(_box(page, [word for one in pieces for word in one]),))


def _is_a_frame(page: Page, words: Sequence[Word]) -> bool:
    """Whether a cell is a border round the page's text, in which there may be tables with no rules."""
    box = _box(page, words)
    return (
        box is not None
        and box.bottom - box.top > _FRAME_SHARE * page.height
        and (box.right - box.left > page.width / 2)
    )


def _rows(
    page: Page, ruling: Ruling, words: dict[Cell, list[Word]], grid: int, gap_em: float
) -> Iterator[tuple[float, Line]]:
    texts = {
        cell: "\n".join(" ".join(map(text_of, line)) for line in text_lines(own, gap_em))
        for cell, own in words.items()
    }
    for row, owners in enumerate(ruling.owners):
        if any(cell[0] == row and cell in texts for cell in owners):
            firsts = [cell if cell[1] == column else None for column, cell in enumerate(owners)]
            line = Line(
                "",
                "",
                tuple(texts.get(cell, "") if cell else "" for cell in firsts),
                grid=grid,
                spanned=frozenset(column for column, cell in enumerate(firsts) if not cell),
                boxes=tuple(_box(page, words.get(cell, ())) if cell else None for cell in firsts),
            )
            yield ruling.ys[row], line


def _lines(page: Page, grids: Iterator[int]) -> list[Line]:
    free = on_their_lines(without_watermarks(page.words))
    gap_em = _GAP_EM[4 * sum(word.spaced for word in free) > len(free)]
    placed: list[tuple[float, float, Line]] = []
    for drawn in rulings(page.rules):
        cells = in_cells(drawn, free)
        if not (ruling := completed(drawn, cells, gap_em)):
            continue
        cells = cells if ruling == drawn else in_cells(ruling, free)
        held = {cell: words for cell, words in cells.items() if cell and not _is_a_frame(page, words)}
        free = [word for cell, words in cells.items() if cell not in held for word in words]
        framed = len(held) < len(cells.keys() - {None})
        # A table stays whole beside another, unless text runs through it.
        rows = _rows(page, ruling, held, next(grids), gap_em)
        placed += [(top if framed else ruling.ys[0], ruling.xs[0], line) for top, line in rows]
    for pieces in with_whole_rows(text_lines(free, gap_em)):
        placed.append((pieces[0][0].baseline - pieces[0][0].size / 2, 0, _free_line(page, pieces)))
    return [line for *_, line in sorted(placed, key=lambda one: one[:2])]


def _furniture_keys(page: Page, line: Line, lexicon: Lexicon) -> set[str]:
    """What a running header or footer would read on every page. None for a line that could be content."""
    box = next(filter(None, line.boxes))
    cells = [*map(text_of, line.pieces)] or line.filled
    if _MARGIN_SHARE < box.top / page.height < 1 - _MARGIN_SHARE or _WITH_A_UNIT.search(line.text):
        return set()
    if sum(map(is_figure, cells)) > 2 or (len(cells) > 1 and any(map(lexicon.heads_figures, cells))):
        return set()
    numbers = {page.number + offset for offset in _PAGE_OFFSETS}
    masked = {
        line.text[: found.start()] + "#" + line.text[found.end() :]
        for found in _WHOLE_NUMBER.finditer(line.text)
        if int(found[0]) in numbers and line.figure_count < 2
    }
    return {line.text, *masked}


def page_lines(pages: Sequence[Page], lexicon: Lexicon) -> list[Line]:
    """Running headers and footers come once, at the end, where they break no table."""
    grids = count(1)
    counts: Counter[int] = Counter()
    seen: Counter[str] = Counter()
    keyed: list[tuple[Line, set[str]]] = []
    for page in pages:
        on_page: set[str] = set()
        for line in (one for part in parts_in_order(page) for one in _lines(part, grids)):
            counts[page.number] += 1
            number = counts[page.number]
            keys = _furniture_keys(page, line, lexicon)
            keyed.append(
                (
                    replace(line, key=f"{page.number}:{number}", place=f"page {page.number}, line {number}"),
                    keys,
                )
            )
            on_page |= keys
        seen.update(on_page)
        check_size(len(keyed) // _LINES_TO_A_PAGE)
    repeated = {key for key, times in seen.items() if times >= max(2, len(counts) / 3)}
    furniture = {min(keys & repeated): line for line, keys in reversed(keyed) if keys & repeated}
    as_text = [replace(one, cells=(" | ".join(one.filled),), pieces=(), grid=0) for one in furniture.values()]
    return [*(line for line, keys in keyed if not keys & repeated), *reversed(as_text)]
