"""A datasheet's table of Min, Typ, Max and Unit, in which each row is another quantity."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import takewhile
from typing import NamedTuple

from ..readers.model import Line
from ..shapes import is_broken, is_figure, is_nothing
from .model import Lexicon
from .sideways import unit_in

_MOST_MERGED = 8


class DatasheetColumns(NamedTuple):
    """The columns of such a table."""

    words: list[int]
    values: list[int]
    unit: int | None
    width: int


def sheet_under(line: Line, lexicon: Lexicon) -> DatasheetColumns | None:
    """None unless the line is such a table's heading."""
    if len(line.cells) < 3 or line.figure_count or not line.cells[0]:
        return None
    parts = [lexicon.part_of_a_datasheet(cell) for cell in line.cells]
    values = [at for at, part in enumerate(parts) if part == "value"]
    words = [at for at, part in enumerate(parts) if not part]
    unit = parts.index("unit") if "unit" in parts else None
    if not words or not values or len(values) + (unit is not None) < 2:
        return None
    headed = any(lexicon.heads_figures(line.cells[at]) for at in words if line.cells[at])
    return (
        None
        if headed or lexicon.names_sources(line.cells[words[0]])
        else DatasheetColumns(words, values, unit, len(line.cells))
    )


def _as_text(line: Line, sheet: DatasheetColumns, label: str, unit: str) -> Line:
    values = [line.cells[at] for at in sheet.values]
    # They stay in the text, to be asked about. Without its Max, a row would pass for one that ends at Typ.
    broken = list(filter(is_broken, values))
    figures = [one for one in values if any(map(str.isdigit, one)) and one not in broken]
    ends = dict.fromkeys(figures[:1] + figures[-1:])
    value = f"{(' to ' if all(map(is_figure, ends)) else ', ').join(ends)} {unit}"
    # The conditions of a current or a time, such as “at 0 dBm”, state nothing.
    conditions = [line.cells[at] for at in sheet.words[1:]] if not unit or unit_in(unit) else []
    text = " | ".join(cell for cell in (label, *conditions, value.strip(), *broken) if not is_nothing(cell))
    boxes = (line.box(sheet.values[-1]) or line.box(),)
    return replace(line, cells=(text.replace("\n", " "),), written="", spanned=frozenset(), boxes=boxes)


def _is_under_a_quantity(line: Line, above: Line | None, lexicon: Lexicon) -> bool:
    """Under “Output power”, Min and Max are columns like any other."""
    if not above or len(above.cells) != len(line.cells) or above.figure_count:
        return False
    return any(
        lexicon.heads_figures(one) and not lexicon.part_of_a_datasheet(one) for one in above.filled[1:]
    )


def _label_below(lines: Sequence[Line], sheet: DatasheetColumns, unit: str) -> str:
    """A merged label can stand in the middle of its rows."""
    alike = takewhile(lambda line: len(line.cells) == sheet.width and unit in line.cells, lines)
    return next(filter(None, (line.cells[sheet.words[0]] for line in alike)), "")


def as_labels_and_values(lines: Sequence[Line], lexicon: Lexicon) -> Iterator[Line]:
    """The lines, with each row of such a table as one line of text, and its figures as a range."""
    sheet: DatasheetColumns | None = None
    label = unit = ""
    for at, (above, line) in enumerate(zip([None, *lines], lines, strict=False)):
        if (found := sheet_under(line, lexicon)) and not _is_under_a_quantity(line, above, lexicon):
            sheet, label, unit = found, "", ""
            yield replace(line, cells=(" | ".join(line.filled),), written="", spanned=frozenset())
        elif (
            sheet
            and len(line.cells) == sheet.width
            and any(is_figure(line.cells[one]) for one in sheet.values)
        ):
            own = next(filter(unit_in, line.cells), "") if sheet.unit is None else line.cells[sheet.unit]
            # An empty label is merged with the one above, and so may its unit be.
            label = (
                line.cells[sheet.words[0]]
                or (own not in ("", unit) and _label_below(lines[at : at + _MOST_MERGED], sheet, own))
                or label
            )
            unit = own or ("" if line.cells[sheet.words[0]] else unit)
            yield _as_text(line, sheet, label, "" if is_nothing(unit) and unit != "%" else unit)
        else:
            another = len(line.filled) > 1 and not line.figure_count
            ends = (
                sheet
                and another
                and (len(line.cells) != sheet.width or sum(map(lexicon.heads_figures, line.filled)) > 1)
            )
            sheet = None if ends else sheet
            yield line
