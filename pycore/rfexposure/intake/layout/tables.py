"""Finding the tables among lines of cells: their headings, their rows, and what lies between."""

import itertools
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from ..limits import check_rows
from ..readers.model import Line
from ..shapes import counts_up, is_figure, is_nothing, unwrapped
from .datasheets import as_labels_and_values
from .model import Grid, Lexicon
from .sideways import is_labelled, sideways_grid, unit_in

_MOST_HEADING_LINES = 5
_MOST_HEADING_WORDS = 16
_MOST_TITLE_WORDS = 12
_MOST_ROW_CHARACTERS = 400

Prose = list[tuple[int, Line]]


@dataclass
class _Open:
    """A table that may get more rows."""

    start: int
    end: int
    heading: tuple[Line, ...]
    rows: list[Line] = field(default_factory=list)
    asides: Prose = field(default_factory=list)
    titles: list[str] = field(default_factory=list)

    @property
    def width(self) -> int:
        return max(len(line.cells) for line in self.heading or self.rows[:1])

    @property
    def last(self) -> Line:
        return (self.rows or self.heading)[-1]


def _on_one_line(line: Line) -> Line:
    wrapped = any("\n" in cell for cell in line.cells)
    return replace(line, cells=tuple(map(unwrapped, line.cells))) if wrapped else line


def _title(line: Line) -> str:
    short = len(set(line.filled)) == 1 and line.text.count(" ") < _MOST_TITLE_WORDS * len(line.filled)
    return line.filled[0].replace("\n", " ").strip("#*: ") if short else ""


