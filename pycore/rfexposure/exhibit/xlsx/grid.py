"""A worksheet's cells, and their XML.

openpyxl writes the rest of the file. It would keep an object of some hundred bytes for each cell, and it
writes a formula or its value, never both.
"""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from html import escape
from typing import NamedTuple

from openpyxl.utils import get_column_letter

from .formula import Value

_READS_AS_ESCAPE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")
_ROW_NUMBER = "<row>"
"""Stands in a row's XML for its number. No escaped text can hold it."""
_ROWS_IN_A_PIECE = 500


class Cell(NamedTuple):
    look: str
    value: Value | None = None
    formula: str = ""

    @property
    def reads_as_formula(self) -> bool:
        """Text that a spreadsheet would take for a formula or an error once the cell is edited."""
        return not self.formula and isinstance(self.value, str) and self.value.startswith(tuple("=+-@#"))


def _text(text: str) -> str:
    """A spreadsheet would read `_x0041_` as the letter A."""
    return escape(_READS_AS_ESCAPE.sub("_x005F_", text), quote=False)


def _cell_xml(cell: Cell, column: int, style: int) -> str:
    opening, value = f'<c r="{get_column_letter(column)}{_ROW_NUMBER}" s="{style}"', cell.value
    if cell.formula:
        kind, text = ("str", _text(value)) if isinstance(value, str) else ("n", repr(value))
        return f'{opening} t="{kind}"><f>{escape(cell.formula, quote=False)}</f><v>{text}</v></c>'
    if value is None or value == "":
        return f"{opening}/>"
    if isinstance(value, str):
        return f'{opening} t="inlineStr"><is><t xml:space="preserve">{_text(value)}</t></is></c>'
    return f'{opening} t="n"><v>{value!r}</v></c>'


class CellGrid:
    """Rows and columns count from 1."""

    def __init__(self) -> None:
        self._rows: list[dict[int, Cell]] = []
        self.heights_pt: dict[int, float] = {}

    def __getitem__(self, row: int) -> dict[int, Cell]:
        """Its cells, by column."""
        while len(self._rows) < row:
            self._rows.append({})
        return self._rows[row - 1]

    def __setitem__(self, row: int, cells: dict[int, Cell]) -> None:
        """Rows can share their cells, and a change to one is then a change to all."""
        self.__getitem__(row)
        self._rows[row - 1] = cells

    def _distinct_rows(self) -> Iterator[dict[int, Cell]]:
        return iter({id(cells): cells for cells in self._rows}.values())

    @property
    def extent(self) -> str:
        columns = max((max(cells, default=1) for cells in self._distinct_rows()), default=1)
        return f"A1:{get_column_letter(columns)}{max(1, len(self._rows))}"

    def xml(self, style_of: Callable[[Cell], int]) -> Iterator[str]:
        uses, written, piece = Counter(map(id, self._rows)), dict[int, str](), list[str]()
        for number, cells in enumerate(self._rows, 1):
            if (inner := written.get(id(cells))) is None:
                inner = "".join(_cell_xml(cells[at], at, style_of(cells[at])) for at in sorted(cells))
                if uses[id(cells)] > 1:
                    written[id(cells)] = inner
            height = f' ht="{self.heights_pt[number]}" customHeight="1"' if number in self.heights_pt else ""
            piece.append(f'<row r="{number}"{height}>{inner.replace(_ROW_NUMBER, str(number))}</row>')
            if len(piece) == _ROWS_IN_A_PIECE:
                yield "".join(piece)
                piece.clear()
        yield "".join(piece)
