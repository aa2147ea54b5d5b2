"""The exhibit's tables, as the general reader needs them."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from ... import quantities
from ...carried import MARKETS
from ...figures import show_distance
from ...numerals import QuantityError, tidy
from ..readers.model import Line
from ..shapes import is_figure
from ..units import unit_named
from .prose import squeezed

_DISTANCES = ("Distance", "Measured at")


def _declared_rows(lines: Sequence[Line]) -> range:
    start = next((at for at, line in enumerate(lines) if line.cells[:2] == ("Source", "Radio")), len(lines))
    below = range(start + 1, len(lines))
    return range(
        start + 1, next((at for at in below if len(lines[at].cells) != len(lines[start].cells)), len(lines))
    )


def as_one_table(lines: Sequence[Line]) -> list[Line]:
    """On paper each page has its own table and heading, and only the first would be read as sources."""
    if not (rows := _declared_rows(lines)):
        return list(lines)
    heading = lines[rows.start - 1]
    joined = [replace(lines[at], grid=heading.grid) for at in rows if lines[at].cells != heading.cells]
    return [*lines[: rows.start], *joined, *lines[rows.stop :]]


def declared_names(lines: Sequence[Line]) -> list[tuple[str, str]]:
    """The cells that name each declared source and its radio."""
    return [(lines[at].cells[0], lines[at].cells[1]) for at in _declared_rows(lines)]


def without_markets(lines: Sequence[Line]) -> tuple[list[Line], list[str]]:
    """The lines without the column of markets, which no other document has, and its cells."""
    rows, kept = _declared_rows(lines), list(lines)
    headings = list(map(squeezed, lines[rows.start - 1].cells)) if rows else []
    if MARKETS not in headings:
        return kept, []
    column = headings.index(MARKETS)
    for at in range(rows.start - 1, rows.stop):
        kept[at] = replace(lines[at], cells=lines[at].cells[:column] + lines[at].cells[column + 1 :])
    return kept, [lines[at].cells[column] for at in rows]


def _usual_distance(cell: str) -> str:
    try:
        return cell if is_figure(cell) else show_distance(quantities.distance_cm(cell))
    except QuantityError:
        return cell


def with_usual_distances(lines: Sequence[Line]) -> Iterator[Line]:
    """A device file takes units that the general reader does not, such as km, or " for inches."""
    rows = _declared_rows(lines)
    for at, line in enumerate(lines):
        if at in rows:
            headed = zip(lines[rows.start - 1].cells, line.cells, strict=True)
            yield replace(
                line,
                cells=tuple(
                    _usual_distance(cell) if heading in _DISTANCES else cell for heading, cell in headed
                ),
            )
        else:
            yield line


def with_measured_units(lines: Iterable[Line]) -> Iterator[Line]:
    """The table of measured results has its unit in a column of its own, before the value and the limit."""
    unit_at = width = 0
    for line in lines:
        cells = list(line.cells)
        if "Unit" in cells and cells[cells.index("Unit") + 1 :][:1] == ["Measured"]:
            unit_at, width = cells.index("Unit"), len(cells)
            cells[unit_at + 1] = "Measured value"
        elif len(cells) != width:
            width = 0
        elif unit_named(tidy(cells[unit_at])):
            cells[unit_at + 1 : unit_at + 3] = (
                f"{cell} {cells[unit_at]}" for cell in cells[unit_at + 1 : unit_at + 3]
            )
        yield replace(line, cells=tuple(cells)) if width else line