class _Finder:
    def __init__(self, lines: Sequence[Line], lexicon: Lexicon, *, plain: bool) -> None:
        self.lines, self.lexicon, self.plain = lines, lexicon, plain

    def _heads(self, line: Line) -> list[int]:
        """The cells that could head a column of figures."""
        return [
            at
            for at, cell in enumerate(line.cells)
            if cell
            and cell.count(" ") < _MOST_HEADING_WORDS
            and not is_figure(cell)
            and self.lexicon.heads_figures(cell)
        ]

    def _is_heading(self, line: Line) -> bool:
        """It can hold a few figures, such as the bands that its columns are for."""
        figures = line.figure_count
        heads = [
            at
            for at in self._heads(line)
            if not figures or (len(line.cells[at]) > 2 and not unit_in(line.cells[at]))
        ]
        return 2 * figures < len(line.filled) + (figures > 1) and len(heads) > max(1, figures)

    def _is_upper_heading(self, line: Line) -> bool:
        """Whether a line that is no heading by itself may be part of one."""
        if (
            len(line.cells) < 2
            or line.figure_count
            or line.filled[0].endswith(":")
            or self.lexicon.is_remark(line.cells[0])
        ):
            return False
        if (len(line.filled) == 1 and line.cells[0]) or (
            line.written and any(cell.count(" ") > 9 for cell in line.filled)
        ):
            return False
        return bool(self._heads(line))

    def _is_under_a_span(self, line: Line, above: Line) -> bool:
        """Whether a line such as `Low, Mid, High` divides a heading that spans several columns."""
        pairs = list(zip(line.cells, above.cells, strict=False))
        divides = any(cell and not upper for cell, upper in pairs[1:]) and len(line.filled) > 1
        carried_down = line.grid and any(cell == upper for cell, upper in pairs if cell)
        with_units = all(not cell[-1].isdigit() for cell in line.filled if is_figure(cell))
        of_units = 2 * sum(bool(unit_in(cell)) for cell in line.filled) > len(line.filled)
        return (
            bool(carried_down)
            or of_units
            or (divides and (not line.figure_count or (not line.cells[0] and with_units)))
        )

    def _heads_one_column(self, start: int, end: int) -> bool:
        """A single quantity makes a heading if it is not the label of a list, and has a figure under it."""
        if end == len(self.lines) or is_labelled(first := self.lines[end], self.lexicon):
            return False
        columns = {at for line in self.lines[start:end] for at in self._heads(line)}
        return any(0 < at < len(first.cells) and is_figure(first.cells[at]) for at in columns)

    def _heads_by_band(self, at: int) -> bool:
        """Whether bands head the columns, with decibels under them, as in a table of antennas."""
        bands, below = self.lines[at].cells[1:], [one.cells[1:] for one in self.lines[at + 1 : at + 2]]
        return (
            bool(bands and below)
            and all(one.endswith("Hz") and is_figure(one) for one in bands)
            and len(below[0]) == len(bands)
            and all(one.endswith(("dBi", "dBd")) for one in below[0])
            and not self.lexicon.heads_figures(self.lines[at].cells[0])
        )

    def heading_end(self, start: int) -> int:
        """Where the heading that starts at a line ends; `start` if none does."""
        lines, end = self.lines, start
        if counts_up(lines[start].filled) and self.lexicon.heads_figures(lines[start].filled[0]):
            return start + 1
        if self._heads_by_band(start):
            return start + 1
        while end < min(len(lines), start + _MOST_HEADING_LINES) and lines[end].grid == lines[start].grid:
            line = lines[end]
            under = end > start and self._is_under_a_span(line, lines[end - 1])
            if not (under or self._is_heading(line) or self._is_upper_heading(line)):
                break
            end += 1
        # A label with words beside it, just above a table, is no part of its heading.
        if (
            end - start > 1
            and not self._is_heading(lines[start])
            and not self._is_under_a_span(lines[start + 1], lines[start])
            and all(line.cells[0] for line in lines[start : start + 2])
            and len(lines[start].filled) == 2 < len(lines[start + 1].filled)
        ):
            return start
        count = len({at for line in lines[start:end] for at in self._heads(line)})
        count = min(count, 1) if len(lines[start].cells) == 2 else count
        return end if count > 1 or (count and self._heads_one_column(start, end)) else start

    def _is_run_together(self, line: Line, table: _Open) -> bool:
        """Whether a line of text has as many figures as a row: a row with another separator, then."""
        text = line.text[:_MOST_ROW_CHARACTERS]
        if not table.rows or self.lexicon.is_remark(text) or re.search(r"(?i)[=:$§]|\bpage\b", text):
            return False
        parts = re.split(r"[;,|\s]+", text)
        return sum(map(is_figure, parts)) >= max(3, table.rows[-1].figure_count - 1, len(parts) / 3)

    def _carries_on(self, table: _Open, line: Line) -> bool:
        """Whether a row of another drawn table is this one's, after a page break."""
        if len(line.cells) != table.width or is_labelled(line, self.lexicon):
            return False
        alike = [
            is_figure(own) == is_figure(last)
            for own, last in zip(line.cells, table.last.cells, strict=False)
            if own and last
        ]
        return not table.rows or 4 * sum(alike) >= 3 * len(alike)

    def is_row(self, table: _Open, line: Line, gap: int) -> bool:
        """`gap` counts the lines of text since the table's last line."""
        if line.fault or (self.plain and gap):
            return bool(line.fault) and not self.plain
        if len(line.filled) < 2 and not (len(line.cells) > 1 and line.figure_count):
            return gap == 0 and self._is_run_together(line, table)
        if all(map(is_nothing, line.filled)) or (
            line.grid != table.last.grid and not self._carries_on(table, line)
        ):
            return False
        between = self.lines[table.end : table.end + min(gap, _MOST_HEADING_LINES)]
        width = len(line.cells)
        if width != table.width and any(
            len(one.filled) == width > 2 and not one.figure_count for one in between
        ):
            # It is under a heading of its own, such as a revision history's.
            return False
        labelled = (
            is_labelled(line, self.lexicon) and len([one for one in line.filled if not unit_in(one)]) <= 3
        )
        if (labelled and table.width > 3 and line.figure_count == 1) or (
            line.figure_count < 2 and self.lexicon.is_remark(line.filled[0])
        ):
            return False
        if not line.figure_count:
            as_wide = len(line.cells) >= table.width - 1 and 2 * len(line.filled) > table.width
            adjoining = gap == 0 and (len(line.cells) >= table.width - 1 or not line.written)
            under_figures = any(
                line.cells[at] for one in table.heading for at in self._heads(one) if at < len(line.cells)
            )
            return (
                (adjoining or (gap == 1 and as_wide))
                and len(line.filled) <= table.width
                and under_figures
                and (as_wide or not line.cells[0] or not line.filled[0].endswith(":"))
            )
        usual = min((row.figure_count for row in table.rows[-5:]), default=2)
        return gap <= 1 or line.figure_count >= max(2, usual - 1)

    def names_the_next_table(self, table: _Open, at: int) -> bool:
        """Whether a line of words under a table's rows is the top of one with its headings down the side."""
        line, below = self.lines[at], self.lines[at + 1 : at + _MOST_HEADING_LINES]
        if self.plain or line.figure_count or len(line.filled) < 3 or not table.rows:
            return False
        labelled = any(one.figure_count > 1 and self.lexicon.heads_figures(one.cells[0]) for one in below)
        return labelled and not self.lexicon.heads_figures(table.rows[0].cells[0])

    def is_unheaded_row(self, line: Line) -> bool:
        figures = [cell for cell in line.filled if is_figure(cell) or is_nothing(cell)]
        return (
            line.figure_count >= 2
            and 2 * len(figures) >= len(line.filled)
            and not is_labelled(line, self.lexicon)
        )

    def caption(self, start: int, floor: int) -> str:
        return _title(self.lines[start - 1]) if start > floor else ""

    def _part_ends(self, table: _Open) -> list[int]:
        """Where each of several tables that stand side by side ends."""
        lines = [*table.heading, *table.rows]
        top = max(table.heading, key=lambda line: len(line.filled)).cells if table.heading else ()
        ends, start = [], 0
        for at in range(2, len(top) - 1):
            left, right = [one for one in top[start:at] if one], [one for one in top[at:] if one]
            if not (top[at] and len(left) > 1):
                continue
            after_a_gap = not any(line.cells[at - 1] for line in lines if at <= len(line.cells))
            listed = sum(
                is_labelled(replace(line, cells=line.cells[at:]), self.lexicon) for line in lines[:9]
            )
            again = right[: len(left)] == left and len(table.heading) == 1
            if again or (
                after_a_gap
                and (listed or any(self.lexicon.heads_figures(one) for one in set(left) & set(right)))
            ):
                ends.append(start := at)
        return [*ends, max(len(line.cells) for line in lines)]

    def closed(self, table: _Open, floor: int) -> Iterator[tuple[list[Grid], Prose]]:
        """The table, and after it whatever stands to its right."""
        ends = [table.width] if self.plain else self._part_ends(table)
        heading, rows, titles = table.heading, table.rows, table.titles
        if len(ends) > 1:
            own = [(_part(row, 0, ends[0]), title) for row, title in zip(rows, titles, strict=True)]
            heading = tuple(_part(line, 0, ends[0]) for line in heading)
            rows, titles = [row for row, _ in own if row.filled], [title for row, title in own if row.filled]
        place = (heading or rows)[0].place
        asides = tuple(line for _, line in table.asides)
        caption = self.caption(table.start, floor)
        yield (
            [Grid(table.start, table.end, heading, tuple(rows), place, asides, tuple(titles), caption)],
            table.asides,
        )
        for number, (start, end) in enumerate(itertools.pairwise(ends), 2):
            parts = [
                replace(_part(line, start, end), key=f"{line.key}.{number}")
                for line in (*table.heading, *table.rows)
            ]
            grids, prose = find_grids([line for line in parts if line.filled], self.lexicon)
            yield (
                [replace(grid, start=table.start, end=table.end) for grid in grids],
                [(table.start, line) for _, line in prose],
            )


