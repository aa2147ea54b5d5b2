"""The second stage: from words and cells to tables and sentences, without running headers and watermarks."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ...errors import DeviceError
from ..limits import MAX_TABLES
from ..readers.model import Content, Line
from ..shapes import is_figure
from .model import Layout, Lexicon
from .pages import page_lines
from .sentences import sentences
from .spaced import with_spaced_tables
from .stacked import with_stacked_tables
from .tables import find_grids

_JOINS = "-–~±/(@"


def _figure_lines(cell: str) -> int:
    parts = cell.split("\n")
    whole = all(is_figure(one) and one[-1] not in _JOINS and one[0] not in "~±/(@" for one in parts)
    return len(parts) if whole and len({one.strip("0123456789.,-− ") for one in parts}) == 1 else 0


def _unstacked(line: Line) -> Iterator[Line]:
    """A row whose cells each list several figures, one under the other, is so many rows."""
    counts = [count for cell in line.cells if "\n" in cell and (count := _figure_lines(cell))]
    if len(counts) < 2 or len(set(counts)) > 1:
        yield line
        return
    for at in range(counts[0]):
        cells = (cell.split("\n")[at] if cell.count("\n") + 1 == counts[0] else cell for cell in line.cells)
        yield replace(line, key=f"{line.key}.{at + 1}", cells=tuple(cells))


def cut_into_cells(content: Content, lexicon: Lexicon) -> list[Line]:
    """Every line, with the tables that only spacing or word order shows cut into cells."""
    lines = page_lines(content.pages, lexicon) if content.pages else content.lines
    rows = [row for line in lines for row in _unstacked(line)]
    return with_spaced_tables(rows if content.pages else with_stacked_tables(rows, lexicon), lexicon)


def lay_out(lines: Sequence[Line], lexicon: Lexicon, *, plain: bool = False) -> Layout:
    """In a `plain` document every table is upright and has nothing between its rows."""
    grids, prose = find_grids(lines, lexicon, plain=plain)
    if len(grids) > MAX_TABLES:
        raise DeviceError(f"there are more tables than the limit of {MAX_TABLES}")
    return Layout(tuple(lines), tuple(grids), tuple(prose), tuple(sentences(prose, lexicon)))
