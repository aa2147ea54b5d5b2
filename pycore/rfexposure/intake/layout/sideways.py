"""Tables with their headings down the side, and a column for each item."""

from collections import Counter
from collections.abc import Sequence
from itertools import takewhile

from ...numerals import tidy
from ..readers.model import Line
from ..shapes import is_broken, is_figure, is_nothing
from ..units import unit_named
from .model import Grid, Lexicon

_MOST_TITLES_BETWEEN = 2


def unit_in(cell: str) -> str:
    """The cell without brackets, if it holds nothing but a unit."""
    text = tidy(cell).strip("()[] ") if len(cell) < 15 else ""
    return text if unit_named(text) else ""


def _is_value(cell: str) -> bool:
    """A broken cell stands for a figure, or else its item would be lost without a word."""
    return is_figure(cell) or is_broken(cell)


def is_labelled(line: Line, lexicon: Lexicon) -> bool:
    """Whether a line is a quantity's label with figures beside it."""
    first = next((at for at, cell in enumerate(line.cells) if _is_value(cell)), 0)
    return any(lexicon.heads_figures(cell) and not unit_in(cell) for cell in line.cells[:first])


def _value_columns(line: Line) -> tuple[int, ...]:
    """Those of several figures of one kind. `20 dBm | 100 mW` and `Gain | 2 | Loss | 1` have none."""
    columns = [at for at, cell in enumerate(line.cells) if _is_value(cell)]
    between = (
        [cell for cell in line.cells[columns[0] : columns[-1]] if not _is_value(cell)] if columns else []
    )
    units = {"".join(filter(str.isalpha, line.cells[at])) for at in columns if is_figure(line.cells[at])}
    return tuple(columns) if len(columns) > 1 and len(units) < 2 and all(map(is_nothing, between)) else ()


def _block(lines: Sequence[Line], start: int) -> list[int]:
    """The lines that go on from one, in its table and as wide as it is."""
    block = [start]
    for at in range(start + 1, len(lines)):
        line, first = lines[at], lines[start]
        if at - block[-1] > _MOST_TITLES_BETWEEN or line.grid != first.grid or len(line.cells) < 2:
            break
        if len(line.filled) > 1:
            # The first label over again, or a line with no figures under some with, starts another table.
            again = line.filled[0] == first.filled[0] and line.cells[:2] == first.cells[:2]
            if again or (not line.figure_count and line.filled[0] == lines[max(0, start - 1)].filled[0]):
                break
            block.append(at)
    return block


def _cell(line: Line, column: int, columns: Sequence[int]) -> str:
    while column in line.spanned:
        column -= 1
    own = line.cells[column] if column < len(line.cells) else ""
    stated = [line.cells[at] for at in columns if at < len(line.cells) and line.cells[at]]
    # One figure in the middle of a row with no rules is a merged cell.
    return own or (stated[0] if len(stated) == 1 and line.boxes and not line.grid else "")


def _label(line: Line, columns: Sequence[int]) -> str:
    before = [
        cell for cell in line.cells[: columns[0]] if cell and not unit_in(cell) and not is_nothing(cell)
    ]
    units = [unit for at, cell in enumerate(line.cells) if at not in columns and (unit := unit_in(cell))]
    return " ".join([*dict.fromkeys(before), *(f"({unit})" for unit in units[:1])]).replace("\n", " ")


def _has_names_above(lines: Sequence[Line], at: int, floor: int, lexicon: Lexicon) -> bool:
    """Whether the line above names an item for each figure, as “Band | B2 | B4” does."""
    above = lines[at - 1]
    alike = at > floor and above.grid == lines[at].grid and len(above.cells) == len(lines[at].cells)
    names = above.cells[1:]
    return (
        alike
        and all(names)
        and lexicon.heads_a_column(above.cells[0])
        and not any(lexicon.heads_figures(one) and not any(map(str.isdigit, one)) for one in names)
    )


def _is_a_heading(line: Line, lexicon: Lexicon) -> bool:
    """Whether a line is the top of an upright table."""
    heads = [lexicon.heads_figures(one) and not unit_in(one) for one in line.filled]
    return sum(heads) > 2 or (sum(heads[1:]) > 1 and not line.figure_count)


def sideways_grid(lines: Sequence[Line], start: int, floor: int, lexicon: Lexicon) -> Grid | None:
    """The table whose first labelled line is at `start`. Its items' names may stand above, from `floor`."""
    if not _value_columns(lines[start]) or not is_labelled(lines[start], lexicon):
        return None
    block = _block(lines, start)
    block = list(takewhile(lambda at: not _is_a_heading(lines[at], lexicon), block))
    found = [
        own
        for at in block
        if (own := _value_columns(lines[at]))
        and (is_labelled(lines[at], lexicon) or lines[at].cells[own[0]][-1].isalpha())
    ]
    counts = Counter(column for own in found for column in own)
    columns = sorted(column for column, count in counts.items() if count >= min(2, len(found)))
    if len(columns) < 2 or (len(found) < 2 and not _has_names_above(lines, start, floor, lexicon)):
        return None
    while block[0] > floor and start - block[0] < 4:
        above = lines[block[0] - 1]
        if above.grid != lines[start].grid or sum(bool(_cell(above, at, columns)) for at in columns) < len(
            columns
        ):
            break
        block.insert(0, block[0] - 1)
    block = [at for at in block if any(_cell(lines[at], column, columns) for column in columns)]
    labelled = [lines[at] for at in block]
    labels = [_label(line, columns) for line in labelled]
    if not is_labelled(labelled[0], lexicon) and not lexicon.heads_a_column(labels[0]):
        labels[0] = "Name"
    first = lines[start]
    place = f"{first.place} to {labelled[-1].place.rpartition(' ')[2]}"
    rows = tuple(
        Line(
            f"{first.key}.{number}",
            f"{place}, source {number}",
            tuple(_cell(line, column, columns).replace("\n", " ") for line in labelled),
            boxes=tuple(line.box(column) for line in labelled),
            formats_unknown=first.formats_unknown,
        )
        for number, column in enumerate(columns, 1)
    )
    asides = tuple(lines[at] for at in range(block[0], block[-1]) if at not in block)
    heading = (Line(first.key, first.place, tuple(labels)),)
    return Grid(block[0], block[-1] + 1, heading, rows, first.place, asides, sideways=True)