def _part(line: Line, start: int, end: int) -> Line:
    spanned = frozenset(at - start for at in line.spanned if start < at < end)
    return replace(
        line, cells=line.cells[start:end], written="", boxes=line.boxes[start:end], spanned=spanned
    )


def _add_row(table: _Open, lines: Sequence[Line], at: int) -> None:
    between = [(position, lines[position]) for position in range(table.end, at)]
    title = _title(between[-1][1]) if between else ""
    table.titles.append(title or (table.titles[-1] if table.titles else ""))
    table.rows.append(_on_one_line(lines[at]))
    table.asides += between
    table.end = at + 1
    check_rows(len(table.rows))


def find_grids(lines: Sequence[Line], lexicon: Lexicon, *, plain: bool = False) -> tuple[list[Grid], Prose]:
    """Every table in order, and the lines that are in none."""
    lines = lines if plain else list(as_labels_and_values(lines, lexicon))
    finder = _Finder(lines, lexicon, plain=plain)
    found: list[_Open | Grid] = []
    table: _Open | None = None
    at = 0
    while at < len(lines):
        line, end = lines[at], at + 1
        # Figures under no heading may be the top of a table that has its headings down the side.
        whole = [
            one
            for one in found[-3:]
            if one.rows and (one is not table or one.heading or one.end < at or len(one.rows) > 3)
        ]
        floor = max((one.end for one in whole), default=0)
        inside = (
            table is not None
            and table.heading
            and table.end == at
            and (line.grid, len(line.cells)) == (table.last.grid, table.width)
            and not any(map(unit_in, line.cells))
            and not set("([") & set(line.filled[0])
        )
        if grid := not plain and not inside and sideways_grid(lines, at, floor, lexicon):
            found = [one for one in found if one.start < grid.start]
            found.append(replace(grid, caption=finder.caption(grid.start, floor)))
            table, end = None, grid.end
        elif (heading_end := finder.heading_end(at)) > at:
            end = heading_end
            found.append(table := _Open(at, end, tuple(map(_on_one_line, lines[at:end]))))
        elif table and finder.names_the_next_table(table, at):
            table = None
        elif table and finder.is_row(table, line, at - table.end):
            _add_row(table, lines, at)
        elif finder.is_unheaded_row(line):
            found.append(table := _Open(at, at, ()))
            _add_row(table, lines, at)
        at = end
    grids: list[Grid] = []
    prose: Prose = []
    floor = 0
    for one in (
        one for one in found if any(row.figure_count or row.fault or len(row.cells) > 3 for row in one.rows)
    ):
        prose += [(position, lines[position]) for position in range(floor, one.start)]
        parts = (
            finder.closed(one, floor)
            if isinstance(one, _Open)
            else [([one], [(one.start, line) for line in one.asides])]
        )
        for own, text in parts:
            grids += own
            prose += text
        floor = one.end
    return grids, prose + [(position, lines[position]) for position in range(floor, len(lines))]
