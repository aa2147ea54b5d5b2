"""One heading for each column, from a heading over several lines with merged cells."""

from collections.abc import Sequence
from functools import cache

from ..limits import check_size
from ..readers.model import Line
from ..units import DIMENSION_OF
from .labels import MEANINGS, WORD_MEANINGS, read_label

_MOST_COLUMNS_SPANNED = 4
_MOST_COLUMNS_ALIGNED = 60


def _spreads(parent: str, child: str) -> bool:
    """Whether a heading reaches over the empty cell beside it, to the heading under that."""
    above, below = read_label(parent), read_label(child)
    own = (
        bool(below.words)
        and below.meaning not in ("", "value", above.meaning)
        and not below.concepts & {"channel", "chain", "slot"}
        and not below.words[0].isdigit()
    )
    if not below.words and below.meaning and above.meaning in ("name", "frequency", "distance"):
        return below.meaning == above.meaning
    return not own or above.meaning in ("limit", "") or ("tune-up" in above.tags and below.meaning != "gain")


def _may_head(parent: str, children: Sequence[str]) -> bool:
    above, below = read_label(parent), [read_label(child) for child in children]
    if not all(children):
        return len(children) == 1
    if not parent or len(set(children)) < len(children) or (above.units and any(one.units for one in below)):
        return not parent and len(children) == 1
    dimensions = MEANINGS[above.meaning].dimensions if above.meaning not in WORD_MEANINGS else ()
    return bool(dimensions) and all(DIMENSION_OF[unit] in dimensions for one in below for unit in one.units)


def _aligned(upper: Sequence[str], lower: Sequence[str], width: int) -> list[str] | None:
    """The headings, where copying gave a merged cell one place and not all that it spans.

    Word keeps the places under a cell that spans two lines, and a browser drops those too.
    """

    @cache
    def rest(at: int, used: int, columns: int) -> tuple[int, tuple[str, ...]] | None:
        """The best reading of what is left, with its number of oddities."""
        if at == len(upper):
            return (0, ()) if used == len(lower) and columns == width else None
        readings = []
        for count in range(0 if len(lower) < width else 1, _MOST_COLUMNS_SPANNED + 1):
            children = lower[used : used + count]
            fits = len(children) == count and (not count or _may_head(upper[at], children))
            if fits and (after := rest(at + 1, used + count, columns + max(count, 1))):
                parent = read_label(upper[at])
                bare = not count and parent.meaning not in (*WORD_MEANINGS, "ratio") and not parent.units
                own = tuple(f"{upper[at]} {child}".strip() for child in children or [""])
                readings.append((after[0] + bare + (count > 2), own + after[1]))
        return min(readings, key=lambda reading: reading[0], default=None)

    found = rest(0, 0, 0) if len(upper) < width <= _MOST_COLUMNS_ALIGNED else None
    return list(found[1]) if found else None


def _in_place(upper: Line, lower: Sequence[str]) -> list[str]:
    width = max(len(upper.cells), len(lower))
    cells, lower = ([*row, *[""] * (width - len(row))] for row in (upper.cells, lower))
    headings, parent = [], ""
    for at, (cell, child) in enumerate(zip(cells, lower, strict=True)):
        # Where the file marks its merged cells, the words need not.
        likely = not upper.spanned and at > 0 and bool(child and lower[at - 1]) and _spreads(parent, child)
        parent = cell or (parent if likely or at in upper.spanned else "")
        headings.append(child if child.startswith(parent) else f"{parent} {child}".strip())
    return headings


def merged_headings(lines: Sequence[Line], row_width: int) -> list[str]:
    """`row_width` is the number of cells in the first row under them."""
    if not lines:
        return [""] * row_width
    check_size(0, max(len(line.filled) for line in lines))
    headings = _in_place(lines[-1], ())
    for line in reversed(lines[:-1]):
        # A line with empty cells between its headings has kept the places of what they span.
        gapless = not line.grid and all(line.cells[line.cells.index(line.filled[0]) :])
        aligned = gapless and _aligned(line.cells, headings, max(row_width, len(headings)))
        headings = aligned or _in_place(line, headings)
    return headings
